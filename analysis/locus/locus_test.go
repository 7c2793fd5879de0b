package locus

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

var ints = poly.Ints

func build(t testing.TB, num, den poly.Poly) Locus {
	t.Helper()
	l, err := New(lti.New(num, den))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }

func TestNewRefusesLoopsWithNoLocus(t *testing.T) {
	for want, loop := range map[error]lti.TransferFunction{
		ErrConstant: lti.New(ints(2, 2), ints(1, 1)),
		ErrDelay:    {Num: ints(1), Den: ints(1, 1), Delay: big.NewRat(1, 1)},
	} {
		if _, err := New(loop); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestRealAxisAndAsymptotes(t *testing.T) {
	for _, c := range []struct {
		name     string
		num, den poly.Poly
		want     string
	}{
		{"a double pole inside a stretch", ints(1), ints(1, 1).Pow(2).Mul(ints(1, 3, 0)), "(-3,0) [45 135 225 315] -5/4"},
		{"a double pole alone", ints(1), ints(1, 2, 0, 0), "(-Inf,-2) [60 180 300] -2/3"},
		{"a right half-plane zero", ints(-1, 1), ints(1, 2, 0), "(-2,0)(1,+Inf) [0] -3/1"},
		{"more zeros than poles", ints(1, 6, 11, 6), ints(1, 0), "(-3,-2)(-1,0) [90 270] -3/1"},
		{"a common factor", ints(1, 1), ints(1, 3, 2, 0), "(-2,0) [90 270] -1/1"},
		{"as many zeros as poles", ints(1, 2), ints(1, 1), "(-2,-1) [] <nil>"},
	} {
		l, got := build(t, c.num, c.den), ""
		for _, stretch := range l.RealAxis() {
			low, high := math.Inf(-1), math.Inf(1)
			if stretch.Low != nil {
				low = stretch.Low.Float()
			}
			if stretch.High != nil {
				high = stretch.High.Float()
			}
			got += fmt.Sprintf("(%v,%v)", low, high)
		}
		centroid, _ := l.Centroid()
		if got += fmt.Sprint(" ", l.Asymptotes(), centroid); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestStationaryPoints(t *testing.T) {
	type point struct {
		at   complex128
		gain float64
		role Role
	}
	root3 := math.Sqrt(3)
	for _, c := range []struct {
		name     string
		num, den poly.Poly
		want     []point
	}{
		{"away and in", ints(1, 6), ints(1, 4, 0), []point{{complex(-6-2*root3, 0), 8 + 4*root3, BreakIn}, {complex(-6+2*root3, 0), 8 - 4*root3, Breakaway}}},
		{"(s+1)^4 = 1 - K", ints(1), ints(1, 4, 6, 4, 0), []point{{-1, 1, Breakaway}}},
		{"(s+1)^3 = 1 - K", ints(1), ints(1, 3, 3, 0), []point{{-1, 1, Through}}},
		{"complex break points", ints(1), ints(1, 4, 0).Mul(ints(1, 4, 20)), []point{{-2, 64, Breakaway}, {complex(-2, math.Sqrt(6)), 100, OffAxis}}},
		{"a double pole is left out", ints(1), ints(1, 3, 0, 0), []point{{-2, -4, NegativeGain}}},
		{"a complex gain", ints(1), ints(1, 0, 3, 1), []point{{1i, -1, ComplexGain}}},
	} {
		got := build(t, c.num, c.den).Stationary
		if !slices.EqualFunc(got, c.want, func(s Stationary, p point) bool {
			return cmplx.Abs(s.Value-p.at) < 1e-9 && near(real(s.Gain), p.gain) && s.Role == p.role
		}) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestDamping(t *testing.T) {
	for _, c := range []struct {
		name        string
		num, den    poly.Poly
		zetaSquared *big.Rat
		gains       []float64
	}{
		{"(4+K)² = 18K twice", ints(1, 6), ints(1, 4, 0), big.NewRat(3, 4), []float64{2, 8}},
		{"a tangent", ints(1, 2), ints(1, 1, 0), big.NewRat(1, 2), []float64{1}},
		{"a miss", ints(1, 6), ints(1, 4, 0), big.NewRat(1, 4), nil},
		{"a pole on the line", ints(1), ints(1, 2, 2), big.NewRat(1, 2), nil},
		{"the imaginary axis", ints(1), ints(1, 3, 2, 0), new(big.Rat), []float64{6}},
		{"critical damping", ints(1), ints(1, 4, 0), big.NewRat(1, 1), []float64{4}},
	} {
		d, err := build(t, c.num, c.den).Damping(c.zetaSquared)
		if err != nil || !slices.EqualFunc(d.Crossings, c.gains, func(x Crossing, k float64) bool { return near(x.Gain, k) }) {
			t.Errorf("%s: got %v, %v; want gains %v", c.name, d.Crossings, err, c.gains)
		}
	}
	l := build(t, ints(1), ints(1, 0, 0, 0, 0))
	if _, err := l.Damping(big.NewRat(1, 2)); !errors.Is(err, ErrAlongLine) {
		t.Errorf("K/s^4 at 135°: got %v", err)
	}
	if _, err := l.Damping(big.NewRat(2, 1)); !errors.Is(err, ErrDampingRange) {
		t.Errorf("ζ² = 2: got %v", err)
	}
}

func TestCircle(t *testing.T) {
	for _, c := range []struct {
		name     string
		num, den poly.Poly
		want     string // centre and squared radius
	}{
		{"real poles and a zero", ints(1, 6), ints(1, 4, 0), "-6/1 12/1"},
		{"a zero between the poles", ints(1, 2), ints(1, 4, 0), ""},
		{"complex poles and a zero", ints(1, 2), ints(1, 2, 3), "-2/1 3/1"},
		{"a double pole", ints(1, 1), ints(1, 0, 0), "-1/1 1/1"},
		{"two zeros", ints(1, 5, 6), ints(1, 1, 0), "-3/2 3/4"},
		{"two zeros and one pole", ints(1, 2, 2), ints(1, 0), "0/1 2/1"},
		{"a right half-plane zero", ints(-1, 1), ints(1, 2, 0), "1/1 3/1"},
		{"a circle for negative gains only", ints(1, -1), ints(1, 2, 0), ""},
		{"a vertical line", ints(1), ints(1, 4, 0), ""},
		{"a common factor", ints(1, 6).Mul(ints(1, 1)), ints(1, 4, 0).Mul(ints(1, 1)), "-6/1 12/1"},
		{"four poles on the unit circle", ints(1, 0, 1, 0), ints(1, 1, 1).Mul(ints(1, -1, 1)), "0/1 1/1"},
		{"an oval", ints(1, 1), ints(1, 12, 0, 0), ""},
	} {
		got := ""
		if circle, ok := build(t, c.num, c.den).Circle(); ok {
			got = fmt.Sprint(circle.Centre, circle.RadiusSquared)
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

// randomLocus has small whole roots, so that repeated, mirrored and common ones are frequent.
func randomLocus(r *rand.Rand) (Locus, bool) {
	product := func(factors int) poly.Poly {
		p := ints(1)
		for range factors {
			a, b := r.Int64N(6)-1, r.Int64N(3)
			f := ints(1, a)
			if b > 0 && r.IntN(2) == 0 {
				f = ints(1, 2*a, a*a+b*b)
			}
			p = p.Mul(f.Pow(1 + r.IntN(6)/5))
		}
		return p
	}
	l, err := New(lti.New(product(r.IntN(3)).Mul(ints(r.Int64N(5)-1)), product(1+r.IntN(3))))
	return l, err == nil
}

func TestDirectionsSatisfyTheAngleCondition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		l, ok := randomLocus(r)
		if !ok {
			continue
		}
		loop := lti.New(l.Num, l.Den).Evaluator()
		for _, d := range slices.Concat(l.Departures(), l.Arrivals()) {
			if len(d.Angles) != d.Root.Multiplicity {
				t.Fatalf("%v / %v: %v", l.Num, l.Den, d)
			}
			for _, angle := range d.Angles {
				if miss := cmplx.Phase(-loop(d.Root.Value + cmplx.Rect(0.003, angle*math.Pi/180))); d.Root.Multiplicity < 4 && math.Abs(miss) > 0.03 {
					t.Errorf("%v / %v: %v° at %v misses by %v rad", l.Num, l.Den, angle, d.Root.Value, miss)
				}
			}
		}
	}
}

func TestBranchesAreContinuousAndOnTheLocus(t *testing.T) {
	const radius = 6
	r := rand.New(rand.NewPCG(3, 4))
	loci := []Locus{build(t, ints(1), ints(1, 4, 6, 4, 0)), build(t, ints(1), ints(1, 8, 36, 80, 0)), build(t, ints(-1, 0, -1), ints(1, 0, 4))}
	for len(loci) < 80 {
		if l, ok := randomLocus(r); ok {
			loci = append(loci, l)
		}
	}
	for _, l := range loci {
		branches := l.Branches(0, radius)
		points := slices.Concat(branches...)
		if len(branches) != max(l.Num.Degree(), l.Den.Degree()) || len(branches[0]) > 3000 {
			t.Fatalf("%v / %v: %d branches of %d points", l.Num, l.Den, len(branches), len(branches[0]))
		}
		for _, m := range l.meetings() {
			if !slices.Contains(points, m.Value) {
				t.Errorf("%v / %v: no branch reaches %v", l.Num, l.Den, m.Value)
			}
		}
		for _, branch := range branches {
			for i, s := range branch[:len(branch)-1] {
				if cmplx.Abs(s) > radius {
					continue
				}
				if step := cmplx.Abs(branch[i+1] - s); step > 0.03*radius {
					t.Fatalf("%v / %v: a jump of %v at %v", l.Num, l.Den, step, s)
				}
				ends := slices.Concat(l.Poles, l.Zeros)
				atEnd := slices.ContainsFunc(ends, func(e poly.Root) bool { return cmplx.Abs(e.Value-s) < 1e-3 })
				if miss := cmplx.Phase(l.GainAt(s)); !atEnd && math.Abs(miss) > 1e-3 {
					t.Fatalf("%v / %v: %v is off the locus by %v rad", l.Num, l.Den, s, miss)
				}
			}
		}
	}
}

func BenchmarkRules(b *testing.B) {
	for b.Loop() {
		l := build(b, ints(1, 8), ints(1, 8, 23).Mul(ints(1, 5, 6)))
		l.RealAxis()
		l.Departures()
		l.Circle()
	}
}

func BenchmarkBranches(b *testing.B) {
	l := build(b, ints(1, 8), ints(1, 8, 23).Mul(ints(1, 5, 6)))
	for b.Loop() {
		l.Branches(-4, 8)
	}
}
