package answer

import (
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// A point holds a value for each of a Region's symbols.
type point []float64

func (x point) with(axis int, value float64) point {
	x = slices.Clone(x)
	x[axis] = value
	return x
}

// surfaces are a Region's conditions in floats.
type surfaces []func(point) float64

func (k Region) surfaces() surfaces {
	var all surfaces
	for _, condition := range k.Conditions {
		var weights []float64
		var factors [][]int // the axes that each term multiplies, with repeats
		for _, t := range condition.Terms() {
			var axes []int
			for _, p := range t.Powers {
				axes = append(axes, slices.Repeat([]int{slices.Index(k.Symbols, p.Symbol)}, p.N)...)
			}
			weights, factors = append(weights, poly.Float(t.Coeff)), append(factors, axes)
		}
		all = append(all, func(x point) (sum float64) {
			for i, term := range weights {
				for _, axis := range factors[i] {
					term *= x[axis]
				}
				sum += term
			}
			return sum
		})
	}
	return all
}

func (s surfaces) contains(x point) bool {
	return !slices.ContainsFunc(s, func(f func(point) float64) bool { return f(x) <= 0 })
}

// nearEdge reports whether a change in one symbol, within the tolerance, takes x across the region's edge.
func (s surfaces) nearEdge(x point, tol Tolerance) bool {
	inside, step := s.contains(x), 1+tol.Relative+slack
	for axis, value := range x {
		if s.contains(x.with(axis, value*step)) != inside || s.contains(x.with(axis, value/step)) != inside {
			return true
		}
	}
	return false
}

// probes returns the points where an answer is tested: along lines parallel to the axes, on a logarithmic grid
// and closely on both sides of every edge. Every other line starts inside the region, however small that is.
func (s surfaces) probes(dimensions int, tol Tolerance) []point {
	const lines, decades, stepsPerDecade = 48, 5, 4
	var probes, inside []point
	for line := 0; line < lines && dimensions > 0; line++ {
		base, axis := make(point, dimensions), line/2%dimensions
		for i := range base {
			base[i] = math.Pow(10, 6*scattered(line, i)-2.5)
		}
		if line%2 == 1 && len(inside) > 0 {
			base = inside[int(scattered(line, 11)*float64(len(inside)))]
		}
		var values []float64
		for step, before := -decades*stepsPerDecade, 0.0; step <= (decades+1)*stepsPerDecade; step++ {
			value := math.Pow(10, (float64(step)+scattered(line, 10))/stepsPerDecade)
			if step%stepsPerDecade == line%stepsPerDecade || step%stepsPerDecade == line%stepsPerDecade-stepsPerDecade {
				values = append(values, value)
			}
			for _, f := range s {
				if edge, ok := crossing(f, slices.Clone(base), axis, before, value); ok {
					for _, margin := range []float64{1 + 1.5*tol.Relative + 1e-6, 1 + 5*tol.Relative + 1e-5, 1.5} {
						values = append(values, edge*margin, edge/margin)
					}
				}
			}
			before = value
		}
		for _, value := range values {
			x := base.with(axis, value)
			if probes = append(probes, x); s.contains(x) {
				inside = append(inside, x)
			}
		}
	}
	return probes
}

// crossing finds by bisection where f changes sign as one coordinate of x goes from low to high. It changes x.
func crossing(f func(point) float64, x point, axis int, low, high float64) (float64, bool) {
	positive := func(value float64) bool {
		x[axis] = value
		return f(x) > 0
	}
	first := positive(low)
	if low == 0 || first == positive(high) {
		return 0, false
	}
	for range 32 {
		if middle := (low + high) / 2; positive(middle) == first {
			low = middle
		} else {
			high = middle
		}
	}
	return low, true
}
