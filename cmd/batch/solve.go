package main

import (
	"cmp"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polemark/polemark/pipeline"
	"github.com/polemark/polemark/problems/working"
)

type solvedSet struct {
	Format   int             `json:"format"`
	Problems []solvedProblem `json:"problems"`
	Students []solvedStudent `json:"students,omitempty"`
}

type solvedStudent struct {
	ID       string          `json:"id"`
	Name     string          `json:"name"`
	Problems []solvedProblem `json:"problems"`
}

type solvedProblem struct {
	ID      string             `json:"id"`
	Values  map[string]float64 `json:"values"`
	Answers map[string]string  `json:"answers"`
}

func solveCommand() *cobra.Command {
	var student, roster string
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "solve SET",
		Short:   "Print the reference answers",
		Long:    "Print the reference answers. In JSON, each is a string that a student could type for full marks.",
		Example: "  batch solve sheet7.yaml\n  batch solve sheet7.yaml --student 007 --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			set, err := pipeline.LoadSet(args[0])
			if err != nil {
				return err
			}
			people, err := pipeline.People(roster, student)
			if err != nil {
				return err
			}
			if student != "" {
				student, people = people[0].ID, nil
			}
			if asJSON {
				solved := solvedSet{Format: 1, Problems: solvedProblems(set.Sheet(student).Paper)}
				for _, p := range people {
					solved.Students = append(solved.Students, solvedStudent{p.ID, p.Name, solvedProblems(set.Sheet(p.ID).Paper)})
				}
				return sayJSON(solved)
			}
			if people == nil {
				sayAnswers(set.Sheet(student).Paper)
			}
			for _, p := range people {
				say(os.Stdout, "== %s", strings.TrimSpace(p.ID+" "+p.Name))
				sayAnswers(set.Sheet(p.ID).Paper)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&student, "student", "", "use the numbers of the student with this `ID`")
	cmd.Flags().StringVar(&roster, "roster", "", "solve for everyone on the class list `FILE`")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func solvedProblems(paper *working.Paper) []solvedProblem {
	solved := make([]solvedProblem, len(paper.Problems))
	for i, p := range paper.Problems {
		solved[i] = solvedProblem{p.ID, map[string]float64{}, map[string]string{}}
		for _, v := range p.Values {
			solved[i].Values[v.Name] = v.Number
		}
		for _, part := range p.Parts {
			if part.Typed != "" {
				solved[i].Answers[part.Name] = part.Typed
			}
		}
	}
	return solved
}

func sayAnswers(paper *working.Paper) {
	for _, p := range paper.Problems {
		heading := p.ID + "  " + p.Title.Plain()
		for _, v := range p.Values {
			heading += ", " + v.Name + " = " + v.Text
		}
		say(os.Stdout, "%s", heading)
		for _, part := range p.Parts {
			say(os.Stdout, "  %s: %s", p.Label(part), cmp.Or(part.Key.Plain(), part.Typed))
		}
	}
}
