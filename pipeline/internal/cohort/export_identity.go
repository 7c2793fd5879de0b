package cohort

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/report/lms"
)

// field is an identity column that can be filled from what is known of a student.
type field struct {
	header string
	value  func(identity.Identity) string
	key    bool // the LMS can find a student by it
	always bool // the LMS wants the column even if it is empty
}

func nameOf(p identity.Identity) string  { return p.Name }
func loginOf(p identity.Identity) string { return p.Login }

// numberOf is a student's ID, unless that is an address.
func numberOf(p identity.Identity) string {
	if p.ID == p.Address() {
		return ""
	}
	return p.ID
}

func accountIn(system identity.System, prefix string) func(identity.Identity) string {
	return func(p identity.Identity) string {
		if p.Account.System != system || strings.Trim(p.Account.Number, "0123456789") != "" {
			return ""
		}
		return prefix + p.Account.Number
	}
}

func constant(text string) func(identity.Identity) string {
	return func(identity.Identity) string { return text }
}

var (
	identityFields = map[lms.System][]field{
		lms.Canvas: {
			{"Student", nameOf, false, true}, {"ID", accountIn(identity.Canvas, ""), true, true}, {"SIS User ID", numberOf, true, true},
			{"SIS Login ID", func(p identity.Identity) string { return cmp.Or(p.Login, p.Address()) }, true, true},
			{"Section", constant(""), false, true},
		},
		lms.Moodle: {
			{"ID number", numberOf, true, false}, {"Username", loginOf, true, false}, {"Email address", identity.Identity.Address, true, false},
		},
		lms.Blackboard:  {{"Username", func(p identity.Identity) string { return cmp.Or(p.Login, p.ID) }, true, true}},
		lms.Brightspace: {{"OrgDefinedId", numberOf, true, false}, {"Username", loginOf, true, false}},
	}
	// worksheetFields make Moodle's grading worksheet, for students who are known only from an assignment's ZIP.
	worksheetFields = []field{
		{"Identifier", accountIn(identity.Moodle, "Participant "), true, true}, {"Full name", nameOf, false, true},
		{moodleGraded, constant("-"), false, true},
	}
)

// fromIdentities fills the identity columns from the submissions, and from a plain roster if there is one.
func (e *Export) fromIdentities(column string, rostered bool) error {
	fields := identityFields[e.system]
	if e.system == lms.Moodle && !rostered && !slices.ContainsFunc(e.people, func(p identity.Person) bool { return p.Account.System != identity.Moodle }) {
		fields, column = worksheetFields, "Grade"
	}
	fields = slices.DeleteFunc(slices.Clone(fields), func(f field) bool {
		return !f.always && !slices.ContainsFunc(e.people, func(p identity.Person) bool { return f.value(p.Identity) != "" })
	})
	for _, f := range fields {
		e.identity = append(e.identity, f.header)
	}
	// Two people who were marked apart must not be given to the LMS as one.
	uses := map[string]int{}
	for _, p := range e.people {
		uses[p.Key()]++
	}
	for _, p := range e.people {
		if rostered && p.Row < 0 || !rostered && uses[p.Key()] > 1 || !slices.ContainsFunc(fields, func(f field) bool { return f.key && f.value(p.Identity) != "" }) {
			continue
		}
		for _, f := range fields {
			e.cells[p.Unique] = append(e.cells[p.Unique], f.value(p.Identity))
		}
	}
	if len(e.cells) == 0 {
		return fmt.Errorf("no student has an ID that %s would know; give its gradebook export as --roster", e.system)
	}
	return e.nameColumn(column)
}
