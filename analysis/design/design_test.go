package design

import (
	"math"
	"testing"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
)

func transfer(t testing.TB, text string) lti.TransferFunction {
	t.Helper()
	node, err := expr.Parse(text, expr.Syntax{Symbols: []string{"s"}})
	if err != nil {
		t.Fatal(err)
	}
	fraction, err := node.Fraction()
	if err != nil {
		t.Fatal(err)
	}
	g, _ := fraction.Transfer("s")
	return g
}

type spec = []Requirement

func least(q Quantity, x float64) Requirement {
	return Requirement{Quantity: q, Low: x, High: math.Inf(1)}
}
func most(q Quantity, x float64) Requirement {
	return Requirement{Quantity: q, Low: math.Inf(-1), High: x}
}
func equal(q Quantity, x float64) Requirement { return Requirement{Quantity: q, Low: x, High: x} }

func TestFormOf(t *testing.T) {
	for text, want := range map[string]Form{
		"5(s+1)/(s+2)": Lead, "-5(s+1)/(s+2)": Lead, "(s+1)(s+3)/((s+2)(s+3))": Lead, "(10s+1)/(100s+1)": Lag,
		"(s+0.7)(s+0.15)/((s+7)(s+0.015))": LagLead, "(s+1)^2/((s+10)(s+0.1))": LagLead, "(s+1)(s+20)/((s+2)(s+10))": LagLead,
		"3": "", "(s+1)/(s+1)": "", "s+1": "", "1/(s+1)": "", "(s+1)/s": "", "s/(s+1)": "", "(s-1)/(s+2)": "",
		"(s+1)^2/(s+5)^2": "", "(s+1)(s+3)/((s+2)(s+4))": "", "(s^2+s+1)/((s+10)(s+0.1))": "", "e^(-s)(s+1)/(s+2)": "",
	} {
		if got := FormOf(transfer(t, text)); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

// Gc cancels a pole and leaves 4/(s(s+2)), whose closed loop has ζ = 0.5 and ωn = 2.
func TestMeasure(t *testing.T) {
	want := map[Quantity]float64{
		Kp: math.Inf(1), Kv: 2, Ka: 0, GainMargin: math.Inf(1), PhaseCrossover: math.NaN(),
		GainCrossover: math.Sqrt(math.Sqrt(20) - 2), PhaseMargin: degrees(math.Atan(2 / math.Sqrt(math.Sqrt(20)-2))),
		Bandwidth: math.Sqrt(2 + math.Sqrt(20)), ResonantPeak: 10 * math.Log10(4.0/3), ResonantFrequency: math.Sqrt2,
		FinalValue: 1, Zeta: 0.5, Wn: 2, Wd: math.Sqrt(3), TimeConstant: 1, ISE: 0.5,
		PeakTime: math.Pi / math.Sqrt(3), RiseTime: 2 * math.Pi / 3 / math.Sqrt(3), Overshoot: 100 * math.Exp(-math.Pi/math.Sqrt(3)),
	}
	for q, want := range want {
		p := Problem{G: transfer(t, "1/(s(s+1))"), H: lti.Unity(), Spec: spec{{Quantity: q}}}
		got, err := p.Measure(transfer(t, "4(s+1)/(s+2)"))
		if err != nil {
			t.Fatal(err)
		}
		if v := got.Values[0]; v != want && math.IsNaN(v) != math.IsNaN(want) || math.Abs(v-want) > 1e-8 {
			t.Errorf("quantity %d: got %g, want %g", q, v, want)
		}
	}
}

func TestLoopsThatOnlyLookStable(t *testing.T) {
	for plant, gc := range map[string]string{
		"1/(s(s-1))": "100(s-1)/(s+10)", "4/(s(s+2))": "10s/(s+20)", "1/(s+1)": "(s+1)(s-2)/((s+5)(s-2))",
		"(s+3)/(s+1)": "-(s+1)/(s+2)", "e^(-s)/(s+1)": "2s+3",
	} {
		got, err := Problem{G: transfer(t, plant), H: lti.Unity()}.Measure(transfer(t, gc))
		if err != nil || got.Stability == lti.Stable {
			t.Errorf("%s with %s: %+v (%v)", plant, gc, got, err)
		}
	}
}

func TestDesignsMeetTheirSpecification(t *testing.T) {
	for _, c := range []struct {
		form     Form
		plant    string
		spec     spec
		searched bool
	}{
		{Lead, "4/(s(s+2))", spec{least(Kv, 20), least(PhaseMargin, 50), least(GainMargin, 10)}, false},
		{Lead, "1/(s(s+1))", spec{equal(Kv, 10), least(PhaseMargin, 45)}, false},
		{Lead, "3/(s(s+1))", spec{equal(Kv, 10), least(PhaseMargin, 45)}, false},
		{Lead, "1/(s(s+1))", spec{{Kv, 12, math.Inf(1), true}, least(PhaseMargin, 40)}, false},
		{Lead, "1/(s^2(0.2s+1))", spec{least(Ka, 2), least(PhaseMargin, 35)}, false},
		{Lead, "100/(s(s+36)(s+100))", spec{least(Kv, 40), most(Overshoot, 20), most(PeakTime, 0.1)}, false},
		{Lead, "e^(-0.05s)/(s(s+1))", spec{least(Kv, 5), least(PhaseMargin, 45)}, false},
		{Lead, "-4/(s(s+2))", spec{least(Kv, 20), least(PhaseMargin, 50)}, false},
		{Lead, "1/s^2", spec{most(Overshoot, 25), most(SettlingTime, 2)}, false},
		{Lead, "1/(s^2-4)", spec{most(Overshoot, 20), most(SettlingTime, 1)}, false},
		{Lead, "1/(s(s+1))", spec{least(Bandwidth, 50), most(ResonantPeak, 2)}, false},
		{Lag, "1/(s(s+1)(0.5s+1))", spec{least(Kv, 5), least(PhaseMargin, 40), least(GainMargin, 10)}, false},
		{Lag, "100/(s(s+36)(s+100))", spec{least(Kv, 162), most(Overshoot, 9.5)}, false},
		{Lag, "1/((s+1)(s+2)(s+10))", spec{least(Kp, 50), least(PhaseMargin, 50)}, false},
		{Lag, "e^(-s)/(5s+1)", spec{least(Kp, 20), least(PhaseMargin, 50), least(GainMargin, 8)}, false},
		{Lag, "1/(s(s+1)(s+4))", spec{least(Kv, 5), least(PhaseMargin, 43), least(Bandwidth, 1.02)}, false},
		{Lag, "e^(-s)/((s+1)(3s+1))", spec{least(Kp, 9), most(Overshoot, 20)}, false},
		{LagLead, "1/(s(0.1s+1)(0.2s+1))", spec{least(Kv, 30), least(PhaseMargin, 50), least(Bandwidth, 12)}, false},
		{LagLead, "4/(s(s+0.5))", spec{least(Kv, 80), least(Zeta, 0.5), least(Wn, 5)}, false},
		{LagLead, "1/(s(s+1)(s+2))", spec{least(Kv, 10), least(PhaseMargin, 50), least(GainMargin, 10)}, false},
		{LagLead, "1/(s(s+3)(s+6))", spec{equal(Kv, 80), least(PhaseMargin, 35)}, false},
		{LagLead, "1/(s(s+1)(s+4))", spec{least(Kv, 12), most(Overshoot, 13.25), most(PeakTime, 2)}, false},

		{Lead, "1/(s(s-1))", spec{least(PhaseMargin, 45)}, true},
		{Lead, "1/(s(s+1))", spec{equal(PhaseMargin, 50), equal(GainCrossover, 5)}, true},
		{Lead, "4/(s(s+2))", spec{equal(Zeta, 0.5), equal(Wn, 4)}, true},
		{Lead, "4/(s(s+2))", spec{equal(Kv, 20), equal(PhaseMargin, 50)}, true},
		{Lag, "1/(s(s+1)(s+2))", spec{least(Kv, 5), least(GainMargin, 20)}, true},
		{Lag, "(1-s)/((s+1)(s+3))", spec{least(Kp, 20), most(SettlingTime, 12)}, true},
		{LagLead, "1/(s(s-1)(s+20))", spec{least(PhaseMargin, 40), most(Kv, -50)}, true},
		{LagLead, "1/(s(s+1)(s+5))", spec{least(Kv, 50), most(Overshoot, 10), most(SettlingTime, 3)}, true},
	} {
		p := Problem{G: transfer(t, c.plant), H: lti.Unity(), Form: c.form, Spec: c.spec}
		d, err := p.Design()
		if err != nil {
			t.Fatal(err)
		}
		gc := d.Transfer()
		again, err := p.Measure(gc)
		if err != nil || !d.Met || !p.Meets(again) || FormOf(gc) != c.form || d.Searched != c.searched {
			t.Errorf("%s for %s: (%v)/(%v) achieves %v; searched %t after %d passes (%v)", c.form, c.plant, gc.Num, gc.Den, again, d.Searched, len(d.Passes), err)
		}
	}
}

// One lead adds less than 90°, so 1/s³ stays under -180° at every frequency.
func TestAnImpossibleSpecificationIsNotMet(t *testing.T) {
	d, err := Problem{G: transfer(t, "1/s^3"), H: lti.Unity(), Form: Lead, Spec: spec{least(PhaseMargin, 10)}}.Design()
	if err != nil || d.Met || d.Stability == lti.Stable {
		t.Errorf("got %+v (%v)", d.Performance, err)
	}
}

func BenchmarkMeasure(b *testing.B) {
	p := Problem{G: transfer(b, "4/(s(s+2))"), H: lti.Unity(), Spec: spec{least(Kv, 20), least(PhaseMargin, 50), least(GainMargin, 10)}}
	gc := transfer(b, "10.42(1+0.253s)/(1+0.031s)")
	for b.Loop() {
		if _, err := p.Measure(gc); err != nil || FormOf(gc) != Lead {
			b.Fatal(err)
		}
	}
}
