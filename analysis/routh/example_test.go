package routh_test

import (
	"fmt"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
)

func ExampleAnalyse() {
	a := routh.Analyse(poly.Ints(1, 2, 8, 12, 20, 16, 16), routh.Epsilon)
	fmt.Println(a.Auxiliary)
	fmt.Println(a.Array.SignChanges(), a.Count().Axis, a.Count().Stability())
	// Output:
	// s^4 + 6s^2 + 8
	// 0 4 marginal
}

func ExampleStableGains() {
	characteristic := poly.Ints(1, 3, 2, 0).In("s").Add(poly.Symbol("K"))
	stable := routh.StableGains(characteristic)[0]
	fmt.Printf("%g < K < %g\n", stable.Low.Float(), stable.High.Float())
	fmt.Printf("%.4f rad/s\n", routh.CriticalAt(characteristic, *stable.High).Frequencies[0])
	// Output:
	// 0 < K < 6
	// 1.4142 rad/s
}
