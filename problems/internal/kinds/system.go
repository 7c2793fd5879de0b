package kinds

import (
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// Form is the way in which a system is given. Its value is the key that gives it.
type Form string

// The forms of a system.
const (
	Equation Form = "equation"
	Loop     Form = "G"
	Closed   Form = "T"
)

// System is the system of a problem, with the drawn numbers in.
type System struct {
	Form     Form
	Variable string // "s" or "z"
	// G is the forward path of a Loop and the transfer function of a Closed system. Of an Equation it is the
	// delayed terms over the others, so that it too reads Den + Num·e^(-Ts) = 0; without a delay, Num is 0.
	G        expr.Fraction
	H        expr.Fraction // 1 unless given
	Positive bool          // the feedback is positive
	// GMath and HMath are as the author wrote them. HMath is empty for unity feedback.
	GMath, HMath working.Math
}

// LoopGain is L with the feedback's sign in it, so that the characteristic equation is 1 + L = 0.
// It has no meaning for a Closed system.
func (s System) LoopGain() expr.Fraction {
	loop := expr.Fraction{Num: s.G.Num.Mul(s.H.Num), Den: s.G.Den.Mul(s.H.Den), Delay: s.Delay()}
	if s.Positive {
		loop.Num = loop.Num.Neg()
	}
	return loop
}

// Delay is the whole delay in G and H, or nil.
func (s System) Delay() *big.Rat {
	sum := new(big.Rat)
	for _, d := range []*big.Rat{s.G.Delay, s.H.Delay} {
		if d != nil {
			sum.Add(sum, d)
		}
	}
	if sum.Sign() == 0 {
		return nil
	}
	return sum
}

// Characteristic is the characteristic polynomial, with no factor cancelled and any delay left out.
func (s System) Characteristic() poly.Multi {
	if s.Form == Closed {
		return s.G.Den
	}
	loop := s.LoopGain()
	return loop.Den.Add(loop.Num)
}

// ClosedLoop is the transfer function from input to output, G/(1 ± GH) or T. It has no meaning for an
// Equation, or for a Loop with a delay in it.
func (s System) ClosedLoop() expr.Fraction {
	if s.Form == Closed {
		return s.G
	}
	return expr.Fraction{Num: s.G.Num.Mul(s.H.Den), Den: s.Characteristic()}
}

// Symbols lists the symbols other than the variable, sorted.
func (s System) Symbols() []string {
	all := slices.Concat(s.G.Num.Symbols(), s.G.Den.Symbols(), s.H.Num.Symbols(), s.H.Den.Symbols())
	slices.Sort(all)
	return slices.DeleteFunc(slices.Compact(all), func(name string) bool { return name == s.Variable })
}

// PerGain returns L such that the characteristic equation is 1 + K·L = 0, if K enters it in that way.
// For a Loop without K, L is the loop gain.
func (s System) PerGain() (lti.TransferFunction, bool) {
	loop := s.LoopGain()
	switch c := s.Characteristic(); {
	case s.Form == Loop && !slices.Contains(s.Symbols(), "K"):
	case s.Form != Closed && loop.Delay != nil:
		loop.Num, _ = loop.Num.Quo(poly.Symbol("K"))
	case c.Degree("K") == 1:
		loop = expr.Fraction{Num: c.Coeff("K", 1), Den: c.Coeff("K", 0)}
	default:
		return lti.TransferFunction{}, false
	}
	if loop.Num.IsZero() || loop.Den.IsZero() {
		return lti.TransferFunction{}, false
	}
	return loop.Transfer(s.Variable)
}

// Subject names the system in a question that is followed by its Statement.
func (s System) Subject() working.Prose {
	switch {
	case s.Form == Equation:
		return "the system with the characteristic equation below"
	case s.Form == Closed:
		return "the system with the transfer function below"
	case s.Positive:
		return "the positive-feedback loop below"
	case s.HMath == "":
		return "the unity-feedback loop below"
	}
	return "the feedback loop below"
}

// Statement shows the system in a question: its equation, its transfer function or its block diagram.
func (s System) Statement() []working.Block {
	switch s.Form {
	case Equation:
		return []working.Block{formula(s.GMath)}
	case Closed:
		return []working.Block{formula(tex.F("T(%s) = %s", s.Variable, s.GMath))}
	}
	return []working.Block{s.Diagram()}
}

// Diagram is the block diagram of a Loop, for a kind to add its own blocks to.
func (s System) Diagram() working.Loop {
	loop := working.Loop{
		Input: tex.F("R(%s)", s.Variable), Output: tex.F("C(%s)", s.Variable),
		Forward: []working.Math{tex.F("G(%s) = %s", s.Variable, s.GMath)}, Positive: s.Positive,
	}
	if s.HMath != "" {
		loop.Feedback = tex.F("H(%s) = %s", s.Variable, s.HMath)
	}
	return loop
}

// Derivation leads from the system as given to its characteristic equation, multiplied out.
// It is for a system without a delay, and has no heading of its own.
func (s System) Derivation() []working.Block {
	expanded := tex.Whole.Multi(s.Characteristic(), s.Variable)
	switch s.Form {
	case Equation:
		return []working.Block{paragraph("In falling powers of $%s$, the characteristic equation is", s.Variable), formula(expanded + " = 0")}
	case Closed:
		return []working.Block{
			paragraph("The poles are the roots of the denominator of $T(%s)$, so the characteristic equation is", s.Variable),
			formula(expanded + " = 0"),
		}
	}
	sign, product := working.Math("+"), tex.Paren(s.GMath)
	if s.Positive {
		sign = "-"
	}
	if s.HMath != "" {
		product += ` \cdot ` + tex.Paren(s.HMath)
	}
	blocks := []working.Block{
		paragraph("The closed-loop poles are the roots of $%s = 0$:", s.returnDifference()),
		formula(tex.F("1 %s %s = 0", sign, product)),
		paragraph("Clearing the denominator and collecting powers of $%s$ gives the characteristic equation", s.Variable),
		formula(expanded + " = 0"),
	}
	if common := s.CommonFactor(); common.Degree(s.Variable) > 0 {
		blocks = append(blocks, paragraph("The factor $%s$ is common to the numerator and the denominator. "+
			"It is not cancelled: its mode is still in the loop, hidden.", tex.Multi(common, s.Variable)))
	}
	return blocks
}

// CommonFactor is what the numerator and the denominator of the loop gain, or of T, share.
func (s System) CommonFactor() poly.Multi {
	if s.Form == Equation {
		return poly.Int(1)
	}
	loop := s.LoopGain()
	return loop.Num.GCD(loop.Den)
}
