package kinds

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var feedbackOption = Option{Name: "feedback", Help: "The sign of the feedback round G.", Choices: []string{"negative", "positive"}}

// withSystem lists the options that give a system, and then a kind's own.
func withSystem(own ...Option) []Option {
	return append([]Option{
		{Name: "equation", Help: "The characteristic polynomial, or its coefficients from the highest power down.", Shape: ScalarOrList},
		{Name: "G", Help: "The forward path of a feedback loop."},
		{Name: "H", Help: "The feedback path; 1 unless given."},
		feedbackOption,
		{Name: "T", Help: "A transfer function that is analysed as it stands."},
	}, own...)
}

// SystemRules says what systems a kind can take. The zero value takes any form, in s alone, with no delay.
type SystemRules struct {
	Forms   []Form // nil for all three
	Gain    bool   // K may occur
	Symbols bool   // any symbol may occur
	Delay   bool
	Sampled bool // the variable may be z
}

// System reads the problem's system, and reports whether it has no fault.
func (g *Given) System(rules SystemRules) (System, bool) {
	faults := len(g.Faults)
	form, ok := g.form(rules)
	if !ok {
		return System{}, false
	}
	syntax := expr.Syntax{Symbols: []string{"s"}, Open: rules.Symbols}
	if rules.Gain || rules.Symbols {
		syntax.Symbols = append(syntax.Symbols, "K")
	}
	if rules.Sampled {
		syntax.Symbols = append(syntax.Symbols, "z")
	}
	s := System{Form: form, Variable: "s", H: expr.Fraction{Num: poly.Int(1), Den: poly.Int(1)}}
	s.Positive = g.Choice(feedbackOption) == "positive"
	if form == Equation {
		s.G, s.GMath = g.equation(syntax)
	} else {
		s.G, s.GMath = g.transfer(string(form), syntax)
	}
	if g.Option("H") != nil {
		if s.H, s.HMath = g.transfer("H", syntax); s.HMath == "1" {
			s.HMath = ""
		}
	}
	if len(g.Faults) == faults {
		g.checkSystem(&s, rules)
	}
	if len(g.Faults) > faults {
		return System{}, false
	}
	return s, true
}

func (g *Given) form(rules SystemRules) (Form, bool) {
	var given []Form
	for _, form := range []Form{Equation, Loop, Closed} {
		if g.Option(string(form)) != nil {
			given = append(given, form)
		}
	}
	allowed := rules.Forms
	if allowed == nil {
		allowed = []Form{Equation, Loop, Closed}
	}
	switch names := tex.Join(allowed, " or "); {
	case len(given) == 0:
		g.Fault(g.Node, "the problem has no system; give %s", names)
	case len(given) > 1:
		g.Refuse(string(given[1]), "the system is already given as %s; keep one of the two", given[0])
	case !slices.Contains(allowed, given[0]):
		g.Refuse(string(given[0]), "this kind of problem needs its system as %s", names)
	default:
		for _, key := range []string{"H", "feedback"} {
			if given[0] != Loop && g.Option(key) != nil {
				g.Refuse(key, "it goes with G, but the system is given as %s", given[0])
			}
		}
		return given[0], true
	}
	return "", false
}

func (g *Given) checkSystem(s *System, rules SystemRules) {
	key := string(s.Form)
	if rules.Sampled && slices.Contains(s.Symbols(), "z") {
		if s.Variable = "z"; slices.Contains(s.Symbols(), "s") {
			g.Refuse(key, "the system is written in both s and z; use one")
			return
		}
	}
	negative := func(delay *big.Rat) bool { return delay != nil && delay.Sign() < 0 }
	switch characteristic := s.Characteristic(); {
	case s.Delay() != nil && !rules.Delay:
		g.Refuse(key, "this kind of problem cannot take a delay")
	case negative(s.G.Delay) || negative(s.H.Delay):
		g.Refuse(key, "the exponent of a delay must be negative, as in e^(-2s)")
	case s.Form != Equation && s.LoopGain().Num.IsZero():
		g.Refuse(key, "the transfer function is zero")
	case characteristic.IsZero() && s.Delay() == nil:
		g.Refuse(key, "the characteristic equation is 0 = 0, which every %s satisfies", s.Variable)
	case max(s.LoopGain().Num.Degree(s.Variable), s.LoopGain().Den.Degree(s.Variable)) < 1 && s.Delay() == nil:
		g.Refuse(key, "the system does not depend on %s", s.Variable)
	}
}

// functionLabel matches a lead-in such as "G(s) =" or "G(s)H(s) =".
var functionLabel = regexp.MustCompile(`^\s*(?:(?:[A-JL-RT-Za-rt-yΔ][A-Za-z_]{0,2}\s*\(\s*[sSzZ]\s*\)\s*/?\s*){1,2}|G|H|GH|L|T)\s*=`)

func (g *Given) transfer(key string, syntax expr.Syntax) (expr.Fraction, working.Math) {
	node := g.Option(key)
	if _, ok := g.Text(key); !ok {
		return expr.Fraction{}, ""
	}
	n, ok := g.Parse(node, len(functionLabel.FindString(node.Value)), len(node.Value), key, syntax)
	if !ok {
		return expr.Fraction{}, ""
	}
	f, err := n.Fraction()
	g.Check(node, key, err)
	return f, tex.Expr(n)
}

// equation reads a coefficient list, or an expression with an optional "= ...".
func (g *Given) equation(syntax expr.Syntax) (expr.Fraction, working.Math) {
	node := g.Option("equation")
	if node.Kind == yaml.SequenceNode {
		return g.coefficients(node, syntax)
	}
	if _, ok := g.Text("equation"); !ok {
		return expr.Fraction{}, ""
	}
	start, end := len(functionLabel.FindString(node.Value)), len(node.Value)
	right := expr.Node{Op: expr.Number, Value: new(big.Rat)}
	rightOK := true
	if at := strings.IndexByte(node.Value[start:], '='); at >= 0 {
		end = start + at
		right, rightOK = g.Parse(node, end+1, len(node.Value), "equation", syntax)
	}
	left, ok := g.Parse(node, start, end, "equation", syntax)
	if !ok || !rightOK {
		return expr.Fraction{}, ""
	}
	return g.gather(node, signedTerms(expr.Node{Op: expr.Sub, Args: []expr.Node{left, right}}, false)), tex.Expr(left) + " = " + tex.Expr(right)
}

// signedTerms lists the terms of a sum.
func signedTerms(n expr.Node, negate bool) []expr.Node {
	if n.Op == expr.Add || n.Op == expr.Sub {
		terms := signedTerms(n.Args[0], negate)
		for _, arg := range n.Args[1:] {
			terms = append(terms, signedTerms(arg, negate != (n.Op == expr.Sub))...)
		}
		return terms
	}
	if negate {
		n = expr.Node{Op: expr.Neg, Args: []expr.Node{n}, Start: n.Start, End: n.End}
	}
	return []expr.Node{n}
}

// gather sums an equation's terms, those with the delay apart from the rest, and clears denominators.
func (g *Given) gather(node *yaml.Node, terms []expr.Node) expr.Fraction {
	zero := expr.Node{Op: expr.Number, Value: new(big.Rat)}
	plain, delayed := zero, zero
	for _, term := range terms {
		f, err := term.Fraction()
		if !g.Check(node, "equation", err) {
			return expr.Fraction{}
		}
		sum := &plain
		if f.Delay != nil && f.Delay.Sign() != 0 {
			sum = &delayed
		}
		if sum.Value == zero.Value {
			*sum = term
		} else {
			*sum = expr.Node{Op: expr.Add, Args: []expr.Node{*sum, term}, Start: term.Start, End: term.End}
		}
	}
	a, err := plain.Fraction()
	if !g.Check(node, "equation", err) {
		return expr.Fraction{}
	}
	b, err := delayed.Fraction()
	if !g.Check(node, "equation", err) {
		return expr.Fraction{}
	}
	if b.Num.IsZero() {
		if c, ok := a.Den.Constant(); ok {
			a.Num = a.Num.Scale(c.Inv(c))
		}
		return expr.Fraction{Den: a.Num}
	}
	if a.Num.IsZero() {
		g.Refuse("equation", "every term has the delay in it")
	}
	common := a.Den.GCD(b.Den)
	a.Den, _ = a.Den.Quo(common)
	b.Den, _ = b.Den.Quo(common)
	return expr.Fraction{Num: b.Num.Mul(a.Den), Den: a.Num.Mul(b.Den), Delay: b.Delay}
}

// maxCoefficients bounds a coefficient list as the expression reader bounds a degree.
const maxCoefficients = 41

func (g *Given) coefficients(list *yaml.Node, syntax expr.Syntax) (expr.Fraction, working.Math) {
	variable := "s"
	if slices.Contains(syntax.Symbols, "z") {
		variable = "z"
	}
	if len(list.Content) > maxCoefficients {
		g.Refuse("equation", "%d coefficients are more than the limit of %d", len(list.Content), maxCoefficients)
		return expr.Fraction{}, ""
	}
	var sum poly.Multi
	for _, item := range list.Content {
		if _, ok := g.Faults.Scalar(item, "a coefficient"); !ok {
			continue
		}
		n, ok := g.Parse(item, 0, len(item.Value), "equation", syntax)
		if !ok {
			continue
		}
		f, err := n.Fraction()
		if !g.Check(item, "equation", err) {
			continue
		}
		den, constant := f.Den.Constant()
		if !constant || f.Delay != nil || f.Num.Degree("s") > 0 || f.Num.Degree("z") > 0 {
			g.Fault(item, "equation: %q is not a coefficient; write the equation out instead of listing it", item.Value)
			continue
		}
		sum = sum.Mul(poly.Symbol(variable)).Add(f.Num.Scale(den.Inv(den)))
	}
	return expr.Fraction{Den: sum}, tex.Whole.Multi(sum, variable) + " = 0"
}
