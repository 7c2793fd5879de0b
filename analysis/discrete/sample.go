// Package discrete analyses sampled systems: pulse transfer functions, Jury's test, and the exact
// place of a polynomial's roots with respect to the unit circle.
package discrete

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Hold is what stands between the sampler and the plant.
type Hold int

// The holds.
const (
	ZeroOrder Hold = iota // (1 - e^(-Ts))/s
	NoHold                // the plant is driven by impulses
)

// Pulse is a pulse transfer function: Num/Den in z, with Den monic.
//
// Its coefficients are transcendental in general, and are rounded to 33 digits or more; short periods get
// more. What a verdict can hang on is kept exact: poles at z = 1 and on the unit circle,
// the gain at z = 1, and a factor that the plant's numerator and denominator share.
type Pulse struct {
	Num, Den poly.Poly
	Factors  []poly.Factor // their product is Den, to within the rounding
	Exact    bool          // nothing was rounded
}

// The errors of Sample.
var (
	ErrPeriod    = errors.New("the sampling period must be positive")
	ErrDelay     = errors.New("the delay must be a whole number of sampling periods, at most 100")
	ErrImpulsive = errors.New("the response holds an impulse, which cannot be sampled")
	ErrZero      = errors.New("the plant's samples are all zero, or too small to work with")
	ErrPrecision = errors.New("the plant's time constants are too far from the sampling period")
)

const (
	maxDelay     = 100
	leastBits    = 128
	mostBits     = 1024
	maxPrecision = 1 << 14
)

var zMinusOne, zed = poly.Ints(1, -1), poly.Ints(1, 0)

// Sample returns the pulse transfer function of g: (1 - 1/z)·Z{g/s} behind a zero-order hold, and
// Z{g} = Σ g(kT)·z^-k with none. The first sample is the limit from the right.
func Sample(g lti.TransferFunction, period *big.Rat, hold Hold) (Pulse, error) {
	if period.Sign() <= 0 {
		return Pulse{}, ErrPeriod
	}
	if g.Num.IsZero() {
		return Pulse{}, ErrZero
	}
	delay := new(big.Rat)
	if g.HasDelay() {
		delay.Quo(g.Delay, period)
	}
	if !delay.IsInt() || delay.Sign() < 0 || delay.Cmp(big.NewRat(maxDelay, 1)) > 0 {
		return Pulse{}, ErrDelay
	}
	signal := g.Num.Over(g.Den)
	if hold == ZeroOrder {
		signal = signal.Div(zed.Ratio())
	}
	if signal.Num().Degree() >= signal.Den().Degree() {
		return Pulse{}, ErrImpulsive
	}
	s, err := newSampler(g, period)
	if err != nil {
		return Pulse{}, err
	}
	pulse, err := s.transform(signal, hold)
	if err != nil {
		return Pulse{}, err
	}
	hidden, err := s.images(g.Num.GCD(g.Den))
	if err != nil {
		return Pulse{}, err
	}
	common, periods := s.product(hidden), int(delay.Num().Int64())
	pulse.Num, pulse.Den = pulse.Num.Mul(common), pulse.Den.Mul(common).Mul(zed.Pow(periods))
	pulse.Factors = merged(slices.Concat([]poly.Factor{{Poly: zed, Power: periods}}, pulse.Factors, hidden))
	_, rest := g.Den.SplitOrigin()
	pulse.Exact = rest.Degree() == 0
	return pulse, nil
}

// sampler rounds its results to a number of bits that suits one plant and period.
type sampler struct {
	period *big.Rat
	bits   uint
}

func newSampler(g lti.TransferFunction, period *big.Rat) (sampler, error) {
	// A root at distance d from the unit circle costs log 1/d bits, and a growing mode twice its own size.
	t, bits, dearest, atOrigin := poly.Float(period), float64(leastBits), 0.0, 0.0
	for _, root := range poly.Values(slices.Concat(g.Poles(), g.Zeros())) {
		distance := math.Abs(real(root))
		if distance == 0 {
			distance = cmplx.Abs(root)
		}
		if distance == 0 {
			atOrigin++
			continue
		}
		cost := max(0, -math.Log2(distance*t))
		bits, dearest = bits+cost, max(dearest, cost)
	}
	for _, pole := range poly.Values(g.Poles()) {
		if !(cmplx.Abs(pole)*t < 1e12) {
			return sampler{}, ErrPrecision
		}
		bits += 2 * max(0, real(pole)*t) * math.Log2E
	}
	if bits += atOrigin * dearest; !(bits <= mostBits) {
		return sampler{}, ErrPrecision
	}
	return sampler{period, uint(bits)}, nil
}

// transform returns Z{signal}, times 1 - 1/z behind a hold.
func (s sampler) transform(signal poly.Ratio, hold Hold) (Pulse, error) {
	factors, err := s.images(signal.Den())
	if err != nil {
		return Pulse{}, err
	}
	// Z{signal} is z·top over the product of the factors.
	integrators, rest := signal.Den().SplitOrigin()
	var top poly.Poly
	if rest.Degree() == 0 {
		top = numerator(s.product(factors), polynomialSamples(signal, s.period))
	} else {
		top, err = s.settle(func(precision uint) poly.Poly {
			r := newRing(signal.Den(), s.period, precision)
			return numerator(r.image(), r.samples(signal.Num()))
		})
		if err != nil {
			return Pulse{}, err
		}
		if exponent(top) < -900 {
			return Pulse{}, ErrZero
		}
	}
	if integrators > 0 && rest.Degree() > 0 {
		top = s.pinned(top, s.product(factors[1:]), signal, hold)
	}
	switch {
	case hold == NoHold:
		top = top.Mul(zed)
	case integrators > 0:
		factors[0].Power--
	default:
		top = top.Mul(zMinusOne)
	}
	return Pulse{Num: top, Den: s.product(factors), Factors: factors}, nil
}

// pinned takes the rounding error out of top/rest at z = 1, where the signal's poles at s = 0 fix its value.
// Two poles that remain at z = 1 leave it in a direction that hangs on its slope, so that is fixed too.
func (s sampler) pinned(top, rest poly.Poly, signal poly.Ratio, hold Hold) poly.Poly {
	one := big.NewRat(1, 1)
	k, den := signal.Den().SplitOrigin()
	// If the signal is c(1 + bs + …)/s^k, then top/rest is c·T^(k-1)·(1 + (b/T + k/2 - 1)(z - 1) + …).
	value, _ := signal.NearZero()
	value.Mul(value, poly.Monomial(rest.Eval(one), k-1).Eval(s.period))
	top = top.Scale(new(big.Rat).Quo(value, top.Eval(one)))
	if k < 2 || k == 2 && hold == ZeroOrder {
		return top
	}
	growth := func(p poly.Poly, x *big.Rat) *big.Rat { return new(big.Rat).Quo(p.Derivative().Eval(x), p.Eval(x)) }
	miss := new(big.Rat).Sub(growth(signal.Num(), new(big.Rat)), growth(den, new(big.Rat)))
	miss.Quo(miss, s.period).Add(miss, big.NewRat(int64(k)-2, 2))
	miss.Add(miss, growth(rest, one)).Sub(miss, growth(top, one))
	return top.Add(zMinusOne.Scale(miss.Mul(miss, value)))
}

// images returns the factors whose roots are e^(pT) for the roots p of den, with z - 1 first if it is one.
func (s sampler) images(den poly.Poly) ([]poly.Factor, error) {
	var images []poly.Factor
	integrators, rest := den.SplitOrigin()
	if integrators > 0 {
		images = append(images, poly.Factor{Poly: zMinusOne, Power: integrators})
	}
	// Roots mirrored in the origin map to a polynomial that reads the same backwards. Rounding keeps
	// that symmetry, and with it every simple root on the unit circle.
	mirrored := rest.GCD(rest.Reflect())
	for _, f := range slices.Concat(mirrored.SquareFree(), rest.Quo(mirrored).Factors()) {
		image, err := s.settle(func(precision uint) poly.Poly { return newRing(f.Poly, s.period, precision).image() })
		if err != nil {
			return nil, err
		}
		images = append(images, poly.Factor{Poly: image, Power: f.Power})
	}
	return images, nil
}

// settle raises the working precision until it no longer changes the rounded result.
func (s sampler) settle(compute func(precision uint) poly.Poly) (poly.Poly, error) {
	var last poly.Poly
	for precision := 2*s.bits + 64; precision <= maxPrecision; precision += precision / 2 {
		next := s.round(compute(precision))
		if !next.IsZero() && next.Equal(last) {
			return next, nil
		}
		last = next
	}
	if last.IsZero() {
		return last, ErrZero
	}
	return poly.Poly{}, ErrPrecision
}

// round keeps the leading bits of each coefficient, and drops those that are too small beside the largest.
func (s sampler) round(p poly.Poly) poly.Poly {
	coeffs, floor := p.Coeffs(), exponent(p)-int(s.bits)
	for _, c := range coeffs {
		if x := new(big.Float).SetPrec(s.bits).SetRat(c); x.MantExp(nil) < floor {
			c.SetInt64(0)
		} else {
			x.Rat(c)
		}
	}
	return poly.New(coeffs...)
}

// exponent is about log₂ of the largest coefficient.
func exponent(p poly.Poly) int {
	largest := math.MinInt32
	for _, c := range p.Coeffs() {
		if c.Sign() != 0 {
			largest = max(largest, c.Num().BitLen()-c.Denom().BitLen())
		}
	}
	return largest
}

// numerator returns B with Σ samples[k]·z^-k = z·B/den, from as many samples as den has roots.
func numerator(den poly.Poly, samples []*big.Rat) poly.Poly {
	return poly.New(samples...).Mul(den).Quo(zed.Pow(den.Degree()))
}

// polynomialSamples samples a signal whose n poles are all at the origin, exactly, at 0, T, …, (n-1)T.
func polynomialSamples(signal poly.Ratio, period *big.Rat) []*big.Rat {
	samples := make([]*big.Rat, signal.Den().Degree())
	var inTime poly.Poly
	for k := range samples {
		c := signal.Num().Coeff(len(samples) - 1 - k)
		inTime = inTime.Add(poly.Monomial(c.Quo(c, new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(k)))), k))
	}
	for k := range samples {
		samples[k] = inTime.Eval(new(big.Rat).Mul(period, big.NewRat(int64(k), 1)))
	}
	return samples
}

// product multiplies factors out. Those that can have roots on the unit circle go in exactly; the product
// of the rest is rounded, since long coefficients make every later step slow.
func (s sampler) product(factors []poly.Factor) poly.Poly {
	const guardBits = 16 // the errors of the factors add up
	symmetric, rest := poly.Ints(1), poly.Ints(1)
	for _, f := range factors {
		if f.Poly.Reverse().Monic().Equal(f.Poly) {
			symmetric = symmetric.Mul(f.Poly.Pow(f.Power))
		} else {
			rest = rest.Mul(f.Poly.Pow(f.Power))
		}
	}
	s.bits -= guardBits
	return symmetric.Mul(s.round(rest))
}

// merged gathers equal factors and leaves out those to the power 0.
func merged(factors []poly.Factor) []poly.Factor {
	var out []poly.Factor
	for _, f := range factors {
		if i := slices.IndexFunc(out, func(g poly.Factor) bool { return g.Poly.Equal(f.Poly) }); i >= 0 {
			out[i].Power += f.Power
		} else if f.Power > 0 {
			out = append(out, f)
		}
	}
	return out
}
