package problems

import (
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/kinds"
	"github.com/polemark/polemark/problems/marking"
)

func markAll(set *Set, typed ...string) []marking.Mark {
	answers := make([]marking.Answer, len(typed))
	for i, text := range typed {
		answers[i].Text = text
	}
	return set.Sheet("").Mark(answers)
}

func TestFollowThroughAlongAChain(t *testing.T) {
	// s³ + 3s² + 3s + K is stable for K < 9, and oscillates there at √3 rad/s.
	slip := []string{"s^3+3s^2+3s+K", "0<K<9", "9", "1.732"}
	for _, c := range []struct {
		name, keys string
		typed      []string
		want       []float64
	}{
		{"one slip", "", slip, []float64{0, 1, 1, 1}},
		{"half credit", "follow_through: 50%,", slip, []float64{0, 0.5, 0.5, 0.5}},
		{"turned off", "follow_through: false,", slip, []float64{0, 0, 0, 0}},
		{"the true key comes first", "", []string{slip[0], "0<K<6", "6", "1.414"}, []float64{0, 1, 1, 1}},
		{"a second slip", "", []string{slip[0], "0<K<9", "9", "3"}, []float64{0, 1, 1, 0}},
		{"an invented easy start", "", []string{"s^2+(9-K)s+K", "0<K<9", "9", "3"}, []float64{0, 0, 0, 0}},
		{"nothing to follow from", "", []string{"", "", "", "1.732"}, []float64{0, 0, 0, 0}},
	} {
		set := load(t, cubic(c.keys, "ask: [characteristic, range, critical_gain, frequency]"))
		for i, m := range markAll(set, c.typed...) {
			// A range that overlaps the true one may earn a little on its own.
			if m.Score != c.want[i] && (c.want[i] > 0 || m.FollowThrough || m.Verdict == marking.Correct) {
				t.Errorf("%s: %s earns %g, want %g (%s)", c.name, m.Part, m.Score, c.want[i], m.Why)
			}
			if m.FollowThrough != strings.Contains(string(m.Why), "Follow-through") {
				t.Errorf("%s: %s says %q", c.name, m.Part, m.Why)
			}
		}
	}
	backwards := markAll(load(t, cubic("", "ask: [range, characteristic]")), slip[1], slip[0])
	if !backwards[0].FollowThrough {
		t.Error("the order of `ask` stops follow-through")
	}
}

func TestNearestToleranceApplies(t *testing.T) {
	// 1.5 is 6% from √2.
	for keys, want := range map[[2]string]marking.Verdict{
		{"", "ask: frequency"}:                                    marking.Incorrect,
		{"tolerance: 10%,", "ask: frequency"}:                     marking.Correct,
		{"tolerance: 10%,", "ask: frequency, tolerance: {dB: 1}"}: marking.Correct,
		{"tolerance: 10%,", "ask: frequency, tolerance: 0.01"}:    marking.Incorrect,
		{"tolerance: 1%,", "ask: {frequency: {tolerance: 7%}}"}:   marking.Correct,
	} {
		if got := markAll(load(t, cubic(keys[0], keys[1])), "1.5")[0].Verdict; got != want {
			t.Errorf("%v: got %s", keys, got)
		}
	}
}

func TestAcceptedAnswers(t *testing.T) {
	set := load(t, cubic("", "ask: frequency, accept: {frequency: [2, see my sketch]}"))
	for typed, want := range map[string]marking.Verdict{
		"1.414": marking.Correct, "ω = 2.01 rad/s": marking.Correct, "See my  sketch": marking.Correct, "3": marking.Incorrect, "see below": marking.Review,
	} {
		if got := markAll(set, typed)[0].Verdict; got != want {
			t.Errorf("%q: got %s", typed, got)
		}
	}
}

func TestLaterPartsFollowAnAcceptedAnswer(t *testing.T) {
	marks := markAll(load(t, cubic("", "ask: [range, critical_gain], accept: {range: 0<K<7}")), "0<K<7", "7")
	if marks[0].Verdict != marking.Correct || marks[1].Verdict != marking.Correct {
		t.Errorf("got %+v", marks)
	}
}

// Each kind's own tests work their slips out from the mathematics. This one checks that marking names them, for every kind.
func TestAStudentWhoMakesEachSlipIsToldOfIt(t *testing.T) {
	named := map[string]int{}
	for _, c := range conformanceCases(t) {
		set := load(t, c.set("all"))
		p := set.problems[0]
		for _, part := range p.sample.solution.Parts {
			if part.Slips == nil {
				continue
			}
			slips := part.Slips()
			for i, slip := range slips {
				typed := slip.Key.Typed()
				if typed == "none" {
					continue // says too little to be put down to anything
				}
				m := markOnly(set, "q."+part.Name, typed)
				// Two slips can give one answer, and a slip can happen to give the right one.
				told := slices.ContainsFunc(slips[:i+1], func(s kinds.Slip) bool { return s.Name == m.Mistake && s.Why == m.Diagnosis })
				if told == (m.Verdict == marking.Correct) || m.Fault != "" {
					t.Errorf("%s: %s = %q (%s) is %s, and is put down to %q %s", c.Name, part.Name, typed, slip.Name, m.Verdict, m.Mistake, m.Fault)
				}
				if told {
					named[p.kind.Name]++
				}
			}
		}
	}
	for _, kind := range kinds.All {
		// A compensator's slips are found in the student's own design, so they have no answer to type.
		if named[kind.Name] == 0 && kind.Name != "custom" && kind.Name != "compensator" {
			t.Errorf("no mistake in a %s problem was named", kind.Name)
		}
	}
}

type brokenKey struct{ answer.Key }

func (brokenKey) Mark(string, answer.Tolerance) answer.Judgement { panic("broken") }

func TestOurOwnFailuresAreNeverAZero(t *testing.T) {
	set := load(t, cubic("", "ask: [range, frequency]"))
	parts := set.problems[0].sample.solution.Parts
	for i := range parts {
		if parts[i].Name == "range" {
			parts[i].Key = brokenKey{parts[i].Key}
		}
	}
	for range 2 { // the second time through the memo
		if marks := markAll(set, "0<K<6", "1.414"); marks[0].Verdict != marking.Review || marks[0].Fault != "broken" || marks[1].Verdict != marking.Correct {
			t.Errorf("got %+v", marks)
		}
	}
	if m := set.Sheet("").Mark([]marking.Answer{{}, {Text: "1.414", Doubt: "the row is ragged"}})[1]; m.Verdict != marking.Review {
		t.Errorf("a doubtful answer is %s", m.Verdict)
	}
}

// FuzzMark marks an answer to any part of any kind, and to the part after it, which may follow from it.
func FuzzMark(f *testing.F) {
	type target struct {
		set   *Set
		place int
	}
	var targets []target
	uses := map[string]int{}
	for _, c := range conformanceCases(f) {
		set := load(f, c.set("all"))
		parts := set.Sheet("").Paper.Problems[0].Parts
		for i, part := range parts {
			if name := set.problems[0].kind.Name + part.Name; uses[name] < 2 {
				uses[name]++
				f.Add(uint16(len(targets)), part.Typed, parts[(i+1)%len(parts)].Typed)
				targets = append(targets, target{set, i})
			}
		}
	}
	f.Fuzz(func(t *testing.T, which uint16, typed, next string) {
		at := targets[int(which)%len(targets)]
		answers := slices.Repeat([]string{next}, len(at.set.Labels()))
		answers[at.place] = typed
		for _, m := range markAll(at.set, answers...) {
			if m.Fault != "" || !(m.Score >= 0 && m.Score <= m.Max) || (m.Verdict == marking.Correct) != (m.Score == m.Max) {
				t.Fatalf("%+v", m)
			}
			if m.Detail != nil {
				m.Detail()
			}
		}
	})
}
