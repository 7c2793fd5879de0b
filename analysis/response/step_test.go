package response

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// p returns the polynomial with these decimal coefficients.
func p(coeffs ...string) poly.Poly {
	rats := make([]*big.Rat, len(coeffs))
	for i, c := range coeffs {
		rats[i], _ = new(big.Rat).SetString(c)
	}
	return poly.New(rats...)
}

func times(factors ...poly.Poly) poly.Poly {
	all := poly.Ints(1)
	for _, f := range factors {
		all = all.Mul(f)
	}
	return all
}

// unitGain returns the system with these denominator factors, no zeros and a DC gain of 1.
func unitGain(factors ...poly.Poly) lti.TransferFunction {
	den := times(factors...)
	return lti.New(poly.New(den.Coeff(0)), den)
}

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func measure(t *testing.T, g lti.TransferFunction, c Conventions) Info {
	t.Helper()
	info, err := StepInfo(g, c)
	if err != nil {
		t.Fatalf("(%v)/(%v): %v", g.Num, g.Den, err)
	}
	return info
}

func TestSecondOrderFormulas(t *testing.T) {
	for _, twoZeta := range []string{"1e-9", "1e-5", "0.02", "0.6", "1", "1.9", "1.99", "1.999"} {
		den := p("1", twoZeta, "1")
		zeta := poly.Float(den.Coeff(1)) / 2
		wd := math.Sqrt(1 - zeta*zeta)
		info := measure(t, unitGain(den), Conventions{})
		near(t, twoZeta+" rise", info.RiseTime, (math.Pi-math.Acos(zeta))/wd, 1e-9)
		near(t, twoZeta+" peak", info.PeakTime, math.Pi/wd, 1e-9)
		near(t, twoZeta+" overshoot", info.OvershootPercent, 100*math.Exp(-math.Pi*zeta/wd), 1e-9)
		if envelope := math.Log(50/wd) / zeta; info.SettlingTime > envelope || info.SettlingTime < envelope-math.Pi/wd {
			t.Errorf("%s: settles at %g, not in the half period before the envelope does at %g", twoZeta, info.SettlingTime, envelope)
		}
		ise, _ := ISE(unitGain(den))
		near(t, twoZeta+" ISE", poly.Float(ise), zeta+1/(4*zeta), 1e-12)
	}
}

func TestFirstOrderWithDelayAndNegativeGain(t *testing.T) {
	g := lti.TransferFunction{Num: poly.Ints(-3), Den: poly.Ints(2, 1), Delay: big.NewRat(5, 1)}
	info := measure(t, g, Conventions{Band: 0.05})
	near(t, "final", info.Final, -3, 0)
	near(t, "delay", info.DelayTime, 5+2*math.Ln2, 1e-10)
	near(t, "rise", info.RiseTime, 2*math.Log(9), 1e-10)
	near(t, "settling", info.SettlingTime, 5+2*math.Log(20), 1e-10)
	if ise, _ := ISE(g); info.Peaks || ise.Cmp(big.NewRat(9*5+9, 1)) != 0 {
		t.Errorf("peaks %v, ISE %v; want false, 54", info.Peaks, ise)
	}
	if measure(t, g, Conventions{Rise: Rise{0, 1}}).Rises {
		t.Error("a first-order response reached its final value")
	}
}

func TestNearlyRepeatedPolesBehaveAsRepeatedOnes(t *testing.T) {
	want := measure(t, unitGain(p("1", "1").Pow(4)), Conventions{})
	near(t, "median of the gamma distribution of shape 4", want.DelayTime, 3.672060748850896, 1e-10)
	for _, g := range []lti.TransferFunction{
		unitGain(p("1", "1"), p("1", "1.000000001"), p("1", "1.000000002"), p("1", "0.999999997")),
		unitGain(p("1", "1").Pow(4).Add(p("1e-24"))),
	} {
		got := measure(t, g, Conventions{})
		near(t, "rise", got.RiseTime, want.RiseTime, 1e-8)
		near(t, "settling", got.SettlingTime, want.SettlingTime, 1e-8)
	}
}

func TestPolesDecadesApart(t *testing.T) {
	info := measure(t, unitGain(p("1", "1e-4"), p("1", "1e5"), p("1", "0.01", "1e6")), Conventions{})
	near(t, "rise", info.RiseTime, 1e4*math.Log(9), 1e-7)
	near(t, "settling", info.SettlingTime, 1e4*math.Log(50), 1e-7)
}

func TestEdgesOfTheDefinitions(t *testing.T) {
	// c = 1 + 2e^-t starts at its peak.
	jump := measure(t, lti.New(poly.Ints(3, 1), poly.Ints(1, 1)), Conventions{})
	if !jump.Peaks || jump.PeakTime != 0 || jump.RiseTime != 0 || jump.DelayTime != 0 {
		t.Errorf("jump: %+v", jump)
	}
	near(t, "jump overshoot", jump.OvershootPercent, 200, 1e-12)

	// c = 1 + 2e^-t - 3e^-2t passes 1 at ln 1.5 and has its peak of 4/3 at ln 3, with real poles only.
	lead := lti.New(poly.Ints(4, 2), poly.Ints(1, 3, 2))
	touch := measure(t, lead, Conventions{Band: 1.0 / 3})
	near(t, "rise", touch.RiseTime, math.Log(1.5), 1e-10)
	near(t, "peak", touch.PeakTime, math.Log(3), 1e-10)
	near(t, "settling in a band that the peak touches", touch.SettlingTime, -math.Log((1+math.Sqrt2)/3), 1e-10)
	near(t, "settling in a band that it just leaves", measure(t, lead, Conventions{Band: 1.0/3 - 1e-10}).SettlingTime, math.Log(3), 1e-4)

	// c = 1 - e^-t(1 + cos t)/2 touches 1 at π and never passes it.
	graze := measure(t, lti.New(poly.Ints(2, 5, 4), times(poly.Ints(2, 2), poly.Ints(1, 2, 2))), Conventions{})
	near(t, "graze", graze.RiseTime, math.Pi, 1e-5)
	if graze.Peaks {
		t.Errorf("graze: %+v", graze)
	}

	if gain := measure(t, lti.Gain(big.NewRat(2, 1)), Conventions{}); gain.SettlingTime != 0 || gain.RiseTime != 0 || gain.Peaks {
		t.Errorf("plain gain: %+v", gain)
	}
	if rise := measure(t, unitGain(poly.Ints(1, 4, 4)), Conventions{}).Rise; rise != (Rise{0.05, 0.95}) {
		t.Errorf("critically damped: rise is %v", rise)
	}
}

func TestSystemsWithoutFigures(t *testing.T) {
	for _, c := range []struct {
		g    lti.TransferFunction
		want error
	}{
		{unitGain(poly.Ints(1, 0, 9)), ErrUnstable},
		{lti.New(poly.Ints(1, -1), poly.Ints(1, 0, -1)), ErrUnstable},
		{lti.New(poly.Ints(1, 1, 1), poly.Ints(1, 1)), ErrImproper},
		{lti.New(poly.Ints(1, 0), poly.Ints(1, 1)), ErrZeroFinal},
		{unitGain(p("1", "1e-14", "1")), ErrUnresolved},
		{unitGain(p("1", "1e-400")), ErrUnresolved},
		// Two harmonics that never peak together, ringing for a billion periods.
		{unitGain(p("1", "1e-9", "1"), p("1", "1e-9", "9")), ErrUnresolved},
	} {
		if _, err := StepInfo(c.g, Conventions{}); !errors.Is(err, c.want) {
			t.Errorf("(%v)/(%v): error %v, want %v", c.g.Num, c.g.Den, err, c.want)
		}
	}
}

// simulate integrates the controllable canonical form of g under a unit step, by Runge-Kutta.
func simulate(g lti.TransferFunction, dt float64, steps int) []float64 {
	direct, rest := g.Num.DivMod(g.Den)
	n := g.Den.Degree()
	a, b := make([]float64, n), make([]float64, n)
	for i := range n {
		lead := poly.Float(g.Den.Lead())
		a[i], b[i] = poly.Float(g.Den.Coeff(i))/lead, poly.Float(rest.Coeff(i))/lead
	}
	jump := poly.Float(direct.Coeff(0))
	x, probe, out := make([]float64, n), make([]float64, n), make([]float64, steps)
	for k := range out {
		out[k] = jump
		for i := range x {
			out[k] += b[i] * x[i]
		}
		copy(probe, x)
		for _, h := range []float64{dt / 4, dt / 3, dt / 2, dt} {
			top := 1.0
			for i := range x {
				top -= a[i] * probe[i]
			}
			for i := range n - 1 {
				probe[i] = x[i] + h*probe[i+1]
			}
			probe[n-1] = x[n-1] + h*top
		}
		copy(x, probe)
	}
	return out
}

// randomStable returns a proper system with repeated, complex and irrational poles and zeros on either side.
func randomStable(r *rand.Rand) lti.TransferFunction {
	den := poly.Ints(1)
	for range 1 + r.IntN(3) {
		f := []poly.Poly{
			poly.Ints(2, 1+r.Int64N(12)),
			poly.Ints(2, 1+r.Int64N(8), 4+r.Int64N(40)),
			poly.Ints(1, 4+r.Int64N(3), 7+r.Int64N(5), 3+r.Int64N(9)),
		}[r.IntN(3)]
		den = den.Mul(f.Pow(1 + r.IntN(5)/4))
	}
	num := poly.Ints(2*r.Int64N(6) - 5)
	for range r.IntN(min(den.Degree(), 3) + 1) {
		num = num.Mul(poly.Ints(2, 2*r.Int64N(9)-5))
	}
	return lti.New(num, den)
}

func TestFiguresAgreeWithSimulation(t *testing.T) {
	const dt, steps = 0.004, 25000
	r := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		g := randomStable(r)
		info := measure(t, g, Conventions{Rise: Rise{0.1, 0.9}})
		c := simulate(g, dt, steps)
		first := map[float64]float64{}
		var peak, peakTime, settling, ise float64
		for k, y := range c {
			at, share := float64(k)*dt, y/info.Final
			for _, level := range []float64{0.1, 0.5, 0.9} {
				if share >= level-1e-12 && len(first) < 3 {
					if _, seen := first[level]; !seen {
						first[level] = at
					}
				}
			}
			if share-1 > peak {
				peak, peakTime = share-1, at
			}
			if math.Abs(share-1) > 0.02 {
				settling = at
			}
			ise += (y - info.Final) * (y - info.Final) * dt * min(1, float64(k)+0.5)
		}
		name := g.Num.String() + " over " + g.Den.String()
		times := [][2]float64{{info.RiseStart, first[0.1]}, {info.DelayTime, first[0.5]}, {info.RiseEnd, first[0.9]}, {info.SettlingTime, settling}}
		if peak > 1e-6 {
			times = append(times, [2]float64{info.PeakTime, peakTime})
		}
		for i, pair := range times {
			if math.Abs(pair[0]-pair[1]) > 1.01*dt {
				t.Errorf("%s: time %d is %g, simulated %g", name, i, pair[0], pair[1])
			}
		}
		if math.Abs(info.OvershootPercent/100-peak) > 2e-4*(1+peak) {
			t.Errorf("%s: overshoot %g%%, simulated %g", name, info.OvershootPercent, peak)
		}
		if exact, _ := ISE(g); ise > 1e-20 {
			near(t, name+" ISE", poly.Float(exact), ise, 2e-3)
		}
	}
}

func BenchmarkStepInfo(b *testing.B) {
	// A lag-lead design for 1/(s(s+1)(s+2)).
	loop := lti.New(times(p("20", "14"), p("1", "0.15")), times(p("1", "7"), p("1", "0.015"), poly.Ints(1, 3, 2, 0)))
	closed, _ := lti.Feedback(loop, lti.Unity())
	for b.Loop() {
		if _, err := StepInfo(closed, Conventions{}); err != nil {
			b.Fatal(err)
		}
	}
}
