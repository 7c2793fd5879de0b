package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

func (v view) regions() {
	for _, region := range v.Regions {
		var outline []vg.Point
		for _, point := range region.Outline {
			if p, ok := v.locate(point); ok {
				outline = append(outline, p)
			}
		}
		if outline = v.frame.ClipPolygonXY(thin(outline)); len(outline) < 3 {
			continue
		}
		v.FillPolygon(wash, outline)
		v.labels.shaded = append(v.labels.shaded, outline)
		if region.Label != "" {
			v.labels.add(label{text: region.Label, anchors: []vg.Point{v.heart(outline)}, turn: regionTurn})
		}
	}
}

// heart is a point deep inside a polygon, where its label has most room.
func (v view) heart(polygon []vg.Point) vg.Point {
	const steps = 24
	best, deepest := polygon[0], vg.Length(0)
	for i := range steps * steps {
		p := at(v.frame.X((float64(i%steps)+0.5)/steps), v.frame.Y((float64(i/steps)+0.5)/steps))
		if d := depth(p, polygon); d > deepest {
			best, deepest = p, d
		}
	}
	return best
}

func (v view) bars() {
	for _, bar := range v.Bars {
		foot, footOK := v.locate(working.Point{X: bar.From})
		top, topOK := v.locate(working.Point{X: bar.To, Y: bar.Height})
		foot, top = nearest(v.frame.Rectangle, foot), nearest(v.frame.Rectangle, top)
		if !footOK || !topOK || foot.X == top.X || foot.Y == top.Y {
			continue
		}
		box := rectangle(min(foot.X, top.X), min(foot.Y, top.Y), max(foot.X, top.X), max(foot.Y, top.Y))
		v.shape(box.Path(), steel, edgeLine)
		v.labels.cover(box, heavyInk)
	}
}

func (v view) guides() {
	for _, guide := range v.Guides {
		scale, shares := v.y.scale, []vg.Length{0.95, 0.05, 0.85, 0.15, 0.7, 0.3, 0.5}
		if guide.Vertical {
			scale, shares = v.x.scale, []vg.Length{0.07, 0.93, 0.2, 0.8, 0.35, 0.65, 0.5}
		}
		if from, to, drawn := v.rule(guideLine, coordinate(scale, guide.At), guide.Vertical); drawn {
			v.labels.add(alongside(guide.Label, from, to, shares))
		}
	}
}

// alongside is a label for a line, to stand at one of some shares of the way along it.
func alongside(text working.Prose, from, to vg.Point, shares []vg.Length) label {
	side := normal(towards(from, to))
	if side.X+side.Y < 0 {
		side = side.Scale(-1)
	}
	l := label{text: text, sides: []vg.Point{side, side.Scale(-1)}, gap: 2.5, turn: guideTurn}
	for _, share := range shares {
		l.anchors = append(l.anchors, between(from, to, share))
	}
	return l
}

// spans draws double arrows. One too short for its heads has them outside, as on a workshop drawing.
func (v view) spans() {
	for _, span := range v.Spans {
		pieces := v.visible([]working.Point{span.From, span.To})
		if len(pieces) == 0 {
			continue
		}
		from, to := pieces[0][0], pieces[0][len(pieces[0])-1]
		facing := towards(from, to)
		if from == to {
			facing = at(0, 1)
		}
		head := min(5, length(to.Sub(from))/2.3)
		shaft := []vg.Point{from.Add(facing.Scale(head / 2)), to.Sub(facing.Scale(head / 2))}
		if head < 3.2 {
			head, facing = 4, facing.Scale(-1)
			shaft = []vg.Point{from.Add(facing.Scale(1.8 * head)), to.Sub(facing.Scale(1.8 * head))}
		}
		v.StrokeLines(spanLine, v.frame.ClipLinesXY(shaft)...)
		v.arrowhead(black, to, facing, head)
		v.arrowhead(black, from, facing.Scale(-1), head)
		v.labels.avoid(shaft, heavyInk)
		l := alongside(span.Label, from, to, []vg.Length{0.5, 0.3, 0.7, 0.1, 0.9})
		l.gap, l.turn = 4, spanTurn
		v.labels.add(l)
	}
}

const symbolRadius = 3.2

// shownMarkers calls show for each marker in the frame, but only once for identical ones.
func (v view) shownMarkers(show func(working.Marker, vg.Point)) {
	for i, marker := range v.Markers {
		p, ok := v.locate(marker.At)
		if ok && length(p.Sub(nearest(v.frame.Rectangle, p))) < 0.5 && !slices.Contains(v.Markers[max(0, i-64):i], marker) {
			show(marker, p)
		}
	}
}

// reserveMarkers keeps arrowheads and labels off the places where markers will be drawn.
func (v view) reserveMarkers() {
	v.shownMarkers(func(marker working.Marker, p vg.Point) {
		if marker.Symbol != working.Bare {
			v.labels.reserve(centred(p, at(2*symbolRadius, 2*symbolRadius)))
		}
	})
}

func (v view) markers() {
	// Rings are filled, so they go first: a pole that cancels a zero must show through it.
	v.shownMarkers(func(marker working.Marker, p vg.Point) {
		if marker.Symbol == working.Zero {
			v.shape(circle(p, symbolRadius), white, symbolLine)
		}
	})
	v.shownMarkers(func(marker working.Marker, p vg.Point) {
		cross := func(arm vg.Point) {
			v.StrokeLines(symbolLine, []vg.Point{p.Sub(arm), p.Add(arm)}, []vg.Point{p.Sub(normal(arm)), p.Add(normal(arm))})
		}
		switch marker.Symbol {
		case working.Dot:
			v.dot(p, 2.1)
		case working.Pole:
			cross(at(symbolRadius, symbolRadius))
		case working.Critical:
			cross(at(symbolRadius+1, 0))
		}
		v.labels.add(label{text: marker.Label, anchors: []vg.Point{p}, gap: symbolRadius + 2, turn: markerTurn})
	})
}
