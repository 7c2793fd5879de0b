package marking

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/polemark/polemark/problems/working"
)

// LowVariant is a variant of a problem whose students scored unusually low on it.
//
// Variants are dealt at random, so if they are equally hard the number of a variant's students who
// score under the problem's mean is hypergeometric. That is Fisher's exact test, one-sided. Every
// variant with three or more students is tested, and one is listed if its p-value times the number
// of tests (Bonferroni's correction) is at most 0.05. A fair paper lists any at most one time in twenty.
type LowVariant struct {
	Problem, Variant string
	Students         int
	Facility, Others float64 // the share of the problem's points earned by its students, and by the rest
	P                float64 // the corrected p-value
}

const (
	leastVariant = 3
	significance = 0.05
)

func lowVariants(class *Class) []LowVariant {
	var tested []LowVariant
	first := 0
	for _, problem := range class.Paper.Problems {
		if problem.Points() > 0 {
			tested = append(tested, testVariants(class.Students, problem, first)...)
		}
		first += len(problem.Parts)
	}
	var low []LowVariant
	for _, variant := range tested {
		if variant.P *= float64(len(tested)); variant.P <= significance && variant.Facility < variant.Others {
			low = append(low, variant)
		}
	}
	return low
}

// testVariants tests the variants of the problem whose marks start at an index. P is not yet corrected.
func testVariants(students []Student, problem *working.Problem, first int) []LowVariant {
	type group struct {
		students, under int
		sum             float64
	}
	scores, all := make([]float64, len(students)), group{students: len(students)}
	for i, student := range students {
		for _, mark := range student.Marks[first : first+len(problem.Parts)] {
			scores[i] += mark.Score
		}
		all.sum += scores[i]
	}
	groups := map[string]group{}
	for i, student := range students {
		name := student.Marks[first].Variant
		g := groups[name]
		g.students++
		g.sum += scores[i]
		if scores[i] < all.sum/float64(all.students)-1e-7 {
			g.under++
			all.under++
		}
		groups[name] = g
	}
	var tested []LowVariant
	for name, g := range groups {
		if g.students < leastVariant || g.students == all.students {
			continue
		}
		tested = append(tested, LowVariant{
			Problem: problem.ID, Variant: name, Students: g.students,
			Facility: g.sum / float64(g.students) / problem.Points(),
			Others:   (all.sum - g.sum) / float64(all.students-g.students) / problem.Points(),
			P:        hypergeometricTail(all.students, all.under, g.students, g.under),
		})
	}
	slices.SortFunc(tested, func(a, b LowVariant) int { return cmp.Or(cmp.Compare(a.P, b.P), cmp.Compare(a.Variant, b.Variant)) })
	return tested
}

// hypergeometricTail is the chance of at least k marked things among n drawn from a population.
func hypergeometricTail(population, marked, n, k int) float64 {
	logChoose := func(n, k int) float64 { return combin.LogGeneralizedBinomial(float64(n), float64(k)) }
	all, sum := logChoose(population, n), 0.0
	for ; k <= min(n, marked); k++ {
		sum += math.Exp(logChoose(marked, k) + logChoose(population-marked, n-k) - all)
	}
	return min(sum, 1)
}
