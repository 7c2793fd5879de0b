package answer

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
)

// A quantity is one number of an answer, in the key's unit.
type quantity struct {
	value complex128
	// other is what a number with no unit may mean instead: a ratio and not decibels, a fraction and not percent.
	other    complex128
	hasOther bool
	exact    bool // it was written with no decimals
}

// meter reads numbers in one unit.
type meter struct {
	*expr.Reading
	unit    Unit
	label   string // the spelling of a unit that converts to no other
	repeats bool   // a value may be given with its multiplicity
}

var (
	polar = lexiconOf("∠")
	pis   = lexiconOf("π pi")
	arcs  = lexiconOf("asin acos atan")

	errUnit = errors.New("the unit does not fit this quantity")
)

// inDegrees makes each angle in n a number of degrees, so that 180° - atan(2) and 180 - atan(2) are the same.
func inDegrees(n expr.Node) expr.Node {
	switch {
	case n.Op == expr.Degrees:
		return inDegrees(n.Args[0])
	case n.Op == expr.Call && arcs[n.Name]:
		return expr.Node{Op: expr.Mul, Args: []expr.Node{n, {Value: ratOf(radians.factor)}}, Start: n.Start, End: n.End}
	case n.Op == expr.Call:
		return n
	}
	return n.Map(inDegrees)
}

// quantity = { filler | name } expression [ unit ] { filler }
func (m meter) quantity(p phrase) (quantity, error) {
	whole := p
	for p.isFiller(0) || names[p.text(0)] && len(p) > 1 && !operators[p.text(1)] || names[p.text(0)] && p.signsValue(1) || p.is(0, expr.Subscript) {
		p = p[1:]
	}
	p, in, stated := p.withoutUnit(m.label)
	if p.has(polar) {
		p, stated = whole.bare(), false
	}
	for len(p) > 0 && !stated && p.isFiller(len(p)-1) {
		p, in, stated = p[:len(p)-1].withoutUnit(m.label)
	}
	if len(p) == 0 {
		return quantity{}, whole.fault("there is no number here", "")
	}
	n, err := m.Parse(p)
	if err != nil {
		return quantity{}, err
	}
	if m.unit == Degrees && in != radians && !p.has(pis) {
		n = inDegrees(n)
	}
	z, err := n.Eval(nil)
	if err != nil {
		return quantity{}, err
	}
	if math.Abs(imag(z)) < noise*math.Abs(real(z)) {
		z = complex(real(z), 0)
	}
	q := quantity{value: z, exact: !slices.ContainsFunc(p, func(t expr.Token) bool { return t.Kind == expr.Numeral && !t.Value.IsInt() })}
	switch {
	case stated:
	case m.unit == Degrees && p.has(pis) && !m.Otherwise(bareUnit):
		in = radians
	default:
		if m.unit == Decibels || m.unit == Percent {
			q.other, q.hasOther = plainRatio.convert(z, m.unit)
		}
		return q, nil
	}
	var fits bool
	if q.value, fits = in.convert(z, m.unit); !fits {
		return q, errors.Join(whole.fault(errUnit.Error(), ""), errUnit)
	}
	return q, nil
}

// restated = { label "=" } quantity { "=" quantity } [ "(" quantity ")" ], as in K = 14/9 ≈ 1.56 and 3 (9.54 dB).
// Working in symbols may stand among the labels. The numbers must agree, and the exact or else the last one counts.
func (m meter) restated(p phrase) (quantity, error) {
	if i := p.opening(); i > 0 && p[i].Spaces > 0 && p.endsValue(i-1) {
		if m.unit == Seconds && p[i:].holds("%") && !p[i:].has(hedges) {
			return m.restated(p[:i]) // the band, as in "4 s (2%)"
		}
		if q, err := m.restated(slices.Concat(p[:i], phrase{sign("=")}, p[i+1:len(p)-1].without(lexiconOf("or ( )")))); err == nil {
			return q, nil
		}
	}
	sides := p.sides()
	if len(sides) == 0 {
		return quantity{}, p.fault("there is no number here", "")
	}
	if len(sides) == 2 && names[sides[1].text(0)] && sides[1].isLabel() && !sides[0].isLabel() {
		sides = sides[:1] // 6 = K
	}
	last := sides[len(sides)-1]
	name, in, stated := sides[0].withoutUnit("")
	if stated && len(sides) == 2 && name.isLabel() && in.unit == m.unit && m.unit != Seconds && last.is(len(last)-1, expr.Numeral) {
		last = slices.Concat(last, sides[0][len(name):]) // GM (dB) = 9.5
	}
	best, err := m.quantity(last)
	if err != nil {
		return best, err
	}
	for i, side := range slices.Backward(sides[:len(sides)-1]) {
		if side.isLabel() && !side.hasKind(expr.Numeral) {
			continue
		}
		q, err := m.quantity(side)
		switch {
		case side.isLabel() && (err != nil || side.isIndex(1) || side.isFiller(0)), err != nil && i > 0 && sides[0].isLabel():
		case err != nil && side.isFormulaUsed():
		case err != nil:
			return best, side.fault("this is neither a name nor a number", "give the value alone")
		case agree(q.value, best.value) || m.unit == Degrees && DefaultTolerance.within(q.value, best.value, Degrees):
			if q.exact && !best.exact {
				best.value = q.value
			}
			best.hasOther = best.hasOther && q.hasOther
			best.other, _ = plainRatio.convert(best.value, m.unit)
		case q.hasOther && agree(q.other, best.value):
			best.hasOther = false
		case best.hasOther && agree(q.value, best.other):
			best.value, best.hasOther = q.value, false
		default:
			return best, p.fault("the two sides are not equal", "give one value")
		}
	}
	return best, nil
}

// isFormulaUsed reports whether p is how a value was found, as 1/Kv and lim sG(s) are. 2/K is an equation left unsolved.
func (p phrase) isFormulaUsed() bool {
	return p.text(0) == "lim" || p.text(1) == "/" && !names[p.text(0)] && p.hasKind(expr.Word) && p.last() != "k"
}

// agree reports whether one number could be the other, rounded.
func agree(a, b complex128) bool {
	return a == b || !cmplx.IsInf(a) && cmplx.Abs(a-b) <= 0.05*cmplx.Abs(a)
}
