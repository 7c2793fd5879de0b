package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/discrete"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// pulseSteps finds the pulse transfer function as it is done by hand: partial fractions, then a table of transforms.
func (p *discreteProblem) pulseSteps(asked Asked) []working.Block {
	name := map[working.Math]working.Math{"G(z)": "G(s)", "GH(z)": "G(s)H(s)", "T(z)": "T(s)"}[p.pulseName()]
	signal, intro, factor := p.plant.Num.Over(p.plant.Den), working.Prose(""), working.Math("")
	if p.system.HMath != "" {
		intro = "No sampler stands between $G$ and $H$, so their product is transformed as one. "
	}
	if p.hold == discrete.ZeroOrder {
		intro += "The hold turns each sample into a step, less the same step one period later. So"
		signal, name, factor = signal.Div(poly.Ints(1, 0).Ratio()), tex.Frac(name, "s"), `\left(1 - z^{-1}\right)`
	} else {
		intro += "With no hold, the pulse transfer function is the $z$-transform of the sampled impulse response:"
	}
	blocks := []working.Block{step("Pulse transfer function"), working.Paragraph{Text: intro},
		formula(tex.F(`%s = %s\mathcal{Z}\left\{%s\right\}`, p.pulseName(), factor, name))}
	var outside []working.Math
	if p.hold == discrete.ZeroOrder {
		outside = append(outside, `(z - 1)/z`)
	}
	if p.hasGain {
		outside = append(outside, "K")
	}
	if p.plant.HasDelay() {
		periods := int(new(big.Rat).Quo(p.plant.Delay, p.period).Num().Int64())
		outside = append(outside, tex.F("z^{-%d}", periods))
		blocks = append(blocks, paragraph("The delay is %s, which is a factor $z^{-%d}$.", tex.Count(periods, "period", "periods"), periods))
	}
	blocks = append(blocks, p.transformSteps(signal)...)
	text := working.Prose("Add the last column over a common denominator")
	if len(outside) > 0 {
		var factors []working.Prose
		for _, f := range outside {
			factors = append(factors, f.Inline())
		}
		text += ", and multiply by " + tex.And(factors)
	}
	text += "."
	if common := p.plant.Num.GCD(p.plant.Den); common.Degree() > 0 {
		text += tex.P(" The plant's common factor $%s$ has left no trace in the terms, but its mode is still there, so its image is put back above and below.", tex.Poly(common, "s"))
	}
	blocks = append(blocks, working.Paragraph{Text: text})
	if asked.Any("pulse") {
		return append(blocks, result("$%s = %s$", p.pulseName(), p.pulseForm()))
	}
	return append(blocks, formula(p.pulseName()+" = "+p.pulseForm()))
}

func (p *discreteProblem) numeratorForm() working.Math {
	num := p.style().Poly(p.sampled.Num, "z")
	if p.hasGain {
		return tex.Times("K", num)
	}
	return num
}

// pulseForm writes a sampled plant over the factors of its denominator.
func (p *discreteProblem) pulseForm() working.Math {
	style, factors := p.style(), p.sampled.Factors
	if len(factors) == 1 && factors[0].Power == 1 {
		return tex.Frac(p.numeratorForm(), style.Poly(p.sampled.Den, "z"))
	}
	var den working.Math
	for _, f := range factors {
		den += tex.Power(tex.Paren(style.Poly(f.Poly, "z")), f.Power)
	}
	return tex.Frac(p.numeratorForm(), den)
}

// transformSteps tabulates each partial fraction with its signal and the transform of that signal's samples.
func (p *discreteProblem) transformSteps(signal poly.Ratio) []working.Block {
	written := tex.Frac(tex.Factored(signal.Num(), "s"), tex.Factored(signal.Den(), "s"))
	expansion, err := response.Expand(signal)
	if err != nil {
		return []working.Block{paragraph("Sample the inverse transform of $%s$ at $t = kT$, and sum the series in $z^{-k}$.", written)}
	}
	table, period := working.Table{Header: []working.Prose{"Partial fraction", "Signal", "$z$-transform of its samples"}}, poly.Float(p.period)
	for _, mode := range expansion.Modes() {
		if imag(mode.Pole) < 0 || mode.Coefficient == 0 {
			continue
		}
		residue := mode.Coefficient * complex(math.Gamma(float64(mode.Power+1)), 0)
		image := cmplx.Exp(mode.Pole * complex(period, 0))
		top := discretePowerTransform(mode.Coefficient*complex(math.Pow(period, float64(mode.Power)), 0), image, mode.Power)
		pair := imag(mode.Pole) != 0
		table.Rows = append(table.Rows, []working.Prose{
			discreteFraction([]complex128{residue}, mode.Pole, pair, mode.Power+1, "s", p.style()).Inline(),
			discreteSignal(mode).Inline(),
			discreteFraction(top, image, pair, mode.Power+1, "z", p.style()).Inline(),
		})
	}
	apart := ""
	if p.hasGain {
		apart = ", apart from the factor $K$,"
	}
	return []working.Block{
		paragraph("The function to transform%s is", apart), formula(written),
		paragraph("Split it into partial fractions, and transform each with $T = %s$ s. A pole at $s = p$ gives one at $z = e^{pT}$.", tex.Exact(p.period)),
		table,
	}
}

// discretePowerTransform returns the numerator, highest power first, of the z-transform of c·kⁿ·aᵏ over (z - a)ⁿ⁺¹.
// Multiplying a sequence by k applies -z·d/dz to its transform.
func discretePowerTransform(c, a complex128, n int) []complex128 {
	top := []complex128{c, 0}
	for below := 1; below <= n; below++ {
		next := make([]complex128, len(top)+1)
		for i, coefficient := range top {
			power := complex(float64(len(top)-1-i), 0)
			next[i] += (complex(float64(below), 0) - power) * coefficient
			next[i+1] += a * power * coefficient
		}
		top = next
	}
	return top
}

// discreteFraction writes top/(x - pole)^power. For one of a pair it adds the conjugate, which makes it real.
func discreteFraction(top []complex128, pole complex128, pair bool, power int, variable working.Math, style tex.Style) working.Math {
	factor := []complex128{1, -pole}
	if pair {
		factor = []complex128{1, -pole - cmplx.Conj(pole), pole * cmplx.Conj(pole)}
		for range power {
			top = append(slices.Clone(top), 0)
			for i := len(top) - 1; i > 0; i-- {
				top[i] -= cmplx.Conj(pole) * top[i-1]
			}
		}
	}
	write := func(coeffs []complex128, scale float64) working.Math {
		rats := make([]*big.Rat, len(coeffs))
		for i, c := range coeffs {
			rats[i] = shortDecimal(scale * real(withoutNoise(c)))
		}
		return style.Poly(poly.New(rats...), variable)
	}
	scale, below := 1.0, write(factor, 1)
	if pair {
		scale = 2
	}
	if power > 1 {
		below = tex.Power(tex.Paren(below), power)
	}
	return tex.Frac(write(top, scale), below)
}

// discreteSignal writes a mode in time, with its conjugate if it has one.
func discreteSignal(mode response.Mode) working.Math {
	envelope := tex.Power("t", mode.Power)
	if rate := real(mode.Pole); rate != 0 {
		envelope += tex.F("e^{%s}", tex.Times(tex.Float(rate), "t"))
	}
	c := withoutNoise(mode.Coefficient)
	if imag(mode.Pole) == 0 {
		return tex.Times(tex.Float(real(c)), envelope)
	}
	angle := tex.Times(tex.Float(imag(mode.Pole)), "t")
	cos, sin := tex.Float(2*real(c)), tex.Float(-2*imag(c))
	if cos != "0" && sin != "0" && envelope != "" {
		return envelope + tex.Paren(tex.Sum(tex.Times(cos, `\cos `+angle), tex.Times(sin, `\sin `+angle)))
	}
	return tex.Sum(tex.Times(cos, envelope+`\cos `+angle), tex.Times(sin, envelope+`\sin `+angle))
}
