package marking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Statistic is a figure that a class may not have, such as the spread of one student's score.
type Statistic struct {
	Value   float64 // always finite; meaningless unless Defined
	Defined bool
	Why     string // it is not defined: "everyone has the same mark"
}

func defined(value float64) Statistic { return Statistic{Value: value, Defined: true} }

// Statistics is a class at a glance. It covers those who submitted, and counts an answer that
// awaits review at its present score.
type Statistics struct {
	Students int
	Max      float64 // the most that the paper can earn
	// These describe Student.Score, in points. Quartiles are interpolated as spreadsheets do,
	// and Deviation is the sample standard deviation.
	Mean, Deviation                                       Statistic
	Lowest, LowerQuartile, Median, UpperQuartile, Highest Statistic
	Bands                                                 []Band // ten, from the bottom; none if Max is 0
	// Alpha is Cronbach's k/(k-1) (1 - Σ var(part) / var(total)) over the k parts that carry
	// points, before late penalties. It can be negative.
	Alpha       Statistic
	Items       []Item       // one for each part, in the order of the set
	LowVariants []LowVariant // in the order of the set, and then the most significant first
}

// Band is one bar of the distribution: the scores from From up to To percent of the maximum.
// Only the last band includes its To.
type Band struct {
	From, To float64
	Students int
}

// Summarise computes the statistics of a class.
func Summarise(class *Class) *Statistics {
	s := &Statistics{Students: len(class.Students), Max: Round(class.Paper.Points())}
	s.describe(class.Students)

	totals := make([]float64, len(class.Students))
	for i, student := range class.Students {
		for _, mark := range student.Marks {
			totals[i] += mark.Score
		}
		totals[i] = Round(totals[i])
	}
	var variances []float64
	for _, problem := range class.Paper.Problems {
		for _, part := range problem.Parts {
			item := Item{Part: problem.Label(part), Max: part.Points}
			scores := item.tally(class.Students, len(s.Items))
			item.measure(scores, totals)
			s.Items = append(s.Items, item)
			if part.Points > 0 && len(scores) > 1 {
				variances = append(variances, stat.Variance(scores, nil))
			}
		}
	}
	s.Alpha = cronbach(variances, totals)
	s.LowVariants = lowVariants(class)
	return s
}

var (
	nobody      = Statistic{Why: "no students"}
	tooFew      = Statistic{Why: "fewer than two students"}
	carriesNone = Statistic{Why: "the part carries no points"}
)

// describe fills in the distribution of the final scores.
func (s *Statistics) describe(students []Student) {
	scores := make([]float64, len(students))
	for i, student := range students {
		scores[i] = student.Score
	}
	slices.Sort(scores)
	s.Lowest, s.Median, s.Highest = quantile(scores, 0), quantile(scores, 0.5), quantile(scores, 1)
	s.LowerQuartile, s.UpperQuartile = quantile(scores, 0.25), quantile(scores, 0.75)
	s.Mean, s.Deviation = mean(scores), tooFew
	if len(scores) > 1 {
		s.Deviation = defined(math.Sqrt(max(stat.Variance(scores, nil), 0)))
	}
	if s.Max <= 0 {
		return
	}
	const bands = 10
	for i := range bands {
		s.Bands = append(s.Bands, Band{From: float64(i * 100 / bands), To: float64((i + 1) * 100 / bands)})
	}
	for _, score := range scores {
		band := int(score/s.Max*bands + 1e-9) // 0.3 of 1 is 30%, whatever the floats say
		s.Bands[min(max(band, 0), bands-1)].Students++
	}
}

func mean(values []float64) Statistic {
	if len(values) == 0 {
		return nobody
	}
	return defined(stat.Mean(values, nil))
}

// quantile interpolates at the position p(n-1). gonum's rules give other medians than a spreadsheet's.
func quantile(sorted []float64, p float64) Statistic {
	if len(sorted) == 0 {
		return nobody
	}
	whole, share := math.Modf(p * float64(len(sorted)-1))
	below, above := sorted[int(whole)], sorted[min(int(whole)+1, len(sorted)-1)]
	return defined(below + share*(above-below))
}

// constant compares the rounded values themselves, since their variance may be rounding error.
func constant(values []float64) bool { return floats.Min(values) == floats.Max(values) }

func cronbach(variances, totals []float64) Statistic {
	k := float64(len(variances))
	switch {
	case len(totals) < 2:
		return tooFew
	case k < 2:
		return Statistic{Why: "fewer than two parts carry points"}
	case constant(totals):
		return Statistic{Why: "everyone has the same total"}
	}
	return defined(k / (k - 1) * (1 - floats.Sum(variances)/stat.Variance(totals, nil)))
}
