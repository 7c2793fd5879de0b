// Package bulk reads who handed in a file, and when, from the name that an LMS gives it in a bulk download.
package bulk

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
)

// Entry is what a file's name says.
type Entry struct {
	Who     identity.Identity
	Time    string // as the stamp package reads it; empty if the name has none
	Late    bool
	Receipt bool   // it is Blackboard's record of an attempt
	Bundle  string // the same for all the files of one attempt
}

var (
	moodle      = regexp.MustCompile(`^(.*?)_(\d+)_assignsubmission_`)
	blackboard  = regexp.MustCompile(`^(.*_([^_]+))_attempt_(\d{4}-\d\d-\d\d)-(\d\d)-(\d\d)-(\d\d)(\.txt$|_)`)
	brightspace = regexp.MustCompile(`^(\d+)-\d+ - (.+?) ?- ([^-]*?\d{4},?) (\d{1,2})(\d\d)((?:[ \x{202f}][AaPp][Mm])?)(?:$| ?- )`)
	canvasAnon  = regexp.MustCompile(`^(?i:(late_)?)anon_([A-Za-z\d]+)_(?:\d+_.|text\.html$|link\.html$)`)
	canvas      = regexp.MustCompile(`^([\p{Ll}\p{Lo}\pM][\p{Ll}\p{Lo}\pM\d_-]*?)(_LATE|_late)?_([1-9]\d*)_(?:[1-9]\d*_.|text\.html$|link\.html$)`)
)

// Parse reads a path with slashes. The outermost folder or file that has an LMS's form of name decides,
// since a student chooses whatever lies below it. If none has, the Entry is zero.
func Parse(path string) Entry {
	folder := ""
	for name := range strings.SplitSeq(path, "/") {
		// Canvas makes no folders, and its form of name is too loose to look for in them.
		isFile := len(folder)+len(name) == len(path) || strings.HasSuffix(strings.ToLower(name), ".zip")
		if e, ok := parseName(name); ok && (isFile || e.Who.Account.System != identity.Canvas) {
			e.Bundle = folder + e.Who.Account.Number + " " + e.Time
			return e
		}
		folder += name + "/"
	}
	return Entry{}
}

func parseName(name string) (Entry, bool) {
	if !strings.ContainsAny(name, "_-") {
		return Entry{}, false
	}
	if m := moodle.FindStringSubmatch(name); m != nil {
		who := identity.Identity{Account: identity.Account{System: identity.Moodle, Number: m[2]}}
		if m[1] != "Participant" { // anonymous marking
			who.Name, who.Listed = m[1], m[1]
		}
		return Entry{Who: who}, true
	}
	if m := blackboard.FindStringSubmatch(name); m != nil {
		// Both the title and the username may hold "_", so only the two together are sure to be distinct.
		who := identity.Identity{Login: m[2], Account: identity.Account{System: identity.Blackboard, Number: m[1]}}
		return Entry{Who: who, Time: fmt.Sprintf("%s %s:%s:%s", m[3], m[4], m[5], m[6]), Receipt: m[7] == ".txt"}, true
	}
	if m := brightspace.FindStringSubmatch(name); m != nil {
		who := brightspaceUser(m[2])
		who.Account = identity.Account{System: identity.Brightspace, Number: m[1]}
		return Entry{Who: who, Time: fmt.Sprintf("%s %s:%s%s", m[3], m[4], m[5], m[6])}, true
	}
	if m := canvasAnon.FindStringSubmatch(name); m != nil {
		who := identity.Identity{Account: identity.Account{System: identity.Canvas, Number: "anon_" + m[2]}}
		return Entry{Who: who, Late: m[1] != ""}, true
	}
	if m := canvas.FindStringSubmatch(name); m != nil {
		who := identity.Identity{Listed: m[1], Account: identity.Account{System: identity.Canvas, Number: m[3]}}
		return Entry{Who: who, Late: m[2] != ""}, true
	}
	return Entry{}, false
}

// brightspaceUser reads the name, beside which some institutions put a student number or a username.
func brightspaceUser(middle string) (who identity.Identity) {
	fields := strings.Split(middle, " - ")
	for _, field := range fields {
		if len(fields) > 1 && !strings.Contains(field, " ") && who.Login == "" {
			who.Login = field
		} else if who.Name == "" {
			who.Name, who.Listed = field, field
		}
	}
	return who
}

// Receipt is what Blackboard's record of an attempt says.
type Receipt struct {
	Name, Login, Time string
	Text              string // typed into the LMS; empty if nothing was
}

var (
	receiptName = regexp.MustCompile(`^[^:\n]*: *(.*?) *\(([^()\n]+)\) *\n`)
	receiptTime = regexp.MustCompile(`(?m)^Date Submitted: *(.+)$`)
	receiptText = regexp.MustCompile(`(?s)\nSubmission Field:[ \n]*(.*?)\s*(?:\nComments:|\nFiles:|$)`)
)

// ReadReceipt reads what it can of a receipt.
func ReadReceipt(text string) (r Receipt) {
	if m := receiptName.FindStringSubmatch(text); m != nil {
		r.Name, r.Login = m[1], m[2]
	}
	if m := receiptTime.FindStringSubmatch(text); m != nil {
		r.Time = m[1]
	}
	if m := receiptText.FindStringSubmatch(text); m != nil && !strings.HasPrefix(m[1], "There is no student submission") {
		r.Text = m[1]
	}
	return r
}
