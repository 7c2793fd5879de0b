package problems

import (
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/kinds"
	"github.com/polemark/polemark/problems/internal/source"
	"github.com/polemark/polemark/problems/internal/vary"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// variant is a problem solved with one draw of its numbers. The printed problem and the markers of its
// parts both come from its one solution, so they cannot disagree.
type variant struct {
	problem  *problem
	draw     vary.Draw
	numbers  string // the draw in words
	solution *kinds.Solution
	faults   source.Faults
	flaw     string // why the draw is a poor one
	effort   int    // how many more solves it counts as

	printed func() *working.Problem
	markers func() []*partMarker // in the solution's order, so that each comes after those it follows from
}

func newVariant(p *problem, draw vary.Draw, numbers string) *variant {
	v := &variant{problem: p, draw: draw, numbers: numbers}
	v.printed, v.markers = sync.OnceValue(v.print), sync.OnceValue(v.prepareMarkers)
	return v
}

func (v *variant) given() *kinds.Given { return &kinds.Given{Node: v.problem.node, Values: v.draw} }

// typed returns an answer that the set gives, with the drawn numbers in. A YAML list is a list of values.
func (v *variant) typed(node *yaml.Node) string {
	if node.Kind == yaml.ScalarNode {
		return v.given().Prose(node.Value)
	}
	items, separator := make([]string, len(node.Content)), ", "
	for i, item := range node.Content {
		if items[i] = v.typed(item); item.Kind != yaml.ScalarNode {
			separator = "; "
		}
	}
	if len(items) == 0 {
		return "none"
	}
	return strings.Join(items, separator)
}

func (v *variant) print() *working.Problem {
	p, s, g := v.problem, v.solution, v.given()
	out := &working.Problem{ID: p.id, Title: s.Title}
	if p.title != "" {
		out.Title = working.AuthoredLine(g.Prose(p.title))
	}
	if p.text != "" {
		out.Question = working.Authored(g.Prose(p.text))
	} else if s.Wording != "" {
		out.Question = []working.Block{working.Paragraph{Text: s.Wording}}
	}
	out.Question = append(out.Question, s.Statement...)
	for _, name := range p.space.Names() {
		out.Values = append(out.Values, working.Value{Name: name, Text: poly.Decimal(v.draw[name]), Number: poly.Float(v.draw[name])})
	}
	for _, a := range p.asks {
		part, _ := s.Part(a.name)
		form := part.Key.Form(a.tolerance)
		if a.prompt != "" {
			part.Prompt = working.AuthoredLine(g.Prose(a.prompt))
		}
		out.Parts = append(out.Parts, working.Part{
			Name: a.name, Prompt: part.Prompt, Points: a.points, Dropped: a.dropped, Key: part.Key.Shown(),
			Typed: part.Key.Typed(), Tolerance: answer.Allowance(part.Key, a.tolerance), Hint: form.Hint, Lines: form.Lines,
		})
	}
	out.Working = func() []working.Block {
		if s.Working == nil {
			return nil
		}
		return s.Working(p.asked())
	}
	if !p.space.Varies() {
		// Variants are too many for their figures to be kept.
		out.Working = sync.OnceValue(out.Working)
	}
	return out
}

// alternative is another answer that the set accepts.
type alternative struct {
	text string
	key  answer.Key // nil where only the same text is accepted
}

// accepted reads a part's `accept:`. Text that the part's key cannot read is still accepted word for word.
func (v *variant) accepted(a *ask, faults *source.Faults) []alternative {
	part, _ := v.solution.Part(a.name)
	var others []alternative
	for _, node := range a.accept {
		other := alternative{text: v.typed(node)}
		if answer.IsBlank(other.text) {
			faults.Add(node, "accept: an empty answer cannot be accepted; drop the part instead")
		}
		if key, err := answer.Like(part.Key, other.text); err == nil {
			other.key = key
		}
		others = append(others, other)
	}
	return others
}

func (o alternative) matches(typed string, tol answer.Tolerance) bool {
	return marking.SameText(strings.ToLower(typed), strings.ToLower(o.text)) ||
		o.key != nil && o.key.Mark(typed, tol).Verdict == marking.Correct
}

func (v *variant) prepareMarkers() []*partMarker {
	asked := v.problem.asked()
	var markers []*partMarker
	for _, part := range v.solution.Parts {
		if i := slices.Index(asked, part.Name); i >= 0 {
			a := v.problem.asks[i]
			markers = append(markers, newPartMarker(part, a, i, asked, v.accepted(a, new(source.Faults))))
		}
	}
	return markers
}
