package kinds

import (
	"errors"
	"math"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var marginsKind = &Kind{
	Name:    "margins",
	Options: withSystem(),
	Parts: []string{"gain_crossover", "phase_margin", "phase_crossover", "gain_margin", "stability",
		"bandwidth", "resonant_frequency", "resonant_peak"},
	Solve: solveMargins,
}

// margins is a solved problem of this kind.
type margins struct {
	system        System
	g, h, loop    lti.TransferFunction // h is 0 for a system given as T
	gains, phases []frequency.Crossover
	gain, phase   frequency.Crossover // the gain and the phase crossover whose margins are nearest zero
	stability     lti.Stability
	bandwidth     float64 // NaN where there is no DC gain
	peak          frequency.Peak
}

func solveMargins(g *Given) *Solution {
	system, ok := g.System(SystemRules{Forms: []Form{Loop, Closed}, Gain: true, Delay: true})
	if !ok {
		return nil
	}
	if len(system.Symbols()) > 0 {
		return g.Refuse(string(system.Form), "margins need a number in place of K; for the stable range of K, use the kind nyquist or gain-range")
	}
	m := &margins{system: system}
	if m.g, m.h = system.paths(); system.Form == Closed {
		m.h.Num = poly.Poly{}
	}
	m.loop = lti.Series(m.g, m.h)
	if !g.withinOrder(system.Form, lti.Series(system.paths()), maxOrder) {
		return nil
	}
	var err error
	if m.stability, err = frequency.Stability(m.loop); errors.Is(err, frequency.ErrUndecided) {
		m.stability = lti.Unstable
	} else if err != nil {
		return g.Refuse(string(system.Form), "%v", err)
	}

	s := &Solution{Statement: system.Statement(), Refused: map[string]string{}, Working: m.working}
	if system.Form == Closed {
		s.Title, s.Usual = "Bandwidth and resonance", []string{"bandwidth", "resonant_frequency", "resonant_peak"}
		for _, name := range []string{"gain_crossover", "phase_margin", "phase_crossover", "gain_margin"} {
			s.Refused[name] = "margins belong to the open loop; give the system as G"
		}
	} else {
		s.Title, s.Usual = "Gain and phase margins", []string{"gain_crossover", "phase_margin", "phase_crossover", "gain_margin", "stability"}
		if m.phases, err = frequency.PhaseCrossovers(m.loop); err != nil {
			return g.Refuse("G", "%v", err)
		}
		m.gains = frequency.GainCrossovers(m.loop)
		m.gain, _ = frequency.Nearest(m.gains)
		m.phase, _ = frequency.Nearest(m.phases)
		s.Parts = m.loopParts()
	}
	s.Wording = tex.P("Analyse the frequency response of %s.", system.Subject())
	s.Parts = append(s.Parts, Part{Name: "stability", Prompt: "whether the closed loop is stable, marginal or unstable",
		Key: answer.Stability(m.stability), Slips: m.stabilitySlips})
	if err := m.solveClosedLoop(); err != nil {
		for _, name := range []string{"bandwidth", "resonant_frequency", "resonant_peak"} {
			s.Refused[name] = err.Error()
		}
	} else {
		s.Parts = append(s.Parts, m.closedParts()...)
	}

	switch {
	case system.CommonFactor().Degree("s") > 0:
		s.Degenerate = "a pole and a zero cancel"
	case m.stability == lti.Marginal:
		s.Degenerate = "the closed loop is on the edge of stability"
	}
	return s
}

// at is L(jω).
func (m *margins) at(w float64) complex128 { return m.loop.Minreal().Evaluator()(complex(0, w)) }

func (m *margins) loopParts() []Part {
	gainCrossover, phaseMargin := marginsKeys(m.gains, answer.Degrees, "the gain is $1$ at no frequency above $0$")
	phaseCrossover, gainMargin := marginsKeys(m.phases, answer.Decibels, `the phase never reaches $-180^\circ$ at a finite gain`)
	if !m.loop.HasDelay() {
		_, im := frequency.Rectangular(m.loop)
		phaseCrossover.Exact = closedFrequency(im, m.phase.Frequency)
	}
	gainCrossover.Exact = closedFrequency(unitGainEquation(m.loop), m.gain.Frequency)

	// Books differ on whether the two ends of the frequency axis count, so a margin there is accepted too.
	if dc, finite := m.loop.ErrorConstant(0); finite && math.Abs(poly.Float(dc)) == 1 {
		if margin := 90 + 90*poly.Float(dc); margin < math.Abs(m.gain.Margin) {
			const name = `the value at $\omega = 0$, where the gain is $1$`
			gainCrossover.Also = append(gainCrossover.Also, answer.Estimate{Name: name})
			phaseMargin.Also = append(phaseMargin.Also, answer.Estimate{Value: margin, Name: name})
		}
	}
	if margin, ok := m.marginAtInfinity(); ok {
		const name = `the limit as $\omega \to \infty$`
		phaseCrossover.Also = append(phaseCrossover.Also, answer.Estimate{Value: math.Inf(1), Name: name})
		gainMargin.Also = append(gainMargin.Also, answer.Estimate{Value: margin, Name: name})
	} else if phaseCrossover.None {
		phaseCrossover.Also = []answer.Estimate{{Value: math.Inf(1), Name: "how many books say that there is no crossover"}}
	}
	return []Part{
		{Name: "gain_crossover", Prompt: "the gain crossover frequency, in rad/s", Key: gainCrossover,
			Plausible: plausibleFrequency(m.gain.Frequency, m.gainCrossoverSlips), Slips: m.gainCrossoverSlips, Evidence: m.gainCrossoverEvidence},
		{Name: "phase_margin", Prompt: "the phase margin, in degrees", Key: phaseMargin,
			Follows: marginsFollow("gain_crossover", answer.Degrees, m.phaseMarginAt), Slips: m.phaseMarginSlips, Evidence: m.phaseMarginEvidence},
		{Name: "phase_crossover", Prompt: "the phase crossover frequency, in rad/s", Key: phaseCrossover,
			Plausible: plausibleFrequency(m.phase.Frequency, m.phaseCrossoverSlips), Slips: m.phaseCrossoverSlips, Evidence: m.phaseCrossoverEvidence},
		{Name: "gain_margin", Prompt: "the gain margin, in dB", Key: gainMargin,
			Follows: marginsFollow("phase_crossover", answer.Decibels, m.gainMarginAt), Slips: m.gainMarginSlips, Evidence: m.gainMarginEvidence},
	}
}

// marginAtInfinity is the gain margin of a loop that ends on the negative real axis, if no crossover's is nearer zero.
func (m *margins) marginAtInfinity() (float64, bool) {
	if m.loop.HasDelay() || m.loop.Num.Degree() != m.loop.Den.Degree() {
		return 0, false
	}
	end := poly.Float(m.loop.Num.Lead()) / poly.Float(m.loop.Den.Lead())
	return 0 - inDecibels(end), end < 0 && math.Abs(inDecibels(end)) < math.Abs(m.phase.Margin)
}

// marginsKeys returns the keys of the crossover whose margin is nearest zero. Any that ties with it is right too.
func marginsKeys(crossovers []frequency.Crossover, unit answer.Unit, why working.Prose) (at, margin answer.Number) {
	nearest, found := frequency.Nearest(crossovers)
	at = answer.Number{Value: nearest.Frequency, Unit: answer.RadPerSec}
	margin = answer.Number{Value: nearest.Margin, Unit: unit}
	if !found {
		at.None, at.Reason = true, why
	}
	for _, c := range crossovers {
		if c != nearest && math.Abs(math.Abs(c.Margin)-math.Abs(nearest.Margin)) < 1e-6 {
			const name = "that of another crossover whose margin is just as near zero"
			at.Also = append(at.Also, answer.Estimate{Value: c.Frequency, Name: name})
			margin.Also = append(margin.Also, answer.Estimate{Value: c.Margin, Name: name})
		}
	}
	return at, margin
}

// unitGainEquation is the polynomial in ω² whose positive roots are the gain crossovers.
func unitGainEquation(loop lti.TransferFunction) poly.Poly {
	return frequency.SquaredMagnitude(loop.Den).Sub(frequency.SquaredMagnitude(loop.Num))
}
