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
	guessed  bool // the column was the only one, though it has another title
	created  bool // the gradebook has no such column yet
	people   []identity.Person
}

var systems = map[lms.System]identity.System{
	lms.Canvas: identity.Canvas, lms.Moodle: identity.Moodle, lms.Blackboard: identity.Blackboard, lms.Brightspace: identity.Brightspace,
}

// PlanExport settles how marks will go back to a system, so that a mistake in the call shows before any
// marking. The grade column is the one named, if any; else the one with the set's title; else the only one.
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
	case len(columns) == 0:
		e.created = true
		return e.nameColumn(cmp.Or(column, title))
	case column != "":
		return fmt.Errorf("%q is not the name of one grade column in %s, which has %s", column, roster.Path, listColumns(columns))
	case len(columns) == 1:
		e.column, e.guessed = columns[0], !roster.header.Has(header.Participant)
	default:
		return fmt.Errorf("choose a grade column with --lms-column; %s has %s", roster.Path, listColumns(columns))
	}
	return nil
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
		return errors.New("a grade file for Blackboard needs its column's ID, without which the marks arrive as text worth no points; " +
			"create the column, download the Grade Center and give that file as --roster")
	case e.system == lms.Blackboard:
		e.column.max = parseMax(m[2])
	case e.system == lms.Canvas && canvasIgnores.MatchString(name):
		return fmt.Errorf("a column headed %q is skipped by Canvas; name another with --lms-column", name)
	case e.system == lms.Brightspace && !brightspaceColumn.MatchString(name):
		e.column.header += " Points Grade"
	}
	return nil
}

// GradeFile returns the CSV file that the LMS imports, with notices of whom it leaves out and why. Scores
// are scaled to the column's maximum, where the export gives one. A student with an answer that awaits
// review is left out, since the LMS would show the score as final.
func (e *Export) GradeFile(students []marking.Student) ([]byte, []Notice) {
	file := lms.GradeFile{System: e.system, Identity: e.identity, Column: e.column.header}
	var unknown, waiting []string
	setMax := 0.0
	for _, s := range students {
		cells, known := e.cells[s.ID]
		switch setMax = max(setMax, s.Max); {
		case !known:
			unknown = append(unknown, s.ID)
		case slices.ContainsFunc(s.Marks, func(m marking.Mark) bool { return m.Verdict == marking.Review }):
			waiting = append(waiting, s.ID)
		case e.column.max > 0 && s.Max > 0:
			file.Grades = append(file.Grades, lms.Grade{Identity: cells, Points: s.Score * e.column.max / s.Max})
		default:
			file.Grades = append(file.Grades, lms.Grade{Identity: cells, Points: s.Score})
		}
	}
	if e.created {
		file.NewMax = setMax
	}
	var n notices
	at := place{file: "the " + string(e.system) + " grade file"}
	if e.guessed {
		n.tell(Note, at, "the marks go to %q, the roster's only grade column", e.column.header)
	}
	if e.column.max == 0 {
		n.tell(Note, at, "the marks are out of %g; check that %q is too", setMax, e.column.header)
	} else if setMax > 0 && e.column.max != setMax {
		n.tell(Warning, at, "the marks are scaled from %g to %g, the maximum of %q", setMax, e.column.max, e.column.header)
	}
	if len(unknown) > 0 {
		n.tell(Warning, at, "left out, since the LMS may not know them: %s", listed(unknown))
	}
	if len(waiting) > 0 {
		n.tell(Warning, at, "left out until their answers are reviewed: %s", listed(waiting))
	}
	if e.system == lms.Moodle && !e.HasFeedbackZip() {
		n.tell(Note, at, "there is no ZIP of feedback: that needs participant numbers, from the assignment's ZIP or its grading worksheet as --roster")
	}
	return file.CSV(), n.all()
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
