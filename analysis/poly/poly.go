// Package poly is exact algebra over the rationals: polynomials in one or several symbols,
// rational functions, and roots. Every value is immutable and safe to share.
package poly

import (
	"math/big"
	"slices"
)

// Poly is a polynomial in one variable with rational coefficients. The zero value is 0.
type Poly struct {
	// Whole coefficients over one positive denominator, in lowest terms: big.Rat would take a gcd at every step.
	c   whole
	den *big.Int
}

var one = big.NewInt(1)

// over takes ownership of c and returns c/den.
func over(c whole, den *big.Int) Poly {
	c = c.trim()
	if len(c) == 0 {
		return Poly{}
	}
	g := new(big.Int).Abs(den)
	for i := 0; i < len(c) && g.Cmp(one) != 0; i++ {
		g.GCD(nil, nil, g, &c[i])
	}
	if den.Sign() < 0 {
		g.Neg(g)
	}
	if g.Cmp(one) == 0 {
		return Poly{c, den}
	}
	for i := range c {
		c[i].Quo(&c[i], g)
	}
	return Poly{c, g.Quo(den, g)}
}

// New returns the polynomial with these coefficients, highest power first.
func New(coeffs ...*big.Rat) Poly {
	den := big.NewInt(1)
	var g big.Int
	for _, r := range coeffs {
		if !r.IsInt() {
			g.GCD(nil, nil, den, r.Denom())
			den.Mul(den, g.Quo(r.Denom(), &g))
		}
	}
	c := make(whole, len(coeffs))
	for i, r := range coeffs {
		c[len(c)-1-i].Mul(r.Num(), g.Quo(den, r.Denom()))
	}
	return over(c, den)
}

// Ints returns the polynomial with these whole coefficients, highest power first.
func Ints(coeffs ...int64) Poly {
	c := make(whole, len(coeffs))
	for i, n := range coeffs {
		c[len(c)-1-i].SetInt64(n)
	}
	return over(c, one)
}

// Monomial returns c·x^n.
func Monomial(c *big.Rat, n int) Poly {
	w := make(whole, n+1)
	w[n].Set(c.Num())
	return over(w, new(big.Int).Set(c.Denom()))
}

// Degree is -1 for the zero polynomial.
func (p Poly) Degree() int { return len(p.c) - 1 }

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.c) == 0 }

// Coeff is the coefficient of x^n.
func (p Poly) Coeff(n int) *big.Rat {
	if n < 0 || n >= len(p.c) {
		return new(big.Rat)
	}
	if p.den.Cmp(one) == 0 {
		return new(big.Rat).SetInt(&p.c[n])
	}
	return new(big.Rat).SetFrac(&p.c[n], p.den)
}

// Lead is the coefficient of the highest power.
func (p Poly) Lead() *big.Rat { return p.Coeff(p.Degree()) }

// Coeffs lists the coefficients, highest power first.
func (p Poly) Coeffs() []*big.Rat {
	out := make([]*big.Rat, len(p.c))
	for i := range out {
		out[i] = p.Coeff(p.Degree() - i)
	}
	return out
}

// Bits is the size of the largest number that p stores, for limits on work.
func (p Poly) Bits() int {
	if p.IsZero() {
		return 0
	}
	return max(p.den.BitLen(), p.c.bits())
}

// Equal reports whether p and q have the same coefficients.
func (p Poly) Equal(q Poly) bool {
	if len(p.c) != len(q.c) {
		return false
	}
	for i := range p.c {
		if p.c[i].Cmp(&q.c[i]) != 0 {
			return false
		}
	}
	return p.IsZero() || p.den.Cmp(q.den) == 0
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	if p.IsZero() {
		return q
	}
	if q.IsZero() {
		return p
	}
	c := make(whole, max(len(p.c), len(q.c)))
	for i := range p.c {
		c[i].Mul(&p.c[i], q.den)
	}
	var t big.Int
	for i := range q.c {
		c[i].Add(&c[i], t.Mul(&q.c[i], p.den))
	}
	return over(c, new(big.Int).Mul(p.den, q.den))
}

// Neg returns -p.
func (p Poly) Neg() Poly { return Poly{p.c.times(big.NewInt(-1)), p.den} }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	if p.IsZero() || q.IsZero() {
		return Poly{}
	}
	if len(q.c) == 1 && q.c[0].Cmp(q.den) == 0 {
		return p
	}
	c := make(whole, len(p.c)+len(q.c)-1)
	var t big.Int
	for i := range p.c {
		for j := range q.c {
			c[i+j].Add(&c[i+j], t.Mul(&p.c[i], &q.c[j]))
		}
	}
	return over(c, new(big.Int).Mul(p.den, q.den))
}

// Scale returns k·p.
func (p Poly) Scale(k *big.Rat) Poly {
	if p.IsZero() {
		return p
	}
	return over(p.c.times(k.Num()), new(big.Int).Mul(p.den, k.Denom()))
}

// Pow returns p^n for n ≥ 0.
func (p Poly) Pow(n int) Poly {
	out := Ints(1)
	for range n {
		out = out.Mul(p)
	}
	return out
}

// DivMod returns the quotient and remainder of p by q. It panics if q is 0.
func (p Poly) DivMod(q Poly) (quo, rem Poly) {
	if q.IsZero() {
		panic("poly: division by zero")
	}
	if p.Degree() < q.Degree() {
		return Poly{}, p
	}
	wq, wr, scale := p.c.pseudoDivide(q.c)
	den := scale.Mul(scale, p.den)
	return over(wq.times(q.den), den), over(wr, den)
}

// Quo returns the quotient of p by q, and drops any remainder.
func (p Poly) Quo(q Poly) Poly {
	if q.Degree() >= 0 && !p.IsZero() {
		divisor := q.c.times(one).reduce()
		if quo, exact := p.c.divide(divisor); exact {
			den := new(big.Int).Quo(q.c.lead(), divisor.lead())
			return over(quo.times(q.den), den.Mul(den, p.den))
		}
	}
	quo, _ := p.DivMod(q)
	return quo
}

// Divides reports whether p, which must not be 0, is a factor of q.
func (p Poly) Divides(q Poly) bool {
	_, exact := q.c.divide(p.c.times(one).reduce())
	return exact
}

// GCD returns the monic greatest common divisor of p and q, or 0 if both are 0.
func (p Poly) GCD(q Poly) Poly { return Poly{p.c.gcd(q.c), one}.Monic() }

// Monic returns p divided by its leading coefficient.
func (p Poly) Monic() Poly {
	if p.IsZero() {
		return p
	}
	return over(p.c.times(one), new(big.Int).Set(p.c.lead()))
}

// Primitive returns the positive multiple of p whose coefficients are whole and share no factor.
func (p Poly) Primitive() Poly { return over(p.c.times(one).reduce(), one) }

// Derivative returns dp/dx.
func (p Poly) Derivative() Poly { return over(p.c.derivative(), p.den) }

// Compose returns p(q(x)).
func (p Poly) Compose(q Poly) Poly {
	var out Poly
	for _, c := range p.Coeffs() {
		out = out.Mul(q).Add(New(c))
	}
	return out
}

// Shift returns p(x + a), whose roots are those of p less a.
func (p Poly) Shift(a *big.Rat) Poly { return p.Compose(New(big.NewRat(1, 1), a)) }

// Reflect returns p(-x).
func (p Poly) Reflect() Poly { return Poly{p.c.times(one).reflect(), p.den} }

// Reverse returns x^n·p(1/x), whose roots are the reciprocals of p's.
func (p Poly) Reverse() Poly {
	c := p.c.times(one)
	slices.Reverse(c)
	return over(c, p.den)
}

// SplitOrigin returns n and q with p = x^n·q and q(0) ≠ 0. For p = 0 it returns 0 and 0.
func (p Poly) SplitOrigin() (n int, q Poly) {
	for n < len(p.c) && p.c[n].Sign() == 0 {
		n++
	}
	return n, Poly{p.c[n:], p.den}
}

// OnAxis returns the polynomials in ω with p(jω) = re(ω) + j·im(ω).
func (p Poly) OnAxis() (re, im Poly) {
	parts := [2]whole{make(whole, len(p.c)), make(whole, len(p.c))}
	for i := range p.c {
		if parts[i%2][i].Set(&p.c[i]); i%4 >= 2 {
			parts[i%2][i].Neg(&p.c[i])
		}
	}
	return over(parts[0], p.den), over(parts[1], p.den)
}

// EvenOdd returns the polynomials with p(x) = even(x²) + x·odd(x²).
func (p Poly) EvenOdd() (even, odd Poly) {
	parts := [2]whole{make(whole, len(p.c)/2+1), make(whole, len(p.c)/2+1)}
	for i := range p.c {
		parts[i%2][i/2].Set(&p.c[i])
	}
	return over(parts[0], p.den), over(parts[1], p.den)
}

// Eval returns p(x).
func (p Poly) Eval(x *big.Rat) *big.Rat {
	if p.IsZero() {
		return new(big.Rat)
	}
	num, den := p.c.eval(x)
	return new(big.Rat).SetFrac(num, den.Mul(den, p.den))
}

// Floats returns the coefficients rounded to floats, for fast evaluation.
func (p Poly) Floats() Floats {
	out := make(Floats, len(p.c))
	for i := range p.c {
		if p.c[i].BitLen() <= 53 && p.den.BitLen() <= 53 {
			out[len(out)-1-i] = float64(p.c[i].Int64()) / float64(p.den.Int64())
		} else {
			out[len(out)-1-i] = Float(p.Coeff(i))
		}
	}
	return out
}

// String writes p in s, as expr.Parse reads it.
func (p Poly) String() string { return p.In("s").String() }

// Floats is a polynomial's coefficients as floats, highest power first.
type Floats []float64

// Eval returns the value at x.
func (f Floats) Eval(x float64) float64 {
	sum := 0.0
	for _, c := range f {
		sum = sum*x + c
	}
	return sum
}

// At returns the value at z.
func (f Floats) At(z complex128) complex128 {
	var sum complex128
	for _, c := range f {
		sum = sum*z + complex(c, 0)
	}
	return sum
}

// Float returns the float nearest to r.
func Float(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}
