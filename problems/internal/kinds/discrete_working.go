package kinds

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/locus"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (p *discreteProblem) working(asked Asked) []working.Block {
	var blocks []working.Block
	if p.sampled != nil {
		blocks = p.pulseSteps(asked)
	} else if asked.Any("pulse") {
		blocks = []working.Block{step("Pulse transfer function"), paragraph("The system is already in $z$, so nothing needs transforming."),
			result("$%s$ = %s", p.pulseName(), p.pulseKey(p.pulse).Shown())}
	}
	if !asked.Any("characteristic", "stability", "outside", "range") {
		if open, ok := p.openLoop(); ok {
			blocks = append(blocks, discreteFigure(tex.P("The poles (×) of $%s$ are %s. Its zeros (○) and the unit circle are shown too.", p.pulseName(), tex.Roots(open.Poles())), discretePlane(open.Poles(), open.Zeros())))
		}
		return blocks
	}
	blocks = append(blocks, p.characteristicSteps(asked)...)
	switch jury := newJuryTest(p.characteristic, p.style()); {
	case asked.Any("range"):
		blocks = slices.Concat(blocks, []working.Block{step("Jury's test")}, jury.tableSteps(juryShownOrder), jury.gainSteps(), p.rangeSteps())
	case asked.Any("stability", "outside"):
		blocks = slices.Concat(blocks, []working.Block{step("Jury's test")}, jury.tableSteps(juryShownNumericOrder), jury.verdictSteps(p.fixed()), p.rootSteps(asked))
	}
	if p.hasGain {
		return append(blocks, p.gainFigure())
	}
	return append(blocks, discreteFigure("The roots of the characteristic equation (×), with the unit circle.", discretePlane(p.fixed().Roots(), nil)))
}

// openLoop is the pulse transfer function with 1 for K.
func (p *discreteProblem) openLoop() (lti.TransferFunction, bool) {
	f := p.pulse
	f.Num, f.Den = f.Num.Substitute("K", poly.Int(1)), f.Den.Substitute("K", poly.Int(1))
	g, ok := f.Transfer("z")
	return g, ok && (p.sampled != nil || !p.hasGain)
}

func (p *discreteProblem) characteristicSteps(asked Asked) []working.Block {
	blocks := []working.Block{step("Characteristic equation")}
	equation := p.style().Multi(p.characteristic, "z") + " = 0"
	switch sign := map[bool]string{false: "+", true: "-"}[p.system.Positive]; {
	case p.sampled == nil:
		blocks, equation = append(blocks, p.system.Derivation()...), tex.Whole.Multi(p.characteristic, "z")+" = 0"
	case p.system.Form == Closed:
		blocks = append(blocks, paragraph("The poles are the roots of the denominator of $T(z)$."))
	default:
		blocks = append(blocks, paragraph("The closed-loop poles are the roots of $1 %s %s = 0$. Clearing the denominator,", sign, p.pulseName()),
			formula(tex.F("%s %s %s = 0", tex.Paren(p.style().Poly(p.sampled.Den, "z")), sign, tex.Paren(p.numeratorForm()))))
	}
	if asked.Any("characteristic") {
		return append(blocks, result("Characteristic equation: $%s$", equation))
	}
	if p.sampled != nil {
		blocks = append(blocks, formula(equation))
	}
	return blocks
}

// discreteBySize returns roots by rising size.
func discreteBySize(roots []poly.Root) []poly.Root {
	slices.SortStableFunc(roots, func(a, b poly.Root) int { return cmp.Compare(cmplx.Abs(a.Value), cmplx.Abs(b.Value)) })
	return roots
}

// discreteSize writes the size of a root with enough figures to tell it from 1.
func discreteSize(size float64) working.Math {
	if gap := math.Abs(size - 1); gap > 1e-13 && gap < 1e-2 {
		return tex.Digits(size, 2-int(math.Floor(math.Log10(gap))))
	}
	return tex.Float(size)
}

func (p *discreteProblem) rootSteps(asked Asked) []working.Block {
	roots := p.fixed().ExactRoots()
	blocks := []working.Block{step("The roots")}
	if factors := p.fixed().Factors(); !p.rounded() && (len(factors) > 1 || factors[0].Power > 1) {
		blocks = append(blocks, paragraph("The polynomial factorises as $%s$.", tex.Factored(p.fixed(), "z")))
	} else {
		blocks = append(blocks, paragraph("Solving $P(z) = 0$ gives these roots."))
	}
	// The exact count says which of the roots, in order of size, are inside, on and outside.
	table, before := working.Table{Header: []working.Prose{"Root", "$|z|$", "Unit circle"}}, 0
	for _, root := range discreteBySize(roots) {
		place, size := working.Prose("inside"), discreteSize(cmplx.Abs(root.Value))
		if before >= p.count.Inside+p.count.On {
			place = "**outside**"
		} else if before >= p.count.Inside {
			place, size = "**on**", "1"
		}
		if before += root.Multiplicity; imag(root.Value) >= 0 {
			table.Rows = append(table.Rows, []working.Prose{tex.Roots([]poly.Root{root}), size.Inline(), place})
		}
	}
	blocks = append(blocks, table)
	if asked.Any("outside") {
		blocks = append(blocks, result("Roots outside the unit circle: $%d$", p.count.Outside))
	}
	reason := working.Prose("every root is inside the unit circle")
	switch {
	case p.count.Outside > 0:
		reason = tex.Count(p.count.Outside, "root is", "roots are") + " outside the unit circle"
	case p.count.RepeatedOn:
		reason = "a root on the unit circle is repeated"
	case p.count.On > 0:
		reason = "no root is outside the unit circle, and none on it is repeated"
	}
	return append(blocks, boxedIf(asked.Any("stability"), "The system is **%s**: %s.", stabilityWords(p.count.Stability()), reason))
}

// discreteEnd is a finite end of the stable range, above zero.
type discreteEnd struct {
	gain  float64
	roots []complex128 // those on the circle, without the lower half-plane
}

func (p *discreteProblem) ends() []discreteEnd {
	var ends []discreteEnd
	for _, gain := range p.stable.Ends() {
		if gain.Sign() <= 0 {
			continue
		}
		end := discreteEnd{gain: gain.Float()}
		roots := discreteBySize(p.at(new(big.Rat).SetFloat64(gain.Float())).Roots())
		for _, root := range roots {
			if imag(root.Value) >= 0 && 1-cmplx.Abs(root.Value) <= 1e-12+2*math.Abs(1-cmplx.Abs(roots[len(roots)-1].Value)) {
				end.roots = append(end.roots, withoutNoise(root.Value))
			}
		}
		ends = append(ends, end)
	}
	return ends
}

func (p *discreteProblem) rangeSteps() []working.Block {
	blocks := []working.Block{step("Range of gain")}
	text := working.Prose("The stable range is what the conditions have in common.")
	if len(p.stable) == 0 {
		text = "No positive gain meets all the conditions."
	}
	for _, end := range p.ends() {
		var places []working.Prose
		for _, z := range end.roots {
			places = append(places, tex.P("$z = %s$", tex.Pair(z)))
		}
		if len(places) > 0 {
			text += tex.P(" At $K = %s$ the roots reach the circle at %s.", tex.Float(end.gain), tex.And(slices.Compact(places)))
		}
	}
	return append(blocks, working.Paragraph{Text: text}, result("Range of $K$ for stability: %s", p.rangeKey().Shown()))
}

// discreteDrawnOrder is the highest order whose paths are drawn.
const discreteDrawnOrder = 8

// gainFigure draws the paths of the roots where K enters linearly and they are few, and otherwise the roots at one gain.
func (p *discreteProblem) gainFigure() working.Figure {
	// A picture needs few digits, and the exact algebra of a locus is slow with many.
	part := func(power int) poly.Poly {
		exact, _ := p.characteristic.Coeff("K", power).Poly("z")
		coeffs := exact.Coeffs()
		for i, c := range coeffs {
			coeffs[i] = shortDecimal(poly.Float(c))
		}
		return poly.New(coeffs...)
	}
	num, den := part(1), part(0)
	paths, err := locus.New(lti.New(num, den))
	if err != nil || p.characteristic.Degree("K") > 1 || p.characteristic.Degree("z") > discreteDrawnOrder {
		gain := big.NewRat(1, 1)
		if len(p.stable) > 0 {
			gain = p.stable[0].Inside()
		}
		return discreteFigure(tex.P("The roots (×) for $K = %s$, with the unit circle.", tex.Exact(gain)), discretePlane(p.at(gain).Roots(), nil))
	}
	// A sampled plant can have a zero far away, which would shrink the circle to a dot.
	inView := func(p poly.Poly) []poly.Root {
		return slices.DeleteFunc(p.Roots(), func(r poly.Root) bool { return cmplx.Abs(r.Value) > 4 })
	}
	plot := discretePlane(inView(den), inView(num))
	plot.X.Min, plot.X.Max = plot.X.Min-1, plot.X.Max+0.3
	plot.Curves = append(plot.Curves, locusCurves(paths, 0, (plot.X.Max-plot.X.Min)/2)...)
	for _, end := range p.ends() {
		for _, z := range end.roots {
			plot.Markers = append(plot.Markers, pairMarkers(z, working.Dot, tex.P("$K = %s$", tex.Float(end.gain)))...)
		}
	}
	return working.Figure{Caption: "The paths of the roots as $K$ rises from 0 (×), with the unit circle.", Plots: []working.Plot{plot}}
}

// discretePlane maps poles and zeros with the unit circle.
func discretePlane(poles, zeros []poly.Root) working.Plot {
	const points = 120
	plot := poleMap("z", poles, zeros, -1, 1, 1i)
	// Labels would cover the circle, so the text gives the values.
	for i := range plot.Markers {
		plot.Markers[i].Label = ""
	}
	circle := working.Curve{Stroke: working.Construction}
	for i := range points + 1 {
		circle.Points = append(circle.Points, planePoint(cmplx.Rect(1, 2*math.Pi*float64(i)/points)))
	}
	plot.Curves = []working.Curve{circle}
	return plot
}

func discreteFigure(caption working.Prose, plot working.Plot) working.Figure {
	return working.Figure{Caption: caption, Plots: []working.Plot{plot}, Small: true}
}
