package answer

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (k Polynomial) variable() string { return cmp.Or(k.Variable, "s") }

// Mark compares up to a constant factor: exactly where both have whole coefficients, and otherwise coefficient by coefficient.
func (k Polynomial) Mark(typed string, tol Tolerance) Judgement {
	v := k.variable()
	symbols := append(k.Value.Symbols(), v, "K")
	return markFormula(typed, symbols, v+"^2 + 3"+v+" + 2", func(r *expr.Reading, p phrase) (Judgement, error) {
		if p.saysNone() {
			return judged(0, nil, "none", "There is such a polynomial."), nil
		}
		f, err := k.read(r, p.inVariable(v, symbols))
		if err != nil {
			return Judgement{}, err
		}
		right, why := k.matches(f.Num, tol)
		// 1 + G(s) = 0 is the same equation, and powers of 1/z are an ordinary way to write a polynomial in z.
		equation := p.has(equalities) && p.last() == "0" || strings.HasPrefix(p.spelling(), "1+")
		if terms, _ := f.Den.Size(); right && !equation && f.Den.Degree(v) > 0 && (terms > 1 || v != "z") {
			return Judgement{}, p.fault("this is a fraction, not a polynomial or an equation", "")
		}
		return judged(allOrNothing(right), Terms{f.Num}, readStyle.Multi(f.Num, v).Inline(), why), nil
	})
}

// readStyle shows a student's numbers as they were typed, unless they are very long.
var readStyle tex.Style = func(r *big.Rat) working.Math {
	if r.Num().BitLen() > 36 || r.Denom().BitLen() > 40 {
		return tex.Digits(poly.Float(r), 6)
	}
	if 1e9%r.Denom().Int64() == 0 && r.Num().BitLen() < 32 { // a short decimal, which a float writes far quicker
		return working.Math(strconv.FormatFloat(float64(r.Num().Int64())/float64(r.Denom().Int64()), 'f', -1, 64))
	}
	return tex.Exact(r)
}

var standIns = lexiconOf("x λ lambda s z")

// inVariable renames x or λ, where a student has used one in place of the variable.
func (p phrase) inVariable(variable string, symbols []string) phrase {
	i := p.find(standIns)
	if i < 0 || slices.ContainsFunc(symbols, func(s string) bool { return strings.EqualFold(s, p.text(i)) }) ||
		slices.ContainsFunc(p, func(t expr.Token) bool {
			return len(t.Text) <= 2 && strings.Contains(strings.ToLower(t.Text), variable)
		}) {
		return p
	}
	return p.reworded(wordings{}.add(word(variable), p.text(i)))
}

// read takes an expression, an equation or a list of coefficients.
func (k Polynomial) read(r *expr.Reading, p phrase) (expr.Fraction, error) {
	if sides := p.sides(); len(sides) > 0 {
		list := sides[len(sides)-1].unwrapped()
		if len(list.entries()) > 1 && !list.without(gains).hasKind(expr.Word) {
			p = list.asPolynomial(k.variable())
		}
	}
	nodes, err := formulas(r, p)
	if err != nil {
		return expr.Fraction{}, err
	}
	isZero := func(n expr.Node) bool { return n.Op == expr.Number && n.Value.Sign() == 0 }
	n := nodes[len(nodes)-1]
	if len(nodes) > 1 && isZero(n) {
		n = nodes[len(nodes)-2]
	} else if len(nodes) == 2 {
		// Two sides are an equation, unless the second only multiplies out the first.
		f, err := fractionOf(expr.Node{Op: expr.Sub, Args: nodes, Start: nodes[0].Start, End: n.End}, k.Value)
		if err == nil && f.Num.Degree(k.variable()) >= k.Value.Degree(k.variable()) {
			return f, nil
		}
	}
	f, err := fractionOf(n, k.Value)
	if err == nil && f.Delay != nil {
		err = faultAt(n, "a polynomial has no delay", "")
	}
	return f, err
}

func isWhole(m poly.Multi) bool {
	return !slices.ContainsFunc(m.Terms(), func(t poly.Term) bool { return !t.Coeff.IsInt() })
}

func (k Polynomial) matches(got poly.Multi, tol Tolerance) (bool, working.Prose) {
	if got.IsZero() || k.Value.IsZero() {
		return got.Equal(k.Value), "This is not the polynomial."
	}
	if got.Scale(k.Value.Terms()[0].Coeff).Equal(k.Value.Scale(got.Terms()[0].Coeff)) {
		return true, ""
	}
	if !k.Rounded && isWhole(k.Value) && isWhole(got) {
		return false, "This is not a constant multiple of the polynomial; whole coefficients must be exact."
	}
	want, order := coefficientsOf(k.Value)
	table, _ := coefficientsOf(got)
	why := tex.P("The coefficients are not all within %s of those of a constant multiple of the polynomial.", tol.describe(Plain))
	return table.nearScaled(want, tol, order[0]), why
}

// typedPolynomial writes m exactly, or to eight digits where it stands for irrational numbers.
func typedPolynomial(m poly.Multi, rounded bool) string {
	if _, bits := m.Size(); !rounded && bits < MaxBits/2 {
		return m.String()
	}
	var sum poly.Multi
	for _, t := range m.Terms() {
		t.Coeff.SetString(decimal(poly.Float(t.Coeff)))
		sum = sum.Add(termOf(t))
	}
	return sum.String()
}

func termOf(t poly.Term) poly.Multi {
	term := poly.Constant(t.Coeff)
	for _, p := range t.Powers {
		term = term.Mul(poly.Symbol(p.Symbol).Pow(p.N))
	}
	return term
}

func styleFor(rounded bool) tex.Style {
	if rounded {
		return tex.Rounded
	}
	return tex.Short
}

// Typed is the polynomial multiplied out.
func (k Polynomial) Typed() string { return typedPolynomial(k.Value, k.Rounded) }

// Shown is the polynomial in falling powers.
func (k Polynomial) Shown() working.Prose {
	return styleFor(k.Rounded).Multi(k.Value, k.variable()).Inline()
}

// Form gives an example in the variable.
func (k Polynomial) Form(tol Tolerance) Form {
	hint := tex.P("a polynomial such as %[1]s^2 + 3%[1]s + 2", k.variable())
	return Form{Hint: hint, Tolerance: tol.describe(Plain) + "; whole coefficients exact", Lines: 1}
}
