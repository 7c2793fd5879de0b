package working

import "strings"

var literal = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `*`, `\*`)

// Literal is prose that prints text just as it is.
func Literal(text string) Prose { return Prose(literal.Replace(text)) }

// Inline is the formula as a piece of prose.
func (m Math) Inline() Prose { return "$" + Prose(m) + "$" }

// Plain is the prose as one line of Unicode text, for a terminal, a cell or JSON.
func (p Prose) Plain() string { return strings.ReplaceAll(string(p), "$", "") }
