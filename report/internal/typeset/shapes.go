package typeset

import "github.com/polemark/polemark/report/internal/typeset/font"

// path is PDF path operators. Shapes are filled, never stroked, so that they take the colour of the text.
type path []byte

func (p path) op(name string, values ...float64) path {
	return append(append(appendNumbers(p, values...), name...), ' ')
}

func (p path) polygon(points ...float64) path {
	p = p.op("m", points[:2]...)
	for i := 2; i < len(points); i += 2 {
		p = p.op("l", points[i:i+2]...)
	}
	return p
}

// filled is a box of the given size that shows the path, whose origin is at its bottom left.
func (p path) filled(width, height float64) box {
	return box{width: width, ascent: height, path: append(p, 'f')}
}

// rule is a solid rectangle standing on the baseline.
func rule(width, height float64, colour Colour) box {
	b := path{}.op("re", 0, 0, width, height).filled(width, height)
	b.colour, b.backdrop = colour, true
	return b
}

// frame is the edge of a rectangle standing on the baseline.
func frame(width, height, thickness float64, colour Colour) box {
	// The inner rectangle runs the other way, which leaves it empty.
	b := path{}.op("re", 0, 0, width, height).
		op("re", width-thickness, thickness, 2*thickness-width, height-2*thickness).filled(width, height)
	b.colour, b.backdrop = colour, true
	return b
}

// radical is a root sign with its bar over a body of the given width. The body starts at inset.
func radical(bodyWidth, height, size float64) (sign box, inset float64) {
	t := ruleThickness * size
	inset = size*0.5 + min(height*0.08, size*0.25)
	hook := min(height*0.5, size*0.62)
	foot, width := inset*0.52, inset+bodyWidth
	sign = path{}.polygon(
		0.04*size, hook-0.11*size, 0.2*size, hook, foot+0.02*size, 0.15*size, inset-t*0.7, height,
		width, height, width, height-t, inset, height-t, foot+0.015*size, 0, foot-0.015*size, 0,
		0.125*size, hook-0.1*size, 0.06*size, hook-0.14*size).filled(width, height)
	sign.backdrop = true
	return sign, inset
}

// bracket is a delimiter drawn to a height, centred on the axis. It reports false for one that cannot grow.
func bracket(name string, height, size float64) (box, bool) {
	h, thin, thick := height, 0.045*size, 0.085*size
	w := min(0.3*size+0.07*h, 0.62*size)
	left, right := 0.1*size, w-0.06*size
	var p path
	switch name {
	case "(", ")":
		bulge := left - (right-left)/3
		p = p.op("m", right-0.02*size, h).op("c", bulge, 0.76*h, bulge, 0.24*h, right-0.02*size, 0).op("l", right, 0.02*size).
			op("c", bulge+thick*1.25, 0.25*h, bulge+thick*1.25, 0.75*h, right, h-0.02*size)
	case "[", "]":
		w, left, right = 0.42*size, 0.14*size, 0.38*size
		p = p.polygon(right, h, left, h, left, 0, right, 0, right, thin, left+thin*1.2, thin, left+thin*1.2, h-thin, right, h-thin)
	case "{", "}":
		w, right = 0.56*size, 0.5*size
		a, b, r := 0.26*size, 0.26*size+thick*0.85, min(0.3*size, h/4)
		for _, end := range [2]float64{0, h} {
			d := r * (h/2 - end) / (h / 2) // towards the middle
			p = p.op("m", right, end).op("c", a+thin, end, a, end+d/3, a, end+d).op("l", a, h/2-d).
				op("c", a, h/2-d/3, a-thin, h/2-d/12, left, h/2).op("c", b-thin, h/2, b, h/2-d/3, b, h/2-d).op("l", b, end+d).
				op("c", b, end+d/3, b+thin, end+d/8, right, end+d/16)
		}
	case "|":
		w = 0.34 * size
		p = p.op("re", (w-thin)/2, 0, thin, h)
	case "‖":
		w = 0.5 * size
		p = p.op("re", w/3-thin/2, 0, thin, h).op("re", 2*w/3-thin/2, 0, thin, h)
	default:
		return box{}, false
	}
	if name == ")" || name == "]" || name == "}" {
		p = append(path{}.op("cm", -1, 0, 0, 1, w, 0), p...)
	}
	b := moved(p.filled(w, h), 0, font.Axis*size-h/2)
	b.tall = true
	return b, true
}

// turn is an arrow that curves down through a height, as from one sign of an array to the next.
func turn(height float64) box {
	const reach, thickness = 7, 0.8
	b := path{}.op("m", 0, height).op("c", reach, height*0.85, reach, height*0.3, 2.4, 1.5).op("l", 2.1, 2).
		op("c", reach-thickness, height*0.33, reach-thickness, height*0.83, 0, height-0.5).
		polygon(0, 0, 3.9, 1.1, 1.7, 3.7).filled(reach, height)
	b.backdrop = true
	return b
}
