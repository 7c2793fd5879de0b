package cohort

import (
	"errors"
	"fmt"
	"slices"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

// Roster is a class list: an LMS's gradebook export, or a plain table.
type Roster struct {
	Input
	class  *identity.Roster
	header *header.Header
	rows   []table.Row // one for each person
	maxima table.Row   // Canvas's Points Possible
}

// records is a small table that the instructor keeps: a roster, or overrides.
type records struct {
	*header.Header
	Input
	rows      []table.Row
	delimited bool
	width     int
	faults    []error
}

// readRecords reads the first sheet of a file that is as wanted; need says what that takes.
func readRecords(path string, wanted func(*header.Header) bool, need string) (*records, error) {
	data, hash, err := readFile(path, maxTotalBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	sheets, err := table.Read(data, header.Score)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, sheet := range sheets {
		if sheet.Header < 0 || sheet.Hidden {
			continue
		}
		head, rows := sheet.Rows[sheet.Header], sheet.Rows[sheet.Header+1:]
		rows = slices.DeleteFunc(rows, func(row table.Row) bool { return isRemark(row) || slices.Equal(row.Cells, head.Cells) })
		if h := header.Read(head.Cells, rows, nil); wanted(h) {
			return &records{Header: h, Input: Input{path, hash}, rows: rows, delimited: sheet.Delimited, width: usualWidth(head, rows)}, nil
		}
	}
	return nil, fmt.Errorf("%s: no header row has %s", path, need)
}

func (t *records) fault(row table.Row, format string, args ...any) {
	if len(t.faults) < maxNotices {
		t.faults = append(t.faults, fmt.Errorf("%s: %s", place{t.Path, row.Line}, printable(fmt.Sprintf(format, args...))))
	}
}

// ragged reports, as a fault, a row in which a separator has shifted the cells.
func (t *records) ragged(row table.Row) bool {
	if !t.delimited || len(row.Cells) <= t.width && !overflows(row, len(t.Cells)) {
		return false
	}
	t.fault(row, "the row has %d cells and the header %d; put quotation marks round any cell that holds the separator", len(row.Cells), len(t.Cells))
	return true
}

// ReadRoster reads a class list in any table format. The error lists all its faults, each with its place.
func ReadRoster(path string) (*Roster, error) {
	t, err := readRecords(path, (*header.Header).Identifies, "a column such as student, Username or Email address")
	if err != nil {
		return nil, err
	}
	roster := &Roster{Input: t.Input, header: t.Header}
	var people []identity.Identity
	first := map[string]int{} // by ID
	for _, row := range t.rows {
		who := t.Identity(row)
		earlier, repeated := first[who.Key()]
		switch {
		case header.IsPointsPossible(row):
			roster.maxima = row
		case t.System == identity.Canvas && (who.Key() == "" || who.Name == "Test Student" && who.ID == ""):
		case t.ragged(row):
		case who.Key() == "":
			t.fault(row, "the row does not say who it is")
		case header.Mangled(who.ID):
			t.fault(row, "a spreadsheet has rounded the ID to %s; export the roster again, or format that column as text", who.ID)
		case repeated && (people[earlier].Contradicts(who) || who.Key() == who.Name):
			t.fault(row, "%s is also on line %d, and may be someone else there; give each their own ID", quote(who.Key()), roster.rows[earlier].Line)
		case !repeated: // a student is listed once for each of their sections
			first[who.Key()] = len(people)
			people, roster.rows = append(people, who), append(roster.rows, row)
		}
	}
	if len(t.faults) > 0 {
		return nil, errors.Join(t.faults...)
	}
	if len(people) == 0 {
		return nil, fmt.Errorf("%s: it lists nobody", path)
	}
	roster.class = identity.NewRoster(people)
	return roster, nil
}

// People lists the class in the roster's order, with the IDs that Read gives them.
func (r *Roster) People() []marking.Person { return r.without(nil) }

func (r *Roster) without(present []identity.Person) (people []marking.Person) {
	seen := make([]bool, len(r.rows))
	for _, p := range present {
		if p.Row >= 0 {
			seen[p.Row] = true
		}
	}
	for row, p := range r.class.People {
		if !seen[row] {
			people = append(people, marking.Person{ID: p.Key(), Name: p.Name, Email: p.Address()})
		}
	}
	return people
}
