package answer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/marking"
)

// Like returns a key of the same sort and unit as key, whose value is what text says in its likeliest reading.
func Like(key Key, text string) (Key, error) {
	switch k := key.(type) {
	case Manual:
		return Choice{Value: text, Choices: []string{text}}, nil
	case Choice:
		if word, ok := k.Mark(text, Tolerance{}).Value.(Word); ok {
			return Choice{Value: string(word), Choices: k.Choices}, nil
		}
		return Choice{Value: text, Choices: append(slices.Clone(k.Choices), text)}, nil
	case Number:
		key = Number{Value: -infinity, Unit: k.Unit, Label: k.Label} // so that no reading is preferred for being right
		if k.Unit == Decibels || k.Unit == Degrees {
			key = Number{None: true, Unit: k.Unit}
		}
	}
	j := key.Mark(text, Tolerance{})
	if j.Verdict == marking.Review {
		return nil, errors.New(j.Why.Plain())
	}
	if like := keyFor(key, j); like != nil {
		return like, nil
	}
	return nil, fmt.Errorf("%q is not one answer of the sort that this part takes", text)
}

func keyFor(key Key, j Judgement) Key {
	switch k := key.(type) {
	case Number:
		if x, ok := j.Value.(Scalar); ok || j.Value == (Nothing{}) {
			return Number{Value: float64(x), None: !ok, Unit: k.Unit, Label: k.Label}
		}
	case Count:
		if x, ok := j.Value.(Scalar); ok && x == Scalar(int(x)) {
			return Count{int(x)}
		}
	case List:
		if values, ok := j.Value.(Numbers); ok {
			return List{Values: values, Unit: k.Unit, Conjugate: k.Conjugate}
		}
	case Range:
		if set, ok := j.Value.(Intervals); ok {
			k.Intervals = set
			return k
		}
	case Polynomial:
		if terms, ok := j.Value.(Terms); ok {
			return Polynomial{Value: terms.Multi, Variable: k.Variable}
		}
	case Transfer:
		if f, ok := j.Value.(Function); ok {
			return Transfer{Value: f.Fraction, Variable: k.Variable, Display: f.Written}
		}
	case Expression:
		if c, ok := j.Value.(Curve); ok {
			return Expression{c.Node}
		}
	case Signal:
		if c, ok := j.Value.(Curve); ok {
			if signal, ok := signalOf(c.Node); ok {
				return signal
			}
			return Expression{c.Node}
		}
	case Expansion:
		if fractions, ok := j.Value.(Fractions); ok {
			return expansionOf(fractions)
		}
	case Region:
		if all, ok := j.Value.(Inequalities); ok && len(all) > 0 {
			return regionOf(all, k.Symbols)
		}
	}
	return nil
}

// expansionOf returns the key that some fractions state. If they are not partial fractions, any form of their sum will do.
func expansionOf(fractions Fractions) Key {
	var k Expansion
	var sum poly.Ratio
	expanded := true
	for _, f := range fractions {
		if sum = sum.Add(f); f.Den().Degree() == 0 {
			k.Direct = k.Direct.Add(f.Num())
			continue
		}
		modes, ok := partialFraction(seriesOf(f.Num().In("s")), seriesOf(f.Den().In("s")))
		expanded = expanded && ok
		for _, m := range modes {
			k.Modes = addMode(k.Modes, m, func(o Mode) bool { return o.Pole == m.Pole && o.Power == m.Power })
		}
	}
	if !expanded {
		return Transfer{Value: expr.Fraction{Num: sum.Num().In("s"), Den: sum.Den().In("s")}}
	}
	return k
}

// regionOf returns the key that some inequalities state, or nil if they are not ratios of polynomials.
func regionOf(all Inequalities, symbols []string) Key {
	k := Region{Symbols: symbols}
	for _, n := range all {
		f, err := fractionOf(n)
		if err != nil {
			return nil
		}
		k.Conditions = append(k.Conditions, f.Num.Mul(f.Den))
	}
	return k
}
