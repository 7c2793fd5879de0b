package expr

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strconv"
)

func (n Node) fault(format string, args ...any) *Error {
	return &Error{Start: n.Start, End: n.End, Text: fmt.Sprintf(format, args...)}
}

// Symbols lists the symbols in n, sorted.
func (n Node) Symbols() []string {
	symbols := n.appendSymbols(nil)
	slices.Sort(symbols)
	return symbols
}

func (n Node) appendSymbols(symbols []string) []string {
	if n.Op == Symbol && !slices.Contains(symbols, n.Name) {
		return append(symbols, n.Name)
	}
	for _, arg := range n.Args {
		symbols = arg.appendSymbols(symbols)
	}
	return symbols
}

func (n Node) isConstant() bool {
	return n.Op != Symbol && !slices.ContainsFunc(n.Args, func(arg Node) bool { return !arg.isConstant() })
}

// Map returns n with f applied to each of its Args.
func (n Node) Map(f func(Node) Node) Node {
	n.Args = slices.Clone(n.Args)
	for i, arg := range n.Args {
		n.Args[i] = f(arg)
	}
	return n
}

// Substitute returns n with numbers in place of the symbols that have a value.
func (n Node) Substitute(values map[string]*big.Rat) Node {
	if value := values[n.Name]; n.Op == Symbol && value != nil {
		return Node{Value: value, Start: n.Start, End: n.End}
	}
	return n.Map(func(arg Node) Node { return arg.Substitute(values) })
}

// Rounded returns n with its real roots, exponentials and other such constants as decimals of 15 digits,
// so that Fraction can take it.
func (n Node) Rounded() Node {
	if n.isRational() {
		return n
	}
	if n.beyondArithmetic() {
		if z, err := n.Eval(nil); err == nil && imag(z) == 0 && !cmplx.IsInf(z) {
			value, _ := new(big.Rat).SetString(strconv.FormatFloat(real(z), 'e', 14, 64))
			return Node{Value: value, Start: n.Start, End: n.End}
		}
		if n.Op == Call {
			return n
		}
	}
	return n.Map(Node.Rounded)
}

// beyondArithmetic reports whether the operation at n itself may give an irrational number.
func (n Node) beyondArithmetic() bool {
	return n.Op == Call || n.Op == Constant || n.Op == Degrees || n.Op == Pow && !n.Args[1].isWhole()
}

func (n Node) isRational() bool {
	return !n.beyondArithmetic() && !slices.ContainsFunc(n.Args, func(arg Node) bool { return !arg.isRational() })
}

func (n Node) isWhole() bool {
	return n.Op == Number && n.Value.IsInt() || n.Op == Neg && n.Args[0].isWhole()
}

// Rat returns the exact value of an expression that is a rational number.
func (n Node) Rat() (*big.Rat, error) {
	if n.Op == Number {
		return new(big.Rat).Set(n.Value), nil
	}
	if symbols := n.Symbols(); len(symbols) > 0 {
		return nil, n.fault("a number is needed, and %s has no value", symbols[0])
	}
	f, err := n.Fraction()
	if err != nil {
		return nil, err
	}
	value, _ := f.Num.Constant()
	return value, nil
}

var functions = map[string]func(complex128) complex128{
	"sqrt": cmplx.Sqrt, "exp": cmplx.Exp, "ln": cmplx.Log, "log": cmplx.Log10,
	"sin": cmplx.Sin, "cos": cmplx.Cos, "tan": cmplx.Tan, "sinh": cmplx.Sinh, "cosh": cmplx.Cosh, "tanh": cmplx.Tanh,
	"asin": cmplx.Asin, "acos": cmplx.Acos, "atan": cmplx.Atan,
	"abs": func(z complex128) complex128 { return complex(cmplx.Abs(z), 0) },
	"step": func(z complex128) complex128 {
		if real(z) < 0 {
			return 0
		}
		return 1
	},
}

// Eval returns the value of n in floats. Angles are in radians, log is to base 10, and roots are principal.
// The value is infinite only for inf and -inf themselves: division by zero and overflow are errors.
func (n Node) Eval(values map[string]complex128) (complex128, error) {
	var args [2]complex128
	for i, arg := range n.Args {
		var err error
		if args[i], err = arg.Eval(values); err != nil {
			return 0, err
		}
		if cmplx.IsInf(args[i]) && n.Op != Neg {
			return 0, n.fault("there is no arithmetic with infinity")
		}
	}
	a, b := args[0], args[1]
	var z complex128
	switch n.Op {
	case Number:
		x, _ := n.Value.Float64()
		z = complex(x, 0)
	case Symbol:
		var ok bool
		if z, ok = values[n.Name]; !ok {
			return 0, n.fault("a number is needed, and %s has no value", n.Name)
		}
	case Constant:
		return constants[n.Name], nil
	case Neg:
		return 0 - a, nil // no negative zero, which would put √-1 below the axis
	case Add:
		z = a + b
	case Sub:
		z = a - b
	case Mul:
		z = a * b
	case Div:
		if b == 0 {
			return 0, n.fault("this divides by zero")
		}
		z = a / b
	case Pow:
		z = raise(a, b)
	case Degrees:
		z = a * math.Pi / 180
	case Call:
		f, ok := functions[n.Name]
		if !ok {
			return 0, n.fault("%s has no value as a number", n.Name)
		}
		z = f(a)
	}
	if cmplx.IsInf(z) || cmplx.IsNaN(z) {
		return 0, n.fault("this is too large, or has no value")
	}
	return z + 0, nil
}

var constants = map[string]complex128{"e": math.E, "pi": math.Pi, "j": 1i, "inf": complex(math.Inf(1), 0)}

// raise keeps real what is real, and exact what is a small power of j.
func raise(a, b complex128) complex128 {
	whole := imag(b) == 0 && real(b) == math.Trunc(real(b))
	switch {
	case imag(a) == 0 && imag(b) == 0 && (real(a) >= 0 || whole):
		return complex(math.Pow(real(a), real(b)), 0)
	case b == 0.5:
		return cmplx.Sqrt(a)
	case whole && real(b) > 0 && real(b) <= MaxDegree:
		return a * raise(a, b-1)
	case a == 0:
		return cmplx.NaN()
	}
	return cmplx.Pow(a, b)
}
