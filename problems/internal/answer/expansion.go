package answer

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

const expansionExample = "1/s - 2/(s + 1) + (s + 3)/(s^2 + 2s + 5)"

// Mark takes real or complex partial fractions, and compares them pole by pole.
func (k Expansion) Mark(typed string, tol Tolerance) Judgement {
	return markFormula(typed, signalSymbols, expansionExample, func(r *expr.Reading, p phrase) (Judgement, error) {
		n, err := formula(r, p)
		if err != nil {
			return Judgement{}, err
		}
		read := readStyle.Expr(n).Inline()
		if slices.Contains(n.Symbols(), "t") {
			return judged(0, nil, read, "An expansion is a function of $s$, not of $t$."), nil
		}
		got, err := readPartials(n)
		switch {
		case err != nil:
			return Judgement{}, err
		case !got.expanded:
			return judged(0, got.value, read, "This is not expanded: each term must be a constant over a power of one linear factor, "+
				"or a linear term over a power of one quadratic with complex roots."), nil
		}
		right := nearAll(got.direct, seriesOf(k.Direct.In("s")), tol) && sameModes(got.modes, k.Modes, func(got, want []Mode) bool {
			return sameTerms(got, want, tol, tol.nearWeights) || sameQuadratics(got, want, tol)
		})
		why := tex.P("A term is missing, is extra, or is not within %s in its coefficient or its pole.", tol.describe(Plain))
		return judged(allOrNothing(right), got.value, read, why), nil
	})
}

// partials is a sum of terms in s, as it was read.
type partials struct {
	direct   series
	modes    []Mode
	expanded bool
	value    Value // nil where complex terms do not pair up
}

func readPartials(n expr.Node) (partials, error) {
	terms := termsOf(n)
	if len(terms) > maxItems {
		return partials{}, faultAt(n, fmt.Sprintf("there are more than %d terms", maxItems), "")
	}
	got, fractions, work := partials{expanded: true}, Fractions{}, 0
	var complexTerms []expr.Node
	for _, term := range terms {
		f, err := fractionOf(withSymbolJ(term))
		if err != nil {
			return got, err
		}
		degree, bits := size(f.Num, f.Den)
		if work += degree * degree * (1 + bits/32); f.Delay != nil || work > 4*MaxDegree*MaxDegree {
			return got, faultAt(term, "this is too far from a partial fraction to be read as one", "")
		}
		if g, ok := f.Transfer("s"); ok {
			fractions = append(fractions, g.Num.Over(g.Den))
		} else {
			complexTerms = append(complexTerms, term)
		}
		num, den := seriesOf(f.Num), seriesOf(f.Den)
		if len(den) == 0 {
			return got, faultAt(term, "this divides by zero", "")
		}
		if len(den) == 1 {
			got.direct = got.direct.plus(num.scaled(1 / den[0]))
			continue
		}
		modes, ok := partialFraction(num, den)
		got.modes, got.expanded = append(got.modes, modes...), got.expanded && ok
	}
	if got.value = fractions; len(complexTerms) > 0 {
		got.value = withComplexTerms(fractions, complexTerms)
	}
	return got, nil
}

// withComplexTerms adds the sum of the complex terms as one real fraction, or returns nil if it is not real.
func withComplexTerms(fractions Fractions, terms []expr.Node) Value {
	sum := terms[0]
	for _, term := range terms[1:] {
		sum = expr.Node{Op: expr.Add, Args: []expr.Node{sum, term}}
	}
	f, err := fractionOf(withSymbolJ(sum))
	if err != nil {
		return nil
	}
	num, ok := seriesOf(f.Num).realPart()
	den, also := seriesOf(f.Den).realPart()
	if !ok || !also || den.IsZero() {
		return nil
	}
	return append(fractions, num.Over(den))
}

// termsOf lists the terms of a sum, with any constant factor of a bracketed sum of fractions taken inside.
func termsOf(n expr.Node) []expr.Node {
	within := func(i int) []expr.Node {
		terms := termsOf(n.Args[i])
		for k, term := range terms {
			terms[k] = n
			terms[k].Args = slices.Clone(n.Args)
			terms[k].Args[i] = term
		}
		return terms
	}
	isConstant := func(i int) bool { return len(n.Args[i].Symbols()) == 0 }
	switch {
	case n.Op == expr.Add:
		return append(termsOf(n.Args[0]), termsOf(n.Args[1])...)
	case n.Op == expr.Sub:
		return append(termsOf(n.Args[0]), termsOf(expr.Node{Op: expr.Neg, Args: n.Args[1:], Start: n.Args[1].Start, End: n.End})...)
	case n.Op == expr.Neg, (n.Op == expr.Mul || n.Op == expr.Div) && isConstant(1) && !isConstant(0):
		return within(0)
	case n.Op == expr.Mul && isConstant(0) && !isConstant(1):
		return within(1)
	}
	return []expr.Node{n}
}

// withSymbolJ rewrites each complex constant as a + b·j with j a symbol, which Fraction carries along.
func withSymbolJ(n expr.Node) expr.Node {
	if n.Op != expr.Constant && n.Op != expr.Call {
		return n.Map(withSymbolJ)
	}
	z, err := n.Eval(nil)
	if err != nil || imag(z) == 0 {
		return n
	}
	z = cleaned(z)
	part := func(x float64) expr.Node { return expr.Node{Value: ratOf(x)} }
	j := expr.Node{Op: expr.Mul, Args: []expr.Node{part(imag(z)), {Op: expr.Symbol, Name: "j"}}}
	return expr.Node{Op: expr.Add, Args: []expr.Node{part(real(z)), j}, Start: n.Start, End: n.End}
}

// partialFraction returns the modes of num/den, if it is a constant over a power of a linear factor,
// or a linear term over a power of a quadratic with complex roots.
func partialFraction(num, den series) ([]Mode, bool) {
	n := len(den) - 1
	num, den = num.scaled(1/den[n]), den.scaled(1/den[n])
	if pole := 0 - den[n-1]/complex(float64(n), 0); den.equals(series{-pole, 1}.power(n)) {
		return []Mode{{num.at(0), pole, n - 1}}, len(num) <= 1
	}
	if n%2 == 1 || len(num) > 2 {
		return nil, false
	}
	k := complex(float64(n/2), 0)
	b := den[n-1] / k
	c := (den[n-2] - k*(k-1)/2*b*b) / k
	if !den.equals(series{c, b, 1}.power(n/2)) || imag(cleaned(b)) != 0 || imag(cleaned(c)) != 0 || real(b*b-4*c) >= 0 {
		return nil, false
	}
	upper := complex(-real(b)/2, imag(cmplx.Sqrt(complex(real(b*b-4*c), 0)))/2)
	var modes []Mode
	for _, pole := range []complex128{upper, cmplx.Conj(upper)} {
		// The Taylor series of num/(s - other pole)^k about this pole.
		gap := pole - cmplx.Conj(pole)
		before, term := complex(0, 0), 1/series{gap}.power(n / 2)[0]
		for m := range n / 2 {
			modes = append(modes, Mode{(num.at(0)+num.at(1)*pole)*term + num.at(1)*before, pole, n/2 - 1 - m})
			before, term = term, -term*(k+complex(float64(m), 0))/complex(float64(m+1), 0)/gap
		}
	}
	return modes, true
}

// realForm writes the modes of one complex pole, and their conjugates, as linear numerators over the powers
// of a quadratic, from the first power up.
func realForm(modes []Mode) (quadratic series, numerators []series) {
	pole, top := modes[0].Pole, 0
	for _, m := range modes {
		top = max(top, m.Power+1)
	}
	own, other := series{-pole, 1}, series{-cmplx.Conj(pole), 1}
	var num series
	for _, m := range modes {
		num = num.plus(own.power(top - 1 - m.Power).times(other.power(top)).scaled(m.Coefficient))
	}
	for i, c := range num {
		num[i] = complex(2*real(c), 0)
	}
	quadratic = own.times(other)
	numerators = make([]series, top)
	for i := range slices.Backward(numerators) {
		num, numerators[i] = num.divide(quadratic)
	}
	return quadratic, numerators
}

// sameQuadratics compares the terms of a complex pair in their real form, which is what a student will have rounded.
func sameQuadratics(got, want []Mode, tol Tolerance) bool {
	if imag(want[0].Pole) == 0 || slices.ContainsFunc(got, func(m Mode) bool { return !tol.nearParts(m.Pole, got[0].Pole) }) {
		return false
	}
	gotDen, gotNums := realForm(got)
	wantDen, wantNums := realForm(want)
	size := cmplx.Abs(want[0].Pole)
	return nearAll(gotDen, wantDen, tol) && slices.EqualFunc(gotNums, wantNums, func(g, w series) bool {
		// The two terms of a numerator are weighed at the pole's own frequency.
		weigh := func(s series) complex128 { return complex(real(s.at(0)), real(s.at(1))*size) }
		return tol.nearWeights(weigh(g), weigh(w))
	})
}

// Typed writes each complex pair over its quadratic.
func (k Expansion) Typed() string {
	var sum typedSum
	for n := k.Direct.Degree(); n >= 0; n-- {
		sum.add(poly.Float(k.Direct.Coeff(n)), typedPower("s", n))
	}
	modes := significant(k.Modes)
	for i, m := range modes {
		pole := cleaned(m.Pole)
		switch {
		case pole == 0:
			sum.add(real(m.Coefficient), "/"+typedPower("s", m.Power+1)[1:])
		case imag(pole) == 0:
			sum.add(real(m.Coefficient), "/"+typedPower("("+typedLinear(1, "s", -real(pole))+")", m.Power+1)[1:])
		case imag(pole) > 0 && len(atPole(modes[:i], m.Pole)) == 0:
			_, numerators := realForm(atPole(modes, m.Pole))
			square := "s"
			if real(pole) != 0 {
				square = "(" + typedLinear(1, "s", -real(pole)) + ")"
			}
			for n, num := range numerators {
				over := "/" + typedPower("("+square+"^2 + "+decimal(imag(pole)*imag(pole))+")", n+1)[1:]
				if size := cmplx.Abs(pole); cmplx.Abs(num.at(1))*size <= slack*cmplx.Abs(num.at(0)) {
					sum.add(real(num.at(0)), over)
				} else {
					sum.add(1, "*("+typedLinear(real(num.at(1)), "s", real(num.at(0)))+")"+over)
				}
			}
		}
	}
	return sum.text()
}

// Shown is the Display, or else the fractions in decimals.
func (k Expansion) Shown() working.Prose { return showTyped(k.Display, k.Typed()) }

// Form gives an example.
func (Expansion) Form(tol Tolerance) Form {
	return Form{Hint: "a sum of partial fractions such as " + expansionExample, Tolerance: tol.describe(Plain), Lines: 2}
}
