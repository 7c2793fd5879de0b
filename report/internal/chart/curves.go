package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

// curves draws construction lines first and main curves last, so that the subject lies on top.
func (v view) curves() {
	for stroke := working.Construction; stroke >= working.Main; stroke-- {
		for i, curve := range v.Curves {
			if role(curve) != stroke {
				continue
			}
			pieces := v.visible(curve.Points)
			if stroke == working.Compared && !v.Plane {
				pieces = v.untilRunaway(pieces)
			}
			v.StrokeLines(v.looks[i], pieces...)
			ink := heavyInk
			if stroke == working.Construction {
				ink = lightInk
			}
			for _, piece := range pieces {
				v.labels.avoid(piece, ink)
			}
			v.arrows(pieces, curve.Arrows, v.looks[i].Color)
		}
	}
}

// role is the curve's stroke, or the nearest one that exists.
func role(curve working.Curve) working.Stroke {
	return min(max(curve.Stroke, working.Main), working.Construction)
}

// visible gives the pieces of a curve that lie in the frame, with no more points than they need.
func (v view) visible(points []working.Point) [][]vg.Point {
	var runs [][]vg.Point
	run := make([]vg.Point, 0, len(points))
	for _, point := range points {
		if p, ok := v.locate(point); ok {
			run = append(run, p)
		} else if len(run) > 0 {
			runs, run = append(runs, thin(run)), run[len(run):]
		}
	}
	pieces := v.frame.ClipLinesXY(append(runs, thin(run))...)
	for _, piece := range pieces {
		for i, p := range piece {
			p = nearest(v.frame.Rectangle, p)
			piece[i] = at(tenths(p.X), tenths(p.Y))
		}
	}
	return pieces
}

// untilRunaway ends an oscillation once it has outgrown the frame for good. The rest would be
// a fence of upright lines over the curve that it is compared with.
func (v view) untilRunaway(pieces [][]vg.Point) [][]vg.Point {
	reach := func(piece []vg.Point) vg.Point { return piece[len(piece)-1].Sub(piece[0]) }
	isPost := func(piece []vg.Point) bool { return max(reach(piece).Y, -reach(piece).Y) > v.size.Y-1 }
	first, last := slices.IndexFunc(pieces, isPost), len(pieces)-1
	if first < 0 || last-first < 3 {
		return pieces
	}
	for i := first; i <= last; i++ {
		// The last post may be cut short by the side of the frame.
		if !isPost(pieces[i]) && (i < last || reach(pieces[i]).X > reach(pieces[first]).X) {
			return pieces
		}
	}
	return pieces[:first+1]
}
