package workbook

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
)

// cell holds text, a number or neither. A formula's number is its cached value.
type cell struct {
	style    style
	text     string
	number   float64
	isNumber bool
	formula  string
}

func text(s string, look style) cell    { return cell{style: look, text: s} }
func number(x float64, look style) cell { return cell{style: look, number: x, isNumber: true} }
func count(n int) cell                  { return number(float64(n), wholeNumber) }
func points(x float64) cell             { return number(marking.Round(x), twoDecimals) }

// computedBy makes a number the cached value of a formula.
func (c cell) computedBy(formula string) cell {
	if c.isNumber {
		c.formula = formula
	}
	return c
}

func statistic(s marking.Statistic, look style) cell {
	if !s.Defined {
		return text("undefined", absent)
	}
	return number(s.Value, look)
}

// moment is a time as its own zone's clock showed it, or nothing if it is unknown.
func moment(t time.Time) cell {
	if t.IsZero() {
		return cell{style: dateAndTime}
	}
	const day, unixEpoch = 24 * 60 * 60, 25569 // spreadsheets count days from 30 December 1899
	_, offset := t.Zone()
	return number(unixEpoch+float64(t.Unix()+int64(offset))/day, dateAndTime)
}

// decimal writes points for a sentence or a formula.
func decimal(x float64) string { return strconv.FormatFloat(marking.Round(x), 'f', -1, 64) }

// columnName and cellName count from 0. They serve sheets whose size has been checked.
func columnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1)
	return name
}

func cellName(row, column int) string { return columnName(column) + strconv.Itoa(row+1) }

// appendXML adds the cell as SpreadsheetML.
func (c cell) appendXML(xml []byte, column string, row []byte, styleID int) []byte {
	xml = append(append(append(xml, `<c r="`...), column...), row...)
	xml = strconv.AppendInt(append(xml, `" s="`...), int64(styleID), 10)
	switch {
	case c.isNumber && !math.IsNaN(c.number) && !math.IsInf(c.number, 0):
		xml = append(xml, `">`...)
		if c.formula != "" {
			xml = append(appendEscaped(append(xml, "<f>"...), c.formula), "</f>"...)
		}
		xml = append(xml, "<v>"...)
		if whole := int64(c.number); float64(whole) == c.number {
			xml = strconv.AppendInt(xml, whole, 10)
		} else {
			xml = strconv.AppendFloat(xml, c.number, 'f', -1, 64)
		}
		return append(xml, "</v></c>"...)
	case c.text == "":
		return append(xml, `"/>`...)
	}
	xml = append(xml, `" t="inlineStr"><is><t`...)
	if c.text[0] <= ' ' || c.text[len(c.text)-1] <= ' ' || strings.Contains(c.text, "\n") {
		xml = append(xml, ` xml:space="preserve"`...)
	}
	return append(appendEscaped(append(xml, '>'), shortened(c.text, excelize.TotalCellChars)), "</t></is></c>"...)
}

// appendEscaped adds text as XML. What XML cannot hold becomes U+FFFD.
func appendEscaped(xml []byte, s string) []byte {
	for i, r := range s {
		switch {
		case r == '<':
			xml = append(xml, "&lt;"...)
		case r == '>':
			xml = append(xml, "&gt;"...)
		case r == '&':
			xml = append(xml, "&amp;"...)
		case r == '\r':
			xml = append(xml, "&#13;"...)
		case r == '_' && isCharacterCode(s[i:]):
			xml = append(xml, "_x005F_"...)
		case r < ' ' && r != '\n' && r != '\t', r == 0xFFFE, r == 0xFFFF:
			xml = utf8.AppendRune(xml, utf8.RuneError)
		default:
			xml = utf8.AppendRune(xml, r)
		}
	}
	return xml
}

// isCharacterCode reports whether s starts with what a spreadsheet would decode, such as _x000D_.
func isCharacterCode(s string) bool {
	if len(s) < 7 || s[1] != 'x' || s[6] != '_' {
		return false
	}
	_, err := strconv.ParseUint(s[2:6], 16, 16)
	return err == nil
}

// shortened cuts text to a number of UTF-16 units, as Excel counts it, ending with an ellipsis.
func shortened(s string, most int) string {
	if len(s) < most {
		return s
	}
	units := 0
	for i, r := range s {
		if units += utf16.RuneLen(r); units >= most {
			return s[:i] + "…"
		}
	}
	return s
}

// quoted is a student's text as it appears inside a sentence.
func quoted(answer string) string {
	return "“" + shortened(strings.Join(strings.Fields(answer), " "), 80) + "”"
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
