package lms_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/polemark/polemark/report/lms"
)

func ExampleGradeFile_CSV() {
	file := lms.GradeFile{
		System: lms.Brightspace, Identity: []string{"OrgDefinedId"}, Column: "HW 3 Points Grade",
		Grades: []lms.Grade{{Identity: []string{"007"}, Points: 25.0 / 3}},
	}
	fmt.Printf("%s", file.CSV())
	// Output:
	// OrgDefinedId,HW 3 Points Grade,End-of-Line Indicator
	// 007,8.33,#
}

func TestCells(t *testing.T) {
	for _, c := range []struct {
		system lms.System
		name   string
		points float64
		want   string
	}{
		{lms.Canvas, "=1+1", 1000, "'=1+1,1000"},
		{lms.Canvas, "\t@SUM(A1)", 1.005, "'@SUM(A1),1.01"},
		{lms.Canvas, "a;=1\nb", -2, `"a;=1 b",0`},
		{lms.Moodle, `a\"b\c\`, 0.1 + 0.2, `"a""b\c",0.3`},
		{lms.Blackboard, "-a", 8.5, `"'-a","8.5"`},
	} {
		file := lms.GradeFile{System: c.system, Identity: []string{"Name"}, Column: "HW", Grades: []lms.Grade{{Identity: []string{c.name}, Points: c.points}}}
		if _, got, _ := bytes.Cut(file.CSV(), []byte("\n")); string(got) != c.want+"\n" {
			t.Errorf("%q: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestMoodleFeedback(t *testing.T) {
	files := []lms.Feedback{{Name: "../Mara_Quill", Participant: "771204", Read: func() ([]byte, error) { return []byte("%PDF"), nil }}}
	var out bytes.Buffer
	if err := lms.WriteMoodleFeedback(&out, files); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if entry := archive.File[0]; entry.Name != "Mara Quill_771204_assignsubmission_file_feedback.pdf" || entry.Modified.Year() != 2000 {
		t.Errorf("got %q, dated %v", entry.Name, entry.Modified)
	}
	files[0].Read = func() ([]byte, error) { return nil, io.ErrUnexpectedEOF }
	if err := lms.WriteMoodleFeedback(io.Discard, files); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("an unreadable PDF gave %v", err)
	}
}
