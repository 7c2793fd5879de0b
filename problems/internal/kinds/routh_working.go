package kinds

import (
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (r routhStudy) variable() working.Math { return working.Math(r.line.variable()) }

func (r routhStudy) label(power int) working.Math { return rowLabel(r.line.variable(), power) }

func (r routhStudy) working(system System, asked Asked) []working.Block {
	blocks := equationSteps(system, asked)
	if len(asked) == 1 && asked.Any("characteristic") {
		return blocks
	}
	blocks = slices.Concat(blocks, r.line.shiftSteps(r.given.In("s")), r.coefficientSteps(), r.arraySteps())
	if r.Auxiliary.Degree() > 0 {
		blocks = append(blocks, r.auxiliarySteps()...)
	}
	if r.Quotient != nil {
		blocks = append(blocks, r.quotientSteps()...)
	}
	blocks = append(blocks, r.conclusionSteps(asked)...)
	if asked.Any("roots") {
		blocks = append(blocks, r.rootSteps()...)
	}
	return append(blocks, r.line.rootFigure("The roots, found directly as a check.", r.given.Roots()))
}

// coefficientFault says why a polynomial fails the necessary condition, or is empty if it passes.
func coefficientFault(p poly.Poly, variable string) working.Prose {
	for n := p.Degree(); n >= 0; n-- {
		term := tex.P("the coefficient of $%s$", tex.Power(working.Math(variable), n))
		if n == 0 {
			term = "the constant term"
		}
		if sign := p.Coeff(n).Sign(); sign == 0 {
			return term + " is zero"
		} else if sign != p.Lead().Sign() {
			return term + " differs in sign from the leading coefficient"
		}
	}
	return ""
}

func (r routhStudy) coefficientSteps() []working.Block {
	text := tex.P("The roots can all be %s only if every coefficient is present and all have one sign. ", r.line.left())
	if fault := coefficientFault(r.shifted, r.line.variable()); fault != "" {
		text += tex.P("Here %s, so they are not. The array shows where they are.", fault)
	} else {
		text += "That holds here, but it is not enough on its own."
	}
	blocks := []working.Block{step("The coefficients"), paragraph("%s", text)}
	rest := tex.Poly(r.Array.Of, r.variable())
	if r.shifted.Lead().Sign() < 0 {
		blocks = append(blocks, paragraph("Multiply the equation by $-1$, so that it starts with a positive coefficient."))
	}
	if r.Origin > 0 {
		blocks = append(blocks, paragraph("The factor $%s$ puts %s at $%s = 0$. Take it out, and go on with",
			tex.Power(r.variable(), r.Origin), countRoots(r.Origin), r.variable()), formula(rest))
	}
	return blocks
}

func (r routhStudy) arraySteps() []working.Block {
	if r.Array.Of.Degree() == 0 {
		return []working.Block{paragraph("That is a constant, so there are no other roots, and its array is that one number.")}
	}
	table := newRouthTable(r.Array, r.line.variable())
	blocks := []working.Block{step("Routh array"), paragraph("%s", table.rule())}
	switch pivot, zeros := r.Array.ZeroPivot(), r.Array.ZeroRow(); {
	case r.Reversed != nil:
		reversed := newRouthTable(*r.Reversed, r.line.variable())
		return slices.Concat(blocks, table.stepsTo(pivot), []working.Block{
			paragraph("The first entry of the $%s$ row is zero, so the next row cannot be formed.", r.label(r.Array.Rows[pivot].Power)),
			step("The coefficients in reverse order"),
			paragraph("Reversing the coefficients turns each root into its reciprocal, which is on the same side of the imaginary axis. So use"),
			formula(tex.Poly(r.Reversed.Of, r.variable())),
		}, reversed.steps())
	case r.method == routh.Divide && zeros >= 0:
		return slices.Concat(blocks, table.stepsTo(zeros))
	case r.method == routh.Reverse && pivot >= 0:
		blocks = append(blocks, paragraph(`With its coefficients reversed this polynomial still meets a zero first entry, so $\epsilon$ is used instead.`))
	}
	return append(blocks, table.steps()...)
}

// rule says how an array is built.
func (t routhTable) rule() working.Prose {
	if len(t.Rows) < 3 {
		return "The rows take the coefficients in turn."
	}
	if slices.ContainsFunc(t.Rows, func(row routh.Row) bool { return row.Divisor != nil }) {
		return crossRule + " Dividing a row by a positive number changes no sign, and keeps the numbers small."
	}
	return crossRule
}

// stepsTo builds the array as far as a row that stops it, which is shown as it came out.
func (t routhTable) stepsTo(stop int) []working.Block {
	t.Rows = t.Rows[:stop+1]
	return append([]working.Block{t.block(stop)}, t.narrative(stop)...)
}

// steps builds the whole array.
func (t routhTable) steps() []working.Block {
	blocks := []working.Block{t.whole()}
	if t.abridged {
		blocks = append(blocks, paragraph(`The longer entries are cut to their leading terms for small $\epsilon$, which fix their signs. Each was worked out from the full entries above it.`))
	}
	return append(blocks, t.narrative(len(t.Rows))...)
}

// narrative writes out the cross-products, and explains each special case above row end as it arises.
func (t routhTable) narrative(end int) []working.Block {
	var blocks []working.Block
	from := 0
	for i, row := range t.Rows[:end] {
		if !row.ZeroRow() && !row.ZeroPivot() {
			continue
		}
		blocks, from = append(blocks, t.crossings(from, i+1)...), i+1
		label, variable := rowLabel(t.variable, row.Power), working.Math(t.variable)
		switch _, order := row.Cells[0].NearZero(); {
		case row.ZeroRow():
			a := t.Rows[i-1].Polynomial()
			blocks = append(blocks, paragraph("The $%s$ row is all zeros, so the row above it gives an even factor of the polynomial. Its derivative takes the place of the zeros:", label),
				formula(tex.F(`\frac{d}{d%s}\left(%s\right) = %s`, variable, tex.Poly(a, variable), tex.Poly(a.Derivative(), variable))))
		case i == t.ZeroPivot():
			blocks = append(blocks, paragraph(`The first entry of the $%s$ row is zero, but the row is not. Put a small positive number $\epsilon$ in its place, `+
				`go on as before, and read the signs as $\epsilon \to 0$.`, label))
		case order > 1:
			blocks = append(blocks, paragraph(`The first entry of the $%s$ row is zero too. Rows above it grow as $\epsilon$ shrinks and would magnify a change here, so it takes the smaller $%s$.`,
				label, tex.Power(`\epsilon`, order)))
		default:
			blocks = append(blocks, paragraph(`The first entry of the $%s$ row is zero too, and takes $\epsilon$ again.`, label))
		}
	}
	return append(blocks, t.crossings(from, len(t.Rows))...)
}

func (r routhStudy) auxiliarySteps() []working.Block {
	degree, variable := r.Auxiliary.Degree(), r.variable()
	source := tex.P("The $%s$ row, above the row of zeros, gives the auxiliary polynomial. Its powers fall by two, and its scale does not matter:", r.label(degree))
	switch hidden := r.Array.Masked && r.Array.ZeroRow() < 0; {
	case r.Reversed != nil && hidden:
		source = tex.P("The $%s$ row, above the row of zeros, belongs to the reversed polynomial. Reversed again, it is the auxiliary polynomial:", r.label(degree))
	case hidden:
		source = tex.P(`As $\epsilon \to 0$ the whole $%s$ row tends to zero: $\epsilon$ has hidden a row of zeros. `+
			"In the limit, the $%s$ row above it is a multiple of the auxiliary polynomial", r.label(degree-1), r.label(degree))
	}
	blocks := []working.Block{step("Auxiliary polynomial"), paragraph("%s", source), formula(tex.F("A(%s) = %s", variable, tex.Poly(r.auxiliary(), variable)))}
	roots := r.Auxiliary.ExactRoots()
	inSquare, _ := r.auxiliary().EvenOdd()
	solved := tex.P("It is zero where $%s^2 = %s$, so its roots are %s.", variable, tex.Rat(inSquare.Monic().Neg().Coeff(0)), tex.Roots(roots))
	if degree > 2 {
		solved = tex.P(`With $x = %s^2$ it becomes $%s$, whose roots are %s. Taking $%s = \pm\sqrt{x}$ gives %s.`,
			variable, tex.Poly(inSquare, "x"), tex.Roots(inSquare.ExactRoots()), variable, tex.Roots(roots))
	}
	onAxis, mirrored := r.count.Axis-r.Origin, r.mirroredRight()
	found := working.Prose("These are roots of the equation too, and all are on the imaginary axis.")
	if mirrored > 0 {
		found = tex.P("These are roots of the equation too: %s on the imaginary axis, and %s on each side of it.", countRoots(onAxis), countRoots(mirrored))
	}
	return append(blocks, paragraph("%s %s", solved, found))
}

// auxiliary is the auxiliary polynomial with the numbers that a person would write.
func (r routhStudy) auxiliary() poly.Poly { return handSized(r.Auxiliary) }

// mirroredRight is the number of the auxiliary polynomial's roots on the right.
func (r routhStudy) mirroredRight() int { return (r.Auxiliary.Degree() + r.Origin - r.count.Axis) / 2 }

func (r routhStudy) quotientSteps() []working.Block {
	why := working.Prose("The roots of $A$ are placed, so divide it out and test what is left:")
	if r.Array.Masked && (r.method != routh.Divide || r.Array.ZeroRow() < 0) {
		why = `With $\epsilon$ above a hidden row of zeros, the changes of sign cannot be trusted: it pushes roots off the axis to either side. So divide $A$ out, and test what is left:`
	}
	variable := r.variable()
	blocks := []working.Block{
		step("The other factor"), paragraph("%s", why),
		formula(tex.Poly(r.Array.Of, variable) + " = " + tex.Times(tex.Paren(tex.Poly(r.Quotient.Of, variable)), tex.Poly(r.Auxiliary, variable))),
	}
	if r.Quotient.Of.Degree() == 0 {
		return []working.Block{paragraph("$A$ is the whole polynomial, so every root has been placed.")}
	}
	return append(blocks, newRouthTable(*r.Quotient, r.line.variable()).steps()...)
}

func (r routhStudy) conclusionSteps(asked Asked) []working.Block {
	var text working.Prose
	switch right := countRoots(r.count.Right) + " " + r.line.right(); {
	case r.Array.Of.Degree() == 0 || r.Quotient != nil && r.Quotient.Of.Degree() == 0:
		text = tex.P("That makes %s.", right)
	case r.Quotient != nil:
		text = tex.P("The first column of the last array has %s, and $A$ has %s on the right, which makes %s.",
			countSignChanges(r.Quotient.SignChanges()), countRoots(r.mirroredRight()), right)
	default:
		text = tex.P("The first column has %s, which means %s.", countSignChanges(r.Count().Right), right)
	}
	switch {
	case r.count.Axis > 0:
		text += tex.P(" With %s on %s, that leaves", countRoots(r.count.Axis), r.line.short())
	case r.Auxiliary.Degree() > 0:
		text += tex.P(" None is on %s, which leaves", r.line.short())
	default:
		text += tex.P(" With no row of zeros, none is on %s, which leaves", r.line.short())
	}
	text += tex.P(" $%d - %d - %d = %d$ on the left.", r.given.Degree(), r.count.Right, r.count.Axis, r.count.Left)
	if r.count.Right == 0 && r.count.RepeatedOnAxis {
		text += tex.P(" A root on %s is repeated, which is enough for instability.", r.line.short())
	} else if r.count.Right == 0 && r.count.Axis > 0 {
		text += tex.P(" No root on %s is repeated.", r.line.short())
	}
	blocks := []working.Block{step("Where the roots are"), paragraph("%s", text)}
	if r.line.shifted() && asked.Any("axis_roots") && r.count.Axis > 0 {
		blocks = append(blocks, paragraph("The roots on the line come from $s = %s$.", tex.Sum("z", tex.Exact(r.line.sigma))))
	}
	return append(blocks, r.results(asked)...)
}

func (r routhStudy) results(asked Asked) []working.Block {
	var blocks []working.Block
	if asked.Any("array") {
		limit := ""
		if r.Reversed == nil && r.Array.ZeroPivot() >= 0 {
			limit = `, for small $\epsilon$`
		}
		blocks = append(blocks, result("First column of the array%s: %s", limit, newArrayKey(r).firstColumn()))
	}
	if asked.Any("auxiliary") {
		blocks = append(blocks, result("Auxiliary polynomial: %s", r.auxiliaryKey().Shown()))
	}
	if asked.Any("axis_roots") {
		blocks = append(blocks, result("Roots on %s: %s", r.line.short(), rootsKey(r.axisRoots(), "").Shown()))
	}
	if asked.Any("rhp", "lhp", "jw") && r.line.shifted() {
		blocks = append(blocks, result("Roots: %d to the right of the line, %d on it and %d to its left.", r.count.Right, r.count.Axis, r.count.Left))
	} else if asked.Any("rhp", "lhp", "jw") {
		blocks = append(blocks, result("Roots: %d in the right half-plane, %d on the imaginary axis and %d in the left half-plane.", r.count.Right, r.count.Axis, r.count.Left))
	}
	if words := stabilityWords(r.count.Stability()); asked.Any("stability") && r.line.shifted() {
		blocks = append(blocks, result("With respect to %s, the system is **%s**.", r.line.name(), words))
	} else if asked.Any("stability") {
		blocks = append(blocks, result("The system is **%s**.", words))
	}
	return blocks
}

// rootSteps factors the polynomial as far as the rationals allow, and then numerically.
func (r routhStudy) rootSteps() []working.Block {
	blocks := []working.Block{step("The roots themselves")}
	factors, whole := r.given.Factors(), tex.Poly(r.given, "s")
	if len(factors) > 1 || factors[0].Power > 1 {
		blocks = append(blocks, paragraph("The polynomial has these exact factors, which division confirms:"), formula(whole+" = "+tex.Factored(r.given, "s")))
	}
	for _, f := range factors {
		switch roots := f.Poly.ExactRoots(); {
		case f.Poly.Degree() == 2:
			blocks = append(blocks, paragraph("By the quadratic formula, $%s$ is zero at %s.", tex.Poly(f.Poly, "s"), tex.Roots(roots)))
		case f.Poly.Degree() > 2:
			if len(factors) == 1 && f.Power == 1 {
				f.Poly = r.given
			}
			blocks = append(blocks, paragraph("The array says only where roots lie, not what they are. Solved numerically,"),
				formula(tex.Poly(f.Poly, "s")+` \approx `+tex.Times(tex.Rat(f.Poly.Lead()), realFactors(roots))))
		}
	}
	return append(blocks, result("Roots: %s", tex.Roots(r.given.ExactRoots())))
}

// realFactors writes the product of the real linear and quadratic factors that have these simple roots.
func realFactors(roots []poly.Root) working.Math {
	var product working.Math
	for _, root := range roots {
		switch z := root.Value; {
		case imag(z) == 0:
			product += tex.Paren(tex.Sum("s", tex.Float(-real(z))))
		case imag(z) > 0:
			product += tex.Paren(tex.Sum("s^2", tex.Times(tex.Float(-2*real(z)), "s"), tex.Float(cmplx.Abs(z)*cmplx.Abs(z))))
		}
	}
	return product
}
