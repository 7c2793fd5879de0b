package kinds

import (
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// countPart asks how many roots are on one side of the line: -1 for the left, 0 for on it and +1 for the right.
func (r routhStudy) countPart(name string, side int, follows []Follow, slips func() []Slip) routhPart {
	place := []working.Prose{r.line.left(), r.line.on(), r.line.right()}[side+1]
	return routhPart{
		Part{
			Name: name, Prompt: "the number of roots " + place, Follows: follows, Slips: slips,
			Plausible: func(value answer.Value) bool { _, ok := r.typedCount(value); return ok },
			Evidence: func(answer.Value) working.Prose {
				if roots := r.rootsOn(side); len(roots) > 0 {
					return tex.P("The roots %s are %s.", place, tex.Roots(roots))
				}
				return tex.P("The roots are %s, and none of them is %s.", tex.Roots(r.given.Roots()), place)
			},
		},
		func(r routhStudy) answer.Key {
			return answer.Count{Value: []int{r.count.Left, r.count.Axis, r.count.Right}[side+1]}
		},
	}
}

func (r routhStudy) rootsOn(side int) []poly.Root {
	return r.line.unshift(slices.DeleteFunc(r.shifted.Roots(), func(root poly.Root) bool {
		return real(root.Value)*float64(side) <= 0 && (side != 0 || real(root.Value) != 0)
	}))
}

func (r routhStudy) typedCount(value answer.Value) (int, bool) {
	n, ok := value.(answer.Scalar)
	if !ok || n < 0 || float64(n) > float64(r.given.Degree()) || float64(n) != math.Trunc(float64(n)) {
		return 0, false
	}
	return int(n), true
}

// ownCount is the count that a student's answers to some of array, rhp and jw imply. What they leave open is the true count's.
func (r routhStudy) ownCount(from []string, earlier []answer.Value) (lti.RootCount, bool) {
	count := r.count
	for i, name := range from {
		var ok bool
		switch name {
		case "array":
			count.Right, ok = newArrayKey(r).rightRoots(earlier[i])
		case "rhp":
			count.Right, ok = r.typedCount(earlier[i])
		case "jw":
			count.Axis, ok = r.typedCount(earlier[i])
		}
		if !ok {
			return count, false
		}
	}
	count.Left = r.given.Degree() - count.Right - count.Axis
	count.RepeatedOnAxis = count.RepeatedOnAxis && count.Axis >= 2
	return count, count.Left >= 0
}

// fromCounts makes a route from each list of parts, to the key that a student's own count gives.
func (r routhStudy) fromCounts(key func(lti.RootCount) answer.Key, routes ...[]string) []Follow {
	follows := make([]Follow, len(routes))
	for i, from := range routes {
		follows[i] = Follow{From: from, Key: func(earlier []answer.Value) answer.Key {
			if count, ok := r.ownCount(from, earlier); ok {
				return key(count)
			}
			return nil
		}}
	}
	return follows
}

var countRoutes = [][]string{{"rhp", "jw"}, {"rhp"}, {"array", "jw"}, {"array"}}

func (r routhStudy) axisPart() routhPart {
	follows := []Follow{
		{From: []string{"axis_roots"}, Key: func(earlier []answer.Value) answer.Key {
			roots, _ := earlier[0].(answer.Numbers)
			if len(roots) == 0 || len(roots) > r.given.Degree() {
				return nil
			}
			return answer.Count{Value: len(roots)}
		}},
		{From: []string{"auxiliary"}, Key: func(earlier []answer.Value) answer.Key {
			if own, ok := r.withAuxiliary(earlier[0]); ok {
				return answer.Count{Value: len(poly.Values(own.axisRoots()))}
			}
			return nil
		}},
	}
	return r.countPart("jw", 0, follows, r.axisSlips)
}

func (r routhStudy) rightPart() routhPart {
	return r.countPart("rhp", 1, r.fromCounts(func(c lti.RootCount) answer.Key { return answer.Count{Value: c.Right} }, []string{"array"}), r.rightSlips)
}

func (r routhStudy) leftPart() routhPart {
	return r.countPart("lhp", -1, r.fromCounts(func(c lti.RootCount) answer.Key { return answer.Count{Value: c.Left} }, countRoutes...), r.leftSlips)
}

func (r routhStudy) stabilityPart() routhPart {
	key := func(c lti.RootCount) answer.Key { return answer.Stability(c.Stability()) }
	prompt := working.Prose("whether the system is stable, marginally stable or unstable")
	if r.line.shifted() {
		prompt += " with respect to " + r.line.name()
	}
	return routhPart{
		Part{
			Name: "stability", Prompt: prompt, Follows: r.fromCounts(key, countRoutes...), Slips: r.stabilitySlips,
			Evidence: func(answer.Value) working.Prose {
				return tex.P("%s: the roots are %s.", r.line.reason(r.count), tex.Roots(r.given.Roots()))
			},
		},
		func(r routhStudy) answer.Key { return key(r.count) },
	}
}

// typedAuxiliary reads a student's auxiliary polynomial, which must be even or odd and no longer than the equation.
func (r routhStudy) typedAuxiliary(value answer.Value) (poly.Poly, bool) {
	terms, _ := value.(answer.Terms)
	typed := terms.Substitute("z", poly.Symbol("s"))
	if !withinRouthLimits(typed, "s") || typed.Degree("s") > r.given.Degree() {
		return poly.Poly{}, false
	}
	a, _ := typed.Poly("s")
	even, odd := a.EvenOdd()
	return a, even.IsZero() || odd.IsZero()
}

// plausibleAuxiliary reports whether a wrong auxiliary polynomial is symmetric, no shorter than the true one, and, if as long, near it.
func (r routhStudy) plausibleAuxiliary(value answer.Value) bool {
	own, ok := r.withAuxiliary(value)
	if !ok || own.Auxiliary.Degree() != r.Auxiliary.Degree() {
		return ok && own.Auxiliary.Degree() > r.Auxiliary.Degree()
	}
	typed, _ := own.Auxiliary.EvenOdd()
	right, _ := r.Auxiliary.EvenOdd()
	return couldBeMiscopied(typed.In("s"), right.In("s"))
}

// plausibleAxisRoots reports whether wrong roots could be an auxiliary polynomial's, before the shift is undone or after.
func (r routhStudy) plausibleAxisRoots(value answer.Value) bool {
	roots, _ := value.(answer.Numbers)
	return slices.ContainsFunc([]float64{0, r.line.at()}, func(centre float64) bool {
		return !slices.ContainsFunc(roots, func(z complex128) bool { return !nearOneOf(complex(2*centre, 0)-z, roots) })
	})
}

// withAuxiliary is the study with a student's auxiliary polynomial in place of the true one.
func (r routhStudy) withAuxiliary(value answer.Value) (routhStudy, bool) {
	a, ok := r.typedAuxiliary(value)
	if !ok || a.Degree() < r.Auxiliary.Degree() {
		return r, false
	}
	origin, a := a.SplitOrigin()
	r.Origin, r.Auxiliary = max(r.Origin, origin), a
	return r, true
}

// auxiliaryFromArray takes the row of the student's own array that stands where the auxiliary polynomial does.
func (r routhStudy) auxiliaryFromArray(earlier []answer.Value) answer.Key {
	if a, ok := newArrayKey(r).rowAbove(earlier[0]); ok {
		return r.line.auxiliaryKey(a)
	}
	return nil
}
