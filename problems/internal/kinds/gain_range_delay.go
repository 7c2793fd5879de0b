package kinds

import (
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// delayedGainRange is a gain-range problem whose delay is kept as it is, so that no array applies.
type delayedGainRange struct {
	system   System
	line     stabilityLine
	positive bool
	loop     lti.TransferFunction // the characteristic equation is 1 + K·loop = 0, with the line shifted onto the axis
	stable   answer.Range
	ends     []delayedEnd
}

// delayedEnd is a critical gain and where its roots cross: at 0 through the origin, and at infinity from there.
type delayedEnd struct{ gain, frequency float64 }

func (e delayedEnd) oscillates() bool { return e.frequency > 0 && !math.IsInf(e.frequency, 0) }

func solveDelayedGainRange(g *Given, s *Solution, system System, line stabilityLine, positive bool) *Solution {
	loop, ok := system.PerGain()
	if !ok {
		return g.Refuse(string(system.Form), "with an exact delay, K must multiply the delayed term and nothing else; or set delay: pade1 or pade2")
	}
	if !g.withinOrder(system.Form, loop, maxOrder) {
		return nil
	}
	if line.shifted() {
		exponent := -line.at() * poly.Float(loop.Delay)
		if math.Abs(exponent) > 100 {
			return g.Refuse(sigmaOption.Name, "it is too far from the axis for a delay of this length")
		}
		loop.Num, loop.Den = loop.Num.Shift(line.sigma).Scale(shortDecimal(math.Exp(exponent))), loop.Den.Shift(line.sigma)
	}
	intervals, err := frequency.StableGains(loop, positive)
	if err != nil {
		return g.Refuse(string(system.Form), "%v", err)
	}
	r := delayedGainRange{system: system, line: line, positive: positive, loop: loop, stable: answer.Range{Variable: "K", Positive: positive}}
	for _, i := range intervals {
		r.stable.Intervals = append(r.stable.Intervals, answer.Interval{Low: i.Low, High: i.High})
		r.addEnd(delayedEnd{i.Low, i.LowFrequency})
		r.addEnd(delayedEnd{i.High, i.HighFrequency})
	}
	equation, err := newDelayedEquation(system.LoopGain())
	if err != nil {
		return g.Refuse(string(system.Form), "%v", err)
	}
	s.Parts = append([]Part{{Name: "characteristic", Prompt: "the characteristic equation, cleared of fractions", Key: equation}}, r.parts()...)
	s.Working = r.working
	s.Refused = map[string]string{"critical_roots": "a loop with an exact delay has infinitely many roots; set delay: pade1 or pade2 to ask for them"}
	if len(intervals) == 0 {
		s.Degenerate = "the stable range is empty"
	} else if system.CommonFactor().Degree("s") > 0 {
		s.Degenerate = "a pole and a zero cancel"
	}
	return s
}

func (r *delayedGainRange) addEnd(end delayedEnd) {
	known := slices.ContainsFunc(r.ends, func(e delayedEnd) bool { return e.gain == end.gain })
	if known || math.IsInf(end.gain, 0) || end.gain == 0 && r.positive {
		return
	}
	if end.gain == 0 {
		// With no gain the roots are the open loop's, which may be on the axis.
		for _, pole := range rootsOnAxis(r.loop.Poles()) {
			if imag(pole.Value) > 0 {
				r.ends = append(r.ends, delayedEnd{0, imag(pole.Value)})
				known = true
			}
		}
	}
	if !known {
		r.ends = append(r.ends, end)
	}
}

func (r delayedGainRange) criticalKey() answer.Key {
	if key := gainsKey(rangeEnds(answer.Intervals(r.stable.Intervals), r.positive)); key != nil {
		return key
	}
	return answer.List{Reason: "the stable range is empty"}
}

func (r delayedGainRange) frequencies() []float64 {
	var all []float64
	for _, end := range r.ends {
		if end.oscillates() {
			all = append(all, end.frequency)
		}
	}
	return all
}

func (r delayedGainRange) frequencyKey() answer.Key {
	if key := realsKey(r.frequencies(), answer.RadPerSec); key != nil {
		return key
	}
	return answer.List{Unit: answer.RadPerSec, Reason: "no pair of roots crosses at an end of a stable range"}
}

// parts are those of a study of a polynomial, with their keys and their routes to an answer replaced.
func (r delayedGainRange) parts() []Part {
	slips := func(key func(*gainStudy) answer.Key) []Slip {
		return slipsFromEquations(delaySlips(r.system, ""), func(m poly.Multi) answer.Key { return key(r.line.study(m, r.positive)) })
	}
	stable, critical, oscillation := gainParts(r.line, r.stable, r.criticalKey(), r.frequencyKey())
	stable.Slips = func() []Slip { return slips(func(g *gainStudy) answer.Key { return g.rangeKey() }) }
	stable.Evidence = r.rangeEvidence
	critical.Slips = func() []Slip { return slipsAtEnds(stable.Slips(), r.positive) }
	oscillation.Slips = func() []Slip {
		return append(oscillationSlips(r.frequencies()), slips(func(g *gainStudy) answer.Key { return realsKey(g.frequencies(), answer.RadPerSec) })...)
	}
	oscillation.Follows = fromTypedGains(r.positive, r.frequencyAt)
	return []Part{stable, critical, oscillation}
}

// frequencyAt is where the magnitude condition holds at a student's own critical gain.
func (r delayedGainRange) frequencyAt(gains []float64) answer.Key {
	if len(gains) != 1 || math.Abs(gains[0]) < 1e-12 || math.Abs(gains[0]) > 1e12 {
		return nil
	}
	if crossovers := frequency.GainCrossovers(r.loop.Scale(shortDecimal(gains[0]))); len(crossovers) == 1 {
		return realsKey([]float64{crossovers[0].Frequency}, answer.RadPerSec)
	}
	return nil
}

func (r delayedGainRange) rangeEvidence(value answer.Value) working.Prose {
	gain, claimed, ok := disputedGain(value, r.stable)
	if !ok || gain.Sign() == 0 {
		return ""
	}
	if !claimed {
		return tex.P("Your range leaves out $K = %s$, where the Nyquist criterion finds every root %s.", tex.Exact(gain), r.line.left())
	}
	if d, err := frequency.Nyquist(r.loop.Scale(gain)); err == nil && !d.Endless && d.Z > 0 {
		return tex.P("Your range includes $K = %s$, where the Nyquist criterion finds %s %s.", tex.Exact(gain), countRoots(d.Z), r.line.right())
	}
	return ""
}
