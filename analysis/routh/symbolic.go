package routh

import "github.com/polemark/polemark/analysis/poly"

// Symbolic is the Routh array of a polynomial in s whose coefficients hold other symbols.
// It stops at a row whose first entry is zero for all their values, since nothing is then stable.
type Symbolic struct {
	degree int
	// Row i is kept multiplied by the first entry of row i-1, from the third row on. That clears every
	// fraction, and makes its first entry the Hurwitz determinant of order i.
	rows [][]poly.Multi
}

// NewSymbolic builds the array of p.
func NewSymbolic(p poly.Multi) Symbolic {
	// Whole coefficients need no gcd at each step. Row i is of degree max(i, 1) in them, which says how to scale it back.
	a, content := fractionFree(p.Primitive()), poly.Constant(p.Content())
	for i, row := range a.rows {
		scale := content.Pow(max(i, 1))
		for j := range row {
			row[j] = row[j].Mul(scale)
		}
	}
	return a
}

func fractionFree(p poly.Multi) Symbolic {
	a := Symbolic{degree: p.Degree("s")}
	for i := 0; i <= a.degree; i++ {
		row := make([]poly.Multi, width(a.degree-i))
		for j := range row {
			if i < 2 {
				row[j] = p.Coeff("s", a.degree-i-2*j)
				continue
			}
			cross := a.cell(i-1, 0).Mul(a.cell(i-2, j+1)).Sub(a.cell(i-2, 0).Mul(a.cell(i-1, j+1)))
			row[j], _ = cross.Quo(a.multiplier(i - 2)) // exact, by Sylvester's identity
		}
		if a.rows = append(a.rows, row); row[0].IsZero() {
			break
		}
	}
	return a
}

// width is the number of entries in the row of s^power.
func width(power int) int { return power/2 + 1 }

func (a Symbolic) cell(i, j int) poly.Multi {
	if j >= len(a.rows[i]) {
		return poly.Multi{}
	}
	return a.rows[i][j]
}

func (a Symbolic) multiplier(i int) poly.Multi {
	if i < 2 {
		return poly.Int(1)
	}
	return a.rows[i-1][0]
}

// Degree is the degree in s, so row i is that of s^(Degree-i).
func (a Symbolic) Degree() int { return a.degree }

// Len is the number of rows that were built.
func (a Symbolic) Len() int { return len(a.rows) }

// Complete reports whether no first entry is identically zero.
func (a Symbolic) Complete() bool { return len(a.rows) > 0 && !a.rows[len(a.rows)-1][0].IsZero() }

// Determinant returns the leading coefficient for i = 0, and otherwise the Hurwitz determinant of order i.
// From i = 2 on, the first entry of row i is Determinant(i)/Determinant(i-1).
func (a Symbolic) Determinant(i int) poly.Multi { return a.rows[i][0] }

// Entry is one entry of a Symbolic array.
type Entry struct{ Num, Den poly.Multi }

// Row returns the entries of row i. One that is a polynomial has the denominator 1; others are not reduced.
func (a Symbolic) Row(i int) []Entry {
	entries := make([]Entry, len(a.rows[i]))
	for j, num := range a.rows[i] {
		entries[j] = Entry{num, a.multiplier(i)}
		if quo, ok := num.Quo(a.multiplier(i)); ok {
			entries[j] = Entry{quo, poly.Int(1)}
		}
	}
	return entries
}

// FirstFailure returns the first row whose first entry is zero, or differs in sign from the top row's, where
// sign gives the exact sign of a polynomial in the symbols. It returns -1 if there is none, which means stable.
func (a Symbolic) FirstFailure(sign func(poly.Multi) int) int {
	top := 0
	for i, row := range a.rows {
		entry := sign(row[0]) * sign(a.multiplier(i))
		if i == 0 {
			top = entry
		}
		if entry == 0 || entry != top {
			return i
		}
	}
	return -1
}

// Boundaries returns the three polynomials, one of which is zero wherever stability is gained or lost: the leading
// coefficient (a root leaves through infinity), the constant term (a root at the origin) and, from degree 2 on,
// the last but one Hurwitz determinant (a pair on the axis). It returns none unless the array is Complete.
func (a Symbolic) Boundaries() []poly.Multi {
	if !a.Complete() {
		return nil
	}
	boundaries := []poly.Multi{a.Determinant(0), a.Row(a.degree)[0].Num}
	if a.degree >= 2 {
		boundaries = append(boundaries, a.Determinant(a.degree-1))
	}
	return boundaries
}
