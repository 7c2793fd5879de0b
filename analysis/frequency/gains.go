package frequency

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
)

// GainInterval is an open interval of gains. Its ends may be infinite.
type GainInterval struct {
	Low, High float64
	// The frequency at which closed-loop poles cross the axis at each end. It is infinite where they arrive
	// from infinity, and 0 at the origin, at an infinite end and at a gain of 0.
	LowFrequency, HighFrequency float64
}

// StableGains returns, in rising order, the intervals of K for which the loop K·L is stable when closed,
// among the positive K or among all. The loop may have a delay.
//
// The count of encirclements of -1/K changes only where that point passes a crossing of the Nyquist curve,
// so the crossings and the arcs give it for every K. Its errors are ErrZeroLoop and ErrTooManyTurns.
func StableGains(loop lti.TransferFunction, positive bool) ([]GainInterval, error) {
	above, err := positiveGains(loop)
	if err != nil || positive {
		return above, err
	}
	below, err := positiveGains(loop.Scale(big.NewRat(-1, 1)))
	if err != nil {
		return nil, err
	}
	slices.Reverse(below)
	for i, in := range below {
		below[i] = GainInterval{-in.High, 0 - in.Low, in.HighFrequency, in.LowFrequency}
	}
	// K = 0 leaves the open loop, which joins the two sides if it is stable.
	if n := len(below) - 1; n >= 0 && len(above) > 0 && below[n].High == 0 && above[0].Low == 0 && lti.CountRoots(loop.Den).Stability() == lti.Stable {
		above[0].Low, above[0].LowFrequency = below[n].Low, below[n].LowFrequency
		below = below[:n]
	}
	return append(below, above...), nil
}

// Band is an interval of positive gain over which the count of encirclements does not change.
type Band struct {
	GainInterval
	N int // clockwise encirclements of -1/K
}

// Bands cuts the positive gains K at each one where the curve of K·L passes through -1. With a delay, it stops
// at the first band from which the loop is unstable for good, and that band's N is the least that it holds.
func (d Diagram) Bands() []Band {
	ends := slices.DeleteFunc(slices.Clone(d.Crossings), func(c Crossing) bool { return c.Value >= 0 })
	slices.SortStableFunc(ends, func(a, b Crossing) int { return cmp.Compare(a.Value, b.Value) })
	band := Band{N: d.encirclements(func(Crossing) bool { return false })}
	var bands []Band
	for i, c := range ends {
		relief := 0 // the most by which the count can yet fall
		for _, later := range ends[i:] {
			relief += min(later.Clockwise, 0)
		}
		if d.delayed && band.N+d.P+relief > 0 {
			break
		}
		// Crossings that coincide leave no band between them.
		if gain := -1 / c.Value; gain > band.Low*(1+1e-11) {
			band.High, band.HighFrequency = gain, c.Frequency
			bands = append(bands, band)
			band.GainInterval = GainInterval{Low: gain, LowFrequency: c.Frequency}
		}
		band.N += c.Clockwise
	}
	band.High = math.Inf(1)
	return append(bands, band)
}

func positiveGains(loop lti.TransferFunction) ([]GainInterval, error) {
	d, err := mapContour(loop)
	if err != nil {
		return nil, err
	}
	// No gain moves a cancelled pole, and a real curve means that the poles are mirrored in the axis.
	hidden := loop.Num.GCD(loop.Den)
	if lti.CountRoots(hidden).Stability() != lti.Stable || loop.HasDelay() && !loop.Proper() ||
		d.OnRealAxis && max(loop.Num.Degree(), loop.Den.Degree()) > hidden.Degree() {
		return nil, nil
	}
	var stable []GainInterval
	for _, band := range d.Bands() {
		if band.N+d.P == 0 {
			stable = append(stable, band.GainInterval)
		}
	}
	return stable, nil
}
