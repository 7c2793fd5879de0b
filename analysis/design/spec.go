package design

import (
	"errors"
	"math"

	"github.com/polemark/polemark/analysis/lti"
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

func (q Quantity) ofPoles() bool { return q >= Zeta && q <= TimeConstant }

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

// ErrDelayedPoles is returned where a requirement on the closed-loop poles is put on a loop with a delay.
var ErrDelayedPoles = errors.New("a loop with a delay has infinitely many poles, so it has no one damping ratio, natural frequency or time constant")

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
