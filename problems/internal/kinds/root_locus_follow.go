package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
)

// locusOwnPolynomial multiplies out a student's roots. They must be as many as the true ones, with no fewer
// complex pairs and no fewer distinct values, or the locus would be an easier one.
func locusOwnPolynomial(v answer.Value, right []poly.Root) (poly.Poly, bool) {
	own, ok := v.(answer.Numbers)
	if !ok || len(own) != len(poly.Values(right)) {
		return poly.Poly{}, false
	}
	p, one, pairs := poly.Ints(1), big.NewRat(1, 1), 0
	for _, z := range own {
		if z != 0 && !locusInScale(z) || !slices.Contains(own, cmplx.Conj(z)) {
			return poly.Poly{}, false
		}
		if imag(z) == 0 {
			p = p.Mul(poly.New(one, shortDecimal(-real(z))))
		} else if imag(z) > 0 {
			p, pairs = p.Mul(poly.New(one, shortDecimal(-real(z))).Pow(2).Add(poly.New(shortDecimal(imag(z)*imag(z))))), pairs+1
		}
	}
	for _, z := range poly.Values(right) {
		if imag(z) > 0 {
			pairs--
		}
	}
	return p, pairs >= 0 && p.Degree() == len(own) && p.Degree()-p.GCD(p.Derivative()).Degree() >= len(right)
}

// locusPlausibleRoots takes roots for a slip if they make a locus as hard, and keep half of the true ones, but perhaps for their signs.
func locusPlausibleRoots(right []poly.Root) func(answer.Value) bool {
	return func(v answer.Value) bool {
		known := poly.Values(right)
		for _, z := range known {
			known = append(known, -z, 1/z) // the second comes of taking a time constant for its root
		}
		typed, _ := v.(answer.Numbers)
		_, ok := locusOwnPolynomial(v, right)
		return ok && (len(typed) <= 1 || mostlyAmong(typed, slices.DeleteFunc(known, cmplx.IsInf)) || locusOnePair(typed, right))
	}
}

// locusOnePair reports whether roots are a lone complex pair that keeps the real or the imaginary part of the true pair.
func locusOnePair(typed []complex128, right []poly.Root) bool {
	parts := func(z complex128) []complex128 {
		return []complex128{complex(real(z), 0), complex(0, math.Abs(imag(z)))}
	}
	return len(typed) == 2 && imag(right[0].Value) != 0 && mostlyAmong(parts(typed[0]), parts(right[0].Value))
}

// locusFollowOrder bounds the work of constructing a locus for each wrong answer.
const locusFollowOrder = 8

// follows leads from the student's own poles and zeros to a part of the locus that those would have.
func (r *rootLocus) follows(part locusPart) []Follow {
	var routes []Follow
	for _, from := range [][]string{{"poles", "zeros"}, {"poles"}, {"zeros"}} {
		routes = append(routes, Follow{From: from, Key: func(earlier []answer.Value) answer.Key {
			own := r.own(from, earlier)
			if own == nil {
				return nil
			}
			if key, exists := part.key(own); exists {
				return key
			}
			return nil
		}})
	}
	if r.round && (part.name == "circle_centre" || part.name == "circle_radius") {
		for _, from := range [][]string{{"break_points"}, {"breakaway", "break_in"}} {
			routes = append(routes, Follow{From: from, Key: func(earlier []answer.Value) answer.Key { return locusFromDiameter(part.name, earlier) }})
		}
	}
	return routes
}

// own returns the locus with the student's poles or zeros in place of the true ones, or nil.
func (r *rootLocus) own(from []string, earlier []answer.Value) *rootLocus {
	loop, ok := r.loop(), true
	for i := 0; i < len(from) && ok; i++ {
		p, right := &loop.Den, r.allPoles
		if from[i] == "zeros" {
			p, right = &loop.Num, r.allZeros
		}
		lead := p.Lead()
		*p, ok = locusOwnPolynomial(earlier[i], right)
		*p = p.Scale(lead)
	}
	if !ok || max(loop.Num.Degree(), loop.Den.Degree()) > locusFollowOrder {
		return nil
	}
	own, err := newRootLocus(loop, r.locusAim)
	if err != nil || own.Common.Degree() > r.Common.Degree() {
		return nil
	}
	return own
}

// locusFromDiameter is the centre or the radius of the circle through a student's two break points.
func locusFromDiameter(part string, earlier []answer.Value) answer.Key {
	var ends answer.Numbers
	for _, v := range earlier {
		points, _ := v.(answer.Numbers)
		ends = append(ends, points...)
	}
	if len(ends) != 2 || imag(ends[0]) != 0 || imag(ends[1]) != 0 || !locusInScale(ends[0]-ends[1]) {
		return nil
	}
	if part == "circle_centre" {
		return locusCentreKey{answer.Number{Value: real(ends[0]+ends[1]) / 2}}
	}
	return answer.Number{Value: cmplx.Abs(ends[0]-ends[1]) / 2}
}
