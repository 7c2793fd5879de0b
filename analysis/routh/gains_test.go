package routh

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// inK returns the sum of terms[n]·K^n.
func inK(terms ...poly.Poly) poly.Multi {
	var sum poly.Multi
	for n, p := range terms {
		sum = sum.Add(p.In("s").Mul(poly.Symbol("K").Pow(n)))
	}
	return sum
}

func describe(set poly.Set) string {
	var intervals []string
	for _, i := range set {
		low, high := math.Inf(-1), math.Inf(1)
		if i.Low != nil {
			low = i.Low.Float()
		}
		if i.High != nil {
			high = i.High.Float()
		}
		intervals = append(intervals, fmt.Sprintf("(%.6g, %.6g)", low, high))
	}
	return strings.Join(intervals, " ")
}

func TestStableGains(t *testing.T) {
	for _, c := range []struct {
		name string
		p    poly.Multi
		want string
	}{
		{"cubic", inK(poly.Ints(1, 3, 2, 0), poly.Ints(1)), "(0, 6)"},
		{"ends (59 ± 3√17)/2", inK(poly.Ints(1, 3, 12, -16, 0), poly.Ints(1, 1)), "(23.3153, 35.6847)"},
		{"a missing term", inK(poly.Ints(1, 0, 2, 0), poly.Ints(1)), ""},
		{"an even factor", inK(poly.Ints(1, 1, 1, 1), poly.Ints(1, 0, 1)), ""},
		{"(1-K)s + 2 + K", inK(poly.Ints(1, 2), poly.Ints(-1, 1)), "(-2, 1)"},
		{"(1+K)s + 2 + K, also with both negative", inK(poly.Ints(1, 2), poly.Ints(1, 1)), "(-Inf, -2) (-1, +Inf)"},
		{"s² + (K-1)²s + 1 touches the axis", inK(poly.Ints(1, 1, 1), poly.Ints(-2, 0), poly.Ints(1, 0)), "(-Inf, 1) (1, +Inf)"},
		{"K²s² + s + 1 drops a degree and stays stable", inK(poly.Ints(1, 1), poly.Poly{}, poly.Ints(1, 0, 0)), "(-Inf, +Inf)"},
		{"K(s + 1) vanishes", inK(poly.Poly{}, poly.Ints(1, 1)), "(-Inf, 0) (0, +Inf)"},
		{"zero", poly.Multi{}, ""},
	} {
		if got := describe(StableGains(c.p)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func randomLoop(r *rand.Rand) poly.Multi {
	den, num := poly.Ints(1), poly.Ints(1)
	for range 2 + r.IntN(3) {
		den = den.Mul([]poly.Poly{poly.Ints(1, r.Int64N(7)-1), poly.Ints(1, r.Int64N(4), 1+r.Int64N(9))}[r.IntN(2)])
	}
	for range r.IntN(den.Degree() + 1) {
		num = num.Mul(poly.Ints(1, r.Int64N(7)-1))
	}
	return inK(den, num)
}

func TestStableGainsAgreeWithRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 150 {
		p := randomLoop(r)
		set := StableGains(p)
		gains := []*big.Rat{big.NewRat(r.Int64N(2000)-500, 7), big.NewRat(r.Int64N(100)-50, 11)}
		for _, end := range set.Ends() {
			gains = append(gains, new(big.Rat).SetFloat64(end.Float()-1e-7), new(big.Rat).SetFloat64(end.Float()+1e-7))
			c := CriticalAt(p, end)
			marginal := slices.ContainsFunc(c.Roots, func(r poly.Root) bool { return real(r.Value) == 0 })
			right := slices.ContainsFunc(c.Roots, func(r poly.Root) bool { return real(r.Value) > 0 })
			if right || !marginal && c.Polynomial.Degree() == p.Degree("s") {
				t.Fatalf("%v at K = %v has the roots %v", p, end.Float(), c.Roots)
			}
		}
		for _, k := range gains {
			at, _ := p.Substitute("K", poly.Constant(k)).Poly("s")
			stable := lti.CountRoots(at).Stability() == lti.Stable
			if at.Degree() == p.Degree("s") && set.Contains(poly.Exactly(k)) != stable {
				t.Fatalf("%v at K = %v: stable is %v, but the range is %s", p, k, stable, describe(set))
			}
		}
	}
}

func TestCriticalFrequencies(t *testing.T) {
	damping := inK(poly.Ints(1, -2, 1), poly.Poly{}, poly.Ints(1, 0)) // s² + (K² - 2)s + 1
	for _, c := range []struct {
		name string
		p    poly.Multi
		want [][]float64
	}{
		{"ω = (√17 ∓ 1)/2", inK(poly.Ints(1, 3, 12, -16, 0), poly.Ints(1, 1)), [][]float64{{(math.Sqrt(17) - 1) / 2}, {(math.Sqrt(17) + 1) / 2}}},
		{"through the origin", inK(poly.Ints(1, 3, 2, 0), poly.Ints(1)), [][]float64{nil, {math.Sqrt2}}},
		{"a double pair at an irrational gain", damping.Pow(2), [][]float64{{1}, {1}}},
		{"two pairs at once", damping.Mul(damping.Add(poly.Int(3))), [][]float64{{1, 2}, {1, 2}}},
	} {
		var got [][]float64
		for _, end := range StableGains(c.p).Ends() {
			got = append(got, CriticalAt(c.p, end).Frequencies)
		}
		near := func(a, b []float64) bool {
			return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) < 1e-10 })
		}
		if !slices.EqualFunc(got, c.want, near) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func BenchmarkStableGainsOfDegree12(b *testing.B) {
	den := poly.Ints(1)
	for k := range int64(12) {
		den = den.Mul(poly.Ints(1, k))
	}
	p := inK(den, poly.Ints(2, 3, 5, 1))
	for b.Loop() {
		for _, end := range StableGains(p).Ends() {
			CriticalAt(p, end)
		}
	}
}
