package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort"
	"github.com/polemark/polemark/problems/marking"
)

// pin is a row of the overrides table, with the answer that stood when a run first saw the row.
type pin struct {
	pinKey
	Answer string `json:"answer"`
}

type pinKey struct {
	Student string  `json:"student"`
	Part    string  `json:"part"`
	Points  float64 `json:"points"`
	Comment string  `json:"comment"`
}

type override struct {
	pin
	part   int // among the set's labels
	place  string
	pinned bool // Answer is known
}

// overrides is the instructor's table of marks for single students. Workers only read it.
type overrides struct {
	byStudent map[string][]*override
	pins      []pin // from earlier runs
}

// resolveOverrides gives each row of the overrides table its student and part.
func (g *grading) resolveOverrides() error {
	if len(g.overrideRows) == 0 {
		return nil
	}
	labels, known, given := g.set.Labels(), g.intake.Directory(), map[string][]*override{}
	g.overrides.byStudent = given
	var faults []error
	for _, row := range g.overrideRows {
		part := slices.Index(labels, row.Part)
		if part < 0 {
			part = slices.IndexFunc(labels, func(label string) bool { return strings.EqualFold(label, row.Part) })
		}
		if part < 0 {
			faults = append(faults, fmt.Errorf("%s: the set asks no part %q; it asks %s", row.Place, row.Part, strings.Join(labels, ", ")))
			continue
		}
		id := known.Find(row.Student)
		if id == "" {
			g.notices.add(Lost, row.Place, "the override is not applied: %q has no submission and is on no roster", row.Student)
			continue
		}
		o := &override{pin{pinKey{id, labels[part], row.Points, row.Comment}, row.Answer}, part, row.Place, row.Answer != ""}
		if i := slices.IndexFunc(given[id], func(first *override) bool { return first.part == part }); i < 0 {
			given[id] = append(given[id], o)
		} else if first := given[id][i]; first.Points != o.Points {
			faults = append(faults, fmt.Errorf("%s: %s of %s already has other points, at %s", row.Place, o.Part, id, first.place))
		}
	}
	// Someone who handed in on paper has marks only by override.
	g.intake.Missing = slices.DeleteFunc(g.intake.Missing, func(p marking.Person) bool {
		if given[p.ID] != nil {
			g.intake.Students = append(g.intake.Students, cohort.Student{Person: p, Attempts: []marking.Attempt{{Answers: make([]marking.Answer, len(labels))}}})
		}
		return given[p.ID] != nil
	})
	return badInput(errors.Join(faults...))
}

// recall gives each row that an earlier run saw the answer that it met then.
func (all *overrides) recall(pins []pin) {
	all.pins = pins
	for _, p := range pins {
		for _, o := range all.byStudent[p.Student] {
			if !o.pinned && o.pinKey == p.pinKey {
				o.Answer, o.pinned = p.Answer, true
			}
		}
	}
}

// apply gives the instructor the last word on one attempt's marks.
func (all *overrides) apply(student string, marks []marking.Mark) {
	for _, o := range all.byStudent[student] {
		last := marking.Override{Points: o.Points, Comment: o.Comment}
		if o.pinned && !marking.SameText(o.Answer, marks[o.part].Answer) {
			last.Stale, last.Was = true, o.Answer
		}
		marks[o.part].Overrule(last)
	}
}

// describe adds a student's overrides to their fingerprint.
func (all *overrides) describe(f *fingerprint, s *cohort.Student) {
	for _, o := range all.byStudent[s.ID] {
		f.add(o.Part, strconv.FormatFloat(o.Points, 'g', -1, 64), o.Comment)
		if o.pinned && slices.ContainsFunc(s.Attempts, func(a marking.Attempt) bool { return a.Answers[o.part].Text != o.Answer }) {
			f.add("made for", o.Answer)
		}
	}
}

// settle pins each new override to the answer that it met, flags the doubtful ones, and returns all the pins.
// Those of rows that this run was not given are kept, in case the next one is.
func (all *overrides) settle(students []marking.Student, found *notices) []pin {
	pins := slices.DeleteFunc(append([]pin{}, all.pins...), func(p pin) bool {
		return slices.ContainsFunc(all.byStudent[p.Student], func(o *override) bool { return o.Part == p.Part })
	})
	for _, s := range students {
		for _, o := range all.byStudent[s.ID] {
			m, p := s.Marks[o.part], o.pin
			if !o.pinned {
				p.Answer = m.Answer
			}
			if pins = append(pins, p); m.Override.Stale {
				found.add(Warning, o.place, "the override of %s for %s still applies, but the answer has changed from %q to %q; change its points or comment to confirm it",
					o.Part, s.ID, o.Answer, m.Answer)
			}
			if m.Max > 0 && (o.Points > m.Max || o.Points < 0) {
				found.add(Warning, o.place, "the override gives %g points for %s, which is worth %g", o.Points, o.Part, m.Max)
			}
		}
	}
	slices.SortFunc(pins, func(a, b pin) int {
		return cmp.Or(strings.Compare(a.Student, b.Student), strings.Compare(a.Part, b.Part))
	})
	return pins
}
