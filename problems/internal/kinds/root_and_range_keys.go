package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// rangeKey is the key for a set of gains, cut to K > 0 if that is the domain.
func rangeKey(set poly.Set, positive bool) answer.Range { return rangeWith(set, positive, tex.Closed) }

// plainRange is rangeKey without the closed forms, which take long to look for.
func plainRange(set poly.Set, positive bool) answer.Range {
	return rangeWith(set, positive, func(poly.Real) working.Math { return "" })
}

func rangeWith(set poly.Set, positive bool, closed func(poly.Real) working.Math) answer.Range {
	if positive {
		set = set.AboveZero()
	}
	key := answer.Range{Variable: "K", Positive: positive}
	for _, i := range set {
		interval := answer.Interval{Low: math.Inf(-1), High: math.Inf(1)}
		if i.Low != nil {
			interval.Low, interval.LowExact = i.Low.Float(), closed(*i.Low)
		}
		if i.High != nil {
			interval.High, interval.HighExact = i.High.Float(), closed(*i.High)
		}
		key.Intervals = append(key.Intervals, interval)
	}
	return key
}

// rangeEnds lists the finite ends of a student's range that are inside the domain.
func rangeEnds(value answer.Value, positive bool) []float64 {
	intervals, _ := value.(answer.Intervals)
	var ends []float64
	for _, i := range intervals {
		for _, end := range []float64{i.Low, i.High} {
			if !math.IsInf(end, 0) && (end > 0 || !positive) {
				ends = append(ends, end)
			}
		}
	}
	return slices.Compact(ends)
}

// rootsKey is the key for a list of roots; the reason is printed if there are none.
func rootsKey(roots []poly.Root, reason working.Prose) answer.List {
	key := answer.List{Values: poly.Values(roots)}
	for _, r := range roots {
		for range r.Multiplicity {
			key.Exact = append(key.Exact, tex.RootForm(r))
		}
	}
	if len(roots) == 0 {
		key.Reason = reason
	}
	return key
}

// imaginaryForm is the short closed form of a root's imaginary part, or empty.
func imaginaryForm(root poly.Root) working.Math {
	if root.Exact == nil || root.Exact.D.Sign() >= 0 {
		return ""
	}
	return tex.Surd(poly.Surd{A: new(big.Rat), B: root.Exact.B, D: new(big.Int).Neg(root.Exact.D)})
}

// typedGains lists a student's numbers, or nothing unless they are all real and finite.
func typedGains(value answer.Value) []float64 {
	numbers, _ := value.(answer.Numbers)
	var gains []float64
	for _, z := range numbers {
		if imag(z) != 0 || math.IsInf(real(z), 0) || math.IsNaN(real(z)) {
			return nil
		}
		gains = append(gains, real(z))
	}
	return gains
}

// realsKey is the key for a list of real numbers. It is nil for none, which no slip may lead to for marks.
func realsKey(values []float64, unit answer.Unit) answer.Key {
	if len(values) == 0 {
		return nil
	}
	key := answer.List{Unit: unit}
	for _, x := range values {
		key.Values = append(key.Values, complex(x, 0))
	}
	return key
}

func gainsKey(gains []float64) answer.Key { return realsKey(gains, answer.Plain) }

// shortDecimal is a finite x to twelve significant figures, so that 0.1 is 1/10 again.
func shortDecimal(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(big.NewFloat(x).Text('e', 11))
	return r
}

func rootsOnAxis(roots []poly.Root) []poly.Root {
	return slices.DeleteFunc(slices.Clone(roots), func(r poly.Root) bool { return real(r.Value) != 0 })
}

// withoutNoise drops a part of z that is only the rounding error of the other.
func withoutNoise(z complex128) complex128 {
	switch re, im := math.Abs(real(z)), math.Abs(imag(z)); {
	case re < 1e-9*im:
		return complex(0, imag(z))
	case im < 1e-9*re:
		return complex(real(z), 0)
	}
	return z
}

// nearOneOf reports whether z is within the default tolerance of one of some numbers.
func nearOneOf(z complex128, numbers []complex128) bool {
	return slices.ContainsFunc(numbers, func(w complex128) bool {
		return cmplx.Abs(z-w) <= answer.DefaultTolerance.Relative*cmplx.Abs(w)
	})
}

// mostlyAmong reports whether at least half of a student's numbers are among the right ones.
func mostlyAmong(typed, right []complex128) bool {
	stray := slices.DeleteFunc(slices.Clone(typed), func(z complex128) bool { return nearOneOf(z, right) })
	return 2*len(stray) <= len(typed)
}
