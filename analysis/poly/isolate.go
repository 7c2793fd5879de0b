package poly

import (
	"math/big"
	"slices"
)

// RealRoots returns the distinct real roots in rising order. A constant, 0 included, has none.
func (p Poly) RealRoots() []Real { return p.rootsAbove(false) }

// PositiveRoots returns the distinct roots above 0 in rising order.
func (p Poly) PositiveRoots() []Real { return p.rootsAbove(true) }

func (p Poly) rootsAbove(zero bool) []Real {
	if p.Degree() < 1 {
		return nil
	}
	c := p.c.times(one).reduce()
	if repeated := c.gcd(c.derivative()); len(repeated) > 1 {
		c, _ = c.divide(repeated)
	}
	if len(c) == 2 {
		root := new(big.Rat).SetFrac(&c[0], &c[1])
		if root.Neg(root); zero && root.Sign() <= 0 {
			return nil
		}
		return []Real{Exactly(root)}
	}
	k := c.rootBound()
	s, unit, bound := newSigner(c), c.stretch(k), new(big.Rat).SetInt(new(big.Int).Lsh(one, uint(k)))
	var roots []Real
	if !zero {
		below := unit.times(one).reflect().shift().reflect()
		if roots = s.isolate(nil, below, new(big.Rat).Neg(bound), new(big.Rat)); c[0].Sign() == 0 {
			roots = append(roots, Real{})
		}
	}
	return s.isolate(roots, unit, new(big.Rat), bound)
}

// rootBound returns a k ≥ 0 with every root smaller than 2^k (Fujiwara's bound).
func (w whole) rootBound() int {
	k, n := 0, len(w)-1
	for i := range n {
		if w[i].Sign() != 0 {
			k = max(k, (w[i].BitLen()-w.lead().BitLen()+n-i)/(n-i)+1)
		}
	}
	return k
}

// isolate appends the roots of a square-free polynomial between lo and hi, by bisection under Descartes' rule of signs.
// The same polynomial is given as unit, with that interval mapped onto (0, 1).
func (s signer) isolate(roots []Real, unit whole, lo, hi *big.Rat) []Real {
	// Putting 1/(1 + x) for x maps the interval onto the positive numbers, with hi at 0.
	positive := unit.times(one)
	slices.Reverse(positive)
	positive.shift()
	changes, last := 0, 0
	for i := len(positive) - 1; i >= 0; i-- {
		if sign := positive[i].Sign(); sign != 0 {
			if sign == -last {
				changes++
			}
			last = sign
		}
	}
	switch changes {
	case 0:
		return roots
	case 1:
		return append(roots, Real{p: s, lo: pointAt(lo), hi: pointAt(hi), above: last}.settled())
	}
	mid := new(big.Rat).Add(lo, hi)
	mid.Mul(mid, big.NewRat(1, 2))
	left := unit.stretch(-1)
	right := left.times(one).shift()
	if roots = s.isolate(roots, left, lo, mid); right[0].Sign() == 0 {
		roots = append(roots, Exactly(mid))
	}
	return s.isolate(roots, right, mid, hi)
}

// settled narrows a fresh interval to neighbouring floats, and moves its ends off any other root.
func (x Real) settled() Real {
	lo, hi := x.lo, x.hi
	for float := true; float && x.above != 0; {
		var mid point
		if mid, float = floatBetween(x.lo, x.hi); float {
			x = x.cut(mid)
		}
	}
	for x.lo == lo && x.p.sign(lo) == 0 || x.hi == hi && x.p.sign(hi) == 0 {
		x = x.halve()
	}
	return x
}
