package kinds

import (
	"math"
	"math/cmplx"
	"regexp"
	"slices"

	"github.com/polemark/polemark/analysis/locus"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// locusPart is a part whose key can be read from any locus.
type locusPart struct {
	name   string
	prompt working.Prose
	// key also reports whether the quantity exists.
	key      func(*rootLocus) (answer.Key, bool)
	slips    func(*rootLocus) []Slip
	evidence func(*rootLocus, answer.Value) working.Prose
}

// listed returns the parts that the construction rules give, in their order.
func (r *rootLocus) listed() []locusPart {
	type l = rootLocus
	breaks := func(name string, prompt working.Prose, away, in bool) locusPart {
		return locusPart{name, prompt, func(r *l) (answer.Key, bool) { return r.breakKey(away, in) },
			func(r *l) []Slip { return r.breakSlips(away, in) }, (*l).breakEvidence}
	}
	angles := func(name string, prompt working.Prose, root string, of func(locus.Locus) []locus.Directions) locusPart {
		return locusPart{name, prompt, func(r *l) (answer.Key, bool) { return locusAnglesKey(of(r.Locus), root) },
			func(r *l) []Slip { return locusAngleSlips(of(r.Locus), root) }, nil}
	}
	parts := []locusPart{
		{"real_axis", "the parts of the real axis that lie on the locus", (*l).realAxisKey, nil, (*l).realAxisEvidence},
		{"asymptotes", "the angles of the asymptotes", (*l).asymptotesKey, (*l).asymptoteSlips, nil},
		{"centroid", "the centroid of the asymptotes", (*l).centroidKey, (*l).centroidSlips, nil},
		breaks("break_points", "all the break points on the real axis", true, true),
		breaks("breakaway", "the breakaway points on the real axis", true, false),
		breaks("break_in", "the break-in points on the real axis", false, true),
		angles("departure", "the angles of departure from the poles above the real axis", "pole", locus.Locus.Departures),
		angles("arrival", "the angles of arrival at the zeros above the real axis", "zero", locus.Locus.Arrivals),
		{"circle_centre", "the centre of the circular part of the locus", (*l).centreKey, (*l).centreSlips, nil},
		{"circle_radius", "the radius of the circular part of the locus", (*l).radiusKey, (*l).radiusSlips, nil},
	}
	if r.pointMath != "" {
		parts = append(parts, locusPart{"gain_at_point", tex.P("the gain $K$ at the point $s = %s$", r.pointMath),
			(*l).pointKey, (*l).pointSlips, (*l).gainEvidence})
	}
	if r.zetaSquared != nil {
		parts = append(parts, locusPart{"gain_for_zeta", tex.P(`the gain $K$ at which a pair of closed-loop poles has $\zeta = %s$`, r.zetaMath),
			(*l).zetaKey, (*l).zetaSlips, (*l).gainEvidence})
	}
	return parts
}

func (p locusProblem) parts() []Part {
	zeros, poles := rootsKey(p.allZeros, "the numerator is a constant"), rootsKey(p.allPoles, "the denominator is a constant")
	parts := []Part{
		{Name: "poles", Prompt: "the open-loop poles", Key: poles, Plausible: locusPlausibleRoots(p.allPoles),
			Slips: func() []Slip { return locusRootSlips(p.allPoles, p.Poles, p.allZeros) }},
		{Name: "zeros", Prompt: "the finite open-loop zeros", Key: zeros, Plausible: locusPlausibleRoots(p.allZeros),
			Slips: func() []Slip { return locusRootSlips(p.allZeros, p.Zeros, p.allPoles) }},
		{Name: "branches", Prompt: "the number of branches", Key: answer.Count{Value: max(len(poles.Values), len(zeros.Values))}, Slips: p.branchSlips},
	}
	for _, listed := range p.listed() {
		key, _ := listed.key(p.rootLocus)
		part := Part{Name: listed.name, Prompt: listed.prompt, Key: key, Follows: p.follows(listed),
			Slips: func() []Slip { return p.slips(listed) }}
		if listed.evidence != nil {
			part.Evidence = func(v answer.Value) working.Prose { return listed.evidence(p.rootLocus, v) }
		}
		parts = append(parts, part)
	}
	for i, part := range p.study.Parts() {
		part.Follows = append(part.Follows, p.follows(locusPart{name: part.Name, key: func(own *rootLocus) (answer.Key, bool) {
			study := newGainStudy(withGain(own.loop(), "s"), "s", true)
			return gainKeys[i](study), len(study.critical) > 0
		}})...)
		parts = append(parts, part)
	}
	return parts
}

func (r *rootLocus) realAxisKey() (answer.Key, bool) {
	key := locusAxisKey(r.RealAxis())
	return key, len(key.Intervals) > 0
}

func locusAxisKey(set poly.Set) answer.Range {
	return answer.Range{Variable: "s", AnyEnds: true, Intervals: rangeKey(set, false).Intervals}
}

const locusNoAsymptotes = "there are as many zeros as poles"

func (r *rootLocus) asymptotesKey() (answer.Key, bool) {
	if r.Excess() == 0 {
		return answer.List{Unit: answer.Degrees, Reason: locusNoAsymptotes}, false
	}
	return realsKey(r.Asymptotes(), answer.Degrees), true
}

func (r *rootLocus) centroidKey() (answer.Key, bool) {
	centroid, ok := r.Centroid()
	if !ok {
		return answer.Number{None: true, Reason: locusNoAsymptotes}, false
	}
	key := rationalKey(centroid, answer.Plain)
	if len(r.Asymptotes()) == 1 {
		return either(key, answer.Number{None: true}), true // a lone asymptote is the real axis itself
	}
	return key, true
}

// realStationary returns the real roots of dK/ds that have one of these roles, each once.
func (r *rootLocus) realStationary(roles ...locus.Role) []poly.Root {
	var roots []poly.Root
	for _, s := range r.Stationary {
		if imag(s.Value) == 0 && slices.Contains(roles, s.Role) {
			s.Multiplicity = 1
			roots = append(roots, s.Root)
		}
	}
	return roots
}

// breakPoints returns the points where branches leave the real axis, those where they join it, or both.
func (r *rootLocus) breakPoints(away, in bool) []poly.Root {
	switch {
	case away && in:
		return r.realStationary(locus.Breakaway, locus.Through, locus.BreakIn)
	case away:
		return r.realStationary(locus.Breakaway, locus.Through)
	}
	return r.realStationary(locus.BreakIn)
}

// locusRepeatedReal returns the real roots that occur more than once, each once.
func locusRepeatedReal(roots []poly.Root) []poly.Root {
	var repeated []poly.Root
	for _, root := range roots {
		if imag(root.Value) == 0 && root.Multiplicity > 1 {
			root.Multiplicity = 1
			repeated = append(repeated, root)
		}
	}
	return repeated
}

// breakKey also accepts the points that only some books count: a repeated pole, or a meeting off the axis,
// as a breakaway point, and a repeated zero, or a point where an odd number of branches meet, as a break-in point.
func (r *rootLocus) breakKey(away, in bool) (answer.Key, bool) {
	points := r.breakPoints(away, in)
	reason := working.Prose("no branches meet on the real axis")
	if !in {
		reason = "no branch leaves the real axis"
	} else if !away {
		reason = "no branch joins the real axis"
	}
	var optional [][]poly.Root
	if away {
		optional = append(optional, locusRepeatedReal(r.Poles))
	} else {
		optional = append(optional, r.realStationary(locus.Through))
	}
	if in {
		optional = append(optional, locusRepeatedReal(r.Zeros))
	}
	var offAxis []poly.Root
	for _, s := range r.Stationary {
		if away && s.Role == locus.OffAxis {
			offAxis = append(offAxis, poly.Root{Value: s.Value, Multiplicity: 1}, poly.Root{Value: cmplx.Conj(s.Value), Multiplicity: 1})
		}
	}
	lists, optional := [][]poly.Root{points}, append(optional, offAxis)
	for _, more := range slices.DeleteFunc(optional, func(roots []poly.Root) bool { return len(roots) == 0 }) {
		for _, list := range lists {
			lists = append(lists, slices.Concat(list, more))
		}
	}
	var keys []answer.Key
	for _, list := range lists {
		keys = append(keys, rootsKey(list, reason+" at a finite $K > 0$"))
	}
	return either(keys...), len(points) > 0
}

func locusAnglesKey(directions []locus.Directions, root string) (answer.Key, bool) {
	key := answer.List{Unit: answer.Degrees, Conjugate: true}
	for _, d := range directions {
		for _, angle := range d.Angles {
			key.Values = append(key.Values, complex(angle, 0))
		}
	}
	if len(directions) == 0 {
		key.Reason = tex.P("the locus has no complex %s", root)
	}
	return key, len(directions) > 0
}

const locusNoCircle = "no part of the locus lies on a single circle centred on the real axis"

func (r *rootLocus) centreKey() (answer.Key, bool) {
	if !r.round {
		return locusCentreKey{answer.Number{None: true, Reason: locusNoCircle}}, false
	}
	return locusCentreKey{rationalKey(r.circle.Centre, answer.Plain)}, true
}

// locusCentreKey is a number that may also be typed as the point (x, 0).
type locusCentreKey struct{ answer.Number }

var locusOnRealAxis = regexp.MustCompile(`^([^(]*)\((.+)[,;]\s*[ij]?0(?:\.0*)?[ij]?\s*\)\s*$`)

func (k locusCentreKey) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	return k.Number.Mark(locusOnRealAxis.ReplaceAllString(typed, "$1 $2"), tol)
}

func (r *rootLocus) radius() answer.Number {
	return answer.Number{Value: math.Sqrt(poly.Float(r.circle.RadiusSquared)), Exact: tex.Surd(poly.Sqrt(r.circle.RadiusSquared))}
}

func (r *rootLocus) radiusKey() (answer.Key, bool) {
	if !r.round {
		return answer.Number{None: true, Reason: locusNoCircle}, false
	}
	return r.radius(), true
}

func (r *rootLocus) pointGain() float64 { return cmplx.Abs(r.GainAt(r.point)) }

func (r *rootLocus) pointKey() (answer.Key, bool) {
	gain := r.pointGain()
	return answer.Number{Value: gain}, gain > 0 && !math.IsInf(gain, 0)
}

// zetaKey takes any one of several gains, as well as all of them: each does what the question asks.
func (r *rootLocus) zetaKey() (answer.Key, bool) {
	var gains []float64
	var each []answer.Key
	for _, c := range r.damping.Crossings {
		if len(gains) == 0 || c.Gain > gains[len(gains)-1]*(1+1e-9) {
			gains, each = append(gains, c.Gain), append(each, answer.Number{Value: c.Gain})
		}
	}
	switch len(gains) {
	case 0:
		return answer.Number{None: true, Reason: "the locus does not reach this damping ratio"}, false
	case 1:
		return each[0], true
	}
	return eitherKey{gainsKey(gains), each}, true
}
