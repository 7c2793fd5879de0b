package problems

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/problems/internal/kinds"
	"github.com/polemark/polemark/problems/internal/source"
	"github.com/polemark/polemark/problems/internal/vary"
	"github.com/polemark/polemark/problems/marking"
)

// ask is one asked part and its settings.
type ask struct {
	rules
	name    string
	at      *yaml.Node // where the set names it; nil for a usual part
	points  float64
	pointed bool // the set gives its points
	dropped bool
	prompt  string
	accept  []*yaml.Node
}

var problemID = regexp.MustCompile(`^[\pL\pN][\pL\pN._()-]{0,39}$`)

// problem reads and solves the problem in a given place of the set, counting from 1.
func (r *reader) problem(node *yaml.Node, place int, outer rules) *problem {
	p := &problem{id: cmp.Or(r.text(node, "id"), "q"+strconv.Itoa(place)), node: node}
	if !problemID.MatchString(p.id) {
		r.faults.Add(source.Get(node, "id"), "id: %q cannot go in a label such as q2.range; use up to 40 letters, digits, dots and dashes", p.id)
	}
	p.title, p.text = r.text(node, "title"), r.text(node, "text")
	own := r.rules(node, outer)
	r.asks(p, own)

	before := len(r.faults)
	p.space = vary.Read(source.Get(node, "vary"), source.Get(node, "where"), &r.faults)
	if p.space.Varies() && source.Get(node, "id") == nil {
		r.faults.Add(node, "a problem that varies needs an id, since each student's numbers are drawn from it")
	}
	p.kind = r.kind(node)
	solvable := len(r.faults) == before
	if p.kind == nil {
		return p
	}
	r.faults.Known(node, "a "+p.kind.Name+" problem", keyNames(problemKeys, p.kind.Options))
	if p.kind.Parts != nil {
		r.nameParts(p, p.kind.Parts)
	}
	if solvable && p.chooseSample(&r.faults, &r.warnings) {
		r.settleParts(p, own)
	}
	return p
}

func (r *reader) kind(node *yaml.Node) *kinds.Kind {
	names := make([]string, len(kinds.All))
	for i, kind := range kinds.All {
		names[i] = kind.Name
	}
	if source.Get(node, "kind") == nil {
		r.faults.Add(node, "the problem has no `kind:`; the kinds are %s", strings.Join(names, ", "))
	}
	name, ok := r.faults.Choice(source.Get(node, "kind"), "kind", names)
	if !ok {
		return nil
	}
	return kinds.All[slices.Index(names, name)]
}

// asks reads `ask:` as a name, a list or a mapping, or a list of those.
func (r *reader) asks(p *problem, own rules) {
	node := source.Get(p.node, "ask")
	if node != nil && node.Value == "all" {
		p.askAll = true
		return
	}
	for _, item := range source.Items(node) {
		if item.Kind == yaml.MappingNode {
			for _, entry := range r.faults.Pairs(item, "ask") {
				p.asks = append(p.asks, r.ask(entry.Key, entry.Value, own))
			}
		} else if names, ok := r.faults.Scalar(item, "ask"); ok {
			for name := range strings.SplitSeq(names, ",") {
				p.asks = append(p.asks, &ask{rules: own, name: strings.TrimSpace(name), at: item})
			}
		}
	}
	if node != nil && node.Kind != yaml.ScalarNode && len(node.Content) == 0 {
		r.faults.Add(node, "ask names no part; leave it out to ask the usual ones")
	}
}

// ask reads a part's settings: nothing, its points, or a mapping.
func (r *reader) ask(name, settings *yaml.Node, own rules) *ask {
	a := &ask{rules: own, name: name.Value, at: name}
	if settings.Kind != yaml.MappingNode {
		if settings.Tag != "!!null" {
			a.points, a.pointed = r.number(settings, "points")
		}
		return a
	}
	r.faults.Known(settings, "the part "+a.name, keyNames(partKeys))
	a.rules, a.prompt, a.accept = r.rules(settings, own), r.text(settings, "prompt"), source.Items(source.Get(settings, "accept"))
	a.points, a.pointed = r.number(source.Get(settings, "points"), "points")
	if text := r.text(settings, "drop"); text != "" {
		var ok bool
		if a.dropped, ok = truth(text); !ok {
			r.faults.Add(source.Get(settings, "drop"), "drop: %q is neither true nor false", text)
		}
	}
	return a
}

// partNamed finds a part as typed, or else in another letter case.
func partNamed(typed string, names []string) (string, bool) {
	i := slices.Index(names, typed)
	if i < 0 {
		i = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, typed) })
	}
	if i < 0 {
		return "", false
	}
	return names[i], true
}

// nameParts gives the asked parts their proper names, and drops with a fault those that have none.
func (r *reader) nameParts(p *problem, names []string) {
	var seen []string
	p.asks = slices.DeleteFunc(p.asks, func(a *ask) bool {
		name, ok := partNamed(a.name, names)
		switch {
		case !ok:
			r.faults.Add(a.at, "a %s problem has no part %q; %s", p.kind.Name, a.name, source.Suggest(a.name, names))
		case slices.Contains(seen, name):
			r.faults.Add(a.at, "%s is asked twice", name)
		default:
			a.name, seen = name, append(seen, name)
			return false
		}
		return true
	})
}

// settleParts reads what needs the solved problem: the usual parts, and the settings that name parts.
func (r *reader) settleParts(p *problem, own rules) {
	solution := p.sample.solution
	var all []string
	for _, part := range solution.Parts {
		all = append(all, part.Name)
	}
	r.nameParts(p, all)
	if p.askAll || source.Get(p.node, "ask") == nil {
		names := solution.Usual
		if p.askAll {
			names = all
		}
		for _, name := range names {
			p.asks = append(p.asks, &ask{rules: own, name: name})
		}
	}
	for _, entry := range r.faults.Pairs(source.Get(p.node, "accept"), "accept") {
		if a := r.asked(p, entry.Key); a != nil {
			a.accept = append(a.accept, source.Items(entry.Value)...)
		}
	}
	for _, entry := range r.faults.Pairs(source.Get(p.node, "expect"), "expect") {
		name, ok := partNamed(entry.Key.Value, all)
		if !ok {
			r.faults.Add(entry.Key, "expect: this problem has no part %q; %s", entry.Key.Value, cmp.Or(solution.Refused[entry.Key.Value], source.Suggest(entry.Key.Value, all)))
			continue
		}
		e := expectation{part: name, at: entry.Value, tolerance: own.tolerance}
		if a := p.ask(name); a != nil {
			e.tolerance = a.tolerance
		}
		p.expects = append(p.expects, e)
	}
	r.points(p)
	r.drop(p)
	for _, a := range p.asks {
		p.sample.accepted(a, &r.faults)
	}
}

// asked returns the asked part that a node names, or records a fault.
func (r *reader) asked(p *problem, node *yaml.Node) *ask {
	name, ok := partNamed(node.Value, p.asked())
	if !ok {
		r.faults.Add(node, "%q is not an asked part; %s", node.Value, source.Suggest(node.Value, p.asked()))
	}
	return p.ask(name)
}

// points gives a part that names no points an equal share of what is left of the problem's total, or else one.
func (r *reader) points(p *problem) {
	node := source.Get(p.node, "points")
	if node != nil && node.Kind == yaml.MappingNode {
		for _, entry := range r.faults.Pairs(node, "points") {
			if a := r.asked(p, entry.Key); a != nil {
				a.points, a.pointed = r.number(entry.Value, "points")
			}
		}
		node = nil
	}
	var open []*ask
	named := 0.0
	for _, a := range p.asks {
		if a.points = marking.Round(a.points); !a.pointed {
			open = append(open, a)
		}
		named += a.points
	}
	left := float64(len(open))
	if total, ok := r.number(node, "points"); ok {
		if left = marking.Round(total - named); left < 0 || left > 0 && len(open) == 0 {
			r.faults.Add(node, "points: the problem's total is %g, but its parts' own points come to %g", total, marking.Round(named))
		}
	}
	for i, a := range open {
		a.points = marking.Round(left / float64(len(open)-i))
		left -= a.points
	}
}

func (r *reader) drop(p *problem) {
	for _, item := range source.Items(source.Get(p.node, "drop")) {
		if whole, ok := truth(item.Value); ok {
			for _, a := range p.asks {
				a.dropped = a.dropped || whole
			}
		} else if a := r.asked(p, item); a != nil {
			a.dropped = true
		}
	}
	for _, a := range p.asks {
		if a.dropped {
			a.points = 0
		}
	}
}
