package kinds

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// signSets says where a function of K is negative, and where it is positive.
type signSets struct{ negative, positive poly.Set }

func signSetsOf(p poly.Poly) signSets { return signSets{poly.Positive(p.Neg()), poly.Positive(p)} }

func (s signSets) where(sign int) poly.Set {
	if sign < 0 {
		return s.negative
	}
	return s.positive
}

// gainEntry is an entry of the first column, with the signs of its two halves, which are costly to find.
type gainEntry struct {
	poly.Ratio
	num, den signSets
}

func (g *gainStudy) firstColumn() []gainEntry {
	column := make([]gainEntry, g.array.Len())
	for row := range column {
		entry := g.array.Row(row)[0]
		num, _ := entry.Num.Poly("K")
		den, _ := entry.Den.Poly("K")
		r := num.Over(den)
		column[row] = gainEntry{r, signSetsOf(r.Num()), signSetsOf(r.Den())}
	}
	return column
}

// where is the set on which the entry has this sign.
func (e gainEntry) where(sign int) poly.Set {
	set := append(e.num.where(sign).Intersect(e.den.positive), e.num.where(-sign).Intersect(e.den.negative)...)
	slices.SortFunc(set, func(a, b poly.Interval) int { return a.Inside().Cmp(b.Inside()) })
	return set
}

// gainCondition is what one row of the array asks of K.
type gainCondition struct {
	row   int
	entry poly.Ratio // the row's first entry
	// test is positive where the entry has the sign that it must, if the rows above pass: its numerator alone, if that decides.
	test poly.Ratio
	set  poly.Set // where test is positive
}

// conditions lists what each row asks for its first entry to have this sign, as far as one that leaves no gain.
func (g *gainStudy) conditions(sign int) []gainCondition {
	var conditions []gainCondition
	passed := g.domain()
	for row, e := range g.column() {
		c := gainCondition{row: row, entry: e.Ratio, test: e.Scale(big.NewRat(int64(sign), 1))}
		switch {
		case len(e.den.negative.Intersect(passed)) == 0:
			c.test, c.set = c.test.Num().Ratio(), e.num.where(sign)
		case len(e.den.positive.Intersect(passed)) == 0:
			c.test, c.set = c.test.Num().Neg().Ratio(), e.num.where(-sign)
		default:
			c.set = e.where(sign)
		}
		conditions = append(conditions, c)
		if passed = passed.Intersect(c.set); len(passed) == 0 {
			break
		}
	}
	return conditions
}

// meeting is the part of the domain that meets all the conditions.
func (g *gainStudy) meeting(conditions []gainCondition) poly.Set {
	set := g.domain()
	for _, c := range conditions {
		set = set.Intersect(c.set)
	}
	return set
}
