package cohort

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/marking"
)

const (
	people      = "student,name,email,q1.a\n"
	plainRoster = "student,name,email\n007,Mara Quill,mquill@x.test\n012,Noé Öst,nost@x.test\n"
)

func TestNobodyIsMergedOnAGuess(t *testing.T) {
	one := parts("q1.a")
	moodle := func(name, number string) string { return "in/" + name + "_" + number + "_assignsubmission_file/a.txt" }
	run(t, []reading{
		{name: "IDs are text", layout: one, files: files{"a.csv": people + "7,,,a\n007,,,b\nab,,,c\nAB,,,d\n"}, want: "7|a\n007|b\nab|c\nAB|d"},
		{name: "addresses have no case", layout: one, files: files{"a.csv": people + "A@x.test,,,a\n,,a@X.test,a\n"}, want: "a@x.test|a"},
		{name: "joined by address", layout: one, files: files{"a.csv": people + ",,a@x.test,a\n1,,a@x.test,a\n"}, want: "1|a"},
		{name: "one name written two ways", layout: one, files: files{"a.csv": people + "1,Mara J. Quill,a@x.test,a\n1,\"quill, mara\",b@x.test,a\n"}, want: "1|a"},
		{name: "one ID, two names", layout: one, files: files{"a.csv": people + "1,Ada Example,,a\n1,Bob Sample,,b\n1,Bob Sample,,b\n"},
			want: "1|a\n1 (2)|b", notices: told("warning a.csv:3: [Bob Sample, 1] and [Ada Example, 1]", `warning listed as "1 (2)"`)},
		{name: "one ID and a nickname", layout: one, files: files{"a.csv": people + "1,Bob Sample,,a\n1,Robert Sample,,b\n"},
			want: "1|a\n1|b", notices: told("warning taken to be one student", "warning 2 attempts")},
		{name: "one ID, two addresses", layout: one, files: files{"a.csv": people + "1,,a@x.test,a\n1,,b@x.test,b\n"},
			want: "1|a\n1|b", notices: told("warning taken to be one student", "warning 2 attempts")},
		{name: "one ID, two names and two addresses", layout: one, files: files{"a.csv": people + "1,Ada Example,a@x.test,a\n1,Bob Example,b@x.test,b\n"},
			want: "1|a\n1 (2)|b", notices: told("warning may be two people", "warning listed as")},
		{name: "one address, two IDs", layout: one, files: files{"a.csv": people + "1,,a@x.test,a\n2,,a@x.test,b\n"}, want: "1|a\n2|b", notices: told("warning may be two people")},
		{name: "names alone", layout: one, files: files{"a.csv": people + ",Li Wei,,a\n,Li Wei,,b\n"}, want: "Li Wei|a\nLi Wei (2)|b", notices: told("warning listed as")},
		{name: "names that only look like Canvas's", layout: one, files: files{"in/ada_2026_1_hw.txt": "q1.a: a", "in/ben_2026_1_hw.txt": "q1.a: a"},
			want: "2026|a\n2026 (2)|a", notices: told("warning may be two people", "warning listed as")},
		{name: "a copied student line", layout: one, files: files{moodle("A", "1"): "student: 007\nq1.a: a", moodle("B", "2"): "student: 007\nq1.a: b"},
			want: "007|a\n007 (2)|b", notices: told("warning may be two people", "warning listed as")},
		{name: "the LMS outranks a copied line", layout: one,
			files: files{"roster.csv": plainRoster, moodle("Mara Quill", "1"): "student: 007\nq1.a: a", moodle("Noé Öst", "2"): "student: 007\nq1.a: b"},
			want:  "007|a\n012|b", notices: told("warning the LMS has it from Noé Öst (012)")},
		{name: "ID and address of two people", layout: one, files: files{"roster.csv": plainRoster, "a.csv": people + "007,,nost@x.test,a\n007,,,b\n"},
			want: "007 (2)|a\n007|b", notices: told("warning points both to", "warning listed as")},
		{name: "ID and name of two people", layout: one, files: files{"roster.csv": plainRoster, "a.csv": people + "007,Noé Öst,,a\n"},
			want: "007 (2)|a", notices: told("warning points both to", "warning listed as")},
		{name: "a second address", layout: one, files: files{"roster.csv": plainRoster, "a.csv": people + "007,,who@x.test,a\n007,,mquill@x.test,b\n"},
			want: "007|a\n007|b", notices: told("warning taken to be one student", "warning 2 attempts")},
		{name: "lost zeros", layout: one, files: files{"roster.csv": plainRoster, "a.csv": people + "7,,,a\n12,Noe Ost,,b\n"},
			want: "7|a\n012|b", notices: told("warning if this is Mara Quill (007)")},
		{name: "a namesake with another ID", layout: one, files: files{"roster.csv": plainRoster, "a.csv": people + "555,Mara Quill,,a\n"}, want: "555|a", notices: told("warning not on the roster")},
		{name: "namesakes on the roster", layout: one, files: files{"roster.csv": plainRoster + "030,Mara Quill,\n", moodle("Mara Quill", "1"): "q1.a: a"},
			want: "1|a", notices: told("warning several people called Mara Quill")},
		{name: "namesakes in the download", layout: one, files: files{"roster.csv": plainRoster, moodle("Mara Quill", "1"): "q1.a: a", moodle("Mara Quill", "2"): "q1.a: b"},
			want: "1|a\n2|b", notices: told("warning more than one person", "warning more than one person")},
		{name: "a Canvas number that is another's ID", layout: one, files: files{"roster.csv": plainRoster + "48213,Ira Reed,\n", "in/quillmara_48213_9_a.txt": "q1.a: a"}, want: "007|a"},
	})
}

func TestRosters(t *testing.T) {
	for name, c := range map[string]struct{ text, id, email string }{
		"Canvas":              {canvasRoster, "007", "mquill@example.edu"},
		"Moodle":              {moodleRoster, "007", "mquill@example.edu"},
		"Moodle worksheet":    {worksheetRoster, "mquill@example.edu", "mquill@example.edu"},
		"Moodle participants": {"First name,Surname,Email address,Groups\nMara,Quill,mquill@example.edu,A\nMara,Quill,mquill@example.edu,B\n", "mquill@example.edu", "mquill@example.edu"},
		"Blackboard":          {blackboardRoster, "007", ""},
		"Brightspace":         {brightspaceRoster, "007", "mquill@example.edu"},
		"workbook":            {workbook(t, "Class list\nLogin|Name\nmquill|Mara Quill"), "mquill", ""},
	} {
		t.Run(name, func(t *testing.T) {
			in, roster := files{"roster.csv": c.text, "a.csv": people + "stranger,,,a\n" + strings.ToUpper(c.id) + ",,,b\n"}.read(t, Layout{Parts: []string{"q1.a"}})
			want := marking.Person{ID: c.id, Name: "Mara Quill", Email: c.email}
			if roster.People()[0] != want || in.Students[1].Person != want {
				t.Errorf("the roster has %v and the intake %v; want %v", roster.People()[0], in.Students[1].Person, want)
			}
			if !slices.Equal(in.Unknown, []string{"stranger"}) || !slices.Equal(in.Missing, roster.People()[1:]) {
				t.Errorf("unknown %v, missing %v", in.Unknown, in.Missing)
			}
		})
	}
}

func TestAliasesNameOneStudent(t *testing.T) {
	in, _ := files{"roster.csv": canvasRoster, "a.csv": people + "007,,lab@x.test,a\n012,,lab@x.test,b\n"}.read(t, Layout{Parts: []string{"q1.a"}})
	if got, want := in.Students[0].Aliases, []string{"mquill@example.edu", "48213"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func wantFaults(t *testing.T, err error, want ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want %q", want)
	}
	if got := strings.Split(err.Error(), "\n"); !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRosterFaults(t *testing.T) {
	files{"r.csv": "student,name,group\n1,Ada,\n1,Bob,\n,,A\n2,Quill, Mara,A\n2.02612E+11,Cy,\n", "none.csv": "a,b\n1,2\n"}.write(t)
	_, err := ReadRoster("r.csv")
	wantFaults(t, err, `r.csv:3: "1" is also on line 2`, "r.csv:4: the row does not say", "r.csv:5: the row has 4 cells", "r.csv:6: a spreadsheet has rounded")
	_, err = ReadRoster("none.csv")
	wantFaults(t, err, "none.csv: no header row has")
}

func TestOverrides(t *testing.T) {
	files{"o.csv": "Student ID;Part;Points;Comment;Answer\n007;q2.range;1,5;\"Close; see me\";K<=6\n012;q1.roots;0\n"}.write(t)
	rows, hash, err := ReadOverrides("o.csv")
	must(t, err)
	want := []OverrideRow{{"o.csv:2", "007", "q2.range", 1.5, "Close; see me", "K<=6"}, {"o.csv:3", "012", "q1.roots", 0, "", ""}}
	if !slices.Equal(rows, want) || len(hash) != 64 {
		t.Errorf("got %v and hash %q, want %v", rows, hash, want)
	}

	must(t, os.WriteFile("o.csv", []byte("student,part,points,comment\n,q1.a,1,\n1,,1,\n1,q1.a,NaN,\n1,q1.a,,\n1,q1.a,1,5,good\n"), 0o600))
	_, _, err = ReadOverrides("o.csv")
	wantFaults(t, err, "o.csv:2: the row has no student", "o.csv:3: the row has no part", `o.csv:4: the points must be a number`, "o.csv:5: the points",
		"o.csv:6: the row has 5 cells")
}
