package lti

import "github.com/polemark/polemark/analysis/poly"

// Stability is the verdict on a characteristic polynomial.
type Stability string

// Marginal means no root to the right and only simple roots on the axis.
const (
	Stable   Stability = "stable"
	Marginal Stability = "marginal"
	Unstable Stability = "unstable"
)

// RootCount says where a polynomial's roots lie, with multiplicity. The origin is on the axis.
type RootCount struct {
	Left, Axis, Right int
	RepeatedOnAxis    bool
}

// Stability returns the verdict that the count implies.
func (c RootCount) Stability() Stability {
	switch {
	case c.Right > 0 || c.RepeatedOnAxis:
		return Unstable
	case c.Axis > 0:
		return Marginal
	}
	return Stable
}

// CountRoots places the roots of p exactly, with no Routh array and no floats.
// A Cauchy index places all but the roots that are mirrored in the imaginary axis, which cancel in it.
func CountRoots(p poly.Poly) RootCount {
	if p.Degree() < 1 {
		return RootCount{}
	}
	low, high := p.OnAxis()
	if p.Degree()%2 == 0 {
		low, high = high.Neg(), low
	}
	excess, mirrored := poly.CauchyIndex(low, high)
	var count RootCount
	for _, f := range mirrored.SquareFree() {
		onAxis, _ := poly.CauchyIndex(f.Poly.Derivative(), f.Poly)
		count.Axis += onAxis * f.Power
		count.RepeatedOnAxis = count.RepeatedOnAxis || onAxis > 0 && f.Power > 1
	}
	count.Left = (p.Degree() - count.Axis + excess) / 2
	count.Right = count.Left - excess
	return count
}
