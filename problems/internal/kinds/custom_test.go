package kinds

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
)

func TestCustomKeys(t *testing.T) {
	// Each case is the answer as the set gives it, with a = 3 and b = 3; its sort; a right answer; and a wrong one.
	for _, c := range [][4]string{
		{"6", "Number", "K = 6.1", "7"},
		{"K = 14/9", "Number", "1.56", "9/14"},
		{"-2.5", "Number", "-5/2", "2.5"},
		{"inf", "Number", "∞", "0"},
		{"none", "Number", "does not exist", "0"},
		{"2 s", "Number", "2000 ms", "2 ms"},
		{"0.5 Hz", "Number", "3.14 rad/s", "0.5 rad/s"},
		{"45°", "Number", "45.9", "47"},
		{"9.54 dB", "Number", "3", "3 dB"},
		{"16.3%", "Number", "0.163", "1.63"},
		{"12 V", "Number", "12V", "13 V"},
		{"{answer: 250, unit: ms}", "Number", "0.25", "250 s"},
		{"{answer: 1500, unit: rpm}", "Number", "1500", "157"},
		{"{answer: 4, unit: N m/rad}", "Number", "4 Nm/rad", "5"},
		{"{answer: 100, type: count}", "Count", "100", "101"},
		{"a b", "Number", "9", "3"},
		{"2a(a + 2)", "Number", "30", "15"},
		{"{a}", "Number", "3", "4"},
		{"sqrt(a) rad/s", "Number", "1.73", "3"},
		{"[-1, -2]", "List", "-2, -1", "-1"},
		{"[-a, -1+2j, -1-2j]", "List", "-1±2j, -3", "-3"},
		{"-1 ± j2", "List", "-1+2j, -1-2j", "-1+2j"},
		{"60°, 180°, 300°", "List", "±60, 180", "60"},
		{"[]", "List", "none", "0"},
		{"0<K<6", "Range", "K<6", "K>6"},
		{"(0, 6)", "Range", "0<K<6", "0<K<=6"},
		{"0 < K < 2a(a+2)", "Range", "(0, 30)", "(0, 15)"},
		{"T > 2 or T < -1", "Range", "(-inf, -1) U (2, inf)", "T > 2"},
		{"0 < zeta <= 1", "Range", "0 < ζ ≤ 1", "0 < ζ < 1"},
		{"{answer: [1, 2], type: range}", "Range", "1 <= K <= 2", "(1, 3)"},
		{"0 < K < P(P+1)", "Region", "K/P < P+1", "K < P"},
		{"1/(s+1)", "Transfer", "2/(2s+2)", "2/(s+1)"},
		{"10/s", "Transfer", "10/s", "10"},
		{"1 + 2s", "Transfer", "2(s+0.5)", "s+0.5"},
		{"G(s) = K/(s(s+a))", "Transfer", "K/(s^2+3s)", "1/(s^2+3s)"},
		{"z/(z-0.5)", "Transfer", "1/(1-0.5z^-1)", "1/(z-0.5)"},
		{"s^2 + as + 2 = 0", "Polynomial", "2(s+1)(s+2)", "s^2+2s+3"},
		{"{answer: 1/s - 1/(s+1), type: expansion}", "Expansion", "-1/(s+1) + 1/s", "1/(s(s+1))"},
		{"1 - e^(-at), t >= 0", "Signal", "1 - exp(-3t)", "1 - exp(-t)"},
		{"R*C", "Expression", "CR", "R/C"},
		{"2K", "Expression", "K+K", "2000"},
		{"1/sqrt(L C)", "Expression", "(LC)^-0.5", "1/(LC)"},
		{"marginally stable", "Choice", "marginal", "stable"},
		{"yes", "Choice", "Yes.", "no"},
		{"{answer: Left, choices: [left, right]}", "Choice", "to the left", "right"},
	} {
		g := given(t, "answers:\n  x: "+c[0])
		g.Values = map[string]*big.Rat{"a": big.NewRat(3, 1), "b": big.NewRat(3, 1)}
		s := customKind.Solve(g)
		if s == nil {
			t.Errorf("%s: %v", c[0], g.Faults)
			continue
		}
		key := s.Parts[0].Key
		if sort := strings.TrimPrefix(fmt.Sprintf("%T", key), "answer."); sort != c[1] {
			t.Errorf("%s is a %s, want a %s", c[0], sort, c[1])
		}
		for typed, right := range map[string]bool{key.Typed(): true, c[2]: true, c[3]: false} {
			if j := key.Mark(typed, answer.DefaultTolerance); (j.Verdict == marking.Correct) != right || j.Verdict == marking.Review {
				t.Errorf("%s: %q is %s: %s", c[0], typed, j.Verdict, j.Why)
			}
		}
	}
}

func TestCustomChoicesAndWorking(t *testing.T) {
	for _, choices := range []string{"[left, right]", "{effect: [left, right]}"} {
		g := given(t, "{answers: {gain: 2a, effect: left, why: manual}, solution: 'A pole at -{a}.', choices: "+choices+"}")
		g.Values = map[string]*big.Rat{"a": big.NewRat(3, 1)}
		s := customKind.Solve(g)
		if s == nil {
			t.Fatal(g.Faults)
		}
		keyIs(t, s, "effect", "left")
		if j := partOf(t, s, "why").Key.Mark("because", tight); j.Verdict != marking.Review {
			t.Errorf("a manual part is %s", j.Verdict)
		}
		if got := fmt.Sprint(s.Working(Asked{"gain", "why"})); !strings.Contains(got, "3") || !strings.Contains(got, "$6$") || strings.Contains(got, "effect") {
			t.Errorf("the working is %s", got)
		}
	}
}

func TestCustomFaultPointsIntoTheAnswer(t *testing.T) {
	g := given(t, "answers:\n  x: G(s) = 1/(s+1")
	if customKind.Solve(g); len(g.Faults) != 1 || g.Faults[0].Column != 15 {
		t.Errorf("got %v, want one fault at the open bracket, in column 15", g.Faults)
	}
}

func TestCustomFaults(t *testing.T) {
	for options, reason := range map[string]string{
		"{text: Why}":                                      "needs answers",
		"{answers: {x: increases}}":                        "list its choices",
		"{answers: {x: it moves to the left}}":             "list its choices",
		"{answers: {x: lift}, choices: [left, right]}":     `did you mean "left"`,
		"{answers: {x: {answer: 3, choices: [one, two]}}}": "not one of its choices",
		"{answers: {x: 1}, choices: {y: [a, b]}}":          `unknown key "y"`,
		"{answers: {x: {anser: 1, prompt: p}}}":            `did you mean "answer"`,
		"{answers: {x: 1/2s + 1}}":                         "two readings",
		"{answers: {x: 1/(s+1}}":                           "never closed",
		"{answers: {x: 1/0}}":                              "zero",
		"{answers: {x.y: 1}}":                              "cannot name a part",
		"{answers: {x: 1, X: 2}}":                          "letter case",
		"{answers: {x: {answer: 1/s, type: polynomial}}}":  "not a polynomial",
		"{answers: {x: {answer: a, choices: [a, b, A]}}}":  "twice",
	} {
		refused(t, customKind, options, reason)
	}
}

func TestAPartWithNoPromptIsCalledByItsName(t *testing.T) {
	for name, want := range map[string]string{"k": "The value of k", "omega_n": "The value of ω_n", "rise_time": "Rise time", "why": "Why"} {
		if got := customLabel(name).Capitalised().Plain(); got != want {
			t.Errorf("%s is called %q, want %q", name, got, want)
		}
	}
}
