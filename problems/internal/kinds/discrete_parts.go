package kinds

import (
	"sync"

	"github.com/polemark/polemark/analysis/discrete"
	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (p *discreteProblem) pulseKey(f expr.Fraction) answer.Transfer {
	return answer.Transfer{Value: f, Variable: "z", Rounded: p.rounded()}
}

func (p *discreteProblem) characteristicKey(m poly.Multi) answer.Polynomial {
	return answer.Polynomial{Value: m, Variable: "z", Rounded: p.rounded()}
}

func (p *discreteProblem) algebraParts() []Part {
	characteristic := Part{Name: "characteristic", Prompt: "the characteristic equation in $z$", Key: p.characteristicKey(p.characteristic),
		Plausible: p.plausible}
	if p.system.Form == Equation {
		return []Part{characteristic}
	}
	key := p.pulseKey(p.pulse)
	if p.sampled != nil {
		key.Display = p.pulseForm()
	}
	prompt := tex.P("the open-loop pulse transfer function $%s$", p.pulseName())
	if p.system.Form == Closed {
		prompt = "the pulse transfer function $T(z)$"
	}
	characteristic.Slips = p.characteristicSlips
	characteristic.Follows = p.follows(func(own poly.Multi) answer.Key {
		return answer.Polynomial{Value: own, Variable: "z", Rounded: true}
	}, "pulse")
	return []Part{
		{Name: "pulse", Prompt: prompt, Key: key, Plausible: characteristic.Plausible, Slips: p.pulseSlips, Evidence: p.pulseEvidence},
		characteristic,
	}
}

func (p *discreteProblem) verdictParts() []Part {
	count := func(own poly.Multi) discrete.RootCount {
		fixed, _ := own.Poly("z")
		return discrete.CountRoots(fixed)
	}
	largest := sync.OnceValue(func() working.Prose { return tex.P("In this system %s.", discreteLargest(p.fixed())) })
	from, evidence := p.sources(), func(answer.Value) working.Prose { return largest() }
	return []Part{
		{Name: "outside", Prompt: "the number of roots outside the unit circle", Key: answer.Count{Value: p.count.Outside},
			Follows: p.follows(func(own poly.Multi) answer.Key { return answer.Count{Value: count(own).Outside} }, from...),
			Slips:   p.outsideSlips, Evidence: evidence},
		{Name: "stability", Prompt: "whether the system is stable, marginally stable or unstable", Key: answer.Stability(p.count.Stability()),
			Follows: append(p.follows(func(own poly.Multi) answer.Key { return answer.Stability(count(own).Stability()) }, from...), p.fromOutside()),
			Slips:   p.stabilitySlips, Evidence: evidence},
	}
}

func (p *discreteProblem) rangeKey() answer.Range {
	if p.rounded() {
		return plainRange(p.stable, true)
	}
	return rangeKey(p.stable, true)
}

func (p *discreteProblem) rangePart() Part {
	return Part{Name: "range", Prompt: "the range of $K > 0$ for stability", Key: p.rangeKey(),
		Follows: p.follows(func(own poly.Multi) answer.Key {
			if stable := discreteGains(own); len(stable) > 0 {
				return plainRange(stable, true)
			}
			return nil
		}, p.sources()...),
		Slips: p.rangeSlips, Evidence: p.rangeEvidence}
}

// sources are the parts from which a student's own characteristic polynomial can come.
func (p *discreteProblem) sources() []string {
	if p.system.Form == Equation {
		return []string{"characteristic"}
	}
	return []string{"characteristic", "pulse"}
}
