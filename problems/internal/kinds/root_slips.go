package kinds

import (
	"math/cmplx"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// rootSlips are the slips in a list of roots. For poles, the others are the zeros, and for zeros the poles.
func rootSlips(roots, others []poly.Root) []Slip {
	if len(roots) == 0 {
		return nil
	}
	slips := []Slip{{"sign of the roots", "The factor $s + a$ is zero at $s = -a$, not at $s = a$.", movedRoots(roots, func(z complex128) complex128 { return -z })}}
	if len(others) > 0 {
		slips = append(slips, Slip{"zeros and poles swapped",
			"The poles are the roots of the denominator, and the zeros those of the numerator.", answer.List{Values: poly.Values(others)}})
	}
	return slips
}

// movedRoots is the key for roots that a slip has moved.
func movedRoots(roots []poly.Root, move func(complex128) complex128) answer.Key {
	values := poly.Values(roots)
	for i, z := range values {
		values[i] = move(z)
	}
	return answer.List{Values: values}
}

// notARoot puts into a named polynomial the first of a student's numbers that is not near a root.
func notARoot(p poly.Poly, name working.Prose) func(answer.Value) working.Prose {
	return func(v answer.Value) working.Prose {
		listed, _ := v.(answer.Numbers)
		roots := poly.Values(p.Roots())
		for _, z := range listed {
			if value := p.Floats().At(z); !nearOneOf(z, roots) && !cmplx.IsInf(value) && !cmplx.IsNaN(value) {
				return tex.P("At $s = %s$ the %s is $%s$, not zero.", tex.Complex(z), name, tex.Complex(withoutNoise(value)))
			}
		}
		return ""
	}
}
