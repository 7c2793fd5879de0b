package answer

import (
	"errors"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

const signalExample = "1 - 2exp(-t) + exp(-2t)sin(3t + 60°)"

// An answer in s is readable, and wrong.
var signalSymbols = []string{"t", "s"}

// Mark multiplies the answer out into modes, whatever its form, and compares them one by one.
func (k Signal) Mark(typed string, tol Tolerance) Judgement {
	return markFormula(typed, signalSymbols, signalExample, func(r *expr.Reading, p phrase) (Judgement, error) {
		if p.saysNone() && p.has(negations) {
			return judged(0, nil, "none", "There is such a function."), nil
		}
		p, from := p.withoutDomain()
		n, err := formula(r, p.withPrimes().withSteps().without(radianWords))
		if err != nil {
			return Judgement{}, err
		}
		e := expander{origin: k.Delay, inDegrees: func() bool { return !r.Otherwise(bareDegrees) }}
		w, err := e.expand(n)
		if err != nil && !errors.Is(err, errNotModes) {
			return Judgement{}, err
		}
		why := working.Prose("This is not a sum of exponentials, sinusoids and powers of $t$.")
		if err == nil {
			why = k.differs(w, from, e.phased, tol)
		}
		return judged(allOrNothing(why == ""), Curve{n}, readStyle.Expr(n).Inline(), why), nil
	})
}

var radianWords = lexiconOf("rad radians")

var domainMarks = lexiconOf(", ; for when if all ∀ with where \n")

// withoutDomain parts a formula from the "for t ≥ 2" that may end it, and returns that time or else 0.
func (p phrase) withoutDomain() (phrase, float64) {
	rest := p
	if i := p.opening(); i > 0 && p[i:].has(relations) {
		rest = slices.Concat(p[:i], p[i+1:len(p)-1])
	}
	n := len(rest)
	if n < 4 || rest.text(n-3) != "t" || rest.text(n-2) != ">" && rest.text(n-2) != "≥" || !rest.is(n-1, expr.Numeral) {
		return p, 0
	}
	from, _ := rest[n-1].Value.Float64()
	return rest[:n-3].trim(nil, domainMarks), from
}

// differs says how a waveform that holds from some time differs from the key, or returns "".
func (k Signal) differs(w waveform, from float64, phased bool, tol Tolerance) working.Prose {
	var modes []Mode
	var impulses, wanted []complex128
	for _, v := range w {
		switch {
		case !tol.Near(max(v.start, from), k.Delay):
			return "A term does not begin at the right time."
		case v.impulse == 0:
			modes = append(modes, v.Mode)
		case v.Power == 0:
			impulses = append(impulses, make([]complex128, max(0, v.impulse-len(impulses)))...)
			impulses[v.impulse-1] += v.Coefficient
		}
	}
	for _, weight := range k.Impulses {
		wanted = append(wanted, complex(weight, 0))
	}
	near := func(got, want complex128) bool {
		return tol.nearWeights(got, want) || phased && tol.nearPolar(got, want)
	}
	if !sameModes(modes, k.Modes, func(got, want []Mode) bool { return sameTerms(got, want, tol, near) }) {
		return tex.P("A term is missing, is extra, or is not within %s in its size, rate or frequency.", tol.describe(Plain))
	}
	if !nearAll(impulses, wanted, tol) {
		return "An impulse is missing, is extra, or has the wrong weight."
	}
	return ""
}

// signalOf returns the key that a formula in t states.
func signalOf(n expr.Node) (Signal, bool) {
	k := Signal{Display: tex.Expr(n)}
	expand := func() (waveform, error) {
		return (&expander{origin: k.Delay, inDegrees: func() bool { return false }}).expand(n)
	}
	w, err := expand()
	if err == nil && len(w) > 0 && w[0].start > 0 {
		k.Delay = w[0].start
		w, err = expand()
	}
	for _, v := range w {
		switch {
		case !(Tolerance{}).Near(max(v.start, 0), k.Delay):
			return k, false
		case v.impulse == 0:
			k.Modes = addMode(k.Modes, v.Mode, func(m Mode) bool { return m.Pole == v.Pole && m.Power == v.Power })
		default:
			k.Impulses = append(k.Impulses, make([]float64, max(0, v.impulse-len(k.Impulses)))...)
			k.Impulses[v.impulse-1] += real(v.Coefficient)
		}
	}
	isReal := !slices.ContainsFunc(k.Modes, func(m Mode) bool {
		return !slices.ContainsFunc(k.Modes, func(o Mode) bool {
			return o.Pole == cmplx.Conj(m.Pole) && cmplx.Abs(o.Coefficient-cmplx.Conj(m.Coefficient)) <= slack*cmplx.Abs(m.Coefficient)
		})
	})
	return k, err == nil && isReal
}

// Typed writes each complex pair as a cosine and a sine.
func (k Signal) Typed() string {
	t, since := "t", typedLinear(1, "t", -k.Delay)
	if k.Delay != 0 {
		t = "(" + since + ")"
	}
	var sum typedSum
	for n, weight := range k.Impulses {
		sum.add(weight, "*delta"+strings.Repeat("'", n)+"("+since+")")
	}
	for _, m := range significant(k.Modes) {
		c, pole, factor := cleaned(m.Coefficient), cleaned(m.Pole), typedPower(t, m.Power)
		if real(pole) != 0 {
			factor += "*exp(" + typedLinear(real(pole), t, 0) + ")"
		}
		if angle := "(" + typedLinear(imag(pole), t, 0) + ")"; imag(pole) > 0 {
			sum.add(2*real(c), factor+"*cos"+angle)
			sum.add(-2*imag(c), factor+"*sin"+angle)
		} else if imag(pole) == 0 {
			sum.add(real(c), factor)
		}
	}
	if k.Delay != 0 {
		return "(" + sum.text() + ")*u" + t
	}
	return sum.text()
}

// showTyped typesets a key from its Display, or else from its typed form.
func showTyped(display working.Math, typed string) working.Prose {
	if display != "" {
		return display.Inline()
	}
	n, err := expr.Parse(typed, expr.Syntax{Symbols: signalSymbols})
	if err != nil {
		return working.Literal(typed)
	}
	return tex.Rounded.Expr(n).Inline()
}

// Shown is the Display, or else the modes in decimals.
func (k Signal) Shown() working.Prose { return showTyped(k.Display, k.Typed()) }

// Form gives an example.
func (Signal) Form(tol Tolerance) Form {
	return Form{Hint: "a function of $t$ such as " + signalExample, Tolerance: tol.describe(Plain), Lines: 2}
}
