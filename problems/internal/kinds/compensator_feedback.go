package kinds

import (
	"cmp"
	"slices"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// nameOf heads a row of a table of requirements.
func (k *compensatorKey) nameOf(r design.Requirement) working.Prose {
	name := specQuantities[r.Quantity].name
	name = name.Capitalised()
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
	forward := lti.Series(gc, k.G)
	closed, err := lti.Feedback(forward, k.H)
	if err != nil {
		if !k.inTime() {
			return nil
		}
		simulated, err := response.Simulate(forward, k.H, k.Conventions)
		if err != nil {
			return nil
		}
		figure := simulatedFigure(simulated, "Step response of the compensated loop.")
		figure.Small = true
		return []working.Block{figure}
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
