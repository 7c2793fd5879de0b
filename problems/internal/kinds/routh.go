package kinds

import (
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

var routhMethodOption = Option{
	Name: "method",
	Help: "How the working gets round a zero: with ε and the derivative, by dividing out the auxiliary polynomial, or by reversing the coefficients.",
	Choices: []string{
		"epsilon", "derivative", "standard",
		"divide", "division", "quotient", "auxiliary",
		"reverse", "reversed", "reciprocal",
	},
}

var routhKind = &Kind{
	Name:    "routh",
	Options: withSystem(sigmaOption, routhMethodOption),
	Parts:   []string{"characteristic", "stability", "rhp", "lhp", "jw", "auxiliary", "axis_roots", "roots", "array"},
	Solve:   solveRouth,
}

func readRouthMethod(g *Given) routh.Method {
	switch g.Choice(routhMethodOption) {
	case "divide", "division", "quotient", "auxiliary":
		return routh.Divide
	case "reverse", "reversed", "reciprocal":
		return routh.Reverse
	}
	return routh.Epsilon
}

// routhStudy is the Routh analysis of a polynomial with numbers for coefficients.
type routhStudy struct {
	routh.Analysis
	given, shifted poly.Poly
	line           stabilityLine
	method         routh.Method
	count          lti.RootCount // found without the array
}

func newRouthStudy(characteristic poly.Multi, line stabilityLine, method routh.Method) routhStudy {
	r := routhStudy{line: line, method: method}
	r.given, _ = characteristic.Poly("s")
	r.shifted, _ = line.shift(characteristic).Poly("s")
	r.Analysis, r.count = routh.Analyse(r.shifted, method), lti.CountRoots(r.shifted)
	return r
}

func solveRouth(g *Given) *Solution {
	system, ok := g.System(SystemRules{Gain: true, Delay: true})
	line, method := readStabilityLine(g), readRouthMethod(g)
	if !ok || g.Failed() {
		return nil
	}
	characteristic := system.Characteristic()
	switch key := string(system.Form); {
	case system.Delay() != nil && system.Form != Closed:
		return g.Refuse(key, "a loop with a delay has no Routh array; use the kind nyquist, margins or gain-range")
	case characteristic.Degree("K") > 0:
		return g.Refuse(key, "K has no value; give it one, or use the kind gain-range")
	case characteristic.Degree("s") < 1:
		return g.Refuse(key, "the characteristic equation does not depend on s")
	case !withinRouthLimits(line.shift(characteristic), "s"):
		return g.Refuse(key, "the characteristic equation is too large for a Routh array: the degree may be %d at most, and less with very long numbers", mostRouthDegree)
	}
	r := newRouthStudy(characteristic, line, method)
	s := &Solution{
		Title: "Stability by the Routh criterion", Statement: system.Statement(),
		Wording: tex.P("Use the Routh criterion to examine the stability of %s.", system.Subject()),
		Usual:   []string{"stability", "rhp", "lhp", "jw"},
		Parts:   r.parts(loopEquationSlips(system)),
		Working: func(asked Asked) []working.Block { return r.working(system, asked) },
	}
	if line.shifted() {
		s.Title = "Relative stability by the Routh criterion"
		s.Wording = tex.P("For %s, use the Routh criterion to place the roots against %s, which takes the part of the imaginary axis.", system.Subject(), line.name())
	}
	if newArrayKey(r).tooSteep() {
		s.Parts = slices.DeleteFunc(s.Parts, func(p Part) bool { return p.Name == "array" })
		s.Refused = map[string]string{"array": "its many zero first entries need powers of ε that are too high to type"}
	}
	if system.CommonFactor().Degree("s") > 0 {
		s.Degenerate = "a pole and a zero cancel"
	}
	return s
}

// routhPart is a part, and how to get its key from any study: the true one, a student's own, or that of a slip.
type routhPart struct {
	Part
	key func(routhStudy) answer.Key
}

func (r routhStudy) parts(slips []equationSlip) []Part {
	parts := []Part{equationPart(r.given.In("s"), slips)}
	for _, p := range []routhPart{r.arrayPart(), r.auxiliaryPart(), r.axisRootsPart(), r.axisPart(), r.rightPart(), r.leftPart(), r.stabilityPart(), r.rootsPart()} {
		ofEquation := func(m poly.Multi) answer.Key {
			if !withinRouthLimits(r.line.shift(m), "s") {
				return nil
			}
			return p.key(newRouthStudy(m, r.line, r.method))
		}
		part := p.Part
		part.Key, part.Follows = p.key(r), append(part.Follows, fromEquation(ofEquation))
		part.Slips = func() []Slip {
			var own []Slip
			if p.Slips != nil {
				own = p.Slips()
			}
			own = append(own, slipsFromEquations(slips, ofEquation)...)
			for _, slip := range r.line.slips() {
				own = append(own, Slip{slip.name, slip.why, p.key(newRouthStudy(r.given.In("s"), slip.line, r.method))})
			}
			return own
		}
		parts = append(parts, part)
	}
	return parts
}

func (r routhStudy) arrayPart() routhPart {
	key := newArrayKey(r)
	prompt := working.Prose("the Routh array")
	if r.line.shifted() {
		prompt += " of the shifted equation"
	}
	return routhPart{
		Part{
			Name: "array", Prompt: prompt, Plausible: key.plausible, Evidence: key.evidence,
			Slips: func() []Slip { return []Slip{{flippedDeterminant, whyFlippedDeterminant, flippedArrayKey{key}}} },
		},
		func(r routhStudy) answer.Key { return newArrayKey(r) },
	}
}

func (r routhStudy) auxiliaryPart() routhPart {
	return routhPart{
		Part{
			Name: "auxiliary", Prompt: "the auxiliary polynomial, or none", Slips: r.auxiliarySlips, Evidence: r.auxiliaryEvidence,
			Follows:   []Follow{{From: []string{"array"}, Key: r.auxiliaryFromArray}},
			Plausible: r.plausibleAuxiliary,
		},
		routhStudy.auxiliaryKey,
	}
}

// auxiliaryKey takes the auxiliary polynomial with or without the roots at the origin, and after a shift in z or in s.
func (r routhStudy) auxiliaryKey() answer.Key {
	var keys []answer.Key
	for _, a := range []poly.Poly{r.Auxiliary, r.Auxiliary.Mul(poly.Ints(1, 0).Pow(r.Origin))} {
		if a.Degree() == 0 {
			keys = append(keys, noAuxiliary{answer.Polynomial{Value: poly.Int(1), Variable: r.line.variable()}})
		} else {
			keys = append(keys, r.line.auxiliaryKey(a))
		}
	}
	return either(keys[:min(r.Origin+1, 2)]...)
}

func (l stabilityLine) auxiliaryKey(a poly.Poly) answer.Key {
	key := answer.Polynomial{Value: a.Primitive().In(l.variable()), Variable: l.variable()}
	if !l.shifted() {
		return key
	}
	return either(key, answer.Polynomial{Value: a.In("s"), Variable: "s"}, answer.Polynomial{Value: l.mirrored().shift(a.In("s")), Variable: "s"})
}

// noAuxiliary is the key "none" for a polynomial.
type noAuxiliary struct{ answer.Polynomial }

// Mark reads a polynomial too, so that one is wrong and not unreadable.
func (k noAuxiliary) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	if none := (answer.List{}).Mark(typed, tol); none.Verdict == marking.Correct {
		return none
	}
	j := k.Polynomial.Mark(typed, tol)
	if j.Verdict != marking.Review {
		j.Verdict, j.Credit, j.Why = marking.Incorrect, 0, "This is not an auxiliary polynomial of the array."
	}
	return j
}

// Typed is "none".
func (noAuxiliary) Typed() string { return "none" }

// Shown gives the reason too.
func (noAuxiliary) Shown() working.Prose { return "none (the array has no row of zeros)" }

func (r routhStudy) axisRoots() []poly.Root {
	return r.line.unshift(rootsOnAxis(r.Auxiliary.Mul(poly.Ints(1, 0).Pow(r.Origin)).ExactRoots()))
}

func (r routhStudy) axisRootsPart() routhPart {
	return routhPart{
		Part{
			Name: "axis_roots", Prompt: tex.P("the roots $s$ %s, or none", r.line.on()), Slips: r.axisRootSlips, Evidence: notARoot(r.given, "characteristic polynomial"),
			Plausible: r.plausibleAxisRoots,
			Follows: []Follow{{From: []string{"auxiliary"}, Key: func(earlier []answer.Value) answer.Key {
				if own, ok := r.withAuxiliary(earlier[0]); ok && len(own.axisRoots()) > 0 {
					return rootsKey(own.axisRoots(), "")
				}
				return nil
			}}},
		},
		func(r routhStudy) answer.Key { return rootsKey(r.axisRoots(), "no root is "+r.line.on()) },
	}
}

func (r routhStudy) rootsPart() routhPart {
	return routhPart{
		Part{Name: "roots", Prompt: "all the roots of the characteristic equation", Slips: r.rootSlips, Evidence: notARoot(r.given, "characteristic polynomial")},
		func(r routhStudy) answer.Key { return rootsKey(r.given.ExactRoots(), "") },
	}
}
