package workbook

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
)

// maxUnzipped is about eight times the workbook of 100,000 students and seven parts.
const maxUnzipped = 1 << 30

// ErrUnreadable is the fault of a file that is damaged, or is not a grade workbook at all.
var ErrUnreadable = errors.New("it is not a whole grade workbook")

// ReadRulings returns a ruling for each row of a grade workbook's Review
// sheet that has points or a comment. A row that was written with a ruling and has since been cleared
// gives one with neither, which withdraws it. Rows may have been sorted, filtered or deleted, and
// columns moved.
//
// The error matches ErrUnreadable if the file is damaged, unzips to more than 1 GiB or has no such sheet.
// Any other names a lost header, or every cell whose points are not a number from 0 to the row's maximum.
func ReadRulings(data []byte) ([]marking.Ruling, error) {
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, RawCellValue: true})
	if err != nil {
		return nil, fmt.Errorf("%w: it cannot be opened: %w", ErrUnreadable, err)
	}
	defer file.Close()
	if index, _ := file.GetSheetIndex(reviewName); index < 0 {
		return nil, fmt.Errorf("%w: it has no sheet named %s", ErrUnreadable, reviewName)
	}
	rows, err := file.GetRows(reviewName)
	if err == nil {
		// GetRows stops quietly at damage. Asking for one cell has the whole sheet parsed.
		_, err = file.GetCellValue(reviewName, "A1")
	}
	if err != nil {
		return nil, fmt.Errorf("%w: the %s sheet is damaged: %w", ErrUnreadable, reviewName, err)
	}
	r := reviewReader{file: file, rows: rows}
	first, err := r.findHeaders()
	if err != nil {
		return nil, err
	}
	var rulings []marking.Ruling
	for row := first; row < len(rows); row++ {
		if r.text(row, pointsHeader) != "" || r.text(row, commentHeader) != "" || r.text(row, ruledHeader) != "" {
			rulings = append(rulings, r.ruling(row))
		}
	}
	if len(r.faults) > 0 {
		return nil, errors.Join(r.faults...)
	}
	return rulings, nil
}

type reviewReader struct {
	file    *excelize.File
	rows    [][]string
	columns map[string]int // by header
	faults  []error
}

// findHeaders returns the first row under them. The instructor may have added rows above.
func (r *reviewReader) findHeaders() (int, error) {
	row := slices.IndexFunc(r.rows, func(cells []string) bool { return slices.Contains(cells, partHeader) })
	r.columns = map[string]int{}
	if row >= 0 {
		for column, header := range slices.Backward(r.rows[row]) {
			r.columns[strings.TrimSpace(header)] = column
		}
	}
	for _, header := range []string{partHeader, variantHeader, answerHeader, maxHeader, pointsHeader, commentHeader} {
		if _, found := r.columns[header]; !found {
			return 0, fmt.Errorf("the %s sheet has no column headed %q", reviewName, header)
		}
	}
	return row + 1, nil
}

func (r *reviewReader) text(row int, header string) string {
	if column, found := r.columns[header]; found && column < len(r.rows[row]) {
		return strings.TrimSpace(r.rows[row][column])
	}
	return ""
}

func (r *reviewReader) fault(row int, header, format string, args ...any) {
	r.faults = append(r.faults, fmt.Errorf("%s!%s: %s", reviewName, cellName(row, r.columns[header]), fmt.Sprintf(format, args...)))
}

func (r *reviewReader) ruling(row int) marking.Ruling {
	ruling := marking.Ruling{
		Part: r.text(row, partHeader), Variant: r.text(row, variantHeader), Answer: r.answer(row),
		Points: r.points(row), Comment: r.text(row, commentHeader),
	}
	if ruling.Part == "" {
		r.fault(row, partHeader, "the row has points or a comment but names no part")
	}
	return ruling
}

func (r *reviewReader) answer(row int) string {
	var exact []byte
	for i := 0; r.text(row, exactHeader(i)) != ""; i++ {
		var err error
		if exact, err = base64.StdEncoding.AppendDecode(exact, []byte(r.text(row, exactHeader(i)))); err != nil {
			r.fault(row, exactHeader(i), "the hidden copy of the answer has been changed")
		}
	}
	if exact != nil {
		return string(exact)
	}
	return r.text(row, answerHeader)
}

func (r *reviewReader) points(row int) *float64 {
	typed := r.text(row, pointsHeader)
	if typed == "" {
		return nil
	}
	points, err := strconv.ParseFloat(strings.Replace(typed, ",", ".", 1), 64)
	most, noMost := strconv.ParseFloat(r.text(row, maxHeader), 64)
	switch disguise := r.disguise(cellName(row, r.columns[pointsHeader])); {
	case disguise != "":
		r.fault(row, pointsHeader, "the cell holds %s; type the points as a plain number, such as 0.5", disguise)
	case err != nil || math.IsNaN(points) || math.IsInf(points, 0):
		r.fault(row, pointsHeader, "the points %q are not a number", shortened(typed, 40))
	case points < 0:
		r.fault(row, pointsHeader, "%s points is below 0", decimal(points))
	case noMost == nil && marking.Round(points) > marking.Round(most):
		r.fault(row, pointsHeader, "%s points is above the part's maximum of %s", decimal(points), decimal(most))
	}
	return &points
}

// disguise names what a cell shows if that is not the number stored in it: a spreadsheet keeps
// 50% as 0.5, TRUE as 1, and 1/2 as a date.
func (r *reviewReader) disguise(name string) string {
	if kind, _ := r.file.GetCellType(reviewName, name); kind == excelize.CellTypeBool {
		return "a truth value"
	}
	id, _ := r.file.GetCellStyle(reviewName, name)
	s, err := r.file.GetStyle(id)
	if err != nil {
		return ""
	}
	custom := ""
	if s.CustomNumFmt != nil {
		custom = strings.ToLower(*s.CustomNumFmt)
	}
	switch {
	case s.NumFmt == 9, s.NumFmt == 10, strings.HasSuffix(custom, "%"):
		return "a percentage"
	case s.NumFmt >= 14 && s.NumFmt <= 22, strings.Contains(custom, "mm"), strings.Contains(custom, "yy"):
		return "a date or a time"
	}
	return ""
}
