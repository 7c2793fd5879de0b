package kinds

import (
	"math"
	"slices"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// theirScalar is a student's number, or NaN for any other answer.
func theirScalar(v answer.Value) float64 {
	if x, ok := v.(answer.Scalar); ok {
		return float64(x)
	}
	return math.NaN()
}

// isTelling reports whether a number shows any working. Anyone might guess 0 or ∞.
func isTelling(x float64) bool { return x != 0 && isFinite(x) }

// numberSlips gathers the slips of a part whose key is one number.
type numberSlips struct {
	unit  answer.Unit
	slips []Slip
}

// add leaves out a slip whose answer would not tell of it.
func (s *numberSlips) add(name string, why working.Prose, value float64) {
	if isTelling(value) {
		s.slips = append(s.slips, Slip{name, why, answer.Number{Value: value, Unit: s.unit}})
	}
}

func (s *numberSlips) addIf(applies bool, name string, why working.Prose, value float64) {
	if applies {
		s.add(name, why, value)
	}
}

// frequencySlips starts with the slips that any frequency invites.
func frequencySlips(w float64) *numberSlips {
	s := &numberSlips{unit: answer.RadPerSec}
	s.add("ω² given for ω", `This is the square of the frequency. Take its root.`, w*w)
	s.add("Hz given for rad/s", `This is the frequency in hertz. In rad/s it is $2\pi$ times as large.`, inHertz(w))
	return s
}

// decibelSlips starts with the slips that any gain in dB invites.
func decibelSlips(dB float64) *numberSlips {
	s := &numberSlips{unit: answer.Decibels}
	s.add("ratio given as dB", `This is the ratio, labelled as decibels. In dB it is $20 \log_{10}$ of that.`, fromDecibels(dB))
	s.add("10 log for 20 log", `This is $10 \log_{10}$ of the ratio. A ratio of amplitudes takes $20 \log_{10}$.`, dB/2)
	return s
}

// couldBeSlip reports whether a wrong number is one that a named slip gives, or else lies within a factor of the
// true one. A bare 1 that no slip gives is taken as invented, since it spares the arithmetic of what follows.
func couldBeSlip(theirs, truth, factor float64, slips func() []Slip) bool {
	if !isTelling(theirs) {
		return false
	}
	if ratio := theirs / truth; theirs != 1 && ratio >= 1/factor && ratio <= factor {
		return true
	}
	typed := answer.Number{Value: theirs}.Typed()
	return slices.ContainsFunc(slips(), func(s Slip) bool { return s.Key.Mark(typed, answer.DefaultTolerance).Verdict == marking.Correct })
}
