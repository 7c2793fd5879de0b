package pipeline

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/workbook"
)

// ruling is a marking.Ruling as it is stored.
type ruling struct {
	Part    string   `json:"part"`
	Variant string   `json:"variant"`
	Answer  string   `json:"answer"`
	Points  *float64 `json:"points"`
	Comment string   `json:"comment"`
}

type answerKey struct{ part, answer string }

func keyOf(part, answer string) answerKey { return answerKey{part, strings.TrimSpace(answer)} }

// rulings is what has been typed in Review sheets: for each answer, one for each variant. Workers only read it.
type rulings map[answerKey][]ruling

// takeUp adds a workbook's rulings. A slip in the typing stops the run, so that the instructor can mend it
// where it is. A file that is past mending must not stop every later run; the store keeps a copy of it.
func (g *grading) takeUp(book []byte) error {
	typed, err := workbook.ReadRulings(book)
	if errors.Is(err, workbook.ErrUnreadable) {
		g.Run.tell(Warning, g.folder.Path(workbookFile), "nothing is taken up from it, since %v", err)
	} else if err != nil {
		return badInputf("%s: %w", g.folder.Path(workbookFile), err)
	}
	for _, r := range typed {
		g.rulings.add(ruling(r))
	}
	return nil
}

// add replaces any ruling on the same answer. One with neither points nor a comment withdraws it.
func (all rulings) add(r ruling) {
	key := keyOf(r.Part, r.Answer)
	all[key] = slices.DeleteFunc(all[key], func(old ruling) bool { return old.Variant == r.Variant })
	if r.Points != nil || r.Comment != "" {
		all[key] = append(all[key], r)
	}
}

// apply rules on one attempt's marks. A ruling is made on a wrong or unreadable answer, so it does not reach
// the same words where they are right: by follow-through, or because the set has since been corrected.
func (all rulings) apply(marks []marking.Mark) {
	for i := 0; i < len(marks) && len(all) > 0; i++ {
		m := &marks[i]
		for _, r := range all[keyOf(m.Label(), m.Answer)] {
			switch {
			case r.Variant != m.Variant || m.Verdict == marking.Blank || m.Verdict == marking.Correct:
			case r.Points != nil:
				m.Overrule(marking.Override{Points: min(*r.Points, m.Max), Comment: r.Comment})
			default:
				m.Why += working.Literal(" The instructor adds: " + r.Comment)
			}
		}
	}
}

// describe adds to a fingerprint each ruling that could bear on an answer.
func (all rulings) describe(f *fingerprint, part, answer string) {
	for _, r := range all[keyOf(part, answer)] {
		if f.add(r.Variant, r.Comment); r.Points != nil {
			f.add(strconv.FormatFloat(*r.Points, 'g', -1, 64))
		}
	}
}

// inForce lists the rulings in a fixed order.
func (all rulings) inForce() []ruling {
	list := []ruling{}
	for _, some := range all {
		list = append(list, some...)
	}
	slices.SortFunc(list, func(a, b ruling) int {
		return cmp.Or(strings.Compare(a.Part, b.Part), strings.Compare(a.Variant, b.Variant), strings.Compare(a.Answer, b.Answer))
	})
	return list
}
