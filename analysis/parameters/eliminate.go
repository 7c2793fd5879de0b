// Package parameters solves stability problems in several symbols: the values that make a system oscillate at a
// given frequency or give it a stated range of stable gains, and the region in which it is stable.
package parameters

import (
	"errors"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// The reasons why a problem is not solved.
var (
	ErrUndetermined = errors.New("the conditions do not fix the unknowns")
	ErrTooLarge     = errors.New("the equations are of too high a degree")
)

// mostSolutions bounds the product of the degrees of two equations, and with it the work of solving them.
const mostSolutions = 36

// Eliminate returns the resultant of f and g in a symbol: a polynomial in the other symbols that is zero wherever
// the two have a common root. If one of them lacks the symbol, it returns that one.
func Eliminate(f, g poly.Multi, symbol string) poly.Multi {
	m, n := f.Degree(symbol), g.Degree(symbol)
	if m < 1 {
		return f
	}
	if n < 1 {
		return g
	}
	sylvester := make([][]poly.Multi, m+n)
	for i := range sylvester {
		sylvester[i] = make([]poly.Multi, m+n)
		if i < n {
			copy(sylvester[i][i:], f.Coeffs(symbol))
		} else {
			copy(sylvester[i][i-n:], g.Coeffs(symbol))
		}
	}
	return determinant(sylvester)
}

// determinant overwrites the matrix, by Bareiss's elimination, whose divisions are all exact.
func determinant(rows [][]poly.Multi) poly.Multi {
	last, sign := poly.Int(1), poly.Int(1)
	for k := range rows {
		pivot := slices.IndexFunc(rows[k:], func(row []poly.Multi) bool { return !row[k].IsZero() })
		if pivot < 0 {
			return poly.Multi{}
		}
		if pivot > 0 {
			rows[k], rows[k+pivot], sign = rows[k+pivot], rows[k], sign.Neg()
		}
		for _, row := range rows[k+1:] {
			for j := k + 1; j < len(row); j++ {
				row[j], _ = row[j].Mul(rows[k][k]).Sub(row[k].Mul(rows[k][j])).Quo(last)
			}
		}
		last = rows[k][k]
	}
	return last.Mul(sign)
}

func totalDegree(m poly.Multi) int {
	degree := 0
	for _, term := range m.Terms() {
		sum := 0
		for _, power := range term.Powers {
			sum += power.N
		}
		degree = max(degree, sum)
	}
	return degree
}

// in returns m, which holds no other symbol, as a polynomial in one.
func in(m poly.Multi, symbol string) poly.Poly {
	p, _ := m.Poly(symbol)
	return p
}

// solve returns the isolated real solutions of equations in one or two symbols. Where they also
// hold along a curve or everywhere, free is true, and some points of that kind are in samples.
func solve(equations []poly.Multi, symbols []string) (isolated, samples []Point, free bool, err error) {
	var common poly.Multi
	for _, e := range equations {
		if totalDegree(e) > mostSolutions {
			return nil, nil, false, ErrTooLarge
		}
		common = common.GCD(e)
	}
	if common.IsZero() || len(symbols) == 2 && totalDegree(common) > 0 {
		samples, free = pointsOn(common, symbols), true
	}
	if common.IsZero() {
		return nil, samples, free, nil
	}
	if len(symbols) == 1 {
		for _, root := range in(common, symbols[0]).RealRoots() {
			isolated = append(isolated, pointOf(symbols[0], root))
		}
		return isolated, nil, false, nil
	}
	rest := make([]poly.Multi, len(equations))
	for i, e := range equations {
		rest[i], _ = e.Quo(common)
	}
	rest = slices.DeleteFunc(rest, poly.Multi.IsZero)
	if len(rest) < 2 {
		return nil, samples, free, nil
	}
	// Some sum of the others is coprime to the first, since all of them together share no factor.
	for weight := int64(1); ; weight++ {
		var second poly.Multi
		for _, e := range rest[1:] {
			second = second.Mul(poly.Int(weight)).Add(e)
		}
		if totalDegree(rest[0])*totalDegree(second) > mostSolutions {
			return nil, nil, false, ErrTooLarge
		}
		if totalDegree(rest[0].GCD(second)) == 0 {
			isolated = slices.DeleteFunc(intersections(rest[0], second, symbols), func(p Point) bool { return !p.satisfies(rest) })
			return isolated, samples, free, nil
		}
	}
}

// pointsOn returns a spread of points at which m is zero.
func pointsOn(m poly.Multi, symbols []string) []Point {
	var points []Point
	for _, value := range []int64{-7, -1, 1, 2, 5, 13, 101} {
		for _, symbol := range symbols {
			line := []poly.Multi{poly.Symbol(symbol).Sub(poly.Int(value)), m}
			if m.IsZero() && len(symbols) == 2 {
				line[1] = poly.Symbol(symbols[0]).Sub(poly.Symbol(symbols[1]))
			}
			if len(symbols) == 1 || totalDegree(line[0].GCD(line[1])) == 0 {
				found, _, _, _ := solve(line, symbols)
				points = append(points, found...)
			}
		}
	}
	return points
}

// intersections solves two coprime equations in x and y. It shears the plane by u = x + t·y until no two
// solutions share a value of u, for then y is a rational function of u.
func intersections(f, g poly.Multi, symbols []string) []Point {
	if totalDegree(f) == 0 || totalDegree(g) == 0 {
		return nil
	}
	x, y := symbols[0], symbols[1]
	xs, ys := in(Eliminate(f, g, y), x).RealRoots(), in(Eliminate(f, g, x), y).RealRoots()
	if len(xs) == 0 || len(ys) == 0 {
		return nil
	}
shear:
	for t := int64(0); ; t++ {
		sheared := poly.Symbol(x).Sub(poly.Symbol(y).Mul(poly.Int(t)))
		a, b := f.Substitute(x, sheared), g.Substitute(x, sheared)
		var points []Point
		for _, u := range in(Eliminate(a, b, y), x).RealRoots() {
			common := gcdAt(a, b, y, pointOf(x, u))
			n := common.Degree(y)
			if n < 1 {
				continue
			}
			if gcdAt(common, derivative(common, y), y, pointOf(x, u)).Degree(y) != n-1 {
				continue shear
			}
			// The common factor is c·(y - root)^n, so its first two coefficients give the root.
			num, den := in(common.Coeff(y, n-1).Neg(), x), in(common.Coeff(y, n).Mul(poly.Int(int64(n))), x)
			p := Point{Symbols: symbols, base: u, den: den}
			p.nums = []poly.Poly{poly.Ints(1, 0).Mul(den).Sub(num.Mul(poly.Ints(t))), num}
			p.Values = []poly.Real{p.among(0, xs), p.among(1, ys)}
			points = append(points, p)
		}
		return points
	}
}

// among returns the one of some numbers, in rising order, that is the point's i-th value.
func (p Point) among(i int, numbers []poly.Real) poly.Real {
	for j, number := range numbers[1:] {
		if p.Sign(poly.Symbol(p.Symbols[i]).Sub(poly.Constant(poly.Between(numbers[j], number)))) < 0 {
			return numbers[j]
		}
	}
	return numbers[len(numbers)-1]
}

func derivative(m poly.Multi, symbol string) poly.Multi {
	var slope poly.Multi
	for n := m.Degree(symbol); n > 0; n-- {
		slope = slope.Mul(poly.Symbol(symbol)).Add(m.Coeff(symbol, n).Mul(poly.Int(int64(n))))
	}
	return slope
}

// withoutContent divides m by the common factor of its coefficients in a symbol.
func withoutContent(m poly.Multi, symbol string) poly.Multi {
	if m.IsZero() {
		return m
	}
	var content poly.Multi
	for _, c := range m.Coeffs(symbol) {
		content = content.GCD(c)
	}
	m, _ = m.Quo(content)
	return m.Primitive()
}

// gcdAt is Euclid's algorithm in a symbol, with the other symbol at a point.
func gcdAt(a, b poly.Multi, symbol string, at Point) poly.Multi {
	a, b = at.withoutVanishing(a, symbol), at.withoutVanishing(b, symbol)
	for !b.IsZero() {
		for n := b.Degree(symbol); a.Degree(symbol) >= n; {
			m := a.Degree(symbol)
			a = a.Mul(b.Coeff(symbol, n)).Sub(b.Mul(a.Coeff(symbol, m)).Mul(poly.Symbol(symbol).Pow(m - n)))
		}
		a, b = b, withoutContent(at.withoutVanishing(a, symbol), symbol)
	}
	return a
}
