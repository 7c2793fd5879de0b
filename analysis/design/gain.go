package design

import (
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// gainRule is what an error constant demands of the compensator's gain K. Every stage has a gain of 1 at
// s = 0, so the one finite constant is K times the plant's.
type gainRule struct {
	Requirement
	binds bool
	plant *big.Rat
}

func (p Problem) gainRule() gainRule {
	k, order := p.Loop(lti.Unity()).NearOrigin()
	for _, r := range p.Spec {
		if r.Quantity <= Ka && int(r.Quantity-Kp) == order && (r.Low > 0 || r.High < 0) {
			return gainRule{r, true, k}
		}
	}
	return gainRule{plant: k}
}

// sizes returns the sign of K and the limits on its size.
func (g gainRule) sizes() (sign, least, most float64) {
	if !g.binds {
		return float64(g.plant.Sign()), 0, math.Inf(1)
	}
	a, b := g.Low/poly.Float(g.plant), g.High/poly.Float(g.plant)
	return math.Copysign(1, a), min(math.Abs(a), math.Abs(b)), max(math.Abs(a), math.Abs(b))
}

func (g gainRule) allows(k *big.Rat) bool {
	return !g.binds || g.Met(poly.Float(new(big.Rat).Mul(k, g.plant)))
}

// round returns k to so many figures, moved by one in the last place where rounding would break the rule.
// A gain that the rule fixes is kept exact.
func (g gainRule) round(k float64, figures int) *big.Rat {
	if g.binds && g.Low == g.High {
		if exact := new(big.Rat).Quo(decimal(g.Low, 0), g.plant); exact.Num().BitLen()+exact.Denom().BitLen() < 32 {
			return exact
		}
		return decimal(k, 7)
	}
	for ; figures < 15; figures++ {
		unit := math.Pow10(int(math.Floor(math.Log10(math.Abs(k)))) + 1 - figures)
		for _, move := range []float64{0, unit, -unit} {
			if r := decimal(k+move, figures); g.allows(r) {
				return r
			}
		}
	}
	return decimal(k, 0)
}
