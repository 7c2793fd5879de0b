package tex

import (
	"math"
	"math/big"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/working"
)

func TestFormulas(t *testing.T) {
	s, k := poly.Symbol("s"), poly.Symbol("K")
	for _, c := range [][2]working.Math{
		{Float(math.Sqrt2), "1.414"},
		{Float(math.Copysign(0, -1)), "0"},
		{Float(233769.05), "233769"},
		{Float(9.99996), "10"},
		{Float(4.0000471e-6), `4 \times 10^{-6}`},
		{Value(big.NewRat(14, 9)), `\frac{14}{9} \approx 1.556`},
		{Value(big.NewRat(2665, 4)), "666.25"},
		{Real(poly.Ints(1, -59, 832).RealRoots()[0]), `\frac{59 - 3 \sqrt{17}}{2} \approx 23.32`},
		{Real(poly.Ints(1, 306, -360).RealRoots()[1]), `-153 + 3 \sqrt{2641} \approx 1.172`},
		{Poly(poly.Ints(-1, 0, 1, -3), "s"), "-s^{3} + s - 3"},
		{Multi(s.Pow(2).Add(poly.Int(6).Sub(k).Mul(s)).Sub(k), "s"), `s^{2} + \left(6 - K\right) s - K`},
		{Ratio(poly.Ints(-1, 6).Over(poly.Ints(3)), "K"), `\frac{6 - K}{3}`},
		{Transfer(lti.New(poly.Ints(8), poly.Ints(2, 4, 0)), "s"), `\frac{4}{s\left(s + 2\right)}`},
		{working.Math(Roots(poly.Ints(1, 3, 2, 6).ExactRoots())), `$-3$, $\pm j\sqrt{2} \approx \pm j1.414$`},
		{Symbol("a0") + Symbol("zeta"), `a_{0}{\zeta}`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
