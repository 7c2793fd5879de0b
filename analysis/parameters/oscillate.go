package parameters

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
)

// Verdict says whether a solution of the equations solves the problem.
type Verdict int

// The verdicts on a Candidate.
const (
	Accepted   Verdict = iota
	NoPair             // ±jω are not roots: clearing a fraction brought the solution in
	Unstable           // a root is in the right half-plane, or is repeated on the axis
	OtherRange         // the stable gains are not the stated ones
)

// Candidate is a real solution of a problem's equations.
type Candidate struct {
	Point
	Verdict Verdict
}

// Solutions returns the points of the accepted candidates.
func Solutions(candidates []Candidate) []Point {
	var points []Point
	for _, c := range candidates {
		if c.Verdict == Accepted {
			points = append(points, c.Point)
		}
	}
	return points
}

// Oscillation is the solution of a problem that asks for sustained oscillation.
type Oscillation struct {
	Unknowns []string
	// Equations are the two polynomials that must be zero. If FromArray is set, they come from the first
	// entry of the s¹ row and from the s² row at s = jω; if not, they are the real and imaginary parts at s = jω.
	Equations  []poly.Multi
	FromArray  bool
	Candidates []Candidate
}

// OscillateAt finds the values of the one or two symbols in a characteristic polynomial, other than s, for
// which it is marginally stable with roots at ±jω. It takes ω², which must be positive.
func OscillateAt(characteristic poly.Multi, square *big.Rat) (Oscillation, error) {
	o := Oscillation{Unknowns: unknowns(characteristic, "s")}
	if len(o.Unknowns) < 1 || len(o.Unknowns) > 2 {
		return o, ErrUndetermined
	}
	quotient, remainder := divideByPair(characteristic, square)
	judge := func(p Point) Verdict {
		switch {
		case !p.satisfies(remainder) || p.withoutVanishing(quotient, "s").IsZero():
			return NoPair
		case !restIsQuiet(p, characteristic, quotient):
			return Unstable
		}
		return Accepted
	}
	var err error
	o.Equations = remainder
	if o.Candidates, err = judged([][]poly.Multi{remainder}, o.Unknowns, judge); err != nil {
		return o, err
	}
	// By hand, a cubic or a quartic is done from its array. That route is shown only where it finds the same solutions.
	if array := routh.NewSymbolic(characteristic); array.Complete() && len(o.Unknowns) == 2 && array.Degree() >= 3 && array.Degree() <= 4 {
		above := array.Row(array.Degree() - 2)
		auxiliary := above[1].Num.Mul(above[0].Den).Sub(above[0].Num.Mul(above[1].Den).Scale(square))
		equations := []poly.Multi{array.Row(array.Degree() - 1)[0].Num.Primitive(), auxiliary.Primitive()}
		if totalDegree(equations[0].GCD(equations[1])) == 0 {
			candidates, err := judged([][]poly.Multi{equations}, o.Unknowns, judge)
			if err == nil && len(Solutions(candidates)) == len(Solutions(o.Candidates)) {
				o.Equations, o.FromArray, o.Candidates = equations, true, candidates
			}
		}
	}
	return o, nil
}

// divideByPair divides p by s² + square. The remainder's coefficients are p(jω)'s real part, and its imaginary part over ω.
func divideByPair(p poly.Multi, square *big.Rat) (quotient poly.Multi, remainder []poly.Multi) {
	s := poly.Symbol("s")
	for n := p.Degree("s"); n >= 2; n = p.Degree("s") {
		term := p.Coeff("s", n).Mul(s.Pow(n - 2))
		quotient, p = quotient.Add(term), p.Sub(term.Mul(s.Pow(2).Add(poly.Constant(square))))
	}
	return quotient, []poly.Multi{p.Coeff("s", 0), p.Coeff("s", 1)}
}

// restIsQuiet reports whether the roots other than the pair leave the system marginally stable.
// At an irrational point they must be in the left half-plane, but for one at the origin.
func restIsQuiet(p Point, characteristic, quotient poly.Multi) bool {
	if p.Rational() {
		return lti.CountRoots(in(p.Substitute(characteristic), "s")).Stability() == lti.Marginal
	}
	quotient = p.withoutVanishing(quotient, "s")
	if lower, ok := quotient.Quo(poly.Symbol("s")); ok {
		quotient = lower
	}
	return routh.NewSymbolic(quotient).FirstFailure(p.Sign) < 0
}

// judged solves each system of equations and judges every solution once, in rising order.
func judged(systems [][]poly.Multi, symbols []string, judge func(Point) Verdict) ([]Candidate, error) {
	var points []Point
	anyFree := false
	for _, equations := range systems {
		isolated, samples, free, err := solve(equations, symbols)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(samples, func(p Point) bool { return judge(p) == Accepted }) {
			return nil, ErrUndetermined
		}
		points, anyFree = append(points, isolated...), anyFree || free
	}
	slices.SortStableFunc(points, Point.compare)
	var candidates []Candidate
	for _, p := range slices.CompactFunc(points, func(p, q Point) bool { return p.compare(q) == 0 }) {
		candidates = append(candidates, Candidate{p, judge(p)})
	}
	if anyFree && len(Solutions(candidates)) == 0 {
		return nil, ErrUndetermined
	}
	return candidates, nil
}
