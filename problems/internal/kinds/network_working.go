package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// circuit labels each component with its value, so that the question stands under the instructor's own text.
func (n *network) circuit() working.Circuit {
	c := working.Circuit{
		Series: working.Branch{Resistor: "R_1 = " + resistor.write(n.r1), Parallel: true},
		Shunt:  working.Branch{Resistor: "R_2 = " + resistor.write(n.r2)},
	}
	switch n.sort {
	case "lead":
		c.Series.Capacitor = "C = " + capacitor.write(n.c1)
	case "lag":
		c.Shunt.Capacitor = "C = " + capacitor.write(n.c2)
	default:
		c.Series.Capacitor, c.Shunt.Capacitor = "C_1 = "+capacitor.write(n.c1), "C_2 = "+capacitor.write(n.c2)
	}
	return c
}

func (n *network) working(asked Asked) []working.Block {
	blocks := n.divider()
	if n.sort == "lag-lead" {
		blocks = append(blocks, n.bothConstants(asked)...)
	} else {
		blocks = append(blocks, n.singleConstants(asked)...)
	}
	blocks = append(blocks, n.rootSteps(asked)...)
	if asked.Any("max_phase", "max_phase_frequency") {
		blocks = append(blocks, step("Largest phase shift"))
		if n.sort == "lag-lead" {
			blocks = append(blocks, n.bothPeak()...)
		} else {
			blocks = append(blocks, n.singlePeak()...)
		}
		way := "lead"
		if n.peak < 0 {
			way = "lag"
		}
		blocks = append(blocks, result(`The largest phase %s is $\phi_m = %s$, at $\omega_m = %s$ rad/s.`, way, tex.Angle(n.peak), tex.Float(n.peakAt)))
	}
	return append(blocks, n.bode())
}

// divider derives the transfer function in symbols.
func (n *network) divider() []working.Block {
	var arms working.Prose
	var impedances, ratio working.Math
	switch n.sort {
	case "lead":
		arms = "The series arm is $R_1$ in parallel with $C$, and the shunt arm is $R_2$:"
		impedances = `Z_1 = \frac{R_1 \cdot 1/(Cs)}{R_1 + 1/(Cs)} = \frac{R_1}{R_1 C s + 1}, \qquad Z_2 = R_2`
		ratio = `\frac{R_2 (R_1 C s + 1)}{R_1 R_2 C s + R_1 + R_2} = \alpha\,\frac{\tau s + 1}{\alpha\tau s + 1}`
	case "lag":
		arms = "The series arm is $R_1$, and the shunt arm is $R_2$ in series with $C$:"
		impedances = `Z_1 = R_1, \qquad Z_2 = R_2 + \frac{1}{Cs} = \frac{R_2 C s + 1}{Cs}`
		ratio = `\frac{R_2 C s + 1}{(R_1 + R_2) C s + 1} = \frac{\tau s + 1}{\beta\tau s + 1}`
	default:
		arms = "The series arm is $R_1$ in parallel with $C_1$, and the shunt arm is $R_2$ in series with $C_2$:"
		impedances = `Z_1 = \frac{R_1}{R_1 C_1 s + 1}, \qquad Z_2 = \frac{R_2 C_2 s + 1}{C_2 s}`
		ratio = `\frac{(R_1 C_1 s + 1)(R_2 C_2 s + 1)}{(R_1 C_1 s + 1)(R_2 C_2 s + 1) + R_1 C_2 s}`
	}
	return []working.Block{
		step("Impedances"),
		paragraph("%s", arms), formula(impedances),
		paragraph("The same current flows through both arms, so they divide the input voltage:"),
		formula(`\frac{V_o(s)}{V_i(s)} = \frac{Z_2}{Z_1 + Z_2} = ` + ratio),
	}
}

func networkProduct(name working.Math, r, c *big.Rat) working.Math {
	return tex.F(`%s = %s \times %s = %s\,\mathrm{s}`, name, resistor.write(r), capacitor.write(c), tex.Value(new(big.Rat).Mul(r, c)))
}

func (n *network) ratioValue() working.Math { return tex.Beside(n.ratio.Exact, n.ratio.Value) }

func (n *network) singleConstants(asked Asked) []working.Block {
	total, shunt := resistor.write(new(big.Rat).Add(n.r1, n.r2)), resistor.write(n.r2)
	var lines []working.Math
	if n.sort == "lead" {
		lines = []working.Math{tex.F(`\alpha &= \frac{R_2}{R_1 + R_2} = \frac{%s}{%s} = %s`, shunt, total, n.ratioValue()), networkProduct(`\tau &= R_1 C`, n.r1, n.c1)}
	} else {
		lines = []working.Math{tex.F(`\beta &= \frac{R_1 + R_2}{R_2} = \frac{%s}{%s} = %s`, total, shunt, n.ratioValue()), networkProduct(`\tau &= R_2 C`, n.r2, n.c2)}
	}
	blocks := []working.Block{step("Constants"), paragraph("Comparing the two forms, and putting in the values,"), formula(lines...)}
	if asked.Any("ratio", "tau") {
		blocks = append(blocks, result(`$%s = %s$ and $\tau = %s$ s`, n.symbol(), n.ratioValue(), tex.Value(n.taus[0])))
	}
	gain := n.transfer.Num.Coeff(0)
	form := tex.Frac(tex.Rounded.Poly(networkFactor(n.taus[0]), "s"), tex.Rounded.Poly(n.transfer.Den, "s"))
	return append(blocks, n.transferResult(asked, tex.Times(tex.Rounded(gain), form)))
}

// factored writes the transfer function by its poles and zeros, in decimals as component values deserve.
func (n *network) factored() working.Math {
	product := func(roots []poly.Root) working.Math {
		var factors working.Math
		for _, root := range slices.Backward(roots) {
			factor := tex.Sum("s", tex.Float(-real(root.Value)))
			if len(n.taus) == 1 {
				return factor
			}
			factors += tex.Power(tex.Paren(factor), root.Multiplicity)
		}
		return factors
	}
	gain := new(big.Rat).Quo(n.transfer.Num.Lead(), n.transfer.Den.Lead())
	return tex.Frac(tex.Times(tex.Rounded(gain), product(n.zeros)), product(n.poles))
}

func (n *network) transferResult(asked Asked, form working.Math) working.Block {
	line := tex.F(`\frac{V_o(s)}{V_i(s)} = %s = %s`, form, n.factored())
	if asked.Any("transfer") {
		return result("$%s$", line)
	}
	return formula(line)
}

func (n *network) bothConstants(asked Asked) []working.Block {
	blocks := []working.Block{
		step("Constants"),
		paragraph("Three products of a resistance and a capacitance appear:"),
		formula(networkProduct(`\tau_1 &= R_1 C_1`, n.r1, n.c1), networkProduct(`\tau_2 &= R_2 C_2`, n.r2, n.c2),
			networkProduct(`\tau_{12} &= R_1 C_2`, n.r1, n.c2)),
	}
	if asked.Any("tau") {
		blocks = append(blocks, result(`$\tau_1 = %s$ s and $\tau_2 = %s$ s`, tex.Value(n.taus[0]), tex.Value(n.taus[1])))
	}
	factors := tex.Paren(tex.Rounded.Poly(networkFactor(n.taus[0]), "s")) + tex.Paren(tex.Rounded.Poly(networkFactor(n.taus[1]), "s"))
	return append(blocks,
		paragraph(`The denominator multiplies out to $\tau_1\tau_2 s^2 + (\tau_1 + \tau_2 + \tau_{12})s + 1$, so`),
		n.transferResult(asked, tex.Frac(factors, tex.Rounded.Poly(n.transfer.Den, "s"))))
}

func (n *network) rootSteps(asked Asked) []working.Block {
	poles, zeros := tex.Roots(n.poles), tex.Roots(n.zeros)
	var blocks []working.Block
	if n.sort == "lag-lead" {
		den := n.transfer.Den.Monic()
		blocks = []working.Block{
			step("Poles and zeros"),
			paragraph(`The zeros are at $-1/\tau_1$ and $-1/\tau_2$. The poles are the roots of $%s$:`, tex.Rounded.Poly(den, "s")),
			formula(tex.F(`s = \frac{-%[1]s \pm \sqrt{%[2]s - 4 \times %[3]s}}{2}`, tex.Float(poly.Float(den.Coeff(1))),
				tex.Float(math.Pow(poly.Float(den.Coeff(1)), 2)), tex.Float(poly.Float(den.Coeff(0))))),
			boxedIf(asked.Any("poles", "zeros"), "Poles: %s. Zeros: %s.", poles, zeros),
		}
		if asked.Any("ratio") {
			blocks = append(blocks,
				paragraph("The pole and the zero nearest the origin form the lag section, and the other two the lead section. "+
					"The poles have the same product as the zeros, so one ratio serves both:"),
				result(`$\beta = \dfrac{%s}{%s} = %s$`, tex.Float(-real(n.zeros[len(n.zeros)-1].Value)), tex.Float(-real(n.poles[1].Value)), n.ratioValue()))
		}
	} else {
		nearer := map[string]string{"lead": "zero", "lag": "pole"}[n.sort]
		blocks = []working.Block{
			step("Pole and zero"),
			paragraph(`The zero is at $-1/\tau$ and the pole at $-1/(%s\tau)$. The %s is nearer the origin, which is what makes this a %s.`, n.symbol(), nearer, n.sort),
			boxedIf(asked.Any("poles", "zeros"), "The pole is %s, and the zero is %s.", poles, zeros),
		}
	}
	return append(blocks, poleFigure("The poles (×) and zeros (○) of the network.", n.poles, n.zeros))
}

func (n *network) singlePeak() []working.Block {
	symbol, ratio := n.symbol(), tex.Float(n.ratio.Value)
	return []working.Block{
		paragraph(`With $s = j\omega$, the phase is that of the zero less that of the pole:`),
		formula(tex.F(`\phi(\omega) = \tan^{-1}(\omega\tau) - \tan^{-1}(%s\omega\tau)`, symbol)),
		paragraph(`Its derivative is zero where $%s\omega^2\tau^2 = 1$, at the geometric mean of the two corner frequencies. `+
			`There $\tan\phi_m = (1 - %[1]s)/(2\sqrt{%[1]s})$, which is simpler as a sine:`, symbol),
		formula(
			tex.F(`\omega_m &= \frac{1}{\tau\sqrt{%s}} = \frac{1}{%s\sqrt{%s}} = %s\,\mathrm{rad/s}`, symbol, tex.Float(poly.Float(n.taus[0])), ratio, tex.Float(n.peakAt)),
			tex.F(`\sin\phi_m &= \frac{1 - %[1]s}{1 + %[1]s} = \frac{1 - %[2]s}{1 + %[2]s} = %[3]s`, symbol, ratio, tex.Float(math.Sin(inRadians(n.peak))))),
	}
}

func (n *network) bothPeak() []working.Block {
	centre, a, b := n.notch()
	return []working.Block{
		paragraph(`Let $\omega_0 = 1/\sqrt{\tau_1\tau_2} = %s$ rad/s and $x = \omega/\omega_0 - \omega_0/\omega$. `+
			`Dividing above and below by $j\omega/\omega_0$ gives`, tex.Float(centre)),
		formula(tex.F(`\frac{V_o(j\omega)}{V_i(j\omega)} = \frac{a + jx}{b + jx}, \qquad a = (\tau_1 + \tau_2)\omega_0 = %s, \qquad b = a + \tau_{12}\omega_0 = %s`, tex.Float(a), tex.Float(b))),
		paragraph(`The phase, $\tan^{-1}(x/a) - \tan^{-1}(x/b)$, is a lag below $\omega_0$ and a lead above it. Its derivative is zero where $x^2 = ab$, so`),
		formula(
			tex.F(`\sin\phi_m &= \frac{b - a}{b + a} = %s`, tex.Float((b-a)/(b+a))),
			tex.F(`\omega_m &= \omega_0\,\frac{\sqrt{ab} + \sqrt{ab + 4}}{2} = %s\,\mathrm{rad/s}`, tex.Float(n.peakAt))),
		paragraph(`The largest lag has the same size, and comes at $\omega_0^2/\omega_m = %s$ rad/s.`, tex.Float(centre*centre/n.peakAt)),
	}
}

func (n *network) bode() working.Figure {
	gain := inDecibels(cmplx.Abs(n.transfer.Evaluator()(complex(0, n.peakAt))))
	figure := bodeFigure(n.transfer, bodeOptions{Asymptotes: true,
		Caption: tex.P(`Bode diagram of the %s network. At $\omega_m$ the gain is $%s$ dB.`, n.sort, tex.Digits(gain, 3))})
	figure.Plots[0].Guides = []working.Guide{{At: n.peakAt, Vertical: true}}
	phase := &figure.Plots[1]
	phase.Guides = []working.Guide{{At: 0}, {At: n.peakAt, Vertical: true, Label: `$\omega_m$`}}
	phase.Spans = []working.Span{{From: working.Point{X: n.peakAt}, To: working.Point{X: n.peakAt, Y: n.peak},
		Label: tex.P(`$\phi_m = %s^\circ$`, tex.Digits(n.peak, 3))}}
	return figure
}
