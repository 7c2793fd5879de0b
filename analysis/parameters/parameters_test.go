package parameters

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

func parse(t testing.TB, text string) poly.Multi {
	t.Helper()
	node, err := expr.Parse(text, expr.Syntax{Symbols: []string{"s", "K", "a", "b", "c", "d", "P"}})
	if err != nil {
		t.Fatal(err)
	}
	f, err := node.Fraction()
	if err != nil {
		t.Fatal(err)
	}
	return f.Num
}

// describe lists the candidates, with a question mark after each that is rejected.
func describe(candidates []Candidate) string {
	var items []string
	for _, c := range candidates {
		var values []string
		for i, symbol := range c.Symbols {
			values = append(values, fmt.Sprintf("%s=%.5g", symbol, c.Values[i].Float()))
		}
		item := strings.Join(values, " ")
		if c.Verdict != Accepted {
			item += "?"
		}
		items = append(items, item)
	}
	return strings.Join(items, "; ")
}

// The values come from setting the real and imaginary parts at s = jω to zero by hand.
func TestOscillateAt(t *testing.T) {
	for _, c := range []struct {
		equation string
		square   int64
		want     string
	}{
		{"s^3 + a s^2 + (2+K)s + 1 + K", 4, "K=-1 a=0?; K=2 a=0.75"},
		{"s^3 + 3s^2 + 4s + K", 4, "K=12"},
		{"s^3 + 3s^2 + 5s + K", 4, ""},
		{"s^3 + a s^2 + a^2 s + K", 2, "K=-2.8284 a=-1.4142?; K=0 a=0?; K=2.8284 a=1.4142"},
		{"s^3 + (a+b)s^2 + a b s + 30", 6, "a=2 b=3; a=3 b=2"},
		{"s^5 + 3s^4 + 4s^3 + 4s^2 + a s + b", 1, "a=3 b=1"},
		{"s^5 + s^4 + s^3 + 9s^2 + a s + b", 1, "a=0 b=8?"},
		{"s^2 + (a-b)^2 s + a + b", 4, "a=2 b=2"},
	} {
		o, err := OscillateAt(parse(t, c.equation), big.NewRat(c.square, 1))
		if got := describe(o.Candidates); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.equation, got, err, c.want)
		}
	}
}

func TestUndetermined(t *testing.T) {
	for _, equation := range []string{"s^3 + a s^2 + 4s + K", "s^3 + a s^2 + b s + K", "s^3 + a s^2 + 4s + 4a"} {
		if _, err := OscillateAt(parse(t, equation), big.NewRat(4, 1)); !errors.Is(err, ErrUndetermined) {
			t.Errorf("%s: got %v", equation, err)
		}
	}
	if _, err := MatchRange(parse(t, "s^3 + a s^2 + b s + K"), between(0, 6)); !errors.Is(err, ErrUndetermined) {
		t.Errorf("only ab = 6 is known: got %v", err)
	}
}

func between(low, high int64) poly.Set {
	a, b := poly.Exactly(big.NewRat(low, 1)), poly.Exactly(big.NewRat(high, 1))
	return poly.Set{{Low: &a, High: &b}}
}

// The values come from a₁a₂ = a₀a₃ and a₃ = 0 at the ends.
func TestMatchRange(t *testing.T) {
	for _, c := range []struct {
		equation string
		stated   poly.Set
		want     string
	}{
		{"s^3 + (P+1)s^2 + P s + K", between(0, 2), "P=-2?; P=1"},
		{"s^3 + (P+1)s^2 + P s + K", between(0, 1), "P=-1.618?; P=0.61803"},
		{"(s+1)(s+2)(s+a) + K", between(0, 60), "a=-30?; a=-6?; a=3"},
		{"s^3 + 2s^2 + a s + K - b", between(1, 7), "a=-3 b=7?; a=3 b=1"},
		{"s^3 + 2s^2 + a s + K - 1", between(0, 7), "a=3?"},
		{"s^3 + 2s^2 + 3s + K + a", between(-2, 4), "a=2"},
	} {
		m, err := MatchRange(parse(t, c.equation), c.stated)
		if got := describe(m.Candidates); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.equation, got, err, c.want)
		}
	}
}

func TestStableRegion(t *testing.T) {
	for equation, want := range map[string][]string{
		"s^3 + (P+1)s^2 + P s + K":        {"P^2 + P - K"},
		"a s^3 + b s^2 + c s + d":         {"b c - a d"},
		"-s^3 - a s^2 - b s - 1":          {"a b - 1"},
		"s^2 + a s + b":                   nil,
		"s^3 + a s + b":                   {"-1"},
		"s^2 + (a-b-1)s + b - a":          {"-1"},
		"s^4 + s^3 + a s^2 + s + b":       {"a - b - 1"},
		"(a-1)s + b - 1":                  {"(a-1)(b-1)"},
		"s^3 + (a-1)s^2 + (b-1)s + 1":     {"a b - a - b"},
		"s^3 + (a+1)s^2 + 2s + (a+1) a b": {"2 - a b"},
	} {
		got := StableRegion(parse(t, equation)).Conditions
		if !slices.EqualFunc(got, want, func(m poly.Multi, text string) bool { return m.Equal(parse(t, text)) }) {
			t.Errorf("%s: got %v, want %v", equation, got, want)
		}
	}
}

func TestRegionAgreesWithRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	inside := 0
	for range 60 {
		var p poly.Multi
		for range 3 + r.IntN(3) {
			c := []string{"1", "5", "9", "a", "b", "a + 2", "b - 1", "a b", "4 - a", "a + b"}[r.IntN(10)]
			p = p.Mul(poly.Symbol("s")).Add(parse(t, c))
		}
		region := StableRegion(p)
		for range 20 {
			a, b := poly.Constant(big.NewRat(1+2*r.Int64N(40), 14)), poly.Constant(big.NewRat(1+2*r.Int64N(40), 10))
			at := func(m poly.Multi) poly.Poly { return in(m.Substitute("a", a).Substitute("b", b), "s") }
			got := !slices.ContainsFunc(region.Conditions, func(c poly.Multi) bool { return at(c).Lead().Sign() <= 0 })
			if want := lti.CountRoots(at(p)).Stability() == lti.Stable; got != want {
				t.Fatalf("%v at a = %v, b = %v: stable is %v, but the conditions are %v", p, a, b, want, region.Conditions)
			}
			if got {
				inside++
			}
		}
	}
	if inside < 100 {
		t.Errorf("only %d points were stable", inside)
	}
}

// Two coefficients of (s² + ω²)·(a stable factor) are hidden behind the unknowns, which must be found again.
func TestPlantedOscillationIsFound(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		square, a, b := 1+r.Int64N(9), 1+r.Int64N(5), 1+r.Int64N(5)
		p := poly.Ints(1, 0, square)
		for range 1 + r.IntN(4) {
			p = p.Mul(poly.Ints(1, 1+r.Int64N(4)))
		}
		hidden := parse(t, fmt.Sprintf("(a b - %d)s + (a + 2b - %d)", a*b, a+2*b))
		o, err := OscillateAt(p.In("s").Add(hidden), big.NewRat(square, 1))
		if want := fmt.Sprintf("a=%d b=%d", a, b); err != nil || !slices.Contains(strings.Split(describe(o.Candidates), "; "), want) {
			t.Fatalf("%v + %v: got %s, %v; want %s", p, hidden, describe(o.Candidates), err, want)
		}
	}
}

func BenchmarkOscillateAt(b *testing.B) {
	p := parse(b, "s^3 + a s^2 + (2+K)s + 1 + K")
	for b.Loop() {
		if _, err := OscillateAt(p, big.NewRat(4, 1)); err != nil {
			b.Fatal(err)
		}
	}
}
