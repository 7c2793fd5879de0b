package notation

import "strings"

// command reads what follows a backslash.
func (p *parser) command(nodes []Node) []Node {
	name := p.take(leading(p.rest, isLetter))
	if name == "" {
		name = p.takeRune()
	}
	if n, ok := p.tabled(name); ok {
		return append(nodes, n)
	}
	switch name {
	case "frac", "dfrac", "cfrac", "tfrac":
		n := Node{Kind: Fraction, Body: p.argument(), Other: p.argument()}
		if name == "tfrac" {
			n.Size = Small
		} else if name != "frac" {
			n.Size = Large
		}
		return append(nodes, n)
	case "binom":
		return appendGrid(nodes, environments["pmatrix"], [][]Node{p.argument(), p.argument()})
	case "sqrt":
		n := Node{Kind: Root}
		if p.accept("[") {
			n.Other = p.nested("]")
		}
		n.Body = p.scriptArgument()
		return append(nodes, n)
	case "left", "right":
		return append(nodes, p.fence(name == "left"))
	case "mathcal", "mathscr":
		return append(nodes, Node{Text: capitals(p.verbatim(), scriptCapitals)})
	case "mathbb":
		return append(nodes, Node{Text: capitals(p.verbatim(), doubleCapitals)})
	case "operatorname":
		return append(nodes, Node{Class: Operator, Limits: p.accept("*"), Text: unescape(p.verbatim())})
	case "mod", "bmod":
		return append(nodes, Node{Class: Binary, Text: "mod"})
	case "overset", "stackrel", "underset":
		return append(nodes, p.stacked(name != "underset"))
	case "boxed", "underbrace", "overbrace":
		return append(nodes, group(p.argument()))
	case "begin":
		return p.environment(nodes)
	case `\`:
		return append(nodes, Node{Kind: Break})
	case "not":
		if p.skipSpace(); p.accept("=") {
			return append(nodes, symbol("≠"))
		} else if p.accept(`\in`) {
			return append(nodes, symbol("∉"))
		}
	case "big", "Big", "bigg", "Bigg", "bigl", "Bigl", "biggl", "Biggl", "bigr", "Bigr", "biggr", "Biggr", "middle",
		"displaystyle", "textstyle", "limits", "nolimits", "nonumber", "notag", "hline":
		// Sizes and limits are chosen by the layout.
		return nodes
	}
	p.fault(`unknown command \%s`, name)
	return append(nodes, Node{Kind: Words, Text: `\` + name})
}

// tabled reads the commands that are listed in tables.
func (p *parser) tabled(name string) (Node, bool) {
	if text, ok := greek[name]; ok {
		return symbol(text), true
	}
	if text, ok := signs[name]; ok {
		return symbol(text), true
	}
	if width, ok := spaces[name]; ok {
		return Node{Kind: Space, Width: width}, true
	}
	if limits, ok := functions[name]; ok {
		return Node{Text: name, Class: Operator, Limits: limits}, true
	}
	if font, ok := textFonts[name]; ok {
		return Node{Kind: Words, Font: font, Text: unescape(p.verbatim())}, true
	}
	if font, ok := mathFonts[name]; ok {
		return group(restyle(p.argument(), font)), true
	}
	if mark, ok := accents[name]; ok {
		return Node{Kind: Accent, Text: mark, Body: p.argument()}, true
	}
	return Node{}, false
}

var unescaper = strings.NewReplacer(`\%`, "%", `\$`, "$", `\&`, "&", `\_`, "_", `\#`, "#", `\{`, "{", `\}`, "}",
	`\ `, " ", `\,`, " ", `\;`, " ", "~", " ")

func unescape(words string) string { return unescaper.Replace(words) }

func restyle(nodes []Node, font Font) []Node {
	for i := range nodes {
		if n := &nodes[i]; n.Class == Ordinary {
			n.Font = font
			restyle(n.Body, font)
		}
	}
	return nodes
}

func capitals(text string, alphabet []rune) string {
	return strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' {
			return alphabet[r-'A']
		}
		return r
	}, text)
}

// fence reads the bracket after \left or \right.
func (p *parser) fence(left bool) Node {
	n := Node{Class: Open}
	if left {
		p.fences++
	} else if n.Class = Close; p.fences == 0 {
		p.fault(`\right has no \left`)
	} else {
		p.fences--
	}
	if p.skipSpace(); p.accept(".") {
		return n
	}
	if bracket := p.argument(); len(bracket) == 1 {
		n.Text = bracket[0].Text
	}
	return n
}

// stacked reads \overset and \underset.
func (p *parser) stacked(above bool) Node {
	note, body := p.argument(), p.argument()
	n := Node{Kind: Group, Body: body, Limits: true}
	if len(body) == 1 {
		n.Class = body[0].Class
	}
	if above {
		n.Sup = note
	} else {
		n.Sub = note
	}
	return n
}

// environment = "{" name "}" [ "{" columns "}" ] list "\end{" name "}"
func (p *parser) environment(nodes []Node) []Node {
	name := p.verbatim()
	env, ok := environments[strings.TrimSuffix(name, "*")]
	if !ok {
		p.fault("unknown environment %s", name)
		env = environments["matrix"]
	}
	if name == "array" {
		columns := strings.Map(func(r rune) rune {
			if strings.ContainsRune("lcr", r) {
				return r
			}
			return -1
		}, p.verbatim())
		if columns != "" {
			env.columns = columns
		}
	}
	rows := Split(p.nested(`\end{`+name+`}`), Break)
	if last := len(rows) - 1; last > 0 && len(rows[last]) == 0 {
		rows = rows[:last]
	}
	if env.columns != Aligned {
		for _, row := range rows {
			for _, cell := range Split(row, Tab) {
				classify(cell)
			}
		}
	}
	return appendGrid(nodes, env, rows)
}

func appendGrid(nodes []Node, env environment, rows [][]Node) []Node {
	grid := Node{Kind: Grid, Text: env.columns, Cells: rows}
	if env.open == "" {
		return append(nodes, grid)
	}
	return append(nodes, Node{Class: Open, Text: env.open}, grid, Node{Class: Close, Text: env.close})
}
