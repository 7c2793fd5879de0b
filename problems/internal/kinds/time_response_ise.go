package kinds

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// iseByFormula reports whether the response is the step response of a standard form.
func (m timeModel) iseByFormula() bool {
	return m.input.isStep() && (m.plainFirstOrder() || m.plainUnderdamped())
}

func (p timeProblem) iseSteps() []working.Block {
	key := p.ise()
	blocks := []working.Block{step("Integrate the squared error")}
	if key.None {
		return append(blocks, paragraph("The integral is finite only for a response that is bounded and settles to a final value."), quantityResult("ISE", "", key))
	}
	const integral = `\mathrm{ISE} = \int_0^{\infty} e(t)^{2}\,dt`
	final := p.limit
	size := tex.Float(math.Abs(final.float()))
	var wait, waited working.Math
	if p.given.Delay != nil {
		wait, waited = tex.Times(tex.Exact(p.given.Delay), `c(\infty)^{2}`), tex.Float(p.delay()*final.float()*final.float())
		blocks = append(blocks, paragraph("During the delay the output is zero, which adds $%s$ to the integral; $t$ below runs from the end of it.", wait))
	}
	var general, numbers working.Math
	switch {
	case p.iseByFormula() && p.plainFirstOrder():
		blocks = append(blocks, paragraph(`The distance from the final value is $e(t) = c(\infty) e^{-t/\tau}$, so`))
		general = `\frac{c(\infty)^{2}\tau}{2}`
		numbers = tex.F(`\frac{%s^{2} \times %s}{2}`, powerBase(size), tex.Float(p.timeConstant().Value))
	case p.iseByFormula():
		blocks = append(blocks, paragraph(`The distance from the final value is $e(t) = c(\infty) e^{-\zeta\omega_n t}\sin(\omega_d t + \theta)/\sqrt{1 - \zeta^2}$. Squaring and integrating it gives`))
		general = `c(\infty)^{2}\frac{1 + 4\zeta^{2}}{4\zeta\omega_n}`
		numbers = tex.F(`%s^{2} \times \frac{%s}{%s}`, powerBase(size), tex.Float(1+4*p.pair.zeta()*p.pair.zeta()), tex.Float(4*p.pair.decay()))
	default:
		distance := p.output
		distance.delay = nil
		distance.Groups = slices.DeleteFunc(slices.Clone(distance.Groups), func(g response.Group) bool { return g.Poles[0].At.IsZero() })
		blocks = append(blocks, paragraph(`The distance from the final value is`), formula(`e(t) = c(t) - c(\infty) = `+distance.signalMath()))
		if products, ok := squaredExponentials(distance.Modes()); ok {
			blocks = append(blocks, paragraph(`Square this sum of terms $a_i e^{-\sigma_i t}$, and integrate each product:`))
			general, numbers = `\sum_{i,k} \frac{a_i a_k}{\sigma_i + \sigma_k}`, products
			break
		}
		blocks = append(blocks, paragraph(`Write it as a sum of modes $a_i t^{m_i} e^{p_i t}$, and integrate the square product by product. `+
			`With the products gathered by the pole, or pair of poles, of their first factor,`))
		general = `\sum_{i,k} \frac{a_i a_k (m_i + m_k)!}{(-p_i - p_k)^{m_i + m_k + 1}}`
		numbers = squaredModes(distance.Expansion)
	}
	return append(blocks,
		formula(tex.F("%s = %s", integral, equalities(tex.Sum(wait, general), tex.Sum(waited, numbers), tex.Float(key.Value)))),
		quantityResult("integral of the squared error", `\mathrm{ISE}`, key))
}

// powerBase brackets a number in scientific notation, so that an exponent can follow it.
func powerBase(number working.Math) working.Math {
	if strings.Contains(string(number), "^") {
		return `\left(` + number + `\right)`
	}
	return number
}

// squaredExponentials writes out the integral of the square of a few plain exponentials, if that is what the modes are.
func squaredExponentials(modes []response.Mode) (working.Math, bool) {
	var products []working.Math
	for i, a := range modes {
		if a.Power > 0 || imag(a.Pole) != 0 || len(modes) > 4 {
			return "", false
		}
		count := 1.0
		for _, b := range modes[i:] {
			products = append(products, tex.Frac(tex.Float(count*real(a.Coefficient*b.Coefficient)), tex.Float(-real(a.Pole+b.Pole))))
			count = 2
		}
	}
	return tex.Sum(products...), true
}

// squaredModes writes the integral of a decaying signal's square, as the sum of each group's share.
func squaredModes(e response.Expansion) working.Math {
	var shares []working.Math
	all := e.Modes()
	for _, g := range e.Groups {
		var share complex128
		for _, a := range (response.Expansion{Groups: []response.Group{g}}).Modes() {
			for _, b := range all {
				n := a.Power + b.Power
				share += a.Coefficient * b.Coefficient * complex(factorial(n), 0) / cmplx.Pow(-a.Pole-b.Pole, complex(float64(n+1), 0))
			}
		}
		shares = append(shares, tex.Float(real(share)))
	}
	return tex.Sum(shares...)
}
