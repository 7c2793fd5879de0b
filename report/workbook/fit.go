package workbook

import (
	"cmp"
	"math"
	"strings"

	"golang.org/x/text/width"
)

const widestColumn = 44 // in digits; longer text wraps

// fittedWidth suits the header with its filter button, and a sample of the cells.
func (c column) fittedWidth(rows int) float64 {
	const sample, button, margin = 2000, 2, 2
	widest, most := max(c.least, widestLine(c.header)+button), cmp.Or(c.most, widestColumn)
	for row := 0; row < rows && widest < most; row += 1 + rows/sample {
		switch value := c.cell(row); {
		case value.style == dateAndTime:
			widest = max(widest, textWidth("2000-01-01 00:00"))
		case value.isNumber:
			widest = max(widest, textWidth("1000.00"))
		default:
			widest = max(widest, widestLine(value.text))
		}
	}
	return min(math.Ceil(widest)+margin, most)
}

func widestLine(s string) float64 {
	widest := 0.0
	for line := range strings.SplitSeq(s, "\n") {
		widest = max(widest, textWidth(line))
	}
	return widest
}

// textWidth estimates the width of one line, in digits.
func textWidth(line string) float64 {
	sum := 0.0
	for _, r := range line {
		switch {
		case r >= 'A' && r <= 'Z', r == 'm', r == 'w', r == '@':
			sum += 1.3
		case r == ' ', r == '.', r == ',', r == 'i', r == 'l', r == 't':
			sum += 0.5
		case r > 0x1000 && width.LookupRune(r).Kind() == width.EastAsianWide:
			sum += 2
		default:
			sum++
		}
	}
	return sum
}

// rowHeight is the height in points that a row's wrapped text needs. LibreOffice does not work it
// out on opening a workbook.
func rowHeight(cells []cell, widths []float64) int {
	const lineHeight, padding, mostLines = 13, 3, 12
	most := 1
	for i, c := range cells {
		if c.style == title {
			return 2 * lineHeight
		}
		if c.text == "" || !looks[c.style].wrap || widths[i] == 0 {
			continue
		}
		lines := 0
		for line := range strings.SplitSeq(c.text, "\n") {
			lines += 1 + int(textWidth(line)/(widths[i]-1.5))
		}
		most = max(most, lines)
	}
	return min(most, mostLines)*lineHeight + padding
}
