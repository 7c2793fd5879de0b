package answer

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// scattered returns coordinate axis of point n of a fixed sequence that fills the unit cube evenly.
func scattered(n, axis int) float64 {
	primes := [...]float64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	_, fraction := math.Modf(float64(n+1)*math.Sqrt(primes[axis%len(primes)]) + float64(axis)/math.Pi)
	return fraction
}

// Mark compares values at fixed points, with each symbol between 0.05 and 20. It leaves out the points
// where the key is not real, as a formula in √(1 - ζ²) is not meant for ζ > 1.
func (k Expression) Mark(typed string, tol Tolerance) Judgement {
	symbols := k.Value.Symbols()
	return markFormula(typed, symbols, "2a/(b + 1)", func(r *expr.Reading, p phrase) (Judgement, error) {
		n, err := formula(r, p)
		if err != nil {
			return Judgement{}, err
		}
		right, err := k.matches(n, symbols, tol)
		why := tex.P("This does not have the value of the answer, to within %s.", tol.describe(Plain))
		return judged(allOrNothing(right), Curve{n}, readStyle.Expr(n).Inline(), why), err
	})
}

func (k Expression) matches(n expr.Node, symbols []string, tol Tolerance) (bool, error) {
	type sample struct {
		at   map[string]complex128
		want complex128
	}
	var samples []sample
	for i := range 32 {
		s := sample{at: map[string]complex128{}}
		for axis, name := range symbols {
			s.at[name] = complex(math.Pow(20, 2*scattered(i, axis)-1), 0)
		}
		var err error
		if s.want, err = k.Value.Eval(s.at); err == nil {
			samples = append(samples, s)
		}
	}
	if reals := slices.DeleteFunc(slices.Clone(samples), func(s sample) bool { return imag(cleaned(s.want)) != 0 }); len(reals) >= 4 {
		samples = reals
	}
	if len(samples) == 0 {
		return false, faultAt(n, "the key has no value to compare this with", "ask the instructor")
	}
	// Rounding shows most where a function is small or steep, so an answer that is nearly right may miss at a few points, by a little.
	misses := 0
	for _, s := range samples {
		got, err := n.Eval(s.at)
		gap := cmplx.Abs(got - s.want)
		if err != nil || gap > 10*(tol.Relative+slack)*cmplx.Abs(s.want)+noise {
			return false, nil
		}
		if gap > (tol.Relative+slack)*cmplx.Abs(s.want)+noise {
			misses++
		}
	}
	return misses <= len(samples)/8, nil
}

// Typed brackets every operation whose order could be in doubt.
func (k Expression) Typed() string { return typedNode(k.Value) }

func typedNode(n expr.Node) string {
	operand := func(i int, loose ...expr.Op) string {
		text, arg := typedNode(n.Args[i]), n.Args[i]
		if slices.Contains(append(loose, expr.Add, expr.Sub, expr.Neg), arg.Op) || arg.Op == expr.Number && strings.ContainsAny(text, "-/") {
			return "(" + text + ")"
		}
		return text
	}
	switch n.Op {
	case expr.Number:
		return poly.Decimal(n.Value)
	case expr.Call:
		return n.Name + "(" + typedNode(n.Args[0]) + ")"
	case expr.Neg:
		return "-" + operand(0)
	case expr.Add:
		return typedNode(n.Args[0]) + " + " + operand(1)
	case expr.Sub:
		return typedNode(n.Args[0]) + " - " + operand(1)
	case expr.Mul:
		return operand(0) + "*" + operand(1)
	case expr.Div:
		return operand(0) + "/" + operand(1, expr.Mul, expr.Div)
	case expr.Pow:
		return operand(0, expr.Mul, expr.Div, expr.Pow, expr.Degrees) + "^" + operand(1, expr.Mul, expr.Div)
	case expr.Degrees:
		return operand(0, expr.Mul, expr.Div, expr.Pow) + "°"
	}
	return n.Name
}

// Shown is the formula as its author wrote it.
func (k Expression) Shown() working.Prose { return tex.Expr(k.Value).Inline() }

// Form names the symbols.
func (k Expression) Form(tol Tolerance) Form {
	return Form{Hint: "a formula in " + showSymbols(k.Value.Symbols()), Tolerance: tol.describe(Plain), Lines: 2}
}

func showSymbols(symbols []string) working.Prose {
	shown := make([]working.Prose, len(symbols))
	for i, s := range symbols {
		shown[i] = tex.Symbol(s).Inline()
	}
	return tex.And(shown)
}
