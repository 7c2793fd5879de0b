package expr

import (
	"math/big"
	"strings"
)

// primary = number | name | bracket | root | stacked | function | "|" sum "|"
func (p *parser) primary() Node {
	a := p.peek(0)
	switch {
	case a.Kind == Numeral:
		return p.number()
	case a.names(Call) && a.Text != "sqrt":
		return p.nested(p.function)
	case a.names(Call) || a.is("√"):
		return p.nested(p.root)
	case a.is("|"):
		return p.nested(p.modulus)
	case a.Kind == Word:
		p.at++
		return Node{Op: a.op, Name: a.Text, Start: a.Start, End: a.End}
	case a.opens():
		return p.nested(p.bracket)
	case a.is(fracSign):
		return p.nested(p.stacked)
	}
	return p.unexpected()
}

// root = "√" [ "[" numeral "]" ] primary
func (p *parser) root() Node {
	start := p.next().Start
	if p.peek(0).is("[") && p.peek(1).Kind == Numeral && p.peek(3).is("{") {
		index := p.primary()
		n := p.primary()
		return Node{Op: Pow, Args: []Node{n, join(Div, Node{Value: big.NewRat(1, 1)}, index)}, Start: start, End: n.End}
	}
	return call("sqrt", start, p.signed(p.primary))
}

func (p *parser) modulus() Node {
	open := p.next()
	p.bars++
	n := call("abs", open.Start, p.sum())
	if p.bars--; !p.accept("|") {
		return p.fail(open.Start, open.End, "this bar is never closed", "")
	}
	n.End = p.peek(-1).End
	return n
}

// number = numeral [ whole "/" whole ], the second form being a mixed number such as 1 5/9 or 1½.
func (p *parser) number() Node {
	a := p.next()
	n := Node{Value: a.Value, Start: a.Start, End: a.End}
	at := 0
	if p.peek(0).is("(") && p.peek(0).Start == p.peek(1).Start {
		at = 1
	}
	top, bottom := p.peek(at), p.peek(at+2)
	if top.Kind != Numeral || !p.peek(at+1).is("/") || bottom.Kind != Numeral || !p.lenient() && at == 0 || p.peek(-2).is("^") ||
		strings.ContainsAny(a.Text+top.Text+bottom.Text, ".e") || top.Value.Cmp(bottom.Value) >= 0 {
		return n
	}
	p.at += 3 + 2*at
	part := new(big.Rat).Quo(top.Value, bottom.Value)
	n.Value, n.End = part.Add(part, a.Value), bottom.End
	return n
}

// bracket = "(" whole ")" | "[" whole "]" | "{" whole "}"
func (p *parser) bracket() Node {
	open := p.next()
	n := p.whole()
	closing := string(")]}"[strings.Index("([{", open.Text)])
	switch {
	case p.accept(closing):
		n.Start, n.End = open.Start, p.peek(-1).End
		return n
	case p.at >= len(p.atoms):
		return p.fail(open.Start, open.End, "this bracket is never closed", "add the missing "+closing)
	}
	return p.unexpected()
}

// stacked = "\frac" primary primary, where \frac12 is one half.
func (p *parser) stacked() Node {
	start := p.next().Start
	if a := p.peek(0); a.Kind == Numeral && len(a.Text) == 2 && isDigit(rune(a.Text[0])) {
		p.at++
		digit := func(i int) Node { return Node{Value: numeralValue(a.Text[i : i+1]), Start: start, End: a.End} }
		return join(Div, digit(0), digit(1))
	}
	n := join(Div, p.primary(), p.primary())
	n.Start = start
	return n
}

// function = name [ "^" exponent | { "'" } ] ( bracket | argument )
func (p *parser) function() Node {
	f := p.next()
	for f.Text[0] == 'd' && p.accept("'") {
		f.Text += "'"
	}
	var exponent []Node
	if f.Text == "exp" {
		p.accept("^")
	} else if p.accept("^") {
		exponent = append(exponent, p.signed(p.primary))
	}
	var n Node
	if p.peek(0).opens() {
		n = call(f.Text, f.Start, p.bracket())
	} else {
		n = call(f.Text, f.Start, p.signed(p.argument))
	}
	switch {
	case exponent == nil:
		return n
	case exponent[0].Op == Neg && len(f.Text) == 3 && f.Text != "log" && f.Text != "abs":
		n.Name = "a" + n.Name
		return n
	}
	return Node{Op: Pow, Args: []Node{n, exponent[0]}, Start: n.Start, End: n.End}
}
