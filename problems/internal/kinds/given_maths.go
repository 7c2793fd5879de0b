package kinds

import (
	"errors"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
)

// Parse reads node.Value[start:end] as an expression and puts the drawn numbers in.
// The name is the option's, for faults.
func (g *Given) Parse(node *yaml.Node, start, end int, name string, syntax expr.Syntax) (expr.Node, bool) {
	syntax.Symbols = slices.Concat(syntax.Symbols, slices.Sorted(maps.Keys(g.Values)))
	// Blanks in place of what goes before keep every offset true to the file.
	n, err := expr.Parse(strings.Repeat(" ", start)+node.Value[start:end], syntax)
	if !g.Check(node, name, err) {
		return expr.Node{}, false
	}
	n, _ = g.fill(n)
	return n, true
}

// fill puts the drawn numbers in and does the arithmetic on them, so that a student is shown
// s² + 4s + 13 and not s² + 4s + 2² + 3². It reports whether n has become a number in that way.
func (g *Given) fill(n expr.Node) (filled expr.Node, drawn bool) {
	if n.Op == expr.Symbol {
		return n.Substitute(g.Values), g.Values[n.Name] != nil
	}
	n.Args = slices.Clone(n.Args)
	for i, arg := range n.Args {
		var d bool
		n.Args[i], d = g.fill(arg)
		drawn = drawn || d
	}
	if !drawn {
		return n, false
	}
	if value, err := n.Rat(); err == nil {
		return expr.Node{Op: expr.Number, Value: value, Start: n.Start, End: n.End}, true
	}
	// The last two terms of a longer sum.
	endsInNumber := func(n expr.Node) bool { return (n.Op == expr.Add || n.Op == expr.Sub) && n.Args[1].Op == expr.Number }
	if sum := n.Args[0]; endsInNumber(n) && endsInNumber(sum) {
		value := new(big.Rat).Sub(n.Args[1].Value, sum.Args[1].Value)
		if n.Op == sum.Op {
			value.Add(n.Args[1].Value, sum.Args[1].Value)
		}
		n.Args[0], n.Args[1].Value = sum.Args[0], value
	}
	return n, false
}

// Check records err, if there is one, at its place in a node, and reports whether all is well.
func (g *Given) Check(node *yaml.Node, name string, err error) bool {
	if placed, ok := errors.AsType[*expr.Error](err); ok {
		g.Faults.AddWithin(node, placed.Start, "%s: %v", name, err)
	} else if err != nil {
		g.Fault(node, "%s: %v", name, err)
	}
	return err == nil
}

// Expression reads a whole node, which may be nil, as an expression in these symbols.
func (g *Given) Expression(node *yaml.Node, name string, symbols ...string) (expr.Node, bool) {
	if _, ok := g.Faults.Scalar(node, name); !ok {
		return expr.Node{}, false
	}
	return g.Parse(node, 0, len(node.Value), name, expr.Syntax{Symbols: symbols})
}

// Rat reads a key's value as an exact number. It returns nil if the key is not there or has a fault.
func (g *Given) Rat(key string) *big.Rat {
	node := g.Option(key)
	n, ok := g.Expression(node, key)
	if !ok {
		return nil
	}
	r, err := n.Rat()
	if !g.Check(node, key, err) {
		return nil
	}
	return r
}

var (
	placeholder = regexp.MustCompile(`([+-]\s*)?(\{\{[^{}]+\}\}|\{[^{}]+\})`)
	nameBraces  = regexp.MustCompile(`(_|\\(text|mathrm|mathcal|operatorname|begin|end))$`)
)

// Prose returns the instructor's text with the drawn numbers in place of {a} or {2a+1}.
// Pass the result to working.Authored.
func (g *Given) Prose(text string) string {
	if len(g.Values) == 0 {
		return text
	}
	var out strings.Builder
	done := 0
	for _, at := range placeholder.FindAllStringSubmatchIndex(text, -1) {
		before := text[:at[4]]
		value, ok := g.placeholderValue(strings.Trim(text[at[4]:at[5]], "{}"))
		if !ok || nameBraces.MatchString(before) {
			continue
		}
		sign := text[at[0]:at[4]]
		if sign != "" && value.Sign() < 0 {
			sign = strings.NewReplacer("+", "-", "-", "+").Replace(sign)
			value.Neg(value)
		}
		number := poly.Decimal(value)
		if inMaths(before) {
			number = "{" + string(tex.Exact(value)) + "}"
		}
		out.WriteString(text[done:at[0]] + sign + number)
		done = at[1]
	}
	return out.String() + text[done:]
}

func (g *Given) placeholderValue(text string) (*big.Rat, bool) {
	n, err := expr.Parse(text, expr.Syntax{Symbols: slices.Sorted(maps.Keys(g.Values))})
	if err != nil || len(n.Symbols()) == 0 {
		return nil, false
	}
	value, err := n.Substitute(g.Values).Rat()
	if err != nil {
		return nil, false
	}
	return new(big.Rat).Set(value), true
}

// inMaths reports whether text ends inside dollar signs.
func inMaths(text string) bool {
	return strings.Count(strings.NewReplacer(`\$`, "", "$$", "$").Replace(text), "$")%2 == 1
}
