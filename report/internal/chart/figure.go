package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/polemark/polemark/problems/working"
)

// panel is one plot of a figure on its way to the sheet.
type panel struct {
	working.Plot
	*sheet
	x, y    axis
	size    vg.Point // of the frame
	sharesX bool     // the panel below carries the x axis's labels
	looks   []draw.LineStyle
	legend  []legendEntry
	labels  *labeller
}

// Room for the y axis's labels, and between panels.
const leftMargin, panelGap vg.Length = 46, 9

// figure draws the plots of a figure in a column or, if they stand beside each other, in rows of three at most.
func (s *sheet) figure(f working.Figure, width vg.Length) {
	panels := make([]*panel, len(f.Plots))
	for i, p := range f.Plots {
		panels[i] = &panel{Plot: p, sheet: s, x: newAxis(p.X), y: newAxis(p.Y)}
		if p.Plane {
			panels[i].x.scale, panels[i].y.scale = working.Linear, working.Linear
		}
	}
	assignLooks(panels)
	columns, height := 1, vg.Length(185)
	switch {
	case f.Beside && len(panels) > 1:
		columns, height = min(len(panels), 3), 150
	case len(panels) > 1:
		height = max(250/vg.Length(len(panels)), 80)
	case panels[0].Plane:
		height = 240
	}
	if f.Small {
		height *= 0.68
	}
	cell := (width + panelGap) / vg.Length(columns)
	frame := at(tenths(cell-leftMargin-2*panelGap), tenths(height))
	if f.Small && len(panels) == 1 {
		frame.X = min(frame.X, 320)
	}
	if f.Beside || slices.ContainsFunc(f.Plots, func(p working.Plot) bool { return p.Plane }) {
		for _, p := range panels {
			fitStack([]*panel{p}, frame)
		}
	} else {
		fitStack(panels, frame)
	}
	top := vg.Length(0)
	for row := range slices.Chunk(panels, columns) {
		s.drawRow(row, top)
		top = tenths(s.pdf.inked.Min.Y - panelGap)
	}
}

// drawRow draws panels from left to right, under top and with the tops of their frames level.
func (s *sheet) drawRow(row []*panel, top vg.Length) {
	headroom := vg.Length(0)
	for _, p := range row {
		headroom = max(headroom, p.headroom())
	}
	left := vg.Length(0)
	for _, p := range row {
		if p != row[0] {
			left += p.yMargin()
		}
		frame := rectangle(left, top-headroom-p.size.Y, left+p.size.X, top-headroom)
		p.draw(frame)
		left = frame.Max.X + p.widestTick(p.x)/2 + panelGap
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
	}
}

func (p *panel) fitGraph(alone bool) {
	p.x.interval, p.y.interval = p.x.around(p.x.scale), p.y.around(p.y.scale)
	if alone && len(p.Curves)+len(p.Bars)+len(p.Regions) == 0 {
		p.x.leaveRoom()
	}
	p.y.leaveRoom()
	p.x.snap(p.size.X, xTickGap)
	p.y.snap(p.size.Y, yTickGap)
	p.y.chooseTicks(p.size.Y, yTickGap)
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
		p.x.interval, least.X = p.x.widened(0.14*reach), min(p.size.X, 1.3*p.size.Y)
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
		step := roundStep(max(float64(gap)/perUnit, p.x.span()/40, p.y.span()/40))
		p.x.setTicks(step)
		p.y.setTicks(step)
	}
	rule(22)
	rule(max(22, p.widestTick(p.x)+8))
}

func (p *panel) widestTick(a axis) vg.Length {
	widest := vg.Length(0)
	for _, tick := range a.ticks {
		widest = max(widest, p.measure(working.Prose(tick.Label), tickSize).width)
	}
	return widest
}

// yTitleOffset is the distance from the frame to the y axis's title. It has a floor so that the
// titles of stacked panels line up.
func (p *panel) yTitleOffset() vg.Length { return max(p.widestTick(p.y), 21) + 8 }

func (p *panel) yMargin() vg.Length {
	return tenths(p.yTitleOffset() + p.measure(p.y.label, axisSize).height())
}

// headroom is the height of the title and legend over the frame.
func (p *panel) headroom() vg.Length {
	room := p.legendHeight()
	if p.Title != "" {
		room += p.measure(p.Title, axisSize).height() + 6
	}
	return tenths(room)
}

// draw has gonum run the plotters over the frame, from the back to the front.
func (p *panel) draw(frame vg.Rectangle) {
	p.labels = newLabeller(p.sheet, frame)
	g := plot.New()
	g.BackgroundColor = nil
	g.Legend.TextStyle = p.textStyle(labelSize, text.XLeft)
	// gonum's axes would move the frame to suit their labels, spoiling equal scales and stacks.
	g.HideAxes()
	g.X.Padding, g.Y.Padding = 0, 0
	g.X.Min, g.X.Max, g.Y.Min, g.Y.Max = p.x.low, p.x.high, p.y.low, p.y.high
	for _, layer := range []func(view){view.regions, view.grid, view.bars, view.guides, view.reserveMarkers,
		view.curves, view.axes, view.spans, view.markers} {
		g.Add(plotter{p, layer})
	}
	g.Add(p.labels)
	g.Draw(draw.Canvas{Canvas: p.pdf, Rectangle: frame})

	p.drawLegend(frame)
	size := p.sizeToFit(p.Title, axisSize, p.size.X)
	baseline := frame.Max.Y + p.legendHeight() + 5 + p.measure(p.Title, size).descent
	p.write(p.Title, size, at(frame.Min.X+p.size.X/2, baseline), text.XCenter)
}
