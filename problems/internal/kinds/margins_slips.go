package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// marginsFrequency returns an answer that is a frequency at which a response can be worked out.
func marginsFrequency(v answer.Value) (float64, bool) {
	w, ok := v.(answer.Scalar)
	return float64(w), ok && w > 1e-12 && w < 1e12
}

// plausibleFrequency accepts a frequency within a factor of 2 of the true one, or one that a slip gives.
func plausibleFrequency(truth float64, slips func() []Slip) func(answer.Value) bool {
	return func(v answer.Value) bool { return couldBeSlip(theirScalar(v), truth, 2, slips) }
}

// marginsFollow reads the response at the student's own frequency. A reading of about 0 earns nothing:
// it needs no working, since each margin is 0 at the other's crossover.
func marginsFollow(from string, unit answer.Unit, at func(float64) float64) []Follow {
	return []Follow{{From: []string{from}, Key: func(earlier []answer.Value) answer.Key {
		w, ok := marginsFrequency(earlier[0])
		key := answer.Number{Value: at(w), Unit: unit}
		if !ok || !isFinite(key.Value) || key.Mark("0", answer.DefaultTolerance).Verdict == marking.Correct {
			return nil
		}
		return key
	}}}
}

func (m *margins) phaseMarginAt(w float64) float64 {
	return frequency.Wrap(inDegrees(cmplx.Phase(-m.at(w))))
}

func (m *margins) gainMarginAt(w float64) float64 { return -inDecibels(cmplx.Abs(m.at(w))) }

func (m *margins) closedGainAt(w float64) float64 {
	s := complex(0, w)
	return inDecibels(cmplx.Abs(m.g.Evaluator()(s) / (1 + m.loop.Evaluator()(s))))
}

// misread adds what pick gives for the other crossovers of its sort, and for the loop set up in a usual wrong way.
func (m *margins) misread(s *numberSlips, crossovers func(lti.TransferFunction) []frequency.Crossover, pick func(frequency.Crossover) float64) []Slip {
	for _, c := range crossovers(m.loop) {
		s.add("another crossover taken", "This belongs to another crossover. Where there are several, the one whose margin is nearest zero counts.", pick(c))
	}
	with := func(name string, loop lti.TransferFunction, why working.Prose) {
		if c, found := frequency.Nearest(crossovers(loop)); found {
			s.add(name, why, pick(c))
		}
	}
	if m.loop.HasDelay() {
		with("delay left out", lti.New(m.loop.Num, m.loop.Den), `This leaves out the delay, which takes $\omega T$ radians off the phase.`)
	}
	if m.system.HMath != "" {
		with("H left out", m.g, "This belongs to $G(s)$ alone. Margins are those of the whole loop, $G(s)H(s)$.")
	}
	if m.system.Positive {
		with("feedback sign", m.loop.Scale(big.NewRat(-1, 1)), "This is for negative feedback. With positive feedback the loop gain is $-G(s)H(s)$.")
	}
	return s.slips
}

// phaseCrossoversOf lists none where they cannot be found, since a slip is then not worth naming.
func phaseCrossoversOf(loop lti.TransferFunction) []frequency.Crossover {
	crossovers, _ := frequency.PhaseCrossovers(loop)
	return crossovers
}

func crossoverFrequency(c frequency.Crossover) float64 { return c.Frequency }
func crossoverMargin(c frequency.Crossover) float64    { return c.Margin }

func (m *margins) gainCrossoverSlips() []Slip {
	s := frequencySlips(m.gain.Frequency)
	s.add("crossovers swapped", `This is the phase crossover. The gain crossover is where $|L(j\omega)| = 1$.`, m.phase.Frequency)
	s.add("read from the asymptotes", "This is where the straight-line asymptotes cross $0$ dB. The true gain departs from them near a corner.", m.asymptoticCrossover())
	return m.misread(s, frequency.GainCrossovers, crossoverFrequency)
}

// asymptoticCrossover is the last frequency at which the straight-line gain is 0 dB, or 0 for none.
func (m *margins) asymptoticCrossover() float64 {
	b := frequency.NewBode(m.loop)
	found, low := 0.0, 1e-12
	for _, f := range append(slices.Clone(b.Factors), frequency.Factor{Root: 1e12}) {
		high := f.Corner()
		if from, to := b.Asymptote(low), b.Asymptote(high); from*to <= 0 && from != to {
			found = low * math.Pow(high/low, from/(from-to))
		}
		low = high
	}
	return found
}

func (m *margins) phaseCrossoverSlips() []Slip {
	s := frequencySlips(m.phase.Frequency)
	s.add("crossovers swapped", `This is the gain crossover. The phase crossover is where the phase is $-180^\circ$.`, m.gain.Frequency)
	return m.misread(s, phaseCrossoversOf, crossoverFrequency)
}

func (m *margins) phaseMarginSlips() []Slip {
	s, margin := &numberSlips{unit: answer.Degrees}, m.gain.Margin
	s.add("phase given for margin", `This is the phase at the gain crossover. The margin is $180^\circ$ more.`, margin-180)
	s.add("size of phase given for margin", `This is how far the loop lags at the gain crossover. The margin is what is left of $180^\circ$.`, 180-margin)
	s.add("margin's sign reversed", `The sign is reversed. The margin is $180^\circ$ plus the phase, so it is positive when the loop lags by less than $180^\circ$.`, -margin)
	if lag := frequency.NewBode(m.loop).Delay * m.gain.Frequency; lag > 0 {
		s.add("delay's radians taken as degrees", `The delay's phase $\omega T$ is in radians, and this takes it as degrees.`, margin+inDegrees(lag)-lag)
	}
	if w := m.asymptoticCrossover(); w > 0 {
		s.add("read from the asymptotes", "This is the margin where the straight-line asymptotes cross $0$ dB, which is not quite the true crossover.", m.phaseMarginAt(w))
	}
	return m.misread(s, frequency.GainCrossovers, crossoverMargin)
}

func (m *margins) gainMarginSlips() []Slip {
	s := decibelSlips(m.phase.Margin)
	s.add("gain given for margin", "This is the loop's gain at the phase crossover. The margin is its reciprocal, so in dB it has the other sign.", -m.phase.Margin)
	return m.misread(s, phaseCrossoversOf, crossoverMargin)
}

func (m *margins) stabilitySlips() []Slip {
	if m.system.Form == Closed {
		return nil
	}
	var slips []Slip
	if byMargins := m.byMargins(); byMargins != m.stability {
		slips = append(slips, Slip{Name: "stability from a margin's sign", Key: answer.Stability(byMargins),
			Why: "This is what the signs of the margins suggest, but for this loop they mislead. Stability comes from the closed-loop poles."})
	}
	return append(slips, Slip{Name: "open-loop poles used", Key: answer.Stability(lti.CountRoots(m.loop.Den).Stability()),
		Why: "This is the verdict on the open loop. Closing the loop moves the poles to the roots of $1 + L(s) = 0$."})
}

// byMargins is the verdict that the signs of the margins suggest.
func (m *margins) byMargins() lti.Stability {
	switch least := min(m.gain.Margin, m.phase.Margin); {
	case least > 0:
		return lti.Stable
	case least == 0:
		return lti.Marginal
	}
	return lti.Unstable
}

func (m *margins) bandwidthSlips() []Slip {
	s := frequencySlips(m.bandwidth)
	if m.system.Form == Closed {
		return s.slips
	}
	s.add("gain crossover given for bandwidth", "This is the open loop's gain crossover, which is only a rough guide to the closed loop's bandwidth.", m.gain.Frequency)
	if open, err := frequency.Bandwidth(m.g, lti.Gain(new(big.Rat))); err == nil {
		s.add("open-loop bandwidth", "This is the bandwidth of $G(s)$. Close the loop first.", open)
	}
	return s.slips
}

func (m *margins) resonantFrequencySlips() []Slip {
	s := frequencySlips(m.peak.Frequency)
	if closed, err := lti.Feedback(m.g, m.h); err == nil && closed.Den.Degree() == 2 {
		pole := closed.Poles()[0].Value
		s.add("ωn given for ωr", `This is the natural frequency $\omega_n$. Damping moves the peak away from it.`, cmplx.Abs(pole))
		s.add("ωd given for ωr", `This is the damped frequency $\omega_d$ of the step response, which is not where the gain peaks.`, imag(pole))
	}
	return s.slips
}

func (m *margins) resonantPeakSlips() []Slip { return decibelSlips(m.peak.Decibels).slips }

// marginsEvidence words what the response is at the student's frequency.
func marginsEvidence(v answer.Value, format string, at func(float64) float64) working.Prose {
	w, ok := marginsFrequency(v)
	value := at(w)
	if !ok || !isFinite(value) {
		return ""
	}
	return tex.P(`At your $\omega = %s$ rad/s, `+format, tex.Float(w), tex.Float(value))
}

func (m *margins) gainCrossoverEvidence(v answer.Value) working.Prose {
	return marginsEvidence(v, "the loop's gain is $%s$. At a gain crossover it is $1$.", func(w float64) float64 { return cmplx.Abs(m.at(w)) })
}

func (m *margins) phaseCrossoverEvidence(v answer.Value) working.Prose {
	return marginsEvidence(v, `the loop's phase is $%s^\circ$. At a phase crossover it is $-180^\circ$.`, func(w float64) float64 { return m.phaseMarginAt(w) - 180 })
}

func (m *margins) bandwidthEvidence(v answer.Value) working.Prose {
	return marginsEvidence(v, "the closed loop's gain is $%s$ dB relative to its DC gain. The bandwidth is where it first falls to $-3.01$ dB.",
		func(w float64) float64 { return m.closedGainAt(w) - m.peak.DC })
}

func (m *margins) resonanceEvidence(v answer.Value) working.Prose {
	return marginsEvidence(v, "the closed loop's gain is $%s$ dB, which is not its greatest.", m.closedGainAt)
}

func (m *margins) phaseMarginEvidence(answer.Value) working.Prose {
	if !bodeInView(m.gain) {
		return ""
	}
	return tex.P(`The gain is $1$ at $\omega = %s$ rad/s, where the phase is $%s$.`, tex.Float(m.gain.Frequency), tex.Angle(m.gain.Margin-180))
}

func (m *margins) gainMarginEvidence(answer.Value) working.Prose {
	if math.IsInf(m.phase.Margin, 0) {
		return `The loop gain is never a finite negative number, so there is no phase crossover at which to measure a margin.`
	}
	return tex.P(`The phase is $-180^\circ$ at $\omega = %s$ rad/s, where the gain is $%s$.`, tex.Float(m.phase.Frequency), tex.Float(fromDecibels(-m.phase.Margin)))
}
