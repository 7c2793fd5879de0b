package chart

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/polemark/polemark/problems/working"
)

// plotter is a plot.Plotter that draws one layer of a panel.
type plotter struct {
	panel *panel
	layer func(view)
}

func (p plotter) Plot(frame draw.Canvas, g *plot.Plot) {
	toX, toY := g.Transforms(&frame)
	p.layer(view{p.panel, &frame, toX, toY})
}

// view is a panel with the frame and the transforms that gonum gave it.
type view struct {
	*panel
	frame    *draw.Canvas
	toX, toY func(float64) vg.Length
}

// locate finds a point on the sheet. One far outside the frame is brought nearer along its
// direction, so that clipping keeps its precision.
func (v view) locate(point working.Point) (p vg.Point, ok bool) {
	const far = 1e7
	p = at(v.toX(coordinate(v.x.scale, point.X)), v.toY(coordinate(v.y.scale, point.Y)))
	reach := math.Abs(float64(p.X)) + math.Abs(float64(p.Y))
	if reach > far {
		p = p.Scale(vg.Length(far / reach))
	}
	return p, !math.IsNaN(reach)
}

// grid rules the frame at every tick, and a plane through its origin.
func (v view) grid() {
	var major, minor vg.Path
	rule := func(tick plot.Tick, from, to vg.Point) {
		path := &major
		if tick.IsMinor() {
			path = &minor
		}
		path.Move(from)
		path.Line(to)
	}
	major, minor = make(vg.Path, 0, 48), make(vg.Path, 0, 2*len(v.x.ticks))
	for _, tick := range v.x.ticks {
		from, to := v.across(tick.Value, true)
		rule(tick, from, to)
	}
	for _, tick := range v.y.ticks {
		from, to := v.across(tick.Value, false)
		rule(tick, from, to)
	}
	v.SetLineStyle(minorGrid)
	v.Stroke(minor)
	if !v.Plane {
		v.SetLineStyle(majorGrid)
	}
	if v.ToScale == 0 {
		v.Stroke(major)
	}
	if v.Plane {
		for _, vertical := range []bool{true, false} {
			if from, to, drawn := v.rule(originLine, 0, vertical); drawn {
				v.labels.avoid([]vg.Point{from, to}, axisInk)
			}
		}
	}
}

// across gives the ends of the line over the whole frame at a coordinate.
func (v view) across(value float64, vertical bool) (from, to vg.Point) {
	if vertical {
		x := tenths(v.toX(value))
		return at(x, v.frame.Min.Y), at(x, v.frame.Max.Y)
	}
	y := tenths(v.toY(value))
	return at(v.frame.Min.X, y), at(v.frame.Max.X, y)
}

// rule draws a line over the whole frame at a coordinate, if the window holds it.
func (v view) rule(style draw.LineStyle, value float64, vertical bool) (from, to vg.Point, drawn bool) {
	if vertical && !v.x.holds(value) || !vertical && !v.y.holds(value) {
		return from, to, false
	}
	from, to = v.across(value, vertical)
	v.line(style, from, to)
	v.labels.avoid([]vg.Point{from, to}, lightInk)
	return from, to, true
}

// axes draws the frame, with its ticks and the labels outside it.
func (v view) axes() {
	const tickLength = 3
	left, bottom := v.frame.Min.X, v.frame.Min.Y
	path := v.frame.Rectangle.Path()
	for _, tick := range v.y.ticks {
		if y := tenths(v.toY(tick.Value)); !tick.IsMinor() {
			path.Move(at(left, y))
			path.Line(at(left+tickLength, y))
			v.write(working.Prose(tick.Label), tickSize, at(left-3.5, y-0.32*tickSize), text.XRight)
		}
	}
	for _, tick := range v.x.ticks {
		if x := tenths(v.toX(tick.Value)); !tick.IsMinor() {
			path.Move(at(x, bottom))
			path.Line(at(x, bottom+tickLength))
			if !v.sharesX {
				v.write(working.Prose(tick.Label), tickSize, at(x, bottom-12.5), text.XCenter)
			}
		}
	}
	v.SetLineStyle(frameLine)
	v.Stroke(path)

	middle := v.frame.Center()
	if !v.sharesX {
		size := v.sizeToFit(v.x.label, axisSize, v.size.X)
		v.write(v.x.label, size, at(middle.X, bottom-17.5-v.measure(v.x.label, size).ascent), text.XCenter)
	}
	style := v.textStyle(v.sizeToFit(v.y.label, axisSize, v.size.Y+panelGap/2), text.XCenter)
	style.Rotation = math.Pi / 2
	descent := max(v.measure(v.y.label, style.Font.Size).descent, 2.5)
	v.FillText(style, at(left-v.yTitleOffset()-descent, middle.Y), string(v.y.label))
}
