package kinds

import (
	"math/big"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// mostRouthDegree bounds the arrays that are built, whose entries grow with the square of the degree.
const mostRouthDegree = 24

// equationSlip is a usual mistake in forming a characteristic equation, and the polynomial that it gives.
type equationSlip struct {
	name   string
	why    working.Prose
	wrong  poly.Multi
	easier bool // its roots can be read off, so it earns nothing later
}

// loopEquationSlips lists the usual mistakes in closing a loop.
func loopEquationSlips(s System) []equationSlip {
	if s.Form != Loop {
		return nil
	}
	loop := s.LoopGain()
	slips := closingSlips(s, loop.Den, loop.Den.Sub(loop.Num))
	if common := s.CommonFactor(); common.Degree("s") > 0 {
		cancelled, _ := s.Characteristic().Quo(common)
		slips = append(slips, equationSlip{"common factor cancelled", "This is what cancelling a factor of the numerator and the denominator gives. " +
			"Its mode is still in the loop, so it stays in the characteristic equation.", cancelled, true})
	}
	if s.HMath != "" {
		s.H.Num, s.H.Den = poly.Int(1), poly.Int(1)
		slips = append(slips, equationSlip{"feedback path left out", "This is what unity feedback would give. The loop gain is $GH$.", s.Characteristic(), false})
	}
	return slices.DeleteFunc(slips, func(slip equationSlip) bool { return slip.wrong.Degree("s") < 1 })
}

// closingSlips names the open loop's denominator, and the polynomial that the other sign of feedback gives.
func closingSlips(s System, open, reversed poly.Multi) []equationSlip {
	rule := working.Prose("negative feedback gives $1 + GH = 0$")
	if s.Positive {
		rule = "positive feedback gives $1 - GH = 0$"
	}
	return []equationSlip{
		{"open-loop denominator used", "This is what the denominator of the open loop gives. " +
			"The closed-loop poles are the roots of that denominator and the numerator together.", open, true},
		{"feedback sign reversed", "This is what the wrong sign of feedback gives: " + rule + ".", reversed, false},
	}
}

// equationPart asks for a characteristic polynomial in s.
func equationPart(right poly.Multi, slips []equationSlip) Part {
	key := func(m poly.Multi) answer.Key { return answer.Polynomial{Value: m, Variable: "s"} }
	return Part{
		Name: "characteristic", Prompt: "the characteristic polynomial, multiplied out", Key: key(right),
		Plausible: func(value answer.Value) bool {
			typed, ok := value.(answer.Terms)
			if !ok || typed.Degree("s") != right.Degree("s") {
				return false
			}
			if i := slices.IndexFunc(slips, func(s equationSlip) bool { return coefficientsAmiss(typed.Multi, s.wrong) == 0 }); i >= 0 {
				return !slips[i].easier
			}
			return couldBeMiscopied(typed.Multi, right)
		},
		Slips: func() []Slip { return slipsFromEquations(slips, key) },
	}
}

// slipsFromEquations carries the mistakes in an equation through to a part. key may return nil.
func slipsFromEquations(slips []equationSlip, key func(poly.Multi) answer.Key) []Slip {
	var carried []Slip
	for _, slip := range slips {
		if k := key(slip.wrong); k != nil {
			carried = append(carried, Slip{slip.name, slip.why, k})
		}
	}
	return carried
}

// couldBeMiscopied reports whether a polynomial of the right degree is near enough to the right one to be a slip:
// it has the same symbols to no higher powers, keeps two of the coefficients, and is not just a row of ones.
func couldBeMiscopied(typed, right poly.Multi) bool {
	if _, bits := typed.Size(); bits > 256 || !slices.Equal(typed.Symbols(), right.Symbols()) || typed.Degree("K") > right.Degree("K") {
		return false
	}
	ones := func(m poly.Multi) bool { _, bits := m.Primitive().Size(); return bits <= 1 }
	amiss := coefficientsAmiss(typed, right)
	return amiss <= 1 || amiss < right.Degree("s") && (!ones(typed) || ones(right))
}

// coefficientsAmiss counts the powers of s at which two polynomials differ, at the scale that suits them best.
func coefficientsAmiss(typed, right poly.Multi) int {
	degree := max(typed.Degree("s"), right.Degree("s"))
	fewest := degree + 1
	for n := range degree + 1 {
		a, b := typed.Coeff("s", n), right.Coeff("s", n)
		if a.IsZero() || b.IsZero() {
			continue
		}
		scaled, amiss := typed.Scale(new(big.Rat).Quo(b.Terms()[0].Coeff, a.Terms()[0].Coeff)), 0
		for _, c := range scaled.Sub(right).Coeffs("s") {
			if !c.IsZero() {
				amiss++
			}
		}
		fewest = min(fewest, amiss)
	}
	return fewest
}

// fromEquation is the route from a student's own characteristic polynomial.
func fromEquation(key func(poly.Multi) answer.Key) Follow {
	return Follow{From: []string{"characteristic"}, Key: func(earlier []answer.Value) answer.Key {
		if typed, ok := earlier[0].(answer.Terms); ok && withinRouthLimits(typed.Multi, "s", "K") {
			return key(typed.Multi)
		}
		return nil
	}}
}

// withinRouthLimits reports whether a polynomial has only these symbols, and is small enough to build its array.
func withinRouthLimits(m poly.Multi, symbols ...string) bool {
	_, bits := m.Primitive().Size()
	n, inGain := m.Degree("s"), m.Degree("K")
	return n >= 1 && n <= mostRouthDegree && n*inGain <= 30 && n*bits*max(inGain, 1) <= 4000 &&
		!slices.ContainsFunc(m.Symbols(), func(symbol string) bool { return !slices.Contains(symbols, symbol) })
}

// equationSteps derives a system's characteristic equation under its own heading, and boxes it if it is asked for.
// One that was set already multiplied out needs no step.
func equationSteps(s System, asked Asked) []working.Block {
	bare := func(m working.Math) string {
		return strings.NewReplacer(" ", "", "{", "", "}", "", `\,`, "").Replace(string(m))
	}
	if s.Form == Equation && !asked.Any("characteristic") && bare(s.GMath) == bare(tex.Whole.Multi(s.Characteristic(), "s")+" = 0") {
		return nil
	}
	blocks := append([]working.Block{step("Characteristic equation")}, s.Derivation()...)
	if asked.Any("characteristic") {
		blocks = append(blocks, equationResult(s.Characteristic()))
	}
	return blocks
}

func equationResult(m poly.Multi) working.Block {
	return result("Characteristic polynomial: %s", answer.Polynomial{Value: m, Variable: "s"}.Shown())
}

// lineSlip is a mistake in a shift of the axis, and the line that it tests.
type lineSlip struct {
	name string
	why  working.Prose
	line stabilityLine
}

func (l stabilityLine) slips() []lineSlip {
	if !l.shifted() {
		return nil
	}
	return []lineSlip{
		{"axis not shifted", "This places the roots against the imaginary axis, not against " + l.name() + ".", stabilityLine{}},
		{"axis shifted the wrong way", "This is what a shift with the wrong sign gives, which tests " + l.mirrored().name() + ".", l.mirrored()},
	}
}
