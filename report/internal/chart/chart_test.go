package chart

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	w "github.com/polemark/polemark/problems/working"
)

const textWidth = 470

var mainWidth = strokeLines[w.Main][0].Width

func TestEveryDrawingFitsAndRepeats(t *testing.T) {
	for name, block := range gallery() {
		for _, width := range []float64{textWidth, 300, 120} {
			t.Run(fmt.Sprint(name, "/", width), func(t *testing.T) {
				first := render(t, block, width)
				first.check(t, width)
				if !bytes.Equal(first.Ops, render(t, block, width).Ops) {
					t.Error("a second drawing differs")
				}
			})
		}
	}
}

func TestLabelsKeepOffCurves(t *testing.T) {
	for _, figure := range []w.Figure{bode(), locus(), step(), nyquist()} {
		k := render(t, figure, textWidth)
		for _, p := range figure.Plots {
			var labels []w.Prose
			for _, marker := range p.Markers {
				labels = append(labels, marker.Label)
			}
			for _, span := range p.Spans {
				labels = append(labels, span.Label)
			}
			for _, label := range labels {
				if label != "" && crosses(k.linesOf(mainWidth), k.find(t, string(label))) {
					t.Errorf("a curve runs through %q", label)
				}
			}
		}
	}
}

func TestWiresKeepOffText(t *testing.T) {
	for name, block := range gallery() {
		if _, isFigure := block.(w.Figure); isFigure {
			continue
		}
		k := render(t, block, textWidth)
		for _, text := range k.texts {
			if crosses(append(k.linesOf(wireLine.Width), k.linesOf(symbolLine.Width)...), text.box) {
				t.Errorf("%s: a wire runs through %q", name, text.text)
			}
		}
	}
}

func TestCrowdedLabelsAreAllPlaced(t *testing.T) {
	p := w.Plot{Plane: true, X: w.Axis{Min: -100, Max: 10}, Y: w.Axis{Min: -40, Max: 40}}
	for i := range 14 {
		p.Markers = append(p.Markers, w.Marker{At: pt(-0.1*float64(i), 0), Symbol: w.Pole, Label: w.Prose(fmt.Sprint("pole ", i))})
	}
	k := render(t, single(p), textWidth)
	k.check(t, textWidth)
	for _, marker := range p.Markers {
		if crosses(k.linesOf(symbolLine.Width), k.find(t, string(marker.Label))) {
			t.Errorf("%q hides a marker", marker.Label)
		}
	}
}

func TestLabelsWithNoRoomAreReported(t *testing.T) {
	p := w.Plot{Plane: true}
	for i := range 150 {
		p.Markers = append(p.Markers, w.Marker{Label: w.Prose(fmt.Sprint("a very long label for pole ", i))})
	}
	drawing, _ := Draw(single(p), textWidth, typewriter{})
	if placed := len(render(t, single(p), textWidth).texts); len(drawing.Crowded) == 0 || placed+len(drawing.Crowded) < len(p.Markers) {
		t.Errorf("%d texts were placed and %d reported", placed, len(drawing.Crowded))
	}
}

func TestASketchedPlaneHasNoTicksWhereItIsNotToScale(t *testing.T) {
	p := w.Plot{Plane: true, ToScale: 1.5, X: w.Axis{Min: -3.2, Max: 3.2}, Y: w.Axis{Min: -3.2, Max: 3.2}}
	k := render(t, single(p), textWidth)
	k.find(t, "$-1$")
	for _, text := range k.texts {
		if strings.ContainsAny(string(text.text), "23") {
			t.Errorf("there is a tick at %s", text.text)
		}
	}
}

func TestPlaneKeepsCirclesRound(t *testing.T) {
	ring := trace(361, 0, 2*math.Pi, func(a float64) w.Point { return pt(3+math.Cos(a), math.Sin(a)) })
	for _, window := range [][2]w.Axis{{}, {{Min: -9, Max: 9}, {Min: -1.5, Max: 1.5}}, {{Min: 1, Max: 5}, {Min: -20, Max: 20}}, {{Min: 0, Max: 5}}} {
		k := render(t, single(w.Plot{Plane: true, X: window[0], Y: window[1], Curves: []w.Curve{{Points: ring}}}), textWidth)
		if size := bounds(k.linesOf(mainWidth)[0]...).Size(); math.Abs(float64(size.X-size.Y)) > 0.4 {
			t.Errorf("in %v a circle is %v", window, size)
		}
	}
}

func TestBodeHasTheSubjectsTicks(t *testing.T) {
	k := render(t, bode(), textWidth)
	for _, tick := range []string{"$0.01$", "$1$", "$100$", "$0$", "$-40$", `$-135^\circ$`, `$-180^\circ$`} {
		k.find(t, tick)
	}
	// The phase crosses -180° at √2, 0.1505 of a decade above 1.
	middle := func(tick string) vg.Point { box := k.find(t, tick); return between(box.Min, box.Max, 0.5) }
	crossover := at(between(middle("$1$"), middle("$10$"), 0.1505).X, middle(`$-180^\circ$`).Y)
	if !crosses(k.linesOf(mainWidth), centred(crossover, at(1.5, 1.5))) {
		t.Error("the phase curve misses its crossover")
	}
	if n := strings.Count(fmt.Sprint(k.texts), "compensated"); n != 1 {
		t.Errorf("the legend is given %d times", n)
	}
	if len(k.Ops) > 9000 {
		t.Errorf("a Bode plot takes %d bytes", len(k.Ops))
	}
}

func TestTickLabels(t *testing.T) {
	for _, c := range []struct {
		scale           w.Scale
		low, high, most float64
		want            string
	}{
		{w.Linear, -0.25, 0.35, 6, "-0.2 -0.1 0 0.1 0.2 0.3"},
		{w.Linear, 0, 3e7, 3, "0 1x107 2x107 3x107"},
		{w.Linear, 0, 1.5e-5, 3, "0 5x10-6 1x10-5 1.5x10-5"},
		{w.Whole, 0, 2.2, 10, "0 1 2"},
		{w.Decibels, -45, 45, 10, "-40 -20 0 20 40"},
		{w.Decibels, -21, 1, 6, "-20 -15 -10 -5 0"},
		{w.Degrees, -200, -80, 10, "-180o -135o -90o"},
		{w.Degrees, -5, 60, 6, "0o 15o 30o 45o 60o"},
		{w.Decades, -1.5, 2, 10, "0.1 1 10 100"},
		{w.Decades, 0, 1, 10, "1 2 5 10"},
		{w.Decades, -6, 6, 4, "10-6 10-3 100 103 106"},
	} {
		a := axis{interval: interval{c.low, c.high}, scale: c.scale}
		a.chooseTicks(vg.Length(c.most), 1)
		var got []string
		for _, tick := range a.ticks {
			if !tick.IsMinor() {
				got = append(got, markup.Replace(tick.Label))
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%v: got %v", c, got)
		}
	}
}

func TestCurveIsBrokenAndClipped(t *testing.T) {
	points := []w.Point{pt(0, 0), pt(1, 1), pt(2, math.NaN()), pt(3, 1), pt(4, 1e308), pt(5, math.Inf(1)), pt(6, -1e308), pt(7, 0)}
	k := render(t, single(w.Plot{Y: w.Axis{Min: -2, Max: 2}, Curves: []w.Curve{{Points: points}}}), textWidth)
	k.check(t, textWidth)
	if lines := k.linesOf(mainWidth); len(lines) != 3 {
		t.Errorf("got %d pieces, want 3", len(lines))
	}
}

func TestRunawayCurveLeavesTheRestVisible(t *testing.T) {
	points := trace(200, 0, 4, func(x float64) w.Point { return pt(x, 1/(x+1e-12)) })
	k := render(t, single(w.Plot{Curves: []w.Curve{{Points: points}}}), textWidth)
	k.find(t, "$1.0$")
}

func TestGrowingOscillationIsNoFence(t *testing.T) {
	pieces := func(growth float64) int {
		points := trace(2000, 0, 60, func(x float64) w.Point { return pt(x, math.Exp(growth*(x-30))*math.Sin(x)) })
		p := w.Plot{Y: w.Axis{Min: -1, Max: 1}, Curves: []w.Curve{{Points: points, Stroke: w.Compared}}}
		return len(render(t, single(p), textWidth).linesOf(strokeLines[w.Compared][0].Width))
	}
	if growing, dying := pieces(0.1), pieces(-0.1); growing != 2 || dying < 10 {
		t.Errorf("a growing oscillation has %d pieces, and one that dies away %d", growing, dying)
	}
}

func TestArrowsFollowTheCurve(t *testing.T) {
	line := w.Curve{Points: []w.Point{pt(1e6, 1), pt(0, 1)}, Arrows: 3}
	k := render(t, single(w.Plot{X: w.Axis{Min: 0, Max: 1}, Curves: []w.Curve{line}}), textWidth)
	if len(k.fills) != 3 {
		t.Fatalf("got %d heads, want 3", len(k.fills))
	}
	for _, head := range k.fills {
		if tip := head.lines[0][0]; tip.X != bounds(head.lines[0]...).Min.X {
			t.Errorf("the head at %v does not point left", tip)
		}
	}
}

func TestEachLegOfABranchHasAnArrow(t *testing.T) {
	branch := w.Curve{Points: []w.Point{pt(0, 0), pt(-1, 0), pt(-1, 3)}, Arrows: 1}
	if k := render(t, single(w.Plot{Plane: true, Curves: []w.Curve{branch}}), textWidth); len(k.fills) != 2 {
		t.Errorf("got %d heads, want one before the break point and one after", len(k.fills))
	}
}

func TestThinningKeepsTheCourse(t *testing.T) {
	var line []vg.Point
	for a := 0.0; a < 40; a += 0.01 {
		line = append(line, at(vg.Length(50*math.Sin(a)), vg.Length(max(a-20, 0)))) // retraces itself, then climbs
	}
	kept := thin(line)
	if len(kept) > len(line)/10 {
		t.Errorf("kept %d of %d points", len(kept), len(line))
	}
	for _, p := range line {
		closest := vg.Length(1)
		for i := 1; i < len(kept); i++ {
			closest = min(closest, squaredDistance(p, kept[i-1], kept[i]))
		}
		if closest > 0.0101 {
			t.Fatalf("%v is left behind", p)
		}
	}
}

func TestStrokesDifferInGrey(t *testing.T) {
	seen := map[string]bool{}
	for _, look := range slices.Concat(strokeLines[:]...) {
		key := fmt.Sprint(look.Width, look.Dashes)
		if seen[key] {
			t.Errorf("two looks differ only in colour: %s", key)
		}
		seen[key] = true
	}
}

func TestRefusals(t *testing.T) {
	for _, block := range []w.Block{nil, w.Paragraph{}, w.Figure{}, w.Line{Stops: []w.Math{"0"}}} {
		if _, err := Draw(block, textWidth, typewriter{}); err == nil {
			t.Errorf("%#v was drawn", block)
		}
	}
	if _, err := Draw(bode(), math.NaN(), typewriter{}); err == nil {
		t.Error("a figure was drawn in no width")
	}
}

func TestDisplayedEnlargesOnlyOuterFractions(t *testing.T) {
	if got, want := displayed(`K\frac{s+\frac{1}{3}}{s}`), w.Prose(`$K\dfrac{s+\frac{1}{3}}{s}$`); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// oddFigure is made of the numbers that break plotting libraries.
func oddFigure(r *rand.Rand) w.Figure {
	odd := []float64{0, 0, 1, 1, -1, 1 + 1e-15, 1 + 1e-8, 1e-320, 1e-25, 1e-9, 1e9, -1e9, 1e308, -1e308, math.NaN(), math.Inf(1), math.Inf(-1)}
	number := func() float64 {
		if r.IntN(2) == 0 {
			return odd[r.IntN(len(odd))]
		}
		return 10 * r.NormFloat64()
	}
	point := func() w.Point { return pt(number(), number()) }
	points := func() []w.Point { return trace(r.IntN(6), 0, 1, func(float64) w.Point { return point() }) }
	text := func() w.Prose { return w.Prose(strings.Repeat("x", []int{0, 1, 8, 150}[r.IntN(4)])) }
	axis := func() w.Axis {
		a := w.Axis{Label: text(), Scale: w.Scale(r.IntN(6))}
		if r.IntN(2) == 0 {
			a.Min, a.Max = number(), number()
		}
		return a
	}
	f := w.Figure{Beside: r.IntN(3) == 0, Small: r.IntN(3) == 0}
	for range 1 + r.IntN(2) {
		p := w.Plot{Title: text(), X: axis(), Y: axis(), Plane: r.IntN(3) == 0}
		for range r.IntN(3) {
			p.Curves = append(p.Curves, w.Curve{Points: points(), Stroke: w.Stroke(r.IntN(5) - 1), Legend: text(), Arrows: r.IntN(5) - 1})
			p.Markers = append(p.Markers, w.Marker{At: point(), Symbol: w.Symbol(r.IntN(6)), Label: text()})
		}
		if r.IntN(2) == 0 {
			p.Guides = []w.Guide{{At: number(), Vertical: r.IntN(2) == 0, Label: text()}}
			p.Spans = []w.Span{{From: point(), To: point(), Label: text()}}
			p.Regions = []w.Region{{Outline: points(), Label: text()}}
			p.Bars = []w.Bar{{From: number(), To: number(), Height: number()}}
		}
		f.Plots = append(f.Plots, p)
	}
	return f
}

func FuzzOddData(f *testing.F) {
	for seed := range uint64(200) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		render(t, oddFigure(rand.New(rand.NewPCG(seed, 0))), textWidth).check(t, textWidth)
	})
}

// silent is a Lettering that costs nothing, so that the benchmark times the drawing alone.
type silent struct{}

func (silent) Measure(text w.Prose, size float64) (width, ascent, descent float64) {
	return 0.3 * size * float64(len(text)), 0.7 * size, 0.2 * size
}

func (silent) Append(ops []byte, _ w.Prose, _, _, _ float64) []byte { return ops }

func BenchmarkBode(b *testing.B) {
	figure := bode()
	b.ReportAllocs()
	var drawing Drawing
	for b.Loop() {
		drawing, _ = Draw(figure, textWidth, silent{})
	}
	b.ReportMetric(float64(len(drawing.Ops)), "bytes/plot")
}
