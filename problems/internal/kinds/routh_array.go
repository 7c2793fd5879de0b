package kinds

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// arrayKey is the key for a Routh array. It takes any layout that the methods allow, with any row scaled by a positive number.
type arrayKey struct{ study routhStudy }

func newArrayKey(r routhStudy) arrayKey { return arrayKey{r} }

// walk judges typed rows against the layout that suits them best.
func (k arrayKey) walk(typed answer.Rows, tolerance float64) arrayWalk {
	rows := make([]routh.Cells, len(typed))
	for i, row := range typed {
		rows[i] = row
	}
	var best arrayWalk
	for i, layout := range arrayLayouts(k.study.shifted, k.study.Analysis, k.study.method) {
		if rest := rows[min(layout[:1].rows(), len(rows)):]; len(layout) > 1 && slices.Concat(rest...).IsZero() {
			continue // the second array was never begun
		}
		if w := walkArray(rows, layout, tolerance); i == 0 || w.credit() > best.credit() {
			best = w
		}
		if best.credit() == 1 {
			break
		}
	}
	return best
}

// markedRows is a typed array with what was found of it, so that later parts follow the same reading.
type markedRows struct {
	answer.Rows
	arrayWalk
}

// mostArrayWork bounds the size of a typed array: the sum, over its entries, of their terms squared times their words of 64 bits.
const mostArrayWork = 4000

func arrayWork(rows answer.Rows) int {
	work := 0
	for _, cell := range slices.Concat(rows...) {
		terms := cell.Num().Degree() + cell.Den().Degree() + 2
		work += terms * terms * (1 + max(cell.Num().Bits(), cell.Den().Bits())/64)
	}
	return work
}

// Mark gives a share of the points to each row that is right, or that follows from the student's own rows above it.
func (k arrayKey) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	readings, unread := answer.ReadRows(typed)
	if unread != nil {
		return *unread
	}
	var best markedRows
	for i, rows := range readings {
		if arrayWork(rows) > mostArrayWork {
			continue
		}
		if w := k.walk(rows, tol.Relative); best.Rows == nil || w.credit() > best.credit() {
			best = markedRows{readings[i], w}
		}
		if best.credit() == 1 {
			break
		}
	}
	if best.Rows == nil {
		return answer.Judgement{Verdict: marking.Review, Why: "These entries are too long to check; give each one's leading term in $\\epsilon$."}
	}
	j := answer.Judgement{Verdict: marking.Partial, Credit: best.credit(), Value: best, Read: showRows(best.Rows), Why: k.why(best.arrayWalk)}
	switch j.Credit {
	case 0:
		j.Verdict = marking.Incorrect
	case 1:
		j.Verdict = marking.Correct
	}
	return j
}

func (k arrayKey) why(w arrayWalk) working.Prose {
	fault, found := w.firstFault()
	row := tex.P("$%s$ row", k.study.label(fault.power))
	if w.inSecond() {
		row += " of the second array"
	}
	var why working.Prose
	switch {
	case !found && w.extra > 0:
		return tex.P("The array is right, but it goes on for %s too many.", tex.Count(w.extra, "row", "rows"))
	case !found:
		return ""
	case fault.missing:
		return tex.P("The answer stops before the %s.", row)
	case fault.copied:
		why = tex.P("The %s does not hold the right coefficients.", row)
	default:
		why = tex.P("The first wrong entry is in the %s, column %d.", row, fault.amiss[0]+1)
	}
	followed := 0
	for _, f := range w.findings {
		if f.ok() && f.follows && !f.copied {
			followed++
		}
	}
	if followed > 0 && w.credit() > 0 {
		why += tex.P(" Credit is given for %s from your own rows.", tex.Count(followed, "later row that follows", "later rows that follow"))
	}
	return why
}

// evidence shows how the first wrong entry should have been worked out.
func (k arrayKey) evidence(value answer.Value) working.Prose {
	marked, _ := value.(markedRows)
	f, found := marked.firstFault()
	if !found || f.missing {
		return ""
	}
	j, label := f.amiss[0], k.study.label(f.power)
	typed, want := briefCell(f.typed.At(j)), briefCell(f.want.At(j))
	var text working.Prose
	switch {
	case j >= len(f.want):
		return tex.P("The $%s$ row has only %s.", label, tex.Count(len(f.want), "entry", "entries"))
	case f.derived:
		text = tex.P("The $%s$ row comes out as zeros, so it takes the derivative of the row above, which gives $%s$ in column %d", label, want, j+1)
	case f.copied:
		text = tex.P("Column %d of the $%s$ row is the coefficient of $%s$, which is $%s$", j+1, label, k.study.label(f.power-2*j), want)
	case typed == want:
		return tex.P("Rounding in the rows above has spoilt the first entry of the $%s$ row. Carry more figures, or use fractions.", label)
	default:
		text = tex.P("From your two rows above it, column %d of the $%s$ row is $%s = %s$", j+1, label,
			crossProduct(briefCell(f.upper.At(0)), briefCell(f.upper.At(j+1)), briefCell(f.lower.At(0)), briefCell(f.lower.At(j+1))), want)
	}
	if !f.scale.Equal(routhOne) {
		text += tex.P(", or $%s$ at the scale of the rest of your row", briefCell(f.want.At(j).Mul(f.scale)))
	}
	return text + tex.P(". You have $%s$.", typed)
}

// plausible reports whether a wrong array is at least an attempt at this one.
func (k arrayKey) plausible(value answer.Value) bool {
	marked, ok := value.(markedRows)
	return ok && !marked.invented()
}

// rightRoots is the number of roots on the right that a student's own complete array shows.
func (k arrayKey) rightRoots(value answer.Value) (int, bool) {
	marked, ok := value.(markedRows)
	if !ok || marked.extra > 0 || slices.ContainsFunc(marked.findings, func(f rowFinding) bool { return f.missing }) {
		return 0, false
	}
	if last := marked.layout[len(marked.layout)-1]; last.of.Degree() < k.study.Array.Of.Degree() {
		return marked.signChanges() + k.study.mirroredRight(), true
	}
	return marked.signChanges(), true
}

// rowAbove is the polynomial that a student's own array has above its first row of zeros.
func (k arrayKey) rowAbove(value answer.Value) (poly.Poly, bool) {
	marked, _ := value.(markedRows)
	for _, f := range marked.findings {
		if !f.missing && f.lower != nil && (f.derived || f.typed.IsZero()) {
			return routh.Row{Power: f.power + 1, Cells: f.lower}.Polynomial(), true
		}
	}
	return poly.Poly{}, false
}

// rows are those that the working shows, by the problem's method.
func (k arrayKey) rows() answer.Rows {
	cells := func(rows []routh.Row) answer.Rows {
		out := make(answer.Rows, len(rows))
		for i, row := range rows {
			out[i] = row.Cells
		}
		return out
	}
	r := k.study
	switch zeros := r.Array.ZeroRow(); {
	case r.Reversed != nil:
		return cells(r.Reversed.Rows)
	case r.Array.Of.Degree() == 0:
		return cells(routh.NewArray(r.shifted).Rows)
	case r.method == routh.Divide && zeros >= 0:
		rows := append(cells(r.Array.Rows[:zeros]), r.Array.Rows[zeros].Computed)
		if r.Quotient.Of.Degree() > 0 {
			return append(rows, cells(r.Quotient.Rows)...)
		}
		return rows
	}
	return cells(r.Array.Rows)
}

// tooSteep reports whether the key has a power of ε that an answer may not hold.
func (k arrayKey) tooSteep() bool {
	return slices.ContainsFunc(slices.Concat(k.rows()...), func(cell poly.Ratio) bool {
		_, order := cell.NearZero()
		return max(order, -order) > answer.MaxDegree/2
	})
}

// Typed writes each entry without spaces, and a long one by its leading term.
func (k arrayKey) Typed() string {
	var rows []string
	for _, row := range k.rows() {
		long := slices.ContainsFunc(row, func(cell poly.Ratio) bool {
			return ratioTerms(cell) > longestEntry || max(cell.Num().Degree(), cell.Den().Degree()) > 8 || max(cell.Num().Bits(), cell.Den().Bits()) > 40
		})
		var cells []string
		for _, cell := range row {
			cells = append(cells, typedCell(cell, long))
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return strings.Join(rows, "; ")
}

func typedCell(cell poly.Ratio, leading bool) string {
	if !leading && !isOneTerm(cell) {
		text := "(" + cell.Num().In("ε").String() + ")/(" + cell.Den().In("ε").String() + ")"
		return strings.ReplaceAll(strings.TrimSuffix(text, "/(1)"), " ", "")
	}
	c, order := cell.NearZero()
	number := c.RatString()
	if c.Num().BitLen()+c.Denom().BitLen() > 50 {
		number = strconv.FormatFloat(poly.Float(c), 'g', 10, 64)
	}
	power := "ε"
	if size := max(order, -order); size > 1 {
		power += "^" + strconv.Itoa(size)
	}
	switch {
	case order == 0:
		return number
	case order > 0 && c.Cmp(big.NewRat(1, 1)) == 0:
		return power
	case !c.IsInt():
		number = "(" + number + ")"
	}
	if order < 0 {
		return number + "/" + power
	}
	return number + "*" + power
}

// briefCell writes an entry, or its leading term if it is long.
func briefCell(cell poly.Ratio) working.Math {
	if isInfinite(cell) {
		return limitAtZero(cell)
	}
	if ratioTerms(cell) > 5 {
		return leadingTerm(cell)
	}
	return cellMath(cell, "ε")
}

// showRows sets rows as a small array.
func showRows(rows answer.Rows) working.Prose {
	var lines []working.Math
	for _, row := range rows {
		var cells []working.Math
		for _, cell := range row {
			cells = append(cells, briefCell(cell))
		}
		lines = append(lines, tex.Join(cells, " & "))
	}
	return tex.F(`\begin{bmatrix} %s \end{bmatrix}`, tex.Join(lines, ` \\ `)).Inline()
}

// Shown is the array without its labels.
func (k arrayKey) Shown() working.Prose { return showRows(k.rows()) }

// firstColumn lists the first entries of the rows, for small ε.
func (k arrayKey) firstColumn() working.Prose {
	var entries []working.Prose
	for _, row := range k.rows() {
		entries = append(entries, leadingTerm(row[0]).Inline())
	}
	return tex.Join(entries, ", ")
}

// Form asks for one line a row.
func (k arrayKey) Form(tol answer.Tolerance) answer.Form {
	return answer.Form{
		Hint:      "rows from the top with ; between them, such as 1 2; 3 4; 2/3; 4, with eps for $\\epsilon$",
		Tolerance: answer.Number{}.Form(tol).Tolerance + "; any positive multiple of a row", Lines: min(k.study.given.Degree()+2, 10),
	}
}

// flippedArrayKey takes an array whose first wrong row is the negative of the right one.
type flippedArrayKey struct{ arrayKey }

// Mark is Correct for an array with that mistake.
func (k flippedArrayKey) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	j := k.arrayKey.Mark(typed, tol)
	marked, _ := j.Value.(markedRows)
	f, found := marked.firstFault()
	if j.Verdict = marking.Incorrect; found && f.flipped(tol.Relative) {
		j.Verdict = marking.Correct
	}
	return j
}
