package working

// Figure is one or more plots under one caption.
type Figure struct {
	Caption Prose
	Plots   []Plot // stacked over one x axis, as in a Bode diagram, unless Beside is set
	Beside  bool
	Small   bool // takes about two thirds of the usual height
}

// Plot is a pair of axes and what is drawn on them.
type Plot struct {
	Title Prose
	X, Y  Axis
	Plane bool // a complex plane: equal scales, and lines through the origin
	// ToScale is the radius beyond which a Plane is only a sketch, or 0. Such a plane has no grid, and no ticks out there.
	ToScale float64
	Regions []Region
	Guides  []Guide
	Curves  []Curve
	Bars    []Bar
	Spans   []Span
	Markers []Marker
}

// Axis is one axis of a Plot. The window fits the data where Min equals Max.
type Axis struct {
	Label    Prose
	Scale    Scale
	Min, Max float64
}

// Scale chooses the spacing and the ticks of an Axis.
type Scale int

// The scales of an Axis.
const (
	Linear   Scale = iota
	Decades        // logarithmic
	Decibels       // ticks at multiples of 20 dB
	Degrees        // ticks at multiples of 45°
	Whole          // ticks at whole numbers only
)

// Point is a place in a Plot, in the units of its axes.
type Point struct{ X, Y float64 }

// Stroke is the role of a line. Each has its own look in colour and in grey.
type Stroke int

// The strokes of a Curve.
const (
	Main         Stroke = iota // the subject of the figure
	Compared                   // what it is set against: the input, the loop before compensation, the mirror image
	Construction               // asymptotes, rays, circles
)

// Curve is a line through Points. It is broken at any point that is not finite.
type Curve struct {
	Points []Point
	Stroke Stroke
	Legend Prose
	Arrows int // how many arrowheads show its direction, spread over the visible part
}

// Symbol is the shape of a Marker.
type Symbol int

// The symbols of a Marker.
const (
	Dot      Symbol = iota
	Pole            // a cross
	Zero            // a ring
	Critical        // a plus sign, as at -1
	Bare            // the label alone
)

// Marker is a marked point. Its label is placed clear of other labels.
type Marker struct {
	At     Point
	Symbol Symbol
	Label  Prose
}

// Guide is a light line across the whole plot, at a value of y, or of x if it is Vertical.
type Guide struct {
	At       float64
	Vertical bool
	Label    Prose
}

// Span is a measured distance, drawn as a double arrow: a margin, an overshoot.
type Span struct {
	From, To Point
	Label    Prose
}

// Region is a shaded polygon.
type Region struct {
	Outline []Point
	Label   Prose
}

// Bar is one bar of a histogram.
type Bar struct{ From, To, Height float64 }

// Line is a number line with stretches picked out, such as the stable gains.
// It need not be to scale, since its ends may lie decades apart.
type Line struct {
	Caption         Prose
	Variable        Math
	Stops           []Math // in rising order
	Picked          []bool // one more than Stops: before the first, between each pair, after the last
	FromFirst       bool   // the line starts at the first stop, as for K > 0
	Inside, Outside Prose  // what to call the stretches that are and are not picked
}
