// Package identity decides which submissions are one person's, and who that is on the roster.
// It never merges two people on a guess: what is in doubt stays apart, and is reported.
package identity

import (
	"cmp"
	"strings"
)

// System is an LMS that numbers its users.
type System uint8

// The systems.
const (
	Canvas System = iota + 1
	Moodle        // its participant numbers belong to one assignment
	Blackboard
	Brightspace
)

// Account is a user as an LMS numbers them. The LMS wrote it, so it outranks anything that a student typed.
type Account struct {
	System System
	Number string
}

// Identity is what a submission or a roster's row says of a person. Any field may be empty.
type Identity struct {
	ID      string // the student number, or whatever stands under "student"
	Login   string
	Email   string
	Name    string
	Account Account
	Listed  string // the name in an LMS's file name, perhaps run together: quillmara
	Path    string // of the file that gave ID its name; a roster may know some other word in it
}

// Key is the ID by which the person is known: the first that they have of student number, login, email
// address, LMS number and name.
func (p Identity) Key() string {
	key := cmp.Or(p.ID, p.Login, p.Email, p.Account.Number, p.Name)
	if isAddress(key) {
		return strings.ToLower(key)
	}
	return key
}

// String names the person in a message.
func (p Identity) String() string {
	if name := cmp.Or(p.Name, p.Listed); name != "" && name != p.Key() {
		return name + " (" + p.Key() + ")"
	}
	return p.Key()
}

// Or fills the empty fields of p from q.
func (p Identity) Or(q Identity) Identity {
	return Identity{
		cmp.Or(p.ID, q.ID), cmp.Or(p.Login, q.Login), cmp.Or(p.Email, q.Email), cmp.Or(p.Name, q.Name),
		cmp.Or(p.Account, q.Account), cmp.Or(p.Listed, q.Listed), cmp.Or(p.Path, q.Path),
	}
}

// Address is the person's email address, which may be their login or ID.
func (p Identity) Address() string {
	for _, text := range [...]string{p.Email, p.Login, p.ID} {
		if isAddress(text) {
			return text
		}
	}
	return ""
}

func isAddress(text string) bool { return strings.IndexByte(text, '@') > 0 }

// handles are the person's ID, login and address as they are compared. Only an ID keeps its case.
func (p Identity) handles() [3]string {
	id := p.ID
	if isAddress(id) {
		id = strings.ToLower(id)
	}
	return [3]string{id, strings.ToLower(p.Login), strings.ToLower(p.Email)}
}

func differ(a, b string) bool { return a != "" && b != "" && a != b }

// Contradicts reports whether two identities that share something may still be two people.
func (p Identity) Contradicts(q Identity) bool {
	mine, theirs := p.handles(), q.handles()
	return differ(mine[0], theirs[0]) && !isAddress(p.ID) && !isAddress(q.ID) || p.someoneElse(q)
}

// someoneElse reports whether anything but their IDs tells two identities apart.
func (p Identity) someoneElse(q Identity) bool {
	if p.Account.System != 0 && p.Account.System == q.Account.System {
		// A name such as ada_2026_1_hw.txt only looks like Canvas's, and a whole class may share its number.
		return p.Account != q.Account || p.Account.System == Canvas && differ(p.Listed, q.Listed)
	}
	mine, theirs := strings.ToLower(cmp.Or(p.Address(), p.Login)), strings.ToLower(cmp.Or(q.Address(), q.Login))
	switch {
	case mine != "" && mine == theirs:
		return false
	case p.Name != "" && q.Name != "":
		return !namesAgree(p.Name, q.Name)
	}
	return differ(mine, theirs) && isAddress(mine) == isAddress(theirs)
}

// sameStudent reports whether two identities give one ID, and differ in no more than a nickname or a second
// address would explain.
func (p Identity) sameStudent(q Identity) bool {
	if p.ID == "" || p.ID != q.ID || p.Account.System != 0 && p.Account.System == q.Account.System {
		return false
	}
	if p.Name == "" || q.Name == "" {
		return true
	}
	return namesOverlap(p.Name, q.Name) && !differ(strings.ToLower(p.Address()), strings.ToLower(q.Address()))
}
