// Package locus constructs the root locus: the paths of the roots of D(s) + K·N(s) as K rises from 0.
// Exact algebra decides what lies on the real axis, on a damping line or on a circle; floats give the digits.
package locus

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Locus is the root locus of 1 + K·L(s) = 0 for K > 0. A factor common to the numerator and the
// denominator of L is a root at every gain; the rules apply to what is left, which the fields describe.
type Locus struct {
	Num, Den     poly.Poly   // L without its common factor
	Common       poly.Poly   // monic; 1 if there is none
	Poles, Zeros []poly.Root // of Den and Num, with their closed forms
	// Stationary holds the candidates for break points from left to right, each complex pair by its upper
	// member. A repeated pole or zero is left out: branches meet there only at K = 0 or K = ∞.
	// The role of a real point is exact. The gain at a complex one counts as real to nine digits.
	Stationary []Stationary
}

// The errors of New.
var (
	ErrDelay    = errors.New("a loop with a delay has infinitely many branches")
	ErrConstant = errors.New("no root moves with the gain")
)

// New returns the locus of the loop gain L. For positive feedback, negate L.
func New(loop lti.TransferFunction) (Locus, error) {
	if loop.HasDelay() {
		return Locus{}, ErrDelay
	}
	if loop.Num.IsZero() || loop.Den.IsZero() {
		return Locus{}, ErrConstant
	}
	common := loop.Num.GCD(loop.Den)
	num, den := loop.Num.Quo(common), loop.Den.Quo(common)
	if num.Degree() == 0 && den.Degree() == 0 {
		return Locus{}, ErrConstant
	}
	l := Locus{Num: num, Den: den, Common: common, Poles: den.ExactRoots(), Zeros: num.ExactRoots()}
	l.Stationary = l.findStationary()
	return l, nil
}

// Scale is k in L = k·∏(s - z)/∏(s - p).
func (l Locus) Scale() *big.Rat { return new(big.Rat).Quo(l.Num.Lead(), l.Den.Lead()) }

// Phase is the angle of ∏(s - z)/∏(s - p) on the locus, in degrees: 180, or 0 where Scale is negative.
func (l Locus) Phase() float64 {
	if l.Num.Lead().Sign() == l.Den.Lead().Sign() {
		return 180
	}
	return 0
}

// Excess is the number of poles less the number of zeros.
func (l Locus) Excess() int { return l.Den.Degree() - l.Num.Degree() }

// RealAxis returns the stretches of the real axis that the locus covers. Stretches that meet are joined.
func (l Locus) RealAxis() poly.Set {
	changesSign := poly.Ints(int64(-l.Scale().Sign()))
	for _, f := range slices.Concat(l.Num.SquareFree(), l.Den.SquareFree()) {
		if f.Power%2 == 1 {
			changesSign = changesSign.Mul(f.Poly)
		}
	}
	return poly.Positive(changesSign)
}

// Asymptotes returns the angles, in degrees and rising in [0, 360), along which branches go to infinity,
// or come from it if there are more zeros than poles.
func (l Locus) Asymptotes() []float64 {
	angles := make([]float64, max(l.Excess(), -l.Excess()))
	for q := range angles {
		angles[q] = (l.Phase() + 360*float64(q)) / float64(len(angles))
	}
	return angles
}

// Centroid returns (Σ poles - Σ zeros)/Excess, where the asymptotes meet. There is none if Excess is 0.
func (l Locus) Centroid() (*big.Rat, bool) {
	if l.Excess() == 0 {
		return nil, false
	}
	// The second coefficient of a monic polynomial is minus the sum of its roots.
	sum := l.Num.Monic().Coeff(l.Num.Degree() - 1)
	sum.Sub(sum, l.Den.Monic().Coeff(l.Den.Degree()-1))
	return sum.Quo(sum, big.NewRat(int64(l.Excess()), 1)), true
}

// GainAt returns -1/L(s), the gain that makes s a root. Its size is the magnitude condition. It is real and
// positive on the locus, so its angle is how far s misses the angle condition. At a zero it is not finite.
func (l Locus) GainAt(s complex128) complex128 {
	// Products of distances keep their accuracy where roots crowd together or lie decades apart.
	gain := complex(-1/poly.Float(l.Scale()), 0)
	for _, p := range poly.Values(l.Poles) {
		gain *= s - p
	}
	for _, z := range poly.Values(l.Zeros) {
		gain /= s - z
	}
	return gain
}

// Directions are the angles at which branches leave a pole or reach a zero, in degrees.
type Directions struct {
	Root poly.Root
	// FromPoles and FromZeros sum the angles to Root from each other pole and zero, with multiplicity.
	FromPoles, FromZeros float64
	Angles               []float64 // in (-180, 180], one for each time the root occurs
}

// Departures returns the directions in which the branches leave each pole in the upper half-plane.
func (l Locus) Departures() []Directions { return l.directions(l.Poles, -1) }

// Arrivals returns the directions from each zero in the upper half-plane back along the branches that reach it.
func (l Locus) Arrivals() []Directions { return l.directions(l.Zeros, 1) }

// directions solves the angle condition beside each root, whose own angle counts with the given sign.
func (l Locus) directions(roots []poly.Root, sign float64) []Directions {
	var all []Directions
	for _, r := range roots {
		if imag(r.Value) <= 0 {
			continue
		}
		d := Directions{Root: r, FromPoles: AngleSum(l.Poles, r.Value), FromZeros: AngleSum(l.Zeros, r.Value)}
		total := l.Phase() + sign*(d.FromPoles-d.FromZeros)
		for q := range r.Multiplicity {
			d.Angles = append(d.Angles, wrap((total+360*float64(q))/float64(r.Multiplicity)))
		}
		all = append(all, d)
	}
	return all
}

// AngleSum adds the angles of the vectors from the roots to s, each in (-180, 180] degrees and counted with
// its multiplicity. A root at s adds nothing.
func AngleSum(roots []poly.Root, s complex128) float64 {
	sum := 0.0
	for _, r := range roots {
		if r.Value != s {
			sum += float64(r.Multiplicity) * wrap(cmplx.Phase(s-r.Value)*180/math.Pi)
		}
	}
	return sum
}

// wrap brings an angle into (-180, 180], and rounding error back to a whole number of degrees.
func wrap(degrees float64) float64 {
	if whole := math.Round(degrees); math.Abs(degrees-whole) < 1e-10 {
		degrees = whole
	}
	return degrees - 360*math.Ceil((degrees-180)/360)
}
