package answer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
)

// comparisons turns words for inequalities into signs.
var comparisons = wordings{}.
	add(sign("<"), "less than, smaller than, lower than, less then, below, under, left of, up to, upto, lt").
	add(sign(">"), "greater than, larger than, bigger than, more than, higher than, greater then").
	add(sign(">"), "above, over, right of, exceeds, exceed, beyond, gt").
	add(sign("≤"), "less than or equal to, at most, no more than, not more than, no greater than, not greater than").
	add(sign("≤"), "not exceed, cannot exceed, not above, up to and including").
	add(sign("≥"), "greater than or equal to, at least, no less than, not less than, not below").
	add(sign("≠"), "not equal to, except, except at, excluding").
	add(word("and"), "&, ∩, but").
	add(word("or"), "∪, ∨, u, v, union")

// leftwards is how a segment of the real axis is described.
var leftwards = wordings{}.add(sign("<"), "beyond")

// openEnds are the words that follow the one end of a range, and the relation that they stand for.
var openEnds = map[string]string{
	"above": "≥", "over": "≥", "up": "≥", "more": "≥", "greater": "≥", "higher": "≥", "larger": "≥",
	"below": "≤", "under": "≤", "less": "≤", "lower": "≤", "smaller": "≤",
}

// withLeadingRelation rewrites "K = 1 and above" as K ≥ 1.
func (p phrase) withLeadingRelation() phrase {
	n := len(p) - 2
	relation := openEnds[p.last()]
	if n < 1 || relation == "" || !connectives[p.text(n)] || p.has(relations) || p[:n].has(connectives) {
		return p
	}
	sides := p[:n].sides()
	if len(sides) == 0 {
		return p
	}
	return slices.Concat(phrase{sign(relation)}, sides[len(sides)-1])
}

var rangeWords = wordings{}.
	add(word("to"), "…, →, until, till, through").
	add(word("all"), "any, anything, every, always, unconditionally, regardless of, whatever, ∀, everywhere, entire, whole, r, reals").
	add(word("positive"), "r +, r ^ +, r ^ { + }").
	add(word("s"), "re ( s ), re { s }, re s").
	add(word("unlimited"), "no upper limit, no upper bound, no lower limit, no lower bound").
	add(word("in"), "∈, ε, є, belongs to, element of").
	add(word("bounds"), "interval . open").
	add(word("outside"), "∉").
	add(word("rhp"), "sign change, sign changes").
	add(sign("-"), "minus").
	withCardinals()

var (
	connectives = lexiconOf("and or with , ; \n")
	instability = lexiconOf("unstable instability")
	symptoms    = lexiconOf("rhp")
	marginality = lexiconOf("marginal marginally oscillates oscillatory")
	elsewhere   = lexiconOf("outside otherwise")
	stability   = lexiconOf("stable")
	quantifiers = lexiconOf("all positive negative")
	rangeFiller = lexiconOf("strictly exclusive inclusive bounds undefined otherwise make makes possible works a ' . : " +
		"stabilise stabilize stabilises stabilizes stabilised stabilized")
	exclusive    = lexiconOf("exclusive")
	spanWords    = lexiconOf("between from")
	spanJoints   = lexiconOf("to and , ; ≈")
	intervalEnds = lexiconOf("( ) [ ]")
	limitNames   = lexiconOf("kmax kmin kcr kcrit kcritical ku kmar criticalgain")
	labelEnds    = lexiconOf(": | = is")
	endCommas    = lexiconOf(", ; to")
)

// rangeReader reads a set of real numbers.
type rangeReader struct {
	meter
	variable string
	domain   Intervals
	vague    bool // some ends were given in words, as in "0 to 6", which do not say whether they belong
	hedge    bool // two intervals overlap, so they are rival answers
}

// A clause is one interval or inequality, with the word that joins it to those before.
type clause struct {
	phrase
	joint string
}

// set = clause { ("and" | "or" | ",") clause }
//
// "And" and commas intersect where that leaves something, and otherwise unite. Clauses about instability
// are remarks, unless there are no others.
func (r *rangeReader) set(p phrase, depth int) (Intervals, error) {
	if len(p) > maxListTokens {
		return nil, p.fault("this is too long for a range", "")
	}
	clauses := r.clauses(r.withoutLabel(p))
	if len(clauses) == 0 || len(clauses) > maxItems || depth > 3 {
		return nil, p.fault(fmt.Sprintf("a range has from 1 to %d intervals", maxItems), "")
	}
	stable, unstable := r.byVerdict(clauses)
	if len(stable) > 0 {
		return r.combine(stable, false, depth)
	}
	if len(unstable) == 0 {
		return nil, p.fault("this does not say where the system is stable", "")
	}
	set, err := r.combine(unstable, true, depth)
	return set.outside().intersect(r.domain), err
}

// byVerdict sorts clauses by what they say of stability, and drops those about the limit itself.
func (r *rangeReader) byVerdict(clauses []clause) (stable, unstable []clause) {
	against, marginal := false, false
	for i, c := range clauses {
		said := c.has(instability) || c.has(negations) || c.has(stability) || c.has(marginality) || c.isOutside() || c.has(symptoms) && r.variable != "s"
		if said {
			against, marginal = c.deniesStability() != c.isOutside(), c.has(marginality)
		}
		switch {
		case marginal || c.spelling() == "unlimited" || len(clauses) > 1 && c.namesLimit():
		case against || c.spelling() == "undefined":
			unstable = append(unstable, c)
		default:
			stable = append(stable, c)
		}
		// "None or 0 < K < 6" is two answers.
		r.hedge = r.hedge || i > 0 && c.joint == "or" && c.hasKind(expr.Numeral) != clauses[i-1].hasKind(expr.Numeral)
		// A verdict covers the clauses after it only if it leads a clause with numbers.
		if said && (c.is(0, expr.Numeral) || r.isVariable(c.phrase[:1]) || !c.hasKind(expr.Numeral)) {
			against, marginal = false, false
		}
	}
	return stable, unstable
}

// isOutside reports whether p speaks of the values outside its interval.
func (p phrase) isOutside() bool {
	i := p.find(elsewhere)
	return i >= 0 && p.hasNumber() && !p.holds("circle") && (p.text(i) == "outside" || !p[i:].hasNumber())
}

// namesLimit reports whether p is a remark such as Kmax = 6.
func (p phrase) namesLimit() bool {
	sides := p.sides()
	return len(sides) > 1 && !p.has(relations) && limitNames[sides[0].spelling()]
}

// deniesStability reports whether p speaks of instability or of its symptoms.
// Only a negation just before "unstable" turns that round, as "no K, unstable" does not.
func (p phrase) deniesStability() bool {
	if i := p.find(instability); i >= 0 {
		return p.text(i-1) != "not" && p.text(i-1) != "never" && p.text(i-1) != "no"
	}
	return p.has(negations) != p.has(symptoms)
}

func (r *rangeReader) combine(clauses []clause, negated bool, depth int) (Intervals, error) {
	var done, current, previous Intervals
	for i, c := range clauses {
		set, err := r.clause(c.phrase, negated, depth)
		if err != nil {
			return nil, err
		}
		both := current.intersect(set)
		switch {
		case i == 0:
			current = set
		case previous.restates(set):
		case c.joint != "or" && current.overlaps(set):
			r.hedge = r.hedge || c.joint != "and" && previous.isBounded() && set.isBounded()
			current = both
		case c.joint == "and" && len(clauses) == 2 && !current.isBounded() && !set.isBounded() && r.Otherwise(emptyOverlap):
			current = both
		default:
			done, current = append(done, current...), set
		}
		if previous = set; len(done)+len(current) > maxItems {
			return nil, c.fault(fmt.Sprintf("a range has from 1 to %d intervals", maxItems), "")
		}
	}
	// Intervals that overlap are rivals, unless they are opposite half-lines, which make up the whole line.
	all := append(done, current...)
	for i := range all {
		r.hedge = r.hedge || all[:i].overlaps(all[i:i+1]) && !slices.Equal(all.merged(false), everything())
	}
	return all, nil
}

// withoutLabel drops "Range:", "K =" before an interval, and the frame of {K | …}.
func (r *rangeReader) withoutLabel(p phrase) phrase {
	if p.text(0) == "{" && p.opening() == 0 {
		if p = p[1 : len(p)-1]; p.has(labelEnds) && p.has(relations) {
			return p[p.find(labelEnds)+1:]
		}
	}
	i := p.find(labelEnds)
	if i <= 0 || p.text(i) == "=" && r.isVariable(p[i-1:i]) {
		return p
	}
	if label := p[:i]; !label.isLabel() || label.has(instability) || label.has(marginality) || label.has(quantifiers) {
		return p
	}
	return p[i+1:]
}

// clauses splits p at its connectives, other than the "and" of "between".
func (r *rangeReader) clauses(p phrase) []clause {
	var clauses []clause
	start, depth, joint, between := 0, 0, "", false
	add := func(c phrase) {
		// Words alone, as in "For stability, …", are no clause. A lone K at the end is what is left of one.
		last := start+len(c) == len(p) && (len(clauses) == 0 || r.isVariable(c))
		if len(c) > 0 && (last || !c.onlyWords(exclusive) || c.has(quantifiers)) {
			clauses, joint = append(clauses, clause{c, joint}), ""
		}
	}
	for i := range p {
		if depth == 0 && p[start:i].has(relations) && r.beginsInequality(p, i) {
			add(p[start:i])
			start = i
		}
		switch w := p.text(i); {
		case w == "[" && depth > 0 && p.endsValue(i-1), w == "]" && depth > 0: // square brackets face either way, as in ]0, 6[
			depth--
		case w == "]":
			depth++
		case nesting(p[i]) != 0 || depth != 0:
			depth += nesting(p[i])
		case w == "between" || between && spanJoints[w]:
			between = w == "between"
		case connectives[w]:
			add(p[start:i])
			if start = i + 1; joint != "or" {
				joint = w
			}
		}
	}
	add(p[start:])
	return clauses
}

// beginsInequality reports whether an inequality begins at token i with only a space between it and a number.
func (r *rangeReader) beginsInequality(p phrase, i int) bool {
	opens := p.is(i, expr.Numeral) || p.text(i) == "(" || r.isVariable(p[i:i+1])
	return opens && p.is(i-1, expr.Numeral) && !p.touches(i) && p[i:min(i+5, len(p))].has(relations)
}

// isVariable reports whether p is the variable, under any name that students give it.
func (r *rangeReader) isVariable(p phrase) bool {
	if len(p) == 2 && p.is(1, expr.Subscript) && !strings.EqualFold(p.spelling(), r.variable) {
		p = p[:1]
	}
	w := p.spelling()
	if r.variable == "s" {
		return w == "s" || w == "σ" || w == "sigma" || w == "x"
	}
	if len(p) == 0 || len(p) > 2 || !p.is(0, expr.Word) {
		return false
	}
	if w == "gain" || w == "x" || r.variable == "K" && (w == "kp" || w == "kc") {
		return true
	}
	return strings.EqualFold(w, r.variable) || len(r.variable) > 1 && sameName(p, r.variable)
}

func sameName(p phrase, name string) bool {
	n, err := expr.Parse(p.spelling(), expr.Syntax{Symbols: []string{name}})
	return err == nil && n.Op == expr.Symbol
}
