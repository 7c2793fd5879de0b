package kinds

import (
	"math"
	"math/big"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
)

func TestResponseFigureFollowsTheCurveAndMarksIt(t *testing.T) {
	g := lti.TransferFunction{Num: poly.Ints(-100), Den: poly.Ints(1, 1, 100), Delay: big.NewRat(2, 1)}
	specs, err := response.StepInfo(g, response.Conventions{})
	if err != nil {
		t.Fatal(err)
	}
	runaway := stepCurve(lti.New(poly.Ints(1), poly.Ints(1, -3)), "before")
	plot := responseFigure{Main: stepCurve(g, "after"), Compared: runaway, Specs: &specs}.figure().Plots[0]
	if plot.X.Max < specs.SettlingTime || plot.X.Max > 2*specs.SettlingTime || plot.Y.Max > 5 || plot.Y.Min > -1.85 {
		t.Errorf("window %+v by %+v", plot.X, plot.Y)
	}
	wd := math.Sqrt(99.75)
	points := plot.Curves[1].Points
	for i := 1; i < len(points); i++ {
		at := max(0, (points[i-1].X+points[i].X)/2-2)
		want := math.Exp(-at/2)*(math.Cos(wd*at)+math.Sin(wd*at)/(2*wd)) - 1
		if chord := (points[i-1].Y + points[i].Y) / 2; math.Abs(chord-want) > 0.01 {
			t.Fatalf("%g s after the delay the line is at %g and the response at %g", at, chord, want)
		}
	}
	if len(plot.Markers) != 4 || len(plot.Spans) != 1 {
		t.Errorf("marks: %+v, %+v", plot.Markers, plot.Spans)
	}
}

func TestResponseFigureHasAWindowForAnySignal(t *testing.T) {
	for _, g := range []lti.TransferFunction{
		lti.Unity(),
		lti.New(poly.Poly{}, poly.Ints(1, 1)),
		lti.New(poly.Ints(1), poly.Ints(1, 0, 0)),
		lti.New(poly.Ints(1, 0, 0), poly.Ints(1, 1)),
		lti.New(poly.Ints(1), poly.Ints(1, 0, 1).Pow(2)),
		lti.New(poly.Ints(1), poly.Ints(1e9, 1, 1e9)),
		lti.New(poly.Ints(1), poly.Ints(1, -1, 50)),
		lti.New(poly.Ints(1), poly.Ints(1000, 1).Mul(poly.Ints(1000, 1, 1e9))),
	} {
		plot := responseFigure{Main: stepCurve(g, "")}.figure().Plots[0]
		points := plot.Curves[0].Points
		if !(plot.X.Max > 0 && plot.X.Max < 1e5) || len(points) < 100 || len(points) > 4100 {
			t.Errorf("(%v)/(%v): %d points up to %g s", g.Num, g.Den, len(points), plot.X.Max)
		}
		for _, p := range points {
			if !(math.Abs(p.Y) < 1e3) {
				t.Fatalf("(%v)/(%v): point %v", g.Num, g.Den, p)
			}
		}
	}
}
