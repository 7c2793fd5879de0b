package poly

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Root is a root and its multiplicity.
type Root struct {
	// Value is good to about 13 digits. Its imaginary part is exactly 0 for a real root,
	// its real part is exactly 0 for a root on the imaginary axis, and pairs are exact conjugates.
	Value        complex128
	Multiplicity int
	Exact        *Surd // set by ExactRoots for a root of a rational linear or quadratic factor
}

// Roots returns the distinct roots from left to right, and from the top down.
func (p Poly) Roots() []Root {
	var roots []Root
	for _, f := range p.SquareFree() {
		for _, z := range simpleRoots(f.Poly) {
			roots = append(roots, Root{Value: z, Multiplicity: f.Power})
		}
	}
	return sortRoots(roots)
}

// ExactRoots is Roots with the closed forms, which take longer to find.
func (p Poly) ExactRoots() []Root {
	var roots []Root
	for _, f := range p.Factors() {
		var exact []Surd
		switch f.Poly.Degree() {
		case 1:
			exact = []Surd{{f.Poly.Neg().Coeff(0), new(big.Rat), big.NewInt(1)}}
		case 2:
			pair := quadraticRoots(f.Poly)
			exact = pair[:]
		}
		for i, z := range simpleRoots(f.Poly) {
			root := Root{Value: z, Multiplicity: f.Power}
			if exact != nil {
				root.Exact = &exact[i]
			}
			roots = append(roots, root)
		}
	}
	return sortRoots(roots)
}

// Values lists each root as often as it occurs.
func Values(roots []Root) []complex128 {
	var values []complex128
	for _, r := range roots {
		for range r.Multiplicity {
			values = append(values, r.Value)
		}
	}
	return values
}

func sortRoots(roots []Root) []Root {
	slices.SortStableFunc(roots, func(a, b Root) int {
		return cmp.Or(cmp.Compare(real(a.Value), real(b.Value)),
			cmp.Compare(math.Abs(imag(a.Value)), math.Abs(imag(b.Value))), cmp.Compare(imag(b.Value), imag(a.Value)))
	})
	return roots
}

// simpleRoots returns the roots of a square-free p: the real ones rising, then each pair, lower member first.
// Exact algebra finds those on either axis, so floats never decide which roots lie there.
func simpleRoots(p Poly) []complex128 {
	var roots []complex128
	for _, x := range p.RealRoots() {
		roots = append(roots, complex(x.Float(), 0))
	}
	if len(roots) == p.Degree() {
		return roots
	}
	even, odd := p.EvenOdd()
	for _, square := range even.GCD(odd).Reflect().PositiveRoots() {
		w := math.Sqrt(square.Float())
		roots = append(roots, complex(0, -w), complex(0, w))
	}
	switch {
	case len(roots) == p.Degree():
		return roots
	case p.Degree() == 2:
		p = p.Monic()
		centre := p.Coeff(1)
		centre.Mul(centre, big.NewRat(-1, 2))
		x, y := Float(centre), math.Sqrt(Float(p.Eval(centre)))
		return []complex128{complex(x, -y), complex(x, y)}
	}
	for _, z := range polish(p, roots, estimates(p, roots)) {
		roots = append(roots, cmplx.Conj(z), z)
	}
	return roots
}

// estimates returns a start for each upper half-plane root of p that is not yet known,
// from the eigenvalues of the companion matrix.
func estimates(p Poly, known []complex128) []complex128 {
	c := p.Monic().Floats()
	n := len(c) - 1
	companion := mat.NewDense(n, n, nil)
	finite := true
	for i := range n {
		companion.Set(0, i, -c[i+1])
		finite = finite && !math.IsInf(c[i+1], 0)
		if i > 0 {
			companion.Set(i, i-1, 1)
		}
	}
	values := make([]complex128, n)
	if eigen := new(mat.Eigen); finite && eigen.Factorize(companion, mat.EigenNone) {
		eigen.Values(values)
	}
	for _, z := range known {
		nearest := 0
		for i := range values {
			if cmplx.Abs(values[i]-z) < cmplx.Abs(values[nearest]-z) {
				nearest = i
			}
		}
		values = slices.Delete(values, nearest, nearest+1)
	}
	slices.SortStableFunc(values, func(a, b complex128) int { return cmp.Compare(imag(b), imag(a)) })
	values = values[:len(values)/2]
	for i, z := range values {
		// Rounding can flatten a close pair onto the real axis, which the iteration would never leave.
		if z == 0 {
			values[i] = cmplx.Rect(1, 1+float64(i)/float64(n))
		} else if imag(z) <= 0 {
			values[i] = complex(real(z), 1e-6*float64(i+1)*cmplx.Abs(z))
		}
	}
	return values
}

// polish refines upper half-plane roots together by Aberth's iteration, which keeps each clear of the others.
func polish(p Poly, known, upper []complex128) []complex128 {
	floats := p.Floats()
	for range 200 {
		settled := true
		for i, z := range upper {
			repulsion := 1 / (z - cmplx.Conj(z))
			for _, other := range known {
				repulsion += 1 / (z - other)
			}
			for j, other := range upper {
				if j != i {
					repulsion += 1/(z-other) + 1/(z-cmplx.Conj(other))
				}
			}
			newton, sure := floats.newtonStep(z)
			if !sure {
				newton = p.c.newtonStep(z)
			}
			step := newton / (1 - newton*repulsion)
			if cmplx.IsNaN(step) || cmplx.IsInf(step) {
				continue
			}
			z -= step
			upper[i] = complex(real(z), math.Abs(imag(z)))
			settled = settled && cmplx.Abs(step) <= 1e-13*cmplx.Abs(z)
		}
		if settled {
			break
		}
	}
	return upper
}

// newtonStep returns f(z)/f'(z), and whether rounding leaves it good enough to place both parts of z.
func (f Floats) newtonStep(z complex128) (step complex128, sure bool) {
	var value, slope complex128
	size, radius := 0.0, cmplx.Abs(z)
	for _, c := range f {
		slope, value = slope*z+value, value*z+complex(c, 0)
		size = size*radius + math.Abs(c)
	}
	return value / slope, size*0x1p-52 < 5e-14*cmplx.Abs(slope)*min(math.Abs(real(z)), imag(z))
}

// newtonStep returns w(z)/w'(z), worked out with enough digits to outlast any cancellation.
func (w whole) newtonStep(z complex128) complex128 {
	number := func() *big.Float { return new(big.Float).SetPrec(uint(128 + 64*len(w))) }
	type pair struct{ re, im *big.Float }
	mul := func(a, b pair) pair {
		return pair{number().Sub(number().Mul(a.re, b.re), number().Mul(a.im, b.im)),
			number().Add(number().Mul(a.re, b.im), number().Mul(a.im, b.re))}
	}
	at := pair{number().SetFloat64(real(z)), number().SetFloat64(imag(z))}
	value, slope := pair{number(), number()}, pair{number(), number()}
	for i := len(w) - 1; i >= 0; i-- {
		slope = mul(slope, at)
		slope.re.Add(slope.re, value.re)
		slope.im.Add(slope.im, value.im)
		value = mul(value, at)
		value.re.Add(value.re, number().SetInt(&w[i]))
	}
	conjugate := pair{slope.re, number().Neg(slope.im)}
	top, norm := mul(value, conjugate), mul(slope, conjugate).re
	if norm.Sign() == 0 {
		return cmplx.NaN()
	}
	re, _ := top.re.Quo(top.re, norm).Float64()
	im, _ := top.im.Quo(top.im, norm).Float64()
	return complex(re, im)
}
