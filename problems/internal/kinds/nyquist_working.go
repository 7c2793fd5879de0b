package kinds

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

const nyquistEndless = `At high frequency the gain does not fall below $1$, while the delay turns the phase without limit. ` +
	`The closed loop then has infinitely many poles that lie right of the axis or crowd up against it.`

// nyquistListed is how many of a delayed loop's crossings a table shows.
const nyquistListed = 6

func (n *nyquist) working(asked Asked) []working.Block {
	blocks := n.openLoop(asked)
	if !asked.Any("crossings", "N", "Z", "stability", "range") {
		return blocks
	}
	loop := n.loop.Minreal()
	blocks = slices.Concat(blocks, n.contour(), n.upperAxis(loop, asked), n.otherSections(loop), n.figures(loop))
	if asked.Any("N", "Z", "stability") {
		blocks = append(blocks, n.count()...)
	}
	if asked.Any("range") {
		blocks = append(blocks, n.gainBands()...)
	}
	return blocks
}

func (n *nyquist) openLoop(asked Asked) []working.Block {
	blocks := []working.Block{step("Open-loop poles")}
	if n.hasK {
		blocks = append(blocks, paragraph("The gain $K$ only scales the plot, so take it out and write $%s = K L(s)$:", n.system.loopName()),
			formula("L(s) = "+tex.Transfer(n.loop, "s")))
	} else {
		blocks = append(blocks, formula(n.system.loopDefinition()))
	}
	blocks = append(blocks, cancellation(n.loop)...)
	blocks = append(blocks, paragraph("Open-loop poles: %s. The right half-plane holds %s, so $P = %d$.",
		tex.Roots(n.loop.Den.ExactRoots()), tex.Count(n.P, "pole", "poles"), n.P))
	if asked.Any("P") {
		blocks = append(blocks, result("$P = %d$", n.P))
	}
	return blocks
}

// detours lists the arcs that come from poles on the axis.
func (n *nyquist) detours() []frequency.Arc {
	return slices.DeleteFunc(slices.Clone(n.Arcs), func(a frequency.Arc) bool { return math.IsInf(a.Frequency, 1) })
}

func nyquistPole(arc frequency.Arc) working.Math { return tex.Pair(complex(0, arc.Frequency)) }

func (n *nyquist) contour() []working.Block {
	text := working.Prose(`The contour goes clockwise round the whole right half-plane: up the positive imaginary axis ($C_1$), ` +
		`round a semicircle of infinite radius ($C_2$), and up the negative imaginary axis ($C_3$).`)
	var poles []working.Prose
	for _, arc := range n.detours() {
		poles = append(poles, tex.P("$s = %s$", nyquistPole(arc)))
	}
	if len(poles) == 0 {
		text += " No pole lies on the axis, so it needs no detour."
	} else {
		text += tex.P(" It may not pass through a pole, so at %s it takes a small semicircle to the right ($C_4$).", tex.And(poles))
	}
	return []working.Block{step("The contour"), working.Paragraph{Text: text},
		working.Figure{Caption: "The Nyquist contour, whose arcs are not to scale, and the open-loop poles.", Small: true, Plots: []working.Plot{n.contourPlot()}}}
}

func (n *nyquist) upperAxis(loop lti.TransferFunction, asked Asked) []working.Block {
	b := frequency.NewBode(loop)
	blocks := []working.Block{step("Section $C_1$: the frequency response")}
	if loop.HasDelay() {
		blocks = append(blocks, formula(`|L(j\omega)| &= `+gainFormula(b), `\angle L(j\omega) &= `+phaseFormula(b)))
	} else {
		blocks = append(blocks, rectangularForm(loop)...)
	}
	blocks = append(blocks, working.Paragraph{Text: nyquistStart(loop) + " " + nyquistEnd(loop)})
	inner := n.inner()
	_, im := frequency.Rectangular(loop)
	switch {
	case loop.HasDelay():
		inner = inner[:min(len(inner), nyquistListed)]
		blocks = append(blocks, paragraph(`It meets the negative real axis each time that the phase is an odd multiple of $180^\circ$. Solving numerically, the first of these are`))
	case n.OnRealAxis:
		return append(blocks, paragraph("The imaginary part is zero at every frequency, so the curve runs along the real axis."))
	case len(im.PositiveRoots()) == 0:
		blocks = append(blocks, paragraph(`The imaginary part is zero at no $\omega > 0$, so the curve does not meet the real axis on the way.`))
	default:
		blocks = append(blocks, paragraph("It meets the real axis where the imaginary part is zero:"), formula(omegaEquation(im)))
		if len(inner) < len(im.PositiveRoots()) {
			blocks = append(blocks, paragraph("A root at a pole of $L$ is no crossing, since the curve is at infinity there."))
		}
	}
	table := working.Table{Header: []working.Prose{`$\omega$ (rad/s)`, `$L(j\omega)$`, "The curve"}}
	for _, c := range inner {
		at := tex.Float(c.Frequency)
		if !loop.HasDelay() {
			at = tex.Beside(closedFrequency(im, c.Frequency), c.Frequency)
		}
		table.Rows = append(table.Rows, []working.Prose{at.Inline(), tex.Beside(n.closedValue(c), c.Value).Inline(), nyquistDirection(c)})
	}
	if len(inner) > 0 {
		blocks = append(blocks, table)
	}
	if asked.Any("crossings") {
		name := working.Prose("Crossings of the real axis")
		if loop.HasDelay() {
			name = "First crossing of the negative real axis"
		}
		blocks = append(blocks, result("%s: %s.", name, n.crossingsKey().Shown()))
	}
	return blocks
}

func nyquistDirection(c frequency.Crossing) working.Prose {
	switch {
	case c.Value == 0:
		return "passes through the origin"
	case c.Value > 0:
		return "meets the positive axis"
	case c.Clockwise > 0:
		return "crosses upwards"
	case c.Clockwise < 0:
		return "crosses downwards"
	}
	return "touches and turns back"
}

func nyquistStart(loop lti.TransferFunction) working.Prose {
	k, order := loop.NearOrigin()
	angle := tex.Angle(float64(90*(k.Sign()-1) - 90*order))
	switch {
	case order > 0:
		return tex.P(`As $\omega \to 0$, $L \approx %s$, so the curve comes in from infinity at an angle of $%s$.`, nyquistPowerLaw(k, -order, `(j\omega)`), angle)
	case order < 0:
		return tex.P(`At $\omega = 0$ the curve leaves the origin at an angle of $%s$.`, angle)
	}
	return tex.P(`At $\omega = 0$ the curve starts on the real axis, at $%s$.`, tex.Value(k))
}

// nyquistPowerLaw writes k·base^power.
func nyquistPowerLaw(k *big.Rat, power int, base working.Math) working.Math {
	if power == -1 {
		base = working.Math(strings.Trim(string(base), "()"))
	}
	if power < 0 {
		return tex.Frac(tex.Float(poly.Float(k)), tex.Power(base, -power))
	}
	return tex.Times(tex.Float(poly.Float(k)), tex.Power(base, power))
}

// farOff returns k and n such that the loop behaves as k·s^n for large s, without its delay.
func farOff(loop lti.TransferFunction) (k *big.Rat, n int) {
	return new(big.Rat).Quo(loop.Num.Lead(), loop.Den.Lead()), loop.Num.Degree() - loop.Den.Degree()
}

func nyquistEnd(loop lti.TransferFunction) working.Prose {
	k, excess := farOff(loop)
	angle := tex.Angle(float64(90*(k.Sign()-1) + 90*excess))
	switch {
	case excess < 0 && loop.HasDelay():
		return `As $\omega \to \infty$ it spirals clockwise into the origin.`
	case excess < 0:
		return tex.P(`As $\omega \to \infty$ it enters the origin at an angle of $%s$.`, angle)
	case excess > 0:
		return `As $\omega \to \infty$ it goes out to infinity.`
	case loop.HasDelay():
		return tex.P(`As $\omega \to \infty$ it winds clockwise round a circle of radius $%s$.`, tex.Value(k.Abs(k)))
	}
	return tex.P(`As $\omega \to \infty$ it ends on the real axis, at $%s$.`, tex.Value(k))
}

func halfTurns(order int) working.Math { return tex.Angle(180 * float64(order)) }

func (n *nyquist) otherSections(loop lti.TransferFunction) []working.Block {
	var large working.Prose
	switch k, excess := farOff(loop); {
	case loop.HasDelay() && excess == 0:
		large = tex.P(`On $C_2$ the delay's size is at most $1$, so the image stays within $%s$ of the origin.`, tex.Value(k.Abs(k)))
	case loop.HasDelay() && excess > 0:
		large = `On $C_2$ the loop gain has no limit.`
	case excess < 0:
		large = `On $C_2$, $s = R e^{j\theta}$ with $R \to \infty$. There are more poles than zeros, so $L \to 0$ and the whole section maps to the origin.`
	case excess == 0:
		large = tex.P(`On $C_2$, $s = R e^{j\theta}$ with $R \to \infty$. There are as many zeros as poles, so the whole section maps to the point $%s$.`, tex.Value(k))
	default:
		large = tex.P(`On $C_2$, $s = R e^{j\theta}$ with $R \to \infty$, and $L \approx %s$. The image is an arc of infinite radius that turns $%s$ clockwise.`,
			nyquistPowerLaw(k, excess, "s"), halfTurns(excess))
	}
	items := []working.Prose{large, `On $C_3$, $s = -j\omega$, so the image is that of $C_1$ mirrored in the real axis and run backwards.`}
	for _, arc := range n.detours() {
		turn := tex.P("an arc of infinite radius that turns $%s$ clockwise, from $%s$ to $%s$", halfTurns(arc.Order), tex.Angle(arc.From), tex.Angle(arc.From-180*float64(arc.Order)))
		if k, _ := loop.NearOrigin(); arc.Frequency == 0 {
			items = append(items, tex.P(`On $C_4$ at the origin, $s = \epsilon e^{j\theta}$ with $\theta$ from $-90^\circ$ to $90^\circ$, and $L \approx %s$. The image is %s.`,
				nyquistPowerLaw(k, -arc.Order, "s"), turn))
		} else {
			items = append(items, tex.P(`On $C_4$ at $j%[1]s$, $s = j%[1]s + \epsilon e^{j\theta}$ with $\theta$ from $-90^\circ$ to $90^\circ$. The pole is of order %d, `+
				`so the image is %s. The detour at $-j%[1]s$ gives its mirror image.`, tex.Float(arc.Frequency), arc.Order, turn))
		}
	}
	return []working.Block{step("The other sections"), working.List{Items: items}}
}

// tally lists each place where the curve passes over the real axis left of -1, with its count.
func (n *nyquist) tally() working.Table {
	table := working.Table{Header: []working.Prose{"Where", "Value", "Clockwise passes"}}
	add := func(where working.Prose, value float64, count int) {
		if count != 0 {
			table.Rows = append(table.Rows, []working.Prose{where, tex.Float(value).Inline(), tex.P("$%+d$", count)})
		}
	}
	for _, arc := range n.Arcs {
		where := tex.P("the detour at $s = %s$", nyquistPole(arc))
		if math.IsInf(arc.Frequency, 1) {
			where = "the large semicircle"
		}
		add(where, math.Inf(-1), arc.Clockwise)
	}
	listed, rest := 0, 0
	for _, c := range n.Crossings {
		switch {
		case !c.Left:
		case n.loop.HasDelay() && (listed >= nyquistListed || c.Skipped > 0):
			rest += c.Clockwise
		case c.Frequency == 0 || math.IsInf(c.Frequency, 1):
			add(tex.P(`$\omega = %s$`, tex.Float(c.Frequency)), c.Value, c.Clockwise)
		default:
			add(tex.P(`$\omega = \pm %s$`, tex.Float(c.Frequency)), c.Value, c.Clockwise)
			listed++
		}
	}
	if rest != 0 {
		table.Rows = append(table.Rows, []working.Prose{"later turns of the spiral", "", tex.P("$%+d$", rest)})
	}
	return table
}

func (n *nyquist) count() []working.Block {
	blocks := []working.Block{step("Encirclements and the verdict")}
	blocks = append(blocks, n.counting()...)
	if n.Endless {
		return append(blocks, result("The closed loop is unstable."))
	}
	return append(blocks, result("$N = %d$ and $Z = %d$, so the closed loop is %s.", n.N, n.Z, stabilityWords(n.Stability)))
}

// counting leads from the crossings and arcs to Z.
func (n *nyquist) counting() []working.Block {
	var blocks []working.Block
	switch table := n.tally(); {
	case n.Endless:
		return []working.Block{paragraph(nyquistEndless)}
	case n.Through:
		blocks = append(n.through(), illPosed(n.loop)...)
	case len(table.Rows) == 0:
		blocks = append(blocks, paragraph("To go round $-1$ the curve would have to pass over the real axis to its left. It nowhere does, so $N = 0$."))
	default:
		blocks = append(blocks, paragraph("Count the passes of the whole curve over the real axis to the left of $-1$. "+
			"An upward pass is clockwise and counts $+1$, and a downward one counts $-1$."), table, paragraph("In all, $N = %d$.", n.N))
	}
	blocks = append(blocks, formula(tex.F("Z = N + P = %d + %d = %d", n.N, n.P, n.Z)))
	if n.Z == 0 && n.Stability != lti.Stable && !n.Through {
		blocks = append(blocks, paragraph("No pole is in the right half-plane, but the cancelled factor leaves one on the axis."))
	}
	return blocks
}

// through explains the count where the curve passes through the critical point.
func (n *nyquist) through() []working.Block {
	const opening = "The curve passes through $-1$, so the contour runs through a zero of $1 + L(s)$, and encirclements cannot be read from the plot."
	if n.loop.HasDelay() {
		return []working.Block{paragraph(opening+" That zero is a closed-loop pole at the origin. A contour that passes it on the right gives $N = %d$.", n.N)}
	}
	characteristic := n.loop.Characteristic()
	return []working.Block{
		paragraph(opening + " Solve the characteristic equation instead:"), formula(tex.Poly(characteristic, "s") + " = 0"),
		paragraph("Its roots are %s, with %s in the right half-plane. A contour that steps inside the right half-plane to avoid $-1$ therefore gives $N = %d$.",
			tex.Roots(characteristic.Roots()), tex.Count(n.Z, "root", "roots"), n.N),
	}
}

func (n *nyquist) gainBands() []working.Block {
	blocks := []working.Block{step("Range of gain")}
	conclusion := result("The loop is stable for %s.", n.gains.Shown())
	if len(n.gains.Intervals) == 0 {
		conclusion = result("No positive gain makes the loop stable.")
	}
	hidden := n.loop.Num.GCD(n.loop.Den)
	switch {
	case lti.CountRoots(hidden).Stability() != lti.Stable:
		return append(blocks, paragraph("No gain moves the roots of the cancelled factor, and they are not all in the left half-plane."), conclusion)
	case n.OnRealAxis && len(n.gains.Intervals) == 0:
		return append(blocks, paragraph("$L(s)$ is an even function, so at every gain the closed-loop poles are mirrored in the imaginary axis."), conclusion)
	case n.loop.HasDelay() && !n.loop.Proper():
		return append(blocks, paragraph(nyquistEndless), conclusion)
	}
	blocks = append(blocks, paragraph("The curve of $K L$ encircles $-1$ as often as that of $L$ encircles $-1/K$. As $K$ rises, that point moves in from $-\\infty$ "+
		"towards the origin, and the count changes each time that it passes a crossing $x$, at $K = -1/x$. "+
		"For each stretch, $N$ is the number of times that the whole curve, arcs included, passes upwards over the real axis to the left of the point, "+
		"less the number of times that it passes downwards. Stability needs $Z = 0$, that is, $N = %d$.", -n.P))
	table := working.Table{Header: []working.Prose{"Gain", "Place of $-1/K$", "$N$", "$Z = N + P$", "Closed loop"}}
	bands := n.Bands()
	for i, band := range bands {
		least, verdict := "", working.Prose("unstable")
		if n.loop.HasDelay() && i == len(bands)-1 {
			least = `\ge `
		}
		if band.N+n.P == 0 {
			verdict = "**stable**"
		}
		gain, place := nyquistBand(band.GainInterval)
		table.Rows = append(table.Rows, []working.Prose{gain, place, tex.P("$%s%d$", least, band.N), tex.P("$%s%d$", least, band.N+n.P), verdict})
	}
	return append(blocks, table, conclusion)
}

// nyquistBand writes an interval of gain, and where it puts the point -1/K.
func nyquistBand(in frequency.GainInterval) (gain, place working.Prose) {
	low, high := tex.Float(in.Low), tex.Float(in.High)
	left, right := tex.Float(-1/in.Low), tex.Float(0-1/in.High)
	gain, place = tex.P("$%s < K < %s$", low, high), tex.P("between $%s$ and $%s$", left, right)
	if math.IsInf(in.High, 1) {
		gain = tex.P("$K > %s$", low)
	}
	if in.Low == 0 {
		place = tex.P("left of $%s$", right)
	}
	return gain, place
}
