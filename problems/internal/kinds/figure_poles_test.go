package kinds

import (
	"slices"
	"testing"

	"github.com/polemark/polemark/analysis/poly"
)

func TestPolesDecadesApartAreEachLabelledInAViewThatShowsThem(t *testing.T) {
	for _, c := range []struct {
		poles []float64
		views []int // how many poles each labels
	}{
		{[]float64{0, -1, -5}, []int{3}},
		{[]float64{0, -1, -2, -1000}, []int{1, 3}},
		{[]float64{-0.001, -1, -1000}, []int{1, 1, 1}},
		{[]float64{-1, -2, -3, -4, -5, -6, -7, -8, -1000}, []int{1, 0}},
	} {
		var poles []poly.Root
		for _, p := range c.poles {
			poles = append(poles, poly.Root{Value: complex(p, 0), Multiplicity: 1})
		}
		var views []int
		for _, plot := range poleFigure("", poles, nil).Plots {
			labelled := 0
			for _, m := range plot.Markers {
				if m.Label == "" {
					continue
				}
				if labelled++; m.At.X != 0 && m.At.X > plot.X.Min/30 {
					t.Errorf("%v: the pole at %g is labelled in a window from %g", c.poles, m.At.X, plot.X.Min)
				}
			}
			views = append(views, labelled)
		}
		if !slices.Equal(views, c.views) {
			t.Errorf("%v: the views label %v poles, want %v", c.poles, views, c.views)
		}
	}
}
