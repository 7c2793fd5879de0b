package kinds

import (
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
)

// given reads one problem's options, such as "{G: K/(s(s+1)), sigma: -1}".
func given(t testing.TB, options string) *Given {
	t.Helper()
	var doc yaml.Node
	if err := yaml.Unmarshal([]byte(options), &doc); err != nil {
		t.Fatal(err)
	}
	return &Given{Node: doc.Content[0]}
}

// solved solves a problem that must have no fault.
func solved(t testing.TB, kind *Kind, options string) *Solution {
	t.Helper()
	g := given(t, options)
	s := kind.Solve(g)
	if s == nil || g.Failed() {
		t.Fatalf("%s: %v", options, g.Faults)
	}
	return s
}

// refused checks that a problem is refused for a reason that holds these words.
func refused(t testing.TB, kind *Kind, options, reason string) {
	t.Helper()
	g := given(t, options)
	if kind.Solve(g); !g.Failed() || !strings.Contains(g.Faults[0].Text, reason) {
		t.Errorf("%s: got %v, want a fault with %q", options, g.Faults, reason)
	}
}

// partOf returns a part that the solution must have.
func partOf(t testing.TB, s *Solution, name string) Part {
	t.Helper()
	part, ok := s.Part(name)
	if !ok {
		t.Fatalf("no part %s: %s", name, s.Refused[name])
	}
	return part
}

// tight is the tolerance at which keys are checked against the mathematics.
var tight = answer.Tolerance{Relative: 1e-4, Degrees: 0.01, Decibels: 0.01, Zero: 1e-9}

// keyIs checks that a part's key agrees with an answer to 0.01%.
func keyIs(t testing.TB, s *Solution, name, typed string) {
	t.Helper()
	key := partOf(t, s, name).Key
	if j := key.Mark(typed, tight); j.Verdict != marking.Correct {
		t.Errorf("%s: the key is %s, want %s (%s: %s)", name, key.Typed(), typed, j.Verdict, j.Why)
	}
}
