package kinds

import (
	"errors"
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (m *margins) solveClosedLoop() (err error) {
	if m.stability != lti.Stable {
		return nil
	}
	if m.bandwidth, err = frequency.Bandwidth(m.g, m.h); errors.Is(err, frequency.ErrNoDCGain) {
		m.bandwidth = math.NaN()
	} else if err != nil {
		return err
	}
	m.peak, err = frequency.Resonance(m.g, m.h)
	return err
}

const marginsNotStable = "the closed loop is not stable, so it has no steady response to a sinusoid"

func (m *margins) closedParts() []Part {
	at := answer.Number{Value: m.peak.Frequency, Unit: answer.RadPerSec}
	peak := answer.Number{Value: m.peak.Decibels, Unit: answer.Decibels}
	width := answer.Number{Value: m.bandwidth, Unit: answer.RadPerSec}
	switch {
	case m.stability != lti.Stable:
		at = absent(at.Unit, marginsNotStable)
		peak = absent(peak.Unit, marginsNotStable)
		width = absent(width.Unit, marginsNotStable)
	case !m.peak.Resonant():
		why := working.Prose(`the closed loop's gain is greatest at $\omega = 0$`)
		if m.peak.Frequency > 0 {
			why = `the closed loop's gain is greatest as $\omega \to \infty$`
		}
		at = absent(at.Unit, why)
		peak = absent(peak.Unit, why)
		at.Also = []answer.Estimate{{Value: m.peak.Frequency, Name: "the frequency of greatest gain"}}
		peak.Also = []answer.Estimate{{Value: m.peak.Decibels, Name: "the greatest gain"}}
	}
	if m.stability == lti.Stable && m.peak.DC != 0 && !math.IsInf(m.peak.DC, 0) {
		peak.Also = append(peak.Also, answer.Estimate{Value: m.peak.Decibels - m.peak.DC, Name: "the peak measured from the DC gain"})
	}
	switch {
	case math.IsNaN(m.bandwidth):
		width = absent(width.Unit, "the closed loop's DC gain is zero")
	case math.IsInf(m.bandwidth, 1):
		width = absent(width.Unit, `the closed loop's gain never falls to $1/\sqrt{2}$ of its DC gain`)
		width.Also = []answer.Estimate{{Value: math.Inf(1), Name: "an unlimited bandwidth"}}
	}
	parts := []Part{
		{Name: "bandwidth", Prompt: "the closed loop's bandwidth, in rad/s", Key: width},
		{Name: "resonant_frequency", Prompt: "the closed loop's resonant frequency, in rad/s", Key: at},
		{Name: "resonant_peak", Prompt: "the closed loop's resonant peak, in dB", Key: peak},
	}
	if !width.None {
		parts[0].Slips, parts[0].Evidence = m.bandwidthSlips, m.bandwidthEvidence
	}
	if !at.None {
		parts[1].Plausible = plausibleFrequency(at.Value, m.resonantFrequencySlips)
		parts[1].Slips, parts[1].Evidence = m.resonantFrequencySlips, m.resonanceEvidence
		parts[2].Follows, parts[2].Slips = marginsFollow("resonant_frequency", answer.Decibels, m.closedGainAt), m.resonantPeakSlips
	}
	return parts
}

// closedLoop is the working for the bandwidth and the resonance.
func (m *margins) closedLoop(asked Asked) []working.Block {
	if m.stability != lti.Stable {
		return []working.Block{result("There is no bandwidth or resonance: %s.", marginsNotStable)}
	}
	blocks := []working.Block{step("Gain of the closed loop")}
	exact := !m.loop.HasDelay() || m.system.Form == Closed
	closed := lti.New(m.g.Num.Mul(m.h.Den), m.loop.Characteristic()).Minreal()
	if m.system.Form == Loop {
		definition := working.Math(`T(s) = \frac{G(s)}{1 + L(s)}`)
		if exact {
			definition += " = " + tex.Frac(inDecimals(closed.Num, "s"), inDecimals(closed.Den, "s"))
		}
		blocks = append(blocks, paragraph("With the loop gain $L(s) = %s$, the closed loop is", m.system.loopName()), formula(definition))
	}
	if exact {
		blocks = append(blocks, formula(`|T(j\omega)|^2 = `+tex.Frac(inOmega(frequency.SquaredMagnitude(closed.Num)), inOmega(frequency.SquaredMagnitude(closed.Den)))))
	} else {
		blocks = append(blocks, formula(`|T(j\omega)|^2 = \frac{|G|^2}{1 + 2|L| \cos \angle L + |L|^2}`),
			paragraph(`The delay enters through $\angle L$, so this is no ratio of polynomials, and it is followed numerically up the frequency axis.`))
	}
	if asked.Any("bandwidth") {
		blocks = append(blocks, m.bandwidthWorking(closed, exact)...)
	}
	if asked.Any("resonant_frequency", "resonant_peak") {
		blocks = append(blocks, m.resonanceWorking(closed, exact)...)
	}
	return append(blocks, m.closedFigure(closed))
}

func (m *margins) bandwidthWorking(closed lti.TransferFunction, exact bool) []working.Block {
	blocks := []working.Block{step("Bandwidth")}
	if math.IsNaN(m.bandwidth) {
		return append(blocks, result("There is no bandwidth: the DC gain $T(0)$ is zero, so the gain cannot fall from it."))
	}
	dc := fromDecibels(m.peak.DC)
	blocks = append(blocks, paragraph(`The DC gain is $|T(0)| = %s$. The bandwidth is the first frequency at which the gain falls to $1/\sqrt{2}$ of that, which is $%s$.`,
		tex.Float(dc), tex.Float(dc/math.Sqrt2)))
	if math.IsInf(m.bandwidth, 1) {
		return append(blocks, result("The gain never falls so far, so the bandwidth has no limit."))
	}
	if exact {
		equation := frequency.HalfPower(closed)
		blocks = append(blocks, formula(tex.F(`|T(j\omega)|^2 = %s \quad \Rightarrow \quad %s`, tex.Float(dc*dc/2), omegaEquation(equation))),
			paragraph(`Its least positive root is $\omega = %s$.`, tex.Beside(closedFrequency(equation, m.bandwidth), m.bandwidth)))
	}
	return append(blocks, result(`The bandwidth is $\omega_b = %s$ rad/s.`, tex.Float(m.bandwidth)))
}

func (m *margins) resonanceWorking(closed lti.TransferFunction, exact bool) []working.Block {
	blocks := []working.Block{step("Resonance")}
	slope := frequency.GainSlope(closed)
	if turns := slope.PositiveRoots(); exact && len(turns) > 0 {
		var gains []working.Prose
		for _, square := range turns {
			w := math.Sqrt(square.Float())
			gains = append(gains, tex.P(`$%s$ at $\omega = %s$`, tex.Float(fromDecibels(m.closedGainAt(w))), tex.Beside(closedFrequency(slope, w), w)))
		}
		blocks = append(blocks, paragraph(`The gain turns where the derivative of $|T(j\omega)|^2$ is zero:`), formula(omegaEquation(slope)),
			paragraph("There the gain is %s, against $%s$ at DC.", tex.And(gains), tex.Float(fromDecibels(m.peak.DC))))
	} else if exact {
		blocks = append(blocks, paragraph(`The derivative of $|T(j\omega)|^2$ is zero at no $\omega > 0$, so the gain has no turning point.`))
	}
	switch {
	case m.peak.Frequency == 0:
		return append(blocks, result(`There is no resonance: the gain is greatest at $\omega = 0$, where it is $%s$ dB.`, tex.Float(m.peak.DC)))
	case !m.peak.Resonant():
		return append(blocks, result(`There is no resonance: the gain is greatest as $\omega \to \infty$.`))
	}
	return append(blocks, result(`The resonant peak is $M_r = 20 \log %s = %s$ dB, at $\omega_r = %s$ rad/s.`,
		tex.Paren(tex.Float(fromDecibels(m.peak.Decibels))), tex.Float(m.peak.Decibels), tex.Float(m.peak.Frequency)))
}

func (m *margins) closedFigure(closed lti.TransferFunction) working.Block {
	plot := working.Plot{Y: working.Axis{Label: "Closed-loop gain (dB)"}}
	var options bodeOptions
	mark := func(w, dB float64, label working.Prose) {
		options.Include = append(options.Include, w)
		plot.Markers = append(plot.Markers, working.Marker{At: working.Point{X: w, Y: dB}, Label: label})
	}
	if m.peak.Resonant() {
		mark(m.peak.Frequency, m.peak.Decibels, tex.P("$M_r = %s$ dB", tex.Digits(m.peak.Decibels, 3)))
	}
	if level := m.peak.DC - 10*math.Log10(2); m.bandwidth < math.Inf(1) {
		mark(m.bandwidth, level, tex.P(`$\omega_b = %s$`, tex.Digits(m.bandwidth, 3)))
		plot.Guides = []working.Guide{{At: level, Label: "3 dB below DC"}}
	}
	b := frequency.NewBode(closed)
	low, high := options.window(b)
	if len(options.Include) > 0 {
		low, high = options.window(frequency.Bode{})
	}
	sweep := append(b.Sweep(low, high, 3*bodePoints), options.Include...)
	slices.Sort(sweep)
	curve, top, bottom := working.Curve{}, math.Inf(-1), math.Inf(1)
	for _, w := range sweep {
		dB := m.closedGainAt(w)
		if curve.Points = append(curve.Points, working.Point{X: w, Y: dB}); !math.IsNaN(dB) {
			top, bottom = max(top, dB), min(bottom, dB)
		}
	}
	plot.Curves = []working.Curve{curve}
	plot.X = working.Axis{Label: `Frequency $\omega$ (rad/s)`, Scale: working.Decades, Min: low, Max: high}
	floor := top - 30
	if !math.IsInf(m.peak.DC, 0) {
		floor = min(floor, m.peak.DC-15)
	}
	plot.Y.Min, plot.Y.Max = 5*math.Floor(max(bottom, floor)/5), 5*math.Ceil(top/5+0.5)
	return working.Figure{Caption: "Gain of the closed loop.", Plots: []working.Plot{plot}, Small: true}
}
