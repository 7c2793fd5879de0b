// Package answer reads what students type and judges it against a key.
package answer

import (
	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// A Key is the right answer to one part. Workers share it, so it never changes.
type Key interface {
	// Mark reads and judges an answer that is not blank. It does a bounded amount of work.
	Mark(typed string, tol Tolerance) Judgement
	// Typed is an answer that earns full marks at any tolerance down to 0.001%.
	Typed() string
	// Shown is the key typeset, exactly where that is short, with its unit.
	Shown() working.Prose
	// Form says how to type an answer of this sort, and how near it must be.
	Form(tol Tolerance) Form
}

// Form describes a sort of answer without giving the key away, not even that it is "none".
type Form struct {
	Hint      working.Prose
	Tolerance string // "±2%", "exact"
	Lines     int    // of handwriting
}

// Judgement is a Key's finding on one answer.
type Judgement struct {
	Verdict marking.Verdict
	Credit  float64       // the share of the points, 0 to 1
	Value   Value         // what was read; nil for Review, and for a hedge such as "3 or 6"
	Read    working.Prose // Value, typeset
	Why     working.Prose // the reason, without the key; for Review, the place and a hint
	// Detail builds more feedback, such as the Bode plot of the student's own design. It may be nil.
	Detail func() []working.Block
}

// Tolerance is how near an answer must be, edges included.
type Tolerance struct {
	Relative float64 // a fraction of the key
	Degrees  float64
	Decibels float64
	Zero     float64 // where the key is 0
}

// DefaultTolerance applies where a set names none.
var DefaultTolerance = Tolerance{Relative: 0.02, Degrees: 1, Decibels: 0.2, Zero: 0.001}

// A Value is an answer as it was read, for follow-through and evidence.
// Of two readings it is the one that was right, or else the likelier.
type Value interface{ value() }

// The values, each with the keys that read it.
type (
	// Nothing is "none" given to a Number.
	Nothing struct{}
	// Scalar is read by Number and Count, in the key's unit. It may be infinite.
	Scalar float64
	// Numbers is read by List, in the key's unit; "none" is empty.
	Numbers []complex128
	// Intervals is read by Range: disjoint, rising and cut to the domain.
	Intervals []Interval
	// Terms is read by Polynomial.
	Terms struct{ poly.Multi }
	// Function is read by Transfer and ReadTransfer.
	Function struct {
		expr.Fraction
		Written working.Math // typeset with the student's own factors
	}
	// Fractions is read by Expansion: the terms of the sum, in s.
	Fractions []poly.Ratio
	// Curve is read by Signal and Expression.
	Curve struct{ expr.Node }
	// Rows is read by ReadRows. An entry is a function of ε, and usually constant; ±inf is read as ±InfiniteEntry.
	Rows [][]poly.Ratio
	// Word is read by Choice: one of its Choices.
	Word string
	// Inequalities is read by Region: each is positive in the region. It is empty for a union or for "none".
	Inequalities []expr.Node
)

func (Nothing) value()      {}
func (Scalar) value()       {}
func (Numbers) value()      {}
func (Intervals) value()    {}
func (Terms) value()        {}
func (Function) value()     {}
func (Fractions) value()    {}
func (Curve) value()        {}
func (Rows) value()         {}
func (Word) value()         {}
func (Inequalities) value() {}

// Unit says what a number measures, and so which units convert to it and which tolerance applies.
type Unit int

// The units of keys.
const (
	Plain     Unit = iota
	RadPerSec      // Hz converts; ±jω stands for ω
	Seconds
	Degrees  // compared modulo 360°; radians convert
	Decibels // a bare number may be a ratio
	Percent  // a bare number may be a fraction
)

// Number is a key of one real number, which may be infinite or absent.
type Number struct {
	Value  float64
	Exact  working.Math // a short closed form, printed before the decimal; may be empty
	Unit   Unit
	None   bool          // the quantity does not exist
	Reason working.Prose // why it does not, printed with the key
	Also   []Estimate    // taken as well, even where the key is None
	Label  string        // a unit that converts to no other, such as "V", for a Plain number
}

// Estimate is another value that earns full marks, such as a textbook approximation.
type Estimate struct {
	Value float64
	Name  working.Prose // "the estimate of four time constants"
}

// Count is a key of one whole number, compared exactly.
type Count struct{ Value int }

// List is a key of numbers in any order, with their multiplicity. An empty one is "none".
type List struct {
	Values    []complex128
	Exact     []working.Math // closed forms, by index; may be short or hold empty ones
	Unit      Unit
	Conjugate bool          // the values are angles at upper half-plane roots, so ±45° gives both of a pair
	Reason    working.Prose // why it is empty, printed with the key
}

// Interval is a stretch of the real line. Its ends may be infinite.
type Interval struct {
	Low, High             float64
	LowClosed, HighClosed bool
	LowExact, HighExact   working.Math // closed forms, for keys; may be empty
}

// Range is a key that is a union of disjoint intervals, in rising order. An empty one is "none".
type Range struct {
	Variable  string // "K"
	Intervals []Interval
	Positive  bool // the domain is Variable > 0
	AnyEnds   bool // open and closed ends are alike, as for real-axis segments
}

// Polynomial is a key that is compared up to a constant factor.
type Polynomial struct {
	Value    poly.Multi
	Variable string // "s" or "z"
	Rounded  bool   // the coefficients stand for irrational numbers: print them as decimals
}

// Transfer is a key that is a rational function, in any form.
type Transfer struct {
	Value    expr.Fraction
	Variable string
	Rounded  bool
	Display  working.Math // may be empty
}

// Mode is one term Coefficient·t^Power·e^(Pole·t) of a signal, or Coefficient/(s-Pole)^(Power+1) of an
// expansion. Both members of a complex pair are listed.
type Mode struct {
	Coefficient, Pole complex128
	Power             int
}

// Expansion is a key that is a partial-fraction expansion in s. The answer must be expanded.
type Expansion struct {
	Direct  poly.Poly // the polynomial part of an improper fraction
	Modes   []Mode
	Display working.Math
}

// Signal is a key that is a function of t > 0, in any form.
type Signal struct {
	Modes    []Mode
	Impulses []float64 // the weights of δ(t), δ'(t) and so on
	Delay    float64   // the signal is Modes at t - Delay, and zero before
	Display  working.Math
}

// Expression is a key that is any formula in its symbols, compared by value.
type Expression struct{ Value expr.Node }

// Choice is a key that is one of a few words. Stability and Damping build the two that have synonyms.
type Choice struct {
	Value   string
	Choices []string
}

// Region is a key that is the set of positive values of Symbols where every condition is positive.
type Region struct {
	Symbols    []string
	Conditions []poly.Multi
	Display    working.Prose
}

// Manual is a part that the instructor marks: every answer goes to review.
type Manual struct{ Model working.Prose }
