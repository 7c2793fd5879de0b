package kinds

import (
	"math/big"
	"strings"
	"testing"
)

const (
	leadNetwork    = "type: lead, R1: 10k, R2: 2k, C: 1uF"
	lagNetwork     = "type: lag, R1: 90k, R2: 10k, C: 10uF"
	lagLeadNetwork = "type: lag-lead, R1: 100k, R2: 50k, C1: 1uF, C2: 20uF"
)

// The lag-lead's peak comes from a numerical search over its phase.
func TestNetworkKeys(t *testing.T) {
	checkResponseCases(t, networkKind, []responseCase{
		{leadNetwork, "transfer: (s+100)/(s+600); ratio: 1/6; tau: 10 ms; poles: -600; zeros: -100; max_phase: 45.584691; max_phase_frequency: 100√6"},
		{lagNetwork, "transfer: (0.1s+1)/(s+1); ratio: 10; tau: 0.1; max_phase: -54.903199; max_phase: 54.903199; max_phase_frequency: √10"},
		{lagLeadNetwork, "transfer: (s+1)(s+10)/(s^2+31s+10); poles: -30.673991, -0.32600909; tau: 1, 0.1; ratio: 3.0673991; " +
			"max_phase: 28.43689; max_phase_frequency: 18.992702"},
		{"type: lag-lead, R1: 1, R2: 1, C1: 1, C2: 1", "zeros: -1, -1; ratio: (3+√5)/2"},
		{"type: lead, R1: 1, R2: 1, C1: 1", "poles: -2"},
	})
}

func TestComponentValues(t *testing.T) {
	for _, c := range []struct {
		sort component
		want string
		text []string
	}{
		{resistor, "4700", []string{"4700", "4k7", "4.7k", "4.7 K", "4.7 kΩ", "4.7k\u2126", "4.7 kOhms", "4700 ohm", "4.7e3", "4700R", "a k", "'{a}k'", "1000a", "2.35n k"}},
		{resistor, "2200000", []string{"2.2M", "2M2", "2.2 Meg", "2.2 MΩ"}},
		{resistor, "4.7", []string{"4R7", "a", "a Ω", "4700m"}},
		{capacitor, "0.000001", []string{"1uF", "1µF", "1 μF", "1u", "1e-6", "1e-6 F", "10^-6", "1000nF", "1 microfarad", "0.001 mF", "1UF"}},
		{capacitor, "0.000000002", []string{"2nF", "2000p", "n nF", "'{n}n'", "2n0"}},
	} {
		want, _ := new(big.Rat).SetString(c.want)
		for _, text := range c.text {
			g := given(t, "X: "+text)
			g.Values = map[string]*big.Rat{"a": big.NewRat(47, 10), "n": big.NewRat(2, 1)}
			if got := c.sort.read(g, "X"); got == nil || got.Cmp(want) != 0 {
				t.Errorf("%s: got %v %v, want %s", text, got, g.Faults, c.want)
			}
		}
	}
}

func TestNetworkRefusals(t *testing.T) {
	for options, reason := range map[string]string{
		"R1: 1, R2: 1, C: 1":                       "needs a type",
		"type: lead, R1: 1, C: 1":                  "needs R2",
		"type: lead, R1: 1uF, R2: 1, C: 1":         "not a resistance",
		"type: lead, R1: 4.7k7, R2: 1, C: 1":       "not a resistance",
		"type: lag, R1: 1, R2: 1, C: 10k":          "not a capacitance",
		"type: lag, R1: 1, R2: 1, C: 1MF":          "not a capacitance",
		"type: lag, R1: -1k, R2: 1, C: 1":          "must be positive",
		"type: lag, R1: 1, R2: 1, C: 1, C2: 1":     "one capacitor",
		"type: lag-lead, R1: 1, R2: 1, C: 1":       "two capacitors",
		"type: lag-lead, R1: 1, R2: 1, C1: 0.001p": "needs C2",
	} {
		refused(t, networkKind, "{"+options+"}", reason)
	}
}

func TestNetworkSlips(t *testing.T) {
	checkDiagnoses(t, networkKind, []diagnosisCase{
		{leadNetwork, "transfer", "(s+600)/(s+100)", "zero and pole swapped"},
		{leadNetwork, "transfer", "500/(s+600)", "output taken across the series arm"},
		{leadNetwork, "transfer", "(0.01s+1)/(0.001667s+1)", "network's gain left out"},
		{lagNetwork, "transfer", "(s+10)/(s+1)", "network's gain left out"},
		{lagLeadNetwork, "transfer", "(s+10)/(s+30) * (s+1)/(3s+1)", "sections multiplied as if separate"},
		{leadNetwork, "ratio", "6", "ratio inverted"},
		{leadNetwork, "ratio", "5/6", "R1 and R2 swapped"},
		{lagNetwork, "ratio", "9", "ratio of the two resistors"},
		{lagNetwork, "tau", "1", "pole's time constant given"},
		{lagNetwork, "tau", "0.9", "R1 and R2 swapped"},
		{leadNetwork, "tau", "100", "corner frequency for time constant"},
		{leadNetwork, "max_phase", "35.5", "tangent for sine"},
		{leadNetwork, "max_phase", "-45.6", "sign of the phase"},
		{leadNetwork, "max_phase_frequency", "39", "Hz given for rad/s"},
		{leadNetwork, "max_phase_frequency", "60000", "ω² given for ω"},
		{leadNetwork, "max_phase_frequency", "350", "arithmetic mean of the corners"},
		{lagLeadNetwork, "max_phase_frequency", "0.5265", "frequency of the largest lag"},
		{lagLeadNetwork, "max_phase_frequency", "3.16", "frequency of zero phase"},
	})
}

// followCase is an answer to a part, and whether it follows from the earlier ones.
type followCase struct {
	earlier     typedParts
	part, typed string
	want        bool
}

func checkFollows(t *testing.T, kind *Kind, options string, cases []followCase) {
	t.Helper()
	s := solved(t, kind, "{"+options+"}")
	for _, c := range cases {
		if got := follows(t, s, c.earlier, c.part, c.typed); got != c.want {
			t.Errorf("%v, then %s = %s: follows is %v", c.earlier, c.part, c.typed, got)
		}
	}
}

// evidenceHolds checks the evidence that a wrong answer draws.
func evidenceHolds(t *testing.T, kind *Kind, options, name, typed, want string) {
	t.Helper()
	part := partOf(t, solved(t, kind, "{"+options+"}"), name)
	if got := part.Evidence(part.Key.Mark(typed, tight).Value).Plain(); !strings.Contains(got, want) {
		t.Errorf("%s = %s: got %q, want %q in it", name, typed, got, want)
	}
}

func TestNetworkFollowThrough(t *testing.T) {
	checkFollows(t, networkKind, leadNetwork, []followCase{
		{typedParts{"ratio": "1/3"}, "max_phase", "30", true},
		{typedParts{"ratio": "0.25", "tau": "0.002"}, "max_phase_frequency", "1000", true},
		{typedParts{"tau": "0.002"}, "poles", "-3000", true},
		{typedParts{"transfer": "(s+500)/(s+600)"}, "ratio", "5/6", true},
		{typedParts{"transfer": "(s+500)/(s+600)"}, "zeros", "-500", true},
		{typedParts{"transfer": "1/(s+1)"}, "poles", "-1", false},
		{typedParts{"ratio": "-1"}, "max_phase", "90", false},
	})
	evidenceHolds(t, networkKind, leadNetwork, "transfer", "(s+500)/(s+600)", "gain of 0.8333 at s = 0")
	evidenceHolds(t, networkKind, leadNetwork, "max_phase_frequency", "100", "35.54°; the peak is at a higher")
}

func TestAnInventedNetworkLeadsNowhere(t *testing.T) {
	const lead = "{type: lead, R1: 10k, R2: 2k, C: 1uF}"
	stabilityChains(t, networkKind, []stabilityChain{
		{lead, []string{"transfer=(s+1)/(s+2)", "poles=-2"}, false},
		{lead, []string{"transfer=(s+100)/(s+500)", "poles=-500"}, true},
		{lead, []string{"transfer=(s+0.1)/(s+0.6)", "poles=-0.6"}, true},
	})
}
