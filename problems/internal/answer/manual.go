package answer

import (
	"cmp"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// Mark sends every answer to review.
func (Manual) Mark(string, Tolerance) Judgement {
	return Judgement{Verdict: marking.Review, Why: "The instructor marks this part."}
}

// Typed stands in for an answer, since none earns marks by itself.
func (Manual) Typed() string { return "manual" }

// Shown is the model answer, if there is one.
func (k Manual) Shown() working.Prose { return cmp.Or(k.Model, "marked by the instructor") }

// Form leaves room for a few sentences.
func (Manual) Form(Tolerance) Form {
	return Form{Hint: "a few sentences", Tolerance: "marked by hand", Lines: 4}
}
