package routh

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// StableGains returns every real K for which all the roots in s of the characteristic polynomial are in the open
// left half-plane. Two intervals may share an end, where roots touch the axis and turn back. The set is open: a
// gain at which the degree drops belongs to it only if the system is stable there and on both sides.
// It panics if the polynomial holds a symbol other than s and K.
func StableGains(characteristic poly.Multi) poly.Set {
	array := NewSymbolic(characteristic)
	if !array.Complete() {
		return nil
	}
	var cuts []poly.Real
	for _, boundary := range array.Boundaries() {
		cuts = append(cuts, inGain(boundary).RealRoots()...)
	}
	var set poly.Set
	for _, cell := range poly.Cells(cuts) {
		if array.FirstFailure(signAt(poly.Exactly(cell.Inside()))) >= 0 {
			continue
		}
		if last := len(set) - 1; last >= 0 && set[last].High.Cmp(*cell.Low) == 0 && stableAt(characteristic, *cell.Low) {
			set[last].High = cell.High
		} else {
			set = append(set, cell)
		}
	}
	return set
}

func inGain(m poly.Multi) poly.Poly {
	p, ok := m.Poly("K")
	if !ok {
		panic("routh: a symbol other than s and K")
	}
	return p
}

func signAt(gain poly.Real) func(poly.Multi) int {
	return func(m poly.Multi) int { return gain.SignOf(inGain(m)) }
}

// withoutVanishing drops the terms whose coefficients are zero at a gain.
func withoutVanishing(p poly.Multi, gain poly.Real) poly.Multi {
	var kept poly.Multi
	for _, c := range p.Coeffs("s") {
		if kept = kept.Mul(poly.Symbol("s")); signAt(gain)(c) != 0 {
			kept = kept.Add(c)
		}
	}
	return kept
}

func stableAt(p poly.Multi, gain poly.Real) bool {
	p = withoutVanishing(p, gain)
	return p.Degree("s") > 0 && NewSymbolic(p).FirstFailure(signAt(gain)) < 0
}

// Critical is a system at an end of its range of stable gains.
type Critical struct {
	Gain poly.Real
	// Polynomial is the characteristic polynomial there: exact if Gain is rational, and otherwise good to 30 digits.
	Polynomial poly.Poly
	// Roots are all its roots. Those on the imaginary axis have a real part of exactly 0.
	Roots []poly.Root
	// Frequencies are the distinct ω > 0 with a root at jω, in rising order. There are none
	// where stability is lost through the origin or through infinity.
	Frequencies []float64
}

// CriticalAt describes the system at a gain that is an end of StableGains(characteristic), or is rational.
func CriticalAt(characteristic poly.Multi, gain poly.Real) Critical {
	c := Critical{Gain: gain}
	value, rational := gain.Approximate()
	if !rational {
		characteristic = withoutVanishing(characteristic, gain)
	}
	c.Polynomial, _ = characteristic.Substitute("K", poly.Constant(value)).Poly("s")
	if rational {
		c.Roots = c.Polynomial.ExactRoots()
	} else {
		c.Roots = snapToAxis(c.Polynomial.Roots(), axisRoots(characteristic, gain))
	}
	for _, r := range c.Roots {
		if real(r.Value) == 0 && imag(r.Value) > 0 {
			c.Frequencies = append(c.Frequencies, imag(r.Value))
		}
	}
	slices.Sort(c.Frequencies)
	return c
}

// axisRoots counts the roots on the axis at a gain where none is to its right. The first zero in the first
// column then starts a row of zeros, and the row above has the degree of the auxiliary polynomial.
func axisRoots(p poly.Multi, gain poly.Real) int {
	array := NewSymbolic(p)
	row := array.FirstFailure(signAt(gain))
	if row < 0 {
		return 0
	}
	return array.Degree() - row + 1
}

// snapToAxis puts the n roots nearest the imaginary axis on it, and joins those that rounding the gain split.
func snapToAxis(roots []poly.Root, n int) []poly.Root {
	offAxis := func(r poly.Root) float64 {
		return math.Abs(real(r.Value)) / max(cmplx.Abs(r.Value), math.SmallestNonzeroFloat64)
	}
	slices.SortStableFunc(roots, func(a, b poly.Root) int { return cmp.Compare(offAxis(a), offAxis(b)) })
	var joined []poly.Root
	for _, r := range roots {
		if n > 0 {
			r.Value, n = complex(0, imag(r.Value)), n-r.Multiplicity
		}
		twin := slices.IndexFunc(joined, func(o poly.Root) bool {
			return real(r.Value) == 0 && cmplx.Abs(o.Value-r.Value) <= 1e-9*cmplx.Abs(r.Value)
		})
		if twin >= 0 {
			joined[twin].Multiplicity += r.Multiplicity
		} else {
			joined = append(joined, r)
		}
	}
	slices.SortStableFunc(joined, func(a, b poly.Root) int { return cmp.Compare(real(a.Value), real(b.Value)) })
	return joined
}
