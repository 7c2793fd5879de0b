package typeset

import (
	"math"
	"slices"
)

// piece is a box in a line, with the space before it and the cost of ending the line there instead.
type piece struct {
	box
	gap, stretch float64
	cost         float64
}

// The costs of breaks. A line that is as loose as its spaces are wide costs about 100.
const (
	forced       = -1
	pauseCost    = 10 // at a comma or a wide space in a formula
	hyphenCost   = 40
	relationCost = 150
	signCost     = 350
	bracketCost  = 600 // more, for each bracket that is open
	productCost  = 700 // between two brackets
	unbreakable  = 1e5
	runtCost     = 120  // a last line of one short word
	unitCost     = 2000 // between a number and its unit
	lineCost     = 500
)

const (
	unlimited = 1e9
	squeeze   = 0.3 // the share of a space that a justified line may give up
	loosest   = 2.0 // a line whose spaces would stretch by more than this is left ragged
)

// shape is what a run of lines should look like.
type shape uint8

const (
	ragged    shape = iota
	justified       // each line but the last fills the width
	balanced        // the lines are about as long as each other, the last too
)

func naturalWidth(pieces []piece) (width, stretch float64) {
	for i := range pieces {
		if width += pieces[i].width; i > 0 {
			width, stretch = width+pieces[i].gap, stretch+pieces[i].stretch
		}
	}
	return width, stretch
}

// joined sets pieces in one line, with their spaces stretched by a ratio.
func joined(pieces []piece, ratio float64) box {
	if len(pieces) == 1 {
		return pieces[0].box
	}
	line := box{kids: make([]box, 0, len(pieces))}
	x := 0.0
	for i := range pieces {
		p := &pieces[i]
		if i > 0 {
			x += p.gap + ratio*p.stretch
		}
		line.place(p.box, x, 0)
		x += p.width
	}
	return line
}

// broken sets pieces in lines: the first of one width, and the rest of another.
func broken(pieces []piece, first, rest float64, shape shape) []box {
	for i := range pieces {
		if p := &pieces[i]; p.width > rest {
			p.box = within(p.box, rest, unlimited)
		}
	}
	var lines []box
	start, width := 0, first
	for _, end := range breaks(pieces, first, rest, shape) {
		natural, stretch := naturalWidth(pieces[start:end])
		ratio := 0.0
		if full := end < len(pieces) && pieces[end].cost != forced; shape == justified && stretch > 0 && (full || natural > width) {
			if ratio = (width - natural) / stretch; ratio > loosest {
				ratio = 0
			}
		}
		lines = append(lines, joined(pieces[start:end], ratio))
		start, width = end, rest
	}
	return lines
}

// breaks returns where each line ends, choosing the least total cost as Knuth and Plass do.
func breaks(pieces []piece, first, rest float64, shape shape) []int {
	n := len(pieces)
	if n == 0 {
		return nil
	}
	if width, _ := naturalWidth(pieces); width <= first+slack && !slices.ContainsFunc(pieces, func(p piece) bool { return p.cost == forced }) {
		return []int{n}
	}
	// best[i] is the cost of setting pieces[i:], and next[i] is where its first line ends.
	best, next := make([]float64, n+1), make([]int, n)
	for start := n - 1; start >= 0; start-- {
		limit := rest
		if start == 0 {
			limit = first
		}
		best[start] = math.Inf(1)
		width, stretch := pieces[start].width, 0.0
		for end := start + 1; ; end++ {
			last := end == n || pieces[end].cost == forced
			cost := lineCost + best[end]
			if !last {
				cost += pieces[end].cost
			}
			if !last || width > limit || shape == balanced {
				cost += badness(limit-width, stretch, limit, shape)
			} else if start > 0 && width < limit/8 {
				cost += runtCost
			}
			if cost <= best[start] {
				best[start], next[start] = cost, end
			}
			if last {
				break
			}
			width += pieces[end].gap + pieces[end].width
			if shape == justified {
				stretch += pieces[end].stretch
			}
			if width-squeeze*stretch > limit+slack {
				break
			}
		}
	}
	var ends []int
	for start := 0; start < n; start = next[start] {
		ends = append(ends, next[start])
	}
	return ends
}

func badness(spare, stretch, width float64, shape shape) float64 {
	short := 900 * (spare / width) * (spare / width)
	if shape != justified || stretch == 0 {
		return short
	}
	ratio := spare / stretch
	if ratio < 0 {
		ratio /= -1.2 * squeeze
	}
	ratio = min(ratio, loosest)
	return 100*ratio*ratio*ratio + short
}
