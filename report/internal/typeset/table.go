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

// The space above and below a row, and one that holds a fraction.
const cellPadding, tallPadding = 2.2, 3.6

// tallLine is the height, in ems, above which a line is taken to hold a fraction.
const tallLine = 1.5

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

func (t Table) spans(cells int) bool { return t.Listing && cells == 1 }

// cell is the text of a cell, and its pieces at the table's size with no limit on their width.
type cell struct {
	text   Text
	pieces []piece
}

// tablePlan is a table with its header as the first row, and the measures that make it fit.
type tablePlan struct {
	Table
	cells     [][]cell
	widths    []float64
	size, gap float64
}

// Table adds a table. Its text is wrapped, and then set smaller, until it fits.
func (g *Galley) Table(t Table) {
	p := g.planTable(t)
	if len(p.cells) == 0 {
		return
	}
	width := p.gap * float64(len(p.widths))
	for _, w := range p.widths {
		width += w
	}
	start, headed := len(g.slabs), len(t.Header) > 0
	for i, row := range p.cells {
		strips := g.tableRow(p, row)
		p.ruleOff(strips, i, width)
		for _, strip := range strips {
			s := &g.push([]box{moved(strip, (g.width-width)/2, 0)}, 0, free)[0]
			if headed {
				s.header = len(g.slabs) - 1 - start
			}
			switch {
			case t.spans(len(row)):
				s.bond, s.bookmark = strong, row[0].text.plain()
			case headed && i == 0, i == len(p.cells)-2:
				s.bond = strong
			case !t.Listing:
				s.bond = weak
			}
		}
	}
	last := &g.slabs[len(g.slabs)-1]
	g.slabs[start].before, last.after, last.bond = blockGap, blockGap, free
}

func (g *Galley) planTable(t Table) *tablePlan {
	p := &tablePlan{Table: t}
	rows := t.Rows
	if len(t.Header) > 0 {
		header := make([]Text, len(t.Header))
		for j, title := range t.Header {
			header[j] = title.Bold()
		}
		rows = append([][]Text{header}, rows...)
	}
	sizes := []float64{tableSize, 9, 8}
	if t.Compact {
		sizes = sizes[1:]
	}
	p.cells = make([][]cell, len(rows))
	for _, p.size = range sizes {
		columns := make([]column, 1)
		for i, row := range rows {
			p.cells[i] = make([]cell, len(row))
			for j, text := range row {
				p.cells[i][j] = cell{text, g.pieces(nil, text, setting{p.size, unlimited, displayStyle})}
				if j == len(columns) {
					columns = append(columns, column{})
				}
				if !t.spans(len(row)) {
					columns[j].takeIn(p.cells[i][j].pieces)
				}
			}
		}
		p.gap = min(1.3*p.size, g.width/3/float64(len(columns)))
		var fits bool
		if p.widths, fits = share(columns, g.width-p.gap*float64(len(columns)), t.Listing); fits {
			break
		}
	}
	return p
}

// ruleOff adds the rules and the shading of a row.
func (p *tablePlan) ruleOff(strips []box, row int, width float64) {
	top, bottom := &strips[0], &strips[len(strips)-1]
	spans := p.spans(len(p.cells[row]))
	if spans {
		shaded := moved(rule(width, top.height(), tint), 0, -top.descent)
		shaded.place(*top, 0, 0)
		*top = shaded
	}
	if row == 0 {
		top.place(rule(width, 0.8, Black), 0, top.ascent+0.5)
	}
	switch {
	case row == len(p.cells)-1:
		bottom.place(rule(width, 0.8, Black), 0, -bottom.descent-1.3)
	case row == 0 && len(p.Header) > 0:
		bottom.place(rule(width, 0.45, Black), 0, -bottom.descent-0.45)
	case p.Listing && !spans:
		bottom.place(rule(width, 0.25, hairline), 0, -bottom.descent-0.25)
	}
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
			// An empty column is a gutter, and takes what is spare.
			taker := slices.Index(widths, 0)
			if taker < 0 {
				taker = slices.Index(widths, slices.Max(widths))
			}
			widths[taker] += spare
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
func (g *Galley) tableRow(p *tablePlan, row []cell) []box {
	widths, align, size, gap := p.widths, p.Align, p.size, p.gap
	if p.spans(len(row)) {
		widths, align = []float64{g.width - gap}, ""
	}
	cells := make([][]box, len(row))
	tallest, between := 0.0, 0.0
	x := gap / 2
	for j, cell := range row {
		s := setting{size, widths[j], displayStyle}
		pieces := cell.pieces
		if slices.ContainsFunc(pieces, func(p piece) bool { return p.width > s.width+slack }) {
			pieces = g.pieces(nil, cell.text, s)
		}
		height := 0.0
		for _, line := range broken(pieces, s.width, s.width, ragged) {
			shift := 0.0
			if j < len(align) {
				shift = (widths[j] - line.width) * alignment(align[j])
			}
			if line.height() > tallLine*size {
				between = cellPadding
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
			lines = []box{stacked(lines, between)}
		}
		for i, line := range lines {
			if i == len(strips) {
				strips = append(strips, box{})
			}
			strips[i].place(line, 0, 0)
		}
	}
	padding := cellPadding
	if p.Compact {
		padding /= 3
	} else if between > 0 {
		padding = tallPadding
	}
	strips[0].ascent += padding
	strips[len(strips)-1].descent += padding
	return strips
}
