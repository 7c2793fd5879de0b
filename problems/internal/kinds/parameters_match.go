package kinds

import (
	"slices"

	"github.com/polemark/polemark/analysis/parameters"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// matchProblem asks for the values that give a stated range of stable gains.
type matchProblem struct {
	parameterProblem
	parameters.Match
	stated poly.Set
	study  *gainStudy // at the first solution; nil if there is none
}

func (p parameterProblem) solveMatch(g *Given) *Solution {
	m := matchProblem{parameterProblem: p}
	var ok bool
	if m.stated, ok = readGainSet(g, stableForOption.Name); !ok {
		return nil
	}
	if p.characteristic.Degree("K") < 1 {
		return g.Refuse(stableForOption.Name, "the characteristic equation does not depend on K")
	}
	var err error
	if m.Match, err = parameters.MatchRange(p.characteristic, m.stated); err != nil {
		return refuseUnsolved(g, stableForOption, m.Unknowns, err)
	}
	if solutions := parameters.Solutions(m.Candidates); len(solutions) > 0 {
		m.study = m.studyAt(solutions[0])
	}
	parts := unknownParts(m.Unknowns, m.Candidates, m.finding)
	if len(parts) == 2 {
		parts[1].Follows = followUnknown(m.Unknowns, m.equations())
	} else {
		parts[0].Evidence = m.evidence
	}
	gains := "gain"
	if m.Positive {
		gains = "positive gain"
	}
	return &Solution{
		Title:   "Values for a given range of gain",
		Wording: tex.P("Find %s so that %s is stable for %s, and for no other %s.", symbolsProse(m.Unknowns), p.system.Subject(), m.statedProse(), gains),
		Parts:   append(parts, m.frequencyPart()), Usual: m.Unknowns, Working: m.working, Degenerate: degenerateSolutions(m.Candidates),
	}
}

// statedProse writes the stated range without rounding, as a question must.
func (m matchProblem) statedProse() working.Prose {
	var intervals []working.Prose
	for _, i := range m.stated {
		end := func(x *poly.Real) working.Math { r, _ := x.Rat(); return tex.Exact(r) }
		switch {
		case i.Low == nil:
			intervals = append(intervals, tex.P("$K < %s$", end(i.High)))
		case i.High == nil:
			intervals = append(intervals, tex.P("$K > %s$", end(i.Low)))
		default:
			intervals = append(intervals, tex.P("$%s < K < %s$", end(i.Low), end(i.High)))
		}
	}
	return tex.Join(intervals, " or ")
}

func (m matchProblem) studyAt(p parameters.Point) *gainStudy {
	return newGainStudy(p.Substitute(m.characteristic), "s", m.Positive)
}

func (m matchProblem) equations() []poly.Multi {
	var all []poly.Multi
	for _, end := range m.Ends {
		all = append(all, end.Equations...)
	}
	return all
}

func (m matchProblem) frequencyPart() Part {
	part := Part{Name: "frequency", Prompt: "the frequency of oscillation at each end of the range, in rad/s"}
	if m.study == nil {
		part.Key = answer.List{Unit: answer.RadPerSec, Reason: "no real values give this range"}
		return part
	}
	keys := []answer.Key{m.study.frequencyKey()}
	for _, p := range parameters.Solutions(m.Candidates)[1:] {
		keys = append(keys, m.studyAt(p).frequencyKey())
	}
	part.Key = either(keys...)
	part.Slips = func() []Slip { return oscillationSlips(m.study.frequencies()) }
	part.Follows = []Follow{{From: m.Unknowns, Key: func(earlier []answer.Value) answer.Key {
		if own, ok := m.withTyped(earlier); ok {
			// The pair may be placed at the stated ends, or at those that the student's own values give.
			keys := []answer.Key{own.frequenciesAt(rangeEnds(answer.Intervals(plainRange(m.stated, false).Intervals), m.Positive)), realsKey(own.frequencies(), answer.RadPerSec)}
			return either(slices.DeleteFunc(keys, func(k answer.Key) bool { return k == nil })...)
		}
		return nil
	}}}
	return part
}

// withTyped studies the system at a student's own values of the unknowns.
func (m matchProblem) withTyped(values []answer.Value) (*gainStudy, bool) {
	p := m.characteristic
	for i, name := range m.Unknowns {
		value, ok := typedUnknown(values[i])
		if !ok {
			return nil, false
		}
		p = p.Substitute(name, value)
	}
	if !withinRouthLimits(p, "s", "K") {
		return nil, false
	}
	return newGainStudy(p, "s", m.Positive), true
}

func (m matchProblem) evidence(value answer.Value) working.Prose {
	own, ok := m.withTyped([]answer.Value{value})
	switch {
	case !ok:
		return ""
	case len(own.stable) == 0:
		return "With your value, no gain is stable."
	}
	return tex.P("With your value, the stable range is %s.", own.rangeKey().Shown())
}

func (m matchProblem) finding(c parameters.Candidate) working.Prose {
	gains := m.StableGains(m.characteristic, c.Point)
	if c.Verdict == parameters.Accepted {
		return tex.P("the first column then keeps one sign for %s, as required", m.statedProse())
	}
	if len(gains) > 0 {
		return tex.P("the stable range is then %s", rangeKey(gains, false).Shown())
	}
	inside := m.stated[0].Inside()
	row := m.array.FirstFailure(func(e poly.Multi) int { return c.Sign(e.Substitute("K", poly.Constant(inside))) })
	if row < 0 {
		return "no range of gain is then stable"
	}
	return tex.P("no gain is then stable. At $K = %s$, for instance, the first entry of the $%s$ row is zero or has the wrong sign",
		tex.Exact(inside), rowLabel("s", m.array.Degree()-row))
}

func (m matchProblem) working(asked Asked) []working.Block {
	text := working.Prose("At an end of the stable range an entry of the first column reaches zero: that of the $s^1$ row if a pair of roots crosses the axis, " +
		"and that of the $s^0$ row if a real root does.")
	if m.array.Determinant(0).Degree("K") > 0 {
		text += " The leading coefficient can also be zero there."
	}
	blocks := append(m.openingSteps(asked), step("The ends of the range"), paragraph("%s", text))
	for _, end := range m.Ends {
		blocks = append(blocks, m.endSteps(end)...)
	}
	if len(m.Ends) == 2 && len(m.Unknowns) == 2 {
		for _, first := range m.Ends[0].Equations {
			for _, second := range m.Ends[1].Equations {
				blocks = append(blocks, m.pairSteps(first, second)...)
			}
		}
	}
	blocks = append(blocks, candidateSteps(m.Unknowns, m.Candidates, asked, m.finding)...)
	switch {
	case m.study == nil && asked.Any("frequency"):
		return append(blocks, result("Frequency of oscillation: none"))
	case m.study == nil:
		return blocks
	case asked.Any("frequency"):
		oscillation := m.study.criticalSteps(Asked{"frequency"})
		oscillation[0] = step("The oscillation")
		blocks = append(blocks, oscillation...)
	}
	return append(blocks, m.study.line.gainLine(m.study.rangeKey()))
}

// pairSteps solves an equation from one end with an equation from the other.
func (m matchProblem) pairSteps(first, second poly.Multi) []working.Block {
	both := tex.P("$%s = 0$ and $%s = 0$", positiveFirst(first), positiveFirst(second))
	if !slices.ContainsFunc(m.Candidates, func(c parameters.Candidate) bool { return c.Sign(first) == 0 && c.Sign(second) == 0 }) {
		return []working.Block{paragraph("The pair %s gives no solution.", both)}
	}
	return append([]working.Block{paragraph("Take the pair %s.", both)}, eliminationSteps([]poly.Multi{first, second}, m.Unknowns)...)
}

func (m matchProblem) endSteps(end parameters.End) []working.Block {
	gain := tex.Exact(end.Gain)
	switch {
	case len(end.Equations) == 0:
		return []working.Block{paragraph("At $K = %s$ no values of %s make one of them zero.", gain, symbolsProse(m.Unknowns))}
	case slices.ContainsFunc(end.Equations, poly.Multi.IsZero):
		return []working.Block{paragraph("At $K = %s$ one of them is zero whatever the values of %s.", gain, symbolsProse(m.Unknowns))}
	}
	if len(m.Unknowns) > 1 {
		var choices []working.Prose
		for _, e := range end.Equations {
			choices = append(choices, tex.P("$%s = 0$", positiveFirst(e)))
		}
		return []working.Block{paragraph("At $K = %s$ that needs %s.", gain, tex.Join(choices, " or "))}
	}
	blocks := []working.Block{paragraph("At $K = %s$ that needs", gain)}
	for i, e := range end.Equations {
		if i > 0 {
			blocks = append(blocks, paragraph("or else"))
		}
		blocks = append(blocks, oneUnknownSteps(e)...)
	}
	return blocks
}
