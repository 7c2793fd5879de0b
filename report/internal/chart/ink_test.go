package chart

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"gonum.org/v1/plot/vg"

	"github.com/polemark/polemark/problems/working"
)

// typewriter is a Lettering of fixed pitch. It writes an invented operator that render reads back.
type typewriter struct{}

var markup = strings.NewReplacer("$", "", "{", "", "}", "", "^", "", "_", "", `\circ`, "o", `\times`, "x", `\omega`, "w")

func (typewriter) Measure(text working.Prose, size float64) (width, ascent, descent float64) {
	width = 0.5 * size * float64(utf8.RuneCountInString(markup.Replace(string(text))))
	if strings.Contains(string(text), `\dfrac`) {
		return width / 2, 1.5 * size, size
	}
	return width, 0.7 * size, 0.2 * size
}

func (typewriter) Append(ops []byte, text working.Prose, size, x, y float64) []byte {
	return fmt.Appendf(ops, "%g %g %g <%x> text", size, x, y, string(text))
}

// ink is what a Drawing paints, in its own coordinates.
type ink struct {
	Drawing
	texts   []inkedText
	strokes []inkedPath
	fills   []inkedPath
}

type inkedText struct {
	text string
	box  vg.Rectangle
}

type inkedPath struct {
	width  float64
	dashed bool
	lines  [][]vg.Point
}

func bounds(points ...vg.Point) vg.Rectangle {
	r := vg.Rectangle{Min: points[0], Max: points[0]}
	for _, p := range points {
		r = rectangle(min(r.Min.X, p.X), min(r.Min.Y, p.Y), max(r.Max.X, p.X), max(r.Max.Y, p.Y))
	}
	return r
}

// render draws a block and interprets the operators, failing on any that a PDF reader would reject.
func render(t testing.TB, block working.Block, maxWidth float64) ink {
	t.Helper()
	drawing, err := Draw(block, maxWidth, typewriter{})
	if err != nil {
		t.Fatal(err)
	}
	type state struct {
		transforms []matrix
		width      float64
		dashed     bool
	}
	var (
		out      = ink{Drawing: drawing}
		now      state
		saved    []state
		operands []float64
		lines    [][]vg.Point
		text     string
	)
	place := func(x, y float64) vg.Point {
		p := at(vg.Length(x), vg.Length(y))
		for i := len(now.transforms) - 1; i >= 0; i-- {
			p = now.transforms[i].apply(p)
		}
		return p
	}
	arity := map[string]int{"q": 0, "Q": 0, "cm": 6, "w": 1, "j": 1, "J": 1, "d": 1, "g": 1, "G": 1, "rg": 3, "RG": 3,
		"m": 2, "l": 2, "c": 6, "h": 0, "S": 0, "f": 0, "[": 0, "text": 3}
	for _, token := range strings.Fields(strings.ReplaceAll(string(drawing.Ops), "[", "[ ")) {
		if x, err := strconv.ParseFloat(token, 64); err == nil && math.Abs(x) < 1e6 {
			operands = append(operands, x)
			continue
		}
		if _, err := fmt.Sscanf(token, "<%x>", &text); err == nil {
			continue
		}
		if n, known := arity[token]; token != "]" && (!known || n != len(operands)) {
			t.Fatalf("bad operator %v %s", operands, token)
		}
		o := operands
		switch token {
		case "q":
			saved = append(saved, now)
		case "Q":
			now, saved = saved[len(saved)-1], saved[:len(saved)-1]
		case "cm":
			now.transforms = append(now.transforms, matrix{o[0], o[1], o[2], o[3], o[4], o[5]})
		case "w":
			now.width = o[0]
		case "]":
			now.dashed = len(o) > 0
		case "m":
			lines = append(lines, []vg.Point{place(o[0], o[1])})
		case "l", "c":
			lines[len(lines)-1] = append(lines[len(lines)-1], place(o[len(o)-2], o[len(o)-1]))
		case "S":
			out.strokes, lines = append(out.strokes, inkedPath{now.width, now.dashed, lines}), nil
		case "f":
			out.fills, lines = append(out.fills, inkedPath{lines: lines}), nil
		case "text":
			width, ascent, descent := typewriter{}.Measure(working.Prose(text), o[0])
			out.texts = append(out.texts, inkedText{text, bounds(place(o[1], o[2]-descent), place(o[1]+width, o[2]+ascent))})
		}
		operands = nil
	}
	if len(saved) != 0 {
		t.Fatal("a q has no Q")
	}
	return out
}

// check fails unless everything lies inside the drawing and no two texts overlap.
func (k ink) check(t testing.TB, maxWidth float64) {
	t.Helper()
	if !(k.Width > 0 && k.Width <= maxWidth && k.Height > 0 && k.Height < 640) {
		t.Fatalf("size %g by %g does not fit a page %g wide", k.Width, k.Height, maxWidth)
	}
	page := rectangle(0, 0, vg.Length(k.Width), vg.Length(k.Height))
	for _, path := range append(k.strokes, k.fills...) {
		for _, line := range path.lines {
			if box := bounds(line...); !holds(page, box) {
				t.Fatalf("a path at %v leaves %v", box, page)
			}
		}
	}
	for i, a := range k.texts {
		if !holds(page, a.box) {
			t.Fatalf("%q at %v leaves %v", a.text, a.box, page)
		}
		for _, b := range k.texts[:i] {
			if overlap(a.box, b.box) {
				t.Fatalf("%q at %v overlaps %q at %v", a.text, a.box, b.text, b.box)
			}
		}
	}
}

func holds(outer, inner vg.Rectangle) bool {
	return nearest(outer, inner.Min) == inner.Min && nearest(outer, inner.Max) == inner.Max
}

// find gives the box of the first text that is just so.
func (k ink) find(t testing.TB, text string) vg.Rectangle {
	t.Helper()
	for _, found := range k.texts {
		if found.text == text {
			return found.box
		}
	}
	t.Fatalf("%q is not drawn", text)
	return vg.Rectangle{}
}

// linesOf gives the lines that were stroked at a width.
func (k ink) linesOf(width vg.Length) [][]vg.Point {
	var lines [][]vg.Point
	for _, path := range k.strokes {
		if path.width == float64(width) {
			lines = append(lines, path.lines...)
		}
	}
	return lines
}

// crosses reports whether any of the lines runs through box.
func crosses(lines [][]vg.Point, box vg.Rectangle) bool {
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			for share := vg.Length(0); share <= 1; share += 1 / (1 + 2*length(line[i].Sub(line[i-1]))) {
				if p := between(line[i-1], line[i], share); nearest(box, p) == p {
					return true
				}
			}
		}
	}
	return false
}
