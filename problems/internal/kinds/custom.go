package kinds

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/source"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var customKind = &Kind{
	Name: "custom",
	Options: []Option{
		{Name: "answers", Shape: Mapping, Help: "for each part a number, list, range, expression, one of the choices, or manual"},
		{Name: "choices", Shape: ListOrMapping, Help: "the words to choose from: one list, or a list for each part"},
		{Name: "solution", Help: "the worked solution, with maths between dollar signs"},
	},
	Solve: func(g *Given) *Solution { return customQuestion{g}.solve() },
}

// customQuestion reads a question whose wording, keys and solution are all the instructor's.
type customQuestion struct{ *Given }

func (q customQuestion) solve() *Solution {
	s := &Solution{Wording: "Answer each part."}
	for _, p := range q.Faults.Pairs(q.Option("answers"), "answers") {
		name := p.Key.Value
		if name == "" || strings.ContainsAny(name, ".: \t\n") {
			q.Fault(p.Key, "answers: %q cannot name a part; use letters, digits and _", name)
		}
		if slices.ContainsFunc(s.Usual, func(other string) bool { return strings.EqualFold(other, name) }) {
			q.Fault(p.Key, "answers: %q differs from another part only in letter case", name)
		}
		s.Parts, s.Usual = append(s.Parts, q.part(name, p.Value)), append(s.Usual, name)
	}
	if len(s.Parts) == 0 && !q.Failed() {
		return q.Refuse("answers", "a custom problem needs answers: a name and an answer for each part")
	}
	if choices := q.Option("choices"); choices != nil && choices.Kind == yaml.MappingNode {
		q.Faults.Known(choices, "choices", s.Usual)
	}
	solution, _ := q.Text("solution")
	if q.Failed() {
		return nil
	}
	s.Working = func(asked Asked) []working.Block {
		blocks := working.Authored(q.Prose(solution))
		for _, part := range s.Parts {
			if manual, ok := part.Key.(answer.Manual); asked.Any(part.Name) && (!ok || manual.Model != "" || solution == "") {
				blocks = append(blocks, result("%s: %s", part.Prompt.Capitalised(), part.Key.Shown()))
			}
		}
		return blocks
	}
	return s
}

var customSymbol = regexp.MustCompile(`^([A-Za-z]|[A-Z][a-z]|alpha|beta|zeta|tau|sigma|omega|phi|theta)(_?[0-9]|_[a-z]{1,2})?$`)

// customLabel is the prompt of a part that has none: its name in words, or as a symbol if it is one, like k, Kv or zeta.
func customLabel(name string) working.Prose {
	if customSymbol.MatchString(name) {
		return tex.P("the value of $%s$", tex.Symbol(name))
	}
	return working.Literal(strings.ReplaceAll(name, "_", " "))
}

// part reads an answer alone, or a mapping of it and its settings.
func (q customQuestion) part(name string, node *yaml.Node) Part {
	part := Part{Name: name, Prompt: customLabel(name)}
	var settings *yaml.Node
	if node.Kind == yaml.MappingNode && !customPlaceholder(node) {
		settings = node
		q.Faults.Known(settings, "the answer to "+name, []string{"answer", "choices", "model", "prompt", "type", "unit"})
		if node = source.Get(settings, "answer"); node == nil {
			q.Fault(settings, "%s needs an answer, which may be manual", name)
			return part
		}
	}
	setting := func(key string) string {
		text, _ := q.Faults.Scalar(source.Get(settings, key), key)
		return q.Prose(text)
	}
	if prompt := setting("prompt"); prompt != "" {
		part.Prompt = working.AuthoredLine(prompt)
	}
	stated := answer.Stated{Text: q.answerText(name, node), Unit: setting("unit"), Values: q.Values}
	if stated.Sort, _ = q.Faults.Choice(source.Get(settings, "type"), "type", answer.Sorts); stated.Sort == "" && node.Kind == yaml.SequenceNode {
		stated.Sort = "list"
	} else if stated.Sort == "range" && node.Kind == yaml.SequenceNode {
		stated.Text = "[" + stated.Text + "]"
	}
	choices, own := q.choices(name, settings)
	chosen := slices.IndexFunc(choices, func(c string) bool { return strings.EqualFold(c, stated.Text) })
	var err error
	switch {
	case stated.Text == "":
	case chosen >= 0:
		part.Key = answer.Choice{Value: choices[chosen], Choices: choices}
	case strings.EqualFold(stated.Text, "manual"):
		part.Key = answer.Manual{Model: working.AuthoredLine(setting("model"))}
	case own:
		err = answer.ErrWords
	default:
		part.Key, err = stated.Key()
	}
	var placed *expr.Error
	switch {
	case errors.As(err, &placed) && stated.Text == node.Value && len(q.Values) == 0:
		q.Faults.AddWithin(node, placed.Start, "%s: %v", name, err)
	case errors.Is(err, answer.ErrWords) && len(choices) > 0:
		q.Fault(node, "%s: %q is not one of its choices; %s", name, stated.Text, source.Suggest(stated.Text, choices))
	case errors.Is(err, answer.ErrWords):
		q.Fault(node, "%s: %v; list its choices, or make it manual", name, err)
	case err != nil:
		q.Fault(node, "%s: %v", name, err)
	}
	return part
}

// customPlaceholder reports whether a mapping is really {a}, which YAML takes for a key with no value.
func customPlaceholder(node *yaml.Node) bool {
	return len(node.Content) == 2 && node.Content[1].Kind == yaml.ScalarNode && node.Content[1].Value == "" && node.Content[0].Value != "answer"
}

func (q customQuestion) answerText(name string, node *yaml.Node) string {
	switch {
	case node.Kind == yaml.MappingNode && customPlaceholder(node):
		return node.Content[0].Value
	case node.Kind != yaml.SequenceNode:
		text, _ := q.Faults.Scalar(node, name)
		return q.Prose(text)
	case len(node.Content) == 0:
		return "none"
	}
	var items []string
	for _, item := range node.Content {
		items = append(items, q.answerText(name, item))
	}
	return strings.Join(items, ", ")
}

// choices returns the words that a part may choose from, and whether they were given for this part alone.
func (q customQuestion) choices(name string, settings *yaml.Node) (words []string, own bool) {
	node, own := source.Get(settings, "choices"), true
	if shared := q.Option("choices"); node == nil && shared != nil {
		if node, own = source.Get(shared, name), shared.Kind == yaml.MappingNode; !own {
			node = shared
		}
	}
	for _, item := range source.Items(node) {
		word, _ := q.Faults.Scalar(item, "choices")
		if word = q.Prose(word); slices.ContainsFunc(words, func(w string) bool { return strings.EqualFold(w, word) }) {
			q.Fault(item, "choices: %q is given twice", word)
		}
		words = append(words, word)
	}
	if node != nil && len(words) < 2 {
		q.Fault(node, "choices takes a list of two or more")
	}
	return words, own && node != nil
}
