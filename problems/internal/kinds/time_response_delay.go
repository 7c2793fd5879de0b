package kinds

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// delayedResponse is the step response of a loop with a delay inside it. It has no closed form and no dominant pair,
// so of its timeProblem only the input and the specifications are set.
type delayedResponse struct {
	timeProblem
	simulated response.Simulation
	final     answer.Number
}

func solveDelayedResponse(g *Given, system System, input inputSignal, conventions response.Conventions) *Solution {
	height, isStep := timesS(input.transform).Constant()
	if !isStep {
		return g.Refuse("input", "a loop with a delay inside it is followed only for a step")
	}
	p := delayedResponse{timeProblem: timeProblem{system, timeModel{input: input, conventions: conventions, specsErr: response.ErrUnstable}}}
	p.final = absent(answer.Plain, "the closed loop is not stable")
	s := &Solution{
		Title: "Time response", Wording: p.wording(), Statement: system.Statement(), Refused: map[string]string{},
		Usual: []string{"final_value", "overshoot", "settling_time"}, Degenerate: "the system is unstable",
	}
	forward, h := system.paths()
	loop := lti.Series(forward, h)
	stability, err := frequency.Stability(loop)
	if err == nil && stability == lti.Stable {
		if p.simulated, err = response.Simulate(forward, h, conventions); err == nil {
			final := new(big.Rat).Quo(forward.Num.Mul(h.Den).Coeff(0), loop.Characteristic().Coeff(0))
			p.specs, p.specsErr, p.final, s.Degenerate = p.simulated.Info, nil, rationalKey(final.Mul(final, height), answer.Plain), ""
		}
	}
	if err != nil {
		return g.Refuse("G", "%v", err)
	}
	for _, name := range timeResponseParts {
		if name == "final_value" || name == "ise" || slices.Contains(stepSpecifications, name) {
			s.Parts = append(s.Parts, Part{Name: name, Prompt: p.prompt(name), Key: p.number(name)})
		} else {
			s.Refused[name] = "a loop with a delay inside it has infinitely many poles, and its response has no closed form"
		}
	}
	s.Working = p.working
	return s
}

func (p delayedResponse) number(name string) answer.Number {
	switch {
	case name == "final_value" || name == "ise" && p.final.None:
		return p.final
	case name == "ise":
		return answer.Number{Value: p.simulated.ISE * p.stepHeight() * p.stepHeight()}
	}
	return p.specification(name)
}

func (p delayedResponse) working(asked Asked) []working.Block {
	blocks := []working.Block{step("Close the loop"), formula(p.system.loopDefinition()), formula(`T(s) = \frac{G(s)}{1 + L(s)}`)}
	if p.specsErr != nil {
		return append(blocks, result("By the Nyquist criterion the closed loop is not stable, so its response has no final value, and none of these figures exists."))
	}
	wait := tex.Float(poly.Float(p.system.Delay()))
	blocks = append(blocks,
		paragraph("By the Nyquist criterion the closed loop is stable. The delay tends to $1$ as $s \\to 0$, so the unit step response settles at $T(0) = %s$.", tex.Float(p.specs.Final)),
		step("Follow the response"),
		paragraph("The delay leaves $T(s)$ with infinitely many poles, so there are no partial fractions. Use the method of steps. For the first $%[1]s$ s nothing "+
			"comes back round the loop, and the response is that of the open loop. In each later $%[1]s$ s, the signal fed back is known from the stretch before, "+
			"so the rational part of the loop has a known input and is integrated numerically.", wait),
		simulatedFigure(p.simulated, tex.P("The unit step response, with the %s settling band shaded.", percentage(p.specs.Band))),
		step("Read the figures"))
	if asked.Any("final_value") {
		blocks = append(blocks, quantityResult("final value", `c(\infty)`, p.final))
	}
	for _, name := range stepSpecifications {
		if asked.Any(name) {
			blocks = append(blocks, paragraph("%s", p.reading(name)), specificationResult(name, p.specification(name)))
		}
	}
	if asked.Any("ise") {
		blocks = append(blocks, paragraph(`Integrate $(c(t) - c(\infty))^2$ along the same curve.`), quantityResult("integral of the squared error", `\mathrm{ISE}`, p.number("ise")))
	}
	return blocks
}

// reading says where a specification is on the curve.
func (p delayedResponse) reading(name string) working.Prose {
	switch s := p.specs; {
	case name == "delay_time":
		return tex.P("The response first reaches half its final value, $%s$, at $t_d$.", tex.Float(s.Final/2))
	case name == "settling_time":
		return tex.P("The response enters the band from $%s$ to $%s$ for the last time at $t_s$.", tex.Float(s.Final*(1-s.Band)), tex.Float(s.Final*(1+s.Band)))
	case name == "rise_time" && s.Rises:
		return tex.P("The response passes %s of its final value at $%s$ s, and %s at $%s$ s.", percentage(s.Rise.From), tex.Float(s.RiseStart), percentage(s.Rise.To), tex.Float(s.RiseEnd))
	case !s.Peaks:
		return "The response comes ever closer to its final value without passing it."
	case name == "peak_time":
		return "The response is furthest beyond its final value at $t_p$."
	}
	return tex.P("The highest peak is $%s$, against a final value of $%s$.", tex.Float(p.simulated.At(p.specs.PeakTime)), tex.Float(p.specs.Final))
}
