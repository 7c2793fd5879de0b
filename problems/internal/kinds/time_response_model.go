package kinds

import (
	"errors"
	"math/big"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// timeModel is a system and an input, with all that can be asked about them.
// Slips and follow-through build one for the system that the student had in mind.
type timeModel struct {
	given       lti.TransferFunction // with its common factors
	visible     lti.TransferFunction // without them: what the response shows
	input       inputSignal
	conventions response.Conventions

	output   inversion
	limit    signalLimit   // of the output
	specs    response.Info // of the unit step response
	specsErr error
	pair     polePair
}

func newTimeModel(given lti.TransferFunction, input inputSignal, conventions response.Conventions) (timeModel, error) {
	m := timeModel{given: given, visible: given.Minreal(), input: input, conventions: conventions}
	var err error
	if m.output, err = invert(given.Num.Over(given.Den).Mul(input.transform), given.Delay); err != nil {
		return m, err
	}
	if m.limit, err = limitOf(m.output.transform); err != nil {
		return m, err
	}
	if m.specs, m.specsErr = response.StepInfo(given, conventions); errors.Is(m.specsErr, response.ErrUnstable) {
		m.specs, m.specsErr = response.StepInfo(m.visible, conventions)
	}
	m.pair = m.findPair()
	return m, nil
}

// absent is the key of a quantity that does not exist.
func absent(unit answer.Unit, reason working.Prose) answer.Number {
	return answer.Number{None: true, Unit: unit, Reason: reason}
}

// plainFirstOrder and plainUnderdamped report whether the system is K/(τs + 1) or the standard underdamped
// second-order system, for which the textbook formulas hold.
func (m timeModel) plainFirstOrder() bool {
	return m.specsErr == nil && m.visible.Num.Degree() == 0 && m.visible.Den.Degree() == 1
}

func (m timeModel) plainUnderdamped() bool {
	return m.specsErr == nil && m.visible.Num.Degree() == 0 && m.visible.Den.Degree() == 2 && m.pair.damping() == "underdamped"
}

func (m timeModel) delay() float64 {
	if m.given.Delay == nil {
		return 0
	}
	return poly.Float(m.given.Delay)
}

// timeConstant is that of the slowest mode.
func (m timeModel) timeConstant() answer.Number {
	den := m.visible.Den
	switch {
	case den.Degree() == 0:
		return absent(answer.Seconds, "the response has no mode that decays")
	case lti.CountRoots(den).Stability() != lti.Stable:
		return absent(answer.Seconds, "the slowest mode does not decay")
	case den.Degree() == 1:
		return rationalKey(new(big.Rat).Quo(den.Coeff(1), den.Coeff(0)), answer.Seconds)
	}
	poles := den.Roots()
	return answer.Number{Value: -1 / real(poles[len(poles)-1].Value), Unit: answer.Seconds}
}

func (m timeModel) finalValue() answer.Number {
	switch limit := m.limit; {
	case limit.value != nil:
		return limit.key()
	case limit.exists():
		key := absent(answer.Plain, "the response grows without bound")
		key.Also = []answer.Estimate{{Value: limit.float(), Name: "an infinite limit"}}
		return key
	}
	return absent(answer.Plain, "the response oscillates for ever")
}

// asStep is the system whose unit step response is this response.
func (m timeModel) asStep() lti.TransferFunction {
	f := timesS(m.output.transform)
	return lti.TransferFunction{Num: f.Num(), Den: f.Den(), Delay: m.given.Delay}
}

func (m timeModel) ise() answer.Number {
	ise, err := response.ISE(m.asStep())
	switch {
	case errors.Is(err, response.ErrImproper):
		return absent(answer.Plain, "the response holds an impulse, whose square has no integral")
	case err != nil:
		return absent(answer.Plain, "the response has no final value")
	}
	return rationalKey(ise, answer.Plain)
}

// timeConstants is how many of them the textbook allows for settling in a band, or 0 if it has no rule.
func timeConstants(band float64) float64 {
	switch band {
	case 0.02:
		return 4
	case 0.05:
		return 3
	}
	return 0
}

// settlingEstimate is the textbook's, where the system is one that it is meant for.
func (m timeModel) settlingEstimate() (float64, bool) {
	n := timeConstants(m.conventions.Band)
	if n == 0 || !m.plainFirstOrder() && !m.plainUnderdamped() {
		return 0, false
	}
	return m.delay() + n*m.timeConstant().Value, true
}

// specification is the key of one of the five figures of the step response.
func (m timeModel) specification(name string) answer.Number {
	key := answer.Number{Unit: answer.Seconds}
	if name == "overshoot" {
		key.Unit = answer.Percent
	}
	switch {
	case m.specsErr != nil:
		return absent(key.Unit, working.Literal(m.specsErr.Error()))
	case name == "delay_time":
		key.Value = m.specs.DelayTime
	case name == "rise_time" && !m.specs.Rises:
		return absent(key.Unit, "the response never reaches its final value")
	case name == "rise_time":
		key.Value = m.specs.RiseTime
		if m.unseenPeak() && m.conventions.Rise == (response.Rise{}) {
			if other, err := response.StepInfo(m.visible, response.Conventions{Rise: response.Rise{From: 0.1, To: 0.9}}); err == nil {
				key.Also = []answer.Estimate{{Value: other.RiseTime, Name: "the 10–90% rise time of a response that barely overshoots"}}
			}
		}
	case name == "peak_time" && !m.specs.Peaks:
		return absent(key.Unit, "the response never passes its final value")
	case name == "peak_time":
		key.Value = m.specs.PeakTime
	case name == "overshoot":
		if key.Value = m.specs.OvershootPercent; !m.specs.Peaks {
			key.Reason = "the response never passes its final value"
		}
	default:
		key.Value = m.specs.SettlingTime
		if estimate, ok := m.settlingEstimate(); ok {
			count := tex.Count(int(timeConstants(m.conventions.Band)), "time constant", "time constants")
			key.Also = []answer.Estimate{{Value: estimate, Name: "the estimate of " + count}}
		}
	}
	return key
}

// number is the key of any part but response and damping.
func (m timeModel) number(name string) answer.Number {
	switch name {
	case "wn", "zeta", "wd":
		return m.pair.key(name)
	case "time_constant":
		return m.timeConstant()
	case "final_value":
		return m.finalValue()
	case "ise":
		return m.ise()
	}
	return m.specification(name)
}

// key is the key of a part, or else why the part cannot be asked.
func (m timeModel) key(name string) (key answer.Key, refusal string) {
	switch {
	case name == "response":
		return m.output.signalKey(), ""
	case name == "damping" && m.pair.quadratic.IsZero():
		return nil, "the system is not of second order and has no complex poles"
	case name == "damping" && m.pair.damping() == "":
		return nil, "the system is not stable, so it is none of the four cases of damping"
	case name == "damping":
		return answer.Damping(m.pair.damping()), ""
	case errors.Is(m.specsErr, response.ErrUnresolved) && Asked(stepSpecifications).Any(name):
		return nil, m.specsErr.Error()
	}
	number := m.number(name)
	if m.faintPeak() && name == "overshoot" || m.unseenPeak() && name == "peak_time" {
		return either(number, exactly{answer.Number{None: name == "peak_time", Unit: number.Unit}}), ""
	}
	return number, ""
}

// faintPeak reports whether the overshoot is too small for a plot to show, so that 0 is taken too.
func (m timeModel) faintPeak() bool { return m.specs.Peaks && m.specs.OvershootPercent < 1e-3 }

// unseenPeak reports whether no formula finds a faint peak either. The times of a response with no peak are then taken too.
func (m timeModel) unseenPeak() bool { return m.faintPeak() && !m.plainUnderdamped() }
