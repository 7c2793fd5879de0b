package typeset

import "github.com/polemark/polemark/report/internal/typeset/font"

// box is a rectangle on a baseline. It holds other boxes, a run of glyphs or a path. Lengths are in points.
type box struct {
	x, y                   float64 // of the left end of its baseline, in the box that holds it; y is up
	width, ascent, descent float64
	kids                   []box

	subset  *font.Subset
	codes   string
	size    float64
	advance float64 // of the glyphs, which the width may exceed

	path  []byte  // PDF operators
	scale float64 // of the kids; 0 for none

	colour   Colour
	spaced   bool // a word space comes before it, which text extraction needs to see
	backdrop bool // other boxes are meant to lie on it
	unseen   bool // its glyphs are there only to be found and copied, where a path draws them
	tall     bool // brackets round it must grow
}

func (b *box) height() float64 { return b.ascent + b.descent }

// place puts kid in b with its baseline starting at (x, y), and grows b to hold it.
func (b *box) place(kid box, x, y float64) {
	kid.x, kid.y = x, y
	b.kids = append(b.kids, kid)
	b.width = max(b.width, x+kid.width)
	b.ascent, b.descent = max(b.ascent, y+kid.ascent), max(b.descent, kid.descent-y)
	b.tall = b.tall || kid.tall
}

// add puts kid at the right-hand end of b.
func (b *box) add(kid box, gap float64) { b.place(kid, b.width+gap, 0) }

// centre puts kid in the middle of b's width.
func (b *box) centre(kid box, y float64) { b.place(kid, (b.width-kid.width)/2, y) }

// moved is b with its content shifted.
func moved(b box, x, y float64) box {
	var outer box
	outer.place(b, x, y)
	return outer
}

// stacked sets lines one under another, on the baseline of the first.
func stacked(lines []box, gap float64) box {
	var b box
	for i, line := range lines {
		y := 0.0
		if i > 0 {
			y = -b.descent - gap - line.ascent
		}
		b.place(line, 0, y)
	}
	return b
}

// within shrinks b, if it must, to a width and a height. It is the last resort.
func within(b box, width, height float64) box {
	if b.width <= width+slack && b.height() <= height+slack {
		return b
	}
	scale := min(width/b.width, height/b.height())
	b.x, b.y = 0, 0
	return box{width: b.width * scale, ascent: b.ascent * scale, descent: b.descent * scale, kids: []box{b}, scale: scale, tall: b.tall}
}

// slack is the rounding error that lengths may carry.
const slack = 0.01

// Colour is an ink. All are dark enough to read in grey, other than the tints behind text.
type Colour uint8

// The colours. The zero Colour is that of the surroundings.
const (
	Black Colour = iota + 1
	Grey
	Blue
	Green
	Amber
	Red
	hairline
	tint
)

var inks = [...]string{
	Black: "0 g", Grey: ".36 g", Blue: ".09 .22 .42 rg", Green: ".05 .4 .18 rg", Amber: ".58 .35 0 rg",
	Red: ".66 .1 .1 rg", hairline: ".7 g", tint: ".93 .95 .98 rg",
}
