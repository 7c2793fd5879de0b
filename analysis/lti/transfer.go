// Package lti holds transfer functions of linear time-invariant systems, and their exact stability.
package lti

import (
	"errors"
	"math/big"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/poly"
)

// TransferFunction is Num/Den times e^(-Delay·s). Common factors are kept unless Minreal is called,
// because cancelling one can hide an unstable mode.
type TransferFunction struct {
	Num, Den poly.Poly
	Delay    *big.Rat // nil for none
}

// The errors of Feedback.
var (
	ErrSingularLoop = errors.New("1 + GH is zero for every s")
	ErrDelayInLoop  = errors.New("a loop with a delay has no rational closed-loop transfer function")
)

// New returns num/den.
func New(num, den poly.Poly) TransferFunction { return TransferFunction{Num: num, Den: den} }

// Gain returns the constant k.
func Gain(k *big.Rat) TransferFunction { return New(poly.New(k), poly.Ints(1)) }

// Unity returns the constant 1.
func Unity() TransferFunction { return New(poly.Ints(1), poly.Ints(1)) }

// HasDelay reports whether g has a delay other than 0.
func (g TransferFunction) HasDelay() bool { return g.Delay != nil && g.Delay.Sign() != 0 }

// Series returns g·h.
func Series(g, h TransferFunction) TransferFunction {
	out := New(g.Num.Mul(h.Num), g.Den.Mul(h.Den))
	switch {
	case g.HasDelay() && h.HasDelay():
		out.Delay = new(big.Rat).Add(g.Delay, h.Delay)
	case g.HasDelay():
		out.Delay = g.Delay
	default:
		out.Delay = h.Delay
	}
	return out
}

// Feedback returns G/(1 + GH), the loop closed with negative feedback. For positive feedback, negate h.
func Feedback(g, h TransferFunction) (TransferFunction, error) {
	loop := Series(g, h)
	if loop.HasDelay() {
		return TransferFunction{}, ErrDelayInLoop
	}
	den := loop.Characteristic()
	if den.IsZero() {
		return TransferFunction{}, ErrSingularLoop
	}
	return New(g.Num.Mul(h.Den), den), nil
}

// Scale returns k·g.
func (g TransferFunction) Scale(k *big.Rat) TransferFunction {
	g.Num = g.Num.Scale(k)
	return g
}

// Characteristic returns Den + Num, the characteristic polynomial of the loop gain g. It ignores a delay.
func (g TransferFunction) Characteristic() poly.Poly { return g.Den.Add(g.Num) }

// Minreal returns g with its common factors cancelled.
func (g TransferFunction) Minreal() TransferFunction {
	if common := g.Num.GCD(g.Den); common.Degree() > 0 {
		g.Num, g.Den = g.Num.Quo(common), g.Den.Quo(common)
	}
	return g
}

// Poles returns the roots of the denominator.
func (g TransferFunction) Poles() []poly.Root { return g.Den.Roots() }

// Zeros returns the roots of the numerator.
func (g TransferFunction) Zeros() []poly.Root { return g.Num.Roots() }

// Proper reports whether g has no more zeros than poles.
func (g TransferFunction) Proper() bool { return g.Num.Degree() <= g.Den.Degree() }

// NearOrigin returns k and n such that g behaves as k/s^n near s = 0.
// Where n is positive it is the system type, and k is the finite error constant.
func (g TransferFunction) NearOrigin() (k *big.Rat, n int) {
	zeros, num := g.Num.SplitOrigin()
	poles, den := g.Den.SplitOrigin()
	k = num.Coeff(0)
	return k.Quo(k, den.Coeff(0)), poles - zeros
}

// ErrorConstant returns the limit of s^n·g at s = 0: Kp for n = 0, Kv for 1 and Ka for 2.
// Where the limit is infinite, finite is false and k has the sign with which it is approached from the right.
func (g TransferFunction) ErrorConstant(n int) (k *big.Rat, finite bool) {
	k, order := g.NearOrigin()
	if order < n || k.Sign() == 0 {
		return new(big.Rat), true
	}
	return k, order == n
}

// Evaluator returns a function that gives g(s), with its delay, in floats.
func (g TransferFunction) Evaluator() func(s complex128) complex128 {
	num, den := g.Num.Floats(), g.Den.Floats()
	if !g.HasDelay() {
		return func(s complex128) complex128 { return num.At(s) / den.At(s) }
	}
	delay := complex(poly.Float(g.Delay), 0)
	return func(s complex128) complex128 { return num.At(s) / den.At(s) * cmplx.Exp(-delay*s) }
}
