package locus

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

const (
	traceStep   = 0.012 // the longest step of a branch, as a share of the radius of the view
	traceDepth  = 64    // halvings of a stretch of gain
	traceFrames = 20000 // gains tried in all
)

// Branches follows each moving root from K = 0 to K = ∞, in steps fine enough to draw a view of the given
// radius about a point of the real axis. Point i of every branch belongs to the same gain, the break points
// are among the points, and a root at infinity is cmplx.Inf().
func (l Locus) Branches(centre, radius float64) [][]complex128 {
	t := tracer{poles: poly.Values(l.Poles), zeros: poly.Values(l.Zeros), scale: poly.Float(l.Scale()),
		centre: complex(centre, 0), radius: radius}
	t.order = max(len(t.poles), len(t.zeros))
	t.frames = []frame{t.padded(0, t.poles)}
	for _, knot := range t.knots(l) {
		t.advance(knot, traceDepth)
	}
	branches := make([][]complex128, t.order)
	for _, f := range t.frames {
		for i, root := range f.roots {
			branches[i] = append(branches[i], root)
		}
	}
	return branches
}

// frame is all the roots at one gain.
type frame struct {
	gain  float64
	roots []complex128
}

type tracer struct {
	poles, zeros  []complex128
	scale, radius float64
	centre        complex128
	order         int
	frames        []frame
}

func (t *tracer) padded(gain float64, finite []complex128) frame {
	return frame{gain, slices.Concat(finite, slices.Repeat([]complex128{cmplx.Inf()}, t.order-len(finite)))}
}

// knots returns the frames that the branches must pass through, by rising gain.
func (t *tracer) knots(l Locus) []frame {
	var knots []frame
	if l.Excess() == 0 && t.scale < 0 {
		// At this gain the leading terms cancel, and a root passes through infinity.
		gain := new(big.Rat).Inv(l.Scale())
		knots = append(knots, t.padded(-poly.Float(gain), poly.Values(l.Den.Sub(l.Num.Scale(gain)).Roots())))
	}
	for _, m := range l.meetings() {
		gain := real(m.Gain)
		i := slices.IndexFunc(knots, func(f frame) bool { return math.Abs(f.gain-gain) <= 1e-11*gain })
		if i < 0 {
			i, knots = len(knots), append(knots, t.solve(gain, t.frames[0]))
		}
		// Iteration finds a multiple root only roughly, so put the nearest roots where they belong.
		for _, at := range slices.Compact([]complex128{m.Value, cmplx.Conj(m.Value)}) {
			roots := knots[i].roots
			slices.SortStableFunc(roots, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a-at), cmplx.Abs(b-at)) })
			for j := range m.Multiplicity + 1 {
				roots[j] = at
			}
		}
	}
	slices.SortStableFunc(knots, func(a, b frame) int { return cmp.Compare(a.gain, b.gain) })
	return append(knots, t.padded(math.Inf(1), t.zeros))
}

// advance extends the branches to a frame, through as many others as keep each step short.
func (t *tracer) advance(to frame, depth int) {
	from := t.frames[len(t.frames)-1]
	matched, longest := t.match(from, to)
	gain := between(from.gain, to.gain)
	if longest <= traceStep || depth == 0 || len(t.frames) > traceFrames || gain <= from.gain || gain >= to.gain {
		t.frames = append(t.frames, matched)
		return
	}
	t.advance(t.solve(gain, from), depth-1)
	t.advance(to, depth-1)
}

// between halves a stretch of gain on a logarithmic scale.
func between(low, high float64) float64 {
	const stride = 256
	switch {
	case low == 0 && math.IsInf(high, 1):
		return 1
	case low == 0:
		return high / stride
	case math.IsInf(high, 1):
		return low * stride
	}
	return math.Sqrt(low) * math.Sqrt(high)
}

// match orders the roots of a frame to continue the branches, nearest pairs first, and returns the longest step.
func (t *tracer) match(from, to frame) (matched frame, longest float64) {
	squares := make([]float64, t.order*t.order)
	for i, a := range from.roots {
		for j, b := range to.roots {
			squares[i*t.order+j] = t.squaredDistance(a, b)
		}
	}
	matched = frame{to.gain, make([]complex128, t.order)}
	continued, taken := make([]bool, t.order), make([]bool, t.order)
	for range t.order {
		best := -1
		for k, square := range squares {
			if (best < 0 || square < squares[best]) && !continued[k/t.order] && !taken[k%t.order] {
				best = k
			}
		}
		i, j := best/t.order, best%t.order
		continued[i], taken[j], matched.roots[i], longest = true, true, to.roots[j], math.Sqrt(squares[best])
	}
	return matched, longest
}

// squaredDistance measures the chord on the Riemann sphere: the plain distance near the centre of the view,
// less far outside it, and finite to infinity.
func (t *tracer) squaredDistance(a, b complex128) float64 {
	square := func(z complex128) float64 { return (real(z)*real(z) + imag(z)*imag(z)) / (t.radius * t.radius) }
	weightA, weightB := 1+square(a-t.centre), 1+square(b-t.centre)
	if cmplx.IsInf(a) || cmplx.IsInf(b) {
		return 1 / min(weightA, weightB)
	}
	return square(a-b) / weightA / weightB
}

// solve finds the roots at a gain by Aberth's iteration, starting from those of a nearby frame.
func (t *tracer) solve(gain float64, near frame) frame {
	roots := slices.Clone(near.roots)
	for i, z := range roots {
		// An uneven nudge parts equal starts and lets real roots turn complex.
		nudge := cmplx.Rect(t.radius, 0.7+2.4*float64(i))
		if cmplx.IsInf(z) {
			roots[i] = t.centre + 3*nudge
		} else {
			roots[i] += nudge * traceStep / 8
		}
	}
	k := complex(gain*t.scale, 0)
	for range 300 {
		settled := true
		for i, z := range roots {
			den, denSlope := expand(t.poles, z)
			num, numSlope := expand(t.zeros, z)
			pull := (denSlope + k*numSlope) / (den + k*num)
			for j, other := range roots {
				if j != i {
					pull -= 1 / (z - other)
				}
			}
			if step := 1 / pull; !cmplx.IsNaN(step) && !cmplx.IsInf(step) {
				roots[i] -= step
				settled = settled && cmplx.Abs(step) <= 1e-8*(t.radius+cmplx.Abs(z))
			}
		}
		if settled {
			break
		}
	}
	for i, z := range roots {
		if math.Abs(imag(z)) < 1e-7*(t.radius+math.Abs(real(z))) {
			roots[i] = complex(real(z), 0)
		}
	}
	return frame{gain, roots}
}

// expand returns ∏(z - root) and its derivative.
func expand(roots []complex128, z complex128) (value, slope complex128) {
	value = 1
	for _, root := range roots {
		slope, value = slope*(z-root)+value, value*(z-root)
	}
	return value, slope
}
