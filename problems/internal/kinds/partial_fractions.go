package kinds

import (
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

var partialFractionsKind = &Kind{
	Name:    "partial-fractions",
	Options: withSystem(),
	Parts:   []string{"poles", "zeros", "order", "expansion", "inverse"},
	Solve:   solvePartialFractions,
}

// fractionsProblem is a transform to be expanded and inverted.
type fractionsProblem struct {
	system       System
	given        lti.TransferFunction // with its common factors
	poles, zeros []poly.Root
	inversion
}

func solvePartialFractions(g *Given) *Solution {
	system, ok := g.plainSystem()
	if !ok {
		return nil
	}
	if system.delayInLoop() {
		return g.Refuse("G", "a delay inside the loop leaves no rational transform to invert; a delay outside it can be given in T")
	}
	given := system.transfer()
	inverse, err := invert(given.Num.Over(given.Den), given.Delay)
	if err != nil {
		return g.Refuse(string(system.Form), "%v", err)
	}
	p := fractionsProblem{system, given, given.Den.ExactRoots(), given.Num.ExactRoots(), inverse}
	s := &Solution{
		Title: "Partial fractions", Wording: "Find the following for the transform below.", Statement: system.Statement(),
		Parts: p.parts(), Usual: []string{"poles", "expansion", "inverse"}, Working: p.working,
	}
	if system.Form == Loop {
		s.Wording = tex.P("Let $T(s)$ be the closed-loop transfer function of %s. Find the following.", system.Subject())
	}
	if p.common().Degree() > 0 {
		s.Degenerate = "a zero cancels a pole"
	}
	return s
}

func (p fractionsProblem) common() poly.Poly { return p.given.Num.GCD(p.given.Den) }

func (p fractionsProblem) parts() []Part {
	var uncancelled, undelayed working.Prose
	if p.common().Degree() > 0 {
		uncancelled = ", before any factor is cancelled"
	}
	if p.delay != nil {
		undelayed = " without its delay"
	}
	return []Part{
		{
			Name: "poles", Prompt: "the poles of $T(s)$" + uncancelled, Key: rootsKey(p.poles, "the denominator is a constant"),
			Slips:    func() []Slip { return rootSlips(p.poles, p.zeros) },
			Evidence: notARoot(p.given.Den, "denominator"),
		},
		{
			Name: "zeros", Prompt: "the finite zeros of $T(s)$" + uncancelled, Key: rootsKey(p.zeros, "the numerator is a constant"),
			Slips:    func() []Slip { return rootSlips(p.zeros, p.poles) },
			Evidence: notARoot(p.given.Num, "numerator"),
		},
		{Name: "order", Prompt: "the order of $T(s)$" + uncancelled, Key: answer.Count{Value: p.given.Den.Degree()}, Slips: p.orderSlips},
		{
			Name: "expansion", Prompt: "the partial-fraction expansion of $T(s)$" + undelayed, Key: p.askedExpansion(),
			Plausible: p.asHard, Slips: p.expansionSlips, Evidence: p.expansionEvidence,
		},
		{
			Name: "inverse", Prompt: "the inverse Laplace transform of $T(s)$", Key: p.signalKey(),
			Follows: []Follow{{From: []string{"expansion"}, Key: p.inverseOfTheirs}}, Slips: p.signalSlips,
		},
	}
}

func (p fractionsProblem) askedExpansion() answer.Key {
	if slices.ContainsFunc(p.families(), func(f fractionFamily) bool { return !f.exact }) {
		return rationalExpansion{p.expansionKey(), p}
	}
	return p.expansionKey()
}

// rationalExpansion also takes an expansion that stops at a factor with irrational roots,
// since that is as far as exact arithmetic goes.
type rationalExpansion struct {
	answer.Expansion
	problem fractionsProblem
}

func (k rationalExpansion) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	j := k.Expansion.Mark(typed, tol)
	terms, _ := j.Value.(answer.Fractions)
	sum, ok := k.problem.theirSum(terms)
	if j.Verdict != marking.Incorrect || !ok || !sum.Den().Equal(k.problem.transform.Den()) {
		return j
	}
	unsplit := func(term poly.Ratio) bool {
		factors := term.Den().Factors()
		return len(factors) > 1 || len(factors) == 1 && term.Num().Degree() >= factors[0].Poly.Degree()
	}
	// Where the question is itself one such term, it has only been typed back.
	if !unsplit(k.problem.transform) || slices.ContainsFunc(terms, unsplit) {
		return j
	}
	if theirs, err := invert(sum, nil); err == nil && k.Expansion.Mark(theirs.expansionKey().Typed(), tol).Verdict == marking.Correct {
		j.Verdict, j.Credit, j.Why = marking.Correct, 1, "A factor with irrational roots is left whole, which earns full marks."
	}
	return j
}

func (p fractionsProblem) working(asked Asked) []working.Block {
	blocks := append(closingSteps(p.system, p.given),
		step("Factorise"),
		paragraph("Write the numerator and the denominator as products of factors, each with a leading coefficient of 1:"),
		formula("T(s) = "+tex.Transfer(p.given, "s")))
	if asked.Any("poles") {
		blocks = append(blocks, result("The poles, which are the roots of the denominator: %s.", tex.Roots(p.poles)))
	}
	if asked.Any("zeros") {
		blocks = append(blocks, result("The finite zeros, which are the roots of the numerator: %s.", tex.Roots(p.zeros)))
	}
	if asked.Any("order") {
		blocks = append(blocks, result("The order, which is the degree of the denominator, is $%d$.", p.given.Den.Degree()))
	}
	caption := working.Prose("The poles of $T(s)$.")
	if len(p.zeros) > 0 {
		caption = "The poles (×) and zeros (○) of $T(s)$."
	}
	blocks = append(blocks, poleFigure(caption, p.poles, p.zeros))
	if !asked.Any("expansion", "inverse") {
		return blocks
	}

	name := working.Math("T(s)")
	blocks = append(blocks, step("Expand in partial fractions"))
	if common := p.common(); common.Degree() > 0 {
		blocks = append(blocks, paragraph("The factor $%s$ cancels, so it adds no fraction.", tex.Factored(common, "s")))
	}
	if p.delay != nil {
		name = "T_0(s)"
		blocks = append(blocks, paragraph("Set the delay aside, and call the rest $%s$.", name))
	}
	blocks = append(append(blocks, p.expansionSteps(name)...), result("$%s = %s$", name, p.expansionMath()))
	if asked.Any("inverse") {
		blocks = append(append(blocks, step("Invert")), p.inverseSteps()...)
		blocks = append(blocks, result(`$\mathcal{L}^{-1}\left\{T(s)\right\} = %s$ for $t \ge 0$`, p.signalMath()))
	}
	return blocks
}
