package frequency

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// ErrNoDCGain is returned for the bandwidth of a closed loop whose gain at ω = 0 is zero or infinite.
var ErrNoDCGain = errors.New("the closed loop has no finite, non-zero gain at zero frequency")

// Bandwidth returns the first frequency at which the gain of G/(1 + GH) falls to 1/√2 of its value at ω = 0,
// or infinity if it never does. It means something only where that loop is stable, which is not checked.
// Its errors are ErrNoDCGain, lti.ErrSingularLoop and ErrTooManyTurns.
func Bandwidth(g, h lti.TransferFunction) (float64, error) {
	closed, err := undelayed(g, h)
	if err != nil {
		return 0, err
	}
	dc, order := closed.NearOrigin()
	if order != 0 || dc.Sign() == 0 {
		return 0, ErrNoDCGain
	}
	if lti.Series(g, h).HasDelay() && !h.Num.IsZero() {
		return newDelayedLoop(g, h).firstFall(math.Abs(poly.Float(dc)) / math.Sqrt2)
	}
	squares := HalfPower(closed).PositiveRoots()
	if len(squares) == 0 {
		return math.Inf(1), nil
	}
	return frequencyOf(squares[0]), nil
}

// HalfPower returns a polynomial in ω² that has the sign of 2|t(jω)|² - t(0)², for t with no pole at the origin.
func HalfPower(t lti.TransferFunction) poly.Poly {
	num, den := SquaredMagnitude(t.Num), SquaredMagnitude(t.Den)
	return num.Scale(new(big.Rat).Add(den.Coeff(0), den.Coeff(0))).Sub(den.Scale(num.Coeff(0)))
}

// Peak is the greatest gain of a closed loop.
type Peak struct {
	// Frequency is 0 or infinite where the gain is greatest at an end of the axis, so that there is no resonance.
	Frequency float64
	Decibels  float64 // of the gain itself, not of its ratio to the gain at ω = 0
	DC        float64 // the gain at ω = 0, in dB
}

// Resonant reports whether the gain is greatest at a frequency between 0 and infinity.
func (p Peak) Resonant() bool { return p.Frequency > 0 && !math.IsInf(p.Frequency, 1) }

// Resonance returns the greatest gain of G/(1 + GH). It means something only where that loop is stable, which is
// not checked. Its errors are lti.ErrSingularLoop and ErrTooManyTurns.
func Resonance(g, h lti.TransferFunction) (Peak, error) {
	closed, err := undelayed(g, h)
	if err != nil {
		return Peak{}, err
	}
	dc := decibels(atZero(closed))
	peak := Peak{Decibels: dc, DC: dc}
	consider := func(w, gain float64) {
		if dB := decibels(gain); dB > peak.Decibels+1e-12 {
			peak.Frequency, peak.Decibels = w, dB
		}
	}
	if lti.Series(g, h).HasDelay() && !h.Num.IsZero() {
		err := newDelayedLoop(g, h).peaks(math.Abs(atZero(closed)), consider)
		return peak, err
	}
	for _, square := range GainSlope(closed).PositiveRoots() {
		consider(frequencyOf(square), cmplx.Abs(valueAt(closed, square)))
	}
	consider(math.Inf(1), atInfinity(closed))
	return peak, nil
}

// undelayed returns the closed loop in lowest terms, with any delay left out. A delay does not alter its gain at 0.
func undelayed(g, h lti.TransferFunction) (lti.TransferFunction, error) {
	closed, err := lti.Feedback(lti.New(g.Num, g.Den), lti.New(h.Num, h.Den))
	if err != nil {
		return closed, err
	}
	return closed.Minreal(), nil
}
