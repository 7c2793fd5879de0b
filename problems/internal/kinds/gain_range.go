package kinds

import (
	"slices"
	"sync"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var (
	gainDomainOption = Option{Name: "domain", Help: "The gains that count: K > 0, or every real K.", Choices: []string{"positive", "real"}}
	gainDelayOption  = Option{Name: "delay", Help: "How a delay is treated: as it is, as 1 - Ts, or by a Padé approximation of order 1 or 2.",
		Choices: []string{"exact", "linear", "pade1", "pade2"}}
)

var gainRangeKind = &Kind{
	Name:    "gain-range",
	Options: withSystem(gainDomainOption, sigmaOption, gainDelayOption),
	Parts:   []string{"characteristic", "range", "critical_gain", "frequency", "critical_roots"},
	Solve:   solveGainRange,
}

// gainRange is a problem whose characteristic equation is a polynomial in s and K.
type gainRange struct {
	*gainStudy
	given         System // as it was set
	system        System // with any delay approximated
	approximation delayApproximation
	slips         []equationSlip
}

func solveGainRange(g *Given) *Solution {
	system, ok := g.System(SystemRules{Gain: true, Delay: true})
	positive, line, method := g.Choice(gainDomainOption) == "positive", readStabilityLine(g), g.Choice(gainDelayOption)
	if !ok || g.Failed() {
		return nil
	}
	s := &Solution{Title: "Range of gain for stability", Statement: statementWithGain(system), Usual: []string{"range", "critical_gain", "frequency"}}
	if system.Form == Loop && len(system.Symbols()) == 0 {
		system.G.Num, system.GMath = system.G.Num.Mul(poly.Symbol("K")), `K \cdot `+tex.Paren(system.GMath)
	}
	s.Wording = tex.P("For %s, find the range of the gain $K$ %s.", system.Subject(), line.aim())
	if positive {
		s.Wording += " Take $K > 0$."
	} else {
		s.Wording += " The gain may be negative."
	}
	if line.shifted() {
		s.Title = "Range of gain for relative stability"
	}
	r := gainRange{given: system, system: system}
	if system.Delay() != nil && system.Form != Closed {
		if method == "exact" {
			return solveDelayedGainRange(g, s, system, line, positive)
		}
		r.approximation = approximateDelay(system.Delay(), method)
		r.system = r.approximation.applyTo(system)
		s.Wording += tex.P(" For the delay, use $%s$.", r.approximation.math())
	}
	switch characteristic := r.system.Characteristic(); {
	case characteristic.Degree("K") < 1:
		return g.Refuse(string(system.Form), "the characteristic equation does not depend on K; for a fixed system, use the kind routh")
	case characteristic.Degree("s") < 1:
		return g.Refuse(string(system.Form), "the characteristic equation does not depend on s")
	case !withinRouthLimits(line.shift(characteristic), "s", "K"):
		return g.Refuse(string(system.Form), "the characteristic equation is too large for an array in K")
	default:
		r.gainStudy, r.slips = line.study(characteristic, positive), r.equationSlips()
	}
	s.Parts, s.Working, s.Degenerate = r.parts(), r.working, r.degenerate()
	return s
}

func (r gainRange) degenerate() string {
	switch {
	case len(r.stable) == 0:
		return "the stable range is empty"
	case len(r.critical) == 0:
		return "every gain is stable"
	case r.given.CommonFactor().Degree("s") > 0:
		return "a pole and a zero cancel"
	}
	return ""
}

func (r gainRange) equationSlips() []equationSlip {
	slips := loopEquationSlips(r.system)
	if r.approximation.delay != nil && r.given.Characteristic().Degree("s") > 0 {
		slips = slices.Concat(slips, delaySlips(r.given, r.approximation.name))
	}
	return slips
}

func (r gainRange) parts() []Part {
	parts := append(r.gainStudy.Parts(), Part{Name: "critical_roots", Prompt: "all the closed-loop roots at the critical gain", Key: r.criticalRootsKey()})
	keys := append(slices.Clone(gainKeys), (*gainStudy).criticalRootsKey)
	slipped := sync.OnceValue(r.slippedStudies)
	for i := range parts {
		part, own := &parts[i], parts[i].Slips
		part.Follows = slices.Insert(part.Follows, 0, fromEquation(func(m poly.Multi) answer.Key {
			if study := r.line.study(m, r.positive); r.asHard(study) {
				return keys[i](study)
			}
			return nil
		}))
		part.Slips = func() []Slip {
			var slips []Slip
			if own != nil {
				slips = own()
			}
			for _, s := range slipped() {
				slips = append(slips, Slip{s.name, s.why, keys[i](s.study)})
			}
			return slips
		}
	}
	frequency, roots := &parts[2], &parts[3]
	frequency.Follows = append(frequency.Follows, Follow{From: []string{"characteristic", "critical_gain"}, Key: func(earlier []answer.Value) answer.Key {
		return fromEquation(func(m poly.Multi) answer.Key {
			return r.line.study(m, r.positive).frequenciesAt(typedGains(earlier[1]))
		}).Key(earlier)
	}})
	roots.Follows = append(roots.Follows, Follow{From: []string{"critical_gain"}, Key: r.rootsAtTypedGain})
	if len(r.critical) > 1 {
		roots.Prompt = "all the closed-loop roots at the largest critical gain"
	}
	return slices.Insert(parts, 0, equationPart(r.system.Characteristic(), r.slips))
}

// asHard reports whether a wrong study leaves as much to do. One with no critical gain needs no work.
func (r gainRange) asHard(study *gainStudy) bool {
	return len(study.critical) > 0 || len(r.critical) == 0
}

// slippedStudy is the study that a mistake in the equation or in the shift leads to. All the parts share it.
type slippedStudy struct {
	name  string
	why   working.Prose
	study *gainStudy
}

func (r gainRange) slippedStudies() []slippedStudy {
	var studies []slippedStudy
	for _, slip := range r.slips {
		studies = append(studies, slippedStudy{slip.name, slip.why, r.line.study(slip.wrong, r.positive)})
	}
	for _, slip := range r.line.slips() {
		studies = append(studies, slippedStudy{slip.name, slip.why, slip.line.study(r.system.Characteristic(), r.positive)})
	}
	return slices.DeleteFunc(studies, func(s slippedStudy) bool { return !r.asHard(s.study) })
}

// criticalRootsKey shows the roots at the largest critical gain, and takes those at any other. At K = 0 they are
// the open loop's, which is no work.
func (g *gainStudy) criticalRootsKey() answer.Key {
	if len(g.critical) == 0 {
		return rootsKey(nil, g.whyNoCriticalGain())
	}
	var keys []answer.Key
	for _, c := range slices.Backward(g.critical) {
		if len(keys) == 0 || c.Gain.Sign() != 0 && len(c.Roots) > 0 {
			keys = append(keys, rootsKey(g.line.unshift(c.Roots), "no finite root is left at the critical gain"))
		}
	}
	return either(keys...)
}

// rootsAtTypedGain follows a student's own critical gain. At K = 0 the roots are the open loop's, which is no work.
func (r gainRange) rootsAtTypedGain(earlier []answer.Value) answer.Key {
	gains := typedGains(earlier[0])
	if len(gains) == 0 || slices.Max(gains) == 0 {
		return nil
	}
	p := r.at(shortDecimal(slices.Max(gains)))
	if !withinRouthLimits(p.In("s"), "s") {
		return nil
	}
	return rootsKey(r.line.unshift(p.Roots()), "")
}

func (r gainRange) working(asked Asked) []working.Block {
	blocks := equationSteps(r.system, asked)
	if r.approximation.delay != nil {
		blocks = r.approximation.steps(r.given, asked)
	}
	if !asked.Any("range", "critical_gain", "frequency", "critical_roots") {
		return blocks
	}
	blocks = slices.Concat(blocks, r.line.shiftSteps(r.system.Characteristic()), r.arraySteps(), r.rangeSteps(asked.Any("range")))
	if asked.Any("critical_gain", "frequency", "critical_roots") {
		blocks = append(blocks, r.criticalSteps(asked)...)
	}
	if asked.Any("critical_roots") {
		if len(r.critical) > 0 {
			blocks = append(blocks, r.criticalRootSteps(r.critical[len(r.critical)-1])...)
		}
		blocks = append(blocks, result("Roots at the critical gain: %s", r.criticalRootsKey().Shown()))
	}
	return blocks
}

func (r gainRange) criticalRootSteps(c routh.Critical) []working.Block {
	style, variable, gain := criticalStyle(c), working.Math(r.variable), tex.Float(c.Gain.Float())
	blocks := []working.Block{step("The roots at $K = %s$", gain)}
	equation := style.Poly(c.Polynomial, variable)
	if onAxis := len(poly.Values(rootsOnAxis(c.Roots))); onAxis > 0 && onAxis < c.Polynomial.Degree() {
		factor := criticalAuxiliary(c).Monic()
		rest := slices.DeleteFunc(slices.Clone(c.Roots), func(root poly.Root) bool { return real(root.Value) == 0 })
		blocks = append(blocks, paragraph("Divide the characteristic polynomial by the factor that holds the roots on the axis:"),
			formula(equation+" = "+tex.Paren(style.Poly(factor, variable))+tex.Paren(style.Poly(c.Polynomial.Quo(factor), variable))),
			paragraph("The second factor is zero at %s.", tex.Roots(rest)))
	} else {
		blocks = append(blocks, paragraph("The characteristic equation becomes"), formula(equation+" = 0"))
	}
	if r.line.shifted() {
		blocks = append(blocks, paragraph("Then $s = %s$ gives the roots in the $s$-plane.", tex.Sum("z", tex.Exact(r.line.sigma))))
	}
	if len(c.Roots) == 0 {
		return blocks
	}
	return append(blocks, r.line.rootFigure(tex.P("The closed-loop roots at $K = %s$.", gain), r.line.unshift(c.Roots)))
}
