package kinds

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var nyquistKind = &Kind{
	Name:    "nyquist",
	Options: withSystem(),
	Parts:   []string{"P", "crossings", "N", "Z", "stability", "range"},
	Solve:   solveNyquist,
}

// nyquist is a solved problem of this kind.
type nyquist struct {
	frequency.Diagram
	system System
	loop   lti.TransferFunction // with K = 1
	hasK   bool
	gains  answer.Range
}

func solveNyquist(g *Given) *Solution {
	system, ok := g.System(SystemRules{Forms: []Form{Loop}, Gain: true, Delay: true})
	if !ok {
		return nil
	}
	n := &nyquist{system: system, hasK: len(system.Symbols()) > 0}
	loop := system.LoopGain()
	if n.hasK {
		loop.Num, ok = loop.Num.Quo(poly.Symbol("K"))
	}
	if ok {
		n.loop, ok = loop.Transfer("s")
	}
	if !ok {
		return g.Refuse("G", "K must multiply the whole loop, as in K(s+3)/(s(s-1)); for K elsewhere, use the kind gain-range")
	}
	if !g.withinOrder(Loop, n.loop, maxOrder) {
		return nil
	}
	var err error
	if n.Diagram, err = frequency.Nyquist(n.loop); err != nil && !(n.hasK && (err == frequency.ErrUndecided || err == lti.ErrSingularLoop)) {
		return g.Refuse("G", "%v", err)
	}
	if n.gains, err = n.stableGains(); err != nil {
		return g.Refuse("G", "%v", err)
	}

	s := &Solution{
		Title: "Nyquist criterion", Wording: tex.P("Sketch the Nyquist plot of %s, and apply the Nyquist criterion.", system.Subject()),
		Statement: system.Statement(), Refused: map[string]string{}, Working: n.working, Usual: []string{"P", "N", "Z", "stability"},
		Parts: []Part{{Name: "P", Prompt: "$P$, the number of open-loop poles in the right half-plane", Key: answer.Count{Value: n.P},
			Plausible: n.plausibleP, Slips: n.poleSlips, Evidence: n.poleEvidence}},
	}
	gains := Part{Name: "range", Prompt: "the range of $K > 0$ for stability", Key: n.gains, Slips: n.rangeSlips, Evidence: n.rangeEvidence}
	if n.hasK {
		s.Usual = []string{"P", "range"}
		for _, name := range []string{"crossings", "N", "Z", "stability"} {
			s.Refused[name] = "it depends on K; give K a value, or ask for the range"
		}
		if len(n.gains.Intervals) == 0 {
			s.Degenerate = "the stable range is empty"
		}
	} else {
		n.addCounts(s)
		gains.Prompt = "the range of a further gain $K > 0$, in series with $G$, for stability"
		gains.Follows = []Follow{{From: []string{"crossings"}, Key: n.rangeFromCrossings}}
		if n.Through {
			s.Degenerate = "the curve passes through -1"
		}
	}
	s.Parts = append(s.Parts, gains)
	if n.loop.Num.GCD(n.loop.Den).Degree() > 0 {
		s.Degenerate = "a pole and a zero cancel"
	}
	return s
}

// nyquistExactOrder is the highest order at which a range's ends are worth seeking in closed form.
const nyquistExactOrder = 8

// stableGains is exact for a small loop with no delay, and otherwise comes from the crossings.
func (n *nyquist) stableGains() (answer.Range, error) {
	if !n.loop.HasDelay() && n.loop.Den.Degree() <= nyquistExactOrder {
		return rangeKey(routh.StableGains(n.loop.Den.In("s").Add(n.loop.Num.In("s").Mul(poly.Symbol("K")))), true), nil
	}
	stable, err := frequency.StableGains(n.loop, true)
	return nyquistRange(stable), err
}

func nyquistRange(stable []frequency.GainInterval) answer.Range {
	key := answer.Range{Variable: "K", Positive: true}
	for _, in := range stable {
		key.Intervals = append(key.Intervals, answer.Interval{Low: in.Low, High: in.High})
	}
	return key
}

// addCounts adds the parts that need a number for the gain.
func (n *nyquist) addCounts(s *Solution) {
	crossings := Part{Name: "crossings", Key: n.crossingsKey(), Plausible: n.plausibleCrossings, Slips: n.crossingSlips,
		Prompt: `each value at which the Nyquist curve meets the real axis, for $0 < \omega < \infty$`}
	if n.loop.HasDelay() {
		crossings.Prompt = `the value at which the Nyquist curve first meets the negative real axis, for $\omega > 0$`
	}
	if n.OnRealAxis {
		s.Refused["crossings"] = "the whole curve lies on the real axis"
	} else {
		s.Parts = append(s.Parts, crossings)
	}
	stability := Part{Name: "stability", Prompt: "whether the closed loop is stable, marginal or unstable", Key: answer.Stability(n.Stability), Slips: n.stabilitySlips}
	if n.Endless {
		const why = "the delayed loop keeps a gain of 1 or more at high frequency, so the curve never closes"
		s.Refused["N"], s.Refused["Z"], s.Usual, s.Parts = why, why, []string{"P", "stability"}, append(s.Parts, stability)
		return
	}
	var encirclements answer.Key = answer.Count{Value: n.N}
	if n.Through {
		// Many books leave N undefined here.
		encirclements = either(encirclements, answer.Number{None: true})
	}
	stability.Follows = []Follow{{From: []string{"Z"}, Key: n.verdictFromZ}}
	s.Parts = append(s.Parts,
		Part{Name: "N", Prompt: "$N$, the number of clockwise encirclements of $-1$ (negative if anticlockwise)", Key: encirclements,
			Follows: []Follow{{From: []string{"crossings"}, Key: n.countFromCrossings}}, Plausible: n.plausibleN, Slips: n.countSlips, Evidence: n.countEvidence},
		Part{Name: "Z", Prompt: "$Z$, the number of closed-loop poles in the right half-plane", Key: answer.Count{Value: n.Z},
			Follows: n.sumFollows(), Plausible: n.plausibleZ, Slips: n.sumSlips, Evidence: n.closedEvidence},
		stability)
}

// inner lists the crossings between the two ends of the frequency axis.
func (n *nyquist) inner() []frequency.Crossing {
	return slices.DeleteFunc(slices.Clone(n.Crossings), func(c frequency.Crossing) bool { return c.Frequency == 0 || math.IsInf(c.Frequency, 1) })
}

// askedCrossings is the inner crossings, or the first of them where a delay makes them endless.
func (n *nyquist) askedCrossings() []frequency.Crossing {
	inner := n.inner()
	if n.loop.HasDelay() {
		return inner[:min(len(inner), 1)]
	}
	return inner
}

func (n *nyquist) crossingsKey() answer.Key {
	key, plain := answer.List{Reason: "the imaginary part is zero at no such frequency"}, answer.List{}
	for _, c := range n.askedCrossings() {
		value := complex(c.Value, 0)
		key.Values, key.Exact = append(key.Values, value), append(key.Exact, n.closedValue(c))
		if value != 0 && !slices.ContainsFunc(plain.Values, func(v complex128) bool { return math.Abs(real(v)/c.Value-1) < 1e-9 }) {
			plain.Values = append(plain.Values, value)
		}
	}
	// A pass through the origin, or a second one through the same point, may be left out.
	if len(plain.Values) < len(key.Values) {
		return either(key, plain)
	}
	return key
}

// closedValue is the value at a crossing as a short fraction, or empty if it is none.
func (n *nyquist) closedValue(c frequency.Crossing) working.Math {
	if n.loop.HasDelay() {
		return ""
	}
	loop := n.loop.Minreal()
	re, im := frequency.Rectangular(loop)
	if square, ok := rationalSquare(im, c.Frequency); ok {
		if value := new(big.Rat).Quo(re.Eval(square), frequency.SquaredMagnitude(loop.Den).Eval(square)); tex.IsShort(value) {
			return tex.Rat(value)
		}
	}
	return ""
}
