package frequency

import (
	"math"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// mostSteps limits the walk along the frequency axis of a delayed closed loop.
const mostSteps = 40_000

// delayedLoop is the closed loop Top/(Den + Num·e^(-Delay·s)), whose gain has no algebraic turning points.
type delayedLoop struct {
	top, num, den    poly.Floats
	topSlope         poly.Floats
	numSlope         poly.Floats
	denSlope         poly.Floats
	delay            float64
	forward, loop    Bode
	settled          float64 // above this the gains of G and of GH are monotonic
	forwardEnd, tail float64 // their limits
}

func newDelayedLoop(g, h lti.TransferFunction) delayedLoop {
	loop, top := lti.Series(g, h), g.Num.Mul(h.Den)
	c := delayedLoop{
		top: top.Floats(), num: loop.Num.Floats(), den: loop.Den.Floats(), delay: poly.Float(loop.Delay),
		topSlope: top.Derivative().Floats(), numSlope: loop.Num.Derivative().Floats(), denSlope: loop.Den.Derivative().Floats(),
		forward: NewBode(g), loop: NewBode(loop), forwardEnd: math.Abs(atInfinity(g)), tail: math.Abs(atInfinity(loop)),
	}
	for _, square := range append(GainSlope(g).PositiveRoots(), GainSlope(loop).PositiveRoots()...) {
		c.settled = max(c.settled, frequencyOf(square))
	}
	return c
}

// at returns the gain, whether it is rising, and Newton's estimate of the distance to the nearest closed-loop pole.
func (c delayedLoop) at(w float64) (gain float64, rising bool, clearance float64) {
	s, turn := complex(0, w), cmplx.Rect(1, -w*c.delay)
	top, num := c.top.At(s), c.num.At(s)
	bottom := c.den.At(s) + num*turn
	pull := (c.denSlope.At(s) + (c.numSlope.At(s)-complex(c.delay, 0)*num)*turn) / bottom
	return cmplx.Abs(top / bottom), imag(c.topSlope.At(s)/top-pull) < 0, 1 / cmplx.Abs(pull)
}

// walk calls visit with the ends of each step up the axis, until it returns false. The gain is monotonic over a
// step: steps are a small share of the distance to any pole or zero, and end early at a turning point. It strides
// over the delay's ripple wherever limits on the gain show that the ripple is of no interest.
func (c delayedLoop) walk(dull func(least, most float64) bool, visit func(low, high, gain float64) bool) error {
	start := 1 / c.delay
	for _, f := range c.loop.Factors {
		start = min(start, f.Corner())
	}
	if _, _, clearance := c.at(0); clearance > 0 {
		start = min(start, clearance)
	}
	w := start / 1000
	for range mostSteps {
		stride := w
		for _, f := range c.loop.Factors {
			stride = min(stride, cmplx.Abs(complex(0, w)-f.Root))
		}
		_, rising, clearance := c.at(w)
		next := w + max(stride/16, w*1e-12)
		// A stride is too short for the smooth gains to stray 1% beyond their values at its ends.
		forward, loop := sizeAt(c.forward, w), 1.01*max(sizeAt(c.loop, w), sizeAt(c.loop, next))
		forwardNext := sizeAt(c.forward, next)
		follow := loop >= 1 || !dull(min(forward, forwardNext)/1.01/(1+loop), max(forward, forwardNext)*1.01/(1-loop))
		if follow && loop > 1e-6 { // under that, the ripple is lost in the digits that matter
			next = min(next, w+max(min(clearance, 2/c.delay)/16, w*1e-12))
		}
		gain, stillRising, _ := c.at(next)
		if follow && stillRising != rising {
			turn := bisect(w, next, func(w float64) bool { _, r, _ := c.at(w); return r == rising })
			if extreme, _, _ := c.at(turn); !visit(w, turn, extreme) {
				return nil
			}
			w = turn
		}
		if !visit(w, next, gain) {
			return nil
		}
		w = next
	}
	return ErrTooManyTurns
}

func sizeAt(b Bode, w float64) float64 {
	dB, _ := b.At(w)
	return math.Pow(10, dB/20)
}

// bounds returns limits on the gain at every frequency above w.
func (c delayedLoop) bounds(w float64) (least, most float64) {
	forward, loop := sizeAt(c.forward, w), max(sizeAt(c.loop, w), c.tail)
	if w < c.settled || loop >= 1 {
		return 0, math.Inf(1)
	}
	return min(forward, c.forwardEnd) / (1 + loop), max(forward, c.forwardEnd) / (1 - loop)
}

// firstFall returns the first frequency at which the gain falls to a level, or infinity.
func (c delayedLoop) firstFall(level float64) (float64, error) {
	fall := math.Inf(1)
	err := c.walk(func(least, _ float64) bool { return least > level }, func(low, high, gain float64) bool {
		if gain <= level {
			fall = bisect(low, high, func(w float64) bool { gain, _, _ := c.at(w); return gain > level })
			return false
		}
		least, _ := c.bounds(high)
		return least <= level
	})
	return fall, err
}

// peaks reports each gain that is the greatest so far, until no greater one can follow.
func (c delayedLoop) peaks(dc float64, report func(w, gain float64)) error {
	best, limit := dc, c.forwardEnd/(1-c.tail)
	err := c.walk(func(_, most float64) bool { return most < best }, func(_, high, gain float64) bool {
		if gain > best {
			best = gain
			report(high, gain)
		}
		_, most := c.bounds(high)
		return most > max(best, limit*(1+1e-6))
	})
	report(math.Inf(1), limit)
	return err
}
