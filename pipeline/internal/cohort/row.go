package cohort

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

func overflows(row table.Row, width int) bool {
	return len(row.Cells) > width && slices.ContainsFunc(row.Cells[width:], func(cell string) bool { return cell != "" })
}

// begin starts a row's submission. It reports false, and says why, for a row that is nobody's.
func (r *reader) begin(g *grid, row table.Row) (s submission, ok bool) {
	s = submission{place: g.at(row.Line), who: g.Identity(row)}
	if header.Mangled(s.who.ID) {
		r.tell(Warning, s.place, "a spreadsheet has rounded the ID to %s, so it is not used; format that column as text", s.who.ID)
		s.who.ID = ""
	}
	if len(g.rows) == 1 && g.entry.Bundle == "" && cmp.Or(s.who.ID, s.who.Login, s.who.Email, s.who.Account.Number) == "" && (g.found || len(g.stems) > 1) {
		s.who = s.who.Or(g.owner()) // one student's form among others
	}
	switch {
	case isRemark(row) || g.System == identity.Canvas && header.IsPointsPossible(row):
		r.tell(Note, s.place, "%s is not a student's row, and is ignored", quote(row.Cell(0)))
		return s, false
	case s.who == identity.Identity{} && g.entry.Bundle == "":
		r.tell(Lost, s.place, "the row does not say whose it is, and is not marked")
		return s, false
	}
	s.when = g.clock.read(s.place, g.Submitted(row))
	if g.Has(header.Attempt) {
		s.number, _ = strconv.Atoi(g.Text(row, header.Attempt))
	}
	return s, true
}

var (
	summaryRow = regexp.MustCompile(`(?i)^(#\s|(grand )?totals?:?$|((overall|group|class) )?average:?$)`)
	footer     = regexp.MustCompile("(?i)^(```|(total|exported|generated|downloaded|printed|end of)\\b.)")
)

// isRemark recognises a comment, a row of totals, or a footer, which is alone in its row.
func isRemark(row table.Row) bool {
	first := row.Cell(0)
	return first != "" && (first[0] < '0' || first[0] > '9') &&
		(summaryRow.MatchString(first) || !overflows(row, 1) && footer.MatchString(first))
}

const tooManyCells = "The row has more cells than the header, so this may be cut short or in the wrong column."

// shifted says why a row's cells may not be under their headers, or nothing.
func (r *reader) shifted(g *grid, row table.Row) string {
	switch n := len(row.Cells); {
	case g.delimited && (n > g.width || overflows(row, len(g.Cells))):
		r.tell(Lost, g.at(row.Line), "the row has %d cells and the header %d, so its answers go to review; put quotation marks round any cell that holds the separator", n, len(g.Cells))
		return tooManyCells
	case overflows(row, len(g.Cells)):
		r.tell(Warning, g.at(row.Line), "the cells to the right of the last header are ignored")
	}
	return ""
}

// spoilt matches what a spreadsheet leaves in a CSV file in place of 1/2, 3-4 or -1+j.
var spoilt = regexp.MustCompile(`(?i)^(?:(#(?:NAME\?|VALUE!|REF!|DIV/0!|NUM!|N/A|ERROR!|#+)|Err:\d+)|` +
	`\d{1,2}[-./ ]+` + months + `(?:[-./ ]+\d{2,4})?|` + months + `[-./ ]+\d{1,4}|` +
	`(?:\d{1,2}/\d{1,2}/20\d\d|\d\d/\d\d/\d\d|\d{1,2}\.\d{1,2}\.20\d\d|20\d\d[-/]\d\d[-/]\d\d)(?:[ T][\d:]+)?)$`)

const months = `(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\pL*`

// cellAnswer returns a cell as an answer.
func cellAnswer(row table.Row, column int) marking.Answer {
	a := marking.Answer{Text: row.Cell(column), Doubt: row.Doubt(column)}
	if a.Text == "<Unanswered>" { // Blackboard's word for nothing
		return marking.Answer{}
	}
	// Moodle, like people, writes an apostrophe before what a spreadsheet would take for a formula.
	if rest, ok := strings.CutPrefix(a.Text, "'"); ok && strings.IndexAny(strings.TrimLeft(rest, " "), "=+-@") == 0 {
		a.Text = strings.TrimLeft(rest, " ")
	}
	if a.Doubt != "" || !maybeSpoilt(a.Text) {
		return a
	}
	if m := spoilt.FindStringSubmatch(a.Text); m != nil && m[1] != "" {
		a.Doubt = table.MadeFormula
	} else if m != nil {
		a.Doubt = table.MadeDate
	}
	return a
}

// halfRange matches "0 < K", which is all that Moodle's download keeps of "0 < K <= 6" and "0 < K<6".
var halfRange = regexp.MustCompile(`[\d)]\s*(?:<\s|≤)\s*\pL[\pL\d_]{0,3}$`)

// doubtCutRanges sends to review the answers of a Moodle download that read well but may have lost their upper limit.
func doubtCutRanges(answers []marking.Answer) {
	for i, a := range answers {
		if a.Doubt == "" && strings.ContainsAny(a.Text, "<≤") && halfRange.MatchString(a.Text) {
			answers[i].Doubt = "Moodle's download cuts an answer at a < with no space after it, so this may have had an upper limit; look at the original."
		}
	}
}

// maybeSpoilt spares nearly every answer the cost of the pattern.
func maybeSpoilt(text string) bool {
	return len(text) >= 4 && len(text) <= 20 && !strings.ContainsAny(text, "(^<>+=") &&
		(text[0] == '#' || strings.ContainsAny(text, "0123456789") && strings.Trim(text, "-0123456789") != ".")
}
