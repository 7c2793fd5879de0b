package problems

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/kinds"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// Mark marks one attempt. It takes an answer for each of the set's Labels, and returns a mark for each.
func (s *Sheet) Mark(answers []marking.Answer) []marking.Mark {
	marks := make([]marking.Mark, len(answers))
	done := 0
	for _, v := range s.variants {
		end := done + len(v.problem.asks)
		v.mark(answers[done:end], marks[done:end])
		done = end
	}
	return marks
}

// finding is all that is known of one answer. Students who typed the same share it.
type finding struct {
	answer.Judgement
	diagnosis working.Prose
	mistake   string
	followed  bool
	accepted  bool
	invented  bool // wrong in a way that makes later parts easier
	fault     string
}

// missed reports whether the answer was read and differs from the key.
func (f *finding) missed() bool {
	return f.Value != nil && (f.followed || f.accepted || f.Verdict != marking.Correct)
}

func (v *variant) mark(answers []marking.Answer, marks []marking.Mark) {
	findings := make([]*finding, len(answers))
	for _, m := range v.markers() {
		f := m.find(answers, findings)
		findings[m.place] = f
		marks[m.place] = marking.Mark{
			Problem: v.problem.id, Part: m.part.Name, Variant: v.numbers, Answer: answers[m.place].Text,
			Verdict: f.Verdict, Score: marking.Round(f.Credit * m.points), Max: m.points,
			Read: f.Read, Why: f.Why, Diagnosis: f.diagnosis, Mistake: f.mistake,
			FollowThrough: f.followed, Fault: f.fault, Detail: f.Detail,
		}
	}
}

// partMarker marks one asked part of one variant.
type partMarker struct {
	*ask
	part     kinds.Part
	place    int // among the problem's asked parts
	others   []alternative
	routes   []route
	slips    func() []kinds.Slip
	findings memo[*finding]
	followed memo[*finding]
}

// route is a way of following through whose earlier parts are all asked.
type route struct {
	kinds.Follow
	places []int
}

func newPartMarker(part kinds.Part, a *ask, place int, asked kinds.Asked, others []alternative) *partMarker {
	m := &partMarker{ask: a, part: part, place: place, others: others}
	if part.Slips != nil {
		m.slips = sync.OnceValue(part.Slips)
	}
	for _, follow := range part.Follows {
		r := route{Follow: follow}
		for _, name := range follow.From {
			r.places = append(r.places, slices.Index(asked, name))
		}
		if !slices.Contains(r.places, -1) {
			m.routes = append(m.routes, r)
		}
	}
	return m
}

var blank = &finding{Judgement: answer.Judgement{Verdict: marking.Blank}}

func review(why working.Prose) *finding {
	return &finding{Judgement: answer.Judgement{Verdict: marking.Review, Why: why}}
}

// find tries the true key first, and then the student's own earlier answers.
func (m *partMarker) find(answers []marking.Answer, earlier []*finding) (f *finding) {
	defer func() {
		if cause := recover(); cause != nil {
			f = review("The grader failed on this answer, so it is left for the instructor.")
			f.fault = fmt.Sprint(cause)
		}
	}()
	typed := answers[m.place]
	if typed.Doubt != "" {
		return review(working.Literal(typed.Doubt))
	}
	if answer.IsBlank(typed.Text) {
		return blank
	}
	f = m.findings.get(typed.Text, func() *finding { return m.judge(typed.Text) })
	if !f.missed() {
		return f
	}
	for i, r := range m.routes {
		var key strings.Builder
		fmt.Fprintf(&key, "%d %q", i, typed.Text)
		var values []answer.Value
		missed, invented := false, false
		for _, place := range r.places {
			if e := earlier[place]; e != nil && e.Value != nil {
				values, missed, invented = append(values, e.Value), missed || e.missed(), invented || e.invented
				fmt.Fprintf(&key, "%q%t", answers[place].Text, e.followed)
			}
		}
		if invented {
			// What was built on an invented answer is no base for later parts either.
			tainted := *f
			tainted.invented = true
			f = &tainted
		}
		if invented || !missed || len(values) < len(r.places) || m.followThrough <= f.Credit {
			continue
		}
		if followed := m.followed.get(key.String(), func() *finding { return m.follow(typed.Text, r, values) }); followed != nil {
			return followed
		}
	}
	return f
}

// judge sets an answer against the key, the accepted answers and the usual slips, in that order.
func (m *partMarker) judge(typed string) *finding {
	f := &finding{Judgement: m.part.Key.Mark(typed, m.tolerance)}
	if f.Verdict == marking.Correct {
		return f
	}
	if slices.ContainsFunc(m.others, func(o alternative) bool { return o.matches(typed, m.tolerance) }) {
		f.Verdict, f.Credit, f.Why, f.accepted = marking.Correct, 1, "The instructor accepts this answer.", true
		return f
	}
	if f.Value == nil {
		return f
	}
	f.invented = m.part.Plausible != nil && !m.part.Plausible(f.Value)
	if m.slips != nil {
		for _, slip := range m.slips() {
			if slip.Reproduces(typed, f.Value, m.tolerance) {
				f.mistake, f.diagnosis = slip.Name, slip.Why
				return f
			}
		}
	}
	if m.part.Evidence != nil {
		f.diagnosis = m.part.Evidence(f.Value)
	}
	return f
}

// follow returns the finding for an answer that is right for the earlier ones, or nil.
func (m *partMarker) follow(typed string, r route, earlier []answer.Value) *finding {
	key := r.Key(earlier)
	if key == nil {
		return nil
	}
	f := &finding{Judgement: key.Mark(typed, m.tolerance), followed: true}
	if f.Verdict != marking.Correct {
		return nil
	}
	names := make([]working.Prose, len(r.From))
	for i, name := range r.From {
		names[i] = working.Literal("“" + name + "”")
	}
	f.Credit = m.followThrough
	f.Why = tex.P("Follow-through: this is right for your own answer to %s, ", tex.And(names))
	if f.Credit < 1 {
		f.Verdict = marking.Partial
		f.Why += tex.P("which earns %s%% of the points.", tex.Float(100*f.Credit))
	} else {
		f.Why += "so the earlier slip is not counted twice."
	}
	return f
}
