package poly

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Real is a real algebraic number, held exactly: a polynomial, and an interval with just this root in it.
// The zero value is 0.
type Real struct {
	p      signer // square-free
	lo, hi point  // lo < root < hi, with no float between them and neither a root; or both are the root
	above  int    // the sign of p between the root and hi; 0 if lo and hi are the root
}

// Exactly returns r as a Real.
func Exactly(r *big.Rat) Real {
	x := pointAt(new(big.Rat).Set(r))
	return Real{lo: x, hi: x}
}

// cut keeps the side of mid that holds the root.
func (x Real) cut(mid point) Real {
	switch x.p.sign(mid) {
	case 0:
		x.lo, x.hi, x.above = mid, mid, 0
	case x.above:
		x.hi = mid
	default:
		x.lo = mid
	}
	return x
}

func (x Real) halve() Real {
	if x.above == 0 {
		return x
	}
	return x.cut(middle(x.lo, x.hi))
}

// Float is x to within one unit in the last place.
func (x Real) Float() float64 { return x.hi.f }

// Within returns a rational that is nearer to x than 2^-bits.
func (x Real) Within(bits int) *big.Rat { return new(big.Rat).Set(x.narrowed(bits).hi.rat()) }

// Approximate returns x and true if it is rational, and otherwise a rational that agrees with it to 30 digits.
func (x Real) Approximate() (r *big.Rat, exact bool) {
	if r, exact = x.Rat(); exact {
		return r, true
	}
	_, exponent := math.Frexp(x.Float())
	return x.Within(max(104-exponent, 1)), false
}

// narrowed returns x with an interval shorter than 2^-bits. It is Abbott's quadratic refinement: the secant
// picks one of 2^step cells, and the step doubles for as long as the root is there.
func (x Real) narrowed(bits int) Real {
	for step := 32; x.above != 0; {
		lo, width := x.lo.rat(), new(big.Rat).Sub(x.hi.rat(), x.lo.rat())
		missing := bits + width.Num().BitLen() - width.Denom().BitLen() + 1
		if missing <= 0 {
			break
		}
		step = min(step, missing+3)
		a, aDen := x.p.c.eval(lo)
		b, bDen := x.p.c.eval(x.hi.rat())
		b.Sub(a.Mul(a, bDen), b.Mul(b, aDen))
		cell, cells := a.Quo(a.Lsh(a, uint(step)), b), new(big.Int).Lsh(one, uint(step))
		var ends [2]point
		for i, offset := range []int64{-1, 2} {
			at := new(big.Rat).SetFrac(new(big.Int).Add(cell, big.NewInt(offset)), cells)
			if ends[i] = pointAt(at.Add(lo, at.Mul(at, width))); x.lo.cmp(ends[i]) < 0 && ends[i].cmp(x.hi) < 0 {
				x = x.cut(ends[i])
			}
		}
		if ends[0].cmp(x.lo) <= 0 && x.hi.cmp(ends[1]) <= 0 {
			step *= 2
		} else {
			x, step = x.halve(), max(step/2, 4)
		}
	}
	return x
}

// Rat returns x if it is rational.
func (x Real) Rat() (*big.Rat, bool) {
	if x.above == 0 {
		return new(big.Rat).Set(x.hi.rat()), true
	}
	// A rational root's denominator divides the leading coefficient.
	lead := x.p.c.lead()
	if lead.BitLen() > 32 && x.p.c.lacksRootModuloAPrime() {
		return nil, false
	}
	r := nearestOver(x.Within(lead.BitLen()+2), lead)
	at := pointAt(r)
	if x.lo.cmp(at) < 0 && at.cmp(x.hi) < 0 && x.p.sign(at) == 0 {
		return r, true
	}
	return nil, false
}

// nearestOver returns the multiple of 1/den nearest to r.
func nearestOver(r *big.Rat, den *big.Int) *big.Rat {
	den = new(big.Int).Abs(den)
	t := new(big.Rat).Mul(r, new(big.Rat).SetInt(den))
	t.Add(t, big.NewRat(1, 2))
	return new(big.Rat).SetFrac(new(big.Int).Div(t.Num(), t.Denom()), den)
}

// Surd returns x as A + B√D if it is rational or a root of a rational quadratic.
func (x Real) Surd() (Surd, bool) {
	if r, ok := x.Rat(); ok {
		return Surd{r, new(big.Rat), big.NewInt(1)}, true
	}
	// A quadratic with an irrational root has no factors to look for.
	factors := []Factor{{Poly{x.p.c, one}.Monic(), 1}}
	if len(x.p.c) > 3 {
		factors = factors[0].Poly.Factors()
	}
	for _, f := range factors {
		if f.Poly.Degree() == 2 && (len(factors) == 1 || x.SignOf(f.Poly) == 0) {
			pair := quadraticRoots(f.Poly)
			if x.SignOf(f.Poly.Derivative()) < 0 {
				return pair[0], true
			}
			return pair[1], true
		}
	}
	return Surd{}, false
}

// SignOf returns the exact sign of q(x).
func (x Real) SignOf(q Poly) int {
	if q.IsZero() {
		return 0
	}
	s := newSigner(q.c)
	if x.above == 0 || q.Degree() == 0 {
		return s.sign(x.hi)
	}
	if sign := s.signNear(x.hi.f, 4); sign != 0 && math.Abs(x.hi.f) > 0x1p-1000 {
		return sign
	}
	if common := newSigner(x.p.c.gcd(q.c)); common.sign(x.lo) != common.sign(x.hi) {
		return 0
	}
	// q is not zero at x, so a short enough interval holds a value that its slope, below 2^steepest, cannot undo.
	size := func(num, den *big.Int) int { return num.BitLen() - den.BitLen() }
	reach := max(size(x.hi.rat().Num(), x.hi.rat().Denom()), size(x.lo.rat().Num(), x.lo.rat().Denom())) + 1
	steepest := 0
	for i := 1; i < len(q.c); i++ {
		steepest = max(steepest, q.c[i].BitLen()+(i-1)*reach+2*bits.Len(uint(len(q.c))))
	}
	for precision := 96; ; precision *= 2 {
		x = x.narrowed(precision - reach)
		if num, den := q.c.eval(x.hi.rat()); x.above == 0 || num.Sign() != 0 && size(num, den) > steepest+reach-precision {
			return num.Sign()
		}
	}
}

// Sign returns -1, 0 or +1.
func (x Real) Sign() int { return x.Cmp(Real{}) }

// Cmp compares x and y exactly.
func (x Real) Cmp(y Real) int {
	switch {
	case x.above == 0 && y.above == 0:
		return x.hi.cmp(y.hi)
	case x.hi.cmp(y.lo) <= 0:
		return -1
	case y.hi.cmp(x.lo) <= 0:
		return 1
	case y.above == 0:
		return -x.p.sign(y.hi) * x.above
	case x.above == 0:
		return y.p.sign(x.hi) * y.above
	case x.Cmp(Real{lo: y.lo, hi: y.lo}) <= 0:
		return -1
	case x.Cmp(Real{lo: y.hi, hi: y.hi}) >= 0:
		return 1
	}
	// x lies in y's interval, where the sign of y's polynomial tells the side.
	return x.SignOf(Poly{y.p.c, one}) * y.above
}

// Between returns a short rational strictly between x and y. It panics unless x < y.
func Between(x, y Real) *big.Rat {
	if x.Cmp(y) >= 0 {
		panic("poly: Between needs x < y")
	}
	for x.hi.cmp(y.lo) >= 0 {
		x, y = x.halve(), y.halve()
	}
	lo, hi := x.hi.rat(), y.lo.rat()
	mid := new(big.Rat).Add(lo, hi)
	mid.Mul(mid, big.NewRat(1, 2))
	for den := big.NewInt(1); ; den.Mul(den, big.NewInt(10)) {
		if r := nearestOver(mid, den); r.Cmp(lo) > 0 && r.Cmp(hi) < 0 {
			return r
		}
	}
}

// Distinct returns the numbers in rising order, each once.
func Distinct(xs []Real) []Real {
	sorted := slices.SortedStableFunc(slices.Values(xs), Real.Cmp)
	return slices.CompactFunc(sorted, func(a, b Real) bool { return a.Cmp(b) == 0 })
}

// Surd is the number A + B√D. D is whole and has no small square factor; it is negative for a
// complex number, and 1, with B = 0, for a rational.
type Surd struct {
	A, B *big.Rat
	D    *big.Int
}

// Sqrt returns the principal square root of r.
func Sqrt(r *big.Rat) Surd {
	d := new(big.Int).Mul(r.Num(), r.Denom())
	outside := big.NewInt(1)
	if root := new(big.Int).Sqrt(new(big.Int).Abs(d)); new(big.Int).Mul(root, root).CmpAbs(d) == 0 {
		outside, d = root, big.NewInt(int64(d.Sign()))
	}
	var quo, rem, square big.Int
	for k := int64(2); k < 1000 && square.SetInt64(k*k).CmpAbs(d) <= 0; {
		if quo.QuoRem(d, &square, &rem); rem.Sign() != 0 {
			k++
			continue
		}
		d.Set(&quo)
		outside.Mul(outside, big.NewInt(k))
	}
	b := new(big.Rat).SetFrac(outside, r.Denom())
	if d.Sign() == 0 || d.Cmp(one) == 0 {
		return Surd{b, new(big.Rat), big.NewInt(1)}
	}
	return Surd{new(big.Rat), b, d}
}

// quadraticRoots returns the roots of an irreducible quadratic, the one with the minus sign first.
func quadraticRoots(p Poly) [2]Surd {
	p = p.Monic()
	centre := p.Coeff(1)
	centre.Mul(centre, big.NewRat(-1, 2))
	square := new(big.Rat).Mul(centre, centre)
	root := Sqrt(square.Sub(square, p.Coeff(0)))
	return [2]Surd{{centre, new(big.Rat).Neg(root.B), root.D}, {centre, root.B, root.D}}
}
