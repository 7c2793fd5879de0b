package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/polemark/polemark/pipeline"
)

func keyCommand() *cobra.Command {
	return paperCommand(pipeline.Key, &cobra.Command{
		Use:   "key SET --out DIR",
		Short: "Write the answer key and the worked solutions",
		Long: `Write answer-key.pdf (results only) and solutions.pdf (full working).
With --roster, also keys/<student>.pdf and solutions/<student>.pdf, with each student's own numbers.`,
		Example: "  batch key sheet7.yaml --out key\n  batch key sheet7.yaml --student 007 --out key-007",
	})
}

func handoutCommand() *cobra.Command {
	return paperCommand(pipeline.Handout, &cobra.Command{
		Use:   "handout SET --out DIR",
		Short: "Write the question paper and blank answer forms",
		Long: `Write handout.pdf, and the blank forms answer-form.txt and answer-form.xlsx, which 'batch grade' reads back.
With --roster, also handouts/<student>.pdf, forms/<student>.txt, and handouts.pdf for printing on both sides.`,
		Example: "  batch handout sheet7.yaml --out paper\n  batch handout sheet7.yaml --roster gradebook.csv --out paper",
	})
}

func paperCommand(write func(context.Context, pipeline.PaperOptions) (*pipeline.Run, error), cmd *cobra.Command) *cobra.Command {
	var o pipeline.PaperOptions
	var quiet bool
	cmd.Args = cobra.ExactArgs(1)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		o.Set = args[0]
		var clear func()
		o.Progress, clear = progress(quiet)
		run, err := write(cmd.Context(), o)
		if clear(); err != nil {
			return err
		}
		if sayNotices(run.Notices, !quiet); !quiet {
			sayWritten(run, o.Out)
		}
		return nil
	}
	outputFlags(cmd, &o.Options, &quiet)
	cmd.Flags().StringVar(&o.Student, "student", "", "print the numbers of the student with this `ID`")
	return cmd
}
