package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polemark/polemark/pipeline"
	"github.com/polemark/polemark/problems"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check SET",
		Short: "Check a problem set",
		Long: `Check a problem set: list all its faults, compare each expect: with the computed answer,
and try its variants. It exits with 2 if anything is wrong.`,
		Example: "  batch check sheet7.yaml",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			set, err := pipeline.LoadSet(args[0])
			if err != nil {
				return err
			}
			report := set.Check()
			expected := 0
			for _, p := range report.Problems {
				sayProblem(p)
				expected += p.Expected
			}
			for _, w := range report.Warnings {
				say(os.Stderr, "warning: %s", w)
			}
			if len(report.Failed) > 0 {
				say(os.Stderr, "%v", report.Failed)
				return exitWith(exitBadInput)
			}
			say(os.Stdout, "%s is good: %s, %s, %s", args[0], count(len(report.Problems), "problem", "problems"),
				points(set.Sheet("").Paper.Points()), count(expected, "expected answer agrees", "expected answers agree"))
			return nil
		},
	}
}

func points(n float64) string {
	if n == 1 {
		return "1 point"
	}
	return fmt.Sprintf("%.8g points", n)
}

func sayProblem(p problems.ProblemReport) {
	say(os.Stdout, "%s (%s, %s): %s", p.ID, p.Kind, points(p.Points), strings.Join(p.Parts, ", "))
	switch usable := count(p.Usable, "distinct variant", "distinct variants"); {
	case p.Sampled:
		say(os.Stdout, "  %s in a sample of %d draws from %d combinations", usable, p.Tried, p.Combinations)
	case p.Combinations > 0:
		say(os.Stdout, "  %s; all %d draws were tried", usable, p.Tried)
	}
	for _, r := range p.Rejected {
		say(os.Stdout, "  %s rejected, such as %s: %s", count(r.Count, "draw", "draws"), r.Example, r.Reason)
	}
}
