package poly_test

import (
	"fmt"

	"github.com/polemark/polemark/analysis/poly"
)

func ExamplePoly_Factors() {
	for _, f := range poly.Ints(1, 4, 7, 6, 2).Factors() {
		fmt.Printf("(%v)^%d\n", f.Poly, f.Power)
	}
	// Output:
	// (s^2 + 2s + 2)^1
	// (s + 1)^2
}

func ExamplePositive() {
	// -K² + 59K - 832 > 0, whose ends are held exactly.
	gains := poly.Positive(poly.Ints(-1, 59, -832))
	high, _ := gains[0].High.Surd()
	fmt.Printf("%.3f < K < %v + %v√%v\n", gains[0].Low.Float(), high.A, high.B, high.D)
	// Output: 23.315 < K < 59/2 + 3/2√17
}
