package kinds

import (
	"math"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// responseFigure is a plot of one or two signals against time.
type responseFigure struct {
	Caption  working.Prose
	Main     responseCurve
	Compared responseCurve  // optional: the input, or the loop before compensation; it may be unstable
	Specs    *response.Info // optional: the figures of Main, to be marked on it
	Label    working.Prose  // of the y axis; $c(t)$ unless set
}

// responseCurve is a signal, given by its Laplace transform. Impulses are not drawn.
type responseCurve struct {
	Transform lti.TransferFunction
	Legend    working.Prose
}

// stepCurve is the unit step response of g.
func stepCurve(g lti.TransferFunction, legend working.Prose) responseCurve {
	return responseCurve{lti.Series(g, lti.New(poly.Ints(1), poly.Ints(1, 0))), legend}
}

// figure chooses a window that shows the transient, and draws the curves in it.
func (f responseFigure) figure() working.Figure {
	main := newTrace(f.Main.Transform)
	until := main.window(f.Specs)
	plot := working.Plot{X: working.Axis{Label: "$t$ (s)"}, Y: working.Axis{Label: f.Label}}
	if f.Label == "" {
		plot.Y.Label = "$c(t)$"
	}
	var other trace
	if !f.Compared.Transform.Den.IsZero() {
		other = newTrace(f.Compared.Transform)
		if !other.grows() {
			until = min(max(until, other.window(nil)), 3*until)
		}
		plot.Curves = []working.Curve{{Points: other.points(until), Stroke: working.Compared, Legend: f.Compared.Legend}}
	}
	points := main.points(until)
	low, high := traceRange(points)
	if len(plot.Curves) > 0 {
		// A curve that runs away must not flatten the one that matters.
		otherLow, otherHigh := traceRange(plot.Curves[0].Points)
		if room := 1.5 * (high - low); room > 0 && other.grows() {
			otherLow, otherHigh = max(otherLow, low-room), min(otherHigh, high+room)
		}
		low, high = min(low, otherLow), max(high, otherHigh)
	}
	plot.Curves = append(plot.Curves, working.Curve{Points: points, Legend: f.Main.Legend})
	plot.X.Max = until
	if high > low {
		margin := 0.12 * (high - low)
		if high > margin/100 {
			plot.Y.Max = high + margin
		}
		if low < -margin/100 {
			plot.Y.Min = low - margin
		}
	}
	if f.Specs != nil {
		markSpecifications(&plot, *f.Specs, main)
	}
	return working.Figure{Caption: f.Caption, Plots: []working.Plot{plot}}
}

// traceRange returns the least and greatest heights, zero included.
func traceRange(points []working.Point) (low, high float64) {
	for _, p := range points {
		if !math.IsNaN(p.Y) && !math.IsInf(p.Y, 0) {
			low, high = min(low, p.Y), max(high, p.Y)
		}
	}
	return low, high
}

// markSpecifications draws the settling band, and a point at each characteristic time inside the window.
func markSpecifications(plot *working.Plot, specs response.Info, curve trace) {
	inner, outer, end := specs.Final*(1-specs.Band), specs.Final*(1+specs.Band), plot.X.Max
	plot.Regions = []working.Region{{Outline: []working.Point{{Y: inner}, {X: end, Y: inner}, {X: end, Y: outer}, {Y: outer}}}}
	plot.Guides = []working.Guide{{At: specs.Final}}
	mark := func(t float64, label working.Prose) {
		if t > curve.delay && t <= end {
			plot.Markers = append(plot.Markers, working.Marker{At: working.Point{X: t, Y: curve.at(t)}, Label: label})
		}
	}
	mark(specs.DelayTime, "$t_d$")
	switch {
	case !specs.Rises:
	case specs.Rise.From == 0 && specs.RiseStart == 0:
		mark(specs.RiseEnd, "$t_r$")
	default:
		mark(specs.RiseStart, tex.P(`$%s\%%$`, tex.Float(100*specs.Rise.From)))
		mark(specs.RiseEnd, tex.P(`$%s\%%$`, tex.Float(100*specs.Rise.To)))
	}
	if specs.Peaks {
		mark(specs.PeakTime, "$t_p$")
	}
	if specs.OvershootPercent >= 8 && specs.PeakTime > 0 && specs.PeakTime <= end { // a shorter arrow is all head
		top := working.Point{X: specs.PeakTime, Y: specs.Final * (1 + specs.OvershootPercent/100)}
		plot.Spans = []working.Span{{From: working.Point{X: top.X, Y: specs.Final}, To: top, Label: "$M_p$"}}
	}
	mark(specs.SettlingTime, "$t_s$")
}

// trace is a signal, with how long each of its modes can be seen.
type trace struct {
	signal interface{ At(t float64) float64 }
	delay  float64
	modes  []visibleMode
}

type visibleMode struct {
	pole     complex128
	lifetime float64 // infinite for a mode that does not decay
}

func newTrace(transform lti.TransferFunction) trace {
	ratio := transform.Num.Over(transform.Den)
	signal := response.Inverse(ratio)
	t := trace{signal: signal}
	if transform.HasDelay() {
		t.delay = poly.Float(transform.Delay)
	}
	height := math.Abs(t.signal.At(0))
	poles := signal.Poles()
	for _, p := range poles {
		if real(p) <= 0 && p != 0 {
			height = max(height, math.Abs(t.signal.At(1/cmplx.Abs(p))), math.Abs(t.signal.At(3/cmplx.Abs(p))))
		}
	}
	num := ratio.Num().Floats()
	for i, p := range poles {
		mode := visibleMode{p, math.Inf(1)}
		if real(p) < 0 {
			// A repeated pole has an infinite residue by this formula, and so gets the longest life.
			residue := cmplx.Abs(num.At(p))
			for j, other := range poles {
				if j != i {
					residue /= cmplx.Abs(p - other)
				}
			}
			mode.lifetime = min(math.Log(1+200*residue/height), 5+float64(len(poles))) / -real(p)
		}
		t.modes = append(t.modes, mode)
	}
	return t
}

func (t trace) at(time float64) float64 { return t.signal.At(time - t.delay) }

func (t trace) grows() bool {
	for _, m := range t.modes {
		if real(m.pole) > 0 {
			return true
		}
	}
	return false
}

// window returns the time up to which the signal is worth drawing.
func (t trace) window(specs *response.Info) float64 {
	const mostPeriods = 40 // more would print as a solid band
	span, limit, ringing := 0.0, math.Inf(1), 0.0
	for _, m := range t.modes {
		frequency := math.Abs(imag(m.pole))
		switch {
		case real(m.pole) > 0:
			limit = min(limit, 3/real(m.pole), mostPeriods*2*math.Pi/frequency)
		case real(m.pole) == 0 && frequency > 0:
			span = max(span, 3*2*math.Pi/frequency)
		case real(m.pole) < 0 && m.lifetime > span:
			span, ringing = m.lifetime, frequency
		}
	}
	if specs != nil && specs.SettlingTime > t.delay {
		span = 1.5 * (max(specs.SettlingTime, min(specs.PeakTime, 2*specs.SettlingTime)) - t.delay)
	}
	span = min(span, mostPeriods*2*math.Pi/ringing)
	if t.grows() {
		span = limit
	}
	if !(span > 0) || math.IsInf(span, 0) {
		span = max(5, t.delay)
	}
	return t.delay + span
}

// points samples the signal closely enough for each mode while it lasts.
func (t trace) points(until float64) []working.Point {
	const fewest, most = 150, 4000
	points := []working.Point{{}}
	if t.delay > 0 {
		points = append(points, working.Point{X: min(t.delay, until)})
	}
	span := until - t.delay
	for time := 0.0; time < span; {
		points = append(points, working.Point{X: t.delay + time, Y: t.signal.At(time)})
		step := span / fewest
		for _, m := range t.modes {
			if time < m.lifetime {
				step = min(step, 0.2/cmplx.Abs(m.pole))
			}
		}
		time += max(step, span/most)
	}
	return append(points, working.Point{X: until, Y: t.at(until)})
}

// simulatedFigure is the step response of a loop with a delay in it, with its specifications marked.
func simulatedFigure(s response.Simulation, caption working.Prose) working.Figure {
	until := 1.5 * max(s.SettlingTime, min(s.PeakTime, 2*s.SettlingTime))
	curve := trace{signal: s}
	if s.Peaks {
		curve.modes = []visibleMode{{complex(0, 2*math.Pi/s.PeakTime), until}}
	}
	points := curve.points(until)
	low, high := traceRange(points)
	plot := working.Plot{X: working.Axis{Label: "$t$ (s)", Max: until}, Y: working.Axis{Label: "$c(t)$", Min: 1.12 * low, Max: 1.12 * high}, Curves: []working.Curve{{Points: points}}}
	markSpecifications(&plot, s.Info, curve)
	return working.Figure{Caption: caption, Plots: []working.Plot{plot}}
}
