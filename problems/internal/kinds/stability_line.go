package kinds

import (
	"math/big"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var sigmaOption = Option{Name: "sigma", Help: "Place the roots against the line Re s = sigma instead of the imaginary axis."}

// stabilityLine is the vertical line that roots must be to the left of. The zero value is the imaginary axis.
type stabilityLine struct{ sigma *big.Rat }

func readStabilityLine(g *Given) stabilityLine {
	if sigma := g.Rat(sigmaOption.Name); sigma != nil && sigma.Sign() != 0 {
		return stabilityLine{sigma}
	}
	return stabilityLine{}
}

func (l stabilityLine) shifted() bool { return l.sigma != nil }

func (l stabilityLine) at() float64 {
	if !l.shifted() {
		return 0
	}
	return poly.Float(l.sigma)
}

// mirrored is the line that a shift in the wrong direction tests.
func (l stabilityLine) mirrored() stabilityLine { return stabilityLine{new(big.Rat).Neg(l.sigma)} }

// variable is the one in which the line is the imaginary axis.
func (l stabilityLine) variable() string {
	if l.shifted() {
		return "z"
	}
	return "s"
}

// shift returns the polynomial whose roots stand to the imaginary axis as those of p do to the line. It is still in s.
func (l stabilityLine) shift(p poly.Multi) poly.Multi {
	if !l.shifted() {
		return p
	}
	return p.Substitute("s", poly.Symbol("s").Add(poly.Constant(l.sigma)))
}

// unshift moves the roots of a shifted polynomial back to their places in the s-plane.
func (l stabilityLine) unshift(roots []poly.Root) []poly.Root {
	if !l.shifted() {
		return roots
	}
	moved := make([]poly.Root, len(roots))
	for i, r := range roots {
		moved[i] = poly.Root{Value: r.Value + complex(l.at(), 0), Multiplicity: r.Multiplicity}
		if r.Exact != nil {
			moved[i].Exact = &poly.Surd{A: new(big.Rat).Add(r.Exact.A, l.sigma), B: r.Exact.B, D: r.Exact.D}
		}
	}
	return moved
}

func (l stabilityLine) name() working.Prose {
	if l.shifted() {
		return tex.P(`the line $\operatorname{Re} s = %s$`, tex.Exact(l.sigma))
	}
	return "the imaginary axis"
}

// short names the line once it has been named in full.
func (l stabilityLine) short() working.Prose {
	if l.shifted() {
		return "the line"
	}
	return "the imaginary axis"
}

func (l stabilityLine) on() working.Prose    { return "on " + l.name() }
func (l stabilityLine) left() working.Prose  { return l.side("left") }
func (l stabilityLine) right() working.Prose { return l.side("right") }

func (l stabilityLine) side(side string) working.Prose {
	if l.shifted() {
		return tex.P("to the %s of %s", side, l.name())
	}
	return tex.P("in the %s half-plane", side)
}

// aim ends a phrase such as "the range of K".
func (l stabilityLine) aim() working.Prose {
	if l.shifted() {
		return "for which every root lies " + l.left()
	}
	return "for stability"
}

// shiftSteps shows the change of variable, if there is one.
func (l stabilityLine) shiftSteps(p poly.Multi) []working.Block {
	if !l.shifted() {
		return nil
	}
	return []working.Block{
		step("Shift the axis"),
		paragraph("Put $s = %s$, so that %s becomes the imaginary axis of the $z$-plane. Multiplied out, the equation is",
			tex.Sum("z", tex.Exact(l.sigma)), l.name()),
		formula(tex.Multi(l.shift(p).Substitute("s", poly.Symbol("z")), "z") + " = 0"),
	}
}

// rootFigure maps roots in the s-plane, with the line.
func (l stabilityLine) rootFigure(caption working.Prose, roots []poly.Root) working.Figure {
	figure := poleFigure(caption, roots, nil, complex(l.at(), 0))
	if l.shifted() {
		guide := working.Guide{At: l.at(), Vertical: true, Label: tex.P(`$\operatorname{Re} s = %s$`, tex.Exact(l.sigma))}
		for i := range figure.Plots {
			figure.Plots[i].Guides = []working.Guide{guide}
		}
	}
	return figure
}
