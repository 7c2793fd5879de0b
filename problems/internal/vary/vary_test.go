package vary

import (
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/internal/source"
)

func read(text string) (*Space, source.Faults) {
	root, faults := source.Parse(text)
	space := Read(source.Get(root, "vary"), source.Get(root, "where"), &faults)
	return space, faults
}

func TestDrawsInOrder(t *testing.T) {
	for text, want := range map[string]string{
		"vary: {a: 1..3}":                                       "1 2 3",
		"vary: {a: -1 .. 1}":                                    "-1 0 1",
		"vary: {a: 0.1..0.3}":                                   "0.1 0.2 0.3",
		"vary: {a: 0.5..2 step 0.7}":                            "0.5 1.2 1.9",
		"vary: {a: {from: 2, to: 6, step: 2}}":                  "2 4 6",
		"vary: {a: [1/3, −2]}":                                  "1/3 -2",
		"{vary: {a: 1..9}, where: 2 < a <= 4 or a = 9}":         "3 4 9",
		"{vary: {a: 0..4}, where: [1/a < 1, a != 3]}":           "2 4",
		"{vary: {a: 1..3, b: 1..3}, where: a < b and a+b >= 4}": "1,3 2,3",
	} {
		space, faults := read(text)
		var got []string
		for d := range space.InOrder() {
			got = append(got, strings.NewReplacer("a = ", "", " b = ", "").Replace(space.Describe(d)))
		}
		if strings.Join(got, " ") != want || faults != nil {
			t.Errorf("%s: got %v %v, want %s", text, got, faults, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"vary: {a: 9..1}":                 "runs upwards",
		"vary: {a: x..y}":                 "not a number",
		"vary: {a: []}":                   "no values",
		"vary: {s: 1..2}":                 "already has a meaning",
		"vary: {a: 1..1e12}":              "limit",
		"where: a < 2":                    "has none",
		"{vary: {a: 1..2}, where: a + 1}": "compares nothing",
		"{vary: {a: 1..2}, where: a < c}": "c",
	} {
		if _, faults := read(text); len(faults) == 0 || !strings.Contains(faults[0].Text, want) {
			t.Errorf("%s: got %v, want %q", text, faults, want)
		}
	}
}

// Students hold papers printed from these draws, so this test must never be changed to fit the code.
// The values were worked out from the rule in For's comment with Python's hashlib.
func TestDrawsArePinned(t *testing.T) {
	for _, text := range []string{"vary: {a: 1..9, b: [10, 20, 50]}", "vary: {b: [10, 20, 50], a: 1..9}"} {
		space, _ := read(text)
		for _, c := range []struct {
			seed, student string
			want          []string
		}{
			{"", "007", []string{"a = 4, b = 10", "a = 5, b = 20"}},
			{"", "7", []string{"a = 2, b = 50", "a = 3, b = 10"}},
			{"spring 2027", "007", []string{"a = 9, b = 50", "a = 5, b = 10"}},
			{"42", "zoë@example.edu", []string{"a = 7, b = 20", "a = 2, b = 50"}},
		} {
			var got []string
			for d := range space.For(c.seed, "q2", c.student) {
				if got = append(got, space.Describe(d)); len(got) == len(c.want) {
					break
				}
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("seed %q, student %q: got %q, want %q", c.seed, c.student, got, c.want)
			}
		}
	}
}
