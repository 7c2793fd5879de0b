package kinds

import (
	"math"
	"math/big"
	"strings"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// How the kinds of this chapter write a frequency response.

// inOmega writes a polynomial in ω².
func inOmega(p poly.Poly) working.Math { return inDecimals(p.Compose(poly.Ints(1, 0, 0)), `\omega`) }

// inDecimals writes a polynomial exactly unless that takes fractions, which are hard to read inside another.
func inDecimals(p poly.Poly, variable working.Math) working.Math {
	if exact := tex.Poly(p, variable); !strings.Contains(string(exact), `\frac`) {
		return exact
	}
	return tex.Rounded.Poly(p, variable)
}

// unitGainFormula equates the squared sizes of a loop's denominator and numerator.
func unitGainFormula(loop lti.TransferFunction) working.Block {
	scale := new(big.Rat).Inv(loop.Den.Lead()) // as the loop is printed
	side := func(p poly.Poly) working.Math { return inOmega(frequency.SquaredMagnitude(p.Scale(scale))) }
	return formula(side(loop.Den) + " = " + side(loop.Num))
}

// omegaEquation writes p = 0 for a polynomial in ω², without roots at 0, in whole numbers where they are short.
func omegaEquation(p poly.Poly) working.Math {
	_, p = p.SplitOrigin()
	if p = p.Monic(); p.Primitive().Bits() <= 14 {
		p = p.Primitive()
	}
	return inOmega(p) + " = 0"
}

// rationalSquare returns ω² for a frequency whose square is a rational root of p.
func rationalSquare(p poly.Poly, w float64) (*big.Rat, bool) {
	for _, root := range p.PositiveRoots() {
		if math.Abs(math.Sqrt(root.Float())-w) <= 1e-15*w && !math.IsInf(w, 1) {
			return root.Rat()
		}
	}
	return nil, false
}

// closedFrequency is the short closed form of a frequency whose square is a root of p, or empty if it has none.
func closedFrequency(p poly.Poly, w float64) working.Math {
	if square, ok := rationalSquare(p, w); ok {
		return tex.Surd(poly.Sqrt(square))
	}
	return ""
}

// rectangularForm splits L(jω), which has no delay, into its real and imaginary parts.
func rectangularForm(loop lti.TransferFunction) []working.Block {
	re, im := frequency.Rectangular(loop)
	size := frequency.SquaredMagnitude(loop.Den).Compose(poly.Ints(1, 0, 0))
	part := func(p poly.Poly, odd int) working.Math {
		if p.IsZero() {
			return "0"
		}
		above, num := p.Compose(poly.Ints(1, 0, 0)).SplitOrigin()
		below, den := size.SplitOrigin()
		shared := min(above+odd, below)
		times := func(q poly.Poly, n int) working.Math {
			return inDecimals(q.Mul(poly.Monomial(big.NewRat(1, 1), n-shared)), `\omega`)
		}
		return tex.Frac(times(num, above+odd), times(den, below))
	}
	return []working.Block{
		paragraph(`Put $s = j\omega$, and multiply above and below by the conjugate of the denominator:`),
		formula(`\operatorname{Re} L(j\omega) &= `+part(re, 0), `\operatorname{Im} L(j\omega) &= `+part(im, 1)),
	}
}

// loopDefinition writes L(s) as the question gives it.
func (s System) loopDefinition() working.Math {
	product := s.GMath
	if s.HMath != "" {
		product = tex.Paren(product) + ` \cdot ` + tex.Paren(s.HMath)
	}
	if s.Positive {
		product = "-" + tex.Paren(product)
	}
	return tex.F("L(s) = %s = %s", s.loopName(), product)
}

// cancellation says what becomes of a factor that a loop's numerator and denominator share.
func cancellation(loop lti.TransferFunction) []working.Block {
	common := loop.Num.GCD(loop.Den)
	if common.Degree() < 1 {
		return nil
	}
	return []working.Block{paragraph("The factor $%s$ is common to the numerator and the denominator. It cancels in the frequency response, "+
		"but its roots stay as poles of the closed loop.", tex.Factored(common, "s"))}
}

// illPosed warns of a loop whose gain tends to -1, so that its characteristic equation loses a root.
func illPosed(loop lti.TransferFunction) []working.Block {
	if loop.HasDelay() || loop.Characteristic().Degree() >= loop.Den.Degree() {
		return nil
	}
	return []working.Block{paragraph("The loop gain tends to $-1$ at high frequency, so a closed-loop pole has gone to infinity. " +
		"The verdict is on the finite poles; such a loop could not be built.")}
}

// bodeFactor writes a factor in time-constant form, without its power.
func bodeFactor(f frequency.Factor) working.Math {
	if imag(f.Root) == 0 {
		return tex.Sum("1", tex.Times(tex.Float(-1/real(f.Root)), "s"))
	}
	return tex.Sum("1", tex.Times(tex.Float(2*f.Damping()/f.Corner()), "s"), tex.Times(tex.Float(1/(f.Corner()*f.Corner())), "s^{2}"))
}

// bodeProduct stacks a gain, a power of a variable and each factor's formula, as their powers place them.
func bodeProduct(b frequency.Bode, gain, variable, last working.Math, write func(frequency.Factor) working.Math) working.Math {
	num, den := tex.Power(variable, max(-b.Type, 0)), tex.Power(variable, max(b.Type, 0))
	for _, f := range b.Factors {
		if f.Power > 0 {
			num += tex.Power(write(f), f.Power)
		} else {
			den += tex.Power(write(f), -f.Power)
		}
	}
	if den == "" {
		den = "1"
	}
	return tex.Frac(tex.Times(gain, num+last), den)
}

func timeConstantForm(b frequency.Bode) working.Math {
	var delay working.Math
	if b.Delay > 0 {
		delay = tex.F("e^{%s}", tex.Times(tex.Float(-b.Delay), "s"))
	}
	return bodeProduct(b, tex.Float(b.Gain), "s", delay, func(f frequency.Factor) working.Math { return tex.Paren(bodeFactor(f)) })
}

// bodeParts writes the real and imaginary parts of a factor at s = jω.
func bodeParts(f frequency.Factor) (re, im working.Math) {
	im = tex.Times(tex.Float(math.Abs(f.Damping())/f.Corner()), `\omega`)
	if imag(f.Root) == 0 {
		return "1", im
	}
	return "1 - " + tex.Times(tex.Float(1/(f.Corner()*f.Corner())), `\omega^{2}`), tex.Times(tex.Float(2*math.Abs(f.Damping())/f.Corner()), `\omega`)
}

func gainFormula(b frequency.Bode) working.Math {
	return bodeProduct(b, tex.Float(math.Abs(b.Gain)), `\omega `, "", func(f frequency.Factor) working.Math {
		re, im := bodeParts(f)
		square := func(m working.Math) working.Math {
			if m == "1" {
				return m
			}
			if m == `\omega` {
				return `\omega^{2}`
			}
			return `\left(` + m + `\right)^{2}`
		}
		if im == "0" {
			return `{\left|` + re + `\right|}`
		}
		root := tex.F(`\sqrt{%s + %s}`, square(re), square(im))
		if f.Power != 1 && f.Power != -1 {
			return `\left(` + root + `\right)`
		}
		return root
	})
}

// phaseTerms lists the parts of the phase: the constant ones, then each factor's as write gives its size, then the delay's.
func phaseTerms(b frequency.Bode, write func(frequency.Factor) working.Math, delay working.Math) working.Math {
	var terms []working.Math
	if b.Gain < 0 {
		terms = append(terms, tex.Angle(-180))
	}
	if b.Type != 0 {
		terms = append(terms, tex.Angle(float64(-90*b.Type)))
	}
	for _, f := range b.Factors {
		power := f.Power
		if real(f.Root) > 0 {
			power = -power
		}
		terms = append(terms, tex.Times(tex.F("%d", power), write(f)))
	}
	if b.Delay > 0 {
		terms = append(terms, "-"+delay)
	}
	return tex.Sum(terms...)
}

func phaseFormula(b frequency.Bode) working.Math {
	return phaseTerms(b, func(f frequency.Factor) working.Math {
		switch re, im := bodeParts(f); {
		case im == "0":
			return tex.F(`\angle\left(%s\right)`, re)
		case re == "1":
			return tex.F(`\tan^{-1}\left(%s\right)`, im)
		default:
			return tex.F(`\tan^{-1}\frac{%s}{%s}`, im, re)
		}
	}, tex.Angle(inDegrees(b.Delay))+`\,\omega`)
}

// phaseSum writes the phase at one frequency, term by term.
func phaseSum(b frequency.Bode, w float64) working.Math {
	return phaseTerms(b, func(f frequency.Factor) working.Math {
		_, angle := frequency.Bode{Gain: 1, Factors: []frequency.Factor{{Root: f.Root, Power: 1}}}.At(w)
		return tex.Angle(math.Abs(angle))
	}, tex.Angle(inDegrees(b.Delay*w)))
}
