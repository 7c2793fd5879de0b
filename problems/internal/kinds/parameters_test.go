package kinds

import (
	"strings"
	"testing"
)

const (
	oscillatingCubic = "{G: K(s+1)/(s^3+as^2+2s+1), oscillates_at: 2}"
	statedCubic      = "{equation: s^3+(P+1)s^2+Ps+K, stable_for: 0<K<2}"
)

func TestParametersKeys(t *testing.T) {
	stabilityKeys(t, parametersKind, map[string]map[string]string{
		oscillatingCubic: {"K": "2", "a": "3/4", "frequency": "2", "region": "a(2+K) > 1+K"},
		"{G: K(s+a)/(s(s+1)(s+2)), oscillates_at: √5 rad/s}":       {"K": "3", "a": "5"},
		"{equation: s^5+3s^4+4s^3+4s^2+as+b, oscillates_at: 1}":    {"a": "3", "b": "1"},
		"{equation: s^3+(a+b)s^2+ab s+30, oscillates_at: sqrt(6)}": {"a": "2, 3", "b": "3, 2"},
		"{equation: s^3+as^2+a^2 s+K, oscillates_at: √2}":          {"a": "√2", "K": "2√2"},
		"{equation: s^3+3s^2+5s+K, oscillates_at: 2}":              {"K": "none"},
		"{equation: s^3+s^2+a^2 s+4, oscillates_at: 2}":            {"a": "2"},
		"{equation: (s+1.37)(s+2.74)(s+3.11)(s+4.48)(s+5.85)(s+6.22)(s+7.59)(s+8.96)(s+9.33)(s+10.7)(s+11.7)(s+12.44)+Ks+a, oscillates_at: 2}": {"frequency": "2"},
		statedCubic: {"P": "1", "frequency": "1"},
		"{equation: s^3+(P+1)s^2+Ps+K, stable_for: [0, 1]}":       {"P": "(√5-1)/2", "frequency": "sqrt((√5-1)/2)"},
		"{G: K/((s+1)(s+2)(s+a)), stable_for: K<60}":              {"a": "3", "frequency": "√11"},
		"{equation: s^3+2s^2+as+K-b, stable_for: 7 > K > 1}":      {"a": "3", "b": "1"},
		"{equation: s^3+3s^2+(K+1)s+c, stable_for: '(1, inf)'}":   {"c": "6"},
		"{equation: s^2+(K-1)(K-a)s+1, stable_for: 0<K<1 or K>3}": {"a": "3"},
		"{equation: s^3+2s^2+3s+K+a, stable_for: K>-2 and K<4}":   {"a": "2"},
		"{equation: s^3+(P+1)s^2+Ps+K}":                           {"region": "0 < K < P(P+1)"},
		"{equation: a0 s^3 + a1 s^2 + a2 s + a3}":                 {"region": "a3 < a1 a2/a0"},
		"{equation: a0 s^4 + a1 s^3 + a2 s^2 + a3 s + a4}":        {"region": "a1 a2 > a0 a3 and a1 a2 a3 > a0 a3^2 + a1^2 a4"},
		"{G: K(s+a)/(s(s-1)(s+5))}":                               {"region": "K > 5 and 4(K-5) > K a"},
		"{equation: s^3+as^2+as+4}":                               {"region": "a > 2"},
		"{equation: s^2+as+b}":                                    {"region": "all"},
		"{equation: s^3+as+b}":                                    {"region": "none"},
	})
}

func TestParametersRefusals(t *testing.T) {
	for options, reason := range map[string]string{
		"{G: K(s+a)/(s(s+1)^11)}":                                 "too long",
		"{equation: s^2+s+1}":                                     "no unknown",
		"{equation: s^3+as^2+bs+K, oscillates_at: 2}":             "two unknowns at most",
		"{equation: s^3+as^2+4s+K, oscillates_at: 2}":             "not enough to fix K and a",
		"{equation: s^2+K, oscillates_at: -1}":                    "positive frequency",
		"{equation: s^2+as+K, oscillates_at: 2, stable_for: K>1}": "not both",
		"{equation: s^2+s+K, stable_for: K>1}":                    "gain-range",
		"{equation: s^2+s+a, stable_for: K>1}":                    "does not depend on K",
		"{equation: s^2+as+K, stable_for: 2}":                     "as in 0<K<2",
		"{equation: s^2+as+K, stable_for: 0<a<2}":                 "K alone",
		"{equation: s^2+as+K, stable_for: 3<K<2}":                 "not empty",
		"{equation: s^2+as+K, stable_for: 0<K<2 or 1<K<3}":        "overlap",
		"{equation: (s+a)(s+b)(s+c)(s+d)(s+f)(s+g)+K}":            "too large",
	} {
		refused(t, parametersKind, options, reason)
	}
}

func TestParametersSayWhyASolutionIsRejected(t *testing.T) {
	for options, words := range map[string]string{
		oscillatingCubic: "$K = -1$, $a = 0$ is **rejected**: the polynomial is then $s^{3} + s$",
		statedCubic:      "$P = -2$ is **rejected**: no gain is then stable. At $K = 1$, for instance, the first entry of the $s^{2}$ row",
		"{equation: s^3+as^2+a^2 s+K, oscillates_at: 2}": "a root in the right half-plane swamps",
	} {
		s := solved(t, parametersKind, options)
		if text := stabilityText(t, s.Working(s.Usual)); !strings.Contains(text, words) {
			t.Errorf("%s: no %q in %s", options, words, text)
		}
	}
}

func TestParametersMistakes(t *testing.T) {
	stabilityMistakes(t, parametersKind, []stabilityMistake{
		{oscillatingCubic, "a", "0", "rejected solution kept"},
		{oscillatingCubic, "a", "1/2", "ω used for ω²"},
		{oscillatingCubic, "K", "-2", "feedback sign reversed"},
		{oscillatingCubic, "a", "3", "cannot both hold"},
		{"{equation: s^3+(P+1)s^2+Ps+K}", "region", "K < P^2", "Your region leaves out $K = 1$, $P = 1$, where every root is in the left half-plane"},
		{"{equation: s^3+as^2+as+4}", "region", "a > 1", "Your range includes $a = 1.5$"},
		{statedCubic, "P", "-2", "rejected solution kept"},
		{statedCubic, "P", "2", "With your value, the stable range is $0 < K < 6$"},
		{"{equation: s^3+(P+1)s^2+Ps+K}", "region", "K > P^2+P", flippedDeterminant},
		{"{equation: s^3+as^2+2s+K-1}", "region", "K < 2a+1", "one inequality missed"},
	})
}

func TestParametersFollowThrough(t *testing.T) {
	stabilityChains(t, parametersKind, []stabilityChain{
		{oscillatingCubic, []string{"K=3", "a=1"}, true},
		{oscillatingCubic, []string{"K=3", "a=2"}, false},
		{oscillatingCubic, []string{"K=-1", "a=0"}, false},
		{statedCubic, []string{"P=7", "frequency=0.5"}, true},
		{statedCubic, []string{"P=2", "frequency=√2"}, true},
		{statedCubic, []string{"characteristic=s^3+(P+2)s^2+Ps+K", "P=√3-1"}, true},
		{oscillatingCubic, []string{"characteristic=s^3+as^2+(2+K)s+K", "a=1/2"}, true},
		{oscillatingCubic, []string{"characteristic=s^2+as+K", "K=4"}, false},
		{"{G: K(s+a)/(s(s+1)(s+2))}", []string{"characteristic=s^3+3s^2+(3+K)s+Ka", "region=3(3+K) > Ka"}, true},
		{statedCubic, []string{"P=-2", "frequency=none"}, false},
	})
}
