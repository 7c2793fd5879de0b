// Package table reads CSV, TSV and XLSX files into rows of text, whatever their encoding or separator.
package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// The limits on one table.
const (
	MaxRows    = 1_000_000 // a long table has a row for each answer
	MaxColumns = 4096
	MaxCells   = 20_000_000
	// headerRows is how far down the header may be, not counting blank rows.
	headerRows = 30
)

// Sheet is one table, without its blank rows.
type Sheet struct {
	Name      string // of a worksheet; empty for a text file
	Hidden    bool
	Delimited bool // it came from text, where a stray separator shifts cells
	Rows      []Row
	Header    int // the index of the row that is most like a header, or -1
}

// Row is one row of trimmed cells.
type Row struct {
	Line  int // where it starts, from 1
	Cells []string
	Odd   []Oddity
}

// Oddity marks a cell whose text may not be what was typed.
type Oddity struct {
	Column int
	Why    string // a sentence, which the student sees
}

// Cell returns the text in a column, which may be absent or negative.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Doubt says why a cell may not be what was typed, or nothing.
func (r Row) Doubt(column int) string {
	for _, odd := range r.Odd {
		if odd.Column == column {
			return odd.Why
		}
	}
	return ""
}

func (r Row) blank() bool {
	return !slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" })
}

// Score counts the cells of a row that are headers that the caller knows.
type Score func(cells []string) int

// Read reads the sheets of a workbook, or the one table of a text file.
func Read(data []byte, score Score) ([]Sheet, error) {
	if IsZip(data) {
		return readWorkbook(data, score)
	}
	text, err := Decode(data)
	if err != nil {
		return nil, err
	}
	sheet, err := Split(text, Sniff(text, score).Separator, score)
	return []Sheet{sheet}, err
}

// findHeader returns the first of the top rows with the best score, or -1.
func findHeader(rows []Row, score Score) (index, best int) {
	index = -1
	for i, row := range rows[:min(len(rows), headerRows)] {
		if n := score(row.Cells); n > best {
			index, best = i, n
		}
	}
	return index, best
}

// Trim removes spaces, and the invisible characters that come with pasted text, from both ends.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
	})
}

// size counts a table against the limits as it is read.
type size struct{ rows, cells, bytes int }

func (s *size) add(row Row) error {
	s.rows++
	s.cells += len(row.Cells)
	for _, cell := range row.Cells {
		s.bytes += len(cell)
	}
	return s.check(row)
}

func (s *size) check(row Row) error {
	switch {
	case len(row.Cells) > MaxColumns:
		return fmt.Errorf("row %d has more than %d columns, which is the limit", row.Line, MaxColumns)
	case s.rows > MaxRows:
		return fmt.Errorf("it has more than %d rows, which is the limit", MaxRows)
	case s.cells > MaxCells:
		return fmt.Errorf("it has more than %d cells, which is the limit", MaxCells)
	case s.bytes > MaxWorkbookBytes: // a workbook stores a repeated text once
		return fmt.Errorf("it holds more than %d MB of text, which is the limit", MaxWorkbookBytes>>20)
	}
	return nil
}
