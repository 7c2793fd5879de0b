package kinds

import (
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// closedLoop reads a system as the one transfer function from input to output. Only T may have a delay.
func (g *Given) closedLoop() (System, lti.TransferFunction, bool) {
	system, ok := g.System(SystemRules{Forms: []Form{Closed, Loop}, Delay: true})
	if !ok {
		return system, lti.TransferFunction{}, false
	}
	if !g.smallEnoughToInvert(system) {
		return system, lti.TransferFunction{}, false
	}
	if system.Form == Loop && system.Delay() != nil {
		g.Refuse("G", "a delay inside the loop leaves no rational transform to invert; a delay outside it can be given in T")
		return system, lti.TransferFunction{}, false
	}
	closed, _ := system.ClosedLoop().Transfer("s")
	closed.Delay = system.Delay()
	return system, closed, true
}

// maxInvertedOrder keeps the exact arithmetic of an expansion to a fraction of a second.
const maxInvertedOrder = 24

func (g *Given) smallEnoughToInvert(system System) bool {
	loop := system.LoopGain()
	order := max(loop.Num.Degree("s"), loop.Den.Degree("s"))
	if order > maxInvertedOrder {
		g.Refuse(string(system.Form), "the degree is %d, and this kind of problem takes at most %d", order, maxInvertedOrder)
	}
	return order <= maxInvertedOrder
}

// closingSteps derives T(s) from a loop.
func closingSteps(system System, closed lti.TransferFunction) []working.Block {
	if system.Form != Loop {
		return nil
	}
	sign, loop := working.Math("+"), working.Math("G(s)")
	if system.Positive {
		sign = "-"
	}
	if system.HMath != "" {
		loop += "H(s)"
	}
	return []working.Block{
		step("Close the loop"),
		formula(tex.F(`T(s) = \frac{C(s)}{R(s)} = \frac{G(s)}{1 %s %s} = %s`, sign, loop, tex.Frac(tex.Poly(closed.Num, "s"), tex.Poly(closed.Den, "s")))),
	}
}
