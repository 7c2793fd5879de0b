package kinds

import (
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
)

// compensatorSlip is the key of a usual mistake: it takes a design that is right once the mistake is undone.
type compensatorSlip struct {
	*compensatorKey
	undo func(gc lti.TransferFunction) []lti.TransferFunction
}

func (s compensatorSlip) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	return markDesign(typed, func(gc lti.TransferFunction) answer.Judgement {
		for _, mended := range s.undo(gc) {
			if j := s.judge(mended, tol); j.Verdict == marking.Correct {
				return j
			}
		}
		return answer.Judgement{Verdict: marking.Incorrect}
	})
}

// RulesOut reports whether there is no such mistake in the design to undo.
func (s compensatorSlip) RulesOut(v answer.Value) bool {
	gc, _ := v.(answer.Function).Transfer("s")
	return len(s.undo(gc)) == 0
}

func (k *compensatorKey) slips() []Slip {
	return []Slip{
		{Name: "compensator's gain left out", Key: compensatorSlip{k, k.restoreGain},
			Why: "Your zero and pole would do, but the gain has been left out. With the gain that the error constant needs, your design meets the specification."},
		{Name: "gain of the other form used", Key: compensatorSlip{k, k.moveGain},
			Why: "The gain in front belongs to the other way of writing the compensator. Going between $(Ts + 1)$ and $(s + 1/T)$ changes it by the ratio of the corners."},
		{Name: "zero and pole swapped", Key: compensatorSlip{k, k.swapCorners},
			Why: "Your zero and pole are the wrong way round. With the two swapped, your design meets the specification."},
	}
}

// compensatorGains returns the gain of gc at low and at high frequency: what stands in front of its time-constant
// form and of its pole-zero form. It fails unless both are finite and not zero.
func compensatorGains(gc lti.TransferFunction) (low, high *big.Rat, ok bool) {
	if gc.Num.Degree() != gc.Den.Degree() || gc.HasDelay() {
		return nil, nil, false
	}
	low, order := gc.NearOrigin()
	high, _ = farOff(gc)
	return low, high, order == 0
}

func nearGain(gain, want *big.Rat) bool { return math.Abs(poly.Float(gain)/poly.Float(want)-1) < 0.02 }

func (k *compensatorKey) restoreGain(gc lti.TransferFunction) []lti.TransferFunction {
	low, high, ok := compensatorGains(gc)
	if one := big.NewRat(1, 1); !ok || k.ours.GainFor == nil || !nearGain(low, one) && !nearGain(high, one) {
		return nil
	}
	return []lti.TransferFunction{gc.Scale(low.Quo(k.ours.Gain, low))}
}

// moveGain undoes writing K in front of the pole-zero form, or that form's gain in front of the time-constant form.
func (k *compensatorKey) moveGain(gc lti.TransferFunction) []lti.TransferFunction {
	low, high, ok := compensatorGains(gc)
	if !ok || k.ours.GainFor == nil {
		return nil
	}
	var mended []lti.TransferFunction
	for _, factor := range []*big.Rat{new(big.Rat).Quo(high, low), new(big.Rat).Quo(low, high)} {
		if nearGain(new(big.Rat).Mul(low, factor), k.ours.Gain) {
			mended = append(mended, gc.Scale(factor))
		}
	}
	return mended
}

// swapCorners turns gc over, and keeps the gain in front of either form.
func (k *compensatorKey) swapCorners(gc lti.TransferFunction) []lti.TransferFunction {
	swapped := lti.New(gc.Den, gc.Num)
	if gc.Num.IsZero() || design.FormOf(swapped) != k.Problem.Form {
		return nil
	}
	low, high, ok := compensatorGains(gc)
	if !ok {
		return nil
	}
	return []lti.TransferFunction{swapped.Scale(low.Mul(low, low)), swapped.Scale(high.Mul(high, high))}
}
