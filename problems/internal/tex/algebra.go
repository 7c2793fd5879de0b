package tex

import (
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/working"
)

// Join joins formulas or prose with a separator.
func Join[T ~string](items []T, separator T) T {
	var b strings.Builder
	for i, item := range items {
		if i > 0 {
			b.WriteString(string(separator))
		}
		b.WriteString(string(item))
	}
	return T(b.String())
}

// And lists items in a sentence: "a, b and c".
func And(items []working.Prose) working.Prose {
	if len(items) < 2 {
		return Join(items, "")
	}
	return Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Count writes a number of things in a sentence: "no roots", "one root", "two roots".
func Count(n int, singular, plural working.Prose) working.Prose {
	words := []working.Prose{"no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"}
	if n == 1 {
		plural = singular
	}
	if n >= 0 && n < len(words) {
		return words[n] + " " + plural
	}
	return P("%d %s", n, plural)
}

// Sum adds signed terms, leaving out zeros and never writing "+ -".
func Sum(terms ...working.Math) working.Math {
	var sum working.Math
	for _, term := range terms {
		switch {
		case term == "0" || term == "":
		case sum == "":
			sum = term
		case term[0] == '-':
			sum += " - " + term[1:]
		default:
			sum += " + " + term
		}
	}
	if sum == "" {
		return "0"
	}
	return sum
}

// Times writes a coefficient before a factor, leaving out a 1. A sum is bracketed.
func Times(coefficient, factor working.Math) working.Math {
	switch {
	case coefficient == "0" || factor == "0":
		return "0"
	case factor == "" || factor == "1":
		return coefficient
	case coefficient == "1":
		return factor
	case coefficient == "-1":
		return "-" + Paren(factor)
	}
	if isSum(coefficient) {
		coefficient = Paren(coefficient)
	}
	factor = Paren(factor)
	if unicode.IsDigit(rune(factor[0])) || strings.HasPrefix(string(factor), `\frac`) {
		return coefficient + ` \times ` + factor
	}
	if strings.Contains(string(coefficient), `\times 10^`) {
		return coefficient + `\,` + factor
	}
	return coefficient + " " + factor
}

// Paren brackets a sum or a negative term, and leaves anything else as it is.
func Paren(m working.Math) working.Math {
	if isSum(m) || strings.HasPrefix(string(m), "-") {
		return `\left(` + m + `\right)`
	}
	return m
}

// isSum reports whether m has a plus or minus sign outside all brackets, past its first character.
func isSum(m working.Math) bool {
	depth := 0
	for i, r := range m {
		switch r {
		case '(', '{', '[':
			depth++
		case ')', '}', ']':
			depth--
		case '+', '-', '\\':
			if depth == 0 && i > 0 && (r != '\\' || strings.HasPrefix(string(m[i:]), `\pm`)) {
				return true
			}
		}
	}
	return false
}

// Frac stacks a fraction, unless its denominator is 1. The sign of a single term goes in front.
func Frac(num, den working.Math) working.Math {
	switch {
	case den == "1":
		return num
	case strings.HasPrefix(string(num), "-") && !isSum(num):
		return F(`-\frac{%s}{%s}`, num[1:], den)
	}
	return F(`\frac{%s}{%s}`, num, den)
}

// Power writes base^n, and nothing for n = 0.
func Power(base working.Math, n int) working.Math {
	switch n {
	case 0:
		return ""
	case 1:
		return base
	}
	return F("%s^{%d}", base, n)
}

var greek = map[string]working.Math{
	"α": `\alpha`, "β": `\beta`, "γ": `\gamma`, "ε": `\epsilon`, "ζ": `\zeta`, "σ": `\sigma`, "τ": `\tau`, "ω": `\omega`,
}

// Symbol writes a symbol's name: a0 as a₀, Kp as K with a subscript, zeta as ζ.
func Symbol(name string) working.Math {
	for letter, command := range greek {
		for _, spelling := range []string{letter, string(command[1:])} {
			if rest, ok := strings.CutPrefix(name, spelling); ok {
				return "{" + command + "}" + subscript(rest)
			}
		}
	}
	letters := []rune(name)
	return working.Math(letters[:1]) + subscript(string(letters[1:]))
}

func subscript(text string) working.Math {
	if text = strings.ReplaceAll(text, "_", ""); text == "" {
		return ""
	}
	return F("_{%s}", text)
}

// A Style chooses how coefficients are written.
type Style func(*big.Rat) working.Math

// The styles: Short rounds only what is long, Whole never rounds, and Rounded always gives decimals.
var (
	Short   Style = Rat
	Whole   Style = Exact
	Rounded Style = func(r *big.Rat) working.Math { return Float(poly.Float(r)) }
)

// Poly writes p in falling powers of a variable, in the Short style.
func Poly(p poly.Poly, variable working.Math) working.Math { return Short.Poly(p, variable) }

// Poly writes p in falling powers of a variable.
func (style Style) Poly(p poly.Poly, variable working.Math) working.Math {
	terms := make([]working.Math, 0, p.Degree()+1)
	for n := p.Degree(); n >= 0; n-- {
		terms = append(terms, Times(style(p.Coeff(n)), Power(variable, n)))
	}
	return Sum(terms...)
}

// Multi writes m in falling powers of a variable, as s³ + (K + 1)s + 6, in the Short style.
func Multi(m poly.Multi, variable string) working.Math { return Short.Multi(m, variable) }

// Multi writes m in falling powers of a variable, which need not occur in it.
func (style Style) Multi(m poly.Multi, variable string) working.Math {
	var terms []working.Math
	for n := m.Degree(variable); n >= 0; n-- {
		terms = append(terms, Times(style.expanded(m.Coeff(variable, n)), Power(Symbol(variable), n)))
	}
	return Sum(terms...)
}

// expanded writes m term by term; of two terms, a positive one leads, as in 6 - K.
func (style Style) expanded(m poly.Multi) working.Math {
	var terms []working.Math
	for _, t := range m.Terms() {
		var symbols []working.Math
		for _, p := range t.Powers {
			symbols = append(symbols, Power(Symbol(p.Symbol), p.N))
		}
		terms = append(terms, Times(style(t.Coeff), Join(symbols, " ")))
	}
	if len(terms) == 2 && terms[0][0] == '-' && terms[1][0] != '-' {
		slices.Reverse(terms)
	}
	return Sum(terms...)
}

// Factored writes p as a constant times its monic factors over the rationals, in the Short style.
func Factored(p poly.Poly, variable working.Math) working.Math { return Short.Factored(p, variable) }

// Factored writes p as a constant times its monic factors over the rationals.
func (style Style) Factored(p poly.Poly, variable working.Math) working.Math {
	factors := p.Factors()
	slices.SortStableFunc(factors, func(a, b poly.Factor) int {
		if d := a.Poly.Degree() - b.Poly.Degree(); d != 0 {
			return d
		}
		x, y := a.Poly.Coeff(0), b.Poly.Coeff(0)
		return x.Abs(x).Cmp(y.Abs(y))
	})
	if len(factors) == 1 && factors[0].Power == 1 {
		return Times(style(p.Lead()), style.Poly(factors[0].Poly, variable))
	}
	var product working.Math
	for _, f := range factors {
		product += Power(Paren(style.Poly(f.Poly, variable)), f.Power)
	}
	return Times(style(p.Lead()), product)
}

// Transfer writes g in factors, with its delay, in the Short style.
func Transfer(g lti.TransferFunction, variable working.Math) working.Math {
	if g.Num.IsZero() {
		return "0"
	}
	scale := g.Den.Lead()
	num := Factored(g.Num.Scale(scale.Inv(scale)), variable)
	if g.HasDelay() {
		num = Times(num, F("e^{%s}", Times(Exact(new(big.Rat).Neg(g.Delay)), variable)))
	}
	return Frac(num, Factored(g.Den.Monic(), variable))
}

// Ratio writes r over one line with whole coefficients, as (6 - K)/3 or (2ε - 1)/ε, where they are short.
func Ratio(r poly.Ratio, symbol string) working.Math {
	if c, ok := r.Constant(); ok {
		return Rat(c)
	}
	num, den := r.Num(), r.Den()
	both := poly.New(append(den.Coeffs(), num.Coeffs()...)...).Primitive()
	if both.Bits() <= 24 {
		num, den = num.Scale(both.Lead()), den.Scale(both.Lead())
	}
	if den.Degree() > 0 && den.Coeff(0).Sign() < 0 && symbol != "s" && symbol != "z" {
		num, den = num.Neg(), den.Neg()
	}
	return Frac(Short.expanded(num.In(symbol)), Short.expanded(den.In(symbol)))
}
