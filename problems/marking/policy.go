package marking

import (
	"slices"
	"strings"
	"time"
)

// Counting says which of a student's attempts counts.
type Counting string

// The attempts that can count.
const (
	Last  Counting = "last"
	First Counting = "first"
	Best  Counting = "best"
)

// Reveal says when feedback carries the key and the working.
type Reveal string

// The times of revealing.
const (
	AfterDue Reveal = "after_due"
	Always   Reveal = "always"
	Never    Reveal = "never"
)

// Policy is a set's rules for attempts, lateness and feedback.
type Policy struct {
	Attempt    Counting
	Reveal     Reveal
	Due        time.Time // the last moment that is on time; zero for none
	Extensions []Extension
	// LateShare of the points earned is taken off a late attempt: once, or for each LatePeriod begun.
	LateShare  float64
	LatePeriod time.Duration
}

// Extension is one student's own deadline.
type Extension struct {
	Student string
	Due     time.Time
}

// Revealed reports whether feedback written now may carry the key. AfterDue waits for the last extension,
// because one student's feedback can be passed to another.
func (p Policy) Revealed(now time.Time) bool {
	if p.Reveal != AfterDue {
		return p.Reveal != Never
	}
	return now.After(p.Due) && !slices.ContainsFunc(p.Extensions, func(e Extension) bool { return !now.After(e.Due) })
}

// Grade marks the attempt that counts, of a student with this deadline. Attempts are oldest first.
// An empty attempt counts only if all are empty, and a copy of an earlier attempt has that one's time.
func (p Policy) Grade(who Person, attempts []Attempt, due time.Time, mark func([]Answer) []Mark) Student {
	candidates := slices.DeleteFunc(slices.Clone(attempts), Attempt.empty)
	switch {
	case len(candidates) == 0:
		candidates = attempts[:1]
	case p.Attempt == First:
		candidates = candidates[:1]
	case p.Attempt != Best:
		candidates = candidates[len(candidates)-1:]
	}
	var best Student
	for i, a := range candidates {
		s := Student{ID: who.ID, Name: who.Name, Email: who.Email, Attempts: len(attempts), Marks: mark(a.Answers)}
		if p.lateness(a, due) > 0 {
			a = attempts[slices.IndexFunc(attempts, a.sameAnswers)]
		}
		for _, m := range s.Marks {
			s.Score, s.Max = s.Score+m.Score, s.Max+m.Max
		}
		periods := p.lateness(a, due)
		s.Submitted, s.Late = a.Submitted, periods > 0
		s.Penalty = Round(max(s.Score, 0) * min(1, p.LateShare*float64(periods)))
		s.Score, s.Max = Round(s.Score-s.Penalty), Round(s.Max)
		if i == 0 || s.Score > best.Score {
			best = s
		}
	}
	return best
}

// lateness counts the periods of penalty that an attempt has run into.
func (p Policy) lateness(a Attempt, due time.Time) int64 {
	switch {
	case a.Submitted.IsZero():
		// The LMS's flag knows nothing of an extension granted in the set.
		if a.Late && due.Equal(p.Due) {
			return 1
		}
		return 0
	case due.IsZero() || !a.Submitted.After(due):
		return 0
	case p.LatePeriod == 0:
		return 1
	}
	return int64((a.Submitted.Sub(due)-1)/p.LatePeriod) + 1
}

func (a Attempt) empty() bool {
	return !slices.ContainsFunc(a.Answers, func(x Answer) bool { return strings.Trim(x.Text, " \t\r\n-") != "" })
}

func (a Attempt) sameAnswers(b Attempt) bool {
	return slices.EqualFunc(a.Answers, b.Answers, func(x, y Answer) bool { return SameText(x.Text, y.Text) })
}

// SameText reports whether two answers differ only in the amount of white space.
func SameText(a, b string) bool { return a == b || slices.Equal(strings.Fields(a), strings.Fields(b)) }

// Overrule gives a mark the instructor's points and comment. The verdict follows the points.
func (m *Mark) Overrule(o Override) {
	m.Override = &o
	if m.Max == 0 {
		return // a dropped part stays dropped
	}
	switch m.Score = Round(o.Points); {
	case m.Score >= m.Max:
		m.Verdict, m.Diagnosis, m.Mistake = Correct, "", ""
	case m.Score > 0:
		m.Verdict = Partial
	case m.Verdict != Blank:
		m.Verdict = Incorrect
	}
	m.Why, m.FollowThrough = "Marked by the instructor.", false
}
