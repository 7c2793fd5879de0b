package frequency

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Crossover is a frequency and the margin there: in degrees at a gain crossover, in dB at a phase crossover.
type Crossover struct{ Frequency, Margin float64 }

// Nearest returns the crossover whose margin is nearest zero, and of two such the first.
// Where there is none, found is false and the margin is infinite.
func Nearest(crossovers []Crossover) (nearest Crossover, found bool) {
	nearest.Margin = math.Inf(1)
	for _, c := range crossovers {
		if math.Abs(c.Margin) < math.Abs(nearest.Margin)-1e-9 {
			nearest, found = c, true
		}
	}
	return nearest, found
}

// GainCrossovers returns every frequency above 0 at which |L(jω)| = 1, in rising order,
// each with its phase margin in (-180°, 180°].
//
// Where the gain is 1 at every frequency, it returns those that could be nearest instability:
// the phase crossovers, the turning points of the phase, and the ends of the axis.
func GainCrossovers(loop lti.TransferFunction) []Crossover {
	loop = loop.Minreal()
	equation := unitGain(loop)
	if equation.IsZero() {
		return allPassCrossovers(loop)
	}
	return phaseMargins(loop, equation.PositiveRoots())
}

func phaseMargins(loop lti.TransferFunction, squares []poly.Real) []Crossover {
	var crossovers []Crossover
	for _, square := range squares {
		w, angle := frequencyOf(square), cmplx.Phase(-valueAt(loop, square))
		if loop.HasDelay() {
			angle -= w * poly.Float(loop.Delay)
		}
		crossovers = append(crossovers, Crossover{w, Wrap(angle * degreesPerRadian)})
	}
	return crossovers
}

func allPassCrossovers(loop lti.TransferFunction) []Crossover {
	crossovers := phaseMargins(loop, phaseSlope(loop).PositiveRoots())
	if atZero(loop) > 0 {
		crossovers = append(crossovers, Crossover{0, 180})
	}
	// The one error, a delay of too many turns, would leave the turning points.
	critical, _ := PhaseCrossovers(loop)
	crossovers = append(crossovers, critical...)
	if !loop.HasDelay() && loop.Den.Degree() > 0 && atInfinity(loop) < 0 {
		crossovers = append(crossovers, Crossover{math.Inf(1), 0})
	}
	slices.SortStableFunc(crossovers, func(a, b Crossover) int { return cmp.Compare(a.Frequency, b.Frequency) })
	return crossovers
}

// Wrap returns the angle in (-180°, 180°] that differs from this one by whole turns.
func Wrap(angle float64) float64 {
	if angle = math.Remainder(angle, 360); angle < -180+1e-9 {
		return 180
	}
	return snap(angle)
}

// snap clears the rounding error from a margin of zero.
func snap(margin float64) float64 {
	if math.Abs(margin) < 1e-11 {
		return 0
	}
	return margin
}

// PhaseCrossovers returns the frequencies at which L(jω) is finite and negative, 0 included, in rising order,
// each with its gain margin in dB.
//
// Where there are infinitely many it returns a few, among them the one nearest 0 dB. That is so with a delay,
// where the last has an infinite frequency if the gain tends to a limit other than 0, and where L(jω) is real at
// every frequency. The only error is ErrTooManyTurns.
func PhaseCrossovers(loop lti.TransferFunction) ([]Crossover, error) {
	var crossovers []Crossover
	add := func(w, value float64) {
		if value < 0 && !math.IsInf(value, -1) {
			crossovers = append(crossovers, Crossover{w, snap(-decibels(value))})
		}
	}
	if loop.Num.IsZero() {
		return nil, nil
	}
	if loop.HasDelay() {
		diagram, err := delayedDiagram(loop.Minreal())
		for _, c := range diagram.Crossings {
			add(c.Frequency, c.Value)
		}
		return crossovers, err
	}
	add(0, atZero(loop))
	_, im := Rectangular(loop)
	squares := im.PositiveRoots()
	if len(squares) == 0 && !im.IsZero() {
		return crossovers, nil
	}
	if reduced := loop.Minreal(); reduced.Den.Degree() < loop.Den.Degree() {
		return PhaseCrossovers(reduced)
	}
	if im.IsZero() {
		squares = poly.Distinct(append(unitGain(loop).PositiveRoots(), GainSlope(loop).PositiveRoots()...))
	}
	for _, square := range squares {
		add(frequencyOf(square), real(valueAt(loop, square)))
	}
	return crossovers, nil
}
