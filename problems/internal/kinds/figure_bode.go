package kinds

import (
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// bodeOptions says what a Bode diagram shows beside its main curve.
type bodeOptions struct {
	Caption, Legend working.Prose
	Asymptotes      bool            // the straight-line gain
	Compared        *frequency.Bode // a second curve, such as the loop before compensation
	ComparedLegend  working.Prose
	Margins         bool // marks the two below, with lines at 0 dB and -180°
	// The margin of each sort that is nearest zero, as frequency.Nearest gives it.
	PhaseMargin, GainMargin frequency.Crossover
	Include                 []float64 // other frequencies that must be in view
}

const bodePoints = 120

// bodeMargins returns the options that mark a loop's margins.
func bodeMargins(loop lti.TransferFunction) bodeOptions {
	o := bodeOptions{Margins: true}
	o.PhaseMargin, _ = frequency.Nearest(frequency.GainCrossovers(loop))
	// Crossovers that cannot be found are left unmarked.
	crossovers, _ := frequency.PhaseCrossovers(loop)
	o.GainMargin, _ = frequency.Nearest(crossovers)
	return o
}

// bodeFigure draws a Bode diagram. Its first plot is the gain and its second the phase.
func bodeFigure(g lti.TransferFunction, o bodeOptions) working.Figure {
	return o.draw(frequency.NewBode(g))
}

// draw is bodeFigure for a transfer function that is already in factors.
func (o bodeOptions) draw(b frequency.Bode) working.Figure {
	low, high := o.window(b)
	x := working.Axis{Label: `Frequency $\omega$ (rad/s)`, Scale: working.Decades, Min: low, Max: high}
	gain := working.Plot{X: x, Y: working.Axis{Label: "Gain (dB)", Scale: working.Decibels}}
	phase := working.Plot{X: x, Y: working.Axis{Label: "Phase (degrees)", Scale: working.Degrees}}
	add := func(b frequency.Bode, stroke working.Stroke, legend working.Prose) {
		sweep := b.Sweep(low, high, bodePoints)
		gains, phases := make([]working.Point, len(sweep)), make([]working.Point, len(sweep))
		for i, w := range sweep {
			gains[i].X, phases[i].X = w, w
			gains[i].Y, phases[i].Y = b.At(w)
		}
		gain.Curves = append(gain.Curves, working.Curve{Points: gains, Stroke: stroke, Legend: legend})
		phase.Curves = append(phase.Curves, working.Curve{Points: phases, Stroke: stroke})
	}
	add(b, working.Main, o.Legend)
	if o.Compared != nil {
		add(*o.Compared, working.Compared, o.ComparedLegend)
	}
	if o.Asymptotes {
		gain.Curves = append(gain.Curves, bodeAsymptotes(b, low, high))
	}
	if o.Margins {
		o.markMargins(b, &gain, &phase)
		bodeCutGain(b, &gain)
	}
	if b.Delay > 0 {
		bodeCutDelay(b, &phase)
	}
	return working.Figure{Caption: o.Caption, Plots: []working.Plot{gain, phase}}
}

// bodeInView reports whether a crossover has a place on a logarithmic axis.
func bodeInView(c frequency.Crossover) bool {
	return c.Frequency > 0 && !math.IsInf(c.Frequency, 0) && !math.IsInf(c.Margin, 0)
}

// window returns whole decades that hold every corner and mark with room to spare.
func (o bodeOptions) window(b frequency.Bode) (low, high float64) {
	marks := slices.Clone(o.Include)
	for _, c := range []frequency.Crossover{o.PhaseMargin, o.GainMargin} {
		if o.Margins && bodeInView(c) {
			marks = append(marks, c.Frequency)
		}
	}
	if b.Delay > 0 {
		marks = append(marks, 1/b.Delay)
	}
	if o.Compared != nil {
		b = b.Times(*o.Compared)
	}
	for _, f := range b.Factors {
		marks = append(marks, f.Corner())
	}
	marks = slices.DeleteFunc(marks, func(w float64) bool { return !(w > 1e-100 && w < 1e100) })
	if len(marks) == 0 {
		return 0.1, 10
	}
	return math.Pow10(int(math.Floor(math.Log10(slices.Min(marks) / 3)))), math.Pow10(int(math.Ceil(math.Log10(slices.Max(marks) * 3))))
}

func bodeAsymptotes(b frequency.Bode, low, high float64) working.Curve {
	points := []working.Point{{X: low, Y: b.Asymptote(low)}}
	for _, f := range b.Factors {
		points = append(points, working.Point{X: f.Corner(), Y: b.Asymptote(f.Corner())})
	}
	points = append(points, working.Point{X: high, Y: b.Asymptote(high)})
	return working.Curve{Points: points, Stroke: working.Construction, Legend: "asymptotes"}
}

func (o bodeOptions) markMargins(b frequency.Bode, gain, phase *working.Plot) {
	gain.Guides = []working.Guide{{At: 0}}
	var levels []float64 // the odd multiples of 180° from which the margins are measured
	mark := func(c frequency.Crossover, name working.Prose, level float64) {
		gain.Guides = append(gain.Guides, working.Guide{At: c.Frequency, Vertical: true})
		phase.Guides = append(phase.Guides, working.Guide{At: c.Frequency, Vertical: true, Label: name})
		levels = append(levels, 180*math.Round(level/180))
	}
	if c := o.PhaseMargin; bodeInView(c) {
		_, angle := b.At(c.Frequency)
		mark(c, `$\omega_{gc}$`, angle-c.Margin)
		phase.Spans = []working.Span{{From: working.Point{X: c.Frequency, Y: angle - c.Margin}, To: working.Point{X: c.Frequency, Y: angle},
			Label: tex.P(`PM $%s^\circ$`, tex.Digits(c.Margin, 3))}}
	}
	// A phase crossover at 0 is marked at the left edge, where the gain is still L(0).
	c := o.GainMargin
	if bodeInView(c) {
		_, angle := b.At(c.Frequency)
		mark(c, `$\omega_{pc}$`, angle)
	} else if c.Frequency == 0 && !math.IsInf(c.Margin, 0) {
		c.Frequency = gain.X.Min * 1.3
	}
	if bodeInView(c) {
		gain.Spans = []working.Span{{From: working.Point{X: c.Frequency}, To: working.Point{X: c.Frequency, Y: -c.Margin},
			Label: tex.P("GM $%s$ dB", tex.Digits(c.Margin, 3))}}
	}
	if len(levels) == 0 {
		levels = []float64{-180}
	}
	for _, level := range slices.Compact(levels) {
		phase.Guides = append(phase.Guides, working.Guide{At: level})
	}
}

// bodeCutGain ends the gain axis where the curves only run on along their last slopes, so that a margin is not dwarfed.
func bodeCutGain(b frequency.Bode, gain *working.Plot) {
	floor, top, bottom := -60.0, 0.0, 0.0
	for _, f := range b.Factors {
		floor = min(floor, b.Asymptote(f.Corner())-20)
	}
	for _, span := range gain.Spans {
		floor = min(floor, span.To.Y-20)
	}
	for _, curve := range gain.Curves {
		for _, p := range curve.Points {
			top, bottom = max(top, p.Y), min(bottom, p.Y)
		}
	}
	if bottom < floor && !math.IsInf(top, 1) {
		gain.Y.Min, gain.Y.Max = 20*math.Floor(floor/20), 20*math.Ceil(top/20+0.1)
	}
}

// bodeCutDelay ends the phase axis a little below the marks, since a delay would carry it thousands of degrees down.
func bodeCutDelay(b frequency.Bode, phase *working.Plot) {
	b.Delay = 0
	top, bottom := -180.0, -180.0
	for _, p := range phase.Curves[0].Points {
		_, undelayed := b.At(p.X)
		top, bottom = max(top, p.Y), min(bottom, undelayed)
	}
	for _, guide := range phase.Guides {
		if !guide.Vertical {
			bottom = min(bottom, guide.At)
		}
	}
	phase.Y.Min, phase.Y.Max = 90*math.Floor(bottom/90)-180, 90*math.Ceil(top/90)
}
