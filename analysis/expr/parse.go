package expr

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// parser descends the grammar. After its first error it is at the end of its atoms, so every rule returns.
type parser struct {
	*Reading
	atoms []atom
	at    int
	depth int
	bars  int // open, of |x|
	err   *Error
}

// peek returns the atom n places on, or an empty Sign past either end.
func (p *parser) peek(n int) atom {
	if i := p.at + n; i >= 0 && i < len(p.atoms) {
		return p.atoms[i]
	}
	return atom{}
}

func (p *parser) next() atom {
	p.at++
	return p.peek(-1)
}

func (p *parser) accept(sign string) bool {
	ok := p.peek(0).is(sign)
	if ok {
		p.at++
	}
	return ok
}

func (p *parser) fail(start, end int, text, hint string) Node {
	if p.err == nil {
		p.err = &Error{Start: start, End: max(start, end), Text: text, Hint: hint}
	}
	p.at = len(p.atoms)
	return Node{Value: new(big.Rat), Start: start, End: end}
}

func (p *parser) unexpected() Node {
	if len(p.atoms) == 0 {
		return p.fail(0, 0, "an expression is missing", "")
	}
	if p.at >= len(p.atoms) {
		last := p.atoms[len(p.atoms)-1]
		return p.fail(last.Start, last.End, fmt.Sprintf("something is missing after %q", p.source(last.Start, last.End)), "")
	}
	a, hint := p.peek(0), ""
	switch {
	case a.Kind == Numeral:
		hint = "put an operator before it"
	case a.is(",") && p.peek(1).Kind == Numeral:
		hint = "write a decimal with a point, and without grouping"
	case a.is(")") || a.is("]") || a.is("}"):
		hint = "check that the brackets pair up and hold something"
	}
	return p.fail(a.Start, a.End, fmt.Sprintf("%q is not expected here", p.source(a.Start, a.End)), hint)
}

func join(op Op, a, b Node) Node { return Node{Op: op, Args: []Node{a, b}, Start: a.Start, End: b.End} }

func call(name string, start int, arg Node) Node {
	return Node{Op: Call, Name: name, Args: []Node{arg}, Start: start, End: arg.End}
}

// whole = sum [ "\over" sum ]
func (p *parser) whole() Node {
	n := p.sum()
	if p.accept(overSign) {
		return join(Div, n, p.sum())
	}
	return n
}

// sum = product { ("+" | "-") product }
func (p *parser) sum() Node {
	n := p.product()
	for {
		switch {
		case p.accept("+"):
			n = join(Add, n, p.product())
		case p.accept("-"):
			n = join(Sub, n, p.product())
		default:
			return n
		}
	}
}

// product = signed { "*" signed | "/" divisor | "∠" signed | power }
func (p *parser) product() Node {
	n := p.signed(p.power)
	for {
		switch {
		case p.accept("*") || (p.peek(-1).Kind != Numeral || p.peek(1).Kind != Numeral) && p.accept("."):
			n = join(Mul, n, p.signed(p.power))
		case p.accept("/"):
			n = join(Div, n, p.signed(func() Node { return p.divisor(n) }))
		case p.accept("∠"):
			angle := p.signed(p.power)
			j := Node{Op: Constant, Name: "j", Start: angle.Start}
			n = join(Mul, n, call("exp", angle.Start, join(Mul, j, angle)))
		case p.atFactor():
			n = join(Mul, n, p.power())
		default:
			return n
		}
	}
}

// signed = { "+" | "-" } operand
func (p *parser) signed(operand func() Node) Node {
	a := p.peek(0)
	if !a.is("+") && !a.is("-") {
		return operand()
	}
	p.at++
	n := p.nested(func() Node { return p.signed(operand) })
	if a.is("+") {
		return n
	}
	return Node{Op: Neg, Args: []Node{n}, Start: a.Start, End: n.End}
}

func (p *parser) nested(rule func() Node) Node {
	if p.depth == MaxDepth {
		return p.fail(p.peek(-1).Start, p.peek(-1).End, fmt.Sprintf("the expression is nested more than %d deep", MaxDepth), "")
	}
	p.depth++
	n := rule()
	p.depth--
	return n
}

// atFactor reports whether an implied product goes on. A number carries one on only as in j2, π2 and (s+1)2.
func (p *parser) atFactor() bool {
	a, before := p.peek(0), p.peek(-1)
	if a.Kind == Numeral {
		return before.names(Constant) && before.Text != "e" || before.is(")") || before.is("]")
	}
	return a.Kind == Word || a.opens() || a.is("√") || a.is(fracSign) || a.is("|") && p.bars == 0
}

func (a atom) opens() bool { return a.is("(") || a.is("[") || a.is("{") }

// divisor = power { power }, for an implied product binds tighter than a division.
func (p *parser) divisor(dividend Node) Node {
	first := p.at
	n := p.power()
	for p.atFactor() && !p.atDecay() {
		number := p.at == first+1 && n.Op == Number
		if !p.lenient() && number && p.atoms[first-2].Kind == Numeral && endsInNumber(dividend) {
			return p.twoReadings(p.atoms[first-2], n)
		}
		if (n.isConstant() || p.peek(0).Spaces > 0 || p.beforeDivision()) && p.either(looseDivision, p.peek(0).Start) {
			break
		}
		n = join(Mul, n, p.power())
	}
	return n
}

func endsInNumber(n Node) bool {
	if n.Op == Neg || n.Op == Mul {
		return endsInNumber(n.Args[len(n.Args)-1])
	}
	return n.Op == Number
}

func (p *parser) twoReadings(top atom, bottom Node) Node {
	end := bottom.End
	for p.atFactor() {
		end = p.power().End
	}
	a, b, rest := p.source(top.Start, top.End), p.source(bottom.Start, bottom.End), p.source(bottom.End, end)
	return p.fail(top.Start, end, fmt.Sprintf("%s has two readings", p.source(top.Start, end)),
		fmt.Sprintf("write (%s/%s)%s or %s/(%s%s)", a, b, rest, a, b, rest))
}

// atDecay reports whether e^(-…) comes next. Nobody divides by one without brackets.
func (p *parser) atDecay() bool {
	a, at := p.peek(0), 1
	if a.names(Constant) && a.Text == "e" && p.peek(1).is("^") {
		at++
	} else if !a.names(Call) || a.Text != "exp" {
		return false
	}
	return p.peek(at).is("-") || p.peek(at).opens() && p.peek(at+1).is("-")
}

// beforeDivision reports whether the bracket that comes next is itself divided, as in (s+1)/(s+2)(s+3)/(s+4).
func (p *parser) beforeDivision() bool {
	if !p.lenient() || !p.peek(0).is("(") {
		return false
	}
	end := slices.IndexFunc(p.atoms[p.at:], func(a atom) bool { return a.is(")") })
	return end > 0 && p.peek(end+1).is("/")
}

// power = primary [ "^" exponent | digits | degree sign | "!" ]
func (p *parser) power() Node {
	if n, ok := p.flattenedTen(); ok {
		return n
	}
	bare := p.peek(0).Kind == Word
	n := p.primary()
	a := p.peek(0)
	digits := a.Kind == Numeral && a.Spaces == 0 && a.Value.IsInt()
	switch {
	case p.degreeSign(n):
		return Node{Op: Degrees, Args: []Node{n}, Start: n.Start, End: p.peek(-1).End}
	case n.Op == Constant && n.Name == "e" && (p.accept("^") || a.is("-") && a.Spaces+p.peek(1).Spaces == 0 && p.lostExponent()):
		return call("exp", n.Start, p.nested(p.exponentOfE))
	case n.Op == Number && n.Value.IsInt() && n.Value.Cmp(big.NewRat(MaxDegree, 1)) <= 0 && p.accept("!"):
		n.Value, n.End = new(big.Rat).SetInt(new(big.Int).MulRange(1, n.Value.Num().Int64())), a.End
	case p.accept("^"):
		return join(Pow, n, p.nested(func() Node { return p.signed(p.power) }))
	case digits && bare && n.Op == Symbol:
		return join(Pow, n, p.primary())
	case digits && p.peek(-1).is(")") && !n.isConstant():
		if !p.lenient() {
			return p.fail(n.Start, a.End, p.source(n.Start, a.End)+" has two readings", "write ^ or * before the "+a.Text)
		}
		if !p.either(lostPower, a.Start) {
			return join(Pow, n, p.primary())
		}
	}
	return n
}

var flatPowerOfTen = regexp.MustCompile(`^10(-?[1-9])$`)

// flattenedTen reads the 10-3 or 103 that ends 9×10⁻³ or 9×10³ after an export that drops raised text.
// A negative power is the likelier reading, and a positive one is not.
func (p *parser) flattenedTen() (Node, bool) {
	rest := p.atoms[min(p.at, len(p.atoms)):]
	if !p.lenient() || len(rest) == 0 || len(rest) > 3 || !p.peek(-1).is("*") || p.peek(-2).Kind != Numeral {
		return Node{}, false
	}
	start, end := rest[0].Start, rest[len(rest)-1].End
	text := rest[0].Text
	for _, a := range rest[1:] {
		text += strings.Repeat(" ", a.Spaces) + a.Text
	}
	m := flatPowerOfTen.FindStringSubmatch(text)
	if m == nil || p.either(lostPower, start) == (m[1][0] == '-') {
		return Node{}, false
	}
	p.at = len(p.atoms)
	return Node{Value: numeralValue("1e" + m[1]), Start: start, End: end}, true
}

// lostExponent reports whether e-2t is read as e^(-2t), as it must be after an export that drops raised text.
func (p *parser) lostExponent() bool {
	return p.lenient() && (p.peek(1).names(Symbol) || p.peek(2).names(Symbol)) && !p.either(lostPower, p.peek(0).Start)
}

// degree sign = "°" | "^°" | "^{°}" | "^0" after a number
func (p *parser) degreeSign(base Node) bool {
	ring := func(a atom) bool {
		return a.is("°") || a.Text == "0" && base.Op == Number && p.lenient() && base.Value.Cmp(big.NewRat(10, 1)) > 0
	}
	switch {
	case p.peek(0).is("°"):
		p.at++
	case p.peek(0).is("^") && ring(p.peek(1)):
		p.at += 2
	case p.peek(0).is("^") && p.peek(1).is("{") && ring(p.peek(2)) && p.peek(3).is("}"):
		p.at += 4
	default:
		return false
	}
	return true
}

// exponentOfE = bracket | [ sign ] argument
func (p *parser) exponentOfE() Node {
	if !p.peek(0).opens() {
		return p.signed(p.argument)
	}
	braced := p.peek(0).is("{")
	n := p.primary()
	if a := p.peek(0); !braced && n.isConstant() && a.names(Symbol) && a.Spaces == 0 && p.lenient() && !p.either(longArgument, a.Start) {
		return join(Mul, n, p.primary())
	}
	return n
}

// argument is what follows sin or e^ without brackets: constants, and then the symbols that touch them, as in sin 2t.
func (p *parser) argument() Node {
	n := p.power()
	for {
		a, constant := p.peek(0), n.isConstant()
		switch {
		case a.names(Symbol) && constant && a.Text == "z":
			return n // e^-1 z
		case a.names(Symbol) && (constant || a.Spaces == 0),
			constant && p.atFactor() && !a.names(Call) && a.Text != "e" && (a.Spaces == 0 || !a.opens()):
			n = join(Mul, n, p.power())
		case a.is("*") && constant && p.peek(1).names(Symbol) && !p.either(longArgument, a.Start):
			p.at++
			n = join(Mul, n, p.power())
		case a.is("/") && a.Spaces == 0 && p.peek(1).Kind == Numeral && p.either(longArgument, a.Start):
			p.at++
			n = join(Div, n, p.primary())
		default:
			return n
		}
	}
}
