package header

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// Columns lists the columns with a role, the best first.
func (h *Header) Columns(role Role) []int { return h.byRole[role] }

// Column returns the best column with a role, or -1.
func (h *Header) Column(role Role) int {
	if len(h.byRole[role]) == 0 {
		return -1
	}
	return h.byRole[role][0]
}

// Has reports whether any column has a role.
func (h *Header) Has(role Role) bool { return len(h.byRole[role]) > 0 }

// Identifies reports whether any column says who a row belongs to.
func (h *Header) Identifies() bool { return slices.ContainsFunc(h.Roles, Role.Identifies) }

// Text returns a row's value for a role, from the best column that has one.
func (h *Header) Text(row table.Row, role Role) string {
	for _, column := range h.byRole[role] {
		if text := row.Cell(column); text != "" && text != "-" && (role != Email || strings.Contains(text, "@")) {
			return text
		}
	}
	return ""
}

// Submitted returns a row's time as written.
func (h *Header) Submitted(row table.Row) string {
	if h.Has(Submitted) {
		return h.Text(row, Submitted)
	}
	return strings.TrimSpace(strings.TrimSuffix(h.Text(row, Date), " 00:00:00") + " " + h.Text(row, Time))
}

// Who puts together a person from the text that stands for each role.
func Who(text func(Role) string) identity.Identity {
	who := identity.Identity{ID: asText(text(ID)), Login: text(Login)}
	who.Name = cmp.Or(text(Name), strings.TrimSpace(text(FirstName)+" "+text(LastName)))
	if email := text(Email); strings.Contains(email, "@") { // Microsoft Forms writes "anonymous"
		who.Email = email
	}
	return who
}

// Identity returns who a row belongs to.
func (h *Header) Identity(row table.Row) identity.Identity {
	who := Who(func(role Role) string { return h.Text(row, role) })
	switch h.System {
	case identity.Brightspace:
		who.ID, who.Login = strings.TrimPrefix(who.ID, "#"), strings.TrimPrefix(who.Login, "#")
	case identity.Canvas:
		if last, first, sortable := strings.Cut(who.Name, ", "); sortable && !strings.Contains(first, ",") {
			who.Name = first + " " + last
		}
		if number := h.Text(row, CanvasID); number != "" {
			who.Account = identity.Account{System: identity.Canvas, Number: number}
		}
	case identity.Moodle:
		if m := participant.FindStringSubmatch(h.Text(row, Participant)); m != nil {
			who.Account = identity.Account{System: identity.Moodle, Number: m[1]}
		}
	}
	return who
}

// asText undoes the ways in which people keep an ID's leading zeros from a spreadsheet: ="007" and '007.
func asText(id string) string {
	if inner, ok := strings.CutPrefix(id, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSuffix(inner, `"`)
	}
	if digits, ok := strings.CutPrefix(id, "'"); ok && strings.Trim(digits, "0123456789") == "" {
		return digits
	}
	return id
}

var rounded = regexp.MustCompile(`^\d[.,]\d+[Ee]\+\d\d$`)

// Mangled reports whether a spreadsheet has rounded an ID, as to 2.02612E+11, which many students would share.
func Mangled(id string) bool { return strings.Contains(id, "+") && rounded.MatchString(id) }
