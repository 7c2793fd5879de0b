package kinds

import (
	"math/big"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// paths returns G and H of a Loop without symbols, with H negated where the feedback is positive.
func (s System) paths() (g, h lti.TransferFunction) {
	g, _ = s.G.Transfer(s.Variable)
	h, _ = s.H.Transfer(s.Variable)
	if s.Positive {
		h = h.Scale(big.NewRat(-1, 1))
	}
	return g, h
}

// loopName writes the loop gain of a Loop in symbols, with the feedback's sign in it: G(s), or -G(s)H(s).
func (s System) loopName() working.Math {
	name := tex.F("G(%s)", s.Variable)
	if s.HMath != "" {
		name += tex.F("H(%s)", s.Variable)
	}
	if s.Positive {
		return "-" + name
	}
	return name
}

// returnDifference writes what is zero at a Loop's closed-loop poles: 1 + G(s), or 1 - G(s)H(s).
func (s System) returnDifference() working.Math { return tex.Sum("1", s.loopName()) }
