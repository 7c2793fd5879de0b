// Package workbook writes a class's grades and blank answer forms as Excel workbooks, and reads
// back what the instructor typed in the Review sheet. The same input always gives the same bytes.
package workbook

import (
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// Write writes the grade workbook, with the sheets Summary, Marks, Answers, Review, Items and Key.
// stats must be marking.Summarise(class). Totals are formulas that carry their values, and text
// is never stored as a formula or a number. A class too large for a sheet is an error.
func Write(w io.Writer, class *marking.Class, stats *marking.Statistics) error {
	parts := partsOf(class.Paper)
	for _, student := range class.Students {
		if len(student.Marks) != len(parts) {
			return fmt.Errorf("student %q has %d marks for %d parts", student.ID, len(student.Marks), len(parts))
		}
	}
	return writeBook(w, class.Paper.Title,
		summarySheet(class, stats), marksSheet(class, parts), answersSheet(class, parts),
		reviewSheet(class, parts), itemsSheet(stats, parts), keySheet(class.Paper, parts))
}

// part is one asked part with the problem that asks it.
type part struct {
	working.Part
	label   string
	problem *working.Problem
}

func partsOf(paper *working.Paper) []part {
	var parts []part
	for _, problem := range paper.Problems {
		for _, p := range problem.Parts {
			parts = append(parts, part{p, problem.Label(p), problem})
		}
	}
	return parts
}

// sheet is a worksheet waiting to be written.
type sheet struct {
	name   string
	rows   int
	widths []float64                  // of the columns, in digits
	cell   func(row, column int) cell // both count from 0
	// dress sets up the rest: panes, filters, charts and printing.
	dress func(b *book) error
}

// book is a workbook with all but its cells, which excelize is too slow to take; see archive.go.
type book struct {
	*excelize.File
	styleIDs [styleCount]int
}

func writeBook(w io.Writer, title string, sheets ...sheet) error {
	b := &book{File: excelize.NewFile()}
	defer b.Close()
	if err := b.SetDocProps(&excelize.DocProperties{Title: title, Creator: "Polemark"}); err != nil {
		return err
	}
	if err := b.addStyles(); err != nil {
		return err
	}
	for i, s := range sheets {
		if err := b.addSheet(s, i == 0); err != nil {
			return fmt.Errorf("sheet %s: %w", s.name, err)
		}
	}
	return b.save(w, sheets)
}

func (b *book) addSheet(s sheet, first bool) (err error) {
	if s.rows > excelize.TotalRows || len(s.widths) > excelize.MaxColumns {
		return fmt.Errorf("%d rows by %d columns is more than a sheet can hold", s.rows, len(s.widths))
	}
	if first {
		err = b.SetSheetName(b.GetSheetName(0), s.name)
	} else {
		_, err = b.NewSheet(s.name)
	}
	if err != nil {
		return err
	}
	for i, width := range s.widths {
		err = errors.Join(err, b.SetColWidth(s.name, columnName(i), columnName(i), width))
	}
	return errors.Join(err, b.SetSheetDimension(s.name, "A1:"+cellName(s.rows-1, len(s.widths)-1)), s.dress(b))
}
