package parameters

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
)

// Match is the solution of a problem that states the range of stable gains.
type Match struct {
	Unknowns []string
	// Positive is set if only K > 0 was considered. That is so unless the stated range
	// reaches below 0, or its end at 0 is needed to fix the unknowns.
	Positive   bool
	Ends       []End
	Candidates []Candidate
}

// End is an end of the stated range, at which one of its equations must hold.
type End struct {
	Gain *big.Rat
	// Equations are those of the array's Boundaries that hold K, with this gain put in.
	// One that can never be zero is left out.
	Equations []poly.Multi
}

// mostSystems bounds the ways of choosing an equation at each end.
const mostSystems = 81

// MatchRange finds the values of the one or two symbols in a characteristic polynomial, other than s and K,
// for which its stable gains are the stated set, whose ends must be rational. The candidates are exact.
// The range that an irrational one gives is worked out to 30 digits and compared to 12.
func MatchRange(characteristic poly.Multi, stated poly.Set) (Match, error) {
	m := Match{Unknowns: unknowns(characteristic, "s", "K")}
	if len(m.Unknowns) < 1 || len(m.Unknowns) > 2 || len(stated) == 0 {
		return m, ErrUndetermined
	}
	ends := stated.Ends()
	if first := stated[0].Low; first != nil && first.Sign() > 0 {
		m.Positive = true
	} else if first != nil && first.Sign() == 0 && len(ends) > len(m.Unknowns) {
		m.Positive, ends = true, ends[1:]
	}
	boundaries := routh.NewSymbolic(characteristic).Boundaries()
	systems := [][]poly.Multi{nil}
	for _, gain := range ends {
		end := endAt(boundaries, gain)
		var longer [][]poly.Multi
		for _, system := range systems {
			for _, e := range end.Equations {
				longer = append(longer, append(slices.Clone(system), e))
			}
		}
		if m.Ends, systems = append(m.Ends, end), longer; len(systems) > mostSystems {
			return m, ErrTooLarge
		}
	}
	var err error
	m.Candidates, err = judged(systems, m.Unknowns, func(p Point) Verdict {
		same := func(a, b poly.Interval) bool { return sameEnd(a.Low, b.Low, p) && sameEnd(a.High, b.High, p) }
		if slices.EqualFunc(m.StableGains(characteristic, p), stated, same) {
			return Accepted
		}
		return OtherRange
	})
	return m, err
}

func endAt(boundaries []poly.Multi, gain poly.Real) End {
	var end End
	end.Gain, _ = gain.Rat()
	for _, boundary := range boundaries {
		e := withoutContent(boundary, "K").Substitute("K", poly.Constant(end.Gain)).Primitive()
		if boundary.Degree("K") > 0 && (e.IsZero() || totalDegree(e) > 0) && !slices.ContainsFunc(end.Equations, e.Equal) {
			end.Equations = append(end.Equations, e)
		}
	}
	return end
}

// StableGains returns the stable gains that a point gives, among those that were considered.
func (m Match) StableGains(characteristic poly.Multi, p Point) poly.Set {
	set := routh.StableGains(p.Substitute(characteristic))
	if m.Positive {
		set = set.AboveZero()
	}
	return set
}

func sameEnd(a, b *poly.Real, p Point) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Cmp(*b) == 0 || !p.Rational() && math.Abs(a.Float()-b.Float()) <= 1e-12*math.Abs(b.Float())+1e-24
}
