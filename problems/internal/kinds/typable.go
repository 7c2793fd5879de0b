package kinds

import (
	"slices"

	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
)

// sumsOfModes are the parts whose keys are listed pole by pole.
var sumsOfModes = []string{"expansion", "inverse", "response"}

// RefuseUntypable refuses each part whose own key would not earn full marks. A sum of modes can fail so:
// it may be past the limits on an answer, or have poles that a typed decimal does not tell apart.
func (s *Solution) RefuseUntypable() {
	s.Parts = slices.DeleteFunc(s.Parts, func(part Part) bool {
		if _, manual := part.Key.(answer.Manual); manual || !slices.Contains(sumsOfModes, part.Name) {
			return false
		}
		if part.Key.Mark(part.Key.Typed(), answer.DefaultTolerance).Verdict == marking.Correct {
			return false
		}
		if s.Refused == nil {
			s.Refused = map[string]string{}
		}
		s.Refused[part.Name] = "its answer could not be marked, for a pole is repeated too often, two poles are too close or a number is too large"
		return true
	})
}
