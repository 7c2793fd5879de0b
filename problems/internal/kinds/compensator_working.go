package kinds

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// compensatorWorking writes out how our design was found.
type compensatorWorking struct {
	*compensatorKey
	system System
}

var compensatorTemplates = map[design.Form]working.Math{
	design.Lead:    `G_c(s) = K\,\frac{Ts + 1}{\alpha Ts + 1}, \qquad 0 < \alpha < 1`,
	design.Lag:     `G_c(s) = K\,\frac{Ts + 1}{\beta Ts + 1}, \qquad \beta > 1`,
	design.LagLead: `G_c(s) = K\,\frac{T_1 s + 1}{\alpha T_1 s + 1} \cdot \frac{T_2 s + 1}{\beta T_2 s + 1}, \qquad 0 < \alpha < 1 < \beta`,
}

func (w compensatorWorking) blocks() []working.Block {
	blocks := w.gain()
	if passes := w.ours.Passes; len(passes) > 0 {
		blocks = append(blocks, w.presentMargin()...)
		blocks = append(blocks, w.firstPass(passes[0])...)
		if len(passes) > 1 || w.ours.Searched {
			blocks = append(blocks, w.laterPasses()...)
		}
	}
	if w.ours.Searched {
		blocks = append(blocks, w.search()...)
	}
	return append(blocks, w.verification()...)
}

func (w compensatorWorking) gain() []working.Block {
	blocks := []working.Block{
		step("Form and gain"),
		paragraph("Write the compensator in time-constant form, so that $K$ alone sets the gain at low frequency:"),
		formula(compensatorTemplates[w.Problem.Form]),
	}
	r := w.ours.GainFor
	if r == nil {
		if len(w.ours.Passes) == 0 {
			return append(blocks, paragraph("No requirement fixes $K$, so it is chosen together with the corners."))
		}
		if speed := w.ours.Speed; speed.Crossover > 0 {
			return append(blocks, paragraph("No error constant fixes $K$, so let it set the speed. %s The gain that puts the crossover there is $K = %s$.", speedAim(speed), tex.Exact(w.ours.Gain)))
		}
		return append(blocks, paragraph("No requirement fixes $K$, so start with $K = %s$.", tex.Exact(w.ours.Gain)))
	}
	k, order := w.Loop(lti.Unity()).NearOrigin()
	name := []working.Math{"K_p", "K_v", "K_a"}[order]
	choice := "take"
	if len(w.ours.Passes) == 0 {
		choice = "start from"
	}
	return append(blocks,
		paragraph("The loop is of type %d, and its %s is", order, specQuantities[r.Quantity].name),
		formula(tex.F(`%s = \lim_{s \to 0} %s\,G_c(s) %s = %s`, name, tex.Power("s", order), tex.Paren(w.system.loopName()), tex.Times(tex.Rat(k), "K"))),
		paragraph("This must be %s, so %s $K = %s$.", specAsked(*r), choice, tex.Exact(w.ours.Gain)))
}

// speedAim turns a requirement on speed into a gain crossover.
func speedAim(s design.Speed) working.Prose {
	asked := tex.P("The %s must be %s", specQuantities[s.From.Quantity].name, specAsked(s.From))
	if s.From.Quantity == design.GainCrossover {
		return tex.P("%s, so aim just above that, at $%s$ rad/s.", asked, tex.Float(s.Crossover))
	}
	return tex.P(`%s. A second-order loop with $\zeta = %s$ then needs $\omega_n = %s$ rad/s, and crosses over at $\omega_n \sqrt{\sqrt{1 + 4\zeta^4} - 2\zeta^2} = %s$ rad/s.`,
		asked, tex.Float(s.Zeta), tex.Float(s.Wn), tex.Float(s.Crossover))
}

func (w compensatorWorking) presentMargin() []working.Block {
	loop, present, aim := w.Loop(lti.Gain(w.ours.Gain)), w.ours.Present, w.ours.Aim
	b := frequency.NewBode(loop.Minreal())
	blocks := []working.Block{
		step("Phase margin with the gain alone"),
		formula(tex.F("L_0(s) = K %s = %s", tex.Paren(w.system.loopName()), tex.Transfer(loop, "s"))),
		paragraph(`At $s = j\omega$ its gain and phase are`),
		formula(`|L_0(j\omega)| &= `+gainFormula(b), `\angle L_0(j\omega) &= `+phaseFormula(b)),
		paragraph("Setting the gain to $1$, squaring and clearing fractions gives"),
		unitGainFormula(loop.Minreal()),
		paragraph(`So the crossover is at $\omega = %s$ rad/s. The phase there is $%s$, and the present phase margin is $%s$.`,
			tex.Float(present.Frequency), tex.Angle(present.Margin-180), tex.Angle(present.Margin)),
	}
	if aim.Zeta == 0 {
		return blocks
	}
	blocks = append(blocks, step("Phase margin to aim at"))
	switch aim.From.Quantity {
	case design.Overshoot:
		blocks = append(blocks, paragraph("A second-order loop overshoots by $M_p = %s$ when", tex.Float(aim.From.High/100)),
			formula(tex.F(`\zeta = \frac{-\ln M_p}{\sqrt{\pi^2 + \ln^2 M_p}} = %s`, tex.Float(aim.Zeta))))
	case design.ResonantPeak:
		blocks = append(blocks, paragraph("A second-order loop has a resonant peak of $%s$ dB when", tex.Float(aim.From.High)),
			formula(tex.F(`\frac{1}{2\zeta\sqrt{1 - \zeta^2}} = %s \quad \Rightarrow \quad \zeta = %s`, tex.Float(fromDecibels(aim.From.High)), tex.Float(aim.Zeta))))
	}
	return append(blocks, paragraph(`The phase margin that goes with $\zeta = %s$ is`, tex.Float(aim.Zeta)),
		formula(tex.F(`\mathrm{PM} = \tan^{-1} \frac{2\zeta}{\sqrt{\sqrt{1 + 4\zeta^4} - 2\zeta^2}} = %s`, tex.Angle(aim.PhaseMargin))),
		paragraph("The compensated loop is of higher order, so this is only a guide, and the result is checked exactly."))
}

func (w compensatorWorking) firstPass(pass design.Pass) []working.Block {
	aim, allowance, crossover := tex.Angle(w.ours.Aim.PhaseMargin), tex.Angle(pass.Allowance), tex.Float(pass.Crossover)
	switch w.Problem.Form {
	case design.Lead:
		blocks := []working.Block{
			step("Phase lead needed"),
			paragraph("The lead will move the crossover up, to where the plant lags more, so allow $%s$ for that.", allowance),
		}
		blocks = append(blocks, w.leadRatio(pass, w.ours.Present.Margin)...)
		return append(blocks,
			step("New crossover and corners"),
			paragraph(`The lead is greatest at $\omega_m = 1/(T\sqrt{\alpha})$, where it multiplies the gain by $1/\sqrt{\alpha}$. `+
				`For $\omega_m$ to be the new crossover,`),
			formula(tex.F(`20 \log |L_0(j\omega_m)| = 10 \log \alpha = %s\ \text{dB} \quad \Rightarrow \quad \omega_m = %s\ \text{rad/s}`, tex.Float(pass.Decibels), crossover)),
			w.leadCorners(pass, "T", `\omega_m`))
	case design.Lag:
		return []working.Block{
			step("New crossover"),
			paragraph("A lag gains margin by lowering the crossover to where the plant has enough phase. Allow $%s$ for the lag's own phase there:", allowance),
			formula(tex.F(`\angle L_0(j\omega_c) = -180^\circ + %s + %s = %s \quad \Rightarrow \quad \omega_c = %s\ \text{rad/s}`, aim, allowance, tex.Angle(pass.Phase), crossover)),
			step("Attenuation and corners"),
			paragraph(`Well above its corners the lag divides the gain by $\beta$, which must bring it to $0$ dB at $\omega_c$:`),
			formula(tex.F(`20 \log \beta = 20 \log |L_0(j\omega_c)| = %s\ \text{dB} \quad \Rightarrow \quad \beta = %s`, tex.Float(pass.Decibels), tex.Float(pass.Beta))),
			paragraph(`Put the zero a decade below $\omega_c$, so that it costs little phase:`),
			w.lagCorners(pass, "T"),
		}
	}
	blocks := []working.Block{
		step("New crossover"),
		paragraph(`Choose $\omega_c = %s$ rad/s, %s. There $L_0$ has a gain of $%s$ dB and a phase of $%s$, which leaves a margin of $%s$.`,
			crossover, compensatorChoices[w.ours.Choice], tex.Float(pass.Decibels), tex.Angle(pass.Phase), tex.Angle(180+pass.Phase)),
	}
	if w.ours.Choice == design.ForSpeed && w.ours.GainFor != nil {
		blocks = slices.Insert(blocks, 1, paragraph("%s", speedAim(w.ours.Speed)))
	}
	blocks = append(blocks, step("Lead stage"), paragraph("The lead supplies the rest, with $%s$ more to cover the phase of the lag stage.", allowance))
	blocks = append(blocks, w.leadRatio(pass, 180+pass.Phase)...)
	return append(blocks,
		paragraph(`Centre it on $\omega_c$:`), w.leadCorners(pass, "T_1", `\omega_c`),
		step("Lag stage"),
		paragraph(`At $\omega_c$ the lead multiplies the gain by $1/\sqrt{\alpha}$. The lag divides it by $\beta$, which must bring it to $0$ dB:`),
		formula(tex.F(`20 \log \beta = %s = %s\ \text{dB} \quad \Rightarrow \quad \beta = %s`, tex.Sum(tex.Float(pass.Decibels), `-10 \log \alpha`),
			tex.Float(pass.Decibels-10*math.Log10(pass.Alpha)), tex.Float(pass.Beta))),
		paragraph(`Put its zero a decade below $\omega_c$:`), w.lagCorners(pass, "T_2"))
}

var compensatorChoices = map[design.Choice]working.Prose{
	design.ForSpeed:   "for the speed that is asked",
	design.AtHalfTurn: `where the phase passes $-180^\circ$`,
	design.Halved:     "half the present crossover",
}

func (w compensatorWorking) leadRatio(pass design.Pass, margin float64) []working.Block {
	needed := w.ours.Aim.PhaseMargin - margin + pass.Allowance
	blocks := []working.Block{formula(tex.F(`\phi_m = %s - %s + %s = %s`,
		tex.Angle(w.ours.Aim.PhaseMargin), tex.Paren(tex.Angle(margin)), tex.Angle(pass.Allowance), tex.Angle(needed)))}
	if needed < design.LeastLead {
		blocks = append(blocks, paragraph(`So little is needed that a mild lead will do: take $\phi_m = %s$.`, tex.Angle(pass.Lead)))
	}
	return append(blocks, formula(tex.F(`\alpha = \frac{1 - \sin \phi_m}{1 + \sin \phi_m} = %s`, tex.Float(pass.Alpha))))
}

func (compensatorWorking) leadCorners(pass design.Pass, t, crossover working.Math) working.Block {
	stage := pass.Stages[0]
	return formula(tex.F(`%[1]s = \frac{1}{%[2]s\sqrt{\alpha}} = %[3]s\ \text{s}, \qquad \alpha %[1]s = %[4]s\ \text{s}`, t, crossover, tex.Exact(stage.Zero), tex.Exact(stage.Pole)))
}

func (compensatorWorking) lagCorners(pass design.Pass, t working.Math) working.Block {
	stage := pass.Stages[len(pass.Stages)-1]
	return formula(tex.F(`%[1]s = \frac{10}{\omega_c} = %[2]s\ \text{s}, \qquad \beta %[1]s = %[3]s\ \text{s}`, t, tex.Exact(stage.Zero), tex.Exact(stage.Pole)))
}

func (w compensatorWorking) laterPasses() []working.Block {
	table := working.Table{Header: []working.Prose{"Allowance"}}
	if w.Problem.Form != design.Lag {
		table.Header = append(table.Header, `$\alpha$`)
	}
	if w.Problem.Form != design.Lead {
		table.Header = append(table.Header, `$\beta$`)
	}
	table.Header = append(table.Header, "Crossover (rad/s)", "Outcome")
	for _, pass := range w.ours.Passes {
		row := []working.Prose{tex.Angle(pass.Allowance).Inline()}
		for _, number := range []float64{pass.Alpha, pass.Beta, pass.Crossover} {
			if number > 0 {
				row = append(row, tex.Float(number).Inline())
			}
		}
		table.Rows = append(table.Rows, append(row, w.outcome(pass.Performance)))
	}
	first := w.ours.Passes[0]
	blocks := []working.Block{
		step("Check the first pass"),
		paragraph("Closing the loop round $G_c(s) = %s$ shows that it misses: %s.", compensatorMath(first.Compensator), w.outcome(first.Performance)),
	}
	if len(table.Rows) == 1 {
		return blocks
	}
	return append(blocks, paragraph("Repeat the steps with other allowances."), table)
}

// outcome says what a pass misses.
func (w compensatorWorking) outcome(achieved design.Performance) working.Prose {
	if achieved.Stability != lti.Stable {
		return "the loop is not stable"
	}
	var misses []working.Prose
	for i, r := range w.Spec {
		if q := specQuantities[r.Quantity]; !r.Met(achieved.Values[i]) {
			misses = append(misses, q.name+" "+q.show(achieved.Values[i], 4))
		}
	}
	if len(misses) == 0 {
		return "meets the specification"
	}
	return tex.And(misses)
}

func (w compensatorWorking) search() []working.Block {
	var why working.Prose
	switch present := w.ours.Present; {
	case len(w.ours.Passes) > 0:
		why = "The Bode procedure does not reach this specification."
	case w.ours.Aim.PhaseMargin == 0:
		why = "The Bode procedure aims at a phase margin, and this specification implies none."
	case !bodeInView(present):
		why = tex.P("With $K = %s$ the loop has no gain crossover from which the Bode procedure could start.", tex.Exact(w.ours.Gain))
	default:
		why = tex.P("With $K = %s$ alone the phase margin is $%s$, and the Bode procedure finds no %s compensator that takes it from there to $%s$.",
			tex.Exact(w.ours.Gain), tex.Angle(present.Margin), w.Problem.Form, tex.Angle(w.ours.Aim.PhaseMargin))
	}
	return []working.Block{
		step("Search over the form"),
		paragraph("%s The design below was found numerically instead, as one would by trial on a computer: choose a crossover frequency, "+
			"place the corners round it, set $K$ so that the loop gain is $1$ there, close the loop, and adjust until every requirement is met.", why),
	}
}

// parameters lists the numbers of the final design.
func (w compensatorWorking) parameters() working.Block {
	items := []working.Math{"K = " + tex.Exact(w.ours.Compensator.Gain)}
	for i, stage := range w.ours.Stages {
		t, ratio := working.Math("T"), working.Math(`\alpha`)
		if len(w.ours.Stages) > 1 {
			t = tex.F("T_%d", i+1)
		}
		if stage.Pole.Cmp(stage.Zero) > 0 {
			ratio = `\beta`
		}
		items = append(items, tex.F("%s = %s", t, tex.Exact(stage.Zero)), tex.F("%s %s = %s", ratio, t, tex.Exact(stage.Pole)))
	}
	return formula(tex.Join(items, `, \quad `))
}

// atCrossover shows how the plant and the compensator share the gain and the phase at the design's crossover.
func (w compensatorWorking) atCrossover() []working.Block {
	gc := w.ours.Transfer()
	crossover, _ := frequency.Nearest(frequency.GainCrossovers(w.Loop(gc)))
	if !bodeInView(crossover) {
		return nil
	}
	plantGain, plantPhase := w.plantBode().At(crossover.Frequency)
	gain, phase := frequency.NewBode(gc).At(crossover.Frequency)
	return []working.Block{paragraph(`It puts the crossover at $\omega = %s$ rad/s. There the plant has a gain of $%s$ dB, which the compensator's $%s$ dB cancels, `+
		"and a phase of $%s$, to which the compensator adds $%s$.", tex.Float(crossover.Frequency), tex.Float(plantGain), tex.Float(gain), tex.Angle(plantPhase), tex.Angle(phase))}
}

func compensatorMargins(gain, phase frequency.Crossover) working.Prose {
	text := working.Prose("The loop has no gain crossover, so its phase margin is infinite.")
	if !math.IsInf(gain.Margin, 1) {
		text = tex.P(`The gain crossover is now at $%s$ rad/s, with a phase margin of $%s$.`, tex.Float(gain.Frequency), tex.Angle(gain.Margin))
	}
	if math.IsInf(phase.Margin, 1) {
		return text + ` The phase never passes $-180^\circ$, so the gain margin is infinite.`
	}
	text += tex.P(" The phase crossover is at $%s$ rad/s, with a gain margin of $%s$ dB.", tex.Float(phase.Frequency), tex.Float(phase.Margin))
	if phase.Margin < 0 {
		text += " That margin is negative because it is a fall in gain, not a rise, that would take this stable loop to its limit."
	}
	return text
}

func (w compensatorWorking) verification() []working.Block {
	var blocks []working.Block
	if len(w.ours.Passes) != 1 || w.ours.Searched {
		blocks = append(blocks, paragraph("The design that meets the specification has"), w.parameters())
	}
	if w.ours.Searched {
		blocks = append(blocks, w.atCrossover()...)
	}
	gc, alone := w.ours.Transfer(), lti.Gain(w.ours.Compensator.Gain)
	loop := w.Loop(gc)
	var corners []working.Prose
	for _, stage := range w.ours.Stages {
		at := func(t *big.Rat) working.Math { return tex.Float(-1 / poly.Float(t)) }
		corners = append(corners, tex.P("a zero at $%s$ and a pole at $%s$", at(stage.Zero), at(stage.Pole)))
	}
	blocks = append(blocks, step("Verify the design"),
		paragraph("The compensator has %s. The checks below use the rounded values.", tex.Join(corners, ", and ")))
	if loop.HasDelay() {
		blocks = append(blocks, paragraph("The Nyquist criterion, with the exact delay, puts no closed-loop pole on or right of the axis, so the loop is stable."))
	} else {
		characteristic := loop.Characteristic()
		blocks = append(blocks, paragraph("The characteristic equation is"), formula(tex.Rounded.Poly(characteristic.Monic(), "s")+" = 0"),
			paragraph("Its roots are %s, so the loop is stable.", tex.Roots(characteristic.Roots())))
	}

	before := w.plantBode()
	before.Gain *= poly.Float(w.ours.Compensator.Gain)
	options := bodeMargins(loop)
	options.Caption = "Bode diagram before and after compensation."
	options.Legend, options.Compared, options.ComparedLegend = "compensated", &before, "gain alone"
	blocks = append(blocks, working.Paragraph{Text: compensatorMargins(options.PhaseMargin, options.GainMargin)}, bodeFigure(loop, options),
		paragraph("Against the specification, the design gives:"), w.scorecard(w.ours.Performance, answer.Tolerance{}),
		result("$G_c(s) = %s$", compensatorMath(w.ours.Compensator)),
		paragraph("This is one design of many. Any %s compensator that meets the specification is right.", w.Problem.Form))

	figure := responseFigure{Caption: "Step response before and after compensation.", Main: responseCurve{Legend: "compensated"}}
	runsAway := false
	if closed, err := lti.Feedback(lti.Series(alone, w.G), w.H); err == nil && closed.Proper() {
		figure.Compared, runsAway = stepCurve(closed, "gain alone"), lti.CountRoots(closed.Den).Stability() == lti.Unstable
	}
	drawn := w.stepFigure(gc, figure)
	if len(drawn) > 0 && runsAway {
		endAtExit(drawn[0].(working.Figure).Plots[0])
	}
	return append(blocks, drawn...)
}

// endAtExit ends a plot's compared curve where it first leaves the window, before its swings fill it with stripes.
func endAtExit(plot working.Plot) {
	for i, curve := range plot.Curves {
		exit := slices.IndexFunc(curve.Points, func(p working.Point) bool { return p.Y > plot.Y.Max || p.Y < plot.Y.Min-1e-9 })
		if curve.Stroke == working.Compared && exit >= 0 {
			plot.Curves[i].Points, plot.Curves[i].Legend = curve.Points[:exit+1], curve.Legend+" (unstable)"
		}
	}
}
