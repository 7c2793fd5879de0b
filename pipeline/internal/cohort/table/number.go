package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// The doubts about what a spreadsheet has done to a cell.
const (
	MadeDate    = "A spreadsheet turned this into a date or a time, and what was typed is lost."
	MadeFormula = "A spreadsheet took this for a formula, and may have changed it."
)

// numberFormat is as much of a cell's format as changes its meaning.
type numberFormat struct {
	date, percent bool
	digits        int // zeros pad a whole number to this width, as in 007
}

func (w *workbook) readStyles(part string) error {
	var styles struct {
		Custom []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := w.decode(part, &styles); err != nil {
		return err
	}
	custom := map[int]numberFormat{}
	for _, f := range styles.Custom {
		custom[f.ID] = customFormat(f.Code)
	}
	for _, style := range styles.Cells {
		format, ok := custom[style.Format]
		if !ok {
			format = builtInFormat(style.Format)
		}
		w.formats = append(w.formats, format)
	}
	return nil
}

// builtInFormat knows the numbered formats of ECMA-376, the East Asian and Thai dates among them.
func builtInFormat(id int) numberFormat {
	within := func(low, high int) bool { return low <= id && id <= high }
	return numberFormat{
		percent: within(9, 10) || within(67, 68),
		date:    within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) || within(71, 81),
	}
}

// formatLiteral matches the parts of a format code that are only displayed: "dB", \s, _), [Red].
var formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)

func customFormat(code string) numberFormat {
	code = strings.ToLower(formatLiteral.ReplaceAllString(code, ""))
	format := numberFormat{date: strings.ContainsAny(code, "dmyhs"), percent: strings.Contains(code, "%")}
	if strings.Trim(code, "0") == "" {
		format.digits = min(len(code), 30)
	}
	return format
}

// number writes a numeric cell with all its digits, however few the format shows.
func (w *workbook) number(c cell) (text, doubt string, err error) {
	value, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	if err != nil {
		return "", "", fmt.Errorf("%q is not a number", c.value)
	}
	var format numberFormat
	if style, _ := strconv.Atoi(c.style); style >= 0 && style < len(w.formats) {
		format = w.formats[style]
	}
	switch {
	case format.date:
		when, err := excelize.ExcelDateToTime(value, w.from1904)
		if err != nil {
			return decimal(value), MadeDate, nil
		}
		return when.Round(time.Second).Format(time.DateTime), MadeDate, nil
	case format.percent:
		return decimal(100*value) + "%", "", nil
	case value >= 0 && value < 1e18 && value == math.Trunc(value):
		return fmt.Sprintf("%0*d", format.digits, int64(value)), "", nil
	}
	return decimal(value), "", nil
}

// decimal keeps the 15 digits that a spreadsheet does, so that 0.163 × 100 is 16.3.
func decimal(value float64) string {
	text := strconv.FormatFloat(value, 'g', 15, 64)
	if size := math.Abs(value); size < 1e-9 || size >= 1e15 {
		return text
	}
	rounded, _ := strconv.ParseFloat(text, 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
