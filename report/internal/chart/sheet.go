package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/polemark/polemark/problems/working"
)

// sheet is a drawing in progress. It has no edges: the finished drawing is cut to what was painted.
type sheet struct {
	draw.Canvas
	pdf     *canvas
	handler *textHandler
	crowded []working.Prose
}

func newSheet(letters Lettering) *sheet {
	pdf := newCanvas(letters)
	return &sheet{Canvas: draw.Canvas{Canvas: pdf}, pdf: pdf, handler: &textHandler{pdf, make(map[sizedText]extent, 32)}}
}

func (s *sheet) measure(prose working.Prose, size vg.Length) extent {
	return s.handler.measure(string(prose), size)
}

func (s *sheet) textStyle(size vg.Length, align text.XAlignment) text.Style {
	return text.Style{Color: black, Font: font.Font{Size: size}, XAlign: align, Handler: s.handler}
}

// write sets prose with its baseline through p.
func (s *sheet) write(prose working.Prose, size vg.Length, p vg.Point, align text.XAlignment) {
	s.FillText(s.textStyle(size, align), p, string(prose))
}

// writeCentred sets prose with the middle of its box at p.
func (s *sheet) writeCentred(prose working.Prose, size vg.Length, p vg.Point) {
	e := s.measure(prose, size)
	s.write(prose, size, at(p.X, p.Y-(e.ascent-e.descent)/2), text.XCenter)
}

// sizeToFit is size, or the smaller one at which prose is no wider than room.
func (s *sheet) sizeToFit(prose working.Prose, size, room vg.Length) vg.Length {
	if width := s.measure(prose, size).width; width > room {
		return max(vg.Length(math.Floor(float64(size*room/width)*10)/10), 0.1)
	}
	return size
}

func (s *sheet) line(style draw.LineStyle, points ...vg.Point) { s.StrokeLines(style, points) }

// shape fills a path and draws its edge.
func (s *sheet) shape(path vg.Path, fill color.Color, edge draw.LineStyle) {
	s.SetColor(fill)
	s.Fill(path)
	s.SetLineStyle(edge)
	s.Stroke(path)
}

func circle(centre vg.Point, radius vg.Length) vg.Path {
	var path vg.Path
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}

func (s *sheet) dot(centre vg.Point, radius vg.Length) {
	s.SetColor(black)
	s.Fill(circle(centre, radius))
}

// arrowhead draws a barbed head with its point at tip, facing along a unit vector.
func (s *sheet) arrowhead(colour color.Color, tip, facing vg.Point, size vg.Length) {
	back, side := tip.Sub(facing.Scale(size)), normal(facing).Scale(0.36*size)
	s.FillPolygon(colour, []vg.Point{tip, back.Add(side), between(back, tip, 0.2), back.Sub(side)})
}

// arrow draws a line through points that ends in a head.
func (s *sheet) arrow(style draw.LineStyle, points ...vg.Point) {
	const head = 6.5
	last := len(points) - 1
	tip, facing := points[last], towards(points[last-1], points[last])
	s.line(style, append(points[:last:last], tip.Sub(facing.Scale(head/2)))...)
	s.arrowhead(style.Color, tip, facing, head)
}
