package pipeline

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems"
)

const benchmarkSet = `title: Benchmark
problems:
  - {id: q1, kind: routh, equation: s^6+2s^5+8s^4+12s^3+20s^2+16s+16, ask: [stability, rhp, auxiliary]}
  - {id: q2, kind: gain-range, G: K/(s(s+1)(s+2)), ask: [characteristic, range, frequency]}
  - {id: q3, kind: compensator, type: lead, G: 4/(s(s+2)), spec: {Kv: ">= 20", phase_margin: ">= 50", gain_margin: ">= 10"}}
`

// synthetic writes a set and a table of synthetic students' answers, and returns the options that grade them.
func synthetic(b *testing.B, text string, students int, answers func(set *problems.Set, id string, r *rand.Rand) []string) GradeOptions {
	set, err := problems.Load("set.yaml", text)
	if err != nil {
		b.Fatal(err)
	}
	r := rand.New(rand.NewPCG(1, 1))
	rows := [][]string{append([]string{"student", "name"}, set.Labels()...)}
	for n := range students {
		id := fmt.Sprintf("%07d", n)
		rows = append(rows, append([]string{id, fmt.Sprint("Student ", n)}, answers(set, id, r)...))
	}
	var table strings.Builder
	csv.NewWriter(&table).WriteAll(rows)
	dir := b.TempDir()
	o := GradeOptions{Options: Options{Set: filepath.Join(dir, "set.yaml")}, Submissions: []string{filepath.Join(dir, "answers.csv")}}
	for path, content := range map[string]string{o.Set: text, o.Submissions[0]: table.String()} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	return o
}

// ownDesigns gives every student a different compensator, so that each needs their own analysis and Bode plot.
func ownDesigns(_ *problems.Set, _ string, r *rand.Rand) []string {
	pick := func(texts ...string) string { return texts[r.IntN(len(texts))] }
	return []string{
		pick("marginal", "marginal", "stable"), pick("0", "0", "2"), pick("s^4+6s^2+8", "s^4+6s^2+8", "s^4+5s^2+8"),
		pick("s^3+3s^2+2s+K", "s(s+1)(s+2)+K", "s^3+2s^2+3s+K"), pick("0<K<6", "0<K<6", "0<K<6", "0<K<3"), fmt.Sprintf("%.3f", 1.3+0.2*r.Float64()),
		fmt.Sprintf("%.2f(1+%.3fs)/(1+%.3fs)", 9+4*r.Float64(), 0.1+0.3*r.Float64(), 0.01+0.07*r.Float64()),
	}
}

// oneInFiveCopied gives a student their own key, but for one part in five the key to someone else's numbers.
func oneInFiveCopied(set *problems.Set, id string, r *rand.Rand) []string {
	var typed []string
	other := set.Sheet("another " + id).Paper
	for i, p := range set.Sheet(id).Paper.Problems {
		for j, part := range p.Parts {
			if r.IntN(5) == 0 {
				part = other.Problems[i].Parts[j]
			}
			typed = append(typed, part.Typed)
		}
	}
	return typed
}

// gradeAfresh grades into an empty folder each time.
func gradeAfresh(b *testing.B, o GradeOptions) {
	for b.Loop() {
		o.Out = b.TempDir()
		if _, err := Grade(b.Context(), o); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkEveryOutput1000(b *testing.B) {
	gradeAfresh(b, synthetic(b, benchmarkSet, 1000, ownDesigns))
}

func BenchmarkMarksOnly10000(b *testing.B) {
	o := synthetic(b, benchmarkSet, 10_000, ownDesigns)
	o.Only = []string{"results", "grades"}
	gradeAfresh(b, o)
}

func BenchmarkEveryKindWithVariants1000(b *testing.B) {
	text, err := os.ReadFile("../samples/every-kind.yaml")
	if err != nil {
		b.Fatal(err)
	}
	gradeAfresh(b, synthetic(b, string(text), 1000, oneInFiveCopied))
}

func BenchmarkRerun1000(b *testing.B) {
	o := synthetic(b, benchmarkSet, 1000, ownDesigns)
	o.Out = b.TempDir()
	if _, err := Grade(b.Context(), o); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if graded, err := Grade(b.Context(), o); err != nil || graded.Run.Marked > 0 {
			b.Fatal(graded, err)
		}
	}
}
