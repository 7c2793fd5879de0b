package kinds

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// nyquistLens draws the plane to scale within a radius, and squeezes all the rest into a ring round that.
// Angles and the order of crossings are kept, and so is the count of encirclements.
type nyquistLens struct{ radius float64 }

const nyquistRing = 0.9 // its width, as a share of the radius

func (l nyquistLens) apply(z complex128) complex128 {
	size := cmplx.Abs(z)
	if size <= l.radius {
		return z
	}
	u := math.Log(size / l.radius)
	return z * complex(l.radius*(1+nyquistRing*u/(nyquistRing+u))/size, 0)
}

// infinity is the radius at which the nth arc is drawn.
func (l nyquistLens) infinity(n int) float64 { return l.radius * (1 + nyquistRing + 0.2*float64(n)) }

// nyquistSample is the loop gain at a frequency.
type nyquistSample struct {
	w     float64
	value complex128
}

// nyquistTurns is how many turns of a delay's spiral are drawn, at most.
const nyquistTurns = 12

// samples follows the curve closely enough to draw it.
func (n *nyquist) samples(loop lti.TransferFunction) []nyquistSample {
	b, marks := frequency.NewBode(loop), []float64{}
	for _, c := range n.inner() {
		marks = append(marks, c.Frequency)
	}
	for _, c := range frequency.GainCrossovers(loop) {
		marks = append(marks, c.Frequency)
	}
	low, high := bodeOptions{Include: marks}.window(b)
	low, high = low/100, high*100
	if b.Delay > 0 {
		high = 2 * math.Pi * nyquistTurns / b.Delay
	}
	sweep := b.Sweep(low, high, min(int(60*math.Log10(high/low)), 900))
	if b.Delay > 0 {
		for i := 1; i < 48*nyquistTurns; i++ {
			sweep = append(sweep, high*float64(i)/(48*nyquistTurns))
		}
	}
	for _, f := range b.Factors {
		if real(f.Root) == 0 {
			sweep = append(sweep, f.Corner()*(1-1e-8), f.Corner()*(1+1e-8))
		}
	}
	sweep = append(sweep, marks...)
	slices.Sort(sweep)
	var samples []nyquistSample
	for _, w := range sweep {
		dB, phase := b.At(w)
		if w > 0 && w <= high && dB < 3000 && !slices.ContainsFunc(n.Arcs, func(a frequency.Arc) bool { return math.Abs(w/a.Frequency-1) < 1e-9 }) {
			samples = append(samples, nyquistSample{w, cmplx.Rect(fromDecibels(dB), inRadians(phase))})
		}
	}
	return samples
}

// figures draws the map and, where a crossing is too near the origin to see, a closer view.
func (n *nyquist) figures(loop lti.TransferFunction) []working.Block {
	samples := n.samples(loop)
	farthest, lens := 0.0, nyquistLens{math.Inf(1)}
	for _, s := range samples {
		farthest = max(farthest, cmplx.Abs(s.value))
	}
	caption := working.Prose("The map of the contour through $L(s)$.")
	if len(n.Arcs) > 0 || farthest > 6 {
		lens.radius = 1.5
		for _, c := range n.Crossings {
			if size := math.Abs(c.Value); size < 3.3 {
				lens.radius = max(lens.radius, math.Ceil(2.4*size)/2)
			}
		}
		caption += tex.P(" It is to scale only in the shaded disc, of radius $%s$; beyond that, angles are true but distances are squeezed.", tex.Float(lens.radius))
	}
	if len(n.Arcs) > 0 {
		caption += " The outermost arcs are at infinity."
	}
	whole, reach := n.mapPlot(samples, lens)
	blocks := []working.Block{working.Figure{Caption: caption, Plots: []working.Plot{whole}}}

	// The largest of the features that the whole map is too coarse to show.
	hidden, inner := 0.0, n.inner()
	if loop.HasDelay() {
		inner = inner[:min(len(inner), 1)]
	}
	for _, c := range append(inner, frequency.Crossing{Value: farthest}) {
		if size := math.Abs(c.Value); size < reach/14 {
			hidden = max(hidden, size)
		}
	}
	if hidden > 0 {
		blocks = append(blocks, working.Figure{Caption: "The map near the origin, enlarged.", Small: true, Plots: []working.Plot{n.closeUp(samples, 1.6*hidden)}})
	}
	return blocks
}

func nyquistPlane(variable working.Math) working.Plot {
	return working.Plot{Plane: true,
		X: working.Axis{Label: tex.P(`$\operatorname{Re} %s$`, variable)}, Y: working.Axis{Label: tex.P(`$\operatorname{Im} %s$`, variable)}}
}

// mirrored is a curve reflected in the real axis and run backwards.
func mirrored(points []working.Point) []working.Point {
	image := make([]working.Point, len(points))
	for i, p := range points {
		image[len(points)-1-i] = working.Point{X: p.X, Y: -p.Y}
	}
	return image
}

// axisImages draws the images of the two halves of the axis, broken at each pole.
func (n *nyquist) axisImages(samples []nyquistSample, lens nyquistLens) []working.Curve {
	var points []working.Point
	for i, s := range samples {
		if i > 0 && slices.ContainsFunc(n.Arcs, func(a frequency.Arc) bool { return samples[i-1].w < a.Frequency && a.Frequency < s.w }) {
			points = append(points, working.Point{X: math.NaN(), Y: math.NaN()})
		}
		points = append(points, planePoint(lens.apply(s.value)))
	}
	return []working.Curve{
		{Points: mirrored(points), Stroke: working.Compared, Arrows: 2, Legend: `$C_3$: $\omega < 0$`},
		{Points: points, Arrows: 2, Legend: `$C_1$: $\omega > 0$`},
	}
}

// arcPoints runs through an angle, in degrees and anticlockwise, round a centre. It bulges by a share of its
// radius, so that an arc of more than a whole turn does not hide itself.
func arcPoints(centre complex128, radius, from, through, bulge float64) []working.Point {
	points := make([]working.Point, 2+int(math.Abs(through)/4))
	for i := range points {
		t := float64(i) / float64(len(points)-1)
		points[i] = planePoint(centre + cmplx.Rect(radius*(1+bulge*math.Sin(math.Pi*t)), inRadians(from+t*through)))
	}
	return points
}

// mapPlot draws the image of the whole contour, and returns how far from the origin it reaches.
func (n *nyquist) mapPlot(samples []nyquistSample, lens nyquistLens) (working.Plot, float64) {
	plot := nyquistPlane("L")
	plot.Curves = n.axisImages(samples, lens)
	for i, arc := range n.Arcs {
		// An arc joins the last sample below its pole to the first above it, or a sample to its mirror image.
		above, _ := slices.BinarySearchFunc(samples, arc.Frequency, func(s nyquistSample, w float64) int { return cmp.Compare(s.w, w) })
		start, end := samples[max(above-1, 0)].value, samples[min(above, len(samples)-1)].value
		if above == 0 {
			start = cmplx.Conj(start)
		} else if above == len(samples) {
			end = cmplx.Conj(end)
		}
		points := slices.Concat([]working.Point{planePoint(lens.apply(start))},
			arcPoints(0, lens.infinity(i), arc.From, -180*float64(arc.Order), 0.12*float64(max(arc.Order-2, 0))), []working.Point{planePoint(lens.apply(end))})
		plot.Curves = append(plot.Curves, working.Curve{Points: points, Stroke: working.Construction, Arrows: arc.Order})
		if above > 0 && above < len(samples) {
			plot.Curves = append(plot.Curves, working.Curve{Points: mirrored(points), Stroke: working.Construction, Arrows: arc.Order})
		}
	}
	left, right, top := -1.0, 0.0, 0.0
	if !math.IsInf(lens.radius, 1) {
		plot.ToScale = lens.radius
		plot.Regions = []working.Region{{Outline: arcPoints(0, lens.radius, 0, 360, 0)}}
		left, right, top = -lens.radius, lens.radius, lens.radius
	}
	for _, curve := range plot.Curves {
		for _, p := range curve.Points {
			if !math.IsNaN(p.X) {
				left, right, top = min(left, p.X), max(right, p.X), max(top, p.Y)
			}
		}
	}
	margin := 0.08 * max(right-left, 2*top)
	plot.X.Min, plot.X.Max, plot.Y.Min, plot.Y.Max = left-margin, right+margin, -top-margin, top+margin
	reach := max(-left, right, top)
	plot.Markers = append(n.crossingMarkers(lens, reach/14, math.Inf(1)), working.Marker{At: working.Point{X: -1}, Symbol: working.Critical, Label: "$-1$"})
	return plot, reach
}

// crossingMarkers labels the first few crossings whose size lies between two limits.
func (n *nyquist) crossingMarkers(lens nyquistLens, least, most float64) []working.Marker {
	var markers []working.Marker
	for _, c := range n.Crossings {
		size := math.Abs(c.Value)
		if size >= least && size <= most && math.Abs(c.Value+1) > 1e-9 && len(markers) < 4 && !(n.loop.HasDelay() && len(markers) > 1) && !math.IsInf(size, 0) {
			markers = append(markers, working.Marker{At: planePoint(lens.apply(complex(c.Value, 0))), Label: tex.Digits(c.Value, 3).Inline()})
		}
	}
	return markers
}

func (n *nyquist) closeUp(samples []nyquistSample, reach float64) working.Plot {
	plot, lens := nyquistPlane("L"), nyquistLens{10 * reach}
	plot.Curves, plot.Markers = n.axisImages(samples, lens), n.crossingMarkers(lens, reach/30, reach)
	plot.X.Min, plot.X.Max, plot.Y.Min, plot.Y.Max = -reach, reach, -0.7*reach, 0.7*reach
	return plot
}

// contourPlot draws the contour round the open-loop poles, with a radius that stands for infinity.
func (n *nyquist) contourPlot() working.Plot {
	poles := n.loop.Poles()
	// Far poles on the left play no part, and would shrink the rest.
	size, all := 0.0, 0.0
	for _, p := range poles {
		if all = max(all, cmplx.Abs(p.Value)); real(p.Value) >= 0 {
			size = max(size, cmplx.Abs(p.Value))
		}
	}
	if size == 0 || all < 4*size {
		size = cmp.Or(all, 1)
	}
	radius := 1.5 * size
	small, last := radius/10, 0.0
	for _, arc := range n.detours() {
		if arc.Frequency > 0 {
			small, last = min(small, (arc.Frequency-last)/2.5), arc.Frequency
		}
	}
	plot := nyquistPlane("s")
	plot.ToScale = size
	up, top := []working.Point{{}}, working.Point{Y: radius}
	for _, arc := range n.detours() {
		detour := arcPoints(complex(0, arc.Frequency), small, -90, 180, 0)
		if arc.Frequency == 0 {
			up[0].Y = small
		} else {
			up = append(up, detour[0], working.Point{X: math.NaN(), Y: math.NaN()}, detour[len(detour)-1])
			plot.Curves = append(plot.Curves, working.Curve{Points: mirrored(detour), Stroke: working.Construction})
		}
		plot.Curves = append(plot.Curves, working.Curve{Points: detour, Stroke: working.Construction})
	}
	up = append(up, top)
	plot.Curves = append(plot.Curves, working.Curve{Points: up, Arrows: 1}, working.Curve{Points: mirrored(up), Stroke: working.Compared, Arrows: 1},
		working.Curve{Points: arcPoints(0, radius, 90, -180, 0), Stroke: working.Construction, Arrows: 2})
	label := func(z complex128, text working.Prose) {
		plot.Markers = append(plot.Markers, working.Marker{At: planePoint(z), Symbol: working.Bare, Label: text})
	}
	label(complex(0, 0.85*radius), "$C_1$")
	label(cmplx.Rect(radius, 0.7), "$C_2$")
	label(complex(0, -0.85*radius), "$C_3$")
	if detours := n.detours(); len(detours) > 0 {
		label(complex(small, detours[0].Frequency), "$C_4$")
	}
	left := -radius / 2
	for _, z := range poly.Values(poles) {
		if cmplx.Abs(z) < radius {
			plot.Markers, left = append(plot.Markers, working.Marker{At: planePoint(z), Symbol: working.Pole}), min(left, 1.2*real(z))
		}
	}
	plot.X.Min, plot.X.Max, plot.Y.Min, plot.Y.Max = left, 1.15*radius, -1.15*radius, 1.15*radius
	return plot
}
