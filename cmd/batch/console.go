package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/polemark/polemark/pipeline"
)

// say prints a line. Everything printed goes through it, so that nothing a student typed can steer a terminal.
func say(w io.Writer, format string, args ...any) {
	fmt.Fprintln(w, strings.Map(func(r rune) rune {
		if r != '\n' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return unicode.ReplacementChar
		}
		return r
	}, fmt.Sprintf(format, args...)))
}

func sayJSON[T any](value T) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	say(os.Stdout, "%s", strings.TrimSpace(text.String()))
	return nil
}

func count(n int, singular, plural string) string {
	if n == 1 {
		return "1 " + singular
	}
	return fmt.Sprintf("%d %s", n, plural)
}

// mostNotices keeps a class-wide fault from filling the screen. The summary file has them all.
const mostNotices = 50

// sayNotices prints what is wrong on standard error, and mere notes on standard output if they are wanted.
func sayNotices(notices []pipeline.Notice, notes bool) {
	said := map[pipeline.Level]int{}
	for _, n := range notices {
		w, label := os.Stderr, string(n.Level)
		switch {
		case n.Level == pipeline.Lost:
			label = "error"
		case n.Level == pipeline.Note && !notes:
			continue
		case n.Level == pipeline.Note:
			w = os.Stdout
		}
		if said[n.Level]++; said[n.Level] <= mostNotices {
			say(w, "%s: %s", label, n)
		} else if said[n.Level] == mostNotices+1 {
			say(w, "%s: there are more; --json lists them all", label)
		}
	}
}

// progress returns a progress bar's update, which is nil off a terminal, and a function that clears the bar.
func progress(quiet bool) (update func(done, total int), clear func()) {
	if quiet || !term.IsTerminal(int(os.Stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil, func() {}
	}
	var bar *progressbar.ProgressBar
	update = func(done, total int) {
		if bar == nil {
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(30),
				progressbar.OptionThrottle(80*time.Millisecond), progressbar.OptionClearOnFinish())
		}
		bar.Set(done) // a bar that cannot be drawn is no reason to stop
	}
	return update, func() {
		if bar != nil {
			bar.Clear()
		}
	}
}
