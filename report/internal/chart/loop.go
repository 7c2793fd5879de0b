package chart

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

const (
	junctionRadius vg.Length = 8
	wireLength     vg.Length = 26
)

// loop draws a block diagram. The forward path runs along y = 0 from the summing point at the origin.
func (s *sheet) loop(l working.Loop) {
	input, output := displayed(l.Input), displayed(l.Output)
	start := -junctionRadius - max(s.measure(input, diagramSize).width+22, 40)
	s.arrow(wireLine, at(start, 0), at(-junctionRadius, 0))
	s.signal(input, at(start, 0), text.XLeft)
	s.shape(circle(at(0, 0), junctionRadius), white, wireLine)
	s.write("$+$", axisSize, at(-junctionRadius-5, 5), text.XCenter)
	sign := working.Prose("$-$")
	if l.Positive {
		sign = "$+$"
	}
	s.write(sign, axisSize, at(-8, -junctionRadius-9), text.XCenter)

	x, height := junctionRadius, vg.Length(26)
	if l.Sampler != "" {
		x = s.sampler(displayed(l.Sampler), x)
	}
	for _, block := range l.Forward {
		height = max(height, s.blockSize(block).Y)
	}
	for _, block := range l.Forward {
		width := s.blockSize(block).X
		s.arrow(wireLine, at(x, 0), at(x+wireLength, 0))
		s.block(block, centred(at(x+wireLength+width/2, 0), at(width, height)))
		x += wireLength + width
	}

	sensor := s.blockSize(l.Feedback)
	takeoff := max(x+wireLength*0.8, sensor.X+2*wireLength)
	end := takeoff + max(s.measure(output, diagramSize).width+10, 32)
	s.arrow(wireLine, at(x, 0), at(end, 0))
	s.signal(output, at(end, 0), text.XRight)
	s.dot(at(takeoff, 0), 1.8)

	y := -max(height/2+16, 34)
	if l.Feedback == "" {
		s.arrow(wireLine, at(takeoff, 0), at(takeoff, y), at(0, y), at(0, -junctionRadius))
		return
	}
	y = -max(height/2, 18) - 10 - sensor.Y/2
	box := centred(at((takeoff+junctionRadius)/2, y), sensor)
	s.arrow(wireLine, at(takeoff, 0), at(takeoff, y), at(box.Max.X, y))
	s.block(l.Feedback, box)
	s.arrow(wireLine, at(box.Min.X, y), at(0, y), at(0, -junctionRadius))
}

// signal names the wire that passes through p, from above.
func (s *sheet) signal(name working.Prose, p vg.Point, align text.XAlignment) {
	s.write(name, diagramSize, at(p.X, p.Y+4+max(s.measure(name, diagramSize).descent, 2.5)), align)
}

func (s *sheet) blockSize(formula working.Math) vg.Point {
	e := s.measure(displayed(formula), diagramSize)
	return at(max(e.width+16, 38), max(e.height()+12, 26))
}

func (s *sheet) block(formula working.Math, box vg.Rectangle) {
	s.shape(box.Path(), white, wireLine)
	s.writeCentred(displayed(formula), diagramSize, between(box.Min, box.Max, 0.5))
}

// sampler draws an open switch on the forward path after x, and returns where the wire resumes.
func (s *sheet) sampler(name working.Prose, x vg.Length) vg.Length {
	const blade = 18
	e := s.measure(name, axisSize)
	lead := max(16, (e.width-blade)/2+4)
	pivot := x + lead
	s.line(wireLine, at(x, 0), at(pivot, 0), at(pivot+blade-2, 10))
	s.dot(at(pivot, 0), 1.5)
	s.dot(at(pivot+blade, 0), 1.5)
	s.write(name, axisSize, at(pivot+blade/2, 14+e.descent), text.XCenter)
	resume := pivot + blade + max(0, lead-wireLength)
	s.line(wireLine, at(pivot+blade, 0), at(resume, 0))
	return resume
}
