package poly

import (
	"math"
	"math/big"
)

// Factor is a monic factor and how often it divides.
type Factor struct {
	Poly  Poly
	Power int
}

// SquareFree splits p into coprime monic factors without repeated roots, by rising power (Yun's algorithm).
// Their product, times p.Lead(), is p.
func (p Poly) SquareFree() []Factor {
	if p.Degree() < 1 {
		return nil
	}
	slope := p.Derivative()
	g := p.GCD(slope)
	if g.Degree() == 0 {
		return []Factor{{p.Monic(), 1}}
	}
	var factors []Factor
	b, c := p.Quo(g), slope.Quo(g)
	for power := 1; b.Degree() > 0; power++ {
		d := c.Sub(b.Derivative())
		if g = b.GCD(d); g.Degree() > 0 {
			factors = append(factors, Factor{g, power})
		}
		b, c = b.Quo(g), d.Quo(g)
	}
	return factors
}

// Factors splits p into coprime monic factors over the rationals: every linear one, the quadratics, and
// what is left of each power, unsplit. Their product, times p.Lead(), is p. A quadratic whose coefficients
// need more digits than a float holds may stay in what is left.
func (p Poly) Factors() []Factor {
	var factors []Factor
	for _, part := range p.SquareFree() {
		rest := part.Poly
		take := func(f Poly) {
			factors, rest = append(factors, Factor{f, part.Power}), rest.Quo(f)
		}
		reals := rest.RealRoots()
		for i := len(reals) - 1; i >= 0; i-- {
			if r, ok := reals[i].Rat(); ok {
				take(New(big.NewRat(1, 1), r.Neg(r)))
			}
		}
		if rest.Degree() > 3 {
			roots := simpleRoots(rest)
			for i, a := range roots {
				for _, b := range roots[:i] {
					if f, ok := rest.quadraticThrough(a, b); ok {
						take(f)
					}
				}
			}
		}
		if rest.Degree() > 0 {
			take(rest)
		}
	}
	return factors
}

// quadraticThrough returns the rational factor of p, if there is one, whose roots are near a and b.
func (p Poly) quadraticThrough(a, b complex128) (Poly, bool) {
	if p.Degree() < 3 || imag(a) != -imag(b) || imag(a) != 0 && real(a) != real(b) {
		return Poly{}, false
	}
	sum, product := real(a+b), real(a*b)
	if math.IsInf(product, 0) || math.IsNaN(sum+product) {
		return Poly{}, false
	}
	coeffs := p.Primitive().c
	lead := coeffs.lead()
	byLead := func(x float64) *big.Rat { return nearestOver(new(big.Rat).SetFloat64(x), lead) }
	for _, guess := range []func(float64) *big.Rat{byLead, shortRational} {
		if f := New(big.NewRat(1, 1), guess(-sum), guess(product)); f.Primitive().c.endsDivide(coeffs) && f.Divides(p) {
			return f, true
		}
	}
	return Poly{}, false
}

// endsDivide is a quick test that a primitive factor must pass (Gauss's lemma): its first and last coefficients divide v's.
func (w whole) endsDivide(v whole) bool {
	var rem big.Int
	return rem.Rem(v.lead(), w.lead()).Sign() == 0 && (w[0].Sign() == 0 || rem.Rem(&v[0], &w[0]).Sign() == 0)
}

// shortRational returns the first convergent of x's continued fraction that agrees with it to 13 digits.
func shortRational(x float64) *big.Rat {
	exact := new(big.Rat).SetFloat64(x)
	top, bottom := exact.Num(), exact.Denom()
	num, den, lastNum, lastDen := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	var term, product big.Int
	for {
		term.DivMod(top, bottom, &product)
		top, bottom = bottom, top.Set(&product)
		num, lastNum = lastNum.Add(lastNum, product.Mul(&term, num)), num
		den, lastDen = lastDen.Add(lastDen, product.Mul(&term, den)), den
		above, _ := num.Float64()
		below, _ := den.Float64()
		if bottom.Sign() == 0 || math.Abs(above/below-x) <= 1e-13*math.Abs(x) {
			return new(big.Rat).SetFrac(num, den)
		}
	}
}
