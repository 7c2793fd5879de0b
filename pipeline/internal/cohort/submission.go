package cohort

import (
	"fmt"
	"slices"

	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/problems/marking"
)

// The limits on what the files hold.
const (
	maxAnswers     = 10_000_000 // submissions times parts, which is what takes the memory
	maxAnswerBytes = 32_000     // of the text that is kept; a spreadsheet's cell holds little more
	maxNameBytes   = 10_000     // of an ID, a name or an address
)

// submission is one attempt, whose owner is not yet settled.
type submission struct {
	place   place
	who     identity.Identity
	answers []marking.Answer
	covers  []bool // the parts that it has a column or a line for
	when    moment
	number  int // of the attempt, if the LMS gives it
	late    bool
}

// checkRoom is called before the answers of more submissions are allocated.
func (r *reader) checkRoom(more int) error {
	if (len(r.submissions)+more)*max(len(r.Parts), 10) > maxAnswers {
		return fmt.Errorf("the input has more than %d submissions, which is the limit for this set", maxAnswers/max(len(r.Parts), 10))
	}
	return nil
}

// add records a submission. What an LMS says of a file outranks what the file says of itself, and the files
// of one attempt make one submission.
func (r *reader) add(o origin, s submission) {
	if max(len(s.who.ID), len(s.who.Login), len(s.who.Email), len(s.who.Name)) > maxNameBytes {
		r.tell(Lost, s.place, "an ID, a name or an address is longer than the limit of %d bytes, so this is not marked", maxNameBytes)
		return
	}
	for part, a := range s.answers {
		if len(a.Text) > maxAnswerBytes {
			s.answers[part] = marking.Answer{Text: clip(a.Text, maxAnswerBytes), Doubt: "It is longer than the limit, and only its start is kept."}
		}
	}
	if o.entry.Bundle == "" {
		r.submissions = append(r.submissions, s)
		return
	}
	s.who, s.late, s.when = r.sender(o).Or(s.who), o.entry.Late, r.sent(o)
	i, more := r.bundles[o.entry.Bundle]
	if !more || r.submissions[i].who.Contradicts(s.who) {
		r.bundles[o.entry.Bundle] = len(r.submissions)
		r.submissions = append(r.submissions, s)
		return
	}
	first := &r.submissions[i]
	first.who, first.late, first.covers = first.who.Or(s.who), first.late || s.late, union(first.covers, s.covers)
	for part, answer := range s.answers {
		if !offer(&first.answers[part], answer, "Two files give different answers") {
			r.tell(Warning, s.place, "%s is answered differently in %s", r.Parts[part], first.place)
		}
	}
}

// offer puts an answer in its slot, and reports false if the slot had another, when both go to review.
func offer(slot *marking.Answer, answer marking.Answer, why string) bool {
	switch {
	case isBlank(*slot):
		*slot = answer
	case !isBlank(answer) && answer.Text != slot.Text:
		slot.Doubt = fmt.Sprintf("%s; the other is %s.", why, quote(answer.Text))
		return false
	}
	return true
}

func isBlank(a marking.Answer) bool { return a.Doubt == "" && (a.Text == "" || a.Text == "-") }

func union(a, b []bool) []bool {
	both := slices.Clone(a)
	for i := range both {
		both[i] = a[i] || b[i]
	}
	return both
}

func disjoint(a, b []bool) bool {
	for i := range a {
		if a[i] && b[i] {
			return false
		}
	}
	return true
}

func (s *submission) blank() bool {
	return !slices.ContainsFunc(s.answers, func(a marking.Answer) bool { return !isBlank(a) })
}

func (s *submission) attempt() marking.Attempt {
	return marking.Attempt{Answers: s.answers, Submitted: s.when.certain(), Late: s.late}
}
