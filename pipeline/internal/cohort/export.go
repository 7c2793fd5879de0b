package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/report/lms"
)

// Export is a plan for returning one cohort's marks to an LMS.
type Export struct {
	system   lms.System
	identity []string            // headers
	cells    map[string][]string // under them, by student; none for a student whom the LMS would not know
	column   gradeColumn
	created  bool    // the gradebook has no such column yet
	notices  notices // of how the column was chosen
	people   []identity.Person
}

var systems = map[lms.System]identity.System{
	lms.Canvas: identity.Canvas, lms.Moodle: identity.Moodle, lms.Blackboard: identity.Blackboard, lms.Brightspace: identity.Brightspace,
}

// PlanExport settles how marks will go back to a system, so that a mistake in the call shows before any
// marking. The grade column is the one named, if any; else the one with the set's title; else the only one;
// else a new one.
// The roster may be nil.
func PlanExport(system, column, title string, roster *Roster, intake *Intake) (*Export, error) {
	e := &Export{system: lms.System(strings.ToLower(system)), cells: map[string][]string{}, people: intake.people}
	wanted, known := systems[e.system]
	var err error
	switch {
	case !known:
		err = fmt.Errorf("unknown LMS %q; the choices are canvas, moodle, blackboard and brightspace", system)
	case roster == nil || roster.header.System == 0:
		err = e.fromIdentities(cmp.Or(column, title), roster != nil)
	case roster.header.System != wanted:
		err = fmt.Errorf("%s was exported by another LMS than %s", roster.Path, e.system)
	default:
		err = e.fromGradebook(column, title, roster)
	}
	if err != nil {
		return nil, err
	}
	return e, nil
}

// fromGradebook copies the identity cells and the column's header from the LMS's own export.
func (e *Export) fromGradebook(column, title string, roster *Roster) error {
	keep, err := roster.identityColumns()
	if err != nil {
		return err
	}
	for _, i := range keep {
		e.identity = append(e.identity, roster.header.Cells[i])
	}
	for _, p := range e.people {
		for _, i := range keep {
			if p.Row >= 0 {
				e.cells[p.Unique] = append(e.cells[p.Unique], roster.rows[p.Row].Cell(i))
			}
		}
	}
	columns, found := roster.gradeColumns(), false
	switch e.column, found = chooseColumn(columns, cmp.Or(column, title)); {
	case found:
		return nil
	case column != "" && len(columns) > 0:
		return fmt.Errorf("%q is not the name of one grade column in %s, which has %s", column, roster.Path, listColumns(columns))
	case len(columns) == 1:
		if e.column = columns[0]; !roster.header.Has(header.Participant) {
			e.tell(Warning, "the marks go to %q, the roster's only grade column, though the set is called %q; name it with --lms-column if that is right", e.column.header, title)
		}
		return nil
	case len(columns) > 1:
		e.tell(Warning, "no one column of %s is called %q, so the marks go to a new one; --lms-column chooses among %s", roster.Path, title, listColumns(columns))
	}
	e.created = true
	return e.nameColumn(cmp.Or(column, title))
}

func (e *Export) tell(level Level, format string, args ...any) {
	e.notices.tell(level, place{file: "the " + string(e.system) + " grade file"}, format, args...)
}

// canvasIgnores matches the headers that Canvas's import skips without a word.
var canvasIgnores = regexp.MustCompile(`(Current|Final) (Score|Points|Grade)|Override (Score|Grade)`)

// nameColumn heads the grade column where no export gives a header to copy.
func (e *Export) nameColumn(name string) error {
	e.column = gradeColumn{header: name}
	m := header.BlackboardColumn.FindStringSubmatch(name)
	switch {
	case name == "":
		return errors.New("the grade column needs a name: give the set a title, or use --lms-column")
	case e.system == lms.Blackboard && m == nil:
		e.tell(Warning, "%q has no column ID, so Blackboard will make a text column worth no points; "+
			"to avoid that, create the column, download the Grade Center and give that file as --roster", name)
	case e.system == lms.Blackboard:
		e.column.max = parseMax(m[2])
	case e.system == lms.Canvas && canvasIgnores.MatchString(name):
		return fmt.Errorf("a column headed %q is skipped by Canvas; name another with --lms-column", name)
	case e.system == lms.Brightspace && !brightspaceColumn.MatchString(name):
		e.column.header += " Points Grade"
	}
	return nil
}

// GradeFile returns the CSV file that the LMS imports, with notices of whom it leaves out and why. With scale,
// scores are scaled to the column's maximum, where the export gives one.
func (e *Export) GradeFile(students []marking.Student, scale bool) ([]byte, []Notice) {
	file := lms.GradeFile{System: e.system, Identity: e.identity, Column: e.column.header}
	setMax := students[0].Max
	factor := e.factor(setMax, scale)
	if e.created {
		file.NewMax = setMax
	}
	var unknown, ungraded, provisional []string
	for _, s := range students {
		cells, known := e.cells[s.ID]
		waiting := slices.ContainsFunc(s.Marks, marking.Mark.AwaitsReview)
		switch {
		case !known:
			unknown = append(unknown, s.ID)
			continue
		case waiting && !slices.ContainsFunc(s.Marks, isGraded):
			ungraded = append(ungraded, s.ID)
			continue
		case waiting:
			provisional = append(provisional, s.ID)
		}
		file.Grades = append(file.Grades, lms.Grade{Identity: cells, Points: s.Score * factor})
	}
	if len(unknown) > 0 {
		e.tell(Warning, "left out, since the LMS may not know them: %s", Listed(unknown))
	}
	if len(ungraded) > 0 {
		e.tell(Warning, "left out, since all their answers await review: %s", Listed(ungraded))
	}
	if len(provisional) > 0 {
		e.tell(Warning, "these scores may rise, since an answer awaits review: %s", Listed(provisional))
	}
	if e.system == lms.Moodle && !e.HasFeedbackZip() {
		e.tell(Note, "there is no ZIP of feedback: that needs participant numbers, from the assignment's ZIP or its grading worksheet as --roster")
	}
	return file.CSV(), e.notices.all()
}

func isGraded(m marking.Mark) bool {
	return m.Max > 0 && m.Verdict != marking.Review && m.Verdict != marking.Blank
}

// factor is what scores are multiplied by. It tells of a column whose maximum may not be the set's.
func (e *Export) factor(setMax float64, scale bool) float64 {
	switch most := e.column.max; {
	case most == 0 && scale:
		e.tell(Warning, "the marks are not scaled, since the maximum of %q is not known; they are out of %g", e.column.header, setMax)
	case most == 0:
		e.tell(Note, "the marks are out of %g; check that %q is too", setMax, e.column.header)
	case most == setMax || setMax == 0:
	case scale:
		e.tell(Note, "the marks are scaled from %g to %g, the maximum of %q", setMax, most, e.column.header)
		return most / setMax
	default:
		e.tell(Warning, "the marks are out of %g, but %q is out of %g; change one of them, or use --lms-scale", setMax, e.column.header, most)
	}
	return 1
}

// HasFeedbackZip reports whether feedback can go back in bulk: to Moodle, where participant numbers are known.
func (e *Export) HasFeedbackZip() bool { return len(e.feedback(nil)) > 0 }

// FeedbackZip writes Moodle's ZIP of feedback. It calls open for the PDF of each student who has a participant number.
func (e *Export) FeedbackZip(w io.Writer, open func(id string) ([]byte, error)) error {
	return lms.WriteMoodleFeedback(w, e.feedback(open))
}

func (e *Export) feedback(open func(id string) ([]byte, error)) (files []lms.Feedback) {
	sent := map[identity.Account]bool{}
	for _, p := range e.people {
		if e.system == lms.Moodle && p.Account.System == identity.Moodle && !sent[p.Account] {
			sent[p.Account] = true
			files = append(files, lms.Feedback{Name: p.Name, Participant: p.Account.Number, Read: func() ([]byte, error) { return open(p.Unique) }})
		}
	}
	return files
}
