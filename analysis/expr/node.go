// Package expr reads mathematics as textbooks and students write it: implied products, exact decimals,
// Unicode and LaTeX. It turns what it reads into polynomials, rational functions or numbers.
package expr

import (
	"math/big"

	"github.com/polemark/polemark/analysis/poly"
)

// Op says what a Node is.
type Op int

// The nodes of an expression.
const (
	Number   Op = iota // Value
	Symbol             // Name
	Constant           // Name: "e", "pi", "j" or "inf"
	Call               // the function Name of Args[0]
	Neg
	Add
	Sub
	Mul
	Div
	Pow
	Degrees // Args[0], in degrees
)

// Node is an expression.
type Node struct {
	Op         Op
	Value      *big.Rat
	Name       string
	Args       []Node
	Start, End int // byte offsets into the text; End is exclusive
}

// Fraction is Num/Den times e^(-Delay·s). Factors common to Num and Den are kept as they were written.
type Fraction struct {
	Num, Den poly.Multi
	Delay    *big.Rat // nil for none
}

// Error is a fault in an expression, and its place.
type Error struct {
	Start, End int // byte offsets into the text; End is exclusive
	Text, Hint string
}

func (e *Error) Error() string {
	if e.Hint == "" {
		return e.Text
	}
	return e.Text + "; " + e.Hint
}
