package kinds

import (
	"math"
	"sync"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// mistakenModel is the problem that a student solves after a slip at the start.
type mistakenModel struct {
	name string
	why  working.Prose
	timeModel
}

// mistakenSystems returns a function that solves those problems, once for all the parts.
func (p timeProblem) mistakenSystems() func() []mistakenModel {
	return sync.OnceValue(func() []mistakenModel {
		var all []mistakenModel
		add := func(name string, why working.Prose, g lti.TransferFunction, input inputSignal) {
			if g.Den.IsZero() {
				return
			}
			if m, err := newTimeModel(g, input, p.conventions); err == nil {
				all = append(all, mistakenModel{name, why, m})
			}
		}
		if p.system.Form == Loop {
			open, _ := p.system.G.Transfer("s")
			add("open-loop denominator used", "This belongs to $G(s)$ alone. The loop must be closed first.", open, p.input)
			flipped := p.system
			flipped.Positive = !flipped.Positive
			closed, _ := flipped.ClosedLoop().Transfer("s")
			add("feedback sign", "Negative feedback gives the denominator $1 + GH$, and positive feedback $1 - GH$.", closed, p.input)
			if p.system.HMath != "" {
				unity := p.system
				unity.H.Num, unity.H.Den = poly.Int(1), poly.Int(1)
				closed, _ = unity.ClosedLoop().Transfer("s")
				add("H left out", "This is for unity feedback, but $H(s)$ is in the loop too.", closed, p.input)
			}
		}
		if !p.input.transform.Equal(testSignal(0).transform) {
			add("input left out", "This is for the impulse response. The output is $T(s)$ times the transform of the input.", p.given, testSignal(0))
		}
		if p.given.Num.Degree() > 0 && p.given.Num.Coeff(0).Sign() != 0 {
			plain := p.given
			plain.Num = poly.New(plain.Num.Coeff(0))
			add("zeros ignored", "This is for the same poles with no zeros. A zero changes the response, and the standard formulas no longer hold.", plain, p.input)
		}
		return all
	})
}

func (p timeProblem) slips(name string, mistaken []mistakenModel) []Slip {
	var slips []Slip
	if name == "response" {
		slips = p.output.signalSlips()
	} else if name != "damping" {
		slips = p.formulaSlips(name)
	}
	for _, m := range mistaken {
		// One word of four is matched by chance too often to show what went wrong.
		if key := m.tellingKey(name); key != nil && name != "damping" {
			slips = append(slips, Slip{m.name, m.why, key})
		}
	}
	return slips
}

// formulaSlips are the misuses of one part's own formula.
func (p timeProblem) formulaSlips(part string) []Slip {
	truth := p.number(part)
	s := &numberSlips{unit: truth.Unit}
	const (
		notDamped = `The formula needs the damped frequency $\omega_d = \omega_n\sqrt{1 - \zeta^2}$, not $\omega_n$.`
		notMonic  = "Divide the denominator by its leading coefficient before comparing it with the standard form."
	)
	exists, standard := !truth.None, p.plainUnderdamped()
	wn, zeta, wd, lead := p.pair.wn(), p.pair.zeta(), p.pair.wd(), poly.Float(p.given.Den.Lead())
	switch part {
	case "wn":
		s = frequencySlips(truth.Value)
		s.addIf(exists, "ωd given for ωn", `This is the damped frequency, the imaginary part of the poles; $\omega_n$ is their distance from the origin.`, wd)
		s.addIf(exists && p.pair.whole, "leading coefficient not divided out", notMonic, wn*math.Sqrt(lead))
	case "zeta":
		s.addIf(exists, "factor 2 left out", `The coefficient of $s$ is $2\zeta\omega_n$, not $\zeta\omega_n$.`, 2*zeta)
		s.addIf(exists, "ω² given for ω", `The coefficient of $s$ must be divided by $2\omega_n$, not by $2\omega_n^2$.`, zeta/wn)
		s.addIf(exists && p.pair.whole, "leading coefficient not divided out", notMonic, zeta*math.Sqrt(lead))
	case "wd":
		s = frequencySlips(truth.Value)
		s.addIf(exists, "ωn used for ωd", `This is $\omega_n$. The damped frequency is $\omega_n\sqrt{1 - \zeta^2}$.`, wn)
	case "time_constant":
		s.addIf(exists, "pole given for time constant", "The time constant is the reciprocal of the rate of decay.", 1/truth.Value)
	case "final_value":
		s.addIf(!exists, "final-value theorem on an unstable system",
			"The final-value theorem holds only if every pole of $sC(s)$ is in the left half-plane.", theoremLimit(p.output.transform).float())
	case "rise_time":
		s.addIf(standard && p.specs.Rise == response.Rise{To: 1}, "ωn used for ωd", notDamped, truth.Value*wd/wn)
		s.addIf(standard && p.specs.Rise == response.Rise{To: 1}, "angle in degrees", `In $(\pi - \theta)/\omega_d$ the angle must be in radians.`, inDegrees(truth.Value))
		for _, rise := range []response.Rise{{To: 1}, {From: 0.1, To: 0.9}, {From: 0.05, To: 0.95}} {
			other, _ := response.StepInfo(p.visible, response.Conventions{Rise: rise})
			s.add("other rise levels", tex.P("This is the %s rise time, not the %s one.", riseLevels(rise), riseLevels(p.specs.Rise)), other.RiseTime)
		}
	case "peak_time":
		s.addIf(standard, "ωn used for ωd", notDamped, p.delay()+math.Pi/wn)
		s.addIf(standard, "whole period given", `The first peak comes after half a period, $\pi/\omega_d$.`, p.delay()+2*math.Pi/wd)
	case "overshoot":
		s.addIf(standard, "ωn used for ωd", `The exponent is $-\pi\zeta/\sqrt{1 - \zeta^2}$, with the square root.`, 100*math.Exp(-math.Pi*zeta))
		s.addIf(p.specs.Peaks, "peak given for overshoot", "This is the height of the peak. The overshoot is only the part beyond the final value.", 100+truth.Value)
		s.addIf(p.specs.Peaks, "not divided by the final value", "The overshoot is measured as a share of the final value, which is not 1 here.", truth.Value*math.Abs(p.specs.Final))
	case "settling_time":
		for _, band := range []float64{0.02, 0.05} {
			why := tex.P("This is for a band of %s, not %s.", percentage(band), percentage(p.conventions.Band))
			other, _ := response.StepInfo(p.visible, response.Conventions{Band: band})
			s.add("other settling band", why, other.SettlingTime)
			s.addIf(standard || p.plainFirstOrder(), "other settling band", why, p.delay()+timeConstants(band)*p.timeConstant().Value)
		}
		rule := timeConstants(p.conventions.Band)
		s.addIf(standard && rule > 0, "ωn used for ζωn", `The envelope decays at the rate $\zeta\omega_n$, not $\omega_n$.`, p.delay()+rule/wn)
		s.addIf(exists && rule > 0 && len(truth.Also) == 0, "estimate where it does not hold",
			"The estimate from time constants is for plain first-order and underdamped second-order systems only.", p.delay()+rule*p.timeConstant().Value)
	}
	return s.slips
}

// evidence says where the step response is at a time that the student gave.
func (p timeProblem) evidence(name string) func(answer.Value) working.Prose {
	fromZero := name == "rise_time" && p.specs.Rise.From == 0 && p.delay() == 0
	if p.specsErr != nil || !fromZero && name != "delay_time" && name != "peak_time" && name != "settling_time" {
		return nil
	}
	return func(v answer.Value) working.Prose {
		t := theirScalar(v)
		if !(t >= 0 && t < 1e9) {
			return ""
		}
		share := newTrace(stepCurve(p.visible, "").Transform).at(t) / p.specs.Final
		at := tex.P("At $t = %s$ s the step response is at %s of its final value", tex.Float(t), percentage(share))
		switch {
		case name == "settling_time" && math.Abs(share-1) > p.specs.Band:
			return at + ", outside the band."
		case name == "settling_time" && t < p.specs.SettlingTime:
			return at + ", but it leaves the band again later."
		case name == "settling_time":
			return at + ", and has already been inside the band for some time."
		case name == "peak_time":
			return at + ", which is not its highest peak."
		}
		return at + "."
	}
}
