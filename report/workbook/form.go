package workbook

import (
	"io"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// blankRows is the length of a form for nobody in particular.
const blankRows = 20

// AnswerForm writes a blank table of answers, headed student, name and each part's label, with a
// row for each person or empty rows if there are none. Its columns are formatted as text, so that
// a spreadsheet leaves 1/2 and 007 as they are typed. A second sheet says how to type each answer.
func AnswerForm(w io.Writer, paper *working.Paper, who []marking.Person) error {
	if len(who) == 0 {
		who = make([]marking.Person, blankRows)
	}
	parts := partsOf(paper)
	form := table{name: "Answers", rows: len(who), frozen: 2, columns: []column{
		{header: "student", least: 12, cell: func(i int) cell { return text(who[i].ID, literal) }},
		{header: "name", least: 22, cell: func(i int) cell { return text(who[i].Name, literal) }},
	}}
	for _, p := range parts {
		form.columns = append(form.columns, column{header: p.label, least: 20, cell: func(int) cell { return text("", wrapped) }})
	}
	keepText := func(b *book) error {
		return b.SetColStyle(form.name, "A:"+columnName(len(form.columns)-1), b.styleIDs[literal])
	}
	hints := table{name: "How to type answers", rows: len(parts), frozen: 1,
		columns: append(promptColumns(parts), partColumn(parts, "How to type it", func(p part) string { return p.Hint.Plain() }))}
	return writeBook(w, paper.Title, form.sheet(keepText), hints.sheet())
}
