package typeset

import (
	"github.com/polemark/polemark/problems/working/notation"
	"github.com/polemark/polemark/report/internal/typeset/font"
)

func (c *compositor) fraction(n *notation.Node, s setting) box {
	em := s.em()
	if n.Size == notation.Large {
		s = s.at(displayStyle)
	} else if n.Size == notation.Small {
		s = s.at(max(s.level, textStyle))
	}
	inner := s.at(s.level + 1).narrowed(2.2)
	num, den := c.row(n.Body, inner), c.row(n.Other, inner)
	up, down, clear := 0.43*em, 0.36*em, 0.07*em
	if s.level == displayStyle {
		up, down, clear = 0.66*em, 0.66*em, 0.13*em
	}
	thickness, margin := ruleThickness*em, 0.1*em
	bar := font.Axis*em - thickness/2
	length := max(num.width, den.width) + 0.14*em
	b := box{width: length + 2*margin, kids: make([]box, 0, 3), tall: true}
	b.centre(num, max(up, bar+thickness+clear+num.descent))
	b.centre(den, -max(down, den.ascent+clear-bar))
	b.centre(rule(length, thickness, 0), bar)
	return b
}

func (c *compositor) root(n *notation.Node, s setting) box {
	em := s.em()
	body := c.row(n.Body, s.narrowed(1))
	top, bottom := max(body.ascent, 0.62*em)+0.17*em, max(body.descent, 0.06*em)+0.04*em
	sign, inset := radical(body.width+0.1*em, top+bottom, em)
	var b box
	x := 0.0
	if len(n.Other) > 0 {
		index := c.row(n.Other, s.at(scriptScriptStyle))
		b.place(index, 0, 0.6*(top+bottom)-bottom+index.descent)
		x = max(index.width-0.3*em, 0)
	}
	b.place(sign, x, -bottom)
	b.place(c.unseen("√", em), x, 0)
	b.place(body, x+inset+0.04*em, 0)
	b.width += 0.06 * em
	return b
}

func (c *compositor) accent(n *notation.Node, s setting) box {
	em := s.em()
	body := c.row(n.Body, s)
	b := moved(body, 0, 0)
	switch n.Text {
	case "‾":
		b.place(rule(max(body.width-0.08*em, 0), ruleThickness*em, 0), 0.08*em, body.ascent+0.11*em)
	case "_":
		b.place(rule(body.width, ruleThickness*em, 0), 0, -body.descent-0.15*em)
	default:
		size := em
		if n.Text == "→" {
			size /= 2
		}
		mark := c.glyphs(n.Text, font.Roman, size)
		bottom := c.library.Glyph(font.Roman, []rune(n.Text)[0]).Bottom * size
		mark.descent = -bottom
		b.place(mark, (body.width-mark.width)/2+0.07*em, body.ascent+0.07*em-bottom)
	}
	return b
}

// grid sets a matrix, a list of cases or aligned equations.
func (c *compositor) grid(n *notation.Node, s setting) box {
	em, columns, inner := s.em(), n.Text, s.at(max(s.level, textStyle))
	aligned := columns == notation.Aligned
	if aligned {
		columns, inner = "rl", s
	}
	var widths []float64
	cells := make([][]box, len(n.Cells))
	for i, row := range n.Cells {
		for j, cell := range notation.Split(row, notation.Tab) {
			b := c.row(cell, inner.narrowed(2))
			if aligned && j%2 == 1 && len(cell) > 0 {
				b = moved(b, s.between(notation.Ordinary, cell[0].Class), 0)
			}
			if j == len(widths) {
				widths = append(widths, 0)
			}
			cells[i], widths[j] = append(cells[i], b), max(widths[j], b.width)
		}
	}
	rows := make([]box, len(cells))
	for i, row := range cells {
		rows[i] = box{ascent: 0.74 * em, descent: 0.24 * em}
		x := 0.12 * em
		for j, cell := range row {
			rows[i].place(cell, x+(widths[j]-cell.width)*alignment(columns[j%len(columns)]), 0)
			if x += widths[j]; !aligned || j%2 == 1 {
				x += em
			}
		}
	}
	b := onAxis(within(stacked(rows, 0.25*em), s.narrowed(2).width, unlimited), em)
	b.width += 0.12 * em
	return b
}

// alignment is the share of a column's spare width that goes before its content.
func alignment(letter byte) float64 {
	switch letter {
	case 'c':
		return 0.5
	case 'r':
		return 1
	}
	return 0
}
