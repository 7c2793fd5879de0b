// Package response finds how linear systems behave in time: partial fractions, inverse Laplace
// transforms, and the figures of a step response.
package response

import (
	"cmp"
	"errors"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// ErrUnresolved is returned where floating point cannot give a result that can be trusted, or not
// within a fixed amount of work.
var ErrUnresolved = errors.New("the poles are too extreme, too close together or too lightly damped to work out the response")

// Expansion is a rational function written as Direct plus the partial fractions of every Group.
type Expansion struct {
	Direct poly.Poly // the polynomial part: 0 for a strictly proper function
	Groups []Group   // from the rightmost pole leftwards
}

// Group is the partial fractions of one real factor of the denominator, in two equal forms:
// the sum of Numerators[k]/Factor^(k+1), and the sum over Poles of Residues[k]/(s-pole)^(k+1).
type Group struct {
	Factor     poly.Poly   // monic: linear, or a quadratic without rational roots
	Numerators []poly.Poly // of lower degree than Factor; all but the last may be 0
	Poles      []Pole      // the roots of Factor, the upper or the larger first
	// Exact is false for a piece of a factor that does not split over the rationals, such as most cubics.
	// The numbers of such a group are good to about 12 digits.
	Exact bool
}

// Pole is a pole and the coefficients of its fractions.
type Pole struct {
	At       Number
	Residues []Number // Residues[k] stands over (s-At)^(k+1)
}

// Mode is the term Coefficient·t^Power·e^(Pole·t) of a signal.
type Mode struct {
	Coefficient, Pole complex128
	Power             int
}

// Expand returns the partial-fraction expansion of f. The only error is ErrUnresolved.
func Expand(f poly.Ratio) (Expansion, error) {
	den := f.Den()
	direct, num := f.Num().DivMod(den)
	groups, ok := realFactors(den)
	if !ok {
		return Expansion{}, ErrUnresolved
	}
	rounded := poly.Ints(1)
	if slices.ContainsFunc(groups, func(g Group) bool { return !g.Exact }) {
		for _, g := range groups {
			rounded = rounded.Mul(g.Factor.Pow(len(g.Numerators)))
		}
	}
	for i := range groups {
		g, whole := &groups[i], den
		if !g.Exact {
			whole = rounded
		}
		if !g.findNumerators(num, whole.Quo(g.Factor.Pow(len(g.Numerators)))) {
			return Expansion{}, ErrUnresolved
		}
		g.findResidues()
	}
	e := Expansion{direct, groups}
	if slices.ContainsFunc(e.Modes(), func(m Mode) bool { return cmplx.IsInf(m.Coefficient) }) {
		return Expansion{}, ErrUnresolved
	}
	return e, nil
}

// Modes returns the inverse transform for t > 0, with both members of each complex pair.
// The impulses at t = 0 are Direct: its coefficient of s^n is the weight of the nth derivative of δ(t).
func (e Expansion) Modes() []Mode {
	var modes []Mode
	for _, g := range e.Groups {
		for _, p := range g.Poles {
			for k, r := range p.Residues {
				if !r.IsZero() {
					modes = append(modes, Mode{p.Amplitude(k).Complex(), p.At.Complex(), k})
				}
			}
		}
	}
	return modes
}

// Amplitude returns Residues[k]/k!, the coefficient of t^k·e^(At·t) in the inverse transform.
func (p Pole) Amplitude(k int) Number {
	return p.Residues[k].scale(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).MulRange(1, int64(k))))
}

// realFactors returns a group for each real factor of den, with room for its numerators.
// It fails where floats cannot hold the poles or tell them apart.
func realFactors(den poly.Poly) (groups []Group, ok bool) {
	for _, f := range den.Factors() {
		add := func(root Number, exact bool) {
			g := Group{Factor: root.minimal(), Numerators: make([]poly.Poly, f.Power), Poles: []Pole{{At: root}}, Exact: exact}
			if g.Factor.Degree() == 2 {
				g.Poles = append(g.Poles, Pole{At: root.conjugate()})
			}
			groups = append(groups, g)
		}
		if f.Poly.Degree() <= 2 {
			add(upperRoot(f.Poly), true)
			continue
		}
		for _, r := range f.Poly.Roots() {
			if cmplx.IsInf(r.Value) || cmplx.IsNaN(r.Value) {
				return nil, false
			}
			if imag(r.Value) >= 0 {
				add(fromComplex(r.Value), false)
			}
		}
	}
	slices.SortStableFunc(groups, func(a, b Group) int {
		p, q := a.Poles[0].At.Complex(), b.Poles[0].At.Complex()
		return cmp.Or(cmp.Compare(real(q), real(p)), cmp.Compare(imag(p), imag(q)))
	})
	seen := map[complex128]bool{}
	for _, g := range groups {
		for _, p := range g.Poles {
			z := p.At.Complex()
			if seen[z] || cmplx.IsInf(z) {
				return nil, false
			}
			seen[z] = true
		}
	}
	return groups, true
}

// findNumerators peels the group's fractions off num/(Factor^m·rest), from the highest power down:
// each numerator is what is left, divided by rest, at the roots of Factor.
// It fails where rounding has made two factors the same.
func (g *Group) findNumerators(num, rest poly.Poly) bool {
	root := g.Poles[0].At
	divisor := root.valueOf(rest)
	if divisor.IsZero() {
		return false
	}
	inverse := divisor.inverse()
	for k := len(g.Numerators) - 1; k >= 0; k-- {
		g.Numerators[k] = root.lineThrough(root.valueOf(num).mul(inverse))
		if k > 0 {
			num = num.Sub(g.Numerators[k].Mul(rest)).Quo(g.Factor)
		}
	}
	return true
}

// findResidues splits each N/Factor^k between the roots p and q of a quadratic. With u = s-p it is
// (N(p) + N'·u)·u^-k·(u+p-q)^-k, and the binomial series of the last factor gives the powers of 1/u.
func (g *Group) findResidues() {
	root := g.Poles[0].At
	residues := make([]Number, len(g.Numerators))
	for k := range residues {
		residues[k] = root.valueOf(g.Numerators[k])
	}
	g.Poles[0].Residues = residues
	if len(g.Poles) == 1 {
		return
	}
	values := slices.Clone(residues)
	overGap := root.add(g.Poles[1].At.scale(big.NewRat(-1, 1))).inverse()
	first := root.rational(big.NewRat(1, 1))
	for k, n := range g.Numerators {
		residues[k] = root.rational(new(big.Rat))
		first = first.mul(overGap)
		term := first
		for i := 0; i <= k; i++ {
			residues[k-i] = residues[k-i].add(term.mul(values[k]))
			if i < k {
				residues[k-i-1] = residues[k-i-1].add(term.scale(n.Coeff(1)))
			}
			term = term.mul(overGap).scale(big.NewRat(int64(-k-1-i), int64(i+1)))
		}
	}
	for _, r := range residues {
		g.Poles[1].Residues = append(g.Poles[1].Residues, r.conjugate())
	}
}
