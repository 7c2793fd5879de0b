package cohort

import (
	"cmp"
	"slices"

	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/problems/marking"
)

// intake gives each submission to its student.
func (r *reader) intake(roster *Roster) *Intake {
	owners := make([]identity.Identity, len(r.submissions))
	for i, s := range r.submissions {
		owners[i] = s.who
	}
	var class *identity.Roster
	if roster != nil {
		class = roster.class
	}
	people, doubts := identity.Join(owners, class)
	for _, doubt := range doubts {
		r.tell(Warning, r.submissions[doubt.Submission].place, "%s", doubt.Text)
	}
	in := &Intake{Students: make([]Student, len(people)), people: people}
	var byName []string
	for i, p := range people {
		in.Students[i] = Student{marking.Person{ID: p.Unique, Name: p.Name, Email: p.Address()}, p.Aliases, r.attempts(p)}
		if roster != nil && p.Row < 0 {
			in.Unknown = append(in.Unknown, p.Unique)
		}
		if p.ByName {
			byName = append(byName, p.String())
		}
	}
	if roster != nil {
		in.Missing = roster.without(people)
		if len(byName) > 0 {
			r.tell(Note, place{file: roster.Path}, "matched by name alone: %s", Listed(byName))
		}
	}
	r.reportTimes()
	in.Notices = r.all()
	return in
}

// reportTimes tells of what keeps a due date from being applied as the instructor would expect.
func (r *reader) reportTimes() {
	if !r.Timed || len(r.submissions) == 0 {
		return
	}
	if !slices.ContainsFunc(r.submissions, func(s submission) bool { return s.when.known() || s.late }) {
		r.tell(Note, place{file: r.submissions[0].place.file}, "no submission has a time, so none counts as late")
	}
	if r.Zone == nil && r.zoneless != (place{}) {
		r.tell(Note, r.zoneless, "times with no zone are read as UTC, since the set gives no timezone")
	}
}

// attempts puts a person's submissions in order, oldest first.
func (r *reader) attempts(p identity.Person) []marking.Attempt {
	if len(p.Submissions) == 1 {
		return []marking.Attempt{r.submissions[p.Submissions[0]].attempt()}
	}
	own := make([]*submission, len(p.Submissions))
	for i, index := range p.Submissions {
		own[i] = &r.submissions[index]
	}
	sure := sortByAge(own)
	if answered := func(s *submission) bool { return !s.blank() }; !sure && slices.ContainsFunc(own, answered) {
		own = slices.DeleteFunc(own, (*submission).blank) // such as their empty row in a classmate's copy of the form
	}
	own = combine(own)
	differs := func(s *submission) bool { return !slices.Equal(s.answers, own[0].answers) }
	if last := own[len(own)-1]; !sure && slices.ContainsFunc(own, differs) {
		why := "the times do not say which is the latest"
		if last.when.known() && last.when.certain().IsZero() {
			why += " until the set gives date_order"
		}
		r.tell(Warning, last.place, "%s has %d attempts, and %s; this one is taken to be", p, len(own), why)
	}
	attempts := make([]marking.Attempt, len(own))
	for i, s := range own {
		attempts[i] = s.attempt()
	}
	return attempts
}

// sortByAge orders submissions by time, or else by the LMS's count, and reports whether it could.
// If not, they stay in input order, with any that the LMS calls late at the end.
func sortByAge(own []*submission) bool {
	byTime := func(reading int) func(a, b *submission) int {
		return func(a, b *submission) int { return cmp.Or(a.when[reading].Compare(b.when[reading]), a.number-b.number) }
	}
	if !slices.ContainsFunc(own, func(s *submission) bool { return !s.when.known() }) {
		if sorted := slices.SortedStableFunc(slices.Values(own), byTime(0)); slices.IsSortedFunc(sorted, byTime(1)) {
			copy(own, sorted)
			return true
		}
	}
	if !slices.ContainsFunc(own, func(s *submission) bool { return s.number == 0 }) {
		slices.SortStableFunc(own, func(a, b *submission) int { return a.number - b.number })
		return true
	}
	onTime := slices.DeleteFunc(slices.Clone(own), func(s *submission) bool { return s.late })
	late := slices.DeleteFunc(slices.Clone(own), func(s *submission) bool { return !s.late })
	copy(own, slices.Concat(onTime, late))
	return len(onTime) == 1 && len(late) == 1
}

// combine drops a submission that was read twice. Where submissions answer different parts, as when each
// question has a form of its own, each attempt also holds the latest answers from the other forms.
func combine(own []*submission) []*submission {
	own = slices.CompactFunc(own, func(a, b *submission) bool {
		return a.when == b.when && a.late == b.late && slices.Equal(a.answers, b.answers) && slices.Equal(a.covers, b.covers)
	})
	var kept, latest []*submission // latest has one for each form
	for _, s := range own {
		forms := len(latest)
		latest = slices.DeleteFunc(latest, func(other *submission) bool { return !disjoint(s.covers, other.covers) })
		if len(latest) == forms && len(kept) > 0 {
			kept = kept[:len(kept)-1] // this one only adds to it
		}
		for _, other := range latest {
			for part, covered := range other.covers {
				if covered {
					s.answers[part], s.late = other.answers[part], s.late || other.late
				}
			}
		}
		if kept = append(kept, s); slices.Contains(s.covers, true) {
			latest = append(latest, s)
		}
	}
	return kept
}
