package response

import (
	"math"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
)

func parse(t *testing.T, text string) expr.Node {
	t.Helper()
	n, err := expr.Parse(text, expr.Syntax{Symbols: []string{"t"}})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return n
}

func TestTransformPairs(t *testing.T) {
	for text, want := range map[string]poly.Ratio{
		"0":                  {},
		"3 + 2t":             p("3", "2").Over(p("1", "0", "0")),
		"(t^2/2) u(t)":       p("1").Over(p("1", "0", "0", "0")),
		"2δ(t) - e^(-t)":     p("2", "1").Over(p("1", "1")),
		"t cos(2t)":          p("1", "0", "-4").Over(p("1", "0", "4").Pow(2)),
		"sin(t + 90°)":       p("1", "0").Over(p("1", "0", "1")),
		"cos(sqrt(2) t)":     p("1", "0").Over(p("1", "0", "2")),
		"sin(t)^2+cos(t)^2":  p("1").Over(p("1", "0")),
		"sinh(3t)":           p("3").Over(p("1", "0", "-9")),
		"exp(-t) sin(-2t)/4": p("-0.5").Over(p("1", "2", "5")),
	} {
		if got, err := Transform(parse(t, text)); err != nil || !got.Equal(want) {
			t.Errorf("%s: (%v)/(%v), %v", text, got.Num(), got.Den(), err)
		}
	}
}

func TestTransformInvertsToTheSignal(t *testing.T) {
	for _, text := range []string{"(1+t)^3/e^t", "t^2 sin(pi t + 1) cos(t)", "2^(1-t) + cosh(t+2)", "(e^t)^(-2)", "sin(3t-30°)^3"} {
		n := parse(t, text)
		f, err := Transform(n)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		want, _ := n.Eval(map[string]complex128{"t": 0.7})
		if got := Inverse(f).At(0.7); math.Abs(got-real(want)) > 1e-9 {
			t.Errorf("%s at 0.7 is %g, want %g", text, got, real(want))
		}
	}
}

func TestSignalsWithoutARationalTransform(t *testing.T) {
	for text, want := range map[string]string{
		"1/t": "no rational", "sqrt(t)": "no rational", "t^0.5": "no rational", "e^(t^2)": "no rational", "t/0": "no rational",
		"δ(t)δ(t)": "no rational", "(-2)^t": "no rational", "t^t": "no rational", "t^(-1)": "no rational",
		"u(t-2)": "start at t = 0", "e^(j t)": "real number", "t^25": "too large", "sin(t)^24": "too large", "e^(t+1000)": "too large",
	} {
		if _, err := Transform(parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", text, err, want)
		}
	}
}
