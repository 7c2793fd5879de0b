package parameters

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// Point gives each of one or two symbols an exact real value.
type Point struct {
	Symbols []string
	Values  []poly.Real
	// Value i is nums[i](base)/den(base), which turns a question about the point into one about a single number.
	base poly.Real
	nums []poly.Poly
	den  poly.Poly
}

func pointOf(symbol string, value poly.Real) Point {
	return Point{[]string{symbol}, []poly.Real{value}, value, []poly.Poly{poly.Ints(1, 0)}, poly.Ints(1)}
}

// Sign returns the exact sign of m, which must hold no other symbols, at the point.
func (p Point) Sign(m poly.Multi) int {
	degree := totalDegree(m)
	degree += degree % 2 // an even power of the denominator leaves the sign alone
	var sum poly.Poly
	for _, term := range m.Terms() {
		product, left := poly.New(term.Coeff), degree
		for _, power := range term.Powers {
			product, left = product.Mul(p.nums[slices.Index(p.Symbols, power.Symbol)].Pow(power.N)), left-power.N
		}
		sum = sum.Add(product.Mul(p.den.Pow(left)))
	}
	return p.base.SignOf(sum)
}

func (p Point) satisfies(equations []poly.Multi) bool {
	return !slices.ContainsFunc(equations, func(e poly.Multi) bool { return p.Sign(e) != 0 })
}

func (p Point) compare(q Point) int { return slices.CompareFunc(p.Values, q.Values, poly.Real.Cmp) }

// withoutVanishing drops the powers of a symbol whose coefficients are zero at the point.
func (p Point) withoutVanishing(m poly.Multi, symbol string) poly.Multi {
	var kept poly.Multi
	for _, c := range m.Coeffs(symbol) {
		if kept = kept.Mul(poly.Symbol(symbol)); p.Sign(c) != 0 {
			kept = kept.Add(c)
		}
	}
	return kept
}

// Rational reports whether every value is rational.
func (p Point) Rational() bool {
	return !slices.ContainsFunc(p.Values, func(x poly.Real) bool { _, ok := x.Rat(); return !ok })
}

// Substitute returns m with the point's values in place of its symbols. Irrational values are taken to
// 30 digits, but a coefficient that is zero at the point comes out as exactly zero.
func (p Point) Substitute(m poly.Multi) poly.Multi {
	values := make([]*big.Rat, len(p.Values))
	for i, x := range p.Values {
		values[i], _ = x.Approximate()
	}
	return p.substitute(m, values)
}

func (p Point) substitute(m poly.Multi, values []*big.Rat) poly.Multi {
	var out poly.Multi
	for _, symbol := range m.Symbols() {
		if !slices.Contains(p.Symbols, symbol) {
			for _, c := range m.Coeffs(symbol) {
				out = out.Mul(poly.Symbol(symbol)).Add(p.substitute(c, values))
			}
			return out
		}
	}
	if p.Sign(m) == 0 {
		return out
	}
	for i, symbol := range p.Symbols {
		m = m.Substitute(symbol, poly.Constant(values[i]))
	}
	return m
}

// unknowns lists the symbols of m but for the given ones.
func unknowns(m poly.Multi, but ...string) []string {
	return slices.DeleteFunc(m.Symbols(), func(symbol string) bool { return slices.Contains(but, symbol) })
}
