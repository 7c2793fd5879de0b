// Package problems reads a YAML problem set, solves it with each student's numbers, and marks answers to it.
package problems

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/polemark/polemark/problems/internal/source"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// Set is a checked problem set. It is safe for concurrent use.
type Set struct {
	Policy    marking.Policy
	Zone      *time.Location // of times that name none; nil if the set does not say
	DateOrder string         // "day-first", "month-first", or empty if the set does not say
	Columns   []Column
	Letter    bool // print on US Letter, not A4

	file     string
	seed     string
	heading  working.Paper // without its problems
	problems []*problem
	sample   *Sheet
	warnings source.Faults
}

// Column sends a column of the answer table to a part's label, or to student, name, email, submitted or ignore.
type Column struct{ Header, Target string }

// Fault is one thing wrong with a set, and its place. Line and Column count from 1.
type Fault struct {
	File         string
	Line, Column int
	Text         string
}

func (f Fault) String() string { return fmt.Sprintf("%s:%d:%d: %s", f.File, f.Line, f.Column, f.Text) }

// Faults is the error for a bad set: all that is wrong with it, from the top.
type Faults []Fault

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}

func (s *Set) place(found source.Faults) Faults {
	var faults Faults
	for _, f := range found {
		faults = append(faults, Fault{s.file, f.Line, f.Column, f.Text})
	}
	slices.SortStableFunc(faults, func(a, b Fault) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return slices.Compact(faults)
}

// Load reads a set from its text, and solves each problem once so that a bad set is found before any marking.
// The file's name is for messages. The error is a Faults.
func Load(file, text string) (*Set, error) {
	s := &Set{file: file}
	root, faults := source.Parse(text)
	if root != nil {
		r := reader{faults: faults}
		r.set(s, root)
		faults, s.warnings = r.faults, r.warnings
	}
	if len(faults) > 0 {
		return nil, s.place(faults)
	}
	s.sample = s.sheet(func(p *problem) *variant { return p.sample })
	return s, nil
}

// Labels names the asked parts in order: "q2.range".
func (s *Set) Labels() []string {
	var labels []string
	for _, p := range s.problems {
		for _, a := range p.asks {
			labels = append(labels, p.id+"."+a.name)
		}
	}
	return labels
}

// Sheet is a set solved with one student's numbers.
type Sheet struct {
	Paper    *working.Paper
	variants []*variant
}

// Sheet solves the set for a student. For an empty ID it has the sample numbers: the first that suit each problem.
func (s *Set) Sheet(student string) *Sheet {
	if student == "" || !s.heading.Varies {
		return s.sample
	}
	return s.sheet(func(p *problem) *variant { return p.drawFor(s.seed, student) })
}

func (s *Set) sheet(choose func(*problem) *variant) *Sheet {
	paper := s.heading
	sheet := &Sheet{Paper: &paper}
	for _, p := range s.problems {
		v := choose(p)
		sheet.variants, paper.Problems = append(sheet.variants, v), append(paper.Problems, v.printed())
	}
	return sheet
}
