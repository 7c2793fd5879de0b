package problems

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/problems/internal/kinds"
	"github.com/polemark/polemark/problems/internal/source"
	"github.com/polemark/polemark/problems/internal/vary"
)

// problem is one problem of a set, before any numbers are drawn.
type problem struct {
	id, title, text string
	node            *yaml.Node
	kind            *kinds.Kind
	asks            []*ask
	askAll          bool
	expects         []expectation

	space    *vary.Space
	shape    *shape // as the author wrote it; nil if it cannot be told
	lenient  bool   // every draw is flawed, so the flaw is the author's intent
	sample   *variant
	variants memo[*variant]
}

func (p *problem) ask(name string) *ask {
	if i := slices.Index(p.asked(), name); i >= 0 {
		return p.asks[i]
	}
	return nil
}

func (p *problem) asked() kinds.Asked {
	names := make(kinds.Asked, len(p.asks))
	for i, a := range p.asks {
		names[i] = a.name
	}
	return names
}

// shape is what a draw must not change about a system.
type shape struct{ poles, zeros, atOrigin, common int }

func (p *problem) shapeAt(draw vary.Draw) *shape {
	g := kinds.Given{Node: p.node, Values: draw}
	s, ok := g.System(kinds.SystemRules{Symbols: true, Delay: true, Sampled: true})
	if !ok {
		return nil
	}
	loop, x := s.LoopGain(), s.Variable
	found := &shape{poles: loop.Den.Degree(x), zeros: loop.Num.Degree(x), common: s.CommonFactor().Degree(x)}
	for found.atOrigin < found.poles && loop.Den.Coeff(x, found.atOrigin).IsZero() {
		found.atOrigin++
	}
	return found
}

// flawAt says how a draw changes the nature of the system, or returns "".
func (p *problem) flawAt(draw vary.Draw) string {
	if p.shape == nil {
		return ""
	}
	switch s := p.shapeAt(draw); {
	case s == nil || *s == *p.shape:
		return ""
	case s.common != p.shape.common:
		return "a pole and a zero cancel"
	case s.atOrigin != p.shape.atOrigin:
		return "a root moves to the origin"
	}
	return "the order of the system drops"
}

// solve returns the variant for a draw. Each distinct one is solved once.
func (p *problem) solve(draw vary.Draw) *variant {
	numbers := p.space.Describe(draw)
	return p.variants.get(numbers, func() (v *variant) {
		v = newVariant(p, draw, numbers)
		g := v.given()
		defer func() {
			if cause := recover(); cause != nil {
				g.Fault(p.node, "a bug in Polemark stopped this problem from being solved (%v); please report it with this set", cause)
			}
			if v.faults, v.effort = g.Faults, g.Effort; v.solution == nil && !g.Failed() {
				v.faults.Add(p.node, "the problem could not be solved")
			}
		}()
		if v.solution = p.kind.Solve(g); v.solution == nil {
			return v
		}
		if v.solution.RefuseUntypable(); p.space.Varies() {
			v.flaw = cmp.Or(p.flawAt(draw), v.solution.Degenerate)
		}
		return v
	})
}

// faultsOf lists why a variant cannot be set: it has no solution, or lacks an asked part.
func (p *problem) faultsOf(v *variant) source.Faults {
	if len(v.faults) > 0 {
		return v.faults
	}
	var faults source.Faults
	for _, a := range p.asks {
		if _, ok := v.solution.Part(a.name); ok {
			continue
		}
		// Where the problem names its own parts, the sample is chosen before the asked names are checked.
		if why := v.solution.Refused[a.name]; why != "" || p.kind.Parts != nil || p.sample != nil {
			faults.Add(cmp.Or(a.at, p.node), "%s cannot be asked: %s", a.name, cmp.Or(why, "this problem has no such part"))
		}
	}
	return faults
}

// rejection says why a variant is given to no student, or returns "".
func (p *problem) rejection(v *variant) string {
	if faults := p.faultsOf(v); len(faults) > 0 {
		return faults[0].Text
	}
	if p.lenient {
		return ""
	}
	return v.flaw
}

// maxSolves is how many draws one search may solve.
const maxSolves = 200

// firstSuited returns the first variant among the draws that is not rejected, or nil.
func (p *problem) firstSuited(draws iter.Seq[vary.Draw]) *variant {
	solves := 0
	for draw := range draws {
		v := p.solve(draw)
		if p.rejection(v) == "" {
			return v
		}
		if solves += 1 + v.effort; solves >= maxSolves {
			break
		}
	}
	return nil
}

// drawFor returns a student's variant. Where suitable draws are so rare that none turns up, it is the sample.
func (p *problem) drawFor(seed, student string) *variant {
	if !p.space.Varies() {
		return p.sample
	}
	return cmp.Or(p.firstSuited(p.space.For(seed, p.id, student)), p.sample)
}

// chooseSample finds the first draw that suits the problem, and reports whether there is one.
func (p *problem) chooseSample(faults, warnings *source.Faults) bool {
	searches := []iter.Seq[vary.Draw]{p.space.InOrder()}
	if p.space.Varies() {
		p.shape = p.shapeAt(p.space.Generic())
		searches = append(searches, p.space.For("", p.id, ""))
	}
	for _, p.lenient = range []bool{false, true} {
		for _, draws := range searches {
			if p.sample = p.firstSuited(draws); p.sample == nil {
				continue
			}
			if p.lenient {
				warnings.Add(source.Get(p.node, "vary"), "no draw that was tried is free of flaws, so none is rejected; with %s, %s", p.sample.numbers, p.sample.flaw)
			}
			return true
		}
	}
	for _, draws := range searches {
		for draw := range draws {
			v := p.solve(draw)
			for _, f := range p.faultsOf(v) {
				if v.numbers != "" {
					f.Text += fmt.Sprintf(" (with %s; no other draw that was tried suits the problem)", v.numbers)
				}
				*faults = append(*faults, f)
			}
			return false
		}
	}
	faults.Add(source.Get(p.node, "where"), "where: no draw that was tried meets the conditions")
	return false
}
