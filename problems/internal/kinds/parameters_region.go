package kinds

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/parameters"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// regionProblem asks where the system is stable, with every symbol positive.
type regionProblem struct {
	parameterProblem
	parameters.Region
}

func (p parameterProblem) region() regionProblem {
	return regionProblem{p, parameters.StableRegion(p.characteristic)}
}

func (p parameterProblem) solveRegion(g *Given) *Solution {
	r := p.region()
	if r.tooLong() {
		return g.Refuse(string(p.system.Form), regionTooLong)
	}
	s := &Solution{
		Title:   "Region of stability",
		Wording: tex.P("Find the conditions on %s under which %s is stable. Take %s to be positive.", symbolsProse(r.Symbols), p.system.Subject(), r.each()),
		Parts:   []Part{r.part()}, Usual: []string{"region"},
		Refused: map[string]string{"frequency": "it needs oscillates_at or stable_for"},
		Working: func(asked Asked) []working.Block { return append(p.openingSteps(asked), r.steps()...) },
	}
	for _, symbol := range r.Symbols {
		s.Refused[symbol] = "it has no one value without oscillates_at or stable_for; ask for region"
	}
	if r.never() {
		s.Degenerate = "the stable region is empty"
	} else if len(r.Conditions) == 0 {
		s.Degenerate = "all positive values are stable"
	}
	return s
}

// addRegion lets a problem that fixes its unknowns ask for the whole region too.
func (p parameterProblem) addRegion(s *Solution) {
	r, before := p.region(), s.Working
	if r.tooLong() {
		s.Refused = map[string]string{"region": regionTooLong}
		return
	}
	s.Parts = append(s.Parts, r.part())
	s.Working = func(asked Asked) []working.Block {
		if asked.Any("region") {
			return append(before(asked), r.steps()...)
		}
		return before(asked)
	}
}

const regionTooLong = "the conditions for stability are too long for anyone to type"

// tooLong reports whether the key itself is past the limit on the length of an answer.
func (r regionProblem) tooLong() bool {
	key := r.key(r.Conditions)
	return len(key.Typed()) > 200 && key.Mark(key.Typed(), answer.DefaultTolerance).Verdict == marking.Review
}

func (r regionProblem) each() working.Prose {
	if len(r.Symbols) == 1 {
		return "it"
	}
	return "each"
}

func (r regionProblem) never() bool {
	return slices.ContainsFunc(r.Conditions, func(c poly.Multi) bool { return parameters.Evident(c) < 0 })
}

func (r regionProblem) part() Part {
	return Part{
		Name: "region", Prompt: tex.P("the conditions for stability on positive %s", symbolsProse(r.Symbols)), Key: r.key(r.Conditions), Evidence: r.evidence,
		Slips: func() []Slip {
			var slips []Slip
			for i, c := range r.Conditions {
				if len(r.Conditions) > 1 {
					slips = append(slips, Slip{"one inequality missed", tex.P("This leaves out $%s$. Every entry of the first column must be positive at once.", inequality(c)),
						r.key(slices.Delete(slices.Clone(r.Conditions), i, i+1))})
				}
				if flipped := slices.Clone(r.Conditions); !r.never() {
					flipped[i] = c.Neg()
					slips = append(slips, Slip{flippedDeterminant, whyFlippedDeterminant, r.key(flipped)})
				}
			}
			return slips
		},
	}
}

// evidence looks, among round values, for a point on which a student's region and the true one differ, and shows the roots there.
func (r regionProblem) evidence(value answer.Value) working.Prose {
	if len(r.Symbols) == 1 {
		return newGainStudy(r.characteristic.Substitute(r.Symbols[0], poly.Symbol("K")), "s", true).evidenceIn(tex.Symbol(r.Symbols[0]), value)
	}
	inequalities, _ := value.(answer.Inequalities)
	tenths := []int64{10, 20, 50, 5, 100, 2, 500, 2000}
	for n := 0; n < 512 && len(inequalities) > 0; n++ {
		p, at, place := r.characteristic, map[string]complex128{}, []working.Prose{}
		for i, symbol := range r.Symbols {
			x := big.NewRat(tenths[(n>>(3*(i%3))+i/3*n/5)%len(tenths)], 10)
			p, at[symbol] = p.Substitute(symbol, poly.Constant(x)), complex(poly.Float(x), 0)
			place = append(place, tex.P("$%s = %s$", tex.Symbol(symbol), tex.Exact(x)))
		}
		claimed := !slices.ContainsFunc(inequalities, func(e expr.Node) bool { z, err := e.Eval(at); return err != nil || real(z) <= 0 })
		numbers, _ := p.Poly("s")
		if count := lti.CountRoots(numbers); count.Axis == 0 && numbers.Degree() == r.array.Degree() && claimed != (count.Right == 0) {
			return tex.P("Your region %s %s, where %s.", includesOrNot(claimed), tex.Join(place, ", "), stabilityLine{}.rightmostRoots(numbers))
		}
	}
	return ""
}

// key is a range where there is just one symbol.
func (r regionProblem) key(conditions []poly.Multi) answer.Key {
	if len(r.Symbols) == 1 {
		return r.oneSymbolKey(conditions)
	}
	var shown []working.Prose
	for _, c := range conditions {
		shown = append(shown, inequality(c).Inline())
	}
	display := tex.And(shown)
	if r.never() {
		display = "none: no positive values are stable"
	} else if len(shown) == 0 {
		display = "all positive values"
	}
	return answer.Region{Symbols: r.Symbols, Conditions: conditions, Display: display}
}

func (r regionProblem) oneSymbolKey(conditions []poly.Multi) answer.Range {
	set := poly.Set{{}}
	for _, c := range conditions {
		p, _ := c.Poly(r.Symbols[0])
		set = set.Intersect(poly.Positive(p))
	}
	key := rangeKey(set, true)
	key.Variable = r.Symbols[0]
	return key
}

// inequality writes c > 0 with a symbol alone on the left where one will stand so, K for choice, and otherwise with no minus sign.
func inequality(c poly.Multi) working.Math {
	symbols := c.Symbols()
	if i := slices.Index(symbols, "K"); i > 0 {
		symbols[0], symbols[i] = symbols[i], symbols[0]
	}
	for _, symbol := range symbols {
		slope, constant := c.Coeff(symbol, 1).Constant()
		if c.Degree(symbol) != 1 || !constant {
			continue
		}
		relation := working.Math(" > ")
		if slope.Sign() < 0 {
			relation = " < "
		}
		return tex.Symbol(symbol) + relation + positiveFirst(c.Coeff(symbol, 0).Neg().Scale(slope.Inv(slope)))
	}
	plus, minus := splitBySign(c)
	return positiveFirst(plus) + " > " + positiveFirst(minus)
}

func (r regionProblem) steps() []working.Block {
	lead := working.Prose("The system is stable when the first column has no change of sign. The symbols are positive, and so is each entry once its row has been passed, " +
		"so such factors can be dropped from the rows below.")
	if parameters.Evident(r.array.Determinant(0)) <= 0 {
		lead = "The system is stable when the first column has no change of sign, so each entry must have the sign that the coefficients share. " +
			"Factors whose sign is already fixed are dropped from the rows below."
	}
	var items []working.Prose
	spare := 0
	for i, c := range parameters.RowConditions(r.characteristic) {
		label := rowLabel("s", r.array.Degree()-i)
		switch parameters.Evident(c) {
		case 0:
			items, spare = append(items, tex.P("$%s$ row: $%s$.", label, inequality(c))), spare+1
		case -1:
			items = append(items, tex.P("$%s$ row: the entry never has the right sign.", label))
		}
	}
	blocks := []working.Block{step("The conditions for stability"), paragraph("%s", lead)}
	if len(items) > 0 {
		blocks = append(blocks, working.List{Items: items})
	}
	switch {
	case r.never():
		blocks = append(blocks, paragraph("No positive values meet every condition."))
	case len(items) == 0:
		blocks = append(blocks, paragraph("Every row passes whatever the values."))
	case spare > len(r.Conditions):
		blocks = append(blocks, paragraph("The other rows pass whatever the values. A condition that follows from the rest is left out of the result."))
	default:
		blocks = append(blocks, paragraph("No other row sets a condition."))
	}
	blocks = append(blocks, result("Stable region: %s", r.key(r.Conditions).Shown()))
	if len(r.Symbols) == 1 && !r.never() {
		return append(blocks, stabilityLine{}.gainLine(r.oneSymbolKey(r.Conditions)))
	}
	if len(r.Symbols) == 2 && !r.never() {
		return append(blocks, regionFigure(r.Region))
	}
	return blocks
}
