package kinds

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// The limits on a student's compensator, which bound the work of closing its loop.
const (
	compensatorMaxOrder = 8
	compensatorMaxBits  = 512
	compensatorMaxSize  = 1e40 // of a coefficient, and of its reciprocal
)

// compensatorKey marks any design by closing its loop. Ours is only an example.
type compensatorKey struct {
	design.Problem
	ours          design.Design
	partialCredit bool

	// Every student's figure needs the plant's factors, which are found once.
	factored sync.Once
	plant    frequency.Bode
}

func (k *compensatorKey) Typed() string {
	var num, den strings.Builder
	for _, stage := range k.ours.Stages {
		fmt.Fprintf(&num, "(%ss+1)", poly.Decimal(stage.Zero))
		fmt.Fprintf(&den, "(%ss+1)", poly.Decimal(stage.Pole))
	}
	gain, bottom := poly.Decimal(k.ours.Compensator.Gain), den.String()
	if strings.Contains(gain, "/") {
		gain = "(" + gain + ")"
	}
	if len(k.ours.Stages) > 1 {
		bottom = "(" + bottom + ")"
	}
	return gain + num.String() + "/" + bottom
}

// compensatorMath writes a compensator with every digit, since a rounded one might miss the specification.
func compensatorMath(c design.Compensator) working.Math {
	var stages []working.Math
	for _, stage := range c.Stages {
		stages = append(stages, tex.Frac(tex.Times(tex.Exact(stage.Zero), "s")+" + 1", tex.Times(tex.Exact(stage.Pole), "s")+" + 1"))
	}
	if gain := tex.Exact(c.Gain); gain != "1" {
		stages = slices.Insert(stages, 0, gain)
	}
	return tex.Join(stages, ` \cdot `)
}

func (k *compensatorKey) Shown() working.Prose {
	return tex.P("$G_c(s) = %s$, or any other %s design that meets the specification", compensatorMath(k.ours.Compensator), k.Problem.Form)
}

func (k *compensatorKey) Form(tol answer.Tolerance) answer.Form {
	var within []string
	for _, r := range k.Spec {
		text := fmt.Sprintf("%.4g%%", 100*tol.Relative)
		switch specQuantities[r.Quantity].unit {
		case specDegrees:
			text = fmt.Sprintf("%.4g°", tol.Degrees)
		case specDecibels:
			text = fmt.Sprintf("%.4g dB", tol.Decibels)
		}
		if !slices.Contains(within, text) {
			within = append(within, text)
		}
	}
	return answer.Form{
		Hint:      "the whole transfer function, gain included, such as 3(s + 1)/(s + 2)",
		Tolerance: "spec to " + strings.Join(within, ", "), Lines: 2,
	}
}

func (k *compensatorKey) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	return markDesign(typed, func(gc lti.TransferFunction) answer.Judgement { return k.judge(gc, tol) })
}

// markDesign judges each ordinary reading of a design, and keeps the likeliest of those that earn most.
func markDesign(typed string, judge func(lti.TransferFunction) answer.Judgement) answer.Judgement {
	readings, unread := answer.ReadTransfer(typed, "s")
	if unread != nil {
		return *unread
	}
	var best answer.Judgement
	for i, reading := range readings {
		gc, _ := reading.Transfer("s")
		j := judge(gc)
		if j.Verdict != marking.Review {
			j.Value, j.Read = reading, reading.Written.Inline()
		}
		if len(readings) > 1 && j.Credit > 0 {
			j.Why = "Of its ordinary readings, " + j.Read + " was taken. " + j.Why
		}
		if i == 0 || j.Credit > best.Credit {
			best = j
		}
		if best.Verdict == marking.Correct {
			break
		}
	}
	return best
}

// compensatorDoubt says why a design cannot be marked, or "" if it can.
func compensatorDoubt(gc lti.TransferFunction) working.Prose {
	if order := max(gc.Num.Degree(), gc.Den.Degree()); order > compensatorMaxOrder {
		return tex.P("This compensator is of order %d, and designs are marked up to order %d.", order, compensatorMaxOrder)
	}
	numbers := slices.Concat(gc.Num.Floats(), gc.Den.Floats())
	if gc.HasDelay() {
		if gc.Delay.Sign() < 0 {
			return "The exponent of a delay must be negative."
		}
		numbers = append(numbers, poly.Float(gc.Delay))
	}
	extreme := func(x float64) bool {
		return x != 0 && (math.Abs(x) > compensatorMaxSize || math.Abs(x) < 1/compensatorMaxSize)
	}
	if max(gc.Num.Bits(), gc.Den.Bits()) > compensatorMaxBits || slices.ContainsFunc(numbers, extreme) {
		return "The numbers in this compensator are too long, too large or too small to mark."
	}
	return ""
}

func (k *compensatorKey) judge(gc lti.TransferFunction, tol answer.Tolerance) answer.Judgement {
	if doubt := compensatorDoubt(gc); doubt != "" {
		return answer.Judgement{Verdict: marking.Review, Why: doubt}
	}
	j := answer.Judgement{Verdict: marking.Incorrect}
	form := design.FormOf(gc)
	if form == "" && (gc.Num.IsZero() || !gc.HasDelay() && gc.Num.Monic().Equal(gc.Den.Monic())) {
		j.Why = tex.P("This is only a gain, and a %s compensator was asked for.", k.Problem.Form)
		return j
	}
	achieved, err := k.Measure(gc)
	if err != nil {
		return answer.Judgement{Verdict: marking.Review, Why: tex.P("This design could not be measured: %v.", err)}
	}
	j.Detail = func() []working.Block { return k.detail(gc, form, achieved, tol) }
	if achieved.Stability != lti.Stable {
		j.Why = k.whyUnstable(gc, achieved)
		return j
	}

	var met, missed []working.Prose
	for i, r := range k.Spec {
		q := &specQuantities[r.Quantity]
		if value := achieved.Values[i]; specMet(r, value, tol) {
			met = append(met, q.name+" "+q.show(value, 4))
		} else {
			missed = append(missed, "The "+q.name+" is "+q.show(value, 4)+", where "+specAsked(r)+" was asked for.")
		}
	}
	if form != k.Problem.Form {
		missed = append(missed, k.whyNotForm(form))
	}
	if len(missed) == 0 {
		j.Verdict, j.Credit = marking.Correct, 1
		j.Why = "Your closed loop is stable and meets the specification: " + tex.And(met) + "."
		return j
	}
	total := len(k.Spec) + 1
	j.Why = tex.P("Your closed loop is stable and meets %d of the %d requirements, counting the form as one. %s", total-len(missed), total, tex.Join(missed, " "))
	if !k.partialCredit {
		j.Why += " This problem gives no partial credit."
	} else if len(missed) < total {
		j.Verdict, j.Credit = marking.Partial, float64(total-len(missed))/float64(total)
	}
	return j
}

var compensatorForms = map[design.Form]working.Prose{
	design.Lead:    "one zero and one pole on the negative real axis, with the zero nearer the origin",
	design.Lag:     "one zero and one pole on the negative real axis, with the pole nearer the origin",
	design.LagLead: "two zeros and two poles on the negative real axis, which pair off as one lag and one lead",
}

func (k *compensatorKey) whyNotForm(form design.Form) working.Prose {
	if form == "" {
		return tex.P("It is not a %s compensator, which has %s.", k.Problem.Form, compensatorForms[k.Problem.Form])
	}
	return tex.P("It is a %s compensator, and a %s has %s.", form, k.Problem.Form, compensatorForms[k.Problem.Form])
}

func (k *compensatorKey) whyUnstable(gc lti.TransferFunction, achieved design.Performance) working.Prose {
	const rule = " A loop that is not stable earns nothing, whatever its margins."
	loop := k.Loop(gc)
	if hidden := loop.Num.GCD(loop.Den); lti.CountRoots(hidden).Stability() != lti.Stable {
		return tex.P("Your design cancels the factor $%s$. That hides its mode and does not remove it, so the closed loop is not stable.", tex.Factored(hidden, "s")) + rule
	}
	switch {
	case achieved.IllPosed:
		return `Your loop gain tends to $-1$ at high frequency, so the closed loop's gain grows without limit.` + rule
	case loop.HasDelay():
		return "By the Nyquist criterion, your closed loop is not stable." + rule
	}
	poles := slices.DeleteFunc(loop.Characteristic().Roots(), func(r poly.Root) bool { return real(r.Value) < 0 })
	return tex.P("Your closed loop is not stable: its poles include %s.", tex.Roots(poles)) + rule
}
