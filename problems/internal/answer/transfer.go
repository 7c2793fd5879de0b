package answer

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func transferExample(variable string) string {
	return "10(" + variable + " + 2)/(" + variable + " + 20)"
}

// ReadTransfer reads a transfer function with no symbol but its variable. It returns every ordinary reading,
// likeliest first, with irrational constants rounded; or else the review that says why there is none.
func ReadTransfer(typed, variable string) (readings []Function, unread *Judgement) {
	read := func(r *expr.Reading, p phrase) (Function, error) { return readFunction(r, p) }
	unread = eachReading(typed, expr.Syntax{Symbols: []string{variable}}, transferExample(variable), read, func(f Function, _ bool) bool {
		if !slices.ContainsFunc(readings, func(g Function) bool { return f.Num.Equal(g.Num) && f.Den.Equal(g.Den) }) {
			readings = append(readings, f)
		}
		return true
	})
	return readings, unread
}

func readFunction(r *expr.Reading, p phrase, key ...poly.Multi) (Function, error) {
	n, err := formula(r, p)
	if err != nil {
		return Function{}, err
	}
	f, err := fractionOf(n, key...)
	if err != nil {
		return Function{}, err
	}
	return Function{f, readStyle.Expr(n)}, nil
}

func (k Transfer) variable() string { return cmp.Or(k.Variable, "s") }

// Mark accepts the same function in any form, with its coefficients, or its gain, poles and zeros, within tolerance.
func (k Transfer) Mark(typed string, tol Tolerance) Judgement {
	symbols := slices.Concat([]string{k.variable()}, k.Value.Num.Symbols(), k.Value.Den.Symbols())
	return markFormula(typed, append(symbols, "s", "z"), transferExample(k.variable()), func(r *expr.Reading, p phrase) (Judgement, error) {
		f, err := readFunction(r, p, k.Value.Num, k.Value.Den)
		if err != nil {
			return Judgement{}, err
		}
		why := tex.P("This is not the function, to within %s in its coefficients or in its gain, poles and zeros.", tol.describe(Plain))
		return judged(allOrNothing(k.matches(f.Fraction, tol)), f, f.Written.Inline(), why), nil
	})
}

func delayOf(f expr.Fraction) float64 { return poly.Float(cmp.Or(f.Delay, new(big.Rat))) }

func (k Transfer) matches(got expr.Fraction, tol Tolerance) bool {
	want := k.Value
	switch {
	case !tol.Near(delayOf(got), delayOf(want)):
		return false
	case got.Num.Mul(want.Den).Equal(want.Num.Mul(got.Den)) || nearCoefficients(got, want, tol):
		return true
	}
	g, ok := got.Transfer(k.variable())
	w, also := want.Transfer(k.variable())
	if !ok || !also || g.Num.IsZero() || w.Num.IsZero() {
		return false
	}
	// A right answer has few factors to cancel, and finding the roots of a large wrong one would be slow.
	if extra := g.Den.Degree() - w.Den.Degree(); extra > 3 || extra != g.Num.Degree()-w.Num.Degree() {
		return false
	}
	if nearRoots(g, w, tol) {
		return true
	}
	g, w = g.Minreal(), w.Minreal()
	in := func(g lti.TransferFunction) expr.Fraction {
		return expr.Fraction{Num: g.Num.In("s"), Den: g.Den.In("s")}
	}
	return nearCoefficients(in(g), in(w), tol) || nearRoots(g, w, tol)
}

// nearCoefficients scales by the denominator's first term, as in pole-zero form, or its last, as in time-constant form.
func nearCoefficients(got, want expr.Fraction, tol Tolerance) bool {
	wanted, order := coefficientsOf(want.Den, want.Num)
	given, _ := coefficientsOf(got.Den, got.Num)
	terms, _ := want.Den.Size()
	return given.nearScaled(wanted, tol, order[0], order[terms-1])
}

func nearRoots(got, want lti.TransferFunction, tol Tolerance) bool {
	if got.Den.Degree() != want.Den.Degree() {
		return false
	}
	lead := func(g lti.TransferFunction) float64 { return poly.Float(g.Num.Lead()) / poly.Float(g.Den.Lead()) }
	gotLow, _ := got.NearOrigin()
	wantLow, _ := want.NearOrigin()
	if !tol.Near(lead(got)/lead(want), 1) && !tol.Near(poly.Float(gotLow)/poly.Float(wantLow), 1) {
		return false
	}
	tol.Zero = 0 // a pole near the origin is not an integrator
	same := func(p, q poly.Poly) bool {
		a, b := poly.Values(p.Roots()), poly.Values(q.Roots())
		return !slices.Contains(pairOff(len(a), len(b), func(i, j int) bool { return tol.within(a[i], b[j], Plain) }), -1)
	}
	return same(got.Num, want.Num) && same(got.Den, want.Den)
}

// Typed is the numerator over the denominator, multiplied out.
func (k Transfer) Typed() string {
	bracket := func(m poly.Multi) string { return "(" + typedPolynomial(m, k.Rounded) + ")" }
	text := bracket(k.Value.Num)
	if _, constant := k.Value.Num.Constant(); constant && isWhole(k.Value.Num) {
		text = k.Value.Num.String()
	}
	if k.Value.Delay != nil {
		text += "*exp(-" + decimal(delayOf(k.Value)) + "s)"
	}
	if k.Value.Den.Equal(poly.Int(1)) {
		return text
	}
	return text + "/" + bracket(k.Value.Den)
}

// Shown is the Display, or else the function multiplied out.
func (k Transfer) Shown() working.Prose {
	if k.Display != "" {
		return k.Display.Inline()
	}
	style := styleFor(k.Rounded)
	num := style.Multi(k.Value.Num, k.variable())
	if k.Value.Delay != nil {
		num = tex.Times(num, tex.F("e^{-%s}", tex.Times(tex.Rat(k.Value.Delay), "s")))
	}
	return tex.Frac(num, style.Multi(k.Value.Den, k.variable())).Inline()
}

// Form gives an example in the variable.
func (k Transfer) Form(tol Tolerance) Form {
	return Form{Hint: tex.P("a transfer function such as %s", transferExample(k.variable())), Tolerance: tol.describe(Plain), Lines: 2}
}
