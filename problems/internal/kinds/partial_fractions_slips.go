package kinds

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (p fractionsProblem) orderSlips() []Slip {
	return []Slip{
		{"common factor cancelled", "A pole counts towards the order even when a zero cancels it.", answer.Count{Value: p.transform.Den().Degree()}},
		{"repeated pole counted once", "A repeated pole counts as often as it occurs.", answer.Count{Value: len(p.poles)}},
	}
}

func (p fractionsProblem) expansionSlips() []Slip {
	var slips []Slip
	if !p.Direct.IsZero() && len(p.Groups) > 0 {
		proper := p.inversion
		proper.Direct = poly.Poly{}
		slips = append(slips, Slip{"polynomial part left out",
			"The fraction is improper, so the quotient of the division belongs in the expansion too.", proper.expansionKey()})
	}
	if lead := p.given.Den.Lead(); lead.Cmp(big.NewRat(1, 1)) != 0 {
		if scaled, err := invert(p.transform.Scale(lead), nil); err == nil {
			slips = append(slips, Slip{"leading coefficient dropped",
				"Writing a factor $as + b$ as $s + b/a$ leaves a constant $a$, which must be divided into the numerator.", scaled.expansionKey()})
		}
	}
	if p.repeated() {
		swapped := p.expansionKey()
		for i, m := range swapped.Modes {
			highest := 0
			for _, other := range p.Modes() {
				if other.Pole == m.Pole {
					highest = max(highest, other.Power)
				}
			}
			if imag(m.Pole) == 0 {
				swapped.Modes[i].Power = highest - m.Power
			}
		}
		slips = append(slips, Slip{"repeated pole's coefficients swapped",
			"Covering up a repeated factor gives the coefficient of its highest power; the derivatives give the lower ones.", swapped})
	}
	return slips
}

func (v inversion) repeated() bool {
	return slices.ContainsFunc(v.families(), func(f fractionFamily) bool { return len(f.numerators) > 1 })
}

// signalSlips are the usual misreadings of the table of transforms.
func (v inversion) signalSlips() []Slip {
	var slips []Slip
	truth := v.signalKey()
	add := func(name string, why working.Prose, change func(*answer.Mode)) {
		key := truth
		key.Modes = nil
		for _, m := range truth.Modes {
			change(&m)
			if i := slices.IndexFunc(key.Modes, func(n answer.Mode) bool { return n.Pole == m.Pole && n.Power == m.Power }); i >= 0 {
				key.Modes[i].Coefficient += m.Coefficient
			} else {
				key.Modes = append(key.Modes, m)
			}
		}
		if !slices.Equal(key.Modes, truth.Modes) {
			slips = append(slips, Slip{name, why, key})
		}
	}
	add("sign of the exponent", "The term $1/(s + a)$ inverts to $e^{-at}$, not to $e^{at}$.",
		func(m *answer.Mode) { m.Pole = complex(-real(m.Pole), imag(m.Pole)) })
	add("factorial left out", "The term $1/(s + a)^{n+1}$ inverts to $t^n e^{-at}/n!$, with the factorial.",
		func(m *answer.Mode) { m.Coefficient *= complex(factorial(m.Power), 0) })
	add("factor t left out", "A repeated pole brings a power of $t$: the term $1/(s + a)^2$ inverts to $t e^{-at}$.",
		func(m *answer.Mode) { m.Power = 0 })
	add("sine not divided by ω", `The transform of a sine has $\omega$ in its numerator, so the constant must be divided by $\omega$.`,
		func(m *answer.Mode) {
			m.Coefficient = complex(real(m.Coefficient), imag(m.Coefficient)*math.Abs(imag(m.Pole)))
		})
	if len(truth.Impulses) > 0 && len(truth.Modes) > 0 {
		smooth := truth
		smooth.Impulses = nil
		slips = append(slips, Slip{"impulse left out", `The polynomial part of the expansion inverts to $\delta(t)$ and its derivatives.`, smooth})
	}
	if v.delay != nil {
		early := truth
		early.Delay = 0
		slips = append(slips, Slip{"delay left out", "The factor $e^{-Ts}$ moves the whole signal later by $T$.", early})
	}
	return slips
}

// theirSum adds up a student's fractions, unless they are far larger than the problem's.
func (p fractionsProblem) theirSum(v answer.Value) (poly.Ratio, bool) {
	terms, ok := v.(answer.Fractions)
	var sum poly.Ratio
	limit := max(p.given.Num.Degree(), p.given.Den.Degree()) + 2
	for _, term := range terms {
		if term.Num().Bits()+term.Den().Bits() > 256 || max(term.Num().Degree(), term.Den().Degree()) > limit {
			return sum, false
		}
		if sum = sum.Add(term); sum.Den().Degree() > limit || sum.Num().Bits() > 2048 {
			return sum, false
		}
	}
	return sum, ok
}

// asHard reports whether a wrong expansion has poles of the same sorts as the right one.
func (p fractionsProblem) asHard(v answer.Value) bool {
	sum, ok := p.theirSum(v)
	if !ok {
		return false
	}
	sorts := func(den poly.Poly) (counts [3]int) {
		for _, r := range den.Roots() {
			counts[0], counts[1] = counts[0]+1, counts[1]+r.Multiplicity
			if imag(r.Value) != 0 {
				counts[2]++
			}
		}
		return counts
	}
	return sorts(sum.Den()) == sorts(p.transform.Den())
}

func (p fractionsProblem) inverseOfTheirs(earlier []answer.Value) answer.Key {
	sum, ok := p.theirSum(earlier[0])
	if !ok {
		return nil
	}
	theirs, err := invert(sum, p.delay)
	if err != nil {
		return nil
	}
	return theirs.signalKey()
}

// expansionEvidence checks the student's sum at a whole number, as they could have done.
func (p fractionsProblem) expansionEvidence(v answer.Value) working.Prose {
	sum, ok := p.theirSum(v)
	for n := int64(0); ok && n < 4; n++ {
		at := big.NewRat(n, 1)
		if sum.Den().Eval(at).Sign() == 0 || p.given.Den.Eval(at).Sign() == 0 {
			continue
		}
		got := new(big.Rat).Quo(sum.Num().Eval(at), sum.Den().Eval(at))
		want := new(big.Rat).Quo(p.given.Num.Eval(at), p.given.Den.Eval(at))
		if math.Abs(poly.Float(got)-poly.Float(want)) > 0.02*math.Abs(poly.Float(want)) {
			return tex.P("At $s = %d$ your terms add up to $%s$, but the function is $%s$.", n, tex.Rat(got), tex.Rat(want))
		}
	}
	return ""
}
