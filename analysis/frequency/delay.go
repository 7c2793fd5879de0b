package frequency

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// The errors of a loop with a delay.
var (
	ErrTooManyTurns = errors.New("the delay turns the phase too many times, within the frequencies that matter, to follow it")
	ErrUndecided    = errors.New("the delayed loop has a repeated closed-loop pole at the origin, so its other poles cannot be counted")
)

const (
	mostTurns = 1e8     // beyond this a float no longer holds the phase to a millionth of a degree
	endless   = 1 << 30 // stands for the count of crossings that never end
)

// delayedDiagram maps the contour through a delayed loop in lowest terms.
//
// The slopes of gain and phase are rational in ω², so their roots, the gain crossovers and the roots on the axis
// cut the frequencies into stretches on which both are monotonic and the gain stays on one side of 1. The phases
// at the ends of a stretch then count its crossings. No crossing above ω = 0 falls on a cut or on -1, since cuts
// are algebraic and e^(-jωT) is then transcendental.
func delayedDiagram(loop lti.TransferFunction) (Diagram, error) {
	d := Diagram{delayed: true}
	b, slope := NewBode(loop), phaseSlope(loop)
	smooth, jumps := b, map[float64]int{}
	smooth.Factors = nil
	var cuts []float64
	for _, f := range b.Factors {
		if real(f.Root) == 0 {
			cuts, jumps[f.Corner()] = append(cuts, f.Corner()), f.Power
		} else {
			smooth.Factors = append(smooth.Factors, f)
		}
	}
	for _, p := range []poly.Poly{slope, GainSlope(loop), unitGain(loop)} {
		for _, square := range p.PositiveRoots() {
			cuts = append(cuts, frequencyOf(square))
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	// No more crossings than this can run anticlockwise, so a stretch with more is unstable once they all count.
	keep := 2*(loop.Num.Degree()+loop.Den.Degree()) + 2
	last := slices.Max(append(cuts, 0))
	if !(last*b.Delay < 2*math.Pi*mostTurns) {
		return d, ErrTooManyTurns
	}
	cuts = append(cuts, last+2*math.Pi*float64(2*keep)/b.Delay)

	// The phase starts on a multiple of 90°, and the side to which it first moves decides the count.
	_, rising := signsBeside(slope, poly.Real{})
	from := b.startPhase() + 1e-9*float64(rising)
	d.start(loop, passes(b.startPhase()+90*float64(b.Type), from))
	low, offset := 0.0, 0.0
	for i, high := range cuts {
		s := stretch{b, func(w float64) float64 { return smooth.phase(w) + offset }, low, high}
		to := s.phase(high)
		if math.Abs(to-b.startPhase()) <= 1e-9 && math.Abs(from-b.startPhase()) <= 2e-9 {
			to = from // a cut so near the origin that rounding hides the phase's move
		}
		crossings := s.crossings(from, to, keep)
		if i == len(cuts)-1 {
			crossings = crossings[:min(keep, len(crossings))]
			crossings[len(crossings)-1].Skipped, crossings[len(crossings)-1].Clockwise = 0, 2
		}
		d.Crossings = append(d.Crossings, crossings...)
		jump := 180 * float64(jumps[high])
		if jump < 0 {
			d.Arcs = append(d.Arcs, Arc{high, -jumps[high], Wrap(to), passes(to, to+jump)})
		}
		low, from, offset = high, to+jump, offset+jump
	}

	if loop.Num.Degree() >= loop.Den.Degree() {
		d.Endless = !loop.Proper() || new(big.Rat).Abs(loop.Num.Lead()).Cmp(new(big.Rat).Abs(loop.Den.Lead())) >= 0
		d.Crossings = append(d.Crossings, Crossing{Frequency: math.Inf(1), Value: -math.Abs(atInfinity(loop)), Left: d.Endless, Clockwise: endless})
	}
	return d, nil
}

// stretch is a range of frequencies over which gain and phase are monotonic.
type stretch struct {
	bode      Bode
	phase     func(float64) float64
	low, high float64
}

// crossings returns the first and last few crossings of the negative real axis, given the phases at the ends.
func (s stretch) crossings(from, to float64, keep int) []Crossing {
	count, step := passes(from, to)/2, -360.0
	level := 360*math.Floor((from+180)/360) - 180
	if count < 0 {
		count, step, level = -count, 360, level+360
	}
	var crossings []Crossing
	for i := 0; i < count; i++ {
		target := level + step*float64(i)
		w := bisect(s.low, s.high, func(w float64) bool { return (s.phase(w) < target) == (step > 0) })
		dB, _ := s.bode.At(w)
		c := Crossing{Frequency: w, Value: -math.Pow(10, dB/20), Left: dB > 0}
		if i == keep-1 {
			c.Skipped = max(count-2*keep, 0)
			i += c.Skipped
		}
		c.Clockwise = (1 + c.Skipped) * int(-step/180)
		crossings = append(crossings, c)
	}
	return crossings
}

// judgeDelayed sets the verdict on a delayed loop. Its only possible poles on the axis are cancelled ones and,
// where L(0) = -1, one at the origin.
func (d *Diagram) judgeDelayed(loop lti.TransferFunction) error {
	if d.Endless {
		d.N, d.Z, d.Stability = 0, 0, lti.Unstable
		return nil
	}
	onAxis, reduced := loop.Num.GCD(loop.Den), loop.Minreal()
	if characteristic := reduced.Characteristic(); characteristic.Coeff(0).Sign() == 0 {
		d.Through, onAxis = true, onAxis.Mul(poly.Ints(1, 0))
		// Near the origin 1 + L ≈ cs, so where c < 0 the detour maps to the left of -1.
		c := new(big.Rat).Sub(characteristic.Coeff(1), new(big.Rat).Mul(loop.Delay, reduced.Num.Coeff(0)))
		switch c.Sign() * reduced.Den.Coeff(0).Sign() {
		case 0:
			return ErrUndecided
		case -1:
			d.N, d.Z = d.N+d.Crossings[0].Clockwise, d.Z+d.Crossings[0].Clockwise
		}
	}
	roots := lti.CountRoots(onAxis)
	roots.Right = d.Z
	d.Stability = roots.Stability()
	return nil
}
