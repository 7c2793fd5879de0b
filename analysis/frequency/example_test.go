package frequency_test

import (
	"fmt"
	"math/big"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

func ExampleGainCrossovers() {
	loop := lti.New(poly.Ints(2), poly.Ints(1, 3, 2, 0)) // 2/(s(s+1)(s+2))
	crossover, _ := frequency.Nearest(frequency.GainCrossovers(loop))
	fmt.Printf("phase margin %.1f° at %.3f rad/s\n", crossover.Margin, crossover.Frequency)
	// Output: phase margin 32.6° at 0.749 rad/s
}

func ExampleNyquist() {
	d, _ := frequency.Nyquist(lti.New(poly.Ints(2, 6), poly.Ints(1, -1, 0))) // 2(s+3)/(s(s-1))
	fmt.Println(d.P, d.N, d.Z, d.Stability)
	// Output: 1 -1 0 stable
}

func ExampleStableGains() {
	loop := lti.New(poly.Ints(1), poly.Ints(1, 0))
	loop.Delay = big.NewRat(1, 1) // e^(-s)/s
	stable, _ := frequency.StableGains(loop, true)
	fmt.Printf("%g < K < %.4f\n", stable[0].Low, stable[0].High)
	// Output: 0 < K < 1.5708
}
