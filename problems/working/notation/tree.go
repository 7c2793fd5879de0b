// Package notation parses the formulas and prose of package working into a small tree.
// It never fails: what it does not know is kept as text and reported as a fault.
package notation

// Node is one item of a formula, with its scripts.
type Node struct {
	Kind  Kind
	Class Class
	Font  Font
	Size  Size // of a Fraction
	// Limits is set on operators whose scripts stand above and below them in a display.
	Limits   bool
	Text     string
	Width    float64  // of a Space, in ems
	Body     []Node   // the content, or a numerator
	Other    []Node   // a denominator, or the index of a root
	Cells    [][]Node // of a Grid, row by row, with Tab nodes between the columns
	Sub, Sup []Node
}

// Kind says which fields of a Node are used.
type Kind uint8

// The kinds of Node.
const (
	Symbol   Kind = iota // Text: a letter, a number, a sign, a bracket or a function's name
	Words                // Text: words set as they are
	Space                // Width
	Group                // Body
	Fraction             // Body over Other
	Root                 // of Body, with index Other
	Accent               // Text above Body; "‾" and "_" are rules above and below
	Grid                 // Cells; Text has l, c or r for each column, repeating, or is "rl&" for aligned equations
	Tab                  // an ampersand
	Break                // a double backslash outside a Grid
)

// Class decides the space round a Node, as in TeX.
type Class uint8

// The classes. A sign with nothing to its left is Ordinary. A bracket of \left. or \right. has no Text.
const (
	Ordinary Class = iota
	Operator
	Binary
	Relation
	Open
	Close
	Punctuation
)

// Font is the style of a Symbol or of Words.
type Font uint8

// The fonts.
const (
	Upright Font = iota
	Italic
	Bold
	Typewriter
)

// Size is how large a Fraction is set.
type Size uint8

// The sizes: by its place, as by \dfrac, and as by \tfrac.
const (
	Natural Size = iota
	Large
	Small
)

// Span is a stretch of prose: text, or a formula if Math is not empty.
type Span struct {
	Text string
	Math []Node
	Bold bool
}

// Aligned is the Text of a Grid of equations that meet at their ampersands.
const Aligned = "rl&"

// HasScripts reports whether the node has a subscript or a superscript.
func (n *Node) HasScripts() bool { return len(n.Sub) > 0 || len(n.Sup) > 0 }

// Split cuts a formula at each node of a kind, such as Tab or Break.
func Split(nodes []Node, at Kind) [][]Node {
	var pieces [][]Node
	start := 0
	for i := range nodes {
		if nodes[i].Kind == at {
			pieces = append(pieces, nodes[start:i])
			start = i + 1
		}
	}
	return append(pieces, nodes[start:])
}
