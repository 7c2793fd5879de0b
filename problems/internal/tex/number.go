// Package tex writes numbers and algebra as they are printed: exactly where that is short,
// and otherwise to four significant figures.
package tex

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/working"
)

// F is fmt.Sprintf for a formula.
func F(format string, args ...any) working.Math { return working.Math(fmt.Sprintf(format, args...)) }

// P is fmt.Sprintf for prose.
func P(format string, args ...any) working.Prose { return working.Prose(fmt.Sprintf(format, args...)) }

// Float writes x to four significant figures, without trailing zeros.
func Float(x float64) working.Math { return Digits(x, 4) }

// Digits writes x to n significant figures. Whole digits are never rounded away below ten million.
func Digits(x float64, n int) working.Math {
	switch {
	case x == 0:
		return "0"
	case math.IsInf(x, 1):
		return `\infty`
	case math.IsInf(x, -1):
		return `-\infty`
	case math.IsNaN(x):
		return `\text{undefined}`
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', n-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	if power < -4 || power > 6 {
		return F(`%s \times 10^{%d}`, trimZeros(mantissa), power)
	}
	return working.Math(trimZeros(strconv.FormatFloat(x, 'f', max(n-1-power, 0), 64)))
}

func trimZeros(decimal string) string {
	if !strings.Contains(decimal, ".") {
		return decimal
	}
	return strings.TrimSuffix(strings.TrimRight(decimal, "0"), ".")
}

// Angle writes an angle in degrees.
func Angle(degrees float64) working.Math { return Float(math.Round(degrees*1e9)/1e9) + `^\circ` }

// Rat writes r as a whole number, a short decimal or a short fraction, and failing those as Float does.
func Rat(r *big.Rat) working.Math {
	if exact, ok := shortRat(r); ok {
		return exact
	}
	return Float(poly.Float(r))
}

// Exact writes r without rounding, however long it is, as a question must.
func Exact(r *big.Rat) working.Math {
	if exact, ok := shortRat(r); ok {
		return exact
	}
	if _, ends := r.FloatPrec(); ends {
		return working.Math(poly.Decimal(r))
	}
	return fraction(r)
}

// IsShort reports whether Rat writes r without rounding.
func IsShort(r *big.Rat) bool {
	_, ok := shortRat(r)
	return ok
}

func shortRat(r *big.Rat) (working.Math, bool) {
	if places, ends := r.FloatPrec(); ends {
		decimal := r.FloatString(places)
		if digits := len(strings.TrimLeft(decimal, "-0.")); r.IsInt() && digits <= 10 || digits <= 7 && places <= 4 || digits <= 4 && places <= 7 {
			return working.Math(decimal), true
		}
	}
	if r.Num().CmpAbs(big.NewInt(100_000)) < 0 && r.Denom().Cmp(big.NewInt(1000)) < 0 {
		return fraction(r), true
	}
	return "", false
}

func fraction(r *big.Rat) working.Math {
	sign := ""
	if r.Sign() < 0 {
		sign = "-"
	}
	return F(`%s\frac{%v}{%v}`, sign, new(big.Int).Abs(r.Num()), r.Denom())
}

// Beside writes a closed form with its decimal beside it, "14/9 ≈ 1.556", or whichever of the two says it all.
func Beside(exact working.Math, x float64) working.Math {
	if exact == "" {
		return Float(x)
	}
	if !strings.Contains(string(exact), `\`) {
		return exact
	}
	return exact + ` \approx ` + Float(x)
}

// Value writes r exactly with its decimal beside it where that helps.
func Value(r *big.Rat) working.Math {
	exact, _ := shortRat(r)
	return Beside(exact, poly.Float(r))
}

// Closed is the short closed form of x, or empty if it has none.
func Closed(x poly.Real) working.Math {
	s, ok := x.Surd()
	if !ok {
		return ""
	}
	return Surd(s)
}

// Real writes x exactly where that is short, with its decimal beside it.
func Real(x poly.Real) working.Math { return Beside(Closed(x), x.Float()) }

// Surd writes s, as (59 - 3√17)/2 or -1 + j√3, or returns "" if that would not be short.
func Surd(s poly.Surd) working.Math {
	if s.B.Sign() == 0 {
		exact, _ := shortRat(s.A)
		return exact
	}
	if s.D.Sign() < 0 {
		size := Surd(poly.Surd{A: new(big.Rat), B: new(big.Rat).Abs(s.B), D: new(big.Int).Neg(s.D)})
		centre, ok := shortRat(s.A)
		if size == "" || !ok {
			return ""
		}
		return rectangular(centre, size, s.B.Sign() < 0)
	}
	if s.D.Cmp(big.NewInt(1)) == 0 {
		exact, _ := shortRat(new(big.Rat).Add(s.A, s.B))
		return exact
	}
	whole := poly.New(big.NewRat(1, 1), s.A, s.B).Primitive()
	den, a, b := whole.Coeff(2), whole.Coeff(1), whole.Coeff(0)
	if whole.Bits() > 10 || s.D.Cmp(big.NewInt(9999)) > 0 {
		return ""
	}
	root := Times(Exact(new(big.Rat).Abs(b)), F(`\sqrt{%v}`, s.D))
	sign := working.Math("")
	if b.Sign() < 0 {
		sign = "-"
	}
	if a.Sign() != 0 {
		sign, root = "", Sum(Exact(a), sign+root)
	}
	return sign + Frac(root, Exact(den))
}

func rectangular(re, size working.Math, below bool) working.Math {
	if size == "1" {
		size = ""
	}
	if below {
		return Sum(re, "-j"+size)
	}
	return Sum(re, "j"+size)
}

// Complex writes z as -1 + j2.
func Complex(z complex128) working.Math {
	if imag(z) == 0 {
		return Float(real(z))
	}
	return rectangular(Float(real(z)), Float(math.Abs(imag(z))), imag(z) < 0)
}

// Pair writes z with its conjugate, as -1 ± j2, or alone if it is real.
func Pair(z complex128) working.Math { return bothSigns(Complex(complex(real(z), math.Abs(imag(z))))) }

// bothSigns turns a number in the upper half-plane into the pair.
func bothSigns(upper working.Math) working.Math {
	if strings.HasPrefix(string(upper), "j") {
		return `\pm ` + upper
	}
	return working.Math(strings.Replace(string(upper), "+ j", `\pm j`, 1))
}

// RootForm is the short closed form of a root, or empty if it has none.
func RootForm(r poly.Root) working.Math {
	if r.Exact == nil {
		return ""
	}
	return Surd(*r.Exact)
}

// Roots lists roots with each pair once, as "-3 (twice), ±j√2 ≈ ±j1.414", or says "none".
func Roots(roots []poly.Root) working.Prose {
	var items []working.Prose
	for _, r := range roots {
		if imag(r.Value) < 0 {
			continue
		}
		text := bothSigns(RootForm(r))
		if text == "" {
			text = Pair(r.Value)
		} else if strings.Contains(string(text), "{") {
			text += ` \approx ` + Pair(r.Value)
		}
		item := text.Inline()
		if r.Multiplicity == 2 {
			item += " (twice)"
		} else if r.Multiplicity > 2 {
			item += P(" (%d times)", r.Multiplicity)
		}
		items = append(items, item)
	}
	if len(items) == 0 {
		return "none"
	}
	return Join(items, ", ")
}
