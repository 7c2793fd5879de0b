package locus

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// Crossing is a point of the locus and the gain there.
type Crossing struct {
	At   complex128
	Gain float64
}

// Damping is where the locus meets a line of constant damping ratio.
type Damping struct {
	// Condition is zero at the x for which L is real at s = x·Direction. It is monic, and is 0 for ζ = 1.
	Condition poly.Poly
	Direction complex128 // -1 + j·tan(arccos ζ), or j for ζ = 0
	Crossings []Crossing // by rising gain
	Rejected  []Crossing // the points of the line where the gain is negative
}

// The errors of Damping.
var (
	ErrDampingRange = errors.New("the damping ratio must lie between 0 and 1")
	ErrAlongLine    = errors.New("the locus runs along the line, so no one gain belongs to it")
)

// Damping finds every point in the upper half-plane where the locus has the damping ratio ζ.
// It takes ζ² so that 1/√2 is exact. For ζ = 1 the points are the break points left of the origin.
func (l Locus) Damping(zetaSquared *big.Rat) (Damping, error) {
	one := big.NewRat(1, 1)
	if zetaSquared.Sign() < 0 || zetaSquared.Cmp(one) > 0 {
		return Damping{}, ErrDampingRange
	}
	if zetaSquared.Cmp(one) == 0 {
		d := Damping{Direction: -1}
		for _, m := range l.meetings() {
			if imag(m.Value) == 0 && real(m.Value) < 0 {
				d.Crossings = append(d.Crossings, Crossing{m.Value, real(m.Gain)})
			}
		}
		return d, nil
	}
	run, riseSquared := new(big.Rat), one
	if zetaSquared.Sign() > 0 {
		run, riseSquared = big.NewRat(-1, 1), new(big.Rat).Sub(new(big.Rat).Inv(zetaSquared), one)
	}
	re, im := l.product(poly.Monomial(run, 1).In("x"), poly.Monomial(riseSquared, 2).In("x"))
	realPart, _ := re.Poly("x")
	imagPart, _ := im.Poly("x")
	d := Damping{Direction: complex(poly.Float(run), math.Sqrt(poly.Float(riseSquared)))}
	if imagPart.IsZero() {
		if len(poly.Positive(realPart.Neg()).Intersect(poly.Positive(poly.Ints(1, 0)))) > 0 {
			return Damping{}, ErrAlongLine
		}
		return d, nil
	}
	_, d.Condition = imagPart.Monic().SplitOrigin()
	for _, x := range d.Condition.PositiveRoots() {
		at := complex(x.Float(), 0) * d.Direction
		switch gain := cmplx.Abs(l.GainAt(at)); x.SignOf(realPart) {
		case -1:
			d.Crossings = append(d.Crossings, Crossing{at, gain})
		case 1:
			d.Rejected = append(d.Rejected, Crossing{at, -gain})
		}
	}
	slices.SortStableFunc(d.Crossings, func(a, b Crossing) int { return cmp.Compare(a.Gain, b.Gain) })
	return d, nil
}

// product returns re and im with D(s)·conj N(s) = re + jy·im at s = x + jy, given x and y².
// The gain is real where im is zero, and has the sign of -re.
func (l Locus) product(x, ySquared poly.Multi) (re, im poly.Multi) {
	denRe, denIm := parts(l.Den, x, ySquared)
	numRe, numIm := parts(l.Num, x, ySquared)
	return denRe.Mul(numRe).Add(denIm.Mul(numIm).Mul(ySquared)), denIm.Mul(numRe).Sub(denRe.Mul(numIm))
}

// parts returns re and im with p(x + jy) = re + jy·im, given x and y².
func parts(p poly.Poly, x, ySquared poly.Multi) (re, im poly.Multi) {
	for _, c := range p.Coeffs() {
		re, im = re.Mul(x).Sub(im.Mul(ySquared)).Add(poly.Constant(c)), im.Mul(x).Add(re)
	}
	return re, im
}
