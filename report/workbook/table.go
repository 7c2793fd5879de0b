package workbook

import (
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"
)

// table is a sheet with one header row, and a row under it for each of some things.
type table struct {
	name    string
	rows    int
	columns []column
	frozen  int // how many columns stay in view
}

type column struct {
	header string
	cell   func(row int) cell // the first row under the header is 0
	least  float64            // width, for a column to type in
	most   float64            // width, if not widestColumn
	hidden bool
}

// What a page holds across, in digits.
const portraitWidth, landscapeWidth = 105, 145

// sheet gives the table a frozen header, filters, fitted widths and a print set-up.
func (t table) sheet(extras ...func(*book) error) sheet {
	headers, widths := make([]cell, len(t.columns)), make([]float64, len(t.columns))
	for i, c := range t.columns {
		headers[i] = text(c.header, header)
		if t.rows > 0 && looks[c.cell(0).style].align == "right" {
			headers[i].style = numberHeader
		}
		if !c.hidden {
			widths[i] = c.fittedWidth(t.rows)
		}
	}
	return sheet{
		name: t.name, rows: t.rows + 1, widths: widths,
		cell: func(row, column int) cell {
			if row == 0 {
				return headers[column]
			}
			return t.columns[column].cell(row - 1)
		},
		dress: func(b *book) error {
			err := t.dress(b, widths)
			for _, extra := range extras {
				err = errors.Join(err, extra(b))
			}
			return err
		},
	}
}

func (t table) dress(b *book, widths []float64) error {
	var err error
	across := 0.0
	for i, c := range t.columns {
		if c.hidden {
			err = errors.Join(err, b.SetColVisible(t.name, columnName(i), false))
		}
		across += widths[i]
	}
	corner := cellName(1, t.frozen)
	return errors.Join(err,
		b.SetPanes(t.name, &excelize.Panes{
			Freeze: true, XSplit: t.frozen, YSplit: 1, TopLeftCell: corner, ActivePane: "bottomRight",
			Selection: []excelize.Selection{{SQRef: corner, ActiveCell: corner, Pane: "bottomRight"}},
		}),
		// Hidden columns are inside the filter too, so that they are sorted with their rows.
		b.AutoFilter(t.name, "A1:"+cellName(t.rows, len(t.columns)-1), nil),
		b.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", Scope: t.name,
			RefersTo: fmt.Sprintf("'%[1]s'!$A:$%[2]s,'%[1]s'!$1:$1", t.name, columnName(t.frozen-1)),
		}),
		b.setUpPrinting(t.name, across))
}

// setUpPrinting fits a sheet of some width to as few pages across as leave it readable.
func (b *book) setUpPrinting(name string, across float64) error {
	orientation := "portrait"
	if across > portraitWidth {
		orientation = "landscape"
	}
	const smallest = 0.6
	pages := 1 + int(across*smallest/landscapeWidth)
	return errors.Join(
		b.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: &orientation, FitToWidth: &pages, FitToHeight: new(0)}),
		b.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{
			Left: new(0.5), Right: new(0.5), Top: new(0.6), Bottom: new(0.75), Header: new(0.3), Footer: new(0.35),
		}),
		b.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RPage &P of &N"}))
}
