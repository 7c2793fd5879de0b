package answer

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strconv"

	"github.com/polemark/polemark/analysis/poly"
)

// A series is a polynomial in s with complex coefficients in floats, lowest power first.
type series []complex128

// seriesOf evaluates the symbol j in m as the imaginary unit.
func seriesOf(m poly.Multi) series {
	s := make(series, m.Degree("s")+1)
	for _, t := range m.Terms() {
		c, power := complex(poly.Float(t.Coeff), 0), 0
		for _, p := range t.Powers {
			if p.Symbol == "s" {
				power = p.N
			} else {
				c *= [...]complex128{1, 1i, -1, -1i}[p.N%4]
			}
		}
		s[power] += c
	}
	for len(s) > 0 && s[len(s)-1] == 0 {
		s = s[:len(s)-1]
	}
	return s
}

// ratOf returns a finite x as a decimal of 15 digits.
func ratOf(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', 14, 64))
	return r
}

// realPart returns s without its imaginary parts, if they are no more than rounding would leave.
func (s series) realPart() (poly.Poly, bool) {
	var coefficients []*big.Rat
	var re, im float64
	for _, c := range slices.Backward(s) {
		coefficients, re, im = append(coefficients, ratOf(real(c))), re+math.Abs(real(c)), im+math.Abs(imag(c))
	}
	return poly.New(coefficients...), im <= 0.1*re
}

func (s series) at(power int) complex128 {
	if power < len(s) {
		return s[power]
	}
	return 0
}

func (s series) plus(t series) series {
	sum := make(series, max(len(s), len(t)))
	for i := range sum {
		sum[i] = cancel(s.at(i), t.at(i))
	}
	return sum
}

// cancel returns a + b, or exactly 0 if the sum is only the noise of floats.
func cancel(a, b complex128) complex128 {
	if cmplx.Abs(a+b) <= 1e-11*cmplx.Abs(a) {
		return 0
	}
	return a + b
}

func (s series) scaled(c complex128) series { return s.times(series{c}) }

func (s series) times(t series) series {
	product := make(series, max(len(s)+len(t)-1, 0))
	for i, a := range s {
		for j, b := range t {
			product[i+j] += a * b
		}
	}
	return product
}

func (s series) power(n int) series {
	out := series{1}
	for range n {
		out = out.times(s)
	}
	return out
}

// divide returns the quotient and remainder by a monic t.
func (s series) divide(t series) (quotient, rest series) {
	rest = slices.Clone(s)
	quotient = make(series, max(len(s)-len(t)+1, 0))
	for k := range slices.Backward(quotient) {
		quotient[k] = rest[k+len(t)-1]
		for i, c := range t {
			rest[k+i] = cancel(rest[k+i], -quotient[k]*c)
		}
	}
	return quotient, rest[:min(len(rest), len(t)-1)]
}

// equals reports whether s and t differ by no more than the noise of floats.
func (s series) equals(t series) bool {
	return slices.EqualFunc(s, t, func(a, b complex128) bool { return cmplx.Abs(a-b) <= 1e-12*cmplx.Abs(b) })
}
