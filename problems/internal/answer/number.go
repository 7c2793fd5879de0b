package answer

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// labelSpelling spells a Label as a typed unit is spelt.
var labelSpelling = strings.NewReplacer(" ", "", "*", "", "·", "", ".", "", "²", "^2", "³", "^3")

// Mark accepts the value, or one of its estimates, in any unit that converts.
func (k Number) Mark(typed string, tol Tolerance) Judgement {
	label := strings.ToLower(labelSpelling.Replace(k.Label))
	return mark(typed, expr.Syntax{}, "2.5, 14/9, inf or none", func(r *expr.Reading, p phrase) (Judgement, error) {
		if p.reworded(numberWords).saysNone() {
			return k.judgeNone(p)
		}
		values, err := meter{Reading: r, unit: k.Unit, label: label}.quantities(p)
		if err != nil {
			return Judgement{}, err
		}
		j := k.judge(values, tol)
		if j.Credit == 0 && k.None && k.Unit == RadPerSec && j.Value == Scalar(math.Inf(1)) {
			return Judgement{}, p.fault("an infinite frequency may or may not mean that there is none", "give a number, or none")
		}
		if j.Credit == 0 && slices.ContainsFunc(values, func(q quantity) bool { return k.judgeOne(q, tol).Credit > 0 }) {
			return j, p.severalQuantities(k.Unit)
		}
		return j, nil
	})
}

// accepted lists the values that earn full marks. What never happens may be said to take an infinite time.
func (k Number) accepted() []Estimate {
	switch {
	case !k.None:
		return append([]Estimate{{Value: k.Value}}, k.Also...)
	case k.Unit == Seconds:
		return append([]Estimate{{Value: math.Inf(1), Name: "the time of something that never happens"}}, k.Also...)
	}
	return k.Also
}

// judgeNone marks "none". It also describes a margin that has no crossover, and an overshoot of 0.
func (k Number) judgeNone(p phrase) (Judgement, error) {
	infinite, zero := !k.None && math.IsInf(k.Value, 0), !k.None && k.Value == 0
	unstable := p.holds("unstable", "stable")
	switch {
	case infinite && (k.Unit == Decibels || k.Unit == Degrees) && !unstable, zero && k.Unit == Percent && !p.has(absences) && !unstable:
		return judged(1, Scalar(k.Value), k.show("", k.Value), ""), nil
	case !unstable && (infinite && p.has(absences) || zero && k.Unit == Plain && !p.has(absences)):
		return Judgement{}, p.fault("this may mean a value, or that there is no value", "give a number, inf, or \"does not exist\"")
	}
	return judged(allOrNothing(k.None), Nothing{}, "none", "This quantity does have a value."), nil
}

// judge marks the values given. Several are a hedge, unless they all say the same right thing, as "3 or 9.54 dB" does.
func (k Number) judge(values []quantity, tol Tolerance) Judgement {
	first := k.judgeOne(values[0], tol)
	if slices.ContainsFunc(values[1:], func(q quantity) bool {
		return q.value != values[0].value && (first.Credit < 1 || k.judgeOne(q, tol).Credit < 1)
	}) {
		return hedged(showNumbers(numbers(values), nil, k.Unit))
	}
	return first
}

func (k Number) judgeOne(q quantity, tol Tolerance) Judgement {
	if imag(q.value) != 0 && math.Abs(imag(q.value)) > slack*math.Abs(real(q.value)) {
		return judged(0, nil, tex.Complex(q.value).Inline(), "A real number was asked for.")
	}
	readings := []float64{real(q.value)}
	if q.hasOther {
		readings = append(readings, real(q.other))
	}
	for _, want := range k.accepted() {
		for i, x := range readings {
			if !tol.within(complex(x, 0), complex(want.Value, 0), k.Unit) {
				continue
			}
			j := judged(1, Scalar(x), k.show("", x), "")
			switch {
			case want.Name != "":
				j.Why = "This is " + want.Name + ", which earns full marks."
			case i > 0 && k.Unit == Decibels:
				j.Why = "With no unit given, this was read as a ratio: " + j.Read + "."
			case i > 0:
				j.Why = "With no unit given, this was read as a fraction: " + j.Read + "."
			case q.hasOther && x != real(q.other):
				j.Why = "With no unit given, this was read" + k.Unit.named() + "."
			}
			return j
		}
	}
	return judged(0, Scalar(readings[0]), k.show("", readings[0]), tex.P("This is not within %s of the answer.", tol.describe(k.Unit)))
}

func (k Number) show(exact working.Math, x float64) working.Prose {
	if k.Label != "" {
		return k.Unit.shown(exact, x) + " " + working.Literal(k.Label)
	}
	return k.Unit.shown(exact, x)
}

// Typed gives the unit where a bare number would have two readings.
func (k Number) Typed() string {
	switch {
	case k.None:
		return "none"
	case (k.Unit == Decibels || k.Unit == Percent) && !math.IsInf(k.Value, 0):
		return decimal(k.Value) + k.Unit.typed()
	}
	return decimal(k.Value)
}

// Shown gives the reason with a key of none.
func (k Number) Shown() working.Prose {
	if k.None {
		return withReason(k.Reason)
	}
	return k.show(k.Exact, k.Value)
}

// Form names the unit.
func (k Number) Form(tol Tolerance) Form {
	unit := k.Unit.named()
	if k.Label != "" {
		unit = " in " + working.Literal(k.Label)
	}
	return Form{Hint: "a number" + unit + ", or inf or none", Tolerance: tol.describe(k.Unit), Lines: 1}
}

var (
	countWords = wordings{}.
			add(numeral(1), "single").
			add(numeral(2), "ii, second, twice").
			add(numeral(3), "iii, third").
			add(numeral(4), "fourth").
			add(word("of"), "out of").
			add(word("pairs"), "pair").
			add(word("ccw"), "counterclockwise, anticlockwise, counter clockwise, anti clockwise, acw")
	pairs         = lexiconOf("pairs")
	anticlockwise = lexiconOf("ccw")
	countFiller   = lexiconOf("unstable times")
)

// Mark reads a count in digits or words. Pairs count twice, and anticlockwise encirclements are negative.
func (k Count) Mark(typed string, _ Tolerance) Judgement {
	return mark(typed, expr.Syntax{}, "2", func(r *expr.Reading, p phrase) (Judgement, error) {
		values, err := readCounts(r, p.reworded(countWords))
		if err != nil {
			return Judgement{}, err
		}
		x := values[0]
		if imag(x) != 0 || slices.ContainsFunc(values, func(y complex128) bool { return y != x }) {
			if slices.Contains(values, complex(float64(k.Value), 0)) {
				err = p.severalQuantities(Plain)
			}
			return hedged(showNumbers(values, nil, Plain)), err
		}
		return judged(allOrNothing(real(x) == float64(k.Value)), Scalar(real(x)), tex.Digits(real(x), 8).Inline(), "This is not the right count."), nil
	})
}

func readCounts(r *expr.Reading, p phrase) (Numbers, error) {
	if p.has(negations) && (!p.holds("not") || p.holds("any")) && p.reworded(numberWords).saysNone() {
		return Numbers{0}, nil
	}
	if len(p) > maxListTokens {
		return nil, p.fault("this is too long for a count", "")
	}
	if p.spelling() == "i" { // the Roman numeral
		return Numbers{1}, nil
	}
	factor := 1.0
	if i := p.find(pairs); i >= 0 && p.opening() < 0 {
		if factor, p = 2, p.without(pairs); p.text(0) == "a" {
			p = p.replaced(0, 1, numeral(1))
		}
	}
	if p.has(anticlockwise) {
		if i := p.opening(); i > 0 && p[i:].has(anticlockwise) {
			p = p[:i]
		}
		if p = p.without(anticlockwise); !p.has(signs) {
			factor = -factor
		}
	}
	p = p.without(countFiller).reworded(numberWords)
	var counts Numbers
	m := meter{Reading: r}
	for _, item := range m.items(p.withRivals().withPairs(), 0) {
		// "2 roots at ±j" counts the roots, and does not list them.
		if i := item.opening(); i > 0 && (item[i:].has(imaginaries) || item[i:].has(commas) && !item[i:].has(hedges)) {
			item = item[:i]
		}
		if i := item.find(lexiconOf("at of")); i > 0 && item[:i].hasKind(expr.Numeral) {
			item = item[:i]
		}
		for _, signed := range m.eachSign(item) {
			q, err := m.restated(signed)
			if err != nil {
				return nil, err
			}
			counts = append(counts, complex(real(q.value)*factor+0, imag(q.value)))
		}
	}
	if len(counts) == 0 || len(counts) > maxItems {
		return nil, p.fault("there is no one number here", "")
	}
	return counts, nil
}

// Typed is the count in digits.
func (k Count) Typed() string { return strconv.Itoa(k.Value) }

// Shown is the count in digits.
func (k Count) Shown() working.Prose { return working.Math(k.Typed()).Inline() }

// Form says that a count is exact.
func (Count) Form(Tolerance) Form { return Form{Hint: "a whole number", Tolerance: "exact", Lines: 1} }
