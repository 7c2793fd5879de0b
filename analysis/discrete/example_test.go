package discrete_test

import (
	"fmt"
	"math/big"

	"github.com/polemark/polemark/analysis/discrete"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// The plant K/(s(s+1)) behind a zero-order hold, sampled once a second.
func Example() {
	pulse, err := discrete.Sample(lti.New(poly.Ints(1), poly.Ints(1, 1, 0)), big.NewRat(1, 1), discrete.ZeroOrder)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.4f / %.4f\n", pulse.Num.Floats(), pulse.Den.Floats())
	fmt.Println("K = 1:", discrete.CountRoots(pulse.Den.Add(pulse.Num)).Stability())
	stable := discrete.StableGains(pulse.Den.In("z").Add(poly.Symbol("K").Mul(pulse.Num.In("z"))))
	fmt.Printf("%g < K < %.4f\n", stable[0].Low.Float(), stable[0].High.Float())
	// Output:
	// [0.3679 0.2642] / [1.0000 -1.3679 0.3679]
	// K = 1: stable
	// 0 < K < 2.3922
}
