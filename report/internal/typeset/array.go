package typeset

import (
	"fmt"
	"slices"

	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/typeset/font"
)

// arrayPlan is a Routh or Jury table set at one size.
type arrayPlan struct {
	size    float64
	cells   [][]box // the header, if any, and then the rows; each starts with its label
	sources [][]working.Math
	widths  []float64
	signs   float64 // the width of the signs and their marks
	further bool    // it holds columns that the table above had no room for
}

// The room that the notes beside an array have at least, and the gap before them.
const noteWidth, noteGap = 84, 10

func (p *arrayPlan) gap() float64 { return 1.5*p.size - 3*(tableSize-p.size) }

func (p *arrayPlan) measure() (total float64) {
	clear(p.widths)
	for _, row := range p.cells {
		for j := range row {
			p.widths[j] = max(p.widths[j], row[j].width)
		}
	}
	for _, width := range p.widths {
		total += width + p.gap()
	}
	return total + p.signs
}

func (g *Galley) planArray(a working.Array, size float64) *arrayPlan {
	p := &arrayPlan{size: size}
	if len(a.Header) > 0 {
		p.sources = append(p.sources, append([]working.Math{""}, a.Header...))
	}
	for _, row := range a.Rows {
		p.sources = append(p.sources, append([]working.Math{row.Label}, row.Cells...))
		if row.SignChange {
			p.signs = 28 + g.changeLabel().width
		} else if row.Sign != 0 {
			p.signs = max(p.signs, 18)
		}
	}
	columns := 2
	for _, sources := range p.sources {
		row := make([]box, len(sources))
		for j, source := range sources {
			row[j] = g.row(g.parse(source), setting{size, unlimited, displayStyle})
		}
		p.cells, columns = append(p.cells, row), max(columns, len(row))
	}
	p.widths = make([]float64, columns)
	return p
}

func (g *Galley) changeLabel() box { return g.line(Plain("change").Italic().In(Red), 8) }

// array adds a Routh or Jury table. To fit, it is set smaller, then its notes go underneath,
// then its widest entries are given names and written out below it, and then its last columns follow on their own.
func (g *Galley) array(a working.Array) {
	if len(a.Rows) == 0 {
		return
	}
	notes := 0.0
	for _, row := range a.Rows {
		if row.Note != "" {
			notes = max(notes, g.line(Prose(row.Note), smallSize-0.5).width+noteGap+slack)
		}
	}
	var p *arrayPlan
	for _, size := range []float64{bodySize - 0.5, 9.5, 8.5} {
		if p = g.planArray(a, size); p.measure()+min(notes, noteWidth+noteGap) <= g.width {
			break
		}
	}
	named := g.nameWidest(p)
	rest := p.cut(g.width)
	if spare := g.width - p.measure(); spare >= min(notes, noteWidth+noteGap) {
		g.arrayRows(a, p, min(notes, spare))
	} else {
		g.arrayRows(a, p, 0)
		for _, row := range a.Rows {
			if row.Note != "" {
				g.Keep()
				g.Note(Prose("Row " + row.Label.Inline() + ": " + row.Note))
			}
		}
	}
	for rest != nil {
		p, rest = rest, rest.cut(g.width)
		g.Note(Plain("The rows continue:").Italic())
		g.Keep()
		g.arrayRows(a, p, 0)
	}
	if len(named) > 0 {
		g.Keep()
		g.Paragraph(Plain("where"))
		g.Keep()
		g.formula(named)
	}
}

// cut leaves p with the columns that fit a width, and returns a plan of the others, or nil if there are none.
func (p *arrayPlan) cut(width float64) *arrayPlan {
	total, keep := p.measure(), len(p.widths)
	for ; total > width && keep > 2; keep-- {
		total -= p.widths[keep-1] + p.gap()
	}
	if keep == len(p.widths) {
		return nil
	}
	rest := &arrayPlan{size: p.size, widths: make([]float64, len(p.widths)-keep+1), further: true}
	for i, row := range p.cells {
		end := min(keep, len(row))
		p.cells[i], rest.cells = row[:end], append(rest.cells, slices.Concat(row[:1], row[end:]))
	}
	p.widths = p.widths[:keep]
	return rest
}

// nameWidest replaces entries by names, the widest first, until the array fits. It returns their definitions.
func (g *Galley) nameWidest(p *arrayPlan) (definitions []working.Math) {
	name := func(n int) working.Math { return working.Math(fmt.Sprintf("X_{%d}", n)) }
	set := func(n int) box { return g.row(g.parse(name(n)), setting{p.size, unlimited, displayStyle}) }
	standIn := set(99)
	var places [][2]int
	for p.measure() > g.width {
		j := 1 + slices.Index(p.widths[1:], slices.Max(p.widths[1:]))
		if p.widths[j] <= 3*standIn.width {
			break
		}
		i := slices.IndexFunc(p.cells, func(row []box) bool { return j < len(row) && row[j].width == p.widths[j] })
		p.cells[i][j], places = standIn, append(places, [2]int{i, j})
	}
	slices.SortFunc(places, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	var entries []working.Math
	for _, at := range places {
		entry := p.sources[at[0]][at[1]]
		if !slices.Contains(entries, entry) {
			entries = append(entries, entry)
			definitions = append(definitions, name(len(entries))+" &= "+entry)
		}
		p.cells[at[0]][at[1]] = set(slices.Index(entries, entry) + 1)
	}
	return definitions
}

// arrayRows adds the rows, with room of the given width for their notes.
func (g *Galley) arrayRows(a working.Array, p *arrayPlan, notes float64) {
	width, gap := p.measure(), p.gap()
	labels := p.widths[0] + gap
	strips := make([]box, len(p.cells))
	headers := len(p.cells) - len(a.Rows)
	for i, cells := range p.cells {
		var row working.ArrayRow
		if i >= headers {
			row = a.Rows[i-headers]
		}
		if p.further {
			row = working.ArrayRow{Replaced: row.Replaced}
		}
		content := leaded(box{}, p.size)
		x := gap / 2
		for j, cell := range cells {
			if cell.spaced = j > 0; row.Replaced && j > 0 {
				cell.colour = Grey
			}
			content.place(cell, x+(p.widths[j]-cell.width)/2, 0)
			x += p.widths[j] + gap
		}
		if row.Sign != 0 {
			sign := "+"
			if row.Sign < 0 {
				sign = "−"
			}
			content.place(g.glyphs(sign, font.Bold, p.size), width-p.signs+9, 0)
		}
		if row.Note != "" && notes > 0 {
			note := stacked(g.lines(Prose(row.Note).In(Grey), setting{smallSize - 0.5, notes - noteGap, textStyle}, ragged), -1.5)
			content.place(note, width+noteGap, 0)
		}
		padding := cellPadding
		if content.height() > tallLine*p.size {
			padding = tallPadding
		}
		content.ascent, content.descent = content.ascent+padding, content.descent+padding
		strip := &strips[i]
		if i < headers {
			strip.place(rule(width-p.signs, 0.5, Black), 0, 0.5-content.descent)
		} else if !p.further {
			strip.place(rule(p.widths[1]+gap, content.height(), tint), labels, -content.descent)
		}
		strip.place(rule(0.5, content.height(), Black), labels-0.5, -content.descent)
		strip.place(content, 0, 0)
		if row.SignChange && i > headers {
			g.markChange(strip, width-p.signs+18, strip.ascent+strips[i-1].descent, p.size)
		}
	}
	for p.further && len(p.cells[len(strips)-1]) == 1 {
		strips = strips[:len(strips)-1]
	}
	for i := range strips {
		strips[i] = moved(strips[i], (g.width-width-notes)/2, 0)
	}
	g.push(strips, blockGap, weak)
}

// markChange draws an arrow to a row's sign from that of the row above, which is higher by rise.
func (g *Galley) markChange(strip *box, x, rise, size float64) {
	ascent := strip.ascent
	arrow := turn(rise - 3)
	arrow.colour = Red
	strip.place(arrow, x, font.Axis*size+1.5)
	strip.place(g.changeLabel(), x+arrow.width+1.5, min(font.Axis*size+rise/2-2, ascent+2))
	strip.ascent = ascent
}
