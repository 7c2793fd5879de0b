package kinds

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
)

// plausible accepts a value of ωn, ζ, ωd or τ that a slip could give: not an invented 0 or 1, and not wild.
func (p timeProblem) plausible(name string) func(answer.Value) bool {
	if !slices.Contains([]string{"wn", "zeta", "wd", "time_constant"}, name) {
		return nil
	}
	return func(v answer.Value) bool {
		theirs, ok := v.(answer.Scalar)
		truth := p.number(name)
		ratio := float64(theirs) / truth.Value
		return ok && !truth.None && (theirs != 1 || truth.Value == 1) && ratio >= 0.01 && ratio <= 100
	}
}

func (p timeProblem) follows(name string) []Follow {
	switch order := p.given.Den.Degree(); {
	case p.hidden():
		return nil
	case order == 1 && name != "time_constant":
		return []Follow{{From: []string{"time_constant"}, Key: func(earlier []answer.Value) answer.Key {
			return p.keyWithPoles(name, 1/theirScalar(earlier[0]))
		}}}
	case !p.pair.exists() || name == "wn":
		return nil
	case order != 2 && name != "zeta" && name != "wd" && name != "damping":
		return nil // the other poles have their say in the rest
	}
	wn, zeta, decay := p.pair.wn(), p.pair.zeta(), p.pair.decay()
	route := func(from []string, pair func(x []float64) (wn, zeta float64)) Follow {
		return Follow{From: from, Key: func(earlier []answer.Value) answer.Key {
			var x []float64
			for _, v := range earlier {
				x = append(x, theirScalar(v))
			}
			wn, zeta := pair(x)
			return p.keyWithPoles(name, 2*zeta*wn, wn*wn)
		}}
	}
	// A student who has ωn wrong may find ζ from it and the coefficient 2ζωn, whether or not ζ is asked.
	fromWn := route([]string{"wn"}, func(x []float64) (float64, float64) { return x[0], decay / x[0] })
	if name == "zeta" {
		return []Follow{fromWn}
	}
	routes := []Follow{
		route([]string{"wn", "zeta"}, func(x []float64) (float64, float64) { return x[0], x[1] }),
		route([]string{"zeta"}, func(x []float64) (float64, float64) { return wn, x[0] }),
		fromWn,
	}
	if p.plainUnderdamped() && (name == "peak_time" || name == "rise_time") {
		routes = append(routes, route([]string{"wd"}, func(x []float64) (float64, float64) { return wn * x[0] / p.pair.wd(), zeta }))
	}
	return routes
}

// keyWithPoles is the key of a part for the system with the same zeros and DC gain, and the monic denominator
// that has these lower coefficients. It is nil where that system is easier, or the part has no value in it.
func (p timeProblem) keyWithPoles(name string, lower ...float64) answer.Key {
	coeffs := []*big.Rat{big.NewRat(1, 1)}
	for _, x := range lower {
		c, ok := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', 12, 64))
		if !ok {
			return nil
		}
		coeffs = append(coeffs, c)
	}
	den := poly.New(coeffs...)
	if den.Coeff(0).Sign() == 0 || p.given.Den.Coeff(0).Sign() == 0 {
		return nil
	}
	scale := new(big.Rat).Quo(den.Coeff(0), p.given.Den.Coeff(0))
	theirs, err := newTimeModel(lti.TransferFunction{Num: p.given.Num.Scale(scale), Den: den, Delay: p.given.Delay}, p.input, p.conventions)
	if err != nil || name != "damping" && name != "zeta" && theirs.pair.damping() != p.pair.damping() {
		return nil
	}
	return theirs.tellingKey(name)
}

// tellingKey is the key of a part, or nil where that is `none` or 0, which anyone might guess.
func (m timeModel) tellingKey(name string) answer.Key {
	key, _ := m.key(name)
	switch number := key.(type) {
	case eitherKey:
		return nil
	case answer.Number:
		if number.None || number.Value == 0 {
			return nil
		}
	}
	return key
}
