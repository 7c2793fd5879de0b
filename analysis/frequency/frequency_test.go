package frequency

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

var inf = math.Inf(1)

type coeffs = []int64

func ratio(num, den coeffs) lti.TransferFunction {
	return lti.New(poly.Ints(num...), poly.Ints(den...))
}

func delayed(g lti.TransferFunction, num, den int64) lti.TransferFunction {
	g.Delay = big.NewRat(num, den)
	return g
}

func near(got, want float64) bool {
	return got == want || !math.IsInf(want, 0) && math.Abs(got-want) <= 1e-6*max(math.Abs(want), 1e-3)
}

// randomLoop multiplies small factors, so that repeated, cancelled, mirrored and axis roots are all common.
func randomLoop(r *rand.Rand) lti.TransferFunction {
	product := func(factors int) poly.Poly {
		p := poly.Ints(1)
		for range factors {
			if r.IntN(3) == 0 {
				p = p.Mul(poly.Ints(1, r.Int64N(4)-1, 1+r.Int64N(4)))
			} else {
				p = p.Mul(poly.Ints(1, r.Int64N(6)-1))
			}
		}
		return p
	}
	gain := []int64{1, 1, 2, 5, 12, 40, -1, -3}[r.IntN(8)]
	return lti.New(product(r.IntN(3)), product(1+r.IntN(4))).Scale(big.NewRat(gain, 1+r.Int64N(2)))
}

// The expected values are closed forms worked out by hand.
func TestMargins(t *testing.T) {
	none := Crossover{0, inf}
	for name, c := range map[string]struct {
		loop        lti.TransferFunction
		gain, phase Crossover
	}{
		"third order":            {ratio(coeffs{6}, coeffs{1, 3, 2, 0}), Crossover{math.Sqrt2, 0}, Crossover{math.Sqrt2, 0}},
		"first order":            {ratio(coeffs{2}, coeffs{1, 1}), Crossover{math.Sqrt(3), 120}, none},
		"gain of 1 only at 0":    {ratio(coeffs{1}, coeffs{1, 1}), none, none},
		"negative at 0":          {ratio(coeffs{2}, coeffs{1, -1}), Crossover{math.Sqrt(3), 60}, Crossover{0, -decibels(2)}},
		"double integrator":      {ratio(coeffs{4}, coeffs{1, 0, 0}), Crossover{2, 0}, Crossover{2, 0}},
		"gain touches 1":         {ratio(coeffs{2, 0}, coeffs{1, 2, 1}), Crossover{1, 180}, none},
		"all-pass":               {ratio(coeffs{1, -2, 4}, coeffs{1, 2, 4}), Crossover{2, 0}, Crossover{2, 0}},
		"cancelled axis pair":    {ratio(coeffs{2, 0, 2}, coeffs{1, 1, 1, 1}), Crossover{math.Sqrt(3), 120}, none},
		"zero on the axis":       {ratio(coeffs{1, 0, 1}, coeffs{2, 2, 2}), none, none},
		"integrator and a delay": {delayed(ratio(coeffs{1}, coeffs{1, 0}), 1, 1), Crossover{1, 90 - degreesPerRadian}, Crossover{math.Pi / 2, decibels(math.Pi / 2)}},
		"delay alone":            {delayed(ratio(coeffs{1}, coeffs{2}), 2, 1), none, Crossover{math.Pi / 2, decibels(2)}},
		// The crossovers are π/2 + 2πn, and n = 15915 is the nearest to 100000.
		"many turns": {delayed(ratio(coeffs{100000}, coeffs{1, 0}), 1, 1), Crossover{1e5, Wrap(90 - 1e5*degreesPerRadian)},
			Crossover{31830.5 * math.Pi, decibels(31830.5 * math.Pi / 1e5)}},
	} {
		crossovers, err := PhaseCrossovers(c.loop)
		phase, _ := Nearest(crossovers)
		gain, _ := Nearest(GainCrossovers(c.loop))
		if err != nil || !near(gain.Frequency, c.gain.Frequency) || !near(gain.Margin, c.gain.Margin) ||
			!near(phase.Frequency, c.phase.Frequency) || !near(phase.Margin, c.phase.Margin) {
			t.Errorf("%s: got %v and %v (%v), want %v and %v", name, gain, phase, err, c.gain, c.phase)
		}
	}
}

func TestNyquistCountsTheClosedLoopPoles(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		loop := randomLoop(r)
		if loop.Characteristic().IsZero() {
			continue
		}
		d, err := Nyquist(loop)
		if want := lti.CountRoots(loop.Characteristic()).Right; err != nil || d.Z != want {
			t.Fatalf("(%v)/(%v): Z = %d (%v), want %d\n%+v", loop.Num, loop.Den, d.Z, err, want, d)
		}
	}
}

// rightPoles counts the roots of Den + Num·e^(-Ts) right of a line just right of the axis, by following its angle.
func rightPoles(loop lti.TransferFunction) int {
	num, den, delay := loop.Num.Floats(), loop.Den.Floats(), complex(poly.Float(loop.Delay), 0)
	at := func(w float64) complex128 {
		s := complex(1e-7, w)
		return den.At(s) + num.At(s)*cmplx.Exp(-delay*s)
	}
	angle := 0.0
	for w, step := 0.0, 1e-8; w < 400; {
		if turn := cmplx.Phase(at(w+step) / at(w)); math.Abs(turn) > 0.2 {
			step /= 4
		} else {
			angle, w, step = angle+turn, w+step, min(2*step, 0.01+w/100, 0.3)
		}
	}
	return int(math.Round(float64(loop.Den.Degree())/2 - angle/math.Pi))
}

func TestDelayedNyquistAgreesWithTheArgumentPrinciple(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 250 {
		loop := delayed(randomLoop(r), 1+r.Int64N(8), 4)
		if loop.Num.Degree() >= loop.Den.Degree() || loop.Num.GCD(loop.Den).Degree() > 0 {
			continue
		}
		d, err := Nyquist(loop)
		if want := rightPoles(loop); err != ErrUndecided && (err != nil || d.Z != want) {
			t.Fatalf("(%v)/(%v), delay %v: Z = %d (%v), want %d", loop.Num, loop.Den, loop.Delay, d.Z, err, want)
		}
	}
}

func TestStableGainsAgreeWithThePoles(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for i := range 400 {
		loop := randomLoop(r)
		if i%4 == 0 {
			loop = delayed(loop, 1, 1+r.Int64N(8))
		}
		intervals, err := StableGains(loop, false)
		if err != nil {
			t.Fatal(err)
		}
		trials := []float64{0.0013, 0.37, 77.7, -0.0013, -0.37, -77.7}
		for _, in := range intervals {
			trials = append(trials, in.Low*0.999, in.Low*1.001, in.High*0.999, in.High*1.001)
		}
		for _, k := range trials {
			if k == 0 || math.IsInf(k, 0) {
				continue
			}
			inside := false
			for _, in := range intervals {
				inside = inside || in.Low < k && k < in.High
			}
			verdict, err := Stability(loop.Scale(new(big.Rat).SetFloat64(float64(float32(k)))))
			if err != nil || inside != (verdict == lti.Stable) {
				t.Fatalf("(%v)/(%v), delay %v: %s at K = %g (%v), but the intervals are %v", loop.Num, loop.Den, loop.Delay, verdict, k, err, intervals)
			}
		}
	}
}

func TestGainMarginIsTheDistanceToACriticalGain(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 500 {
		loop := randomLoop(r).Minreal()
		crossovers, _ := PhaseCrossovers(loop)
		for _, c := range crossovers {
			k, s := complex(math.Pow(10, c.Margin/20), 0), complex(0, c.Frequency)
			if den := loop.Den.Floats().At(s); cmplx.Abs(den+k*loop.Num.Floats().At(s)) > 1e-8*cmplx.Abs(den) {
				t.Fatalf("(%v)/(%v): no closed-loop pole on the axis at %v", loop.Num, loop.Den, c)
			}
		}
	}
}

func TestBodeMatchesTheTransferFunction(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 200 {
		loop := delayed(randomLoop(r), r.Int64N(2), 100)
		b, exact := NewBode(loop), loop.Evaluator()
		smooth := lti.CountRoots(loop.Num.Mul(loop.Den)).Axis <= 1
		last := b.startPhase()
		for _, w := range b.Sweep(0.01, 100, 100) {
			dB, phase := b.At(w)
			if got := cmplx.Rect(math.Pow(10, dB/20), phase/degreesPerRadian); cmplx.Abs(got/exact(complex(0, w))-1) > 1e-3 || smooth && math.Abs(phase-last) > 90 {
				t.Fatalf("(%v)/(%v) at %g: %g dB, %g° after %g°", loop.Num, loop.Den, w, dB, phase, last)
			}
			last = phase
		}
	}
}

func TestSecondOrderBandwidthAndPeak(t *testing.T) {
	g := ratio(coeffs{25}, coeffs{1, 3, 0}) // ωn = 5, ζ = 0.3
	const zeta = 0.3
	for _, g := range []lti.TransferFunction{g, delayed(g, 1, 1e10)} {
		bandwidth, err := Bandwidth(g, lti.Unity())
		if u := 1 - 2*zeta*zeta; err != nil || !near(bandwidth, 5*math.Sqrt(u+math.Sqrt(u*u+1))) {
			t.Errorf("delay %v: bandwidth %g (%v)", g.Delay, bandwidth, err)
		}
		peak, err := Resonance(g, lti.Unity())
		if err != nil || !near(peak.Frequency, 5*math.Sqrt(1-2*zeta*zeta)) || !near(peak.Decibels, -decibels(2*zeta*math.Sqrt(1-zeta*zeta))) {
			t.Errorf("delay %v: peak %v (%v)", g.Delay, peak, err)
		}
	}
}

// The loop gain is 0.00003, so the closed loop is the plant, with a ripple of that size and 4000 turns.
func TestBandwidthFarAboveADelay(t *testing.T) {
	w, err := Bandwidth(delayed(ratio(coeffs{3}, coeffs{10, 100000}), 5, 2), lti.Unity())
	if err != nil || math.Abs(w-10000) > 3 {
		t.Errorf("got %g (%v)", w, err)
	}
}

func TestClosedLoopsWithoutBandwidthOrPeak(t *testing.T) {
	if w, err := Bandwidth(ratio(coeffs{2, 1}, coeffs{1, 1}), lti.Unity()); err != nil || w != inf {
		t.Errorf("a gain that rises has bandwidth %g (%v)", w, err)
	}
	if _, err := Bandwidth(ratio(coeffs{1, 0}, coeffs{1, 1}), lti.Unity()); err != ErrNoDCGain {
		t.Errorf("a zero at the origin gives %v", err)
	}
	for _, g := range []lti.TransferFunction{ratio(coeffs{1}, coeffs{1, 2, 0}), delayed(ratio(coeffs{1}, coeffs{1, 0}), 1, 10)} {
		if peak, err := Resonance(g, lti.Unity()); err != nil || peak.Resonant() {
			t.Errorf("a well-damped loop has the peak %v (%v)", peak, err)
		}
	}
}

func BenchmarkMargins(b *testing.B) {
	loop := ratio(coeffs{104_200, 417_000}, coeffs{310, 10_620, 20_000, 0})
	for b.Loop() {
		GainCrossovers(loop)
		if _, err := PhaseCrossovers(loop); err != nil {
			b.Fatal(err)
		}
	}
}
