package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
)

// sameAnswer is what the marks of a group have in common, and what a ruling applies to.
type sameAnswer struct{ part, variant, answer string }

// group is one row of the Review sheet.
type group struct {
	sameAnswer
	index       int           // of the part; past the last if the set no longer asks it
	mark        *marking.Mark // the one most in need of a look; nil if nobody gives the answer now
	ruling      *marking.Ruling
	students    int
	named       []string // the first few of them
	scoresAgree bool
}

const mostNamed = 5

// Rows come in this order.
const (
	awaitingReview = iota
	decided
	wrong
)

func (g *group) rank() int {
	switch {
	case g.mark != nil && g.mark.Verdict == marking.Review:
		return awaitingReview
	case g.ruling != nil || g.mark.Override != nil:
		return decided
	}
	return wrong
}

func (g *group) add(id string, mark *marking.Mark) {
	g.scoresAgree = g.mark == nil || g.scoresAgree && g.mark.Score == mark.Score
	if g.mark == nil || mark.Verdict == marking.Review && g.mark.Verdict != marking.Review ||
		g.mark.Override != nil && mark.Override == nil {
		g.mark = mark
	}
	if g.students++; g.students <= mostNamed {
		g.named = append(g.named, id)
	}
}

// reviewGroups gathers the unreadable, wrong and overridden answers, and gives every ruling a row
// whether or not anyone still gives its answer: a ruling that was left out would be lost.
func reviewGroups(class *marking.Class, parts []part) []*group {
	var groups []*group
	byAnswer := make(map[sameAnswer]*group, len(class.Students))
	for i := range class.Rulings {
		ruling := &class.Rulings[i]
		g := &group{sameAnswer: sameAnswer{ruling.Part, ruling.Variant, strings.TrimSpace(ruling.Answer)}, ruling: ruling}
		if g.index = slices.IndexFunc(parts, func(p part) bool { return p.label == ruling.Part }); g.index < 0 {
			g.index = len(parts)
		}
		groups, byAnswer[g.sameAnswer] = append(groups, g), g
	}
	for i := range class.Students {
		student := &class.Students[i]
		for j, p := range parts {
			mark := &student.Marks[j]
			key := sameAnswer{p.label, mark.Variant, strings.TrimSpace(mark.Answer)}
			if mark.Verdict == marking.Correct && mark.Override == nil || mark.Verdict == marking.Blank ||
				key.answer == "" && mark.Verdict != marking.Review {
				continue
			}
			g := byAnswer[key]
			if g == nil {
				g = &group{sameAnswer: key, index: j}
				groups, byAnswer[key] = append(groups, g), g
			}
			g.add(student.ID, mark)
		}
	}
	slices.SortStableFunc(groups, func(a, b *group) int {
		return cmp.Or(a.rank()-b.rank(), a.index-b.index, b.students-a.students)
	})
	for len(groups) >= excelize.TotalRows && groups[len(groups)-1].rank() == wrong {
		groups = groups[:len(groups)-1]
	}
	return groups
}
