package kinds

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var inputOption = Option{Name: "input", Help: "The input: step (unless given), impulse, ramp, parabola or an expression in t."}

// inputSignal is r(t), applied at t = 0.
type inputSignal struct {
	phrase    working.Prose // "a unit ramp", "the input $r(t) = 3 + 2t$"
	formula   working.Math
	transform poly.Ratio
}

// testSignals are the named inputs. The nth has the transform 1/s^n.
var testSignals = []struct {
	names   []string
	formula working.Math
}{
	{[]string{"impulse", "delta", "dirac"}, `\delta(t)`},
	{[]string{"step"}, "1"},
	{[]string{"ramp"}, "t"},
	{[]string{"parabola", "parabolic"}, `\frac{t^{2}}{2}`},
}

func testSignal(n int) inputSignal {
	return inputSignal{tex.P("a unit %s", testSignals[n].names[0]), testSignals[n].formula, poly.Ints(1).Over(poly.Ints(1, 0).Pow(n))}
}

var (
	signalName  = regexp.MustCompile(`^(?:a )?(?:unit[ _-]?)?([a-z]{4,})(?: input| signal)?$`)
	signalLabel = regexp.MustCompile(`^\s*[a-z]\s*\(\s*t\s*\)\s*=`)
)

// input reads the `input` option.
func (g *Given) input() inputSignal {
	text, ok := g.Text(inputOption.Name)
	if !ok {
		return testSignal(1)
	}
	word := signalName.FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	for n, signal := range testSignals {
		if word != nil && slices.Contains(signal.names, word[1]) {
			return testSignal(n)
		}
	}
	if word != nil && !strings.HasSuffix(word[1], "t") { // sint is sin t
		g.Refuse(inputOption.Name, "%q is not step, impulse, ramp, parabola or an expression in t", text)
		return inputSignal{}
	}
	node := g.Option(inputOption.Name)
	n, ok := g.Parse(node, len(signalLabel.FindString(node.Value)), len(node.Value), inputOption.Name, expr.Syntax{Symbols: []string{"t"}})
	if !ok {
		return inputSignal{}
	}
	transform, err := response.Transform(n)
	if g.Check(node, inputOption.Name, err) && transform.IsZero() {
		g.Refuse(inputOption.Name, "the input is zero")
	}
	return inputSignal{tex.P("the input $r(t) = %s$", tex.Expr(n)), tex.Expr(n), transform}
}

// isStep reports whether the input is a step, of any height.
func (in inputSignal) isStep() bool {
	_, constant := timesS(in.transform).Constant()
	return constant
}

// polynomialTerms returns the a_n of r(t) = Σ a_n·t^n/n!, or nil if r(t) is not a polynomial.
func (in inputSignal) polynomialTerms() []*big.Rat {
	order, rest := in.transform.Den().SplitOrigin()
	if rest.Degree() > 0 || in.transform.Num().Degree() >= order {
		return nil
	}
	terms := make([]*big.Rat, order)
	for n := range terms {
		terms[n] = in.transform.Num().Coeff(order - 1 - n)
	}
	return terms
}

// transformed is the sentence that gives R(s).
func (in inputSignal) transformed() working.Prose {
	return tex.P("The input $r(t) = %s$ has the transform $R(s) = %s$.", in.formula, transformMath(in.transform))
}

func timesS(f poly.Ratio) poly.Ratio { return f.Mul(poly.Ints(1, 0).Ratio()) }
