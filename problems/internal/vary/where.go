package vary

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/source"
)

// condition holds if every comparison of one of its alternatives does.
type condition [][]comparison

type comparison struct {
	difference expr.Node
	signs      []int // of the difference, for which it holds
}

var (
	connective = regexp.MustCompile(`<=|>=|!=|==|<>|&&|\|\||[<>=≤≥≠,;]|\b(?:and|or)\b|$`)
	relations  = map[string][]int{
		"<": {-1}, ">": {1}, "=": {0}, "==": {0}, "<=": {-1, 0}, "≤": {-1, 0}, ">=": {0, 1}, "≥": {0, 1},
		"!=": {-1, 1}, "≠": {-1, 1}, "<>": {-1, 1},
	}
)

// readCondition reads chains such as "a < b <= 2a", joined by "and" or commas, which bind tighter than "or".
func readCondition(node *yaml.Node, names []string, faults *source.Faults) condition {
	c := condition{nil}
	var left expr.Node
	var signs []int // of the relation before this operand; nil at the start of a chain
	for start := 0; ; {
		at := connective.FindStringIndex(node.Value[start:])
		operand, word := node.Value[start:start+at[0]], node.Value[start+at[0]:start+at[1]]
		right, err := expr.Parse(operand, expr.Syntax{Symbols: names})
		if err != nil {
			if placed, ok := errors.AsType[*expr.Error](err); ok {
				start += placed.Start
			}
			faults.AddWithin(node, start, "where: %v", err)
			return nil
		}
		if signs != nil {
			c[len(c)-1] = append(c[len(c)-1], comparison{expr.Node{Op: expr.Sub, Args: []expr.Node{left, right}}, signs})
		} else if relations[word] == nil {
			faults.AddWithin(node, start, "where: %q compares nothing; write a condition such as a < b or a != 2", strings.TrimSpace(operand))
			return nil
		}
		switch word {
		case "":
			return c
		case "or", "||":
			c = append(c, nil)
		}
		left, signs, start = right, relations[word], start+at[1]
	}
}

func (c condition) holds(d Draw) bool {
	return slices.ContainsFunc(c, func(all []comparison) bool {
		return !slices.ContainsFunc(all, func(one comparison) bool { return !one.holds(d) })
	})
}

// holds is exact unless a root or a function makes a side irrational. A side with no real value fails.
func (c comparison) holds(d Draw) bool {
	difference := c.difference.Substitute(d)
	if r, err := difference.Rat(); err == nil {
		return slices.Contains(c.signs, r.Sign())
	}
	z, err := difference.Eval(nil)
	return err == nil && imag(z) == 0 && slices.Contains(c.signs, cmp.Compare(real(z), 0))
}
