package notation

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Plain writes prose as Unicode text, with each formula on one line: (6 − K)/3, s³, √2, ω_gc.
func Plain(spans []Span) string {
	var w line
	for _, span := range spans {
		w.text = append(w.text, span.Text...)
		w.formula(span.Math)
	}
	return string(w.text)
}

// line is plain text being written.
type line struct {
	text  []byte
	start int  // of the formula being written
	gap   bool // a space is owed before what comes next
	tight bool // inside a script, where signs take no space
}

func (w *line) write(text string) {
	if text == "" {
		return
	}
	if w.gap && len(w.text) > w.start && w.text[len(w.text)-1] != ' ' && text[0] != ' ' {
		w.text = append(w.text, ' ')
	}
	w.gap = false
	w.text = append(w.text, text...)
}

func (w *line) formula(nodes []Node) {
	w.start, w.gap = len(w.text), false
	w.list(nodes)
}

func (w *line) list(nodes []Node) {
	for i := range nodes {
		n := &nodes[i]
		spaced := (n.Class == Binary || n.Class == Relation) && !w.tight
		if spaced || i > 0 && n.Class == Operator && isFactor(&nodes[i-1]) {
			w.gap = true
		}
		var next *Node
		if rest := nodes[i+1:]; len(rest) > 0 {
			if next = &rest[0]; next.Kind == Space && next.Width < 0.25 && len(rest) > 1 {
				next = &rest[1]
			}
		}
		followed := next != nil && (isFactor(next) && next.Class != Close || next.Class == Open || next.Class == Operator)
		if n.Kind == Fraction && (followed || n.HasScripts() || i > 0 && nodes[i-1].Text == "/") {
			w.bracketed([]Node{{Kind: Fraction, Body: n.Body, Other: n.Other}}, false)
		} else {
			w.node(n)
		}
		open := w.script(n.Sub, "_", lowered)
		if len(n.Sup) > 0 {
			open = w.script(n.Sup, "^", raised)
		}
		open = open || n.Kind == Root || n.Class == Operator
		if spaced || n.Class == Punctuation && !w.tight || open && followed && (next.Class != Open || n.Limits) {
			w.gap = true
		}
	}
}

// isFactor reports whether n is something that is multiplied by what stands next to it.
func isFactor(n *Node) bool {
	switch n.Kind {
	case Symbol:
		r := first(n.Text)
		return n.Class == Close || n.Class == Ordinary && (unicode.IsLetter(r) || unicode.IsDigit(r))
	case Words, Space, Tab, Break:
		return false
	}
	return true
}

var combining = map[string]string{"ˆ": "\u0302", "˜": "\u0303", "˙": "\u0307", "¨": "\u0308", "→": "\u20d7", "‾": "\u0304"}

func (w *line) node(n *Node) {
	switch n.Kind {
	case Symbol, Words:
		w.write(n.Text)
	case Space:
		w.gap = w.gap || n.Width > 0
	case Group:
		w.list(n.Body)
	case Fraction:
		w.bracketed(n.Body, isProduct(n.Body))
		w.gap = false
		w.write("/")
		w.bracketed(n.Other, isSingle(n.Other))
	case Root:
		w.script(n.Other, "", raised)
		w.write("√")
		w.bracketed(n.Body, isSingle(n.Body) && !n.Body[0].HasScripts())
	case Accent:
		w.list(n.Body)
		w.write(combining[n.Text])
	case Grid:
		for i, row := range n.Cells {
			if i > 0 {
				w.node(&Node{Kind: Break})
			}
			for j, cell := range Split(row, Tab) {
				if j > 0 && n.Text != Aligned {
					w.write(", ")
				}
				w.list(cell)
			}
		}
	case Break:
		w.gap = false
		w.write("; ")
	}
}

func (w *line) bracketed(nodes []Node, bare bool) {
	if bare {
		w.list(nodes)
		return
	}
	w.write("(")
	w.list(nodes)
	w.gap = false
	w.write(")")
}

// outermost counts the nodes outside all brackets, a bracket as one, and reports whether they are only multiplied.
func outermost(nodes []Node) (count int, product bool) {
	depth, product := 0, true
	for i := range nodes {
		n := &nodes[i]
		if depth == 0 && n.Kind != Space {
			count++
			if n.Kind == Group {
				inner, ok := outermost(n.Body)
				count, product = count+inner-1, product && ok
			}
			product = product && n.Kind != Fraction && n.Class != Binary && n.Class != Relation && n.Text != "/"
		}
		if n.Class == Open {
			depth++
		} else if n.Class == Close {
			depth--
		}
	}
	return count, product
}

func isProduct(nodes []Node) bool {
	_, product := outermost(nodes)
	return product
}

func isSingle(nodes []Node) bool {
	count, product := outermost(nodes)
	return count == 1 && product
}

// script writes a script in shifted characters if it can, and otherwise after a mark.
// It reports whether a letter written next would seem to belong to it.
func (w *line) script(nodes []Node, mark string, alphabet []rune) (open bool) {
	if len(nodes) == 0 {
		return false
	}
	inner := line{tight: true}
	inner.list(nodes)
	w.gap = false
	text := string(inner.text)
	switch {
	case strings.Trim(text, scriptable) == "":
		for _, r := range text {
			w.text = utf8.AppendRune(w.text, alphabet[slices.Index(level, r)])
		}
		return false
	case text == "∗":
		w.write("*")
		return false
	case utf8.RuneCountInString(text) == 1, mark == "_" && !bytes.ContainsFunc(inner.text, isSign):
		w.write(mark + text)
	default:
		w.write(mark + "(" + text + ")")
	}
	return true
}

func isSign(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
