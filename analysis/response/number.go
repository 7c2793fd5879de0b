package response

import (
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/poly"
)

// Number is a pole or a residue: A + B√D, which is complex where D is negative. The numbers of one
// Group share their D, so B may be 0 whatever D is.
type Number poly.Surd

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return x.A.Sign() == 0 && x.B.Sign() == 0 }

// Complex returns x in floats.
func (x Number) Complex() complex128 {
	if x.B.Sign() == 0 {
		return complex(poly.Float(x.A), 0)
	}
	if d, _ := x.D.Float64(); d < 0 && d > -1e30 {
		return complex(poly.Float(x.A), poly.Float(x.B)*math.Sqrt(-d))
	}
	// The two terms of a real number may all but cancel.
	wide := func() *big.Float { return new(big.Float).SetPrec(uint(128 + 2*x.D.BitLen())) }
	root := wide().SetInt(x.D)
	root.Sqrt(root.Abs(root)).Mul(root, wide().SetRat(x.B))
	if x.D.Sign() < 0 {
		im, _ := root.Float64()
		return complex(poly.Float(x.A), im)
	}
	re, _ := root.Add(root, wide().SetRat(x.A)).Float64()
	return complex(re, 0)
}

func gaussian(re, im *big.Rat) Number { return Number{A: re, B: im, D: big.NewInt(-1)} }

func fromComplex(z complex128) Number {
	return gaussian(new(big.Rat).SetFloat64(real(z)), new(big.Rat).SetFloat64(imag(z)))
}

// upperRoot returns the root of a monic linear f, or the upper or larger root of an irreducible quadratic.
func upperRoot(f poly.Poly) Number {
	centre := f.Coeff(f.Degree() - 1)
	centre.Mul(centre, big.NewRat(-1, int64(f.Degree())))
	if f.Degree() == 1 {
		return Number{A: centre, B: new(big.Rat), D: big.NewInt(1)}
	}
	square := f.Eval(centre)
	root := Number(poly.Sqrt(square.Neg(square)))
	root.A = centre
	return root
}

// minimal returns the monic rational polynomial of least degree that has the root x.
func (x Number) minimal() poly.Poly {
	one := big.NewRat(1, 1)
	if x.B.Sign() == 0 {
		return poly.New(one, new(big.Rat).Neg(x.A))
	}
	return poly.New(one, product(x.A, big.NewRat(-2, 1)), x.norm())
}

// lineThrough returns the rational polynomial of lower degree than x.minimal() whose value at x is y.
func (x Number) lineThrough(y Number) poly.Poly {
	if x.B.Sign() == 0 {
		return poly.New(y.A)
	}
	slope := new(big.Rat).Quo(y.B, x.B)
	return poly.New(slope, new(big.Rat).Sub(y.A, product(slope, x.A)))
}

// valueOf returns p(x).
func (x Number) valueOf(p poly.Poly) Number {
	if x.B.Sign() == 0 {
		return x.rational(p.Eval(x.A))
	}
	_, line := p.DivMod(x.minimal())
	return x.scale(line.Coeff(1)).add(x.rational(line.Coeff(0)))
}

// rational returns r with the D of x.
func (x Number) rational(r *big.Rat) Number { return Number{A: r, B: new(big.Rat), D: x.D} }

func (x Number) equal(y Number) bool { return x.A.Cmp(y.A) == 0 && x.B.Cmp(y.B) == 0 }

func (x Number) conjugate() Number { return Number{A: x.A, B: new(big.Rat).Neg(x.B), D: x.D} }

func (x Number) scale(k *big.Rat) Number {
	return Number{A: product(x.A, k), B: product(x.B, k), D: x.D}
}

func (x Number) add(y Number) Number {
	return Number{A: new(big.Rat).Add(x.A, y.A), B: new(big.Rat).Add(x.B, y.B), D: x.D}
}

func (x Number) mul(y Number) Number {
	if y.B.Sign() == 0 {
		return x.scale(y.A)
	}
	byRoot := Number{A: product(x.B, new(big.Rat).SetInt(x.D)), B: x.A, D: x.D}
	return x.scale(y.A).add(byRoot.scale(y.B))
}

func (x Number) norm() *big.Rat {
	return new(big.Rat).Sub(product(x.A, x.A), product(product(x.B, x.B), new(big.Rat).SetInt(x.D)))
}

func (x Number) inverse() Number { return x.conjugate().scale(new(big.Rat).Inv(x.norm())) }

func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
