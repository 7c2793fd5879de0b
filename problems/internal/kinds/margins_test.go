package kinds

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

type typedParts = map[string]string

// keysAre checks each problem's keys, and that its working can be built.
func keysAre(t *testing.T, kind *Kind, problems map[string]typedParts) {
	for options, answers := range problems {
		t.Run(options, func(t *testing.T) {
			s := solved(t, kind, options)
			var asked Asked
			for name, typed := range answers {
				keyIs(t, s, name, typed)
				asked = append(asked, name)
			}
			if len(s.Working(asked)) == 0 {
				t.Error("no working")
			}
		})
	}
}

// Decimals come from 50-digit polynomial roots, and closed forms from working by hand.
func TestMarginsKeys(t *testing.T) {
	keysAre(t, marginsKind, map[string]typedParts{
		"G: 2/(s(s+1)(s+2))": {"gain_margin": "3", "phase_margin": "32.613097", "gain_crossover": "0.74936828", "phase_crossover": "√2",
			"stability": "stable", "bandwidth": "1.2624793", "resonant_peak": "5.2827378 dB", "resonant_frequency": "sqrt(2/3)"},
		"G: 4 e^(-s)/(s(s^2+5s+9))":                   {"gain_margin": "7.5271632 dB", "phase_margin": "50.704434", "phase_crossover": "1.0078096", "stability": "stable"},
		"G: 40/((0.7s+1)(s^2+2s+11)(s+3))":            {"gain_margin": "3.8083495 dB", "phase_margin": "111.95928", "gain_crossover": "1.0580595", "bandwidth": "3.8373004"},
		"G: 150(s^2-9s+25)(s+7)/(s(s-6)(s+9)(s+0.5))": {"gain_margin": "inf", "phase_margin": "92.101315", "phase_crossover": "none", "stability": "unstable", "bandwidth": "none"},
		"G: (s^2+0.5s+0.05)/s^3":                      {"gain_margin": "-20 dB", "phase_crossover": "sqrt(0.05)", "stability": "stable", "resonant_peak": "2.6705329 dB"},
		"G: 2/(s-1)":                                  {"gain_margin": "0.5", "phase_crossover": "0", "phase_margin": "60", "bandwidth": "1", "resonant_peak": "none"},
		"G: 6/(s(s+1)(s+2))":                          {"gain_margin": "0 dB", "phase_margin": "0", "stability": "marginal"},
		"G: 4/s^2":                                    {"gain_margin": "0 dB", "phase_crossover": "2", "phase_margin": "0", "stability": "marginal"},
		"G: 2(s-1)/((s-1)(s+1))":                      {"phase_margin": "120", "stability": "unstable"},
		"G: 1/(s+1)":                                  {"gain_crossover": "none", "phase_margin": "inf", "resonant_frequency": "0", "resonant_peak": "0.5"},
		"G: (1-s)/(2s+4)":                             {"gain_margin": "inf", "phase_crossover": "none", "bandwidth": "inf", "resonant_frequency": "none"},
		"G: (1-s)/(1+s)":                              {"phase_margin": "0", "gain_crossover": "inf"},
		"G: s/(s+1)^2":                                {"bandwidth": "none", "resonant_frequency": "1", "resonant_peak": "1/3"},
		"G: 0.5 e^(-s)(s+1)/(s+2)":                    {"gain_margin": "2", "phase_crossover": "inf", "stability": "stable"},
		"{G: 1/(s+1), H: 2, feedback: positive}":      {"gain_margin": "0.5", "phase_margin": "-60", "stability": "unstable"},
		"T: 4/(s^2+2s+4)":                             {"resonant_frequency": "√2", "resonant_peak": "2/√3", "bandwidth": "sqrt(2+sqrt(20))", "stability": "stable"},
	})
	refused(t, marginsKind, "G: K/(s(s+1))", "in place of K")
	refused(t, marginsKind, "G: 1/(s+1)^25", "at most 24")
}

// slipsAre checks the mistake that each answer to a part is given.
func slipsAre(t *testing.T, kind *Kind, options string, slips map[[2]string]string) {
	s := solved(t, kind, options)
	for answered, want := range slips {
		if got := slipNamed(partOf(t, s, answered[0]), answered[1]); got != want {
			t.Errorf("%s: %v: got %q, want %q", options, answered, got, want)
		}
	}
}

func TestMarginsSlips(t *testing.T) {
	slipsAre(t, marginsKind, "G: 2/(s(s+1)(s+2))", map[[2]string]string{
		{"phase_crossover", "2"}: "ω² given for ω", {"phase_crossover", "0.225"}: "Hz given for rad/s",
		{"phase_crossover", "0.75"}: "crossovers swapped", {"gain_crossover", "1"}: "read from the asymptotes",
		{"gain_margin", "3 dB"}: "ratio given as dB", {"gain_margin", "4.77 dB"}: "10 log for 20 log",
		{"gain_margin", "-9.54 dB"}: "gain given for margin", {"phase_margin", "-147.4"}: "phase given for margin",
		{"phase_margin", "147.4"}: "size of phase given for margin", {"bandwidth", "0.75"}: "gain crossover given for bandwidth",
		{"stability", "marginal"}: "open-loop poles used", {"gain_margin", "3"}: "", {"phase_margin", "70"}: "",
	})
	slipsAre(t, marginsKind, "G: e^(-0.5s)/s", map[[2]string]string{
		{"phase_margin", "89.5"}: "delay's radians taken as degrees", {"phase_crossover", "5π"}: "another crossover taken",
	})
	slipsAre(t, marginsKind, "G: (s^2+0.5s+0.05)/s^3", map[[2]string]string{{"stability", "unstable"}: "stability from a margin's sign"})
}

// follows reports whether an answer is right for these earlier ones, by any route of the part.
func follows(t *testing.T, s *Solution, earlier typedParts, name, typed string) bool {
	var answers []string
	for _, from := range slices.Sorted(maps.Keys(earlier)) {
		answers = append(answers, from+": "+earlier[from])
	}
	return followsFromTheirs(t, s, strings.Join(append(answers, name+": "+typed), "; "))
}

// At ω = 1 the phase is -90° - 45° - 26.6°, and at ω = 2 the gain is 1/√40.
func TestMarginsFollowTheStudentsCrossover(t *testing.T) {
	s := solved(t, marginsKind, "G: 2/(s(s+1)(s+2))")
	if !follows(t, s, typedParts{"gain_crossover": "1"}, "phase_margin", "18.4") || !follows(t, s, typedParts{"phase_crossover": "2"}, "gain_margin", "16.02 dB") {
		t.Error("a margin does not follow from a plausible crossover")
	}
	if follows(t, s, typedParts{"gain_crossover": "0.0001"}, "phase_margin", "90") || follows(t, s, typedParts{"phase_crossover": "none"}, "gain_margin", "inf") {
		t.Error("a margin follows from an invented crossover")
	}
}

func TestMarginsDoNotFollowFromGuesses(t *testing.T) {
	for _, c := range []struct{ options, from, theirs, name, typed string }{
		{"G: 2/(s(s+1)(s+2))", "gain_crossover", "√2", "phase_margin", "0"},
		{"G: 2/(s(s+1)(s+2))", "phase_crossover", "0.75", "gain_margin", "0 dB"},
		{"G: 2/(s(s+1))", "gain_crossover", "1", "phase_margin", "45"},
	} {
		if follows(t, solved(t, marginsKind, c.options), typedParts{c.from: c.theirs}, c.name, c.typed) {
			t.Errorf("%+v follows", c)
		}
	}
}
