package frequency

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Bode is a transfer function in time-constant form: Gain/s^Type, times its Factors, times e^(-Delay·s).
type Bode struct {
	Gain    float64
	Type    int      // poles at the origin, less zeros there
	Factors []Factor // by rising corner frequency
	Delay   float64
}

// Factor is (1 - s/Root)^Power, times its conjugate where Root is not real. Power is negative for a pole.
type Factor struct {
	Root  complex128 // not below the real axis
	Power int
}

// Corner is the frequency at which the factor's straight-line gain bends.
func (f Factor) Corner() float64 { return cmplx.Abs(f.Root) }

// Damping is the damping ratio of a pair, or 1 for a real root. It is negative in the right half-plane.
func (f Factor) Damping() float64 { return 0 - real(f.Root)/f.Corner() }

// Slope is the change of slope at the corner, in dB a decade.
func (f Factor) Slope() int {
	if imag(f.Root) != 0 {
		return 40 * f.Power
	}
	return 20 * f.Power
}

// at is the factor at s = jω, without its power. Its angle stays within a half turn, so it is continuous in ω.
func (f Factor) at(w float64) complex128 {
	x, y := real(f.Root), imag(f.Root)
	if y == 0 {
		return complex(1, -w/x)
	}
	size := x*x + y*y
	return complex(((y-w)*(y+w)+x*x)/size, (0-2*x)*w/size)
}

// NewBode returns g in time-constant form, common factors and all.
func NewBode(g lti.TransferFunction) Bode {
	k, n := g.NearOrigin()
	b := Bode{Gain: poly.Float(k), Type: n}
	if g.HasDelay() {
		b.Delay = poly.Float(g.Delay)
	}
	return b.Times(Bode{Gain: 1, Factors: append(factorsOf(g.Num, 1), factorsOf(g.Den, -1)...)})
}

func factorsOf(p poly.Poly, sign int) []Factor {
	_, p = p.SplitOrigin()
	if p.Degree() == 1 {
		c := p.Floats()
		return []Factor{{complex(-c[1]/c[0], 0), sign}}
	}
	var factors []Factor
	for _, r := range p.Roots() {
		if imag(r.Value) >= 0 {
			factors = append(factors, Factor{r.Value, sign * r.Multiplicity})
		}
	}
	return factors
}

// Times returns the two in series.
func (b Bode) Times(c Bode) Bode {
	factors := slices.Concat(b.Factors, c.Factors)
	slices.SortStableFunc(factors, func(f, g Factor) int { return cmp.Compare(f.Corner(), g.Corner()) })
	return Bode{b.Gain * c.Gain, b.Type + c.Type, factors, b.Delay + c.Delay}
}

// At returns the gain in dB and the phase at a frequency above 0. The phase is continuous: it starts at -90°
// times Type, less 180° where Gain is negative, and jumps only at roots on the axis, which it passes on the right.
func (b Bode) At(w float64) (dB, phase float64) {
	// One logarithm and one arctangent serve all the factors, if the passes over the branch cut are counted.
	product, turns, exponent := complex(1, 0), 0, 0
	for _, f := range b.Factors {
		z, count := f.at(w), f.Power
		if z == 0 {
			z = 0x1p-100
		}
		if count < 0 {
			size := real(z)*real(z) + imag(z)*imag(z)
			z, count = complex(real(z)/size, -imag(z)/size), -count
		}
		for range count {
			below := math.Signbit(imag(product))
			same := below == math.Signbit(imag(z))
			product *= z
			if same && below != math.Signbit(imag(product)) {
				turns += int(math.Copysign(1, imag(z)))
			}
			if size := math.Abs(real(product)) + math.Abs(imag(product)); size > 0x1p200 || size < 0x1p-200 {
				_, e := math.Frexp(size)
				product, exponent = complex(math.Ldexp(real(product), -e), math.Ldexp(imag(product), -e)), exponent+e
			}
		}
	}
	size := math.Sqrt(real(product)*real(product) + imag(product)*imag(product))
	dB = decibels(b.Gain*size*math.Pow(w, float64(-b.Type))) + float64(exponent)*20*math.Ln2/math.Ln10
	return dB, b.startPhase() + 360*float64(turns) + (cmplx.Phase(product)-b.Delay*w)*degreesPerRadian
}

func (b Bode) phase(w float64) float64 {
	_, phase := b.At(w)
	return phase
}

func (b Bode) startPhase() float64 {
	if b.Gain < 0 {
		return -180 - 90*float64(b.Type)
	}
	return float64(-90 * b.Type)
}

// Asymptote returns the straight-line approximation to the gain, in dB.
func (b Bode) Asymptote(w float64) float64 {
	dB := decibels(b.Gain) - float64(b.Type)*decibels(w)
	for _, f := range b.Factors {
		dB += float64(f.Slope()) * max(math.Log10(w/f.Corner()), 0)
	}
	return dB
}

// Sweep returns rising frequencies at which to draw b: n of them, evenly spread on a logarithmic scale from
// low to high, and more round each sharp resonance. It leaves out the very frequency of a root on the axis.
func (b Bode) Sweep(low, high float64, n int) []float64 {
	sweep := make([]float64, n)
	w, step := low, math.Pow(high/low, 1/float64(n-1))
	for i := range sweep {
		sweep[i], w = w, w*step
	}
	sweep[n-1] = high
	for _, f := range b.Factors {
		width := max(math.Abs(f.Damping()), 1e-4)
		if width > 0.35 {
			continue
		}
		sweep = append(sweep, f.Corner())
		for offset := width / 4; offset < 0.6; offset *= 1.5 {
			sweep = append(sweep, f.Corner()*(1+offset), f.Corner()/(1+offset))
		}
		sweep = slices.DeleteFunc(sweep, func(w float64) bool {
			return w < low || w > high || real(f.Root) == 0 && math.Abs(w/f.Corner()-1) < 1e-5
		})
		slices.Sort(sweep)
	}
	return slices.Compact(sweep)
}
