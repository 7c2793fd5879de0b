package chart

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

// canvas is a vg.Canvas that writes PDF operators. It writes a colour, width or dash only when
// something is painted with it and it differs from the last, which keeps a plot short.
type canvas struct {
	ops     []byte
	letters Lettering
	inked   vg.Rectangle // the bounds of all that was painted
	graphicsState
	saved []graphicsState
}

type graphicsState struct {
	wanted, stroking brush
	filling          color.Color
	transform        matrix
}

type brush struct {
	colour     color.Color
	width      vg.Length
	dashes     []vg.Length
	dashOffset vg.Length
}

// matrix is a PDF transform: x' = ax + cy + e, y' = bx + dy + f.
type matrix struct{ a, b, c, d, e, f float64 }

func (m matrix) apply(p vg.Point) vg.Point {
	x, y := float64(p.X), float64(p.Y)
	return at(vg.Length(m.a*x+m.c*y+m.e), vg.Length(m.b*x+m.d*y+m.f))
}

func newCanvas(letters Lettering) *canvas {
	far := vg.Length(math.Inf(1))
	c := &canvas{ops: make([]byte, 0, 12<<10), letters: letters, inked: rectangle(far, far, -far, -far)}
	c.transform = matrix{a: 1, d: 1}
	c.stroking = brush{width: -1, dashOffset: -1} // the page's own are unknown
	vg.Initialize(c)
	return c
}

func (c *canvas) SetLineWidth(width vg.Length) { c.wanted.width = width }
func (c *canvas) SetColor(colour color.Color)  { c.wanted.colour = colour }

func (c *canvas) SetLineDash(dashes []vg.Length, offset vg.Length) {
	c.wanted.dashes, c.wanted.dashOffset = dashes, offset
}

func (c *canvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.concat(matrix{a: cos, b: sin, c: -sin, d: cos})
}

func (c *canvas) Translate(p vg.Point) {
	c.concat(matrix{a: 1, d: 1, e: float64(p.X), f: float64(p.Y)})
}

func (c *canvas) Scale(x, y float64) { c.concat(matrix{a: x, d: y}) }

func (c *canvas) concat(n matrix) {
	c.operate("cm\n", n.a, n.b, n.c, n.d, n.e, n.f)
	m := c.transform
	c.transform = matrix{
		m.a*n.a + m.c*n.b, m.b*n.a + m.d*n.b,
		m.a*n.c + m.c*n.d, m.b*n.c + m.d*n.d,
		m.a*n.e + m.c*n.f + m.e, m.b*n.e + m.d*n.f + m.f,
	}
}

func (c *canvas) Push() {
	c.saved = append(c.saved, c.graphicsState)
	c.operate("q ")
}

func (c *canvas) Pop() {
	last := len(c.saved) - 1
	c.graphicsState, c.saved = c.saved[last], c.saved[:last]
	c.operate("Q\n")
}

func (c *canvas) Stroke(path vg.Path) {
	if len(path) == 0 {
		return
	}
	if c.stroking.colour != c.wanted.colour {
		c.setColour("G ", "RG ")
	}
	if c.stroking.width != c.wanted.width {
		c.operate("w ", float64(c.wanted.width))
	}
	if c.stroking.dashOffset != c.wanted.dashOffset || !slices.Equal(c.stroking.dashes, c.wanted.dashes) {
		c.operate("[")
		for _, dash := range c.wanted.dashes {
			c.ops = appendNumber(c.ops, float64(dash))
		}
		c.operate("] ")
		c.operate("d ", float64(c.wanted.dashOffset))
	}
	c.stroking = c.wanted
	c.trace(path)
	c.operate("S\n")
}

func (c *canvas) Fill(path vg.Path) {
	if len(path) == 0 {
		return
	}
	c.prepareFill()
	c.trace(path)
	c.operate("f\n")
}

// FillString sets text, which is working.Prose, at the face's size in the Lettering's fonts.
func (c *canvas) FillString(face font.Face, p vg.Point, text string) {
	c.prepareFill()
	c.ops = c.letters.Append(c.ops, working.Prose(text), float64(face.Font.Size), float64(p.X), float64(p.Y))
	c.operate("\n")
}

// DrawImage draws nothing: an image would be a resource, and a Drawing has none.
func (c *canvas) DrawImage(vg.Rectangle, image.Image) {}

func (c *canvas) prepareFill() {
	if c.filling != c.wanted.colour {
		c.setColour("g ", "rg ")
		c.filling = c.wanted.colour
	}
}

func (c *canvas) setColour(greyOperator, colourOperator string) {
	r, g, b, _ := c.wanted.colour.RGBA()
	if r == g && g == b {
		c.operate(greyOperator, float64(r)/0xffff)
		return
	}
	c.operate(colourOperator, float64(r)/0xffff, float64(g)/0xffff, float64(b)/0xffff)
}

func (c *canvas) trace(path vg.Path) {
	for i, step := range path {
		switch step.Type {
		case vg.MoveComp:
			c.through("m ", step.Pos)
		case vg.LineComp:
			c.through("l ", step.Pos)
		case vg.CurveComp:
			c.through("c ", step.Control[0], step.Control[len(step.Control)-1], step.Pos)
		case vg.ArcComp:
			c.arc(step, i == 0)
		case vg.CloseComp:
			c.operate("h ")
		}
	}
}

// arc follows a circle with one Bézier curve to each quarter turn or less.
func (c *canvas) arc(arc vg.PathComp, opensPath bool) {
	radial := func(angle float64) vg.Point { return heading(angle).Scale(arc.Radius) }
	join := "l "
	if opensPath {
		join = "m "
	}
	c.through(join, arc.Pos.Add(radial(arc.Start)))
	pieces := math.Ceil(math.Abs(arc.Angle) / (math.Pi / 2))
	turn := arc.Angle / pieces
	handle := vg.Length(4.0 / 3 * math.Tan(turn/4))
	for i := range int(pieces) {
		from, to := radial(arc.Start+float64(i)*turn), radial(arc.Start+float64(i+1)*turn)
		c.through("c ",
			arc.Pos.Add(from).Add(normal(from).Scale(handle)),
			arc.Pos.Add(to).Sub(normal(to).Scale(handle)),
			arc.Pos.Add(to))
	}
}

func (c *canvas) through(operator string, points ...vg.Point) {
	for _, p := range points {
		c.include(p)
		c.ops = appendNumber(appendNumber(c.ops, float64(p.X)), float64(p.Y))
	}
	c.ops = append(c.ops, operator...)
}

// include widens the drawing to hold p.
func (c *canvas) include(p vg.Point) {
	p = c.transform.apply(p)
	c.inked = rectangle(min(c.inked.Min.X, p.X), min(c.inked.Min.Y, p.Y), max(c.inked.Max.X, p.X), max(c.inked.Max.Y, p.Y))
}

func (c *canvas) operate(operator string, operands ...float64) {
	for _, x := range operands {
		c.ops = appendNumber(c.ops, x)
	}
	c.ops = append(c.ops, operator...)
}

// appendNumber writes x to two decimals at most, and a space.
func appendNumber(ops []byte, x float64) []byte {
	n := int64(math.Round(x * 100))
	if n < 0 {
		ops, n = append(ops, '-'), -n
	}
	ops = strconv.AppendInt(ops, n/100, 10)
	if n %= 100; n != 0 {
		ops = append(ops, '.', byte('0'+n/10))
		if n%10 != 0 {
			ops = append(ops, byte('0'+n%10))
		}
	}
	return append(ops, ' ')
}
