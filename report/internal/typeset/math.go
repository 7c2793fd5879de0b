package typeset

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/polemark/polemark/problems/working/notation"
	"github.com/polemark/polemark/report/internal/typeset/font"
)

// level is one of TeX's four styles.
type level uint8

const (
	displayStyle level = iota
	textStyle
	scriptStyle
	scriptScriptStyle
)

const ruleThickness = 0.045 // ems

// em is the size of the glyphs of a formula.
func (s setting) em() float64 { return s.size * [...]float64{1, 1, 0.74, 0.6}[s.level] }

func (s setting) at(l level) setting {
	s.level = min(l, scriptScriptStyle)
	return s
}

func (s setting) script() setting { return s.at(max(s.level+1, scriptStyle)) }

// narrowed leaves room for what stands beside a part of a formula.
func (s setting) narrowed(ems float64) setting {
	s.width = max(s.width-ems*s.size, s.width/2, s.size)
	return s
}

var styles = [...]font.Style{
	notation.Upright: font.Roman, notation.Italic: font.Italic, notation.Bold: font.Bold, notation.Typewriter: font.Mono,
}

// spacing is the space between two classes in eighteenths of an em. Scripts keep only the positive ones.
var spacing = [7][7]int8{
	notation.Ordinary:    {0, 3, -4, -5, 0, 0, 0},
	notation.Operator:    {3, 3, 0, -5, 0, 0, 0},
	notation.Binary:      {-4, -4, 0, 0, -4, 0, 0},
	notation.Relation:    {-5, -5, 0, 0, -5, 0, 0},
	notation.Open:        {},
	notation.Close:       {0, 3, -4, -5, 0, 0, 0},
	notation.Punctuation: {-3, -3, 0, -3, -3, -3, -3},
}

func (s setting) between(left, right notation.Class) float64 {
	mu := float64(spacing[left][right])
	if mu < 0 && s.level >= scriptStyle {
		mu = -1
	}
	return max(mu, -mu) / 18 * s.em()
}

// mathPieces sets a formula as pieces of a line. A display breaks before a sign, and running text after it.
func (c *compositor) mathPieces(nodes []notation.Node, s setting, display bool) []piece {
	if len(nodes) == 0 {
		return nil
	}
	boxes := c.atoms(nodes, s)
	pieces := make([]piece, 0, len(nodes))
	var before *notation.Node
	space, depth, cost := 0.0, 0, math.Inf(1)
	for i := range nodes {
		n := &nodes[i]
		switch n.Kind {
		case notation.Space:
			if space += n.Width * s.em(); n.Width >= 1 {
				cost = min(cost, pauseCost)
			}
			continue
		case notation.Break:
			cost = forced
			continue
		case notation.Tab:
			continue
		}
		p := piece{box: boxes[i], gap: space, cost: cost}
		if before != nil {
			p.gap += s.between(before.Class, n.Class)
			if before.Class == notation.Operator && n.Class == notation.Open && (p.tall || n.Text == "|") {
				p.gap += s.between(notation.Operator, notation.Ordinary)
			}
			if before.Kind == notation.Words && n.Class == notation.Ordinary && strings.HasSuffix(before.Text, " ") {
				p.cost = min(p.cost, relationCost)
			}
			p.cost = min(p.cost, breakCost(before, n, display)+float64(depth)*bracketCost)
			p.stretch, p.spaced = max(p.gap, 0)/3, p.gap >= 0.2*s.size
		} else if p.cost = unbreakable; space != 0 {
			p.box, p.gap = moved(p.box, space, 0), 0
		}
		if n.Class == notation.Open {
			depth++
		} else if n.Class == notation.Close {
			depth = max(depth-1, 0)
		}
		pieces, before, space, cost = append(pieces, p), n, 0, math.Inf(1)
	}
	if space > 0 {
		pieces = append(pieces, piece{gap: space, cost: unbreakable})
	}
	return pieces
}

func breakCost(left, right *notation.Node, display bool) float64 {
	sign := left
	if display {
		sign = right
	}
	switch {
	case left.Class == notation.Open || right.Class == notation.Close, left.Text == "×" && right.Text == "10" && right.HasScripts():
		return 2 * unbreakable
	case left.Class == notation.Punctuation:
		return pauseCost
	case sign.Class == notation.Relation:
		return relationCost
	case sign.Class == notation.Binary && sign.Text != "×" && sign.Text != "·" && sign.Text != "±":
		return signCost
	case sign.Class == notation.Binary, left.Class == notation.Close && right.Class == notation.Open:
		return productCost
	}
	return unbreakable
}

// atoms sets each node with its scripts. Brackets are set last, to the height of what they hold.
func (c *compositor) atoms(nodes []notation.Node, s setting) []box {
	boxes := make([]box, len(nodes))
	var open []int
	for i := range nodes {
		switch n := &nodes[i]; {
		case n.Kind == notation.Symbol && n.Class == notation.Open:
			open = append(open, i)
		case n.Kind == notation.Symbol && n.Class == notation.Close:
			from := 0
			if last := len(open) - 1; last >= 0 {
				from, open = open[last], open[:last]
				boxes[from] = c.fence(&nodes[from], boxes[from+1:i], s)
				from++
			}
			boxes[i] = c.fence(n, boxes[from:i], s)
		default:
			boxes[i] = c.scripted(c.nucleus(n, s), n, s)
		}
	}
	for _, i := range open {
		boxes[i] = c.fence(&nodes[i], boxes[i+1:], s)
	}
	return boxes
}

func (c *compositor) fence(n *notation.Node, inside []box, s setting) box {
	em := s.em()
	reach := 0.0 // from the axis
	for i := range inside {
		if b := &inside[i]; b.tall {
			reach = max(reach, b.ascent-font.Axis*em, b.descent+font.Axis*em)
		}
	}
	if reach > 0.6*em {
		if b, ok := bracket(n.Text, 2*reach+0.1*em, em); ok {
			b.place(c.unseen(n.Text, em), 0, 0)
			return c.scripted(b, n, s)
		}
	}
	return c.scripted(c.nucleus(n, s), n, s)
}

// unseen stands for a sign that is drawn as a path, so that copied text does not lose it. It takes no room.
func (c *compositor) unseen(sign string, em float64) box {
	b := c.glyphs(sign, font.Roman, em)
	b.unseen, b.backdrop, b.width, b.ascent, b.descent = true, true, 0, 0, 0
	return b
}

// row sets a formula as one box. If it is too wide, its lines are stacked and centred on the axis.
func (c *compositor) row(nodes []notation.Node, s setting) box {
	lines := broken(c.mathPieces(nodes, s, true), s.width, s.narrowed(1).width, balanced)
	switch len(lines) {
	case 0:
		return box{}
	case 1:
		return lines[0]
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = moved(lines[i], s.width-s.narrowed(1).width, 0)
	}
	return onAxis(stacked(lines, 0.3*s.em()), s.em())
}

func onAxis(b box, em float64) box {
	b = moved(b, 0, font.Axis*em-(b.ascent-b.descent)/2)
	b.tall = true
	return b
}

func (c *compositor) nucleus(n *notation.Node, s setting) box {
	switch n.Kind {
	case notation.Symbol:
		return c.symbol(n, s)
	case notation.Words:
		return c.wrapped(n.Text, styles[n.Font], s)
	case notation.Group:
		return c.row(n.Body, s)
	case notation.Fraction:
		return c.fraction(n, s)
	case notation.Root:
		return c.root(n, s)
	case notation.Accent:
		return c.accent(n, s)
	case notation.Grid:
		return c.grid(n, s)
	}
	return box{}
}

// wrapped sets the words or digits of one node, on several lines if they need them.
func (c *compositor) wrapped(text string, style font.Style, s setting) box {
	text = c.drawable(text, style)
	if b := c.glyphs(text, style, s.em()); b.width <= s.width {
		return b
	}
	var row pieceRow
	c.words(&row, text, style, setting{size: s.em(), width: s.width})
	return onAxis(stacked(broken(row.pieces, s.width, s.width, balanced), 0.3*s.em()), s.em())
}

func (c *compositor) symbol(n *notation.Node, s setting) box {
	em := s.em()
	if n.Class == notation.Operator && strings.ContainsAny(n.Text, "∑∏∫∮") {
		growth := 1.1
		if s.level == displayStyle && n.Limits {
			growth = 1.5
		} else if s.level == displayStyle {
			growth = 1.9
		}
		return onAxis(c.glyphs(n.Text, font.Roman, em*growth), em)
	}
	b := c.wrapped(n.Text, styles[n.Font], s)
	if n.Font != notation.Italic || b.subset == nil {
		return b
	}
	// A sloping letter leans out of its width, and would touch an upright neighbour.
	r, _ := utf8.DecodeRuneInString(n.Text)
	if g := c.library.Glyph(font.Italic, r); g != nil {
		b.width += max(g.Right-g.Advance, 0)*em + 0.02*em
		if g.Left < -0.03 {
			b = moved(b, -g.Left*em*0.8, 0)
		}
	}
	return b
}

func (c *compositor) scripted(base box, n *notation.Node, s setting) box {
	if !n.HasScripts() {
		return base
	}
	em := s.em()
	small := s.script().narrowed(2)
	sub, sup := c.row(n.Sub, small), c.row(n.Sup, small)
	sub.tall, sup.tall = false, false
	if n.Limits && (s.level == displayStyle || n.Kind == notation.Group) {
		b := box{width: max(base.width, sub.width, sup.width)}
		b.centre(base, 0)
		if len(n.Sub) > 0 {
			b.centre(sub, -base.descent-0.16*em-sub.ascent)
		}
		if len(n.Sup) > 0 {
			b.centre(sup, base.ascent+0.16*em+sup.descent)
		}
		return b
	}
	up, down := max(0.38*em, sup.descent+0.12*em), max(0.17*em, sub.ascent-0.38*em)
	if base.tall {
		up, down = max(up, base.ascent-0.36*em), max(down, base.descent+0.02*em)
	}
	b := box{kids: make([]box, 0, 3)}
	b.place(base, 0, 0)
	if len(n.Sub) > 0 {
		if len(n.Sup) > 0 {
			down = max(down, 0.25*em, sub.ascent+sup.descent+0.16*em-up)
		}
		x := base.width
		if base.subset != nil {
			x = base.advance
		}
		b.place(sub, x, -down)
	}
	if len(n.Sup) > 0 {
		b.place(sup, base.width+0.02*em, up)
	}
	b.width += 0.04 * em
	return b
}
