package poly

import (
	"math"
	"math/big"
	"slices"
)

// point is a rational number, held as a float whenever one holds it exactly, which makes bisection cheap.
type point struct {
	f float64
	r *big.Rat // nil if f is exact
}

func pointAt(r *big.Rat) point {
	f, exact := r.Float64()
	if exact {
		return point{f: f}
	}
	return point{f, r}
}

func (x point) rat() *big.Rat {
	if x.r != nil {
		return x.r
	}
	return new(big.Rat).SetFloat64(x.f)
}

func (x point) cmp(y point) int {
	switch {
	case x.f < y.f:
		return -1
	case x.f > y.f:
		return 1
	case x.r == nil && y.r == nil:
		return 0
	}
	return x.rat().Cmp(y.rat())
}

// floatBetween returns a float strictly between x < y, if there is one. It halves the count of floats
// between them, not the distance, so that 64 steps reach a root of any size.
func floatBetween(x, y point) (mid point, ok bool) {
	if x.f < 0 && y.f > 0 {
		return point{}, true
	}
	a, b := math.Float64bits(math.Abs(x.f)), math.Float64bits(math.Abs(y.f))
	if m := (a + b) / 2; m != a && m != b {
		return point{f: math.Copysign(math.Float64frombits(m), x.f+y.f)}, true
	}
	return point{}, false
}

// middle returns a point strictly between x < y.
func middle(x, y point) point {
	if mid, ok := floatBetween(x, y); ok {
		return mid
	}
	sum := new(big.Rat).Add(x.rat(), y.rat())
	return pointAt(sum.Mul(sum, big.NewRat(1, 2)))
}

// signer gives a polynomial's exact sign at a point.
type signer struct {
	c whole
	f []float64
}

func newSigner(c whole) signer {
	f := make([]float64, len(c))
	for i := range c {
		f[i], _ = c[i].Float64()
	}
	return signer{c, f}
}

func (s signer) sign(x point) int {
	if x.r == nil {
		// Horner's rule errs by at most about 2n roundings of the sum of the terms' sizes.
		sum, size := 0.0, 0.0
		for _, c := range slices.Backward(s.f) {
			sum, size = sum*x.f+c, size*math.Abs(x.f)+math.Abs(c)
		}
		if math.Abs(sum) > size*float64(len(s.f))*0x1p-51+0x1p-1000 {
			return int(math.Copysign(1, sum))
		}
	}
	value, _ := s.c.eval(x.rat())
	return value.Sign()
}

// sturm counts the distinct real roots of a square-free polynomial.
type sturm []signer

func newSturm(chain []whole) sturm {
	s := make(sturm, len(chain))
	for i, c := range chain {
		s[i] = newSigner(c)
	}
	return s
}

// changes(a) - changes(b) is the number of roots in (a, b].
func (s sturm) changes(x point) int {
	count, last := 0, 0
	for _, member := range s {
		if sign := member.sign(x); sign != 0 {
			if sign == -last {
				count++
			}
			last = sign
		}
	}
	return count
}

// isolate appends the roots in (lo, hi], given the sign changes at both ends.
func (s sturm) isolate(roots []Real, lo, hi point, atLo, atHi int) []Real {
	switch atLo - atHi {
	case 0:
		return roots
	case 1:
		x := Real{p: s[0], lo: lo, hi: hi, above: s[0].sign(hi)}
		if x.above == 0 {
			x.lo = hi
		}
		for float := true; float && x.above != 0; {
			var mid point
			if mid, float = floatBetween(x.lo, x.hi); float {
				x = x.cut(mid)
			}
		}
		return append(roots, x)
	}
	mid := middle(lo, hi)
	atMid := s.changes(mid)
	return s.isolate(s.isolate(roots, lo, mid, atLo, atMid), mid, hi, atMid, atHi)
}

// rootBound is a power of two above the size of every root (Cauchy's bound).
func (w whole) rootBound() *big.Rat {
	bits := 0
	for i := range w {
		bits = max(bits, w[i].BitLen())
	}
	return new(big.Rat).SetInt(new(big.Int).Lsh(one, uint(bits-w.lead().BitLen()+2)))
}

// RealRoots returns the distinct real roots in rising order. A constant, 0 included, has none.
func (p Poly) RealRoots() []Real { return p.rootsAbove(false) }

// PositiveRoots returns the distinct roots above 0 in rising order.
func (p Poly) PositiveRoots() []Real {
	_, q := p.SplitOrigin()
	return q.rootsAbove(true)
}

func (p Poly) rootsAbove(zero bool) []Real {
	if p.Degree() < 1 {
		return nil
	}
	chain := remainders(p.c, p.c.derivative())
	if repeated := chain[len(chain)-1]; len(repeated) > 1 {
		return p.Quo(Poly{repeated, one}).Primitive().rootsAbove(zero)
	}
	s, bound := newSturm(chain), p.c.rootBound()
	lo, hi := point{}, pointAt(bound)
	if !zero {
		lo = pointAt(new(big.Rat).Neg(bound))
	}
	return s.isolate(nil, lo, hi, s.changes(lo), s.changes(hi))
}
