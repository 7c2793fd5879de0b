package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

// longRow is one answer in a long table.
type longRow struct {
	line, part int
	answer     marking.Answer
	when       moment
}

// sitting is the rows of one student, and of one attempt where the table numbers them.
type sitting struct {
	who    identity.Identity
	number int
}

// long reads a table with a row for each answer.
func (r *reader) long(g *grid) error {
	if !g.Identifies() {
		return notAnswers{errors.New("it has no answers to this set")}
	}
	if !slices.ContainsFunc(g.rows, func(row table.Row) bool { _, ok := r.partOf(g, row); return ok }) {
		return notAnswers{fmt.Errorf("its column %s has no label of this set, such as %s", quote(g.Cells[g.Column(header.Part)]), r.example())}
	}
	r.reportIgnored(g, nil, header.Problem, header.Part, header.Answer, header.AnswerMatch)
	var order []sitting
	rows := map[sitting][]longRow{}
	covers := make([]bool, len(r.Parts))
	unknown := map[string]bool{}
	for _, row := range g.rows {
		s, ok := r.begin(g, row)
		if !ok {
			continue
		}
		key := sitting{s.who, s.number}
		if _, seen := rows[key]; !seen {
			order, rows[key] = append(order, key), nil
		}
		part, ok := r.partOf(g, row)
		if text := g.Text(row, header.Part); !ok && !unknown[text] {
			unknown[text] = true
			r.tell(Warning, s.place, "the set has no part %s, so rows with it are not marked", quote(text))
		}
		if ok {
			covers[part] = true
			rows[key] = append(rows[key], longRow{row.Line, part, r.longAnswer(g, row), s.when})
		}
	}
	r.tables = append(r.tables, coverage{g.at(g.line), covers})
	for _, key := range order {
		if err := r.addSitting(g, key, rows[key]); err != nil {
			return err
		}
	}
	return nil
}

// partOf returns the part that a row of a long table answers.
func (r *reader) partOf(g *grid, row table.Row) (part int, ok bool) {
	for _, column := range g.Columns(header.Part) {
		text := row.Cell(column)
		if entry := r.mapped(text); entry >= 0 {
			text = r.Columns[entry].Target
		}
		if part, ok := r.labels.Part(text); ok {
			return part, true
		}
		for _, other := range slices.Concat(g.Columns(header.Problem), g.Columns(header.Part)) {
			if part, ok := r.labels.Part(row.Cell(other) + "." + text); ok {
				return part, true
			}
		}
		if parts := r.partsIn(text); len(parts) > 0 {
			return parts[0], true
		}
	}
	return 0, false
}

func (r *reader) longAnswer(g *grid, row table.Row) marking.Answer {
	answer := cellAnswer(row, g.Column(header.Answer))
	if g.Has(header.AnswerMatch) {
		offer(&answer, cellAnswer(row, g.Column(header.AnswerMatch)), "The export gives two answers")
	}
	answer.Doubt = cmp.Or(r.shifted(g, row), answer.Doubt)
	return answer
}

// addSitting makes attempts of one student's rows. A part that is answered again at a later time starts an
// attempt, which keeps the other answers. One that is answered twice with no time to tell by goes to review.
func (r *reader) addSitting(g *grid, key sitting, rows []longRow) error {
	slices.SortStableFunc(rows, func(a, b longRow) int { return a.when.certain().Compare(b.when.certain()) })
	n := len(r.Parts)
	s := submission{place: g.at(g.line), who: key.who, number: key.number, answers: make([]marking.Answer, n), covers: make([]bool, n)}
	answered := make([]moment, n)
	for _, row := range rows {
		earlier := answered[row.part].certain()
		if !earlier.IsZero() && row.when.certain().After(earlier) {
			if err := r.checkRoom(2); err != nil {
				return err
			}
			r.add(g.origin, s)
			s.answers = slices.Clone(s.answers)
			clear(answered)
		}
		if answered[row.part] == (moment{}) && row.when.certain().After(earlier) && s.when.known() {
			s.answers[row.part] = marking.Answer{} // it was kept from the attempt before
		}
		if !offer(&s.answers[row.part], row.answer, "Two rows give different answers") {
			r.tell(Warning, g.at(row.line), "%s answers %s twice, differently, so it goes to review", key.who, r.Parts[row.part])
		}
		s.place, s.when, s.covers[row.part], answered[row.part] = g.at(row.line), row.when, true, row.when
	}
	if err := r.checkRoom(1); err != nil {
		return err
	}
	r.add(g.origin, s)
	return nil
}
