// Package design designs lead, lag and lag-lead compensators, and measures any compensator against a
// specification by closing its loop.
package design

import (
	"math/big"
	"strconv"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Form is a sort of compensator.
type Form string

// A lead has one real zero and one real pole in the left half-plane, with the zero nearer the origin.
// A lag has the pole nearer. A lag-lead is one of each in series.
const (
	Lead    Form = "lead"
	Lag     Form = "lag"
	LagLead Form = "lag-lead"
)

// FormOf returns the form of gc once its common factors are cancelled, or "" if it has none of the three.
// Of two zeros and two poles, the slower zero is paired with the slower pole.
func FormOf(gc lti.TransferFunction) Form {
	order := gc.Den.Degree()
	if order > 1 {
		gc = gc.Minreal()
		order = gc.Den.Degree()
	}
	if gc.HasDelay() || gc.Num.Degree() != order || order < 1 || order > 2 {
		return ""
	}
	zeros, poles := corners(gc.Num), corners(gc.Den)
	if len(zeros) < order || len(poles) < order {
		return ""
	}
	switch slower := zeros[0].Cmp(poles[0]); {
	case order == 1 && slower < 0:
		return Lead
	case order == 1 && slower > 0:
		return Lag
	case order == 2 && slower != zeros[1].Cmp(poles[1]):
		return LagLead
	}
	return ""
}

// corners returns the sizes of the negative real roots of a linear or quadratic p, in rising order.
func corners(p poly.Poly) []poly.Real {
	if p.Degree() == 1 {
		corner := p.Coeff(0)
		if corner.Quo(corner, p.Lead()).Sign() <= 0 {
			return nil
		}
		return []poly.Real{poly.Exactly(corner)}
	}
	roots := p.Reflect().PositiveRoots()
	if len(roots) == 1 && p.Derivative().Divides(p) {
		return append(roots, roots[0])
	}
	return roots
}

// Compensator is Gain times its Stages. Its numbers are short, so that it can be printed exactly.
type Compensator struct {
	Gain   *big.Rat
	Stages []Stage // the lead comes first
}

// Stage is (Zero·s + 1)/(Pole·s + 1), with its two time constants in seconds.
type Stage struct{ Zero, Pole *big.Rat }

// Transfer returns the compensator's transfer function.
func (c Compensator) Transfer() lti.TransferFunction {
	gc, one := lti.Gain(c.Gain), big.NewRat(1, 1)
	for _, stage := range c.Stages {
		gc = lti.Series(gc, lti.New(poly.New(stage.Zero, one), poly.New(stage.Pole, one)))
	}
	return gc
}

// decimal returns a finite x to so many significant figures, or for 0 as the shortest decimal that reads back as x.
func decimal(x float64, figures int) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', figures-1, 64))
	return r
}
