package expr

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Fraction returns n as a ratio of polynomials, with a delay if it has a factor e^(-Ts).
//
// Sums go over the least common denominator, and a compound fraction such as (1/s)/(1 + 1/s) gains no factor
// that was not written; common factors that were written stay. A constant denominator is divided out.
// j and square roots may appear if they cancel, as in (s + 1 + j√3)(s + 1 - j√3). Errors are *Error.
func (n Node) Fraction() (Fraction, error) {
	var a algebra
	f := a.fraction(n)
	for _, r := range a.roots {
		if f.Num.Degree(r.symbol) > 0 || f.Den.Degree(r.symbol) > 0 {
			a.fail(r.at, "this is not a rational number", "write a decimal, or give both of a conjugate pair")
		}
	}
	if f.Delay != nil && f.Delay.Sign() < 0 {
		a.fail(n, "this is a prediction, not a delay", "a delay is written e^(-2s)")
	}
	if a.err != nil {
		return Fraction{}, a.err
	}
	return f, nil
}

// Transfer returns f as a transfer function, if it has no symbol but the variable.
func (f Fraction) Transfer(variable string) (lti.TransferFunction, bool) {
	num, ok := f.Num.Poly(variable)
	den, also := f.Den.Poly(variable)
	return lti.TransferFunction{Num: num, Den: den, Delay: f.Delay}, ok && also
}

// algebra multiplies out one expression within the limits. After its first error it does no more work.
type algebra struct {
	work    int
	symbols []string
	roots   []root
	err     *Error
}

// A root is a square root that is carried as a symbol until it cancels.
type root struct {
	symbol string
	square poly.Multi
	at     Node
}

var one = poly.Int(1)

// isOne looks at the size first, because comparing two rationals multiplies them out.
func isOne(m poly.Multi) bool {
	terms, bits := m.Size()
	return terms == 1 && bits == 1 && m.Equal(one)
}

func whole(m poly.Multi) Fraction { return Fraction{Num: m, Den: one} }

func (a *algebra) fail(at Node, text, hint string) Fraction {
	if a.err == nil {
		a.err = &Error{Start: at.Start, End: at.End, Text: text, Hint: hint}
	}
	return whole(one)
}

func (a *algebra) fraction(n Node) Fraction {
	if a.err != nil {
		return whole(one)
	}
	switch n.Op {
	case Number:
		return whole(poly.Constant(n.Value))
	case Symbol:
		if !slices.Contains(a.symbols, n.Name) {
			a.symbols = append(a.symbols, n.Name)
		}
		return whole(poly.Symbol(n.Name))
	case Neg:
		f := a.fraction(n.Args[0])
		f.Num = a.mul(n, f.Num, poly.Int(-1))
		return f
	case Add, Sub:
		return a.sum(n, a.fraction(n.Args[0]), a.fraction(n.Args[1]))
	case Mul:
		return a.product(n, a.fraction(n.Args[0]), a.fraction(n.Args[1]))
	case Div:
		return a.quotient(n, a.fraction(n.Args[0]), a.fraction(n.Args[1]))
	case Pow:
		return a.power(n)
	}
	switch n.Name {
	case "j":
		return a.squareRoot(n, whole(poly.Int(-1)))
	case "sqrt":
		return a.squareRoot(n, a.fraction(n.Args[0]))
	case "exp":
		return a.delay(n)
	}
	return a.fail(n, "this is not a polynomial or a ratio of polynomials", "write constants as decimals or fractions")
}

func (a *algebra) sum(n Node, f, g Fraction) Fraction {
	if n.Op == Sub {
		g.Num = a.mul(n, g.Num, poly.Int(-1))
	}
	if addDelays(f.Delay, g.Delay, -1) != nil {
		return a.fail(n, "these terms have different delays", "a delay must multiply the whole function")
	}
	left, right := a.cofactors(n, f.Den, g.Den)
	num := a.mul(n, f.Num, right).Add(a.mul(n, g.Num, left))
	a.checkSize(n, num)
	return Fraction{Num: num, Den: a.mul(n, f.Den, right), Delay: f.Delay}
}

func (a *algebra) product(n Node, f, g Fraction) Fraction {
	return a.over(n, a.mul(n, f.Num, g.Num), a.mul(n, f.Den, g.Den), addDelays(f.Delay, g.Delay, 1))
}

func (a *algebra) quotient(n Node, f, g Fraction) Fraction {
	left, right := a.cofactors(n, f.Den, g.Den)
	return a.over(n, a.mul(n, f.Num, right), a.mul(n, g.Num, left), addDelays(f.Delay, g.Delay, -1))
}

func (a *algebra) over(n Node, num, den poly.Multi, delay *big.Rat) Fraction {
	if den.IsZero() {
		return a.fail(n, "this divides by zero", "")
	}
	if !isOne(den) {
		if c, ok := den.Constant(); ok {
			num, den = a.mul(n, num, poly.Constant(c.Inv(c))), one
		}
	}
	return Fraction{Num: num, Den: den, Delay: delay}
}

// addDelays returns x + sign·y, with nil for 0.
func addDelays(x, y *big.Rat, sign int64) *big.Rat {
	if y == nil {
		return x
	}
	sum := new(big.Rat).Mul(y, big.NewRat(sign, 1))
	if x != nil {
		sum.Add(sum, x)
	}
	if sum.Sign() == 0 {
		return nil
	}
	return sum
}

func (a *algebra) power(n Node) Fraction {
	base := a.fraction(n.Args[0])
	exponent, ok := a.fraction(n.Args[1]).constant()
	if ok && exponent.Denom().Cmp(big.NewInt(2)) == 0 {
		base = a.squareRoot(n, base)
		exponent.SetInt(exponent.Num())
	}
	if !ok || !exponent.IsInt() {
		return a.fail(n.Args[1], "this power is not a whole number", "")
	}
	if exponent.Num().CmpAbs(big.NewInt(MaxDegree)) > 0 {
		return a.fail(n.Args[1], fmt.Sprintf("this power is above the limit of %d", MaxDegree), "")
	}
	out, count := whole(one), exponent.Num().Int64()
	for range max(count, -count) {
		out = a.product(n, out, base)
	}
	if count < 0 {
		return a.quotient(n, whole(one), out)
	}
	return out
}

func (f Fraction) constant() (*big.Rat, bool) {
	c, ok := f.Num.Constant()
	return c, ok && f.Delay == nil && isOne(f.Den)
}

func (a *algebra) squareRoot(n Node, f Fraction) Fraction {
	square, ok := f.constant()
	if !ok {
		return a.fail(n, "this root is not a polynomial or a ratio of polynomials", "")
	}
	if square.Sign() >= 0 {
		r := new(big.Rat).SetFrac(new(big.Int).Sqrt(square.Num()), new(big.Int).Sqrt(square.Denom()))
		if new(big.Rat).Mul(r, r).Cmp(square) == 0 {
			return whole(poly.Constant(r))
		}
	}
	symbol := "√" + square.String()
	if !slices.ContainsFunc(a.roots, func(r root) bool { return r.symbol == symbol }) {
		a.roots = append(a.roots, root{symbol, f.Num, n})
	}
	return whole(poly.Symbol(symbol))
}

func (a *algebra) delay(n Node) Fraction {
	g, ok := a.fraction(n.Args[0]).Transfer("s")
	if !ok || g.Delay != nil || g.Den.Degree() > 0 || g.Num.Degree() > 1 || g.Num.Coeff(0).Sign() != 0 {
		return a.fail(n, "this exponential is not a delay", "a delay is written e^(-2s), with a number for its length")
	}
	return Fraction{Num: one, Den: one, Delay: addDelays(nil, g.Num.Coeff(1), -1)}
}

// spend counts work before it is done, and reports whether it may be.
func (a *algebra) spend(n Node, work int) bool {
	if a.work += work; a.work > maxWork {
		a.fail(n, "the expression is too large to multiply out", "")
	}
	return a.err == nil
}

// cost is the work of one product or sum of rationals of this size, in units of the work for short ones.
func cost(bits int) int { return 1 + bits/48 + bits*bits/100_000 }

func (a *algebra) mul(n Node, x, y poly.Multi) poly.Multi {
	if isOne(x) || isOne(y) {
		return x.Mul(y)
	}
	xTerms, xBits := x.Size()
	yTerms, yBits := y.Size()
	if xBits+yBits > MaxBits {
		a.fail(n, "the numbers here grow too large", "")
	}
	work := xTerms * yTerms * cost(xBits+yBits)
	for _, s := range a.symbols {
		xDegree, yDegree := x.Degree(s), y.Degree(s)
		if work += (1 + xDegree) * (1 + yDegree) / 4; xDegree+yDegree > MaxDegree {
			a.fail(n, fmt.Sprintf("the degree is above the limit of %d", MaxDegree), "")
		}
	}
	if !a.spend(n, work) {
		return one
	}
	m := x.Mul(y)
	a.checkSize(n, m)
	for _, r := range a.roots {
		if m.Degree(r.symbol) == 2 {
			m = m.Add(m.Coeff(r.symbol, 2).Mul(r.square.Sub(poly.Symbol(r.symbol).Pow(2))))
		}
	}
	return m
}

func (a *algebra) checkSize(n Node, m poly.Multi) {
	if terms, bits := m.Size(); terms > maxTerms || bits > MaxBits {
		a.fail(n, fmt.Sprintf("this has more than %d terms, or numbers that grow too large", maxTerms), "")
	} else {
		a.spend(n, cost(bits))
	}
}

// cofactors returns x and y without their greatest common factor.
func (a *algebra) cofactors(n Node, x, y poly.Multi) (poly.Multi, poly.Multi) {
	switch {
	case isOne(x) || isOne(y):
		return x, y
	case x.Equal(y):
		return one, one
	}
	xTerms, xBits := x.Size()
	yTerms, yBits := y.Size()
	// Remainders swell by the degree in each symbol in turn.
	work, bits := xTerms*yTerms, xBits+yBits
	for i, s := range slices.Compact(slices.Sorted(slices.Values(append(x.Symbols(), y.Symbols()...)))) {
		low, high := min(x.Degree(s), y.Degree(s)), max(x.Degree(s), y.Degree(s))
		if i > 0 {
			work *= 1 + low*high
		}
		work, bits = min(max(work, low*high), maxWork+1), min(bits*(1+(low+high)/4), 1<<20)
	}
	if !a.spend(n, work*cost(bits)) {
		return one, one
	}
	common := x.GCD(y)
	x, _ = x.Quo(common)
	y, _ = y.Quo(common)
	return x, y
}
