package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/typeset"
)

// Feedback prints one student's score, a table of the parts, and for each part what was typed, how it was read
// and why it earned its mark. With reveal it adds the key and the diagnosis of each answer that missed it,
// and the working of each problem that lost points. The student has a mark for each part of the paper, in order.
func (p *Printer) Feedback(paper *working.Paper, student *marking.Student, reveal bool) (Document, error) {
	problems, err := pair(paper, student)
	if err != nil {
		return Document{}, err
	}
	const kind = "Feedback"
	d := p.draft(paper, kind)
	d.file.Hurried = true
	name := d.name(&marking.Person{ID: student.ID, Name: student.Name})
	d.file.Title += " for " + name
	d.open(paper, kind, name)
	d.score(student)
	d.markTable(problems)
	for _, problem := range problems {
		d.Heading(problemTitle(problem.Problem), typeset.Plain(outOf(problem.totals())))
		d.share(problem.Problem, questionPassage)
		for i, mark := range problem.marks {
			d.explain(i, problem.Parts[i], mark, reveal)
		}
	}
	for _, problem := range problems {
		if score, most := problem.totals(); reveal && score < most {
			d.Heading(typeset.Join(typeset.Plain("Worked solution: "), titleAndID(problem.Problem)), nil)
			d.share(problem.Problem, workingPassage)
		}
	}
	d.endBooklet(paper, kind+" · "+name)
	return d.print()
}

// markedProblem is a problem with a student's mark for each of its parts.
type markedProblem struct {
	*working.Problem
	marks []marking.Mark
}

func pair(paper *working.Paper, student *marking.Student) ([]markedProblem, error) {
	problems := make([]markedProblem, len(paper.Problems))
	parts := 0
	for _, problem := range paper.Problems {
		parts += len(problem.Parts)
	}
	if parts != len(student.Marks) {
		return nil, fmt.Errorf("student %q has %d marks for a paper of %d parts", student.ID, len(student.Marks), parts)
	}
	marks := student.Marks
	for i, problem := range paper.Problems {
		problems[i], marks = markedProblem{problem, marks[:len(problem.Parts)]}, marks[len(problem.Parts):]
	}
	return problems, nil
}

func (p markedProblem) totals() (score, most float64) {
	for _, mark := range p.marks {
		score, most = score+mark.Score, most+mark.Max
	}
	return marking.Round(score), marking.Round(most)
}

func outOf(score, most float64) string { return number(score) + " / " + number(most) }

// earned shows a dash, not a zero, while an answer awaits review.
func earned(mark marking.Mark) string {
	if mark.Verdict == marking.Review && mark.Score == 0 {
		return "– / " + number(mark.Max)
	}
	return outOf(mark.Score, mark.Max)
}

func (d *draft) score(student *marking.Student) {
	share := ""
	if student.Max > 0 {
		share = number(math.Round(1000*student.Score/student.Max)/10) + "%"
	}
	var notes []string
	if student.Penalty > 0 {
		notes = append(notes, fmt.Sprintf("Your answers earned %s, and the penalty for handing in late was %s.",
			counted(student.Score+student.Penalty, "point"), counted(student.Penalty, "point")))
	} else if student.Late {
		notes = append(notes, "This was handed in late, with no penalty.")
	}
	waiting, points := 0, 0.0
	for _, mark := range student.Marks {
		if mark.Verdict == marking.Review && mark.Max > mark.Score {
			waiting, points = waiting+1, points+mark.Max-mark.Score
		}
	}
	if waiting > 0 {
		notes = append(notes, fmt.Sprintf("Your instructor has still to review %s, which may add up to %s.",
			counted(waiting, "answer"), counted(points, "point")))
	}
	if !student.Submitted.IsZero() {
		notes = append(notes, "Handed in on "+student.Submitted.Format("2 January 2006 at 15:04")+".")
	}
	if student.Attempts > 1 {
		notes = append(notes, fmt.Sprintf("This is the one of your %d attempts that counts.", student.Attempts))
	}
	d.Banner(typeset.Plain("Score: "+outOf(student.Score, student.Max)), typeset.Plain(share))
	d.Paragraph(typeset.Plain(strings.Join(notes, " ")))
}

var verdicts = map[marking.Verdict]typeset.Text{
	marking.Correct:   typeset.Plain("Correct").In(typeset.Green),
	marking.Partial:   typeset.Plain("Partly correct").In(typeset.Amber),
	marking.Incorrect: typeset.Plain("Incorrect").In(typeset.Red),
	marking.Blank:     typeset.Plain("Not answered").In(typeset.Grey),
	marking.Review:    typeset.Plain("Awaiting review").In(typeset.Blue),
}

func verdict(part working.Part, mark marking.Mark) typeset.Text {
	switch {
	case part.Dropped:
		return typeset.Plain("Not counted").In(typeset.Grey)
	case mark.FollowThrough && mark.Override == nil && mark.Verdict == marking.Correct:
		return typeset.Plain("Follows through").In(typeset.Green)
	}
	return verdicts[mark.Verdict]
}

// mostPrompts is as many parts as the first page can list with their prompts.
const mostPrompts = 16

// markTable lists the parts. Those of a long paper go by their labels alone, in two columns.
func (d *draft) markTable(problems []markedProblem) {
	var rows [][]typeset.Text
	var prompts []working.Prose
	for _, problem := range problems {
		for i, mark := range problem.marks {
			part := problem.Parts[i]
			rows = append(rows, []typeset.Text{typeset.Typed(problem.Label(part)), verdict(part, mark), typeset.Plain(earned(mark))})
			prompts = append(prompts, part.Prompt)
		}
	}
	if len(rows) <= mostPrompts {
		for i, row := range rows {
			rows[i] = slices.Insert(row, 1, sentence(prompts[i]))
		}
		d.Table(typeset.Table{Header: titles("Part", "Asks for", "Result", "Points"), Rows: rows, Align: "lllr", Listing: true})
		return
	}
	half := (len(rows) + 1) / 2
	for i, row := range rows[half:] {
		rows[i] = append(append(rows[i], nil), row...)
	}
	d.Table(typeset.Table{Header: titles("Part", "Result", "Points", "", "Part", "Result", "Points"), Rows: rows[:half], Align: "llrlllr", Listing: true, Compact: true})
}

func (d *draft) explain(index int, part working.Part, mark marking.Mark, reveal bool) {
	d.Together(func() {
		// The name is how the table of parts and a follow-through refer to it.
		prompt := typeset.Join(sentence(part.Prompt), typeset.Plain(" "), typeset.Typed("["+part.Name+"]").In(typeset.Grey))
		d.Part(partLetter(index), prompt, typeset.Join(verdict(part, mark), typeset.Plain(", "+earned(mark))).Bold())
		if typed := strings.TrimSpace(mark.Answer); typed != "" {
			d.Entry("You typed", typeset.Typed(shortened(typed, longestAnswer)))
		} else {
			d.Entry("You typed", typeset.Plain("nothing").Italic())
		}
		d.Entry("Read as", typeset.Prose(mark.Read).Quoting())
		d.Entry("Why", typeset.Prose(mark.Why).Quoting())
		if o := mark.Override; o != nil && o.Comment != "" && !strings.Contains(mark.Why.Plain(), o.Comment) {
			d.Entry("Instructor", typeset.Plain(o.Comment))
		}
		if reveal {
			d.Entry("Diagnosis", typeset.Prose(mark.Diagnosis).Quoting())
			if mark.Verdict != marking.Correct || mark.FollowThrough || mark.Override != nil {
				d.Entry("Right answer", typeset.Prose(part.Key))
			}
		}
	})
	if mark.Detail != nil {
		detail := d.press.Galley()
		detail.Blocks(mark.Detail())
		d.include(detail.Packed())
	}
}

// longestAnswer is the most of an answer that is printed, in characters.
const longestAnswer = 4000

// shortened cuts text to a number of characters.
func shortened(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}
