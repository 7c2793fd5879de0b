// Package chart draws figures, number lines, block diagrams and circuits as PDF vector operators.
package chart

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

// Lettering sets the text of a drawing, so that it shares the page's fonts and maths.
type Lettering interface {
	// Measure gives the extent of text set on one line.
	Measure(text working.Prose, size float64) (width, ascent, descent float64)
	// Append adds the PDF operators that set text on a baseline starting at (x, y),
	// in the current fill colour and transform.
	Append(ops []byte, text working.Prose, size, x, y float64) []byte
}

// Drawing is a finished picture. Ops are PDF operators in points, with the origin at the bottom
// left. They restore the graphics state and use no resources but the Lettering's fonts.
type Drawing struct {
	Ops           []byte
	Width, Height float64
	Crowded       []working.Prose // the labels that were left out for want of room
}

// A Figure is laid out for a width in this range, and scaled down to anything narrower.
const minFigureWidth, maxFigureWidth = 260, 450

// Draw draws a working.Figure, Line, Loop or Circuit, without its caption, no wider than maxWidth.
// Data that cannot be plotted is left out; only a block with nothing to draw is an error.
func Draw(block working.Block, maxWidth float64, letters Lettering) (Drawing, error) {
	if !(maxWidth >= 1) {
		return Drawing{}, fmt.Errorf("cannot draw in a width of %g points", maxWidth)
	}
	s := newSheet(letters)
	switch b := block.(type) {
	case working.Figure:
		if len(b.Plots) == 0 {
			return Drawing{}, fmt.Errorf("the figure %q has no plots", b.Caption)
		}
		s.figure(b, vg.Length(min(max(maxWidth, minFigureWidth), maxFigureWidth)))
	case working.Line:
		if len(b.Picked) != len(b.Stops)+1 {
			return Drawing{}, fmt.Errorf("the number line %q has %d stops but %d stretches", b.Caption, len(b.Stops), len(b.Picked))
		}
		s.numberLine(b)
	case working.Loop:
		s.loop(b)
	case working.Circuit:
		s.circuit(b)
	default:
		return Drawing{}, fmt.Errorf("a %T is not a drawing", block)
	}
	drawing := s.pdf.finish(maxWidth)
	drawing.Crowded = s.crowded
	return drawing, nil
}

// finish moves the ink to the origin and shrinks it, if need be, to maxWidth.
func (c *canvas) finish(maxWidth float64) Drawing {
	const margin = 1.5 // for the thickness of lines
	size := c.inked.Size()
	width, height := float64(size.X)+2*margin, float64(size.Y)+2*margin
	scale := min(1, math.Floor(maxWidth/width*1e6)/1e6)
	ops := fmt.Appendf(make([]byte, 0, len(c.ops)+80), "q %[1]s 0 0 %[1]s 0 0 cm 1 0 0 1 ", strconv.FormatFloat(scale, 'f', -1, 64))
	ops = appendNumber(ops, margin-float64(c.inked.Min.X))
	ops = appendNumber(ops, margin-float64(c.inked.Min.Y))
	ops = append(ops, "cm 1 j 0 J\n"...)
	ops = append(append(ops, c.ops...), "Q\n"...)
	return Drawing{Ops: ops, Width: width * scale, Height: height * scale}
}
