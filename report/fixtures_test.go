package report

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// testPaper has two problems. The words "Hurwitz" and "quotient" are only in their working, and 6.125 only in a key.
func testPaper() *working.Paper {
	steps := func(word working.Prose) func() []working.Block {
		return func() (blocks []working.Block) {
			for range 4 {
				blocks = append(blocks,
					working.Step{Title: "Form the array"},
					working.Paragraph{Text: "The " + word + working.Prose(strings.Repeat(
						` test needs every entry of the first column, such as $\frac{6 - K}{3}$, to be positive for $K > 0$.`, 3))},
					working.Formula{Lines: []working.Math{`1 + G(s) &= 1 + \frac{K}{s(s + 1)(s + 2)}`, `&\Rightarrow s^{3} + 3s^{2} + 2s + K = 0`}},
					working.Array{Rows: []working.ArrayRow{
						{Label: "s^3", Cells: []working.Math{"1", "2"}, Sign: 1},
						{Label: "s^2", Cells: []working.Math{"0", "K"}, Replaced: true, Note: "a zero pivot"},
						{Label: "s^1", Cells: []working.Math{`\frac{6 - K}{3}`}, Sign: -1, SignChange: true},
						{Label: "s^0", Cells: []working.Math{"K"}, Sign: 1, SignChange: true},
					}},
					working.Result{Text: `The loop oscillates at $\omega = \sqrt{2} \approx 1.414$ rad/s.`})
			}
			return blocks
		}
	}
	question := []working.Block{
		working.Paragraph{Text: "Find the gains for which this loop is stable."},
		working.Loop{Input: "R(s)", Output: "C(s)", Forward: []working.Math{`\frac{K}{s(s + 1)(s + 2)}`}},
	}
	return &working.Paper{Title: "Stability, sheet 7", Course: "Control 2", Due: "4 May 2027", Problems: []*working.Problem{
		{ID: "q1", Title: "Range of gain", Question: question, Working: steps("Hurwitz"), Parts: []working.Part{
			{Name: "range", Prompt: "the range of $K$ for stability", Points: 2, Key: "$0 < K < 6.125$", Tolerance: "±2%", Hint: "An inequality.", Lines: 1},
			{Name: "frequency", Prompt: "the frequency of oscillation", Points: 1, Key: `$\sqrt{2}$ rad/s`, Tolerance: "±1%", Lines: 1},
		}},
		{ID: "q2", Title: "Lead design", Question: question, Working: steps("quotient"), Parts: []working.Part{
			{Name: "design", Prompt: "a compensator", Points: 3, Key: `$\frac{41.7(s + 4.41)}{s + 18.4}$`, Tolerance: "meets the specification", Lines: 2},
		}},
	}}
}

// testStudent misses q1.range and has the rest right.
func testStudent(id string) *marking.Student {
	return &marking.Student{ID: id, Name: "Ada Example", Score: 4, Max: 6, Marks: []marking.Mark{
		{Problem: "q1", Part: "range", Answer: "0<K<7", Verdict: marking.Incorrect, Max: 2, Read: "$0 < K < 7$",
			Why: "The upper end is not within 2%.", Diagnosis: "One inequality was missed.", Mistake: "one inequality missed"},
		{Problem: "q1", Part: "frequency", Answer: "1.41", Verdict: marking.Correct, Score: 1, Max: 1, Read: "$1.41$ rad/s"},
		{Problem: "q2", Part: "design", Answer: "10(1+0.2s)/(1+0.05s)", Verdict: marking.Correct, Score: 3, Max: 3,
			Read: `$\frac{10(1 + 0.2s)}{1 + 0.05s}$`, Why: "Every requirement is met."},
	}}
}

func testClass(size int) *marking.Class {
	class := &marking.Class{Paper: testPaper()}
	for i := range size {
		s := testStudent(fmt.Sprintf("s%03d", i))
		if i%3 == 0 {
			s.Marks[0].Verdict, s.Marks[0].Score, s.Marks[0].Mistake, s.Score = marking.Correct, 2, "", 6
		}
		class.Students = append(class.Students, *s)
	}
	return class
}

// bodePlot is that of gain/(s(s+2)).
func bodePlot(gain float64) []working.Block {
	var magnitude, phase working.Curve
	for i := range 200 {
		w := math.Pow(10, float64(i)/50-1)
		value := complex(gain, 0) / (complex(0, w) * complex(2, w))
		magnitude.Points = append(magnitude.Points, working.Point{X: w, Y: 20 * math.Log10(cmplx.Abs(value))})
		phase.Points = append(phase.Points, working.Point{X: w, Y: cmplx.Phase(value) * 180 / math.Pi})
	}
	x := working.Axis{Label: `$\omega$ (rad/s)`, Scale: working.Decades}
	return []working.Block{working.Figure{Caption: "The Bode diagram of your loop.", Plots: []working.Plot{
		{X: x, Y: working.Axis{Label: "Magnitude (dB)", Scale: working.Decibels}, Curves: []working.Curve{magnitude}},
		{X: x, Y: working.Axis{Label: "Phase", Scale: working.Degrees}, Curves: []working.Curve{phase}},
	}}}
}
