package table

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// richText gathers the runs of a string. It keeps superscripts, without which 10² would read as 102.
type richText struct {
	text            []byte
	raised, reading bool // the run is a superscript; it is a phonetic guide
}

func (r *richText) start(e xml.StartElement) {
	switch e.Name.Local {
	case "r":
		r.raised = false
	case "vertAlign":
		r.raised = attribute(e, "val") == "superscript"
	case "rPh":
		r.reading = true
	}
}

func (r *richText) end(tag string, text []byte) {
	switch {
	case tag == "rPh":
		r.reading = false
	case tag != "t" || r.reading:
	case r.raised:
		r.text = append(r.text, Raised(string(text))...)
	default:
		r.text = append(r.text, text...)
	}
}

// Raised writes a superscript as an exponent.
func Raised(text string) string {
	switch text = Trim(text); {
	case text == "":
		return ""
	case len(text) == 1 && text[0] >= '0' && text[0] <= '9':
		return string([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[text[0]-'0'])
	}
	return "^(" + text + ")"
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// take returns the string and starts afresh.
func (r *richText) take() string {
	text := string(r.text)
	*r = richText{text: r.text[:0]}
	if strings.Contains(text, "_x") {
		text = escapedCharacter.ReplaceAllStringFunc(text, func(code string) string {
			n, _ := strconv.ParseUint(code[2:6], 16, 16)
			return string(rune(n))
		})
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	return Trim(text)
}

func (w *workbook) readStrings(part string) error {
	var rich richText
	return w.walk(part,
		func(e xml.StartElement) error { rich.start(e); return nil },
		func(tag string, text []byte) error {
			if rich.end(tag, text); tag == "si" {
				w.shared = append(w.shared, rich.take())
			}
			return nil
		})
}

// cell is a worksheet's cell as stored.
type cell struct{ reference, kind, style, value, formula string }

func (w *workbook) rows(part string) ([]Row, error) {
	var (
		rows []Row
		row  Row
		c    cell
		rich richText
	)
	start := func(e xml.StartElement) error {
		switch rich.start(e); e.Name.Local {
		case "row":
			row = Row{Line: row.Line + 1}
			if number := attribute(e, "r"); number != "" {
				n, err := strconv.Atoi(number)
				if err != nil || n < 1 || n > excelize.TotalRows {
					return fmt.Errorf("%q is not a row number", number)
				}
				row.Line = n
			}
		case "c":
			c = cell{reference: attribute(e, "r"), kind: attribute(e, "t"), style: attribute(e, "s")}
		}
		return nil
	}
	column := -1
	end := func(tag string, text []byte) (err error) {
		switch rich.end(tag, text); tag {
		case "v":
			c.value = string(text)
		case "f":
			c.formula = string(text)
		case "is":
			c.value = rich.take()
		case "c":
			column, err = w.place(&row, column+1, c)
		case "row":
			if column, err = -1, w.size.add(row); len(row.Cells) > 0 {
				rows = append(rows, row)
			}
		}
		return err
	}
	err := w.walk(part, start, end)
	return rows, err
}

// place puts a cell in its row and returns its column, which is next unless the cell names another.
func (w *workbook) place(row *Row, next int, c cell) (int, error) {
	column := next
	if c.reference != "" {
		n, _, err := excelize.CellNameToCoordinates(c.reference)
		if err != nil || n <= next {
			return 0, fmt.Errorf("row %d has a misplaced cell %q", row.Line, c.reference)
		}
		column = n - 1
	}
	text, doubt, err := w.shown(c)
	if err != nil {
		return 0, fmt.Errorf("row %d: %w", row.Line, err)
	}
	if text != "" {
		row.Cells = append(append(row.Cells, make([]string, column-len(row.Cells))...), text)
	}
	if doubt != "" {
		row.Odd = append(row.Odd, Oddity{column, doubt})
	}
	return column, nil
}

// typedAsFormula matches what a spreadsheet makes of -1+j2: a sum with the cell J2.
var typedAsFormula = regexp.MustCompile(`^[-+].*\b[A-Z]\d+\b`)

// shown returns a cell's text, and why it may not be what was typed.
func (w *workbook) shown(c cell) (text, doubt string, err error) {
	switch {
	case c.formula != "" && (c.kind == "e" || typedAsFormula.MatchString(c.formula)):
		return c.formula, MadeFormula, nil
	case c.formula != "" && c.value == "" && c.kind != "str":
		return "=" + c.formula, "", nil // never calculated
	case c.value == "":
		return "", "", nil
	}
	switch c.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || i < 0 || i >= len(w.shared) {
			return "", "", fmt.Errorf("there is no shared string %q", c.value)
		}
		return w.shared[i], "", nil
	case "b":
		return strconv.FormatBool(c.value == "1"), "", nil
	case "d":
		return c.value, MadeDate, nil
	case "", "n":
		return w.number(c)
	}
	return Trim(c.value), "", nil
}
