package kinds

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

const (
	flippedDeterminant                  = "Routh determinant flipped"
	whyFlippedDeterminant working.Prose = "This is what comes of subtracting the cross-products the wrong way round, which changes the sign of an entry. " +
		"The product that holds the first entry of the row just above comes first."
)

// rangeSlips are the ranges that mishandling the array's conditions gives. None is empty, since "none" is too often a guess.
func (g *gainStudy) rangeSlips() []Slip {
	var slips []Slip
	add := func(name string, why working.Prose, set poly.Set) {
		if len(set) > 0 {
			slips = append(slips, Slip{name, why, plainRange(set, g.positive)})
		}
	}
	if len(g.stable) > 1 {
		for i := range g.stable {
			add("one of the intervals missed", "The conditions are met on more than one interval, and one of them is missing. "+
				"Test the sign of each first-column entry between every pair of its zeros.", slices.Delete(slices.Clone(g.stable), i, i+1))
		}
	}
	if !g.positive {
		add("negative gains left out", "This is the range for $K > 0$ alone, but the question allows any real gain.",
			g.stable.AboveZero())
	}
	conditions := g.conditions(1)
	for i, c := range conditions {
		if _, constant := c.entry.Constant(); !constant && len(conditions) == g.array.Degree()+1 {
			add("one inequality missed", tex.P("This meets every condition but that of the $%s$ row. Every entry of the first column must be positive at once.",
				g.rowLabel(c.row)), g.meeting(slices.Delete(slices.Clone(conditions), i, i+1)))
		}
	}
	if len(g.stable) == 1 && len(g.critical) == 2 {
		for _, half := range []poly.Interval{{Low: g.stable[0].Low}, {High: g.stable[0].High}} {
			add("one limit missed", "The range is bounded on both sides, and this has only one of its two limits.", poly.Set{half})
		}
	}
	if last := g.array.Degree(); g.array.Complete() && last >= 3 {
		add(flippedDeterminant, whyFlippedDeterminant, g.flipped(func(row int) bool { return row == last-1 }))
		add(flippedDeterminant, whyFlippedDeterminant, g.flipped(func(row int) bool { return row%4 >= 2 && row < last }))
	}
	return slips
}

// flipped is the range that the first column gives with the signs of some rows changed.
// Flipping every determinant changes two rows in each four.
func (g *gainStudy) flipped(changed func(row int) bool) poly.Set {
	set := g.domain()
	for row, entry := range g.column() {
		if changed(row) {
			set = set.Intersect(entry.where(-1))
		} else {
			set = set.Intersect(entry.where(1))
		}
	}
	return set
}

// slipsAtEnds turns slips in a range into the slips in its critical gains.
func slipsAtEnds(ranges []Slip, positive bool) []Slip {
	var slips []Slip
	for _, slip := range ranges {
		if key, ok := slip.Key.(answer.Range); ok {
			if slip.Key = gainsKey(rangeEnds(answer.Intervals(key.Intervals), positive)); slip.Key != nil {
				slips = append(slips, slip)
			}
		}
	}
	return slips
}

// oscillationSlips are the usual slips in frequencies that come from an auxiliary equation.
func oscillationSlips(frequencies []float64) []Slip {
	if len(frequencies) == 0 {
		return nil
	}
	var squares, hertz []float64
	for _, w := range frequencies {
		squares, hertz = append(squares, w*w), append(hertz, inHertz(w))
	}
	return []Slip{
		{"ω² given for ω", `This is $\omega^2$. The frequency is its square root.`, realsKey(squares, answer.RadPerSec)},
		{"Hz given for rad/s", `This is the frequency in hertz, $\omega/2\pi$, but it is asked for in rad/s.`, realsKey(hertz, answer.RadPerSec)},
	}
}

// rangeEvidence finds a gain on which a student's range and the true one differ, and shows the roots there.
func (g *gainStudy) rangeEvidence(value answer.Value) working.Prose { return g.evidenceIn("K", value) }

// evidenceIn is rangeEvidence for a gain that goes by another name.
func (g *gainStudy) evidenceIn(symbol working.Math, value answer.Value) working.Prose {
	gain, claimed, ok := disputedGain(value, plainRange(g.stable, g.positive))
	if !ok {
		return ""
	}
	return tex.P("Your range %s $%s = %s$, where %s.", includesOrNot(claimed), symbol, tex.Exact(gain), g.rootsAt(gain))
}

func includesOrNot(claimed bool) string {
	if claimed {
		return "includes"
	}
	return "leaves out"
}

// disputedGain returns a round gain in the widest stretch that is in just one of a student's range and the key,
// and whether it is in the student's.
func disputedGain(value answer.Value, key answer.Range) (gain *big.Rat, claimed, ok bool) {
	typed, _ := value.(answer.Intervals)
	holds := func(intervals []answer.Interval, x float64) bool {
		return slices.ContainsFunc(intervals, func(i answer.Interval) bool { return i.Low < x && x < i.High })
	}
	cuts := slices.Concat(rangeEnds(typed, key.Positive), rangeEnds(answer.Intervals(key.Intervals), key.Positive), []float64{0})
	slices.Sort(cuts)
	reach := 2*max(-cuts[0], cuts[len(cuts)-1]) + 2
	if reach > 1e100 {
		return nil, false, false
	}
	if cuts = append(cuts, reach); !key.Positive {
		cuts = slices.Insert(cuts, 0, -reach)
	}
	widest := 1e-6
	for i, high := range cuts[1:] {
		low := cuts[i]
		middle, width := (low+high)/2, (high-low)/max(-low, high)
		if width > widest && high-low > 1e-100 && holds(typed, middle) != holds(key.Intervals, middle) {
			quarter := (high - low) / 4
			gain = poly.Between(poly.Exactly(shortDecimal(low+quarter)), poly.Exactly(shortDecimal(high-quarter)))
			widest, claimed = width, holds(typed, middle)
		}
	}
	return gain, claimed, gain != nil
}

func (g *gainStudy) rootsAt(gain *big.Rat) working.Prose { return g.line.rightmostRoots(g.at(gain)) }

// rightmostRoots says, as a clause, where the rightmost roots of a shifted polynomial are.
func (l stabilityLine) rightmostRoots(p poly.Poly) working.Prose {
	if p.Degree() < 1 {
		return "the characteristic equation has no roots to place"
	}
	roots := l.unshift(p.Roots())
	rightmost := roots[len(roots)-1].Value
	subject := tex.P("the root $%s$ is", tex.Pair(rightmost))
	if imag(rightmost) != 0 {
		subject = tex.P("the roots $%s$ are", tex.Pair(rightmost))
	}
	switch count := lti.CountRoots(p); {
	case count.Right > 0:
		return subject + " " + l.right()
	case count.Axis > 0:
		return subject + " " + l.on()
	}
	return tex.P("every root is %s (the nearest at $%s$)", l.left(), tex.Pair(rightmost))
}

// strayFrom returns the first of a student's numbers that is not within 2% of a right one.
func strayFrom(typed, right []float64) (float64, bool) {
	for _, x := range typed {
		near := func(y float64) bool { return math.Abs(x-y) <= answer.DefaultTolerance.Relative*math.Abs(y) }
		if math.Abs(x) < 1e100 && !slices.ContainsFunc(right, near) {
			return x, true
		}
	}
	return 0, false
}

func (g *gainStudy) criticalEvidence(value answer.Value) working.Prose {
	x, ok := strayFrom(typedGains(value), rangeEnds(answer.Intervals(plainRange(g.stable, g.positive).Intervals), g.positive))
	if !ok {
		return ""
	}
	if g.positive && x <= 0 {
		return tex.P("Only positive gains count here, so $K = %s$ is not a critical gain.", tex.Float(x))
	}
	return tex.P("$K = %s$ is not at an end of the stable range: there %s.", tex.Digits(x, 6), g.rootsAt(shortDecimal(x)))
}

func (g *gainStudy) frequencyEvidence(value answer.Value) working.Prose {
	w, ok := strayFrom(typedGains(value), g.frequencies())
	if !ok || len(g.critical) != 1 {
		return ""
	}
	c := g.critical[0]
	return tex.P("At $K = %s$, putting $%s = %s$ in the characteristic polynomial gives $%s$, not zero.", tex.Float(c.Gain.Float()),
		g.variable, tex.Complex(complex(0, w)), tex.Complex(withoutNoise(c.Polynomial.Floats().At(complex(0, w)))))
}
