package answer

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/problems/working/notation"
)

var tight = Tolerance{Relative: 1e-4, Degrees: 0.01, Decibels: 0.01, Zero: 1e-6}

// A spelling is one case of testdata: under "key NAME" and a verdict, each indented line is an answer, with ⏎ for a line break.
// A verdict may be followed by "at 0.01%".
type spelling struct {
	file, key, typed string
	line             int
	want             marking.Verdict
	tol              Tolerance
}

func spellings(tb testing.TB) []spelling {
	var all []spelling
	for _, file := range must(filepath.Glob("testdata/*.txt")) {
		c := spelling{file: file}
		for line := range strings.Lines(string(must(os.ReadFile(file)))) {
			c.line++
			line = strings.TrimRight(line, "\r\n")
			if typed, ok := strings.CutPrefix(line, "\t"); ok {
				c.typed = strings.ReplaceAll(typed, "⏎", "\n")
				all = append(all, c)
			} else if name, ok := strings.CutPrefix(line, "key "); ok {
				if c.key = name; keys[name] == nil {
					tb.Fatalf("%s:%d: no such key", file, c.line)
				}
			} else if line != "" && line[0] != '#' {
				verdict, strict := strings.CutSuffix(line, " at 0.01%")
				if c.want, c.tol = marking.Verdict(verdict), DefaultTolerance; strict {
					c.tol = tight
				}
			}
		}
	}
	return all
}

func TestSpellings(t *testing.T) {
	for _, c := range spellings(t) {
		j := keys[c.key].Mark(c.typed, c.tol)
		if j.Verdict != c.want {
			t.Errorf("%s:%d: %q is %s, want %s; read %q: %s", c.file, c.line, c.typed, j.Verdict, c.want, j.Read, j.Why)
		}
		checkJudgement(t, c.typed, j)
	}
}

// checkJudgement checks what holds of every judgement.
func checkJudgement(t *testing.T, typed string, j Judgement) {
	t.Helper()
	creditFits := map[marking.Verdict]bool{
		marking.Correct: j.Credit == 1, marking.Partial: j.Credit > 0 && j.Credit < 1, marking.Incorrect: j.Credit == 0,
		marking.Review: j.Credit == 0 && j.Value == nil,
	}
	if !creditFits[j.Verdict] || j.Verdict != marking.Correct && j.Why == "" || j.Verdict != marking.Review && j.Read == "" || j.Credit > 0 && j.Value == nil {
		t.Errorf("%q: inconsistent judgement %+v", typed, j)
	}
	checkNotation(t, j.Read+" "+j.Why)
}

func checkNotation(t *testing.T, prose working.Prose) {
	t.Helper()
	if _, faults := notation.ParseProse(string(prose)); len(faults) > 0 {
		t.Errorf("%s cannot be typeset: %v", prose, faults)
	}
}

func TestKeysAcceptThemselves(t *testing.T) {
	for _, name := range slices.Sorted(maps.Keys(keys)) {
		key := keys[name]
		checkNotation(t, key.Shown()+" "+key.Form(DefaultTolerance).Hint)
		if j := key.Mark(key.Typed(), Tolerance{Relative: 1e-5, Degrees: 1e-4, Decibels: 1e-4}); j.Verdict != marking.Correct {
			t.Errorf("%s: its own %q is %s: %s", name, key.Typed(), j.Verdict, j.Why)
		}
		like, err := Like(key, key.Typed())
		if err != nil {
			t.Errorf("%s: no key like %q: %v", name, key.Typed(), err)
		} else if j := key.Mark(like.Typed(), tight); j.Verdict != marking.Correct {
			t.Errorf("%s: the key like it is %q", name, like.Typed())
		}
	}
}
