package expr_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/expr"
)

var loop = expr.Syntax{Symbols: []string{"s", "K"}}

func fraction(text string, syntax expr.Syntax) (string, error) {
	n, err := expr.Parse(text, syntax)
	if err != nil {
		return "", err
	}
	f, err := n.Fraction()
	if err != nil {
		return "", err
	}
	out := f.Num.String() + " | " + f.Den.String()
	if f.Delay != nil {
		out += " | " + f.Delay.RatString()
	}
	return out, nil
}

func TestFraction(t *testing.T) {
	for _, c := range [][2]string{
		{"S3+2S2+ks", "s^3 + 2s^2 + K*s | 1"},
		{"57*s^4/5 + 1.5e-5", "11.4s^4 + 0.000015 | 1"},
		{"K(S + 6)/S(S + 4)(S - 1)", "K*s + 6K | s^3 + 3s^2 - 4s"},
		{"K e^(-s)/(s(s+1))", "K | s^2 + s | 1"},
		{"e^-2s/(s+1)", "1 | s + 1 | 2"},
		{"1/(s+1) exp(-s/2)", "1 | s + 1 | 1/2"},
		{"1/s + 1/s^2", "s + 1 | s^2"},
		{"(1/s)/(1+1/s)", "1 | s + 1"},
		{"(s-1)/((s-1)(s+2))", "s - 1 | s^2 + s - 2"},
		{"-s^2 + 2^-1 + s**3", "s^3 - s^2 + 0.5 | 1"},
		{"(s+2)^(-2)", "1 | s^2 + 4s + 4"},
		{"(s+1+j√3)(s+1-j*3^(1/2))", "s^2 + 2s + 4 | 1"},
		{"s³ − ３s² + ½s\u200b + 1½", "s^3 - 3s^2 + 0.5s + 1.5 | 1"},
		{`$\frac{K}{s^{2}\left(s+\frac12\right)}$`, "K | s^3 + 0.5s^2"},
		{"s<sup>2</sup> &minus; 2x10^3 + 010", "s^2 - 1990 | 1"},
		{"K/2s", "K | 2s"},
	} {
		if got, err := fraction(c[0], loop); got != c[1] {
			t.Errorf("%s = %s, %v; want %s", c[0], got, err, c[1])
		}
	}
}

func TestErrorsNameThePlace(t *testing.T) {
	for _, c := range [][3]string{
		{"s + 1/2s", "1/2s", "write (1/2)s or 1/(2s)"},
		{"3/2(s+2)", "3/2(s+2)", "two readings"},
		{"1/(s+2)2", "(s+2)2", "two readings"},
		{"s² + gain", "gain", "not a known name"},
		{"K/(s(s+1)", "(", "never closed"},
		{"s + 1,5", ",", "with a point"},
		{"s +", "+", "missing"},
		{"2 3", "3", "operator"},
		{"1/(s-s)", "1/(s-s)", "by zero"},
		{"(s+1)^999999", "999999", "limit"},
		{"(s^40)^2", "(s^40)^2", "degree"},
		{"((9^60)^60)^60", "((9^60)^60)", "too large"},
		{"1e999999", "1e999999", "digits"},
		{"s + √2", "√2", "not a rational"},
		{"1 + e^(-s)", "1 + e^(-s)", "different delays"},
		{"e^(2s)", "e^(2s)", "not a delay"},
		{strings.Repeat("(", 99), "(", "nested"},
	} {
		_, err := fraction(c[0], loop)
		var e *expr.Error
		if !errors.As(err, &e) || c[0][e.Start:e.End] != c[1] || !strings.Contains(e.Error(), c[2]) {
			t.Errorf("%s: got %#v; want %q at %q", c[0], err, c[2], c[1])
		}
	}
}

func TestOpenSymbols(t *testing.T) {
	for _, c := range [][2]string{
		{"a0s^3 + a_1s2 + a₂s + a_{3}", "a0 a1 a2 a3 s"},
		{"as^2 + Ks + Ka", "K a s"},
		{"Kds^2 + Kps + K_i + K1", "K1 Kd Ki Kp s"},
		{"s^2 + 2zeta wn s + ζ + Js", "J s wn zeta"},
	} {
		n, err := expr.Parse(c[0], expr.Syntax{Symbols: loop.Symbols, Open: true})
		if got := strings.Join(n.Symbols(), " "); got != c[1] {
			t.Errorf("%s has symbols %s, %v; want %s", c[0], got, err, c[1])
		}
	}
}

func TestEval(t *testing.T) {
	for text, want := range map[string]complex128{
		"-3+j*4^(1/2)": -3 + 2i, "sqrt(-4)": 2i, "2∠90°": 2i, "sin 30° + cos^2(pi)": 1.5, "4tan^-1(1)/π": 1,
		"20log10(100)": 40, "te^-2t e^4": 2, "sin2t/sin(4)": 1, "3u(t)": 3, "2^3^2": 512, "-2^2": -4,
	} {
		n, err := expr.Parse(text, expr.Syntax{Symbols: []string{"t"}})
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got, err := n.Eval(map[string]complex128{"t": 2}); err != nil || cmplx.Abs(got-want) > 1e-12 {
			t.Errorf("%s = %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestReadings(t *testing.T) {
	for text, want := range map[string][]string{
		"1,386": {"1386", "693/500"}, "1,5": {"3/2"}, "1 386": {"1386"}, "1.386,5": {"2773/2"}, "1,386.5": {"2773/2"},
		"1/2s": {"1/8", "2"}, "8/s(s-3)": {"2"}, "1 1/2": {"3/2"}, "(s+1)2": {"25", "10"},
		"9×10-3": {"9/1000", "87"}, "2×103": {"206", "2000"}, "9*10 - 3": {"87"}, "2*10-3*4": {"8"}, "6*100": {"600"},
	} {
		var got []string
		for r, err := range expr.Readings(text, loop) {
			if err != nil {
				t.Fatal(err)
			}
			if n, err := r.Parse(r.Tokens); err == nil {
				value, _ := n.Substitute(map[string]*big.Rat{"s": big.NewRat(4, 1)}).Rat()
				got = append(got, value.RatString())
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s at s = 4 reads as %v; want %v", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"K(s+1)/s(s+2)", `\frac{1}{s^{2}}`, "e⁻²ˢ/(s+½)", "1/(s+a)+1/(s+K)^3", "1,386 &lt; sin 2t", "a_1s<sup>2</sup>", "(s+j√3)^9"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		check := func(n expr.Node, err error) {
			if err == nil {
				_, _ = n.Eval(map[string]complex128{"s": 1i, "t": 1})
				_, err = n.Rounded().Fraction()
			}
			var e *expr.Error
			if err != nil && (!errors.As(err, &e) || e.Start < 0 || e.Start > e.End || e.End > len(text)) {
				t.Errorf("%q: misplaced error %#v", text, err)
			}
		}
		check(expr.Parse(text, expr.Syntax{Symbols: []string{"s", "K"}, Open: true}))
		for r, err := range expr.Readings(text, expr.Syntax{Symbols: []string{"s", "t"}}) {
			if err == nil {
				check(r.Parse(r.Tokens))
			}
		}
	})
}

func ExampleParse() {
	n, _ := expr.Parse("10(s+2)/s(s+a)", expr.Syntax{Symbols: []string{"s", "a"}})
	f, _ := n.Substitute(map[string]*big.Rat{"a": big.NewRat(5, 2)}).Fraction()
	g, _ := f.Transfer("s")
	fmt.Println(g.Characteristic())
	// Output: s^2 + 12.5s + 20
}
