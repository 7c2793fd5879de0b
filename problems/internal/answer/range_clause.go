package answer

import (
	"fmt"
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
)

// core drops the words that stand about a clause's mathematics.
func (r *rangeReader) core(p phrase) phrase {
	var core phrase
	for i, t := range p {
		switch w := p.text(i); {
		case w == "to" && core.hasNumber() && p[i:].hasNumber():
		case w == "negative" && p[i+1:min(i+2, len(p))].hasNumber():
			t.Kind, t.Text = expr.Sign, "-"
		case r.isVariable(p[i : i+1]):
			if r.isVariable(core[max(0, len(core)-1):]) {
				continue // the gain K
			}
		case p.isFiller(i) || rangeFiller[w] || negations[w] || instability[w]:
			continue
		}
		core = append(core, t)
	}
	return core
}

func (p phrase) hasNumber() bool { return p.hasKind(expr.Numeral) || p.holds("∞") }

// isGroup reports whether p is inequalities or intervals in brackets, and not itself an interval.
func (p phrase) isGroup() bool {
	if p.opening() != 0 {
		return false
	}
	inner := p[1 : len(p)-1].split(endCommas)
	return p.has(relations) || len(inner) > 0 && inner[0].has(endCommas)
}

// clause = inequality | [ variable ] interval | [ variable ] span | "all" | "(" set ")"
func (r *rangeReader) clause(whole phrase, negated bool, depth int) (Intervals, error) {
	p := r.core(whole)
	if p.isGroup() {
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
	if !p.hasNumber() {
		return r.inWords(whole, p, negated)
	}
	if set, ok, err := r.interval(p); ok {
		return set, err
	}
	if set, ok, err := r.span(p.trim(spanWords, nil), whole.holds("inclusive")); ok {
		return set, err
	}
	x, err := r.end(p)
	if err == nil && !point {
		err = cutShort(whole)
	}
	return Intervals{{Low: x, High: x, LowClosed: true, HighClosed: true}}, err
}

func cutShort(p phrase) error {
	return p.fault("this is not a whole range, and Moodle cuts an exported answer at <",
		"look at the original, and type ranges as (0, 6) or with spaces round <")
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
	if p.has(names) && !p.has(equalities) {
		return 0, p.fault("this end is not a number", "solve the inequality for "+r.variable)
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
	if r.isVariable(p[:1]) && p.is(1, expr.Numeral) && !p.touches(1) {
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
	case len(at) == 1 && len(first) == 3 && first.text(0)+first.last() == "||" && r.isVariable(first[1:2]) && isLess(p.text(at[0])):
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
