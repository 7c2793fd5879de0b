package report

import (
	"fmt"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/typeset"
)

const handoutKind = "Question paper"

// Handout prints the questions, with the points, an answer box and a note on typing for each part.
// who is nil for the sample numbers, which leaves room for a name.
func (p *Printer) Handout(paper *working.Paper, who *marking.Person) (Document, error) {
	d := p.draft(paper, handoutKind)
	d.handout(paper, who, func(problem *working.Problem) { setQuestion(d.Galley, problem) })
	return d.print()
}

// Handouts prints papers[i] for who[i], all in one file for printing on both sides:
// each starts on an odd page, and has its own page numbers and a bookmark.
func (p *Printer) Handouts(papers []*working.Paper, who []marking.Person) (Document, error) {
	if len(papers) == 0 || len(papers) != len(who) {
		return Document{}, fmt.Errorf("cannot merge %d papers for %d students", len(papers), len(who))
	}
	d := p.draft(papers[0], handoutKind+"s")
	for i, paper := range papers {
		d.handout(paper, &who[i], func(problem *working.Problem) { d.share(problem, questionPassage) })
	}
	return d.print()
}

func (d *draft) handout(paper *working.Paper, who *marking.Person, ask func(*working.Problem)) {
	name := d.name(who)
	facts := counted(paper.Points(), "point")
	if paper.Due != "" {
		facts += " · Due " + paper.Due
	}
	d.open(paper, handoutKind+" · "+facts, name)
	if who == nil {
		d.Blanks("Name", "Student ID")
	}
	d.noteSample(paper, who)
	d.Paragraph(typeset.Prose(paper.Instructions))
	d.howToType(paper)
	for _, problem := range paper.Problems {
		d.Heading(problemTitle(problem), worth(problem.Points()))
		ask(problem)
		for i, part := range problem.Parts {
			d.Item(partLetter(i), sentence(part.Prompt), partWorth(part))
			d.AnswerBox(problem.Label(part), part.Lines, sentence(part.Hint))
		}
	}
	if name == "" {
		name = handoutKind
	}
	d.endBooklet(paper, name)
}

func (d *draft) howToType(paper *working.Paper) {
	if len(paper.Problems) == 0 || len(paper.Problems[0].Parts) == 0 {
		return
	}
	first := paper.Problems[0]
	d.Note(typeset.Join(
		typeset.Plain("Typing your answers. ").Bold(),
		typeset.Plain("Give each answer under the label in its box, such as "), typeset.Typed(first.Label(first.Parts[0])),
		typeset.Plain(". Type maths as you would write it: "), typeset.Typed("3s^2"), typeset.Plain(", "),
		typeset.Typed("K/(s(s+7))"), typeset.Plain(", "), typeset.Typed("sqrt(11)"), typeset.Plain(", "), typeset.Typed("-3+j8"),
		typeset.Plain(". Give decimals to at least three significant figures. Where a quantity does not exist, type "),
		typeset.Typed("none"), typeset.Plain("."),
	))
}
