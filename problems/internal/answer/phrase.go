package answer

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
)

// A phrase is a stretch of an answer's tokens. Its methods do not change it, unless they say so.
type phrase []expr.Token

// A lexicon is a set of signs and lower-case words.
type lexicon map[string]bool

func lexiconOf(words string) lexicon {
	set := lexicon{}
	for _, w := range strings.Split(words, " ") {
		set[w] = true
	}
	return set
}

// text returns token i in lower case, or "" past either end.
func (p phrase) text(i int) string {
	if i < 0 || i >= len(p) || p[i].Kind == expr.Subscript {
		return ""
	}
	return strings.ToLower(p[i].Text)
}

func (p phrase) last() string { return p.text(len(p) - 1) }

func (p phrase) is(i int, kind expr.Kind) bool { return i >= 0 && i < len(p) && p[i].Kind == kind }

// touches reports whether token i follows the one before it with no space.
func (p phrase) touches(i int) bool { return i > 0 && i < len(p) && p[i].Spaces == 0 }

func (p phrase) find(words lexicon) int {
	for i := range p {
		if words[p.text(i)] {
			return i
		}
	}
	return -1
}

func (p phrase) has(words lexicon) bool { return p.find(words) >= 0 }

// holds is has for words that are needed in one place only.
func (p phrase) holds(words ...string) bool {
	return slices.ContainsFunc(p, func(t expr.Token) bool { return slices.Contains(words, strings.ToLower(t.Text)) })
}

func (p phrase) hasKind(kind expr.Kind) bool {
	return slices.ContainsFunc(p, func(t expr.Token) bool { return t.Kind == kind })
}

func (p phrase) without(words lexicon) phrase {
	if !p.has(words) {
		return p
	}
	var kept phrase
	for i, t := range p {
		if !words[p.text(i)] {
			kept = append(kept, t)
		}
	}
	return kept
}

func (p phrase) trim(leading, trailing lexicon) phrase {
	for leading[p.text(0)] {
		p = p[1:]
	}
	for trailing[p.last()] {
		p = p[:len(p)-1]
	}
	return p
}

// spelling is the tokens in lower case, run together.
func (p phrase) spelling() string {
	var b strings.Builder
	for _, t := range p {
		b.WriteString(strings.ToLower(t.Text))
	}
	return b.String()
}

// nesting is +1 for an opening bracket and -1 for a closing one.
func nesting(t expr.Token) int {
	switch t.Text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// cut splits p outside brackets. At each token, at says whether to split before it, and whether to drop it.
// Empty pieces are left out.
func (p phrase) cut(at func(i int) (split, drop bool)) []phrase {
	var pieces []phrase
	start, depth := 0, 0
	for i, t := range p {
		if depth == 0 {
			if split, drop := at(i); split {
				if i > start {
					pieces = append(pieces, p[start:i])
				}
				if start = i; drop {
					start++
				}
			}
		}
		depth += nesting(t)
	}
	if start < len(p) {
		pieces = append(pieces, p[start:])
	}
	return pieces
}

// split splits p at the separators that are outside brackets.
func (p phrase) split(separators lexicon) []phrase {
	return p.cut(func(i int) (bool, bool) { return separators[p.text(i)], true })
}

// opening returns where the bracket that ends p opens, or -1.
func (p phrase) opening() int {
	if len(p) == 0 || nesting(p[len(p)-1]) >= 0 {
		return -1
	}
	depth := 0
	for i, t := range slices.Backward(p) {
		if depth += nesting(t); depth == 0 {
			return i
		}
	}
	return -1
}

// unwrapped drops brackets that hold the whole of p.
func (p phrase) unwrapped() phrase {
	for range expr.MaxDepth {
		if p.opening() != 0 {
			break
		}
		p = p[1 : len(p)-1]
	}
	return p
}

// endsValue reports whether token i can be the last of a value.
func (p phrase) endsValue(i int) bool {
	return i >= 0 && (p[i].Kind != expr.Sign || nesting(p[i]) < 0 || strings.Contains("°%∞", p[i].Text))
}

// signsValue reports whether token i is a sign that belongs to what follows, as in "1 -2" but not "1 - 2" or "1-2".
func (p phrase) signsValue(i int) bool {
	return signs[p.text(i)] && p[i].Spaces > 0 && p.touches(i+1)
}

// replaced returns p with tokens from i up to j replaced by one that stands in their place.
func (p phrase) replaced(i, j int, t expr.Token) phrase {
	t.Spaces, t.Start, t.End = p[i].Spaces, p[i].Start, p[j-1].End
	return slices.Concat(p[:i], phrase{t}, p[j:])
}

func sign(text string) expr.Token { return expr.Token{Kind: expr.Sign, Text: text} }

func numeral(n int) expr.Token {
	return expr.Token{Kind: expr.Numeral, Text: fmt.Sprint(n), Value: big.NewRat(int64(n), 1)}
}

// whole returns token i if it is a small whole number.
func (p phrase) whole(i int) (int, bool) {
	if !p.is(i, expr.Numeral) || !p[i].Value.IsInt() || p[i].Value.Num().BitLen() > 16 {
		return 0, false
	}
	return int(p[i].Value.Num().Int64()), true
}

// fault is an error at p.
func (p phrase) fault(text, hint string) error {
	err := &expr.Error{Text: text, Hint: hint}
	if len(p) > 0 {
		err.Start, err.End = p[0].Start, p[len(p)-1].End
	}
	return err
}

func faultAt(n expr.Node, text, hint string) error {
	return &expr.Error{Start: n.Start, End: n.End, Text: text, Hint: hint}
}
