package answer

import (
	"cmp"
	"math"
	"slices"
)

var infinity = math.Inf(1)

func everything() Intervals { return Intervals{{Low: -infinity, High: infinity}} }

func (a Interval) isEmpty() bool {
	return a.Low > a.High || a.Low == a.High && !(a.LowClosed && a.HighClosed)
}

func (a Interval) meet(b Interval) Interval {
	if b.Low > a.Low || b.Low == a.Low && !b.LowClosed {
		a.Low, a.LowClosed, a.LowExact = b.Low, b.LowClosed, b.LowExact
	}
	if b.High < a.High || b.High == a.High && !b.HighClosed {
		a.High, a.HighClosed, a.HighExact = b.High, b.HighClosed, b.HighExact
	}
	return a
}

func (s Intervals) intersect(t Intervals) Intervals {
	out := Intervals{}
	for _, a := range s {
		for _, b := range t {
			if both := a.meet(b); !both.isEmpty() {
				out = append(out, both)
			}
		}
	}
	return out
}

// merged sorts s and joins the intervals that overlap, or that touch at a point which belongs to one. With anyEnds every point does.
func (s Intervals) merged(anyEnds bool) Intervals {
	out := Intervals{}
	for _, a := range slices.SortedStableFunc(slices.Values(s), func(a, b Interval) int { return cmp.Compare(a.Low, b.Low) }) {
		if len(out) == 0 {
			out = append(out, a)
			continue
		}
		last := &out[len(out)-1]
		if a.Low > last.High || a.Low == last.High && !anyEnds && !a.LowClosed && !last.HighClosed {
			out = append(out, a)
			continue
		}
		last.LowClosed = last.LowClosed || a.Low == last.Low && a.LowClosed
		if a.High > last.High || a.High == last.High && a.HighClosed {
			last.High, last.HighClosed, last.HighExact = a.High, a.HighClosed, a.HighExact
		}
	}
	return out
}

// outside returns the open intervals between those of s.
func (s Intervals) outside() Intervals {
	out, low := Intervals{}, -infinity
	for _, a := range append(s.merged(true), Interval{Low: infinity}) {
		if low < a.Low {
			out = append(out, Interval{Low: low, High: a.Low})
		}
		low = a.High
	}
	return out
}

// isBounded reports whether s is one interval with two finite ends.
func (s Intervals) isBounded() bool {
	return len(s) == 1 && !math.IsInf(s[0].Low, 0) && !math.IsInf(s[0].High, 0)
}

// overlaps reports whether s and t share more than single points.
func (s Intervals) overlaps(t Intervals) bool {
	return slices.ContainsFunc(s.intersect(t), func(a Interval) bool { return a.Low < a.High })
}

// restates reports whether s and t are one interval but for rounding.
func (s Intervals) restates(t Intervals) bool {
	return len(s) == 1 && len(t) == 1 && s.overlaps(t) && rounding.Near(t[0].Low, s[0].Low) && rounding.Near(t[0].High, s[0].High)
}

var rounding = Tolerance{Relative: 0.01}
