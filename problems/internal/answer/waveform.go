package answer

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
)

// A waveform is a function of t, multiplied out into modes that each begin at some time, and impulses.
type waveform []wave

type wave struct {
	Mode
	start   float64 // when a step switches it on; -∞ if none does
	impulse int     // 1 for δ, 2 for its derivative, and 0 for an ordinary mode
}

// errNotModes is a formula that reads well but is no response of a linear system, such as 1/t.
var errNotModes = errors.New("not a sum of exponentials and sinusoids")

// expander multiplies out functions of t, in the time since origin.
type expander struct {
	origin float64
	// inDegrees reports whether a large phase with no degree sign is in degrees all the same.
	inDegrees func() bool
	phased    bool // some sinusoid was written with a phase
	work      int
}

func constantWave(c complex128) waveform {
	if c == 0 {
		return nil
	}
	return waveform{{Mode: Mode{Coefficient: c}, start: -infinity}}
}

func (e *expander) expand(n expr.Node) (waveform, error) {
	if len(n.Args) == 0 {
		if n.Op != expr.Symbol {
			c, err := n.Eval(nil)
			if cmplx.IsInf(c) {
				err = errNotModes
			}
			return constantWave(c), err
		}
		if n.Name != "t" {
			return nil, errNotModes
		}
		return append(constantWave(complex(e.origin, 0)), wave{Mode: Mode{Coefficient: 1, Power: 1}, start: -infinity}), nil
	}
	args := make([]waveform, len(n.Args))
	for i, arg := range n.Args {
		var err error
		if args[i], err = e.expand(arg); err != nil {
			return nil, err
		}
	}
	switch n.Op {
	case expr.Neg:
		return e.times(n, args[0], constantWave(-1))
	case expr.Degrees:
		return e.times(n, args[0], constantWave(math.Pi/180))
	case expr.Add:
		return e.plus(n, args[0], args[1], 1)
	case expr.Sub:
		return e.plus(n, args[0], args[1], -1)
	case expr.Mul:
		return e.times(n, args[0], args[1])
	case expr.Div:
		inverse, err := reciprocal(n, args[1])
		if err != nil {
			return nil, err
		}
		return e.times(n, args[0], inverse)
	case expr.Pow:
		return e.power(n, args[0], args[1])
	}
	return e.call(n, args[0])
}

func (w waveform) with(v wave) waveform {
	for i, u := range w {
		if u.Power == v.Power && u.start == v.start && u.impulse == v.impulse && cmplx.Abs(u.Pole-v.Pole) <= 1e-12*cmplx.Abs(v.Pole) {
			if w[i].Coefficient += v.Coefficient; cmplx.Abs(w[i].Coefficient) <= 1e-12*cmplx.Abs(v.Coefficient) {
				return slices.Delete(w, i, i+1)
			}
			return w
		}
	}
	return append(w, v)
}

func (e *expander) spend(n expr.Node, terms int) error {
	if e.work += terms; terms > maxModes || e.work > 40*maxModes {
		return faultAt(n, fmt.Sprintf("this has more than %d terms when it is multiplied out", maxModes), "")
	}
	return nil
}

func (e *expander) plus(n expr.Node, a, b waveform, sign complex128) (waveform, error) {
	for _, v := range b {
		v.Coefficient *= sign
		a = a.with(v)
	}
	return a, e.spend(n, len(a))
}

func (e *expander) times(n expr.Node, a, b waveform) (waveform, error) {
	if err := e.spend(n, len(a)*len(b)); err != nil {
		return nil, err
	}
	var product waveform
	for _, u := range a {
		for _, v := range b {
			m := Mode{u.Coefficient * v.Coefficient, u.Pole + v.Pole, u.Power + v.Power}
			if u.impulse > 0 && v.impulse > 0 || cmplx.IsInf(m.Coefficient) || cmplx.IsNaN(m.Coefficient) {
				return nil, errNotModes
			}
			product = product.with(wave{m, max(u.start, v.start), u.impulse + v.impulse})
		}
	}
	return product, nil
}

func reciprocal(n expr.Node, w waveform) (waveform, error) {
	if len(w) == 0 {
		return nil, faultAt(n, "this divides by zero", "")
	}
	if len(w) > 1 || w[0].Power > 0 || w[0].impulse > 0 {
		return nil, errNotModes
	}
	return waveform{{Mode: Mode{Coefficient: 1 / w[0].Coefficient, Pole: -w[0].Pole}, start: w[0].start}}, nil
}

// line returns w as slope·t + offset, if it is that.
func (w waveform) line() (slope, offset complex128, ok bool) {
	for _, v := range w {
		switch {
		case v.Pole != 0 || v.Power > 1 || v.impulse > 0 || !math.IsInf(v.start, -1):
			return 0, 0, false
		case v.Power == 1:
			slope = v.Coefficient
		default:
			offset = v.Coefficient
		}
	}
	return slope, offset, true
}

// exponential is weight·e^(slope·t + offset).
func exponential(weight, slope, offset complex128) wave {
	return wave{Mode: Mode{Coefficient: weight * cmplx.Exp(offset), Pole: slope}, start: -infinity}
}

func (e *expander) power(n expr.Node, base, exponent waveform) (waveform, error) {
	slope, offset, ok := exponent.line()
	if rate, c, linear := base.line(); ok && linear && rate == 0 && c != 0 {
		return e.times(n, constantWave(1), waveform{exponential(1, slope*cmplx.Log(c), offset*cmplx.Log(c))})
	}
	count := real(offset)
	if !ok || slope != 0 || imag(offset) != 0 || count != math.Trunc(count) || math.Abs(count) > MaxDegree {
		return nil, errNotModes
	}
	var err error
	if count < 0 {
		base, err = reciprocal(n, base)
	}
	out := constantWave(1)
	for i := 0.0; i < math.Abs(count) && err == nil; i++ {
		out, err = e.times(n, out, base)
	}
	return out, err
}

func (e *expander) call(n expr.Node, arg waveform) (waveform, error) {
	slope, offset, ok := arg.line()
	if !ok {
		return nil, errNotModes
	}
	if slope == 0 {
		c, err := n.Eval(map[string]complex128{"t": 0})
		return constantWave(c), err
	}
	if n.Name == "sin" || n.Name == "cos" {
		phase := offset - slope*complex(e.origin, 0)
		e.phased = e.phased || cmplx.Abs(offset) > slack
		if a := n.Args[0]; cmplx.Abs(phase) > 2*math.Pi && len(a.Args) == 2 && a.Args[1].Op == expr.Number && e.origin == 0 && e.inDegrees() {
			offset *= math.Pi / 180
		}
		slope, offset = slope*1i, offset*1i
	}
	var w waveform
	switch start := e.origin - real(offset/slope); {
	case n.Name == "exp":
		w = waveform{exponential(1, slope, offset)}
	case n.Name == "cos" || n.Name == "cosh":
		w = waveform{exponential(0.5, slope, offset), exponential(0.5, -slope, -offset)}
	case n.Name == "sinh":
		w = waveform{exponential(0.5, slope, offset), exponential(-0.5, -slope, -offset)}
	case n.Name == "sin":
		w = waveform{exponential(-0.5i, slope, offset), exponential(0.5i, -slope, -offset)}
	case n.Name == "step" && real(slope) > 0:
		w = waveform{{Mode: Mode{Coefficient: 1}, start: start}}
	case strings.HasPrefix(n.Name, "delta") && slope == 1:
		w = waveform{{Mode: Mode{Coefficient: 1}, start: start, impulse: 1 + strings.Count(n.Name, "'")}}
	default:
		return nil, errNotModes
	}
	return e.times(n, constantWave(1), w)
}
