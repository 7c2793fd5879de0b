package marking

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/polemark/polemark/problems/working"
)

// scoredClass has one problem, whose parts have these maxima, and a student for each row of scores.
func scoredClass(maxima []float64, rows ...[]float64) *Class {
	problem := &working.Problem{ID: "q"}
	for i, points := range maxima {
		problem.Parts = append(problem.Parts, working.Part{Name: fmt.Sprint(i), Points: points})
	}
	class := &Class{Paper: &working.Paper{Problems: []*working.Problem{problem}}}
	for _, row := range rows {
		var student Student
		for i, score := range row {
			mark := Mark{Score: score, Max: maxima[i], Verdict: Partial, Answer: fmt.Sprint(score)}
			switch score {
			case maxima[i]:
				mark.Verdict = Correct
			case 0:
				mark.Verdict = Incorrect
			}
			student.Marks = append(student.Marks, mark)
			student.Score = Round(student.Score + score)
		}
		class.Students = append(class.Students, student)
	}
	return class
}

// The expected values are NumPy's: mean, std(ddof=1), percentile and corrcoef.
func TestStatisticsOfASmallTable(t *testing.T) {
	class := scoredClass([]float64{2, 1, 3, 0},
		[]float64{2, 1, 3, 0}, []float64{2, 1, 2, 0}, []float64{1, 0, 3, 0},
		[]float64{0, 1, 1, 0}, []float64{0, 0, 1.5, 0}, []float64{1, 0, 0, 0})
	class.Students[1].Penalty, class.Students[1].Score = 0.5, 4.5
	s := Summarise(class)
	for name, c := range map[string]struct {
		got  Statistic
		want float64
	}{
		"mean": {s.Mean, 19.0 / 6}, "deviation": {s.Deviation, 1.96638416050035}, "lowest": {s.Lowest, 1}, "highest": {s.Highest, 6},
		"lower quartile": {s.LowerQuartile, 1.625}, "median": {s.Median, 3}, "upper quartile": {s.UpperQuartile, 4.375},
		"alpha":      {s.Alpha, 0.6107784431137724},
		"facility 0": {s.Items[0].Facility, 0.5}, "facility 2": {s.Items[2].Facility, 7.0 / 12},
		"discrimination 0": {s.Items[0].Discrimination, 0.5568900989230111},
		"discrimination 1": {s.Items[1].Discrimination, 0.35862086370499197},
		"discrimination 2": {s.Items[2].Discrimination, 0.45260190548481444},
	} {
		if !c.got.Defined || math.Abs(c.got.Value-c.want) > 1e-9 {
			t.Errorf("%s is %+v, want %v", name, c.got, c.want)
		}
	}
	for i, want := range []int{0, 1, 1, 1, 0, 0, 1, 1, 0, 1} {
		if s.Bands[i] != (Band{float64(10 * i), float64(10*i + 10), want}) {
			t.Errorf("band %d is %v, want %d students", i, s.Bands[i], want)
		}
	}
	if item := s.Items[2]; item.Correct != 2 || item.Partial != 3 || item.Incorrect != 1 {
		t.Errorf("verdicts: %+v", item)
	}
}

func TestUndefinedStatisticsSayWhy(t *testing.T) {
	two := []float64{1, 1}
	empty, one := Summarise(scoredClass(two)), Summarise(scoredClass(two, two))
	// The totals are all 0.3, though 0.1 + 0.2 is not as a float.
	level := Summarise(scoredClass(two, []float64{0.1, 0.2}, []float64{0.3, 0}, []float64{0, 0.3}))
	easy := Summarise(scoredClass(two, []float64{0.1, 1}, []float64{0.1, 0}, []float64{0.1, 0.7}))
	dropped := Summarise(scoredClass([]float64{1, 0}, []float64{1, 0}, []float64{0, 0}))
	for i, s := range []Statistic{
		empty.Mean, empty.Median, empty.Lowest, empty.Deviation, empty.Alpha, empty.Items[0].Facility, empty.Items[0].Discrimination,
		one.Deviation, one.Alpha, one.Items[0].Discrimination, level.Alpha,
		easy.Items[0].Discrimination, easy.Items[1].Discrimination,
		dropped.Alpha, dropped.Items[1].Facility, dropped.Items[1].Discrimination,
	} {
		if s.Defined || s.Why == "" || s.Value != 0 {
			t.Errorf("case %d: %+v", i, s)
		}
	}
	if one.Median != defined(2) {
		t.Errorf("the median of one score is %+v", one.Median)
	}
}

func TestWrongAnswersAndDisputes(t *testing.T) {
	summarise := func(marks ...Mark) Item {
		class := scoredClass([]float64{1})
		for _, mark := range marks {
			class.Students = append(class.Students, Student{Marks: []Mark{mark}})
		}
		return Summarise(class).Items[0]
	}
	right := Mark{Verdict: Correct, Answer: "2"}
	slip := Mark{Verdict: Incorrect, Answer: "4", Read: "$4$", Mistake: "squared"}
	respelt, elsewhere := slip, slip
	respelt.Answer, elsewhere.Variant = "4.0 rad/s", "a = 2"

	item := summarise(Mark{Verdict: Incorrect, Answer: "7"}, slip, right, respelt, slip, elsewhere,
		Mark{Verdict: Blank}, Mark{Verdict: Review, Answer: "?"})
	top := WrongAnswer{Answer: "4", Read: "$4$", Mistake: "squared", Students: 3, Of: 5}
	if len(item.WrongAnswers) != 3 || item.WrongAnswers[0] != top || !reflect.DeepEqual(item.Disputed, []WrongAnswer{top}) {
		t.Errorf("wrong answers %+v, disputed %+v", item.WrongAnswers, item.Disputed)
	}
	if !reflect.DeepEqual(item.Mistakes, []Mistake{{"squared", 4}}) || item.Blank != 1 || item.Review != 1 {
		t.Errorf("counts: %+v", item)
	}
	for _, item := range []Item{summarise(slip, slip), summarise(slip, slip, slip, right, right, right)} {
		if item.Disputed != nil {
			t.Errorf("disputed: %+v", item.Disputed)
		}
	}
}

// variantClass deals the variants in turn, and gives the one point to those who pass.
func variantClass(students, variants int, passes func(variant, turn int) bool) *Class {
	class := scoredClass([]float64{1})
	for i := range students {
		mark := Mark{Variant: fmt.Sprint("a = ", i%variants), Verdict: Incorrect, Answer: fmt.Sprint(i)}
		if passes(i%variants, i/variants) {
			mark.Score, mark.Verdict = 1, Correct
		}
		class.Students = append(class.Students, Student{Score: mark.Score, Marks: []Mark{mark}})
	}
	return class
}

func TestLowVariantIsFound(t *testing.T) {
	low := Summarise(variantClass(30, 3, func(variant, turn int) bool { return turn < []int{8, 1, 8}[variant] })).LowVariants
	// SciPy's fisher_exact([[9, 1], [4, 16]], "greater"), for three tests.
	const p = 3 * 0.0004140786749482401
	if len(low) != 1 || low[0].Variant != "a = 1" || low[0].Facility != 0.1 || low[0].Others != 0.8 || math.Abs(low[0].P-p) > 1e-12 {
		t.Errorf("got %+v, want a = 1 with p = %v", low, p)
	}
}

func TestFairVariantsAreSeldomListed(t *testing.T) {
	r, alarms := rand.New(rand.NewPCG(5, 5)), 0
	for range 400 {
		if Summarise(variantClass(120, 12, func(int, int) bool { return r.Float64() < 0.7 })).LowVariants != nil {
			alarms++
		}
	}
	if alarms > 400*significance {
		t.Errorf("%d of 400 fair classes had a low variant", alarms)
	}
}

func BenchmarkSummarise(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 1))
	rows := make([][]float64, 100_000)
	for i := range rows {
		rows[i] = []float64{Round(r.Float64())}
		for range 6 {
			rows[i] = append(rows[i], float64(r.IntN(2)))
		}
	}
	class := scoredClass([]float64{1, 1, 1, 1, 1, 1, 1}, rows...)
	for b.Loop() {
		Summarise(class)
	}
}
