package problems

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/problems/internal/source"
	"github.com/polemark/polemark/problems/working"
)

const maxProblems = 500

func (r *reader) set(s *Set, root *yaml.Node) {
	if root.Kind != yaml.MappingNode {
		r.faults.Add(root, "this is not a problem set, which has a `title:` and a list of `problems:`")
		return
	}
	if format := r.text(root, "format"); format != "" && format != strconv.Itoa(setFormat) {
		r.faults.Add(source.Get(root, "format"), "the set is in format %s, and this release reads format %d; upgrade Polemark", format, setFormat)
		return
	}
	r.faults.Known(root, "the set", keyNames(setKeys))
	name := filepath.Base(s.file)
	s.heading = working.Paper{
		Title:        cmp.Or(r.text(root, "title"), strings.TrimSuffix(name, filepath.Ext(name))),
		Course:       r.text(root, "course"),
		Instructions: working.AuthoredLine(r.text(root, "instructions")),
	}
	s.seed, s.DateOrder, s.Letter = r.text(root, "seed"), r.choice(root, dateOrderKey), r.choice(root, paperKey) == "Letter"
	r.policy(s, root)
	before := len(r.faults)
	r.problems(s, root)
	r.columns(s, source.Get(root, "columns"), len(r.faults) == before)
}

func (r *reader) problems(s *Set, root *yaml.Node) {
	outer := r.rules(root, defaultRules)
	list := source.Get(root, "problems")
	switch {
	case list == nil:
		r.faults.Add(root, "the set has no `problems:`")
		return
	case list.Kind != yaml.SequenceNode || len(list.Content) == 0:
		r.faults.Add(list, "problems takes a list, each entry starting with a dash: `- id: q1`")
		return
	case len(list.Content) > maxProblems:
		r.faults.Add(list, "%d problems are more than the limit of %d", len(list.Content), maxProblems)
		return
	}
	lines := map[string]int{}
	for i, node := range list.Content {
		if node.Kind != yaml.MappingNode {
			r.faults.Add(node, "a problem has entries such as `id:` and `kind:`")
			continue
		}
		p := r.problem(node, i+1, outer)
		// Column headers match in any letter case, so IDs must differ in more than that.
		if line, taken := lines[strings.ToLower(p.id)]; taken {
			r.faults.Add(cmp.Or(source.Get(node, "id"), node), "the id %q is already used on line %d", p.id, line)
		}
		lines[strings.ToLower(p.id)] = node.Line
		s.problems = append(s.problems, p)
		s.heading.Varies = s.heading.Varies || p.space.Varies()
	}
}

// columns reads the map in either direction. Targets are checked only if the labels are known.
func (r *reader) columns(s *Set, node *yaml.Node, labelled bool) {
	targets := append(s.Labels(), "student", "name", "email", "submitted", "ignore")
	for _, p := range r.faults.Pairs(node, "columns") {
		value, ok := r.faults.Scalar(p.Value, "a column")
		switch {
		case !ok || !labelled:
		case slices.Contains(targets, value):
			s.Columns = append(s.Columns, Column{p.Key.Value, value})
		case slices.Contains(targets, p.Key.Value):
			s.Columns = append(s.Columns, Column{value, p.Key.Value})
		default:
			r.faults.Add(p.Value, "columns: %q is not an asked part; %s", value, source.Suggest(value, targets))
		}
	}
}
