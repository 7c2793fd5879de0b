package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/answerfile"
	"github.com/polemark/polemark/pipeline/internal/cohort/bulk"
	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/label"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

var errNothingTyped = errors.New("it records no answers")

// answerFile reads one student's text.
func (r *reader) answerFile(o origin, text string) error {
	if len(text) > maxAnswerFileBytes {
		return fmt.Errorf("it has no table header, and is larger than %d MB, which is the limit for one student's file", maxAnswerFileBytes>>20)
	}
	return r.form(o, answerfile.Parse(text, r.labels))
}

// receipt reads Blackboard's record of an attempt, which sorts before the attempt's files.
func (r *reader) receipt(o origin, text string) error {
	receipt := bulk.ReadReceipt(text)
	if r.receipts[o.entry.Bundle] = receipt; receipt.Text == "" {
		return errNothingTyped
	}
	return r.answerFile(o, receipt.Text)
}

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

// sender is who the LMS says handed in a file.
func (r *reader) sender(o origin) identity.Identity {
	receipt := r.receipts[o.entry.Bundle]
	return identity.Identity{Login: receipt.Login, Name: receipt.Name}.Or(o.entry.Who)
}

// form records one student's own file.
func (r *reader) form(o origin, entries []answerfile.Entry) error {
	if err := r.checkRoom(1); err != nil {
		return err
	}
	s, err := r.fill(entries, o.at)
	if err != nil {
		return err
	}
	if s.place = o.at(0); o.entry.Bundle == "" && cmp.Or(s.who.ID, s.who.Login, s.who.Email) == "" {
		s.who = s.who.Or(o.owner())
	}
	if o.entry.Bundle == "" && s.who.Key() == "" {
		return errors.New(`neither its name nor a "student:" line says whose it is`)
	}
	r.add(o, s)
	return nil
}

// fill makes a submission of the entries of a form.
func (r *reader) fill(entries []answerfile.Entry, at func(line int) place) (submission, error) {
	s := submission{answers: make([]marking.Answer, len(r.Parts)), covers: make([]bool, len(r.Parts))}
	var strays, repeats []answerfile.Entry
	about := map[header.Role]answerfile.Entry{}
	for _, e := range entries {
		if part, ok := r.labels.Part(e.Key); ok {
			s.covers[part] = true
			if !offer(&s.answers[part], marking.Answer{Text: e.Value, Doubt: e.Doubt}, "The file gives two answers") {
				repeats = append(repeats, e)
			}
			continue
		}
		role := header.RoleOf(e.Key)
		switch first := about[role]; {
		case !role.Identifies() && role != header.Submitted:
			strays = append(strays, e)
		case first.Value == "":
			about[role] = e
		case role == header.ID && e.Value != "" && e.Value != first.Value && header.Same(e.Key, first.Key):
			return s, fmt.Errorf("it names two students, %s and %s; give each a file, or use a table", quote(first.Value), quote(e.Value))
		}
	}
	s.who = header.Who(func(role header.Role) string { return about[role].Value })
	if !slices.Contains(s.covers, true) && (len(strays) > 0 || s.who.Key() == "") {
		return s, fmt.Errorf("it has no answers to this set, on lines such as %q", r.example()+": …")
	}
	if e := about[header.Submitted]; e.Value != "" {
		s.when = r.clock(nil).read(at(e.Line), e.Value)
	}
	for _, e := range repeats {
		r.tell(Warning, at(e.Line), "%s is answered twice, differently, and goes to review", e.Key)
	}
	r.placeStrays(&s, strays, at)
	return s, nil
}

func (r *reader) example() string {
	if len(r.Parts) == 0 {
		return "q1.part"
	}
	return r.Parts[0]
}

// placeStrays tells of the lines that are no part's. One with a mistyped label goes to review as the answer
// that it was probably meant for.
func (r *reader) placeStrays(s *submission, strays []answerfile.Entry, at func(line int) place) {
	const most = 10 // a file; an essay need not be reported line by line
	for i, e := range strays {
		level := Note
		if slices.ContainsFunc(s.answers, isBlank) {
			level = Warning
		}
		part, near := r.labels.Nearest(e.Key, func(part int) bool { return isBlank(s.answers[part]) })
		switch {
		case i == most:
			r.tell(level, at(e.Line), "this line and %d more are not answers either", len(strays)-most-1)
			return
		case e.Key == "":
			r.tell(level, at(e.Line), "%s has no label, and is not marked", quote(e.Value))
		case near && e.Value != "":
			s.answers[part] = marking.Answer{Text: e.Value, Doubt: "This was labelled " + quote(e.Key) + ", which the set does not have."}
			r.tell(Warning, at(e.Line), "the set has no part %s; the answer goes to review as %s", quote(e.Key), r.Parts[part])
		case label.Shaped(e.Key):
			r.tell(level, at(e.Line), "the set has no part %s", quote(e.Key))
		default:
			r.tell(Note, at(e.Line), "%s is ignored", quote(e.Key))
		}
	}
}
