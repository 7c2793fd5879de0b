package cohort

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

var (
	// firstBlank matches "part 1:" in any language.
	firstBlank = regexp.MustCompile(`^(\pL{3,10} )1([ \x{a0}]?:)`)
	stackInput = regexp.MustCompile(`; ans\w*: (.*?) \[(?:score|valid|invalid)\]`)
)

// splitBlanks cuts Moodle's "part 1: x; part 2: y", and STACK's "Seed: 7; ans1: x [score]". Nothing in them is
// escaped, so it looks for each label in turn, never for a bare ";".
func splitBlanks(cell string) (blanks []string) {
	if strings.HasPrefix(cell, "Seed: ") {
		for _, m := range stackInput.FindAllStringSubmatch(cell, -1) {
			blanks = append(blanks, m[1])
		}
		return blanks
	}
	if !strings.Contains(cell, ":") {
		return []string{cell}
	}
	m := firstBlank.FindStringSubmatch(cell)
	if m == nil {
		return []string{cell}
	}
	for rest, more := cell[len(m[0]):], true; more; {
		var blank string
		blank, rest, more = strings.Cut(rest, "; "+m[1]+strconv.Itoa(len(blanks)+2)+m[2])
		blanks = append(blanks, table.Trim(blank))
	}
	return blanks
}

// blanksIn is how many blanks a column's question has. Moodle may cut any one cell short.
func blanksIn(rows []table.Row, column int) int {
	most := 1
	for _, row := range rows {
		most = max(most, len(splitBlanks(row.Cell(column))))
	}
	return most
}

// splitCanvas cuts Canvas's "0.5,-1\, -4" at the commas that are not escaped.
func splitCanvas(cell string) []string {
	blanks := strings.Split(strings.ReplaceAll(cell, `\,`, "\x00"), ",")
	for i, blank := range blanks {
		blanks[i] = table.Trim(strings.ReplaceAll(blank, "\x00", ","))
	}
	return blanks
}
