package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/typeset"
)

// Solutions prints each problem with its full working. who is nil for the sample numbers.
func (p *Printer) Solutions(paper *working.Paper, who *marking.Person) (Document, error) {
	const kind = "Worked solutions"
	d := p.draft(paper, kind)
	name := d.name(who)
	d.open(paper, kind, name)
	d.noteSample(paper, who)
	for _, problem := range paper.Problems {
		d.Heading(problemTitle(problem), worth(problem.Points()))
		d.Together(func() {
			setQuestion(d.Galley, problem)
			for i, part := range problem.Parts {
				d.Item(partLetter(i), sentence(part.Prompt), partWorth(part))
			}
		})
		d.Subheading(typeset.Plain("Solution").Bold().In(typeset.Blue), nil, "")
		setWorking(d.Galley, problem)
	}
	d.endBooklet(paper, joinKnown(" · ", kind, name))
	return d.print()
}

// Key prints the answers alone, with their tolerances and points, to mark from. who is nil for the sample numbers.
func (p *Printer) Key(paper *working.Paper, who *marking.Person) (Document, error) {
	const kind = "Answer key"
	d := p.draft(paper, kind)
	name := d.name(who)
	d.open(paper, kind, name)
	d.noteSample(paper, who)
	table := typeset.Table{Header: titles("Part", "Answer", "Tolerance", "Points"), Align: "lllr", Listing: true}
	for _, problem := range paper.Problems {
		table.Subheading(typeset.Join(problemTitle(problem).Bold(), values(problem)))
		for _, part := range problem.Parts {
			points := number(part.Points)
			if part.Dropped {
				points = "dropped"
			}
			table.Rows = append(table.Rows, []typeset.Text{
				typeset.Typed(problem.Label(part)), typeset.Prose(part.Key), typeset.Plain(part.Tolerance), typeset.Plain(points),
			})
		}
	}
	table.Rows = append(table.Rows, []typeset.Text{
		typeset.Plain("Total").Bold(), nil, nil, typeset.Plain(number(paper.Points())).Bold(),
	})
	d.Table(table)
	d.endBooklet(paper, joinKnown(" · ", kind, name))
	return d.print()
}

// setQuestion keeps a question on one page, with the first of its parts.
func setQuestion(g *typeset.Galley, problem *working.Problem) {
	g.Together(func() { g.Blocks(problem.Question) })
	g.Keep()
}

// setWorking ends with a table of the answers where the working draws no conclusion of its own.
func setWorking(g *typeset.Galley, problem *working.Problem) {
	var blocks []working.Block
	if problem.Working != nil {
		blocks = problem.Working()
	}
	g.Blocks(blocks)
	if slices.ContainsFunc(blocks, func(b working.Block) bool { _, ok := b.(working.Result); return ok }) {
		return
	}
	table := typeset.Table{Header: titles("Part", "Answer")}
	for _, part := range problem.Parts {
		table.Rows = append(table.Rows, []typeset.Text{typeset.Typed(problem.Label(part)), typeset.Prose(part.Key)})
	}
	g.Table(table)
}

func (d *draft) noteSample(paper *working.Paper, who *marking.Person) {
	if paper.Varies && who == nil {
		d.Note(typeset.Plain("This copy has the sample numbers. Each student has numbers of their own.").Italic())
	}
}

// problemTitle is "Problem q2: Range of gain", or "Range of gain (autopilot)" for an ID that does not number it.
func problemTitle(problem *working.Problem) typeset.Text {
	if problem.Title == "" || !strings.ContainsAny(problem.ID, "0123456789") && len(problem.ID) > 2 {
		return titleAndID(problem)
	}
	return typeset.Join(typeset.Plain("Problem "+problem.ID+": "), typeset.Prose(problem.Title))
}

func titleAndID(problem *working.Problem) typeset.Text {
	if problem.Title == "" {
		return typeset.Plain("Problem " + problem.ID)
	}
	return typeset.Join(typeset.Prose(problem.Title), typeset.Plain(" ("+problem.ID+")"))
}

// values lists the numbers that were drawn for a problem, after its title.
func values(problem *working.Problem) typeset.Text {
	if len(problem.Values) == 0 {
		return nil
	}
	var drawn []string
	for _, v := range problem.Values {
		drawn = append(drawn, v.Name+" = "+v.Text)
	}
	return typeset.Prose(" (" + working.AuthoredLine(joinKnown(", ", drawn...)) + ")")
}

func worth(points float64) typeset.Text {
	return typeset.Plain(counted(points, "point")).In(typeset.Grey)
}

func partWorth(part working.Part) typeset.Text {
	if part.Dropped {
		return typeset.Plain("not counted").In(typeset.Grey)
	}
	return worth(part.Points)
}

// partLetter is (a) to (z), and then a number.
func partLetter(i int) string {
	if i < 26 {
		return "(" + string(rune('a'+i)) + ")"
	}
	return "(" + strconv.Itoa(i+1) + ")"
}

// sentence is a phrase with a capital to start a line.
func sentence(phrase working.Prose) typeset.Text { return typeset.Prose(phrase.Capitalised()) }

func titles(words ...string) []typeset.Text {
	texts := make([]typeset.Text, len(words))
	for i, word := range words {
		texts[i] = typeset.Plain(word)
	}
	return texts
}
