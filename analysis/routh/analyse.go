package routh

import (
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Method chooses how the special cases are got round.
type Method int

// The methods. Each falls back on ε, and on division, where it cannot finish alone.
const (
	Epsilon Method = iota // ε for a zero first entry, and the derivative for a row of zeros
	Divide                // divide by the auxiliary polynomial, and build the array of the quotient
	Reverse               // at a zero first entry, start again with the coefficients in reverse order
)

// Analysis is the route by which the criterion places the roots of a polynomial.
type Analysis struct {
	Origin int   // the roots at the origin, which are taken out first
	Array  Array // of what is left, with a positive leading coefficient
	// Auxiliary is the monic even factor of Array.Of that holds every pair of roots r and -r. It is 1 if there are none.
	Auxiliary poly.Poly
	// At most one of these is set, and its sign changes then count in place of those of Array.
	Reversed *Array // of Array.Of with its coefficients reversed
	Quotient *Array // of Array.Of divided by Auxiliary
}

// Analyse applies the criterion to p, which must not be 0.
func Analyse(p poly.Poly, method Method) Analysis {
	var a Analysis
	if a.Origin, p = p.SplitOrigin(); p.Lead().Sign() < 0 {
		p = p.Neg()
	}
	a.Array, a.Auxiliary = NewArray(p), p.GCD(p.Reflect())
	if method == Reverse && a.Array.ZeroPivot() >= 0 {
		if reversed := NewArray(p.Reverse()); reversed.ZeroPivot() < 0 {
			a.Reversed = &reversed
			return a
		}
	}
	if a.Array.Masked || method == Divide && a.Auxiliary.Degree() > 0 {
		quotient := NewArray(p.Quo(a.Auxiliary))
		a.Quotient = &quotient
	}
	return a
}

// Count is what the route finds, from its sign changes and the roots of its auxiliary polynomial.
// It equals lti.CountRoots, which gets there with no array.
func (a Analysis) Count() lti.RootCount {
	count := lti.RootCount{Axis: a.Origin, RepeatedOnAxis: a.Origin > 1}
	inSquare, _ := a.Auxiliary.EvenOdd()
	for _, f := range inSquare.Reflect().SquareFree() {
		pairs := len(f.Poly.PositiveRoots())
		count.Axis += 2 * pairs * f.Power
		count.RepeatedOnAxis = count.RepeatedOnAxis || pairs > 0 && f.Power > 1
	}
	switch {
	case a.Reversed != nil:
		count.Right = a.Reversed.SignChanges()
	case a.Quotient != nil:
		count.Right = a.Quotient.SignChanges() + (a.Auxiliary.Degree()+a.Origin-count.Axis)/2
	default:
		count.Right = a.Array.SignChanges()
	}
	count.Left = a.Origin + a.Array.Of.Degree() - count.Axis - count.Right
	return count
}
