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

// Quantity is something that a specification can bound.
type Quantity int

// The quantities. Margins are those nearest zero, in degrees and dB. The overshoot is in percent.
// Zeta, Wn and Wd belong to the complex closed-loop poles nearest the axis, or to the slowest pole where all
// are real, and TimeConstant to the slowest pole.
const (
	Kp Quantity = iota
	Kv
	Ka
	PhaseMargin
	GainMargin
	GainCrossover
	PhaseCrossover
	Bandwidth
	ResonantPeak
	ResonantFrequency
	FinalValue
	Zeta
	Wn
	Wd
	TimeConstant
	ISE
	DelayTime
	RiseTime
	PeakTime
	Overshoot
	SettlingTime
)

// InTime reports whether q is read from the closed loop's poles or its step response.
func (q Quantity) InTime() bool { return q >= Zeta }

// Requirement asks that a quantity lie between two bounds, which may be equal or infinite.
type Requirement struct {
	Quantity  Quantity
	Low, High float64
	Strict    bool // the bounds themselves are left out
}

// sameness is how near a value must be to count as equal to a bound that allows nothing else.
const sameness = 2e-6

// Met reports whether a value meets the requirement with no tolerance. Equality means to about six figures.
func (r Requirement) Met(value float64) bool {
	switch {
	case r.Low == r.High:
		return math.Abs(value-r.Low) <= sameness*math.Abs(r.Low)
	case r.Strict && !math.IsInf(value, 0):
		return r.Low < value && value < r.High
	}
	return r.Low <= value && value <= r.High
}

// Problem is a plant G with a sensor H under negative feedback, and what a compensator in series with G must do.
type Problem struct {
	G, H        lti.TransferFunction
	Form        Form
	Spec        []Requirement
	Conventions response.Conventions
}

// Performance is what a compensator achieves.
type Performance struct {
	Stability lti.Stability
	// IllPosed reports that 1 + GcGH vanishes at high frequency. Such a loop counts as unstable.
	IllPosed bool
	// Values has one entry for each requirement, NaN where the quantity does not exist. It is empty unless
	// the loop is stable.
	Values []float64
}

// ErrDelayedResponse is returned where a requirement in time is put on a loop with a delay.
var ErrDelayedResponse = errors.New("the step response of a loop with a delay cannot be worked out exactly")

// Meets reports whether the loop is stable and meets every requirement with no tolerance.
func (p Problem) Meets(achieved Performance) bool {
	for i, value := range achieved.Values {
		if !p.Spec[i].Met(value) {
			return false
		}
	}
	return achieved.Stability == lti.Stable
}

// Loop returns GcGH, with nothing cancelled.
func (p Problem) Loop(gc lti.TransferFunction) lti.TransferFunction {
	return lti.Series(lti.Series(gc, p.G), p.H)
}

// Measure closes the loop round gc and works out what the specification names, and no more.
// Nothing is cancelled, so a hidden unstable mode makes the loop unstable.
// Its errors are ErrDelayedResponse, response.ErrUnresolved and those of a delayed loop in package frequency.
func (p Problem) Measure(gc lti.TransferFunction) (Performance, error) {
	m := meter{Problem: p, forward: lti.Series(gc, p.G)}
	m.loop = lti.Series(m.forward, p.H)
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
	values := make([]float64, len(p.Spec))
	for i, r := range p.Spec {
		if values[i], err = m.measure(r.Quantity); err != nil {
			return Performance{}, err
		}
	}
	return Performance{Stability: lti.Stable, Values: values}, nil
}

// meter measures one stable loop, and keeps the step response that several quantities share.
type meter struct {
	Problem
	forward, loop lti.TransferFunction
	step          *response.Info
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
	case m.loop.HasDelay():
		return 0, ErrDelayedResponse
	case q <= TimeConstant:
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
	if q == ISE {
		ise, err := response.ISE(closed)
		if err != nil {
			return 0, err
		}
		return poly.Float(ise), nil
	}
	if m.step == nil {
		info, err := response.StepInfo(closed, m.Conventions)
		if err != nil {
			return 0, err
		}
		m.step = &info
	}
	switch q {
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
