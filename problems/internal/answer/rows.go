package answer

import (
	"fmt"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
)

var (
	epsilons   = wordings{}.add(word("e"), "ε, eps, epsilon, ∈, є, δ, delta")
	pivots     = wordings{}.add(word("e"), "0 ( e ), e ( 0 )")
	rowEnds    = lexiconOf("; \n")
	labelMarks = lexiconOf(": | = ) → & , row")
	rules      = lexiconOf("- + | = _")
	rewritings = lexiconOf("→ = ≈")
)

// ReadRows reads a Routh array. It returns every ordinary reading, likeliest first, or else the review that says why
// there is none. Rows are as long as they were typed, and a decimal is read exactly, so its places show how it was rounded.
func ReadRows(typed string) (readings []Rows, unread *Judgement) {
	syntax := expr.Syntax{Symbols: []string{"e"}, Listed: true}
	unread = eachReading(typed, syntax, "1 2; 3 6; 0.5; 6", readRows, func(rows Rows, _ bool) bool {
		if !slices.ContainsFunc(readings, func(other Rows) bool {
			return slices.EqualFunc(rows, other, func(a, b []poly.Ratio) bool { return slices.EqualFunc(a, b, poly.Ratio.Equal) })
		}) {
			readings = append(readings, rows)
		}
		return true
	})
	return readings, unread
}

func readRows(r *expr.Reading, p phrase) (Rows, error) {
	if i := p.find(equalities); i > 0 && p[:i].isLabel() && p.rowLabel(0) == 0 {
		p = p[i+1:].tidy()
	}
	var rows Rows
	for _, line := range p.reworded(epsilons).reworded(pivots).unwrapped().lines() {
		line = line.trim(lexiconOf("|"), lexiconOf(", | . -")) // a dash fills an empty cell
		line = line[line.rowLabel(0):].trim(labelMarks, nil)
		if i := line.opening(); i > 0 && line[i:].isRemark() {
			line = line[:i]
		}
		if inner := line.unwrapped(); len(inner.entries()) > 1 {
			line = inner
		}
		if len(line.without(rules)) == 0 {
			continue
		}
		entries := line.entries()
		if len(entries) > maxItems || len(rows) == maxItems {
			return nil, line.fault(fmt.Sprintf("an array has at most %d rows and columns", maxItems), "")
		}
		row := make([]poly.Ratio, len(entries))
		for i, entry := range entries {
			var err error
			if row[i], err = readEntry(r, entry); err != nil {
				return nil, err
			}
		}
		rows = append(rows, row)
	}
	if len(rows) < 2 {
		return nil, p.fault("an array has several rows", "put ; or a line break between rows")
	}
	return rows, nil
}

// lines splits an array into rows by the first of these that it has: labels on one line, semicolons or line breaks,
// a bracket round each row, the three spaces that Moodle makes of a line break, or bars.
func (p phrase) lines() []phrase {
	for _, at := range []func(i int) (bool, bool){
		func(i int) (bool, bool) { return rowEnds[p.text(i)], true },
		func(i int) (bool, bool) { return p.rowLabel(i) > 0, false },
		func(i int) (bool, bool) { return p.text(0) == p.text(i) && nesting(p[0]) > 0, false },
		func(i int) (bool, bool) { return p[i].Spaces >= 3, false },
		func(i int) (bool, bool) { return p.text(i) == "|" || p.text(i) == "/" && !p.touches(i), true },
		func(i int) (bool, bool) { return p.text(i) == "," && !p.touches(i+1), true },
	} {
		if lines := p.cut(at); len(lines) > 1 {
			return lines
		}
	}
	return []phrase{p}
}

// rowLabel returns the length of the label at token i, such as s^3, s³, s3, s or "row 2".
func (p phrase) rowLabel(i int) int {
	switch w := p.text(i); {
	case w == "row" && p.is(i+1, expr.Numeral):
		return 2
	case w != "s" && w != "w" && w != "z":
		return 0
	case p.text(i+1) == "^" && p.is(i+2, expr.Numeral):
		return 3
	case p.text(i+1) == "^" && p.is(i+3, expr.Numeral) && i+4 < len(p):
		return 5
	case p.isIndex(i + 1):
		return 2
	}
	return 1
}

// readEntry reads one cell. Of "0 → ε" or "8/3 = 2.67" it takes the form in ε, or else the last.
func readEntry(r *expr.Reading, p phrase) (poly.Ratio, error) {
	var entry poly.Ratio
	forms := p.split(rewritings)
	if len(forms) == 0 {
		return entry, p.fault("an entry is missing", "")
	}
	if len(forms) > 1 && len(forms[0]) == 2 && forms[0].isIndex(1) {
		forms = forms[1:] // b1 = 10
	}
	for _, form := range forms {
		n, err := r.Parse(form)
		if err != nil {
			return entry, err
		}
		if _, constant := entry.Constant(); !constant {
			continue
		}
		f, err := fractionOf(withLargeForInfinite(n))
		if err != nil {
			return entry, err
		}
		g, _ := f.Transfer("e")
		if degree, bits := size(f.Num, f.Den); degree*bits > MaxBits || degree > MaxDegree/2 {
			return entry, form.fault("this entry is too large a function of ε", "give its limit, or its leading term")
		}
		entry = g.Num.Over(g.Den)
	}
	return entry, nil
}

// InfiniteEntry is how ∞ is read in an array: as a multiple of 1/ε that is too large to be meant as a number.
var InfiniteEntry = poly.Ints(infiniteWeight).Over(poly.Ints(1, 0))

const infiniteWeight = 1e18

func withLargeForInfinite(n expr.Node) expr.Node {
	if n.Op == expr.Constant && n.Name == "inf" {
		return expr.Node{Op: expr.Div, Args: []expr.Node{{Value: ratOf(infiniteWeight)}, {Op: expr.Symbol, Name: "e"}}}
	}
	return n.Map(withLargeForInfinite)
}
