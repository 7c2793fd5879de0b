package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// delayedEquationSteps forms a characteristic equation with the delay still in it, under its own heading.
func delayedEquationSteps(s System) []working.Block {
	lead := working.Prose("With the delayed terms gathered, the characteristic equation is")
	if s.Form == Loop {
		lead = tex.P("The closed-loop poles are the roots of $%s = 0$. Cleared of fractions, that is", s.returnDifference())
	}
	return []working.Block{step("Characteristic equation"), paragraph("%s", lead), formula(delayedEquationMath(s.LoopGain()))}
}

func delayedEquationMath(loop expr.Fraction) working.Math {
	return tex.Sum(tex.Whole.Multi(loop.Den, "s"), tex.Times(tex.Whole.Multi(loop.Num, "s"), delayMath(loop.Delay))) + " = 0"
}

func (r delayedGainRange) working(asked Asked) []working.Block {
	blocks := delayedEquationSteps(r.system)
	if asked.Any("characteristic") {
		blocks = append(blocks, result("Characteristic equation: $%s$", delayedEquationMath(r.system.LoopGain())))
	}
	if !asked.Any("range", "critical_gain", "frequency") {
		return blocks
	}
	blocks = slices.Concat(blocks, r.conditionSteps(), r.endSteps(), r.bandSteps())
	if len(r.stable.Intervals) > 0 {
		blocks = append(blocks, r.line.gainLine(r.stable))
	}
	if asked.Any("range") {
		blocks = append(blocks, result("Range of $K$ %s: %s", r.line.aim(), r.stable.Shown()))
	}
	return append(blocks, endResults(asked, r.criticalKey(), r.frequencyKey())...)
}

func (r delayedGainRange) conditionSteps() []working.Block {
	variable := working.Math(r.line.variable())
	blocks := []working.Block{step("Roots on the boundary")}
	if r.line.shifted() {
		blocks = append(blocks, paragraph("Put $s = %s$, so that %s becomes the imaginary axis of the $z$-plane.", tex.Sum("z", tex.Exact(r.line.sigma)), r.line.name()))
	}
	phase := slices.Concat(factorAngles(r.loop.Num, ""), factorAngles(r.loop.Den, "-"))
	if r.loop.Num.Lead().Sign() != r.loop.Den.Lead().Sign() {
		phase = slices.Insert(phase, 0, `-\pi`)
	}
	phase = append(phase, tex.Times(tex.Exact(new(big.Rat).Neg(r.loop.Delay)), `\omega`))
	negative := working.Prose("")
	if !r.positive {
		negative = " For a negative gain it must be an even multiple."
	}
	return append(blocks,
		paragraph("The equation is not a polynomial, so it has no Routh array. Write it as $1 + K L(%s) = 0$, with", variable),
		formula(tex.F("L(%s) = %s", variable, tex.Transfer(r.loop, variable))),
		paragraph(`Stability changes only where a root is at $%s = j\omega$, so that $K L(j\omega) = -1$. `+
			`The **phase condition** fixes $\omega$: this angle, in radians, must be an odd multiple of $\pi$.%s`, variable, negative),
		formula(`\angle L(j\omega) = `+tex.Sum(phase...)),
		paragraph(`The delay has no effect on the size, so the **magnitude condition** $|K| = 1/|L(j\omega)|$ then gives the gain.`))
}

// factorAngles writes the angle of each monic factor of p at jω, with a sign before it.
func factorAngles(p poly.Poly, sign working.Math) []working.Math {
	var angles []working.Math
	for _, f := range p.Factors() {
		re, im := f.Poly.OnAxis()
		inOmega := func(p poly.Poly) working.Math { return tex.Multi(p.In("ω"), "s") }
		angle := tex.F(`\angle\left(%s\right)`, tex.Sum(inOmega(re), tex.Times("j", inOmega(im))))
		if f.Poly.Equal(poly.Ints(1, 0)) {
			angle = `\frac{\pi}{2}`
		}
		angles = append(angles, sign+tex.Times(tex.F("%d", f.Power), angle))
	}
	return angles
}

func (r delayedGainRange) endSteps() []working.Block {
	var blocks []working.Block
	for _, end := range r.ends {
		at := complex(0, end.frequency)
		switch {
		case end.gain == 0:
			blocks = append(blocks, paragraph("At $K = 0$ the roots are the poles of $L$, and one is at $%s$.", tex.Pair(at)))
		case end.frequency == 0:
			blocks = append(blocks, paragraph(`The phase condition holds at $\omega = 0$, where $K = -1/L(0) = %s$. `+
				"The root there is real, so there is no oscillation.", tex.Float(end.gain)))
		case !end.oscillates():
			blocks = append(blocks, paragraph(`As $\omega \to \infty$ the delay turns the phase without end, and $1/|L(j\omega)| \to %s$. `+
				"Past $K = %s$, infinitely many roots have crossed.", tex.Float(math.Abs(end.gain)), tex.Float(end.gain)))
		default:
			size := func(p poly.Poly) working.Math {
				return tex.Float(cmplx.Abs(p.Scale(new(big.Rat).Inv(r.loop.Den.Lead())).Floats().At(at)))
			}
			quotient := tex.F(`\frac{%s}{%s}`, size(r.loop.Den), size(r.loop.Num))
			if end.gain < 0 {
				quotient = "-" + quotient
			}
			blocks = append(blocks, paragraph(`Solved numerically, the phase condition holds at $\omega = %s$ rad/s. `+
				"The sizes of the denominator and the numerator of $L$ there give", tex.Float(end.frequency)),
				formula(tex.F("K = %s = %s", quotient, tex.Float(end.gain))))
		}
	}
	return blocks
}

// bandSteps counts the unstable roots between the crossings, by the Nyquist criterion.
func (r delayedGainRange) bandSteps() []working.Block {
	table := working.Table{Header: []working.Prose{"Gain", "Encirclements $N$", "$Z = N + P$"}}
	poles := lti.CountRoots(r.loop.Den).Right
	for _, sign := range []float64{-1, 1} {
		d, err := frequency.Nyquist(r.loop.Scale(big.NewRat(int64(sign), 1)))
		if sign < 0 && r.positive || err != nil {
			continue
		}
		bands := d.Bands()
		if sign < 0 {
			slices.Reverse(bands)
		}
		for _, band := range bands {
			gains := answer.Interval{Low: min(sign*band.Low, sign*band.High), High: max(sign*band.Low, sign*band.High)}
			more := working.Prose("")
			if math.IsInf(band.High, 0) {
				more = " or more"
			}
			table.Rows = append(table.Rows, []working.Prose{
				answer.Range{Variable: "K", Intervals: []answer.Interval{gains}}.Shown(), tex.P("$%d$%s", band.N, more), tex.P("$%d$%s", band.N+poles, more),
			})
		}
	}
	blocks := []working.Block{step("Which gains are stable")}
	if hidden := r.loop.Num.GCD(r.loop.Den); lti.CountRoots(hidden).Stability() != lti.Stable {
		return append(blocks, paragraph("The common factor $%s$ gives a root that no gain moves, and it is not %s.", tex.Poly(hidden, working.Math(r.line.variable())), r.line.left()))
	}
	if !r.loop.Proper() {
		return append(blocks, paragraph("$L$ has more zeros than poles, so with the delay every gain leaves infinitely many roots %s.", r.line.right()))
	}
	blocks = append(blocks, paragraph("Between one such gain and the next, the number $Z$ of roots %s does not change. "+
		"The Nyquist criterion gives it from the $P = %d$ poles of $L$ on that side, and the gain is stable where $Z = 0$.", r.line.right(), poles))
	if len(table.Rows) > 0 {
		blocks = append(blocks, table)
	}
	return blocks
}
