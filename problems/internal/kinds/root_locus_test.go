package kinds

import (
	"math"
	"testing"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

const (
	threePoles   = "G: K/(s(s+1)(s+2)), zeta: 0.5"
	complexPoles = "G: K/(s(s+3)(s^2+2s+2))"
	circleLocus  = "G: 2K(s+6)/(s(s+4)), point: -3+j√3, zeta: √3/2"
)

func TestRootLocusKeys(t *testing.T) {
	checkResponseCases(t, rootLocusKind, []responseCase{
		{threePoles, "real_axis: s < -2 or -1 < s < 0; asymptotes: ±60, 180; centroid: -1; breakaway: -1+1/√3; break_in: none; zeros: none; " +
			"departure: none; critical_gain: 6; frequency: √2; range: 0 < K < 6; gain_for_zeta: 28/27; circle_radius: none"},
		{complexPoles, "departure: -71.565051; break_points: -2.2885843; critical_gain: 8.16"},
		{circleLocus, "gain_at_point: 1; gain_for_zeta: 1, 4; gain_for_zeta: 4; circle_centre: -6; circle_centre: (-6, 0); circle_radius: √12; " +
			"centroid: 2; centroid: none; break_in: -6-√12; critical_gain: none"},
		// (s² + 2s + 2)² = -K, so s + 1 - j leaves in the directions of ±j√K/(2j).
		{"G: K/(s^2+2s+2)^2", "departure: 0, 180; real_axis: none; poles: -1±j, -1±j"},
		{"G: K(s+1)/s^2", "breakaway: none; breakaway: 0; break_points: -2; break_points: -2, 0; circle_centre: -1"},
		{"G: K/(s(s^2+3s+3))", "breakaway: -1; break_in: none; break_in: -1"},
		{"G: K/(s(s+4)(s^2+4s+20))", "break_points: -2; departure: -90; critical_gain: 260"},
		{"G: K(1-s)/(s(s+2))", "real_axis: -2 < s < 0 or s > 1; asymptotes: 0; break_in: 1+√3; range: K < 2; circle_centre: 1"},
		{"G: K(s+2)/((s+3)(s^2+2s+2)), feedback: positive", "asymptotes: 0, 180; departure: -71.565051; critical_gain: 3; frequency: none"},
		{"G: K(s-1)/((s-1)s(s+2))", "poles: 1, 0, -2; zeros: 1; branches: 3; breakaway: -1; range: none"},
		{"G: K(s^2+2s+2)/s", "branches: 2; asymptotes: 180; arrival: -135; circle_radius: √2"},
		{"G: K(s^2+4)/(s^2+1)", "asymptotes: none; centroid: none; departure: 90; arrival: -90; range: none"},
		{"G: 4/(s(s+K))", "poles: ±2j; zeros: 0; break_in: -2; departure: 180"},
		{"equation: s^3 + 3s^2 + (2+K)s + 4K", "zeros: -4; critical_gain: 6; frequency: √8"},
		{"G: 1/(s(s+2)), zeta: 1/√2, point: -1.02+j", "gain_for_zeta: 2; gain_at_point: 2"},
		{"G: K/(s(s+2)), zeta: 1", "gain_for_zeta: 1"},
		{"G: K/(s^2+2s+2), zeta: 1/sqrt(2)", "gain_for_zeta: none"},
		{"G: K/(s(s+0.001)(s+1000))", "breakaway: -0.0005; critical_gain: 1000.001; frequency: 1"},
		{"G: K/s", "real_axis: s < 0; break_points: none"},
	})
}

func TestRootLocusRefusals(t *testing.T) {
	for options, reason := range map[string]string{
		"G: 1/(s+0.12345678901234567890123456789)^12": "too many digits",
		"equation: s^2 + K^2 s + 1":                   "D(s) + K·N(s)",
		"equation: s^2 + s + 1":                       "D(s) + K·N(s)",
		"G: K(s+1)/(s+1)":                             "no root moves",
		"G: K e^(-s)/s":                               "delay",
		"G: K/(s+1)^13":                               "limit of 12",
		"G: K/(s+1e15)":                               "between 1e-12 and 1e12",
		"G: K/(s(s+2)), point: -2+j":                  "by 63.4°",
		"G: K/(s(s+2)), point: 0":                     "open-loop pole",
		"G: K(s+1)/(s(s+2)), point: -1":               "open-loop zero",
		"G: K/(s(s+2)), zeta: 1.2":                    "between 0 and 1",
		"G: K/s^4, zeta: 1/√2":                        "runs along the line",
		"G: K/(s(s+2)), point: -1+j, H: 0s":           "zero",
	} {
		refused(t, rootLocusKind, "{"+options+"}", reason)
	}
}

func TestRootLocusTakesNoGuesses(t *testing.T) {
	s := solved(t, rootLocusKind, "{"+circleLocus+"}")
	for name, typed := range map[string]string{"gain_for_zeta": "1, 2", "circle_centre": "(-6, 2)", "breakaway": "-6-√12, -6+√12"} {
		if j := partOf(t, s, name).Key.Mark(typed, tight); j.Verdict == marking.Correct {
			t.Errorf("%s = %s is taken", name, typed)
		}
	}
}

func TestRootLocusSlips(t *testing.T) {
	const withZero = "G: K(s+4)/((s+1)(s^2+4s+5))"
	checkDiagnoses(t, rootLocusKind, []diagnosisCase{
		{threePoles, "poles", "-1, -2", "root at the origin missed"},
		{"G: K/(s+1)^2", "poles", "-1", "repeated root listed once"},
		{"G: K(s+1)/(s(s+1)(s+2))", "poles", "0, -2", "common factor cancelled"},
		{withZero, "branches", "2", "asymptotes counted for branches"},
		{withZero, "branches", "4", "poles and zeros added"},
		{threePoles, "real_axis", "-2 < s < -1 or s > 0", "rules for the other sign of feedback"},
		{threePoles, "asymptotes", "0, 120, 240", "rules for the other sign of feedback"},
		{withZero, "asymptotes", "60, 180, 300", "zeros left out"},
		{withZero, "centroid", "0.5", "sign of the centroid"},
		{withZero, "centroid", "-4.5", "zeros added to the poles"},
		{withZero, "centroid", "-1/3", "divided by the number of poles"},
		{withZero, "centroid", "-2.5", "zeros left out"},
		{complexPoles, "centroid", "-1", "complex pair counted once"},
		{threePoles, "breakaway", "-1.577", "break point off the locus"},
		{threePoles, "break_points", "-0.423, -1.577", "break point off the locus"},
		{threePoles, "breakaway", "-1", "centroid given for a break point"},
		{circleLocus, "breakaway", "-9.46", "breakaway and break-in confused"},
		{complexPoles, "departure", "71.6", "angle of the conjugate"},
		{complexPoles, "departure", "108.4", "angle out by 180°"},
		{complexPoles, "departure", "18.4", "conjugate left out of the sum"},
		{circleLocus, "circle_centre", "(6, 0)", "sign of the centre"},
		{circleLocus, "circle_radius", "12", "square of the radius"},
		{circleLocus, "circle_radius", "6.93", "diameter for radius"},
		{circleLocus, "gain_at_point", "2", "constant factor left out"},
		{circleLocus, "gain_at_point", "3.46", "zeros left out"},
		{threePoles, "gain_for_zeta", "27/28", "magnitude condition inverted"},
		{"G: K/(s(s+2)), zeta: 0.5", "gain_for_zeta", "4/3", "ζ line drawn from the imaginary axis"},
	})
}

func TestRootLocusFollowThrough(t *testing.T) {
	checkFollows(t, rootLocusKind, threePoles, []followCase{
		{typedParts{"poles": "0, 1, 2"}, "centroid", "1", true},
		{typedParts{"poles": "0, 1, 2"}, "breakaway", "1.577", true},
		{typedParts{"poles": "0, 1, 2", "zeros": "none"}, "real_axis", "s < 0 or 1 < s < 2", true},
		{typedParts{"poles": "0, -2"}, "centroid", "-1", false},
		{typedParts{"poles": "0, 0, 0"}, "centroid", "0", false},
		{typedParts{"critical_gain": "3"}, "frequency", "1", true},
	})
	checkFollows(t, rootLocusKind, complexPoles, []followCase{
		{typedParts{"poles": "0, -2, -1±j"}, "departure", "-90", true},
		{typedParts{"poles": "0, -1, -2, -3"}, "departure", "none", false},
	})
	checkFollows(t, rootLocusKind, circleLocus, []followCase{
		{typedParts{"breakaway": "-2", "break_in": "-10"}, "circle_radius", "4", true},
		{typedParts{"zeros": "-2"}, "break_points", "none", false},
	})
	evidenceHolds(t, rootLocusKind, threePoles, "breakaway", "-1.5", "K = −0.375")
	evidenceHolds(t, rootLocusKind, threePoles, "breakaway", "-0.5", "dK/ds = 0.25")
	evidenceHolds(t, rootLocusKind, threePoles, "real_axis", "s < 0", "include s = −1.5")
	evidenceHolds(t, rootLocusKind, threePoles, "gain_for_zeta", "6", "−3, ±j1.414")
}

func TestPolesDecadesApartGetCloserViews(t *testing.T) {
	var widths []float64
	for _, block := range solved(t, rootLocusKind, "G: K/(s(s+0.001)(s+1000))").Working(nil) {
		if figure, ok := block.(working.Figure); ok {
			widths = append(widths, math.Round(math.Log10(figure.Plots[0].X.Max-figure.Plots[0].X.Min)))
		}
	}
	if len(widths) != 3 || widths[0] != 3 || widths[2] != -3 {
		t.Errorf("the views are 10^%v wide", widths)
	}
}

func BenchmarkRootLocus(b *testing.B) {
	for b.Loop() {
		solved(b, rootLocusKind, "{"+complexPoles+", zeta: 0.5}")
	}
}

func TestOwnPolesLeadToTheCrossing(t *testing.T) {
	const cubic = "{G: K/(s(s+1)(s+2))}"
	stabilityChains(t, rootLocusKind, []stabilityChain{
		{cubic, []string{"poles=0, -1, -3", "range=0<K<12"}, true},
		{cubic, []string{"poles=0, -1, -3", "frequency=√3"}, true},
		{cubic, []string{"poles=0, 1, 2", "range=none"}, false},
		{cubic, []string{"poles=-7, -8, -9", "centroid=-8"}, false},
		{"{G: K/(s(2s+1)(4s+1))}", []string{"poles=0, -2, -4", "centroid=-2"}, true},
		{"{G: K(s+2)/(s^2+2s+3)}", []string{"poles=-1±j", "departure=135"}, true},
	})
}

func TestBreakPointsOffTheAxisMayBeListed(t *testing.T) {
	s := solved(t, rootLocusKind, "{G: K/(s(s+4)(s^2+4s+20))}")
	keyIs(t, s, "breakaway", "-2")
	keyIs(t, s, "breakaway", "-2, -2 ± j√6")
}
