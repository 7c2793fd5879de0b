package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

const (
	headSize   = 7.5
	mostArrows = 24 // on one curve
)

// arrows spreads about count arrowheads along the pieces of a curve. Each leg between corners gets
// its own, so that a branch of a locus shows its direction on both sides of a break point.
func (v view) arrows(pieces [][]vg.Point, count int, colour color.Color) {
	if count <= 0 {
		return
	}
	legs, total := legsOf(pieces), vg.Length(0)
	for _, leg := range legs {
		total += pathLength(leg)
	}
	left := mostArrows
	for _, leg := range legs {
		whole := pathLength(leg)
		if whole < 2.4*headSize {
			continue
		}
		heads := min(max(int(vg.Length(count)*whole/total+0.5), 1), int(whole/(2*headSize)), left)
		left -= heads
		for i := range heads {
			v.arrowBetween(leg, whole*vg.Length(i)/vg.Length(heads), whole*vg.Length(i+1)/vg.Length(heads), colour)
		}
	}
}

// arrowBetween draws a head as near the middle of a stretch of a leg as markers, other heads and
// the frame allow, if they allow one at all.
func (v view) arrowBetween(leg []vg.Point, from, to vg.Length, colour color.Color) {
	for _, share := range []vg.Length{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8} {
		distance := from + share*(to-from)
		tail, tip := travel(leg, distance-headSize/2), travel(leg, distance+headSize/2)
		box := centred(between(tail, tip, 0.5), at(headSize, headSize))
		// A short chord cuts across a tight bend, and would point off the curve.
		if length(tip.Sub(tail)) > 0.85*headSize && v.labels.isFree(box) {
			v.arrowhead(colour, tip, towards(tail, tip), headSize)
			v.labels.reserve(box)
			return
		}
	}
}

// legsOf cuts lines wherever they turn by 40° or more.
func legsOf(lines [][]vg.Point) [][]vg.Point {
	const cos40 = 0.766
	var legs [][]vg.Point
	for _, line := range lines {
		start := 0
		for i := 1; i < len(line)-1; i++ {
			if towards(line[i-1], line[i]).Dot(towards(line[i], line[i+1])) < cos40 {
				legs, start = append(legs, line[start:i+1]), i
			}
		}
		legs = append(legs, line[start:])
	}
	return legs
}

func pathLength(line []vg.Point) vg.Length {
	sum := vg.Length(0)
	for i := 1; i < len(line); i++ {
		sum += length(line[i].Sub(line[i-1]))
	}
	return sum
}

// travel gives the point at a distance along a line.
func travel(line []vg.Point, distance vg.Length) vg.Point {
	for i := 1; i < len(line); i++ {
		step := length(line[i].Sub(line[i-1]))
		if step > 0 && distance < step {
			return between(line[i-1], line[i], max(distance, 0)/step)
		}
		distance -= step
	}
	return line[len(line)-1]
}
