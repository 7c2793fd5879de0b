package answer

import (
	"math"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func node(text string) expr.Node {
	return must(expr.Parse(text, expr.Syntax{Symbols: []string{"s"}, Open: true}))
}

func fraction(text string) expr.Fraction { return must(node(text).Fraction()) }

func multi(text string) poly.Multi { return fraction(text).Num }

// pair is a mode and its conjugate.
func pair(coefficient, pole complex128, power int) []Mode {
	return []Mode{{coefficient, pole, power}, {cmplx.Conj(coefficient), cmplx.Conj(pole), power}}
}

var root2, root3 = math.Sqrt2, math.Sqrt(3)

// keys are the keys that the files in testdata name. Their values were worked out from the systems in the comments.
var keys = map[string]Key{
	"6":            Number{Value: 6},
	"14/9":         Number{Value: 14.0 / 9, Exact: `\frac{14}{9}`},
	"1386":         Number{Value: 1386},
	"-2/3":         Number{Value: -2.0 / 3},
	"0.2":          Number{Value: 0.2},
	"0":            Number{},
	"inf":          Number{Value: infinity},
	"no error":     Number{None: true, Reason: "the loop is unstable"},
	"12 V":         Number{Value: 12, Label: "V"},
	"√2 rad/s":     Number{Value: root2, Unit: RadPerSec},
	"no time":      Number{None: true, Unit: Seconds},
	"no peak":      Number{None: true, Unit: Decibels, Also: []Estimate{{Value: 0, Name: "the greatest gain"}}},
	"no frequency": Number{None: true, Unit: RadPerSec},
	"0.907 s":      Number{Value: math.Pi / (2 * root3), Unit: Seconds},
	"7.824 s":      Number{Value: 2 * math.Log(50), Unit: Seconds, Also: []Estimate{{8, "the estimate of four time constants"}}},
	"32.6°":        Number{Value: 32.613097, Unit: Degrees},
	"9.54 dB":      Number{Value: 20 * math.Log10(3), Unit: Decibels},
	"inf dB":       Number{Value: infinity, Unit: Decibels},
	"16.3%":        Number{Value: 100 * math.Exp(-math.Pi/root3), Unit: Percent},
	"0%":           Number{Unit: Percent},

	"count 0": Count{0}, "count 2": Count{2}, "count 4": Count{4}, "count -1": Count{-1},

	"[6]":           List{Values: []complex128{6}},
	"[1386]":        List{Values: []complex128{1386}},
	"[]":            List{},
	"[√2 rad/s]":    List{Values: []complex128{complex(root2, 0)}, Unit: RadPerSec},
	"[1.56, 2.56]":  List{Values: []complex128{1.5616, 2.5616}, Unit: RadPerSec},
	"[-3, ±j√2]":    List{Values: []complex128{-3, complex(0, root2), complex(0, -root2)}},
	"[0, -1±2j]":    List{Values: []complex128{0, -1 + 2i, -1 - 2i}},
	"[-1, -1, -2]":  List{Values: []complex128{-1, -1, -2}},
	"[±1±j]":        List{Values: []complex128{1 + 1i, 1 - 1i, -1 + 1i, -1 - 1i}},
	"[23.3, 35.7]":  List{Values: []complex128{23.315, 35.685}},
	"[60°, 180°, …": List{Values: []complex128{60, 180, 300}, Unit: Degrees},
	"[-45°]":        List{Values: []complex128{-45}, Unit: Degrees, Conjugate: true},

	"(0, 6)":        Range{Variable: "K", Positive: true, Intervals: []Interval{{High: 6}}},
	"(0, 14/9)":     Range{Variable: "K", Positive: true, Intervals: []Interval{{High: 14.0 / 9, HighExact: `\frac{14}{9}`}}},
	"(0, 1386)":     Range{Variable: "K", Positive: true, Intervals: []Interval{{High: 1386}}},
	"(1, inf)":      Range{Variable: "K", Positive: true, Intervals: []Interval{{Low: 1, High: infinity}}},
	"(0, inf)":      Range{Variable: "K", Positive: true, Intervals: []Interval{{High: infinity}}},
	"(-6, 60)":      Range{Variable: "K", Intervals: []Interval{{Low: -6, High: 60}}},
	"two intervals": Range{Variable: "K", Positive: true, Intervals: []Interval{{High: 15.61}, {Low: 67.51, High: 163.56}}},
	"no gain":       Range{Variable: "K", Positive: true},
	"real axis":     Range{Variable: "s", AnyEnds: true, Intervals: []Interval{{Low: -infinity, High: -2}, {Low: -1}}},

	"stable": Stability(lti.Stable), "marginal": Stability(lti.Marginal), "unstable": Stability(lti.Unstable),
	"underdamped": Damping("underdamped"), "critically damped": Damping("critically damped"), "undamped": Damping("undamped"),
	"left": Choice{Value: "left", Choices: []string{"left", "right", "no change"}},
	"b":    Choice{Value: "b", Choices: []string{"a", "b", "c"}},

	"s^3+3s^2+2s+K": Polynomial{Value: multi("s^3+3s^2+2s+K"), Variable: "s"},
	"s^3+18s^2+77s": Polynomial{Value: multi("s^3+18s^2+77s+100"), Variable: "s"},
	"s^4+6s^2+8":    Polynomial{Value: multi("2s^4+12s^2+16"), Variable: "s"},
	"in a and K":    Polynomial{Value: multi("s^3+(a+1)s^2+as+K"), Variable: "s"},
	"in z":          Polynomial{Value: multi("z^2-1.3406401z+0.67032005"), Variable: "z", Rounded: true},

	"lag":     Transfer{Value: fraction("(s+10)/(10s+10)"), Variable: "s"},
	"pulse":   Transfer{Value: fraction("0.32967995z/((z-1)(z-0.67032005))"), Variable: "z", Rounded: true},
	"delayed": Transfer{Value: fraction("2e^(-3s)/(s+1)"), Variable: "s"},

	// The step response of 16/(s² + 4s + 16).
	"second order": Signal{Modes: append(pair(complex(-0.5, 0.5/root3), complex(-2, 2*root3), 0), Mode{1, 0, 0})},
	// The inverse of 2/(s(s+1)(s+2)²), and its expansion.
	"repeated":          Signal{Modes: []Mode{{0.5, 0, 0}, {-2, -1, 0}, {1.5, -2, 0}, {1, -2, 1}}},
	"repeated expanded": Expansion{Modes: []Mode{{0.5, 0, 0}, {-2, -1, 0}, {1.5, -2, 0}, {1, -2, 1}}},
	// The inverse of (s² + 3s + 4)/(s + 1), and its expansion.
	"impulses": Signal{Modes: []Mode{{2, -1, 0}}, Impulses: []float64{2, 1}},
	"improper": Expansion{Direct: poly.Ints(1, 2), Modes: []Mode{{2, -1, 0}}},
	// The inverse of e^(-2s)/(s(s+1)).
	"late": Signal{Modes: []Mode{{1, 0, 0}, {-1, -1, 0}}, Delay: 2},
	// The inverse of 1/(s² - 1).
	"sinh": Signal{Modes: []Mode{{0.5, 1, 0}, {-0.5, -1, 0}}},
	// 1/((s+2)(s² + s + 1))
	"quadratic": Expansion{Modes: append(pair(complex(-1.0/6, -root3/6), complex(-0.5, root3/2), 0), Mode{1.0 / 3, -2, 0})},
	// 1/(s(s² + 1)²)
	"double pair": Expansion{Modes: append(append(pair(-0.5, 1i, 0), pair(0.25i, 1i, 1)...), Mode{1, 0, 0})},

	"formula":    Expression{node("wn sqrt(1 - zeta^2)")},
	"K < P(P+1)": Region{Symbols: []string{"K", "P"}, Conditions: []poly.Multi{multi("P^2+P-K")}},
	"cubic":      Region{Symbols: []string{"a0", "a1", "a2", "a3"}, Conditions: []poly.Multi{multi("a1*a2-a0*a3")}},
	"wedge":      Region{Symbols: []string{"K", "a"}, Conditions: []poly.Multi{multi("a-2"), multi("60-K-6a")}},
}
