package typeset

import (
	"slices"

	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/problems/working/notation"
)

// equation is one line of a display, cut at its first ampersand if it has one.
type equation struct {
	left, right []notation.Node
	aligned     bool
}

func (c *compositor) parse(m working.Math) []notation.Node {
	nodes, faults := notation.ParseMath(string(m))
	c.report(string(m), faults)
	return nodes
}

func (c *compositor) equations(lines []working.Math) []equation {
	var equations []equation
	for _, line := range lines {
		nodes := c.parse(line)
		rows := notation.Split(nodes, notation.Break)
		if len(nodes) > 0 && nodes[0].Text == notation.Aligned && nodes[0].Kind == notation.Grid {
			// An environment that fills the display can break across lines and pages like any other.
			rows = slices.Clone(nodes[0].Cells)
			rows[len(rows)-1] = slices.Concat(rows[len(rows)-1], nodes[1:])
		}
		for _, row := range rows {
			cells := notation.Split(row, notation.Tab)
			e := equation{right: row}
			if len(cells) > 1 {
				e = equation{left: cells[0], right: row[len(cells[0])+1:], aligned: true}
				spaceColumns(e.right)
			}
			if len(row) > 0 {
				equations = append(equations, e)
			}
		}
	}
	return equations
}

// spaceColumns parts the further equations of a line, each of which starts at every other ampersand.
func spaceColumns(nodes []notation.Node) {
	starts := true
	for i := range nodes {
		if nodes[i].Kind != notation.Tab {
			continue
		}
		if starts {
			nodes[i] = notation.Node{Kind: notation.Space, Width: 2}
		}
		starts = !starts
	}
}

// display sets the lines of a formula across a width. It sets them a little smaller if that saves breaking one.
func (c *compositor) display(lines []working.Math, size, width float64) []box {
	equations := c.equations(lines)
	natural := c.aligned(equations, setting{size, unlimited, displayStyle})
	if widest := widestOf(natural); widest > width {
		if scale := width / widest * 0.998; scale >= 0.9 {
			size *= scale
		}
		natural = c.aligned(equations, setting{size, width, displayStyle})
	}
	shared := 0.0
	for _, line := range natural {
		if line.aligned {
			shared = max(shared, line.width)
		}
	}
	boxes := make([]box, len(natural))
	for i, line := range natural {
		own := line.width
		if line.aligned {
			own = shared
		}
		boxes[i] = leaded(moved(line.box, (width-own)/2, 0), size)
	}
	return boxes
}

// displayLine is a line that is centred with the other aligned lines, or by itself.
type displayLine struct {
	box
	aligned bool
}

func widestOf(lines []displayLine) (width float64) {
	for _, line := range lines {
		width = max(width, line.width)
	}
	return width
}

func (c *compositor) aligned(equations []equation, s setting) []displayLine {
	lefts := make([]box, len(equations))
	margin := 0.0
	for i, e := range equations {
		lefts[i] = c.row(e.left, s)
		margin = max(margin, lefts[i].width)
	}
	// Where long left-hand sides leave no room, every line starts at the left instead.
	cramped := false
	for _, e := range equations {
		if e.aligned && margin > 0.35*s.width {
			width, _ := naturalWidth(c.mathPieces(e.right, s, true))
			cramped = cramped || margin+s.size/2+width > s.width+s.size/5
		}
	}
	var lines []displayLine
	for i, e := range equations {
		start, indent := 0.0, 2*s.size
		switch {
		case e.aligned && !cramped:
			if start = margin; len(e.right) > 0 {
				start += s.between(notation.Ordinary, e.right[0].Class)
			}
			indent = 1.1 * s.size
		case e.aligned && len(e.left) == 0:
			start = indent
		case e.aligned:
			e.right = slices.Concat(e.left, e.right)
		}
		room := s
		room.width -= start + indent
		parts := broken(c.mathPieces(e.right, room, true), s.width-start, room.width, balanced)
		if len(parts) == 0 {
			parts = []box{{}}
		}
		for j, part := range parts {
			var line box
			if j > 0 {
				line.place(part, start+indent, 0)
			} else {
				if e.aligned && !cramped {
					line.place(lefts[i], margin-lefts[i].width, 0)
				}
				part.spaced = len(line.kids) > 0
				line.place(part, start, 0)
			}
			lines = append(lines, displayLine{line, e.aligned || len(parts) > 1})
		}
	}
	return lines
}
