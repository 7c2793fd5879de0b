package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/discrete"
	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// discreteOwnBits bounds the size of a student's coefficients, and so the work of following them through.
const discreteOwnBits = 128

// own returns the characteristic polynomial that a student's answer is, or leads to. It must be no easier
// than the true one: of the same degree in z and in K, and with at most one term fewer.
func (p *discreteProblem) own(v answer.Value) (poly.Multi, bool) {
	var own poly.Multi
	switch v := v.(type) {
	case answer.Terms:
		own = v.Multi
	case answer.Function:
		own = p.closed(v.Fraction)
	}
	terms, bits := own.Size()
	rightTerms, _ := p.characteristic.Size()
	return own, slices.Equal(own.Symbols(), p.characteristic.Symbols()) && bits <= discreteOwnBits && terms >= max(rightTerms-1, 2) &&
		own.Degree("z") == p.characteristic.Degree("z") && own.Degree("K") == p.characteristic.Degree("K")
}

// follows leads from each of these parts, through the student's own characteristic polynomial, to a key.
func (p *discreteProblem) follows(key func(own poly.Multi) answer.Key, from ...string) []Follow {
	var routes []Follow
	for _, name := range from {
		routes = append(routes, Follow{From: []string{name}, Key: func(earlier []answer.Value) answer.Key {
			if own, ok := p.own(earlier[0]); ok {
				return key(own)
			}
			return nil
		}})
	}
	return routes
}

// fromOutside leads from the student's count to the verdict.
func (p *discreteProblem) fromOutside() Follow {
	return Follow{From: []string{"outside"}, Key: func(earlier []answer.Value) answer.Key {
		outside, ok := earlier[0].(answer.Scalar)
		if !ok || outside < 0 || int(outside) > p.characteristic.Degree("z") || float64(outside) != math.Trunc(float64(outside)) {
			return nil
		}
		own := p.count
		own.Outside = int(outside)
		return answer.Stability(own.Stability())
	}}
}

// discreteSlip is a slip in sampling the plant, and the pulse transfer function that it gives.
type discreteSlip struct {
	name  string
	why   working.Prose
	pulse expr.Fraction
}

func (p *discreteProblem) samplingSlips() []discreteSlip {
	if p.sampled == nil {
		return nil
	}
	var slips []discreteSlip
	add := func(name string, why working.Prose, plant lti.TransferFunction, period *big.Rat, hold discrete.Hold) {
		if pulse, err := discrete.Sample(plant, period, hold); err == nil {
			slips = append(slips, discreteSlip{name, why, p.inZ(pulse)})
		}
	}
	if p.hold == discrete.ZeroOrder {
		add("hold left out", `This comes from transforming the plant alone. With the hold, take $(1 - z^{-1})\mathcal{Z}\{G(s)/s\}$.`, p.plant, p.period, discrete.NoHold)
		add("factor (z - 1)/z left out", `This comes from $\mathcal{Z}\{G(s)/s\}$ without the hold's other factor, $1 - z^{-1}$.`,
			lti.Series(p.plant, lti.New(poly.Ints(1), poly.Ints(1, 0))), p.period, discrete.NoHold)
	} else {
		add("hold added", "This is the result with a zero-order hold, but this loop has none.", p.plant, p.period, discrete.ZeroOrder)
	}
	add("period taken as 1", "This is the result for $T = 1$. A pole at $s = -a$ maps to $z = e^{-aT}$.", p.plant, big.NewRat(1, 1), p.hold)
	if p.plant.HasDelay() {
		add("delay left out", "The delay is missing. Each period of it multiplies the pulse transfer function by $z^{-1}$.", lti.New(p.plant.Num, p.plant.Den), p.period, p.hold)
	}
	if forward, ok := p.perGain(p.system.G); ok && p.system.HMath != "" {
		add("H left out", "This leaves out $H(s)$. No sampler stands between $G$ and $H$, so their product is transformed as one.", forward, p.period, p.hold)
	}
	return slips
}

func (p *discreteProblem) pulseSlips() []Slip {
	var slips []Slip
	for _, slip := range p.samplingSlips() {
		slips = append(slips, Slip{slip.name, slip.why, p.pulseKey(slip.pulse)})
	}
	if p.system.Form == Loop {
		slips = append(slips, Slip{"closed loop given", "This has the loop closed round it; the question asks for the open loop.",
			p.pulseKey(expr.Fraction{Num: p.pulse.Num, Den: p.characteristic})})
	}
	return slips
}

// slipped turns each slip that leads to a wrong characteristic polynomial into one in a part that follows from it.
func (p *discreteProblem) slipped(key func(poly.Multi) answer.Key) []Slip {
	var slips []Slip
	add := func(name string, why working.Prose, characteristic poly.Multi) {
		if characteristic.Degree("z") < 1 {
			return
		}
		if k := key(characteristic); k != nil {
			slips = append(slips, Slip{name, why, k})
		}
	}
	if p.system.Form == Loop {
		add("open-loop denominator used", "This comes from the open loop's denominator. The closed loop's is the sum of the denominator and the numerator.", p.pulse.Den)
		add("sign of the feedback", "The sign of the feedback is reversed. Negative feedback gives $1 + G(z) = 0$, and positive feedback $1 - G(z) = 0$.",
			p.closed(expr.Fraction{Num: p.pulse.Num.Neg(), Den: p.pulse.Den}))
	}
	for _, slip := range p.samplingSlips() {
		add(slip.name, slip.why, p.closed(slip.pulse))
	}
	return slips
}

func (p *discreteProblem) characteristicSlips() []Slip {
	return p.slipped(func(m poly.Multi) answer.Key { return p.characteristicKey(m) })
}

const (
	discreteHalfPlane                  = "left half-plane test used in z"
	discreteWhyHalfPlane working.Prose = "This is what the test for $s$ gives. In $z$ it is the size of a root that matters, not the sign of its real part."
)

func (p *discreteProblem) outsideSlips() []Slip {
	slips := []Slip{{"roots on the circle counted", "A root of size exactly 1 is on the circle, not outside it.", answer.Count{Value: p.count.Outside + p.count.On}}}
	// A wrong 0 has too many causes to name one.
	if right := lti.CountRoots(p.fixed()).Right; right > 0 {
		slips = append(slips, Slip{discreteHalfPlane, discreteWhyHalfPlane, answer.Count{Value: right}})
	}
	if p.count.Inside > 0 {
		slips = append(slips, Slip{"roots inside counted", "This is the number of roots inside the circle.", answer.Count{Value: p.count.Inside}})
	}
	return slips
}

func (p *discreteProblem) stabilitySlips() []Slip {
	switch {
	case p.count.Outside == 0 && p.count.RepeatedOn:
		return []Slip{{"repeated root on the circle taken as marginal", "A repeated root on the unit circle gives a response that grows, so the system is unstable.", answer.Stability(lti.Marginal)}}
	case p.count.Outside == 0 && p.count.On > 0:
		return nil
	}
	return []Slip{{discreteHalfPlane, discreteWhyHalfPlane, answer.Stability(lti.CountRoots(p.fixed()).Stability())}}
}

func (p *discreteProblem) rangeSlips() []Slip {
	var slips []Slip
	add := func(name string, why working.Prose, set poly.Set) {
		if len(set) > 0 {
			slips = append(slips, Slip{name, why, decimalRange(set)})
		}
	}
	if p.sampled != nil && !p.plant.HasDelay() {
		add("sampling ignored", "This is the range of the continuous loop. Sampling changes it.", newGainStudy(p.system.Characteristic(), "s", true).stable)
	}
	if p.characteristic.Degree("z") > juryShownOrder {
		return slips
	}
	conditions := newJuryTest(p.characteristic, p.style()).conditions()
	for i, missed := range conditions {
		set := positiveGains
		for _, c := range slices.Delete(slices.Clone(conditions), i, i+1) {
			set = set.Intersect(c.gains())
		}
		add("one inequality missed", tex.P("This meets all of Jury's conditions but $%s$.", missed.statement), set)
	}
	return append(slips, p.slipped(func(m poly.Multi) answer.Key {
		if stable := discreteGains(m); len(stable) > 0 && m.Degree("K") > 0 {
			return decimalRange(stable)
		}
		return nil
	})...)
}

// pulseEvidence checks that a student's poles are the images of the plant's.
func (p *discreteProblem) pulseEvidence(v answer.Value) working.Prose {
	f, ok := v.(answer.Function)
	if !ok || p.sampled == nil {
		return ""
	}
	den, ok := f.Den.Poly("z")
	if !ok || den.Degree() < 1 || den.Degree() > discreteMaxOrder || den.Bits() > discreteOwnBits {
		return ""
	}
	own, right := den.Monic().Floats(), p.sampled.Den.Floats()
	if slices.EqualFunc(own, right, func(a, b float64) bool { return math.Abs(a-b) <= 0.02*math.Abs(b)+1e-3 }) {
		return "The denominator is right, so the slip is in the numerator."
	}
	return tex.P("Your poles are %s, but each pole $p$ of the plant must give one at $z = e^{pT}$.", tex.Roots(den.Roots()))
}

func (p *discreteProblem) rangeEvidence(v answer.Value) working.Prose {
	gain, claimed, ok := disputedGain(v, decimalRange(p.stable))
	if !ok {
		return ""
	}
	verb := "leaves out"
	if claimed {
		verb = "includes"
	}
	return tex.P("Your range %s $K = %s$, where %s.", verb, tex.Exact(gain), discreteLargest(p.at(gain)))
}

// at is the characteristic polynomial at a gain.
func (p *discreteProblem) at(gain *big.Rat) poly.Poly {
	at, _ := p.characteristic.Substitute("K", poly.Constant(gain)).Poly("z")
	return at
}

// discreteLargest says, as a clause, where the largest roots are.
func discreteLargest(p poly.Poly) working.Prose {
	roots := discreteBySize(p.Roots())
	if len(roots) == 0 {
		return "the characteristic equation has no roots to place"
	}
	largest, place := roots[len(roots)-1].Value, "inside"
	if count := discrete.CountRoots(p); count.Outside > 0 {
		place = "outside"
	} else if count.On > 0 {
		place = "on"
	}
	subject := tex.P("the largest root, $%s$, has", tex.Pair(largest))
	if imag(largest) != 0 {
		subject = tex.P("the largest roots, $%s$, have", tex.Pair(largest))
	}
	return tex.P("%s $|z| = %s$, %s the unit circle", subject, discreteSize(cmplx.Abs(largest)), place)
}
