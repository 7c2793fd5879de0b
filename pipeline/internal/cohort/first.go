package cohort

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

func plainTable(data []byte) (rows []table.Row, column func(string) int, err error) {
	sheets, err := table.Read(data, func(cells []string) int {
		if slices.Contains(cells, "student") {
			return len(cells)
		}
		return 0
	})
	if err != nil {
		return nil, nil, err
	}
	if len(sheets) == 0 || sheets[0].Header < 0 {
		return nil, nil, fmt.Errorf("it has no student column")
	}
	s := sheets[0]
	return s.Rows[s.Header+1:], func(h string) int { return slices.Index(s.Rows[s.Header].Cells, h) }, nil
}

// Read parses the files. The roster may be nil.
func (s *Sources) Read(layout Layout, roster *Roster) *Intake {
	in := &Intake{}
	for _, f := range s.files {
		rows, column, err := plainTable(f.data)
		if err != nil {
			in.Notices = append(in.Notices, Notice{f.Path, err.Error(), Lost})
		}
		for _, row := range rows {
			var attempt marking.Attempt
			for _, label := range layout.Parts {
				attempt.Answers = append(attempt.Answers, marking.Answer{Text: row.Cell(column(label))})
			}
			person := marking.Person{ID: row.Cell(column("student")), Name: row.Cell(column("name")), Email: row.Cell(column("email"))}
			in.Students = append(in.Students, Student{Person: person, Attempts: []marking.Attempt{attempt}})
		}
	}
	return in
}

// Roster is a class list.
type Roster struct {
	Input
	people []marking.Person
}

// ReadRoster reads an LMS's gradebook export or a plain table.
func ReadRoster(path string) (*Roster, error) {
	data, hash, err := readFile(path, MaxTotalBytes)
	if err != nil {
		return nil, err
	}
	rows, column, err := plainTable(data)
	r := &Roster{Input: Input{path, hash}}
	for _, row := range rows {
		r.people = append(r.people, marking.Person{ID: row.Cell(column("student")), Name: row.Cell(column("name"))})
	}
	return r, err
}

// People lists the class in the roster's order.
func (r *Roster) People() []marking.Person { return r.people }

// OverrideRow is one row of an overrides table.
type OverrideRow struct {
	Place, Student, Part string
	Points               float64
	Comment              string
	Answer               string // the answer that it was made for; empty if not given
}

// ReadOverrides reads a table of student, part, points and, optionally, comment and answer.
func ReadOverrides(path string) (overrides []OverrideRow, sha256 string, err error) {
	data, hash, err := readFile(path, MaxTotalBytes)
	if err != nil {
		return nil, "", err
	}
	rows, column, err := plainTable(data)
	for _, row := range rows {
		points, err := strconv.ParseFloat(strings.TrimSpace(row.Cell(column("points"))), 64)
		if err != nil {
			return nil, "", err
		}
		overrides = append(overrides, OverrideRow{fmt.Sprint(path, ":", row.Line), row.Cell(column("student")), row.Cell(column("part")), points, row.Cell(column("comment")), row.Cell(column("answer"))})
	}
	return overrides, hash, err
}
