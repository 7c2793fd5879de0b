package kinds

import (
	"strings"
	"testing"
)

func TestRouthKeys(t *testing.T) {
	stabilityKeys(t, routhKind, map[string]map[string]string{
		"{equation: s^4+8s^3+18s^2+16s+5}":                     {"stability": "stable", "lhp": "4", "auxiliary": "none", "axis_roots": "none", "roots": "-1,-1,-1,-5"},
		"{equation: s^6+s^5+3s^4+3s^3+3s^2+2s+1}":              {"rhp": "2", "jw": "2", "lhp": "2", "auxiliary": "s^2+1", "axis_roots": "±j"},
		"{equation: (s^2+1)^2(s+1), method: divide}":           {"stability": "unstable", "rhp": "0", "jw": "4", "axis_roots": "j, j, -j, -j"},
		"{equation: (s^4-1)^2, method: divide}":                {"rhp": "2", "jw": "4", "lhp": "2"},
		"{equation: s^5+2s^4+3s^3+6s^2+5s+3, method: reverse}": {"rhp": "2", "array": "3 6 2; 5 3 1; 4.2 1.4; 4/3 1; -1.75; 1"},
		"{equation: (s^3+s+2)(s^2+3), method: reciprocal}":     {"rhp": "2", "auxiliary": "s^2+3"},
		"{equation: s^4+2s^2}":                                 {"stability": "unstable", "jw": "4", "auxiliary": "s^4+2s^2"},
		"{equation: s^3+2s}":                                   {"stability": "marginal", "auxiliary": "s^2+2", "axis_roots": "0, ±j√2"},
		"{equation: 2s^3}":                                     {"jw": "3", "roots": "0, 0, 0"},
		"{equation: -s-2}":                                     {"stability": "stable", "array": "-1; -2"},
		"{equation: s^9+1}":                                    {"rhp": "4", "lhp": "5"},
		"{G: 3/((s+1)(s+2)), feedback: positive}":              {"characteristic": "s^2+3s-1", "rhp": "1"},
		"{G: (s-1)/((s-1)(s+2))}":                              {"stability": "unstable", "roots": "1, -3"},
		"{T: e^(-2s)/(s+1)}":                                   {"stability": "stable"},
		"{equation: (s^2+2s+5)(s+3), sigma: -1}":               {"stability": "marginal", "auxiliary": "z^2+4", "axis_roots": "-1±2j", "roots": "-3, -1±2j", "array": "1 4; 2 8; 4; 8"},
		"{equation: (s^2+2s+5)(s+4), sigma: -1}":               {"auxiliary": "s^2+2s+5"},
		"{equation: (s^2+2s+5)(s+5), sigma: -1}":               {"auxiliary": "s^2+4"},
		"{equation: [1, 1, 2, 2, 3, 5, 7, 1, 4, 9, 2, 6, 3]}":  {"rhp": "6"},
	})
}

func TestRouthRefusals(t *testing.T) {
	for options, reason := range map[string]string{
		"{G: K/(s+1)}":                   "gain-range",
		"{G: e^(-s)/(s+1)}":              "delay",
		"{equation: (s+1)^30}":           "too large",
		"{equation: s+1, method: guess}": "epsilon",
	} {
		refused(t, routhKind, options, reason)
	}
	if s := solved(t, routhKind, "{equation: s^24+s+1}"); s.Refused["array"] == "" {
		t.Error("an array that cannot be typed can be asked for")
	}
}

func TestRouthWorkingFollowsTheMethod(t *testing.T) {
	for options, words := range map[string][]string{
		"{equation: s^6+s^5+3s^4+3s^3+3s^2+2s+1}":               {"hidden a row of zeros", "The other factor", "s^{4} + s^{3} + 2 s^{2} + 2 s + 1", "two changes of sign"},
		"{equation: s^5+7s^4+6s^3+42s^2+8s+56}":                 {"4 s^{3} + 12 s", "x^{2} + 6 x + 8", "marginally stable"},
		"{equation: s^5+7s^4+6s^3+42s^2+8s+56, method: divide}": {"The other factor", `\left(s + 7\right)`},
		"{equation: s^5+2s^4+3s^3+6s^2+5s+3, method: reverse}":  {"3 s^{5} + 5 s^{4} + 6 s^{3}", "-1.75"},
		"{equation: s^3+6s^2+25s+38, sigma: -1}":                {"z^{3} + 3 z^{2} + 16 z + 18"},
	} {
		s := solved(t, routhKind, options)
		text := stabilityText(t, s.Working(s.Usual))
		for _, want := range words {
			if !strings.Contains(text, want) {
				t.Errorf("%s: no %q in %s", options, want, text)
			}
		}
	}
}

func TestRouthMistakes(t *testing.T) {
	const (
		marginal = "{equation: s^6+2s^5+8s^4+12s^3+20s^2+16s+16}"
		mirrored = "{equation: s^5+2s^4+24s^3+48s^2-25s-50}"
		loop     = "{G: 10/(s(s+1)), H: 2/(s+4)}"
		unstable = "{equation: s^3+10s^2+31s+1030}"
	)
	stabilityMistakes(t, routhKind, []stabilityMistake{
		{loop, "characteristic", "s^3+5s^2+4s", "open-loop denominator used"},
		{loop, "characteristic", "s^3+5s^2+4s-20", "feedback sign reversed"},
		{loop, "characteristic", "s^2+s+10", "feedback path left out"},
		{loop, "roots", "0, -1, -4", "open-loop denominator used"},
		{"{G: (s-1)/((s-1)(s+2))}", "characteristic", "s+3", "common factor cancelled"},
		{unstable, "rhp", "1", "negative entries counted"},
		{unstable, "rhp", "0", flippedDeterminant},
		{unstable, "rhp", "3", "1.707"},
		{unstable, "stability", "stable", "positive coefficients taken as enough"},
		{unstable, "array", "1 31; 10 1030; 72; 1030", flippedDeterminant},
		{unstable, "array", "1 31; 10 1030; 5; 1030", `\frac{10 \times 31 - 1 \times 1030}{10} = -72`},
		{"{equation: s^6+s^5+3s^4+3s^3+3s^2+2s+1}", "rhp", "4", "hidden row of zeros"},
		{marginal, "stability", "stable", "axis roots overlooked"},
		{marginal, "jw", "2", "pairs counted for roots"},
		{marginal, "lhp", "6", "axis roots counted with a side"},
		{marginal, "auxiliary", "4s^3+12s", "derivative given"},
		{marginal, "auxiliary", "s^2+6s+8", "powers not alternated"},
		{marginal, "auxiliary", "s^2+3", "leaves"},
		{marginal, "axis_roots", "±2j, ±4j", "ω² given for ω"},
		{marginal, "axis_roots", "±2, ±1.414", "j left out"},
		{marginal, "roots", "-1, -2", "not zero"},
		{marginal, "array", "1 8 20 16; 2 12 16; -2 -12 -16; 8 24; 6 16; 8/3; 16", flippedDeterminant},
		{mirrored, "jw", "4", allAuxiliaryRoots},
		{mirrored, "stability", "marginal", "row of zeros taken as marginal"},
		{"{equation: (s^2+1)^2(s+1)}", "stability", "marginal", "repeated axis roots"},
		{"{equation: s^3+3s^2+2s}", "jw", "0", "left out"},
		{"{equation: (s+0.5)(s+3), sigma: -1}", "rhp", "0", "axis not shifted"},
		{"{equation: (s^2+2s+5)(s+3), sigma: -1}", "axis_roots", "±2j", "not shifted back"},
	})
}

func TestRouthFollowThrough(t *testing.T) {
	const quartic, loop = "{equation: s^4+3s^3+8s^2+4s+3}", "{G: 10/(s(s+1)(s+4))}"
	slipped := "array=1 8 3; 3 4; 1 3; -5; 3"
	stabilityChains(t, routhKind, []stabilityChain{
		{quartic, []string{slipped, "rhp=2"}, true},
		{quartic, []string{slipped, "rhp=1"}, false},
		{quartic, []string{slipped, "lhp=2"}, true},
		{quartic, []string{slipped, "stability=unstable"}, true},
		{quartic, []string{"array=1 1 1; 1 2; -1 1; 3; 1", "rhp=2"}, false},
		{quartic, []string{"rhp=0", "jw=2", "stability=marginal"}, true},
		{quartic, []string{"rhp=2", "jw=2", "stability=marginal"}, false},
		{quartic, []string{"rhp=7", "stability=unstable"}, false},
		{quartic, []string{"array=1 8 3; 3 4; 2.25 3; 0; 4.5; 3", "auxiliary=3s^2+4"}, true},
		{loop, []string{"characteristic=s^3+2s^2+4s+10", "rhp=2"}, true},
		{loop, []string{"characteristic=s^3+2s^2+4s+10", "array=1 4; 2 10; -1; 10"}, true},
		{loop, []string{"characteristic=s-1", "rhp=1"}, false},
		{loop, []string{"characteristic=s^3+5s^2+4s", "stability=marginal"}, false},
		{"{equation: s^3+5s^2+6s+30}", []string{"auxiliary=s^2+9", "axis_roots=±3j"}, true},
		{"{equation: s^3+5s^2+6s+30}", []string{"auxiliary=s^2-6", "jw=0"}, true},
	})
}

func BenchmarkRouthSolve(b *testing.B) {
	g := given(b, "{equation: s^6+s^5+3s^4+3s^3+3s^2+2s+1}")
	for b.Loop() {
		routhKind.Solve(g)
	}
}

func TestInventedRouthAnswersLeadNowhere(t *testing.T) {
	const quartic, zeros = "{equation: s^4+2s^3+3s^2+4s+5}", "{equation: s^5+7s^4+6s^3+42s^2+8s+56}"
	stabilityChains(t, routhKind, []stabilityChain{
		{quartic, []string{"array=1 3 5; 2 4; 1 1; 1; 1", "rhp=0"}, false},
		{quartic, []string{"array=1 3 5; 2 4; 1 5; 6; 5", "rhp=0"}, true},
		{quartic, []string{"array=1 3 5; 2 4; -1 -5; 6; 5", "rhp=2"}, true},
		{zeros, []string{"auxiliary=s^4", "axis_roots=0, 0, 0, 0"}, false},
		{zeros, []string{"auxiliary=s^4-1", "axis_roots=±j"}, false},
		{zeros, []string{"auxiliary=s^4+6s^2+5", "axis_roots=±j, ±j√5"}, true},
		{zeros, []string{"axis_roots=1", "jw=1"}, false},
		{zeros, []string{"axis_roots=±2j", "jw=2"}, true},
	})
}
