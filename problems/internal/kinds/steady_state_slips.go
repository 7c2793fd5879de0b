package kinds

import (
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// plausibleConstant refuses 0, ∞ and an invented 1, from which the error follows without any work.
func (p steadyProblem) plausibleConstant(n int) func(answer.Value) bool {
	return func(v answer.Value) bool {
		theirs := theirScalar(v)
		return couldBeSlip(theirs, math.Copysign(staticConstant(p.loop, n).float(), theirs), 100, func() []Slip { return p.constantSlips(n) })
	}
}

// errorFromConstant is the error for the input a·t^n/n!, where the nth error constant is k.
func errorFromConstant(a *big.Rat, n int, k float64) float64 {
	if n == 0 {
		k++
	}
	return poly.Float(a) / k
}

func (p steadyProblem) errorFollows() []Follow {
	a, n, ok := p.decidingTerm()
	if !ok {
		return nil
	}
	return []Follow{{From: []string{staticConstants[n].part}, Key: func(earlier []answer.Value) answer.Key {
		if theirs := errorFromConstant(a, n, theirScalar(earlier[0])); isTelling(theirs) {
			return answer.Number{Value: theirs}
		}
		return nil
	}}}
}

const typeAndOrder = "The type counts only the open-loop poles at the origin; the order counts all the open-loop poles."

func (p steadyProblem) typeSlips() []Slip {
	return []Slip{{"type and order confused", typeAndOrder, answer.Count{Value: p.loop.Den.Degree()}}}
}

func (p steadyProblem) orderSlips() []Slip {
	slips := []Slip{
		{"type and order confused", typeAndOrder, answer.Count{Value: p.systemType()}},
		{"common factor cancelled", "A pole counts towards the order even when a zero cancels it.", answer.Count{Value: p.loop.Minreal().Den.Degree()}},
	}
	if p.system.HMath != "" {
		slips = append(slips, Slip{"H left out", "The order is that of $G(s)H(s)$, so the poles of $H(s)$ count too.", answer.Count{Value: p.system.G.Den.Degree("s")}})
	}
	return slips
}

func (p steadyProblem) constantSlips(n int) []Slip {
	var slips numberSlips
	if p.system.HMath != "" {
		forward, _ := p.system.G.Transfer("s")
		slips.add("H left out", "The error constants belong to $G(s)H(s)$, not to $G(s)$ alone.", staticConstant(forward, n).float())
	}
	if closed := p.characteristic(); !closed.IsZero() {
		slips.add("closed loop used", "The error constants come from the open loop, not the closed loop.", staticConstant(lti.New(p.loop.Num, closed), n).float())
	}
	if k := staticConstant(p.loop, n); k.value != nil && k.value.Sign() != 0 {
		slips.add("gain given for the constant", `This is the gain in front of the factors $s + a$. Each of them tends to $a$, not to 1, as $s \to 0$.`,
			poly.Float(new(big.Rat).Quo(p.loop.Num.Lead(), p.loop.Den.Lead())))
		slips.add("error given for the constant", "This is the error for a unit input, not the error constant.", errorFromConstant(big.NewRat(1, 1), n, k.float()))
	} else {
		finite, _ := p.loop.NearOrigin()
		slips.add("wrong power of s", tex.P("The limit must be taken of $%s$.", limitedLoop(n)), poly.Float(finite))
	}
	return slips.slips
}

func (p steadyProblem) errorSlips() []Slip {
	if !p.stable {
		if p.characteristic().IsZero() {
			return nil
		}
		return []Slip{{"final-value theorem on an unstable loop",
			"The final-value theorem gives this value, but it holds only for a stable closed loop. Check stability first.", theoremLimit(p.errorTransform()).key()}}
	}
	var slips numberSlips
	if !p.limit.exists() {
		return []Slip{{"final-value theorem on a sinusoid",
			"The final-value theorem does not hold for an error that keeps oscillating.", theoremLimit(p.errorTransform()).key()}}
	}
	if a, n, ok := p.decidingTerm(); ok {
		k := staticConstant(p.loop, n).float()
		if n == 0 {
			slips.add("1 left out of 1 + Kp", "For a step the error is the height over $1 + K_p$, not over $K_p$.", poly.Float(a)/k)
		} else {
			slips.add("1 added to the constant", tex.P("Only a step has 1 added to its constant; here the divisor is $%s$ alone.", staticConstants[n].symbol), poly.Float(a)/(1+k))
		}
		if n == 2 {
			slips.add("factor 2 of the parabola", "The transform of $t^2$ is $2/s^3$; it is $t^2/2$ that gives $1/K_a$.", p.limit.float()/2)
		}
		slips.add("size of the input left out", "This is the error for a unit input. It must be scaled by the size of the input.", errorFromConstant(big.NewRat(1, 1), n, k))
		slips.add("constant given for the error", "This is the error constant, by which the input must be divided.", k)
	}
	if p.system.Positive {
		slips.add("R + HC used for R − HC", "This is the signal $R + HC$ that leaves the summing point. The error is $R - HC$ whatever the sign of the feedback.",
			theoremLimit(p.loop.Den.Over(p.characteristic()).Mul(p.input.transform)).float())
	}
	if closed, _ := p.system.ClosedLoop().Transfer("s"); p.system.HMath != "" && !closed.Den.IsZero() {
		slips.add("R − C used for R − HC", "The error is the reference less the signal fed back, $R - HC$, not less the output itself.",
			theoremLimit(closed.Den.Sub(closed.Num).Over(closed.Den).Mul(p.input.transform)).float())
	}
	if p.limit.value != nil {
		slips.add("sign of the error", "The error is the reference less the signal fed back, in that order.", -p.limit.float())
	}
	return slips.slips
}

// errorEvidence answers a claim that a stable loop has no steady state.
func (p steadyProblem) errorEvidence(v answer.Value) working.Prose {
	if _, none := v.(answer.Nothing); !none || !p.stable || p.loop.HasDelay() {
		return ""
	}
	return tex.P("The closed loop is stable. Its poles: %s.", tex.Roots(p.characteristic().Roots()))
}
