package pipeline

import (
	"io"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort"
)

const (
	gradeFileSuffix = "-grades.csv"
	feedbackZipFile = "moodle-feedback.zip"
)

func (g *grading) gradeFile() string { return strings.ToLower(g.LMS) + gradeFileSuffix }

// planExport finds any mistake in the request for an LMS's files before the marking starts.
func (g *grading) planExport() (err error) {
	switch {
	case g.LMS != "":
		g.export, err = cohort.PlanExport(g.LMS, g.LMSColumn, g.Title, g.roster, g.intake)
	case g.LMSColumn != "" || g.LMSScale:
		return badInputf("--lms-column and --lms-scale need --lms")
	}
	return badInput(err)
}

func (m *markingRun) stageExport() error {
	if m.export == nil {
		return nil
	}
	grades, found := m.export.GradeFile(m.students, m.LMSScale)
	m.notices.addIntake(found)
	if err := m.folder.Put(m.gradeFile(), "", grades, nil); err != nil || !m.export.HasFeedbackZip() || !m.wants("feedback") {
		return err
	}
	files := make(map[string]string, len(m.students))
	for i, s := range m.students {
		files[s.ID] = m.files[i]
	}
	return m.folder.Stream(feedbackZipFile, func(w io.Writer) error {
		return m.export.FeedbackZip(w, func(id string) ([]byte, error) { return m.folder.Read(files[id]) })
	})
}
