package tex

import (
	"math/big"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/working"
)

// Expr writes n with the factors and order that its author gave it, and with exact numbers.
// It leaves out what substitution makes needless: factors of 1, terms of 0, powers of 1 and double signs.
func Expr(n expr.Node) working.Math { return Whole.Expr(n) }

// Expr writes n with the factors and order that its author gave it.
func (style Style) Expr(n expr.Node) working.Math {
	switch n.Op {
	case expr.Number:
		return style(n.Value)
	case expr.Symbol:
		return Symbol(n.Name)
	case expr.Constant:
		return constants[n.Name]
	case expr.Add, expr.Sub:
		return Sum(style.Expr(n.Args[0]), style.product(n.Args[1], n.Op == expr.Sub))
	case expr.Pow:
		return style.power(n.Args[0], style.Expr(n.Args[1]))
	case expr.Degrees:
		return style.base(n.Args[0]) + `^\circ`
	case expr.Call:
		return function(n.Name, style.Expr(n.Args[0]))
	}
	return style.product(n, false)
}

var constants = map[string]working.Math{"e": "e", "pi": `\pi`, "j": "j", "inf": `\infty`}

func function(name string, arg working.Math) working.Math {
	switch name {
	case "exp":
		if arg == "0" {
			return "1"
		}
		return F("e^{%s}", arg)
	case "sqrt":
		return F(`\sqrt{%s}`, arg)
	case "abs":
		return F(`\left|%s\right|`, arg)
	case "step":
		name = "u"
	case "sin", "cos", "tan", "ln", "log":
		name = `\` + name
	case "asin", "acos", "atan":
		name = `\` + name[1:] + "^{-1}"
	case "sinh", "cosh", "tanh":
		name = `\operatorname{` + name + "}"
	default:
		name = `\` + name // δ and its derivatives
	}
	return F(`%s\left(%s\right)`, name, arg)
}

func (style Style) power(base expr.Node, exponent working.Math) working.Math {
	switch exponent {
	case "0":
		return "1"
	case "1":
		return style.Expr(base)
	}
	return F("%s^{%s}", style.base(base), exponent)
}

// base writes n so that an exponent can follow it.
func (style Style) base(n expr.Node) working.Math {
	m := style.Expr(n)
	if n.Op == expr.Symbol || n.Op == expr.Constant || len(m) == 1 || strings.Trim(string(m), "0123456789.") == "" {
		return m
	}
	return `\left(` + m + `\right)`
}

// product writes n as a term, with the signs of its factors gathered in front.
func (style Style) product(n expr.Node, negative bool) working.Math {
	var factors []working.Math
	var number *big.Rat // the value of the last factor, if it is a plain number
	var gather func(expr.Node)
	gather = func(n expr.Node) {
		var m working.Math
		switch n.Op {
		case expr.Neg:
			negative = !negative
			gather(n.Args[0])
			return
		case expr.Mul:
			gather(n.Args[0])
			gather(n.Args[1])
			return
		case expr.Div:
			if m = style.Expr(n.Args[0]); m[0] == '-' && !isSum(m) {
				m, negative = unbracketed(m[1:]), !negative
			}
			if m != "0" {
				m = Frac(m, style.Expr(n.Args[1]))
			}
		case expr.Number:
			if number != nil && number.Num().BitLen()+number.Denom().BitLen() < 64 {
				n.Value, factors = new(big.Rat).Mul(number, n.Value), factors[:len(factors)-1]
			}
			m = style(n.Value)
		default:
			m = style.Expr(n)
		}
		if number = nil; n.Op == expr.Number {
			number = new(big.Rat).Abs(n.Value)
		}
		if m[0] == '-' && !isSum(m) {
			m, negative = m[1:], !negative
		}
		factors = append(factors, m)
	}
	gather(n)
	if slices.Contains(factors, "0") {
		return "0"
	}
	factors = slices.DeleteFunc(factors, func(m working.Math) bool { return m == "1" })
	if len(factors) == 1 && !negative {
		return factors[0]
	}
	term := sideBySide(factors)
	if negative {
		return "-" + term
	}
	return term
}

func sideBySide(factors []working.Math) working.Math {
	if len(factors) == 0 {
		return "1"
	}
	term := Paren(factors[0])
	for i, f := range factors[1:] {
		before, f := factors[i], Paren(f)
		digit, stacked := f[0] >= '0' && f[0] <= '9', strings.HasPrefix(string(f), `\frac`)
		switch {
		case before != "j" && (digit || stacked && (before[0] >= '0' && before[0] <= '9' || strings.HasPrefix(string(before), `\frac`))):
			term += ` \times ` + f
		default:
			term += " " + f
		}
	}
	return term
}

// unbracketed drops a pair of brackets that holds the whole of m.
func unbracketed(m working.Math) working.Math {
	inner, opens := strings.CutPrefix(string(m), `\left(`)
	inner, closes := strings.CutSuffix(inner, `\right)`)
	if !opens || !closes || strings.Contains(inner, `\left(`) {
		return m
	}
	return working.Math(inner)
}
