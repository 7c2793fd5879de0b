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

// delayedGainRange is a gain-range problem whose delay is kept as it is, so that no array applies.
type delayedGainRange struct {
	system   System
	line     stabilityLine
	positive bool
	loop     lti.TransferFunction // the characteristic equation is 1 + K·loop = 0, with the line shifted onto the axis
	stable   answer.Range
	ends     []delayedEnd
}

// delayedEnd is a critical gain and where its roots cross: at 0 through the origin, and at infinity from there.
type delayedEnd struct{ gain, frequency float64 }

func (e delayedEnd) oscillates() bool { return e.frequency > 0 && !math.IsInf(e.frequency, 0) }

func solveDelayedGainRange(g *Given, s *Solution, system System, line stabilityLine, positive bool) *Solution {
	loop, ok := system.PerGain()
	if !ok {
		return g.Refuse(string(system.Form), "with an exact delay, K must multiply the delayed term and nothing else; or set delay: pade1 or pade2")
	}
	if !g.withinOrder(system.Form, loop, maxOrder) {
		return nil
	}
	if line.shifted() {
		exponent := -line.at() * poly.Float(loop.Delay)
		if math.Abs(exponent) > 100 {
			return g.Refuse(sigmaOption.Name, "it is too far from the axis for a delay of this length")
		}
		loop.Num, loop.Den = loop.Num.Shift(line.sigma).Scale(shortDecimal(math.Exp(exponent))), loop.Den.Shift(line.sigma)
	}
	intervals, err := frequency.StableGains(loop, positive)
	if err != nil {
		return g.Refuse(string(system.Form), "%v", err)
	}
	r := delayedGainRange{system: system, line: line, positive: positive, loop: loop, stable: answer.Range{Variable: "K", Positive: positive}}
	for _, i := range intervals {
		r.stable.Intervals = append(r.stable.Intervals, answer.Interval{Low: i.Low, High: i.High})
		r.addEnd(delayedEnd{i.Low, i.LowFrequency})
		r.addEnd(delayedEnd{i.High, i.HighFrequency})
	}
	equation, err := newDelayedEquation(system.LoopGain())
	if err != nil {
		return g.Refuse(string(system.Form), "%v", err)
	}
	s.Parts = append([]Part{{Name: "characteristic", Prompt: "the characteristic equation, cleared of fractions", Key: equation}}, r.parts()...)
	s.Working = r.working
	s.Refused = map[string]string{"critical_roots": "a loop with an exact delay has infinitely many roots; set delay: pade1 or pade2 to ask for them"}
	if len(intervals) == 0 {
		s.Degenerate = "the stable range is empty"
	} else if system.CommonFactor().Degree("s") > 0 {
		s.Degenerate = "a pole and a zero cancel"
	}
	return s
}

func (r *delayedGainRange) addEnd(end delayedEnd) {
	known := slices.ContainsFunc(r.ends, func(e delayedEnd) bool { return e.gain == end.gain })
	if known || math.IsInf(end.gain, 0) || end.gain == 0 && r.positive {
		return
	}
	if end.gain == 0 {
		// With no gain the roots are the open loop's, which may be on the axis.
		for _, pole := range rootsOnAxis(r.loop.Poles()) {
			if imag(pole.Value) > 0 {
				r.ends = append(r.ends, delayedEnd{0, imag(pole.Value)})
				known = true
			}
		}
	}
	if !known {
		r.ends = append(r.ends, end)
	}
}

func (r delayedGainRange) criticalKey() answer.Key {
	if key := gainsKey(rangeEnds(answer.Intervals(r.stable.Intervals), r.positive)); key != nil {
		return key
	}
	return answer.List{Reason: "the stable range is empty"}
}

func (r delayedGainRange) frequencies() []float64 {
	var all []float64
	for _, end := range r.ends {
		if end.oscillates() {
			all = append(all, end.frequency)
		}
	}
	return all
}

func (r delayedGainRange) frequencyKey() answer.Key {
	if key := realsKey(r.frequencies(), answer.RadPerSec); key != nil {
		return key
	}
	return answer.List{Unit: answer.RadPerSec, Reason: "no pair of roots crosses at an end of a stable range"}
}

// parts are those of a study of a polynomial, with their keys and their routes to an answer replaced.
func (r delayedGainRange) parts() []Part {
	slips := func(key func(*gainStudy) answer.Key) []Slip {
		return slipsFromEquations(delaySlips(r.system, ""), func(m poly.Multi) answer.Key { return key(r.line.study(m, r.positive)) })
	}
	stable, critical, oscillation := gainParts(r.line, r.stable, r.criticalKey(), r.frequencyKey())
	stable.Slips = func() []Slip { return slips(func(g *gainStudy) answer.Key { return g.rangeKey() }) }
	stable.Evidence = r.rangeEvidence
	critical.Slips = func() []Slip { return slipsAtEnds(stable.Slips(), r.positive) }
	oscillation.Slips = func() []Slip {
		return append(oscillationSlips(r.frequencies()), slips(func(g *gainStudy) answer.Key { return realsKey(g.frequencies(), answer.RadPerSec) })...)
	}
	oscillation.Follows = fromTypedGains(r.positive, r.frequencyAt)
	return []Part{stable, critical, oscillation}
}

// frequencyAt is where the magnitude condition holds at a student's own critical gain.
func (r delayedGainRange) frequencyAt(gains []float64) answer.Key {
	if len(gains) != 1 || math.Abs(gains[0]) < 1e-12 || math.Abs(gains[0]) > 1e12 {
		return nil
	}
	if crossovers := frequency.GainCrossovers(r.loop.Scale(shortDecimal(gains[0]))); len(crossovers) == 1 {
		return realsKey([]float64{crossovers[0].Frequency}, answer.RadPerSec)
	}
	return nil
}

func (r delayedGainRange) rangeEvidence(value answer.Value) working.Prose {
	gain, claimed, ok := disputedGain(value, r.stable)
	if !ok || gain.Sign() == 0 {
		return ""
	}
	if !claimed {
		return tex.P("Your range leaves out $K = %s$, where the Nyquist criterion finds every root %s.", tex.Exact(gain), r.line.left())
	}
	if d, err := frequency.Nyquist(r.loop.Scale(gain)); err == nil && !d.Endless && d.Z > 0 {
		return tex.P("Your range includes $K = %s$, where the Nyquist criterion finds %s %s.", tex.Exact(gain), countRoots(d.Z), r.line.right())
	}
	return ""
}

// delayedEquationSteps forms a characteristic equation with the delay still in it, under its own heading.
func delayedEquationSteps(s System) []working.Block {
	lead := working.Prose("With the delayed terms gathered, the characteristic equation is")
	if s.Form == Loop {
		lead = "The closed-loop poles are the roots of $1 + G(s)H(s) = 0$. Cleared of fractions, that is"
		if s.Positive {
			lead = "The closed-loop poles are the roots of $1 - G(s)H(s) = 0$. Cleared of fractions, that is"
		}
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
