// Batch is Polemark's program: it marks classical control coursework and writes the worked solutions.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/polemark/polemark/pipeline"
)

// The exit codes.
const (
	exitDone = iota
	exitFailed
	exitBadInput
	exitIncomplete
	exitBusy
)

const exitHelp = `Exit codes:
  0  done
  1  the run failed (disk, permissions, interrupt); earlier output is whole
  2  bad call, bad problem set, failed expect:, or no usable submission; nothing written
  3  done, but a file or row could not be read; with --strict, also when an answer awaits review
  4  another run holds the output folder`

// exitWith ends a command that has already said why.
type exitWith int

func (e exitWith) Error() string { return fmt.Sprintf("exit %d", int(e)) }

// grace is how long a signal waits for a step that cannot be cancelled. Stopping at any moment is safe.
const grace = 500 * time.Millisecond

// tuneCollector trades some memory for speed: a run makes much short-lived garbage and keeps little.
// The limit is soft, and makes a very large class collect sooner.
func tuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(300)
		debug.SetMemoryLimit(1 << 30)
	}
}

func main() {
	tuneCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	done := make(chan int, 1)
	go func() { done <- run(ctx) }()
	select {
	case code := <-done:
		os.Exit(code)
	case <-ctx.Done():
	}
	select {
	case code := <-done:
		os.Exit(code)
	case <-time.After(grace):
		os.Exit(exitCode(ctx.Err()))
	}
}

func run(ctx context.Context) int {
	root := &cobra.Command{
		Use:           "batch",
		Short:         "Mark classical control coursework, and write its worked solutions",
		Long:          "Polemark marks classical control coursework, and writes its worked solutions.\n\n" + exitHelp,
		Example:       "  batch init course\n  batch grade course/set.yaml course/answers.csv --out course/marked",
		Version:       pipeline.Version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	started := false // errors before a command starts are in the call itself
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := cmd.ValidateRequiredFlags()
		started = err == nil
		return err
	}
	root.AddCommand(gradeCommand(), keyCommand(), handoutCommand(), solveCommand(), checkCommand(), initCommand(), schemaCommand(), versionCommand())
	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		say(os.Stderr, "batch: %v\nUsage: %s\nSee '%s --help'.", err, cmd.UseLine(), cmd.CommandPath())
		return exitBadInput
	}
	return exitCode(err)
}

// exitCode reports an error, and chooses the code for it.
func exitCode(err error) int {
	if code, ok := errors.AsType[exitWith](err); ok || err == nil {
		return int(code)
	}
	if errors.Is(err, context.Canceled) {
		say(os.Stderr, "batch: interrupted; earlier output is whole, and the next run will finish the job")
		return exitFailed
	}
	say(os.Stderr, "%v", err)
	switch {
	case errors.Is(err, pipeline.ErrInput):
		return exitBadInput
	case errors.Is(err, pipeline.ErrBusy):
		return exitBusy
	}
	return exitFailed
}
