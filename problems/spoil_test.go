package problems

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
)

// spoil returns an answer of the key's own sort that is well outside any usual tolerance of it.
func spoil(part string, key answer.Key) string {
	typed := key.Typed()
	shift := func(x float64, unit answer.Unit) float64 {
		if unit == answer.Degrees || unit == answer.Decibels {
			return x + 17
		}
		return 1.7*x + math.Copysign(0.31, x)
	}
	switch k := key.(type) {
	case answer.Number:
		if k.None || math.IsInf(k.Value, 0) {
			return "7"
		}
		return answer.Number{Value: shift(k.Value, k.Unit), Unit: k.Unit}.Typed()
	case answer.Count:
		return fmt.Sprint(k.Value + 1)
	case answer.List:
		if len(k.Values) == 0 {
			return "7"
		}
		values := slices.Clone(k.Values)
		values[0] = complex(shift(real(values[0]), k.Unit), 1.7*imag(values[0]))
		return answer.List{Values: values, Unit: k.Unit}.Typed()
	case answer.Range:
		return "3.3 < " + k.Variable + " < 7.7"
	case answer.Choice:
		return k.Choices[(slices.Index(k.Choices, k.Value)+1)%len(k.Choices)]
	case answer.Polynomial:
		return k.Value.Mul(poly.Symbol(k.Variable).Add(poly.Int(3))).String()
	case answer.Region:
		return k.Symbols[0] + " > 77 " + k.Symbols[len(k.Symbols)-1] + "^3"
	case answer.Expansion:
		return typed + " + 5/(s + 0.77)"
	case answer.Signal, answer.Transfer, answer.Expression:
		return "1.7(" + typed + ") + 3"
	}
	// The rest are keys of a kind's own, known only by their text.
	switch digit := strings.IndexAny(typed, "0123456789"); {
	case part == "array":
		return "-77 " + typed
	case part == "auxiliary" && typed == "none":
		return "s^2 + 77"
	case part == "auxiliary" || part == "characteristic" || part == "design" || part == "pulse":
		return strings.NewReplacer("s", "(s-77)", "z", "(z-77)").Replace(typed)
	case digit >= 0:
		return typed[:digit] + "77" + typed[digit:]
	}
	return "77"
}
