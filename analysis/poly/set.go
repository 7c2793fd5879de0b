package poly

import "math/big"

// Interval is an open interval of the real line. A nil end is infinite.
type Interval struct{ Low, High *Real }

// Set is a union of disjoint open intervals, in rising order.
type Set []Interval

// Inside returns a short rational in the interval.
func (i Interval) Inside() *big.Rat {
	switch {
	case i.Low != nil && i.High != nil:
		return Between(*i.Low, *i.High)
	case i.Low != nil:
		return beyond(i.Low.hi.rat(), 1)
	case i.High != nil:
		return beyond(i.High.lo.rat(), -1)
	}
	return big.NewRat(1, 1)
}

// beyond returns a whole number past r in the given direction.
func beyond(r *big.Rat, direction int64) *big.Rat {
	n := nearestOver(r, one)
	return n.Add(n, big.NewRat(direction, 1))
}

// Cells returns the open intervals into which the cuts divide the real line.
func Cells(cuts []Real) Set {
	cuts = Distinct(cuts)
	cells := make(Set, len(cuts)+1)
	for i := range cuts {
		cells[i].High, cells[i+1].Low = &cuts[i], &cuts[i]
	}
	return cells
}

// Positive returns the set on which p > 0.
func Positive(p Poly) Set {
	if p.IsZero() {
		return nil
	}
	var set Set
	s := newSigner(p.c)
	for _, cell := range Cells(p.RealRoots()) {
		sign := p.c.lead().Sign()
		switch {
		case cell.High == nil:
		case cell.Low == nil:
			sign *= 1 - 2*(p.Degree()%2)
		case cell.Low.hi.cmp(cell.High.lo) < 0:
			sign = s.sign(middle(cell.Low.hi, cell.High.lo))
		default:
			sign = s.sign(pointAt(cell.Inside()))
		}
		if sign > 0 {
			set = append(set, cell)
		}
	}
	return set
}

// AboveZero returns the part of s that is positive.
func (s Set) AboveZero() Set { return s.Intersect(Set{{Low: &Real{}}}) }

// Intersect returns what s and t have in common.
func (s Set) Intersect(t Set) Set {
	var out Set
	for _, a := range s {
		for _, b := range t {
			if b.Low == nil || a.Low != nil && a.Low.Cmp(*b.Low) > 0 {
				b.Low = a.Low
			}
			if b.High == nil || a.High != nil && a.High.Cmp(*b.High) < 0 {
				b.High = a.High
			}
			if b.Low == nil || b.High == nil || b.Low.Cmp(*b.High) < 0 {
				out = append(out, b)
			}
		}
	}
	return out
}

// Contains reports whether x is in s.
func (s Set) Contains(x Real) bool {
	for _, i := range s {
		if (i.Low == nil || i.Low.Cmp(x) < 0) && (i.High == nil || x.Cmp(*i.High) < 0) {
			return true
		}
	}
	return false
}

// Ends returns the finite ends of the intervals in rising order, each once.
func (s Set) Ends() []Real {
	var ends []Real
	for _, i := range s {
		for _, end := range []*Real{i.Low, i.High} {
			if end != nil {
				ends = append(ends, *end)
			}
		}
	}
	return Distinct(ends)
}
