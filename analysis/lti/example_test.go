package lti_test

import (
	"fmt"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

func ExampleFeedback() {
	// 6/(s(s+1)(s+2)) with unity feedback.
	closed, err := lti.Feedback(lti.New(poly.Ints(6), poly.Ints(1, 3, 2, 0)), lti.Unity())
	if err != nil {
		fmt.Println(err)
		return
	}
	count := lti.CountRoots(closed.Den)
	fmt.Printf("%v: %d roots on the axis, so %s\n", closed.Den, count.Axis, count.Stability())
	// Output: s^3 + 3s^2 + 2s + 6: 2 roots on the axis, so marginal
}
