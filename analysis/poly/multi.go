package poly

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// Multi is a polynomial in any number of named symbols. The zero value is 0.
type Multi struct {
	// Either a constant, or a polynomial of degree one or more in symbol, lowest power first,
	// whose coefficients hold only symbols that sort before it.
	constant *big.Rat
	symbol   string
	coeffs   []Multi
}

// Constant returns r as a polynomial.
func Constant(r *big.Rat) Multi { return constant(new(big.Rat).Set(r)) }

// Int returns n as a polynomial.
func Int(n int64) Multi { return constant(new(big.Rat).SetInt64(n)) }

// Symbol returns the polynomial that is just this symbol.
func Symbol(name string) Multi { return Multi{symbol: name, coeffs: []Multi{{}, Int(1)}} }

func constant(r *big.Rat) Multi {
	if r.Sign() == 0 {
		return Multi{}
	}
	return Multi{constant: r}
}

func inSymbol(symbol string, coeffs []Multi) Multi {
	for len(coeffs) > 0 && coeffs[len(coeffs)-1].IsZero() {
		coeffs = coeffs[:len(coeffs)-1]
	}
	switch len(coeffs) {
	case 0:
		return Multi{}
	case 1:
		return coeffs[0]
	}
	return Multi{symbol: symbol, coeffs: coeffs}
}

// under returns m's coefficients in a symbol that sorts no earlier than any of its own.
func (m Multi) under(symbol string) []Multi {
	if m.symbol == symbol {
		return m.coeffs
	}
	return []Multi{m}
}

// In returns p as a polynomial in the named symbol.
func (p Poly) In(symbol string) Multi {
	coeffs := make([]Multi, len(p.c))
	for i := range coeffs {
		coeffs[i] = constant(p.Coeff(i))
	}
	return inSymbol(symbol, coeffs)
}

// IsZero reports whether m is 0.
func (m Multi) IsZero() bool { return m.constant == nil && m.symbol == "" }

// Constant returns m if it has no symbol.
func (m Multi) Constant() (*big.Rat, bool) {
	if m.constant == nil {
		return new(big.Rat), m.symbol == ""
	}
	return new(big.Rat).Set(m.constant), true
}

// Poly returns m as a polynomial in one symbol, if it has no other.
func (m Multi) Poly(symbol string) (Poly, bool) {
	if m.symbol != symbol && m.symbol != "" {
		return Poly{}, false
	}
	under := m.under(symbol)
	coeffs := make([]*big.Rat, len(under))
	for i, c := range under {
		r, ok := c.Constant()
		if !ok {
			return Poly{}, false
		}
		coeffs[len(under)-1-i] = r
	}
	return New(coeffs...), true
}

// Symbols lists the symbols in m, sorted.
func (m Multi) Symbols() []string {
	if m.symbol == "" {
		return nil
	}
	symbols := []string{m.symbol}
	for _, c := range m.coeffs {
		symbols = append(symbols, c.Symbols()...)
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}

// Degree is the highest power of the symbol in m, or -1 if m is 0.
func (m Multi) Degree(symbol string) int {
	switch {
	case m.IsZero():
		return -1
	case m.symbol == symbol:
		return len(m.coeffs) - 1
	}
	n := 0
	for _, c := range m.coeffs {
		n = max(n, c.Degree(symbol))
	}
	return n
}

// Coeff is the coefficient of symbol^n, a polynomial in the other symbols.
func (m Multi) Coeff(symbol string, n int) Multi {
	if m.symbol > symbol {
		return m.each(func(c Multi) Multi { return c.Coeff(symbol, n) })
	}
	if under := m.under(symbol); n >= 0 && n < len(under) {
		return under[n]
	}
	return Multi{}
}

// Coeffs lists the coefficients of the powers of a symbol, highest power first.
func (m Multi) Coeffs(symbol string) []Multi {
	coeffs := make([]Multi, m.Degree(symbol)+1)
	for i := range coeffs {
		coeffs[i] = m.Coeff(symbol, len(coeffs)-1-i)
	}
	return coeffs
}

func (m Multi) each(f func(Multi) Multi) Multi {
	coeffs := make([]Multi, len(m.coeffs))
	for i, c := range m.coeffs {
		coeffs[i] = f(c)
	}
	return inSymbol(m.symbol, coeffs)
}

// Add returns m + n.
func (m Multi) Add(n Multi) Multi {
	symbol := max(m.symbol, n.symbol)
	switch {
	case m.IsZero():
		return n
	case n.IsZero():
		return m
	case symbol == "" && m.constant.IsInt() && n.constant.IsInt():
		// Working on the numerator alone saves the gcd that big.Rat would take.
		sum := new(big.Rat)
		sum.Num().Add(m.constant.Num(), n.constant.Num())
		return constant(sum)
	case symbol == "":
		return constant(new(big.Rat).Add(m.constant, n.constant))
	}
	a, b := m.under(symbol), n.under(symbol)
	sum := make([]Multi, max(len(a), len(b)))
	copy(sum, a)
	for i, c := range b {
		sum[i] = sum[i].Add(c)
	}
	return inSymbol(symbol, sum)
}

// Scale returns k·m.
func (m Multi) Scale(k *big.Rat) Multi { return m.Mul(Constant(k)) }

// Neg returns -m.
func (m Multi) Neg() Multi {
	if m.constant != nil {
		return constant(new(big.Rat).Neg(m.constant))
	}
	return m.each(Multi.Neg)
}

// Sub returns m - n.
func (m Multi) Sub(n Multi) Multi { return m.Add(n.Neg()) }

func (m Multi) isOne() bool {
	return m.constant != nil && m.constant.IsInt() && m.constant.Num().Cmp(one) == 0
}

// Mul returns m·n.
func (m Multi) Mul(n Multi) Multi {
	symbol := max(m.symbol, n.symbol)
	switch {
	case m.IsZero() || n.isOne():
		return m
	case n.IsZero() || m.isOne():
		return n
	case symbol == "" && m.constant.IsInt() && n.constant.IsInt():
		product := new(big.Rat)
		product.Num().Mul(m.constant.Num(), n.constant.Num())
		return constant(product)
	case symbol == "":
		return constant(new(big.Rat).Mul(m.constant, n.constant))
	}
	a, b := m.under(symbol), n.under(symbol)
	product := make([]Multi, len(a)+len(b)-1)
	for i := range a {
		for j := range b {
			product[i+j] = product[i+j].Add(a[i].Mul(b[j]))
		}
	}
	return inSymbol(symbol, product)
}

// Pow returns m^n for n ≥ 0.
func (m Multi) Pow(n int) Multi {
	out := Int(1)
	for range n {
		out = out.Mul(m)
	}
	return out
}

// Equal reports whether m and n are the same polynomial.
func (m Multi) Equal(n Multi) bool {
	if m.constant != nil && n.constant != nil {
		return m.constant.Cmp(n.constant) == 0
	}
	return m.constant == n.constant && m.symbol == n.symbol && slices.EqualFunc(m.coeffs, n.coeffs, Multi.Equal)
}

// Substitute returns m with value in place of a symbol.
func (m Multi) Substitute(symbol string, value Multi) Multi {
	var out Multi
	for _, c := range m.Coeffs(symbol) {
		out = out.Mul(value).Add(c)
	}
	return out
}

// Term is one term of a Multi.
type Term struct {
	Coeff  *big.Rat
	Powers []Power // sorted by symbol
}

// Power is a symbol raised to a positive whole power.
type Power struct {
	Symbol string
	N      int
}

// Terms lists the terms, by falling powers of the last symbol in sorted order, then of the one before it.
func (m Multi) Terms() []Term {
	if m.constant != nil {
		return []Term{{Coeff: new(big.Rat).Set(m.constant)}}
	}
	var terms []Term
	for n, c := range slices.Backward(m.coeffs) {
		for _, t := range c.Terms() {
			if n > 0 {
				t.Powers = append(t.Powers, Power{m.symbol, n})
			}
			terms = append(terms, t)
		}
	}
	return terms
}

// Size returns the number of terms and the bits in the largest coefficient, for limits on work.
func (m Multi) Size() (terms, bits int) {
	if m.constant != nil {
		return 1, max(m.constant.Num().BitLen(), m.constant.Denom().BitLen())
	}
	for _, c := range m.coeffs {
		t, b := c.Size()
		terms, bits = terms+t, max(bits, b)
	}
	return terms, bits
}

// String writes m exactly, as expr.Parse reads it: "s^2 + (1/3)K*s - 2".
func (m Multi) String() string {
	if m.IsZero() {
		return "0"
	}
	var b strings.Builder
	for i, t := range m.Terms() {
		switch negative := t.Coeff.Sign() < 0; {
		case i > 0 && negative:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		case negative:
			b.WriteString("-")
		}
		number := Decimal(t.Coeff.Abs(t.Coeff))
		if len(t.Powers) > 0 && strings.Contains(number, "/") {
			number = "(" + number + ")"
		}
		if number != "1" || len(t.Powers) == 0 {
			b.WriteString(number)
		}
		for j, p := range t.Powers {
			if j > 0 {
				b.WriteByte('*')
			}
			if b.WriteString(p.Symbol); p.N > 1 {
				b.WriteString("^" + strconv.Itoa(p.N))
			}
		}
	}
	return b.String()
}

// Decimal writes r exactly: as a decimal if that ends, otherwise as a fraction.
func Decimal(r *big.Rat) string {
	if places, exact := r.FloatPrec(); exact {
		return r.FloatString(places)
	}
	return r.RatString()
}
