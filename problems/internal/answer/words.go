package answer

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/polemark/polemark/analysis/expr"
)

// filler is the words that may stand beside a value without changing it. A word that is not here might
// ("half", "below", "page"), so it sends the answer to review.
var filler = lexiconOf("the an it its this that there they we you my our is are was be been being will would must should has have had do " +
	"does can get gets got gives give need needs needed required require found think believe remain remains becomes " +
	"stays occurs occur lie lies located exist exists of for in on at to by with when where which while if iff as from " +
	"both only just all also still then so thus hence therefore ie yes answer ans result solution final value values " +
	"number numbers total about approx approximately approximate around roughly nearly circa ca exactly equal equals " +
	"respectively each such provided long system systems loop closed open plant response output input step function " +
	"transfer characteristic equation polynomial auxiliary gain gains critical maximum max minimum min limiting limit " +
	"range interval intervals stability stable marginal marginally root roots pole poles zeros real imaginary imag " +
	"complex conjugate simple distinct finite axis jw jω plane right left hand side rhp lhp rhs lhs rh lh part parts " +
	"after unitless dimensionless circle outside inside sign signs change changes first column row routh array table " +
	"frequency frequencies angular natural damped oscillation oscillations oscillates oscillating sustained crossover " +
	"crossovers crossing crossings cross crosses phase margin margins bandwidth resonant resonance peak magnitude lead " +
	"lag locus loci branch branches asymptote asymptotes angle angles centroid centre center radius break breakaway away " +
	"breakin point points departure arrival segment segments encirclement encirclements clockwise cw net time constant " +
	"rise settling delay overshoot damping ratio factor error steady state static position velocity acceleration type " +
	"order degree criterion percent percentage compensator controller latex moves move shifts shift towards toward " +
	"using assumed assuming them hurwitz zeroes exact estimate estimated band tend tends approach approaches converges goes settles " +
	"ultimate direction integrator integrators")

var (
	signs         = lexiconOf("+ - ± ∓")
	radicands     = lexiconOf("two three five")
	equalities    = lexiconOf("= ≈ :")
	separators    = lexiconOf(", ; \n and & or")
	operators     = lexiconOf("+ - * / ^ ± ∓")
	relations     = lexiconOf("< > ≤ ≥ ≠")
	negations     = lexiconOf("no not never none nothing neither nor non cannot without")
	hedges        = lexiconOf("or either maybe perhaps possibly probably guess unless except depends depending")
	abbreviations = lexiconOf("approx ca max min ans marg crit")
	copulas       = lexiconOf("is are equals")
	// names are the symbols that students put before a value with no equals sign.
	names = lexiconOf("k s z p w ω σ ζ θ φ τ wn ωn wd ωd gm pm mp os ts tp tr td kp kv ka kc kcr kmax ess zeta omega sigma")
)

// isFiller reports whether token i is a filler word. "A" and "I" are filler only where they begin a sentence's words.
func (p phrase) isFiller(i int) bool {
	if w := p.text(i); w != "a" && w != "i" {
		return filler[w]
	}
	return filler[p.text(i+1)] && !p.is(i-1, expr.Numeral) && !signs[p.text(i-1)]
}

// plain drops the punctuation that belongs to words and to layout, and puts one word for several that mean the same.
func (p phrase) plain() phrase {
	idle := func(i int) bool {
		before, after := p.text(i-1), p.text(i+1)
		switch p[i].Text {
		case "-": // steady-state, s-plane
			joined := filler[after] && len(before)+len(after) > 4 || after == "half" || before == "type"
			return joined && p.touches(i) && p.touches(i+1) && p.is(i-1, expr.Word)
		case ".": // approx.
			return abbreviations[before]
		case "\n":
			return before == "\n" || equalities[before]
		case "*": // a bullet
			return before == "\n"
		}
		return false
	}
	p = slices.Clone(p)
	for i := len(p) - 1; i >= 0; i-- {
		if idle(i) {
			p = slices.Delete(p, i, i+1)
		} else if p.text(i) == "root" && (p.is(i+1, expr.Numeral) || radicands[p.text(i+1)] || p.text(i+1) == "(" && p.touches(i+1)) && !p.is(i-1, expr.Word) {
			p[i].Kind, p[i].Text = expr.Sign, "√"
		}
	}
	return p.reworded(plainWords).withoutCalls().withDecimalDegrees()
}

// bare drops the filler from both ends of p.
func (p phrase) bare() phrase {
	start, end := 0, len(p)
	for start < end && p.isFiller(start) {
		start++
	}
	for end > start && p.isFiller(end-1) {
		end--
	}
	return p[start:end]
}

// onlyWords reports whether p holds nothing but filler, names, punctuation and the given words.
func (p phrase) onlyWords(also ...lexicon) bool {
	for i, t := range p {
		w := p.text(i)
		known := p.isFiller(i) || names[w] || t.Kind == expr.Subscript || t.Kind == expr.Sign && strings.Contains(",;:=()-", w)
		if !known && !slices.ContainsFunc(also, func(l lexicon) bool { return l[w] }) {
			return false
		}
	}
	return true
}

// A wording is a run of words that stands for other tokens.
type wording struct {
	words []string
	token expr.Token
}

// wordings lists each token's spellings, which are parted by commas. The first that fits is taken.
type wordings map[string][]wording

func (w wordings) add(t expr.Token, spellings string) wordings {
	for spelling := range strings.SplitSeq(spellings, ", ") {
		words := strings.Split(spelling, " ")
		w[words[0]] = append(w[words[0]], wording{words, t})
		slices.SortStableFunc(w[words[0]], func(a, b wording) int { return len(b.words) - len(a.words) })
	}
	return w
}

func word(text string) expr.Token { return expr.Token{Kind: expr.Word, Text: text} }

// reworded returns p with one token in place of each wording.
func (p phrase) reworded(table wordings) phrase {
	var out phrase
	done := 0
	for i := 0; i < len(p); i++ {
		for _, w := range table[p.text(i)] {
			n := 0
			for n < len(w.words) && p.text(i+n) == w.words[n] {
				n++
			}
			if n == len(w.words) {
				out = append(append(out, p[done:i]...), p[i:i+n].replaced(0, n, w.token)...)
				done, i = i+n, i+n-1
				break
			}
		}
	}
	if done == 0 {
		return p
	}
	return append(out, p[done:]...)
}

// plainWords is the rewording that every sort of answer gets.
var plainWords = wordings{}.
	add(word("not"), "isn ' t, doesn ' t, don ' t, can ' t, won ' t, aren ' t, isnt, doesnt, cant").
	add(word("it"), "it ' s, there ' s, that ' s").
	add(word("routh"), "routh ' s").
	add(word("system"), "system ' s").
	add(word("number"), "no . of, no of, # of").
	add(word("at"), "@").
	add(word("for"), "to within").
	add(word("rhp"), "right half, r . h . p ., r . h . p").
	add(word("lhp"), "left half, l . h . p ., l . h . p").
	add(word("real"), "positive real, negative real").
	add(word("circle"), "unit circle").
	add(word("sqrt"), "math . sqrt, np . sqrt, numpy . sqrt").
	add(word("exp"), "math . exp, np . exp").
	add(word("pi"), "math . pi, np . pi").
	add(word("plane"), "s plane, z plane").
	add(word("ie"), "i . e ., i . e").
	add(word("undefined"), "n / a, n . a, na, dne, not defined, not applicable, non - existent, nonexistent").
	add(word("none"), "∅, { }, [ ], empty set, null set, emptyset, empty, nil, null, nothing, nowhere, impossible").
	add(sign("±"), "plus or minus, plus / minus, plus minus, plus - minus").
	add(sign("∞"), "inf, infinity, infinite, infinitely large, infty, infinit, infinte, infinty, unbounded, unlimited, no limit").
	add(sign("∞"), "diverges, grows without bound, increases without bound, float ( ' inf ' ), np . inf, math . inf")

var numberWords = wordings{}.
	add(sign("-"), "minus, negative").
	add(sign("+"), "plus, positive").
	add(sign("√"), "square root of").
	add(sign("/"), "divided by").
	add(word("none"), "no zero").
	add(word("zeros"), "zero at, zero is, zero :, zero =").
	add(numeral(0), "no overshoot, no error, no steady state error, type o").
	withCardinals()

// withCardinals adds the small whole numbers in words.
func (w wordings) withCardinals() wordings {
	for n, spellings := range []string{
		"zero, zeroth, nought, origin", "one, once, 1 st, first order, type i, unity", "two, 2 nd, second order, type ii",
		"three, 3 rd, third order, type iii", "four, 4 th, fourth order", "five, 5 th, fifth order", "six, 6 th, sixth order",
		"seven", "eight", "nine", "ten", "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen",
		"seventeen", "eighteen", "nineteen", "twenty",
	} {
		w.add(numeral(n), spellings)
	}
	return w
}

var (
	absences = lexiconOf("undefined unstable")
	reaches  = lexiconOf("any reach reaches reached settle possible available overdamped")
)

// saysNone reports whether p says, in words alone, that there is no such thing.
func (p phrase) saysNone() bool {
	if i := p.find(equalities); i >= 0 && p[:i].isLabel() {
		p = p[i+1:]
	}
	return (p.has(negations) || p.has(absences)) && p.onlyWords(negations, absences, reaches)
}

// isLabel reports whether p could name a value, as K_max, s1, "steady-state error" and C(s)/R(s) do and 6 - K does not.
func (p phrase) isLabel() bool {
	depth := 0
	for i, t := range p {
		w := p.text(i)
		switch depth += nesting(t); {
		case negations[w] || hedges[w] || relations[w]:
			return false
		case depth > 0:
		case t.Kind == expr.Numeral && !p.isIndex(i) && p.text(i+1) != "%" && !filler[p.text(i-1)]:
			return false
		case w == "+" || w == "^" && p.is(i+1, expr.Numeral) || w == "^" && p.is(i+2, expr.Numeral):
			return false
		case w == "-" && !(p.touches(i) && p.is(i-1, expr.Word) && p.is(i+1, expr.Word)):
			return false
		}
	}
	return p.hasKind(expr.Word) || p.spelling() == "%"
}

// isIndex reports whether token i numbers a name, as in s1 and s1,2.
func (p phrase) isIndex(i int) bool {
	for first := i - maxItems; i > first && p.is(i, expr.Numeral) && p.text(i-1) == ","; {
		i -= 2
	}
	if p.is(i, expr.Subscript) {
		return true
	}
	w := p.text(i - 1)
	return p.is(i, expr.Numeral) && p.touches(i) && p.is(i-1, expr.Word) && w != "j" && w != "i" && (names[w] || utf8.RuneCountInString(w) == 1)
}

// sides splits p at its equals signs, and at "is" after a label.
func (p phrase) sides() []phrase {
	return p.cut(func(i int) (bool, bool) {
		w := p.text(i)
		return equalities[w] || copulas[w] && i < 12 && p[:i].isLabel(), true
	})
}
