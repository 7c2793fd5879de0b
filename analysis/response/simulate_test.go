package response

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

func delayed(g lti.TransferFunction, milliseconds int64) lti.TransferFunction {
	g.Delay = big.NewRat(milliseconds, 1000)
	return g
}

// Round k/s with a delay of 1 s, the loop's output is the sum of -(-k(t-n))^n/n! over 1 ≤ n < t,
// and the square of its error integrates to cos k/(2k(1 - sin k)).
func TestSimulateAnIntegrator(t *testing.T) {
	for _, k := range []string{"0.2", "0.5", "1", "1.5"} {
		plant, gain := lti.New(p(k), poly.Ints(1, 0)), p(k).Floats()[0]
		ahead, err := Simulate(delayed(plant, 1000), lti.Unity(), Conventions{})
		behind, errBehind := Simulate(plant, delayed(lti.Unity(), 1000), Conventions{})
		if err != nil || errBehind != nil {
			t.Fatal(err, errBehind)
		}
		for _, at := range []float64{1.3, 2.7, 4.1, 9.9} {
			want := 0.0
			for n := 1.0; n < at; n++ {
				want -= math.Pow(-gain*(at-n), n) / math.Gamma(n+1)
			}
			near(t, "the response", ahead.At(at), want, 1e-5)
			near(t, "the response with the delay in H", behind.At(at-1), want, 1e-5)
		}
		near(t, "ISE", ahead.ISE, math.Cos(gain)/(2*gain*(1-math.Sin(gain))), 1e-4)
		near(t, "the error on settling", math.Abs(ahead.At(ahead.SettlingTime)-1), 0.02, 1e-6)
		if overshoots := gain > 1/math.E; ahead.Peaks != overshoots {
			t.Errorf("k = %s: peaks is %t", k, ahead.Peaks)
		}
	}
}

// The loop is all but 1/(200s + 1), though its fast pole asks for steps of about 2 ms.
func TestSimulateASlowStiffLoop(t *testing.T) {
	s, err := Simulate(delayed(lti.New(p("0.5"), p("1", "100", "0")), 500), lti.Unity(), Conventions{})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "the rise time", s.RiseTime, 200*math.Log(9), 0.005)
}

func TestSimulateRefuses(t *testing.T) {
	for want, g := range map[error]lti.TransferFunction{
		ErrJumps: lti.New(p("0.5", "1"), p("1", "3")), ErrZeroFinal: lti.New(p("1", "0"), p("1", "3", "2")), ErrTooSlow: lti.New(p("1e-9"), p("1", "0")),
	} {
		if _, err := Simulate(delayed(g, 1000), lti.Unity(), Conventions{}); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
