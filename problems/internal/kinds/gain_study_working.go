package kinds

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (g *gainStudy) rowLabel(row int) working.Math { return rowLabel(g.variable, g.array.Degree()-row) }

// arraySteps builds the array in K, under its own heading.
func (g *gainStudy) arraySteps() []working.Block {
	return append([]working.Block{step("Routh array")}, symbolicArraySteps(g.array, g.variable)...)
}

// rangeSteps solves the first column's inequalities, under their own heading, and boxes the range if it is asked for.
func (g *gainStudy) rangeSteps(boxed bool) []working.Block {
	blocks := []working.Block{step("Conditions on the gain")}
	positive, negative := g.conditions(1), g.conditions(-1)
	if !g.array.Complete() {
		blocks = append(blocks, paragraph("The first entry of the $%s$ row is zero whatever the gain, so the roots are never all %s.",
			g.rowLabel(g.array.Len()-1), g.line.left()))
	} else if other := g.meeting(negative); len(other) == 0 {
		blocks = append(blocks, paragraph("Every root is %s when the first column has no change of sign, so each of its entries must be positive.", g.line.left()))
		blocks = append(blocks, g.conditionSteps(positive)...)
	} else {
		blocks = append(blocks, paragraph("Every root is %s when the first column has no change of sign. "+
			"The leading coefficient can have either sign, so there are two cases. First, every entry is positive.", g.line.left()))
		blocks = append(blocks, g.conditionSteps(positive)...)
		blocks = append(blocks, paragraph("Second, every entry is negative."))
		blocks = append(blocks, g.conditionSteps(negative)...)
	}
	if g.array.Complete() && len(g.meeting(positive))+len(g.meeting(negative)) > len(g.stable) {
		blocks = append(blocks, paragraph("Where two of these intervals meet because the leading coefficient is zero, "+
			"the equation that is left is stable too, so they join."))
	}
	if len(g.stable) > 0 {
		blocks = append(blocks, g.line.gainLine(plainRange(g.stable, g.positive)))
	}
	if boxed {
		return append(blocks, result("Range of $K$ %s: %s", g.line.aim(), g.rangeKey().Shown()))
	}
	return blocks
}

func (g *gainStudy) conditionSteps(conditions []gainCondition) []working.Block {
	var items []working.Prose
	for _, c := range conditions {
		if item := g.conditionText(c); item != "" {
			items = append(items, tex.P("$%s$ row: %s.", g.rowLabel(c.row), item))
		}
	}
	if len(items) == 0 {
		return []working.Block{paragraph("No entry depends on $K$, and each has that sign.")}
	}
	together := working.Prose("Taken together")
	if g.positive {
		together = "Taken together, and with $K > 0$"
	}
	if set := g.meeting(conditions); len(set) > 0 {
		return []working.Block{working.List{Items: items}, paragraph("%s, the conditions leave %s.", together, rangeKey(set, false).Shown())}
	}
	return []working.Block{working.List{Items: items}, paragraph("%s, the conditions leave no gain at all.", together)}
}

// conditionText solves one inequality. It is empty for a number that has the right sign.
func (g *gainStudy) conditionText(c gainCondition) working.Prose {
	if value, constant := c.entry.Constant(); constant {
		if len(c.set) > 0 {
			return ""
		}
		return tex.P("the entry is $%s$ whatever the gain, which has the wrong sign", tex.Rat(value))
	}
	inequality := tex.Ratio(c.test, "K")
	if c.test.Den().Degree() == 0 || ratioTerms(c.test) > longestEntry {
		inequality = inGainMath(c.test.Num())
	}
	var text working.Prose
	switch {
	case c.test.Den().Degree() > 0 && ratioTerms(c.test) > longestEntry:
		text = tex.P("$%s$ must have the sign of $%s$", inequality, inGainMath(c.test.Den()))
	case c.test.Den().Degree() == 0 && c.entry.Den().Degree() > 0:
		text = tex.P("the conditions above fix the sign of the denominator, which leaves $%s > 0$", inequality)
	case inequality == "K":
		return "$K > 0$"
	default:
		text = tex.P("$%s > 0$", inequality)
	}
	switch {
	case len(c.set) == 0:
		return text + ", which no gain satisfies"
	case c.set[0] == poly.Interval{}:
		return text + ", which every gain satisfies"
	case c.test.Num().Degree()+c.test.Den().Degree() == 1:
		return text + ", so " + rangeKey(c.set, false).Shown()
	}
	var zeros []working.Prose
	for _, zero := range c.test.Num().RealRoots() {
		if c.test.Num().Degree() <= 2 {
			zeros = append(zeros, tex.Real(zero).Inline())
		} else {
			zeros = append(zeros, tex.Float(zero.Float()).Inline())
		}
	}
	if len(zeros) > 0 {
		text += ". It is zero at " + tex.And(zeros)
	}
	return text + ", and testing each side gives " + plainRange(c.set, false).Shown()
}

// inGainMath writes a polynomial in K of which only the sign matters.
func inGainMath(p poly.Poly) working.Math { return tex.Multi(handSized(p).In("K"), "s") }

// handSized is a positive multiple of p with small whole coefficients, or else with a leading coefficient of ±1.
func handSized(p poly.Poly) poly.Poly {
	if whole := p.Primitive(); whole.Bits() <= 24 {
		return whole
	}
	return p.Monic().Scale(big.NewRat(int64(p.Lead().Sign()), 1))
}

// gainLine draws a range on a number line.
func (l stabilityLine) gainLine(key answer.Range) working.Line {
	line := working.Line{
		Caption: tex.P("The range of $%s$ %s.", tex.Symbol(key.Variable), l.aim()), Variable: tex.Symbol(key.Variable),
		FromFirst: key.Positive, Inside: "stable", Outside: "unstable",
	}
	if l.shifted() {
		line.Inside, line.Outside = "met", "not met"
	}
	stops := rangeEnds(answer.Intervals(key.Intervals), key.Positive)
	if key.Positive || len(stops) == 0 {
		stops = slices.Insert(stops, 0, 0)
	}
	for _, from := range append([]float64{math.Inf(-1)}, stops...) {
		line.Picked = append(line.Picked, slices.ContainsFunc(key.Intervals, func(i answer.Interval) bool { return i.Low <= from && from < i.High }))
	}
	for _, stop := range stops {
		label := tex.Float(stop)
		if short := tex.Digits(stop, 6); short == tex.Digits(stop, 12) {
			label = short // 666.25 is exact, and the result prints it so
		}
		line.Stops = append(line.Stops, label)
	}
	return line
}

// criticalSteps works out what happens at each critical gain, under its own heading,
// and boxes critical_gain and frequency where they are asked for.
func (g *gainStudy) criticalSteps(asked Asked) []working.Block {
	blocks := []working.Block{step("The ends of the range")}
	if len(g.critical) == 0 {
		blocks = append(blocks, paragraph("There is no critical gain, and so no sustained oscillation: %s.", g.whyNoCriticalGain()))
	}
	for _, c := range g.critical {
		blocks = append(blocks, g.crossingSteps(c)...)
	}
	return append(blocks, endResults(asked, g.criticalKey(), g.frequencyKey())...)
}

func endResults(asked Asked, gains, frequencies answer.Key) []working.Block {
	var blocks []working.Block
	if asked.Any("critical_gain") {
		blocks = append(blocks, result("Critical gain: %s", gains.Shown()))
	}
	if asked.Any("frequency") {
		blocks = append(blocks, result("Frequency of oscillation: %s", frequencies.Shown()))
	}
	return blocks
}

func (g *gainStudy) crossingSteps(c routh.Critical) []working.Block {
	gain, variable := tex.Real(c.Gain), working.Math(g.variable)
	onAxis := rootsOnAxis(c.Roots)
	switch {
	case c.Polynomial.IsZero():
		return []working.Block{paragraph("At $K = %s$ every coefficient is zero, and the equation says nothing about the roots.", gain)}
	case len(c.Frequencies) > 0:
	case len(onAxis) > 0:
		return []working.Block{paragraph("At $K = %s$ the constant term is zero. A real root is at $%s = 0$, so there is no oscillation.", gain, variable)}
	default:
		return []working.Block{paragraph("At $K = %s$ the leading coefficient is zero. A root passes through infinity, so there is no oscillation.", gain)}
	}
	auxiliary := criticalAuxiliary(c)
	var frequencies []working.Prose
	for _, root := range onAxis {
		if imag(root.Value) > 0 {
			frequencies = append(frequencies, tex.P(`$\omega = %s$`, tex.Beside(imaginaryForm(root), imag(root.Value))))
		}
	}
	return []working.Block{
		paragraph("At $K = %s$ the $%s$ row is zero, and the row above it gives the auxiliary equation", gain, rowLabel(g.variable, auxiliary.Degree()-1)),
		formula(criticalStyle(c).Poly(auxiliary, variable) + " = 0"),
		paragraph("Its roots are %s, so the frequency of oscillation is %s rad/s.", tex.Roots(onAxis), tex.And(frequencies)),
	}
}

// criticalAuxiliary is the row of the array, at a critical gain, that holds the roots on the axis.
func criticalAuxiliary(c routh.Critical) poly.Poly {
	array := routh.NewSymbolic(c.Polynomial.In("s"))
	return rowPolynomial(array, array.Degree()-len(poly.Values(rootsOnAxis(c.Roots))))
}

// criticalStyle rounds the coefficients where they only stand for irrational numbers.
func criticalStyle(c routh.Critical) tex.Style {
	if _, rational := c.Gain.Rat(); rational {
		return tex.Short
	}
	return tex.Rounded
}
