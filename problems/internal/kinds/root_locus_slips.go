package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/locus"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// slips lists a part's own slips, and then the rules for the other sign of feedback.
func (r *rootLocus) slips(part locusPart) []Slip {
	var slips []Slip
	if part.slips != nil {
		slips = part.slips(r)
	}
	if other, err := newRootLocus(r.loop().Scale(big.NewRat(-1, 1)), r.locusAim); err == nil {
		if key, exists := part.key(other); exists {
			slips = append(slips, Slip{"rules for the other sign of feedback",
				tex.P("This follows from an angle condition of $%s$, which describes $K < 0$. Here the angles from the zeros, less those from the poles, must come to $%s$.",
					tex.Angle(other.Phase()), tex.Angle(r.Phase())), key})
		}
	}
	return slips
}

func locusRootSlips(roots, uncancelled, others []poly.Root) []Slip {
	if len(roots) == 0 {
		return nil
	}
	once := slices.Clone(roots)
	for i := range once {
		once[i].Multiplicity = 1
	}
	slips := append(rootSlips(roots, others), []Slip{
		{"common factor cancelled", "A factor common to the numerator and the denominator is still a pole and a zero of the loop.", rootsKey(uncancelled, "")},
		{"repeated root listed once", "A repeated root is listed as often as it occurs, since it counts that often in every rule.", rootsKey(once, "")},
	}...)
	if away := slices.DeleteFunc(slices.Clone(roots), func(r poly.Root) bool { return r.Value == 0 }); len(away) > 0 {
		slips = append(slips, Slip{"root at the origin missed", "A factor $s$ is a root too, at the origin.", rootsKey(away, "")})
	}
	return slips
}

func (r *rootLocus) branchSlips() []Slip {
	n, m := r.Den.Degree(), r.Num.Degree()
	return []Slip{
		{"common factor cancelled", "A common factor gives a closed-loop pole too. It counts as a branch, though it never moves.", answer.Count{Value: max(n, m)}},
		{"asymptotes counted for branches", "This is the number of asymptotes. The branches that join a pole to a zero count too.", answer.Count{Value: len(r.Asymptotes())}},
		{"poles and zeros added", "A branch from a pole to a zero is one branch, so their numbers are not added.", answer.Count{Value: n + m + 2*r.Common.Degree()}},
	}
}

// withoutZeros is the locus of a student who overlooks the zeros.
func (r *rootLocus) withoutZeros() *rootLocus {
	other, err := newRootLocus(lti.New(poly.New(r.Num.Lead()), r.Den), r.locusAim)
	if err != nil {
		return r
	}
	return other
}

const locusZerosLeftOut = "zeros left out"

func (r *rootLocus) asymptoteSlips() []Slip {
	key, _ := r.withoutZeros().asymptotesKey()
	return []Slip{{locusZerosLeftOut, "These angles divide by the number of poles. Divide by the difference between the numbers of poles and zeros.", key}}
}

func (r *rootLocus) centroidSlips() []Slip {
	if r.Excess() == 0 || r.Den.Degree() == 0 {
		return nil
	}
	sum := func(roots []poly.Root) (all, pairsOnce float64) {
		for _, z := range poly.Values(roots) {
			if all += real(z); imag(z) >= 0 {
				pairsOnce += real(z)
			}
		}
		return all, pairsOnce
	}
	poles, polesOnce := sum(r.Poles)
	zeros, zerosOnce := sum(r.Zeros)
	excess := float64(r.Excess())
	return []Slip{
		{"sign of the centroid", "The sign is reversed. Add the poles themselves: the factor $s + a$ contributes $-a$.", answer.Number{Value: (zeros - poles) / excess}},
		{"zeros added to the poles", "The sum of the zeros is subtracted from that of the poles, not added.", answer.Number{Value: (poles + zeros) / excess}},
		{"divided by the number of poles", "The divisor is the number of poles less the number of zeros.", answer.Number{Value: (poles - zeros) / float64(r.Den.Degree())}},
		{locusZerosLeftOut, "The sum of the zeros has not been subtracted.", answer.Number{Value: poles / excess}},
		{"complex pair counted once", "Both members of a complex pair add their real part to the sum.", answer.Number{Value: (polesOnce - zerosOnce) / excess}},
	}
}

func (r *rootLocus) breakSlips(away, in bool) []Slip {
	var slips []Slip
	const offLocus = "break point off the locus"
	if rejected := r.realStationary(locus.NegativeGain); len(rejected) > 0 {
		why := tex.P("Not every root of $dK/ds = 0$ is a break point. At %s the gain is negative, so the locus does not pass there.", tex.Roots(rejected))
		slips = append(slips, Slip{offLocus, why, rootsKey(slices.Concat(r.breakPoints(away, in), rejected), "")}, Slip{offLocus, why, rootsKey(rejected, "")})
	}
	if other := r.breakPoints(in, away); away != in && len(other) > 0 {
		const why = "Along the real axis, $K$ is greatest at a breakaway point and least at a break-in point."
		slips = append(slips, Slip{"breakaway and break-in confused", why, rootsKey(other, "")}, Slip{"breakaway and break-in confused", why, rootsKey(r.breakPoints(true, true), "")})
	}
	if centroid, ok := r.Centroid(); ok && away {
		slips = append(slips, Slip{"centroid given for a break point", "This is the centroid, where the asymptotes meet. The branches meet where $dK/ds = 0$.",
			realsKey([]float64{poly.Float(centroid)}, answer.Plain)})
	}
	return slips
}

func locusAngleSlips(directions []locus.Directions, root string) []Slip {
	if len(directions) == 0 {
		return nil
	}
	// A slip changes the sum of the angles, which a repeated root shares among its branches.
	changed := func(sign, turn, turnEach float64) answer.Key {
		key := answer.List{Unit: answer.Degrees, Conjugate: true}
		for _, d := range directions {
			for _, angle := range d.Angles {
				key.Values = append(key.Values, complex(sign*angle+turn/float64(len(d.Angles))+turnEach, 0))
			}
		}
		return key
	}
	return []Slip{
		{"angle of the conjugate", tex.P("This is the angle at the %s below the real axis, which is also what reversing the signs of the sums gives.", root), changed(-1, 0, 0)},
		{"angle out by 180°", `This points the opposite way. Check the $180^\circ$ in the angle condition, and measure each angle at the far end of its vector.`, changed(1, 180, 0)},
		{"conjugate left out of the sum", tex.P(`The vector from the conjugate %s, at $90^\circ$, is missing from the sum.`, root), changed(1, 0, 90)},
	}
}

func (r *rootLocus) centreSlips() []Slip {
	if !r.round {
		return nil
	}
	return []Slip{{"sign of the centre", `The circle $(\sigma + a)^2 + \omega^2 = r^2$ has its centre at $-a$.`, locusCentreKey{answer.Number{Value: -poly.Float(r.circle.Centre)}}}}
}

func (r *rootLocus) radiusSlips() []Slip {
	if !r.round {
		return nil
	}
	return []Slip{
		{"square of the radius", "This is $r^2$, the right-hand side of the circle's equation.", answer.Number{Value: poly.Float(r.circle.RadiusSquared)}},
		{"diameter for radius", "This is the diameter.", answer.Number{Value: 2 * r.radius().Value}},
	}
}

// gainSlips are the slips in applying the magnitude condition at a point.
func (r *rootLocus) gainSlips(at complex128) []Slip {
	gain, scale := cmplx.Abs(r.GainAt(at)), math.Abs(poly.Float(r.Scale()))
	return []Slip{
		{"magnitude condition inverted", "This is $1/K$. The distances from the poles go on top, and those from the zeros below.", answer.Number{Value: 1 / gain}},
		{"constant factor left out", tex.P("The ratio of the distances must still be divided by the loop's constant factor, $%s$.", tex.Float(scale)), answer.Number{Value: gain * scale}},
		{locusZerosLeftOut, "This is the product of the distances from the poles; it must be divided by those from the zeros.", answer.Number{Value: cmplx.Abs(r.withoutZeros().GainAt(at))}},
	}
}

func (r *rootLocus) pointSlips() []Slip { return r.gainSlips(r.point) }

func (r *rootLocus) zetaSlips() []Slip {
	var slips []Slip
	for _, c := range r.damping.Crossings {
		slips = append(slips, r.gainSlips(c.At)...)
	}
	if turned, err := r.Damping(new(big.Rat).Sub(big.NewRat(1, 1), r.zetaSquared)); err == nil {
		for _, c := range turned.Crossings {
			slips = append(slips, Slip{"ζ line drawn from the imaginary axis", `The angle $\arccos\zeta$ is measured from the negative real axis, not from the imaginary axis.`,
				answer.Number{Value: c.Gain}})
		}
	}
	return slips
}

// realAxisEvidence finds a point that the student includes and the locus does not, or the reverse.
func (r *rootLocus) realAxisEvidence(v answer.Value) working.Prose {
	own, ok := v.(answer.Intervals)
	if !ok {
		return ""
	}
	right, ends := r.RealAxis(), r.Num.Mul(r.Den).RealRoots()
	for _, cell := range poly.Cells(ends) {
		at := cell.Inside()
		x := poly.Float(at)
		claimed := slices.ContainsFunc(own, func(i answer.Interval) bool { return i.Low < x && x < i.High })
		if claimed == right.Contains(poly.Exactly(at)) {
			continue
		}
		verb := "leave out"
		if claimed {
			verb = "include"
		}
		return tex.P("You %s $s = %s$, which has %s to its right and is a root for $K = %s$.", verb, tex.Rat(at),
			tex.Count(r.countRightOf(x), "real pole or zero", "real poles and zeros"), tex.Float(real(r.GainAt(complex(x, 0)))))
	}
	return ""
}

func (r *rootLocus) countRightOf(x float64) int {
	count := 0
	for _, z := range poly.Values(slices.Concat(r.Poles, r.Zeros)) {
		if imag(z) == 0 && real(z) > x {
			count++
		}
	}
	return count
}

// breakEvidence shows why a point that the student gives, and that is near no break point, is not one.
func (r *rootLocus) breakEvidence(v answer.Value) working.Prose {
	own, _ := v.(answer.Numbers)
	for _, z := range own {
		if imag(z) != 0 || !locusInScale(z) || nearOneOf(z, poly.Values(slices.Concat(r.breakPoints(true, true), r.Poles, r.Zeros))) {
			continue
		}
		gain := real(r.GainAt(z))
		if gain < 0 {
			return tex.P("At $s = %s$ the gain would be $K = %s$, so the point is not on the locus.", tex.Complex(z), tex.Float(gain))
		}
		slope := -r.Slope().Floats().Eval(real(z)) / math.Pow(r.Num.Floats().Eval(real(z)), 2)
		return tex.P("At $s = %s$, $dK/ds = %s$, not 0: one branch just passes along the axis.", tex.Complex(z), tex.Float(slope))
	}
	return ""
}

// gainEvidence shows where the student's gain puts the closed-loop poles.
func (r *rootLocus) gainEvidence(v answer.Value) working.Prose {
	gain, ok := positiveScalar(v)
	if !ok || gain < 1e-30 || gain > 1e30 {
		return ""
	}
	return tex.P("With $K = %s$ the closed-loop poles are %s.", tex.Float(gain), tex.Roots(r.loop().Scale(shortDecimal(gain)).Characteristic().Roots()))
}
