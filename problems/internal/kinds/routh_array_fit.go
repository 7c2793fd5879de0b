package kinds

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
)

var (
	routhOne     = poly.Ints(1).Ratio()
	routhEpsilon = poly.Ints(1, 0).Ratio()
)

// rowFit is how well a typed row matches a positive multiple of the row that it should be.
type rowFit struct {
	scale poly.Ratio
	amiss []int // the columns that do not match
}

func (f rowFit) ok() bool { return len(f.amiss) == 0 }

// fitRow finds the scale at which a typed row matches best. Each typed entry proposes one.
func fitRow(typed, want routh.Cells, tolerance float64) rowFit {
	best := fitAtScale(typed, want, routhOne, tolerance)
	for j := 0; j < len(want) && !best.ok(); j++ {
		if typed.At(j).IsZero() || want[j].IsZero() || isInfinite(typed[j]) {
			continue
		}
		scale := typed[j].Div(want[j])
		if lead, _ := scale.NearZero(); lead.Sign() < 0 {
			continue
		}
		fit := fitAtScale(typed, want, scale, tolerance)
		if len(fit.amiss) < len(best.amiss) {
			best = fit
		}
		// Whole numbers that should be whole were not rounded, so another scale must not excuse them.
		if allWhole(typed) && allWhole(scaledRow(want, scale)) && len(fit.amiss) <= 1 {
			break
		}
	}
	return best
}

func fitAtScale(typed, want routh.Cells, scale poly.Ratio, tolerance float64) rowFit {
	fit := rowFit{scale: scale}
	// Leading terms may stand for entries in ε, but not beside an entry whose error is passing for the scale.
	leading := isOneTerm(scale) || !slices.ContainsFunc(typed, func(r poly.Ratio) bool { return !isOneTerm(r) })
	for j := range max(len(typed), len(want)) {
		match := entryMatches(typed.At(j), want.At(j).Mul(scale), leading, tolerance)
		if j == 0 && want.At(0).IsZero() && !match {
			match = standsForZero(typed, scale)
		}
		if !match {
			fit.amiss = append(fit.amiss, j)
		}
	}
	return fit
}

// standsForZero reports whether a row's first entry is ε, or a number small enough to be meant as ε.
func standsForZero(typed routh.Cells, scale poly.Ratio) bool {
	lead, order := typed.At(0).Div(scale).NearZero()
	if _, constant := typed.At(0).Constant(); !constant || order != 0 {
		return lead.Sign() > 0 && order > 0
	}
	return lead.Sign() > 0 && poly.Float(lead) <= 0.01
}

func entryMatches(typed, want poly.Ratio, leading bool, tolerance float64) bool {
	got, gotOrder := typed.NearZero()
	right, order := want.NearZero()
	switch {
	case want.IsZero():
		return typed.IsZero()
	case typed.IsZero():
		return order > 0
	case isInfinite(typed):
		return order < 0 && got.Sign() == right.Sign()
	case gotOrder != order || !withinShare(got, right, tolerance):
		return false
	case allWhole(routh.Cells{typed, want}):
		return got.Cmp(right) == 0 || new(big.Int).Rem(got.Num(), big.NewInt(10)).Sign() == 0 && right.Num().BitLen() > 7
	case isOneTerm(typed) && leading:
		return true
	}
	// Rounded coefficients show badly near a zero or a pole, so one of the points may miss.
	misses := 0
	for _, thousandths := range []int64{13, 310, 2900, 37_000, 1_013_000} {
		x := big.NewRat(thousandths, 1000)
		a, b := typed.Num().Eval(x), want.Num().Eval(x)
		if !withinShare(a.Mul(a, want.Den().Eval(x)), b.Mul(b, typed.Den().Eval(x)), 2*tolerance) {
			misses++
		}
	}
	return misses <= 1
}

func withinShare(got, right *big.Rat, share float64) bool {
	if right.Sign() == 0 {
		return got.Sign() == 0
	}
	return math.Abs(poly.Float(new(big.Rat).Quo(got, right))-1) <= share+1e-12
}

func isInfinite(r poly.Ratio) bool {
	return r.Equal(answer.InfiniteEntry) || r.Neg().Equal(answer.InfiniteEntry)
}

// isOneTerm reports whether r is a number times a power of ε.
func isOneTerm(r poly.Ratio) bool { return ratioTerms(r) <= 2 }

func allWhole(cells routh.Cells) bool {
	return !slices.ContainsFunc(cells, func(r poly.Ratio) bool {
		c, constant := r.Constant()
		return !constant || !c.IsInt()
	})
}

func scaledRow(cells routh.Cells, scale poly.Ratio) routh.Cells {
	scaled := make(routh.Cells, len(cells))
	for j, cell := range cells {
		scaled[j] = cell.Mul(scale)
	}
	return scaled
}
