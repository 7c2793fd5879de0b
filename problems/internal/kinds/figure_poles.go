package kinds

import (
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

const (
	// What is this many times nearer the origin than the farthest mark of a view gets a closer view.
	crowding  = 20
	mostViews = 3
	// mostLabels is as many values as a small map has room for. With more, its axes must serve.
	mostLabels = 7
)

// closerViews returns all the marks, and then ever fewer of them, for as long as some crowd round the origin.
// A mark keeps its label only in the last view that holds it.
func closerViews(marks []working.Marker) [][]working.Marker {
	size := func(m working.Marker) float64 { return math.Hypot(m.At.X, m.At.Y) }
	views := [][]working.Marker{slices.Clone(marks)}
	for len(views) < mostViews {
		view, reach := views[len(views)-1], 0.0
		for _, m := range view {
			reach = max(reach, size(m))
		}
		if !slices.ContainsFunc(view, func(m working.Marker) bool { return size(m) > 0 && size(m)*crowding <= reach }) {
			break
		}
		var closer []working.Marker
		for i, m := range view {
			if size(m)*crowding/2 <= reach {
				closer, view[i].Label = append(closer, m), ""
			}
		}
		views = append(views, closer)
	}
	return views
}

// poleFigure maps poles and zeros in the s-plane, beside closer views of any that crowd round the origin.
// The whole map holds the corners in reach.
func poleFigure(caption working.Prose, poles, zeros []poly.Root, reach ...complex128) working.Figure {
	figure := working.Figure{Caption: caption, Small: true, Beside: true}
	for _, marks := range closerViews(poleMap("s", poles, zeros).Markers) {
		if labelled := slices.DeleteFunc(slices.Clone(marks), func(m working.Marker) bool { return m.Label == "" }); len(labelled) > mostLabels {
			for i := range marks {
				marks[i].Label = ""
			}
		}
		figure.Plots, reach = append(figure.Plots, markedPlane("s", marks, reach)), nil
	}
	switch len(figure.Plots) {
	case 1:
	case 2:
		figure.Caption += " On the right is a closer view of the origin."
	default:
		figure.Caption += " To the right are ever closer views of the origin."
	}
	return figure
}

// poleMap plots poles and zeros in the plane of a variable, with their values. The window holds the origin,
// and the corners in reach. A kind may add its own guides and curves.
func poleMap(variable string, poles, zeros []poly.Root, reach ...complex128) working.Plot {
	return markedPlane(variable, append(rootMarkers(poles, working.Pole), rootMarkers(zeros, working.Zero)...), reach)
}

func markedPlane(variable string, marks []working.Marker, reach []complex128) working.Plot {
	plot := working.Plot{
		Plane: true, Markers: marks,
		X: working.Axis{Label: tex.P(`$\operatorname{Re} %s$`, variable)},
		Y: working.Axis{Label: tex.P(`$\operatorname{Im} %s$`, variable)},
	}
	reach = slices.Clone(reach)
	for _, m := range marks {
		reach = append(reach, complex(m.At.X, m.At.Y))
	}
	var left, right, top float64
	for _, z := range reach {
		left, right, top = min(left, real(z)), max(right, real(z)), max(top, math.Abs(imag(z)))
	}
	margin := 0.2 * max(right-left, 2*top)
	if margin == 0 {
		margin = 1
	}
	plot.X.Min, plot.X.Max = left-margin, right+margin
	plot.Y.Min, plot.Y.Max = -top-margin, top+margin
	return plot
}

// rootMarkers marks roots, and labels each pair once.
func rootMarkers(roots []poly.Root, symbol working.Symbol) []working.Marker {
	markers := make([]working.Marker, len(roots))
	for i, r := range roots {
		markers[i] = working.Marker{At: planePoint(r.Value), Symbol: symbol}
		if imag(r.Value) >= 0 {
			markers[i].Label = tex.Roots([]poly.Root{{Value: r.Value, Multiplicity: r.Multiplicity}})
		}
	}
	return markers
}

func planePoint(z complex128) working.Point { return working.Point{X: real(z), Y: imag(z)} }
