package kinds

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// responseCase is a problem and some of its answers, as "part: answer; part: answer".
type responseCase struct{ options, answers string }

// checkResponseCases checks the answers given, that every key marks itself right,
// and that the working of each part, asked alone, has a result and sound notation.
func checkResponseCases(t *testing.T, kind *Kind, cases []responseCase) {
	for _, c := range cases {
		t.Run(c.options, func(t *testing.T) {
			s := solved(t, kind, "{"+c.options+"}")
			for pair := range strings.SplitSeq(c.answers, "; ") {
				name, typed, _ := strings.Cut(pair, ": ")
				keyIs(t, s, name, typed)
			}
			for _, part := range s.Parts {
				keyIs(t, s, part.Name, part.Key.Typed())
				prose, results := []working.Prose{s.Wording, part.Prompt, part.Key.Shown()}, 0
				if part.Slips != nil {
					for _, slip := range part.Slips() {
						prose = append(prose, slip.Why)
					}
				}
				for _, block := range s.Working(Asked{part.Name}) {
					switch b := block.(type) {
					case working.Paragraph:
						prose = append(prose, b.Text)
					case working.Result:
						prose, results = append(prose, b.Text), results+1
					case working.Formula:
						for _, line := range b.Lines {
							prose = append(prose, working.Math(strings.Replace(string(line), "&", "", 1)).Inline())
						}
					}
				}
				if results == 0 {
					t.Errorf("%s: the working has no result", part.Name)
				}
				for _, text := range prose {
					flawed := func(flaw string) bool { return strings.Contains(string(text), flaw) }
					if len(text.Faults()) > 0 || slices.ContainsFunc([]string{"%!", "undefined", "+ -", "- -", "-0 "}, flawed) {
						t.Errorf("%s: %s %v", part.Name, text, text.Faults())
					}
				}
			}
		})
	}
}

// diagnosisCase is a wrong answer and the first slip that explains it, or "" for none.
type diagnosisCase struct{ options, part, typed, slip string }

func checkDiagnoses(t *testing.T, kind *Kind, cases []diagnosisCase) {
	t.Helper()
	for _, c := range cases {
		part := partOf(t, solved(t, kind, "{"+c.options+"}"), c.part)
		right := part.Key.Mark(c.typed, answer.DefaultTolerance).Verdict == marking.Correct
		if named := slipNamed(part, c.typed); right || named != c.slip {
			t.Errorf("%s: %s = %s: right %v, diagnosed %q, want %q", c.options, c.part, c.typed, right, named, c.slip)
		}
	}
}

// followsFromTheirs reports whether the last of the answers, given as in a responseCase, follows from the others.
func followsFromTheirs(t *testing.T, s *Solution, answers string) bool {
	t.Helper()
	return stabilityFollows(t, s, strings.Split(strings.ReplaceAll(answers, ": ", "="), "; ")...)
}

// The decimals are from closed forms, or from 60-digit residues and bisection in mpmath.
func TestTimeResponseKeys(t *testing.T) {
	checkResponseCases(t, timeResponseKind, []responseCase{
		{"G: 25/(s(s+6))", "wn: 5; zeta: 0.6; wd: 4; damping: underdamped; time_constant: 1/3; rise_time: (pi - acos(0.6))/4; peak_time: pi/4; " +
			"overshoot: 100exp(-0.75pi); settling_time: 1.1885976; settling_time: 4/3; ise: 61/300; response: 1 - 1.25exp(-3t)sin(4t + 0.927295218)"},
		{"T: 1/(2s+1), band: 5%", "settling_time: 2ln(20); settling_time: 6; overshoot: 0; peak_time: none; zeta: none; ise: 1"},
		{"T: 4/(s+2)^2", "damping: critically damped; wd: none; wd: 0; rise_time: 2.1942515"},
		{"T: 9/(s^2+9)", "damping: undamped; final_value: none; overshoot: none; ise: none; time_constant: none"},
		{"T: 1/(s^2+s)", "response: t - 1 + exp(-t); final_value: none; final_value: inf; wn: none"},
		{"T: 1/(s^2-s+4)", "zeta: -0.25; final_value: none"},
		{"T: s/(s^2+s+1)", "final_value: 0; rise_time: none; ise: 0.5"},
		{"T: (1-s)/(1+s)", "response: 1 - 2exp(-t); rise_time: ln(9); settling_time: ln(100); delay_time: ln(4)"},
		{"T: (3s+1)/(s+1)", "rise_time: 0; peak_time: 0; overshoot: 200"},
		{"T: -(4s+2)/((s+1)(s+2))", "final_value: -1; rise_time: ln(1.5); peak_time: ln(3); overshoot: 100/3"},
		{"T: (s^2+5s+5)/(s^4+1.65s^3+5s^2+6.5s+2)", "final_value: 2.5; damping: underdamped"},
		{"T: 3e^(-2s)/(s+1), input: 2u(t)", "response: 6(1 - exp(-(t-2)))u(t-2); delay_time: 2 + ln(2); rise_time: ln(9); settling_time: 6; ise: 90"},
		{"T: 25e^(-s)/(s^2+6s+25), rise: 10-90", "peak_time: 1 + pi/4; ise: 361/300"},
		{"T: s^2/(s+1)", "response: delta(t) - exp(-t); final_value: 0; ise: none; overshoot: none"},
		{"T: (s-1)/((s-1)(s+2))", "response: 0.5 - 0.5exp(-2t); final_value: 0.5; wn: none"},
		{"T: (s+1)/(s+1)", "response: 1; settling_time: 0; ise: 0"},
		{"T: 1/(s^2+4), input: r(t) = sin 2t", "response: sin(2t)/8 - t cos(2t)/4; final_value: none"},
		{"T: 2/((s+1)(s+2)), input: unit impulse", "response: 2exp(-t) - 2exp(-2t); ise: 1/3; overshoot: 0"},
		{"G: 1/(s+3), H: 2, feedback: positive, input: ramp", "response: t - 1 + exp(-t)"},
		// By the method of steps, c = u - (u-1)²/2 + (u-2)³/6 - ..., with u = t - 1 and each term once it is positive.
		{"G: e^(-s)/s, input: 2", "final_value: 2; delay_time: 1.5; rise_time: 1; peak_time: 3; overshoot: 50; ise: 2cos(1)/(1 - sin(1))"},
		{"G: 2e^(-s)/s", "final_value: none; overshoot: none; ise: none"},
		{"T: 1/(s+1), rise: 0-100", "rise_time: none"},
		{"T: 1/(s^2+1.98s+1)", "overshoot: 100exp(-0.99pi/sqrt(0.0199)); overshoot: 0; peak_time: pi/sqrt(0.0199)"},
		{"T: 10/((s+10)(s^2+1.98s+1))", "overshoot: 0; peak_time: none"},
	})
}

func TestBandAndRiseSpellings(t *testing.T) {
	for _, band := range []string{"5%", "0.05", "5", "5 %", "±5%", "1/20", "5 percent"} {
		keyIs(t, solved(t, timeResponseKind, "T: 1/(s+1)\nband: "+band), "settling_time", "3")
	}
	for _, rise := range []string{"5-95", "5%-95%", "5–95 %", "5 to 95", "0.05-0.95", "[5, 95]", "5..95"} {
		keyIs(t, solved(t, timeResponseKind, "T: 1/(s+1)\nrise: "+rise), "rise_time", "ln(19)")
	}
	g := given(t, "T: 1/(s+1)\nband: b%\ninput: b t")
	g.Values = map[string]*big.Rat{"b": big.NewRat(5, 1)}
	s := timeResponseKind.Solve(g)
	keyIs(t, s, "settling_time", "ln(20)")
	keyIs(t, s, "response", "5t - 5 + 5exp(-t)")
}

func TestTimeResponseRefusals(t *testing.T) {
	for options, reason := range map[string]string{
		"T: 1/(s+1)^25":               "at most 24",
		"T: 1/((s+1)(s+1+1e-20))":     "too close together",
		"G: e^(-s)/s, input: ramp":    "only for a step",
		"G: 0.5e^(-s)":                "more poles than zeros",
		"T: 1/(s+1), input: stepp":    "not step",
		"T: 1/(s+1), input: 1/t":      "no rational",
		"T: 1/(s+1), input: t - t":    "zero",
		"T: 1/(s+1), band: 0":         "the band must",
		"T: 1/(s+1), band: 100%":      "the band must",
		"T: 1/(s+1), rise: 90-10":     "two rising",
		"T: 1/(s+1), rise: 10-90-100": "two rising",
	} {
		refused(t, timeResponseKind, "{"+options+"}", reason)
	}
	if s := solved(t, timeResponseKind, "T: 1/(s^2-s+4)"); s.Refused["damping"] == "" || s.Degenerate == "" {
		t.Errorf("an unstable system: refused %v, degenerate %q", s.Refused, s.Degenerate)
	}
}

func TestTimeResponseDiagnoses(t *testing.T) {
	const standard = "T: 25/(s^2+6s+25)"
	checkDiagnoses(t, timeResponseKind, []diagnosisCase{
		{standard, "wn", "25", "ω² given for ω"},
		{standard, "wn", "0.796", "Hz given for rad/s"},
		{standard, "zeta", "1.2", "factor 2 left out"},
		{standard, "wd", "5", "ωn used for ωd"},
		{standard, "peak_time", "0.628", "ωn used for ωd"},
		{standard, "rise_time", "0.443", "ωn used for ωd"},
		{standard, "rise_time", "31.7", "angle in degrees"},
		{standard, "overshoot", "109.5", "peak given for overshoot"},
		{standard, "settling_time", "1", "other settling band"},
		{standard, "settling_time", "7", ""},
		{standard, "response", "6.25exp(-3t)sin(4t)", "input left out"},
		{"T: 8/(2s^2+4s+8)", "wn", "2.83", "leading coefficient not divided out"},
		{"T: 1/(4s+1)", "time_constant", "0.25", "pole given for time constant"},
		{"T: 1/(s-2)", "final_value", "-0.5", "final-value theorem on an unstable system"},
		{"T: (5s+25)/(s^2+6s+25)", "overshoot", "9.48", "zeros ignored"},
		{"G: 5/((s+1)(s+11))", "wn", "3.317", "open-loop denominator used"},
		{"G: 5/((s+1)(s+11))", "wn", "2.449", "feedback sign"},
		{"G: 5/((s+1)(s+11)), H: 5", "wn", "4", "H left out"},
		{"G: 25/(s(s+6))", "overshoot", "none", ""},
		{"T: 1/(s^2+1.98s+1)", "overshoot", "1e-9", ""},
		{"T: 1/(s^2+1.98s+1)", "peak_time", "none", ""},
		{"T: -1/(s(s+1))", "final_value", "inf", ""},
	})
}

func TestTimeResponseFollowThrough(t *testing.T) {
	second, first := solved(t, timeResponseKind, "T: 25/(s^2+6s+25)"), solved(t, timeResponseKind, "T: 3/(2s+1)")
	for _, c := range []struct {
		s       *Solution
		answers string
		want    bool
	}{
		{second, "wn: 25; zeta: 0.12", true},
		{second, "wn: 4; zeta: 0.5; peak_time: 0.907", true},
		{second, "zeta: 0.5; overshoot: 16.3", true},
		{second, "zeta: 0.3; settling_time: 2.667", true},
		{second, "wd: 5; peak_time: 0.628", true},
		{second, "zeta: 1.2; damping: overdamped", true},
		{second, "zeta: 0.5; overshoot: 25", false},
		{second, "zeta: 1.2; overshoot: 0", false},
		{second, "zeta: 0; damping: undamped", false},
		{second, "zeta: 1; damping: critically damped", false},
		{second, "wn: 1; zeta: 3", false},
		{second, "wn: inf; zeta: 0", false},
		{solved(t, timeResponseKind, "T: 1/((s+9)(s^2+6s+25))"), "zeta: 0.8; wd: 3", true},
		{first, "time_constant: 0.5; settling_time: 2", true},
		{first, "time_constant: 0.5; response: 3 - 3exp(-2t)", true},
	} {
		if got := followsFromTheirs(t, c.s, c.answers); got != c.want {
			t.Errorf("%s: follows %v, want %v", c.answers, got, c.want)
		}
	}
	// The response is in the band at 0.55 s, on its way to a peak outside it.
	if text := partOf(t, second, "settling_time").Evidence(answer.Scalar(0.55)); !strings.Contains(string(text), "leaves the band again") {
		t.Errorf("evidence: %s", text)
	}
}

func BenchmarkTimeResponse(b *testing.B) {
	g := given(b, "G: 40(s+2)/(s(s+1)(s+5)(s+8))")
	for b.Loop() {
		timeResponseKind.Solve(g)
	}
}
