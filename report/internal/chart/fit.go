package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

// fitRow shares a width among panels in proportion to what each would take alone.
func fitRow(row []*panel, room vg.Point) {
	widths, sum := make([]vg.Length, len(row)), vg.Length(0)
	for i, p := range row {
		trial := *p
		fitStack([]*panel{&trial}, at(min(room.X, 1.4*room.Y), room.Y))
		widths[i] = trial.size.X
		sum += widths[i]
	}
	if sum > room.X {
		room.Y = tenths(room.Y * max(room.X/sum, 0.7))
	}
	for i, p := range row {
		fitStack([]*panel{p}, at(tenths(widths[i]*room.X/sum), room.Y))
	}
}

// fitStack chooses the windows, ticks and sizes of panels that share an x axis.
func fitStack(stack []*panel, frame vg.Point) {
	x := stack[len(stack)-1].x
	for _, p := range stack {
		if x.fitted && !p.x.fitted && p.x.scale == x.scale {
			x.interval, x.fitted = p.x.interval, false
		}
		if x.label == "" {
			x.label = p.x.label
		}
	}
	if x.fitted {
		values := sample{marked: nowhere}
		for _, p := range stack {
			across := p.y
			across.fitted = across.fitted || !p.Plane // a curve that leaves by the top still sets the width
			values.gather(p.Plot, x, across, false)
		}
		x.interval = values.extent(x.scale)
	}
	tickRoom := vg.Length(0)
	for i, p := range stack {
		p.x, p.size, p.sharesX = x, frame, i < len(stack)-1
		if p.y.fitted {
			values := sample{marked: nowhere}
			values.gather(p.Plot, p.y, x, true)
			p.y.interval = values.extent(p.y.scale)
		}
		if p.Plane {
			p.fitPlane()
		} else {
			p.fitGraph(len(stack) == 1)
		}
		tickRoom = max(tickRoom, p.widestTick(p.y))
	}
	for _, p := range stack {
		p.tickRoom = tickRoom
	}
}

func (p *panel) fitGraph(alone bool) {
	p.x.interval, p.y.interval = p.x.around(p.x.scale), p.y.around(p.y.scale)
	if alone && len(p.Curves)+len(p.Bars)+len(p.Regions) == 0 {
		p.x.leaveRoom()
	}
	p.y.leaveRoom()
	p.x.snap(p.size.X, xTickGap)
	gap := vg.Length(yTickGap)
	if p.y.hasSubjectTicks() {
		gap = subjectTickGap
	}
	p.y.snap(p.size.Y, gap)
	p.y.chooseTicks(p.size.Y, gap)
	p.x.chooseTicks(p.size.X, xTickGap)
	if gap := p.widestTick(p.x) + 8; gap > xTickGap {
		p.x.chooseTicks(p.size.X, gap)
	}
}

// fitPlane gives both axes one scale. The frame shrinks to the window's shape before the window
// grows to the frame's, since curves may end where a given window does.
func (p *panel) fitPlane() {
	reach := max(p.x.span(), p.y.span())
	if p.x.isPoint() && p.y.isPoint() {
		reach = max(8, math.Abs(p.x.low), math.Abs(p.y.low))
	}
	least := at(min(p.size.X, 130), min(p.size.Y, 90))
	if p.x.fitted {
		p.x.interval = p.x.widened(0.14 * reach)
	}
	if p.x.fitted || len(p.Curves)+len(p.Regions) == 0 {
		least.X = min(p.size.X, 1.6*p.size.Y) // room for labels
	}
	if p.y.fitted {
		p.y.interval = p.y.widened(0.12 * reach)
	}
	perUnit := min(float64(p.size.X)/p.x.span(), float64(p.size.Y)/p.y.span())
	p.size = at(tenths(max(vg.Length(perUnit*p.x.span()), least.X)), tenths(max(vg.Length(perUnit*p.y.span()), least.Y)))
	p.x.stretch(float64(p.size.X) / perUnit)
	p.y.stretch(float64(p.size.Y) / perUnit)
	p.x.interval, p.y.interval = p.x.around(working.Linear), p.y.around(working.Linear)
	rule := func(gap vg.Length) {
		step := roundStep(max(float64(gap)/perUnit, p.x.span()/11, p.y.span()/11))
		p.x.setTicks(step)
		p.y.setTicks(step)
	}
	rule(22)
	rule(max(22, p.widestTick(p.x)+8))
	if p.ToScale > 0 {
		beyond := func(tick plot.Tick) bool { return math.Abs(tick.Value) > p.ToScale }
		p.x.ticks, p.y.ticks = slices.DeleteFunc(p.x.ticks, beyond), slices.DeleteFunc(p.y.ticks, beyond)
	}
}
