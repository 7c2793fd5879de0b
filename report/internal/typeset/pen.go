package typeset

import (
	"math"
	"slices"
	"strconv"

	"github.com/polemark/polemark/report/internal/typeset/font"
)

// pen writes boxes as PDF operators. It joins the runs of a line into one text object.
type pen struct {
	ops   []byte
	fonts *[]*font.Subset // gathers those that are used

	colour       Colour
	inText       bool
	inArray      bool
	subset       *font.Subset
	size         float64
	lineX, lineY float64 // where the text line starts
	cursor       float64
}

// draw writes b with the left end of its baseline at (x, y).
func (p *pen) draw(b *box, x, y float64, colour Colour) {
	p.walk(b, x, y, colour, false)
	p.endText()
}

func (p *pen) walk(b *box, x, y float64, colour Colour, spaced bool) {
	if b.colour != 0 {
		colour = b.colour
	}
	spaced = spaced || b.spaced
	switch {
	case b.unseen:
		p.endArray()
		p.ops = append(p.ops, "3 Tr "...)
		p.run(b, x, y, spaced)
		p.endArray()
		p.ops = append(p.ops, "0 Tr "...)
	case b.subset != nil:
		p.ink(colour)
		p.run(b, x, y, spaced)
	case b.path != nil:
		p.endText()
		p.ink(colour)
		p.ops = append(append(appendTransform(p.ops, 1, x, y), b.path...), " Q\n"...)
	case b.scale != 0:
		p.endText()
		outside := p.colour
		p.ops = appendTransform(p.ops, b.scale, x, y)
		p.draw(&b.kids[0], 0, 0, colour)
		p.ops, p.colour = append(p.ops, "Q\n"...), outside
	default:
		for i := range b.kids {
			kid := &b.kids[i]
			p.walk(kid, x+kid.x, y+kid.y, colour, spaced && i == 0)
		}
	}
}

func (p *pen) ink(colour Colour) {
	if colour != p.colour && colour != 0 {
		p.endArray()
		p.ops, p.colour = append(append(p.ops, inks[colour]...), ' '), colour
	}
}

func (p *pen) run(b *box, x, y float64, spaced bool) {
	if !p.inText {
		p.ops = append(p.ops, "BT "...)
		p.inText, p.subset, p.lineX, p.lineY, p.cursor = true, nil, 0, 0, math.Inf(1)
	}
	size := hundredths(b.size)
	if b.subset != p.subset || size != p.size {
		p.endArray()
		p.ops = append(append(append(p.ops, '/'), b.subset.Name...), ' ')
		p.ops = append(appendNumbers(p.ops, size), "Tf"...)
		p.subset, p.size = b.subset, size
		if !slices.Contains(*p.fonts, b.subset) {
			*p.fonts = append(*p.fonts, b.subset)
		}
	}
	if y = hundredths(y); y != p.lineY || math.Abs(x-p.cursor) > 2*size {
		p.endArray()
		x = hundredths(x)
		p.ops = append(appendNumbers(append(p.ops, ' '), x-p.lineX, y-p.lineY), "Td"...)
		p.lineX, p.lineY, p.cursor, spaced = x, y, x, false
	}
	if !p.inArray {
		p.ops, p.inArray = append(p.ops, "[("...), true
	}
	if spaced {
		p.ops = append(p.ops, ' ')
		p.cursor += b.subset.Space() * size
	}
	if back := math.Round((p.cursor - x) * 1000 / size); math.Abs(back) > 2 {
		p.ops = append(strconv.AppendInt(append(p.ops, ')'), int64(back), 10), '(')
		p.cursor -= back * size / 1000
	}
	for _, code := range []byte(b.codes) {
		if code == '(' || code == ')' || code == '\\' {
			p.ops = append(p.ops, '\\')
		}
		p.ops = append(p.ops, code)
	}
	p.cursor += b.advance * size / b.size
}

func (p *pen) endArray() {
	if p.inArray {
		p.ops, p.inArray = append(p.ops, ")]TJ "...), false
	}
}

func (p *pen) endText() {
	if p.endArray(); p.inText {
		p.ops, p.inText = append(p.ops, "ET\n"...), false
	}
}

func hundredths(x float64) float64 { return math.Round(x*100) / 100 }

// appendNumbers writes each value to two decimals, with a space after it.
func appendNumbers(ops []byte, values ...float64) []byte {
	for _, v := range values {
		n := int64(math.Round(v * 100))
		if n < 0 {
			ops, n = append(ops, '-'), -n
		}
		ops = strconv.AppendInt(ops, n/100, 10)
		if n%100 != 0 {
			ops = append(ops, '.', byte('0'+n/10%10))
		}
		if n%10 != 0 {
			ops = append(ops, byte('0'+n%10))
		}
		ops = append(ops, ' ')
	}
	return ops
}

// appendTransform saves the graphics state, then scales and moves the origin.
func appendTransform(ops []byte, scale, x, y float64) []byte {
	factor := "1"
	if scale != 1 {
		factor = strconv.FormatFloat(scale, 'f', 4, 64)
	}
	ops = append(append(append(append(append(ops, "q "...), factor...), " 0 0 "...), factor...), ' ')
	return append(appendNumbers(ops, x, y), "cm "...)
}
