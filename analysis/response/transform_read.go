package response

import (
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
)

func faultAt(n expr.Node, text, hint string) error {
	return &expr.Error{Start: n.Start, End: n.End, Text: text, Hint: hint}
}

func notRational(n expr.Node) error {
	return faultAt(n, "this has no rational Laplace transform", "use powers of t, exponentials, sinusoids, u(t) and δ(t)")
}

func tooLarge(n expr.Node) error { return faultAt(n, "this signal is too large to work with", "") }

func readSignal(n expr.Node) (exactSignal, error) {
	if len(n.Symbols()) == 0 {
		c, err := readConstant(n)
		if err != nil {
			return exactSignal{}, err
		}
		return monomial(c, 0), nil
	}
	if n.Op == expr.Symbol && n.Name == "t" {
		return monomial(big.NewRat(1, 1), 1), nil
	}
	args := make([]exactSignal, len(n.Args))
	for i, arg := range n.Args {
		var err error
		if args[i], err = readSignal(arg); err != nil {
			return exactSignal{}, err
		}
	}
	x, err := combine(n, args)
	if err == nil && x.tooLarge() {
		err = tooLarge(n)
	}
	return x, err
}

func readConstant(n expr.Node) (*big.Rat, error) {
	if r, err := n.Rat(); err == nil {
		return r, nil
	}
	z, err := n.Eval(nil)
	if err != nil {
		return nil, err
	}
	if r := decimal(real(z), 'e', 14); r != nil && imag(z) == 0 {
		return r, nil
	}
	return nil, faultAt(n, "this is not a finite real number", "")
}

func combine(n expr.Node, args []exactSignal) (exactSignal, error) {
	minusOne := monomial(big.NewRat(-1, 1), 0)
	switch n.Op {
	case expr.Neg:
		return args[0].mul(minusOne), nil
	case expr.Add:
		return args[0].add(args[1]), nil
	case expr.Sub:
		return args[0].add(args[1].mul(minusOne)), nil
	case expr.Mul:
		if args[0].impulse.Sign() == 0 || args[1].impulse.Sign() == 0 {
			return args[0].mul(args[1]), nil
		}
	case expr.Div:
		if inverse, ok := args[1].reciprocal(); ok {
			return args[0].mul(inverse), nil
		}
	case expr.Pow:
		return raise(n, args[0], args[1])
	case expr.Call:
		return call(n, n.Name, args[0])
	}
	return exactSignal{}, notRational(n)
}

func raise(n expr.Node, base, exponent exactSignal) (exactSignal, error) {
	if n.Args[0].Op == expr.Constant && n.Args[0].Name == "e" {
		return call(n, "exp", exponent)
	}
	if len(n.Args[0].Symbols()) == 0 {
		logarithm := decimal(math.Log(poly.Float(base.start())), 'e', 14)
		if logarithm == nil {
			return exactSignal{}, notRational(n)
		}
		return call(n, "exp", exponent.mul(monomial(logarithm, 0)))
	}
	slope, count, ok := exponent.line()
	if ok && count.Sign() < 0 {
		base, ok = base.reciprocal()
	}
	if !ok || slope.Sign() != 0 || !count.IsInt() || base.impulse.Sign() != 0 {
		return exactSignal{}, notRational(n)
	}
	power := monomial(big.NewRat(1, 1), 0)
	for left := math.Abs(poly.Float(count)); left > 0; left-- {
		if power = power.mul(base); power.tooLarge() || left > maxInputOrder {
			return exactSignal{}, tooLarge(n)
		}
	}
	return power, nil
}

func call(n expr.Node, name string, argument exactSignal) (exactSignal, error) {
	slope, offset, ok := argument.line()
	if !ok {
		return exactSignal{}, notRational(n)
	}
	half, zero, phase := big.NewRat(1, 2), new(big.Rat), poly.Float(offset)
	switch name {
	case "step", "delta":
		if offset.Sign() != 0 || slope.Sign() <= 0 {
			return exactSignal{}, faultAt(n, "a signal that does not start at t = 0 has no rational Laplace transform", "")
		}
		if name == "step" {
			return monomial(big.NewRat(1, 1), 0), nil
		}
		return exactSignal{impulse: new(big.Rat).Inv(slope)}, nil
	case "sin", "cos":
		sin, cos := decimal(math.Sin(phase), 'f', 14), decimal(math.Cos(phase), 'f', 14)
		if sin == nil {
			return exactSignal{}, tooLarge(n)
		}
		c := gaussian(cos, sin).scale(half)
		if name == "sin" {
			c = c.mul(gaussian(zero, big.NewRat(-1, 1)))
		}
		pole := gaussian(zero, slope)
		return signalOf(exactMode{c, pole, 0}, exactMode{c.conjugate(), pole.conjugate(), 0}), nil
	case "exp", "sinh", "cosh":
		up, down := decimal(math.Exp(phase), 'e', 14), decimal(math.Exp(-phase), 'e', 14)
		if up == nil || down == nil {
			return exactSignal{}, tooLarge(n)
		}
		if name == "exp" {
			return signalOf(exactMode{realNumber(up), realNumber(slope), 0}), nil
		}
		if name == "sinh" {
			down.Neg(down)
		}
		return signalOf(exactMode{realNumber(up).scale(half), realNumber(slope), 0},
			exactMode{realNumber(down).scale(half), realNumber(new(big.Rat).Neg(slope)), 0}), nil
	}
	return exactSignal{}, notRational(n)
}
