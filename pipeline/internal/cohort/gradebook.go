package cohort

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
)

// gradeColumn is a column of a gradebook that takes points.
type gradeColumn struct {
	header, title string
	max           float64 // 0 if the export does not say
}

var (
	canvasColumn      = regexp.MustCompile(`(?s)^(.*) \(\d+\)$`)
	brightspaceColumn = regexp.MustCompile(`(?s)^(.*) Points Grade(?: <Numeric MaxPoints:([\d.,]+).*>)?$`)
	moodleColumn      = regexp.MustCompile(`(?s)^(?:(?:Assignment|Quiz|Aufgabe|Test|Devoir|Tarea) ?: )?(.*?)(?: \((?:Real|Punkte|Brut)\))?$`)
	// notGrade matches a gradebook's totals, and the other columns that look like grades and are not.
	notGrade = regexp.MustCompile(`(?i)total \(\w+\)$|^(course|category) total$|\((percentage|letter|feedback)\)$|^(weighted )?total \[|` +
		`^(institution|department|groups?|suspended|last downloaded from this course|)$`)
)

// gradeColumns lists the columns of an LMS's export that can take this set's marks.
func (r *Roster) gradeColumns() (columns []gradeColumn) {
	if r.header.Has(header.Participant) { // Moodle's worksheet is for one assignment
		if i := r.column("Grade"); i >= 0 {
			return []gradeColumn{{r.header.Cells[i], r.header.Cells[i], parseMax(r.rows[0].Cell(r.column("Maximum grade")))}}
		}
		return nil
	}
	pattern := map[identity.System]*regexp.Regexp{
		identity.Canvas: canvasColumn, identity.Moodle: moodleColumn,
		identity.Blackboard: header.BlackboardColumn, identity.Brightspace: brightspaceColumn,
	}[r.header.System]
	for i, cell := range r.header.Cells {
		m := pattern.FindStringSubmatch(cell)
		if m == nil || r.header.Roles[i].Identifies() || strings.Contains(r.maxima.Cell(i), "read only") ||
			r.header.System != identity.Canvas && notGrade.MatchString(cell) {
			continue
		}
		most := r.maxima.Cell(i)
		if len(m) > 2 {
			most = m[2]
		}
		columns = append(columns, gradeColumn{cell, m[1], parseMax(most)})
	}
	return columns
}

func (r *Roster) column(name string) int {
	return slices.IndexFunc(r.header.Cells, func(cell string) bool { return header.Same(cell, name) })
}

var grouped = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)

// parseMax reads 10, 10.00, 10,00, 1,000.00 and 1.000,00. Anything else is 0.
func parseMax(text string) float64 {
	if grouped.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	} else if strings.Contains(text, ",") {
		text = strings.Replace(strings.ReplaceAll(text, ".", ""), ",", ".", 1)
	}
	most, _ := parsePoints(text)
	return most
}

// canvasIdentity is the order in which Canvas wants whichever of these columns there are.
var canvasIdentity = []string{"Student", "LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Integration ID", "Root Account", "Section"}

// identityColumns lists the columns of an LMS's export that its import needs.
func (r *Roster) identityColumns() (columns []int, err error) {
	h := r.header
	keep := header.Role.Identifies
	switch {
	case h.System == identity.Canvas:
		for _, name := range canvasIdentity {
			if i := r.column(name); i >= 0 {
				columns = append(columns, i)
			}
		}
		if r.column("Section") < 0 || r.column("Student") < 0 && r.column("LastName") < 0 {
			return nil, fmt.Errorf("%s lacks the columns Student and Section, which Canvas's import needs; export the gradebook in English", r.Path)
		}
		return columns, nil
	case h.System == identity.Brightspace: // it takes no names
		keep = func(role header.Role) bool { return role == header.ID || role == header.Login }
	}
	for i, role := range h.Roles {
		if keep(role) {
			columns = append(columns, i)
		}
	}
	if h.Has(header.Participant) {
		if r.column(moodleGraded) < 0 || r.column("Grade") < 0 {
			return nil, fmt.Errorf("%s lacks the columns Grade and %s; download the worksheet in English, or use the gradebook export", r.Path, moodleGraded)
		}
		columns = append(columns, r.column(moodleGraded))
	}
	if len(columns) == 0 {
		return nil, fmt.Errorf("%s has neither OrgDefinedId nor Username; export it again with one of them", r.Path)
	}
	return columns, nil
}

// moodleGraded is the column by which Moodle sees whether a grade has changed since a worksheet was downloaded.
const moodleGraded = "Last modified (grade)"

// chooseColumn finds the one column that a name stands for: by its whole header, else by its title, else by a
// title that is a clause of the name or has the name as one, as "Sheet 7" is of "Stability, sheet 7".
func chooseColumn(columns []gradeColumn, name string) (gradeColumn, bool) {
	for _, fits := range []func(gradeColumn) bool{
		func(c gradeColumn) bool { return header.Same(c.header, name) },
		func(c gradeColumn) bool { return header.Same(c.title, name) },
		func(c gradeColumn) bool { return hasClause(name, c.title) || hasClause(c.title, name) },
	} {
		if found := slices.DeleteFunc(slices.Clone(columns), func(c gradeColumn) bool { return !fits(c) }); len(found) == 1 {
			return found[0], true
		}
	}
	return gradeColumn{}, false
}

var clauseBreak = regexp.MustCompile(`[,:;()–—]| - `)

func hasClause(title, clause string) bool {
	return slices.ContainsFunc(clauseBreak.Split(title, -1), func(c string) bool { return c != "" && header.Same(c, clause) })
}

func listColumns(columns []gradeColumn) string {
	headers := make([]string, len(columns))
	for i, c := range columns {
		headers[i] = strconv.Quote(c.header)
	}
	return Listed(headers)
}
