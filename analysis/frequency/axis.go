// Package frequency analyses a loop by its frequency response: Bode plots, margins, the Nyquist criterion,
// and the bandwidth and resonance of the closed loop. Feedback is negative; for positive feedback, negate the loop.
//
// Frequencies are in rad/s and angles in degrees. Without a delay, every crossover is an exactly isolated root of
// a polynomial in ω². With one, such roots cut the axis into stretches on which gain and phase are both
// monotonic, so no crossover can be missed there either.
package frequency

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

const degreesPerRadian = 180 / math.Pi

// split returns the polynomials in x = ω² with p(jω) = re(x) + jω·im(x).
func split(p poly.Poly) (re, im poly.Poly) {
	even, odd := p.EvenOdd()
	return even.Reflect(), odd.Reflect()
}

// SquaredMagnitude returns |p(jω)|² as a polynomial in ω².
func SquaredMagnitude(p poly.Poly) poly.Poly {
	even, _ := p.Mul(p.Reflect()).EvenOdd()
	return even.Reflect()
}

// Rectangular returns the polynomials in ω² with g(jω) = (re + jω·im)/SquaredMagnitude(g.Den). It ignores a delay.
func Rectangular(g lti.TransferFunction) (re, im poly.Poly) { return split(g.Num.Mul(g.Den.Reflect())) }

// unitGain returns the polynomial in ω² that has the sign of |g(jω)| - 1.
func unitGain(g lti.TransferFunction) poly.Poly {
	return SquaredMagnitude(g.Num).Sub(SquaredMagnitude(g.Den))
}

// GainSlope returns a polynomial in ω² that has the sign of d|g(jω)|/dω.
func GainSlope(g lti.TransferFunction) poly.Poly {
	num, den := SquaredMagnitude(g.Num), SquaredMagnitude(g.Den)
	return num.Derivative().Mul(den).Sub(num.Mul(den.Derivative()))
}

// phaseSlope returns a polynomial in ω² that has the sign of the phase's slope, Re(N'/N) - Re(D'/D) - Delay.
func phaseSlope(g lti.TransferFunction) poly.Poly {
	both := g.Num.Mul(g.Den)
	slope := g.Num.Derivative().Mul(g.Den).Sub(g.Num.Mul(g.Den.Derivative()))
	if g.HasDelay() {
		slope = slope.Sub(both.Scale(g.Delay))
	}
	re, _ := Rectangular(lti.New(slope, both))
	return re
}

func frequencyOf(square poly.Real) float64 { return math.Sqrt(square.Float()) }

// valueAt returns g(jω) without its delay, where ω² = square and g is in lowest terms.
// It is exactly 0 at a zero and infinite at a pole.
func valueAt(g lti.TransferFunction, square poly.Real) complex128 {
	w := frequencyOf(square)
	num, numSure := evaluate(g.Num, w)
	den, denSure := evaluate(g.Den, w)
	switch {
	case numSure && denSure:
		return num / den
	case square.SignOf(SquaredMagnitude(g.Num)) == 0:
		return 0
	case square.SignOf(SquaredMagnitude(g.Den)) == 0:
		return cmplx.Inf()
	}
	_, exponent := math.Frexp(square.Float())
	x := square.Within(max(192-exponent, 0))
	re, im := Rectangular(g)
	size := SquaredMagnitude(g.Den).Eval(x)
	part := func(p poly.Poly) float64 { return poly.Float(new(big.Rat).Quo(p.Eval(x), size)) }
	return complex(part(re), w*part(im))
}

// evaluate returns p(jω) in floats, and whether cancellation has left it ten good digits.
func evaluate(p poly.Poly, w float64) (value complex128, sure bool) {
	size := 0.0
	for _, c := range p.Floats() {
		value, size = value*complex(0, w)+complex(c, 0), size*w+math.Abs(c)
	}
	return value, cmplx.Abs(value) > 1e-4*size && size < 1e150 && size > 1e-150
}

// atZero returns g(0), which may be infinite.
func atZero(g lti.TransferFunction) float64 {
	k, finite := g.ErrorConstant(0)
	if !finite {
		return math.Inf(k.Sign())
	}
	return poly.Float(k)
}

// atInfinity returns the limit of g(s), without its delay, as s grows along the real axis.
func atInfinity(g lti.TransferFunction) float64 {
	if g.Num.Degree() < g.Den.Degree() {
		return 0
	}
	k := new(big.Rat).Quo(g.Num.Lead(), g.Den.Lead())
	if !g.Proper() {
		return math.Inf(k.Sign())
	}
	return poly.Float(k)
}

func decibels(ratio float64) float64 { return 20 * math.Log10(math.Abs(ratio)) }

// bisect returns the last float from lo towards hi at which holds is true, given that it is true at lo and
// changes once. It halves the count of floats, not the distance, so the ends may lie any number of decades apart.
func bisect(lo, hi float64, holds func(float64) bool) float64 {
	a, b := math.Float64bits(lo), math.Float64bits(hi)
	for a+1 < b {
		if mid := a + (b-a)/2; holds(math.Float64frombits(mid)) {
			a = mid
		} else {
			b = mid
		}
	}
	return math.Float64frombits(a)
}
