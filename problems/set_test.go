package problems

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestAllFaultsAtOnce(t *testing.T) {
	_, err := Load("sheet.yaml", `titel: Stability
problems:
  - id: q1
    kind: routh
    equation: s^3 + 2s^2 + (s + 1
    ask: [stabilty]
  - id: q1
    kind: gain-rang
  - id: q3
    kind: gain-range
    G: 1/2s
    tolerance: 2
    domian: real
`)
	want := []string{
		`sheet.yaml:1:1: |did you mean "title"`, `sheet.yaml:5:28: equation|`, `sheet.yaml:6:11: |did you mean "stability"`,
		`sheet.yaml:7:9: |already used on line 3`, `sheet.yaml:8:11: |did you mean "gain-range"`, `sheet.yaml:11:|G: `,
		`sheet.yaml:12:16: |write 2%`, `sheet.yaml:13:5: |did you mean "domain"`,
	}
	got := strings.Split(fmt.Sprint(err), "\n")
	if !slices.EqualFunc(got, want, func(line, pattern string) bool {
		place, cause, _ := strings.Cut(pattern, "|")
		return strings.HasPrefix(line, place) && strings.Contains(line, cause)
	}) {
		t.Errorf("got\n%v\nwant\n%s", err, strings.Join(want, "\n"))
	}
}

// cubic is s(s+1)(s+2) + K, stable for 0 < K < 6 and oscillating there at √2 rad/s, with more keys.
func cubic(setKeys, problemKeys string) string {
	return fmt.Sprintf("{%s problems: [{id: q, kind: gain-range, G: K/(s(s+1)(s+2)), %s}]}", setKeys, problemKeys)
}

func TestRefusedSettings(t *testing.T) {
	for text, cause := range map[string]string{
		"- a":                                                  "not a problem set",
		"title: x":                                             "no `problems:`",
		cubic("format: 2,", ""):                                "format 2",
		cubic("due: 9/3/2026,", ""):                            "not a time",
		cubic("timezone: Local,", ""):                          "not a zone",
		cubic("reveal: after_due,", ""):                        "needs a `due:`",
		cubic("extensions: {007: 2 days},", ""):                "needs a `due:`",
		cubic("columns: {Range: q.rang},", ""):                 `did you mean "q.range"`,
		cubic("", "ask: [range, Range]"):                       "asked twice",
		cubic("", "ask: []"):                                   "names no part",
		cubic("", "ask: {range: -1}"):                          "not a number from 0",
		cubic("", "ask: {range: 3}, points: 2"):                "come to 3",
		cubic("", "ask: [range], drop: frequency"):             "not an asked part",
		cubic("", "expect: {rhp: 0}"):                          "no part",
		cubic("", "follow_through: 150%"):                      "more than 100%",
		cubic("", "vary: {a: 1..3}, where: a > 5"):             "no draw",
		"problems: [{kind: routh, G: a/s, vary: {a: [1, 2]}}]": "needs an id",
	} {
		if _, err := Load("set.yaml", text); !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("%s: got %v, want %q", text, err, cause)
		}
	}
}

func TestPoints(t *testing.T) {
	for keys, want := range map[string][]float64{
		"ask: [range, frequency]":                              {1, 1},
		"ask: {range: {points: 2}, frequency: }":               {2, 1},
		"ask: [{range: 1/2}, frequency]":                       {0.5, 1},
		"ask: [range, frequency], points: {frequency: 3}":      {1, 3},
		"ask: [range, frequency, critical_gain], points: 10":   {3.3333, 3.3334, 3.3333},
		"ask: [{range: 4}, frequency], points: 5":              {4, 1},
		"ask: [range, frequency], drop: [frequency]":           {1, 0},
		"ask: {range: {drop: true}, frequency: {points: 0.5}}": {0, 0.5},
	} {
		var got []float64
		for _, part := range load(t, cubic("", keys)).Sheet("").Paper.Problems[0].Parts {
			got = append(got, part.Points)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", keys, got, want)
		}
	}
}

func TestIDsStayAsTyped(t *testing.T) {
	set := load(t, "problems:\n- {id: 1.10, kind: routh, G: 1/s, ask: rhp}\n- {id: 007, kind: routh, G: 1/s, ask: rhp}\n- {kind: routh, G: 1/s, ask: rhp}")
	if got := set.Labels(); !slices.Equal(got, []string{"1.10.rhp", "007.rhp", "q3.rhp"}) {
		t.Errorf("got %v", got)
	}
}

func TestDeadlines(t *testing.T) {
	// British clocks go forward on 29 March 2026.
	p := load(t, cubic("due: 2026-03-28 17:00, timezone: Europe/London, late_penalty: 10% per day, extensions: {007: 2 days, x: 2026-04-01},", "")).Policy
	for i, got := range []time.Time{p.Due, p.Extensions[0].Due, p.Extensions[1].Due} {
		if want := []string{"2026-03-28 17:00:59", "2026-03-30 16:00:59", "2026-04-01 22:59:59"}[i]; got.UTC().Format(time.DateTime) != want {
			t.Errorf("got %v, want %s UTC", got, want)
		}
	}
	if p.Extensions[0].Student != "007" || p.LateShare != 0.1 || p.LatePeriod != 24*time.Hour || p.Reveal != "after_due" {
		t.Errorf("got %+v", p)
	}
}

func TestCheckComparesExpectedAnswers(t *testing.T) {
	report := load(t, cubic("", "ask: range, expect: {range: 0<K<6, frequency: 1, critical_roots: [-3, ±j1.414]}")).Check()
	if report.Problems[0].Expected != 2 || len(report.Failed) != 1 || !strings.Contains(report.Failed[0].Text, "1.414") {
		t.Errorf("got %+v", report)
	}
}

func TestSamplesMeetTheirExpectations(t *testing.T) {
	for name, text := range sampleSets(t) {
		if report := load(t, text).Check(); len(report.Failed)+len(report.Warnings) > 0 {
			t.Errorf("%s:\n%v\n%v", name, report.Failed, report.Warnings)
		}
	}
}

func FuzzLoad(f *testing.F) {
	for i, c := range conformanceCases(f) {
		if i%8 == 0 {
			f.Add(c.set("all"))
		}
	}
	f.Add(cubic("due: 2026-03-28 17:00, extensions: {007: 2 days}, tolerance: {dB: 1},", "vary: {a: 1..3}, where: a > 1, text: 'x {a}', accept: {range: [K<5]}"))
	f.Fuzz(func(t *testing.T, text string) {
		set, err := Load("set.yaml", text)
		if err != nil {
			if faults := err.(Faults); strings.Contains(err.Error(), "a bug in Polemark") || faults[0].Line < 1 || faults[0].Column < 1 {
				t.Fatal(err)
			}
			return
		}
		for _, p := range set.Sheet("007").Paper.Problems {
			p.Working()
		}
	})
}
