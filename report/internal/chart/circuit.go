package chart

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

// component is a resistor or a capacitor with its label.
type component struct {
	label     working.Prose
	capacitor bool
}

func components(b working.Branch) []component {
	var parts []component
	if b.Resistor != "" {
		parts = append(parts, component{label: b.Resistor.Inline()})
	}
	if b.Capacitor != "" {
		parts = append(parts, component{label: b.Capacitor.Inline(), capacitor: true})
	}
	return parts
}

const (
	componentLength vg.Length = 46 // with its leads
	parallelOffset  vg.Length = 15 // of each of two parallel components from their branch's line
)

// circuit draws a divider with its top rail along y = 0 and its input at x = 0.
func (s *sheet) circuit(c working.Circuit) {
	const lead = 26
	series, shunt := components(c.Series), components(c.Shunt)
	seriesParallel, shuntParallel := c.Series.Parallel && len(series) == 2, c.Shunt.Parallel && len(shunt) == 2

	seriesLength := max(componentLength+10, s.widestLabel(series)+10)
	if !seriesParallel {
		seriesLength *= vg.Length(max(len(series), 1))
	}
	// Labels stand to the right of the shunt branch, and to the left too if it has two arms.
	labelRoom := s.widestLabel(shunt) + 12
	node, drop := lead+seriesLength+lead, vg.Length(12)
	shuntLength := componentLength * vg.Length(max(len(shunt), 1))
	if seriesParallel {
		drop = 22
	}
	if shuntParallel {
		node, shuntLength, labelRoom = node+labelRoom, componentLength+6, labelRoom+parallelOffset
	}
	ground, end := -shuntLength-2*drop, node+labelRoom+32

	s.line(wireLine, at(0, 0), at(lead, 0))
	s.branch(series, seriesParallel, at(lead, 0), at(lead+seriesLength, 0))
	s.line(wireLine, at(lead+seriesLength, 0), at(end, 0))
	s.line(wireLine, at(0, ground), at(end, ground))
	if len(shunt) > 0 {
		s.line(wireLine, at(node, 0), at(node, -drop))
		s.branch(shunt, shuntParallel, at(node, -drop), at(node, ground+drop))
		s.line(wireLine, at(node, ground+drop), at(node, ground))
		s.dot(at(node, 0), 1.8)
		s.dot(at(node, ground), 1.8)
	}
	s.port("$V_i(s)$", 0, ground)
	s.port("$V_o(s)$", end, ground)
}

func (s *sheet) widestLabel(parts []component) vg.Length {
	widest := vg.Length(0)
	for _, part := range parts {
		widest = max(widest, s.measure(part.label, diagramSize).width)
	}
	return widest
}

// port draws a pair of terminals and names the voltage between them.
func (s *sheet) port(voltage working.Prose, x, ground vg.Length) {
	s.shape(circle(at(x, 0), 2.3), white, wireLine)
	s.shape(circle(at(x, ground), 2.3), white, wireLine)
	s.write("$+$", axisSize, at(x, -13), text.XCenter)
	s.write("$-$", axisSize, at(x, ground+8), text.XCenter)
	s.writeCentred(voltage, diagramSize, at(x, ground/2))
}

// branch joins two points with its components, or with a plain wire if it has none.
func (s *sheet) branch(parts []component, parallel bool, from, to vg.Point) {
	side := normal(towards(from, to))
	switch {
	case len(parts) == 0:
		s.line(wireLine, from, to)
	case parallel:
		for i, outward := range []vg.Point{side.Scale(-1), side} {
			offset := outward.Scale(parallelOffset)
			s.component(parts[i], outward, from, from.Add(offset), to.Add(offset), to)
		}
		s.dot(from, 1.8)
		s.dot(to, 1.8)
	default:
		share := 1 / vg.Length(len(parts))
		for i, part := range parts {
			a, b := between(from, to, vg.Length(i)*share), between(from, to, vg.Length(i+1)*share)
			s.component(part, side, a, a, b, b)
		}
	}
}

// component draws a part midway between a and b, wired to from and to, with its label on one side.
func (s *sheet) component(part component, side, from, a, b, to vg.Point) {
	middle, along := between(a, b, 0.5), towards(a, b)
	point := func(forward, sideways vg.Length) vg.Point {
		return middle.Add(along.Scale(forward)).Add(side.Scale(sideways))
	}
	reach := vg.Length(4)
	if part.capacitor {
		reach = 8
		s.StrokeLines(wireLine, []vg.Point{from, a, point(-2.2, 0)}, []vg.Point{point(2.2, 0), b, to})
		s.StrokeLines(symbolLine, []vg.Point{point(-2.2, -reach), point(-2.2, reach)}, []vg.Point{point(2.2, -reach), point(2.2, reach)})
	} else {
		s.line(wireLine, from, a, point(-12, 0), point(-10, reach), point(-6, -reach), point(-2, reach),
			point(2, -reach), point(6, reach), point(10, -reach), point(12, 0), b, to)
	}
	e := s.measure(part.label, diagramSize)
	s.writeCentred(part.label, diagramSize, beside(middle, side, reach+4, at(e.width, e.height())))
}
