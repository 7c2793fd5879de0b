package kinds

import (
	"fmt"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
)

// delayedEquation is the key for Den + Num·e^(-Ts) = 0. Any constant multiple is right, and so is
// the equation divided by Den, or multiplied by e^(Ts).
type delayedEquation struct {
	answer.Expression
	forms []expr.Node
	delay float64
}

func newDelayedEquation(loop expr.Fraction) (delayedEquation, error) {
	k := delayedEquation{delay: poly.Float(loop.Delay)}
	for _, form := range []string{"%v + (%v)*exp(-(%s)*s)", "1 + (%[2]v)*exp(-(%[3]s)*s)/(%[1]v)", "(%[1]v)*exp((%[3]s)*s) + (%[2]v)"} {
		n, err := expr.Parse(fmt.Sprintf(form, loop.Den, loop.Num, loop.Delay.RatString()), expr.Syntax{Symbols: []string{"s", "K"}})
		if err != nil {
			return k, err
		}
		k.forms = append(k.forms, n)
	}
	k.Value = k.forms[0]
	return k, nil
}

// Mark reads the answer as an expression, and compares its ratio to the key at a few points.
func (k delayedEquation) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	sides := strings.Split(strings.TrimRight(typed, ". "), "=")
	if n := len(sides); n > 1 && strings.TrimSpace(sides[n-1]) == "0" {
		typed = strings.Join(sides[:n-1], "=")
	} else if n == 2 && strings.ContainsAny(sides[0], "+-−^") {
		typed = "(" + sides[0] + ") - (" + sides[1] + ")"
	}
	j := k.Expression.Mark(typed, tol)
	if curve, ok := j.Value.(answer.Curve); ok && slices.ContainsFunc(k.forms, func(form expr.Node) bool { return k.proportional(curve.Node, form) }) {
		j.Verdict, j.Credit, j.Why = marking.Correct, 1, ""
	}
	return j
}

// proportional tries points with no gain and with a huge one, so that neither term can hide behind the other.
func (k delayedEquation) proportional(typed, right expr.Node) bool {
	var first complex128
	for i, at := range [][2]complex128{{0.1i, 0}, {0.3 + 1.1i, 0}, {3.7i, 0}, {0.2 + 0.5i, 1e9}, {2.3i, 1e9}, {0.7i, 3}} {
		// A long delay would overflow far from the axis.
		s := complex((real(at[0])+0.013)/max(k.delay, 1), imag(at[0]))
		ratio, err := expr.Node{Op: expr.Div, Args: []expr.Node{typed, right}}.Eval(map[string]complex128{"s": s, "K": at[1]})
		if i == 0 {
			first = ratio
		}
		if err != nil || !(cmplx.Abs(ratio/first-1) < 1e-9) {
			return false
		}
	}
	return true
}
