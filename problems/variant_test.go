package problems

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/internal/vary"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

func TestEachStudentIsMarkedOnTheirOwnNumbers(t *testing.T) {
	const varied = "{id: q2, kind: gain-range, G: K/(s(s+a)(s+2)), vary: {a: 1..9}, ask: range, text: 'A pole is at -{a}.'}"
	alone, reordered := load(t, "problems: ["+varied+"]"), load(t, "problems: [{id: q1, kind: routh, G: 1/s, ask: rhp}, "+varied+"]")
	// These draws are pinned: they follow from the rule in package vary, worked out with Python's hashlib.
	for student, a := range map[string]int{"s001": 6, "s003": 4, "s004": 3, "s005": 1, "s006": 9} {
		sheet := alone.Sheet(student)
		// s³ + (a+2)s² + 2as + K is stable for K < 2a(a+2).
		m := sheet.Mark([]marking.Answer{{Text: fmt.Sprintf("0 < K < %d", 2*a*(a+2))}})[0]
		if m.Verdict != marking.Correct || m.Variant != fmt.Sprintf("a = %d", a) {
			t.Errorf("%s: %s with %s, want a = %d", student, m.Verdict, m.Variant, a)
		}
		if text := sheet.Paper.Problems[0].Question[0].(working.Paragraph).Text.Plain(); !strings.Contains(text, fmt.Sprint(a)) {
			t.Errorf("%s is asked %q", student, text)
		}
		if got := reordered.Sheet(student).Paper.Problems[1].Values[0].Number; got != float64(a) {
			t.Errorf("%s: another problem before it makes a = %g", student, got)
		}
	}
}

func TestDrawsThatChangeTheQuestionAreRejected(t *testing.T) {
	for _, c := range []struct {
		problem, reason string
		usable          int
		rejected        float64
	}{
		{"kind: gain-range, G: K(s+a)/(s(s+1)(s+2)(s+9)), vary: {a: 2..4}", "cancel", 2, 2},
		{"kind: routh, equation: a s^3 + s^2 + s + 1, vary: {a: 0..2}", "order", 2, 0},
		// s³ + as² + s + K has no stable K for a < 0.
		{"kind: gain-range, equation: s^3 + a s^2 + s + K, vary: {a: [-1, 1, 2]}", "", 2, -1},
	} {
		set := load(t, "problems: [{id: q, "+c.problem+"}]")
		r := set.Check().Problems[0]
		if r.Usable != c.usable || r.Sampled || len(r.Rejected) != 1 || !strings.Contains(r.Rejected[0].Reason, c.reason) {
			t.Errorf("%s: got %+v", c.problem, r)
		}
		for i := range 40 {
			if set.Sheet(fmt.Sprint(i)).Paper.Problems[0].Values[0].Number == c.rejected {
				t.Errorf("%s: student %d has the rejected draw", c.problem, i)
			}
		}
	}
}

func TestCheckTriesAnExpectationOnEveryVariant(t *testing.T) {
	for expect, failures := range map[string]int{"0<K<{2a(a+2)}": 0, "0<K<{6a}": 1, "0<K<6": 0} {
		set := load(t, "problems: [{id: q, kind: gain-range, G: K/(s(s+a)(s+2)), vary: {a: 1..9}, expect: {range: '"+expect+"'}}]")
		if failed := set.Check().Failed; len(failed) != failures {
			t.Errorf("%s: got %v", expect, failed)
		}
	}
}

// One lead cannot make 1/s³ stable, and each draw takes a whole search to show it.
func TestSlowFailuresEndTheSearchForADrawSooner(t *testing.T) {
	solves, p := 0, load(t, "problems: [{id: q, kind: compensator, type: lead, G: 1/s^n, vary: {n: 2..3}, spec: {phase_margin: 30}}]").problems[0]
	hopeless := vary.Draw{"n": big.NewRat(3, 1)}
	found := p.firstSuited(func(yield func(vary.Draw) bool) {
		for solves = 1; yield(hopeless); solves++ {
		}
	})
	if found != nil || solves != 10 {
		t.Errorf("found %v after %d draws, want nothing after 10", found, solves)
	}
}

func TestCheckSamplesALargeSpace(t *testing.T) {
	r := load(t, "problems: [{id: q, kind: routh, equation: s^2 + a s + b, vary: {a: 1..1000, b: 1..1000}}]").Check().Problems[0]
	if !r.Sampled || r.Tried != checkedDraws || r.Combinations != 1e6 {
		t.Errorf("got %+v", r)
	}
}

func TestReleasedDrawsNeverChange(t *testing.T) {
	text, err := os.ReadFile("testdata/draws.yaml")
	released, err2 := os.ReadFile("testdata/draws.txt")
	if err != nil || err2 != nil || len(released) == 0 {
		t.Fatal(err, err2)
	}
	set := load(t, string(text))
	for line := range strings.Lines(string(released)) {
		want := strings.Fields(line)
		for i, v := range set.Sheet(want[0]).variants {
			if got := v.problem.id + ":" + strings.ReplaceAll(v.numbers, " ", ""); got != want[i+1] {
				t.Errorf("%s: got %s, want %s", want[0], got, want[i+1])
			}
		}
	}
}
