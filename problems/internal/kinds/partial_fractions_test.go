package kinds

import (
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
)

func TestPartialFractionsKeys(t *testing.T) {
	checkResponseCases(t, partialFractionsKind, []responseCase{
		{"T: 1/(s^3(s+2))", "poles: 0, 0, 0, -2; zeros: none; order: 4; expansion: 0.5/s^3 - 0.25/s^2 + 0.125/s - 0.125/(s+2); " +
			"inverse: t^2/4 - t/4 + 1/8 - exp(-2t)/8"},
		{"T: 768/(s^2+6s+25)^2", "inverse: 6exp(-3t)sin(4t) - 24t exp(-3t)cos(4t)"},
		{"T: (s^3+5s^2+9s+7)/((s+1)(s+2))", "expansion: s + 2 + 2/(s+1) - 1/(s+2); inverse: delta'(t) + 2delta(t) + 2exp(-t) - exp(-2t)"},
		{"T: 1/(s^3-2)", "inverse: (exp(2^(1/3) t) - 2exp(-2^(-2/3) t)sin(2^(-2/3) sqrt(3) t + 30°))/(3*2^(2/3))"},
		{"T: 1/(s(s^2-2))", "expansion: -0.5/s + 0.25/(s-1.41421356) + 0.25/(s+1.41421356); expansion: -0.5/s + 0.5s/(s^2-2); inverse: (cosh(sqrt(2) t) - 1)/2"},
		{"T: s^2/(s^4+1)", "expansion: 0.35355339s/(s^2-1.41421356s+1) - 0.35355339s/(s^2+1.41421356s+1)"},
		{"T: (s+1)/((s+1)(s+2))", "poles: -1, -2; zeros: -1; order: 2; expansion: 1/(s+2)"},
		{"T: e^(-2s)/(s(s+1))", "expansion: 1/s - 1/(s+1); inverse: (1 - exp(-(t-2)))u(t-2)"},
		{"T: s+1", "poles: none; order: 0; inverse: delta'(t) + delta(t)"},
		{"G: 2/(s(s+3))", "poles: -1, -2; inverse: 2exp(-t) - 2exp(-2t)"},
	})
}

func TestExpansionIsPrintedAsByHand(t *testing.T) {
	s := solved(t, partialFractionsKind, "T: 1/((s+2)(s^2+s+1))")
	want := `$\frac{1}{3 \left(s + 2\right)} - \frac{s - 1}{3 \left(s^{2} + s + 1\right)}$`
	if got := partOf(t, s, "expansion").Key.Shown(); string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestIrrationalFactorMustStillBeExpanded(t *testing.T) {
	for function, answers := range map[string][]string{
		"1/(s(s^2-2))": {"1/(s(s^2-2))", "1/(s(s^2-2)) + 1/s - 1/s", "-0.5/s + 0.6s/(s^2-2)"},
		"1/(s^2-2)":    {"1/(s^2-2)", "0.5/(s^2-2) + 0.5/(s^2-2)", "0 + 1/(s^2-2)", "1 - 1 + 1/(s^2-2)"},
	} {
		key := partOf(t, solved(t, partialFractionsKind, "T: "+function), "expansion").Key
		for _, typed := range answers {
			if got := key.Mark(typed, answer.DefaultTolerance).Verdict; got != marking.Incorrect {
				t.Errorf("%s for %s is %s", typed, function, got)
			}
		}
	}
}

func TestPartialFractionsDiagnoses(t *testing.T) {
	const repeated = "T: 2/(s(s+1)(s+2)^2)"
	checkDiagnoses(t, partialFractionsKind, []diagnosisCase{
		{repeated, "poles", "0, 1, 2, 2", "sign of the roots"},
		{repeated, "order", "3", "repeated pole counted once"},
		{repeated, "expansion", "0.5/s - 2/(s+1) + 1.5/(s+2)^2 + 1/(s+2)", "repeated pole's coefficients swapped"},
		{repeated, "inverse", "0.5 - 2exp(t) + t exp(2t) + 1.5exp(2t)", "sign of the exponent"},
		{repeated, "inverse", "0.5 - 2exp(-t) + 2.5exp(-2t)", "factor t left out"},
		{repeated, "inverse", "1 - exp(-t)", ""},
		{"T: (s+3)/(s+1)", "poles", "-3", "zeros and poles swapped"},
		{"T: (s+3)/(s+1)", "expansion", "2/(s+1)", "polynomial part left out"},
		{"T: (s+3)/(s+1)", "inverse", "2exp(-t)", "impulse left out"},
		{"T: 1/(s(2s+1))", "expansion", "2/s - 2/(s+0.5)", "leading coefficient dropped"},
		{"T: 1/(s+1)^3", "inverse", "t^2 exp(-t)", "factorial left out"},
		{"T: 1/(s^2+2s+10)", "inverse", "exp(-t)sin(3t)", "sine not divided by ω"},
	})
}

func TestInverseFollowsFromTheExpansion(t *testing.T) {
	s := solved(t, partialFractionsKind, "T: 2/(s(s+1)(s+2))")
	for answers, want := range map[string]bool{
		"expansion: 1/s + 2/(s+1) + 1/(s+2); inverse: 1 + 2exp(-t) + exp(-2t)": true,
		"expansion: 1/s + 2/(s+1) + 1/(s+2); inverse: 1 + 3exp(-t) + exp(-2t)": false,
		"expansion: 1/s; inverse: 1": false,
	} {
		if got := followsFromTheirs(t, s, answers); got != want {
			t.Errorf("%s: follows %v, want %v", answers, got, want)
		}
	}
	expansion := partOf(t, s, "expansion")
	theirs := expansion.Key.Mark("1/s + 2/(s+1) + 1/(s+2)", answer.DefaultTolerance).Value
	if text := expansion.Evidence(theirs).Plain(); !strings.Contains(text, "7/3") {
		t.Errorf("evidence at s = 1: %s", text)
	}
}
