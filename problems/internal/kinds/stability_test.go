package kinds

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/problems/working/notation"
)

// stabilityKeys checks the keys of problems against answers worked out by hand or with SymPy.
func stabilityKeys(t *testing.T, kind *Kind, problems map[string]map[string]string) {
	t.Helper()
	for _, options := range slices.Sorted(maps.Keys(problems)) {
		t.Run(options, func(t *testing.T) {
			s := solved(t, kind, options)
			for name, typed := range problems[options] {
				keyIs(t, s, name, typed)
			}
			stabilityIsSound(t, s)
		})
	}
}

// stabilityIsSound checks that each key takes its own answer, and that the working for every part can be typeset.
func stabilityIsSound(t *testing.T, s *Solution) {
	t.Helper()
	var asked Asked
	for _, part := range s.Parts {
		keyIs(t, s, part.Name, part.Key.Typed())
		asked = append(asked, part.Name)
		if part.Slips != nil && slices.ContainsFunc(part.Slips(), func(slip Slip) bool { return slip.Key == nil }) {
			t.Errorf("%s has a slip with no key", part.Name)
		}
	}
	stabilityText(t, append(s.Working(asked), paragraph("%s", s.Wording)))
}

// stabilityText returns the words and formulas of some blocks, which must have no fault of notation.
func stabilityText(t *testing.T, blocks []working.Block) string {
	t.Helper()
	var texts []working.Prose
	for _, block := range blocks {
		switch b := block.(type) {
		case working.Step:
			texts = append(texts, b.Title)
		case working.Paragraph:
			texts = append(texts, b.Text)
		case working.Result:
			texts = append(texts, b.Text)
		case working.List:
			texts = append(texts, b.Items...)
		case working.Formula:
			for _, line := range b.Lines {
				texts = append(texts, working.Math(strings.ReplaceAll(string(line), "&", "")).Inline())
			}
		case working.Array:
			for _, row := range b.Rows {
				texts = append(texts, row.Note)
				for _, cell := range row.Cells {
					texts = append(texts, cell.Inline())
				}
			}
		}
	}
	for _, text := range texts {
		if _, faults := notation.ParseProse(string(text)); len(faults) > 0 || strings.Contains(string(text), "%!") || strings.Contains(string(text), "+ -") {
			t.Errorf("%s: %v", text, faults)
		}
	}
	return fmt.Sprint(texts)
}

// stabilityDiagnosis is the name of the slip that gives a wrong answer, or else the evidence against it.
func stabilityDiagnosis(t *testing.T, s *Solution, name, typed string) string {
	t.Helper()
	part := partOf(t, s, name)
	j := part.Key.Mark(typed, answer.DefaultTolerance)
	if j.Verdict == marking.Correct || j.Value == nil {
		t.Fatalf("%s = %s is %s", name, typed, j.Verdict)
	}
	for _, slip := range part.Slips() {
		if slip.Key.Mark(typed, answer.DefaultTolerance).Verdict == marking.Correct {
			return slip.Name
		}
	}
	if part.Evidence == nil {
		return ""
	}
	return string(part.Evidence(j.Value))
}

// stabilityFollows reports whether the last of some answers, written as part=answer, follows from those before it.
func stabilityFollows(t *testing.T, s *Solution, answers ...string) bool {
	t.Helper()
	values := map[string]answer.Value{}
	for _, earlier := range answers[:len(answers)-1] {
		name, typed, _ := strings.Cut(earlier, "=")
		part := partOf(t, s, name)
		if j := part.Key.Mark(typed, answer.DefaultTolerance); j.Value != nil && (part.Plausible == nil || part.Plausible(j.Value)) {
			values[name] = j.Value
		}
	}
	name, typed, _ := strings.Cut(answers[len(answers)-1], "=")
	return slices.ContainsFunc(partOf(t, s, name).Follows, func(f Follow) bool {
		var earlier []answer.Value
		for _, from := range f.From {
			if values[from] == nil {
				return false
			}
			earlier = append(earlier, values[from])
		}
		key := f.Key(earlier)
		return key != nil && key.Mark(typed, answer.DefaultTolerance).Verdict == marking.Correct
	})
}

type stabilityMistake struct{ options, part, typed, want string }

func stabilityMistakes(t *testing.T, kind *Kind, mistakes []stabilityMistake) {
	t.Helper()
	for _, m := range mistakes {
		if got := stabilityDiagnosis(t, solved(t, kind, m.options), m.part, m.typed); !strings.Contains(got, m.want) {
			t.Errorf("%s, %s = %s: got %q, want %q", m.options, m.part, m.typed, got, m.want)
		}
	}
}

type stabilityChain struct {
	options string
	answers []string
	want    bool
}

func stabilityChains(t *testing.T, kind *Kind, chains []stabilityChain) {
	t.Helper()
	for _, c := range chains {
		if got := stabilityFollows(t, solved(t, kind, c.options), c.answers...); got != c.want {
			t.Errorf("%s, %q: follows is %v", c.options, c.answers, got)
		}
	}
}
