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

// reflect turns w(x) into w(-x), in place.
func (w whole) reflect() whole {
	for i := 1; i < len(w); i += 2 {
		w[i].Neg(&w[i])
	}
	return w
}

// shift turns w(x) into w(x + 1), in place.
func (w whole) shift() whole {
	for i := range w {
		for j := len(w) - 2; j >= i; j-- {
			w[j].Add(&w[j], &w[j+1])
		}
	}
	return w
}

// stretch returns w(2^k·x), times a power of two that keeps it whole.
func (w whole) stretch(k int) whole {
	out := make(whole, len(w))
	for i := range w {
		out[i].Lsh(&w[i], uint(k*i-min(k, 0)*(len(w)-1)))
	}
	return out
}

func (w whole) bits() int {
	n := 0
	for i := range w {
		n = max(n, w[i].BitLen())
	}
	return n
}

// divide returns w/v, if that is whole. For a primitive v it is whole whenever v is a factor (Gauss's lemma).
func (w whole) divide(v whole) (quo whole, exact bool) {
	rem := w.times(one)
	quo = make(whole, max(len(w)-len(v)+1, 0))
	var t big.Int
	for k := len(quo) - 1; k >= 0; k-- {
		top := &rem[k+len(v)-1]
		if quo[k].QuoRem(top, v.lead(), &t); t.Sign() != 0 {
			return nil, false
		}
		top.SetInt64(0)
		for i := range len(v) - 1 {
			rem[k+i].Sub(&rem[k+i], t.Mul(&quo[k], &v[i]))
		}
	}
	return quo, len(rem.trim()) == 0
}

// gcd returns a greatest common divisor by the method of Char, Geddes and Gonnet: the gcd of the values at a large
// power of two has the polynomial's coefficients as its digits. A candidate that divides both is right; one that
// does not has a stray factor in it, which a larger base outgrows.
func (w whole) gcd(v whole) whole {
	switch {
	case len(w) == 0:
		return v
	case len(v) == 0:
		return w
	case len(w) == 1 || len(v) == 1:
		return whole{*big.NewInt(1)}
	}
	for k := uint(min(w.bits(), v.bits()) + 16); ; k *= 2 {
		value := new(big.Int).GCD(nil, nil, w.atPowerOfTwo(k), v.atPowerOfTwo(k))
		g := digits(value, k).reduce()
		if len(g) == 1 {
			return g
		}
		if _, exact := w.divide(g); exact {
			if _, exact = v.divide(g); exact {
				return g
			}
		}
	}
}

func (w whole) atPowerOfTwo(k uint) *big.Int {
	sum := new(big.Int)
	for i := len(w) - 1; i >= 0; i-- {
		sum.Add(sum.Lsh(sum, k), &w[i])
	}
	return sum
}

// digits uses up n to write it in base 2^k, with digits of either sign that are as small as can be.
func digits(n *big.Int, k uint) whole {
	var out whole
	for n.Sign() != 0 {
		digit := new(big.Int).Set(n)
		n.Rsh(n.Add(n.Rsh(n, k-1), one), 1)
		out = append(out, *digit.Sub(digit, new(big.Int).Lsh(n, k)))
	}
	return out
}

func (w whole) derivative() whole {
	out := make(whole, max(len(w)-1, 0))
	var n big.Int
	for i := range out {
		out[i].Mul(&w[i+1], n.SetInt64(int64(i+1)))
	}
	return out
}

// lacksRootModuloAPrime is a quick proof, where it holds, that w has no rational root.
func (w whole) lacksRootModuloAPrime() bool {
	residues := make([]int64, len(w))
	var t big.Int
primes:
	for _, prime := range []int64{3, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43} {
		modulus := big.NewInt(prime)
		for i := range w {
			residues[len(w)-1-i] = t.Rem(&w[i], modulus).Int64()
		}
		if residues[0] == 0 {
			continue // the prime may divide a root's denominator
		}
		for x := range prime {
			sum := int64(0)
			for _, c := range residues {
				sum = (sum*x + c) % prime
			}
			if sum == 0 {
				continue primes
			}
		}
		return true
	}
	return false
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
// Its last member is their greatest common divisor.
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
