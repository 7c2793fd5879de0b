package typeset

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// Every sample set is laid out on both papers: its questions, working and keys, and the feedback on each key typed back.
func TestSamplesAreWellSet(t *testing.T) {
	letter, err := NewPress(true, nil)
	if err != nil {
		t.Fatal(err)
	}
	presses := map[string]*Press{"A4": newPress(t), "Letter": letter}
	samples, sets := os.DirFS("../../../samples"), 0
	err = fs.WalkDir(samples, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".yaml") {
			return err
		}
		text, err := fs.ReadFile(samples, name)
		if err != nil || !strings.Contains(string(text), "problems:") {
			return err
		}
		set, err := problems.Load(name, string(text))
		if err != nil {
			return err
		}
		sets++
		for paper, press := range presses {
			t.Run(paper+"/"+name, func(t *testing.T) { checkSample(t, press.Galley(), set) })
		}
		return nil
	})
	if err != nil || sets == 0 {
		t.Fatalf("found %d sets: %v", sets, err)
	}
}

func checkSample(t *testing.T, g *Galley, set *problems.Set) {
	sheet := set.Sheet("")
	g.Title(Plain(sheet.Paper.Title), Prose(sheet.Paper.Instructions))
	var answers []marking.Answer
	for _, problem := range sheet.Paper.Problems {
		setProblem(g, problem)
		for _, part := range problem.Parts {
			answers = append(answers, marking.Answer{Text: part.Typed})
		}
	}
	for _, mark := range sheet.Mark(answers) {
		g.Entry("Typed", Typed(mark.Answer))
		g.Entry("Read", Prose(mark.Read+" "+mark.Why))
		if mark.Detail != nil {
			g.Blocks(mark.Detail())
		}
	}
	checkLayout(t, g)
}

func setProblem(g *Galley, problem *working.Problem) {
	g.Heading(Prose(problem.Title), Plain(problem.ID))
	g.Together(func() { g.Blocks(problem.Question) })
	key := Table{Listing: true}
	for _, part := range problem.Parts {
		g.Item("(a)", Prose(part.Prompt), Plain("2 points"))
		g.AnswerBox(problem.Label(part), part.Lines, Prose(part.Hint))
		key.Rows = append(key.Rows, []Text{Typed(problem.Label(part)), Prose(part.Key), Plain(part.Tolerance)})
	}
	g.Blocks(problem.Working())
	g.Table(key)
}
