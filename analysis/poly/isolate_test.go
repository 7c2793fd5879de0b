package poly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// crowdedRoots returns numbers of very different sizes, some of them closer together than floats can tell.
func crowdedRoots(r *rand.Rand) []*big.Rat {
	var roots []*big.Rat
	for range 1 + r.IntN(3) {
		x := big.NewRat(r.Int64N(17)-8, 1+r.Int64N(4))
		size, _ := new(big.Rat).SetString([]string{"1", "1", "1e-9", "1e12", "1e-330", "1e320", "1", "7"}[r.IntN(8)])
		roots = append(roots, x.Mul(x, size))
		if r.IntN(3) == 0 {
			near, _ := new(big.Rat).SetString("1.000000000000000000000000000001")
			roots = append(roots, near.Mul(near, x))
		}
	}
	return roots
}

func TestRealRootsAreTheChosenOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 25 {
		want, p := crowdedRoots(r), Ints(1, 1, 1)
		for _, x := range want {
			p = p.Mul(Ints(1, 0).Sub(New(x)))
		}
		slices.SortFunc(want, (*big.Rat).Cmp)
		want = slices.CompactFunc(want, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
		same := func(x Real, y *big.Rat) bool {
			got, ok := x.Rat()
			return ok && got.Cmp(y) == 0 && x.Cmp(Exactly(y)) == 0
		}
		got := p.RealRoots()
		if !slices.EqualFunc(got, want, same) {
			t.Fatalf("%v: got %d roots, want %v", p, len(got), want)
		}
		for i, x := range got {
			q := randomPoly(r, r.IntN(3)).Mul(Ints(1, 0).Sub(New(want[r.IntN(len(want))])))
			if sign := x.SignOf(q); sign != q.Eval(want[i]).Sign() {
				t.Fatalf("%v at %v has the sign %d", q, want[i], sign)
			}
		}
		if positive := slices.DeleteFunc(want, func(x *big.Rat) bool { return x.Sign() <= 0 }); !slices.EqualFunc(p.PositiveRoots(), positive, same) {
			t.Fatalf("%v: want the positive roots %v", p, positive)
		}
	}
}

// Sturm's theorem, which CauchyIndex applies, counts real roots with no use of Descartes' rule, and Euclid's
// algorithm finds the gcd with no use of its values.
func TestAgainstRemainderSequences(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 400 {
		p := randomPoly(r, 1+r.IntN(9)).Mul(randomPoly(r, r.IntN(3)).Pow(2))
		if p.Degree() < 1 {
			continue
		}
		count, repeated := CauchyIndex(p.Derivative(), p)
		if got := len(p.RealRoots()); got != count {
			t.Fatalf("%v has %d real roots, not %d", p, count, got)
		}
		if got := p.GCD(p.Derivative()); !got.Equal(repeated.Monic()) {
			t.Fatalf("%v shares %v with its derivative, not %v", p, repeated, got)
		}
	}
}

func TestWithinKeepsItsPromise(t *testing.T) {
	x := Ints(1, 0, -2).PositiveRoots()[0].Within(2000)
	// x² - 2 is about 2√2 times the error.
	miss := new(big.Rat).Sub(new(big.Rat).Mul(x, x), big.NewRat(2, 1))
	if limit := new(big.Rat).SetFrac(big.NewInt(3), new(big.Int).Lsh(one, 2000)); miss.Abs(miss).Cmp(limit) >= 0 {
		t.Error("√2 is not good to 2000 bits")
	}
}

func BenchmarkRealRoots(b *testing.B) {
	p := Ints(1)
	for n := range int64(20) {
		p = p.Mul(Ints(100, 137*(n+1)))
	}
	p = p.Add(Ints(7))
	for b.Loop() {
		p.RealRoots()
	}
}

func TestARootTooSmallForAFloat(t *testing.T) {
	want, _ := new(big.Rat).SetString("-1e-330")
	if got, ok := Ints(1, 0).Sub(New(want)).Mul(Ints(1, 1, 1)).RealRoots()[0].Rat(); !ok || got.Cmp(want) != 0 {
		t.Errorf("got %v", got)
	}
}
