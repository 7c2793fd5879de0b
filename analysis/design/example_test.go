package design_test

import (
	"fmt"
	"math"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

func ExampleProblem_Design() {
	problem := design.Problem{
		G: lti.New(poly.Ints(4), poly.Ints(1, 2, 0)), H: lti.Unity(), Form: design.Lead,
		Spec: []design.Requirement{
			{Quantity: design.Kv, Low: 20, High: math.Inf(1)},
			{Quantity: design.PhaseMargin, Low: 50, High: math.Inf(1)},
		},
	}
	d, _ := problem.Design()
	gc := d.Transfer()
	fmt.Printf("(%v)/(%v): Kv = %g, phase margin %.1f°\n", gc.Num, gc.Den, d.Values[0], d.Values[1])
	// Output: (2.4s + 10)/(0.0475s + 1): Kv = 20, phase margin 54.1°
}
