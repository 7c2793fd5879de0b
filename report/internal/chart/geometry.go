package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
)

func at(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

func rectangle(left, bottom, right, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: at(left, bottom), Max: at(right, top)}
}

// centred is the rectangle of a size about a centre.
func centred(centre, size vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: centre.Sub(size.Scale(0.5)), Max: centre.Add(size.Scale(0.5))}
}

func grown(r vg.Rectangle, by vg.Length) vg.Rectangle {
	return rectangle(r.Min.X-by, r.Min.Y-by, r.Max.X+by, r.Max.Y+by)
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// nearest is the point of r that is closest to p.
func nearest(r vg.Rectangle, p vg.Point) vg.Point {
	return at(min(max(p.X, r.Min.X), r.Max.X), min(max(p.Y, r.Min.Y), r.Max.Y))
}

func length(v vg.Point) vg.Length { return vg.Length(math.Sqrt(float64(v.Dot(v)))) }

func between(a, b vg.Point, share vg.Length) vg.Point { return a.Add(b.Sub(a).Scale(share)) }

// heading is the unit vector at an angle in radians.
func heading(angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return at(vg.Length(cos), vg.Length(sin))
}

// towards is the unit vector from a to b, or to the right if they coincide.
func towards(a, b vg.Point) vg.Point {
	if d := length(b.Sub(a)); d > 0 {
		return b.Sub(a).Scale(1 / d)
	}
	return at(1, 0)
}

// normal is v turned a quarter anticlockwise.
func normal(v vg.Point) vg.Point { return at(-v.Y, v.X) }

// tenths rounds to a tenth of a point: finer than a printer shows, and short to write.
func tenths(x vg.Length) vg.Length { return vg.Length(math.Round(float64(x)*10) / 10) }

// squaredDistance is the square of the distance from p to the segment ab.
func squaredDistance(p, a, b vg.Point) vg.Length {
	along, off := b.Sub(a), p.Sub(a)
	if reach, whole := off.Dot(along), along.Dot(along); reach >= whole {
		off = p.Sub(b)
	} else if reach > 0 {
		off = off.Sub(along.Scale(reach / whole))
	}
	return off.Dot(off)
}

// thin drops the points that a line does not need to stay within a tenth of a point of its course,
// by Douglas and Peucker's method. It takes a batch at a time, so that the worst case is linear.
func thin(line []vg.Point) []vg.Point {
	const batch = 256
	if len(line) < 3 {
		return line
	}
	kept := append(make([]vg.Point, 0, 64), line[0])
	for start := 0; start < len(line)-1; start += batch {
		kept = appendBends(kept, line[start:min(start+batch+1, len(line))])
	}
	return kept
}

// appendBends adds the points that line needs after its first.
func appendBends(kept, line []vg.Point) []vg.Point {
	last := len(line) - 1
	worst, distance := 0, vg.Length(0.1*0.1)
	for i := 1; i < last; i++ {
		if d := squaredDistance(line[i], line[0], line[last]); d > distance {
			worst, distance = i, d
		}
	}
	if worst == 0 {
		return append(kept, line[last])
	}
	return appendBends(appendBends(kept, line[:worst+1]), line[worst:])
}

// depth is how far p lies inside a polygon, or 0 if it is outside.
func depth(p vg.Point, polygon []vg.Point) vg.Length {
	inside, closest := false, vg.Length(math.Inf(1))
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
		closest = min(closest, squaredDistance(p, a, b))
	}
	if !inside {
		return 0
	}
	return vg.Length(math.Sqrt(float64(closest)))
}

func polygonArea(polygon []vg.Point) vg.Length {
	twice := vg.Length(0)
	for i, p := range polygon {
		twice += normal(p).Dot(polygon[(i+1)%len(polygon)])
	}
	return max(twice, -twice) / 2
}
