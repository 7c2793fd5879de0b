package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/polemark/polemark/problems/working"
)

// label is text that waits for a place in the frame.
type label struct {
	text    working.Prose
	anchors []vg.Point // what it may stand beside, best first
	sides   []vg.Point // the directions it may stand in, best first; nil for any
	gap     vg.Length
	turn    turn
}

// turn is when a label chooses its place: those with fewest good places go first.
type turn int

const (
	markerTurn turn = iota
	spanTurn
	guideTurn
	regionTurn
)

// What it costs a label to hide one cell of ink.
const (
	lightInk uint8 = 1
	axisInk  uint8 = 3
	heavyInk uint8 = 4
)

const (
	cellSize  = 2   // of the map of ink, in points
	maxLabels = 200 // more than a frame can hold
)

// labeller is the last plot.Plotter of a panel. The others tell it where they drew and what they
// want said. A label never overlaps another, a marker or the frame, and hides as little as it can.
type labeller struct {
	*sheet
	frame   vg.Rectangle
	columns int
	ink     []uint8
	taken   []vg.Rectangle
	waiting []label
	shaded  [][]vg.Point // the outlines of regions
}

func newLabeller(s *sheet, frame vg.Rectangle) *labeller {
	columns, rows := int(frame.Size().X/cellSize)+1, int(frame.Size().Y/cellSize)+1
	return &labeller{sheet: s, frame: frame, columns: columns, ink: make([]uint8, columns*rows)}
}

func (l *labeller) add(wanted label) {
	if wanted.text != "" && len(l.waiting) < maxLabels {
		l.waiting = append(l.waiting, wanted)
	}
}

func (l *labeller) reserve(box vg.Rectangle) {
	if len(l.taken) < maxLabels {
		l.taken = append(l.taken, box)
	} else {
		l.cover(box, heavyInk) // a cloud of markers is ink like any other
	}
}

func (l *labeller) cell(p vg.Point) (column, row int) {
	p = nearest(l.frame, p).Sub(l.frame.Min)
	return int(p.X / cellSize), int(p.Y / cellSize)
}

// avoid records the ink of a line.
func (l *labeller) avoid(line []vg.Point, ink uint8) {
	for i := 1; i < len(line); i++ {
		l.walk(line[i-1], line[i], func(cell *uint8) { *cell = max(*cell, ink) })
	}
}

func (l *labeller) walk(from, to vg.Point, visit func(cell *uint8)) {
	steps := int(length(to.Sub(from))/cellSize) + 1
	for step := range steps + 1 {
		column, row := l.cell(between(from, to, vg.Length(step)/vg.Length(steps)))
		visit(&l.ink[row*l.columns+column])
	}
}

// rows yields the cells under a box, a row at a time.
func (l *labeller) rows(box vg.Rectangle) func(func([]uint8) bool) {
	return func(yield func([]uint8) bool) {
		left, row := l.cell(box.Min)
		right, top := l.cell(box.Max)
		for row <= top && yield(l.ink[row*l.columns+left:row*l.columns+right+1]) {
			row++
		}
	}
}

// cover records the ink of a filled box.
func (l *labeller) cover(box vg.Rectangle, ink uint8) {
	for cells := range l.rows(box) {
		for i := range cells {
			cells[i] = max(cells[i], ink)
		}
	}
}

func (l *labeller) inkUnder(box vg.Rectangle) int {
	sum := 0
	for cells := range l.rows(box) {
		for _, ink := range cells {
			sum += int(ink)
		}
	}
	return sum
}

// isFree reports whether a box is inside the frame and clear of all that is reserved.
func (l *labeller) isFree(box vg.Rectangle) bool {
	if nearest(l.frame, box.Min) != box.Min || nearest(l.frame, box.Max) != box.Max {
		return false
	}
	for _, other := range l.taken {
		if overlap(box, other) {
			return false
		}
	}
	return true
}

// Plot places and writes the labels. One for which the frame has no room is left out, and reported.
func (l *labeller) Plot(draw.Canvas, *plot.Plot) {
	slices.SortStableFunc(l.waiting, func(a, b label) int { return int(a.turn - b.turn) })
	for _, wanted := range l.waiting {
		l.place(wanted)
	}
}

// spot is a place for a label, and what is wrong with it.
type spot struct {
	box    vg.Rectangle
	anchor vg.Point
	cost   vg.Length
}

// leaderFrom is the distance from its anchor at which a label needs a line to it.
const leaderFrom = 10

func (l *labeller) place(wanted label) {
	size := l.sizeToFit(wanted.text, labelSize, l.frame.Size().X-12)
	e := l.measure(wanted.text, size)
	best, found := l.search(wanted, at(e.width+2, e.height()+2))
	if !found {
		l.crowded = append(l.crowded, wanted.text)
		return
	}
	l.clearGround(best.box)
	l.writeCentred(wanted.text, size, between(best.box.Min, best.box.Max, 0.5))
	l.taken = append(l.taken, grown(best.box, 0.5))
	if end := nearest(best.box, best.anchor); length(end.Sub(best.anchor)) > leaderFrom {
		leader := []vg.Point{best.anchor.Add(towards(best.anchor, end).Scale(wanted.gap - 1)), end}
		l.line(leaderLine, leader...)
		l.avoid(leader, heavyInk)
	}
}

// clearGround paints out the grid and light lines behind a label, unless a curve or the edge of
// a region would go with them.
func (l *labeller) clearGround(box vg.Rectangle) {
	for cells := range l.rows(box) {
		if slices.Contains(cells, heavyInk) {
			return
		}
	}
	ground, area := white, draw.Canvas{Rectangle: box}
	for _, outline := range l.shaded {
		switch share := polygonArea(area.ClipPolygonXY(outline)) / (box.Size().X * box.Size().Y); {
		case share > 0.99:
			ground = wash
		case share > 0.01:
			return
		}
	}
	l.SetColor(ground)
	l.Fill(box.Path())
}

// compass lists the directions from a point to its label, best first.
var compass = []vg.Point{
	{X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}, {Y: 1}, {Y: -1}, {X: 1}, {X: -1},
	{X: 0.5, Y: 1}, {X: -0.5, Y: 1}, {X: 0.5, Y: -1}, {X: -0.5, Y: -1},
}

// search tries rings of places ever further from the anchors, until distance alone costs more
// than the best place so far.
func (l *labeller) search(wanted label, size vg.Point) (best spot, found bool) {
	best.cost = vg.Length(math.Inf(1))
	inner := grown(l.frame, -2)
	centres := vg.Rectangle{Min: inner.Min.Add(size.Scale(0.5)), Max: inner.Max.Sub(size.Scale(0.5))}
	try := func(anchor, centre vg.Point, cost vg.Length) {
		box := centred(nearest(centres, centre), size)
		end := nearest(box, anchor)
		distance := length(end.Sub(anchor))
		if distance > leaderFrom {
			cost += 3 + distance/5
		}
		if cost >= best.cost || !l.isFree(box) {
			return
		}
		cost += vg.Length(l.inkUnder(box)) + l.confusion(box, anchor, distance)
		if distance > leaderFrom {
			cost += l.crossings(anchor, end)
		}
		if cost < best.cost {
			best, found = spot{box, anchor, cost}, true
		}
	}
	if wanted.turn == regionTurn { // it may stand on its anchor
		try(wanted.anchors[0], wanted.anchors[0], 0)
	}
	for ring, further := range []vg.Length{0, 3.5, 12, 20, 30, 44, 62, 85, 115, 160} {
		if further/5 >= best.cost {
			break
		}
		sides := wanted.sides
		if sides == nil || ring > 1 {
			sides = compass
		}
		for i, anchor := range wanted.anchors {
			for j, side := range sides {
				try(anchor, beside(anchor, side, wanted.gap+further, size), min(further/5, 1)+0.2*vg.Length(i)+0.05*vg.Length(j))
			}
		}
	}
	return best, found
}

// beside is the centre of a box of a size that stands a gap away from anchor, in a direction.
func beside(anchor, direction vg.Point, gap vg.Length, size vg.Point) vg.Point {
	longer := max(direction.X, -direction.X, direction.Y, -direction.Y)
	offset := at(direction.X*size.X, direction.Y*size.Y).Scale(0.5 / longer)
	return anchor.Add(direction.Scale(gap / length(direction))).Add(offset)
}

// confusion is the cost of a label without a leader seeming to belong to another labelled marker.
func (l *labeller) confusion(box vg.Rectangle, anchor vg.Point, distance vg.Length) vg.Length {
	if distance > leaderFrom {
		return 0
	}
	cost, middle := vg.Length(0), between(box.Min, box.Max, 0.5)
	for _, wanted := range l.waiting {
		other := wanted.anchors[0]
		if wanted.turn != markerTurn || length(nearest(box, other).Sub(other)) > distance+2 {
			continue
		}
		// Any label is near both of two markers that touch, so there it need only lean the right way.
		if length(other.Sub(anchor)) > 2*symbolRadius || length(middle.Sub(other)) < length(middle.Sub(anchor))-1 {
			cost += 5
		}
	}
	return cost
}

// crossings is the cost of what a leader would run through.
func (l *labeller) crossings(anchor, end vg.Point) vg.Length {
	cost, start := vg.Length(0), anchor.Add(towards(anchor, end).Scale(2*symbolRadius))
	l.walk(start, end, func(cell *uint8) { cost += vg.Length(*cell) / 4 })
	for _, other := range l.taken {
		for share := vg.Length(0); share < 1; share += 0.125 {
			if p := between(start, end, share); nearest(other, p) == p {
				cost += 12
				break
			}
		}
	}
	return cost
}
