package expr

import (
	"slices"
	"strings"
	"unicode"
)

// greek spells the Greek letters that name quantities in control theory.
var greek = []struct {
	name   string
	letter rune
}{
	{"alpha", 'α'}, {"beta", 'β'}, {"gamma", 'γ'}, {"delta", 'δ'}, {"epsilon", 'ε'}, {"zeta", 'ζ'}, {"theta", 'θ'}, {"lambda", 'λ'},
	{"mu", 'μ'}, {"xi", 'ξ'}, {"pi", 'π'}, {"rho", 'ρ'}, {"sigma", 'σ'}, {"tau", 'τ'}, {"phi", 'φ'}, {"omega", 'ω'},
}

// commands gives the plain spelling of LaTeX commands. Any other, such as \sin, stands for its own name.
var commands = map[string]string{
	"cdot": "*", "times": "*", "ast": "*", "div": "/", "pm": "±", "mp": "∓", "sqrt": "√", "surd": "√", "infty": "∞", "infin": "∞",
	"frac": fracSign, "dfrac": fracSign, "tfrac": fracSign, "cfrac": fracSign, "nicefrac": fracSign, "sfrac": fracSign,
	"textless": "<", "textgreater": ">", "notin": "∉", "lvert": "|", "rvert": "|", "over": overSign,
	"lt": "<", "gt": ">", "le": "≤", "leq": "≤", "leqslant": "≤", "leqq": "≤", "ge": "≥", "geq": "≥", "geqslant": "≥", "geqq": "≥",
	"ne": "≠", "neq": "≠", "approx": "≈", "simeq": "≈", "sim": "≈", "cong": "≈", "equiv": "=",
	"in": "∈", "cup": "∪", "bigcup": "∪", "cap": "∩", "emptyset": "∅", "varnothing": "∅", "forall": "∀", "mid": "|", "vert": "|",
	"land": "&", "wedge": "&", "lor": "∨", "vee": "∨",
	"to": "→", "rightarrow": "→", "Rightarrow": "→", "implies": "→", "therefore": "→",
	"circ": "°", "degree": "°", "textdegree": "°", "angle": "∠", "prime": "'", "percent": "%", "ldots": "...", "dots": "...",
	"varepsilon": "ε", "varphi": "φ", "imath": "i", "jmath": "j", "imaginaryI": "i", "imaginaryJ": "j", "exponentialE": "e",
	"lbrace": "{", "rbrace": "}", "lbrack": "[", "rbrack": "]", "lparen": "(", "rparen": ")",
	"left": "", "right": "", "mleft": "", "mright": "",
	"big": "", "Big": "", "bigg": "", "Bigg": "", "bigl": "", "bigr": "", "Bigl": "", "Bigr": "",
	"biggl": "", "biggr": "", "displaystyle": "", "textstyle": "", "rm": " ", "hline": " ", "quad": " ", "qquad": " ", "space": " ", "cr": "\n",
	",": " ", ";": " ", ":": " ", " ": " ", "!": "", `\`: "\n", "(": "", ")": "", "[": "", "]": "", "$": "",
}

// The tokens for \frac and \over. Folding leaves these characters nowhere else.
const (
	fracSign = "⁄"
	overSign = "∕"
)

// wrappers are the commands that only style their argument.
var wrappers = []string{
	"text", "textrm", "textit", "textbf", "mbox", "mathrm", "mathit", "mathbf", "mathsf", "mathbb",
	"boldsymbol", "operatorname", "boxed", "underline", "si", "unit", "num", "ang",
}

// withoutLaTeX rewrites commands as the characters that they print.
func withoutLaTeX(chars []char) []char {
	if !slices.ContainsFunc(chars, func(c char) bool { return c.r == '\\' || c.r == '$' || c.r == '{' }) {
		return chars
	}
	var out folder
	var unwrapped []bool // for each open brace, whether it was dropped
	for i := 0; i < len(chars); i++ {
		c := chars[i]
		switch {
		case c.r == '$':
		case c.r == '≈' && c.end == c.start+1: // in LaTeX, ~ is a space
			out.put(" ", c.start, c.end)
		case hasPrefix(chars[i:], "{,}"):
			out.put(",", c.start, chars[i+2].end)
			i += 2
		case c.r == '}' && len(unwrapped) > 0:
			if !unwrapped[len(unwrapped)-1] {
				out.chars = append(out.chars, c)
			}
			unwrapped = unwrapped[:len(unwrapped)-1]
		case c.r == '\\' && i+1 < len(chars):
			name, next := commandName(chars, i+1)
			switch {
			case name == "begin" || name == "end":
				columns := hasPrefix(chars[next:], "{array}") && name == "begin"
				if next = pastGroup(chars, next); columns {
					next = pastGroup(chars, next)
				}
			case slices.Contains(wrappers, name) && hasPrefix(chars[next:], "{"):
				if len(out.chars) > 0 && strings.ContainsRune("_^", out.chars[len(out.chars)-1].r) {
					break
				}
				unwrapped = append(unwrapped, true)
				out.put(" ", c.start, chars[next].end)
				next++
			default:
				out.put(printed(name), c.start, chars[next-1].end)
			}
			i = next - 1
		default:
			if c.r == '{' {
				unwrapped = append(unwrapped, false)
			}
			out.chars = append(out.chars, c)
		}
	}
	return out.chars
}

func printed(command string) string {
	if plain, ok := commands[command]; ok {
		return plain
	}
	if letter, size := firstLetter(command); size == len(command) {
		return string(letter)
	}
	if len(command) > 1 {
		return " " + command
	}
	return command
}

// commandName reads the letters, or the one other character, that follow a backslash.
func commandName(chars []char, at int) (name string, next int) {
	for next = at; next < len(chars) && chars[next].r < unicode.MaxASCII && unicode.IsLetter(chars[next].r); {
		next++
	}
	next = max(next, at+1)
	return spell(chars[at:next]), next
}

func pastGroup(chars []char, at int) int {
	if !hasPrefix(chars[at:], "{") {
		return at
	}
	return at + 1 + max(slices.IndexFunc(chars[at:], func(c char) bool { return c.r == '}' }), 0)
}

// hasPrefix reports whether chars begin with an ASCII text.
func hasPrefix(chars []char, text string) bool {
	for i, r := range text {
		if i >= len(chars) || chars[i].r != r {
			return false
		}
	}
	return true
}

func spell(chars []char) string {
	var b strings.Builder
	for _, c := range chars {
		b.WriteRune(c.r)
	}
	return b.String()
}
