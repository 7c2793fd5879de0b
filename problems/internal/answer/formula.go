package answer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
)

// isFunctionName reports whether p has the shape of A(s), G_c(s) or C(s)/R(s), which could pass for a product.
func (p phrase) isFunctionName() bool {
	n := len(p)
	return n >= 4 && p.is(0, expr.Word) && p.text(n-3) == "(" && p.is(n-2, expr.Word) && p.last() == ")" && p.isLabel() &&
		!p[:1].holds("sin", "cos", "exp", "u", "δ", "delta")
}

// formulas = { label "=" } expression { "=" expression }
func formulas(r *expr.Reading, p phrase) ([]expr.Node, error) {
	// Of "1 + GH = 0, s² + 2s + 1 = 0", the first equation is working.
	if steps := p.split(stops); len(steps) > 1 && strings.HasPrefix(p.spelling(), "1+") && strings.HasSuffix(steps[0].spelling(), "=0") {
		p = p[len(steps[0])+1:]
	}
	sides := p.sides()
	if len(sides) == 0 {
		return nil, p.fault("there is no formula here", "")
	}
	var nodes []expr.Node
	for i, side := range sides {
		last := i == len(sides)-1
		// K = -s(s+1) is an equation, but any other lone name is a label.
		if !last && (side.isFunctionName() || len(side) == 1 && side.is(0, expr.Word) && side.text(0) != "k") {
			continue
		}
		n, err := r.Parse(side.bare().withoutMATLAB())
		if err == nil {
			nodes = append(nodes, n)
			continue
		}
		// A side that is no formula is a label, unless it is what equals 0, or holds a second answer or a doubt.
		equalsZero := i == len(sides)-2 && len(nodes) == 0 && sides[i+1].spelling() == "0"
		listed := len(side.split(separators)) > 1 && (i > 0 || side.has(operators))
		if last || equalsZero || listed || side.has(hedges) || side.has(negations) {
			return nil, err
		}
	}
	return nodes, nil
}

// formula reads the last of a chain of formulas.
func formula(r *expr.Reading, p phrase) (expr.Node, error) {
	nodes, err := formulas(r, p.withDefinitions())
	if err != nil {
		return expr.Node{}, err
	}
	return nodes[len(nodes)-1], nil
}

var alternatives = lexiconOf("or")

// markFormula is mark for formulas: several joined by "or" must all be right, and are otherwise a hedge.
func markFormula(typed string, symbols []string, example string, judge reader[Judgement]) Judgement {
	return mark(typed, expr.Syntax{Symbols: symbols}, example, func(r *expr.Reading, p phrase) (Judgement, error) {
		rivals := p.split(alternatives)
		if len(rivals) < 2 || len(rivals) > 4 {
			return judge(r, p)
		}
		var first Judgement
		for i, rival := range rivals {
			j, err := judge(r, rival.tidy())
			if err != nil {
				return j, err
			}
			if i == 0 {
				first = j
			} else if min(first.Credit, j.Credit) < 1 {
				return hedged(first.Read + " or " + j.Read), nil
			}
		}
		return first, nil
	})
}

var entrySeparators = lexiconOf(", & |")

// entries splits a row at its commas, or else at the spaces between values.
func (p phrase) entries() []phrase {
	return p.cut(func(i int) (bool, bool) {
		if entrySeparators[p.text(i)] {
			return true, true
		}
		starts := p.is(i, expr.Numeral) || p.is(i, expr.Word) || nesting(p[i]) > 0 || p[i:i+1].holds("√", "∞", "⁄") || p.signsValue(i)
		return p[i].Spaces > 0 && p.endsValue(i-1) && starts && p.text(i-1) != "sqrt", false
	})
}

// fractionOf multiplies out n, with its irrational constants rounded. It may be as large as the limits, or as the key.
func fractionOf(n expr.Node, key ...poly.Multi) (expr.Fraction, error) {
	f, err := n.Rounded().Fraction()
	if err != nil {
		return f, err
	}
	degree, bits := size(key...)
	if d, b := size(f.Num, f.Den); d > max(degree, MaxDegree) || b > max(2*bits, MaxBits) {
		return f, faultAt(n, fmt.Sprintf("this is past the limits of degree %d and %d-bit numbers", MaxDegree, MaxBits), "")
	}
	return f, nil
}

// size returns the highest degree in any symbol, and the bits of the longest coefficient.
func size(polynomials ...poly.Multi) (degree, bits int) {
	for _, m := range polynomials {
		_, b := m.Size()
		bits = max(bits, b)
		for _, s := range m.Symbols() {
			degree = max(degree, m.Degree(s))
		}
	}
	return degree, bits
}

// coefficients maps each product of symbols to its coefficient.
type coefficients map[string]float64

// coefficientsOf tables some polynomials side by side, and lists the products in the order of their terms.
func coefficientsOf(polynomials ...poly.Multi) (table coefficients, order []string) {
	table = coefficients{}
	for i, m := range polynomials {
		for _, t := range m.Terms() {
			product := fmt.Sprint(i, t.Powers)
			table[product], order = poly.Float(t.Coeff), append(order, product)
		}
	}
	return table, order
}

// nearScaled reports whether got is near want as it stands, or when it is scaled to agree in one of the given products.
func (got coefficients) nearScaled(want coefficients, tol Tolerance, anchors ...string) bool {
	scales := []float64{1}
	for _, a := range anchors {
		if got[a] != 0 {
			scales = append(scales, want[a]/got[a])
		}
	}
	// A term that the key lacks must be small beside every term that it has.
	smallest := 1.0
	for _, c := range want {
		smallest = min(smallest, max(c, -c))
	}
	return slices.ContainsFunc(scales, func(scale float64) bool {
		for product, c := range got {
			if _, wanted := want[product]; !wanted && !tol.Near(c*scale/smallest, 0) {
				return false
			}
		}
		for product, c := range want {
			if !tol.Near(got[product]*scale/c, 1) {
				return false
			}
		}
		return true
	})
}
