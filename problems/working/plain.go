package working

import (
	"strings"

	"github.com/polemark/polemark/problems/working/notation"
)

var literal = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `*`, `\*`)

// Literal is prose that prints text just as it is.
func Literal(text string) Prose { return Prose(literal.Replace(text)) }

// Inline is the formula as a piece of prose.
func (m Math) Inline() Prose { return "$" + Prose(m) + "$" }

// Plain is the prose as Unicode text, for a terminal, a cell or JSON. Formulas are written on one line,
// as (6 − K)/3, s³, √2 and ω_gc. Literal(text).Plain() is text.
func (p Prose) Plain() string {
	if !strings.ContainsAny(string(p), `\$*`) {
		return string(p)
	}
	spans, _ := notation.ParseProse(string(p))
	return notation.Plain(spans)
}

// Capitalised is the prose with a capital first letter, if it starts with one from a to z. Maths is left alone.
func (p Prose) Capitalised() Prose {
	if p == "" || p[0] < 'a' || p[0] > 'z' {
		return p
	}
	return Prose(strings.ToUpper(string(p[:1]))) + p[1:]
}

// Faults lists what is wrong with the notation, such as an unknown command or an unclosed brace.
// Faulty prose still prints, with what was not understood shown as it was written.
func (p Prose) Faults() []string {
	_, faults := notation.ParseProse(string(p))
	return faults
}

// Faults lists what is wrong with the notation, as Prose.Faults does.
func (m Math) Faults() []string {
	_, faults := notation.ParseMath(string(m))
	return faults
}
