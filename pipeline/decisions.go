package pipeline

import (
	"archive/zip"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort"
	"github.com/polemark/polemark/pipeline/internal/store"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/workbook"
)

// decisionsFile is a record, not a cache: it holds what the instructor typed in earlier workbooks.
const decisionsFile = store.StateDir + "/decisions.json"

type storedDecisions struct {
	Format    int      `json:"format"`
	Rulings   []ruling `json:"rulings"`
	Overrides []pin    `json:"overrides"`
}

type ruling struct {
	Part    string   `json:"part"`
	Variant string   `json:"variant"`
	Answer  string   `json:"answer"`
	Points  *float64 `json:"points"`
	Comment string   `json:"comment"`
}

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

type answerKey struct{ part, answer string }

// decisions is the instructor's last word. Workers only read it.
type decisions struct {
	labels    []string
	overrides map[string][]*override // by student
	rulings   map[answerKey][]ruling // one for each variant
	pins      []pin                  // from earlier runs
}

// names finds students by their ID, or else by any alias in any letter case.
type names struct{ exact, loose map[string]string }

func namesOf(intake *cohort.Intake) names {
	n := names{map[string]string{}, map[string]string{}}
	add := func(id string, aliases ...string) {
		n.exact[id] = id
		for _, alias := range append(aliases, id) {
			alias = strings.ToLower(alias)
			if other, taken := n.loose[alias]; taken && other != id {
				n.loose[alias] = "" // never a guess between two people
			} else {
				n.loose[alias] = id
			}
		}
	}
	for _, s := range intake.Students {
		add(s.ID, slices.Concat(s.Aliases, []string{s.Email})...)
	}
	for _, p := range intake.Missing {
		add(p.ID, p.Email)
	}
	return n
}

func (n names) find(name string) string { return cmp.Or(n.exact[name], n.loose[strings.ToLower(name)]) }

// resolveOverrides gives each row of the overrides table its student and part.
func (g *grading) resolveOverrides() (*decisions, error) {
	d := &decisions{labels: g.set.Labels(), overrides: map[string][]*override{}, rulings: map[answerKey][]ruling{}}
	if len(g.overrides) == 0 {
		return d, nil
	}
	known := namesOf(g.intake)
	var faults []error
	for _, row := range g.overrides {
		part := slices.Index(d.labels, row.Part)
		if part < 0 {
			part = slices.IndexFunc(d.labels, func(label string) bool { return strings.EqualFold(label, row.Part) })
		}
		if part < 0 {
			faults = append(faults, fmt.Errorf("%s: the set asks no part %q; it asks %s", row.Place, row.Part, strings.Join(d.labels, ", ")))
			continue
		}
		id := known.find(row.Student)
		if id == "" {
			g.notices.add(Lost, row.Place, "the override is not applied: %q has no submission and is on no roster", row.Student)
			continue
		}
		o := &override{pin{pinKey{id, d.labels[part], row.Points, row.Comment}, row.Answer}, part, row.Place, row.Answer != ""}
		if i := slices.IndexFunc(d.overrides[id], func(first *override) bool { return first.part == part }); i < 0 {
			d.overrides[id] = append(d.overrides[id], o)
		} else if first := d.overrides[id][i]; first.Points != o.Points {
			faults = append(faults, fmt.Errorf("%s: %s of %s already has other points, at %s", row.Place, o.Part, id, first.place))
		}
	}
	// Someone who handed in on paper has marks only by override.
	g.intake.Missing = slices.DeleteFunc(g.intake.Missing, func(p marking.Person) bool {
		if d.overrides[p.ID] != nil {
			g.intake.Students = append(g.intake.Students, cohort.Student{Person: p, Attempts: []marking.Attempt{{Answers: make([]marking.Answer, len(d.labels))}}})
		}
		return d.overrides[p.ID] != nil
	})
	return d, badInput(errors.Join(faults...))
}

// recallDecisions reads the stored rulings, and takes up what has since been typed in the workbook.
func (g *grading) recallDecisions(d *decisions) error {
	var stored storedDecisions
	data, err := g.folder.Read(decisionsFile)
	lost := err != nil || json.Unmarshal(data, &stored) != nil
	d.pins = stored.Overrides
	for _, r := range stored.Rulings {
		d.rule(r)
	}
	for _, p := range d.pins {
		for _, o := range d.overrides[p.Student] {
			if !o.pinned && o.pinKey == p.pinKey {
				o.Answer, o.pinned = p.Answer, true
			}
		}
	}

	book, edited, err := g.folder.Watch(workbookFile)
	if err != nil || book == nil || !edited && !lost {
		return err
	}
	// The workbook prints the rulings in force, so it also restores a lost record.
	typed, err := workbook.ReadRulings(book)
	if errors.Is(err, zip.ErrFormat) {
		g.Run.Notices = append(g.Run.Notices, Notice{Warning, g.folder.Path(workbookFile), "nothing is taken up from it: " + err.Error()})
		return nil
	} else if err != nil {
		return badInputf("%s: %w", g.folder.Path(workbookFile), err)
	}
	for _, r := range typed {
		d.rule(ruling{r.Part, r.Variant, r.Answer, r.Points, r.Comment})
	}
	return nil
}

// rule replaces any ruling on the same answer. One with neither points nor a comment withdraws it.
func (d *decisions) rule(r ruling) {
	key := answerKey{r.Part, strings.TrimSpace(r.Answer)}
	d.rulings[key] = slices.DeleteFunc(d.rulings[key], func(old ruling) bool { return old.Variant == r.Variant })
	if r.Points != nil || r.Comment != "" {
		d.rulings[key] = append(d.rulings[key], r)
	}
}

func (d *decisions) rulingsOn(part int, answer string) []ruling {
	return d.rulings[answerKey{d.labels[part], strings.TrimSpace(answer)}]
}

// apply gives the instructor the last word on one attempt's marks: rulings first, and overrides over them.
func (d *decisions) apply(student string, marks []marking.Mark) {
	for i := range marks {
		m := &marks[i]
		for _, r := range d.rulingsOn(i, m.Answer) {
			switch {
			case r.Variant != m.Variant || m.Verdict == marking.Blank:
			case r.Points != nil:
				m.Overrule(marking.Override{Points: min(*r.Points, m.Max), Comment: r.Comment})
			default:
				m.Why += working.Literal(" The instructor adds: " + r.Comment)
			}
		}
	}
	for _, o := range d.overrides[student] {
		last := marking.Override{Points: o.Points, Comment: o.Comment}
		if o.pinned && !marking.SameText(o.Answer, marks[o.part].Answer) {
			last.Stale, last.Was = true, o.Answer
		}
		marks[o.part].Overrule(last)
	}
}

// describe adds to a student's fingerprint each decision that could bear on their marks.
func (d *decisions) describe(f *fingerprint, s *cohort.Student) {
	for _, a := range s.Attempts {
		for i := 0; i < len(a.Answers) && len(d.rulings) > 0; i++ {
			for _, r := range d.rulingsOn(i, a.Answers[i].Text) {
				if f.add(r.Part, r.Variant, r.Answer, r.Comment); r.Points != nil {
					f.add(strconv.FormatFloat(*r.Points, 'g', -1, 64))
				}
			}
		}
	}
	for _, o := range d.overrides[s.ID] {
		f.add(o.Part, strconv.FormatFloat(o.Points, 'g', -1, 64), o.Comment)
		if o.pinned && slices.ContainsFunc(s.Attempts, func(a marking.Attempt) bool { return a.Answers[o.part].Text != o.Answer }) {
			f.add("made for", o.Answer)
		}
	}
}

// inForce lists the rulings in a fixed order.
func (d *decisions) inForce() []ruling {
	all := []ruling{}
	for _, rulings := range d.rulings {
		all = append(all, rulings...)
	}
	slices.SortFunc(all, func(a, b ruling) int {
		return cmp.Or(strings.Compare(a.Part, b.Part), strings.Compare(a.Variant, b.Variant), strings.Compare(a.Answer, b.Answer))
	})
	return all
}

// settle pins each new override to the answer that it met, flags the doubtful ones, and returns the record.
// Pins of rows that this run was not given are kept, in case the next one is.
func (d *decisions) settle(students []marking.Student, found *notices) ([]byte, error) {
	pins := slices.DeleteFunc(append([]pin{}, d.pins...), func(p pin) bool {
		return slices.ContainsFunc(d.overrides[p.Student], func(o *override) bool { return o.Part == p.Part })
	})
	for _, s := range students {
		for _, o := range d.overrides[s.ID] {
			m, p := s.Marks[o.part], o.pin
			if !o.pinned {
				p.Answer = m.Answer
			}
			if pins = append(pins, p); m.Override.Stale {
				found.add(Warning, o.place, "the override of %s for %s still applies, but the answer has changed from %q to %q; change its points or comment to confirm it",
					o.Part, s.ID, o.Answer, m.Answer)
			}
			if o.Points > m.Max && m.Max > 0 {
				found.add(Warning, o.place, "the override gives %g points for %s, which is worth %g", o.Points, o.Part, m.Max)
			}
		}
	}
	slices.SortFunc(pins, func(a, b pin) int {
		return cmp.Or(strings.Compare(a.Student, b.Student), strings.Compare(a.Part, b.Part))
	})
	return json.MarshalIndent(storedDecisions{store.Format, d.inForce(), pins}, "", " ")
}
