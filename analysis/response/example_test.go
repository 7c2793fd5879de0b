package response_test

import (
	"fmt"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
)

func ExampleExpand() {
	// 2/(s(s+1)(s+2)^2)
	expansion, _ := response.Expand(poly.Ints(2).Over(poly.Ints(1, 5, 8, 4, 0)))
	for _, g := range expansion.Groups {
		for k, n := range g.Numerators {
			fmt.Printf("%s over (%v)^%d\n", n.Coeff(0).RatString(), g.Factor, k+1)
		}
	}
	// Output:
	// 1/2 over (s)^1
	// -2 over (s + 1)^1
	// 3/2 over (s + 2)^1
	// 1 over (s + 2)^2
}

func ExampleStepInfo() {
	info, _ := response.StepInfo(lti.New(poly.Ints(25), poly.Ints(1, 6, 25)), response.Conventions{})
	fmt.Printf("overshoot %.2f%% at %.4f s, settled after %.4f s\n", info.OvershootPercent, info.PeakTime, info.SettlingTime)
	// Output: overshoot 9.48% at 0.7854 s, settled after 1.1886 s
}
