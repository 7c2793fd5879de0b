package problems

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/kinds"
	"github.com/polemark/polemark/problems/internal/source"
)

// reader reads a set's YAML, and goes on after a fault so as to find them all.
type reader struct{ faults, warnings source.Faults }

// text returns a mapping's value for a key, or "" if it has none.
func (r *reader) text(mapping *yaml.Node, key string) string {
	text, _ := r.faults.Scalar(source.Get(mapping, key), key)
	return text
}

// choice returns the word given for a key, or "" if there is none.
func (r *reader) choice(mapping *yaml.Node, key kinds.Option) string {
	word, _ := r.faults.Choice(source.Get(mapping, key.Name), key.Name, key.Choices)
	return word
}

// truth reads the ways in which YAML and people write yes and no.
func truth(text string) (value, ok bool) {
	i := slices.Index([]string{"false", "true", "no", "yes", "off", "on"}, strings.ToLower(text))
	return i%2 == 1, i >= 0
}

// maxAmount bounds points and tolerances, so that sums of them stay exact to four decimals.
const maxAmount = 1e6

// amount reads a number that is not negative. The text is the node's, less any unit.
func (r *reader) amount(node *yaml.Node, name, text string) (float64, bool) {
	if n, err := expr.Parse(text, expr.Syntax{}); err == nil {
		if value, err := n.Rat(); err == nil && value.Sign() >= 0 && poly.Float(value) <= maxAmount {
			return poly.Float(value), true
		}
	}
	r.faults.Add(node, "%s: %q is not a number from 0 to %.0f", name, node.Value, maxAmount)
	return 0, false
}

func (r *reader) number(node *yaml.Node, name string, units ...string) (float64, bool) {
	text, ok := r.faults.Scalar(node, name)
	if !ok {
		return 0, false
	}
	for _, unit := range units {
		text = strings.TrimSuffix(text, unit)
	}
	return r.amount(node, name, text)
}

// share reads "2%" or 0.02 as a fraction. A bare 1 or more could be either, so it is a fault.
func (r *reader) share(node *yaml.Node, name, text string) (float64, bool) {
	digits, percent := strings.CutSuffix(strings.TrimPrefix(text, "±"), "%")
	value, ok := r.amount(node, name, digits)
	switch {
	case !ok:
	case !percent && value >= 1:
		r.faults.Add(node, "%s: write %s%% if a percentage is meant", name, digits)
	case value > 100:
		r.faults.Add(node, "%s: %s is more than 100%%", name, text)
	case percent:
		return value / 100, true
	default:
		return value, true
	}
	return 0, false
}

// rules are the settings that a set, a problem and a part can each have; the nearest one applies.
type rules struct {
	tolerance     answer.Tolerance
	followThrough float64 // the share of the points
}

var defaultRules = rules{answer.DefaultTolerance, 1}

func (r *reader) rules(mapping *yaml.Node, outer rules) rules {
	node := source.Get(mapping, "tolerance")
	if node != nil && node.Kind == yaml.MappingNode {
		r.faults.Known(node, "tolerance", keyNames(toleranceKeys))
		if value, ok := r.number(source.Get(node, "degrees"), "degrees", "°", "deg"); ok {
			outer.tolerance.Degrees = value
		}
		if value, ok := r.number(source.Get(node, "dB"), "dB", "dB"); ok {
			outer.tolerance.Decibels = value
		}
		if value, ok := r.number(source.Get(node, "zero"), "zero"); ok {
			outer.tolerance.Zero = value
		}
		node = source.Get(node, "relative")
	}
	if text, ok := r.faults.Scalar(node, "tolerance"); ok {
		outer.tolerance.Relative, _ = r.share(node, "tolerance", text)
	}
	node = source.Get(mapping, "follow_through")
	if text, ok := r.faults.Scalar(node, "follow_through"); ok {
		switch on, ok := truth(text); {
		case !ok:
			outer.followThrough, _ = r.share(node, "follow_through", text)
		case on:
			outer.followThrough = 1
		default:
			outer.followThrough = 0
		}
	}
	return outer
}
