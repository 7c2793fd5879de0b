// Package routh is the Routh-Hurwitz criterion: the array as it is built by hand, with its special cases,
// the array in symbols, and the gains for which a loop is stable. All of it is exact.
package routh

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// Cells are the entries of one row, as functions of ε. They are constant above the first zero pivot.
type Cells []poly.Ratio

// At returns entry j, which is 0 past the end.
func (c Cells) At(j int) poly.Ratio {
	if j >= len(c) {
		return poly.Ratio{}
	}
	return c[j]
}

// IsZero reports whether every entry is 0.
func (c Cells) IsZero() bool {
	return !slices.ContainsFunc(c, func(r poly.Ratio) bool { return !r.IsZero() })
}

// Sign is the sign of the first entry for small positive ε.
func (c Cells) Sign() int {
	lead, _ := c.At(0).NearZero()
	return lead.Sign()
}

// Coefficients returns the row of s^power that is read straight from p: every second coefficient from there down.
func Coefficients(p poly.Poly, power int) Cells {
	cells := make(Cells, width(power))
	for j := range cells {
		cells[j] = poly.New(p.Coeff(power - 2*j)).Ratio()
	}
	return cells
}

// Cross returns the row of s^power from the two above it: entry j is (b₀·aⱼ₊₁ - a₀·bⱼ₊₁)/b₀, where b is the
// nearer row. It panics if b₀ is 0.
func Cross(a, b Cells, power int) Cells {
	quotient := a.At(0).Div(b.At(0))
	cells := make(Cells, width(power))
	for j := range cells {
		cells[j] = a.At(j + 1).Sub(quotient.Mul(b.At(j + 1)))
	}
	return cells
}

// Derivative returns the row that replaces a row of zeros at s^power: the derivative of the row above it.
func Derivative(above Cells, power int) Cells {
	cells := make(Cells, width(power))
	for j := range cells {
		cells[j] = above.At(j).Scale(big.NewRat(int64(power+1-2*j), 1))
	}
	return cells
}

// Row is one row of an Array.
type Row struct {
	Power    int
	Computed Cells    // as copied or cross-multiplied
	Cells    Cells    // as used below: a zero first entry or row replaced, and Divisor taken out
	Divisor  *big.Rat // the common factor of a row of whole numbers; nil if none was taken out
}

// ZeroRow reports whether the row came out as zeros, and so holds the derivative of the row above.
func (r Row) ZeroRow() bool { return r.Computed.IsZero() }

// ZeroPivot reports whether the row came out with a zero first entry, though not as zeros, and so holds ε.
func (r Row) ZeroPivot() bool { return r.Computed[0].IsZero() && !r.ZeroRow() }

// Polynomial returns the polynomial in s that the row stands for. Where the row holds ε, it is the
// limit of the row after division by its dominant power of ε.
func (r Row) Polynomial() poly.Poly {
	var sum poly.Poly
	dominant := 0
	for j, cell := range r.Cells {
		switch c, order := cell.NearZero(); {
		case cell.IsZero():
		case sum.IsZero() || order < dominant:
			sum, dominant = poly.Monomial(c, r.Power-2*j), order
		case order == dominant:
			sum = sum.Add(poly.Monomial(c, r.Power-2*j))
		}
	}
	return sum
}

// Array is the Routh array of a polynomial with numbers for coefficients.
type Array struct {
	Of   poly.Poly
	Rows []Row // from the highest power down to s⁰
	// Masked is set when ε went in above a row of zeros and so kept it from appearing. It then moves the roots
	// on the axis to either side, and the sign changes do not count the roots on the right.
	Masked bool
}

// NewArray builds the array of p. A row of zeros is replaced by the derivative of the row above, and a zero first
// entry by ε; a later one takes a higher power of ε where ε itself would not be a small change to p.
func NewArray(p poly.Poly) Array {
	a := Array{Of: p}
	for power := p.Degree(); power >= 0; power-- {
		row, i := Row{Power: power}, len(a.Rows)
		if i < 2 {
			row.Computed = Coefficients(p, power)
		} else {
			row.Computed = Cross(a.Rows[i-2].Cells, a.Rows[i-1].Cells, power)
		}
		row.Cells = row.Computed
		if row.ZeroRow() {
			row.Cells = Derivative(a.Rows[i-1].Cells, power)
		}
		if row.ZeroPivot() {
			if a.ZeroPivot() < 0 {
				a.Masked = row.Polynomial().GCD(a.Rows[i-1].Polynomial()).Degree() > 0
			}
			row.Cells = slices.Clone(row.Cells)
			row.Cells[0] = poly.Monomial(big.NewRat(1, 1), a.smallEnough()).Ratio()
		} else if i > 0 {
			row.Cells, row.Divisor = simplified(row.Cells)
		}
		a.Rows = append(a.Rows, row)
	}
	return a
}

// smallEnough returns the power of ε to put in the next row. Run upwards, the recurrence multiplies a change in a
// row by the quotients of neighbouring first entries, so the change must outweigh those that grow as ε shrinks.
func (a Array) smallEnough() int {
	const untouched = math.MinInt32
	// The powers of 1/ε by which the change reaches a row, and the row under it.
	reach, under := untouched, 0
	for i := len(a.Rows) - 2; i >= 0; i-- {
		_, upper := a.Rows[i].Cells[0].NearZero()
		_, lower := a.Rows[i+1].Cells[0].NearZero()
		reach, under = max(reach+lower-upper, under), reach
	}
	return max(reach, under, 0) + 1
}

// simplified takes the common factor out of a row of two or more whole numbers.
func simplified(cells Cells) (Cells, *big.Rat) {
	common, entries := new(big.Int), 0
	for _, cell := range cells {
		c, constant := cell.Constant()
		if !constant || !c.IsInt() {
			return cells, nil
		}
		if c.Sign() != 0 {
			common.GCD(nil, nil, common, c.Num())
			entries++
		}
	}
	if entries < 2 || common.BitLen() < 2 {
		return cells, nil
	}
	divided := make(Cells, len(cells))
	for j, cell := range cells {
		divided[j] = cell.Scale(new(big.Rat).SetFrac(big.NewInt(1), common))
	}
	return divided, new(big.Rat).SetInt(common)
}

// ZeroPivot returns the index of the first row that holds ε, or -1.
func (a Array) ZeroPivot() int { return slices.IndexFunc(a.Rows, Row.ZeroPivot) }

// ZeroRow returns the index of the first row that came out as zeros, or -1.
func (a Array) ZeroRow() int { return slices.IndexFunc(a.Rows, Row.ZeroRow) }

// SignChanges counts the changes of sign down the first column. Unless the array is Masked,
// that is the number of roots in the right half-plane.
func (a Array) SignChanges() int {
	changes := 0
	for i := 1; i < len(a.Rows); i++ {
		if a.Rows[i].Cells.Sign() != a.Rows[i-1].Cells.Sign() {
			changes++
		}
	}
	return changes
}
