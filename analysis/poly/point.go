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
	// Float64 can report an underflow as exact.
	if exact && (math.Abs(f) > 0x1p-1000 || r.Sign() == 0) {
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

// signNear returns the sign at every number within some units in the last place of x, or 0 if floats cannot tell.
func (s signer) signNear(x, units float64) int {
	// Horner's rule errs by at most about 2n roundings of the sum of the terms' sizes, and each unit adds as much.
	sum, size := 0.0, 0.0
	for _, c := range slices.Backward(s.f) {
		sum, size = sum*x+c, size*math.Abs(x)+math.Abs(c)
	}
	if math.Abs(sum) > size*float64(len(s.f))*0x1p-51*(1+units)+0x1p-1000 {
		return int(math.Copysign(1, sum))
	}
	return 0
}

func (s signer) sign(x point) int {
	if x.r != nil {
		value, _ := s.c.eval(x.r)
		return value.Sign()
	}
	if sign := s.signNear(x.f, 0); sign != 0 {
		return sign
	}
	// The float is m·2^e, so shifts take the place of a fraction's arithmetic.
	fraction, e := math.Frexp(x.f)
	var m, sum, t big.Int
	m.Lsh(m.SetInt64(int64(fraction*(1<<53))), uint(max(e-53, 0)))
	for i := range s.c {
		t.Mul(&sum, &m)
		sum.Add(&t, sum.Lsh(&s.c[len(s.c)-1-i], uint(max(53-e, 0)*i)))
	}
	return sum.Sign()
}
