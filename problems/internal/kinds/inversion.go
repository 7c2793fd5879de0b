package kinds

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// inversion is a transform, with its partial fractions and so its inverse.
type inversion struct {
	transform poly.Ratio
	delay     *big.Rat // nil for none
	response.Expansion
}

func invert(transform poly.Ratio, delay *big.Rat) (inversion, error) {
	expansion, err := response.Expand(transform)
	return inversion{transform, delay, expansion}, err
}

// delayed is the whole transform.
func (v inversion) delayed() lti.TransferFunction {
	return lti.TransferFunction{Num: v.transform.Num(), Den: v.transform.Den(), Delay: v.delay}
}

func (v inversion) expansionKey() answer.Expansion {
	key := answer.Expansion{Direct: v.Direct, Display: v.expansionMath()}
	for _, m := range v.Modes() {
		m.Coefficient *= complex(factorial(m.Power), 0)
		key.Modes = append(key.Modes, answer.Mode(m))
	}
	return key
}

func (v inversion) signalKey() answer.Signal {
	key := answer.Signal{Impulses: v.Direct.Floats(), Display: v.signalMath()}
	slices.Reverse(key.Impulses)
	for _, m := range v.Modes() {
		key.Modes = append(key.Modes, answer.Mode(m))
	}
	if v.delay != nil {
		key.Delay = poly.Float(v.delay)
	}
	return key
}

func factorial(n int) float64 { return math.Gamma(float64(n + 1)) }

// signalLimit is where a signal goes as t tends to infinity.
type signalLimit struct {
	value *big.Rat // nil if there is no finite limit
	sign  int      // of an infinite limit; 0 for a finite one, or for a signal that swings for ever
}

// limitOf uses the final-value theorem where the poles allow it, and otherwise the mode that grows fastest.
func limitOf(transform poly.Ratio) (signalLimit, error) {
	if _, rest := transform.Den().SplitOrigin(); lti.CountRoots(rest).Stability() == lti.Stable {
		return theoremLimit(transform), nil
	}
	v, err := response.Expand(transform)
	var fastest response.Mode
	swing := 0.0
	for i, m := range v.Modes() {
		if i == 0 || real(m.Pole) == real(fastest.Pole) && m.Power > fastest.Power {
			fastest, swing = m, 0
		}
		if real(m.Pole) == real(fastest.Pole) && m.Power == fastest.Power && imag(m.Pole) != 0 {
			swing += math.Hypot(real(m.Coefficient), imag(m.Coefficient))
		}
	}
	if size := real(fastest.Coefficient); math.Abs(size) > swing && (real(fastest.Pole) > 0 || fastest.Power > 0) {
		return signalLimit{sign: int(math.Copysign(1, size))}, err
	}
	return signalLimit{}, err
}

// theoremLimit is the limit of s·F(s) at 0, whether or not the final-value theorem applies.
func theoremLimit(f poly.Ratio) signalLimit {
	switch c, n := f.NearZero(); {
	case f.IsZero() || n > -1:
		return signalLimit{value: new(big.Rat)}
	case n == -1:
		return signalLimit{value: c}
	default:
		return signalLimit{sign: c.Sign()}
	}
}

func (l signalLimit) exists() bool { return l.value != nil || l.sign != 0 }

func (l signalLimit) float() float64 {
	if l.value == nil {
		return math.Inf(l.sign)
	}
	return poly.Float(l.value)
}

func (l signalLimit) math() working.Math {
	if l.value == nil {
		return tex.Float(l.float())
	}
	return tex.Value(l.value)
}

// key is for a limit that exists. Books write ∞ for either sign, so that is taken too.
func (l signalLimit) key() answer.Number {
	if l.value != nil {
		return rationalKey(l.value, answer.Plain)
	}
	key := answer.Number{Value: l.float()}
	if l.sign < 0 {
		key.Also = []answer.Estimate{{Value: math.Inf(1), Name: "infinite, without regard to sign"}}
	}
	return key
}

func rationalKey(r *big.Rat, unit answer.Unit) answer.Number {
	key := answer.Number{Value: poly.Float(r), Unit: unit}
	if tex.IsShort(r) {
		key.Exact = tex.Rat(r)
	}
	return key
}
