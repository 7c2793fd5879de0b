package cohort

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/marking"
)

const (
	moodleRoster = `"First name","Last name","ID number",Institution,"Email address","Assignment: HW 3 (Real)","Assignment: HW 3 (Letter)","Course total (Real)","Last downloaded from this course"
Mara,Quill,007,,mquill@example.edu,-,-,-,1773065100
Noé,Öst,012,,nost@example.edu,-,-,-,1773065100
`
	worksheetRoster = `Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Last modified (grade)","Feedback comments"
"Participant 771204","Mara Quill",mquill@example.edu,Submitted,,"4,00",-,
"Participant 771205","Noé Öst",nost@example.edu,Submitted,,"4,00",-,
`
	blackboardRoster = `"Last Name","First Name","Username","Student ID","Last Access","Total [Total Pts: up to 4 Score] |1","Homework [Total Pts: 4 Score] |409581"
"Quill","Mara","mquill","007","2026-03-09 14:05:11","",""
"Öst","Noé","nost","012","","","Needs Grading"
`
	brightspaceRoster = `OrgDefinedId,Username,Last Name,First Name,Email,HW 3 Points Grade <Numeric MaxPoints:4 Weight:5>,HW 4 Points Grade <Numeric MaxPoints:1>,End-of-Line Indicator
#007,#mquill,Quill,Mara,mquill@example.edu,,,#
#012,#nost,Öst,Noé,nost@example.edu,,,#
`
)

// plan reads files and plans the return of their marks, for a set titled HW 3.
func plan(t *testing.T, system, column string, f files) (*Export, *Intake, error) {
	in, roster := f.read(t, Layout{Parts: []string{"q1.a"}})
	e, err := PlanExport(system, column, "HW 3", roster, in)
	return e, in, err
}

func rostered(roster string) files {
	return files{"roster.csv": roster, "a.csv": people + "007,,mquill@example.edu,a\n012,,nost@example.edu,review\nstranger,,,a\n"}
}

func TestGradeFiles(t *testing.T) {
	leftOut := []string{"warning may not know them: stranger", "warning all their answers await review"}
	for _, c := range []struct {
		name, system, column string
		files                files
		want                 string
		notices              []string
	}{
		{"Canvas, out of another total", "canvas", "", rostered(canvasRoster),
			"Student,ID,SIS User ID,SIS Login ID,Section,HW 3 (55012)\n\"Quill, Mara\",48213,007,mquill@example.edu,ME 360 A,3\n", append(told("warning or use --lms-scale"), leftOut...)},
		{"Canvas, no column of that title", "canvas", "", rostered(strings.Replace(canvasRoster, "HW 3", "HW 30", 1)),
			"Student,ID,SIS User ID,SIS Login ID,Section,HW 3\nPoints Possible,,,,,4\n\"Quill, Mara\",48213,007,mquill@example.edu,ME 360 A,3\n", append(told("warning go to a new one"), leftOut...)},
		{"Brightspace, a longer title", "brightspace", "", rostered(strings.Replace(brightspaceRoster, "HW 3", "Stability: HW 3", 1)),
			"OrgDefinedId,Username,Stability: HW 3 Points Grade <Numeric MaxPoints:4 Weight:5>,End-of-Line Indicator\n#007,#mquill,3,#\n", leftOut},
		{"Blackboard, plain roster", "blackboard", "", rostered(plainRoster), "\"Username\",\"HW 3\"\n\"007\",\"3\"\n", append(told("warning has no column ID"), leftOut...)},
		{"one answer awaits review", "moodle", "", files{"a.csv": people + "1,,,review partial\n"}, "ID number,HW 3\n1,3\n", told("warning may rise")},
		{"Canvas, scaled", "canvas", "", rostered(canvasRoster),
			"Student,ID,SIS User ID,SIS Login ID,Section,HW 3 (55012)\n\"Quill, Mara\",48213,007,mquill@example.edu,ME 360 A,7.5\n", append(told("note scaled from 4 to 10"), leftOut...)},
		{"Canvas, named column, scaled", "Canvas", "hw 2", rostered(canvasRoster),
			"Student,ID,SIS User ID,SIS Login ID,Section,HW 2 (55011)\n\"Quill, Mara\",48213,007,mquill@example.edu,ME 360 A,15\n", append(told("note scaled from 4 to 20"), leftOut...)},
		{"Canvas, new column", "canvas", "", files{"roster.csv": "Student,ID,Section,Final Score\nPoints Possible,,,(read only)\n\"Quill, Mara\",48213,A,\n", "quillmara_48213_9_a.txt": "q1.a: a"},
			"Student,ID,Section,HW 3\nPoints Possible,,,4\n\"Quill, Mara\",48213,A,3\n", nil},
		{"Canvas, rearranged", "canvas", "", files{"roster.csv": "ID,Section,Student,HW 3 (1)\n,,Points Possible,inf\n48213,A,Mara Quill,\n", "quillmara_48213_9_a.txt": "q1.a: a"},
			"Student,ID,Section,HW 3 (1)\nMara Quill,48213,A,3\n", nil},
		{"Canvas, no roster", "canvas", "", files{"quillmara_48213_9_a.txt": "q1.a: a"}, "Student,ID,SIS User ID,SIS Login ID,Section,HW 3\n,48213,,,,3\n", told("note out of 4")},
		{"Moodle", "moodle", "", rostered(moodleRoster), "First name,Last name,ID number,Email address,Assignment: HW 3 (Real)\nMara,Quill,007,mquill@example.edu,3\n", leftOut},
		{"Moodle worksheet", "moodle", "", rostered(worksheetRoster),
			"Identifier,Full name,Email address,Last modified (grade),Grade\nParticipant 771204,Mara Quill,mquill@example.edu,-,3\n", leftOut},
		{"Moodle ZIP alone", "moodle", "", files{"Mara Quill_7_assignsubmission_file_a.txt": "q1.a: a"}, "Identifier,Full name,Last modified (grade),Grade\nParticipant 7,Mara Quill,-,3\n", nil},
		{"Moodle, doubles left out", "moodle", "", files{"a.csv": people + "1,Ada,,a\n1,Bob,,a\n2,Cy,c@x.test,a\n"}, "ID number,Email address,HW 3\n2,c@x.test,3\n", told("warning 1, 1 (2)")},
		{"Blackboard", "blackboard", "", rostered(blackboardRoster),
			`"Last Name","First Name","Username","Student ID","Homework [Total Pts: 4 Score] |409581"` + "\n" + `"Quill","Mara","mquill","007","3"` + "\n", append(told("warning only grade column"), leftOut...)},
		{"Brightspace", "brightspace", "", rostered(brightspaceRoster),
			"OrgDefinedId,Username,HW 3 Points Grade <Numeric MaxPoints:4 Weight:5>,End-of-Line Indicator\n#007,#mquill,3,#\n", leftOut},
		{"Brightspace, plain roster", "brightspace", "", rostered(plainRoster), "OrgDefinedId,HW 3 Points Grade,End-of-Line Indicator\n007,3,#\n", leftOut},
	} {
		t.Run(c.name, func(t *testing.T) {
			e, in, err := plan(t, c.system, c.column, c.files)
			must(t, err)
			var marked []marking.Student
			for _, s := range in.Students {
				student := marking.Student{ID: s.ID, Score: 3, Max: 4}
				for verdict := range strings.FieldsSeq(s.Attempts[0].Answers[0].Text) {
					student.Marks = append(student.Marks, marking.Mark{Verdict: marking.Verdict(verdict), Max: 2})
				}
				marked = append(marked, student)
			}
			got, notices := e.GradeFile(marked, strings.HasSuffix(c.name, "scaled"))
			if string(got) != c.want {
				t.Errorf("got\n%swant\n%s", got, c.want)
			}
			checkNotices(t, notices, c.notices...)
		})
	}
}

func TestMistakenExports(t *testing.T) {
	for _, c := range []struct {
		system, column string
		files          files
		want           string
	}{
		{"sakai", "", rostered(plainRoster), "the choices are"},
		{"moodle", "", rostered(canvasRoster), "another LMS"},
		{"canvas", "HW 9", rostered(canvasRoster), `has "HW 2 (55011)", "HW 3 (55012)"`},
		{"canvas", "Final Grade", rostered(plainRoster), "skipped by Canvas"},
		{"brightspace", "", files{"a.csv": people + ",Ada,,a\n"}, "no student has an ID"},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, _, err := plan(t, c.system, c.column, c.files)
			wantFaults(t, err, c.want)
		})
	}
}

func TestFeedbackZipUsesParticipantNumbers(t *testing.T) {
	if e, _, err := plan(t, "moodle", "", rostered(moodleRoster)); err != nil || e.HasFeedbackZip() {
		t.Errorf("a gradebook export has no participant numbers, but gave a ZIP or the error %v", err)
	}
	e, _, err := plan(t, "moodle", "", rostered(worksheetRoster))
	must(t, err)
	var out bytes.Buffer
	must(t, e.FeedbackZip(&out, func(id string) ([]byte, error) { return []byte("for " + id), nil }))
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	must(t, err)
	pdf, err := fs.ReadFile(archive, "Noé Öst_771205_assignsubmission_file_feedback.pdf")
	if string(pdf) != "for nost@example.edu" || len(archive.File) != 2 {
		t.Errorf("got %q and %v, in %d files", pdf, err, len(archive.File))
	}
}
