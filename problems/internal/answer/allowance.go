package answer

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Allowance says what earns full marks besides the key itself, for someone who marks from the answer key.
// Unlike a Form's tolerance it depends on the key's value, so it is not for students.
func Allowance(key Key, tol Tolerance) string {
	usual := key.Form(tol).Tolerance
	switch k := key.(type) {
	case Number:
		if k.None || math.IsInf(k.Value, 0) {
			usual = "exact"
		} else if k.Value == 0 && k.Unit != Degrees && k.Unit != Decibels {
			usual = fmt.Sprintf("±%g", tol.Zero)
		}
		texts := []string{usual}
		for _, other := range k.Also {
			texts = append(texts, "or "+k.show("", other.Value).Plain())
		}
		return strings.Join(slices.Compact(texts), "; ")
	case List:
		if len(k.Values) == 0 {
			return "exact"
		}
	case Range:
		if len(k.Intervals) == 0 {
			return "exact"
		}
	}
	return usual
}
