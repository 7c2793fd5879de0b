package discrete

import (
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/poly"
)

// ring computes with polynomials in s modulo a monic D of degree n, in floats of one precision.
// The coefficient of s^(n-1) in f mod D is the sum of the residues of f/D, so the ring samples a signal
// without finding its poles, and repeated, complex and crowded poles need no care of their own.
type ring struct {
	den       poly.Poly
	precision uint
	low       element // D without its leading term
	advance   element // e^(sT)
}

// element has n coefficients, lowest power first.
type element []*big.Float

func newRing(den poly.Poly, period *big.Rat, precision uint) ring {
	r := ring{den: den, precision: precision}
	r.low = r.element(den)
	r.advance = r.exp(period)
	return r
}

func (r ring) number() *big.Float { return new(big.Float).SetPrec(r.precision) }

// element returns the terms of p below s^n.
func (r ring) element(p poly.Poly) element {
	e := make(element, r.den.Degree())
	for i := range e {
		e[i] = r.number().SetRat(p.Coeff(i))
	}
	return e
}

// shift multiplies e by s, in place.
func (r ring) shift(e element) {
	top, t := e[len(e)-1], r.number()
	copy(e[1:], e)
	e[0] = r.number()
	for i := range e {
		e[i].Sub(e[i], t.Mul(top, r.low[i]))
	}
}

func (r ring) mul(a, b element) element {
	sum, t := r.element(poly.Poly{}), r.number()
	for k := len(b) - 1; k >= 0; k-- {
		r.shift(sum)
		for i := range sum {
			sum[i].Add(sum[i], t.Mul(a[i], b[k]))
		}
	}
	for _, c := range sum {
		// Adding floats takes work in proportion to the gap between their exponents.
		if c.MantExp(nil) < -int(r.precision)-2*mostBits {
			c.SetInt64(0)
		}
	}
	return sum
}

// exp returns e^(sT): Taylor's series for a small share of the period, squared back up.
func (r ring) exp(period *big.Rat) element {
	const bitsPerTerm = 12
	n, size := len(r.low), math.MinInt32 // Fujiwara's bound puts every root within 2^size
	for i, c := range r.low {
		if c.Sign() != 0 {
			size = max(size, c.MantExp(nil)/(n-i)+2)
		}
	}
	step := r.number().SetRat(period)
	squarings := max(0, size+step.MantExp(nil)+bitsPerTerm)
	step.SetMantExp(step, -squarings)
	sum, one, ratio := r.element(poly.Ints(1)), big.NewFloat(1), r.number()
	for k := n + int(r.precision)/bitsPerTerm; k > 0; k-- {
		r.shift(sum)
		ratio.Quo(step, big.NewFloat(float64(k)))
		for _, c := range sum {
			c.Mul(c, ratio)
		}
		sum[0].Add(sum[0], one)
	}
	for range squarings {
		sum = r.mul(sum, sum)
	}
	return sum
}

// series returns the first values of the inverse Laplace transform of num/D at 0, T, 2T and so on.
func (r ring) series(num poly.Poly, count int) []*big.Float {
	values, e := make([]*big.Float, count), r.element(num)
	for k := range values {
		if k > 0 {
			e = r.mul(e, r.advance)
		}
		values[k] = e[len(e)-1]
	}
	return values
}

// samples returns the first n samples of num/D.
func (r ring) samples(num poly.Poly) []*big.Rat { return rationals(r.series(num, len(r.low))) }

// image returns the monic polynomial whose roots are e^(pT) for the roots p of D.
// The samples of D'/D are the sums of their powers, from which Newton's identities give the coefficients.
func (r ring) image() poly.Poly {
	sums := r.series(r.den.Derivative(), len(r.low)+1)
	coeffs, t := []*big.Float{big.NewFloat(1)}, r.number()
	for k := 1; k < len(sums); k++ {
		c := r.number()
		for i, earlier := range coeffs {
			c.Sub(c, t.Mul(earlier, sums[k-i]))
		}
		coeffs = append(coeffs, c.Quo(c, big.NewFloat(float64(k))))
	}
	return poly.New(rationals(coeffs)...)
}

func rationals(floats []*big.Float) []*big.Rat {
	rats := make([]*big.Rat, len(floats))
	for i, x := range floats {
		rats[i], _ = x.Rat(nil)
	}
	return rats
}
