package answer

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// Stated is a key as an instructor writes it.
type Stated struct {
	Text   string
	Sort   string              // one of Sorts, or empty to tell from the text
	Unit   string              // of a number or a list; the text may give it instead
	Values map[string]*big.Rat // of the varied symbols
}

// Sorts names the sorts of key that can be stated.
var Sorts = []string{"number", "count", "list", "range", "expression", "polynomial", "expansion"}

// ErrWords is the error for a key in words that are not a known choice.
var ErrWords = errors.New("this is not a number, a list, a range or an expression")

// Key returns the key that s states. It reads the text as a student's answer is read, in its likeliest reading,
// except that a formula must have only one.
func (s Stated) Key() (Key, error) {
	text, p, err := s.withValues()
	if err != nil {
		return nil, err
	}
	if i := p.find(equalities); i > 0 && i < len(p)-1 && (p[:i].isFunctionName() || p[:i].isLabel() && i <= 2) && p.last() != "0" {
		text = strings.Repeat(" ", p[i].End) + text[p[i].End:] // so that a fault keeps its place
		p, _ = tokens(text)
	}
	switch s.Sort {
	case "count":
		return Like(Count{}, text)
	case "number", "list":
		return s.numbers(text, p)
	case "range":
		return statedRange(text, p)
	case "expression", "polynomial", "expansion":
		return s.formula(text, p)
	}
	for _, k := range []Choice{Stability(lti.Stable), Damping("undamped"), {Choices: []string{"yes", "no"}}, {Choices: []string{"true", "false"}}} {
		if i := lookUp(k.spellings(), p.squeezed(), false); i >= 0 {
			return Choice{Value: k.Choices[i], Choices: k.Choices}, nil
		}
	}
	if rest, _ := p.withoutDomain(); len(rest) < len(p) {
		return s.formula(text, p)
	}
	if p.has(relations) || p.holds("∪", "∈") || intervalEnds[p.text(0)] && p.has(endCommas) && !p.has(imaginaries) &&
		(p.text(0) != "[" || p.last() != "]") && len(p[1:len(p)-1].split(endCommas)) <= 2 {
		return statedRange(text, p)
	}
	key, err := s.numbers(text, p)
	if err == nil || s.Unit != "" || len(p.split(separators)) > 1 && p.hasKind(expr.Numeral) {
		return key, err
	}
	if !p.hasKind(expr.Numeral) && !p.has(operators) && p.opening() < 0 && utf8.RuneCountInString(p.spelling()) > 2 {
		return nil, ErrWords
	}
	return s.formula(text, p)
}

var shortWords = lexiconOf("or to in is no hz db ms")

// withValues returns the text, and its tokens, with each varied symbol replaced by its value in brackets.
func (s Stated) withValues() (string, phrase, error) {
	p, err := tokens(s.Text)
	if err == nil && len(p) == 0 {
		err = errors.New("the answer is empty")
	}
	if err != nil || len(s.Values) == 0 {
		return s.Text, p, err
	}
	symbols := append(slices.Sorted(maps.Keys(s.Values)), "s", "z", "t", "K")
	text, done := "", 0
	for i, t := range p {
		if t.Kind != expr.Word || shortWords[p.text(i)] {
			continue
		}
		end := t.End
		if p.touches(i+1) && p[i+1].Kind != expr.Sign {
			end = p[i+1].End
		}
		whole, err := expr.Parse(s.Text[t.Start:end], expr.Syntax{Symbols: symbols, Open: true})
		if err == nil && whole.Op == expr.Symbol && s.Values[whole.Name] == nil {
			continue // zeta is not z·e·t·a
		}
		// The 1 gives a function's name, as in a·sin, something to apply to.
		n, err := expr.Parse(s.Text[t.Start:end]+"(1)", expr.Syntax{Symbols: symbols, Open: utf8.RuneCountInString(t.Text) <= 2})
		for _, symbol := range leaves(n) {
			if value := s.Values[symbol.Name]; err == nil && value != nil && symbol.Op == expr.Symbol && t.Start+symbol.Start >= done {
				before := s.Text[done : t.Start+symbol.Start]
				if !p.is(i-1, expr.Word) || strings.TrimSpace(before) == "" {
					before = strings.TrimRight(before, " ") // a space would make "2 (3)" a count of twos
				}
				text, done = text+before+"("+poly.Decimal(value)+")", t.Start+symbol.End
			}
		}
	}
	text += s.Text[done:]
	p, err = tokens(text)
	return text, p, err
}

func leaves(n expr.Node) []expr.Node {
	if len(n.Args) == 0 {
		return []expr.Node{n}
	}
	var all []expr.Node
	for _, arg := range n.Args {
		all = append(all, leaves(arg)...)
	}
	return all
}

// labels are the units that convert to no other, and that an instructor may write after a number.
var labels = lexiconOf("v mv kv a ma m mm cm km kg g n nm kn w kw ohm ohms kω mω f μf uf nf h mh rpm pa kpa bar °c m/s m/s^2 n/m ns/m " +
	"db/dec db/decade")

// unitOf finds the unit that is given, or that ends the text.
func (s Stated) unitOf(text string, p phrase) (unit Unit, label, withUnit string) {
	if s.Unit != "" {
		q, _ := tokens("1 " + s.Unit)
		if value, m, ok := q.withoutUnit(""); !ok || len(value) > 1 || m.unit == Plain {
			return Plain, s.Unit, text
		}
		if _, _, own := p.withoutUnit(""); !own && !p.saysNone() {
			text += " " + s.Unit
			p = slices.Concat(p, q[1:])
		} else {
			p = q
		}
	}
	for i := max(1, len(p)-7); i < len(p) && s.Unit == ""; i++ {
		if !p.touches(i) && p.endsValue(i-1) && (labels[p[i:].without(unitPunctuation).spelling()] && p[i].Text != "a" || p[i].Text == "Ω") {
			return Plain, text[p[i].Start:p[len(p)-1].End], text
		}
	}
	_, m, _ := p.withoutUnit("")
	return m.unit, "", text
}

// looksLikeFormula reports whether p, which could be read as a number with a name or a unit, is more likely
// a formula, as 10/s, 1 + 2s, 2K and K(1 + 2) are.
func (p phrase) looksLikeFormula() bool {
	value, _, stated := p.withoutUnit("")
	if at := len(value); stated {
		return p.text(at) == "/" || p.last() == "k" || p.last() == "x" || p.text(at) == "s" && p.touches(at) && (len(p) > 2 || !p.is(0, expr.Numeral))
	}
	return (names[p.text(0)] || p.text(0) == "a") && !p.has(equalities)
}

func (s Stated) numbers(text string, p phrase) (Key, error) {
	if s.Sort == "" && s.Unit == "" && p.looksLikeFormula() {
		return nil, ErrWords
	}
	exact := closedForm(text)
	unit, label, text := s.unitOf(text, p)
	if _, m, _ := p.withoutUnit(""); s.Unit != "" && label == "" && !strings.HasSuffix(unit.typed(), s.Unit) || m.factor != 0 {
		exact = "" // the number is converted
	}
	if label != "" && strings.HasSuffix(text, label) {
		text = strings.TrimSuffix(text, label)
	}
	if p.saysNone() && s.Sort != "list" {
		return Number{None: true, Unit: unit, Label: label}, nil
	}
	// A key of two values that nothing matches reads a list just as it stands.
	key, err := Like(List{Values: []complex128{cmplx.NaN(), cmplx.NaN()}, Unit: unit}, text)
	if err != nil {
		return nil, err
	}
	values := key.(List).Values
	if s.Sort == "list" || s.Sort == "" && (len(values) != 1 || imag(values[0]) != 0) {
		return key, nil
	}
	if len(values) != 1 || imag(values[0]) != 0 {
		return nil, errors.New("this is not one real number")
	}
	return Number{Value: real(values[0]), Exact: exact, Unit: unit, Label: label}, nil
}

// closedForm typesets a number that was written as a fraction or with roots.
func closedForm(text string) working.Math {
	n, err := expr.Parse(text, expr.Syntax{})
	if p, _ := tokens(text); err != nil || p.holds("∞", "°", "deg", "degree", "degrees") {
		return ""
	}
	if r, err := n.Rat(); err == nil {
		return tex.Rat(r)
	}
	return tex.Expr(n)
}

// statedRange returns a Range in one symbol, or a Region in several. A range of positive gains has the domain K > 0.
func statedRange(text string, p phrase) (Key, error) {
	var symbols []string
	for i, t := range p {
		end := t.End
		if p.isIndex(i + 1) {
			end = p[i+1].End
		}
		if w := p.text(i); t.Kind != expr.Word || w == "u" || connectives[w] || shortWords[w] || filler[w] || spanWords[w] {
			continue
		}
		if n, err := expr.Parse(text[t.Start:end], expr.Syntax{Open: true}); err == nil {
			symbols = append(symbols, n.Symbols()...)
		}
	}
	if symbols = slices.Compact(slices.Sorted(slices.Values(symbols))); len(symbols) > 1 {
		return Like(Region{Symbols: symbols}, text)
	}
	variable := "K"
	if len(symbols) == 1 {
		variable = symbols[0]
	}
	key, err := Like(Range{Variable: variable, AnyEnds: variable == "s"}, text)
	if k, ok := key.(Range); ok && variable[0] == 'K' && len(k.Intervals) > 0 && k.Intervals[0].Low >= 0 {
		k.Positive = true
		return k, nil
	}
	return key, err
}

func (s Stated) formula(text string, p phrase) (Key, error) {
	if n := len(p); n > 2 && p.text(n-2) == "=" && p.last() == "0" {
		s.Sort, text = "polynomial", text[:p[n-2].Start]
	} else if rest, _ := p.withoutDomain(); len(rest) > 0 && len(rest) < len(p) {
		text = text[:rest[len(rest)-1].End]
	}
	syntax := expr.Syntax{Open: true}
	for _, variable := range []string{"s", "z", "t"} {
		if strings.Contains(text, variable) {
			syntax.Symbols = append(syntax.Symbols, variable)
		}
	}
	n, err := expr.Parse(text, syntax)
	if err != nil {
		return nil, err
	}
	symbols, variable := n.Symbols(), "s"
	if slices.Contains(symbols, "z") && !slices.Contains(symbols, "s") {
		variable = "z"
	}
	f, err := fractionOf(n)
	_, inexact := n.Fraction()
	switch {
	case s.Sort == "polynomial":
		if err == nil && (f.Delay != nil || f.Den.Degree(variable) > 0 || f.Num.Degree(variable) < 1) {
			err = fmt.Errorf("this is not a polynomial in %s", variable)
		}
		return Polynomial{Value: f.Num, Variable: variable, Rounded: inexact != nil}, err
	case s.Sort == "expansion":
		return Like(Expansion{}, text)
	case err == nil && slices.Contains(symbols, variable):
		return Transfer{Value: f, Variable: variable, Rounded: inexact != nil, Display: tex.Expr(n)}, nil
	}
	if signal, ok := signalOf(n); ok && slices.Equal(symbols, []string{"t"}) {
		return signal, nil
	}
	if _, err := n.Eval(nil); err != nil && len(symbols) == 0 {
		return nil, err
	}
	k := Expression{n}
	_, err = k.matches(n, symbols, DefaultTolerance)
	return k, err
}
