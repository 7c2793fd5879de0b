package locus

import (
	"cmp"
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// Role says what happens at a root of dK/ds.
type Role int

// The roles of a root of dK/ds.
const (
	Breakaway    Role = iota // real, and K is greatest there: branches leave the axis
	BreakIn                  // real, and K is least there: branches join the axis
	Through                  // real, where an odd number of branches meet: some join the axis and as many leave
	OffAxis                  // complex, and on the locus
	NegativeGain             // rejected: K is real but negative
	ComplexGain              // rejected: K is not real
)

// Stationary is a root of dK/ds that is neither a pole nor a zero.
// Where it is on the locus, Multiplicity + 1 branches meet there.
type Stationary struct {
	poly.Root
	Gain complex128 // real unless the Role is ComplexGain
	Role Role
}

// OnLocus reports whether branches meet at the point for some K > 0.
func (s Stationary) OnLocus() bool { return s.Role != NegativeGain && s.Role != ComplexGain }

// Slope returns N·D' - D·N', which is -N² times dK/ds for K = -D/N.
func (l Locus) Slope() poly.Poly {
	return l.Num.Mul(l.Den.Derivative()).Sub(l.Den.Mul(l.Num.Derivative()))
}

func (l Locus) findStationary() []Stationary {
	slope, ends := l.Slope(), l.Num.Mul(l.Den)
	rest := slope.Quo(slope.GCD(ends))
	reals := rest.RealRoots()
	var points []Stationary
	for _, r := range rest.ExactRoots() {
		if imag(r.Value) < 0 {
			continue
		}
		point := Stationary{Root: r, Gain: l.GainAt(r.Value)}
		switch {
		case imag(r.Value) == 0:
			point.Role, reals = realRole(reals[0], r.Multiplicity, slope, ends), reals[1:]
		case math.Abs(imag(point.Gain)) > 1e-9*math.Abs(real(point.Gain)):
			point.Role = ComplexGain
		case real(point.Gain) > 0:
			point.Role = OffAxis
		default:
			point.Role = NegativeGain
		}
		if point.Role != ComplexGain {
			point.Gain = complex(real(point.Gain), 0)
		}
		points = append(points, point)
	}
	return points
}

// realRole classifies a real root of the slope by the sign of N·D, and by the first derivative of K that is not zero.
func realRole(x poly.Real, multiplicity int, slope, ends poly.Poly) Role {
	if x.SignOf(ends) > 0 {
		return NegativeGain
	}
	if multiplicity%2 == 0 {
		return Through
	}
	for range multiplicity {
		slope = slope.Derivative()
	}
	if x.SignOf(slope) > 0 {
		return Breakaway
	}
	return BreakIn
}

// meetings returns the points where branches meet, by rising gain.
func (l Locus) meetings() []Stationary {
	points := slices.DeleteFunc(slices.Clone(l.Stationary), func(s Stationary) bool { return !s.OnLocus() })
	slices.SortStableFunc(points, func(a, b Stationary) int { return cmp.Compare(real(a.Gain), real(b.Gain)) })
	return points
}
