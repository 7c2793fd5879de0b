package kinds

import (
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
)

// polePair is the two poles that ζ and ωn describe: the roots of s² + 2ζωn·s + ωn².
type polePair struct {
	quadratic poly.Poly // monic; zero if there is no such pair
	exact     bool
	whole     bool // they are all the poles
}

// findPair takes the poles of a second-order system, and otherwise the complex pair furthest to the right.
func (m timeModel) findPair() polePair {
	for _, den := range []poly.Poly{m.given.Den, m.visible.Den} {
		if den.Degree() == 2 {
			return polePair{den.Monic(), true, true}
		}
	}
	// The output has the same pairs, unless the input adds or cancels some.
	modes, in := m.output, m.input.transform
	if _, rest := in.Den().SplitOrigin(); rest.Degree() > 0 || in.Num().Degree() > 0 || m.visible.Num.IsZero() {
		// Poles that cannot be told apart leave no families, and so no pair.
		modes, _ = invert(poly.Ints(1).Over(m.visible.Den), nil)
	}
	for _, f := range modes.families() {
		if f.oscillates() {
			return polePair{f.factor, f.exact, false}
		}
	}
	return polePair{}
}

func (p polePair) exists() bool   { return p.quadratic.Coeff(0).Sign() > 0 }
func (p polePair) wn() float64    { return math.Sqrt(poly.Float(p.quadratic.Coeff(0))) }
func (p polePair) decay() float64 { return poly.Float(p.quadratic.Coeff(1)) / 2 }
func (p polePair) zeta() float64  { return p.decay() / p.wn() }
func (p polePair) wd() float64    { return math.Sqrt(poly.Float(p.wdSquared())) }

// wdSquared is ωn² - (ζωn)², whose sign says exactly on which side of 1 the size of ζ is.
func (p polePair) wdSquared() *big.Rat {
	return p.quadratic.Eval(new(big.Rat).Quo(p.quadratic.Coeff(1), big.NewRat(-2, 1)))
}

// damping is one of the four cases, or empty for an unstable pair.
func (p polePair) damping() string {
	switch decay := p.quadratic.Coeff(1).Sign(); {
	case !p.exists() || decay < 0:
		return ""
	case decay == 0:
		return "undamped"
	}
	return []string{"overdamped", "critically damped", "underdamped"}[p.wdSquared().Sign()+1]
}

// root is the key of ±√square.
func (p polePair) root(square *big.Rat, negative bool, unit answer.Unit) answer.Number {
	key := answer.Number{Value: math.Sqrt(poly.Float(square)), Unit: unit}
	if p.exact {
		key.Exact = tex.Surd(poly.Sqrt(square))
	}
	if negative {
		if key.Value = -key.Value; key.Exact != "" {
			key.Exact = "-" + key.Exact
		}
	}
	return key
}

// key is the key of wn, zeta or wd.
func (p polePair) key(name string) answer.Number {
	unit := answer.RadPerSec
	if name == "zeta" {
		unit = answer.Plain
	}
	switch square := p.quadratic.Coeff(0); {
	case p.quadratic.IsZero():
		return absent(unit, "the system is not of second order and has no complex poles")
	case !p.exists():
		return absent(unit, `the constant term $\omega_n^2$ of the denominator would not be positive`)
	case name == "wn":
		return p.root(square, false, unit)
	case name == "zeta":
		decaySquared := new(big.Rat).Sub(square, p.wdSquared())
		return p.root(decaySquared.Quo(decaySquared, square), p.decay() < 0, unit)
	case p.wdSquared().Sign() > 0:
		return p.root(p.wdSquared(), false, unit)
	}
	key := absent(unit, "the poles are real, so nothing oscillates")
	key.Also = []answer.Estimate{{Value: 0, Name: "no oscillation"}}
	return key
}
