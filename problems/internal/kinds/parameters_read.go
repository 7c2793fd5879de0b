package kinds

import (
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
)

var (
	gainUnion      = regexp.MustCompile(`(?i)\s+or\s+|∪|\sU\s`)
	gainMeet       = regexp.MustCompile(`(?i)\s+and\s+|,\s+`)
	gainComparison = regexp.MustCompile(`[<>]=?|[≤≥]`)
	gainBrackets   = regexp.MustCompile(`^\s*(?:[Kk]\s*(?:∈|in)\s*)?[(\[\]]([^,;<>]+)[,;]([^,;<>]+)[)\]\[]\s*$`)
)

// textSpan is a stretch of a YAML value.
type textSpan struct {
	node       *yaml.Node
	start, end int
}

func (s textSpan) text() string { return s.node.Value[s.start:s.end] }

// split cuts the span at each match of a pattern, and returns the matches too.
func (s textSpan) split(pattern *regexp.Regexp) (pieces []textSpan, separators []string) {
	from := s.start
	for _, at := range pattern.FindAllStringIndex(s.text(), -1) {
		pieces, separators = append(pieces, textSpan{s.node, from, s.start + at[0]}), append(separators, s.text()[at[0]:at[1]])
		from = s.start + at[1]
	}
	return append(pieces, textSpan{s.node, from, s.end}), separators
}

// gainSetReader reads a range of K with exact ends, which may hold the drawn numbers. Every end is taken as open.
type gainSetReader struct {
	*Given
	name string
}

// readGainSet reads "0 < K < 2", "K > 1", "(0, 2)" or [0, 2], or several such ranges joined by "or".
func readGainSet(g *Given, name string) (poly.Set, bool) {
	r, node := gainSetReader{g, name}, g.Option(name)
	var set poly.Set
	if ends := node.Content; node.Kind == yaml.SequenceNode && len(ends) == 2 && ends[0].Kind == yaml.ScalarNode && ends[1].Kind == yaml.ScalarNode {
		set = r.between(textSpan{ends[0], 0, len(ends[0].Value)}, textSpan{ends[1], 0, len(ends[1].Value)})
	} else if _, ok := g.Text(name); ok {
		pieces, _ := textSpan{node, 0, len(node.Value)}.split(gainUnion)
		for _, piece := range pieces {
			set = append(set, r.interval(piece)...)
		}
	}
	if g.Failed() {
		return nil, false
	}
	slices.SortStableFunc(set, func(a, b poly.Interval) int { return a.Inside().Cmp(b.Inside()) })
	// As in an answer, K < 6 is short for 0 < K < 6.
	if len(set) > 0 && set[0].Low == nil && set[0].High != nil && set[0].High.Sign() > 0 {
		set[0].Low = &poly.Real{}
	}
	for i := 1; i < len(set); i++ {
		if len(set[i-1:i].Intersect(set[i:i+1])) > 0 {
			g.Refuse(name, "its intervals overlap")
		}
	}
	if len(set.Ends()) == 0 {
		g.Refuse(name, "give a range that is not empty and has an end, as in 0<K<2")
	}
	return set, !g.Failed()
}

func (r gainSetReader) interval(s textSpan) poly.Set {
	if at := gainBrackets.FindStringSubmatchIndex(s.text()); at != nil {
		return r.between(textSpan{s.node, s.start + at[2], s.start + at[3]}, textSpan{s.node, s.start + at[4], s.start + at[5]})
	}
	set := poly.Set{{}}
	chains, _ := s.split(gainMeet)
	for _, chain := range chains {
		terms, signs := chain.split(gainComparison)
		isGain := func(term textSpan) bool { return strings.EqualFold(strings.TrimSpace(term.text()), "K") }
		if len(signs) == 0 {
			r.Refuse(r.name, "give a range of K, as in 0<K<2")
		}
		for i, sign := range signs {
			low, high := terms[i], terms[i+1]
			if sign[0] == '>' || sign == "≥" {
				low, high = high, low
			}
			switch {
			case isGain(low) == isGain(high):
				r.Refuse(r.name, "each comparison must have K alone on one side, as in 0<K<2")
				return nil
			case isGain(low):
				set = set.Intersect(poly.Set{{High: r.end(high)}})
			default:
				set = set.Intersect(poly.Set{{Low: r.end(low)}})
			}
		}
	}
	return set
}

func (r gainSetReader) between(low, high textSpan) poly.Set {
	return poly.Set{{Low: r.end(low)}}.Intersect(poly.Set{{High: r.end(high)}})
}

// end is nil for an infinite end, and after a fault.
func (r gainSetReader) end(s textSpan) *poly.Real {
	n, ok := r.Parse(s.node, s.start, s.end, r.name, expr.Syntax{})
	size := n
	if n.Op == expr.Neg {
		size = n.Args[0]
	}
	if !ok || size.Op == expr.Constant && size.Name == "inf" {
		return nil
	}
	value, err := n.Rounded().Rat()
	if !r.Check(s.node, r.name, err) {
		return nil
	}
	if max(value.Num().BitLen(), value.Denom().BitLen()) > 128 {
		r.Refuse(r.name, "an end of the range has too many digits")
		return nil
	}
	end := poly.Exactly(value)
	return &end
}
