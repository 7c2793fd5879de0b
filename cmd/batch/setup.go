package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/polemark/polemark/pipeline"
	"github.com/polemark/polemark/problems"
	"github.com/polemark/polemark/samples"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  batch version",
		Args:    cobra.NoArgs,
		Run: func(*cobra.Command, []string) {
			say(os.Stdout, "batch %s (Polemark, %s, %s/%s)", pipeline.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	}
}

func schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "schema",
		Short:   "Print the JSON Schema of problem sets, for an editor",
		Example: "  batch schema > problem-set.schema.json",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			_, err := os.Stdout.Write(problems.Schema())
			return err
		},
	}
}

func initCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "init DIR",
		Short:   "Write a small working course to start from",
		Long:    "Write a small problem set, and the answers and roster of a few synthetic students. No file is overwritten.",
		Example: "  batch init course\n  batch grade course/set.yaml course/answers.csv --out course/marked",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			dir := args[0]
			if err := samples.WriteStarter(dir); errors.Is(err, fs.ErrExist) {
				say(os.Stderr, "%v; nothing was written", err)
				return exitWith(exitBadInput)
			} else if err != nil {
				return err
			}
			in := func(name string) string { return filepath.Join(dir, name) }
			say(os.Stdout, "Wrote a starter course to %s. Mark it with:\n  batch grade %s %s --out %s", dir, in("set.yaml"), in("answers.csv"), in("marked"))
			return nil
		},
	}
}
