package chart

import (
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

// textHandler is a text.Handler that reads its strings as working.Prose and has the Lettering set them.
type textHandler struct {
	pdf      *canvas
	measured map[sizedText]extent
}

type sizedText struct {
	text string
	size vg.Length
}

type extent struct{ width, ascent, descent vg.Length }

func (e extent) height() vg.Length { return e.ascent + e.descent }

func (h *textHandler) measure(prose string, size vg.Length) extent {
	e, known := h.measured[sizedText{prose, size}]
	if !known && prose != "" {
		width, ascent, descent := h.pdf.letters.Measure(working.Prose(prose), float64(size))
		e = extent{vg.Length(width), vg.Length(ascent), vg.Length(descent)}
		h.measured[sizedText{prose, size}] = e
	}
	return e
}

func (h *textHandler) Cache() *font.Cache          { return font.DefaultCache }
func (h *textHandler) Lines(prose string) []string { return []string{prose} }

func (h *textHandler) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: 0.75 * f.Size, Descent: 0.25 * f.Size, Height: f.Size}
}

func (h *textHandler) Box(prose string, f font.Font) (width, ascent, descent vg.Length) {
	e := h.measure(prose, f.Size)
	return e.width, e.ascent, e.descent
}

// Draw sets prose at p. The vertical alignment runs from the baseline to the top of the text.
func (h *textHandler) Draw(c vg.Canvas, prose string, style text.Style, p vg.Point) {
	if prose == "" {
		return
	}
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(p)
		c.Rotate(style.Rotation)
		p = vg.Point{}
	}
	e := h.measure(prose, style.Font.Size)
	p = at(tenths(p.X+vg.Length(style.XAlign)*e.width), tenths(p.Y+vg.Length(style.YAlign)*e.ascent))
	h.pdf.include(at(p.X, p.Y-e.descent))
	h.pdf.include(at(p.X+e.width, p.Y+e.ascent))
	c.SetColor(style.Color)
	c.FillString(font.Face{Font: style.Font}, p, prose)
}

// displayed is a formula as prose with its outermost fractions at full size.
func displayed(formula working.Math) working.Prose {
	if formula == "" {
		return ""
	}
	var out strings.Builder
	nesting := 0
	for i, b := range []byte(formula) {
		out.WriteByte(b)
		switch {
		case b == '{':
			nesting++
		case b == '}':
			nesting--
		case nesting == 0 && strings.HasPrefix(string(formula[i:]), `\frac`):
			out.WriteByte('d')
		}
	}
	return working.Math(out.String()).Inline()
}
