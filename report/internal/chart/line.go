package chart

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/polemark/polemark/problems/working"
)

// numberLine draws the stops evenly, with a heavy bar and shading over each picked stretch.
func (s *sheet) numberLine(l working.Line) {
	picked := l.Picked
	bounded := l.FromFirst && len(l.Stops) > 0
	if bounded {
		picked = picked[1:]
	}
	names := max(s.measure(l.Inside, axisSize).width, s.measure(l.Outside, axisSize).width)
	stretch, ascent := max(names+14, min(130, 340/vg.Length(len(picked)))), vg.Length(0)
	if len(picked) == 1 {
		stretch = max(stretch, 240)
	}
	for _, stop := range l.Stops {
		e := s.measure(displayed(stop), diagramSize)
		stretch, ascent = max(stretch, e.width+12), max(ascent, e.ascent)
	}
	for i, isPicked := range picked {
		left, right := vg.Length(i)*stretch, vg.Length(i+1)*stretch
		name := l.Outside
		if isPicked {
			name = l.Inside
			s.SetColor(wash)
			s.Fill(rectangle(left, 0, right, 19).Path())
			s.line(draw.LineStyle{Color: blue, Width: 3}, at(left, 0), at(right, 0))
		}
		s.write(name, axisSize, at((left+right)/2, 7.5), text.XCenter)
	}
	end := vg.Length(len(picked))*stretch + 14
	s.arrow(wireLine, at(0, 0), at(end, 0))
	s.write(displayed(l.Variable), diagramSize, at(end+4, -3), text.XLeft)
	x := stretch
	if bounded {
		x = 0
	}
	for _, stop := range l.Stops {
		s.line(originLine, at(x, 0), at(x, 19))
		s.shape(circle(at(x, 0), 3), white, symbolLine) // open, since a stop belongs to neither side
		s.write(displayed(stop), diagramSize, at(x, -8-ascent), text.XCenter)
		x += stretch
	}
}
