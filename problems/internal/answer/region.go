package answer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// An area is a region as a student wrote it: a union of pieces, in each of which all of some inequalities hold.
type area struct {
	pieces []Inequalities
	closed bool // an edge other than an axis was included
	read   working.Prose
}

// Mark compares the two regions as sets, so any equivalent inequalities are right. Including an edge earns half.
func (k Region) Mark(typed string, tol Tolerance) Judgement {
	var probes []point
	return mark(typed, expr.Syntax{Symbols: k.Symbols}, "0 < K < a(a + 1) and a > 2", func(r *expr.Reading, p phrase) (Judgement, error) {
		a, err := k.read(r, p.reworded(comparisons))
		if err != nil {
			return Judgement{}, err
		}
		value, key := Inequalities{}, k.surfaces()
		if len(a.pieces) == 1 {
			value = a.pieces[0]
		}
		if probes == nil {
			probes = key.probes(len(k.Symbols), tol)
		}
		if why := k.differs(a, key, probes, tol); why != "" {
			return judged(0, value, a.read, why), nil
		}
		if a.closed {
			return judged(0.5, value, a.read, "The edges are right, but they do not themselves belong to the region."), nil
		}
		return judged(1, value, a.read, ""), nil
	})
}

var (
	conjunctions = lexiconOf("and , ; \n with where for")
	everyValue   = lexiconOf("all any every always positive coefficients parameters symbols and")
	texRelations = map[string]working.Math{"<": " < ", ">": " > ", "≤": ` \le `, "≥": ` \ge `}
)

// read reads: chain { ("and" | "or") chain }, where chain = expression relation expression { relation expression }.
func (k Region) read(r *expr.Reading, p phrase) (area, error) {
	if len(p) > maxRegionTokens {
		return area{}, p.fault(fmt.Sprintf("a region has at most %d numbers, names and signs", maxRegionTokens), "")
	}
	if i := p.find(lexiconOf(":")); i > 0 && p[:i].isLabel() {
		p = p[i+1:]
	}
	own := lexiconOf(strings.ToLower(strings.Join(k.Symbols, " ")))
	switch {
	case (p.has(negations) || p.has(absences)) && p.onlyWords(negations, absences, everyValue, own):
		return area{read: "none"}, nil
	case p.holds("all", "any", "every", "always") && p.onlyWords(everyValue, own):
		return area{pieces: []Inequalities{{}}, read: "all positive values"}, nil
	}
	var a area
	var shown []working.Prose
	for _, piece := range p.unwrapped().split(alternatives) {
		var all Inequalities
		var chains []working.Prose
		for _, chain := range piece.unwrapped().split(conjunctions) {
			chain = chain.bare().unwrapped()
			// A lone name at the very end is what Moodle leaves of K<6.
			cut := len(chain) > 0 && chain[len(chain)-1].End == p[len(p)-1].End && !chain.has(everyValue) && !chain.has(relations)
			if chain.saysPositive() && !cut {
				continue
			}
			found, text, err := a.chain(r, chain)
			if err != nil {
				return a, err
			}
			all, chains = append(all, found...), append(chains, text.Inline())
		}
		if len(all) == 0 {
			return a, piece.fault("there is no inequality here", "")
		}
		a.pieces, shown = append(a.pieces, all), append(shown, tex.Join(chains, " and "))
	}
	if a.read = tex.Join(shown, ", or "); len(shown) == 0 {
		return a, p.fault("there is no inequality here", "")
	}
	return a, nil
}

// saysPositive reports whether p only repeats that the symbols are positive: "all positive", or the a of "a, b > 0".
func (p phrase) saysPositive() bool {
	if !p.has(relations) {
		return len(p) == 0 || len(p) <= 2 && p.isLabel() || p.has(everyValue) && !p.has(operators)
	}
	return strings.HasSuffix(p.spelling(), ">0") && len(p.without(everyValue).bare()) == 2
}

func (a *area) chain(r *expr.Reading, p phrase) (found Inequalities, shown working.Math, err error) {
	sides := p.split(relations)
	if len(sides) == 1 && len(p) <= 2 {
		return nil, "", cutShort(p)
	}
	var before expr.Node
	at := -1
	for i, side := range sides {
		n, err := r.Parse(side.bare())
		if err != nil {
			return nil, "", err
		}
		if relation := p.text(at); i > 0 && texRelations[relation] != "" {
			larger, smaller := before, n
			if isLess(relation) {
				larger, smaller = n, before
			}
			onAxis := larger.Op == expr.Symbol && smaller.Op == expr.Number && smaller.Value.Sign() == 0
			a.closed = a.closed || (relation == "≤" || relation == "≥") && !onAxis
			if larger.Name != "inf" {
				found = append(found, expr.Node{Op: expr.Sub, Args: []expr.Node{larger, smaller}})
			}
			shown += texRelations[relation]
		}
		shown, before, at = shown+readStyle.Expr(n), n, at+len(side)+1
	}
	if len(sides) < 2 || at != len(p) || p.holds("≠") {
		return nil, "", p.fault("this is not a whole inequality", "")
	}
	return found, shown, nil
}

func (a area) contains(values map[string]complex128) bool {
	return slices.ContainsFunc(a.pieces, func(piece Inequalities) bool {
		return !slices.ContainsFunc(piece, func(n expr.Node) bool {
			z, err := n.Eval(values)
			return err != nil || imag(z) != 0 || real(z) <= 0
		})
	})
}

// differs says how an area differs from the key, or returns "". They may differ only within the tolerance of the key's edge.
func (k Region) differs(a area, key surfaces, probes []point, tol Tolerance) working.Prose {
	values := map[string]complex128{}
	for _, x := range probes {
		for i, name := range k.Symbols {
			values[name] = complex(x[i], 0)
		}
		if inside := a.contains(values); inside != key.contains(x) && !key.nearEdge(x, tol) {
			if inside {
				return "This region holds values that it should not."
			}
			return "This region leaves out values that it should hold."
		}
	}
	return ""
}

// sidesOf parts a condition into its positive and negative terms, so that it reads larger > smaller.
func sidesOf(condition poly.Multi) (larger, smaller poly.Multi) {
	for _, t := range condition.Terms() {
		if t.Coeff.Sign() > 0 {
			larger = larger.Add(termOf(t))
		}
	}
	return larger, larger.Sub(condition)
}

// Typed lists the conditions.
func (k Region) Typed() string {
	var items []string
	for _, c := range k.Conditions {
		larger, smaller := sidesOf(c)
		if larger.IsZero() {
			return "none"
		}
		items = append(items, larger.String()+" > "+smaller.String())
	}
	if len(items) == 0 {
		return "all positive values"
	}
	return strings.Join(items, " and ")
}

// Shown is the Display, or else the conditions.
func (k Region) Shown() working.Prose {
	if k.Display != "" {
		return k.Display
	}
	var items []working.Prose
	for _, c := range k.Conditions {
		larger, smaller := sidesOf(c)
		items = append(items, (tex.Multi(larger, "s") + " > " + tex.Multi(smaller, "s")).Inline())
	}
	if len(items) == 0 {
		return "all positive values"
	}
	return tex.And(items)
}

// Form names the symbols.
func (k Region) Form(tol Tolerance) Form {
	return Form{Hint: "inequalities in " + showSymbols(k.Symbols) + ", joined by “and”", Tolerance: tol.describe(Plain), Lines: 2}
}
