package discrete

import (
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
)

// RootCount says where a polynomial's roots lie with respect to the unit circle, with multiplicity.
type RootCount struct {
	Inside, On, Outside int
	RepeatedOn          bool
}

// Stability returns the verdict that the count implies.
func (c RootCount) Stability() lti.Stability {
	return lti.RootCount{Left: c.Inside, Axis: c.On, Right: c.Outside, RepeatedOnAxis: c.RepeatedOn}.Stability()
}

// CountRoots places the roots of p exactly, with no Jury table and no floats.
func CountRoots(p poly.Poly) RootCount {
	mapped, _ := bilinear(p.In("z")).Poly("s")
	count, atMinusOne := lti.CountRoots(mapped), p.Degree()-mapped.Degree()
	return RootCount{count.Left, count.Axis + atMinusOne, count.Right, count.RepeatedOnAxis || atMinusOne > 1}
}

// StableGains returns every real K for which all the roots in z lie inside the unit circle.
// It panics if the polynomial holds a symbol other than z and K.
func StableGains(characteristic poly.Multi) poly.Set {
	mapped := bilinear(characteristic)
	if characteristic.Substitute("z", poly.Int(-1)).IsZero() {
		return nil
	}
	// A root at z = -1 maps to infinity, where Routh's test would not count it.
	stable := routh.StableGains(mapped)
	atMinusOne, _ := mapped.Coeff("s", characteristic.Degree("z")).Poly("K")
	return stable.Intersect(poly.Cells(atMinusOne.RealRoots()))
}

// bilinear returns (1 - s)^n·p((1 + s)/(1 - s)) for p of degree n in z. The inside of the unit circle
// maps to the left half-plane, and each root at z = -1 lowers the degree by one.
func bilinear(p poly.Multi) poly.Multi {
	var mapped poly.Multi
	n := p.Degree("z")
	for k := range n + 1 {
		mapped = mapped.Add(p.Coeff("z", k).Mul(poly.Ints(1, 1).Pow(k).Mul(poly.Ints(-1, 1).Pow(n - k)).In("s")))
	}
	return mapped
}
