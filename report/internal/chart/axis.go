package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

// interval is a stretch of an axis. It is empty until something is added.
type interval struct{ low, high float64 }

var (
	nowhere    = interval{math.Inf(1), math.Inf(-1)}
	everywhere = interval{math.Inf(-1), math.Inf(1)}
)

func (v interval) span() float64        { return v.high - v.low }
func (v interval) holds(x float64) bool { return v.low <= x && x <= v.high }

func (v interval) widened(by float64) interval { return interval{v.low - by, v.high + by} }

// add widens the interval to hold x, unless x is NaN.
func (v *interval) add(x float64) {
	if x < v.low {
		v.low = x
	}
	if x > v.high {
		v.high = x
	}
}

// axis is a window on one axis. Its values are those of coordinate, so gonum sees every axis as
// linear: its own logarithmic scale panics on zero.
type axis struct {
	interval
	scale  working.Scale
	label  working.Prose
	fitted bool // the window was not given
	ticks  []plot.Tick
}

// coordinate is where a value lies on a scale, or NaN if it lies nowhere. It is small enough
// that no later arithmetic overflows.
func coordinate(scale working.Scale, value float64) float64 {
	const huge = 1e100
	switch {
	case math.IsInf(value, 0), scale == working.Decades && value <= 0:
		return math.NaN()
	case scale == working.Decades:
		return math.Log10(value)
	}
	return min(max(value, -huge), huge)
}

// newAxis takes the window that was given. Where there is no usable one, fit must follow.
func newAxis(given working.Axis) axis {
	a := axis{interval: nowhere, scale: given.Scale, label: given.Label}
	a.add(coordinate(a.scale, given.Min))
	a.add(coordinate(a.scale, given.Max))
	if a.fitted = a.isPoint(); a.fitted {
		a.interval = everywhere
	}
	return a
}

// isPoint reports whether the interval is too short for its ticks to be told apart.
func (v interval) isPoint() bool {
	return !(v.span() > max(1e-9*math.Abs(v.low), 1e-30))
}

// sample is what a window is fitted to.
type sample struct {
	marked interval  // markers, spans, guides and bars, which must be seen
	traced []float64 // curves and regions, whose far reaches may be cut off
}

// gather adds a plot's values along one axis, leaving out points beyond the other axis's window.
func (s *sample) gather(p working.Plot, along, across axis, vertical bool) {
	value := func(point working.Point) float64 {
		if vertical {
			point.X, point.Y = point.Y, point.X
		}
		if !across.fitted && !across.widened(1e-9*across.span()).holds(coordinate(across.scale, point.Y)) {
			return math.NaN()
		}
		return coordinate(along.scale, point.X)
	}
	trace := func(points []working.Point) {
		s.traced = slices.Grow(s.traced, len(points))
		for _, point := range points {
			if v := value(point); !math.IsNaN(v) {
				s.traced = append(s.traced, v)
			}
		}
	}
	for _, curve := range p.Curves {
		trace(curve.Points)
	}
	for _, region := range p.Regions {
		trace(region.Outline)
	}
	for _, marker := range p.Markers {
		s.marked.add(value(marker.At))
	}
	for _, span := range p.Spans {
		s.marked.add(value(span.From))
		s.marked.add(value(span.To))
	}
	for _, bar := range p.Bars {
		s.marked.add(value(working.Point{X: bar.From}))
		s.marked.add(value(working.Point{X: bar.To, Y: bar.Height}))
	}
	for _, guide := range p.Guides {
		if guide.Vertical != vertical {
			s.marked.add(coordinate(along.scale, guide.At))
		}
	}
	if p.Plane {
		s.marked.add(0)
	}
}

// extent is the stretch worth showing. A curve that runs off towards infinity is cut short,
// since the rest of the plot would shrink to nothing beside it.
func (s *sample) extent(scale working.Scale) interval {
	all := s.marked
	for _, v := range s.traced {
		all.add(v)
	}
	if all.span() < 0 {
		return interval{0, 1}
	}
	core, reach := s.marked, 0.0
	switch scale {
	case working.Decibels:
		if core.span() < 0 {
			core.add(min(max(0, all.low), all.high))
		}
		reach = 140
	case working.Degrees:
		if core.span() < 0 {
			core.add(all.high) // a delay's phase falls without end
		}
		reach = 450
	default:
		const runaway = 1e4
		if all.span() < runaway || len(s.traced) == 0 {
			return all
		}
		slices.Sort(s.traced)
		core.add(s.traced[len(s.traced)/4])
		core.add(s.traced[(len(s.traced)-1)*3/4])
		if all.span() < runaway*core.span() || core.isPoint() {
			return all
		}
		reach = core.span()
	}
	return interval{max(all.low, core.low-reach), min(all.high, core.high+reach)}
}

// around is the interval, or a short one about it if it is a single point.
func (v interval) around(scale working.Scale) interval {
	switch {
	case !v.isPoint():
		return v
	case scale == working.Decibels:
		return v.widened(max(20, math.Abs(v.low)/2))
	case scale == working.Degrees:
		return v.widened(max(45, math.Abs(v.low)/2))
	case scale == working.Decades || math.Abs(v.low) < 1e-20:
		return v.widened(1)
	}
	return v.widened(math.Abs(v.low) / 2)
}

// leaveRoom widens a fitted window so that nothing lies on the frame, except on a baseline of zero.
func (a *axis) leaveRoom() {
	if !a.fitted || a.scale == working.Decades {
		return
	}
	roomy := a.widened(0.06 * a.span())
	if (a.scale == working.Linear || a.scale == working.Whole) && a.low >= -1e-9*a.span() && roomy.low < 0 {
		roomy.low = 0
	}
	a.interval = roomy
}

// Least distances between labelled ticks, in points. Steps of 20 dB and 45° are worth some crowding.
const xTickGap, yTickGap, subjectTickGap = 34, 17, 12

// hasSubjectTicks reports whether the window is wide enough for steps of 20 dB or 45°.
func (a *axis) hasSubjectTicks() bool {
	return a.scale == working.Decibels && a.span() >= 40 || a.scale == working.Degrees && a.span() >= 90
}

// chooseTicks rules an axis of a length with ticks at least gap apart.
func (a *axis) chooseTicks(length, gap vg.Length) {
	a.setTicks(a.tickStep(float64(length / gap)))
}

func (a *axis) setTicks(step float64) {
	var ticker plot.Ticker = evenTicks{step: step}
	switch a.scale {
	case working.Decades:
		ticker = decadeTicks{stride: step}
	case working.Degrees:
		ticker = evenTicks{step: step, unit: `^\circ`}
	}
	a.ticks = ticker.Ticks(a.low, a.high)
}

// snap moves the ends of a fitted window out to ticks, where that wastes little of it.
func (a *axis) snap(length, gap vg.Length) {
	if !a.fitted {
		return
	}
	step := a.tickStep(float64(length / gap))
	low, high := math.Floor(a.low/step+1e-6)*step, math.Ceil(a.high/step-1e-6)*step
	spare := 0.1 * a.span()
	if a.scale == working.Decades && a.span() < 1 {
		spare = 1 // or there might be no tick at all
	}
	if a.low-low <= spare && low < a.low {
		a.low = low
	}
	if high-a.high <= spare && high > a.high {
		a.high = high
	}
}

// stretch widens the window about its middle to a span.
func (a *axis) stretch(span float64) { a.interval = a.widened(max(span-a.span(), 0) / 2) }
