package kinds

import (
	"math"
	"math/big"
	"regexp"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/parameters"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// oscillationProblem asks for the values that put a pair of roots at ±jω, with none to their right.
type oscillationProblem struct {
	parameterProblem
	parameters.Oscillation
	square *big.Rat     // ω²
	omega  working.Math // as it was set
}

var radiansPerSecond = regexp.MustCompile(`(?i)\s*rad(ians?)?\s*(/|per)\s*s(ec(ond)?)?\s*$`)

// readOscillation returns ω², which is exact for a square root too, and ω as it was written.
func readOscillation(g *Given) (square *big.Rat, omega working.Math) {
	name := oscillatesAtOption.Name
	node := g.Option(name)
	if _, ok := g.Text(name); !ok {
		return nil, ""
	}
	n, ok := g.Parse(node, 0, len(radiansPerSecond.ReplaceAllString(node.Value, "")), name, expr.Syntax{})
	if !ok {
		return nil, ""
	}
	w, err := n.Eval(nil)
	if !g.Check(node, name, err) {
		return nil, ""
	}
	if imag(w) != 0 || !(real(w) > 1e-9 && real(w) < 1e9) {
		g.Refuse(name, "give a positive frequency in rad/s, between 1e-9 and 1e9")
		return nil, ""
	}
	if square, err = (expr.Node{Op: expr.Mul, Args: []expr.Node{n, n}}).Rat(); err != nil || square.Denom().BitLen() > 128 {
		square = shortDecimal(real(w) * real(w))
	}
	return square, tex.Expr(n)
}

func (p parameterProblem) solveOscillation(g *Given) *Solution {
	o := oscillationProblem{parameterProblem: p}
	if o.square, o.omega = readOscillation(g); o.square == nil {
		return nil
	}
	var err error
	if o.Oscillation, err = parameters.OscillateAt(p.characteristic, o.square); err != nil {
		return refuseUnsolved(g, oscillatesAtOption, o.Unknowns, err)
	}
	parts := unknownParts(o.Unknowns, o.Candidates, o.finding)
	for i := range parts {
		rejected := parts[i].Slips
		parts[i].Slips = func() []Slip { return append(rejected(), o.slips(i)...) }
		parts[i].Evidence = func(value answer.Value) working.Prose { return o.evidence(o.Unknowns[i], value) }
	}
	if len(parts) == 2 {
		parts[1].Follows = followUnknown(o.Unknowns, o.Equations)
	}
	omega := o.frequency()
	return &Solution{
		Title:   "Values for sustained oscillation",
		Wording: tex.P("Find %s so that %s oscillates steadily at $%s$ rad/s.", symbolsProse(o.Unknowns), p.system.Subject(), o.omega),
		Parts: append(parts, Part{
			Name: "frequency", Prompt: "the frequency of oscillation, in rad/s", Key: answer.Number{Value: omega, Unit: answer.RadPerSec},
			Slips: func() []Slip { return oscillationSlips([]float64{omega}) },
		}),
		Usual: o.Unknowns, Working: o.working, Degenerate: degenerateSolutions(o.Candidates),
	}
}

func (o oscillationProblem) frequency() float64 { return math.Sqrt(poly.Float(o.square)) }

// evidence puts a student's value for one unknown into the two conditions.
func (o oscillationProblem) evidence(name string, value answer.Value) working.Prose {
	typed, ok := typedUnknown(value)
	first, second := o.Equations[0].Substitute(name, typed), o.Equations[1].Substitute(name, typed)
	if common := first.GCD(second); !ok || common.IsZero() || len(common.Symbols()) > 0 {
		return ""
	}
	return tex.P("With your value, the two conditions for this oscillation become $%s = 0$ and $%s = 0$, which cannot both hold.", positiveFirst(first), positiveFirst(second))
}

// slips solves the problem again with each usual mistake in it.
func (o oscillationProblem) slips(unknown int) []Slip {
	key := func(characteristic poly.Multi, square *big.Rat) answer.Key {
		wrong, err := parameters.OscillateAt(characteristic, square)
		if solutions := parameters.Solutions(wrong.Candidates); err == nil && len(solutions) > 0 && slices.Equal(wrong.Unknowns, o.Unknowns) {
			return unknownKey(solutions, unknown)
		}
		return nil
	}
	slips := slipsFromEquations(loopEquationSlips(o.system), func(m poly.Multi) answer.Key { return key(m, o.square) })
	if k := key(o.characteristic, shortDecimal(o.frequency())); k != nil {
		slips = append(slips, Slip{"ω used for ω²", `This is what $s^2 = -\omega$ gives. At $s = j\omega$, $s^2 = -\omega^2$.`, k})
	}
	return slips
}

// at is the characteristic polynomial at a candidate.
func (o oscillationProblem) at(c parameters.Candidate) poly.Poly {
	p, _ := c.Substitute(o.characteristic).Poly("s")
	return p
}

// rest is what is left of it without the pair.
func (o oscillationProblem) rest(c parameters.Candidate) poly.Poly {
	return o.at(c).Quo(poly.New(big.NewRat(1, 1), new(big.Rat), o.square))
}

func (o oscillationProblem) finding(c parameters.Candidate) working.Prose {
	style := pointStyle(c.Point)
	polynomial := style.Poly(o.at(c), "s")
	switch rest := o.rest(c); {
	case o.at(c).IsZero():
		return "every coefficient is then zero"
	case c.Verdict == parameters.NoPair:
		return tex.P(`the polynomial is then $%s$, which has no roots at $%s$. This solution came in when a fraction with a zero denominator was cleared`,
			polynomial, tex.Pair(complex(0, o.frequency())))
	case rest.Degree() < 1:
		return tex.P("the polynomial is then $%s$, with no other root", polynomial)
	default:
		others := tex.P(`the polynomial is then $\left(s^2 + %s\right)%s$, and the second factor is zero at %s`, tex.Rat(o.square), tex.Paren(style.Poly(rest, "s")), tex.Roots(rest.Roots()))
		if c.Verdict == parameters.Accepted {
			return others + ", so the oscillation neither grows nor dies away"
		}
		if lti.CountRoots(rest).Right > 0 {
			return others + ", so a root in the right half-plane swamps the oscillation"
		}
		return others + ", so the system is not marginally stable"
	}
}

func (o oscillationProblem) working(asked Asked) []working.Block {
	blocks := append(o.openingSteps(asked), step("The conditions for oscillation"))
	if o.FromArray {
		blocks = append(blocks, paragraph(`A pair of roots is on the imaginary axis when the $s^1$ row is zero, and the $s^2$ row is then the auxiliary equation. `+
			`That equation must hold at $s^2 = -\omega^2 = -%s$. Cleared of fractions, the two conditions are`, tex.Rat(o.square)))
	} else {
		blocks = append(blocks, paragraph(`The $s^1$ row must be zero, with $s^2 + %s$ as the auxiliary polynomial. The shortest way to ask for both is to make `+
			`$s = j\omega$ a root of the characteristic equation, with $\omega = %s$. Its real part, and its imaginary part divided by $\omega$, then give`, tex.Rat(o.square), o.omega))
	}
	blocks = append(blocks, formula(positiveFirst(o.Equations[0])+" &= 0", positiveFirst(o.Equations[1])+" &= 0"))
	blocks = slices.Concat(blocks, eliminationSteps(o.Equations, o.Unknowns), candidateSteps(o.Unknowns, o.Candidates, asked, o.finding))
	if asked.Any("frequency") {
		blocks = append(blocks, result("Frequency of oscillation: $%s$ rad/s", o.omega))
	}
	if i := slices.IndexFunc(o.Candidates, func(c parameters.Candidate) bool { return c.Verdict == parameters.Accepted }); i >= 0 {
		omega := o.frequency()
		roots := append(o.rest(o.Candidates[i]).Roots(), poly.Root{Value: complex(0, omega), Multiplicity: 1}, poly.Root{Value: complex(0, -omega), Multiplicity: 1})
		blocks = append(blocks, stabilityLine{}.rootFigure(tex.P("The roots at %s.", pointProse(o.Candidates[i].Point)), roots))
	}
	return blocks
}
