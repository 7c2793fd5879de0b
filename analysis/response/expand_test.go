package response

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/polemark/polemark/analysis/poly"
)

func TestExpansionEqualsTheFunction(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		g := randomStable(r)
		extra := []poly.Poly{poly.Ints(1), poly.Ints(1, 0, 0), poly.Ints(1, 0, 2).Pow(3), poly.Ints(1, 1, -1).Pow(2)}
		f := g.Num.Mul(extra[r.IntN(2)]).Over(g.Den.Mul(extra[r.IntN(4)]))
		e, err := Expand(f)
		if err != nil {
			t.Fatal(err)
		}
		s := complex(r.Float64(), 1+r.Float64())
		want := f.Num().Floats().At(s) / f.Den().Floats().At(s)
		byFactor, byPole, size := e.Direct.Floats().At(s), e.Direct.Floats().At(s), cmplx.Abs(want)
		exactSum, exact := e.Direct.Ratio(), true
		for _, group := range e.Groups {
			exact = exact && group.Exact
			for k, n := range group.Numerators {
				power := complex(float64(k+1), 0)
				byFactor += n.Floats().At(s) / cmplx.Pow(group.Factor.Floats().At(s), power)
				if exact {
					exactSum = exactSum.Add(n.Over(group.Factor.Pow(k + 1)))
				}
				for _, pole := range group.Poles {
					term := pole.Residues[k].Complex() / cmplx.Pow(s-pole.At.Complex(), power)
					byPole, size = byPole+term, size+cmplx.Abs(term)
				}
			}
		}
		if cmplx.Abs(byFactor-want) > 1e-10*size || cmplx.Abs(byPole-want) > 1e-10*size || exact && !exactSum.Equal(f) {
			t.Errorf("(%v)/(%v) at %v is %v; by factors %v, by poles %v", f.Num(), f.Den(), s, want, byFactor, byPole)
		}

		at := 3 * r.Float64()
		var byModes complex128
		size = 0
		for _, m := range e.Modes() {
			term := m.Coefficient * complex(math.Pow(at, float64(m.Power)), 0) * cmplx.Exp(m.Pole*complex(at, 0))
			byModes, size = byModes+term, size+cmplx.Abs(term)
		}
		if got := Inverse(f).At(at); cmplx.Abs(byModes-complex(got, 0)) > 1e-10*size {
			t.Errorf("(%v)/(%v) at t = %g: signal %g, modes %g", f.Num(), f.Den(), at, got, byModes)
		}
	}
}

func TestSignalOfManyClosePoles(t *testing.T) {
	// 1/Π(s + 1 + k/100) for k = 0..n inverts to e^-t·(100(1 - e^(-t/100)))^n/n!. Its residues reach 10^26.
	const n = 20
	den := poly.Ints(1)
	for k := range n + 1 {
		den = den.Mul(p("1", fmt.Sprintf("%d/100", 100+k)))
	}
	signal := Inverse(poly.Ints(1).Over(den))
	for _, at := range []float64{0.1, 5, 20, 150, 250, 500} {
		want := math.Exp(-at) * math.Pow(-100*math.Expm1(-at/100), n) / math.Gamma(n+1)
		near(t, fmt.Sprint("value at ", at), signal.At(at), want, 1e-9)
	}
}

func TestPolesThatFloatsCannotTellApartAreRefused(t *testing.T) {
	if _, err := Expand(poly.Ints(1).Over(p("1", "0", "-2").Pow(2).Sub(p("1e-60", "0")).Mul(p("1", "0", "0", "2")))); err == nil {
		t.Error("no error")
	}
}

func BenchmarkExpand(b *testing.B) {
	f := poly.Ints(1, 3).Over(times(poly.Ints(1, 0), poly.Ints(1, 2).Pow(2), poly.Ints(1, 2, 5)))
	for b.Loop() {
		if _, err := Expand(f); err != nil {
			b.Fatal(err)
		}
	}
}
