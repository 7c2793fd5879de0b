package identity

import (
	"cmp"
	"fmt"
	"path"
	"strings"
	"sync"
)

// Roster finds people in a class list. Rows count from 0, and -1 is nobody.
type Roster struct {
	People        []Identity
	exact, folded index
	accounts      map[Account]int
	// These are needed only for submissions that no ID places.
	names, near func() index
}

// index maps a text to the one row that has it, or to shared.
type index map[string]int

const (
	nobody = -1
	shared = -2
)

func (x index) put(text string, row int) {
	if other, taken := x[text]; taken && other != row {
		row = shared
	}
	if text != "" {
		x[text] = row
	}
}

func (x index) get(text string) int {
	if row, ok := x[text]; ok {
		return row
	}
	return nobody
}

// NewRoster indexes a class list, in which no two people have the same Key.
func NewRoster(people []Identity) *Roster {
	r := &Roster{People: people, exact: index{}, folded: index{}, accounts: map[Account]int{}}
	for row, p := range people {
		r.exact.put(cmp.Or(p.ID, p.Login), row)
		for _, handle := range p.handles() {
			r.folded.put(strings.ToLower(handle), row)
		}
		if p.Account.System != 0 {
			r.accounts[p.Account] = row
		}
	}
	r.names = r.lazyIndex(func(p Identity) []string { return spellings(p.Name) })
	r.near = r.lazyIndex(Identity.stems)
	return r
}

func (r *Roster) lazyIndex(texts func(Identity) []string) func() index {
	return sync.OnceValue(func() index {
		x := index{}
		for row, p := range r.People {
			for _, text := range texts(p) {
				x.put(text, row)
			}
		}
		return x
	})
}

// stems are what is left of a person's IDs without leading zeros or a mail domain. Two that agree suggest
// one person, but do not prove it.
func (p Identity) stems() []string {
	stems := []string{p.Account.Number}
	for _, handle := range p.handles() {
		local, _, _ := strings.Cut(strings.ToLower(handle), "@")
		stems = append(stems, strings.TrimLeft(local, "0"))
	}
	return stems
}

func (r *Roster) find(handle string) int {
	if row := r.exact.get(handle); row >= 0 {
		return row
	}
	return max(r.folded.get(strings.ToLower(handle)), nobody)
}

// match is where a submission belongs on the roster.
type match struct {
	row      int
	proofs   int    // how many things point to the row
	byName   bool   // nothing but the name does
	doubt    string // for the instructor
	conflict bool   // it points to two people
}

func (r *Roster) match(p Identity) match {
	id, login, email := r.find(p.ID), r.find(p.Login), r.find(p.Email)
	if row, ok := r.accounts[Account{Canvas, p.ID}]; ok && id == nobody {
		id = row
	}
	if row := r.vouched(p, login, id); row >= 0 {
		m := match{row: row, proofs: 4}
		if id >= 0 && id != row {
			m.doubt = fmt.Sprintf("it gives the ID of %s, but the LMS has it from %s, whose work it is taken to be", r.People[id], r.People[row])
		}
		return m
	}
	m := match{row: nobody}
	for _, row := range [...]int{id, login, email} {
		if row >= 0 && m.row >= 0 && row != m.row {
			return r.conflict(m.row, row)
		} else if row >= 0 {
			m.row = row
			m.proofs++
		}
	}
	if m.row == nobody {
		return r.infer(p)
	}
	listed := r.People[m.row]
	switch {
	case p.Name == "" || listed.Name == "":
	case namesAgree(p.Name, listed.Name):
		m.proofs++
	case login >= 0 || email >= 0: // an address outweighs a nickname
	case r.names().get(squash(p.Name)) >= 0:
		return r.conflict(m.row, r.names().get(squash(p.Name)))
	default:
		m.doubt = fmt.Sprintf("it gives the name %q, but the roster has %s; it is taken to be theirs", p.Name, listed)
	}
	return m
}

func (r *Roster) conflict(a, b int) match {
	return match{row: nobody, conflict: true,
		doubt: fmt.Sprintf("it points both to %s and to %s on the roster, so it is marked apart from both", r.People[a], r.People[b])}
}

// vouched returns the row of the person from whom the LMS says that it had a submission.
func (r *Roster) vouched(p Identity, login, claimed int) int {
	if row, ok := r.accounts[p.Account]; ok {
		return row
	}
	switch {
	case p.Account.System == Blackboard:
		return login
	case p.Listed != "" && claimed >= 0 && !namesAgree(r.People[claimed].Name, p.Listed):
		return r.names().get(squash(p.Listed))
	}
	return nobody
}

// infer places a submission none of whose IDs is on the roster, where its file name or its name leaves no doubt.
func (r *Roster) infer(p Identity) match {
	if row := r.inPath(p.Path); row >= 0 {
		return match{row: row}
	}
	name := cmp.Or(p.Listed, p.Name)
	likely := nobody
	for _, stem := range p.stems() {
		row := r.near().get(stem)
		if row < 0 || r.otherAccount(p, row) {
			continue
		}
		// A plain roster may list Canvas's own numbers.
		numbered := p.Account == Account{Canvas, r.People[row].ID} && r.People[row].Name == ""
		if numbered || sameName(r.People[row].Name, name) {
			return match{row: row}
		}
		likely = row
	}
	named := r.names().get(squash(cmp.Or(name, p.ID)))
	// An ID or an address that the roster lacks is evidence against the name.
	nameOnly := p.Listed != "" || p.Login == "" && p.Email == "" && (p.ID == "" || name == "")
	switch {
	case named >= 0 && nameOnly && !r.otherAccount(p, named):
		return match{row: named, byName: true}
	case named == shared && nameOnly:
		return match{row: nobody, doubt: fmt.Sprintf("the roster has several people called %s, so it is matched to none", cmp.Or(name, p.ID))}
	case named >= 0:
		likely = named
	}
	if likely >= 0 {
		return match{row: nobody, doubt: fmt.Sprintf("%s is not on the roster; if this is %s, correct the ID", p, r.People[likely])}
	}
	return match{row: nobody}
}

func (r *Roster) otherAccount(p Identity, row int) bool {
	listed := r.People[row].Account
	return listed.System != 0 && listed.System == p.Account.System && listed != p.Account
}

// inPath returns the one person whose ID or login is a folder of a path or a word of its file name.
func (r *Roster) inPath(name string) int {
	const shortest = 3 // "sheet_7" does not name student 7
	folders, file := path.Split(strings.TrimSuffix(name, path.Ext(name)))
	words := strings.FieldsFunc(file, func(c rune) bool { return strings.ContainsRune(" _-()", c) })
	found := nobody
	for _, word := range append(words, strings.Split(folders, "/")...) {
		if row := r.find(word); len(word) >= shortest && row >= 0 {
			if found >= 0 && found != row {
				return nobody
			}
			found = row
		}
	}
	return found
}
