package kinds

import (
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (m *margins) working(asked Asked) []working.Block {
	var blocks []working.Block
	gain, phase := asked.Any("gain_crossover", "phase_margin"), asked.Any("phase_crossover", "gain_margin")
	if gain || phase {
		reduced := m.loop.Minreal()
		b := frequency.NewBode(reduced)
		blocks = m.factors(b)
		if gain {
			blocks = append(blocks, m.gainCrossovers(reduced, b)...)
		}
		if phase {
			blocks = append(blocks, m.phaseCrossovers(reduced)...)
		}
		blocks = append(blocks, bodeOptions{Caption: "Bode diagram of $L(s)$, with its asymptotes and margins.", Legend: "exact",
			Asymptotes: true, Margins: true, PhaseMargin: m.gain, GainMargin: m.phase}.draw(b))
	}
	closed := asked.Any("bandwidth", "resonant_frequency", "resonant_peak")
	if closed || asked.Any("stability") {
		blocks = append(blocks, m.verdict(gain || phase)...)
	}
	if closed {
		blocks = append(blocks, m.closedLoop(asked)...)
	}
	return blocks
}

func (m *margins) factors(b frequency.Bode) []working.Block {
	blocks := []working.Block{step("Time-constant form"), formula(m.system.loopDefinition() + " = " + timeConstantForm(b))}
	blocks = append(blocks, cancellation(m.loop)...)
	slope, level := -20*b.Type, tex.F(`20 \log %s = %s`, tex.Float(math.Abs(b.Gain)), tex.Float(inDecibels(b.Gain)))
	if slope == 0 {
		blocks = append(blocks, paragraph("At low frequency the straight-line gain is level at $%s$ dB.", level))
	} else {
		blocks = append(blocks, paragraph(`At low frequency the straight-line gain has a slope of $%d$ dB a decade. That line passes through $%s$ dB at $\omega = 1$.`, slope, level))
	}
	table := working.Table{Header: []working.Prose{"Factor", "Kind", "Corner (rad/s)", "Change of slope", "Slope (dB/decade)"}}
	for _, f := range b.Factors {
		slope += f.Slope()
		table.Rows = append(table.Rows, []working.Prose{bodeFactor(f).Inline(), marginsSort(f), tex.Float(f.Corner()).Inline(), tex.P("$%+d$", f.Slope()), tex.P("$%d$", slope)})
	}
	if len(table.Rows) > 0 {
		blocks = append(blocks, table)
	}
	blocks = append(blocks, paragraph("The exact gain is the product of the factors' magnitudes, and the phase is the sum of their angles:"),
		formula(`|L(j\omega)| &= `+gainFormula(b), `\angle L(j\omega) &= `+phaseFormula(b)))
	if slices.ContainsFunc(b.Factors, func(f frequency.Factor) bool { return imag(f.Root) != 0 }) {
		blocks = append(blocks, paragraph(`The angle of a quadratic factor runs from $0^\circ$ to $180^\circ$.`))
	}
	return blocks
}

func marginsSort(f frequency.Factor) working.Prose {
	sort, count := working.Prose("zero"), f.Power
	if count < 0 {
		sort, count = "pole", -count
	}
	if imag(f.Root) != 0 {
		sort = tex.P(`%ss, $\zeta = %s$`, sort, tex.Digits(f.Damping(), 3))
	} else if real(f.Root) > 0 {
		sort = "right half-plane " + sort
	}
	if count > 1 {
		sort += tex.P(", order %d", count)
	}
	return sort
}

func (m *margins) gainCrossovers(loop lti.TransferFunction, b frequency.Bode) []working.Block {
	equation := unitGainEquation(loop)
	blocks := []working.Block{
		step("Gain crossover and phase margin"),
		paragraph(`The gain is $1$ where the denominator and the numerator of $L(j\omega)$ have the same magnitude. Squaring both,`),
		unitGainFormula(loop),
	}
	switch {
	case equation.IsZero():
		blocks = append(blocks, paragraph("This holds at every frequency, so the margin is taken where the phase comes nearest $-180^\\circ$."))
	case len(m.gains) == 0:
		side := "below"
		if equation.Lead().Sign() < 0 {
			side = "above"
		}
		return append(blocks, paragraph(`No $\omega > 0$ satisfies this: the gain stays %s $1$.`, side),
			result("There is no gain crossover, and the phase margin is infinite."))
	case len(m.gains) == 1:
		blocks = append(blocks, paragraph(`Its only positive root is $\omega = %s$.`, tex.Beside(closedFrequency(equation, m.gain.Frequency), m.gain.Frequency)))
	default:
		table := working.Table{Header: []working.Prose{`$\omega$ (rad/s)`, "Phase", "Phase margin"}}
		for _, c := range m.gains {
			_, angle := b.At(c.Frequency)
			table.Rows = append(table.Rows, []working.Prose{tex.Float(c.Frequency).Inline(), tex.Angle(angle).Inline(), tex.Angle(c.Margin).Inline()})
		}
		blocks = append(blocks, paragraph("This has %s. The one whose margin is nearest zero counts.", tex.Count(len(m.gains), "positive root", "positive roots")), table)
	}
	if bodeInView(m.gain) {
		_, angle := b.At(m.gain.Frequency)
		sum := phaseSum(b, m.gain.Frequency)
		if sum != tex.Angle(angle) {
			sum += " = " + tex.Angle(angle)
		}
		terms := []working.Math{`180^\circ`, tex.Angle(angle)}
		if turns := math.Round((m.gain.Margin - 180 - angle) / 360); turns != 0 {
			terms = append(terms, tex.Angle(360*turns))
			blocks = append(blocks, paragraph(`Whole turns bring the margin between $-180^\circ$ and $180^\circ$.`))
		}
		blocks = append(blocks, formula(`\angle L(j\omega_{gc}) &= `+sum, tex.F(`\mathrm{PM} &= %s = %s`, tex.Sum(terms...), tex.Angle(m.gain.Margin))))
	}
	return append(blocks, result(`The gain crossover is $\omega_{gc} = %s$ rad/s, and the phase margin is $%s$.`, tex.Float(m.gain.Frequency), tex.Angle(m.gain.Margin)))
}

func (m *margins) phaseCrossovers(loop lti.TransferFunction) []working.Block {
	blocks := []working.Block{step("Phase crossover and gain margin")}
	if loop.HasDelay() {
		blocks = append(blocks, m.delayedCrossovers()...)
	} else {
		blocks = append(blocks, rectangularForm(loop)...)
		blocks = append(blocks, m.realFrequencies(loop)...)
	}
	if margin, ok := m.marginAtInfinity(); ok {
		blocks = append(blocks, paragraph(`As $\omega \to \infty$ the loop gain tends to $%s$. That is no crossover, but a change of gain by $%s$ dB `+
			"would send a closed-loop pole through infinity to the other half-plane.", tex.Float(-fromDecibels(-margin)), tex.Float(margin)))
	}
	if len(m.phases) == 0 {
		return append(blocks, result("There is no phase crossover, and the gain margin is infinite."))
	}
	return append(blocks,
		formula(tex.F(`\mathrm{GM} = -20 \log |L(j\omega_{pc})| = -20 \log %s = %s\ \text{dB}`, tex.Paren(tex.Float(fromDecibels(-m.phase.Margin))), tex.Float(m.phase.Margin))),
		result(`The phase crossover is $\omega_{pc} = %s$ rad/s, and the gain margin is $%s$ dB, a factor of $%s$.`,
			tex.Float(m.phase.Frequency), tex.Float(m.phase.Margin), tex.Float(fromDecibels(m.phase.Margin))))
}

// realFrequencies goes through the frequencies at which a loop without a delay is real.
func (m *margins) realFrequencies(loop lti.TransferFunction) []working.Block {
	_, im := frequency.Rectangular(loop)
	if im.IsZero() {
		return []working.Block{paragraph("The loop gain is real at every frequency, so each at which it is negative is a phase crossover. The one whose gain is nearest $1$ counts.")}
	}
	var blocks []working.Block
	squares := im.PositiveRoots()
	if len(squares) == 0 {
		blocks = append(blocks, paragraph(`The phase can be $-180^\circ$ only where the imaginary part is zero, and no $\omega > 0$ makes it so.`))
	} else {
		blocks = append(blocks, paragraph(`The phase is $-180^\circ$ where the imaginary part is zero and the real part is negative. For $\omega > 0$, the imaginary part is zero when`),
			formula(omegaEquation(im)))
	}
	var items []working.Prose
	if len(m.phases) > 0 && m.phases[0].Frequency == 0 {
		items = append(items, tex.P(`At $\omega = 0$, $L = %s$ is negative, so this is a phase crossover, with a margin of $%s$ dB.`,
			tex.Float(-fromDecibels(-m.phases[0].Margin)), tex.Float(m.phases[0].Margin)))
	}
	for _, square := range squares {
		items = append(items, marginsCandidate(loop, im, square))
	}
	switch {
	case len(items) == 1:
		blocks = append(blocks, working.Paragraph{Text: items[0]})
	case len(items) > 1:
		blocks = append(blocks, working.List{Items: items})
	}
	if len(m.phases) > 1 {
		blocks = append(blocks, paragraph(`The margin nearest zero counts, which is that at $\omega = %s$.`, tex.Float(m.phase.Frequency)))
	}
	return blocks
}

func marginsCandidate(loop lti.TransferFunction, im poly.Poly, square poly.Real) working.Prose {
	w := math.Sqrt(square.Float())
	at, value := tex.P(`At $\omega = %s$`, tex.Beside(closedFrequency(im, w), w)), real(loop.Evaluator()(complex(0, w)))
	switch {
	case square.SignOf(frequency.SquaredMagnitude(loop.Den)) == 0:
		return at + " the loop has a pole, so its gain is infinite and this is no crossover."
	case square.SignOf(frequency.SquaredMagnitude(loop.Num)) == 0:
		return at + " the loop has a zero, so it has no phase and this is no crossover."
	case value > 0:
		return at + tex.P(", $L = %s$ is positive, so this is no phase crossover.", tex.Float(value))
	}
	return at + tex.P(", $L = %s$ is negative, so this is a phase crossover, with a margin of $%s$ dB.", tex.Float(value), tex.Float(0-inDecibels(value)))
}

func (m *margins) delayedCrossovers() []working.Block {
	b := frequency.NewBode(m.loop)
	table := working.Table{Header: []working.Prose{"Phase", `$\omega$ (rad/s)`, `$|L(j\omega)|$`, "Margin (dB)"}}
	nearest := slices.Index(m.phases, m.phase)
	for i, c := range m.phases {
		if i > 2 && (i < nearest-1 || i > nearest+1) {
			continue
		}
		phase := working.Prose("limit")
		if !math.IsInf(c.Frequency, 1) {
			_, angle := b.At(max(c.Frequency, 1e-30))
			phase = tex.Angle(180 * math.Round(angle/180)).Inline()
		}
		table.Rows = append(table.Rows, []working.Prose{phase, tex.Float(c.Frequency).Inline(), tex.Float(fromDecibels(-c.Margin)).Inline(), tex.Float(c.Margin).Inline()})
	}
	return []working.Block{
		paragraph(`The delay lowers the phase without limit, so it passes an odd multiple of $180^\circ$ again and again. ` +
			`Setting $\angle L(j\omega)$ to each in turn, and solving numerically, gives`),
		table,
		paragraph(`Of all the crossovers, the margin nearest zero is that at $\omega = %s$.`, tex.Float(m.phase.Frequency)),
	}
}

func (m *margins) verdict(afterMargins bool) []working.Block {
	blocks := []working.Block{step("Stability of the closed loop")}
	if m.loop.HasDelay() && m.system.Form == Loop {
		blocks = append(blocks, m.delayedVerdict()...)
	} else {
		characteristic := m.loop.Characteristic()
		blocks = append(blocks, m.system.Derivation()...)
		blocks = append(blocks, paragraph("Its roots are %s. For stability, all must lie in the left half-plane.", tex.Roots(characteristic.Roots())))
		blocks = append(blocks, illPosed(m.loop)...)
	}
	if afterMargins && m.byMargins() != m.stability {
		blocks = append(blocks, paragraph("The signs of the margins would suggest otherwise. For this loop they are no guide, and the poles decide."))
	}
	return append(blocks, result("The closed loop is %s.", stabilityWords(m.stability)))
}

func (m *margins) delayedVerdict() []working.Block {
	d, err := frequency.Nyquist(m.loop)
	if err != nil {
		return []working.Block{paragraph("Both $1 + L(s)$ and its derivative are zero at $s = 0$, so the closed loop has a repeated pole at the origin.")}
	}
	return append([]working.Block{paragraph("With a delay the closed loop has infinitely many poles, so use the Nyquist criterion. It puts $Z = N + P$ of them "+
		"in the right half-plane, where $N$ counts the clockwise encirclements of $-1$, and $P = %d$ counts the open-loop poles in that half-plane.", d.P)},
		(&nyquist{Diagram: d, loop: m.loop}).counting()...)
}
