package response

import (
	"cmp"
	"errors"
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// The reasons for which a step response has no figures.
var (
	ErrUnstable  = errors.New("the system is not stable, so its step response has no final value")
	ErrImproper  = errors.New("the system has more zeros than poles, so its step response holds an impulse")
	ErrZeroFinal = errors.New("the final value is zero, so nothing can be measured as a share of it")
)

// Rise is the two shares of the final value between which the rise time is measured, with 0 ≤ From < To ≤ 1.
type Rise struct{ From, To float64 }

// Conventions says how a step response is measured. The zero value gives the usual ones.
type Conventions struct {
	// Band is the half-width of the settling band, as a share of the final value: 0.02 unless set.
	Band float64
	// Rise, unless set, is 0-100% where the response reaches its final value, 5-95% for a
	// critically damped second-order system, and otherwise 10-90%.
	Rise Rise
}

// Info holds the figures of a unit step response. Levels are shares of the final value, so a response that
// settles below zero overshoots downwards. Times are in seconds from the step, and include any delay.
type Info struct {
	Conventions         // as they were applied
	Final       float64 // the final value
	DelayTime   float64 // when the response first reaches half the final value

	Rises              bool    // false where Rise.To is 1 and the response never gets there
	RiseStart, RiseEnd float64 // when it first reaches Rise.From and Rise.To
	RiseTime           float64 // their difference

	Peaks            bool    // false where the response never passes its final value
	PeakTime         float64 // of the highest peak, which need not be the first and may be a jump at the start
	OvershootPercent float64 // 0 unless Peaks

	SettlingTime float64 // from when it stays in the band, edges included
}

const usualBand = 0.02

// lifetime is how many of its slowest time constants a transient is followed for. By then it has shrunk
// by 10^-260, near the end of the range of floats.
const lifetime = 600

// leastDamping is the damping ratio below which rounding could hide the difference between two peaks.
const leastDamping = 1e-10

// StepInfo measures the unit step response of g. Each time is bracketed by bounds on the response and then
// refined, to about ten digits. The error is ErrUnstable (a cancelled pole counts), ErrImproper,
// ErrZeroFinal or ErrUnresolved.
func StepInfo(g lti.TransferFunction, c Conventions) (Info, error) {
	final, rest, err := transient(g)
	if err != nil {
		return Info{}, err
	}
	if final.Sign() == 0 {
		return Info{}, ErrZeroFinal
	}
	// The signal searched is c(t)/final - 1.
	excess := Inverse(rest.Scale(new(big.Rat).Inv(final)).Over(g.Den))
	slowest := math.Inf(1)
	for _, p := range excess.poles {
		if slowest = min(slowest, -real(p)); -real(p) < leastDamping*math.Abs(imag(p)) {
			return Info{}, ErrUnresolved
		}
	}
	if rest.IsZero() { // a plain gain
		slowest = 1
	}
	work, horizon := maxWork, lifetime/slowest
	if !(horizon > 0) || math.IsInf(horizon, 0) {
		return Info{}, ErrUnresolved
	}
	above := newSearch(excess, 1, 0, horizon, &work)
	// Taking the slowest decay out keeps the zeros, and lets a few bounds cover the whole tail.
	arrival, arrives := newSearch(excess, 1, slowest, horizon, &work).first(0)
	reach := func(share float64) float64 {
		switch share {
		case 0:
			return 0
		case 1:
			return arrival
		}
		t, _ := above.first(share - 1)
		return t
	}

	c.Band, c.Rise = cmp.Or(c.Band, usualBand), cmp.Or(c.Rise, usualRise(g.Den, arrives))
	info := Info{Conventions: c, Final: poly.Float(final), DelayTime: reach(0.5), Rises: arrives || c.Rise.To < 1}
	if info.Rises {
		info.RiseStart, info.RiseEnd = reach(c.Rise.From), reach(c.Rise.To)
		info.RiseTime = info.RiseEnd - info.RiseStart
	}
	if arrives {
		t, height := above.highest(arrival)
		info.Peaks, info.PeakTime, info.OvershootPercent = height > 0, t, 100*height
	}
	info.SettlingTime = newSearch(excess, -1, 0, horizon, &work).last(c.Band, above.last(c.Band, 0))
	if work < 0 || info.Final == 0 || math.IsInf(info.Final, 0) {
		return Info{}, ErrUnresolved
	}
	if g.HasDelay() {
		for _, t := range []*float64{&info.DelayTime, &info.RiseStart, &info.RiseEnd, &info.PeakTime, &info.SettlingTime} {
			*t += poly.Float(g.Delay)
		}
	}
	return info, nil
}

func usualRise(den poly.Poly, arrives bool) Rise {
	switch {
	case arrives:
		return Rise{0, 1}
	case den.Degree() == 2 && den.Derivative().Divides(den):
		return Rise{0.05, 0.95}
	}
	return Rise{0.1, 0.9}
}

// transient splits the transform of the step response into final/s + rest/g.Den.
func transient(g lti.TransferFunction) (final *big.Rat, rest poly.Poly, err error) {
	switch {
	case lti.CountRoots(g.Den).Stability() != lti.Stable:
		return nil, rest, ErrUnstable
	case !g.Proper():
		return nil, rest, ErrImproper
	}
	final = new(big.Rat).Quo(g.Num.Coeff(0), g.Den.Coeff(0))
	return final, g.Num.Sub(g.Den.Scale(final)).Quo(poly.Ints(1, 0)), nil
}

// ISE returns, exactly, the integral over t > 0 of the squared distance of g's unit step response from its
// final value. The error is ErrUnstable or ErrImproper.
func ISE(g lti.TransferFunction) (*big.Rat, error) {
	final, num, err := transient(g)
	if err != nil {
		return nil, err
	}
	total := new(big.Rat)
	if g.HasDelay() {
		total = product(g.Delay, product(final, final))
	}
	// Åström's recursion: each row of the Routh array of the denominator takes one degree off the integral.
	for den := g.Den; den.Degree() > 0; {
		n := den.Degree()
		row := den.Sub(den.Reflect().Scale(big.NewRat(int64(1-2*(n%2)), 1))).Scale(big.NewRat(1, 2))
		alpha, beta := new(big.Rat).Quo(den.Lead(), row.Lead()), new(big.Rat).Quo(num.Coeff(n-1), row.Lead())
		total.Add(total, new(big.Rat).Quo(product(beta, beta), product(alpha, big.NewRat(2, 1))))
		den, num = den.Sub(row.Mul(poly.Monomial(alpha, 1))), num.Sub(row.Scale(beta))
	}
	return total, nil
}
