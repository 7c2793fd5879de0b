// Package marking holds a cohort's marks and what is done to them once answers have been judged:
// overrides, late penalties and class statistics.
package marking

import (
	"math"
	"time"

	"github.com/polemark/polemark/problems/working"
)

// Verdict is the outcome of one answer.
type Verdict string

// The verdicts. Review means that no points are given yet and the instructor must look.
const (
	Correct   Verdict = "correct"
	Partial   Verdict = "partial"
	Incorrect Verdict = "incorrect"
	Blank     Verdict = "blank"
	Review    Verdict = "review"
)

// Answer is what a student gave for one part.
type Answer struct {
	Text string
	// Doubt says why Text may not be what was typed, as when a spreadsheet made a date of it.
	// Such an answer goes to review.
	Doubt string
}

// Attempt is one submission by one student.
type Attempt struct {
	Answers   []Answer  // one for each asked part, in the order of the set
	Submitted time.Time // zero if unknown
	Late      bool      // the LMS flagged it as late and gave no time
}

// Mark is the mark for one part.
type Mark struct {
	Problem, Part string
	Variant       string // the problem's drawn numbers, "a = 3, b = 1"; empty unless it varies
	Answer        string // as typed
	Verdict       Verdict
	Score, Max    float64
	Read          working.Prose // how the answer was read; empty if it was not
	Why           working.Prose // never gives the key away
	Diagnosis     working.Prose // a named mistake or evidence; shown to a student only with the key
	Mistake       string        // the short name of the mistake that reproduces the answer
	FollowThrough bool
	Override      *Override // set where the instructor had the last word
	Fault         string    // a bug of ours that sent the answer to review
	// Detail builds more feedback, such as the Bode plot of the student's own design. It may be nil.
	Detail func() []working.Block
}

// Label names the part in answer files and tables: "q2.range".
func (m Mark) Label() string { return m.Problem + "." + m.Part }

// AwaitsReview reports whether the instructor has yet to give the part its points. A dropped part awaits nobody.
func (m Mark) AwaitsReview() bool { return m.Verdict == Review && m.Max > 0 }

// Override is the instructor's own mark for one student's part.
type Override struct {
	Points  float64
	Comment string
	Stale   bool   // the answer has changed since the override was made
	Was     string // the answer that it was made for, if Stale
}

// Ruling is what the instructor typed in the Review sheet for everyone who gave one answer to one part,
// unless it was marked correct for them.
type Ruling struct {
	Part    string // "q2.range"
	Variant string
	Answer  string
	Points  *float64 // nil for a comment alone
	Comment string
}

// Student is one student's result.
type Student struct {
	ID, Name, Email string
	Submitted       time.Time // of the attempt that counts; zero if unknown
	Attempts        int
	Late            bool
	Penalty         float64 // points taken off for lateness
	Score, Max      float64 // Score is the sum of the marks less Penalty
	Marks           []Mark  // one for each asked part, in the order of the set
}

// Class is a marked cohort.
type Class struct {
	Paper    *working.Paper // with the sample numbers
	Students []Student
	Missing  []Person // on the roster, with no submission
	Unknown  []string // the IDs of Students who are not on the roster
	Rulings  []Ruling // in force, from earlier Review sheets
	Revealed bool     // feedback may carry the key and the working
}

// Person is someone on the roster.
type Person struct{ ID, Name, Email string }

// Round rounds points to the four decimals that every output carries.
func Round(points float64) float64 { return math.Round(points*1e4)/1e4 + 0 }
