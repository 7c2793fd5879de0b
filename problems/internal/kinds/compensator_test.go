package kinds

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

const leadProblem = `{type: lead, G: 4/(s(s+2)), spec: {Kv: ">= 20", phase_margin: ">= 50", gain_margin: ">= 10"}}`

func designKey(t testing.TB, options string) answer.Key {
	return partOf(t, solved(t, compensatorKind, options), "design").Key
}

func TestDesignsEarnTheShareOfRequirementsMet(t *testing.T) {
	for problem, credits := range map[string]map[string]float64{
		leadProblem: {
			"41.7(s+4.41)/(s+18.4)": 1, "Gc(s) = 100(s+2)/(s+20)": 1, "100(s+2)(s+3)/((s+20)(s+3))": 1,
			"9.8(0.25s+1)/(0.03s+1)": 1, "9.79(0.25s+1)/(0.03s+1)": 0.75, // Kv = 19.6 is the edge of 2%
			"(s+4.41)/(s+18.4)": 0.75, "10(1+0.05s)/(1+0.04s)": 0.75, "10(1+20s)/(1+200s)": 0.75,
			"10(1+0.3s)": 0.75, "100(s+2)e^(-0.001s)/(s+20)": 0.75, "10(1+0.2s)/(1+0.21s)": 0.5,
			"10": 0, "10(s+1)/(s+1)": 0, "0": 0, "-41.7(s+4.41)/(s+18.4)": 0,
			"100s/(s+20)": 0, "100(s+2)(s-1)/((s+20)(s-1))": 0, "100(s+2)(s^2+1)/((s+20)(s^2+1))": 0,
		},
		`{type: lead, G: 4/(s(s+2)), spec: {Kv: 20, phase_margin: 50}, partial_credit: false}`: {"100(s+2)/(s+20)": 1, "(s+2)/(s+20)": 0},
		// The loop is stable, and its one phase crossover has a gain above 1.
		`{type: lead, G: 1/(s(s-1)), spec: {phase_margin: 45, gain_margin: "<= -6"}}`: {"200(s+1)/(s+30)": 1, "100(s-1)/(s+10)": 0},
		`{type: lead, G: 1/s^2, spec: {overshoot: 25, settling_time: 6}}`:             {"40(s+0.5)/(s+12)": 1, "2(s+1)/(s+2)": 1.0 / 3, "(s+2)/(s+1)": 0},
		// These leave L = k·e^(-s)/s, but for a lag of 1 ms. It overshoots by 4% for k = 0.5, and by 50% for k = 1.
		`{type: lead, G: e^(-s)/(s(s+1)), spec: {overshoot: 10}}`: {"0.5(s+1)/(0.001s+1)": 1, "(s+1)/(0.001s+1)": 0.5},
		// These leave L = 2e^(-0.1s)/(s(0.01s+1)) and ten times that, which passes -180° at 14.3 rad/s.
		`{type: lead, G: e^(-0.1s)/s, H: 1/(s+1), spec: {Kv: 2, phase_margin: 60}}`: {"2(s+1)/(0.01s+1)": 1, "20(s+1)/(0.01s+1)": 0},
	} {
		key := designKey(t, problem)
		for typed, want := range credits {
			j := key.Mark(typed, answer.DefaultTolerance)
			if j.Verdict == marking.Review || math.Abs(j.Credit-want) > 1e-9 {
				t.Errorf("%s: %s earns %g (%s: %s), want %g", problem, typed, j.Credit, j.Verdict, j.Why, want)
			}
			if j.Detail != nil && len(j.Detail()) == 0 {
				t.Errorf("%s has no figure", typed)
			}
		}
	}
}

func TestDesignsThatCannotBeMarkedGoToReview(t *testing.T) {
	key := designKey(t, `{type: lead, G: 1/s^2, spec: {overshoot: 25}}`)
	for _, typed := range []string{"K(s+1)/(s+2)", "(s+1)^20/(s+2)^20", "1e80(s+1)/(s+2)", "e^(2s)(s+1)/(s+2)", "(s+1"} {
		if j := key.Mark(typed, answer.DefaultTolerance); j.Verdict != marking.Review || j.Why == "" {
			t.Errorf("%s: %s (%s)", typed, j.Verdict, j.Why)
		}
	}
}

func TestOurDesignMeetsItsSpecificationAsTyped(t *testing.T) {
	for _, options := range []string{
		leadProblem,
		`{type: lead, G: 3/(s(s+1)), spec: {Kv: = 10, phase_margin: 45..47}}`,
		`{type: lead, G: 1/(s(s-1)), spec: {phase_margin: 45}}`,
		`{type: lead, G: 4/(s(s+2)), feedback: positive, spec: {Kv: 20, resonant_peak: 2 dB}}`,
		`{type: lag, G: 1/(s(s+1)(0.5s+1)), spec: {Kv: "> 5", phase_margin: 40, gain_margin: 10}}`,
		`{type: lag, G: 1/((s+1)(s+2)), H: 2/(s+10), band: 5%, rise: 10-90, spec: {Kp: 20, settling_time: 8, rise_time: 2}}`,
		`{type: lag lead, G: 1/(s(s+1)(s+2)), spec: {Kv: 10, phase_margin: 50, bandwidth: 0.3 Hz}}`,
	} {
		s := solved(t, compensatorKind, options)
		key := partOf(t, s, "design").Key
		if j := key.Mark(key.Typed(), answer.Tolerance{}); j.Verdict != marking.Correct {
			t.Errorf("%s: %s is %s: %s", options, key.Typed(), j.Verdict, j.Why)
		}
		figures := 0
		for _, block := range s.Working(Asked{"design"}) {
			if _, ok := block.(working.Figure); ok {
				figures++
			}
		}
		if figures != 2 {
			t.Errorf("%s: %d figures, want a Bode diagram and a step response", options, figures)
		}
	}
}

func TestSpecSpellings(t *testing.T) {
	inf := math.Inf(1)
	for text, want := range map[string][2]float64{
		`Kv: 20`: {20, inf}, `Kv: "≥ 21/s"`: {21, inf}, `Kv: = 20 1/s`: {20, 20}, `Kv: at least 20 s^-1`: {20, inf},
		`overshoot: 25`: {-inf, 25}, `overshoot: "<=25 %"`: {-inf, 25}, `phase_margin: 40..50°`: {40, 50},
		`phase_margin: between 40 and 50 deg`: {40, 50}, `gain_margin: "<= -6 dB"`: {-inf, -6},
		`settling_time: 200 to 500 ms`: {0.2, 0.5}, `bandwidth: 2 Hz`: {4 * math.Pi, inf}, `zeta: 1/sqrt(4)`: {0.5, inf},
	} {
		g := given(t, "spec: {"+text+"}")
		if spec := g.compensatorSpec(); g.Failed() || spec[0].Low != want[0] || spec[0].High != want[1] {
			t.Errorf("%s: got %v %v, want %v", text, spec, g.Faults, want)
		}
	}
	if r := given(t, `spec: {Kv: "> 5"}`).compensatorSpec()[0]; r != (design.Requirement{Quantity: design.Kv, Low: 5, High: inf, Strict: true}) {
		t.Errorf("got %v", r)
	}
}

func TestCompensatorRefusals(t *testing.T) {
	for options, reason := range map[string]string{
		`{type: lead, G: 1/s}`:                                            "needs a specification",
		`{G: 1/s, spec: {Kv: 1}}`:                                         "needs a type",
		`{type: lead, G: K/s, spec: {Kv: 1}}`:                             "without K",
		`{type: lead, G: 1/s, spec: {phase_margn: 1}}`:                    `"phase_margin"`,
		`{type: lead, G: 1/s, spec: {phase_margin: 50..40}}`:              "backwards",
		`{type: lead, G: 1/s, spec: {phase_margin: 50 dB}}`:               "phase_margin",
		`{type: lead, G: 1/(s+1), spec: {Kv: 1}}`:                         "type 0",
		`{type: lead, G: 1/(s+1)^11, spec: {Kp: 1}}`:                      "at most 10",
		`{type: lead, G: e^(-s)/s, spec: {zeta: 0.5}}`:                    "delay",
		`{type: lead, G: (s-1)/(s(s-1)), spec: {Kv: 1}}`:                  "hides",
		`{type: lag, G: 1/s^2, spec: {phase_margin: 30}}`:                 "stable",
		`{type: lead, G: 1/(s^2(s+1)), spec: {Ka: 1, phase_margin: 100}}`: "the nearest",
	} {
		refused(t, compensatorKind, options, reason)
	}
}

// slipNamed returns the first mistake that reproduces an answer which misses the key.
func slipNamed(part Part, typed string) string {
	j := part.Key.Mark(typed, answer.DefaultTolerance)
	if j.Verdict == marking.Correct || part.Slips == nil {
		return ""
	}
	for _, slip := range part.Slips() {
		if slip.Reproduces(typed, j.Value, answer.DefaultTolerance) {
			return slip.Name
		}
	}
	return ""
}

func TestCompensatorSlips(t *testing.T) {
	part := partOf(t, solved(t, compensatorKind, leadProblem), "design")
	for typed, want := range map[string]string{
		"(s+4.41)/(s+18.4)": "compensator's gain left out", "(0.25s+1)/(0.03s+1)": "compensator's gain left out",
		"10(s+4.41)/(s+18.4)": "gain of the other form used", "41.7(s+18.4)/(s+4.41)": "zero and pole swapped",
		"10(0.03s+1)/(0.25s+1)": "zero and pole swapped",
		"41.7(s+4.41)/(s+18.4)": "", "(1+0.05s)/(1+0.04s)": "", "7(0.25s+1)/(0.03s+1)": "", "0": "", "s": "",
	} {
		if got := slipNamed(part, typed); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestFeedbackKeepsOurDesignBack(t *testing.T) {
	key := designKey(t, leadProblem)
	j := key.Mark("10(1+0.05s)/(1+0.04s)", answer.DefaultTolerance)
	text := fmt.Sprint(j.Why, j.Detail()[0])
	if ours := key.(*compensatorKey).ours.Stages[0].Pole.FloatString(4); strings.Contains(text, ours) || !strings.Contains(text, "at least $50") {
		t.Errorf("got %s", text)
	}
}

// Whatever is typed, marking and feedback end, and only a stable loop earns anything.
func FuzzMarkDesign(f *testing.F) {
	keys := []answer.Key{
		designKey(f, `{type: lag-lead, G: 1/(s(s+1)(s+2)), spec: {Kv: 10, phase_margin: 50, gain_margin: 10, overshoot: 40, zeta: 0.2}}`),
		designKey(f, `{type: lag, G: e^(-s)/(5s+1), spec: {Kp: 20, phase_margin: 50, gain_margin: 6, bandwidth: 0.1, resonant_peak: 3}}`),
	}
	for _, seed := range []string{"20(s+0.7)(s+0.15)/((s+7)(s+0.015))", "1e39(s+1)/(s+1e-39)", "1e-39s^8", "1/(s^2+1)^4", "e^(-1e30s)/(s+1)", "-1/(s+1)", "(5s+1)/(s+1e30)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		for _, key := range keys {
			if answer.IsBlank(typed) {
				return
			}
			j := key.Mark(typed, answer.DefaultTolerance)
			if j.Detail != nil {
				j.Detail()
			}
			if j.Why == "" || j.Credit > 0 && !strings.Contains(string(j.Why), "is stable") {
				t.Errorf("%q earns %g: %s", typed, j.Credit, j.Why)
			}
		}
	})
}

func benchmarkDesigns() []string {
	r := rand.New(rand.NewPCG(1, 1))
	designs := make([]string, 1000)
	for i := range designs {
		designs[i] = fmt.Sprintf("%.2f(1+%.3fs)/(1+%.3fs)", 9+4*r.Float64(), 0.1+0.3*r.Float64(), 0.01+0.07*r.Float64())
	}
	return designs
}

func BenchmarkMarkDesign(b *testing.B) {
	key, designs := designKey(b, leadProblem), benchmarkDesigns()
	for i := 0; b.Loop(); i++ {
		key.Mark(designs[i%len(designs)], answer.DefaultTolerance)
	}
}

func BenchmarkDesignFeedback(b *testing.B) {
	detail := designKey(b, leadProblem).Mark(benchmarkDesigns()[0], answer.DefaultTolerance).Detail
	for b.Loop() {
		detail()
	}
}
