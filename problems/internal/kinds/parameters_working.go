package kinds

import (
	"slices"

	"github.com/polemark/polemark/analysis/parameters"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func pointProse(p parameters.Point) working.Prose {
	var values []working.Prose
	for i, symbol := range p.Symbols {
		values = append(values, tex.P("$%s = %s$", tex.Symbol(symbol), tex.Real(p.Values[i])))
	}
	return tex.Join(values, ", ")
}

// pointStyle rounds coefficients that only stand for irrational numbers.
func pointStyle(p parameters.Point) tex.Style {
	if p.Rational() {
		return tex.Short
	}
	return tex.Rounded
}

// openingSteps derives the characteristic equation and builds its array.
func (p parameterProblem) openingSteps(asked Asked) []working.Block {
	return slices.Concat(equationSteps(p.system, asked), []working.Block{step("Routh array")}, symbolicArraySteps(p.array, "s"))
}

// eliminationSteps solves equations in the unknowns as far as one equation in one of them.
func eliminationSteps(equations []poly.Multi, unknowns []string) []working.Block {
	equations = slices.DeleteFunc(slices.Clone(equations), poly.Multi.IsZero)
	if len(equations) != 2 || len(equations[0].Symbols())+len(equations[1].Symbols()) < 3 {
		return nil
	}
	for _, name := range unknowns {
		for i, e := range equations {
			slope, constant := e.Coeff(name, 1).Constant()
			if e.Degree(name) != 1 || !constant || equations[1-i].Degree(name) < 1 {
				continue
			}
			value := e.Coeff(name, 0).Neg().Scale(slope.Inv(slope))
			return append([]working.Block{paragraph("The %s equation gives $%s = %s$. Put into the other, that leaves", []string{"first", "second"}[i], tex.Symbol(name), positiveFirst(value))},
				oneUnknownSteps(equations[1-i].Substitute(name, value))...)
		}
	}
	shared := unknowns[0]
	if equations[0].Degree(shared) < 1 || equations[1].Degree(shared) < 1 {
		shared = unknowns[1]
	}
	return append([]working.Block{paragraph("Eliminating $%s$ between the two leaves", tex.Symbol(shared))},
		oneUnknownSteps(parameters.Eliminate(equations[0], equations[1], shared))...)
}

// oneUnknownSteps shows an equation in one symbol, in factors where it has them.
func oneUnknownSteps(e poly.Multi) []working.Block {
	symbols := e.Symbols()
	if len(symbols) != 1 {
		return []working.Block{formula(positiveFirst(e) + " = 0")}
	}
	p, _ := e.Poly(symbols[0])
	p = handSized(p.Monic())
	line := tex.Poly(p, tex.Symbol(symbols[0]))
	if factors := p.Factors(); len(factors) > 1 || factors[0].Power > 1 {
		line += " = " + tex.Factored(p, tex.Symbol(symbols[0]))
	}
	return []working.Block{formula(line + " = 0")}
}

// candidateSteps tests each solution of the equations, and boxes the unknowns that are asked for.
func candidateSteps(unknowns []string, candidates []parameters.Candidate, asked Asked, finding func(parameters.Candidate) working.Prose) []working.Block {
	blocks := []working.Block{step("Test each solution")}
	var items, answers []working.Prose
	for _, c := range candidates {
		verdict := "rejected"
		if c.Verdict == parameters.Accepted {
			verdict, answers = "accepted", append(answers, pointProse(c.Point))
		}
		items = append(items, tex.P("%s is **%s**: %s.", pointProse(c.Point), verdict, finding(c)))
	}
	if len(items) == 0 {
		blocks = append(blocks, paragraph("The equations have no real solution."))
	} else {
		blocks = append(blocks, working.List{Items: items})
	}
	switch {
	case !asked.Any(unknowns...):
		return blocks
	case len(answers) == 0:
		return append(blocks, result("None: no real %s will do.", symbolsProse(unknowns)))
	}
	return append(blocks, result("%s", tex.Join(answers, "; or ")))
}
