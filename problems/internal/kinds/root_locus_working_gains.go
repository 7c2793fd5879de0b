package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/locus"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// The steps that go beyond the sketch: the circle, and the gain at a point or for a damping ratio.

func (r *rootLocus) circleSteps(asked Asked) []working.Block {
	wanted := asked.Any("circle_centre", "circle_radius")
	if !r.round && !wanted {
		return nil
	}
	curve := r.Curve()
	blocks := []working.Block{step("The circle"),
		paragraph(`Put $s = \sigma + j\omega$. On the locus $K = -D(s)/N(s)$ is real, so the imaginary part of $D(s)$ times the conjugate of $N(s)$ is zero.`)}
	if max(r.Num.Degree(), r.Den.Degree()) <= 2 {
		blocks = append(blocks, formula("D(s) &= "+locusParts(r.Den), "N(s) &= "+locusParts(r.Num)))
	}
	if _, constant := curve.Constant(); constant {
		return append(blocks, paragraph(`That holds only for $\omega = 0$, so the locus never leaves the real axis.`), result("There is no circle."))
	}
	if terms, _ := curve.Size(); !r.round && terms > 12 {
		return append(blocks, paragraph(`A circle would be a factor $(\sigma - c)^2 + \omega^2 - r^2$ of that imaginary part, meeting the real axis at two roots of $dK/ds$. `+
			"Trying each pair of those roots finds no one circle that carries the locus."), result("There is no centre and no radius."))
	}
	curve = curve.Scale(new(big.Rat).Inv(curve.Terms()[0].Coeff))
	blocks = append(blocks, paragraph(`That imaginary part has the factor $\omega$, which stands for the real axis. Dividing by it, and by a constant, leaves`),
		formula(locusInPlane(curve)+" = 0"))
	if !r.round {
		return append(blocks, result("There is no centre and no radius: %s.", locusNoCircle))
	}
	offset := poly.New(big.NewRat(1, 1), new(big.Rat).Neg(r.circle.Centre))
	circle := offset.Pow(2).Sub(poly.New(r.circle.RadiusSquared)).In("σ").Add(poly.Symbol("ω").Pow(2))
	if rest, _ := curve.Quo(circle); len(rest.Symbols()) > 0 {
		blocks = append(blocks, paragraph("This is the product of two factors, and any other complex part of the locus lies on the second:"),
			formula(tex.F("%s%s = 0", tex.Paren(locusInPlane(circle)), tex.Paren(locusInPlane(rest)))))
	}
	blocks = append(blocks, paragraph(`Completing the square in $\sigma$ gives the equation of a circle:`),
		formula(tex.F(`%s^2 + \omega^2 = %s`, tex.Paren(tex.Poly(offset, `\sigma`)), tex.Rat(r.circle.RadiusSquared))))
	return append(blocks, boxedIf(wanted, "The circle has its centre at $%s$ and a radius of %s.", tex.Value(r.circle.Centre), r.radius().Shown()))
}

// locusParts writes a polynomial of degree two or less at σ + jω.
func locusParts(p poly.Poly) working.Math {
	re := p.In("σ").Sub(poly.Symbol("ω").Pow(2).Scale(p.Coeff(2)))
	slope := tex.Poly(p.Derivative(), `\sigma`)
	if p.Degree() < 2 {
		return tex.Sum(locusInPlane(re), tex.Times(slope, `j\omega`))
	}
	return tex.F(`%s + j\omega\left(%s\right)`, locusInPlane(re), slope)
}

// locusInPlane writes a polynomial in σ and ω term by term, by falling degree.
func locusInPlane(m poly.Multi) working.Math {
	terms := m.Terms()
	degree := func(t poly.Term) (n int) {
		for _, p := range t.Powers {
			n += p.N
		}
		return n
	}
	slices.Reverse(terms)
	slices.SortStableFunc(terms, func(a, b poly.Term) int { return degree(b) - degree(a) })
	var written []working.Math
	for _, t := range terms {
		var symbols working.Math
		for _, p := range t.Powers {
			symbols += tex.Power(tex.Symbol(p.Symbol), p.N)
		}
		written = append(written, tex.Times(tex.Rat(t.Coeff), symbols))
	}
	return tex.Sum(written...)
}

// magnitudeCondition works out the gain at a point from its distances to the poles and zeros.
func (r *rootLocus) magnitudeCondition(at complex128) working.Math {
	product := func(lengths []working.Math, roots []poly.Root) working.Math {
		for _, root := range slices.Backward(roots) {
			lengths = append(lengths, locusLength(root, at))
		}
		if len(lengths) == 0 {
			return "1"
		}
		return tex.Join(lengths, ` \times `)
	}
	var constant []working.Math
	symbols := working.Math(`\frac{\prod |s - p_i|}{\prod |s - z_i|}`)
	if scale := tex.Float(math.Abs(poly.Float(r.Scale()))); scale != "1" {
		constant, symbols = []working.Math{scale}, tex.F(`\frac{\prod |s - p_i|}{%s \prod |s - z_i|}`, scale)
	} else if len(r.Zeros) == 0 {
		symbols = `\prod |s - p_i|`
	}
	return tex.F(`K = %s = %s = %s`, symbols, tex.Frac(product(nil, r.Poles), product(constant, r.Zeros)), tex.Float(cmplx.Abs(r.GainAt(at))))
}

func (r *rootLocus) pointSteps(asked Asked) []working.Block {
	if !asked.Any("gain_at_point") {
		return nil
	}
	zeros, poles := locus.AngleSum(r.Zeros, r.point), locus.AngleSum(r.Poles, r.point)
	parity := "an odd multiple of $180^\\circ$"
	if r.Phase() == 0 {
		parity = "a multiple of $360^\\circ$"
	}
	verdict := paragraph("This is %s, so the point is on the locus. The magnitude condition, $|K L(s)| = 1$, gives its gain:", parity)
	if miss := r.pointMiss(); miss >= 0.005 {
		verdict = paragraph("This is $%s$ away from %s, so the point is near the locus but not exactly on it. "+
			"The magnitude condition, $|K L(s)| = 1$, gives the gain that brings a root close to it:", locusAngle(miss), parity)
	}
	return []working.Block{
		step("Gain at the point"),
		paragraph("First check the angle condition, with the vectors to $s = %s$ from the poles ($\\theta_p$) and the zeros ($\\theta_z$).", r.pointMath),
		r.vectorTable(r.point, true),
		formula(tex.F(`\sum\theta_z - \sum\theta_p = %s - %s = %s`, locusAngle(zeros), tex.Paren(locusAngle(poles)), locusAngle(zeros-poles))),
		verdict, formula(r.magnitudeCondition(r.point)),
		result("Gain at $s = %s$: $K = %s$", r.pointMath, tex.Float(r.pointGain())),
	}
}

func (r *rootLocus) zetaSteps(asked Asked) []working.Block {
	if !asked.Any("gain_for_zeta") {
		return nil
	}
	blocks := []working.Block{step(`Gain for $\zeta = %s$`, r.zetaMath)}
	d := r.damping
	if imag(d.Direction) == 0 {
		blocks = append(blocks, paragraph("A critically damped pair is a repeated root on the negative real axis, so it lies at a break point."))
	} else {
		blocks = append(blocks, paragraph(`Poles with this damping ratio lie on the line at $\cos^{-1}\zeta = %s$ to the negative real axis, where $s = %s$ with $x > 0$. `+
			"The locus can meet the line only where $K = -D(s)/N(s)$ is real.", locusAngle(inDegrees(math.Acos(r.zeta()))), tex.Times(tex.Complex(d.Direction), "x")))
		if max(r.Num.Degree(), r.Den.Degree()) <= 6 {
			blocks = append(blocks, formula("D(s) &= "+locusAlong(r.Den, d.Direction), "N(s) &= "+locusAlong(r.Num, d.Direction)))
		}
		blocks = append(blocks, r.dampingRoots())
	}
	for _, c := range d.Rejected {
		blocks = append(blocks, paragraph("At $s = %s$ the gain is $%s$, so that point is rejected.", tex.Complex(c.At), tex.Float(c.Gain)))
	}
	for _, c := range d.Crossings {
		blocks = append(blocks, paragraph("At $s = %s$ the angle condition holds, and the magnitude condition gives", tex.Complex(c.At)), formula(r.magnitudeCondition(c.At)))
		if roots := r.loop().Scale(shortDecimal(c.Gain)).Characteristic().Roots(); len(roots) > 2 && imag(c.At) != 0 {
			blocks = append(blocks, paragraph("The closed-loop poles are then %s.", tex.Roots(roots)))
		}
	}
	return append(blocks, result(`For $\zeta = %s$, the gain is %s.`, r.zetaMath, locusShown(r.zetaKey())))
}

// locusAlong writes p at s = x·direction, by its real and imaginary parts.
func locusAlong(p poly.Poly, direction complex128) working.Math {
	var re, im []working.Math
	power := complex128(1)
	for n := range p.Degree() + 1 {
		c := withoutNoise(power) * complex(poly.Float(p.Coeff(n)), 0)
		re, im = append(re, tex.Times(tex.Float(real(c)), tex.Power("x", n))), append(im, tex.Times(tex.Float(imag(c)), tex.Power("x", n)))
		power *= direction
	}
	slices.Reverse(re)
	slices.Reverse(im)
	if tex.Sum(im...) == "0" {
		return tex.Sum(re...)
	}
	return tex.Sum(tex.Sum(re...), tex.F(`j\left(%s\right)`, tex.Sum(im...)))
}

// dampingRoots solves the condition for the gain to be real on the damping line.
func (r *rootLocus) dampingRoots() working.Block {
	condition := r.damping.Condition
	switch {
	case condition.IsZero():
		return paragraph("The gain is real all along the line, but never positive.")
	case condition.Degree() == 0:
		return paragraph("The gain is not real for any $x > 0$.")
	}
	var roots []working.Prose
	for _, x := range condition.PositiveRoots() {
		roots = append(roots, tex.P("$x = %s$", tex.Real(x)))
	}
	style := tex.Short
	if condition.Primitive().Bits() > 20 {
		style = tex.Rounded
	}
	text := tex.P("Setting the imaginary part of $K$ to zero leaves $%s = 0$, ", style.Poly(handSized(condition), "x"))
	if len(roots) == 0 {
		return working.Paragraph{Text: text + "which has no positive root."}
	}
	return working.Paragraph{Text: text + "so " + tex.Join(roots, " or ") + "."}
}
