package response

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
)

// The limits on a signal that Transform takes.
const (
	maxInputOrder = 24
	maxInputBits  = 1024
)

// Transform returns the Laplace transform of a signal in t that starts at t = 0. The signal may be built by
// sums, products and whole powers from t, u(t), δ(t), and exponentials, sinusoids and hyperbolic functions of
// a·t + b. Irrational constants are rounded to 15 digits. Errors are *expr.Error.
func Transform(signal expr.Node) (poly.Ratio, error) {
	x, err := readSignal(signal)
	if err != nil {
		return poly.Ratio{}, err
	}
	total := poly.New(x.impulse).Ratio()
	for _, m := range x.modes {
		if m.pole.B.Sign() < 0 {
			continue
		}
		// The transform is weight/(s - pole)^(power+1), and as much again from the conjugate.
		weight := m.coefficient.scale(new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(m.power))))
		re, im, base := poly.New(weight.A), poly.New(weight.B), m.pole.minimal()
		if m.pole.B.Sign() > 0 {
			shifted := poly.New(big.NewRat(1, 1), new(big.Rat).Neg(m.pole.A))
			for range m.power + 1 {
				re, im = re.Mul(shifted).Sub(im.Scale(m.pole.B)), im.Mul(shifted).Add(re.Scale(m.pole.B))
			}
			re, base = re.Add(re), shifted.Pow(2).Add(poly.New(squareOfFrequency(m.pole.B)))
		}
		total = total.Add(re.Over(base.Pow(m.power + 1)))
	}
	return total, nil
}

// squareOfFrequency undoes the rounding of a square root, so that sin(√2·t) resonates with s² + 2.
func squareOfFrequency(w *big.Rat) *big.Rat {
	square := product(w, w)
	if short := decimal(poly.Float(square), 'e', 12); short != nil && w.Denom().BitLen() > 32 {
		return short
	}
	return square
}

// decimal returns x as strconv prints it, or nil if it is not finite.
func decimal(x float64, format byte, precision int) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, format, precision, 64))
	return r
}

// exactSignal is impulse·δ(t) plus a sum of modes, no two alike and none zero.
type exactSignal struct {
	impulse *big.Rat
	modes   []exactMode
}

// exactMode is coefficient·t^power·e^(pole·t).
type exactMode struct {
	coefficient, pole Number
	power             int
}

func realNumber(r *big.Rat) Number { return gaussian(r, new(big.Rat)) }

func monomial(c *big.Rat, power int) exactSignal {
	return signalOf(exactMode{realNumber(c), realNumber(new(big.Rat)), power})
}

// signalOf collects like modes.
func signalOf(modes ...exactMode) exactSignal {
	x := exactSignal{impulse: new(big.Rat)}
	for _, m := range modes {
		i := slices.IndexFunc(x.modes, func(n exactMode) bool { return n.power == m.power && n.pole.equal(m.pole) })
		if i < 0 {
			x.modes = append(x.modes, m)
		} else {
			x.modes[i].coefficient = x.modes[i].coefficient.add(m.coefficient)
		}
	}
	x.modes = slices.DeleteFunc(x.modes, func(m exactMode) bool { return m.coefficient.IsZero() })
	return x
}

func (x exactSignal) add(y exactSignal) exactSignal {
	total := signalOf(slices.Concat(x.modes, y.modes)...)
	total.impulse.Add(x.impulse, y.impulse)
	return total
}

func (x exactSignal) mul(y exactSignal) exactSignal {
	var modes []exactMode
	for _, a := range x.modes {
		for _, b := range y.modes {
			modes = append(modes, exactMode{a.coefficient.mul(b.coefficient), a.pole.add(b.pole), a.power + b.power})
		}
	}
	total := signalOf(modes...)
	total.impulse.Add(product(x.impulse, y.start()), product(y.impulse, x.start()))
	return total
}

// start is the value just after t = 0.
func (x exactSignal) start() *big.Rat {
	value := new(big.Rat)
	for _, m := range x.modes {
		if m.power == 0 {
			value.Add(value, m.coefficient.A)
		}
	}
	return value
}

// line returns x as slope·t + offset.
func (x exactSignal) line() (slope, offset *big.Rat, ok bool) {
	slope = new(big.Rat)
	for _, m := range x.modes {
		if !m.pole.IsZero() || m.power > 1 {
			return nil, nil, false
		}
		if m.power == 1 {
			slope = m.coefficient.A
		}
	}
	return slope, x.start(), x.impulse.Sign() == 0
}

// reciprocal returns 1/x, for a constant or an exponential.
func (x exactSignal) reciprocal() (exactSignal, bool) {
	if len(x.modes) != 1 || x.modes[0].power > 0 || x.impulse.Sign() != 0 {
		return exactSignal{}, false
	}
	return signalOf(exactMode{x.modes[0].coefficient.inverse(), x.modes[0].pole.scale(big.NewRat(-1, 1)), 0}), true
}

func (x exactSignal) tooLarge() bool {
	order := 0
	for _, m := range x.modes {
		higher := func(n exactMode) bool { return n.power > m.power && n.pole.equal(m.pole) }
		if !slices.ContainsFunc(x.modes, higher) {
			order += m.power + 1
		}
		if poly.New(m.coefficient.A, m.coefficient.B, m.pole.A, m.pole.B).Bits() > maxInputBits {
			return true
		}
	}
	return order > maxInputOrder
}
