package answer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
)

// comparisons turns words for inequalities into signs.
var comparisons = wordings{}.
	add(sign("<"), "less than, smaller than, lower than, less then, below, under, left of, up to, upto, lt").
	add(sign(">"), "greater than, larger than, bigger than, more than, higher than, greater then, above, over, right of, exceeds, exceed, beyond, gt").
	add(sign("≤"), "less than or equal to, at most, no more than, not more than, no greater than, not exceed, up to and including").
	add(sign("≥"), "greater than or equal to, at least, no less than, not less than").
	add(sign("≠"), "not equal to, except, except at, excluding").
	add(word("and"), "&, ∩, but").
	add(word("or"), "∪, ∨, u, v, union")

var rangeWords = wordings{}.
	add(word("to"), "…, →, until, till, through").
	add(word("all"), "any, every, always, unconditionally, regardless of, whatever, ∀, everywhere, entire, whole, r, reals").
	add(word("positive"), "r +, r ^ +, r ^ { + }").
	add(word("s"), "re ( s ), re { s }, re s").
	add(word("unlimited"), "no upper limit, no upper bound, no lower limit, no lower bound").
	add(word("in"), "∈, ε, є, belongs to, element of").
	add(word("bounds"), "interval . open").
	add(sign("-"), "minus").
	withCardinals()

var (
	connectives  = lexiconOf("and or with , ; \n")
	instability  = lexiconOf("unstable instability")
	marginality  = lexiconOf("marginal marginally oscillates oscillatory")
	stability    = lexiconOf("stable")
	quantifiers  = lexiconOf("all positive negative")
	rangeFiller  = lexiconOf("strictly exclusive inclusive bounds undefined otherwise make makes stabilise stabilize stabilises stabilizes stabilised stabilized possible works a ' .")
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
	if len(p) > 8*MaxItems {
		return nil, p.fault("this is too long for a range", "")
	}
	clauses := r.clauses(r.withoutLabel(p))
	if len(clauses) == 0 || len(clauses) > MaxItems || depth > 3 {
		return nil, p.fault(fmt.Sprintf("a range has from 1 to %d intervals", MaxItems), "")
	}
	var stable, unstable []clause
	against, remark := false, false
	for _, c := range clauses {
		said := c.has(instability) || c.has(negations) || c.has(stability) || c.has(marginality)
		if said {
			against, remark = c.deniesStability(), c.has(marginality)
		}
		switch {
		case remark || c.spelling() == "unlimited" || len(clauses) > 1 && c.namesLimit():
		case against || c.spelling() == "undefined":
			unstable = append(unstable, c)
		default:
			stable = append(stable, c)
		}
		if said && c.is(0, expr.Numeral) || said && r.isVariable(c.phrase[:1]) {
			against, remark = false, false // a verdict that comes last covers its own clause alone
		}
	}
	if len(stable) > 0 {
		return r.combine(stable, false, depth)
	}
	if len(unstable) == 0 {
		return nil, p.fault("this does not say where the system is stable", "")
	}
	set, err := r.combine(unstable, true, depth)
	return set.outside().intersect(r.domain), err
}

// namesLimit reports whether p is a remark such as Kmax = 6.
func (p phrase) namesLimit() bool {
	sides := p.sides()
	return len(sides) > 1 && !p.has(relations) && limitNames[sides[0].spelling()]
}

// deniesStability reports whether p speaks of instability. Only "not" or "never" just before "unstable" turns that round.
func (p phrase) deniesStability() bool {
	if i := p.find(instability); i >= 0 {
		return p.text(i-1) != "not" && p.text(i-1) != "never"
	}
	return p.has(negations)
}

func (r *rangeReader) combine(clauses []clause, negated bool, depth int) (Intervals, error) {
	var done, current, previous Intervals
	for i, c := range clauses {
		set, err := r.clause(c.phrase, negated, depth)
		if err != nil {
			return nil, err
		}
		both := current.intersect(set)
		overlap := slices.ContainsFunc(both, func(a Interval) bool { return a.Low < a.High })
		switch {
		case i == 0:
			current = set
		case previous.restates(set):
		case overlap && c.joint == "or":
			// Opposite half-lines, K > 0 or K < 6, are the whole line; others are rivals.
			r.hedge = r.hedge || !slices.Equal(slices.Concat(current, set).merged(false), everything()) && i == len(clauses)-1 ||
				previous.isBounded() && set.isBounded()
			done, current = append(done, current...), set
		case overlap:
			r.hedge = r.hedge || c.joint != "and" && previous.isBounded() && set.isBounded()
			current = both
		case c.joint == "and" && len(clauses) == 2 && !current.isBounded() && !set.isBounded() && r.Otherwise(emptyOverlap):
			current = both
		default:
			done, current = append(done, current...), set
		}
		if previous = set; len(done)+len(current) > MaxItems {
			return nil, c.fault(fmt.Sprintf("a range has from 1 to %d intervals", MaxItems), "")
		}
	}
	return append(done, current...), nil
}

// withoutLabel drops "Range:", "K =" before an interval, and the frame of {K | …}.
func (r *rangeReader) withoutLabel(p phrase) phrase {
	if p.text(0) == "{" && p.opening() == 0 {
		if p = p[1 : len(p)-1]; p.has(labelEnds) && p.has(relations) {
			return p[p.find(labelEnds)+1:]
		}
	}
	if i := p.find(labelEnds); i > 0 && p[:i].isLabel() && !p[:i].has(instability) && !p[:i].has(marginality) && !p[:i].has(quantifiers) &&
		(p.text(i) != "=" || !r.isVariable(p[i-1:i])) {
		return p[i+1:]
	}
	return p
}

// clauses splits p at its connectives. Square brackets may face either way, so ]0, 6[ is one clause.
func (r *rangeReader) clauses(p phrase) []clause {
	var clauses []clause
	start, depth, joint, awaited := 0, 0, "", false
	for i := 0; i <= len(p); i++ {
		// One inequality may follow another after a space alone, or in brackets.
		if depth == 0 && i < len(p) && p.is(i-1, expr.Numeral) && !p.touches(i) && (p.is(i, expr.Numeral) || p.text(i) == "(" || r.isVariable(p[i:i+1])) &&
			p[start:i].has(relations) && p[i:min(i+5, len(p))].has(relations) {
			clauses, joint, start = append(clauses, clause{p[start:i], joint}), "", i
		}
		switch w := p.text(i); {
		case w == "[" || w == "]":
			if depth > 0 && p.endsValue(i-1) && !intervalEnds[p.text(i-1)] || depth > 0 && w == "]" || depth > 0 && p.text(i-1) == ")" {
				depth--
			} else {
				depth++
			}
		case i < len(p) && nesting(p[i]) != 0:
			depth += nesting(p[i])
		case w == "between" && depth == 0:
			awaited = true
		case awaited && depth == 0 && spanJoints[w]:
			awaited = false
		case i == len(p) || depth == 0 && connectives[w]:
			if c := p[start:i]; len(c) > 0 && (i == len(p) && (len(clauses) == 0 || r.isVariable(c)) || !c.onlyWords(exclusive) || c.has(quantifiers)) {
				clauses, joint = append(clauses, clause{c, joint}), ""
			}
			if start = i + 1; joint != "or" {
				joint = w
			}
		}
	}
	return clauses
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

// core drops the words about a clause's mathematics.
func (r *rangeReader) core(p phrase) phrase {
	idle := func(i int) bool {
		w := p.text(i)
		return !r.isVariable(p[i:i+1]) && (p.isFiller(i) || rangeFiller[w] || negations[w] || instability[w] || w == ":")
	}
	var core phrase
	for i, t := range p {
		if w := p.text(i); !idle(i) || w == "to" && len(core) > 0 && core.endsValue(len(core)-1) && !r.isVariable(core[len(core)-1:]) && p[i:].has(lexiconOf("∞")) ||
			w == "to" && core.hasKind(expr.Numeral) && p[i:].hasKind(expr.Numeral) || w == "to" && core.last() == "∞" {
			if !(r.isVariable(p[i:i+1]) && core.last() == "gain") {
				core = append(core, t)
			}
		}
	}
	return core
}

// clause = inequality | [ variable ] interval | [ variable ] span | "all" | "(" set ")"
func (r *rangeReader) clause(whole phrase, negated bool, depth int) (Intervals, error) {
	p := r.core(whole)
	for i := range p {
		if p.text(i) == "negative" && (p.is(i+1, expr.Numeral) || p.text(i+1) == "∞") {
			p = p.replaced(i, i+1, sign("-"))
		}
	}
	if p.opening() == 0 && (p.has(relations) || p.text(1) == "(" && p.text(len(p)-2) == ")" && len(p[1:len(p)-1].split(endCommas)) != 2 || p.text(1) == "(" && p[1 : len(p)-1].split(endCommas)[0].has(endCommas)) {
		return r.set(p[1:len(p)-1], depth+1)
	}
	if p.has(relations) {
		return r.inequality(p)
	}
	named := false
	for n := 2; n > 0; n-- {
		if len(p) >= n && r.isVariable(p[:n]) {
			p, named = p[n:], true
		}
	}
	if named && p.text(0) == "e" && intervalEnds[p.text(1)] {
		p = p[1:] // for ∈
	}
	point := named && equalities[p.text(0)]
	p = p.trim(equalities, nil)
	if !p.hasKind(expr.Numeral) && !p.has(lexiconOf("∞")) {
		return r.inWords(whole, p, negated)
	}
	if set, ok, err := r.interval(p); ok {
		return set, err
	}
	if set, ok, err := r.span(p.trim(spanWords, nil), whole.has(lexiconOf("inclusive"))); ok {
		return set, err
	}
	x, err := r.end(p)
	if err == nil && !point {
		err = cutShort(whole)
	}
	return Intervals{{Low: x, High: x, LowClosed: true, HighClosed: true}}, err
}

func cutShort(p phrase) error {
	return p.fault("this is not a whole range, and Moodle cuts an exported answer at <", "look at the original, and type ranges as (0, 6) or with spaces round <")
}

// inWords reads "all K", "any positive gain" and, where it is negated, "no K".
func (r *rangeReader) inWords(whole, p phrase, negated bool) (Intervals, error) {
	set := everything()
	for i := range p {
		switch w := p.text(i); {
		case w == "positive":
			set[0].Low = 0
		case w == "negative":
			set[0].High = 0
		case !r.isVariable(p[i:i+1]) && !p.is(i, expr.Subscript) && nesting(p[i]) == 0:
			return nil, p[i:i+1].fault(fmt.Sprintf("%q is not part of a range", p[i].Text), "")
		}
	}
	if !negated && !whole.has(quantifiers) && !whole.has(negations) {
		if r.isVariable(whole) {
			return nil, cutShort(whole)
		}
		return nil, whole.fault("no range is given", "")
	}
	return set, nil
}

// interval = ( "(" | "[" | "]" ) end "," end ( ")" | "]" | "[" )
func (r *rangeReader) interval(p phrase) (Intervals, bool, error) {
	if len(p) < 4 || !intervalEnds[p.text(0)] || !intervalEnds[p.last()] {
		return nil, false, nil
	}
	inner := p[1 : len(p)-1]
	ends := inner.split(endCommas)
	if len(ends) == 1 {
		ends = inner.cut(func(i int) (bool, bool) { return r.spaceParts(inner, i), false })
	}
	if len(ends) != 2 {
		return nil, false, nil
	}
	set, err := r.between(ends[0], ends[1], p.text(0) == "[", p.last() == "]")
	return set, true, err
}

// span = end ( "to" | "and" | "-" ) end
func (r *rangeReader) span(p phrase, closed bool) (Intervals, bool, error) {
	ends := p.split(spanJoints)
	if len(ends) == 1 {
		ends = p.cut(func(i int) (bool, bool) { return p.text(i) == "-" && p.endsValue(i-1), true })
	}
	if len(ends) != 2 {
		return nil, false, nil
	}
	r.vague = r.vague || !closed
	if i := ends[1].find(equalities); i > 0 && r.isVariable(ends[1][:i]) {
		ends[1] = ends[1][i+1:]
	}
	set, err := r.between(ends[0], ends[1], closed, closed)
	return set, true, err
}

// between takes the ends in either order, as segments of the real axis are often given from the right.
func (r *rangeReader) between(from, to phrase, fromClosed, toClosed bool) (Intervals, error) {
	low, err := r.end(from)
	if err != nil {
		return nil, err
	}
	high, err := r.end(to)
	if low > high {
		low, high, fromClosed, toClosed = high, low, toClosed, fromClosed
	}
	if err == nil && low == high {
		err = slices.Concat(from, to).fault("the two ends are the same", "")
	}
	return Intervals{{Low: low, High: high, LowClosed: fromClosed && !math.IsInf(low, 0), HighClosed: toClosed && !math.IsInf(high, 0)}}, err
}

func (r *rangeReader) end(p phrase) (float64, error) {
	if p.has(names) && !p.has(equalities) && !r.isVariable(p[:1]) && p.last() != "k" {
		return 0, p.fault("this end is not a number", "")
	}
	if p.has(names) && !p.has(equalities) && (r.isVariable(p[:1]) || len(p) == 2 && p[0].Value != nil && p[0].Value.IsInt()) {
		return 0, p.fault("this inequality has not been solved for "+r.variable, "")
	}
	q, err := r.restated(p)
	if err == nil && imag(q.value) != 0 {
		err = p.fault("this end is not a real number", "")
	}
	return real(q.value), err
}

// inequality = [ end relation ] variable [ relation end ] | relation end
func (r *rangeReader) inequality(p phrase) (Intervals, error) {
	p = p.without(quantifiers)
	if r.isVariable(p[:1]) && len(p) > 1 && (p.is(1, expr.Numeral) && !p.touches(1) || r.isVariable(p[1:2])) {
		p = p[1:] // all K such that 0 < K < 6
	}
	var at []int
	for i := range p {
		if relations[p.text(i)] {
			at = append(at, i)
		}
	}
	if last := at[len(at)-1]; last == len(p)-1 {
		return nil, p[last:].fault("something is missing after "+p.last(), "")
	}
	first, rest := p[:at[0]], p[at[0]+1:]
	if len(at) == 2 {
		rest = p[at[0]+1 : at[1]]
	}
	switch {
	case len(at) == 1 && (len(first) == 0 || r.isVariable(first)):
		return r.halfLine(p.text(at[0]), rest)
	case len(at) == 1 && first.text(0) == "|" && first.last() == "|" && len(first) > 2 && r.isVariable(first[1:len(first)-1]) && isLess(p.text(at[0])):
		closed := p.text(at[0]) == "≤"
		size, err := r.end(rest)
		return Intervals{{Low: -size, High: size, LowClosed: closed, HighClosed: closed}}, err
	case len(at) > 2 || !r.isVariable(rest):
		return nil, p.fault("this is not an inequality with "+r.variable+" alone on one side or in the middle", "")
	}
	set, err := r.halfLine(mirrored[p.text(at[0])], first)
	if err != nil || len(at) == 1 {
		return set, err
	}
	other, err := r.halfLine(p.text(at[1]), p[at[1]+1:])
	if set = set.intersect(other); err == nil && (len(set) != 1 || isLess(p.text(at[0])) != isLess(p.text(at[1]))) {
		err = p.fault("the two inequalities contradict each other or point opposite ways", "")
	}
	return set, err
}

var mirrored = map[string]string{"<": ">", ">": "<", "≤": "≥", "≥": "≤", "≠": "≠"}

func isLess(relation string) bool { return relation == "<" || relation == "≤" }

// halfLine is the set where the variable has this relation to an end.
func (r *rangeReader) halfLine(relation string, end phrase) (Intervals, error) {
	x, err := r.end(end)
	closed := (relation == "≤" || relation == "≥") && !math.IsInf(x, 0)
	below, above := Interval{Low: -infinity, High: x, HighClosed: closed}, Interval{Low: x, LowClosed: closed, High: infinity}
	switch {
	case relation == "≠":
		return Intervals{below, above}, err
	case isLess(relation):
		return Intervals{below}, err
	}
	return Intervals{above}, err
}
