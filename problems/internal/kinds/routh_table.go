package kinds

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// An entry of more terms than longestEntry, or in a row of more than longestRow, would not fit across the page.
const (
	longestEntry = 7
	longestRow   = 14
)

func rowLabel(variable string, power int) working.Math { return tex.F("%s^{%d}", variable, power) }

func ratioTerms(r poly.Ratio) int {
	num, _ := r.Num().In("x").Size()
	den, _ := r.Den().In("x").Size()
	return num + den
}

// crossProduct writes the rule for an entry, from the first entries a and b of the two rows
// above it and their entries in the next column.
func crossProduct(a, aNext, b, bNext working.Math) working.Math {
	return tex.F(`\frac{%s \times %s - %s \times %s}{%s}`, tex.Paren(b), tex.Paren(aNext), tex.Paren(a), tex.Paren(bNext), b)
}

// crossLines writes out how a row's entries come from the two rows above. It leaves out entries that
// just drop down, and of a long row it gives only the first.
func crossLines(label working.Math, upper, lower, row []working.Math) []working.Math {
	var lines []working.Math
	for j := 0; j+1 < len(lower) && j < len(row); j++ {
		if j == 0 || lower[j+1] != "0" && len(row) <= 3 {
			lines = append(lines, crossProduct(upper[0], upper[j+1], lower[0], lower[j+1])+" = "+row[j])
		}
	}
	if len(lines) == 0 {
		return nil
	}
	if joined := tex.Join(lines, `, \quad `); len(joined) <= 150 {
		lines = []working.Math{joined}
	}
	for j := range lines {
		lines[j] = `& \quad ` + lines[j]
	}
	lines[0] = label + `\text{ row:} ` + lines[0]
	return lines
}

const crossRule = "The first two rows take the coefficients alternately. Each later entry is a cross-product from the two rows above it, " +
	"divided by the first entry of the nearer one; an entry with nothing to subtract drops straight down."

// routhTable prints an array of numbers. Where its entries in ε are too long, they are cut to their leading terms.
type routhTable struct {
	routh.Array
	variable string
	abridged bool
}

func newRouthTable(array routh.Array, variable string) routhTable {
	t := routhTable{Array: array, variable: variable}
	for _, row := range array.Rows {
		terms := 0
		for _, cell := range row.Cells {
			if _, constant := cell.Constant(); !constant {
				terms += ratioTerms(cell)
				t.abridged = t.abridged || ratioTerms(cell) > longestEntry || terms > longestRow
			}
		}
	}
	return t
}

func (t routhTable) cells(cells routh.Cells) []working.Math {
	out := make([]working.Math, len(cells))
	for j, cell := range cells {
		if out[j] = cellMath(cell, "ε"); t.abridged && ratioTerms(cell) > 2 {
			out[j] = `\approx ` + leadingTerm(cell)
		}
	}
	return out
}

func cellMath(cell poly.Ratio, symbol string) working.Math {
	if c, constant := cell.Constant(); constant {
		return numberCell(c)
	}
	return tex.Ratio(cell, symbol)
}

// numberCell writes a number in an array. A fraction that nobody would carry by hand becomes a decimal.
func numberCell(c *big.Rat) working.Math {
	if _, ends := c.FloatPrec(); !ends && (c.Denom().BitLen() > 5 || c.Num().BitLen() > 10) {
		return tex.Float(poly.Float(c))
	}
	return tex.Rat(c)
}

// leadingTerm writes how a function behaves for small ε.
func leadingTerm(r poly.Ratio) working.Math {
	c, order := r.NearZero()
	if order == 0 {
		return numberCell(c)
	}
	if order < 0 {
		return tex.Frac(tex.Float(poly.Float(c)), tex.Power(`\epsilon`, -order))
	}
	return tex.Times(numberCell(c), tex.Power(`\epsilon`, order))
}

// limitAtZero writes the limit of a function as ε falls to 0, with the side from which it reaches 0.
func limitAtZero(r poly.Ratio) working.Math {
	c, order := r.NearZero()
	sign := working.Math("+")
	if c.Sign() < 0 {
		sign = "-"
	}
	switch {
	case order < 0:
		return sign + `\infty`
	case order > 0:
		return "0^{" + sign + "}"
	}
	return numberCell(c)
}

// block is the array down to row end, which is shown as it came out.
func (t routhTable) block(end int) working.Array {
	var block working.Array
	for i, row := range t.Rows[:min(end+1, len(t.Rows))] {
		line := working.ArrayRow{Label: rowLabel(t.variable, row.Power), Cells: t.cells(row.Cells), Sign: row.Cells.Sign()}
		line.SignChange = i > 0 && line.Sign != t.Rows[i-1].Cells.Sign()
		var notes []working.Prose
		switch _, constant := row.Cells[0].Constant(); {
		case row.ZeroRow():
			block.Rows = append(block.Rows, working.ArrayRow{Label: line.Label, Cells: t.cells(row.Computed), Replaced: i < end, Note: "row of zeros"})
			notes = append(notes, tex.P("derivative of the $%s$ row", rowLabel(t.variable, row.Power+1)))
		case row.ZeroPivot() && i == end:
			block.Rows = append(block.Rows, working.ArrayRow{Label: line.Label, Cells: t.cells(row.Computed), Note: "first entry zero"})
		case row.ZeroPivot():
			notes = append(notes, tex.P("$%s$ in place of 0", line.Cells[0]))
		case !constant:
			notes = append(notes, tex.P(`first entry $\to %s$`, limitAtZero(row.Cells[0])))
		}
		if row.Divisor != nil {
			notes = append(notes, tex.P("divided by $%s$", tex.Rat(row.Divisor)))
		}
		if line.Note = tex.Join(notes, ", "); i < end {
			block.Rows = append(block.Rows, line)
		}
	}
	return block
}

func (t routhTable) whole() working.Array { return t.block(len(t.Rows)) }

const crossLead = "Written out:"

// crossings writes out the cross-products of rows from to end, but for those that are too long to read.
func (t routhTable) crossings(from, end int) []working.Block {
	var lines []working.Math
	for i := max(from, 2); i < end; i++ {
		long := func(r poly.Ratio) bool { return ratioTerms(r) > 2 && (t.abridged || ratioTerms(r) > 4) }
		if t.abridged && slices.ContainsFunc(t.Rows[i].Computed, long) || slices.ContainsFunc(slices.Concat(t.Rows[i-2].Cells, t.Rows[i-1].Cells), long) {
			continue
		}
		lines = append(lines, crossLines(rowLabel(t.variable, t.Rows[i].Power), t.cells(t.Rows[i-2].Cells), t.cells(t.Rows[i-1].Cells), t.cells(t.Rows[i].Computed))...)
	}
	if len(lines) == 0 {
		return nil
	}
	if from == 0 {
		return []working.Block{paragraph(crossLead), formula(lines...)}
	}
	return []working.Block{formula(lines...)}
}

// routhSteps is a short check of a characteristic polynomial's stability, with no heading: its array and what that shows.
func routhSteps(p poly.Poly) []working.Block {
	if p.Degree() < 1 {
		return []working.Block{paragraph("The characteristic polynomial has no roots, so the system is stable.")}
	}
	analysis := routh.Analyse(p, routh.Epsilon)
	count := analysis.Count()
	var blocks []working.Block
	if analysis.Origin > 0 {
		blocks = append(blocks, paragraph("The factor $%s$ puts %s at the origin, and is taken out.", tex.Power("s", analysis.Origin), countRoots(analysis.Origin)))
	}
	array := analysis.Array
	if analysis.Quotient != nil {
		array = *analysis.Quotient
		blocks = append(blocks, paragraph("The even factor $%s$ is taken out, which leaves $%s$.", tex.Poly(analysis.Auxiliary, "s"), tex.Poly(array.Of, "s")))
	}
	if array.Of.Degree() > 0 {
		blocks = append(blocks, paragraph("The Routh array is"), newRouthTable(array, "s").whole())
	}
	found := tex.P("The first column has %s.", countSignChanges(array.SignChanges()))
	if array.Of.Degree() < 1 {
		found = "Nothing else is left."
	}
	if analysis.Auxiliary.Degree() > 0 {
		found += tex.P(" The auxiliary polynomial $%s$ has the roots %s.", tex.Poly(analysis.Auxiliary, "s"), tex.Roots(analysis.Auxiliary.ExactRoots()))
	}
	return append(blocks, paragraph("%s %s, so the system is %s.", found, stabilityLine{}.reason(count), stabilityWords(count.Stability())))
}

func countRoots(n int) working.Prose { return tex.Count(n, "root", "roots") }

func countSignChanges(n int) working.Prose { return tex.Count(n, "change of sign", "changes of sign") }

func stabilityWords(s lti.Stability) working.Prose {
	if s == lti.Marginal {
		return "marginally stable"
	}
	return working.Prose(s)
}

// reason is the start of a sentence: the fact about the roots that decides the verdict.
func (l stabilityLine) reason(count lti.RootCount) working.Prose {
	switch {
	case count.Right == 1:
		return "There is one root " + l.right()
	case count.Right > 1:
		return tex.P("There are %s %s", countRoots(count.Right), l.right())
	case count.RepeatedOnAxis:
		return tex.P("No root is %s, but a root on %s is repeated", l.right(), l.short())
	case count.Axis > 0:
		return tex.P("No root is %s, and no root on %s is repeated", l.right(), l.short())
	}
	return "Every root is " + l.left()
}

// symbolicArraySteps builds an array in symbols, with no heading. An entry that is too long to print gets a name.
func symbolicArraySteps(array routh.Symbolic, variable string) []working.Block {
	var (
		table   working.Array
		lines   []working.Math
		named   bool
		skipped bool  // some row is too long to write out
		sizes   []int // the most terms in an entry of each row
	)
	for i := range array.Len() {
		power := array.Degree() - i
		row := working.ArrayRow{Label: rowLabel(variable, power)}
		var terms []int
		total := 0
		for _, entry := range array.Row(i) {
			cell, n := symbolicEntry(entry)
			if i < 2 {
				cell = positiveFirst(entry.Num)
			}
			row.Cells, terms, total = append(row.Cells, cell), append(terms, n), total+n
		}
		for j, n := range terms {
			if i >= 2 && (n > longestEntry && array.Degree() > 5 || n > 2 && total > longestRow) {
				row.Cells[j], named = tex.F("r_{%d,%d}", power, j+1), true
			}
		}
		table.Rows, sizes = append(table.Rows, row), append(sizes, slices.Max(terms))
		if i >= 2 && !named && sizes[i-2]+sizes[i-1] <= 5 {
			lines = append(lines, crossLines(row.Label, table.Rows[i-2].Cells, table.Rows[i-1].Cells, row.Cells)...)
		} else if i >= 2 && power > 0 {
			skipped = true
		}
	}
	if array.Len() < 3 {
		return []working.Block{paragraph("The rows take the coefficients alternately."), table}
	}
	blocks := []working.Block{paragraph(crossRule), table}
	if len(lines) > 0 {
		blocks = append(blocks, paragraph(crossLead), formula(lines...))
	}
	if named {
		blocks = append(blocks, paragraph("The entries $r_{i,j}$ follow by the same rule, and are too long for the table."))
	} else if skipped && len(lines) > 0 {
		blocks = append(blocks, paragraph("The longer entries follow in the same way, once their fractions are cleared."))
	}
	return blocks
}

// symbolicEntry writes an entry, and counts its terms.
func symbolicEntry(e routh.Entry) (working.Math, int) {
	if symbols := slices.Compact(slices.Concat(e.Num.Symbols(), e.Den.Symbols())); len(symbols) == 1 {
		num, _ := e.Num.Poly(symbols[0])
		den, _ := e.Den.Poly(symbols[0])
		r := num.Over(den)
		if r.Den().Degree() == 0 {
			return cellMath(r, symbols[0]), ratioTerms(r) - 1
		}
		return cellMath(r, symbols[0]), ratioTerms(r)
	}
	if c, constant := e.Num.Constant(); constant && e.Den.Equal(poly.Int(1)) {
		return numberCell(c), 1
	}
	above, _ := e.Num.Size()
	below, _ := e.Den.Size()
	if e.Den.Equal(poly.Int(1)) {
		// A common denominator is easier to read than a fraction in each term.
		scale := new(big.Rat).Quo(e.Num.Primitive().Terms()[0].Coeff, e.Num.Terms()[0].Coeff)
		den := poly.Constant(new(big.Rat).SetInt(scale.Num()))
		e, below = routh.Entry{Num: e.Num.Mul(den), Den: den}, 0
	}
	return tex.Frac(positiveFirst(e.Num), positiveFirst(e.Den)), above + below
}

// positiveFirst writes a polynomial in several symbols with its positive terms before its negative ones.
func positiveFirst(m poly.Multi) working.Math {
	plus, minus := splitBySign(m)
	return tex.Sum(append(termsMath(plus), termsMath(minus.Neg())...)...)
}

// splitBySign returns the polynomials with positive coefficients for which m = plus - minus.
func splitBySign(m poly.Multi) (plus, minus poly.Multi) {
	for _, term := range m.Terms() {
		if term.Coeff.Sign() > 0 {
			plus = plus.Add(termValue(term))
		} else {
			minus = minus.Sub(termValue(term))
		}
	}
	return plus, minus
}

func termValue(term poly.Term) poly.Multi {
	value := poly.Constant(term.Coeff)
	for _, power := range term.Powers {
		value = value.Mul(poly.Symbol(power.Symbol).Pow(power.N))
	}
	return value
}

func termsMath(m poly.Multi) []working.Math {
	var terms []working.Math
	for _, term := range m.Terms() {
		terms = append(terms, tex.Multi(termValue(term), "s"))
	}
	return terms
}
