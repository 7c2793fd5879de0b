package poly

import "math/big"

// Ratio is a rational function in lowest terms, with a monic denominator. The zero value is 0.
type Ratio struct{ num, den Poly }

// Over returns p/den in lowest terms. It panics if den is 0.
func (p Poly) Over(den Poly) Ratio {
	if den.IsZero() {
		panic("poly: division by zero")
	}
	if den.Degree() > 0 {
		g := p.GCD(den)
		p, den = p.Quo(g), den.Quo(g)
	}
	lead := den.Lead()
	return Ratio{p.Scale(lead.Inv(lead)), den.Monic()}
}

// Ratio returns p/1.
func (p Poly) Ratio() Ratio { return Ratio{num: p} }

// Num is the numerator.
func (r Ratio) Num() Poly { return r.num }

// Den is the monic denominator.
func (r Ratio) Den() Poly {
	if r.den.IsZero() {
		return Ints(1)
	}
	return r.den
}

// IsZero reports whether r is 0.
func (r Ratio) IsZero() bool { return r.num.IsZero() }

// Constant returns r if it does not depend on its variable.
func (r Ratio) Constant() (*big.Rat, bool) {
	return r.num.Coeff(0), r.num.Degree() < 1 && r.den.Degree() < 1
}

// Equal reports whether r and q are the same function.
func (r Ratio) Equal(q Ratio) bool { return r.num.Equal(q.num) && r.Den().Equal(q.Den()) }

// Add returns r + q.
func (r Ratio) Add(q Ratio) Ratio {
	return r.num.Mul(q.Den()).Add(q.num.Mul(r.Den())).Over(r.Den().Mul(q.Den()))
}

// Neg returns -r.
func (r Ratio) Neg() Ratio { return Ratio{r.num.Neg(), r.den} }

// Sub returns r - q.
func (r Ratio) Sub(q Ratio) Ratio { return r.Add(q.Neg()) }

// Mul returns r·q.
func (r Ratio) Mul(q Ratio) Ratio { return r.num.Mul(q.num).Over(r.Den().Mul(q.Den())) }

// Div returns r/q. It panics if q is 0.
func (r Ratio) Div(q Ratio) Ratio { return r.num.Mul(q.Den()).Over(r.Den().Mul(q.num)) }

// Scale returns k·r.
func (r Ratio) Scale(k *big.Rat) Ratio { return r.num.Scale(k).Over(r.Den()) }

// NearZero returns the leading behaviour c·x^n of r as x tends to 0. For r = 0, c is 0.
func (r Ratio) NearZero() (c *big.Rat, n int) {
	zeros, num := r.num.SplitOrigin()
	poles, den := r.Den().SplitOrigin()
	c = num.Coeff(0)
	return c.Quo(c, den.Coeff(0)), zeros - poles
}
