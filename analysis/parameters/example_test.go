package parameters_test

import (
	"fmt"
	"math/big"

	"github.com/polemark/polemark/analysis/parameters"
	"github.com/polemark/polemark/analysis/poly"
)

func ExampleOscillateAt() {
	// s³ + as² + 2s + 1 + K(s + 1) is to oscillate at 2 rad/s.
	characteristic := poly.Ints(1, 0, 2, 1).In("s").
		Add(poly.Ints(1, 0, 0).In("s").Mul(poly.Symbol("a"))).
		Add(poly.Ints(1, 1).In("s").Mul(poly.Symbol("K")))
	o, err := parameters.OscillateAt(characteristic, big.NewRat(4, 1))
	if err != nil {
		panic(err)
	}
	for _, p := range parameters.Solutions(o.Candidates) {
		fmt.Println(p.Symbols, p.Values[0].Float(), p.Values[1].Float())
	}
	// Output: [K a] 2 0.75
}
