// Package working holds what a solved problem has to show: prose, formulas, tables and figures.
// The kinds of problem fill these values in and package report lays them out.
package working

// Math is a formula in the subset of TeX that docs/notation.md lists, without dollar signs.
type Math string

// Prose is running text. Maths stands between dollar signs and bold text between double asterisks;
// a backslash makes the next dollar sign, asterisk or backslash literal.
type Prose string

// A Block is one vertical piece of a page. Only this package's types are blocks.
type Block interface{ block() }

// Step is the heading of one step of a method. Steps are numbered when they are printed.
type Step struct{ Title Prose }

// Paragraph is a paragraph of prose.
type Paragraph struct{ Text Prose }

// Formula is displayed maths. Lines that hold an ampersand are aligned on it.
type Formula struct{ Lines []Math }

// Result is a conclusion, printed in a box.
type Result struct{ Text Prose }

// List is a bulleted list.
type List struct{ Items []Prose }

// Table is a ruled table. Header may be empty.
type Table struct {
	Header []Prose
	Rows   [][]Prose
}

// Array is a Routh or Jury table, printed with its first column picked out.
type Array struct {
	Header []Math // above the cells; empty for a Routh array
	Rows   []ArrayRow
}

// ArrayRow is one row of an Array.
type ArrayRow struct {
	Label      Math
	Cells      []Math
	Sign       int   // of the first cell: +1 or -1, or 0 to print none
	SignChange bool  // between the row above and this one
	Replaced   bool  // a later line stands in for this one, as for a row of zeros
	Note       Prose // printed beside the row
}

// Loop is the block diagram of a feedback loop.
type Loop struct {
	Input, Output Math
	Forward       []Math // the blocks of the forward path, from the left
	Feedback      Math   // empty for unity feedback
	Positive      bool
	Sampler       Math // labels a sampler after the summing point; empty for none
}

// Circuit is a voltage divider: Series joins input to output, and Shunt joins output to ground.
type Circuit struct{ Series, Shunt Branch }

// Branch is a resistor, a capacitor or both. An empty label leaves that component out.
type Branch struct {
	Resistor, Capacitor Math
	Parallel            bool
}

func (Step) block()      {}
func (Paragraph) block() {}
func (Formula) block()   {}
func (Result) block()    {}
func (List) block()      {}
func (Table) block()     {}
func (Array) block()     {}
func (Loop) block()      {}
func (Circuit) block()   {}
func (Figure) block()    {}
func (Line) block()      {}
