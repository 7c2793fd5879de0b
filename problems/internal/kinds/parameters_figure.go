package kinds

import (
	"cmp"
	"math"
	"slices"

	"github.com/polemark/polemark/analysis/parameters"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// regionColumn is the part of a region above one value on the horizontal axis.
type regionColumn struct {
	x           float64
	lows, highs []float64
}

func columnOf(r parameters.Region, x float64) regionColumn {
	column := regionColumn{x: x}
	for _, i := range r.Slice(shortDecimal(x)) {
		high := math.Inf(1)
		if i.High != nil {
			high = i.High.Float()
		}
		column.lows, column.highs = append(column.lows, i.Low.Float()), append(column.highs, high)
	}
	return column
}

// sameShape reports whether two columns have as many pieces, and start and end alike.
func (c regionColumn) sameShape(d regionColumn) bool {
	n := len(c.lows)
	return n == len(d.lows) && (n == 0 || (c.lows[0] == 0) == (d.lows[0] == 0) && math.IsInf(c.highs[n-1], 1) == math.IsInf(d.highs[n-1], 1))
}

// regionFigure shades a region in two symbols, with K upwards if it is one of them.
func regionFigure(r parameters.Region) working.Figure {
	if r.Symbols[0] == "K" {
		r.Symbols = []string{r.Symbols[1], "K"}
	}
	columns := regionColumns(r)
	width, height := columns[len(columns)-1].x, regionHeight(columns)
	plot := working.Plot{
		X: working.Axis{Label: tex.Symbol(r.Symbols[0]).Inline(), Max: width},
		Y: working.Axis{Label: tex.Symbol(r.Symbols[1]).Inline(), Max: height},
	}
	for len(columns) > 0 {
		n := slices.IndexFunc(columns, func(c regionColumn) bool { return len(c.lows) != len(columns[0].lows) })
		if n < 0 {
			n = len(columns)
		}
		for piece := range columns[0].lows {
			var lower, upper []working.Point
			for _, c := range columns[:n] {
				lower, upper = append(lower, working.Point{X: c.x, Y: c.lows[piece]}), append(upper, working.Point{X: c.x, Y: c.highs[piece]})
			}
			slices.Reverse(upper)
			outline := slices.Concat(lower, upper)
			edge := append(slices.Clone(outline), outline[0])
			for i := range edge {
				edge[i].Y = min(edge[i].Y, 4*height) // out of sight, but finite
			}
			for i := range outline {
				outline[i].Y = min(outline[i].Y, height)
			}
			plot.Regions = append(plot.Regions, working.Region{Outline: outline, Label: "stable"})
			plot.Curves = append(plot.Curves, working.Curve{Points: withoutWindowEdges(edge, width)})
		}
		columns = columns[n:]
	}
	return working.Figure{Caption: "The stable region, shaded. Its edge is not part of it.", Plots: []working.Plot{plot}, Small: true}
}

// withoutWindowEdges breaks an outline where it runs along the window's right-hand side.
func withoutWindowEdges(outline []working.Point, width float64) []working.Point {
	for i := 1; i < len(outline); i++ {
		if outline[i-1].X == width && outline[i].X == width {
			return slices.Insert(outline, i, working.Point{X: width, Y: math.NaN()})
		}
	}
	return outline
}

// regionColumns samples a region across a window that holds every place where its shape changes, and closely at those places.
func regionColumns(r parameters.Region) []regionColumn {
	var corners []poly.Real
	if r.Decidable() {
		corners = r.Corners()
	}
	var columns []regionColumn
	width := 4.0
	for _, corner := range corners {
		before, after := columnOf(r, corner.Float()*(1-1e-6)), columnOf(r, corner.Float()*(1+1e-6))
		if before.sameShape(after) {
			continue
		}
		if columns, width = append(columns, before, after), 2.5*after.x; len(after.lows) == 0 {
			width = 1.25 * after.x
		}
	}
	const steps = 96
	for i := range steps + 1 {
		columns = append(columns, columnOf(r, width*max(float64(i), 1e-3)/steps))
	}
	slices.SortStableFunc(columns, func(a, b regionColumn) int { return cmp.Compare(a.x, b.x) })
	return columns
}

// regionHeight leaves room above the region's edges, but not for one that runs off to infinity.
func regionHeight(columns []regionColumn) float64 {
	var edges []float64
	room := 1.15
	for _, c := range columns {
		for _, y := range slices.Concat(c.lows, c.highs) {
			if math.IsInf(y, 1) {
				room = 1.8
			} else if y > 0 {
				edges = append(edges, y)
			}
		}
	}
	if len(edges) == 0 {
		return 4
	}
	slices.Sort(edges)
	return min(room*edges[len(edges)-1], 2.5*edges[len(edges)*3/4])
}
