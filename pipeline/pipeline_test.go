package pipeline_test

import (
	"testing"

	"github.com/polemark/polemark/pipeline"
)

// A handout must draw its numbers from the ID under which the answers will be marked.
func TestOnlyAnAddressLosesItsCase(t *testing.T) {
	for given, want := range map[string]string{"Ada@Example.edu": "ada@example.edu", "S007": "S007"} {
		if people, err := pipeline.People("", given); err != nil || people[0].ID != want {
			t.Errorf("%s gives %v and %v, want %s", given, people, err, want)
		}
	}
}
