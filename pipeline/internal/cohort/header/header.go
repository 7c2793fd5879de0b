// Package header works out what the columns of a table hold, and which product wrote it.
package header

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/stamp"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// Header is a table's header row, understood.
type Header struct {
	Cells  []string
	Roles  []Role          // of each cell
	System identity.System // whose export it is; 0 if that does not show
	ranks  []int
	byRole [roles][]int // columns, the best first
}

// Score counts the cells that are known headers.
func Score(cells []string) (known int) {
	for _, cell := range cells {
		if meaningOf(cell).role != Other {
			known++
		}
	}
	return known
}

// Read understands a header, with the help of the rows below it. The roles in fixed, by column, win.
func Read(cells []string, rows []table.Row, fixed map[int]Role) *Header {
	h := &Header{Cells: cells, Roles: make([]Role, len(cells)), ranks: make([]int, len(cells))}
	for i, cell := range cells {
		m := meaningOf(cell)
		h.Roles[i], h.ranks[i] = m.role, m.rank
	}
	h.recognise(rows)
	h.settleIDs(rows)
	taken := slices.Compact(slices.Sorted(maps.Values(fixed)))
	for i, role := range h.Roles {
		if chosen, ok := fixed[i]; ok {
			role, h.Roles[i] = chosen, chosen
		} else if role != Other && slices.Contains(taken, role) {
			role, h.Roles[i] = Ignored, Ignored
		}
		h.byRole[role] = append(h.byRole[role], i)
	}
	for _, columns := range h.byRole {
		slices.SortStableFunc(columns, func(a, b int) int { return h.ranks[a] - h.ranks[b] })
	}
	return h
}

var (
	// BlackboardColumn matches a grade column's header, and captures its title and maximum.
	BlackboardColumn = regexp.MustCompile(`(?s)^(.*?) *(?:\[[^\[\]]*?(?:: *(?:up to )?([\d.,]+)[^\[\]]*)?\] *)?\|\d+$`)
	// CanvasQuestion matches the start of a question's header in a student analysis.
	CanvasQuestion = regexp.MustCompile(`^\d+: `)
	companion      = regexp.MustCompile(`(?s)^(?:(?:Points|Feedback) - |(.*?)\s* \[(?:Score|Feedback)\]$)`)
)

func (h *Header) recognise(rows []table.Row) {
	keys := make([]string, len(h.Cells))
	for i, cell := range h.Cells {
		keys[i] = key(cell)
	}
	has := func(wanted ...string) bool {
		return slices.ContainsFunc(keys, func(k string) bool { return slices.Contains(wanted, k) })
	}
	switch {
	case has("endoflineindicator", "orgdefinedid"):
		h.System = identity.Brightspace
	case has("id") && (has("sisuserid", "sisloginid", "ncorrect", "sisid") ||
		has("section") && len(rows) > 0 && slices.ContainsFunc(rows[:min(len(rows), 3)], IsPointsPossible)):
		h.System = identity.Canvas
	case has("username") && slices.ContainsFunc(h.Cells, BlackboardColumn.MatchString):
		h.System = identity.Blackboard
	case has("lastdownloadedfromthiscourse", "coursetotalreal") || len(rows) > 0 && isWorksheet(keys, rows[0]):
		h.System = identity.Moodle
	case has("id") && (has("starttime") && has("completiontime") || len(keys) > 5 && startsAsMicrosoftForm(keys, rows)):
		h.readMicrosoftForm(keys)
	}
	if len(rows) > 0 && isWorksheet(keys, rows[0]) {
		h.Roles[0] = Participant
	} else {
		h.replace(Participant, ID)
	}
	h.dropCompanions()
}

// IsPointsPossible reports whether a row is the one in which Canvas gives each assignment's maximum.
func IsPointsPossible(row table.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.EqualFold(cell, "Points Possible") })
}

var participant = regexp.MustCompile(`^\pL[^\d]{5,}(\d+)$`)

// isWorksheet recognises Moodle's grading worksheet, in any language, by its first cell: "Participant 771204".
func isWorksheet(keys []string, first table.Row) bool {
	return slices.Contains([]string{"identifier", "id", "identifiant", "identificador", "identificativo"}, keys[0]) &&
		participant.MatchString(first.Cell(0)) && (len(keys) > 7 || strings.HasPrefix(first.Cell(0), "Participant"))
}

// startsAsMicrosoftForm recognises a translated export by its response number and two times.
func startsAsMicrosoftForm(keys []string, rows []table.Row) bool {
	isTime := func(column int) bool {
		_, err := stamp.Parse(rows[0].Cell(column))
		return err == nil && strings.Contains(rows[0].Cell(column), ":")
	}
	return keys[0] == "id" && len(rows) > 0 && isTime(1) && isTime(2)
}

func (h *Header) readMicrosoftForm(keys []string) {
	h.replace(bareID, Ignored) // it numbers the responses
	for i, role := range [...]Role{2: Submitted, 3: Email, 4: Name} {
		if role != Other && i < len(keys) && !slices.Contains(h.Roles, role) && !strings.Contains(h.Cells[i], ".") {
			h.Roles[i] = role
		}
	}
	for i, k := range keys {
		// A question whose title is already a header gains a digit.
		if stem := strings.TrimRight(k, "123"); stem != k && RoleOf(stem).Identifies() {
			h.Roles[i], h.ranks[i] = RoleOf(stem), 200
		}
	}
}

// dropCompanions ignores the score and feedback columns that come with each question of a quiz.
func (h *Header) dropCompanions() {
	for i, cell := range h.Cells {
		m := companion.FindStringSubmatch(cell)
		if m != nil && (m[1] == "" || slices.Contains(h.Cells[:i], m[1])) ||
			h.System == identity.Canvas && i > 0 && CanvasQuestion.MatchString(h.Cells[i-1]) && !CanvasQuestion.MatchString(cell) {
			h.Roles[i] = Ignored
		}
	}
}

func (h *Header) replace(old, with Role) {
	for i, role := range h.Roles {
		if role == old {
			h.Roles[i] = with
		}
	}
}

// settleIDs decides what "Student" and "ID" hold.
func (h *Header) settleIDs(rows []table.Row) {
	if h.System == identity.Canvas {
		h.replace(student, Name)
		h.replace(bareID, CanvasID)
		return
	}
	otherID := slices.Contains(h.Roles, ID) || slices.Contains(h.Roles, bareID)
	if i := slices.Index(h.Roles, student); i >= 0 && otherID && !slices.Contains(h.Roles, Name) && holdsNames(rows, i) {
		h.Roles[i] = Name
	} else if i >= 0 {
		h.ranks[i] = -1
	}
	h.replace(student, ID)
	if slices.Contains(h.Roles, ID) {
		h.replace(bareID, Ignored)
	}
	h.replace(bareID, ID)
	// In German and Spanish exports the plain word for a name stands for one half of it.
	if first, last := slices.Contains(h.Roles, FirstName), slices.Contains(h.Roles, LastName); first && !last {
		h.replace(Name, LastName)
	} else if last && !first {
		h.replace(Name, FirstName)
	}
}

func holdsNames(rows []table.Row, column int) bool {
	return slices.ContainsFunc(rows, func(row table.Row) bool {
		cell := row.Cell(column)
		return strings.Contains(cell, " ") || cell != strings.ToLower(cell) && !strings.ContainsAny(cell, "0123456789")
	})
}
