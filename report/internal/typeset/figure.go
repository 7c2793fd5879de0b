package typeset

import (
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/chart"
)

// lettering sets the labels of one figure. Each is measured before it is drawn, so it keeps their boxes.
type lettering struct {
	galley *Galley
	labels map[label]*box
}

type label struct {
	text working.Prose
	size float64
}

func (l lettering) set(text working.Prose, size float64) *box {
	b := l.labels[label{text, size}]
	if b == nil {
		b = new(l.galley.line(Prose(text), size))
		l.labels[label{text, size}] = b
	}
	return b
}

// Measure gives every label at least the height of a digit, so that a row of them shares a baseline.
func (l lettering) Measure(text working.Prose, size float64) (width, ascent, descent float64) {
	b := l.set(text, size)
	return b.width, max(b.ascent, 0.68*size), b.descent
}

func (l lettering) Append(ops []byte, text working.Prose, size, x, y float64) []byte {
	p := pen{ops: ops, fonts: &l.galley.drawn}
	p.draw(l.set(text, size), x, y, 0)
	return p.ops
}

// figure adds a plot or a diagram with its caption. One that cannot be drawn is left out, with a warning.
func (g *Galley) figure(block working.Block, caption working.Prose) {
	drawing, err := chart.Draw(block, g.width, lettering{g, map[label]*box{}})
	if err != nil {
		g.warn("a figure was left out: %v", err)
		return
	}
	for _, label := range drawing.Crowded {
		g.warn("a figure has no room for the label %q", label.Plain())
	}
	b := box{width: g.width}
	b.centre(within(box{width: drawing.Width, ascent: drawing.Height, path: drawing.Ops}, g.width, unlimited), 0)
	if caption != "" {
		b.descent = 3
		for _, line := range g.lines(Prose(caption), setting{smallSize, g.width * 0.88, textStyle}, balanced) {
			b.centre(line, -b.descent-line.ascent)
		}
	}
	s := &g.push([]box{b}, blockGap+1, free)[0]
	if _, s.figure = block.(working.Figure); caption != "" {
		s.before, s.after = captionedGap, captionedGap
	}
}
