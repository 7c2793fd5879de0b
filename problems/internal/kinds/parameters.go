package kinds

import (
	"errors"
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/parameters"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var (
	oscillatesAtOption = Option{Name: "oscillates_at", Help: "The frequency, in rad/s, at which the system must oscillate."}
	stableForOption    = Option{Name: "stable_for", Help: "The range of K for which the system must be stable, as in 0<K<2.", Shape: ScalarOrList}
)

var parametersKind = &Kind{
	Name:    "parameters",
	Options: withSystem(oscillatesAtOption, stableForOption),
	Solve:   solveParameters,
}

// parameterProblem is what the three sorts of problem in several symbols share.
type parameterProblem struct {
	system         System
	characteristic poly.Multi
	array          routh.Symbolic
}

func solveParameters(g *Given) *Solution {
	system, ok := g.System(SystemRules{Symbols: true})
	if !ok {
		return nil
	}
	characteristic, key := system.Characteristic(), string(system.Form)
	oscillates, stated := g.Option(oscillatesAtOption.Name) != nil, g.Option(stableForOption.Name) != nil
	switch symbols := parameterSymbols(characteristic); {
	case oscillates && stated:
		return g.Refuse(stableForOption.Name, "give oscillates_at or stable_for, not both")
	case len(symbols) == 0:
		return g.Refuse(key, "the characteristic equation has no unknown; for a fixed system, use the kind routh")
	case characteristic.Degree("s") < 1:
		return g.Refuse(key, "the characteristic equation does not depend on s")
	case !withinParameterLimits(characteristic):
		return g.Refuse(key, "the characteristic equation is too large for an array in %d symbols", len(symbols))
	}
	s := solveParametersOf(g, system, characteristic)
	if s == nil {
		return nil
	}
	for i, part := range s.Parts {
		s.Parts[i].Follows = append(part.Follows, Follow{From: []string{"characteristic"}, Key: func(earlier []answer.Value) answer.Key {
			return parameterKeyFrom(&Given{Node: g.Node, Values: g.Values}, system, earlier[0], part.Name)
		}})
	}
	s.Statement, s.Parts = system.Statement(), slices.Insert(s.Parts, 0, equationPart(characteristic, loopEquationSlips(system)))
	return s
}

// solveParametersOf solves the problem for one characteristic polynomial: the system's, or a student's.
func solveParametersOf(g *Given, system System, characteristic poly.Multi) *Solution {
	p := parameterProblem{system, characteristic, routh.NewSymbolic(characteristic)}
	var s *Solution
	switch {
	case g.Option(oscillatesAtOption.Name) != nil:
		s = p.solveOscillation(g)
	case g.Option(stableForOption.Name) != nil:
		s = p.solveMatch(g)
	default:
		return p.solveRegion(g)
	}
	if s != nil {
		p.addRegion(s)
	}
	return s
}

// parameterKeyFrom is a part's key for a student's own characteristic polynomial, if that leaves as much to solve.
func parameterKeyFrom(g *Given, system System, value answer.Value, name string) answer.Key {
	typed, ok := value.(answer.Terms)
	right := system.Characteristic()
	if !ok || !slices.Equal(typed.Symbols(), right.Symbols()) || !withinParameterLimits(typed.Multi) ||
		slices.ContainsFunc(right.Symbols(), func(symbol string) bool { return typed.Degree(symbol) > right.Degree(symbol) }) {
		return nil
	}
	own := solveParametersOf(g, system, typed.Multi)
	if own == nil || own.Degenerate != "" {
		return nil
	}
	part, _ := own.Part(name)
	return part.Key
}

func parameterSymbols(m poly.Multi) []string {
	return slices.DeleteFunc(m.Symbols(), func(symbol string) bool { return symbol == "s" })
}

// withinParameterLimits bounds the number of terms that a Hurwitz determinant can have. That is at most the number
// of monomials within its degree in each symbol, and at most the number of ways to take one term from each row.
func withinParameterLimits(m poly.Multi) bool {
	n := m.Degree("s")
	terms, bits := m.Primitive().Size()
	monomials, choices := 1.0, math.Pow(float64(terms)/2, float64(n-1))
	for _, symbol := range parameterSymbols(m) {
		monomials *= float64(n*m.Degree(symbol) + 1)
		if m.Degree(symbol) > 8 {
			return false
		}
	}
	return n <= 12 && n*bits <= 2000 && terms <= 60 && (monomials <= 1500 || choices <= 5000)
}

// refuseUnsolved explains an error of package parameters.
func refuseUnsolved(g *Given, option Option, unknowns []string, err error) *Solution {
	switch {
	case len(unknowns) == 0:
		return g.Refuse(option.Name, "there is no unknown beside K; to ask for its range, use the kind gain-range")
	case len(unknowns) > 2:
		return g.Refuse(option.Name, "it can fix two unknowns at most, and the system has %s", tex.Join(unknowns, ", "))
	case errors.Is(err, parameters.ErrUndetermined):
		return g.Refuse(option.Name, "this condition is not enough to fix %s", tex.Join(unknowns, " and "))
	}
	return g.Refuse(option.Name, "%v", err)
}

func symbolsProse(symbols []string) working.Prose {
	var names []working.Prose
	for _, symbol := range symbols {
		names = append(names, tex.Symbol(symbol).Inline())
	}
	return tex.And(names)
}

// unknownParts asks for each unknown by its name.
func unknownParts(unknowns []string, candidates []parameters.Candidate, whyRejected func(parameters.Candidate) working.Prose) []Part {
	solutions := parameters.Solutions(candidates)
	parts := make([]Part, len(unknowns))
	for i, name := range unknowns {
		parts[i] = Part{Name: name, Prompt: tex.P("the value of $%s$", tex.Symbol(name)), Key: unknownKey(solutions, i)}
		if len(solutions) > 1 {
			parts[i].Prompt = tex.P("every value of $%s$ that does so", tex.Symbol(name))
		}
		parts[i].Plausible = func(value answer.Value) bool { _, ok := typedUnknown(value); return ok }
		parts[i].Slips = func() []Slip {
			var slips []Slip
			for _, c := range candidates {
				if c.Verdict != parameters.Accepted {
					slips = append(slips, Slip{"rejected solution kept", tex.P("The equations have the solution %s, but it must be rejected: %s.",
						pointProse(c.Point), whyRejected(c)), unknownKey([]parameters.Point{c.Point}, i)})
				}
			}
			return slips
		}
	}
	return parts
}

// unknownKey is the key for one unknown. Where some solutions are positive throughout and some are not, the positive ones alone will do.
func unknownKey(solutions []parameters.Point, i int) answer.Key {
	var values []poly.Real
	for _, p := range solutions {
		values = append(values, p.Values[i])
	}
	switch values = poly.Distinct(values); len(values) {
	case 0:
		return answer.Number{None: true, Reason: "no real values meet the condition"}
	case 1:
		return answer.Number{Value: values[0].Float(), Exact: tex.Closed(values[0])}
	}
	var key answer.List
	for _, x := range values {
		key.Values, key.Exact = append(key.Values, complex(x.Float(), 0)), append(key.Exact, tex.Closed(x))
	}
	positive := slices.DeleteFunc(slices.Clone(solutions), func(p parameters.Point) bool {
		return slices.ContainsFunc(p.Values, func(x poly.Real) bool { return x.Sign() <= 0 })
	})
	if len(positive) > 0 && len(positive) < len(solutions) {
		return either(key, unknownKey(positive, i))
	}
	return key
}

// typedUnknown reads a student's one value for an unknown. Zero takes terms out of the problem, so it leads nowhere.
func typedUnknown(value answer.Value) (poly.Multi, bool) {
	x, ok := value.(answer.Scalar)
	if numbers := typedGains(value); len(numbers) == 1 {
		x, ok = answer.Scalar(numbers[0]), true
	}
	if size := math.Abs(float64(x)); !ok || !(size > 1e-12 && size < 1e12) {
		return poly.Multi{}, false
	}
	return poly.Constant(shortDecimal(float64(x))), true
}

// followUnknown lets the second of two unknowns follow from a student's first, through any one of the equations.
func followUnknown(unknowns []string, equations []poly.Multi) []Follow {
	return []Follow{{From: unknowns[:1], Key: func(earlier []answer.Value) answer.Key {
		first, ok := typedUnknown(earlier[0])
		var keys []answer.Key
		for _, e := range equations {
			if p, _ := e.Substitute(unknowns[0], first).Poly(unknowns[1]); ok && e.Degree(unknowns[0]) > 0 {
				for _, root := range p.RealRoots() {
					if root.Sign() != 0 {
						keys = append(keys, answer.Number{Value: root.Float()})
					}
				}
			}
		}
		return either(keys...)
	}}}
}

func degenerateSolutions(candidates []parameters.Candidate) string {
	switch len(parameters.Solutions(candidates)) {
	case 0:
		return "no values meet the condition"
	case 1:
		return ""
	}
	return "several sets of values meet the condition"
}
