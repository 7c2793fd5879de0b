package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/answerfile"
	"github.com/polemark/polemark/pipeline/internal/cohort/bulk"
	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/stamp"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

// notAnswers is the error for a sheet that is about something else.
type notAnswers struct{ error }

// sheets reads every sheet of a file that holds answers.
func (r *reader) sheets(o origin, sheets []table.Sheet) error {
	var unread []string
	var first error
	for _, sheet := range sheets {
		within := o
		if len(sheets) > 1 {
			within.place += "[" + sheet.Name + "]"
		}
		var err error = notAnswers{errors.New("its sheets are hidden or empty")}
		if !sheet.Hidden && len(sheet.Rows) > 0 {
			err = r.sheet(within, sheet)
			first = cmp.Or(first, err)
		}
		if _, other := errors.AsType[notAnswers](err); other {
			unread = append(unread, sheet.Name)
		} else if err != nil {
			r.failures = append(r.failures, failure{within, err})
		}
	}
	if len(unread) == len(sheets) {
		return cmp.Or(first, errors.New("its sheets are hidden or empty"))
	}
	// The blank form has its own sheet of instructions, of which nobody needs telling for each student.
	if len(unread) > 0 && !o.found {
		r.tell(Note, o.at(0), "sheets ignored: %s", quoteAll(unread))
	}
	return nil
}

// grid is a header and the rows under it.
type grid struct {
	*header.Header
	origin
	line      int // of the header
	rows      []table.Row
	delimited bool
	width     int // of a row in which nothing has shifted
	clock     *clock
}

func (r *reader) sheet(o origin, sheet table.Sheet) error {
	if sheet.Header < 0 {
		return notAnswers{fmt.Errorf("it has no header row with columns such as student and %s", r.example())}
	}
	if entries, ok := r.vertical(sheet); ok {
		return r.form(o, entries)
	}
	// Exports that were pasted one under another each keep their own header.
	rows := sheet.Rows[sheet.Header:]
	for len(rows) > 0 {
		end := 1
		for end < len(rows) && !r.repeatsHeader(rows[end].Cells, rows[0].Cells) {
			end++
		}
		if err := r.section(o, rows[:end], sheet.Delimited); err != nil {
			return err
		}
		rows = rows[end:]
	}
	if sheet.Header > 0 {
		r.tell(Note, o.at(sheet.Rows[0].Line), "the rows above the header on line %d are ignored", sheet.Rows[sheet.Header].Line)
	}
	return nil
}

func (r *reader) repeatsHeader(cells, head []string) bool {
	return strings.EqualFold(cells[0], head[0]) && (slices.Equal(cells, head) || head[0] != "" && r.score(cells) >= r.score(head))
}

func (r *reader) section(o origin, rows []table.Row, delimited bool) error {
	head, rows := rows[0], rows[1:]
	g := &grid{origin: o, line: head.Line, rows: rows, delimited: delimited, width: usualWidth(head, rows)}
	g.Header = header.Read(head.Cells, rows, r.fixedRoles(head.Cells))
	g.clock = r.clock(func() stamp.Order { return provenOrder(g.Header, rows) })
	someoneElse := func(row table.Row) bool { return g.Identity(row).Contradicts(g.Identity(rows[0])) }
	if g.entry.Bundle != "" && slices.ContainsFunc(rows, someoneElse) {
		if g.found { // or one student could hand in for others
			return errors.New("it is named as an LMS names one student's file, but lists several; if it is the class's table, rename it")
		}
		g.entry = bulk.Entry{}
	}
	if g.Has(header.Part) && g.Has(header.Answer) {
		return r.long(g)
	}
	return r.wide(g)
}

// usualWidth is the header's, unless most rows end in the same number of spare separators.
func usualWidth(head table.Row, rows []table.Row) int {
	counts := map[int]int{}
	for _, row := range rows {
		if n := len(row.Cells); n > len(head.Cells) && row.Cells[len(head.Cells)] == "" {
			if counts[n]++; 2*counts[n] > len(rows) {
				return n
			}
		}
	}
	return len(head.Cells)
}

// vertical reads one student's form, which has the labels down a column and no column of students.
func (r *reader) vertical(sheet table.Sheet) (entries []answerfile.Entry, ok bool) {
	head := sheet.Rows[sheet.Header]
	h := header.Read(head.Cells, nil, r.fixedRoles(head.Cells))
	keys, values, width := h.Column(header.Part), h.Column(header.Answer), len(head.Cells)
	headed := keys >= 0 && values >= 0
	if headed && h.Identifies() || !headed && r.score(head.Cells) > 1 || !headed && keys >= 0 {
		return nil, false
	}
	for i, row := range sheet.Rows {
		key, value, last := 0, 1, 2
		if headed && i > sheet.Header && !header.RoleOf(row.Cell(0)).Identifies() || headed && keys == 0 && i > sheet.Header {
			key, value, last = keys, values, width
		}
		e := answerfile.Entry{Line: row.Line, Key: strings.TrimSuffix(row.Cell(key), ":")}
		answer := cellAnswer(row, value)
		if headed && i > sheet.Header && h.Has(header.Problem) {
			e.Key = h.Text(row, header.Problem) + "." + e.Key
		}
		_, isPart := r.labels.Part(e.Key)
		if e.Value, e.Doubt = answer.Text, answer.Doubt; (sheet.Delimited || !headed) && overflows(row, last) {
			e.Doubt = "its row has more cells than it should"
		}
		if ok = ok || isPart; isPart || e.Value != "" && (i > sheet.Header || !headed) || i < sheet.Header && header.RoleOf(e.Key).Identifies() {
			entries = append(entries, e)
		}
	}
	return entries, ok
}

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
	case isRemark(row) || header.IsPointsPossible(row):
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

var footer = regexp.MustCompile(`(?i)^(#\s|(grand )?totals?\b|(overall|group) average$|(exported|generated|downloaded|printed|end of)\b.)`)

// isRemark recognises a comment or a footer: a row of its own words and nothing else.
func isRemark(row table.Row) bool {
	first := row.Cell(0)
	return first != "" && (first[0] == '#' || !overflows(row, 1)) && footer.MatchString(first)
}

// shifted says why a row's cells may not be under their headers, or nothing.
func (r *reader) shifted(g *grid, row table.Row) string {
	switch n := len(row.Cells); {
	case g.delimited && (n > g.width || overflows(row, len(g.Cells))):
		r.tell(Lost, g.at(row.Line), "the row has %d cells and the header %d, so its answers go to review; put quotation marks round any cell that holds the separator", n, len(g.Cells))
		return "its row has more cells than the header, so it may be cut short or in the wrong column"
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
	// Moodle, like people, writes an apostrophe before what a spreadsheet would take for a formula.
	if rest, ok := strings.CutPrefix(a.Text, "'"); ok && strings.IndexAny(strings.TrimLeft(rest, " "), "=+-@") == 0 {
		a.Text = strings.TrimLeft(rest, " ")
	}
	if a.Doubt != "" || !maybeSpoilt(a.Text) {
		return a
	}
	if m := spoilt.FindStringSubmatch(a.Text); m != nil && m[1] != "" {
		a.Doubt = "a spreadsheet took it for a formula"
	} else if m != nil {
		a.Doubt = table.MadeDate
	}
	return a
}

// maybeSpoilt spares nearly every answer the cost of the pattern.
func maybeSpoilt(text string) bool {
	return len(text) >= 4 && len(text) <= 20 && !strings.ContainsAny(text, "(^<>+=") &&
		(text[0] == '#' || strings.ContainsAny(text, "0123456789") && strings.Trim(text, "-0123456789") != ".")
}
