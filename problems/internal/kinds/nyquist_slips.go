package kinds

import (
	"cmp"
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// nyquistCount returns an answer that is a whole number of a size that a count could have.
func nyquistCount(v answer.Value) (int, bool) {
	x, ok := v.(answer.Scalar)
	if !ok || !(math.Abs(float64(x)) < 1e6) || float64(x) != math.Round(float64(x)) {
		return 0, false
	}
	return int(x), true
}

func (n *nyquist) plausibleP(v answer.Value) bool {
	p, ok := nyquistCount(v)
	return ok && p >= 0 && p <= n.loop.Den.Degree()
}

// plausibleN allows the other direction, or one pair of crossings too many or too few.
func (n *nyquist) plausibleN(v answer.Value) bool {
	count, ok := nyquistCount(v)
	return ok && (count == -n.N || count >= n.N-2 && count <= n.N+2)
}

func (n *nyquist) plausibleZ(v answer.Value) bool {
	z, ok := nyquistCount(v)
	return ok && z >= 0 && (n.loop.HasDelay() || z <= max(n.loop.Den.Degree(), n.loop.Num.Degree()))
}

// withCrossings is the diagram with a student's values in place of the true ones, if they match them one for one.
// A crossing at -1 is taken as invented.
func (n *nyquist) withCrossings(v answer.Value) (frequency.Diagram, bool) {
	values, d := typedGains(v), n.Diagram
	d.Crossings = slices.Clone(d.Crossings)
	asked := n.askedCrossings()
	var inner []*frequency.Crossing
	for i, c := range d.Crossings {
		if slices.Contains(asked, c) {
			inner = append(inner, &d.Crossings[i])
		}
	}
	if len(values) != len(inner) || len(inner) == 0 {
		return d, false
	}
	slices.Sort(values)
	slices.SortStableFunc(inner, func(a, b *frequency.Crossing) int { return cmp.Compare(a.Value, b.Value) })
	for i, c := range inner {
		if ratio := values[i] / c.Value; values[i] != c.Value && (values[i] == -1 || !(ratio >= 0.1 && ratio <= 10)) {
			return d, false
		}
		c.Value = values[i]
	}
	return d, true
}

func (n *nyquist) plausibleCrossings(v answer.Value) bool {
	_, ok := n.withCrossings(v)
	return ok
}

func (n *nyquist) countFromCrossings(earlier []answer.Value) answer.Key {
	if d, ok := n.withCrossings(earlier[0]); ok {
		for _, band := range d.Bands() {
			if band.Low < 1 && 1 < band.High {
				return answer.Count{Value: band.N}
			}
		}
	}
	return nil
}

// bandsWith is the range of gains at which a diagram makes so many encirclements.
func bandsWith(d frequency.Diagram, count int) answer.Range {
	var gains []frequency.GainInterval
	for _, band := range d.Bands() {
		if band.N == count {
			gains = append(gains, band.GainInterval)
		}
	}
	return nyquistRange(gains)
}

func (n *nyquist) rangeFromCrossings(earlier []answer.Value) answer.Key {
	if d, ok := n.withCrossings(earlier[0]); ok && len(n.gains.Intervals) > 0 {
		return bandsWith(d, -d.P)
	}
	return nil
}

// sumFollows gives Z from the student's N and P, or from the one of them that is asked.
func (n *nyquist) sumFollows() []Follow {
	var follows []Follow
	for _, from := range [][]string{{"N", "P"}, {"N"}, {"P"}} {
		follows = append(follows, Follow{From: from, Key: func(earlier []answer.Value) answer.Key {
			counts := map[string]int{"N": n.N, "P": n.P}
			for i, name := range from {
				count, ok := nyquistCount(earlier[i])
				if !ok {
					return nil
				}
				counts[name] = count
			}
			// A negative number of poles should have sent the student back.
			if z := counts["N"] + counts["P"]; z >= 0 {
				return answer.Count{Value: z}
			}
			return nil
		}})
	}
	return follows
}

func (n *nyquist) verdictFromZ(earlier []answer.Value) answer.Key {
	switch z, ok := nyquistCount(earlier[0]); {
	case !ok:
		return nil
	case z > 0:
		return answer.Stability(lti.Unstable)
	case n.Through:
		return answer.Stability(lti.Marginal)
	}
	return answer.Stability(lti.Stable)
}

func countSlip(name string, count int, why working.Prose) Slip {
	return Slip{Name: name, Why: why, Key: answer.Count{Value: count}}
}

func (n *nyquist) poleSlips() []Slip {
	poles := lti.CountRoots(n.loop.Den)
	return []Slip{
		countSlip("axis poles counted in P", poles.Right+poles.Axis, "This counts the poles on the imaginary axis too. The contour passes them on the right, so they are outside it."),
		countSlip("every pole counted in P", n.loop.Den.Degree(), "This is the number of all the open-loop poles. $P$ counts only those in the right half-plane."),
		countSlip("cancelled pole left out", lti.CountRoots(n.loop.Minreal().Den).Right, "This leaves out a pole that a zero cancels. Its mode is still in the loop."),
	}
}

func (n *nyquist) poleEvidence(answer.Value) working.Prose {
	return tex.P("The open-loop poles are %s.", tex.Roots(n.loop.Poles()))
}

func (n *nyquist) countSlips() []Slip {
	arcs := 0
	for _, arc := range n.Arcs {
		arcs += arc.Clockwise
	}
	slips := []Slip{
		countSlip("encirclements counted the other way", -n.N, "This counts anticlockwise turns as positive. Here $N$ counts clockwise ones, so that $Z = N + P$."),
		countSlip("arc at infinity left out", n.N-arcs, "This is the count without the arc at infinity, which passes to the left of $-1$."),
	}
	if n.N%2 == 0 {
		slips = append(slips, countSlip("mirror image left out", n.N/2, `This counts only the half of the curve for $\omega > 0$. Its mirror image goes round $-1$ as often again.`))
	}
	return slips
}

func (n *nyquist) countEvidence(v answer.Value) working.Prose {
	count, ok := nyquistCount(v)
	if !ok {
		return ""
	}
	return tex.P("With $P = %d$, your $N$ would give $Z = %d$. %s", n.P, count+n.P, n.closedEvidence(v))
}

func (n *nyquist) closedEvidence(answer.Value) working.Prose {
	if n.loop.HasDelay() {
		return tex.P("The closed loop has %s in the right half-plane.", tex.Count(n.Z, "pole", "poles"))
	}
	return tex.P("The closed-loop poles are %s.", tex.Roots(n.loop.Characteristic().Roots()))
}

func (n *nyquist) sumSlips() []Slip {
	return []Slip{
		countSlip("P left out of Z", n.N, "This is $N$ alone. The open loop's own right half-plane poles count too: $Z = N + P$."),
		countSlip("encirclements counted the other way", n.P-n.N, "This is $P - N$. With $N$ counted clockwise, $Z = N + P$."),
	}
}

func (n *nyquist) stabilitySlips() []Slip {
	if n.P == 0 || n.Through || n.Endless {
		return nil
	}
	verdict := lti.Unstable
	if n.N == 0 {
		verdict = lti.Stable
	}
	return []Slip{{Name: "stability from N alone", Key: answer.Stability(verdict),
		Why: "This takes the loop to be stable just when $-1$ is not encircled. That holds only for $P = 0$; in general it needs $N = -P$."}}
}

func (n *nyquist) crossingSlips() []Slip {
	var slips []Slip
	add := func(name string, why working.Prose, f func(frequency.Crossing) float64) {
		var values []float64
		for _, c := range n.askedCrossings() {
			if value := f(c); !math.IsInf(value, 0) {
				values = append(values, value)
			}
		}
		if key := realsKey(values, answer.Plain); key != nil {
			slips = append(slips, Slip{Name: name, Why: why, Key: key})
		}
	}
	add("crossing's sign left out", "This is the gain there. The value on the negative real axis is negative.",
		func(c frequency.Crossing) float64 { return math.Abs(c.Value) })
	add("frequency given for crossing", `This is the frequency of the crossing. Put it into $L(j\omega)$ for the value.`,
		func(c frequency.Crossing) float64 { return c.Frequency })
	add("reciprocal given for crossing", `This is $1/L(j\omega)$ at the crossing.`,
		func(c frequency.Crossing) float64 { return 1 / c.Value })
	return slips
}

func (n *nyquist) rangeSlips() []Slip {
	var slips []Slip
	add := func(name string, key answer.Range, why working.Prose) {
		if len(key.Intervals) > 0 {
			slips = append(slips, Slip{Name: name, Why: why, Key: key})
		}
	}
	add("stability from N alone", bandsWith(n.Diagram, 0), "These are the gains with no encirclement. With $P > 0$, stability needs $N = -P$.")
	add("encirclements counted the other way", bandsWith(n.Diagram, n.P), "These are the gains with $P$ clockwise encirclements. Stability needs $P$ anticlockwise ones.")
	inverted := n.Diagram
	inverted.Crossings = slices.Clone(n.Crossings)
	for i, c := range inverted.Crossings {
		if c.Value < 0 {
			inverted.Crossings[i].Value = 1 / c.Value
		}
	}
	add("crossing taken as the critical gain", bandsWith(inverted, -n.P), "This takes the size of a crossing as the critical gain. The curve reaches $-1$ when $K$ is its reciprocal.")
	if all := n.gains.Intervals; len(all) > 1 {
		for i := range all {
			add("one of two intervals", answer.Range{Variable: "K", Positive: true, Intervals: all[i : i+1]}, "This is one stable interval, and there is another.")
		}
	}
	return slips
}

func (n *nyquist) rangeEvidence(v answer.Value) working.Prose {
	gain, claimed, ok := disputedGain(v, n.gains)
	if !ok {
		return ""
	}
	d, err := frequency.Nyquist(n.loop.Scale(gain))
	if err != nil || d.Endless || d.Through || d.Z == 0 && claimed {
		return ""
	}
	verb := "leaves out"
	if claimed {
		verb = "includes"
	}
	return tex.P("Your range %s $K = %s$, where $N = %d$, so that $Z = %d$.", verb, tex.Rat(gain), d.N, d.Z)
}
