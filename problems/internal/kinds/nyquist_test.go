package kinds

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/working"
)

// The counts come from the roots of the characteristic equations, and the ranges from Routh arrays worked by hand.
var nyquistCases = map[string]typedParts{
	"G: 10/(s(s+1)(s+2))":                   {"P": "0", "N": "2", "Z": "2", "stability": "unstable", "crossings": "-5/3", "range": "0<K<0.6"},
	"G: 30(s+1)/(s(s-1)(s^2+4s+16))":        {"P": "1", "N": "-1", "Z": "0", "stability": "stable", "crossings": "-1.2867064, -0.84069741"},
	"G: 2/((s+1)(s^2+4))":                   {"N": "2", "crossings": "none", "range": "none"},
	"G: 110(s^2+6)/(s(s+3)(s+0.9))":         {"N": "2", "crossings": "0, -110*3.3/(3.9*2.7)"},
	"G: (s^2+11s+10)/(0.01s^3+s^2+0.01s+1)": {"P": "0", "N": "0", "stability": "stable"},
	"G: 1/(s^3(s+1))":                       {"N": "2"},
	"G: 7/(s^2(s+1)(s^2+2)(s-7))":           {"P": "1", "N": "3"},
	"G: 2/(s-1)":                            {"N": "-1", "range": "K>0.5"},
	"G: (1-2s)/(s+1)":                       {"N": "1", "range": "K<0.5"},
	"G: 2-s":                                {"N": "1", "Z": "1"},
	"G: 2(s-1)/((s-1)(s+1))":                {"P": "1", "N": "0", "Z": "1", "range": "none"},
	"G: 2e^(-s)/s":                          {"N": "2", "crossings": "-4/π", "range": "K<π/4"},
	"G: 1/(s+1)^10":                         {"range": "K<1/cos(π/10)^10"},
	"G: 6/(s(s+1)(s+2))":                    {"N": "none", "Z": "0", "stability": "marginal"},
	"G: 1/s^2":                              {"N": "0", "stability": "marginal", "range": "none"},
	"G: 2e^(-s)":                            {"stability": "unstable", "range": "K<0.5"},
	"G: K(s+3)/(s(s-1))":                    {"P": "1", "range": "K>1"},
	"G: -K/(s+1)":                           {"range": "K<1"},
}

func TestNyquistKeys(t *testing.T) {
	keysAre(t, nyquistKind, nyquistCases)
	refused(t, nyquistKind, "G: 1/(s(s+K))", "multiply the whole loop")
	refused(t, nyquistKind, "G: 1/(s+1)^25", "at most 24")
	refused(t, gainRangeKind, "G: K e^(-s)/(s+1)^25", "at most 24")
	refused(t, nyquistKind, "equation: s+1", "as G")
}

// A reader who follows the drawn curves round -1 must count the N of the key.
func TestTheNyquistFigureEncirclesAsTheKeySays(t *testing.T) {
	for options := range nyquistCases {
		s := solved(t, nyquistKind, options)
		part, ok := s.Part("N")
		if !ok || s.Degenerate != "" {
			continue
		}
		turns, drawn := 0.0, false
		for _, block := range s.Working(Asked{"N"}) {
			if figure, ok := block.(working.Figure); ok && !figure.Small {
				drawn = true
				for _, curve := range figure.Plots[0].Curves {
					for i, p := range curve.Points[1:] {
						if q := curve.Points[i]; !math.IsNaN(p.X + q.X) {
							turns -= cmplx.Phase(complex(p.X+1, p.Y)/complex(q.X+1, q.Y)) / (2 * math.Pi)
						}
					}
				}
			}
		}
		if want := part.Key.Mark(part.Key.Typed(), tight).Value.(answer.Scalar); !drawn || math.Abs(turns-float64(want)) > 0.05 {
			t.Errorf("%s: the figure turns %.2f times, want %v", options, turns, want)
		}
	}
}

func TestNyquistSlips(t *testing.T) {
	slipsAre(t, nyquistKind, "G: 10/(s(s+1)(s+2))", map[[2]string]string{
		{"P", "1"}: "axis poles counted in P", {"N", "-2"}: "encirclements counted the other way", {"N", "1"}: "mirror image left out",
		{"crossings", "5/3"}: "crossing's sign left out", {"crossings", "√2"}: "frequency given for crossing",
		{"range", "0<K<5/3"}: "crossing taken as the critical gain", {"N", "2"}: "", {"N", "5"}: "",
	})
	slipsAre(t, nyquistKind, "G: 2(s+3)/(s(s-1))", map[[2]string]string{
		{"N", "-2"}: "arc at infinity left out", {"Z", "-1"}: "P left out of Z", {"Z", "2"}: "encirclements counted the other way",
		{"stability", "unstable"}: "stability from N alone",
	})
}

func TestNyquistFollowThrough(t *testing.T) {
	s := solved(t, nyquistKind, "G: 10/(s(s+1)(s+2))")
	for _, c := range []struct {
		earlier     typedParts
		name, typed string
		want        bool
	}{
		{typedParts{"P": "1", "N": "2"}, "Z", "3", true},
		{typedParts{"N": "1"}, "Z", "1", true},
		{typedParts{"P": "0", "N": "-2"}, "Z", "-2", false},
		{typedParts{"P": "0", "N": "9"}, "Z", "9", false},
		{typedParts{"Z": "0"}, "stability", "stable", true},
		{typedParts{"crossings": "-0.8"}, "N", "0", true},
		{typedParts{"crossings": "-0.8"}, "range", "K<1.25", true},
		{typedParts{"crossings": "-1"}, "range", "K<1", false},
		{typedParts{"crossings": "none"}, "range", "K>0", false},
	} {
		if got := follows(t, s, c.earlier, c.name, c.typed); got != c.want {
			t.Errorf("%v then %s = %s: follows is %t", c.earlier, c.name, c.typed, got)
		}
	}
}
