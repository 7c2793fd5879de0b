package pipeline

import (
	"fmt"

	"github.com/polemark/polemark/pipeline/internal/cohort"
	"github.com/polemark/polemark/pipeline/internal/store"
	"github.com/polemark/polemark/problems/marking"
)

// Summary is the record of a marked cohort, as summary.json holds it. The same input gives the same Summary.
type Summary struct {
	Format   int      `json:"format"`
	Version  string   `json:"version"`
	Title    string   `json:"title"`
	Inputs   []Input  `json:"inputs"` // the set first
	Revealed bool     `json:"revealed"`
	Counts   Counts   `json:"counts"`
	Mean     float64  `json:"mean"`
	Max      float64  `json:"max"`
	Notices  []Notice `json:"notices"`
}

// Input is a file that was read.
type Input struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// Counts are of students, and then of their answers.
type Counts struct {
	Students int `json:"students"`
	Late     int `json:"late"`
	Missing  int `json:"missing"` // on the roster, with no submission
	Unknown  int `json:"unknown"` // not on the roster

	Correct    int `json:"correct"`
	Partial    int `json:"partial"`
	Incorrect  int `json:"incorrect"`
	Blank      int `json:"blank"`
	Review     int `json:"review"`
	Overridden int `json:"overridden"`
}

// Level is how much a Notice matters.
type Level string

// The levels of notices.
const (
	Note    Level = "note"    // nothing is wrong
	Warning Level = "warning" // marks or documents may be affected
	Lost    Level = "lost"    // a file or a row could not be read
)

// Notice is something that the instructor should know.
type Notice struct {
	Level Level  `json:"level"`
	Place string `json:"place,omitempty"`
	Text  string `json:"text"`
}

func (n Notice) String() string {
	if n.Place == "" {
		return n.Text
	}
	return n.Place + ": " + n.Text
}

type notices []Notice

func (n *notices) add(level Level, place, format string, args ...any) {
	*n = append(*n, Notice{level, place, fmt.Sprintf(format, args...)})
}

func (n *notices) addIntake(found []cohort.Notice) {
	for _, notice := range found {
		*n = append(*n, Notice{Level(notice.Level), notice.Place, notice.Text})
	}
}

// Run is what one run did to its output folder. Unlike a Summary, it depends on what was there before.
type Run struct {
	Marked  int      `json:"marked"`  // students whose marks were worked out afresh
	Written []string `json:"written"` // the files whose bytes changed
	Changes []Change `json:"changes"`
	Notices []Notice `json:"notices"`
}

// Change is a student whose marks differ from the last run's.
type Change struct {
	Student string   `json:"student"`
	From    float64  `json:"from"`
	To      float64  `json:"to"`
	Reasons []string `json:"reasons"`
}

func (r *Run) tell(level Level, place, format string, args ...any) {
	(*notices)(&r.Notices).add(level, place, format, args...)
}

func (r *Run) record(folder *store.Folder, out store.Outcome) {
	for _, name := range out.Written {
		if name[0] != '.' {
			r.Written = append(r.Written, name)
		}
	}
	for _, m := range out.Kept {
		r.tell(Warning, folder.Path(m.From), "this was not as Polemark last wrote it, so a copy is kept as %s", folder.Path(m.To))
	}
	for _, m := range out.Aside {
		r.tell(Note, folder.Path(m.From), "no student in the input has this file now, so it is set aside as %s", folder.Path(m.To))
	}
	for _, name := range out.Skipped {
		r.tell(Warning, folder.Path(name), "this was saved during the run, so it is left as it is; run again to take up what was typed")
	}
}

func (s *Summary) count(class *marking.Class) {
	c := &s.Counts
	*c = Counts{Students: len(class.Students), Missing: len(class.Missing), Unknown: len(class.Unknown)}
	verdicts := map[marking.Verdict]*int{
		marking.Correct: &c.Correct, marking.Partial: &c.Partial, marking.Incorrect: &c.Incorrect,
		marking.Blank: &c.Blank, marking.Review: &c.Review,
	}
	total := 0.0
	for _, student := range class.Students {
		if total += student.Score; student.Late {
			c.Late++
		}
		for i := range student.Marks {
			m := &student.Marks[i]
			if m.Verdict != marking.Review || m.AwaitsReview() {
				*verdicts[m.Verdict]++
			}
			if m.Override != nil {
				c.Overridden++
			}
		}
	}
	s.Mean, s.Max = marking.Round(total/float64(c.Students)), marking.Round(class.Paper.Points())
}
