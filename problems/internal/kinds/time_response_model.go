package kinds

import (
	"errors"
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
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

// polePair is the two poles that ζ and ωn describe: the roots of s² + 2ζωn·s + ωn².
type polePair struct {
	quadratic poly.Poly // monic; zero if there is no such pair
	exact     bool
	whole     bool // they are all the poles
}

// findPair takes the poles of a second-order system, and otherwise the complex pair furthest to the right.
func (m timeModel) findPair() polePair {
	for _, den := range []poly.Poly{m.given.Den, m.visible.Den} {
		if den.Degree() == 2 {
			return polePair{den.Monic(), true, true}
		}
	}
	if modes, err := invert(poly.Ints(1).Over(m.visible.Den), nil); err == nil {
		for _, f := range modes.families() {
			if f.oscillates() {
				return polePair{f.factor, f.exact, false}
			}
		}
	}
	return polePair{}
}

func (p polePair) exists() bool   { return p.quadratic.Coeff(0).Sign() > 0 }
func (p polePair) wn() float64    { return math.Sqrt(poly.Float(p.quadratic.Coeff(0))) }
func (p polePair) decay() float64 { return poly.Float(p.quadratic.Coeff(1)) / 2 }
func (p polePair) zeta() float64  { return p.decay() / p.wn() }
func (p polePair) wd() float64    { return math.Sqrt(poly.Float(p.wdSquared())) }

// wdSquared is ωn² - (ζωn)², whose sign says exactly on which side of 1 the size of ζ is.
func (p polePair) wdSquared() *big.Rat {
	return p.quadratic.Eval(new(big.Rat).Quo(p.quadratic.Coeff(1), big.NewRat(-2, 1)))
}

// damping is one of the four cases, or empty for an unstable pair.
func (p polePair) damping() string {
	switch decay := p.quadratic.Coeff(1).Sign(); {
	case !p.exists() || decay < 0:
		return ""
	case decay == 0:
		return "undamped"
	}
	return []string{"overdamped", "critically damped", "underdamped"}[p.wdSquared().Sign()+1]
}

// root is the key of ±√square.
func (p polePair) root(square *big.Rat, negative bool, unit answer.Unit) answer.Number {
	key := answer.Number{Value: math.Sqrt(poly.Float(square)), Unit: unit}
	if p.exact {
		key.Exact = tex.Surd(poly.Sqrt(square))
	}
	if negative {
		if key.Value = -key.Value; key.Exact != "" {
			key.Exact = "-" + key.Exact
		}
	}
	return key
}

// pairKey is the key of wn, zeta or wd.
func (p polePair) key(name string) answer.Number {
	unit := answer.RadPerSec
	if name == "zeta" {
		unit = answer.Plain
	}
	switch square := p.quadratic.Coeff(0); {
	case p.quadratic.IsZero():
		return absent(unit, "the system is not of second order and has no complex poles")
	case !p.exists():
		return absent(unit, `the constant term $\omega_n^2$ of the denominator would not be positive`)
	case name == "wn":
		return p.root(square, false, unit)
	case name == "zeta":
		decaySquared := new(big.Rat).Sub(square, p.wdSquared())
		return p.root(decaySquared.Quo(decaySquared, square), p.decay() < 0, unit)
	case p.wdSquared().Sign() > 0:
		return p.root(p.wdSquared(), false, unit)
	}
	key := absent(unit, "the poles are real, so nothing oscillates")
	key.Also = []answer.Estimate{{Value: 0, Name: "no oscillation"}}
	return key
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
		key.Also = append(limit.key().Also, answer.Estimate{Value: limit.float(), Name: "an infinite limit"})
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
	if number.None && len(number.Also) > 0 {
		return noneOrValue{number}, ""
	}
	return number, ""
}

// noneOrValue is a key of none whose estimates earn full marks too, as ∞ does for a final value.
type noneOrValue struct{ answer.Number }

func (k noneOrValue) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	if j := (answer.Number{Value: k.Also[0].Value, Unit: k.Unit, Also: k.Also}).Mark(typed, tol); j.Verdict == marking.Correct {
		return j
	}
	return k.Number.Mark(typed, tol)
}
