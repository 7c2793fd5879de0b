package kinds

import (
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
)

// arrayRun is the array of a polynomial, from its top row down to the row of s^last.
type arrayRun struct {
	of   poly.Poly
	last int
	// hidden is an even factor whose row of zeros ε has kept from appearing. Unless it is 0, the array
	// passes to the limit at that row, and goes on from the factor's derivative.
	hidden poly.Poly
}

// arrayLayout is one right way to set the work out: a single array, or one that is broken off and then another.
type arrayLayout []arrayRun

func (l arrayLayout) rows() int {
	n := 0
	for _, run := range l {
		n += run.of.Degree() - run.last + 1
	}
	return n
}

// arrayLayouts lists the layouts that the methods allow, the plainest first.
func arrayLayouts(p poly.Poly, a routh.Analysis, method routh.Method) []arrayLayout {
	reduced := a.Array.Of
	starts := []poly.Poly{reduced}
	if a.Origin > 0 {
		starts = append(starts, reduced.Mul(poly.Ints(1, 0).Pow(a.Origin)))
	}
	if p.Lead().Sign() < 0 {
		for _, start := range starts {
			starts = append(starts, start.Neg())
		}
	}
	var layouts []arrayLayout
	for _, start := range starts {
		layouts = append(layouts, arrayLayout{{of: start}})
	}
	if mirrored := a.Auxiliary.Degree(); mirrored > 0 {
		quotient := arrayRun{of: reduced.Quo(a.Auxiliary)}
		if method == routh.Divide {
			layouts = append(layouts, arrayLayout{{of: reduced, last: mirrored - 1}})
		}
		for _, last := range []int{mirrored - 1, mirrored, 0} {
			if quotient.of.Degree() > 0 {
				layouts = append(layouts, arrayLayout{{of: reduced, last: last}, quotient})
			}
		}
		if above := a.Array.Rows[reduced.Degree()-mirrored].Polynomial(); a.Array.Masked && above.Monic().Equal(a.Auxiliary) {
			layouts = append(layouts, arrayLayout{{of: reduced, hidden: above}})
		}
		if a.Quotient != nil && quotient.of.Degree() >= 2 {
			layouts = append(layouts, arrayLayout{quotient})
		}
	}
	if pivot := a.Array.ZeroPivot(); pivot >= 0 || method == routh.Reverse {
		reversed := arrayRun{of: reduced.Reverse()}
		layouts = append(layouts, arrayLayout{reversed})
		for root := range int64(3) {
			layouts = append(layouts, arrayLayout{{of: reduced.Mul(poly.Ints(1, root+1))}})
		}
		if reversed.of.Lead().Sign() < 0 {
			layouts = append(layouts, arrayLayout{{of: reversed.of.Neg()}})
		}
		if pivot >= 0 {
			layouts = append(layouts, arrayLayout{{of: reduced, last: reduced.Degree() - pivot}, reversed})
		}
	}
	return layouts
}

// rowFinding is what became of one row of a layout.
type rowFinding struct {
	power   int
	copied  bool // it is one of the top two rows
	derived bool // it stands in for a row of zeros
	missing bool
	follows bool // a row above it is wrong, so it was judged by the student's own rows
	rowFit
	typed, want  routh.Cells // want comes from the student's own rows
	upper, lower routh.Cells // those rows
	sign         int         // of its first entry, as the student has it
}

func (f rowFinding) ok() bool { return !f.missing && f.rowFit.ok() }

// arrayTrack is the two rows above the next one. A student may carry rounded entries down or work to more figures
// than are written, so each row may follow either from the rows as typed or from the exact ones.
type arrayTrack struct {
	own, exact [2]routh.Cells
	astray     bool
}

// next judges a typed row as the row of s^power, and returns the track below it.
func (t arrayTrack) next(run arrayRun, power int, typed routh.Cells, tolerance float64) (rowFinding, arrayTrack) {
	atLimit := power == run.hidden.Degree()-1 && !t.astray
	if atLimit {
		t.exact[1] = routh.Coefficients(run.hidden, power+1)
		t.own[1] = routh.Coefficients(routh.Row{Power: power + 1, Cells: t.own[1]}.Polynomial(), power+1)
		if t.own[1][0].IsZero() {
			t.own[1] = t.exact[1]
		}
	}
	f := rowFinding{power: power, copied: power >= run.of.Degree()-1, follows: t.astray, typed: typed, upper: t.own[0], lower: t.own[1]}
	exact := routh.Coefficients(run.of, power)
	if f.want = exact; !f.copied {
		f.want, exact = routh.Cross(t.own[0], t.own[1], power), routh.Cross(t.exact[0], t.exact[1], power)
	}
	if f.derived = atLimit || exact.IsZero(); f.derived {
		f.want, exact = routh.Derivative(t.own[1], power), routh.Derivative(t.exact[1], power)
		// A lone zero is often left as it is, and an array that is broken off ends with its zeros.
		if typed.IsZero() && (len(exact) == 1 || power == run.last) {
			typed = f.want
		}
	}
	f.rowFit = fitRow(typed, f.want, tolerance)
	if t.astray && len(exact) == 1 && !f.derived && !typed.At(0).Equal(poly.New(run.of.Coeff(power)).Ratio()) {
		// Any number of the right sign is a multiple of a lone entry, which is no evidence of following on.
		f.rowFit = fitAtScale(typed, f.want, routhOne, tolerance)
	}
	from := f.want
	if f.rowFit.ok() && !typed.At(0).IsZero() && typed.Sign() != exact.Sign() {
		f.amiss = []int{0} // rounding has changed a sign, or hidden a zero
	}
	if !f.rowFit.ok() && !t.astray {
		if fit := fitRow(typed, exact, tolerance); fit.ok() {
			f.rowFit, from = fit, exact
		}
	}
	own := usableRow(typed, scaledRow(from, f.scale), f.rowFit.ok(), t.own[1], power)
	if f.sign = own.Sign(); !f.rowFit.ok() || t.astray {
		return f, arrayTrack{[2]routh.Cells{t.own[1], own}, [2]routh.Cells{t.own[1], own}, true}
	}
	if exact[0].IsZero() {
		exact = slices.Clone(exact)
		exact[0] = pivotInEpsilon(own, exact)
	}
	return f, arrayTrack{[2]routh.Cells{t.own[1], own}, [2]routh.Cells{t.exact[1], exact}, false}
}

// pivotInEpsilon is the student's stand-in for a zero first entry, at the scale of the exact row.
func pivotInEpsilon(own, exact routh.Cells) poly.Ratio {
	j := slices.IndexFunc(exact, func(r poly.Ratio) bool { return !r.IsZero() })
	if own.At(j).IsZero() {
		return routhEpsilon
	}
	if lead, order := own[0].Mul(exact[j]).Div(own[j]).NearZero(); lead.Sign() > 0 && order > 0 {
		return poly.Monomial(lead, order).Ratio()
	}
	return routhEpsilon
}

// usableRow is a typed row as the rows below must use it: limits give way to what they are limits of, and zeros are replaced.
func usableRow(typed, want routh.Cells, right bool, above routh.Cells, power int) routh.Cells {
	row := make(routh.Cells, len(want))
	for j := range row {
		if row[j] = typed.At(j); right && (row[j].IsZero() || isInfinite(row[j])) {
			row[j] = want[j]
		}
	}
	if row.IsZero() {
		row = routh.Derivative(above, power)
	}
	if row[0].IsZero() {
		row[0] = routhEpsilon
	}
	return row
}

// arrayWalk is a typed array judged against one layout.
type arrayWalk struct {
	layout   arrayLayout
	findings []rowFinding
	extra    int // typed rows left over
}

// walkArray goes down the typed rows. While there are more of them than the layout needs, one that does not fit as the
// next row may be a row of zeros about to be replaced, or the last row again, scaled or with its ε.
func walkArray(rows []routh.Cells, layout arrayLayout, tolerance float64) arrayWalk {
	w := arrayWalk{layout: layout}
	spare := func() bool { return len(rows) > layout.rows()-len(w.findings) }
	astray := false
	for _, run := range layout {
		track := arrayTrack{astray: astray}
		for power := run.of.Degree(); power >= run.last; power-- {
			if len(rows) == 0 {
				w.findings = append(w.findings, rowFinding{power: power, copied: power >= run.of.Degree()-1, missing: true})
				continue
			}
			f, below := track.next(run, power, rows[0], tolerance)
			for spare() && len(rows) > 1 {
				again, belowAgain := track.next(run, power, rows[1], tolerance)
				if !restates(f, again, rows[1], func() bool { return fitsBelow(below, run, power, rows[1:], tolerance) }) {
					break
				}
				if rows = rows[1:]; f.ok() || f.derived {
					f = again
				}
				below.own[1], below.exact[1] = belowAgain.own[1], belowAgain.exact[1]
				if f.ok() {
					below = belowAgain
				}
			}
			w.findings, rows, track, astray = append(w.findings, f), rows[1:], below, below.astray
		}
	}
	w.extra = len(slices.DeleteFunc(slices.Clone(rows), routh.Cells.IsZero))
	return w
}

// restates reports whether a typed row is a second line for the row that was just judged as first.
func restates(first, second rowFinding, row routh.Cells, fitsBelow func() bool) bool {
	if first.typed.IsZero() && (first.derived || !first.ok()) {
		return first.power > 0 || second.ok()
	}
	if !first.ok() || !second.ok() || row.IsZero() {
		return false
	}
	// Any two numbers of one sign would pass for a lone entry and its multiple, so there the second must be 1.
	if len(first.want) == 1 {
		c, constant := row[0].Constant()
		return constant && c.Abs(c).Cmp(routhOne.Num().Lead()) == 0 && !first.typed.At(0).Equal(row[0])
	}
	return !fitsBelow()
}

// fitsBelow reports whether the first of some rows is meant as the next row: it is right, or it leads to a row of zeros.
func fitsBelow(track arrayTrack, run arrayRun, power int, rows []routh.Cells, tolerance float64) bool {
	if power == run.last {
		return false
	}
	f, _ := track.next(run, power-1, rows[0], tolerance)
	return !f.derived && (f.ok() || len(rows) > 1 && rows[1].IsZero())
}

// credit gives one share to the top two rows together, and one to each later row that is right or follows from the
// student's own. With more than one entry of the top rows amiss, it is the array of something else, and earns nothing.
func (w arrayWalk) credit() float64 {
	top := min(2, len(w.findings))
	amiss := 0
	for _, f := range w.findings[:top] {
		if amiss += len(f.amiss); f.missing || amiss > 1 {
			return 0
		}
	}
	earned := 1 - amiss
	for _, f := range w.findings[top:] {
		if f.ok() {
			earned++
		}
	}
	return float64(earned) / float64(1+len(w.findings)-top+w.extra)
}

// inSecond reports whether the first fault is in the second of two arrays.
func (w arrayWalk) inSecond() bool {
	return slices.IndexFunc(w.findings, func(f rowFinding) bool { return !f.ok() }) >= w.layout[:1].rows()
}

// firstFault returns the first row that is wrong or missing.
func (w arrayWalk) firstFault() (rowFinding, bool) {
	i := slices.IndexFunc(w.findings, func(f rowFinding) bool { return !f.ok() })
	if i < 0 {
		return rowFinding{}, false
	}
	return w.findings[i], true
}

// signChanges counts the changes of sign in the student's first column, in the last array if there are two.
func (w arrayWalk) signChanges() int {
	last := w.findings[len(w.findings)-w.layout[len(w.layout)-1:].rows():]
	changes := 0
	for i := 1; i < len(last); i++ {
		if last[i].sign*last[i-1].sign < 0 {
			changes++
		}
	}
	return changes
}

// flipped reports whether a cross-multiplied row is the negative of what it should be.
func (f rowFinding) flipped(tolerance float64) bool {
	if f.missing || f.copied || f.derived {
		return false
	}
	// A lone entry is a multiple of anything, so it must be the very negative.
	negative := scaledRow(f.want, routhOne.Neg())
	return fitAtScale(f.typed, negative, routhOne, tolerance).ok() || len(negative) > 1 && !negative[1].IsZero() && fitRow(f.typed, negative, tolerance).ok()
}

// invented reports whether the rows are more made up than worked out: more than one is wrong for no clear reason,
// and those are over half of the ones that had to be computed.
func (w arrayWalk) invented() bool {
	computed, wrong := 0, 0
	for _, f := range w.findings {
		if f.copied || f.missing {
			continue
		}
		if computed++; !f.ok() && !f.flipped(answer.DefaultTolerance.Relative) {
			wrong++
		}
	}
	return w.credit() == 0 || wrong > 1 && 2*wrong > computed
}
