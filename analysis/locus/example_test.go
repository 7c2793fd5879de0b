package locus_test

import (
	"fmt"
	"math/big"

	"github.com/polemark/polemark/analysis/locus"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// The locus of K/(s(s+1)(s+2)).
func Example() {
	l, err := locus.New(lti.New(poly.Ints(1), poly.Ints(1, 3, 2, 0)))
	if err != nil {
		panic(err)
	}
	centroid, _ := l.Centroid()
	fmt.Println("asymptotes", l.Asymptotes(), "from", centroid.RatString())
	for _, s := range l.Stationary {
		fmt.Printf("dK/ds = 0 at %.4f, on the locus: %v\n", real(s.Value), s.OnLocus())
	}
	half, _ := l.Damping(big.NewRat(1, 4))
	fmt.Printf("ζ = 0.5 at K = %.4f\n", half.Crossings[0].Gain)
	// Output:
	// asymptotes [60 180 300] from -1
	// dK/ds = 0 at -1.5774, on the locus: false
	// dK/ds = 0 at -0.4226, on the locus: true
	// ζ = 0.5 at K = 1.0370
}
