// Package source reads a problem set's YAML as typed, and keeps the place of every fault in it.
package source

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"go.yaml.in/yaml/v3"
)

// Fault is one thing wrong with a problem set. Line and Column count from 1.
type Fault struct {
	Line, Column int
	Text         string
}

// Faults gathers faults, so that a set's are all reported at once.
type Faults []Fault

// Add records a fault at a node.
func (f *Faults) Add(at *yaml.Node, format string, args ...any) {
	*f = append(*f, Fault{at.Line, at.Column, fmt.Sprintf(format, args...)})
}

// AddWithin records a fault at a byte offset into a scalar's text.
func (f *Faults) AddWithin(at *yaml.Node, offset int, format string, args ...any) {
	f.Add(at, format, args...)
	last := &(*f)[len(*f)-1]
	before := at.Value[:min(offset, len(at.Value))]
	switch {
	case at.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		return // the node does not keep a block's indentation
	case at.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0:
		last.Column++
	}
	last.Column += len([]rune(before))
}

// Scalar returns a node's text as it was typed. A nil node has none; an empty one, a list or a mapping is a fault.
func (f *Faults) Scalar(node *yaml.Node, name string) (string, bool) {
	switch {
	case node == nil:
	case node.Kind != yaml.ScalarNode:
		f.Add(node, "%s takes a single value; put it in quotes if it starts with a bracket or holds a colon", name)
	case strings.TrimSpace(node.Value) == "":
		f.Add(node, "%s has no value", name)
	default:
		return strings.TrimSpace(node.Value), true
	}
	return "", false
}

var wordBreaks = strings.NewReplacer(" ", "-", "_", "-", "–", "-")

// Choice returns the one of choices that a node names, in any letter case and with any mark between its words.
func (f *Faults) Choice(node *yaml.Node, name string, choices []string) (string, bool) {
	text, ok := f.Scalar(node, name)
	if !ok {
		return "", false
	}
	for _, choice := range choices {
		if strings.EqualFold(wordBreaks.Replace(text), wordBreaks.Replace(choice)) {
			return choice, true
		}
	}
	f.Add(node, "%s: %q is not known; %s", name, text, Suggest(text, choices))
	return "", false
}

// Pair is one entry of a mapping.
type Pair struct{ Key, Value *yaml.Node }

// Pairs returns a mapping's entries in order. A nil node has none, and any other sort is a fault.
func (f *Faults) Pairs(node *yaml.Node, name string) []Pair {
	if node == nil {
		return nil
	}
	if node.Kind != yaml.MappingNode {
		f.Add(node, "%s takes entries of the form name: value", name)
		return nil
	}
	pairs := make([]Pair, len(node.Content)/2)
	for i := range pairs {
		pairs[i] = Pair{node.Content[2*i], node.Content[2*i+1]}
	}
	return pairs
}

// Known records a fault for each key of a mapping that is not among names, with the nearest name.
func (f *Faults) Known(node *yaml.Node, where string, names []string) {
	for _, p := range f.Pairs(node, where) {
		if slices.Contains(names, p.Key.Value) {
			continue
		}
		advice := Suggest(p.Key.Value, names)
		if node.Style&yaml.FlowStyle != 0 && p.Value.Value == "" && p.Value.Kind == yaml.ScalarNode {
			advice = "inside { }, a value that holds a comma needs quotes"
		}
		f.Add(p.Key, "unknown key %q in %s; %s", p.Key.Value, where, advice)
	}
}

// Suggest names the nearest of names to a misspelt one, and lists them all if none is near.
func Suggest(typed string, names []string) string {
	nearest, least := "", -1
	for _, name := range names {
		if d := levenshtein.ComputeDistance(strings.ToLower(typed), strings.ToLower(name)); least < 0 || d < least {
			nearest, least = name, d
		}
	}
	if least >= 0 && least <= max(len(typed), len(nearest))/2 {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "the choices are " + strings.Join(names, ", ")
}

// Get returns the value of a mapping's key, or nil.
func Get(node *yaml.Node, key string) *yaml.Node {
	if node == nil || node.Kind != yaml.MappingNode {
		return nil
	}
	for i := 0; i+1 < len(node.Content); i += 2 {
		if node.Content[i].Value == key {
			return node.Content[i+1]
		}
	}
	return nil
}

// Items returns a list's items, or a lone value as a list of one.
func Items(node *yaml.Node) []*yaml.Node {
	switch {
	case node == nil:
		return nil
	case node.Kind == yaml.SequenceNode:
		return node.Content
	}
	return []*yaml.Node{node}
}
