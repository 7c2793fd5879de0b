package locus

import (
	"math/big"

	"github.com/polemark/polemark/analysis/poly"
)

// Circle is a circle with its centre on the real axis.
type Circle struct{ Centre, RadiusSquared *big.Rat }

// Curve returns the polynomial in "σ" and "ω" that is zero where L(σ + jω) is real and ω is not zero:
// the imaginary part of D·conj N, divided by ω. The complex part of the locus lies on this curve.
func (l Locus) Curve() poly.Multi {
	_, im := l.product(poly.Symbol("σ"), poly.Symbol("ω").Pow(2))
	return im
}

// Circle returns the circle, centred on the real axis, that holds an arc of the locus, if there is just one.
// With at most two poles and two zeros, it holds all of the locus that is not real.
func (l Locus) Circle() (Circle, bool) {
	// Reflection in such a circle leaves L as it is, which pairs off the roots at every gain.
	if max(l.Num.Degree(), l.Den.Degree())%2 == 1 {
		return Circle{}, false
	}
	var found []Circle
	for _, diameter := range rationalQuadratics(l.Slope()) {
		// On the circle over the roots of this quadratic, ω² is minus its value at σ.
		height := diameter.Neg()
		re, im := l.product(poly.Symbol("σ"), height.In("σ"))
		if realPart, _ := re.Poly("σ"); im.IsZero() && len(poly.Positive(realPart.Neg()).Intersect(poly.Positive(height))) > 0 {
			centre := new(big.Rat).Mul(diameter.Coeff(1), big.NewRat(-1, 2))
			found = append(found, Circle{centre, height.Eval(centre)})
		}
	}
	if len(found) != 1 {
		return Circle{}, false
	}
	return found[0], true
}

// rationalQuadratics returns the monic rational quadratics with distinct roots that divide p.
// A circle of the locus meets the real axis at two roots of dK/ds, so those of the slope hold every candidate.
func rationalQuadratics(p poly.Poly) []poly.Poly {
	var linear, quadratics []poly.Poly
	for _, f := range p.Factors() {
		switch f.Poly.Degree() {
		case 1:
			for _, other := range linear {
				quadratics = append(quadratics, f.Poly.Mul(other))
			}
			linear = append(linear, f.Poly)
		case 2:
			quadratics = append(quadratics, f.Poly)
		}
	}
	return quadratics
}
