package kinds

import (
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var (
	stepSpecifications = []string{"delay_time", "rise_time", "peak_time", "overshoot", "settling_time"}
	timeResponseParts  = slices.Concat(
		[]string{"wn", "zeta", "damping", "wd", "time_constant", "response", "final_value"}, stepSpecifications, []string{"ise"})
)

var timeResponseKind = &Kind{
	Name:    "time-response",
	Options: withSystem(inputOption, bandOption, riseOption),
	Parts:   timeResponseParts,
	Solve:   solveTimeResponse,
}

// timeProblem is the response of a system to an input.
type timeProblem struct {
	system System
	timeModel
}

func solveTimeResponse(g *Given) *Solution {
	system, _ := g.plainSystem()
	input, conventions := g.input(), g.stepConventions()
	if g.Failed() {
		return nil
	}
	if system.delayInLoop() {
		return solveDelayedResponse(g, system, input, conventions)
	}
	closed := system.transfer()
	model, err := newTimeModel(closed, input, conventions)
	if err != nil {
		return g.Refuse(string(system.Form), "%v", err)
	}
	p := timeProblem{system, model}
	s := &Solution{
		Title:     "Time response",
		Wording:   p.wording(),
		Statement: system.Statement(), Usual: p.usual(), Refused: map[string]string{}, Working: p.working,
	}
	mistaken := p.mistakenSystems()
	for _, name := range timeResponseParts {
		key, refusal := p.key(name)
		if key == nil {
			s.Refused[name] = refusal
			continue
		}
		s.Parts = append(s.Parts, Part{
			Name: name, Prompt: p.prompt(name), Key: key, Follows: p.follows(name), Plausible: p.plausible(name),
			Slips: func() []Slip { return p.slips(name, mistaken()) }, Evidence: p.evidence(name),
		})
	}
	s.Usual = slices.DeleteFunc(s.Usual, func(name string) bool { return s.Refused[name] != "" })
	switch {
	case p.hidden():
		s.Degenerate = "a zero cancels a pole"
	case lti.CountRoots(closed.Den).Right > 0:
		s.Degenerate = "the system is unstable"
	}
	return s
}

func (p timeProblem) wording() working.Prose {
	return tex.P("Starting from rest, %s is driven by %s. Find the following.", p.system.Subject(), p.input.phrase)
}

// hidden reports whether a common factor keeps a mode out of the response.
func (m timeModel) hidden() bool { return m.visible.Den.Degree() < m.given.Den.Degree() }

func (p timeProblem) usual() []string {
	switch order := p.given.Den.Degree(); {
	case !p.input.isStep() || p.specsErr != nil:
		return []string{"response"}
	case order == 1:
		return []string{"time_constant", "response", "rise_time", "settling_time"}
	case order == 2:
		return []string{"wn", "zeta", "response", "rise_time", "peak_time", "overshoot", "settling_time"}
	}
	return []string{"response", "final_value", "overshoot", "settling_time"}
}

func (p timeProblem) prompt(name string) working.Prose {
	var ofPair, ofMode, ofStep, levels working.Prose
	if !p.pair.whole && p.visible.Den.Degree() > 2 {
		ofPair = " of the dominant complex poles"
	}
	if p.visible.Den.Degree() > 1 {
		ofMode = " of the slowest mode"
	}
	if !p.input.isStep() {
		ofStep = " of the step response"
	}
	if p.specsErr == nil {
		levels = riseLevels(p.specs.Rise) + " "
	}
	switch name {
	case "wn":
		return `the undamped natural frequency $\omega_n$` + ofPair
	case "zeta":
		return `the damping ratio $\zeta$` + ofPair
	case "damping":
		return "the type of damping" + ofPair
	case "wd":
		return `the damped frequency $\omega_d$` + ofPair
	case "time_constant":
		return `the time constant $\tau$` + ofMode
	case "response":
		return "the response $c(t)$"
	case "final_value":
		return "the final value of $c(t)$"
	case "delay_time":
		return "the delay time $t_d$" + ofStep
	case "rise_time":
		return "the " + levels + "rise time $t_r$" + ofStep
	case "peak_time":
		return "the peak time $t_p$" + ofStep
	case "overshoot":
		return "the percentage overshoot $M_p$" + ofStep
	case "settling_time":
		return "the " + percentage(p.conventions.Band) + " settling time $t_s$" + ofStep
	}
	return "the integral of the squared distance of $c(t)$ from its final value (ISE)"
}

func percentage(share float64) working.Prose { return tex.P(`$%s\%%$`, tex.Float(100*share)) }

func riseLevels(r response.Rise) working.Prose {
	return tex.P("%s–%s%%", tex.Float(100*r.From).Inline(), tex.Float(100*r.To).Inline())
}
