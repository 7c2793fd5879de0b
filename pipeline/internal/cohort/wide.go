package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/polemark/polemark/pipeline/internal/cohort/answerfile"
	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

// wide reads a table with a row for each attempt.
func (r *reader) wide(g *grid) error {
	feeds, err := r.feeds(g)
	if _, none := errors.AsType[notAnswers](err); none && (g.Has(header.OnlineText) || g.Has(header.Answer) && g.Identifies() && len(r.Parts) > 1) {
		return r.typedRows(g)
	}
	if err = cmp.Or(err, r.checkRows(g)); err != nil {
		return err
	}
	covers := r.covered(feeds)
	r.tables = append(r.tables, coverage{g.at(g.line), covers})
	r.reportIgnored(g, feeds)
	r.submissions = slices.Grow(r.submissions, len(g.rows))
	n := len(r.Parts)
	answers := make([]marking.Answer, len(g.rows)*n)
	last := slices.MaxFunc(feeds, func(a, b feed) int { return a.column - b.column }).column
	moodle := isMoodleQuiz(g)
	for i, row := range g.rows {
		s, ok := r.begin(g, row)
		if !ok {
			continue
		}
		s.answers, s.covers = answers[i*n:(i+1)*n:(i+1)*n], covers
		for _, f := range feeds {
			r.take(f, row, s.answers)
		}
		if moodle {
			if r.unfinished(g, row, s) {
				continue
			}
			doubtCutRanges(s.answers)
		}
		if why := r.shifted(g, row); why != "" {
			for part, covered := range covers {
				if covered {
					s.answers[part].Doubt = why
				}
			}
		} else if g.delimited && len(row.Cells) <= last {
			r.tell(Warning, s.place, "the row has %d cells and the header %d; the answers that it lacks count as blank", len(row.Cells), len(g.Cells))
		}
		r.add(g.origin, s)
	}
	return nil
}

func (r *reader) checkRows(g *grid) error {
	if !g.Identifies() && g.entry.Bundle == "" && len(g.rows) > 1 {
		return fmt.Errorf("no column says whose the answers are; head one \"student\", or name it in the set's columns:; its columns are %s", quoteAll(g.Cells))
	}
	return r.checkRoom(len(g.rows))
}

// take puts one cell's answers in their slots.
func (r *reader) take(f feed, row table.Row, answers []marking.Answer) {
	const twice = "Two columns give different answers"
	cell, parts := cellAnswer(row, f.column), f.parts
	if f.split == nil {
		offer(&answers[parts[0]], cell, twice)
		return
	}
	blanks := f.split(cell.Text)
	if f.question != 0 {
		if parts = r.partsIn(row.Cell(f.question)); len(blanks) == 1 && blanks[0] == cell.Text {
			parts = parts[:min(len(parts), 1)] // any other label is only mentioned
		}
	}
	for i, part := range parts {
		answer := cell
		if len(blanks) == len(parts) {
			answer.Text = blanks[i]
		} else if !isBlank(cell) {
			answer.Doubt = fmt.Sprintf("The export has %d of this question's %d blanks, so this may be cut short or out of place.", len(blanks), len(parts))
		}
		offer(&answers[part], answer, twice)
	}
}

var finished = regexp.MustCompile(`(?i)^(finished|submitted|beendet|termin|finalizado|completato)`)

func isMoodleQuiz(g *grid) bool {
	return g.Has(header.Status) && g.Has(header.Submitted) && slices.ContainsFunc(g.Cells, response.MatchString)
}

// unfinished reports, and tells of, Moodle's rows for attempts that were never made or never handed in.
func (r *reader) unfinished(g *grid, row table.Row, s submission) bool {
	if g.Submitted(row) != "" || finished.MatchString(g.Text(row, header.Status)) {
		return false
	}
	if !s.blank() {
		r.tell(Warning, s.place, "this attempt by %s was never finished, and is not marked", s.who)
	} else {
		r.tell(Note, s.place, "%s has handed in nothing here", s.who)
	}
	return true
}

var lateStatus = regexp.MustCompile(`(?i)\blate\b`)

// typedRows reads a table in which one cell holds a whole answer file, as in Moodle's grading worksheet.
func (r *reader) typedRows(g *grid) error {
	if err := r.checkRows(g); err != nil {
		return err
	}
	r.reportIgnored(g, nil, header.OnlineText, header.Answer, header.Status)
	for _, row := range g.rows {
		s, ok := r.begin(g, row)
		if !ok {
			continue
		}
		text := cmp.Or(g.Text(row, header.OnlineText), g.Text(row, header.Answer))
		if text == "" {
			r.tell(Note, s.place, "%s has typed nothing here", s.who)
			continue
		}
		typed, err := r.fill(answerfile.Parse(restoreLines(text), r.labels), func(int) place { return s.place })
		if err != nil {
			r.tell(Lost, s.place, "the text of %s is not marked: %v", s.who, err)
			continue
		}
		s.who, s.answers, s.covers = s.who.Or(typed.who), typed.answers, typed.covers
		if g.System == identity.Moodle {
			doubtCutRanges(s.answers)
		}
		s.late = !s.when.known() && lateStatus.MatchString(g.Text(row, header.Status))
		r.add(g.origin, s)
	}
	return nil
}

var labelledInLine = regexp.MustCompile(`\s+([\pL\d][\pL\d_.-]*\.\pL[\pL\d_]*:)`)

// restoreLines starts a line at each label, since Moodle's download turns line breaks into spaces.
func restoreLines(text string) string { return labelledInLine.ReplaceAllString(text, "\n$1") }
