// Package lms writes the files that take marks back to a learning management system. They follow the
// vendors' source and documentation, and have not been tried on a live system.
package lms

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// System is a learning management system.
type System string

// The systems.
const (
	Canvas      System = "canvas"
	Moodle      System = "moodle"
	Blackboard  System = "blackboard"
	Brightspace System = "brightspace"
)

// GradeFile is one column of grades. It should list only graded students, since a blank can erase a grade.
type GradeFile struct {
	System   System
	Identity []string // the headers of the columns that name a student, as the LMS exports them
	Column   string   // the header of the grade column, as the LMS exports it
	// NewMax is the maximum of an assignment that Canvas is to create. It must be 0 for one that exists,
	// whose maximum it would change. The other systems ask on import, and ignore it.
	NewMax float64
	Grades []Grade
}

// Grade is one student's row.
type Grade struct {
	Identity []string // a cell under each of the file's Identity headers
	Points   float64
}

// CSV returns the file in UTF-8. Points have a decimal point and at most two decimals, and are never
// negative. A cell that a spreadsheet would take for a formula gains an apostrophe.
func (f GradeFile) CSV() []byte {
	var out bytes.Buffer
	row := func(identity []string, grade, end string) {
		cells := append(slices.Clone(identity), grade)
		if f.System == Brightspace {
			cells = append(cells, end)
		}
		for i, cell := range cells {
			cells[i] = f.System.field(cell)
		}
		out.WriteString(strings.Join(cells, ",") + "\n")
	}
	row(f.Identity, f.Column, "End-of-Line Indicator")
	if f.System == Canvas && f.NewMax > 0 && len(f.Identity) > 0 {
		row(append([]string{"Points Possible"}, make([]string, len(f.Identity)-1)...), points(f.NewMax), "")
	}
	for _, g := range f.Grades {
		row(g.Identity, points(g.Points), "#")
	}
	return out.Bytes()
}

// points rounds halves up, as a person would: 1.005 is stored as a little less.
func points(value float64) string {
	return strconv.FormatFloat(math.Round(max(value, 0)*100+1e-7)/100, 'f', -1, 64)
}

// escapingQuote matches the backslashes that Moodle's reader would take to escape a quotation mark.
var escapingQuote = regexp.MustCompile(`\\+("|$)`)

// field writes one cell. encoding/csv cannot quote every cell, as Blackboard asks.
func (s System) field(cell string) string {
	cell = strings.TrimSpace(without(cell, ""))
	if cell != "-" && strings.IndexAny(cell, "=+-@") == 0 {
		cell = "'" + cell
	}
	if s == Moodle {
		cell = escapingQuote.ReplaceAllString(cell, "$1")
	}
	if s == Blackboard || strings.ContainsAny(cell, `,;"`) {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

// without puts spaces in place of control characters and the given ones.
func without(text, unwanted string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || strings.ContainsRune(unwanted, r) {
			return ' '
		}
		return r
	}, text)
}

// Feedback is one student's PDF for Moodle.
type Feedback struct {
	Name        string
	Participant string // their number in this assignment, which is not their user ID
	Read        func() ([]byte, error)
}

// WriteMoodleFeedback writes the ZIP that a Moodle assignment takes as feedback files. It holds one PDF in
// memory at a time, and the same PDFs give the same bytes.
func WriteMoodleFeedback(w io.Writer, files []Feedback) error {
	archive := zip.NewWriter(w)
	for _, f := range files {
		if _, err := strconv.ParseUint(f.Participant, 10, 64); err != nil {
			return fmt.Errorf("lms: %q is not a participant number", f.Participant)
		}
		// Moodle splits the name at "_", and skips one that starts with "." or "~".
		name := strings.Trim(without(f.Name, `_/\:*?"<>|`), " .~")
		if name == "" {
			name = "Participant"
		}
		pdf, err := f.Read()
		if err != nil {
			return err
		}
		entry, err := archive.CreateHeader(&zip.FileHeader{
			Name:     name + "_" + f.Participant + "_assignsubmission_file_feedback.pdf",
			Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC),
			Method:   zip.Store, // a PDF is compressed already
		})
		if err != nil {
			return err
		}
		if _, err := entry.Write(pdf); err != nil {
			return err
		}
	}
	return archive.Close()
}
