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

// plausible reports whether a wrong answer could be a slip: a named one in the sampling, or one that keeps every sign
// of the true polynomial, or half of its coefficients.
func (p *discreteProblem) plausible(v answer.Value) bool {
	own, ok := p.own(v)
	if !ok {
		return false
	}
	if sameSigns, mostlyNear := resemblance(own, p.characteristic); sameSigns || mostlyNear {
		return true
	}
	return slices.ContainsFunc(p.equationSlips(), func(slip equationSlip) bool {
		_, mostlyNear := resemblance(own, slip.wrong)
		return mostlyNear && !slip.easier
	})
}

// resemblance compares the coefficients of two polynomials, scaled to the same first term.
func resemblance(typed, right poly.Multi) (sameSigns, mostlyNear bool) {
	terms, own, near := right.Terms(), typed.Terms(), 0
	scale := new(big.Rat).Quo(terms[0].Coeff, own[0].Coeff)
	sameSigns = true
	for _, term := range terms {
		ratio := 0.0
		if i := slices.IndexFunc(own, func(t poly.Term) bool { return slices.Equal(t.Powers, term.Powers) }); i >= 0 {
			ratio = poly.Float(scale) * poly.Float(own[i].Coeff) / poly.Float(term.Coeff)
		}
		if sameSigns = sameSigns && ratio > 0; nearOneOf(complex(ratio, 0), []complex128{1}) {
			near++
		}
	}
	return sameSigns, 2*near >= len(terms)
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

func (p *discreteProblem) findSamplingSlips() []discreteSlip {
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
	if open, ok := p.pulse.Num.Quo(poly.Symbol("K")); ok {
		slips = append(slips, Slip{"K left out", "The gain $K$ is part of the loop, so it multiplies this function.", p.pulseKey(expr.Fraction{Num: open, Den: p.pulse.Den})})
	}
	if p.system.Form == Loop {
		slips = append(slips, Slip{"closed loop given", "This has the loop closed round it; the question asks for the open loop.",
			p.pulseKey(expr.Fraction{Num: p.pulse.Num, Den: p.characteristic})})
	}
	return slips
}

// equationSlips are the slips that lead to a wrong characteristic polynomial.
func (p *discreteProblem) equationSlips() []equationSlip {
	var slips []equationSlip
	if p.system.Form == Loop {
		slips = closingSlips(p.system, p.pulse.Den, p.closed(expr.Fraction{Num: p.pulse.Num.Neg(), Den: p.pulse.Den}))
	}
	for _, slip := range p.samplingSlips() {
		slips = append(slips, equationSlip{slip.name, slip.why, p.closed(slip.pulse), false})
	}
	return slices.DeleteFunc(slips, func(slip equationSlip) bool { return slip.wrong.Degree("z") < 1 })
}

func (p *discreteProblem) characteristicSlips() []Slip {
	return slipsFromEquations(p.equationSlips(), func(m poly.Multi) answer.Key { return p.characteristicKey(m) })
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
			slips = append(slips, Slip{name, why, plainRange(set, true)})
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
	return append(slips, slipsFromEquations(p.equationSlips(), func(m poly.Multi) answer.Key {
		if stable := discreteGains(m); len(stable) > 0 && m.Degree("K") > 0 {
			return plainRange(stable, true)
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
	gain, claimed, ok := disputedGain(v, plainRange(p.stable, true))
	if !ok {
		return ""
	}
	return tex.P("Your range %s $K = %s$, where %s.", includesOrNot(claimed), tex.Exact(gain), discreteLargest(p.at(gain)))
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
