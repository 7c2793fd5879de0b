package kinds

import (
	"math/big"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var steadyStateKind = &Kind{
	Name:    "steady-state",
	Options: withSystem(inputOption),
	Parts:   []string{"type", "order", "Kp", "Kv", "Ka", "error"},
	Solve:   solveSteadyState,
}

// staticConstants are the limits of s^n·L(s), for n = 0, 1 and 2.
var staticConstants = []struct {
	part   string
	name   working.Prose
	symbol working.Math
}{{"Kp", "position", "K_p"}, {"Kv", "velocity", "K_v"}, {"Ka", "acceleration", "K_a"}}

// steadyProblem is a loop and the input that it should follow.
type steadyProblem struct {
	system  System
	loop    lti.TransferFunction // GH, without the sign of the feedback
	input   inputSignal
	stable  bool
	nyquist frequency.Diagram // of a loop with a delay
	limit   signalLimit       // of the error, in a stable loop
}

func solveSteadyState(g *Given) *Solution {
	system, _ := g.plainSystem()
	p := steadyProblem{system: system, input: g.input()}
	if g.Failed() {
		return nil
	}
	if refusal := p.solve(); refusal != "" {
		return g.Refuse(string(system.Form), "%s", refusal)
	}
	s := &Solution{
		Title: "Steady-state error", Wording: tex.P("Find the following for %s, when it is driven by %s.", system.Subject(), p.input.phrase),
		Statement: system.Statement(), Parts: p.parts(), Usual: []string{"type", "Kp", "Kv", "Ka", "error"}, Working: p.working,
	}
	if system.Form == Closed {
		s.Wording = tex.P("A unity-feedback loop has the closed-loop transfer function below, and is driven by %s. Find the following.", p.input.phrase)
	}
	switch {
	case !p.stable:
		s.Degenerate = "the closed loop is not stable"
	case p.loop.Num.GCD(p.loop.Den).Degree() > 0:
		s.Degenerate = "a zero cancels a pole"
	}
	return s
}

// solve returns why it cannot, or "".
func (p *steadyProblem) solve() string {
	p.loop, _ = p.system.LoopGain().Transfer("s")
	switch {
	case p.loop.HasDelay() && (p.system.Form == Closed || p.system.Positive):
		return "a delay is taken only in a loop with negative feedback, given as G"
	case p.system.Positive:
		p.loop.Num = p.loop.Num.Neg()
	case p.system.Form == Closed:
		if p.loop.Den = p.loop.Den.Sub(p.loop.Num); p.loop.Den.IsZero() {
			return "no loop has the closed-loop transfer function 1"
		}
	}
	characteristic := p.characteristic()
	verdict := lti.CountRoots(characteristic).Stability()
	if p.loop.HasDelay() {
		var err error
		if p.nyquist, err = frequency.Nyquist(p.loop); err != nil {
			return err.Error()
		}
		verdict = p.nyquist.Stability
	}
	if p.stable = verdict == lti.Stable; !p.stable {
		return ""
	}
	transform := p.errorTransform()
	if p.loop.HasDelay() {
		// The characteristic function of a stable loop adds only modes that decay, and keeps one sign for s ≥ 0.
		transform = p.loop.Den.Over(poly.New(characteristic.Coeff(0))).Mul(p.input.transform)
	}
	limit, err := limitOf(transform)
	if p.limit = limit; err != nil {
		return err.Error()
	}
	return ""
}

// characteristic leaves out any delay.
func (p steadyProblem) characteristic() poly.Poly {
	if p.system.Positive {
		return p.loop.Den.Sub(p.loop.Num)
	}
	return p.loop.Characteristic()
}

// errorTransform is R - HC, without any delay.
func (p steadyProblem) errorTransform() poly.Ratio {
	return p.characteristic().Sub(p.loop.Num).Over(p.characteristic()).Mul(p.input.transform)
}

func (p steadyProblem) systemType() int {
	_, n := p.loop.NearOrigin()
	return max(n, 0)
}

// staticConstant is the limit of s^n·g at 0.
func staticConstant(g lti.TransferFunction, n int) signalLimit {
	k, finite := g.ErrorConstant(n)
	if !finite {
		return signalLimit{sign: k.Sign()}
	}
	return signalLimit{value: k}
}

func (p steadyProblem) errorKey() answer.Number {
	switch {
	case !p.stable:
		return absent(answer.Plain, "the closed loop is not stable")
	case !p.limit.exists():
		return absent(answer.Plain, "the error oscillates for ever")
	}
	return p.limit.key()
}

func (p steadyProblem) parts() []Part {
	parts := []Part{
		{Name: "type", Prompt: "the type of the system", Key: answer.Count{Value: p.systemType()}, Slips: p.typeSlips},
		{Name: "order", Prompt: "the order of the open loop", Key: answer.Count{Value: p.loop.Den.Degree()}, Slips: p.orderSlips},
	}
	for n, k := range staticConstants {
		parts = append(parts, Part{
			Name: k.part, Prompt: tex.P("the %s error constant $%s$", k.name, k.symbol), Key: staticConstant(p.loop, n).key(),
			Plausible: p.plausibleConstant(n), Slips: func() []Slip { return p.constantSlips(n) },
		})
	}
	return append(parts, Part{
		Name: "error", Prompt: "the steady-state error $e_{ss}$", Key: p.errorKey(),
		Follows: p.errorFollows(), Slips: p.errorSlips, Evidence: p.errorEvidence,
	})
}

// decidingTerm returns a and n where the error is that of the input's highest term a·t^n/n!, is finite and
// not zero, and so comes from the nth error constant.
func (p steadyProblem) decidingTerm() (a *big.Rat, n int, ok bool) {
	terms := p.input.polynomialTerms()
	n = len(terms) - 1
	if !p.stable || p.system.Positive || n != p.systemType() || n >= len(staticConstants) {
		return nil, 0, false
	}
	return terms[n], n, true
}
