package kinds

import (
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (r routhStudy) rightSlips() []Slip {
	var slips []Slip
	if r.Array.Masked {
		slips = append(slips, Slip{"ε used above a hidden row of zeros", `This is the number of changes of sign with $\epsilon$ in the array, ` +
			"but that count fails when the polynomial has an even factor. Divide the factor out and count again.", answer.Count{Value: r.Array.SignChanges()}})
	}
	negatives, flipped, last := 0, 0, 1
	for i, row := range r.Array.Rows {
		sign := row.Cells.Sign()
		if sign < 0 {
			negatives++
		}
		if i%4 >= 2 && row.Power > 0 {
			sign = -sign
		}
		if sign != last {
			flipped, last = flipped+1, sign
		}
	}
	if negatives > 0 {
		slips = append(slips, Slip{"negative entries counted", "This is the number of negative entries in the first column. " +
			"Count the changes of sign instead, both into a negative entry and out of it.", answer.Count{Value: negatives}})
	}
	if r.Array.ZeroPivot() < 0 && r.Array.ZeroRow() < 0 {
		slips = append(slips, Slip{flippedDeterminant, whyFlippedDeterminant, answer.Count{Value: flipped}})
	}
	if r.count.Axis > 0 {
		slips = append(slips, r.axisCountedAs(r.count.Right))
	}
	return slips
}

func (r routhStudy) axisCountedAs(side int) Slip {
	return Slip{"axis roots counted with a side", tex.P("This count takes in the roots %s, which are on neither side of it.", r.line.on()), answer.Count{Value: side + r.count.Axis}}
}

func (r routhStudy) leftSlips() []Slip {
	if r.count.Axis == 0 {
		return nil
	}
	return []Slip{r.axisCountedAs(r.count.Left)}
}

const allAuxiliaryRoots = "every auxiliary root put on the axis"

const whyAllAuxiliaryRoots working.Prose = "This takes every root of the auxiliary polynomial to be on the axis. " +
	"Its roots are only symmetric about the origin, so it must be solved."

func (r routhStudy) axisSlips() []Slip {
	slips := []Slip{{allAuxiliaryRoots, whyAllAuxiliaryRoots, answer.Count{Value: r.Auxiliary.Degree() + r.Origin}}}
	if r.Origin > 0 {
		slips = append(slips, r.originLeftOut(answer.Count{Value: r.count.Axis - r.Origin}))
	}
	return append(slips, Slip{"pairs counted for roots", "This counts each conjugate pair once. A pair is two roots.",
		answer.Count{Value: (r.count.Axis + r.Origin) / 2}})
}

func (r routhStudy) originLeftOut(key answer.Key) Slip {
	return Slip{"real root on the axis left out", tex.P("This leaves out the root at $s = %s$, which is %s too.", tex.Float(r.line.at()), r.line.on()), key}
}

func (r routhStudy) stabilitySlips() []Slip {
	var slips []Slip
	switch {
	case r.count.Right == 0 && r.count.Axis > 0:
		slips = append(slips, Slip{"axis roots overlooked", tex.P("No change of sign means only that no root is %s. Here there are roots %s.",
			r.line.right(), r.line.on()), answer.Stability(lti.Stable)})
	case r.count.Right > 0 && coefficientFault(r.shifted, "s") == "":
		slips = append(slips, Slip{"positive coefficients taken as enough", "The coefficients are all there and of one sign, " +
			"but that is only necessary. The first column of the array decides.", answer.Stability(lti.Stable)})
	}
	switch {
	case r.count.Right == 0 && r.count.RepeatedOnAxis:
		slips = append(slips, Slip{"repeated axis roots taken as marginal", "A root on the axis is repeated here, so its term in the response " +
			"grows with $t$. Marginal stability needs simple roots there.", answer.Stability(lti.Marginal)})
	case r.count.Right > 0 && r.Auxiliary.Degree() > 0:
		slips = append(slips, Slip{"row of zeros taken as marginal", tex.P("A row of zeros does not make a system marginally stable "+
			"when there are also roots %s.", r.line.right()), answer.Stability(lti.Marginal)})
	}
	return slips
}

func (r routhStudy) auxiliarySlips() []Slip {
	if r.Auxiliary.Degree() == 0 {
		return nil
	}
	inSquare, _ := r.Auxiliary.EvenOdd()
	return []Slip{
		{"derivative given for the auxiliary polynomial", "This is the derivative, which replaces the row of zeros. " +
			"The auxiliary polynomial is the row above it.", r.line.auxiliaryKey(r.Auxiliary.Derivative())},
		{"powers not alternated", "This gives the row's entries powers that fall by one. They start at the row's own power and fall by two.",
			r.line.auxiliaryKey(inSquare)},
	}
}

func (r routhStudy) auxiliaryEvidence(value answer.Value) working.Prose {
	a, symmetric := r.typedAuxiliary(value)
	if a.IsZero() {
		return ""
	}
	if !symmetric {
		return "An auxiliary polynomial has only every second power, and yours has both odd and even ones."
	}
	if _, rest := r.shifted.DivMod(a); !rest.IsZero() {
		return tex.P("An auxiliary polynomial is a factor of the characteristic polynomial, but dividing by yours leaves $%s$.", tex.Poly(rest, working.Math(r.line.variable())))
	}
	return "Yours is a factor of the characteristic polynomial, but it is not the row above the first row of zeros."
}

func (r routhStudy) notShiftedBack(roots []poly.Root) Slip {
	return Slip{"roots not shifted back", "These are the values of $z$. The shift must be undone to give the values of $s$.",
		movedRoots(roots, func(z complex128) complex128 { return z - complex(r.line.at(), 0) })}
}

func (r routhStudy) axisRootSlips() []Slip {
	roots, sigma := r.axisRoots(), complex(r.line.at(), 0)
	slips := []Slip{
		r.notShiftedBack(roots),
		{"ω² given for ω", "These come from the value of $s^2$ without its square root.",
			movedRoots(roots, func(z complex128) complex128 { return sigma + (z-sigma)*complex(cmplx.Abs(z-sigma), 0) })},
		{"j left out", `These are real. A negative value of $s^2$ gives the imaginary roots $\pm j\omega$.`,
			movedRoots(roots, func(z complex128) complex128 { return sigma + complex(imag(z), 0) })},
		{allAuxiliaryRoots, whyAllAuxiliaryRoots, rootsKey(r.line.unshift(r.Auxiliary.Mul(poly.Ints(1, 0).Pow(r.Origin)).Roots()), "")},
	}
	if pairs := slices.DeleteFunc(slices.Clone(roots), func(root poly.Root) bool { return imag(root.Value) == 0 }); r.Origin > 0 {
		slips = append(slips, r.originLeftOut(rootsKey(pairs, "")))
	}
	return slips
}

func (r routhStudy) rootSlips() []Slip {
	roots := r.given.Roots()
	return append([]Slip{r.notShiftedBack(roots)}, rootSlips(roots, nil)...)
}
