package cohort

import (
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/answerfile"
	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// vertical reads one student's form, which has the labels down a column and no column of students.
func (r *reader) vertical(sheet table.Sheet) (entries []answerfile.Entry, ok bool) {
	head := sheet.Rows[sheet.Header]
	h := header.Read(head.Cells, nil, r.fixedRoles(head.Cells))
	headed := h.Has(header.Part) && h.Has(header.Answer)
	if headed && h.Identifies() || !headed && (h.Has(header.Part) || r.score(head.Cells) > 1) {
		return nil, false
	}
	for i, row := range sheet.Rows {
		key, value, width := row.Cell(0), 1, 2
		underHeader := headed && i > sheet.Header
		if underHeader {
			key, value, width = h.Text(row, header.Part), h.Column(header.Answer), len(head.Cells)
		}
		if problem := h.Text(row, header.Problem); underHeader && problem != "" {
			key = problem + "." + key
		}
		answer := cellAnswer(row, value)
		if sheet.Delimited && overflows(row, width) {
			answer.Doubt = tooManyCells
		}
		_, isPart := r.labels.Part(key)
		identifies := header.RoleOf(key).Identifies()
		if identifies && !headed && overflows(row, width) {
			return nil, false // a column for each student
		}
		if ok = ok || isPart; isPart || identifies || answer.Text != "" && i > sheet.Header {
			entries = append(entries, answerfile.Entry{Line: row.Line, Key: strings.TrimSuffix(key, ":"), Value: answer.Text, Doubt: answer.Doubt})
		}
	}
	return entries, ok
}
