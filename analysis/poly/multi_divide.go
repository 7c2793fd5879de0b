package poly

import "math/big"

// Quo returns m/n and true if n is a factor of m. It panics if n is 0.
func (m Multi) Quo(n Multi) (Multi, bool) {
	switch {
	case n.IsZero():
		panic("poly: division by zero")
	case m.IsZero():
		return m, true
	case m.constant != nil && n.constant != nil && m.constant.IsInt() && n.constant.IsInt():
		quo := new(big.Rat)
		if _, rem := quo.Num().QuoRem(m.constant.Num(), n.constant.Num(), new(big.Int)); rem.Sign() != 0 {
			quo.Quo(m.constant, n.constant)
		}
		return constant(quo), true
	case n.constant != nil:
		return m.Mul(constant(new(big.Rat).Inv(n.constant))), true
	case n.symbol > m.symbol:
		return Multi{}, false
	}
	divisor := n.under(m.symbol)
	rest := append([]Multi(nil), m.coeffs...)
	quo := make([]Multi, max(len(rest)-len(divisor)+1, 0))
	for k := len(quo) - 1; k >= 0; k-- {
		var ok bool
		top := len(divisor) - 1
		if quo[k], ok = rest[k+top].Quo(divisor[top]); !ok {
			return Multi{}, false
		}
		rest[k+top] = Multi{}
		for i, d := range divisor[:top] {
			rest[k+i] = rest[k+i].Sub(quo[k].Mul(d))
		}
	}
	if !inSymbol(m.symbol, rest).IsZero() {
		return Multi{}, false
	}
	return inSymbol(m.symbol, quo), true
}

// Content returns the positive number that divides m to leave whole coefficients with no common factor. It is 1 for 0.
func (m Multi) Content() *big.Rat {
	if m.IsZero() {
		return big.NewRat(1, 1)
	}
	var common, g big.Int
	den := big.NewInt(1)
	for _, t := range m.Terms() {
		if common.GCD(nil, nil, &common, t.Coeff.Num()); !t.Coeff.IsInt() {
			g.GCD(nil, nil, den, t.Coeff.Denom())
			den.Mul(den, g.Quo(t.Coeff.Denom(), &g))
		}
	}
	return new(big.Rat).SetFrac(&common, den)
}

// Primitive returns the positive multiple of m whose coefficients are whole and share no factor.
func (m Multi) Primitive() Multi {
	content := m.Content()
	return m.Mul(constant(content.Inv(content)))
}

// GCD returns the greatest common divisor of m and n, primitive and with a positive first term.
// Its cost climbs steeply with the number of symbols, so bound the operands' Size.
func (m Multi) GCD(n Multi) Multi {
	g := m.gcd(n).Primitive()
	if !g.IsZero() && g.Terms()[0].Coeff.Sign() < 0 {
		return g.Neg()
	}
	return g
}

// gcd follows the primitive remainder sequence in the last symbol.
func (m Multi) gcd(n Multi) Multi {
	switch {
	case m.IsZero():
		return n
	case n.IsZero():
		return m
	case m.constant != nil || n.constant != nil:
		return Int(1)
	}
	symbol := max(m.symbol, n.symbol)
	if p, ok := m.Poly(symbol); ok {
		if q, ok := n.Poly(symbol); ok {
			return p.GCD(q).In(symbol)
		}
	}
	contentA, a := m.splitContent(symbol)
	contentB, b := n.splitContent(symbol)
	for !b.IsZero() {
		for a.Degree(symbol) >= b.Degree(symbol) {
			shift := Symbol(symbol).Pow(a.Degree(symbol) - b.Degree(symbol))
			a = a.Mul(b.Coeff(symbol, b.Degree(symbol))).Sub(b.Mul(shift).Mul(a.Coeff(symbol, a.Degree(symbol))))
		}
		_, a = a.splitContent(symbol)
		a, b = b, a
	}
	return a.Mul(contentA.gcd(contentB))
}

// splitContent returns the common factor of m's coefficients in a symbol, and what is left up to a constant.
func (m Multi) splitContent(symbol string) (content, rest Multi) {
	if m.IsZero() {
		return Int(1), m
	}
	for _, c := range m.under(symbol) {
		content = content.gcd(c)
	}
	rest, _ = m.Quo(content)
	return content, rest.Primitive()
}
