package discrete

import (
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// Jury is Jury's table for P(z) = aₙzⁿ + … + a₁z + a₀, whose coefficients may hold other symbols.
// With aₙ > 0, every root is inside the unit circle exactly when AtOne > 0, AtMinusOne > 0, |a₀| < aₙ,
// and in each later row the first entry is larger in size than the last.
type Jury struct {
	AtOne, AtMinusOne poly.Multi // P(1) and (-1)ⁿ·P(-1)
	// Rows starts with a₀ … aₙ and ends with a row of three. Entry k of each later row is
	// r₀·rₖ - rₘ·rₘ₋ₖ of the row r₀ … rₘ above. The reversed copy of each row is left out.
	// From the fourth row on, the first entry of the row two above divides every entry, and has been divided out.
	Rows [][]poly.Multi
	// Singular says that the table stops at a row that starts with 0, because the ends of the row above
	// are equal in size. Some root is then on or outside the circle.
	Singular bool
}

// NewJury returns the table of a polynomial in z.
func NewJury(p poly.Multi) Jury {
	// Whole coefficients need no gcd at each step. Row i is of degree max(2i, 1) in them, which says how to scale it back.
	row := p.Primitive().Coeffs("z")
	slices.Reverse(row)
	j := Jury{AtOne: p.Substitute("z", poly.Int(1)), AtMinusOne: p.Substitute("z", poly.Int(-1)), Rows: [][]poly.Multi{row}}
	if p.Degree("z")%2 == 1 {
		j.AtMinusOne = j.AtMinusOne.Neg()
	}
	for len(row) > 3 && !j.Singular {
		m := len(row) - 1
		next := make([]poly.Multi, m)
		for k := range next {
			next[k] = row[0].Mul(row[k]).Sub(row[m].Mul(row[m-k]))
			if len(j.Rows) >= 3 {
				next[k], _ = next[k].Quo(j.Rows[len(j.Rows)-2][0])
			}
		}
		row, j.Rows, j.Singular = next, append(j.Rows, next), next[0].IsZero()
	}
	content := poly.Constant(p.Content())
	for i, row := range j.Rows {
		scale := content.Pow(max(2*i, 1))
		for k := range row {
			row[k] = row[k].Mul(scale)
		}
	}
	return j
}
