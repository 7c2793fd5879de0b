package chart

import (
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
	x, y     axis
	size     vg.Point  // of the frame
	sharesX  bool      // the panel below carries the x axis's labels
	tickRoom vg.Length // the widest y tick of its stack, so that the axes' titles line up
	looks    []draw.LineStyle
	legend   []legendEntry
	labels   *labeller
}

// Room for the y axis's labels, and between panels.
const leftMargin, panelGap vg.Length = 40, 9

// figure draws the plots of a figure in a column or, if they stand beside each other, in rows of three at most.
func (s *sheet) figure(f working.Figure, width vg.Length) {
	panels := make([]*panel, len(f.Plots))
	for i, p := range f.Plots {
		if p.Plane {
			p.X.Scale, p.Y.Scale = working.Linear, working.Linear
		}
		panels[i] = &panel{Plot: p, sheet: s, x: newAxis(p.X), y: newAxis(p.Y)}
	}
	assignLooks(panels)
	planes := slices.ContainsFunc(panels, func(p *panel) bool { return p.Plane })
	columns, height := 1, vg.Length(165)
	switch {
	case f.Beside && len(panels) > 1:
		columns = min(len(panels), 3)
		if planes {
			height = 215
		}
	case len(panels) > 1:
		height = max(260/vg.Length(len(panels)), 80)
	case planes:
		height = 240
	}
	if f.Small {
		height *= 0.68
	}
	room := at(width-vg.Length(columns)*(leftMargin+panelGap), tenths(height))
	if f.Small && len(panels) == 1 {
		room.X = min(room.X, 320)
	}
	stacked := !f.Beside && !planes
	if stacked {
		fitStack(panels, room)
	}
	top := vg.Length(0)
	for row := range slices.Chunk(panels, columns) {
		if !stacked {
			fitRow(row, room)
		}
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

func (p *panel) widestTick(a axis) vg.Length {
	widest := vg.Length(0)
	for _, tick := range a.ticks {
		widest = max(widest, p.measure(working.Prose(tick.Label), tickSize).width)
	}
	return widest
}

// yTitleOffset is the distance from the frame to the y axis's title.
func (p *panel) yTitleOffset() vg.Length { return p.tickRoom + 8 }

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
