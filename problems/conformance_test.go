package problems

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/internal/kinds"
	"github.com/polemark/polemark/problems/marking"
)

type conformanceCase struct {
	Name    string
	Problem json.RawMessage
	Answers [][3]string // part, typed, verdict
}

func conformanceCases(t testing.TB) []conformanceCase {
	files, _ := filepath.Glob("testdata/*.jsonl")
	var cases []conformanceCase
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range bytes.Lines(data) {
			var c conformanceCase
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatal(err)
			}
			cases = append(cases, c)
		}
	}
	if len(cases) == 0 {
		t.Fatal("no cases")
	}
	return cases
}

// set is the case's problem as a set, with this value of `ask`.
func (c conformanceCase) set(ask string) string {
	return fmt.Sprintf(`{"problems": [{"id": "q", "ask": %s, %s]}`, ask, c.Problem[1:])
}

func load(t testing.TB, text string) *Set {
	t.Helper()
	set, err := Load("set.yaml", text)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// markOnly marks a submission with just one answer in it.
func markOnly(set *Set, label, typed string) marking.Mark {
	labels := set.Labels()
	answers, i := make([]marking.Answer, len(labels)), slices.Index(labels, label)
	answers[i].Text = typed
	return set.Sheet("").Mark(answers)[i]
}

func TestConformance(t *testing.T) {
	for _, c := range conformanceCases(t) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			var parts []string
			for _, a := range c.Answers {
				if !slices.Contains(parts, a[0]) {
					parts = append(parts, a[0])
				}
			}
			set := load(t, c.set("["+strings.Join(parts, ", ")+"]"))
			for _, a := range c.Answers {
				m := markOnly(set, "q."+a[0], a[1])
				wrong := m.Verdict == marking.Incorrect || m.Verdict == marking.Partial
				if string(m.Verdict) != a[2] && !(wrong && a[2] == "wrong") || m.Fault != "" {
					t.Errorf("%s = %q: got %s (%s%s), want %s", a[0], a[1], m.Verdict, m.Why, m.Fault, a[2])
				}
				if m.Verdict == marking.Correct && m.Diagnosis != "" {
					t.Errorf("%s = %q is right, yet draws the diagnosis %s", a[0], a[1], m.Diagnosis)
				}
			}
		})
	}
}

// everyProblem returns each conformance problem with all its parts asked, and the sample sets.
func everyProblem(t testing.TB) map[string]string {
	sets := sampleSets(t)
	for _, c := range conformanceCases(t) {
		sets[c.Name] = c.set("all")
	}
	return sets
}

func sampleSets(t testing.TB) map[string]string {
	sets := map[string]string{}
	for _, pattern := range []string{"../samples/*.yaml", "../samples/*/*.yaml"} {
		files, _ := filepath.Glob(pattern)
		for _, file := range files {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			sets[strings.TrimPrefix(file, "../")] = string(data)
		}
	}
	return sets
}

func TestEveryKeyEarnsFullMarksAndASpoiledOneDoesNot(t *testing.T) {
	tried := map[string]bool{}
	for name, text := range everyProblem(t) {
		set, err := Load(name, text)
		if err != nil {
			t.Error(err)
			continue
		}
		for i, p := range set.Sheet("").Paper.Problems {
			for _, part := range p.Parts {
				if part.Typed == "" {
					continue // marked by hand
				}
				label := p.Label(part)
				tried[set.problems[i].kind.Name+"."+part.Name] = true
				if m := markOnly(set, label, part.Typed); m.Verdict != marking.Correct || m.Score != m.Max || m.Diagnosis != "" {
					t.Errorf("%s: %s: the key %q is %s: %s %s", name, label, part.Typed, m.Verdict, m.Why, m.Fault)
				}
				key, _ := set.problems[i].sample.solution.Part(part.Name)
				spoiled := spoil(part.Name, key.Key)
				if m := markOnly(set, label, spoiled); m.Verdict != marking.Incorrect && m.Verdict != marking.Partial {
					t.Errorf("%s: %s: %q, spoiled from %q, is %s: %s %s", name, label, spoiled, part.Typed, m.Verdict, m.Why, m.Fault)
				}
			}
		}
	}
	for _, kind := range kinds.All {
		for _, part := range kind.Parts {
			if !tried[kind.Name+"."+part] {
				t.Errorf("no problem has the part %s of %s", part, kind.Name)
			}
		}
	}
}
