package kinds

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
)

const (
	heldLoop     = "G: 1/(s(s+1)), period: 1"
	heldGainLoop = "G: K/(s(s+1)), period: 1"
)

// Sampled plants are checked against tables of z-transforms, and ranges against Jury's conditions solved by hand.
func TestDiscreteKeys(t *testing.T) {
	checkResponseCases(t, discreteKind, []responseCase{
		{heldLoop, "pulse: (0.36787944z+0.26424112)/((z-1)(z-0.36787944)); characteristic: z^2-z+0.63212056; stability: stable; outside: 0"},
		{heldGainLoop, "pulse: K(0.36787944z+0.26424112)/((z-1)(z-0.36787944)); range: K < 2.3922112"},
		{"G: 2/(s(s+2)), period: 200 ms, hold: none", "characteristic: z^2-1.3406401z+0.67032005"},
		{"G: 1/s, H: 1/(s+1), period: 1 s", "characteristic: z^2-z+0.63212056"},
		{"G: K e^(-0.5s)/s, period: 0.5", "pulse: 0.5K/(z(z-1)); range: K < 2"},
		{"G: K/(s-1), period: 1", "range: 1 < K < 2.1639534"},
		{"G: K/s^2, period: 1", "range: none"},
		{"G: K/(s+1), period: 1, feedback: positive", "range: K < 1"},
		{"G: 1/(s+1), period: 1, feedback: positive", "stability: marginal"},
		{"G: 1/(s^2+1), period: 1, hold: none", "stability: marginal; outside: 0"},
		{"G: (s-1)/((s-1)(s+1)), period: 0.1", "stability: unstable; outside: 1"},
		{"G: 5.99/(s(s+1)(s+2)), period: 1e-6", "stability: stable"},
		{"G: 6/(s(s+1)(s+2)), period: 1e-6", "outside: 2"},
		{"G: 1/((s^2+2s+5)^2 (s+1)^3), period: 0.5", "stability: stable"},
		{"T: 1/(s+1)^2, period: 1, hold: none", "pulse: 0.36787944z/(z-0.36787944)^2; stability: stable"},
		{"equation: (z-1)^2(z+0.5)", "stability: unstable; outside: 0"},
		{"equation: (z+1)(z^2+1)", "stability: marginal"},
		{"equation: [2, -5, 2]", "outside: 1"},
		{"equation: -z^20 + 0.5", "stability: stable"},
		{"equation: z^3 + z^2 + 0.5z + K", "range: K < 0.5"},
		{"equation: (K-2)z + 1", "range: 0 < K < 1 or K > 3"},
		{"equation: z^2 + K^2 - K", "range: K < (1+√5)/2"},
		{"G: K z^(-1)/(1 - 0.5z^(-1)), H: 2", "pulse: 2K/(z-0.5); range: K < 0.75"},
		{"G: K/z^6", "range: K < 1"},
	})
}

func TestDiscreteRefusals(t *testing.T) {
	for options, reason := range map[string]string{
		"equation: (z+0.12345678901234567890123456789)^12+K^4": "too many digits",
		"G: 1/(s+1)":                            "needs its sampling period",
		"G: 1/(s+1), period: -1":                "must be positive",
		"equation: s^2+s+1, period: 1":          "written in z",
		"G: 1/(z-1), hold: none":                "already has its hold",
		"G: e^(-0.3s)/s, period: 0.2":           "whole number of sampling periods",
		"G: 1/(s+K), period: 1":                 "K must multiply",
		"G: s/(s+1), period: 1, hold: none":     "impulse",
		"G: -z/(z-1)":                           "future samples",
		"G: -s/(s+1), period: 1":                "future samples",
		"G: -1/(s+1), period: 1, hold: none":    "future samples",
		"G: K e^(-12s)/s, period: 1":            "limit of 12",
		"G: K/(s-50), period: 1":                "too narrow",
		"G: 1/(s+1)^11, period: 1":              "limit of 10",
		"T: K/(z-0.5)":                          "does not move any pole",
		"equation: z + K^5":                     "limit of 4",
		"G: 1/(s-1000), period: 1, hold: none ": "too far from the sampling period",
	} {
		refused(t, discreteKind, "{"+options+"}", reason)
	}
}

// The working solves Jury's conditions, and the key comes from Routh's test. They must meet.
func TestJuryConditionsGiveTheStableRange(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 80 {
		p := poly.Ints(r.Int64N(3)-1, 12).In("K")
		for range 1 + r.IntN(6) {
			p = p.Mul(poly.Symbol("z")).Add(poly.Ints(r.Int64N(3)-1, r.Int64N(7)-3).In("K"))
		}
		set := positiveGains
		for _, c := range newJuryTest(p, tex.Short).conditions() {
			set = set.Intersect(c.gains())
		}
		if want := discreteGains(p); !slices.EqualFunc(set.Ends(), want.Ends(), func(a, b poly.Real) bool { return a.Cmp(b) == 0 }) {
			t.Errorf("%v: got %s, want %s", p, rangeKey(set, true).Typed(), rangeKey(want, true).Typed())
		}
	}
}

func TestTransformOfPowers(t *testing.T) {
	// Z{k³aᵏ} = az(z² + 4az + a²)/(z - a)⁴
	if got := discretePowerTransform(1, 2, 3); !slices.Equal(got, []complex128{0, 2, 16, 8, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestDiscreteSlips(t *testing.T) {
	const mixed = "equation: (z-1)(z+2)(z+3)(z-0.5)(z-0.2)(z-0.1)(z-0.3)"
	checkDiagnoses(t, discreteKind, []diagnosisCase{
		{heldLoop, "pulse", "0.632z/((z-1)(z-0.368))", "hold left out"},
		{heldLoop, "pulse", "z(0.368z+0.264)/((z-1)^2(z-0.368))", "factor (z - 1)/z left out"},
		{heldLoop, "pulse", "(0.368z+0.264)/(z^2-z+0.632)", "closed loop given"},
		{heldLoop + ", hold: none", "pulse", "(0.368z+0.264)/((z-1)(z-0.368))", "hold added"},
		{"G: 1/(s+1), period: 0.5", "pulse", "0.632/(z-0.368)", "period taken as 1"},
		{"G: e^(-s)/(s+1), period: 1", "pulse", "0.632/(z-0.368)", "delay left out"},
		{"G: 1/s, H: 2, period: 1", "pulse", "1/(z-1)", "H left out"},
		{heldLoop, "characteristic", "z^2-1.368z+0.368", "open-loop denominator used"},
		{heldLoop, "characteristic", "z^2-1.736z+0.104", "feedback sign reversed"},
		{mixed, "outside", "3", "roots on the circle counted"},
		{mixed, "outside", "4", "roots inside counted"},
		{mixed, "outside", "5", "left half-plane test used in z"},
		{"equation: z-0.5", "stability", "unstable", "left half-plane test used in z"},
		{"equation: (z-1)^2", "stability", "marginal", "repeated root on the circle taken as marginal"},
		{heldGainLoop, "range", "K > 0", "sampling ignored"},
		{heldGainLoop, "range", "K < 26.4", "one inequality missed"},
		{heldGainLoop, "range", "K < 4.33", "hold left out"},
	})
}

func TestDiscreteFollowThrough(t *testing.T) {
	checkFollows(t, discreteKind, heldLoop, []followCase{
		{typedParts{"pulse": "0.632z/((z-1)(z-0.368))"}, "characteristic", "z^2-0.736z+0.368", true},
		{typedParts{"characteristic": "z^2-1.736z+0.104"}, "outside", "1", true},
		{typedParts{"characteristic": "z^2-1.736z+0.104"}, "stability", "unstable", true},
		{typedParts{"outside": "2"}, "stability", "unstable", true},
		{typedParts{"characteristic": "z-2"}, "outside", "1", false},
		{typedParts{"outside": "7"}, "stability", "unstable", false},
	})
	checkFollows(t, discreteKind, heldGainLoop, []followCase{
		{typedParts{"pulse": "0.632K z/((z-1)(z-0.368))"}, "range", "K < 4.33", true},
		{typedParts{"characteristic": "z^2 + K"}, "range", "K < 1", false},
	})
	evidenceHolds(t, discreteKind, heldGainLoop, "range", "K < 3.6", "includes K = 3")
	evidenceHolds(t, discreteKind, heldLoop, "stability", "marginal", "0.7951, inside")
	evidenceHolds(t, discreteKind, heldLoop, "pulse", "z/((z-1)(z-0.368))", "slip is in the numerator")
}

func BenchmarkDiscrete(b *testing.B) {
	for b.Loop() {
		solved(b, discreteKind, "{"+heldGainLoop+"}")
	}
}

func TestInventedDiscreteAnswersLeadNowhere(t *testing.T) {
	const fixed, withGain = "{G: 1/(s(s+1)), period: 1}", "{G: K/(s(s+1)), period: 1}"
	stabilityChains(t, discreteKind, []stabilityChain{
		{fixed, []string{"characteristic=z^2+5z+6", "outside=2"}, false},
		{fixed, []string{"characteristic=z^2-z+1.632", "outside=2"}, true},
		{withGain, []string{"pulse=K(z+1)/(z^2+z+0.5)", "range=0<K<0.5"}, false},
		{withGain, []string{"pulse=0.632Kz/((z-1)(z-0.368))", "range=0<K<4.33"}, true},
	})
	stabilityMistakes(t, discreteKind, []stabilityMistake{{withGain, "pulse", "(0.368z+0.264)/((z-1)(z-0.368))", "K left out"}})
}
