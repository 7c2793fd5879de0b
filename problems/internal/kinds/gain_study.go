package kinds

import (
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// gainStudy is the Routh analysis of a characteristic polynomial in K: the stable gains, and the system at their ends.
// A kind takes its Parts, and of its steps those that it needs: arraySteps, rangeSteps, criticalSteps.
type gainStudy struct {
	characteristic poly.Multi // in s and K, shifted so that the line is the axis
	variable       string     // printed in place of s
	line           stabilityLine
	positive       bool // only K > 0 counts
	array          routh.Symbolic
	stable         poly.Set           // within the domain
	critical       []routh.Critical   // at the ends of stable that are inside the domain, rising
	column         func() []gainEntry // built when the working or a slip first needs it
}

// newGainStudy studies a polynomial in K and the named variable against the imaginary axis.
func newGainStudy(characteristic poly.Multi, variable string, positive bool) *gainStudy {
	g := stabilityLine{}.study(characteristic.Substitute(variable, poly.Symbol("s")), positive)
	g.variable = variable
	return g
}

// study studies a polynomial in s and K against the line.
func (l stabilityLine) study(characteristic poly.Multi, positive bool) *gainStudy {
	p := l.shift(characteristic)
	if lead, ok := p.Coeff("s", p.Degree("s")).Constant(); ok && lead.Sign() < 0 {
		p = p.Neg()
	}
	g := &gainStudy{characteristic: p, variable: l.variable(), line: l, positive: positive, array: routh.NewSymbolic(p)}
	g.column = sync.OnceValue(g.firstColumn)
	g.stable = routh.StableGains(p).Intersect(g.domain())
	for _, end := range g.stable.Ends() {
		if g.domain().Contains(end) {
			g.critical = append(g.critical, routh.CriticalAt(p, end))
		}
	}
	return g
}

var positiveGains = poly.Set{{}}.AboveZero()

func (g *gainStudy) domain() poly.Set {
	if g.positive {
		return positiveGains
	}
	return poly.Set{{}}
}

// at is the shifted characteristic polynomial at a gain.
func (g *gainStudy) at(gain *big.Rat) poly.Poly {
	p, _ := g.characteristic.Substitute("K", poly.Constant(gain)).Poly("s")
	return p
}

func (g *gainStudy) rangeKey() answer.Range { return rangeKey(g.stable, g.positive) }

func (g *gainStudy) criticalKey() answer.List {
	key := answer.List{Reason: g.whyNoCriticalGain()}
	for _, c := range g.critical {
		key.Values, key.Exact = append(key.Values, complex(c.Gain.Float(), 0)), append(key.Exact, tex.Closed(c.Gain))
	}
	return key
}

func (g *gainStudy) whyNoCriticalGain() working.Prose {
	switch {
	case len(g.critical) > 0:
		return ""
	case len(g.stable) == 0:
		return "the stable range is empty"
	case g.positive:
		return "every positive gain is in the stable range"
	}
	return "every gain is in the stable range"
}

// frequencyKey lists the frequencies in the order of their gains, each once.
func (g *gainStudy) frequencyKey() answer.Key {
	key := answer.List{Unit: answer.RadPerSec, Reason: g.whyNoCriticalGain()}
	var repeated []complex128
	for _, c := range g.critical {
		for _, root := range c.Roots {
			if real(root.Value) != 0 || imag(root.Value) <= 0 {
				continue
			}
			w := imag(root.Value)
			repeated = append(repeated, complex(w, 0))
			if !slices.ContainsFunc(key.Values, func(v complex128) bool { return math.Abs(real(v)-w) <= 1e-10*w }) {
				key.Values, key.Exact = append(key.Values, complex(w, 0)), append(key.Exact, imaginaryForm(root))
			}
		}
	}
	if len(key.Values) == 0 && key.Reason == "" {
		key.Reason = "no pair of roots crosses at an end of the stable range"
	}
	if len(repeated) > len(key.Values) {
		return either(key, answer.List{Values: repeated, Unit: answer.RadPerSec})
	}
	return key
}

// gainParts asks for a range, its ends and the frequencies there. The ends follow from the student's own range.
func gainParts(line stabilityLine, gains answer.Range, ends, frequencies answer.Key) (stable, critical, oscillation Part) {
	stable = Part{Name: "range", Prompt: tex.P("the range of $K$ %s", line.aim()), Key: gains}
	critical = Part{Name: "critical_gain", Prompt: "each critical gain, at an end of the stable range", Key: ends}
	critical.Follows = []Follow{{From: []string{"range"}, Key: func(earlier []answer.Value) answer.Key {
		return gainsKey(rangeEnds(earlier[0], gains.Positive))
	}}}
	return stable, critical, Part{Name: "frequency", Prompt: "the frequency of oscillation at each critical gain, in rad/s", Key: frequencies}
}

// Parts returns range, critical_gain and frequency, in that order, with the follow-through between them.
func (g *gainStudy) Parts() []Part {
	stable, critical, oscillation := gainParts(g.line, g.rangeKey(), g.criticalKey(), g.frequencyKey())
	stable.Slips, stable.Evidence = g.rangeSlips, g.rangeEvidence
	critical.Slips, critical.Evidence = func() []Slip { return slipsAtEnds(g.rangeSlips(), g.positive) }, g.criticalEvidence
	oscillation.Slips, oscillation.Evidence = func() []Slip { return oscillationSlips(g.frequencies()) }, g.frequencyEvidence
	oscillation.Follows = fromTypedGains(g.positive, g.frequenciesAt)
	return []Part{stable, critical, oscillation}
}

// fromTypedGains makes the routes from a student's critical gains, and from the ends of their range.
func fromTypedGains(positive bool, key func(gains []float64) answer.Key) []Follow {
	return []Follow{
		{From: []string{"critical_gain"}, Key: func(earlier []answer.Value) answer.Key { return key(typedGains(earlier[0])) }},
		{From: []string{"range"}, Key: func(earlier []answer.Value) answer.Key { return key(rangeEnds(earlier[0], positive)) }},
	}
}

// gainKeys gives the key of each of Parts, for a study that a slip has led to.
var gainKeys = []func(*gainStudy) answer.Key{
	func(g *gainStudy) answer.Key { return plainRange(g.stable, g.positive) },
	func(g *gainStudy) answer.Key { return g.criticalKey() },
	(*gainStudy).frequencyKey,
}

func (g *gainStudy) frequencies() []float64 {
	var all []float64
	for _, c := range g.critical {
		all = append(all, c.Frequencies...)
	}
	return all
}

// frequenciesAt is what the auxiliary equation of the s² row gives at a student's own critical gains.
func (g *gainStudy) frequenciesAt(gains []float64) answer.Key {
	if g.array.Degree() < 2 || len(gains) > 2*g.array.Degree() {
		return nil
	}
	var frequencies []float64
	for _, gain := range gains {
		near := func(c routh.Critical) bool { return math.Abs(c.Gain.Float()-gain) <= 1e-3*math.Abs(gain) }
		if i := slices.IndexFunc(g.critical, near); i >= 0 {
			frequencies = append(frequencies, g.critical[i].Frequencies...)
			continue
		}
		array := routh.NewSymbolic(g.at(shortDecimal(gain)).In("s"))
		row := array.Degree() - 2
		if row < 0 || row >= array.Len() {
			return nil
		}
		auxiliary := rowPolynomial(array, row)
		if auxiliary.Degree() == 2 && auxiliary.Monic().Coeff(0).Sign() > 0 {
			frequencies = append(frequencies, math.Sqrt(poly.Float(auxiliary.Monic().Coeff(0))))
		}
	}
	return realsKey(frequencies, answer.RadPerSec)
}

// rowPolynomial is the polynomial in s that a row of an array of numbers stands for.
func rowPolynomial(array routh.Symbolic, row int) poly.Poly {
	var sum poly.Poly
	for j, entry := range array.Row(row) {
		c, _ := entry.Num.Constant()
		sum = sum.Add(poly.Monomial(c, array.Degree()-row-2*j))
	}
	return sum
}
