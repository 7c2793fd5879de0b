package kinds

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (p steadyProblem) working(asked Asked) []working.Block {
	var blocks []working.Block
	if asked.Any("error") {
		blocks = p.stabilitySteps()
	}
	byConstants := asked.Any("error") && p.byConstants()
	if asked.Any("type", "order", "Kp", "Kv", "Ka") || byConstants {
		blocks = append(blocks, p.typeSteps(asked)...)
	}
	if asked.Any("Kp", "Kv", "Ka") || byConstants {
		blocks = append(blocks, p.constantSteps(asked, byConstants)...)
	}
	if asked.Any("error") {
		blocks = append(append(blocks, p.errorSteps()...), p.figure()...)
	}
	return blocks
}

// byConstants reports whether the error is a sum of those for a step, a ramp and a parabola.
func (p steadyProblem) byConstants() bool {
	terms := len(p.input.polynomialTerms())
	return p.stable && !p.system.Positive && terms > 0 && terms <= len(staticConstants)
}

func (p steadyProblem) stabilitySteps() []working.Block {
	blocks := []working.Block{step("Check stability first")}
	if !p.loop.HasDelay() {
		return slices.Concat(blocks, p.system.Derivation(), routhSteps(p.characteristic()))
	}
	d := p.nyquist
	count := tex.P("The open loop has $P = %d$ poles in the right half-plane, and its plot goes $N = %d$ times clockwise round $-1$, "+
		"so the closed loop has $Z = N + P = %d$ poles there.", d.P, d.N, d.Z)
	switch {
	case d.Endless:
		count = "The loop gain does not fall below 1 at high frequency, so the delay winds its plot round $-1$ without end."
	case d.Z == 0 && !p.stable:
		count += " But it has a pole on the imaginary axis."
	}
	verdict := working.Prose("not stable")
	if p.stable {
		verdict = "stable"
	}
	return append(blocks, paragraph("With a delay the characteristic equation is not a polynomial, so the Nyquist criterion takes the place of a Routh array. "+
		"%s The closed loop is %s.", count, verdict))
}

func (p steadyProblem) typeSteps(asked Asked) []working.Block {
	loop := working.Math("G(s)")
	switch {
	case p.system.Form == Closed:
		loop = `\frac{T(s)}{1 - T(s)}`
	case p.system.HMath != "":
		loop = "G(s)H(s)"
	}
	var uncancelled working.Prose
	if atOrigin, _ := p.loop.Den.SplitOrigin(); atOrigin > p.systemType() {
		uncancelled = " that no zero cancels"
	}
	blocks := []working.Block{
		step("Read the type and the order"),
		paragraph("The open-loop transfer function is"), formula(tex.F("L(s) = %s = %s", loop, tex.Transfer(p.loop, "s"))),
		paragraph("The order is the number of its poles, and the type is the number of them at the origin. It has %s in all, and %s at the origin%s.",
			tex.Count(p.loop.Den.Degree(), "pole", "poles"), tex.Count(p.systemType(), "pole", "poles"), uncancelled),
	}
	if asked.Any("type") {
		blocks = append(blocks, result("The system is of type $%d$.", p.systemType()))
	}
	if asked.Any("order") {
		blocks = append(blocks, result("The order is $%d$.", p.loop.Den.Degree()))
	}
	return blocks
}

// limitedLoop writes s^n·L(s).
func limitedLoop(n int) working.Math { return tex.Power("s", n) + " L(s)" }

func (p steadyProblem) constantSteps(asked Asked, forError bool) []working.Block {
	gain, order := p.loop.NearOrigin()
	near := func(n int) working.Math {
		if power := order - n; power > 0 {
			return tex.Frac(tex.Float(poly.Float(gain)), tex.Power("s", power))
		}
		return tex.Times(tex.Rat(gain), tex.Power("s", n-order))
	}
	zeros, num := p.loop.Num.SplitOrigin()
	poles, den := p.loop.Den.SplitOrigin()
	lowest := tex.Frac(tex.Poly(poly.Monomial(num.Coeff(0), zeros), "s"), tex.Poly(poly.Monomial(den.Coeff(0), poles), "s"))
	var lines []working.Math
	var results []working.Block
	terms := p.input.polynomialTerms()
	for n, k := range staticConstants {
		if !asked.Any(k.part) && !(forError && n < len(terms) && terms[n].Sign() != 0) {
			continue
		}
		value := staticConstant(p.loop, n)
		stages := []working.Math{`\lim_{s \to 0} ` + limitedLoop(n), value.math()}
		if n != order {
			stages = []working.Math{stages[0], `\lim_{s \to 0} ` + tex.Paren(near(n)), value.math()}
		}
		lines = append(lines, k.symbol+" &= "+equalities(stages...))
		if asked.Any(k.part) {
			results = append(results, result("The %s error constant is $%s = %s$.", k.name, k.symbol, value.math()))
		}
	}
	return append([]working.Block{
		step("Take the limits"),
		paragraph(`As $s \to 0$ only the lowest power of $s$ above and below matters:`), formula(`L(s) \approx ` + equalities(lowest, near(0))),
		paragraph("The limits are then"), formula(lines...),
	}, results...)
}

func (p steadyProblem) errorSteps() []working.Block {
	blocks := []working.Block{step("Find the error")}
	key := p.errorKey()
	switch {
	case !p.stable:
		blocks = append(blocks, paragraph("The transient of this loop never dies away, so neither the error constants nor the final-value theorem say anything about its error."))
	case p.byConstants():
		blocks = append(blocks, p.superposition()...)
	default:
		blocks = append(blocks, p.finalValueOfError()...)
	}
	switch {
	case key.None:
		return append(blocks, result("The steady-state error does not exist: %s.", key.Reason))
	case p.limit.value == nil:
		return append(blocks, result("The error grows without bound: $e_{ss} = %s$.", p.limit.math()))
	}
	return append(blocks, result("The steady-state error is $e_{ss} = %s$.", p.limit.math()))
}

// superposition adds up the errors for the step, the ramp and the parabola in the input.
func (p steadyProblem) superposition() []working.Block {
	var symbols, numbers []working.Math
	var pieces []working.Prose
	for n, a := range p.input.polynomialTerms() {
		if a.Sign() == 0 {
			continue
		}
		k := staticConstant(p.loop, n)
		divisor, value := staticConstants[n].symbol, tex.Float(k.float())
		if k.value != nil {
			value = tex.Rat(k.value)
		}
		if n == 0 {
			divisor, value = "1 + "+divisor, "1 + "+tex.Paren(value)
		}
		symbols, numbers = append(symbols, tex.Frac(tex.Rat(a), divisor)), append(numbers, tex.F(`\frac{%s}{%s}`, tex.Rat(a), value))
		term := poly.Monomial(new(big.Rat).Quo(a, big.NewRat(int64(factorial(n)), 1)), n)
		pieces = append(pieces, tex.P("the %s $%s$", testSignals[n+1].names[0], tex.Poly(term, "t")))
	}
	definition := working.Prose("The error is $E = R - HC = R/(1 + L)$.")
	if p.system.HMath == "" {
		definition = "The error is $E = R - C = R/(1 + L)$."
	}
	text := definition + tex.P(" By the final-value theorem, for %s it tends to", tex.And(pieces))
	if len(pieces) > 1 {
		text = definition + tex.P(" The input is the sum of %s, and their errors add:", tex.And(pieces))
	}
	blocks := []working.Block{paragraph("%s", text), formula("e_{ss} = " + equalities(tex.Sum(symbols...), tex.Sum(numbers...), p.limit.math()))}
	if len(p.input.polynomialTerms()) == 3 {
		blocks = append(blocks, paragraph("The size of a parabola is its second derivative, since the unit parabola is $t^2/2$."))
	}
	return blocks
}

func (p steadyProblem) finalValueOfError() []working.Block {
	transform := p.errorTransform()
	line := working.Math(`E(s) = R(s) - H(s)C(s) = \frac{R(s)}{1 + L(s)}`)
	if p.system.Positive {
		line = `E(s) = R(s) - H(s)C(s) = R(s)\frac{1 - 2L(s)}{1 - L(s)}`
	}
	if !p.loop.HasDelay() {
		line += " = " + transformMath(transform)
	}
	blocks := []working.Block{paragraph("%s With $L(s)$ for the open loop, the error is", p.input.transformed()), formula(line)}
	if p.limit.value != nil {
		blocks = append(blocks, paragraph("Every pole of $sE(s)$ is in the left half-plane, so"), formula(`e_{ss} = \lim_{s \to 0} sE(s) = `+p.limit.math()))
	} else {
		lasting := timesS(transform).Den().GCD(p.input.transform.Den())
		blocks = append(blocks, paragraph("The input leaves poles in $sE(s)$ that are not in the left half-plane: %s. Their modes never die away, so the error has no finite limit.",
			tex.Roots(lasting.ExactRoots())))
	}
	return blocks
}

// figure plots the input, the signal that is compared with it, and the error.
func (p steadyProblem) figure() []working.Block {
	f := responseFigure{Caption: "The input and the output, and the error between them.", Label: "$r(t)$, $c(t)$"}
	f.Main.Legend = "output $c(t)$"
	if p.system.HMath != "" {
		f.Caption, f.Label, f.Main.Legend = "The input and the signal fed back, and the error between them.", "$r(t)$, $b(t)$", "signal fed back $b(t)$"
	}
	if p.loop.HasDelay() {
		// A sixth-order Padé fraction is as close to the delay as a plot can show.
		lag := poly.Ints(1, 42, 840, 10080, 75600, 332640, 665280).Compose(poly.New(p.loop.Delay, new(big.Rat)))
		p.loop = lti.New(p.loop.Num.Mul(lag.Reflect()), p.loop.Den.Mul(lag))
		f.Caption += " The delay is drawn by a Padé approximation."
	}
	if p.characteristic().IsZero() {
		return nil
	}
	reference := lti.New(p.input.transform.Num(), p.input.transform.Den())
	f.Main.Transform = lti.Series(lti.New(p.loop.Num, p.characteristic()), reference)
	f.Compared = responseCurve{reference, "input $r(t)$"}
	figure := f.figure()

	// Beside a ramp, an error is too small to see, so it has a plot of its own.
	gap, upper := p.errorTransform(), figure.Plots[0]
	lower := working.Plot{X: upper.X, Y: working.Axis{Label: "$e(t)$"}}
	lower.Curves = []working.Curve{{Points: newTrace(lti.New(gap.Num(), gap.Den())).points(upper.X.Max)}}
	if p.limit.value != nil {
		lower.Guides = []working.Guide{{At: p.limit.float(), Label: "$e_{ss}$"}}
	}
	figure.Plots = append(figure.Plots, lower)
	return []working.Block{figure}
}
