package design

import (
	"errors"
	"math"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
)

// Measure closes the loop round gc and works out what the specification names, and no more.
// Nothing is cancelled, so a hidden unstable mode makes the loop unstable.
// Its errors are ErrDelayedPoles, response.ErrUnresolved, and those of a delayed loop in packages frequency and response.
func (p Problem) Measure(gc lti.TransferFunction) (Performance, error) { return p.meter(gc).read() }

// meter measures one loop, and keeps what several quantities share.
type meter struct {
	Problem
	forward, loop lti.TransferFunction
	step          *response.Info
	simulated     response.Simulation // where the loop has a delay
}

func (p Problem) meter(gc lti.TransferFunction) *meter {
	forward := lti.Series(gc, p.G)
	return &meter{Problem: p, forward: forward, loop: lti.Series(forward, p.H)}
}

func (m *meter) read() (Performance, error) {
	if !m.loop.HasDelay() && m.loop.Num.Degree() == m.loop.Den.Degree() && m.loop.Characteristic().Degree() < m.loop.Den.Degree() {
		return Performance{Stability: lti.Unstable, IllPosed: true}, nil
	}
	stability, err := frequency.Stability(m.loop)
	if errors.Is(err, frequency.ErrUndecided) {
		return Performance{Stability: lti.Unstable}, nil
	}
	if err != nil || stability != lti.Stable {
		return Performance{Stability: stability}, err
	}
	values := make([]float64, len(m.Spec))
	for i, r := range m.Spec {
		if values[i], err = m.measure(r.Quantity); err != nil {
			return Performance{}, err
		}
	}
	return Performance{Stability: lti.Stable, Values: values}, nil
}

func (m *meter) measure(q Quantity) (float64, error) {
	switch q {
	case Kp, Kv, Ka:
		k, finite := m.loop.ErrorConstant(int(q - Kp))
		if !finite {
			return math.Inf(k.Sign()), nil
		}
		return poly.Float(k), nil
	case PhaseMargin, GainCrossover:
		return nearest(frequency.GainCrossovers(m.loop), q == PhaseMargin), nil
	case GainMargin, PhaseCrossover:
		crossovers, err := frequency.PhaseCrossovers(m.loop)
		return nearest(crossovers, q == GainMargin), err
	case Bandwidth:
		w, err := frequency.Bandwidth(m.forward, m.H)
		if errors.Is(err, frequency.ErrNoDCGain) {
			return math.NaN(), nil
		}
		return w, err
	case ResonantPeak, ResonantFrequency:
		peak, err := frequency.Resonance(m.forward, m.H)
		if q == ResonantPeak {
			return peak.Decibels, err
		}
		return orNone(peak.Frequency, peak.Resonant()), err
	}
	closed := lti.New(m.forward.Num.Mul(m.H.Den), m.loop.Characteristic())
	switch {
	case q == FinalValue:
		k, _ := closed.ErrorConstant(0)
		return poly.Float(k), nil
	case q.ofPoles() && m.loop.HasDelay():
		return 0, ErrDelayedPoles
	case q.ofPoles():
		return ofPoles(closed.Minreal().Poles(), q), nil
	}
	value, err := m.ofStep(closed, q)
	if errors.Is(err, response.ErrZeroFinal) || errors.Is(err, response.ErrImproper) {
		return math.NaN(), nil
	}
	return value, err
}

func orNone(value float64, exists bool) float64 {
	if !exists {
		return math.NaN()
	}
	return value
}

func nearest(crossovers []frequency.Crossover, margin bool) float64 {
	c, found := frequency.Nearest(crossovers)
	if margin {
		return c.Margin
	}
	return orNone(c.Frequency, found)
}

// ofPoles reads a quantity from stable poles, listed from left to right.
func ofPoles(poles []poly.Root, q Quantity) float64 {
	if len(poles) == 0 {
		return math.NaN()
	}
	dominant := poles[len(poles)-1].Value
	if q == TimeConstant {
		return -1 / real(dominant)
	}
	for _, pole := range poles {
		if imag(pole.Value) > 0 {
			dominant = pole.Value
		}
	}
	switch q {
	case Zeta:
		return -real(dominant) / cmplx.Abs(dominant)
	case Wn:
		return cmplx.Abs(dominant)
	}
	return imag(dominant)
}

func (m *meter) ofStep(closed lti.TransferFunction, q Quantity) (float64, error) {
	if q == ISE && !m.loop.HasDelay() {
		ise, err := response.ISE(closed)
		if err != nil {
			return 0, err
		}
		return poly.Float(ise), nil
	}
	if m.step == nil {
		info, err := m.stepInfo(closed)
		if err != nil {
			return 0, err
		}
		m.step = &info
	}
	switch q {
	case ISE:
		return m.simulated.ISE, nil
	case DelayTime:
		return m.step.DelayTime, nil
	case RiseTime:
		return orNone(m.step.RiseTime, m.step.Rises), nil
	case PeakTime:
		return orNone(m.step.PeakTime, m.step.Peaks), nil
	case Overshoot:
		return m.step.OvershootPercent, nil
	}
	return m.step.SettlingTime, nil
}

func (m *meter) stepInfo(closed lti.TransferFunction) (info response.Info, err error) {
	if !m.loop.HasDelay() {
		return response.StepInfo(closed, m.Conventions)
	}
	m.simulated, err = response.Simulate(m.forward, m.H, m.Conventions)
	return m.simulated.Info, err
}

// work estimates what the reading took, in units of about a microsecond.
func (m *meter) work(achieved Performance) int {
	n := m.loop.Den.Degree()
	analysis := 15 + n*n*n/6 // one search for the roots of a polynomial of the loop's size
	count := 2
	if m.loop.HasDelay() {
		count = 12
	}
	for _, r := range m.Spec[:len(achieved.Values)] {
		switch q := r.Quantity; {
		case q <= Ka:
		case m.loop.HasDelay() && q >= GainMargin && q <= ResonantFrequency:
			count += 10
		case q >= ResonantPeak:
			count += 3
		default:
			count++
		}
	}
	return count*analysis + m.simulated.Steps*(n+8)/50
}
