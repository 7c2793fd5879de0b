package kinds

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/discrete"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// The highest orders whose whole table fits a page, with K and without.
const (
	juryShownOrder        = 4
	juryShownNumericOrder = 8
)

// juryTest is Jury's table with its conditions, for the working and the slips.
type juryTest struct {
	discrete.Jury
	style   tex.Style
	negated bool // the polynomial was multiplied by -1
	// sign has the sign of the leading coefficient: 1, or that coefficient if its sign changes with K.
	sign poly.Multi
}

func newJuryTest(p poly.Multi, style tex.Style) juryTest {
	j := juryTest{style: style, sign: poly.Int(1)}
	lead := p.Coeff("z", p.Degree("z"))
	switch inGain, _ := lead.Poly("K"); {
	case len(poly.Positive(inGain).AboveZero()) == 0:
		p, j.negated = p.Neg(), true
	case len(poly.Positive(inGain.Neg()).AboveZero()) > 0:
		j.sign = lead
	}
	j.Jury = discrete.NewJury(p)
	return j
}

func (j juryTest) order() int { return len(j.Rows[0]) - 1 }

// juryCondition holds where its two factors have the same sign.
type juryCondition struct {
	statement, numbers working.Math
	factors            [2]poly.Multi
}

// gains solves the condition for K > 0. The factors are kept apart, as their product's roots cost far more.
func (c juryCondition) gains() poly.Set {
	first, _ := c.factors[0].Poly("K")
	second, _ := c.factors[1].Poly("K")
	cells := poly.Cells(slices.Concat(first.PositiveRoots(), second.PositiveRoots())).AboveZero()
	return slices.DeleteFunc(cells, func(cell poly.Interval) bool {
		at := cell.Inside()
		return first.Eval(at).Sign()*second.Eval(at).Sign() <= 0
	})
}

func (j juryTest) write(m poly.Multi) working.Math { return j.style.Multi(m, "z") }

// juryEntry names an entry of a row: a₀, b₂. The letters last to discreteMaxOrder.
func juryEntry(row, k int) working.Math {
	const letters = "abcdefghilmopqrtuvwxy"
	return tex.F("%c_{%d}", letters[row], k)
}

func (j juryTest) conditions() []juryCondition {
	n := j.order()
	atOne, atMinusOne := working.Math("P(1)"), tex.F("(-1)^{%d} P(-1)", n)
	value := func(m poly.Multi) working.Math { return tex.Short.Multi(m, "z") }
	if _, constant := j.sign.Constant(); !constant {
		atOne, atMinusOne = juryEntry(0, n)+" "+atOne, juryEntry(0, n)+" "+atMinusOne
		value = func(m poly.Multi) working.Math { return tex.Times(j.write(j.sign), tex.Paren(j.write(m))) }
	}
	conditions := []juryCondition{
		{atOne + " > 0", value(j.AtOne) + " > 0", [2]poly.Multi{j.AtOne, j.sign}},
		{atMinusOne + " > 0", value(j.AtMinusOne) + " > 0", [2]poly.Multi{j.AtMinusOne, j.sign}},
	}
	for i, row := range j.Rows {
		last := len(row) - 1
		larger, smaller, relation := row[0], row[last], ">"
		if i == 0 {
			larger, smaller, relation = smaller, larger, "<"
		}
		const pattern = `\left|%s\right| %s \left|%s\right|`
		conditions = append(conditions, juryCondition{
			tex.F(pattern, juryEntry(i, 0), relation, juryEntry(i, last)), tex.F(pattern, j.write(row[0]), relation, j.write(row[last])),
			[2]poly.Multi{larger.Sub(smaller), larger.Add(smaller)},
		})
	}
	return conditions
}

// tableSteps sets out the table, and how its entries are found.
func (j juryTest) tableSteps(shownOrder int) []working.Block {
	n := j.order()
	intro := tex.P("Write the characteristic polynomial as $P(z) = %s$.", juryGeneral(n))
	if j.negated {
		intro = tex.P("Change every sign, so that the leading coefficient is positive, and write the result as $P(z) = %s$.", juryGeneral(n))
	}
	if n <= 2 {
		return []working.Block{paragraph("%s At this order the table is just the row of coefficients.", intro), j.array()}
	}
	first := j.Rows[0]
	blocks := []working.Block{
		paragraph("%s The table starts with the coefficients, and under each row stands the same row reversed. "+
			"Each pair gives the next row, one entry shorter, until three entries are left:", intro),
		formula(tex.F(`b_k &= \begin{vmatrix} a_0 & a_{%[1]d-k} \\ a_{%[1]d} & a_k \end{vmatrix} = a_0 a_k - a_{%[1]d} a_{%[1]d-k}`, n),
			tex.F("b_0 &= %s - %s = %s", jurySquare(j.write(first[0])), jurySquare(j.write(first[n])), j.write(j.Rows[1][0]))),
	}
	if len(j.Rows) > 3 {
		blocks = append(blocks, paragraph("From the $d$ row on, each row has been divided by the first entry of the row two before it. "+
			"That keeps the entries small, and changes no condition."))
	}
	if n > shownOrder {
		return append(blocks, paragraph("The whole table is too wide to print. Only the two ends of each row enter the conditions."))
	}
	return append(blocks, j.array())
}

func jurySquare(m working.Math) working.Math { return tex.F(`\left(%s\right)^2`, m) }

// juryGeneral is a polynomial of degree n with named coefficients.
func juryGeneral(n int) working.Math {
	var terms []working.Math
	for k := n; k >= 0; k-- {
		if k == n || k <= 1 || n <= 4 {
			terms = append(terms, tex.Times(juryEntry(0, k), tex.Power("z", k)))
		} else if k == 2 {
			terms = append(terms, `\dots`)
		}
	}
	return tex.Sum(terms...)
}

func (j juryTest) array() working.Array {
	var array working.Array
	for k := range j.Rows[0] {
		array.Header = append(array.Header, tex.F("z^{%d}", k))
	}
	for i, row := range j.Rows {
		cells := make([]working.Math, len(row))
		for k, entry := range row {
			cells[k] = j.write(entry)
		}
		array.Rows = append(array.Rows, working.ArrayRow{Label: juryEntry(i, 0)[:1] + "_k", Cells: cells})
		if i < len(j.Rows)-1 {
			reversed := slices.Clone(cells)
			slices.Reverse(reversed)
			array.Rows = append(array.Rows, working.ArrayRow{Cells: reversed})
		}
	}
	return array
}

// verdictSteps tries each condition on a table of numbers.
func (j juryTest) verdictSteps(p poly.Poly) []working.Block {
	table := working.Table{Header: []working.Prose{"Condition", "Here", "Outcome"}}
	worst, conditions := 1, j.conditions()
	if j.Singular {
		conditions = conditions[:len(conditions)-1]
	}
	for _, c := range conditions {
		margin, _ := c.factors[0].Mul(c.factors[1]).Constant()
		worst = min(worst, margin.Sign())
		outcome := []working.Prose{"**fails**", "**fails**: the sides are equal", "holds"}[margin.Sign()+1]
		table.Rows = append(table.Rows, []working.Prose{c.statement.Inline(), c.numbers.Inline(), outcome})
	}
	blocks := []working.Block{paragraph("Every root is inside the unit circle exactly when all of these conditions hold."), table}
	if worst > 0 {
		return append(blocks, paragraph("They all hold."))
	}
	return append(blocks, working.Paragraph{Text: j.failure(p)})
}

// failure says what a failed test shows, with the singular cases.
func (j juryTest) failure(p poly.Poly) working.Prose {
	text := working.Prose("So not every root is inside the circle.")
	mirrored := p.GCD(p.Reverse())
	for _, at := range []int64{1, -1} {
		if p.Eval(big.NewRat(at, 1)).Sign() == 0 {
			text += tex.P(" Since $P(%[1]d) = 0$, there is a root on it at $z = %[1]d$.", at)
		}
		for factor := poly.Ints(1, -at); factor.Divides(mirrored); {
			mirrored = mirrored.Quo(factor)
		}
	}
	if j.Singular {
		text += " The table is singular: a row starts with 0, and it stops there."
	}
	if mirrored.Degree() > 0 {
		text += tex.P(" The factor $%s$ reads the same backwards, so its roots are on the circle or in reciprocal pairs.", j.style.Poly(mirrored, "z"))
	}
	return text + " The roots themselves settle the count."
}

// gainSteps solves each condition for K.
func (j juryTest) gainSteps() []working.Block {
	intro := working.Prose("Every root is inside the unit circle exactly when all of these conditions hold. Each is solved for $K > 0$.")
	if _, constant := j.sign.Constant(); !constant {
		intro += " The leading coefficient changes sign with $K$, so it multiplies the first two."
	}
	var items []working.Prose
	left := positiveGains
	for _, c := range j.conditions() {
		item, gains := c.statement.Inline(), c.gains()
		if j.order() <= juryShownOrder {
			item += ", that is " + c.numbers.Inline()
		}
		var ends []working.Prose
		for _, end := range gains.Ends() {
			if end.Sign() > 0 {
				ends = append(ends, tex.Float(end.Float()).Inline())
			}
		}
		switch {
		case len(gains) == 0:
			item += ". No positive gain satisfies this."
		case len(ends) == 0:
			item += ". Every positive gain satisfies this."
		default:
			item += tex.P(". The sides are equal at $K$ = %s, and the condition holds for %s.", tex.And(ends), plainRange(gains, true).Shown())
		}
		if items, left = append(items, item), left.Intersect(gains); len(left) == 0 {
			break
		}
	}
	return []working.Block{working.Paragraph{Text: intro}, working.List{Items: items}}
}
