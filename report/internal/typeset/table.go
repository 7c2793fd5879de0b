package typeset

import (
	"math"
	"slices"
	"strings"

	"github.com/polemark/polemark/problems/working"
)

// Table is a table with rules above, below and under its header.
type Table struct {
	Header []Text
	Rows   [][]Text // may be ragged
	Align  string   // l, c or r for each column; l where it says nothing
	// Listing makes it fill the width of the page, rules off its rows, and lets it run on to the next page.
	Listing bool
	Compact bool // in smaller type, with closer rows
}

// tableOf centres the columns that hold no sentences.
func tableOf(source working.Table) Table {
	var t Table
	var align []byte
	for _, title := range source.Header {
		t.Header = append(t.Header, Prose(title))
	}
	for _, row := range source.Rows {
		cells := make([]Text, len(row))
		for j, cell := range row {
			if j == len(align) {
				align = append(align, 'c')
			}
			if cells[j] = Prose(cell); len(cell) > 14 && (cell[0] != '$' || strings.Contains(string(cell), "$ ")) {
				align[j] = 'l'
			}
		}
		t.Rows = append(t.Rows, cells)
	}
	t.Align = string(align)
	return t
}

const cellPadding = 2.2 // above and below

// column is the width that a column would like, the least that it can do with, and the length of all its text.
type column struct{ natural, least, text float64 }

// Subheading adds a row across all the columns of a Listing. It gets a bookmark.
func (t *Table) Subheading(text Text) { t.Rows = append(t.Rows, []Text{text}) }

func (c *column) takeIn(pieces []piece) {
	line, word := 0.0, 0.0
	for i := range pieces {
		p := &pieces[i]
		if i == 0 || p.cost == forced {
			line = -p.gap
		}
		if i == 0 || p.cost < unbreakable {
			word = -p.gap
		}
		line, word = line+p.gap+p.width, word+p.gap+p.width
		c.natural, c.least, c.text = max(c.natural, line), max(c.least, word), c.text+p.gap+p.width
	}
}

func (t Table) spans(row []Text) bool { return t.Listing && len(row) == 1 }

// Table adds a table. Its text is wrapped, and then set smaller, until it fits.
func (g *Galley) Table(t Table) {
	rows := t.Rows
	if len(t.Header) > 0 {
		header := make([]Text, len(t.Header))
		for j, title := range t.Header {
			header[j] = title.Bold()
		}
		rows = append([][]Text{header}, rows...)
	}
	if len(rows) == 0 {
		return
	}
	var widths []float64
	var size, gap float64
	sizes := []float64{tableSize, 9, 8}
	if t.Compact {
		sizes = sizes[1:]
	}
	for _, size = range sizes {
		columns := g.measure(t, rows, size)
		gap = min(1.3*size, g.width/3/float64(len(columns)))
		var fits bool
		if widths, fits = share(columns, g.width-gap*float64(len(columns)), t.Listing); fits {
			break
		}
	}
	total := gap * float64(len(widths))
	for _, width := range widths {
		total += width
	}
	left := (g.width - total) / 2
	start := len(g.slabs)
	for i, row := range rows {
		strips := g.tableRow(t, row, widths, size, gap)
		heading := i == 0 && len(t.Header) > 0
		top, bottom := &strips[0], &strips[len(strips)-1]
		if t.spans(row) {
			shaded := moved(rule(total, top.height(), tint), 0, -top.descent)
			shaded.add(*top, -total)
			*top = shaded
		}
		if i == 0 {
			top.place(rule(total, 0.8, Black), 0, top.ascent+0.5)
		}
		switch {
		case i == len(rows)-1:
			bottom.place(rule(total, 0.8, Black), 0, -bottom.descent-1.3)
		case heading:
			bottom.place(rule(total, 0.45, Black), 0, -bottom.descent-0.45)
		case t.Listing && !t.spans(row):
			bottom.place(rule(total, 0.25, hairline), 0, -bottom.descent-0.25)
		}
		for _, strip := range strips {
			s := &g.push([]box{moved(strip, left, 0)}, 0, free)[0]
			if len(t.Header) > 0 {
				s.header = len(g.slabs) - 1 - start
			}
			if t.spans(row) {
				s.bookmark = row[0].plain()
			}
			if heading || t.spans(row) || i == len(rows)-2 {
				s.bond = strong
			} else if !t.Listing && i < len(rows)-1 {
				s.bond = weak
			}
		}
	}
	g.slabs[start].before, g.slabs[len(g.slabs)-1].after = blockGap, blockGap
	g.slabs[len(g.slabs)-1].bond = free
}

func (g *Galley) measure(t Table, rows [][]Text, size float64) []column {
	columns := make([]column, 1)
	for _, row := range rows {
		if t.spans(row) {
			continue
		}
		for j, cell := range row {
			if j == len(columns) {
				columns = append(columns, column{})
			}
			pieces := g.pieces(cell, setting{size, unlimited, displayStyle})
			columns[j].takeIn(pieces)
		}
	}
	return columns
}

// share divides room among columns, giving more to those with more text. It reports whether each has the least it needs.
func share(columns []column, room float64, fill bool) (widths []float64, fits bool) {
	widths = make([]float64, len(columns))
	total := func(width func(column) float64) (sum float64) {
		for j, c := range columns {
			widths[j] = width(c)
			sum += widths[j]
		}
		return sum
	}
	if spare := room - total(func(c column) float64 { return c.natural }); spare >= 0 {
		if fill {
			widths[slices.Index(widths, slices.Max(widths))] += spare
		}
		return widths, true
	}
	fits = total(func(c column) float64 { return c.least }) <= room
	capped := func(limit float64) float64 {
		return total(func(c column) float64 {
			if fits {
				return max(min(c.natural, limit*math.Sqrt(c.text)), c.least)
			}
			return min(c.least, limit)
		})
	}
	low, high := 0.0, room
	for high-low > slack/100 {
		if middle := (low + high) / 2; capped(middle) > room {
			high = middle
		} else {
			low = middle
		}
	}
	capped(low)
	return widths, fits
}

// tableRow sets a row as one strip, or as a strip for each line if it is too tall to move as one.
func (g *Galley) tableRow(t Table, row []Text, widths []float64, size, gap float64) []box {
	if t.spans(row) {
		widths, t.Align = []float64{g.width - gap}, ""
	}
	cells := make([][]box, len(row))
	tallest := 0.0
	x := gap / 2
	for j, cell := range row {
		// The least width of a column was measured with no limit, and a fraction keeps clear of its limit.
		s := setting{size, widths[j], displayStyle}
		pieces := g.pieces(cell, setting{size, unlimited, displayStyle})
		if slices.ContainsFunc(pieces, func(p piece) bool { return p.width > s.width+slack }) {
			pieces = g.pieces(cell, s)
		}
		height := 0.0
		for _, line := range broken(pieces, s.width, s.width, ragged) {
			shift := 0.0
			if j < len(t.Align) {
				shift = (widths[j] - line.width) * alignment(t.Align[j])
			}
			line = leaded(moved(line, x+shift, 0), size)
			line.spaced = j > 0
			cells[j], height = append(cells[j], line), height+line.height()
		}
		x, tallest = x+widths[j]+gap, max(tallest, height)
	}
	strips := make([]box, 1)
	for _, lines := range cells {
		if tallest <= g.height/3 {
			lines = []box{stacked(lines, 0)}
		}
		for i, line := range lines {
			if i == len(strips) {
				strips = append(strips, box{})
			}
			strips[i].place(line, 0, 0)
		}
	}
	padding := cellPadding
	if t.Compact {
		padding /= 3
	}
	strips[0].ascent += padding
	strips[len(strips)-1].descent += padding
	return strips
}
