package pipeline

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"github.com/polemark/polemark/pipeline/internal/cohort"
	"github.com/polemark/polemark/pipeline/internal/store"
	"github.com/polemark/polemark/problems"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/report"
)

// markingRun takes each student through marking and feedback. Each slice has a slot for each student.
type markingRun struct {
	*grading
	labels    []string
	last      ledger
	head      ledgerHead
	printing  string // the fingerprint of what feedback depends on besides the marks
	deadlines map[string]time.Time

	students []marking.Student
	sources  []string
	files    []string
	warnings [][]string
	marked   []bool
}

// withKey ends the source of feedback that carries the key.
const withKey = "+key"

func (g *grading) newMarkingRun() *markingRun {
	n := len(g.intake.Students)
	m := &markingRun{
		grading: g, labels: g.set.Labels(), last: readLedger(g.folder), head: ledgerHead{store.Format, build(), g.Inputs[0].SHA256},
		deadlines: g.deadlines(), printing: fingerprintOf(g.press.fingerprint(), g.Title),
		students: make([]marking.Student, n), sources: make([]string, n), warnings: make([][]string, n), marked: make([]bool, n),
	}
	if g.Revealed {
		m.printing += withKey
	}
	ids := make([]string, n)
	for i, s := range g.intake.Students {
		ids[i] = s.ID
	}
	m.files = store.FileStems(ids)
	for i, stem := range m.files {
		m.files[i] = feedbackDir + "/" + stem + ".pdf"
	}
	return m
}

// deadlines returns the extensions by student ID.
func (g *grading) deadlines() map[string]time.Time {
	if len(g.set.Policy.Extensions) == 0 {
		return nil
	}
	deadlines, known := map[string]time.Time{}, g.intake.Directory()
	for _, e := range g.set.Policy.Extensions {
		if id := known.Find(e.Student); id != "" {
			deadlines[id] = e.Due
		} else if g.roster != nil {
			g.notices.add(Warning, g.Set, "there is an extension for %q, who is not on the roster", e.Student)
		} else {
			g.notices.add(Note, g.Set, "there is an extension for %q, who has no submission", e.Student)
		}
	}
	return deadlines
}

func (m *markingRun) source(s *cohort.Student, due time.Time) string {
	f := fingerprint{make([]byte, 0, 512)}
	f.add(m.head.Build, m.head.Set, s.ID, s.Name, s.Email, strconv.FormatInt(due.Unix(), 10))
	for _, a := range s.Attempts {
		f.add(a.Submitted.Format(time.RFC3339Nano), strconv.FormatBool(a.Late))
		for part, answer := range a.Answers {
			f.add(answer.Text, answer.Doubt)
			m.rulings.describe(&f, m.labels[part], answer.Text)
		}
	}
	m.overrides.describe(&f, s)
	return f.String()
}

// student marks one student and stages their feedback, unless the last run's still stand.
func (m *markingRun) student(i int) error {
	s := &m.intake.Students[i]
	due := cmp.Or(m.deadlines[s.ID], m.set.Policy.Due)
	m.sources[i] = m.source(s, due)
	printed := !m.wants("feedback")
	if !printed {
		m.warnings[i], printed = m.folder.Fresh(m.files[i], m.sources[i]+m.printing)
	}
	result := &m.students[i]
	if last := m.last.students[s.ID]; last != nil && last.Source == m.sources[i] && printed {
		*result = last.Student
		m.localise(result)
		return nil
	}

	sheet := m.set.Sheet(s.ID)
	*result = m.set.Policy.Grade(s.Person, s.Attempts, due, func(answers []marking.Answer) []marking.Mark {
		marks := sheet.Mark(answers)
		m.rulings.apply(marks)
		m.overrides.apply(s.ID, marks)
		return marks
	})
	m.localise(result)
	m.marked[i] = true
	defer dropDetails(result)
	if printed {
		return nil
	}
	doc, err := m.feedback(sheet, result)
	if err != nil {
		return fmt.Errorf("%s: %w", m.files[i], err)
	}
	m.warnings[i] = doc.Warnings
	return m.folder.Put(m.files[i], m.sources[i]+m.printing, doc.Bytes, doc.Warnings)
}

// localise shows a submission's time in the course's zone, whatever zone the export or the machine has.
func (m *markingRun) localise(s *marking.Student) {
	if !s.Submitted.IsZero() {
		s.Submitted = s.Submitted.In(cmp.Or(m.set.Zone, time.UTC))
	}
}

// feedback prints a student's feedback. If a figure or the working fails, they still get their marks.
func (m *markingRun) feedback(sheet *problems.Sheet, s *marking.Student) (doc report.Document, err error) {
	failure := guarded(func() error {
		doc, err = m.press.Feedback(sheet.Paper, s, m.Revealed)
		return err
	})
	if failure == nil {
		return doc, nil
	}
	dropDetails(s)
	doc, err = m.press.Feedback(sheet.Paper, s, false)
	doc.Warnings = append(doc.Warnings, "it has the marks alone, because the rest could not be printed: "+failure.Error())
	return doc, err
}

// dropDetails frees what only the feedback needs, which would otherwise be held for the whole class.
func dropDetails(s *marking.Student) {
	for i := range s.Marks {
		s.Marks[i].Detail = nil
	}
}
