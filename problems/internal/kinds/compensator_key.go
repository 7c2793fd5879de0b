package kinds

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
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

// nameOf heads a row of a table of requirements.
func (k *compensatorKey) nameOf(r design.Requirement) working.Prose {
	name := specQuantities[r.Quantity].name
	name = working.Prose(strings.ToUpper(string(name[:1]))) + name[1:]
	switch rise := k.Conventions.Rise; {
	case r.Quantity == design.SettlingTime:
		name += tex.P(` ($%s\%%$ band)`, tex.Float(100*cmp.Or(k.Conventions.Band, 0.02)))
	case r.Quantity == design.RiseTime && rise.To == 0:
		name += ` ($0\%$ to $100\%$; $10\%$ to $90\%$ without overshoot)`
	case r.Quantity == design.RiseTime:
		name += tex.P(` ($%s\%%$ to $%s\%%$)`, tex.Float(100*rise.From), tex.Float(100*rise.To))
	}
	return name
}

// scorecard sets what a stable design achieves against what was asked.
func (k *compensatorKey) scorecard(achieved design.Performance, tol answer.Tolerance) working.Table {
	table := working.Table{Header: []working.Prose{"Quantity", "Required", "Achieved", "Met"}}
	for i, r := range k.Spec {
		value, met := achieved.Values[i], working.Prose("**no**")
		if r.Met(value) {
			met = "yes"
		} else if specMet(r, value, tol) {
			met = "within tolerance"
		}
		table.Rows = append(table.Rows, []working.Prose{k.nameOf(r), specAsked(r), specQuantities[r.Quantity].show(value, 4), met})
	}
	return table
}

// detail shows a student their own loop.
func (k *compensatorKey) detail(gc lti.TransferFunction, form design.Form, achieved design.Performance, tol answer.Tolerance) []working.Block {
	var blocks []working.Block
	stable := achieved.Stability == lti.Stable
	if stable {
		table := k.scorecard(achieved, tol)
		row := []working.Prose{"Form", working.Prose(k.Problem.Form), working.Prose(form), "yes"}
		if form != k.Problem.Form {
			row[2], row[3] = cmp.Or(row[2], "other"), "**no**"
		}
		table.Rows = append(table.Rows, row)
		blocks = append(blocks, table)
	}
	options := bodeMargins(k.Loop(gc))
	options.Caption = "Bode diagram of the loop with your compensator."
	if stable && options.GainMargin.Margin < 0 {
		blocks = append(blocks, paragraph("Your loop is conditionally stable. Its gain margin, the one nearest $0$ dB, is negative "+
			"because lowering the gain by $%s$ dB would make it unstable.", tex.Float(-options.GainMargin.Margin)))
	}
	figure := options.draw(k.plantBode().Times(frequency.NewBode(gc)))
	figure.Small = true
	blocks = append(blocks, figure)
	if stable && k.inTime() {
		blocks = append(blocks, k.stepFigure(gc, responseFigure{Caption: "Step response of your closed loop."})...)
	}
	return blocks
}

func (k *compensatorKey) plantBode() frequency.Bode {
	k.factored.Do(func() { k.plant = frequency.NewBode(k.Loop(lti.Unity())) })
	return k.plant
}

func (k *compensatorKey) inTime() bool {
	return slices.ContainsFunc(k.Spec, func(r design.Requirement) bool { return r.Quantity.InTime() })
}

// stepFigure completes a figure with the step response that gc gives. There is none where it cannot be worked out.
func (k *compensatorKey) stepFigure(gc lti.TransferFunction, f responseFigure) []working.Block {
	closed, err := lti.Feedback(lti.Series(gc, k.G), k.H)
	if err != nil {
		return nil
	}
	info, err := response.StepInfo(closed, k.Conventions)
	if err != nil {
		return nil
	}
	if f.Main = stepCurve(closed, f.Main.Legend); k.inTime() {
		f.Specs = &info
	}
	figure := f.figure()
	figure.Small = true
	return []working.Block{figure}
}
