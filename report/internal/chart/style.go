package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/polemark/polemark/problems/working"
)

// Type sizes, in points.
const (
	tickSize    vg.Length = 8
	labelSize   vg.Length = 8.5
	axisSize    vg.Length = 9
	diagramSize vg.Length = 10
)

var (
	black color.Color = color.Gray{}
	white color.Color = color.Gray{Y: 255}
	slate color.Color = color.Gray{Y: 90}
	blue  color.Color = color.RGBA{R: 20, G: 64, B: 135, A: 255}
	rust  color.Color = color.RGBA{R: 200, G: 100, B: 30, A: 255}
	wash  color.Color = color.RGBA{R: 214, G: 226, B: 243, A: 255}
	steel color.Color = color.RGBA{R: 150, G: 178, B: 216, A: 255}
)

var (
	frameLine  = draw.LineStyle{Color: black, Width: 0.6}
	majorGrid  = draw.LineStyle{Color: color.Gray{Y: 208}, Width: 0.35}
	minorGrid  = draw.LineStyle{Color: color.Gray{Y: 230}, Width: 0.25}
	originLine = draw.LineStyle{Color: slate, Width: 0.5}
	guideLine  = draw.LineStyle{Color: slate, Width: 0.5, Dashes: []vg.Length{1.5, 1.5}}
	leaderLine = draw.LineStyle{Color: slate, Width: 0.35}
	spanLine   = draw.LineStyle{Color: black, Width: 0.7}
	edgeLine   = draw.LineStyle{Color: blue, Width: 0.6}
	symbolLine = draw.LineStyle{Color: black, Width: 1.1}
	wireLine   = draw.LineStyle{Color: black, Width: 0.8}
)

// strokeLines holds the looks of each stroke. They differ in weight and dash as well as colour,
// so they stay apart in grey. Later looks serve curves of one stroke with different legends.
var strokeLines = [...][]draw.LineStyle{
	working.Main: {
		{Color: blue, Width: 1.4},
		{Color: blue, Width: 1.4, Dashes: []vg.Length{8, 2, 1.5, 2}},
		{Color: blue, Width: 1.4, Dashes: []vg.Length{1.5, 1.5}},
	},
	working.Compared: {
		{Color: rust, Width: 1.1, Dashes: []vg.Length{4.5, 2.5}},
		{Color: rust, Width: 1.1, Dashes: []vg.Length{1.2, 2}},
		{Color: rust, Width: 1.1, Dashes: []vg.Length{10, 3}},
	},
	working.Construction: {
		{Color: slate, Width: 0.6, Dashes: []vg.Length{6, 2, 1, 2}},
		{Color: slate, Width: 0.6, Dashes: []vg.Length{3, 2.5}},
		{Color: slate, Width: 0.6},
	},
}
