package identity

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Person is someone who handed in one or more submissions.
type Person struct {
	Identity             // all that is known, the roster's word first
	Unique      string   // their Key, numbered if someone else has it
	Aliases     []string // what else names them and nobody else
	Row         int      // on the roster, or -1
	Submissions []int    // ascending
	ByName      bool     // matched to the roster by name alone
}

// Doubt is something uncertain about whose a submission is.
type Doubt struct {
	Submission int
	Text       string
}

// Join groups submissions by person, in the order of each person's first. The roster may be nil.
func Join(submissions []Identity, roster *Roster) ([]Person, []Doubt) {
	j := joiner{
		people:   make([]Person, 0, len(submissions)),
		byHandle: make(map[string]int, len(submissions)), byAccount: map[Account]int{}, byRow: map[int]int{},
	}
	matches := matchAll(submissions, roster)
	order := make([]int, len(submissions))
	for i := range order {
		order[i] = i
	}
	// The best attested go first, so that the others have someone to be compared with.
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(matches[b].proofs-matches[a].proofs, min(len(submissions[b].ID), 1)-min(len(submissions[a].ID), 1))
	})
	for _, i := range order {
		j.add(i, submissions[i], matches[i])
	}
	for i := range j.people {
		slices.Sort(j.people[i].Submissions)
	}
	slices.SortFunc(j.people, func(a, b Person) int { return a.Submissions[0] - b.Submissions[0] })
	j.name(roster)
	slices.SortStableFunc(j.doubts, func(a, b Doubt) int { return a.Submission - b.Submission })
	return j.people, j.doubts
}

func matchAll(submissions []Identity, roster *Roster) []match {
	matches := make([]match, len(submissions))
	first, contested := map[int]Account{}, map[int]bool{} // by row
	for i, p := range submissions {
		if matches[i].row = nobody; roster == nil {
			continue
		}
		matches[i] = roster.match(p)
		row := matches[i].row
		if other, ok := first[row]; !ok {
			first[row] = p.Account
		} else if other.System == p.Account.System && (other != p.Account || p.Key() == p.Name) {
			contested[row] = true
		}
	}
	for i, m := range matches {
		if m.byName && contested[m.row] {
			matches[i] = match{row: nobody, doubt: fmt.Sprintf(
				"more than one person may have handed in as %s, so it is not matched to the roster", roster.People[m.row].Name)}
		}
	}
	return matches
}

type joiner struct {
	people    []Person
	doubts    []Doubt
	byHandle  map[string]int // the first person to use it
	byAccount map[Account]int
	byRow     map[int]int
	others    map[int][]int // by person: those who share something with them, but were kept apart
}

// maxOthers bounds the search among people who share an ID or an address.
const maxOthers = 8

func (j *joiner) doubt(submission int, format string, args ...any) {
	j.doubts = append(j.doubts, Doubt{submission, fmt.Sprintf(format, args...)})
}

func (j *joiner) add(i int, p Identity, m match) {
	if m.doubt != "" {
		j.doubt(i, "%s", m.doubt)
	}
	person, taken := j.byRow[m.row]
	switch {
	case taken && (!j.people[person].someoneElse(p) || j.people[person].sameStudent(p)):
	case m.row >= 0 && !taken:
		person = j.create(m.row)
		j.byRow[m.row], j.people[person].ByName = person, m.byName
	default:
		person = j.unlisted(i, p, m)
	}
	who := &j.people[person]
	if who.someoneElse(p) {
		j.doubt(i, "%s and %s have one ID, so they are taken to be one student; if they are two, correct it", describe(p), describe(who.Identity))
	}
	who.Identity, who.Submissions = who.Or(p), append(who.Submissions, i)
	for _, handle := range p.handles() {
		if _, used := j.byHandle[handle]; !used && handle != "" {
			j.byHandle[handle] = person
		}
	}
	if _, used := j.byAccount[p.Account]; !used && p.Account.System != 0 {
		j.byAccount[p.Account] = person
	}
}

func (j *joiner) create(row int) int {
	j.people = append(j.people, Person{Row: row})
	return len(j.people) - 1
}

// unlisted finds or makes the person for a submission that has no place of its own on the roster.
func (j *joiner) unlisted(i int, p Identity, m match) int {
	var sharing []int
	if person, ok := j.byAccount[p.Account]; ok {
		sharing = append(append(sharing, person), j.others[person]...)
	}
	for _, handle := range p.handles() {
		if person, ok := j.byHandle[handle]; ok {
			sharing = append(append(sharing, person), j.others[person]...)
		}
	}
	if len(sharing) == 0 {
		return j.create(nobody)
	}
	slices.Sort(sharing)
	sharing = slices.Compact(sharing)
	fitting := slices.DeleteFunc(slices.Clone(sharing), func(person int) bool {
		other := &j.people[person]
		return other.Contradicts(p) && !other.sameStudent(p) || other.Row >= 0 && (m.conflict || m.row >= 0)
	})
	if len(fitting) == 1 {
		return fitting[0]
	}
	if m.doubt == "" {
		j.doubt(i, "%s and %s share an ID or an address but may be two people, so they are marked apart", describe(p), describe(j.people[sharing[0]].Identity))
	}
	person := j.create(nobody)
	if j.others == nil {
		j.others = map[int][]int{}
	}
	if first := sharing[0]; len(j.others[first]) < maxOthers {
		j.others[first] = append(j.others[first], person)
	}
	return person
}

// describe gives everything that might tell a person from their double.
func describe(p Identity) string {
	known := slices.DeleteFunc([]string{p.Name, p.ID, p.Login, p.Email, p.Account.Number}, func(s string) bool { return s == "" })
	return "[" + strings.Join(known, ", ") + "]"
}

// name gives each person an ID of their own, and the aliases that are theirs alone.
func (j *joiner) name(roster *Roster) {
	owners := make(index, len(j.people)) // of IDs and aliases: a row, or an unlisted person numbered after the rows
	rows := 0
	if roster != nil {
		rows = len(roster.People)
		for row, p := range roster.People {
			owners.put(p.Key(), row)
		}
	}
	owner := func(i int) int {
		if row := j.people[i].Row; row >= 0 {
			return row
		}
		return rows + i
	}
	doubles := map[string]int{}
	for i := range j.people {
		p := &j.people[i]
		given := p.Identity
		if p.Unique = p.Key(); p.Row >= 0 {
			listed := roster.People[p.Row]
			listed.Email = listed.Address()
			p.Identity, p.Unique = listed.Or(given), listed.Key()
		}
		for key := p.Unique; p.Row < 0 && owners.get(p.Unique) != nobody; {
			doubles[key]++
			p.Unique = fmt.Sprintf("%s (%d)", key, doubles[key]+1)
		}
		if p.Row < 0 && p.Unique != p.Key() {
			j.doubt(p.Submissions[0], "%s is already someone's ID, so this is listed as %q", p.Key(), p.Unique)
		}
		owners.put(p.Unique, owner(i))
		for _, alias := range [...]string{p.ID, p.Login, p.Email, p.Account.Number, given.ID, given.Login, given.Email} {
			if alias != "" && alias != p.Unique && !slices.Contains(p.Aliases, alias) {
				p.Aliases = append(p.Aliases, alias)
			}
		}
	}
	for i, p := range j.people {
		for _, alias := range p.Aliases {
			owners.put(alias, owner(i))
		}
	}
	for i := range j.people {
		p := &j.people[i]
		p.Aliases = slices.DeleteFunc(p.Aliases, func(alias string) bool { return owners.get(alias) == shared })
	}
}
