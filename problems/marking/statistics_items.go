package marking

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/polemark/polemark/problems/working"
)

// Item is how a class did on one part.
type Item struct {
	Part     string // "q2.range"
	Max      float64
	Mean     Statistic // in points
	Facility Statistic // Mean over Max, from 0 to 1
	// Discrimination is Pearson's correlation of the part's score with the sum of the other parts.
	Discrimination                             Statistic
	Correct, Partial, Incorrect, Blank, Review int
	WrongAnswers                               []WrongAnswer // the five commonest at most, commonest first
	Mistakes                                   []Mistake     // commonest first
	// Disputed holds the wrong answers, five at most, that were given by three or more students
	// and by more than half of those whose answer to that variant was read. The key may be at fault.
	Disputed []WrongAnswer
}

// WrongAnswer is an incorrect or partly correct answer. Spellings that were read alike count as one.
type WrongAnswer struct {
	Variant  string
	Answer   string        // as the first of its students typed it
	Read     working.Prose // how it was read; may be empty
	Mistake  string        // the named mistake that gives it, if any
	Students int
	Of       int // the students whose answer to this variant was read
}

// Mistake is a named mistake and how many students made it.
type Mistake struct {
	Name     string
	Students int
}

const (
	commonest    = 5 // how many wrong answers an Item lists
	leastDispute = 3 // fewer students may agree by chance
)

// tally counts the verdicts, wrong answers and mistakes of the part at an index, and returns its scores.
func (item *Item) tally(students []Student, index int) []float64 {
	type reading struct {
		variant, text string
		read          working.Prose
	}
	var (
		scores   = make([]float64, len(students))
		wrong    []*WrongAnswer
		groups   = map[reading]*WrongAnswer{}
		read     = map[string]int{}
		mistakes = map[string]int{}
	)
	for i := range students {
		mark := &students[i].Marks[index]
		scores[i] = mark.Score
		item.count(mark.Verdict)
		if mark.Mistake != "" {
			mistakes[mark.Mistake]++
		}
		text := strings.TrimSpace(mark.Answer)
		if mark.Verdict == Review || text == "" || mark.Verdict == Blank {
			continue
		}
		read[mark.Variant]++
		if mark.Verdict == Correct {
			continue
		}
		key := reading{variant: mark.Variant, read: mark.Read}
		if mark.Read == "" {
			key.text = text
		}
		group := groups[key]
		if group == nil {
			group = &WrongAnswer{Variant: mark.Variant, Answer: text, Read: mark.Read, Mistake: mark.Mistake}
			groups[key], wrong = group, append(wrong, group)
		}
		group.Students++
	}

	slices.SortStableFunc(wrong, func(a, b *WrongAnswer) int { return b.Students - a.Students })
	for _, group := range wrong {
		group.Of = read[group.Variant]
		if len(item.WrongAnswers) < commonest {
			item.WrongAnswers = append(item.WrongAnswers, *group)
		}
		if len(item.Disputed) < commonest && group.Students >= leastDispute && 2*group.Students > group.Of {
			item.Disputed = append(item.Disputed, *group)
		}
	}
	for name, n := range mistakes {
		item.Mistakes = append(item.Mistakes, Mistake{name, n})
	}
	slices.SortFunc(item.Mistakes, func(a, b Mistake) int { return cmp.Or(b.Students-a.Students, cmp.Compare(a.Name, b.Name)) })
	return scores
}

func (item *Item) count(verdict Verdict) {
	switch verdict {
	case Correct:
		item.Correct++
	case Partial:
		item.Partial++
	case Incorrect:
		item.Incorrect++
	case Blank:
		item.Blank++
	case Review:
		item.Review++
	}
}

// measure fills in the mean, facility and discrimination from the students' scores and totals.
func (item *Item) measure(scores, totals []float64) {
	item.Mean = mean(scores)
	if item.Max <= 0 {
		item.Facility, item.Discrimination = carriesNone, carriesNone
		return
	}
	item.Facility = item.Mean
	item.Facility.Value /= item.Max
	rest := make([]float64, len(scores))
	for i, score := range scores {
		rest[i] = Round(totals[i] - score)
	}
	switch {
	case len(scores) < 2:
		item.Discrimination = tooFew
	case constant(scores):
		item.Discrimination = Statistic{Why: "everyone has the same mark"}
	case constant(rest):
		item.Discrimination = Statistic{Why: "everyone has the same total on the other parts"}
	default:
		item.Discrimination = defined(min(max(stat.Correlation(scores, rest, nil), -1), 1))
	}
}
