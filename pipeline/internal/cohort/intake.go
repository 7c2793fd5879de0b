// Package cohort reads what a class handed in (tables, folders, ZIPs and LMS exports), works out whose
// each submission is, and prepares the files that take the marks back to an LMS.
//
// A student's ID seeds their own numbers, so it is chosen by one rule everywhere: the institution's student
// number, else the login, else the email address, else the LMS's own number, else the name. With a roster
// the rule is applied to the student's roster row, whatever the submission carries; without one, to the
// submission.
package cohort

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/stamp"
	"github.com/polemark/polemark/problems/marking"
)

// Layout is what a problem set says about reading its answers.
type Layout struct {
	Parts     []string       // the labels, such as "q2.range", in the set's order
	Columns   []Column       // the set's columns: map
	Zone      *time.Location // of times that name none; UTC if nil
	DateOrder stamp.Order
	Timed     bool // there is a due date
}

// Column says what a table's column holds.
type Column struct {
	Header string
	Target string // a part's label, or student, name, email, submitted or ignore
}

// Intake is everything that was handed in.
type Intake struct {
	Students []Student // in input order
	Notices  []Notice
	Missing  []marking.Person // on the roster, with no readable submission
	Unknown  []string         // the IDs of Students who are not on the roster

	people []identity.Person // of Students, for the LMS files
}

// Student is one person and their submissions. No two Students have the same ID.
type Student struct {
	marking.Person
	Aliases []string // their other IDs, logins and addresses; none is shared with another student
	// Attempts has at least one, oldest first. An Answer with a Doubt needs review even if its Text is empty.
	Attempts []marking.Attempt
}

// Directory finds the students whom an instructor names, those with no submission included.
type Directory struct{ exact, loose map[string]string }

// Directory indexes the class.
func (in *Intake) Directory() Directory {
	d := Directory{map[string]string{}, map[string]string{}}
	add := func(id string, aliases ...string) {
		d.exact[id] = id
		for _, alias := range append(aliases, id) {
			alias = strings.ToLower(alias)
			if other, taken := d.loose[alias]; taken && other != id {
				d.loose[alias] = "" // never a guess between two people
			} else {
				d.loose[alias] = id
			}
		}
	}
	for _, s := range in.Students {
		add(s.ID, slices.Concat(s.Aliases, []string{s.Email})...)
	}
	for _, p := range in.Missing {
		add(p.ID, p.Email)
	}
	return d
}

// Find returns the ID of the student who has this ID, or else this alias in any letter case, or "".
func (d Directory) Find(name string) string {
	return cmp.Or(d.exact[name], d.loose[strings.ToLower(name)])
}
