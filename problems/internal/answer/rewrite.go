package answer

import (
	"math/big"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
)

var commas = lexiconOf(",")

var definitionBreaks = lexiconOf(", ; \n with where and")

// withDefinitions puts the values of "K(s + z)/(s + p), K = 40, z = 4, p = 18" in place of their names.
func (p phrase) withDefinitions() phrase {
	pieces := p.split(definitionBreaks)
	if len(pieces) < 2 || len(pieces) > 10 || len(p) > 4*maxItems {
		return p
	}
	values := map[string]phrase{}
	var rest phrase
	for _, piece := range pieces {
		sides := piece.sides()
		switch {
		case len(sides) == 2 && len(sides[0]) <= 2 && sides[0].isLabel() && len(sides[1]) <= 8 && !sides[1].hasKind(expr.Word):
			values[sides[0].spelling()] = slices.Concat(phrase{sign("*"), sign("(")}, sides[1], phrase{sign(")")})
		case len(sides) == 2 && remarkWords[sides[0].spelling()]: // the margins that a design achieves
		case rest != nil:
			return p
		default:
			rest = piece
		}
	}
	var out phrase
	for i := 0; i < len(rest); i++ {
		name, variable := rest.text(i), ""
		if rest.is(i, expr.Word) && rest.isIndex(i+1) && values[rest[i:i+2].spelling()] != nil {
			name = rest[i : i+2].spelling()
			i++
		}
		if stem, ok := strings.CutSuffix(name, "s"); ok && values[name] == nil {
			name, variable = stem, "s"
		}
		value := values[name]
		if value == nil {
			out = append(out, rest[i])
			continue
		}
		if !out.endsValue(len(out) - 1) {
			value = value[1:]
		}
		if out = append(out, value...); variable != "" {
			out = append(out, word(variable))
		}
	}
	if out == nil {
		return p
	}
	return out
}

// withoutMATLAB rewrites what MATLAB takes and prints for a transfer function: tf([1 2], [1 3 2]), zpk(-2, [-1 -3], 5),
// and a numerator and a denominator with a line of dashes between them.
func (p phrase) withoutMATLAB() phrase {
	bracket := func(p phrase) phrase { return slices.Concat(phrase{sign("(")}, p, phrase{sign(")")}) }
	over := func(num, den phrase) phrase { return slices.Concat(bracket(num), phrase{sign("/")}, bracket(den)) }
	for i := range p {
		if end := i; p[i].Text == "-" && p.text(i+1) == "-" && p.text(i+2) == "-" {
			for p.text(end) == "-" && (end == i || p.touches(end)) {
				end++
			}
			return over(p[:i], p[end:])
		}
	}
	if i := p.opening(); i > 0 && p.text(i-1) == "tf" {
		if lists := p[i+1 : len(p)-1].split(separators); len(lists) == 2 {
			return slices.Concat(p[:i-1], bracket(over(lists[0].asPolynomial("s"), lists[1].asPolynomial("s"))))
		}
	} else if i > 0 && p.text(i-1) == "zpk" {
		if lists := p[i+1 : len(p)-1].split(separators); len(lists) == 3 {
			factors := func(roots phrase) (product phrase) {
				for _, root := range roots.without(lexiconOf("none")).unwrapped().entries() {
					product = slices.Concat(product, phrase{sign("*")}, bracket(slices.Concat(phrase{word("s"), sign("-")}, bracket(root))))
				}
				return product
			}
			num, den := append(bracket(lists[2]), factors(lists[0])...), append(phrase{numeral(1)}, factors(lists[1])...)
			return slices.Concat(p[:i-1], bracket(over(num, den)))
		}
	}
	return p
}

// wrappingCalls are the functions of SymPy and NumPy that only wrap their arguments.
var wrappingCalls = lexiconOf("array matrix list set finiteset")

// withoutCalls rewrites what Python prints: array([…]) and Matrix([…]) as their brackets, Eq(a, b) as a = b,
// Rational(a, b) as a/b, and the roots {-1: 2, -3: 1} as -1, -1, -3.
func (p phrase) withoutCalls() phrase {
	i := p.opening()
	if i < 0 || len(p) > maxListTokens {
		return p
	}
	args := p[i+1 : len(p)-1].split(commas)
	switch called := p.text(i - 1); {
	case wrappingCalls[called] && p.touches(i) && p.text(i) == "(":
		return slices.Concat(p[:i-1], p[i:])
	case called == "eq" && len(args) == 2:
		return slices.Concat(p[:i-1], args[0], phrase{sign("=")}, args[1])
	case called == "rational" && len(args) == 2:
		return slices.Concat(p[:i-1], args[0], phrase{sign("/")}, args[1])
	case i == 0 && p.text(0) == "{":
		var roots phrase
		for _, arg := range args {
			colon := len(arg) - 2
			n, counted := arg.whole(colon + 1)
			if !counted || n == 0 || len(roots)+n*colon > maxListTokens || arg.text(colon) != ":" || !arg[:colon].hasKind(expr.Numeral) || arg[:colon].isLabel() {
				return p
			}
			roots = append(roots, slices.Repeat(slices.Concat(arg[:colon], phrase{sign(",")}), n)...)
		}
		if len(roots) > 0 {
			return roots[:len(roots)-1]
		}
	}
	return p
}

// withDecimalDegrees rewrites 32°37′ and 32°37′12″, in place, as decimals of a degree.
func (p phrase) withDecimalDegrees() phrase {
	for i := 0; i+2 < len(p); i++ {
		if _, ok := p.whole(i); !ok || p[i+1].Text != "°" {
			continue
		}
		angle, end := p[i], i+2
		for _, parts := range []int64{60, 3600} {
			// The last mark may have been trimmed as a quotation mark, so a number that touches the ° needs none.
			marked := p.text(end+1) == "'" || p.text(end+1) == `"` || end+1 == len(p) && (p.touches(end) || parts > 60)
			if !p.is(end, expr.Numeral) || !marked || p[end].Value.Cmp(big.NewRat(60, 1)) >= 0 {
				break
			}
			part := new(big.Rat).Quo(p[end].Value, big.NewRat(parts, 1))
			angle.Value = part.Add(part, angle.Value)
			for end++; p.text(end) == "'" || p.text(end) == `"`; {
				end++
			}
		}
		if end > i+2 {
			p = slices.Replace(p, i, end, angle, p[i+1])
		}
	}
	return p
}

// asPolynomial rewrites a list of coefficients, highest power first, as the polynomial.
func (p phrase) asPolynomial(variable string) phrase {
	coefficients := p.unwrapped().entries()
	var sum phrase
	for i, c := range coefficients {
		sum = slices.Concat(sum, phrase{sign("+"), sign("(")}, c, phrase{sign(")"), word(variable), sign("^"), numeral(len(coefficients) - 1 - i)})
		if i == maxItems {
			return p
		}
	}
	return sum
}

var doublets = wordings{}.add(word("doublet"), "dot { δ } ( t ), dot δ ( t ), dδ ( t ) / dt, d / dt δ ( t ), dδ / dt")

// withPrimes rewrites the derivatives of an impulse, such as dδ(t)/dt, MATLAB's dirac(1, t) and SymPy's DiracDelta(t, 1), as δ'(t).
func (p phrase) withPrimes() phrase {
	p = slices.Clone(p.reworded(doublets))
	for i := 0; i < len(p); i++ {
		if p.text(i) == "doublet" {
			p = slices.Replace(p, i, i+1, word("δ"), sign("'"), sign("("), word("t"), sign(")"))
		}
		if !strings.HasPrefix(p.text(i), "dirac") || p.text(i+1) != "(" || p.text(i+3) != "," || p.text(i+5) != ")" {
			continue
		}
		order, t := i+2, i+4
		if p.is(t, expr.Numeral) {
			order, t = t, order
		}
		if n, ok := p.whole(order); ok && n <= MaxDegree {
			p = slices.Concat(p[:i+1], slices.Repeat(phrase{sign("'")}, n), phrase{p[i+1], p[t]}, p[i+5:])
		}
	}
	return p
}

// withSteps rewrites the unit step 1(t), as some textbooks print it, as u(t).
func (p phrase) withSteps() phrase {
	p = slices.Clone(p)
	for i := range p {
		if p.text(i) == "1" && p.text(i+1) == "(" && p.touches(i+1) && p.text(i+2) == "t" && (p.text(i+3) == ")" || p.text(i+3) == "-") {
			p[i].Kind, p[i].Text = expr.Word, "u"
		}
	}
	return p
}
