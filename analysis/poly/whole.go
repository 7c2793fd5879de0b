package poly

import "math/big"

// whole is a polynomial with whole coefficients, lowest power first.
type whole []big.Int

func (w whole) trim() whole {
	for len(w) > 0 && w[len(w)-1].Sign() == 0 {
		w = w[:len(w)-1]
	}
	return w
}

func (w whole) lead() *big.Int { return &w[len(w)-1] }

// times returns a new polynomial, so times(one) is a copy.
func (w whole) times(k *big.Int) whole {
	out := make(whole, len(w))
	for i := range w {
		out[i].Mul(&w[i], k)
	}
	return out
}

// reduce divides w, in place, by the positive common factor of its coefficients.
func (w whole) reduce() whole {
	var g big.Int
	for i := range w {
		if g.GCD(nil, nil, &g, &w[i]).Cmp(one) == 0 {
			return w
		}
	}
	for i := range w {
		w[i].Quo(&w[i], &g)
	}
	return w
}

func (w whole) derivative() whole {
	out := make(whole, max(len(w)-1, 0))
	var n big.Int
	for i := range out {
		out[i].Mul(&w[i+1], n.SetInt64(int64(i+1)))
	}
	return out
}

// pseudoDivide returns quo, rem and scale with scale·w = quo·v + rem.
func (w whole) pseudoDivide(v whole) (quo, rem whole, scale *big.Int) {
	rem, scale = w.times(one), big.NewInt(1)
	quo = make(whole, max(len(w)-len(v)+1, 0))
	var t big.Int
	for k := len(quo) - 1; k >= 0; k-- {
		top := k + len(v) - 1
		if rem[top].Sign() == 0 {
			continue
		}
		scale.Mul(scale, v.lead())
		for i := k + 1; i < len(quo); i++ {
			quo[i].Mul(&quo[i], v.lead())
		}
		quo[k].Set(&rem[top])
		for i := range top {
			if rem[i].Mul(&rem[i], v.lead()); i >= k {
				rem[i].Sub(&rem[i], t.Mul(&quo[k], &v[i-k]))
			}
		}
		rem[top].SetInt64(0)
	}
	return quo, rem.trim(), scale
}

// eval returns w(x) as a fraction with a positive denominator, not in lowest terms.
func (w whole) eval(x *big.Rat) (num, den *big.Int) {
	num, den = new(big.Int).Set(w.lead()), big.NewInt(1)
	var t big.Int
	for i := len(w) - 2; i >= 0; i-- {
		den.Mul(den, x.Denom())
		num.Add(num.Mul(num, x.Num()), t.Mul(&w[i], den))
	}
	return num, den
}

// remainders is the signed remainder sequence of a and b, each up to a positive factor.
// Its last member is their greatest common divisor; for b = a' it is the Sturm sequence.
func remainders(a, b whole) []whole {
	chain := []whole{a}
	for len(b) > 0 {
		chain = append(chain, b)
		if len(b) == 1 {
			break
		}
		_, rem, scale := a.pseudoDivide(b)
		if scale.Sign() > 0 {
			for i := range rem {
				rem[i].Neg(&rem[i])
			}
		}
		a, b = b, rem.reduce()
	}
	return chain
}

// CauchyIndex counts, over the real line, the jumps of num/den from -∞ to +∞ less those from +∞ to -∞.
// It also returns a greatest common divisor of the two, which the same division yields. den must not be 0.
func CauchyIndex(num, den Poly) (index int, gcd Poly) {
	chain := remainders(den.c, num.c)
	for i := 1; i < len(chain); i++ {
		if (len(chain[i-1])-len(chain[i]))%2 != 0 {
			index += chain[i-1].lead().Sign() * chain[i].lead().Sign()
		}
	}
	return index, Poly{chain[len(chain)-1], one}
}
