package kinds

import (
	"math/big"
	"strings"
	"testing"
)

func TestCharacteristicOfEachForm(t *testing.T) {
	for options, want := range map[string]string{
		"equation: s^2 + 3s + 2 = 0":              "s^2 + 3s + 2",
		"equation: q(s) = S^2/2 + K":              "0.5s^2 + K",
		"equation: s^2 = -3s - 2":                 "s^2 + 3s + 2",
		"equation: 1 + K/(s(s+1)) = 0":            "s^2 + s + K",
		"equation: [1, 0, 1/2, K]":                "s^3 + 0.5s + K",
		"G: G(s) = K/(s(s+1))":                    "s^2 + s + K",
		"{G: 10/(s(s+1)), H: 2/(s+4)}":            "s^3 + 5s^2 + 4s + 20",
		"{G: 3/((s+1)(s+2)), feedback: positive}": "s^2 + 3s - 1",
		"G: (s-1)/((s-1)(s+2))":                   "s^2 + 2s - 3",
		"T: (s-1)/((s-1)(s+2))":                   "s^2 + s - 2",
	} {
		g := given(t, options)
		if s, ok := g.System(SystemRules{Gain: true}); !ok || s.Characteristic().String() != want {
			t.Errorf("%s: got %v %v, want %s", options, s.Characteristic(), g.Faults, want)
		}
	}
}

func TestEquationWithADelayIsALoop(t *testing.T) {
	s, _ := given(t, "equation: s^2 + s + 2K e^(-3s) = 0").System(SystemRules{Gain: true, Delay: true})
	loop, ok := s.PerGain()
	if !ok || loop.Num.String() != "2" || loop.Den.String() != "s^2 + s" || loop.Delay.RatString() != "3" {
		t.Errorf("got %v", loop)
	}
}

func TestSystemFaults(t *testing.T) {
	for _, c := range []struct {
		options, text string
		column        int
	}{
		{"kind: routh", "no system", 1},
		{"{equation: s+1, G: 1/s}", "already given", 20},
		{"{T: 1/s, H: 2}", "goes with G", 13},
		{"G: 1/(s+q)", "q", 9},
		{"G: e^(-s)/s", "delay", 4},
		{"G: -1", "0 = 0", 4},
		{"equation: 5", "does not depend on s", 11},
		{"{G: 1/s, feedback: minus}", "negative, positive", 20},
	} {
		g := given(t, c.options)
		if _, ok := g.System(SystemRules{}); ok || !strings.Contains(g.Faults[0].Text, c.text) || g.Faults[0].Column != c.column {
			t.Errorf("%s: got %v, want %q at column %d", c.options, g.Faults, c.text, c.column)
		}
	}
}

func TestDrawnNumbersInProse(t *testing.T) {
	g := &Given{Values: map[string]*big.Rat{"a": big.NewRat(3, 1), "b": big.NewRat(-1, 2)}}
	for text, want := range map[string]string{
		"a pole at -{a} and {{b}} volts, {2a+1} times": "a pole at -3 and -0.5 volts, 7 times",
		`$\frac{a}{s + {b}}$ and $K_{a}$, {c}`:         `$\frac{3}{s - {0.5}}$ and $K_{a}$, {c}`,
	} {
		if got := g.Prose(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDrawnNumbersAreWorkedOut(t *testing.T) {
	g := given(t, "G: (s+a-b)/((s+2^2)(s^2+2a s+a^2+b^2))")
	g.Values = map[string]*big.Rat{"a": big.NewRat(2, 1), "b": big.NewRat(3, 1)}
	s, _ := g.System(SystemRules{})
	if got, want := s.GMath.Inline().Plain(), "(s − 1)/((s + 2²)(s² + 4s + 13))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
