package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// roundingDust is the share of a number below which a companion to it is taken for a rounded zero.
const roundingDust = 1e-11

// transformMath writes a transform in factors.
func transformMath(f poly.Ratio) working.Math { return tex.Transfer(lti.New(f.Num(), f.Den()), "s") }

// fractionFamily is the partial fractions of one real pole, or of one complex pair.
type fractionFamily struct {
	pole       response.Pole // the upper one of a pair
	factor     poly.Poly
	numerators []poly.Poly // by rising power of factor
	exact      bool
}

// families lists the real poles and then the pairs. A quadratic with real roots is split, as it is by hand.
func (v inversion) families() []fractionFamily {
	var reals, pairs []fractionFamily
	rounded := func(x response.Number) *big.Rat { return new(big.Rat).SetFloat64(real(x.Complex())) }
	for _, g := range v.Groups {
		switch whole := (fractionFamily{g.Poles[0], g.Factor, g.Numerators, g.Exact}); {
		case whole.oscillates():
			pairs = append(pairs, whole)
		case len(g.Poles) == 1:
			reals = append(reals, whole)
		default:
			for _, p := range g.Poles {
				f := fractionFamily{pole: p, factor: poly.Ints(1, 0).Sub(poly.New(rounded(p.At)))}
				for _, r := range p.Residues {
					f.numerators = append(f.numerators, poly.New(rounded(r)))
				}
				reals = append(reals, f)
			}
		}
	}
	return append(reals, pairs...)
}

func (f fractionFamily) oscillates() bool { return imag(f.pole.At.Complex()) != 0 }

// number writes x in closed form where the family is exact and that is short.
func (f fractionFamily) number(x response.Number) working.Math {
	if f.exact {
		if closed := tex.Surd(poly.Surd(x)); closed != "" {
			return closed
		}
	}
	return tex.Complex(x.Complex())
}

// parts writes k times the real part and l times the imaginary part of a number of a complex pair.
func (f fractionFamily) parts(x response.Number, k, l int64) (re, im working.Math) {
	re = f.number(response.Number{A: new(big.Rat).Mul(x.A, big.NewRat(k, 1)), B: new(big.Rat), D: x.D})
	im = f.number(response.Number{A: new(big.Rat), B: new(big.Rat).Mul(x.B, big.NewRat(l, 1)), D: new(big.Int).Neg(x.D)})
	if z := x.Complex(); !f.exact && math.Abs(real(z)) < roundingDust*math.Abs(imag(z)) {
		re = "0"
	} else if !f.exact && math.Abs(imag(z)) < roundingDust*math.Abs(real(z)) {
		im = "0"
	}
	return re, im
}

func (f fractionFamily) style() tex.Style {
	if f.exact {
		return tex.Short
	}
	return tex.Rounded
}

// base writes the factor to a power, in brackets if it is a sum.
func (f fractionFamily) base(power int) working.Math {
	return tex.Power(tex.Paren(f.style().Poly(f.factor, "s")), power)
}

// denominator writes the factor to a power, with no needless brackets.
func (f fractionFamily) denominator(power int) working.Math {
	if power == 1 {
		return f.style().Poly(f.factor, "s")
	}
	return f.base(power)
}

// numerator returns the numerator over factor^power, without rounding dust.
func (f fractionFamily) numerator(power int) poly.Poly {
	n := f.numerators[power-1]
	slope, offset := math.Abs(poly.Float(n.Coeff(1)))*cmplx.Abs(f.pole.At.Complex()), math.Abs(poly.Float(n.Coeff(0)))
	switch {
	case !f.exact && slope < roundingDust*offset:
		return poly.New(n.Coeff(0))
	case !f.exact && offset < roundingDust*slope:
		return poly.Monomial(n.Coeff(1), 1)
	}
	return n
}

// fraction writes the term over factor^power, with its sign in front and no fraction inside it: -(s - 1)/(3(s² + s + 1)).
func (f fractionFamily) fraction(power int) working.Math {
	n, sign := f.numerator(power), working.Math("")
	if n.IsZero() {
		return "0"
	}
	if n.Lead().Sign() < 0 {
		n, sign = n.Neg(), "-"
	}
	top := f.style().Poly(n, "s")
	if !strings.Contains(string(top), `\frac`) {
		return sign + tex.Frac(top, f.denominator(power))
	}
	if whole := poly.New(append([]*big.Rat{big.NewRat(1, 1)}, n.Coeffs()...)...).Primitive(); whole.Bits() <= 17 {
		return sign + tex.Frac(tex.Poly(n.Scale(whole.Lead()), "s"), tex.Times(tex.Rat(whole.Lead()), f.base(power)))
	}
	return sign + tex.Frac(tex.Rounded.Poly(n, "s"), f.denominator(power))
}

// fractions writes the family's terms, highest power first.
func (f fractionFamily) fractions() []working.Math {
	var terms []working.Math
	for power := len(f.numerators); power > 0; power-- {
		terms = append(terms, f.fraction(power))
	}
	return terms
}

func (v inversion) expansionMath() working.Math {
	terms := []working.Math{tex.Poly(v.Direct, "s")}
	for _, f := range v.families() {
		terms = append(terms, f.fractions()...)
	}
	return tex.Sum(terms...)
}

// mode writes the term of the inverse that has t^power in it.
func (f fractionFamily) mode(power int, t working.Math) working.Math {
	rate := f.factor.Coeff(f.factor.Degree() - 1)
	rate.Mul(rate, big.NewRat(-1, int64(f.factor.Degree())))
	envelope := tex.Power(t, power)
	if exponent := f.style()(rate); strings.Contains(string(exponent), `\frac`) {
		envelope += tex.F(" e^{%s/%v}", tex.Times(tex.F("%v", rate.Num()), t), rate.Denom())
	} else if exponent != "0" {
		envelope += tex.F(" e^{%s}", tex.Times(exponent, t))
	}
	envelope = working.Math(strings.TrimSpace(string(envelope)))
	if !f.oscillates() {
		return tex.Times(f.number(f.pole.Amplitude(power)), envelope)
	}
	_, frequency := f.parts(f.pole.At, 1, 1)
	angle := tex.Times(frequency, t)
	if t != "t" && frequency != "1" || strings.Contains(string(frequency), `\`) {
		angle = `\left(` + angle + `\right)`
	}
	a, b := f.parts(f.pole.Amplitude(power), 2, -2)
	cosine, sine := `\cos `+angle, `\sin `+angle
	if a == "0" || b == "0" || envelope == "" {
		return tex.Sum(tex.Times(a, envelope+" "+cosine), tex.Times(b, envelope+" "+sine))
	}
	sign := working.Math("")
	if a[0] == '-' {
		sign = "-"
		a, b = f.parts(f.pole.Amplitude(power), -2, 2)
	}
	return sign + envelope + tex.Paren(tex.Sum(tex.Times(a, cosine), tex.Times(b, sine)))
}

// modes writes the family's part of the inverse, highest power of t first.
func (f fractionFamily) modes(t working.Math) working.Math {
	var terms []working.Math
	for power := range slices.Backward(f.numerators) {
		terms = append(terms, f.mode(power, t))
	}
	return tex.Sum(terms...)
}

// impulses writes the inverse of the polynomial part.
func (v inversion) impulses(t working.Math) working.Math {
	var terms []working.Math
	for n := v.Direct.Degree(); n >= 0; n-- {
		order := working.Math(strings.Repeat("'", n))
		if n > 2 {
			order = tex.F("^{(%d)}", n)
		}
		terms = append(terms, tex.Times(tex.Rat(v.Direct.Coeff(n)), tex.F(`\delta%s(%s)`, order, t)))
	}
	return tex.Sum(terms...)
}

// signalMath writes the inverse transform, with its delay.
func (v inversion) signalMath() working.Math {
	t, factor := working.Math("t"), working.Math("t")
	if v.delay != nil {
		t = "t - " + tex.Exact(v.delay)
		factor = tex.Paren(t)
	}
	var terms []working.Math
	for _, f := range v.families() {
		terms = append(terms, f.modes(factor))
	}
	smooth := tex.Sum(terms...)
	if v.delay != nil {
		smooth = tex.Times(smooth, tex.F("u(%s)", t))
	}
	return tex.Sum(v.impulses(t), smooth)
}
