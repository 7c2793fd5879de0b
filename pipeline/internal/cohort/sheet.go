package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/bulk"
	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/stamp"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// notAnswers is the error for a sheet that is about something else.
type notAnswers struct{ error }

// sheets reads every sheet of a file that holds answers.
func (r *reader) sheets(o origin, sheets []table.Sheet) error {
	var unread []string
	var why error // of the first of them
	for _, sheet := range sheets {
		if sheet.Hidden || len(sheet.Rows) == 0 {
			unread = append(unread, sheet.Name)
			continue
		}
		within := o
		if len(sheets) > 1 {
			within.place += "[" + sheet.Name + "]"
		}
		err := r.sheet(within, sheet)
		if _, other := errors.AsType[notAnswers](err); other {
			unread, why = append(unread, sheet.Name), cmp.Or(why, err)
		} else if err != nil {
			r.failures = append(r.failures, failure{within, err})
		}
	}
	if len(unread) == len(sheets) {
		return cmp.Or(why, errors.New("it has no visible rows"))
	}
	// The blank form has its own sheet of instructions, of which nobody needs telling for each student.
	if len(unread) > 0 && !o.found {
		r.tell(Note, o.at(0), "sheets ignored: %s", quoteAll(unread))
	}
	return nil
}

// grid is a header and the rows under it.
type grid struct {
	*header.Header
	origin
	line      int // of the header
	rows      []table.Row
	delimited bool
	width     int // of a row in which nothing has shifted
	clock     *clock
}

func (r *reader) sheet(o origin, sheet table.Sheet) error {
	if sheet.Header < 0 {
		return notAnswers{fmt.Errorf("it has no header row with columns such as student and %s", r.example())}
	}
	if entries, ok := r.vertical(sheet); ok {
		return r.form(o, entries)
	}
	// Exports that were pasted one under another each keep their own header.
	rows, empty := sheet.Rows[sheet.Header:], true
	for len(rows) > 0 {
		end := 1
		for end < len(rows) && !r.repeatsHeader(rows[end].Cells, rows[0].Cells) {
			end++
		}
		if end > 1 {
			if err := r.section(o, rows[:end], sheet.Delimited); err != nil {
				return err
			}
			empty = false
		}
		rows = rows[end:]
	}
	if empty {
		return notAnswers{errors.New("it has a header and no rows")}
	}
	if sheet.Header > 0 {
		r.tell(Note, o.at(sheet.Rows[0].Line), "the rows above the header on line %d are ignored", sheet.Rows[sheet.Header].Line)
	}
	return nil
}

func (r *reader) repeatsHeader(cells, head []string) bool {
	return strings.EqualFold(cells[0], head[0]) && (slices.Equal(cells, head) || head[0] != "" && r.score(cells) >= r.score(head))
}

func (r *reader) section(o origin, rows []table.Row, delimited bool) error {
	head, rows := rows[0], rows[1:]
	if len(head.Cells)*len(rows) > table.MaxCells { // short rows cost as much work as full ones
		return fmt.Errorf("its rows and columns make more than %d cells, which is the limit", table.MaxCells)
	}
	g := &grid{origin: o, line: head.Line, rows: rows, delimited: delimited, width: usualWidth(head, rows)}
	g.Header = header.Read(head.Cells, rows, r.fixedRoles(head.Cells))
	g.clock = r.clock(func() stamp.Order { return provenOrder(g.Header, rows) })
	if err := g.keepOwnRows(); err != nil {
		return err
	}
	if g.Has(header.Part) && g.Has(header.Answer) {
		return r.long(g)
	}
	return r.wide(g)
}

// keepOwnRows holds a table that came through an LMS to its sender's rows, or one student could hand in for
// others. They may have filled in one row of the whole class's blank form.
func (g *grid) keepOwnRows() error {
	several := func(rows []table.Row) bool {
		return slices.ContainsFunc(rows, func(row table.Row) bool { return g.Identity(row).Contradicts(g.Identity(rows[0])) })
	}
	if g.entry.Bundle == "" || !several(g.rows) {
		return nil
	}
	filled := slices.DeleteFunc(slices.Clone(g.rows), func(row table.Row) bool {
		return !slices.ContainsFunc(g.Columns(header.Other), func(column int) bool { return row.Cell(column) != "" })
	})
	switch {
	case !g.found: // the instructor named it, so its name only looks like an LMS's
		g.entry = bulk.Entry{}
	case len(filled) == 0 || several(filled):
		return errors.New("it is named as an LMS names one student's file, but lists several; if it is the class's table, rename it")
	default:
		g.rows = filled
	}
	return nil
}

// usualWidth is the header's, unless most rows end in the same number of spare separators.
func usualWidth(head table.Row, rows []table.Row) int {
	counts := map[int]int{}
	for _, row := range rows {
		if n := len(row.Cells); n > len(head.Cells) && row.Cells[len(head.Cells)] == "" {
			if counts[n]++; 2*counts[n] > len(rows) {
				return n
			}
		}
	}
	return len(head.Cells)
}
