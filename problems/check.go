package problems

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/source"
	"github.com/polemark/polemark/problems/internal/vary"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// expectation is the book's answer to a part.
type expectation struct {
	part      string
	at        *yaml.Node
	tolerance answer.Tolerance
}

// Report is what Check found.
type Report struct {
	Problems []ProblemReport
	Failed   Faults // each `expect:` that disagrees with the key
	Warnings Faults
}

// ProblemReport is what Check found of one problem.
type ProblemReport struct {
	ID, Kind string
	Parts    []string
	Points   float64
	Expected int // how many of its `expect:` entries agree with the key

	// The rest is zero unless the problem varies.
	Combinations int  // of values, before `where:`
	Sampled      bool // there were too many to try them all
	Tried        int  // distinct draws that meet `where:`
	Usable       int  // those that are not rejected
	Rejected     []Rejection
}

// Rejection is one reason for which draws are given to no student.
type Rejection struct {
	Reason  string
	Count   int
	Example string // "a = 2"
}

// checkedDraws is how many of a problem's variants Check solves.
const checkedDraws = 500

// Check compares each `expect:` with the key and tries the variants: all of them, or a sample of 500.
func (s *Set) Check() Report {
	var report Report
	var failed source.Faults
	warnings := slices.Clone(s.warnings)
	for _, p := range s.problems {
		r := ProblemReport{ID: p.id, Kind: p.kind.Name, Parts: p.asked(), Points: p.sample.printed().Points()}
		variants := []*variant{p.sample}
		if p.space.Varies() {
			variants = append(variants, p.tryVariants(&r)...)
		}
		for _, e := range p.expects {
			if e.holds(variants, &failed) {
				r.Expected++
			}
		}
		p.checkNotation(&warnings)
		report.Problems = append(report.Problems, r)
	}
	report.Failed, report.Warnings = s.place(failed), s.place(warnings)
	return report
}

// Unexpected lists each `expect:` that disagrees with the key for the sample numbers. Unlike Check, it solves nothing.
func (s *Set) Unexpected() Faults {
	var failed source.Faults
	for _, p := range s.problems {
		for _, e := range p.expects {
			e.holds([]*variant{p.sample}, &failed)
		}
	}
	return s.place(failed)
}

// holds checks the sample, which comes first, and the other variants if the answer has their numbers in it.
func (e expectation) holds(variants []*variant, failed *source.Faults) bool {
	for i, v := range variants {
		typed := v.typed(e.at)
		part, ok := v.solution.Part(e.part)
		if !ok || i > 0 && typed == variants[0].typed(e.at) {
			continue
		}
		with := ""
		if v.numbers != "" {
			with = " with " + v.numbers
		}
		switch j := part.Key.Mark(typed, e.tolerance); j.Verdict {
		case marking.Correct:
			continue
		case marking.Review:
			failed.Add(e.at, "expect: %s.%s: %q could not be read: %s", v.problem.id, e.part, typed, j.Why.Plain())
		default:
			failed.Add(e.at, "expect: %s.%s is %s%s, but the set expects %s", v.problem.id, e.part, part.Key.Shown().Plain(), with, typed)
		}
		return false
	}
	return true
}

// tryVariants fills in the report's counts and returns the usable variants.
func (p *problem) tryVariants(r *ProblemReport) []*variant {
	r.Combinations = p.space.Size()
	var draws []vary.Draw
	if r.Combinations <= vary.MaxTries {
		draws = slices.Collect(p.space.InOrder())
	}
	if r.Sampled = r.Combinations > vary.MaxTries || len(draws) > checkedDraws; r.Sampled {
		draws = slices.Collect(p.space.For("", p.id, ""))
	}
	var usable []*variant
	seen, rejected := map[string]bool{}, map[string]Rejection{}
	for _, draw := range draws {
		if len(seen) == checkedDraws {
			break
		}
		v := p.solve(draw)
		if seen[v.numbers] {
			continue
		}
		seen[v.numbers] = true
		if reason := p.rejection(v); reason == "" {
			usable = append(usable, v)
		} else {
			// Reasons that differ only in their numbers are one reason.
			sort := strings.Join(strings.FieldsFunc(reason, func(r rune) bool { return strings.ContainsRune("0123456789.-−", r) }), "")
			first := cmp.Or(rejected[sort], Rejection{Reason: reason, Example: v.numbers})
			first.Count++
			rejected[sort] = first
		}
	}
	r.Tried, r.Usable = len(seen), len(usable)
	r.Rejected = slices.SortedFunc(maps.Values(rejected), func(a, b Rejection) int {
		return cmp.Or(b.Count-a.Count, strings.Compare(a.Reason, b.Reason))
	})
	return usable
}

// checkNotation warns of maths in the instructor's own words that would not print as meant.
func (p *problem) checkNotation(warnings *source.Faults) {
	for _, key := range []string{"title", "text", "solution"} {
		if node := source.Get(p.node, key); node != nil && node.Kind == yaml.ScalarNode {
			for _, fault := range working.AuthoredLine(p.sample.typed(node)).Faults() {
				warnings.Add(node, "%s: %s", key, fault)
			}
		}
	}
}
