package kinds

import (
	"math"
	"strings"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// specsWorking derives the figures of a step response: by formula for the standard forms,
// and otherwise from the equation that each must satisfy.
type specsWorking struct {
	timeModel              // with a step as its input
	symbol    working.Math // of the step response
	final     float64
	curve     trace
	wait      working.Math // the delay, as a term of a sum
}

func (p timeProblem) specificationSteps(asked Asked) []working.Block {
	w := specsWorking{timeModel: p.timeModel, symbol: "c", final: p.specs.Final * p.stepHeight(), wait: tex.Float(p.delay())}
	var blocks []working.Block
	switch {
	case p.specsErr != nil:
		blocks = append(blocks, step("Look for the specifications"),
			paragraph("Each is measured against the final value of the step response, which a stable system takes from $T(0)$. Here"),
			formula("T(s) = "+tex.Transfer(p.visible, "s")), paragraph("Its poles: %s.", tex.Roots(p.visible.Den.ExactRoots())))
	case !p.input.isStep():
		var err error
		if w.timeModel, err = newTimeModel(p.given, testSignal(1), p.conventions); err != nil {
			return nil
		}
		w.symbol = "y"
		blocks = append(blocks, step("Find the step response"),
			paragraph("The specifications belong to the unit step response $y(t)$, whose transform is expanded and inverted in the usual way:"),
			formula(w.rationalName("Y")+" = "+w.output.expansionMath()), formula("y(t) = "+w.output.signalMath()))
	}
	w.curve = newTrace(w.output.delayed())
	steps := map[string]func() []working.Block{
		"delay_time": w.delayTime, "rise_time": w.riseTime, "peak_time": w.peakTime, "settling_time": w.settlingTime,
		"overshoot": func() []working.Block { return w.overshoot(asked.Any("peak_time")) },
	}
	for _, name := range stepSpecifications {
		if !asked.Any(name) {
			continue
		}
		if p.specsErr == nil {
			blocks = append(append(blocks, step("Find the %s", inWords(name))), steps[name]()...)
		}
		blocks = append(blocks, specificationResult(name, p.specification(name)))
	}
	return blocks
}

var specificationSymbols = map[string]working.Math{"delay_time": "t_d", "rise_time": "t_r", "peak_time": "t_p", "overshoot": "M_p", "settling_time": "t_s"}

func inWords(part string) working.Prose { return working.Prose(strings.ReplaceAll(part, "_", " ")) }

func specificationResult(part string, key answer.Number) working.Block {
	return quantityResult(inWords(part), specificationSymbols[part], key)
}

// standardResponse is the step response of a standard form, as a share of its final value.
func (w specsWorking) standardResponse() working.Math {
	t := working.Math("t")
	if w.delay() > 0 {
		t = tex.Paren("t - " + w.wait)
	}
	if w.plainFirstOrder() {
		return tex.F(`1 - e^{-%s/\tau}`, t)
	}
	pair := w.pair
	return tex.F(`1 - %s\sin\left(%s + %s\right)`, tex.Times(tex.Float(pair.wn()/pair.wd()), tex.F("e^{%s}", tex.Times(tex.Float(-pair.decay()), t))),
		tex.Times(tex.Float(pair.wd()), t), tex.Float(math.Acos(pair.zeta())))
}

// equation says that the response is at a share of its final value.
func (w specsWorking) equation(share float64) working.Math {
	if w.plainFirstOrder() || w.plainUnderdamped() {
		return w.standardResponse() + " = " + tex.Digits(share, 7)
	}
	return tex.F("%s(t) = %s", w.symbol, w.level(share))
}

// level writes a share of the final value, with digits enough to tell it from that value.
func (w specsWorking) level(share float64) working.Math {
	return tex.Digits(share*w.final, levelDigits(share))
}

func levelDigits(share float64) int {
	if share == 1 {
		return 4
	}
	return min(max(4, 3-int(math.Log10(math.Abs(share-1)))), 12)
}

// reaching says when the response first gets to a share of its final value.
func (w specsWorking) reaching(share, t float64) working.Prose {
	if t == w.delay() && share > 0 {
		return tex.P("The response jumps at once to $%s$, so it reaches %s of its final value at $t = %s$ s.", tex.Float(w.curve.at(t)), percentage(share), tex.Float(t))
	}
	if share == 0 {
		return tex.P("The response starts at $t = %s$ s.", tex.Float(t))
	}
	return tex.P("The response first reaches %s of its final value at the smallest root of $%s$, which is $t = %s$ s.", percentage(share), w.equation(share), tex.Float(t))
}

func (w specsWorking) tau() working.Math { return tex.Float(w.timeConstant().Value) }

func (w specsWorking) delayTime() []working.Block {
	if w.plainFirstOrder() {
		return []working.Block{
			paragraph("The response is at half its final value when $%s$, so", w.equation(0.5)),
			formula("t_d = " + equalities(tex.Sum(w.wait, `\tau\ln 2`), tex.Sum(w.wait, w.tau()+` \times 0.6931`), tex.Float(w.specs.DelayTime))),
		}
	}
	return []working.Block{paragraph("The final value is $%s$. %s", tex.Float(w.final), w.reaching(0.5, w.specs.DelayTime))}
}

func (w specsWorking) riseTime() []working.Block {
	rise, value := w.specs.Rise, tex.Float(w.specs.RiseTime)
	switch {
	case !w.specs.Rises:
		return []working.Block{paragraph("The equation $%s$ has no root: the response comes ever closer to its final value without getting there.", w.equation(1))}
	case w.plainFirstOrder():
		return []working.Block{
			paragraph(`The response takes the time $-\tau\ln(1 - x)$ to rise to a share $x$ of its final value. From %s to %s,`, percentage(rise.From), percentage(rise.To)),
			formula(tex.F(`t_r = \tau\ln\frac{1 - %s}{1 - %s} = %s\ln %s = %s`, tex.Digits(rise.From, 7), tex.Digits(rise.To, 7), w.tau(), tex.Float((1-rise.From)/(1-rise.To)), value)),
		}
	case w.plainUnderdamped() && rise == response.Rise{To: 1}:
		theta := tex.Float(math.Acos(w.pair.zeta()))
		return []working.Block{
			paragraph(`The response differs from its final value by a decaying multiple of $\sin(\omega_d t + \theta)$, where $\theta = \cos^{-1}\zeta = %s$ rad. `+
				`It first gets there when $\omega_d t + \theta = \pi$:`, theta),
			formula(tex.F(`t_r = \frac{\pi - \theta}{\omega_d} = \frac{\pi - %s}{%s} = %s`, theta, tex.Float(w.pair.wd()), value)),
		}
	}
	why := working.Prose("The rise time is to be measured")
	if w.conventions.Rise == (response.Rise{}) {
		switch rise.To {
		case 1:
			why = "The response reaches its final value, so the rise time is measured"
		case 0.95:
			why = "The system is critically damped, so the rise time is measured"
		default:
			why = "The response never quite reaches its final value, so the rise time is measured"
		}
	}
	if rise.From == 0 && w.delay() == 0 {
		return []working.Block{paragraph("%s from the start to %s. %s", why, percentage(rise.To), w.reaching(rise.To, w.specs.RiseEnd))}
	}
	return []working.Block{
		paragraph("%s from %s to %s. %s %s", why, percentage(rise.From), percentage(rise.To), w.reaching(rise.From, w.specs.RiseStart), w.reaching(rise.To, w.specs.RiseEnd)),
		formula(tex.F("t_r = %s - %s = %s", tex.Float(w.specs.RiseEnd), tex.Float(w.specs.RiseStart), value)),
	}
}

func (w specsWorking) peakTime() []working.Block {
	at := tex.Float(w.specs.PeakTime)
	switch {
	case !w.specs.Peaks:
		return []working.Block{paragraph("The response tends to $%s$ without ever going beyond it, so it has no peak.", tex.Float(w.final))}
	case w.plainUnderdamped():
		return []working.Block{
			paragraph(`The slope of the response is a decaying multiple of $\sin\omega_d t$, so the first and highest peak comes half a period after it starts:`),
			formula("t_p = " + equalities(tex.Sum(w.wait, `\frac{\pi}{\omega_d}`), tex.Sum(w.wait, tex.F(`\frac{\pi}{%s}`, tex.Float(w.pair.wd()))), at)),
		}
	case w.specs.PeakTime == w.delay():
		return []working.Block{paragraph("The response jumps at once to $%s$, and is never again so far beyond its final value.", tex.Float(w.curve.at(w.delay())))}
	}
	blocks := []working.Block{paragraph("At a peak the slope of the response is zero:")}
	if slope, err := invert(timesS(w.output.transform), w.given.Delay); err == nil {
		slope.Direct = poly.Poly{}
		blocks = append(blocks, formula(tex.F(`\frac{d%s}{dt} = %s = 0`, w.symbol, slope.signalMath())))
	}
	return append(blocks, paragraph("Of the roots of this equation, $t = %s$ s takes the response furthest beyond its final value.", at))
}

func (w specsWorking) overshoot(peakShown bool) []working.Block {
	value := tex.Float(w.specs.OvershootPercent)
	if w.plainUnderdamped() {
		return []working.Block{
			paragraph(`At the first peak, half a period after the start, the transient has changed sign and shrunk by the factor $e^{-\zeta\omega_n\pi/\omega_d}$:`),
			formula(tex.F(`M_p = e^{-\pi\zeta/\sqrt{1 - \zeta^{2}}} \times 100\%% = e^{%s} \times 100\%% = %s\%%`, tex.Float(-math.Pi*w.pair.decay()/w.pair.wd()), value)),
		}
	}
	var blocks []working.Block
	if !peakShown {
		blocks = w.peakTime()
	}
	if !w.specs.Peaks {
		if peakShown {
			return []working.Block{paragraph("With no peak, there is nothing beyond the final value.")}
		}
		return blocks
	}
	share := 1 + w.specs.OvershootPercent/100
	digits := levelDigits(share) + 1
	peak, final := w.final*share, tex.Digits(w.final, digits)
	return append(blocks, formula(tex.F(`M_p = \frac{%[1]s(t_p) - %[1]s(\infty)}{%[1]s(\infty)} \times 100\%% = \frac{%[2]s - %[3]s}{%[4]s} \times 100\%% = %[5]s\%%`,
		w.symbol, tex.Digits(peak, digits), tex.Paren(final), final, value)))
}

func (w specsWorking) settlingTime() []working.Block {
	band, t := w.specs.Band, w.specs.SettlingTime
	var blocks []working.Block
	switch {
	case w.plainFirstOrder():
		blocks = append(blocks, paragraph("The response enters the %s band when $%s$, and never leaves it:", percentage(band), w.equation(1-band)),
			formula("t_s = "+equalities(tex.Sum(w.wait, tex.F(`\tau\ln\frac{1}{%s}`, tex.Float(band))), tex.Sum(w.wait, w.tau()+` \times `+tex.Float(-math.Log(band))), tex.Float(t))))
	case t == w.delay():
		blocks = append(blocks, paragraph("The response jumps at once to $%s$, inside the %s band, and never leaves it.", tex.Float(w.curve.at(t)), percentage(band)))
	default:
		edge := 1 + math.Copysign(band, w.curve.at(t)/w.final-1)
		blocks = append(blocks, paragraph("The %s band runs from $%s$ to $%s$. The response crosses an edge of it for the last time at the largest root of $%s$, which is $t = %s$ s.",
			percentage(band), w.level(1-band), w.level(1+band), w.equation(edge), tex.Float(t)))
	}
	if estimate, ok := w.settlingEstimate(); ok {
		n := tex.Float(timeConstants(band))
		rule := n + `\tau`
		if w.plainUnderdamped() {
			rule = n + `/(\zeta\omega_n)`
		}
		blocks = append(blocks, paragraph(`The usual estimate, $t_s \approx %s = %s$ s, is accepted too.`, tex.Sum(w.wait, rule), tex.Float(estimate)))
	}
	return blocks
}
