package kinds

import (
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// fractionWorking finds the partial fractions of a strictly proper function as it is done by hand:
// by covering up for real poles, and by equating coefficients for complex ones.
type fractionWorking struct {
	num      poly.Poly
	families []fractionFamily
}

// expansionSteps leads from the transform, called name, to its partial fractions. It has no heading.
func (v inversion) expansionSteps(name working.Math) []working.Block {
	_, remainder := v.transform.Num().DivMod(v.transform.Den())
	w := fractionWorking{remainder, v.families()}
	var blocks []working.Block
	direct := tex.Poly(v.Direct, "s")
	switch {
	case remainder.IsZero():
		return []working.Block{paragraph("$%s$ is a polynomial, so there is no fraction to split.", name)}
	case !v.Direct.IsZero():
		blocks = append(blocks,
			paragraph("The degree of the numerator is not below that of the denominator, so divide first. Only the remainder is split:"),
			formula(tex.F("%s = %s", name, tex.Sum(direct, tex.Frac(tex.Poly(remainder, "s"), tex.Poly(v.transform.Den(), "s"))))))
	}
	if first := w.families[0]; len(w.families) == 1 && remainder.Degree() < first.factor.Degree() {
		if first.oscillates() {
			return append(blocks, paragraph("The only poles are a complex pair, and the fraction cannot be split further with real coefficients."))
		}
		return append(blocks, paragraph("There is only one pole, and the fraction cannot be split further."))
	}
	if slices.ContainsFunc(w.families, func(f fractionFamily) bool { return !f.exact }) {
		blocks = append(blocks, paragraph("The denominator has the roots %s, which give its real factors.", tex.Roots(v.transform.Den().ExactRoots())))
	}
	terms := []working.Math{direct}
	w.eachTerm(func(i, power int, unknown working.Math) {
		terms = append(terms, tex.Frac(unknown, w.families[i].denominator(power)))
	})
	blocks = append(blocks, paragraph("%s", w.rule()),
		formula(tex.F("%s = %s = %s", name, tex.Sum(direct, tex.Frac(tex.Poly(remainder, "s"), w.cofactor(-1, 0))), tex.Sum(terms...))))
	return slices.Concat(blocks, w.coverUp(), w.equate())
}

func (w fractionWorking) rule() working.Prose {
	rule := working.Prose("Write one fraction for each factor of the denominator")
	if w.repeats() {
		rule += ", and one for each power of a repeated factor"
	}
	if slices.ContainsFunc(w.families, fractionFamily.oscillates) {
		rule += ". A quadratic with complex roots stays whole, under a linear numerator"
	}
	return rule + ":"
}

func (w fractionWorking) repeats() bool {
	return slices.ContainsFunc(w.families, func(f fractionFamily) bool { return len(f.numerators) > 1 })
}

// unknown names the coefficient of s^n in the numerator over the given power of family i.
func (w fractionWorking) unknown(i, power, n int) working.Math {
	index := 0
	for _, f := range w.families[:i] {
		index += len(f.numerators) * f.factor.Degree()
	}
	f := w.families[i]
	return tex.F("A_{%d}", index+(len(f.numerators)-power+1)*f.factor.Degree()-n)
}

// eachTerm visits the fractions in the order of their unknowns.
func (w fractionWorking) eachTerm(visit func(i, power int, numerator working.Math)) {
	for i, f := range w.families {
		for power := len(f.numerators); power > 0; power-- {
			numerator := w.unknown(i, power, 0)
			if f.oscillates() {
				numerator = w.unknown(i, power, 1) + " s + " + numerator
			}
			visit(i, power, numerator)
		}
	}
}

// cofactor writes the denominator without the given power of family i's factor.
func (w fractionWorking) cofactor(i, power int) working.Math {
	var product, alone working.Math
	count := 0
	for j, f := range w.families {
		left := len(f.numerators)
		if j == i {
			left -= power
		}
		if left > 0 {
			product, alone, count = product+f.base(left), f.denominator(left), count+1
		}
	}
	switch count {
	case 0:
		return "1"
	case 1:
		return alone
	}
	return product
}

// cofactorPoly is cofactor multiplied out.
func (w fractionWorking) cofactorPoly(i, power int) poly.Poly {
	product := w.families[i].factor.Pow(len(w.families[i].numerators) - power)
	for j, f := range w.families {
		if j != i {
			product = product.Mul(f.factor.Pow(len(f.numerators)))
		}
	}
	return product
}

// coverUp finds the coefficients of the real poles.
func (w fractionWorking) coverUp() []working.Block {
	var lines []working.Math
	text := working.Prose("For a real pole, cover up its factor and evaluate what is left at the pole")
	for i, f := range w.families {
		if f.oscillates() {
			continue
		}
		m, pole := len(f.numerators), f.pole.At.Complex()
		covered, at := tex.Frac(tex.Poly(w.num, "s"), w.cofactor(i, m)), f.number(f.pole.At)
		rest := w.cofactorPoly(i, m)
		for order := range m {
			steps := []working.Math{tex.F(`%s\left[%s\right]_{s = %s}`, derivativeOperator(order), covered, at)}
			switch {
			case order == 0 && rest.Degree() > 0:
				top, bottom := tex.Complex(w.num.Floats().At(pole)), tex.Complex(rest.Floats().At(pole))
				steps = append(steps, tex.F(`\frac{%s}{%s}`, top, bottom))
			case order == 1 && rest.Degree() <= 3 && !slices.ContainsFunc(w.families, func(f fractionFamily) bool { return !f.exact }):
				slope := w.num.Derivative().Mul(rest).Sub(w.num.Mul(rest.Derivative())).Over(rest.Mul(rest))
				steps = append(steps, tex.F(`\left[%s\right]_{s = %s}`, transformMath(slope), at))
			}
			steps = slices.Compact(append(steps, f.number(f.pole.Residues[m-1-order])))
			lines = append(lines, w.unknown(i, m-order, 0)+" &= "+tex.Join(steps, " = "))
		}
	}
	if len(lines) == 0 {
		return nil
	}
	if slices.ContainsFunc(w.families, func(f fractionFamily) bool { return len(f.numerators) > 1 && !f.oscillates() }) {
		text += ". The lower powers of a repeated factor come from the derivatives of what is left"
	}
	return []working.Block{paragraph("%s:", text), formula(lines...)}
}

func derivativeOperator(order int) working.Math {
	switch order {
	case 0:
		return ""
	case 1:
		return `\frac{d}{ds}`
	}
	return tex.F(`\frac{1}{%[1]d!}\frac{d^{%[1]d}}{ds^{%[1]d}}`, order)
}

// equate finds the numerators over the quadratics. The equations of the highest powers of s are always
// independent, since the real factors that multiply these numerators are monic.
func (w fractionWorking) equate() []working.Block {
	if !slices.ContainsFunc(w.families, fractionFamily.oscillates) {
		return nil
	}
	style, degree := tex.Short, 0
	for _, f := range w.families {
		if degree += len(f.numerators) * f.factor.Degree(); !f.exact {
			style = tex.Rounded
		}
	}
	var identity, found []working.Math
	var known poly.Poly
	sides, sizes := make([][]working.Math, degree), make([]float64, degree)
	w.eachTerm(func(i, power int, numerator working.Math) {
		f, cofactor := w.families[i], w.cofactorPoly(i, power)
		identity = append(identity, tex.Times(numerator, w.cofactor(i, power)))
		if !f.oscillates() {
			term := cofactor.Mul(f.numerators[power-1])
			known = known.Add(term)
			for k := range sizes {
				sizes[k] += math.Abs(poly.Float(term.Coeff(k)))
			}
			return
		}
		for n := 1; n >= 0; n-- {
			found = append(found, w.unknown(i, power, n)+" = "+f.style()(f.numerator(power).Coeff(n)))
			for k := range sides {
				sides[k] = append(sides[k], tex.Times(style(cofactor.Coeff(k-n)), w.unknown(i, power, n)))
			}
		}
	})
	var equations []working.Math
	for k := degree - 1; k >= degree-len(found); k-- {
		if math.Abs(poly.Float(known.Coeff(k))) > roundingDust*sizes[k] {
			sides[k] = slices.Insert(sides[k], 0, style(known.Coeff(k)))
		}
		equations = append(equations, tex.F(`s^{%d}\text{:} \quad &{%s} = %s`, k, tex.Rat(w.num.Coeff(k)), tex.Sum(sides[k]...)))
	}
	lead := working.Prose("Equate the coefficients of like powers of $s$:")
	if !known.IsZero() {
		lead = "Put in what is already known, and equate the coefficients of like powers of $s$:"
	}
	solution := make([]working.Prose, len(found))
	for i, m := range found {
		solution[i] = m.Inline()
	}
	return []working.Block{
		paragraph("For the complex poles, multiply through by the denominator:"),
		formula(tex.Poly(w.num, "s") + " = " + tex.Sum(identity...)),
		paragraph("%s", lead), formula(equations...), paragraph("So %s.", tex.And(solution)),
	}
}

// inverseSteps takes each partial fraction to the time domain. It has no heading.
func (v inversion) inverseSteps() []working.Block {
	var blocks []working.Block
	var pairs []working.Math
	pair := func(transform, signal working.Math) {
		if transform != "0" {
			pairs = append(pairs, tex.F(`\mathcal{L}^{-1}\left\{%s\right\} &= %s`, transform, signal))
		}
	}
	pair(tex.Poly(v.Direct, "s"), v.impulses("t"))
	for _, f := range v.families() {
		switch {
		case !f.oscillates():
			for power := len(f.numerators); power > 0; power-- {
				pair(f.fraction(power), f.mode(power-1, "t"))
			}
			continue
		case len(f.numerators) == 1:
			blocks = append(blocks, f.completeSquare()...)
		default:
			blocks = append(blocks, f.complexResidues()...)
		}
		pair(tex.Sum(f.fractions()...), f.modes("t"))
	}
	blocks = append(blocks, paragraph("Term by term, from the table of transforms:"), formula(pairs...))
	if v.delay != nil {
		blocks = append(blocks, paragraph("The delay moves the whole signal $%[1]s$ s later: $t$ becomes $t - %[1]s$, and the signal is zero until then.", tex.Exact(v.delay)))
	}
	return blocks
}

// completeSquare writes the fraction of a complex pair as the transforms of a damped cosine and sine.
func (f fractionFamily) completeSquare() []working.Block {
	decay, frequency := f.parts(f.pole.At, -1, 1)
	if decay == "0" {
		return nil
	}
	shifted := tex.Sum("s", decay)
	square := tex.F(`\left(%s\right)^{2} + %s^{2}`, shifted, frequency)
	if slices.Contains([]byte(frequency), '\\') {
		square = tex.F(`\left(%s\right)^{2} + \left(%s\right)^{2}`, shifted, frequency)
	}
	a, b := f.parts(f.pole.Residues[0], 2, -2)
	return []working.Block{
		paragraph("Complete the square in $%s$, and arrange the numerator to match the transforms of a damped cosine and sine:", f.denominator(1)),
		formula(f.fraction(1) + " = " + tex.Sum(tex.Times(a, tex.Frac(shifted, square)), tex.Times(b, tex.F(`\frac{%s}{%s}`, frequency, square)))),
	}
}

// complexResidues splits a repeated pair between its two poles, since tables seldom list its transform.
func (f fractionFamily) complexResidues() []working.Block {
	m := len(f.numerators)
	covered := tex.F(`\left(s - p\right)^{%d} Q(s)`, m)
	var lines []working.Math
	for order := range m {
		lines = append(lines, tex.F(`B_{%d} &= %s\left[%s\right]_{s = p} = %s`, m-order, derivativeOperator(order), covered, f.number(f.pole.Residues[m-1-order])))
	}
	return []working.Block{
		paragraph(`The repeated pair is easiest in complex form. Call its fractions $Q(s)$, and let $p = \sigma + j\omega = %s$. `+
			`Then $Q(s)$ is the sum of the terms $B_k/(s - p)^k$ and their conjugates, where`, f.number(f.pole.At)),
		formula(lines...),
		paragraph("Each term and its conjugate together invert to"),
		formula(`\frac{2 t^{k-1}}{(k-1)!} e^{\sigma t}\left(\operatorname{Re} B_k \cos \omega t - \operatorname{Im} B_k \sin \omega t\right)`),
	}
}
