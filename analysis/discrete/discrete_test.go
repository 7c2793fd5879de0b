package discrete

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

var ints, rat = poly.Ints, big.NewRat

func sample(t testing.TB, g lti.TransferFunction, period *big.Rat, hold Hold) Pulse {
	t.Helper()
	pulse, err := Sample(g, period, hold)
	if err != nil {
		t.Fatal(err)
	}
	return pulse
}

func withGain(p Pulse) poly.Multi { return p.Den.In("z").Add(poly.Symbol("K").Mul(p.Num.In("z"))) }

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

func TestSampleAgreesWithTheTableOfTransforms(t *testing.T) {
	a, sin, cos := math.Exp(-0.5), math.Sin(1), math.Cos(1) // for T = 1/2
	delayed := lti.New(ints(1), ints(1, 1))
	delayed.Delay = rat(1, 1)
	for _, c := range []struct {
		name     string
		g        lti.TransferFunction
		hold     Hold
		num, den []float64
	}{
		{"a lag", lti.New(ints(1), ints(1, 1)), NoHold, []float64{1, 0}, []float64{1, -a}},
		{"a double pole", lti.New(ints(1), ints(1, 2, 1)), NoHold, []float64{a / 2, 0}, []float64{1, -2 * a, a * a}},
		{"a damped sine", lti.New(ints(2), ints(1, 2, 5)), NoHold, []float64{a * sin, 0}, []float64{1, -2 * a * cos, a * a}},
		{"t·sin 2t", lti.New(ints(4, 0), ints(1, 0, 4).Pow(2)), NoHold, []float64{sin / 2, 0, -sin / 2, 0}, []float64{1, -4 * cos, 2 + 4*cos*cos, -4 * cos, 1}},
		{"a held double integrator", lti.New(ints(1), ints(1, 0, 0)), ZeroOrder, []float64{0.125, 0.125}, []float64{1, -2, 1}},
		{"a held lag with a delay", delayed, ZeroOrder, []float64{1 - a}, []float64{1, -a, 0, 0}},
		{"a zero at the origin", lti.New(ints(1, 0), ints(1, 1)), ZeroOrder, []float64{1, -1}, []float64{1, -a}},
		{"a gain", lti.New(ints(3), ints(1)), ZeroOrder, []float64{3}, []float64{1}},
		{"a very fast pole", lti.New(ints(1e6), ints(1, 1e6)), ZeroOrder, []float64{1}, []float64{1, 0}},
	} {
		got := sample(t, c.g, rat(1, 2), c.hold)
		if !slices.EqualFunc(got.Num.Floats(), c.num, near) || !slices.EqualFunc(got.Den.Floats(), c.den, near) {
			t.Errorf("%s: got %v / %v, want %v / %v", c.name, got.Num.Floats(), got.Den.Floats(), c.num, c.den)
		}
	}
}

func TestSampleKeepsBoundaryCasesExact(t *testing.T) {
	for _, c := range []struct {
		name     string
		num, den poly.Poly
		hold     Hold
		want     RootCount
	}{
		{"a loop gain of -1 at z = 1", ints(-6), ints(1, 5, 6), ZeroOrder, RootCount{Inside: 1, On: 1}},
		{"a hidden integrator", ints(1, 0), ints(1, 1, 0), ZeroOrder, RootCount{Inside: 1, On: 1}},
		{"a hidden oscillator", ints(1, 0, 2), ints(1, 0, 2).Mul(ints(1, 1)), ZeroOrder, RootCount{Inside: 1, On: 2}},
		{"a hidden repeated oscillator", ints(1, 0, 2).Pow(2), ints(1, 0, 2).Pow(2).Mul(ints(1, 1)), ZeroOrder, RootCount{Inside: 1, On: 4, RepeatedOn: true}},
		{"a hidden unstable mode", ints(1, -1), ints(1, 0, -1), ZeroOrder, RootCount{Inside: 1, Outside: 1}},
		{"an undamped loop stays undamped", ints(1), ints(1, 0, 1), NoHold, RootCount{On: 2}},
		{"two undamped modes", ints(1), ints(1, 0, 9, 0, 3), NoHold, RootCount{On: 4}},
		{"undamped, with integrators", ints(1), ints(1, 0, 9, 0, 0), NoHold, RootCount{On: 4}},
		{"KT = 2", ints(4), ints(1, 0), ZeroOrder, RootCount{On: 1}},
	} {
		p := sample(t, lti.New(c.num, c.den), rat(1, 2), c.hold)
		if got := CountRoots(p.Den.Add(p.Num)); got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.name, got, c.want)
		}
	}
}

func TestTinyPeriodsApproachTheContinuousLoop(t *testing.T) {
	// K/(s(s+1)(s+2)(s+3)) is stable for 0 < K < 10.
	stable := StableGains(withGain(sample(t, lti.New(ints(1), ints(1, 6, 11, 6, 0)), rat(1, 1e12), ZeroOrder)))
	if len(stable) != 1 || stable[0].Low.Sign() != 0 || !near(stable[0].High.Float(), 10) {
		t.Errorf("got %v", stable.Ends())
	}
}

func TestPolesThatLeaveOneAlongTheCircle(t *testing.T) {
	// The lead of (s+1)/(s+2) at low frequencies, half a second, is just the lag of the hold.
	// The next term decides, and leaves no stable gain.
	stable := StableGains(withGain(sample(t, lti.New(ints(1, 1), ints(1, 2, 0, 0)), rat(1, 1), ZeroOrder)))
	if len(stable) != 0 {
		t.Errorf("stable from %g to %g", stable[0].Low.Float(), stable[0].High.Float())
	}
	// With a shorter period the range starts at exactly 0.
	stable = StableGains(withGain(sample(t, lti.New(ints(1, 1), ints(1, 2, 0, 0)), rat(1, 2), ZeroOrder)))
	if len(stable) != 1 || stable[0].Low.Sign() != 0 {
		t.Errorf("got %d intervals", len(stable))
	}
}

func TestSampleRefusals(t *testing.T) {
	lag := lti.New(ints(1), ints(1, 1))
	for _, c := range []struct {
		g      lti.TransferFunction
		period *big.Rat
		hold   Hold
		want   error
	}{
		{lag, rat(0, 1), ZeroOrder, ErrPeriod},
		{lti.TransferFunction{Num: lag.Num, Den: lag.Den, Delay: rat(3, 2)}, rat(1, 1), ZeroOrder, ErrDelay},
		{lti.New(ints(1, 2), ints(1, 1)), rat(1, 1), NoHold, ErrImpulsive},
		{lti.New(ints(1, 2), ints(1)), rat(1, 1), ZeroOrder, ErrImpulsive},
		{lti.New(ints(1), ints(1, 1e6).Pow(2)), rat(1, 1), NoHold, ErrZero},
		{lti.New(ints(1), ints(1, -1000)), rat(1, 1), ZeroOrder, ErrPrecision},
	} {
		if _, err := Sample(c.g, c.period, c.hold); !errors.Is(err, c.want) {
			t.Errorf("%v / %v: got %v, want %v", c.g.Num, c.g.Den, err, c.want)
		}
	}
}

// passes applies Jury's conditions to a table of numbers.
func passes(j Jury) bool {
	size := func(m poly.Multi) *big.Rat { r, _ := m.Constant(); return r.Abs(r) }
	one, _ := j.AtOne.Constant()
	minusOne, _ := j.AtMinusOne.Constant()
	ok := one.Sign() > 0 && minusOne.Sign() > 0
	for i, row := range j.Rows {
		order := size(row[0]).Cmp(size(row[len(row)-1]))
		ok = ok && (i == 0 && order < 0 || i > 0 && order > 0)
	}
	return ok
}

func TestCountsAndJuryAgreeWithChosenRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 400 {
		p, want, onCircle := ints(1), RootCount{}, map[string]bool{}
		for range 1 + r.IntN(4) {
			quarters := 1 + r.Int64N(5) // the size of a real root, or the squared size of a pair
			f := ints(4, quarters*(2*r.Int64N(2)-1))
			if r.IntN(2) == 0 {
				f = ints(4, r.Int64N(7)-3, quarters)
			}
			switch p = p.Mul(f); {
			case quarters < 4:
				want.Inside += f.Degree()
			case quarters > 4:
				want.Outside += f.Degree()
			default:
				want.On += f.Degree()
				want.RepeatedOn, onCircle[f.String()] = want.RepeatedOn || onCircle[f.String()], true
			}
		}
		if got := CountRoots(p); got != want {
			t.Errorf("%v: got %+v, want %+v", p, got, want)
		}
		if got := passes(NewJury(p.In("z"))); got != (want.Inside == p.Degree()) {
			t.Errorf("%v: Jury's test gives %v for %+v", p, got, want)
		}
	}
}

func TestJuryRows(t *testing.T) {
	j := NewJury(ints(100, -120, 7, 30, -8).In("z"))
	if got, want := fmt.Sprint(j.Rows[1:], j.AtOne, j.AtMinusOne), "[[-9936 11760 -756 -2040] [94562496 -118389600 31502016]] 9 189"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if j = NewJury(ints(1, 2, 3, 4, 5, 1).In("z")); !j.Singular || len(j.Rows) != 2 {
		t.Errorf("equal ends: got %+v", j)
	}
}

func TestStableGainsAgreeWithTheCount(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 60 {
		var p poly.Multi
		n := 1 + r.IntN(4)
		for k := range n {
			p = p.Add(ints(r.Int64N(3)-1, r.Int64N(5)-2).In("K").Mul(poly.Symbol("z").Pow(k)))
		}
		p = p.Add(ints(r.Int64N(2), 20).In("K").Mul(poly.Symbol("z").Pow(n)))
		stable := StableGains(p)
		for k := int64(-19); k < 30; k++ {
			at, _ := p.Substitute("K", poly.Int(k)).Poly("z")
			if want := CountRoots(at).Inside == n; stable.Contains(poly.Exactly(rat(k, 1))) != want {
				t.Fatalf("%v at K = %d: stable is %v", p, k, want)
			}
		}
	}
	// The root of z + 1 - K² touches -1 at K = 0 and turns back.
	if stable := StableGains(ints(1, 1).In("z").Sub(poly.Symbol("K").Pow(2))); len(stable) != 2 {
		t.Errorf("got %d intervals, want 2", len(stable))
	}
}

func BenchmarkSampleAndRange(b *testing.B) {
	for _, delay := range []int64{0, 4, 8} {
		g := lti.TransferFunction{Num: ints(1), Den: ints(1, 3, 2, 0), Delay: rat(delay, 5)}
		b.Run(fmt.Sprint("delay", delay), func(b *testing.B) {
			for b.Loop() {
				StableGains(withGain(sample(b, g, rat(1, 5), ZeroOrder)))
			}
		})
	}
}
