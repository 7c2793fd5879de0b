package parameters

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
)

// Region is the set of positive values of Symbols at which every one of Conditions is positive.
type Region struct {
	Symbols    []string
	Conditions []poly.Multi
}

// Evident returns the sign that m has for all positive values of its symbols because all its terms have it, or else 0.
func Evident(m poly.Multi) int {
	sign := 0
	for _, term := range m.Terms() {
		if sign != 0 && term.Coeff.Sign() != sign {
			return 0
		}
		sign = term.Coeff.Sign()
	}
	return sign
}

// RowConditions returns, for each row of the array of a characteristic polynomial, what must be positive for its first
// entry to have the sign of the rest, given that the symbols are positive and the rows above pass. Factors that are then
// positive are taken out, so a row that always passes gives 1, and a row that never does gives -1 and ends the list.
func RowConditions(characteristic poly.Multi) []poly.Multi {
	array := routh.NewSymbolic(characteristic)
	// All the coefficients of a stable polynomial have one sign, so any of them can set it.
	coeffs := characteristic.Coeffs("s")
	sign := coeffs[0]
	if i := slices.IndexFunc(coeffs, func(c poly.Multi) bool { return Evident(c) != 0 }); i >= 0 {
		sign = poly.Int(int64(Evident(coeffs[i])))
	}
	var known, conditions []poly.Multi
	for _, symbol := range unknowns(characteristic, "s") {
		known = append(known, poly.Symbol(symbol))
	}
	for i := range array.Len() {
		c := array.Determinant(i)
		if i == 0 || i%2 == 1 {
			c = c.Mul(sign)
		}
		if c.IsZero() {
			return append(conditions, poly.Int(-1))
		}
		if c = withoutPositive(c, known); i == 0 && len(sign.Symbols()) > 0 {
			c = poly.Int(1)
		}
		known = append(known, c)
		if Evident(c) != 0 {
			c = poly.Int(int64(Evident(c)))
		}
		if conditions = append(conditions, c); Evident(c) < 0 {
			break
		}
	}
	return conditions
}

// withoutPositive divides c by its factors that are known to be positive, or are evidently so and lack one of its symbols.
func withoutPositive(c poly.Multi, known []poly.Multi) poly.Multi {
	for _, factor := range known {
		for totalDegree(factor) > 0 {
			quo, ok := c.Quo(factor)
			if !ok {
				break
			}
			c = quo
		}
	}
	if terms, _ := c.Size(); terms <= 12 {
		for _, symbol := range c.Symbols() {
			rest := withoutContent(c, symbol)
			if content, _ := c.Quo(rest); Evident(content) > 0 {
				c = rest
			}
		}
	}
	return c.Primitive()
}

// StableRegion returns the positive values of the symbols in a characteristic polynomial, other than s, for which it is
// stable. Where the region is Decidable, a condition that the others imply is left out, and an empty region has the one
// condition -1. Values at which the degree drops are not in it.
func StableRegion(characteristic poly.Multi) Region {
	r := Region{Symbols: unknowns(characteristic, "s")}
	never := Region{r.Symbols, []poly.Multi{poly.Int(-1)}}
	for _, c := range RowConditions(characteristic) {
		if Evident(c) < 0 {
			return never
		}
		if Evident(c) == 0 {
			r.Conditions = append(r.Conditions, c)
		}
	}
	if !r.Decidable() || len(r.Conditions) == 0 {
		return r
	}
	// The edges, and so the corners, are the same whichever conditions are negated, and only fewer as some are dropped.
	var firsts []*big.Rat
	for _, cell := range poly.Cells(r.Corners()).AboveZero() {
		firsts = append(firsts, cell.Inside())
	}
	inhabited := func(r Region) bool {
		return slices.ContainsFunc(firsts, func(first *big.Rat) bool { return len(r.Slice(first)) > 0 })
	}
	if !inhabited(r) {
		return never
	}
	for i := 0; i < len(r.Conditions); i++ {
		broken := Region{r.Symbols, slices.Clone(r.Conditions)}
		if broken.Conditions[i] = r.Conditions[i].Neg(); !inhabited(broken) {
			r.Conditions = slices.Delete(r.Conditions, i, i+1)
			i--
		}
	}
	return r
}

// Decidable reports whether the region is in two symbols, and of a degree low enough for Corners.
func (r Region) Decidable() bool {
	return len(r.Symbols) == 2 && !slices.ContainsFunc(r.Conditions, func(c poly.Multi) bool {
		return totalDegree(c)*totalDegree(c) > mostSolutions
	})
}

// Slice returns the values of the second of two symbols that are in the region, at a value of the first.
func (r Region) Slice(first *big.Rat) poly.Set {
	set := poly.Set{{}}.AboveZero()
	for _, c := range r.Conditions {
		set = set.Intersect(poly.Positive(in(c.Substitute(r.Symbols[0], poly.Constant(first)), r.Symbols[1])))
	}
	return set
}

// Corners returns positive values of the first symbol of a Decidable region, in rising order, among which are all
// those where a Slice changes shape: where its edges cross, turn back, meet the axis or run off to infinity.
func (r Region) Corners() []poly.Real {
	x, y := r.Symbols[0], r.Symbols[1]
	var corners []poly.Real
	add := func(m poly.Multi) { corners = append(corners, in(m, x).PositiveRoots()...) }
	edges := []poly.Multi{poly.Symbol(y)}
	for _, c := range r.Conditions {
		add(c.Coeff(y, c.Degree(y)))
		// Repeated and shared factors would make the resultants vanish everywhere.
		c, _ = c.Quo(c.GCD(derivative(c, y)))
		for _, edge := range edges {
			c, _ = c.Quo(c.GCD(edge))
		}
		if c.Degree(y) < 1 {
			continue
		}
		add(Eliminate(c, derivative(c, y), y))
		for _, edge := range edges {
			add(Eliminate(c, edge, y))
		}
		edges = append(edges, c)
	}
	return poly.Distinct(corners)
}
