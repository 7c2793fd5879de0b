package notation

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// maxDepth bounds nesting; what lies deeper is kept as text.
const maxDepth = 40

// ParseMath parses a formula, and lists what was wrong with it.
func ParseMath(source string) (nodes []Node, faults []string) {
	p := parser{rest: source}
	nodes = p.list("")
	if p.fences > 0 {
		p.fault(`\left has no \right`)
	}
	return nodes, p.faults
}

type parser struct {
	rest   string
	depth  int
	fences int // \left less \right
	faults []string
}

func (p *parser) fault(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(p.faults, text) {
		p.faults = append(p.faults, text)
	}
}

func first(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' }

// leading is the length of the run of such bytes that starts text.
func leading(text string, is func(byte) bool) int {
	n := 0
	for n < len(text) && is(text[n]) {
		n++
	}
	return n
}

func (p *parser) take(n int) string {
	text := p.rest[:n]
	p.rest = p.rest[n:]
	return text
}

func (p *parser) takeRune() string {
	_, n := utf8.DecodeRuneInString(p.rest)
	return p.take(n)
}

func (p *parser) skipSpace() { p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace) }

func (p *parser) accept(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

// list = { item | script } end
func (p *parser) list(end string) []Node {
	buffer := scratch.Get().(*[]Node)
	defer scratch.Put(buffer)
	*buffer = p.gather((*buffer)[:0], end)
	return classify(append([]Node(nil), *buffer...))
}

// scratch holds lists while they grow. A Node is large, and growing each list afresh was most of the parser's time.
var scratch = sync.Pool{New: func() any { return new([]Node) }}

func (p *parser) gather(nodes []Node, end string) []Node {
	open := 0 // round brackets, which may nest inside e^(…)
	for {
		p.skipSpace()
		switch {
		case end != "" && (end != ")" || open == 0) && p.accept(end):
			return nodes
		case p.rest == "":
			if end != "" {
				p.fault("%s is missing", end)
			}
			return nodes
		case p.rest[0] == '(':
			open++
		case p.rest[0] == ')':
			open--
		}
		if scripted, ok := p.script(nodes); ok {
			nodes = scripted
		} else {
			nodes = p.item(nodes)
		}
	}
}

// script = ("^" | "_") scriptArgument | raised digits | lowered digits
func (p *parser) script(nodes []Node) ([]Node, bool) {
	var script []Node
	up := true
	switch r := first(p.rest); {
	case r == '^' || r == '_':
		p.take(1)
		up, script = r == '^', p.scriptArgument()
	case r < utf8.RuneSelf:
		return nil, false
	case slices.Contains(raised, r):
		script = p.shifted(raised)
	case slices.Contains(lowered, r):
		up, script = false, p.shifted(lowered)
	default:
		return nil, false
	}
	if up && len(script) == 1 && (script[0].Text == "∘" || script[0].Text == "′") {
		return append(nodes, Node{Text: strings.Replace(script[0].Text, "∘", "°", 1)}), true
	}
	if n := len(nodes) - 1; n < 0 || nodes[n].Kind == Space || nodes[n].Kind >= Tab ||
		up && nodes[n].Sup != nil || !up && nodes[n].Sub != nil {
		nodes = append(nodes, Node{Kind: Group})
	}
	if base := &nodes[len(nodes)-1]; up {
		base.Sup = script
	} else {
		base.Sub = script
	}
	return nodes, true
}

// shifted reads characters such as ²³ as what they raise or lower.
func (p *parser) shifted(alphabet []rune) []Node {
	var text []rune
	for i := slices.Index(alphabet, first(p.rest)); i >= 0; i = slices.Index(alphabet, first(p.rest)) {
		text = append(text, level[i])
		p.takeRune()
	}
	nodes, _ := ParseMath(string(text))
	return nodes
}

// scriptArgument is more lenient than TeX: s^10, z^-1 and e^(-2s) mean what their writers intend.
func (p *parser) scriptArgument() []Node {
	p.skipSpace()
	var nodes []Node
	if len(p.rest) > 1 && p.rest[0] == '-' && isDigit(p.rest[1]) {
		nodes = p.item(nil)
	}
	switch {
	case p.rest != "" && isDigit(p.rest[0]):
		return classify(p.item(nodes))
	case p.accept("("):
		return p.nested(")")
	}
	return p.argument()
}

// nested reads a list one level down.
func (p *parser) nested(end string) []Node {
	p.depth++
	defer func() { p.depth-- }()
	return p.list(end)
}

// argument = "{" list "}" | command | character
func (p *parser) argument() []Node {
	p.skipSpace()
	switch {
	case p.rest == "" || p.rest[0] == '}':
		p.fault("an argument is missing")
		return nil
	case p.accept("{"):
		return p.nested("}")
	case p.rest[0] == '\\':
		p.depth++
		defer func() { p.depth-- }()
		return classify(p.item(nil))
	}
	return classify([]Node{p.character()})
}

// verbatim reads an argument as it is written, without its braces.
func (p *parser) verbatim() string {
	p.skipSpace()
	if !p.accept("{") {
		return p.takeRune()
	}
	depth := 0
	for i := 0; i < len(p.rest); i++ {
		switch p.rest[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth < 0 {
				return p.take(i + 1)[:i]
			}
		}
	}
	p.fault("} is missing")
	return p.take(len(p.rest))
}

// item = number | name | command | "{" list "}" | "&" | character
func (p *parser) item(nodes []Node) []Node {
	if p.depth > maxDepth {
		p.fault("the formula is nested too deeply")
		return append(nodes, Node{Kind: Words, Text: p.take(len(p.rest))})
	}
	switch c := p.rest[0]; {
	case isDigit(c):
		n := leading(p.rest, isDigit)
		if n+1 < len(p.rest) && p.rest[n] == '.' && isDigit(p.rest[n+1]) {
			n += 1 + leading(p.rest[n+1:], isDigit)
		}
		return append(nodes, Node{Text: p.take(n)})
	case isLetter(c):
		name := p.take(leading(p.rest, isLetter))
		if limits, ok := functions[name]; ok && len(name) > 2 && p.depth == 0 {
			return append(nodes, Node{Text: name, Class: Operator, Limits: limits})
		}
		for i := range len(name) {
			nodes = append(nodes, Node{Text: name[i : i+1], Font: Italic})
		}
		return nodes
	case p.accept(`\`):
		return p.command(nodes)
	case p.accept("{"):
		return append(nodes, group(p.nested("}")))
	case p.accept("}"):
		p.fault("} has no {")
		return append(nodes, Node{Text: "}"})
	case p.accept("&"):
		return append(nodes, Node{Kind: Tab})
	case p.accept("~"):
		return append(nodes, Node{Kind: Space, Width: spaces[" "]})
	case p.accept("√"):
		return append(nodes, Node{Kind: Root, Body: p.scriptArgument()})
	case p.accept("..."):
		return append(nodes, symbol("…"))
	case len(p.rest) > 1 && digraphs[p.rest[:2]] != "":
		return append(nodes, symbol(digraphs[p.take(2)]))
	}
	return append(nodes, p.character())
}

func (p *parser) character() Node {
	text := p.takeRune()
	if meant, ok := lookalikes[text]; ok {
		text = meant
	}
	return symbol(text)
}

// group makes one ordinary node of a list.
func group(body []Node) Node {
	if len(body) == 1 && body[0].Kind == Symbol && !body[0].HasScripts() {
		body[0].Class = Ordinary
		return body[0]
	}
	return Node{Kind: Group, Body: body}
}

// classify settles what depends on neighbours: which signs are unary, and which bars open or close.
func classify(nodes []Node) []Node {
	before, bars := Open, 0
	for i := range nodes {
		n := &nodes[i]
		operand := before == Ordinary || before == Close
		switch {
		case n.Kind == Space || n.Kind == Tab:
			if n.Width >= 1 && !operand {
				before = Open
			}
			continue
		case n.Kind == Break:
			before = Open
			continue
		case n.Class == Binary && (!operand || i == len(nodes)-1 || nodes[i-1].Text == "∠"):
			n.Class = Ordinary
		case n.Class == Ordinary && n.Kind == Symbol && (n.Text == "|" || n.Text == "‖"):
			if bars > 0 && operand || n.HasScripts() {
				n.Class, bars = Close, max(bars-1, 0)
			} else {
				n.Class, bars = Open, bars+1
			}
		}
		before = n.Class
	}
	return nodes
}
