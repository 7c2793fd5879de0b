package kinds

import (
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// The highest orders that are taken. They keep the exact arithmetic of a problem to a fraction of a second,
// and that of one student's design to some milliseconds.
const (
	maxOrder      = 24
	maxPlantOrder = 10
)

// withinOrder refuses a transfer function that has too many poles or zeros.
func (g *Given) withinOrder(form Form, f lti.TransferFunction, most int) bool {
	order := max(f.Num.Degree(), f.Den.Degree())
	if order > most {
		g.Refuse(string(form), "the degree is %d, and this kind of problem takes at most %d", order, most)
	}
	return order <= most
}

// plainSystem reads a loop or a closed loop that has no symbols. It may have a delay.
func (g *Given) plainSystem() (System, bool) {
	system, ok := g.System(SystemRules{Forms: []Form{Closed, Loop}, Delay: true})
	if !ok {
		return system, false
	}
	loop, _ := system.LoopGain().Transfer("s")
	return system, g.withinOrder(system.Form, loop, maxOrder)
}

func (s System) delayInLoop() bool { return s.Form == Loop && s.Delay() != nil }

// transfer is the one transfer function from input to output of a plain system with no delay inside its loop.
func (s System) transfer() lti.TransferFunction {
	closed, _ := s.ClosedLoop().Transfer("s")
	closed.Delay = s.Delay()
	return closed
}

// closingSteps derives T(s) from a loop.
func closingSteps(system System, closed lti.TransferFunction) []working.Block {
	if system.Form != Loop {
		return nil
	}
	return []working.Block{
		step("Close the loop"),
		formula(tex.F(`T(s) = \frac{C(s)}{R(s)} = \frac{G(s)}{%s} = %s`, system.returnDifference(), tex.Frac(tex.Poly(closed.Num, "s"), tex.Poly(closed.Den, "s")))),
	}
}
