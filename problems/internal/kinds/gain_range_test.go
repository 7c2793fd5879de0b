package kinds

import (
	"fmt"
	"strings"
	"testing"
)

func TestGainRangeKeys(t *testing.T) {
	const delayed = "G: K e^(-s)/(s(s^2+5s+9))"
	stabilityKeys(t, gainRangeKind, map[string]map[string]string{
		"{G: K/(s(s+1)(s+2))}":                    {"range": "0<K<6", "critical_gain": "6", "frequency": "√2", "critical_roots": "-3, ±j√2"},
		"{G: 1/(s(s+1)(s+2))}":                    {"range": "0<K<6", "characteristic": "s^3+3s^2+2s+K"},
		"{G: K/(s(s+1)(s+2)), domain: real}":      {"critical_gain": "0, 6", "frequency": "√2"},
		"{G: K(s+1)/(s(s-1)(s^2+4s+16))}":         {"range": "(59-3√17)/2 < K < (59+3√17)/2", "frequency": "(√17-1)/2, (√17+1)/2"},
		"{G: K/((s+1)(s+2)), feedback: positive}": {"range": "0<K<2", "frequency": "none", "critical_roots": "0, -3"},
		"{G: K(1-s)/(s+2)}":                       {"range": "0<K<1", "frequency": "none", "critical_roots": "none"},
		"{G: K(s+1)/(s+2), domain: real}":         {"range": "K<-2 or K>-1"},
		"{G: K(s-1)/((s-1)(s+2))}":                {"range": "none", "critical_gain": "none"},
		"{equation: s^2+(K-1)^2 s+4}":             {"range": "0<K<1 or K>1", "critical_gain": "1", "frequency": "2"},
		"{equation: s^2+(K-1)(3-K)s+4}":           {"range": "1<K<3", "frequency": "2, 2"},
		"{equation: (K-1)^2 s^2+s+4}":             {"range": "K>0", "critical_gain": "none"},
		"{equation: s^3+2s+K}":                    {"range": "none"},
		"{equation: (K-1)(s+1)}":                  {"range": "0<K<1 or K>1"},
		"{G: K/(s(s+3)(s+6)), sigma: -1}":         {"range": "10<K<28", "frequency": "√3", "critical_roots": "-7, -1±j√3"},
		"{G: K/(s+1)^12}":                         {"range": "0 < K < 1/cos(pi/12)^12", "frequency": "2-√3"},
		"{" + delayed + ", delay: linear}":        {"range": "0<K<7.5", "characteristic": "s^3+5s^2+(9-K)s+K"},
		"{" + delayed + ", delay: pade1}":         {"range": "0<K<10.092983", "frequency": "1.0628141"},
		"{G: K e^(-2s)/s, delay: pade2}":          {"characteristic": "s(s^2+3s+3)+K(s^2-3s+3)", "range": "0 < K < (√21-3)/2"},
		"{" + delayed + "}":                       {"range": "0<K<9.515205", "frequency": "1.0078096", "characteristic": "1 + K e^(-s)/(s(s^2+5s+9)) = 0"},
		"{equation: s + K e^(-2s)}":               {"range": "0<K<pi/4", "frequency": "pi/4", "characteristic": "2s+2K*exp(-2s)"},
		// z - 0.2 + K·e^0.2·e^(-z) has a root at 0 for K = 0.2e^(-0.2), and at jω where ω/tan ω = 0.2.
		"{G: K e^(-s)/s, sigma: -0.2}":      {"range": "0.16374615 < K < 1.1838344", "frequency": "1.4320322"},
		"{G: K e^(-s)/(s+1), domain: real}": {"range": "-1 < K < 2.2618263", "frequency": "2.0287578"},
		"{G: K e^(-s)(s+1)/(s+2)}":          {"range": "0<K<1", "frequency": "none"},
		"{G: K e^(-s)/s^2}":                 {"range": "none"},
	})
}

func TestGainRangeRefusals(t *testing.T) {
	for options, reason := range map[string]string{
		"{equation: s^2+s+1}":         "does not depend on K",
		"{T: K/(s+1)}":                "does not depend on K",
		"{equation: s+K+e^(-s)}":      "K must multiply the delayed term",
		"{equation: (s+K^3)^10}":      "too large",
		"{G: K/s, domain: imaginary}": "positive, real",
	} {
		refused(t, gainRangeKind, options, reason)
	}
	if s := solved(t, gainRangeKind, "{G: K e^(-s)/s}"); s.Refused["critical_roots"] == "" {
		t.Error("an exact delay has critical_roots")
	}
}

func TestGainRangeDegenerateDraws(t *testing.T) {
	for options, want := range map[string]bool{"{G: K/s^2}": true, "{G: K/(s+1)}": true, "{G: K(s+1)/(s(s+1)(s+2)^2)}": true, "{G: K/(s+1)^3}": false} {
		if got := solved(t, gainRangeKind, options).Degenerate; (got != "") != want {
			t.Errorf("%s: got %q", options, got)
		}
	}
}

func TestGainRangeMistakes(t *testing.T) {
	const (
		cubic     = "{G: K/(s(s+1)(s+2))}"
		intervals = "{G: K(s^2+2s+4)/(s^5+11.4s^4+39s^3+43.6s^2+24s)}"
		delayed   = "{G: K e^(-s)/(s(s^2+5s+9))}"
	)
	stabilityMistakes(t, gainRangeKind, []stabilityMistake{
		{cubic, "characteristic", "s^3+3s^2+2s", "open-loop denominator used"},
		{cubic, "characteristic", "s^3+3s^2+2s-K", "feedback sign reversed"},
		{cubic, "range", "K>0", "one inequality missed"},
		{cubic, "range", "K>6", flippedDeterminant},
		{cubic, "range", "0<K<8", `Your range includes $K = 7$, where the roots $0.04337 \pm j1.505$ are in the right half-plane`},
		{cubic, "range", "0<K<4", "Your range leaves out $K = 5$, where every root is in the left half-plane"},
		{cubic, "critical_gain", "7", "not at an end of the stable range"},
		{cubic, "frequency", "2", "ω² given for ω"},
		{cubic, "frequency", "0.225", "Hz given for rad/s"},
		{cubic, "frequency", "1", "gives $3 + j$, not zero"},
		{intervals, "range", "0<K<15.6", "one of the intervals missed"},
		{intervals, "critical_gain", "15.6", "one of the intervals missed"},
		{"{G: K/(s+1)^3}", "range", "0<K<1", "feedback sign reversed"},
		{"{G: K/(s+1)^3, domain: real}", "range", "0<K<8", "negative gains left out"},
		{"{G: K/(s(s+3)(s+6)), sigma: -1}", "range", "0<K<162", "axis not shifted"},
		{delayed, "range", "0<K<45", "delay left out"},
		{delayed, "critical_gain", "7.5", "another method"},
		{delayed, "range", "0<K<20", "two roots in the right half-plane"},
	})
}

func TestGainRangeFollowThrough(t *testing.T) {
	const cubic, slipped = "{G: K/(s(s+1)(s+2))}", "characteristic=s^3+2s^2+4s+K"
	stabilityChains(t, gainRangeKind, []stabilityChain{
		{cubic, []string{slipped, "range=0<K<8"}, true},
		{cubic, []string{slipped, "critical_gain=8"}, true},
		{cubic, []string{slipped, "frequency=2"}, true},
		{cubic, []string{slipped, "critical_roots=-2, ±2j"}, true},
		{cubic, []string{slipped, "critical_gain=18", "frequency=3"}, true},
		{cubic, []string{slipped, "range=0<K<9"}, false},
		{cubic, []string{"characteristic=s+K", "range=K>0"}, false},
		{cubic, []string{"characteristic=s^3+s^2+s+K", "range=0<K<1"}, false},
		{cubic, []string{"characteristic=s^3+3s^2+K", "range=none"}, false},
		{cubic, []string{"range=0<K<12", "critical_gain=12"}, true},
		{cubic, []string{"range=none", "critical_gain=none"}, false},
		{cubic, []string{"critical_gain=12", "frequency=2"}, true},
		{cubic, []string{"range=0<K<12", "frequency=2"}, true},
		{cubic, []string{"critical_gain=none", "frequency=none"}, false},
		{"{G: K e^(-s)/(s+1)}", []string{"critical_gain=3", "frequency=√8"}, true},
	})
}

func BenchmarkGainRangeSolve(b *testing.B) {
	g := given(b, "{G: K(s+3)/(s(s+5)(s+6)(s^2+2s+2))}")
	for b.Loop() {
		gainRangeKind.Solve(g)
	}
}

func TestGainRangeTakesEveryRightForm(t *testing.T) {
	// At K = (59 - 3√17)/2, the lower of two critical gains, ω = (√17 - 1)/2 and the rest is s² + 3s + K/ω².
	keyIs(t, solved(t, gainRangeKind, "{G: K(s+1)/(s(s-1)(s^2+4s+16))}"), "critical_roots", "±1.56155j, -1.5 ± 2.70399j")
	delayed := solved(t, gainRangeKind, "{G: K e^(-s)/(s+1)}")
	for _, typed := range []string{"(s+1)e^s + K = 0", "s + 1 = -K e^(-s)", "K e^(-s)/(s+1) = -1", "2s + 2 + 2K e^(-s)"} {
		keyIs(t, delayed, "characteristic", typed)
	}
	stabilityChains(t, gainRangeKind, []stabilityChain{{"{G: K e^(-s)/(s+1)}", []string{"range=0<K<3", "frequency=√8"}, true}})
	stabilityMistakes(t, gainRangeKind, []stabilityMistake{
		{"{G: K(s+1)/(s(s-1)(s^2+4s+16))}", "range", "K > 23.3", "one limit missed"},
		{"{G: K e^(-s)/(s(s^2+5s+9)), delay: pade1}", "range", "0 < K < 7.5", "another method"},
		{"{G: K e^(-s)/(s+1)}", "range", "0 < K < 3", "another method"},
	})
}

func TestDelayedWorkingNamesOnlyTheBlocksThatAreThere(t *testing.T) {
	for options, want := range map[string]string{
		"{G: K e^(-s)/(s+1)}": "$1 + G(s) = 0$",
		"{G: K e^(-s)/(s+1), H: 1/(s+2), feedback: positive}": "$1 - G(s)H(s) = 0$",
	} {
		if steps := fmt.Sprint(solved(t, gainRangeKind, options).Working(Asked{"range"})); !strings.Contains(steps, want) {
			t.Errorf("%s: the working lacks %s", options, want)
		}
	}
}
