package font

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// point is on the curve, or is the control point of a parabola.
type point struct {
	x, y    int
	control bool
}

// outline is the shape of a glyph as TrueType keeps it.
type outline struct {
	advance  int
	contours [][]point
}

// trace converts segments whose raw coordinates are font units, with y down.
func trace(segments sfnt.Segments, advance int) outline {
	o := outline{advance: advance}
	at := func(p fixed.Point26_6, control bool) point { return point{int(p.X), -int(p.Y), control} }
	for _, s := range segments {
		if s.Op == sfnt.SegmentOpMoveTo || o.contours == nil {
			o.contours = append(o.contours, nil)
		}
		contour := &o.contours[len(o.contours)-1]
		switch s.Op {
		case sfnt.SegmentOpQuadTo:
			*contour = append(*contour, at(s.Args[0], true), at(s.Args[1], false))
		case sfnt.SegmentOpCubeTo:
			// Two parabolas follow a cubic closely enough for text.
			from, to := (*contour)[len(*contour)-1], at(s.Args[2], false)
			a, b := at(s.Args[0], true), at(s.Args[1], true)
			*contour = append(*contour, point{(from.x + 3*a.x) / 4, (from.y + 3*a.y) / 4, true},
				point{(to.x + 3*b.x) / 4, (to.y + 3*b.y) / 4, true}, to)
		default:
			*contour = append(*contour, at(s.Args[0], false))
		}
	}
	for i, contour := range o.contours {
		o.contours[i] = withoutImplied(contour)
	}
	return o
}

// withoutImplied drops what TrueType supplies itself: the return to the start, and points midway between controls.
func withoutImplied(contour []point) []point {
	if last := len(contour) - 1; last > 0 && contour[last] == contour[0] {
		contour = contour[:last]
	}
	near := func(twice, sum int) bool { return twice-sum <= 2 && sum-twice <= 2 }
	kept := make([]point, 0, len(contour))
	for i, p := range contour {
		if i > 0 && i < len(contour)-1 && !p.control {
			if a, b := contour[i-1], contour[i+1]; a.control && b.control && near(2*p.x, a.x+b.x) && near(2*p.y, a.y+b.y) {
				continue
			}
		}
		kept = append(kept, p)
	}
	return kept
}

func (o outline) raise(by int) {
	for _, contour := range o.contours {
		for i := range contour {
			contour[i].y += by
		}
	}
}

func (o outline) bounds() (low, high point) { return extent([]outline{o}) }

func extent(outlines []outline) (low, high point) {
	empty := true
	for _, o := range outlines {
		for _, contour := range o.contours {
			for _, p := range contour {
				if empty {
					low, high, empty = p, p, false
				}
				low.x, low.y, high.x, high.y = min(low.x, p.x), min(low.y, p.y), max(high.x, p.x), max(high.y, p.y)
			}
		}
	}
	return low, high
}
