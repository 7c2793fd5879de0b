package kinds

import (
	"cmp"
	"fmt"
	"math/big"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/problems/internal/source"
)

// Given is a problem as the instructor wrote it, with one draw of its varied numbers.
// Its readers record a fault and return a zero value, so a kind reads all its options and then checks Failed.
type Given struct {
	Node   *yaml.Node          // the problem's mapping
	Values map[string]*big.Rat // the draw
	Faults source.Faults
	// Effort is how many more solves this one counts as, where it was slow to fail.
	Effort int
}

// Option returns the value of a key, or nil if it is not there.
func (g *Given) Option(key string) *yaml.Node { return source.Get(g.Node, key) }

// Failed reports whether a fault has been recorded.
func (g *Given) Failed() bool { return len(g.Faults) > 0 }

// Fault records a fault at a node.
func (g *Given) Fault(at *yaml.Node, format string, args ...any) { g.Faults.Add(at, format, args...) }

// Refuse records why the problem cannot be solved, at a key's value or else at the problem, and returns nil.
func (g *Given) Refuse(key, format string, args ...any) *Solution {
	if at := g.Option(key); at != nil {
		g.Fault(at, "%s: %s", key, fmt.Sprintf(format, args...))
	} else {
		g.Fault(g.Node, format, args...)
	}
	return nil
}

// Text returns a key's value as it was typed, and whether it has one.
func (g *Given) Text(key string) (string, bool) { return g.Faults.Scalar(g.Option(key), key) }

// Choice returns the word given for an option, in any letter case, or else the first of its Choices.
func (g *Given) Choice(option Option) string {
	word, _ := g.Faults.Choice(g.Option(option.Name), option.Name, option.Choices)
	return cmp.Or(word, option.Choices[0])
}
