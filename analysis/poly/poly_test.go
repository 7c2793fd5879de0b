package poly

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomPoly(r *rand.Rand, degree int) Poly {
	c := make([]*big.Rat, degree+1)
	for i := range c {
		c[i] = big.NewRat(r.Int64N(19)-9, 1+r.Int64N(4))
	}
	return New(c...)
}

func TestDivisionAndGCD(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		a, b, c := randomPoly(r, r.IntN(7)), randomPoly(r, r.IntN(5)), randomPoly(r, r.IntN(3))
		if b.IsZero() || c.IsZero() {
			continue
		}
		quo, rem := a.DivMod(b)
		if !quo.Mul(b).Add(rem).Equal(a) || rem.Degree() >= b.Degree() {
			t.Fatalf("(%v)/(%v) gave %v, remainder %v", a, b, quo, rem)
		}
		if got, want := a.Mul(c).GCD(b.Mul(c)), a.GCD(b).Mul(c).Monic(); !got.Equal(want) {
			t.Fatalf("gcd %v, want %v", got, want)
		}
		x := big.NewRat(r.Int64N(9)-4, 3)
		if got, want := a.Compose(b).Eval(x), a.Eval(b.Eval(x)); got.Cmp(want) != 0 {
			t.Fatalf("a(b(x)) = %v, want %v", got, want)
		}
	}
}

func TestRootsOfChosenRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 400 {
		p := Ints(3)
		var want []complex128
		for range 1 + r.IntN(6) {
			scale := big.NewRat([]int64{1, 1000, 1000, 1000000}[r.IntN(4)], 1000)
			re, im := big.NewRat(r.Int64N(7)-4, 1), big.NewRat(r.Int64N(3), 1)
			re.Mul(re, scale)
			im.Mul(im, scale)
			f, z := Ints(1, 0).Sub(New(re)), complex(Float(re), Float(im))
			if want = append(want, z); im.Sign() != 0 {
				f, want = f.Pow(2).Add(New(im).Pow(2)), append(want, cmplx.Conj(z))
			}
			p = p.Mul(f)
		}
		for _, roots := range [][]Root{p.Roots(), p.ExactRoots()} {
			got := Values(roots)
			for _, z := range want {
				i := slices.IndexFunc(got, func(g complex128) bool {
					return cmplx.Abs(g-z) <= 1e-12*cmplx.Abs(z) && (real(z) == 0) == (real(g) == 0) && (imag(z) == 0) == (imag(g) == 0)
				})
				if i < 0 {
					t.Fatalf("%v is not among %v", z, roots)
				}
				got = slices.Delete(got, i, i+1)
			}
			if len(got) > 0 {
				t.Fatalf("extra roots %v", got)
			}
		}
	}
}

func TestClusteredRoots(t *testing.T) {
	// (s+1)^6 + 10^-30 has its roots on a circle of radius 10^-5 about -1.
	tiny, _ := new(big.Rat).SetString("1e-30")
	roots := Ints(1, 1).Pow(6).Add(New(tiny)).Roots()
	for _, root := range roots {
		if d := cmplx.Abs(root.Value + 1); len(roots) != 6 || math.Abs(d-1e-5) > 1e-13 {
			t.Errorf("%v is %g from -1", root.Value, d)
		}
	}
}

func TestRealsCompareExactly(t *testing.T) {
	tiny, _ := new(big.Rat).SetString("1e-40")
	root2 := Ints(1, 0, -2).PositiveRoots()[0]
	again := Ints(1, 0, 0, 0, -4).PositiveRoots()[0]
	close := Ints(1, 0, -2).Sub(New(tiny))
	above := close.PositiveRoots()[0]
	if root2.Cmp(again) != 0 || root2.Cmp(above) != -1 || above.Cmp(root2) != 1 || root2.SignOf(close) != -1 {
		t.Error("√2, the fourth root of 4 and √(2 + 10^-40) are out of order")
	}
	if both := close.Mul(Ints(1, 0, -2)).RealRoots(); len(both) != 4 || both[2].Cmp(root2) != 0 || both[3].Cmp(above) != 0 {
		t.Errorf("roots closer than a float's last place are not told apart: %d found", len(both))
	}
	if mid := Exactly(Between(root2, above)); root2.Cmp(mid) != -1 || mid.Cmp(above) != -1 {
		t.Error("Between is not between")
	}
}

func TestClosedForms(t *testing.T) {
	// K² - 59K + 832 has the roots (59 ± 3√17)/2.
	roots := Ints(1, -59, 832).Mul(Ints(9, -14)).Mul(Ints(1, 0, 0, -2)).RealRoots()
	if _, ok := roots[0].Surd(); ok {
		t.Error("the cube root of 2 is no surd")
	}
	for i, want := range [][3]string{{"14/9", "0", "1"}, {"59/2", "-3/2", "17"}, {"59/2", "3/2", "17"}} {
		s, ok := roots[i+1].Surd()
		if !ok || [3]string{s.A.RatString(), s.B.RatString(), s.D.String()} != want {
			t.Errorf("got %v, want %v", s, want)
		}
	}
}

func TestPositiveSetLeavesOutADoubleRoot(t *testing.T) {
	// x(x-2)²(5-x) > 0 on (0, 2) and (2, 5).
	set := Positive(Ints(1, 0).Mul(Ints(1, -2).Pow(2)).Mul(Ints(-1, 5))).Intersect(Positive(Ints(1, -1)))
	var ends []float64
	for _, i := range set {
		ends = append(ends, i.Low.Float(), i.High.Float())
	}
	if !slices.Equal(ends, []float64{1, 2, 2, 5}) || set.Contains(Exactly(big.NewRat(2, 1))) {
		t.Errorf("got %v", ends)
	}
}

func TestMultiDivisionAndGCD(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	random := func() Multi {
		m := Int(1 + r.Int64N(4))
		for range 3 {
			m = m.Add(Int(r.Int64N(7) - 3).Mul(Symbol("K").Pow(r.IntN(2))).Mul(Symbol("a").Pow(r.IntN(2))).Mul(Symbol("s").Pow(1 + r.IntN(2))))
		}
		return m
	}
	for range 100 {
		a, c := random(), random()
		b := a.Add(Int(7)) // coprime with a
		if got, ok := a.Mul(c).Quo(c); !ok || !got.Equal(a) {
			t.Fatalf("(%v)(%v) divided back is %v", a, c, got)
		}
		if got := a.Mul(c).GCD(b.Mul(c)); !got.Equal(c.Primitive()) && !got.Equal(c.Primitive().Neg()) {
			t.Fatalf("gcd %v, want %v", got, c)
		}
	}
	m := Symbol("s").Add(Symbol("K")).Pow(2).Substitute("K", Symbol("a").Scale(big.NewRat(1, 3)))
	if got, want := m.String(), "s^2 + (2/3)a*s + (1/9)a^2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
