package kinds

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// delayApproximation is a ratio of polynomials that stands for e^(-Ts).
type delayApproximation struct {
	delay    *big.Rat // nil where there is no delay to approximate
	num, den poly.Poly
	name     working.Prose
}

func approximateDelay(delay *big.Rat, method string) delayApproximation {
	half := poly.Monomial(new(big.Rat).Mul(delay, big.NewRat(1, 2)), 1)
	a := delayApproximation{delay: delay, den: poly.Ints(1).Add(half), name: "its first-order Padé approximation"}
	switch method {
	case "linear":
		return delayApproximation{delay, poly.Ints(1).Sub(poly.Monomial(delay, 1)), poly.Ints(1), "the first two terms of its series"}
	case "pade2":
		a.den, a.name = a.den.Add(half.Pow(2).Scale(big.NewRat(1, 3))), "its second-order Padé approximation"
	}
	a.num = a.den.Reflect()
	return a
}

// math writes the approximation in rising powers, as a series is written.
func (a delayApproximation) math() working.Math {
	rising := func(p poly.Poly) working.Math {
		var terms []working.Math
		for n := range p.Degree() + 1 {
			terms = append(terms, tex.Times(tex.Exact(p.Coeff(n)), tex.Power("s", n)))
		}
		return tex.Sum(terms...)
	}
	return delayMath(a.delay) + ` \approx ` + tex.Frac(rising(a.num), rising(a.den))
}

func delayMath(delay *big.Rat) working.Math {
	return tex.F("e^{%s}", tex.Times(tex.Exact(new(big.Rat).Neg(delay)), "s"))
}

func (a delayApproximation) applyTo(s System) System {
	s.G.Num, s.G.Den = s.G.Num.Mul(a.num.In("s")), s.G.Den.Mul(a.den.In("s"))
	s.G.Delay, s.H.Delay = nil, nil
	return s
}

func (a delayApproximation) steps(given System, asked Asked) []working.Block {
	characteristic := a.applyTo(given).Characteristic()
	blocks := append(delayedEquationSteps(given),
		paragraph("The Routh array needs a polynomial, so replace the delay with %s, which is good at low frequencies:", a.name),
		formula(a.math()),
		paragraph("Multiplied out, the characteristic equation is then"),
		formula(tex.Whole.Multi(characteristic, "s")+" = 0"))
	if asked.Any("characteristic") {
		return append(blocks, equationResult(characteristic))
	}
	return blocks
}

// delaySlips are the equations that come of leaving a delay out, or of approximating it other than by the named method.
func delaySlips(given System, asked working.Prose) []equationSlip {
	slips := []equationSlip{{"delay left out", "This is the answer for the loop without its delay, which adds phase lag.", given.Characteristic(), true}}
	for _, method := range gainDelayOption.Choices[1:] {
		if a := approximateDelay(given.Delay(), method); a.name != asked {
			slips = append(slips, equationSlip{"delay treated by another method",
				tex.P("This comes from $%s$, which is not what the question asks for.", a.math()), a.applyTo(given).Characteristic(), false})
		}
	}
	return slices.DeleteFunc(slips, func(slip equationSlip) bool { return !withinRouthLimits(slip.wrong, "s", "K") })
}
