package kinds

import (
	"math"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// poleMap plots poles and zeros in the plane of a variable, with their values. The window holds the origin,
// and the corners in reach. A kind may add its own guides and curves.
func poleMap(variable string, poles, zeros []poly.Root, reach ...complex128) working.Plot {
	plot := working.Plot{
		Plane: true,
		X:     working.Axis{Label: tex.P(`$\operatorname{Re} %s$`, variable)},
		Y:     working.Axis{Label: tex.P(`$\operatorname{Im} %s$`, variable)},
	}
	plot.Markers = append(rootMarkers(poles, working.Pole), rootMarkers(zeros, working.Zero)...)
	var left, right, top float64
	for _, z := range append(append(poly.Values(poles), poly.Values(zeros)...), reach...) {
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
