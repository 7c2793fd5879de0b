package kinds

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/locus"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// locusAspect is the width of a view over its height.
const locusAspect = 1.35

// figures draws the whole locus, and then closer views of what crowds round the origin.
func (r *rootLocus) figures() []working.Block {
	var blocks []working.Block
	caption := working.Prose("The root locus. Arrows show $K$ rising from the poles (×) towards the zeros (○) or infinity.")
	for i, marks := range closerViews(r.marks()) {
		blocks = append(blocks, working.Figure{Caption: caption, Plots: []working.Plot{r.plot(marks, i == 0)}})
		caption = "A closer view of the locus near the origin."
	}
	return blocks
}

// marks lists the points that a view must hold.
func (r *rootLocus) marks() []working.Marker {
	var marks []working.Marker
	pair := func(at complex128, symbol working.Symbol, label working.Prose) {
		marks = append(marks, pairMarkers(at, symbol, label)...)
	}
	// The axes show where the poles and zeros are, so only their multiplicity needs a label.
	for i, roots := range [][]poly.Root{r.allPoles, r.allZeros} {
		for _, root := range roots {
			label := working.Prose("")
			if root.Multiplicity > 1 {
				label = tex.P("%d %s", root.Multiplicity, []string{"poles", "zeros"}[i])
			}
			if imag(root.Value) >= 0 {
				pair(root.Value, []working.Symbol{working.Pole, working.Zero}[i], label)
			}
		}
	}
	for _, s := range r.Stationary {
		if s.OnLocus() {
			pair(s.Value, working.Dot, tex.Complex(s.Value).Inline())
		}
	}
	gains := r.axisCrossings()
	for _, c := range r.damping.Crossings {
		if real(c.At) != 0 && imag(c.At) != 0 {
			gains = append(gains, c)
		}
	}
	if r.pointMath != "" && !slices.ContainsFunc(gains, func(c locus.Crossing) bool { return cmplx.Abs(c.At-r.point) < 0.01*cmplx.Abs(c.At) }) {
		gains = append(gains, locus.Crossing{At: r.point, Gain: r.pointGain()})
	}
	for _, c := range gains {
		label := tex.P("$K = %s$", tex.Float(c.Gain))
		if real(c.At) == 0 {
			label = tex.Complex(c.At).Inline() + ", " + label
		}
		pair(c.At, working.Dot, label)
	}
	if centroid, _ := r.Centroid(); len(r.Asymptotes()) > 1 {
		pair(complex(poly.Float(centroid), 0), working.Bare, "")
	}
	return marks
}

// plot draws the locus in a window round the marks.
func (r *rootLocus) plot(marks []working.Marker, whole bool) working.Plot {
	var left, right, top float64
	for _, m := range marks {
		left, right, top = min(left, m.At.X), max(right, m.At.X), max(top, m.At.Y)
	}
	if whole {
		top = max(top, r.loopHeight(left, right))
	}
	halfWidth := 1.3 * max((right-left)/2, top*locusAspect)
	if halfWidth == 0 {
		halfWidth = 2
	}
	centre := (left + right) / 2
	plot := poleMap("s", nil, nil)
	plot.X.Min, plot.X.Max = centre-halfWidth, centre+halfWidth
	plot.Y.Min, plot.Y.Max = -halfWidth/locusAspect, halfWidth/locusAspect
	plot.Markers = slices.DeleteFunc(slices.Clone(marks), func(m working.Marker) bool { return m.Symbol == working.Bare })
	plot.Curves = r.constructionLines(plot.X)
	plot.Curves = append(plot.Curves, locusCurves(r.Locus, centre, halfWidth)...)
	return plot
}

// locusCurves draws the branches for a view of the given radius. A branch is cut where it joins or leaves
// the real axis, so that each stretch has its own arrow.
func locusCurves(l locus.Locus, centre, radius float64) []working.Curve {
	var curves []working.Curve
	for _, branch := range l.Branches(centre, radius) {
		curve := working.Curve{Arrows: 1}
		for i, s := range branch {
			curve.Points = append(curve.Points, planePoint(s))
			if i > 0 && i < len(branch)-1 && imag(s) == 0 && (imag(branch[i-1]) == 0) != (imag(branch[i+1]) == 0) {
				curves, curve.Points = append(curves, curve), []working.Point{planePoint(s)}
			}
		}
		curves = append(curves, curve)
	}
	return curves
}

// pairMarkers marks a point, which takes the label, and its conjugate.
func pairMarkers(at complex128, symbol working.Symbol, label working.Prose) []working.Marker {
	markers := []working.Marker{{At: planePoint(at), Symbol: symbol, Label: label}}
	if imag(at) != 0 {
		markers = append(markers, working.Marker{At: planePoint(cmplx.Conj(at)), Symbol: symbol})
	}
	return markers
}

// loopHeight is how far from the real axis the branches that end at a finite zero go, within reason.
func (r *rootLocus) loopHeight(left, right float64) float64 {
	height, width := 0.0, right-left
	// With no zeros, every branch runs off to infinity, and none need be traced.
	if width == 0 || len(r.Zeros) == 0 {
		return 0
	}
	for _, branch := range r.Branches((left+right)/2, 4*width) {
		if r.Excess() >= -1 && r.Excess() <= 1 || !slices.ContainsFunc(branch, cmplx.IsInf) {
			for _, s := range branch {
				if !cmplx.IsInf(s) {
					height = max(height, math.Abs(imag(s)))
				}
			}
		}
	}
	return min(height, 2*width)
}

// constructionLines returns the asymptotes and the damping line, long enough for a window.
func (r *rootLocus) constructionLines(x working.Axis) []working.Curve {
	var curves []working.Curve
	far := 4 * (x.Max - x.Min)
	if centroid, _ := r.Centroid(); len(r.Asymptotes()) > 1 {
		from := complex(poly.Float(centroid), 0)
		for q, angle := range r.Asymptotes() {
			to := from + cmplx.Rect(far+cmplx.Abs(from), inRadians(angle))
			curves = append(curves, working.Curve{Points: []working.Point{planePoint(from), planePoint(to)}, Stroke: working.Construction})
			if q == 0 && x.Min < real(from) && real(from) < x.Max {
				curves[0].Legend = tex.P("asymptotes, from $%s$", tex.Float(real(from)))
			}
		}
	}
	if along := r.damping.Direction; real(along) != 0 && imag(along) != 0 {
		to := along * complex(far/cmplx.Abs(along), 0)
		curves = append(curves, working.Curve{Points: []working.Point{planePoint(to), {}, planePoint(cmplx.Conj(to))},
			Stroke: working.Compared, Legend: tex.P(`$\zeta = %s$`, r.zetaMath)})
	}
	return curves
}
