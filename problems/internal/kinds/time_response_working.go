package kinds

import (
	"math"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (p timeProblem) working(asked Asked) []working.Block {
	blocks := closingSteps(p.system, p.given)
	if p.hidden() {
		blocks = append(blocks, p.hiddenModeSteps()...)
	}
	specs := asked.Any(stepSpecifications...)
	byFormula := specs || asked.Any("ise") && p.input.isStep()
	dampingCaseShown := p.pair.whole && p.pair.exists() && p.input.isStep() && asked.Any("response")
	if asked.Any("wn", "zeta", "damping", "wd") || dampingCaseShown || p.plainUnderdamped() && byFormula {
		blocks = append(blocks, p.pairSteps(asked)...)
	}
	if asked.Any("time_constant") || p.plainFirstOrder() && byFormula {
		blocks = append(blocks, p.timeConstantSteps(asked)...)
	}
	// The standard forms have formulas that need no expansion.
	needsStep := specs && p.specsErr == nil && !p.plainFirstOrder() && !p.plainUnderdamped()
	if asked.Any("response") || needsStep && p.input.isStep() || asked.Any("ise") && !p.ise().None && !p.iseByFormula() {
		blocks = append(blocks, p.responseSteps()...)
	}
	if asked.Any("final_value") {
		blocks = append(blocks, p.finalValueSteps()...)
	}
	if specs {
		blocks = append(blocks, p.specificationSteps(asked)...)
	}
	if asked.Any("ise") {
		blocks = append(blocks, p.iseSteps()...)
	}
	return append(blocks, p.figures(asked)...)
}

func (p timeProblem) hiddenModeSteps() []working.Block {
	common := p.given.Num.GCD(p.given.Den)
	blocks := []working.Block{
		step("Cancel the common factor"),
		paragraph("The numerator and the denominator share the factor $%s$, so its modes never show in a response from rest:", tex.Factored(common, "s")),
		formula("T(s) = " + tex.Transfer(p.visible, "s")),
	}
	if lti.CountRoots(common).Stability() != lti.Stable {
		blocks = append(blocks, paragraph("A hidden mode does not decay, so the system is not stable, whatever this response looks like."))
	}
	return blocks
}

// quantityResult boxes a part's value, or why it has none.
func quantityResult(name working.Prose, symbol working.Math, key answer.Number) working.Block {
	if key.None {
		return result("The %s does not exist: %s.", name, key.Reason)
	}
	value := tex.Beside(key.Exact, key.Value)
	switch key.Unit {
	case answer.Seconds:
		return result("The %s is $%s = %s$ s.", name, symbol, value)
	case answer.RadPerSec:
		return result("The %s is $%s = %s$ rad/s.", name, symbol, value)
	case answer.Percent:
		value += `\%`
	}
	return result("The %s is $%s = %s$.", name, symbol, value)
}

func (p timeProblem) pairSteps(asked Asked) []working.Block {
	pair, style := p.pair, tex.Short
	if !pair.exact {
		style = tex.Rounded
	}
	blocks := []working.Block{step("Compare with the standard second-order form")}
	if !pair.whole {
		blocks = append(blocks, paragraph("The poles: %s.", tex.Roots(p.visible.Den.ExactRoots())))
	}
	if !pair.quadratic.IsZero() {
		lead := working.Prose("Match the denominator, scaled to a leading coefficient of 1, to the standard form:")
		if !pair.whole {
			lead = "The dominant complex poles are the pair furthest to the right. Their factor is"
		}
		blocks = append(blocks, paragraph("%s", lead), formula(style.Poly(pair.quadratic, "s")+` = s^{2} + 2\zeta\omega_n s + \omega_n^{2}`))
	}
	if pair.exists() {
		wn, zeta, wd := pair.key("wn"), pair.key("zeta"), pair.key("wd")
		lines := []working.Math{
			`\omega_n &= ` + equalities(tex.F(`\sqrt{%s}`, style(pair.quadratic.Coeff(0))), tex.Beside(wn.Exact, wn.Value)),
			tex.F(`\zeta &= \frac{%s}{2 \times %s} = %s`, style(pair.quadratic.Coeff(1)), tex.Float(wn.Value), tex.Beside(zeta.Exact, zeta.Value)),
		}
		if !wd.None {
			lines = append(lines, tex.F(`\omega_d &= \omega_n\sqrt{1 - \zeta^{2}} = %s\sqrt{1 - %s^{2}} = %s`,
				tex.Float(wn.Value), tex.Float(math.Abs(zeta.Value)), tex.Beside(wd.Exact, wd.Value)))
		}
		blocks = append(blocks, paragraph("This gives"), formula(lines...), paragraph("%s", dampingCase(pair.damping())))
	}
	for _, q := range []struct {
		part   string
		name   working.Prose
		symbol working.Math
	}{{"wn", "undamped natural frequency", `\omega_n`}, {"zeta", "damping ratio", `\zeta`}, {"wd", "damped frequency", `\omega_d`}} {
		if asked.Any(q.part) {
			blocks = append(blocks, quantityResult(q.name, q.symbol, pair.key(q.part)))
		}
	}
	if asked.Any("damping") {
		blocks = append(blocks, result("The system is **%s**.", pair.damping()))
	}
	return blocks
}

// equalities joins the stages of a calculation, and leaves out one that the next merely repeats.
func equalities(stages ...working.Math) working.Math {
	var kept []working.Math
	for i, stage := range stages {
		if i+1 == len(stages) || stages[i+1] != stage && !strings.HasPrefix(string(stages[i+1]), string(stage)+` \approx`) {
			kept = append(kept, stage)
		}
	}
	return tex.Join(kept, " = ")
}

func dampingCase(damping string) working.Prose {
	switch damping {
	case "undamped":
		return `With $\zeta = 0$ the poles lie on the imaginary axis, and their oscillation never dies away.`
	case "underdamped":
		return `With $0 < \zeta < 1$ the poles are the complex pair $-\zeta\omega_n \pm j\omega_d$, which gives a decaying oscillation.`
	case "critically damped":
		return `With $\zeta = 1$ the two poles meet at $-\omega_n$, and there is no oscillation.`
	case "overdamped":
		return `With $\zeta > 1$ the poles are real and distinct, and there is no oscillation.`
	}
	return `With $\zeta < 0$ the poles lie in the right half-plane, and the system is unstable.`
}

func (p timeProblem) timeConstantSteps(asked Asked) []working.Block {
	key, den := p.timeConstant(), p.visible.Den
	blocks := []working.Block{step("Find the time constant")}
	switch {
	case key.None || den.Degree() > 1:
		blocks = append(blocks, paragraph(`The poles: %s. A pole with real part $-\sigma$ gives a mode with the envelope $e^{-\sigma t}$, `+
			`and the one furthest to the right lasts longest.`, tex.Roots(den.ExactRoots())))
		if !key.None {
			blocks = append(blocks, formula(tex.F(`\tau = \frac{1}{\sigma} = \frac{1}{%s} = %s`, tex.Float(1/key.Value), tex.Float(key.Value))))
		}
	default:
		scale := den.Coeff(0)
		scale.Inv(scale)
		blocks = append(blocks, paragraph(`Make the constant term of the denominator 1, so that it reads $\tau s + 1$:`),
			formula(tex.F(`%s = %s`, p.rationalName("T"), tex.Frac(tex.Poly(p.visible.Num.Scale(scale), "s"), tex.Poly(den.Scale(scale), "s")))))
	}
	if asked.Any("time_constant") {
		blocks = append(blocks, quantityResult("time constant", `\tau`, key))
	}
	return blocks
}

// rationalName names a transform without its delay.
func (m timeModel) rationalName(letter working.Math) working.Math {
	if m.given.Delay != nil {
		return letter + tex.F("(s) e^{%s}", tex.Times(tex.Exact(m.given.Delay), "s"))
	}
	return letter + "(s)"
}

func (m timeModel) responseSteps() []working.Block {
	name := m.rationalName("C")
	blocks := []working.Block{
		step("Expand the output in partial fractions"),
		paragraph("%s The output is", m.input.transformed()),
		formula("C(s) = T(s)R(s) = " + tex.Transfer(m.output.delayed(), "s")),
	}
	if m.given.Delay != nil {
		blocks = append(blocks, paragraph("Set the delay aside, and expand the rest."))
	}
	blocks = append(blocks, m.output.expansionSteps(name)...)
	if len(m.output.Groups) > 1 || m.output.repeated() {
		blocks = append(blocks, paragraph("The expansion is"), formula(name+" = "+m.output.expansionMath()))
	}
	blocks = append(append(blocks, step("Invert")), m.output.inverseSteps()...)
	blocks = append(blocks, result(`$c(t) = %s$ for $t \ge 0$`, m.output.signalMath()))
	if m.plainUnderdamped() && m.input.isStep() && m.given.Delay == nil {
		final, pair := m.limit.float(), m.pair
		wave := tex.F(`e^{%s}\sin\left(%s + %s\right)`, tex.Times(tex.Float(-pair.decay()), "t"), tex.Times(tex.Float(pair.wd()), "t"), tex.Float(math.Acos(pair.zeta())))
		blocks = append(blocks, paragraph(`The cosine and the sine combine into one sinusoid, whose phase is $\theta = \cos^{-1}\zeta$ radians:`),
			formula("c(t) = "+tex.Sum(tex.Float(final), tex.Times(tex.Float(-final*pair.wn()/pair.wd()), wave))))
	}
	return blocks
}

func (p timeProblem) finalValueSteps() []working.Block {
	key, times := p.finalValue(), timesS(p.output.transform)
	blocks := []working.Block{step("Find the final value")}
	if key.None {
		lasting := slices.DeleteFunc(times.Den().ExactRoots(), func(r poly.Root) bool { return real(r.Value) < 0 })
		blocks = append(blocks, paragraph("The final-value theorem needs every pole of $sC(s)$ to be in the left half-plane. Here"),
			formula("sC(s) = "+tex.Transfer(p.asStep(), "s")), paragraph("which has a pole, and so a mode that never dies away, at %s.", tex.Roots(lasting)))
	} else {
		blocks = append(blocks, paragraph("Every pole of $sC(s)$ is in the left half-plane, so the final-value theorem applies:"),
			formula(tex.F(`c(\infty) = \lim_{s \to 0} sC(s) = \lim_{s \to 0} %s = %s`, tex.Paren(tex.Transfer(p.asStep(), "s")), p.limit.math())))
	}
	return append(blocks, quantityResult("final value", `c(\infty)`, key))
}

func (p timeProblem) figures(asked Asked) []working.Block {
	f := responseFigure{Caption: tex.P("The response to %s.", p.input.phrase), Main: responseCurve{p.output.delayed(), "output $c(t)$"}}
	if !p.output.Direct.IsZero() {
		f.Caption += " Impulses are not drawn."
	}
	if !p.input.isStep() && p.input.transform.Den().Degree() > 0 {
		f.Compared, f.Label = responseCurve{lti.New(p.input.transform.Num(), p.input.transform.Den()), "input $r(t)$"}, "$r(t)$, $c(t)$"
	} else {
		f.Main.Legend = ""
	}
	if p.specsErr != nil || !asked.Any(stepSpecifications...) {
		return []working.Block{f.figure()}
	}
	specs, marked := p.specs, responseFigure{Main: stepCurve(p.visible, "")}
	marked.Caption, marked.Specs = tex.P("The unit step response, with the %s settling band shaded.", percentage(specs.Band)), &specs
	if !p.input.isStep() {
		return []working.Block{f.figure(), marked.figure()}
	}
	if height := p.stepHeight(); height != 1 {
		specs.Final, marked.Main = specs.Final*height, f.Main
		marked.Caption = tex.P("The response, with the %s settling band shaded.", percentage(specs.Band))
	}
	return []working.Block{marked.figure()}
}

// stepHeight is that of the step whose response is measured: the input if it is one, and otherwise a unit step.
func (m timeModel) stepHeight() float64 {
	if height, ok := timesS(m.input.transform).Constant(); ok {
		return poly.Float(height)
	}
	return 1
}
