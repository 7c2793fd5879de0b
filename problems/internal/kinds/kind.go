// Package kinds solves each kind of problem: its question, its working and its parts' keys, all from one solve.
package kinds

import (
	"slices"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// Kind is one kind of problem.
type Kind struct {
	Name    string
	Options []Option // the keys it takes, beyond those that every problem has
	Parts   []string // every part it can have; nil where the problem names them
	// Solve returns nil after it has recorded a fault in the Given.
	// It runs for every variant, so it computes keys and leaves prose and figures to Working.
	Solve func(*Given) *Solution
}

// Option is a key of a problem, as the loader and the JSON Schema know it.
type Option struct {
	Name, Help string
	Choices    []string // the words it takes, if it takes only those
	Shape      Shape
}

// Shape is the YAML that an Option takes.
type Shape int

// The shapes of options.
const (
	Scalar Shape = iota
	ScalarOrList
	Mapping
	ListOrMapping
)

// Solution is a solved problem.
type Solution struct {
	Title     working.Prose     // "Range of gain for stability"
	Wording   working.Prose     // the question; the set's `text` replaces it
	Statement []working.Block   // the system, its diagram, the specification; printed under either wording
	Parts     []Part            // all that apply, each after those that it follows from
	Usual     []string          // the parts asked when the set does not say
	Refused   map[string]string // parts of the kind that this problem cannot have, and why
	// Working builds the steps that lead to the asked parts.
	Working func(Asked) []working.Block
	// Degenerate says why these numbers would make a poor variant: "the stable range is empty".
	// Such draws are rejected, so changing when it is set changes students' numbers.
	Degenerate string
}

// Asked is the names of the parts that a problem asks for.
type Asked []string

// Any reports whether one of these parts is asked.
func (a Asked) Any(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(a, name) })
}

// Part is one thing that can be asked.
type Part struct {
	Name   string
	Prompt working.Prose // a noun phrase: "the range of $K$ for stability"
	Key    answer.Key

	// The rest is optional, and is used only on answers that miss the Key. Workers call it at the same time.

	// Follows are the routes from earlier parts to this one, tried in order.
	Follows []Follow
	// Plausible reports whether a wrong answer could be a slip. One that is not, because it makes the
	// rest easier, earns nothing in any later part. Nil counts every answer as plausible.
	Plausible func(answer.Value) bool
	// Slips computes what each usual mistake gives. It is called once for a problem. A slip is named only
	// when the answer is correct against its Key and not against the true one.
	Slips func() []Slip
	// Evidence shows why an answer that matches no slip is wrong. It may return "".
	Evidence func(answer.Value) working.Prose
}

// Follow derives a part's key from the student's own answers to earlier parts.
// It is tried when all of From were asked and read, and one of them missed its key.
type Follow struct {
	From []string
	// Key gets the values in the order of From. It returns nil where they lead nowhere, or to an easier problem.
	Key func(earlier []answer.Value) answer.Key
}

// Slip is a usual mistake, and the answer that it gives for this problem.
type Slip struct {
	Name string        // short, for the class report: "ω² given for ω"
	Why  working.Prose // to the student, in a sentence or two
	Key  answer.Key
}

// Reproduces reports whether the slip gives an answer, which the true key has read as value.
// A key that is slow to read answers may have a method RulesOut, to decide from the value alone.
func (s Slip) Reproduces(typed string, value answer.Value, tol answer.Tolerance) bool {
	if key, ok := s.Key.(interface{ RulesOut(answer.Value) bool }); ok && key.RulesOut(value) {
		return false
	}
	return s.Key.Mark(typed, tol).Verdict == marking.Correct
}

// Part returns the named part.
func (s *Solution) Part(name string) (Part, bool) {
	i := slices.IndexFunc(s.Parts, func(p Part) bool { return p.Name == name })
	if i < 0 {
		return Part{}, false
	}
	return s.Parts[i], true
}
