package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polemark/polemark/pipeline"
)

// outputFlags adds the flags of every command that writes to a folder.
func outputFlags(cmd *cobra.Command, o *pipeline.Options, quiet *bool) {
	flags := cmd.Flags()
	flags.StringVarP(&o.Out, "out", "o", "", "write to the folder `DIR` (required)")
	flags.StringVar(&o.Roster, "roster", "", "a class list or gradebook export, `FILE`")
	flags.StringArrayVar(&o.Fonts, "font", nil, "a TrueType `FILE` for names that the built-in fonts cannot draw; may be repeated")
	flags.StringVar(&o.Paper, "paper", "", "the page `SIZE`, a4 or letter (default: the set's, or a4)")
	flags.IntVar(&o.Workers, "workers", 0, "work on `N` students at once (default: one for each core)")
	flags.BoolVarP(quiet, "quiet", "q", false, "print nothing unless something is wrong")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("out"), cmd.MarkFlagDirname("out"), complete(cmd, "paper", "a4", "letter")))
}

func complete(cmd *cobra.Command, flag string, words ...string) error {
	return cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func gradeCommand() *cobra.Command {
	var o pipeline.GradeOptions
	var quiet, strict, asJSON bool
	cmd := &cobra.Command{
		Use:   "grade SET SUBMISSIONS... --out DIR",
		Short: "Mark a cohort",
		Long: `Mark a cohort. Each SUBMISSIONS is a table, a folder or a ZIP, as it was downloaded.

It writes results.json, grades.xlsx, answer-key.pdf, solutions.pdf, class-report.pdf, summary.json
and feedback/<student>.pdf. A rerun redoes only what has changed, and takes up the points and
comments typed in the workbook's Review sheet.

` + exitHelp,
		Example: `  batch grade sheet7.yaml answers.csv --out marked
  batch grade sheet7.yaml submissions.zip --roster gradebook.csv --lms canvas --out marked`,
		Args: cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Set, o.Submissions = args[0], args[1:]
			var clear func()
			o.Progress, clear = progress(quiet)
			graded, err := pipeline.Grade(cmd.Context(), o)
			if clear(); err != nil {
				return err
			}
			notices := slices.Concat(graded.Notices, graded.Run.Notices)
			sayNotices(notices, !quiet && !asJSON)
			if asJSON {
				err = sayJSON(graded)
			} else if !quiet {
				saySummary(graded, o.Out)
			}
			if strict && graded.Counts.Review > 0 {
				say(os.Stderr, "%s review", count(graded.Counts.Review, "answer awaits", "answers await"))
				return exitWith(exitIncomplete)
			}
			if slices.ContainsFunc(notices, func(n pipeline.Notice) bool { return n.Level == pipeline.Lost }) {
				return exitWith(exitIncomplete)
			}
			return err
		},
	}
	outputFlags(cmd, &o.Options, &quiet)
	flags := cmd.Flags()
	flags.StringVar(&o.Overrides, "overrides", "", "a table of student, part, points and comment, `FILE`; these always win")
	flags.StringVar(&o.LMS, "lms", "", "also write the grade file for `NAME`: canvas, moodle, blackboard or brightspace")
	flags.StringVar(&o.LMSColumn, "lms-column", "", "the gradebook column to fill, `NAME` (default: the set's title)")
	flags.BoolVar(&o.LMSScale, "lms-scale", false, "scale scores to the maximum of the gradebook column")
	flags.StringSliceVar(&o.Only, "only", nil, "write only this `LIST` of results,grades,key,feedback,class")
	flags.BoolVar(&strict, "strict", false, "exit with 3 if an answer awaits review")
	flags.BoolVar(&asJSON, "json", false, "print the summary as JSON")
	flags.StringVar(&o.Now, "now", "", "take `TIME`, as 2026-03-09T17:00, for the present when deciding whether feedback shows the key")
	cobra.CheckErr(errors.Join(
		complete(cmd, "lms", "canvas", "moodle", "blackboard", "brightspace"),
		complete(cmd, "only", "results", "grades", "key", "feedback", "class")))
	return cmd
}

// mostChanges keeps the list short; changes.txt has them all.
const mostChanges = 10

func saySummary(g *pipeline.Graded, out string) {
	c := g.Counts
	say(os.Stdout, "%s: %s, mean %.4g of %g", g.Title, count(c.Students, "student", "students"), g.Mean, g.Max)
	line := fmt.Sprintf("Answers: %d correct, %d partial, %d incorrect, %d blank, %d for review", c.Correct, c.Partial, c.Incorrect, c.Blank, c.Review)
	if c.Review > 0 {
		line += " (see the workbook's Review sheet)"
	}
	say(os.Stdout, "%s", line)
	if c.Late > 0 {
		say(os.Stdout, "Late: %s", count(c.Late, "student", "students"))
	}
	if !g.Revealed {
		say(os.Stdout, "Feedback does not show the key or the working.")
	}
	if changes := g.Run.Changes; len(changes) > 0 {
		say(os.Stdout, "Marks changed for %s (see changes.txt):", count(len(changes), "student", "students"))
		for _, change := range changes[:min(len(changes), mostChanges)] {
			say(os.Stdout, "  %s", change)
		}
	}
	sayWritten(&g.Run, out)
}

func sayWritten(run *pipeline.Run, out string) {
	var names, dirs []string
	inDir := map[string]int{}
	for _, name := range run.Written {
		dir, _, nested := strings.Cut(name, "/")
		if !nested {
			names = append(names, name)
		} else if inDir[dir]++; inDir[dir] == 1 {
			dirs = append(dirs, dir)
		}
	}
	for _, dir := range dirs {
		names = append(names, fmt.Sprintf("%s in %s/", count(inDir[dir], "file", "files"), dir))
	}
	if len(names) == 0 {
		say(os.Stdout, "%s is up to date.", out)
	} else {
		say(os.Stdout, "Wrote to %s: %s", out, strings.Join(names, ", "))
	}
}
