package kinds

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// specUnit is the unit of a quantity, and the factor that converts each spelling that a spec may use.
type specUnit struct {
	printed   working.Math
	spellings map[string]float64
}

var (
	specPlain     = &specUnit{}
	specPerSecond = &specUnit{`\ \text{s}^{-1}`, map[string]float64{"1/s": 1, "/s": 1, "s^-1": 1, "s⁻¹": 1, "sec^-1": 1, "/sec": 1, "1/sec": 1}}
	specPerSquare = &specUnit{`\ \text{s}^{-2}`, map[string]float64{"1/s^2": 1, "/s^2": 1, "s^-2": 1, "s⁻²": 1, "sec^-2": 1, "/sec^2": 1}}
	specDegrees   = &specUnit{`^\circ`, map[string]float64{"°": 1, "º": 1, "deg": 1, "degrees": 1, "rad": 180 / math.Pi}}
	specDecibels  = &specUnit{`\ \text{dB}`, map[string]float64{"db": 1}}
	specPercent   = &specUnit{`\%`, map[string]float64{"%": 1, "percent": 1}}
	specFrequency = &specUnit{`\ \text{rad/s}`, map[string]float64{"rad/s": 1, "rad/sec": 1, "hz": 2 * math.Pi, "khz": 2000 * math.Pi}}
	specSeconds   = &specUnit{`\ \text{s}`, map[string]float64{"s": 1, "sec": 1, "seconds": 1, "ms": 0.001}}
)

// specQuantity is a key of `spec`.
type specQuantity struct {
	key   string
	name  working.Prose
	unit  *specUnit
	usual string // the relation that a bare number stands for
}

var specQuantities = [...]specQuantity{
	design.Kp:                {"Kp", "position error constant $K_p$", specPlain, ">="},
	design.Kv:                {"Kv", "velocity error constant $K_v$", specPerSecond, ">="},
	design.Ka:                {"Ka", "acceleration error constant $K_a$", specPerSquare, ">="},
	design.PhaseMargin:       {"phase_margin", "phase margin", specDegrees, ">="},
	design.GainMargin:        {"gain_margin", "gain margin", specDecibels, ">="},
	design.GainCrossover:     {"gain_crossover", "gain crossover frequency", specFrequency, ">="},
	design.PhaseCrossover:    {"phase_crossover", "phase crossover frequency", specFrequency, ">="},
	design.Bandwidth:         {"bandwidth", "bandwidth", specFrequency, ">="},
	design.ResonantPeak:      {"resonant_peak", "resonant peak", specDecibels, "<="},
	design.ResonantFrequency: {"resonant_frequency", "resonant frequency", specFrequency, ">="},
	design.FinalValue:        {"final_value", "final value of the step response", specPlain, "="},
	design.Zeta:              {"zeta", `damping ratio $\zeta$ of the dominant poles`, specPlain, ">="},
	design.Wn:                {"wn", `natural frequency $\omega_n$ of the dominant poles`, specFrequency, ">="},
	design.Wd:                {"wd", `damped frequency $\omega_d$ of the dominant poles`, specFrequency, ">="},
	design.TimeConstant:      {"time_constant", "slowest time constant", specSeconds, "<="},
	design.ISE:               {"ise", "integral square error", specPlain, "<="},
	design.DelayTime:         {"delay_time", "delay time", specSeconds, "<="},
	design.RiseTime:          {"rise_time", "rise time", specSeconds, "<="},
	design.PeakTime:          {"peak_time", "peak time", specSeconds, "<="},
	design.Overshoot:         {"overshoot", "overshoot", specPercent, "<="},
	design.SettlingTime:      {"settling_time", "settling time", specSeconds, "<="},
}

// specRelations gives the spellings of each relation.
var specRelations = map[string]string{
	">=": ">=", "=>": ">=", "≥": ">=", "⩾": ">=", "at least": ">=", "no less than": ">=", "not less than": ">=",
	"<=": "<=", "=<": "<=", "≤": "<=", "⩽": "<=", "at most": "<=", "no more than": "<=", "not more than": "<=",
	">": ">", "more than": ">", "greater than": ">", "above": ">",
	"<": "<", "less than": "<", "under": "<", "below": "<",
	"=": "=", "==": "=", "≈": "=", "exactly": "=",
}

var specRange = regexp.MustCompile(`(?i)^\s*(?:between|from)?(.+?)(?:\.\.+|\sto\s|\sand\s)(.+)$`)

// compensatorSpec reads `spec`, in the order in which it is written.
func (g *Given) compensatorSpec() []design.Requirement {
	node := g.Option("spec")
	if node == nil || node.Kind == yaml.MappingNode && len(node.Content) == 0 {
		g.Refuse("spec", `a design needs a specification, such as spec: {Kv: ">= 20", phase_margin: ">= 50"}`)
		return nil
	}
	if node.Kind != yaml.MappingNode {
		g.Faults.Pairs(node, "spec")
		return nil
	}
	var keys []string
	for _, q := range specQuantities {
		keys = append(keys, q.key)
	}
	g.Faults.Known(node, "spec", keys)
	var spec []design.Requirement
	for _, pair := range g.Faults.Pairs(node, "spec") {
		if q := slices.Index(keys, pair.Key.Value); q >= 0 {
			spec = append(spec, g.requirement(design.Quantity(q), pair.Value))
		}
	}
	return spec
}

// requirement reads ">= 20", "<= 25%", "= 20", "40..50" or a bare number.
func (g *Given) requirement(quantity design.Quantity, node *yaml.Node) design.Requirement {
	q, r := specQuantities[quantity], design.Requirement{Quantity: quantity, Low: math.Inf(-1), High: math.Inf(1)}
	if _, ok := g.Faults.Scalar(node, q.key); !ok {
		return r
	}
	if at := specRange.FindStringSubmatchIndex(node.Value); at != nil {
		faults, factor := len(g.Faults), 1.0
		r.High, factor = g.bound(q, node, at[4], at[5], factor)
		if r.Low, _ = g.bound(q, node, at[2], at[3], factor); r.Low > r.High && len(g.Faults) == faults {
			g.Fault(node, "%s: the range runs backwards; put the smaller number first", q.key)
		}
		return r
	}
	text := strings.TrimLeft(node.Value, " \t")
	relation, length := q.usual, 0
	for spelling, meaning := range specRelations {
		if n := len(spelling); n > length && n <= len(text) && strings.EqualFold(text[:n], spelling) {
			relation, length = meaning, n
		}
	}
	bound, _ := g.bound(q, node, len(node.Value)-len(text)+length, len(node.Value), 1)
	if relation[0] != '<' {
		r.Low = bound
	}
	if relation[0] != '>' {
		r.High = bound
	}
	r.Strict = relation == "<" || relation == ">"
	return r
}

// bound reads node.Value[start:end] as a number with an optional unit, and returns it with the unit's factor.
func (g *Given) bound(q specQuantity, node *yaml.Node, start, end int, factor float64) (float64, float64) {
	text, length := strings.TrimRight(node.Value[start:end], " \t\n"), 0
	for spelling, scale := range q.unit.spellings {
		// In 21/s the 1 belongs to the number.
		n := len(spelling)
		if n > length && n < len(text) && strings.EqualFold(text[len(text)-n:], spelling) && (spelling[0] != '1' || text[len(text)-n-1] == ' ' && strings.TrimSpace(text[:len(text)-n]) != "") {
			factor, length = scale, n
		}
	}
	n, ok := g.Parse(node, start, start+len(text)-length, q.key, expr.Syntax{})
	if !ok {
		return 0, factor
	}
	value, err := n.Rounded().Rat()
	if !g.Check(node, q.key, err) {
		return 0, factor
	}
	bound := poly.Float(value) * factor
	if size := math.Abs(bound); size > 1e30 || size < 1e-30 && value.Sign() != 0 {
		g.Fault(node, "%s: the bound must lie between 1e-30 and 1e30 in size, or be 0", q.key)
	}
	return bound, factor
}

// show writes a value of the quantity with its unit.
func (q specQuantity) show(value float64, figures int) working.Prose {
	switch {
	case math.IsNaN(value):
		return "none"
	case math.IsInf(value, 0):
		return tex.Float(value).Inline()
	}
	return (tex.Digits(value, figures) + q.unit.printed).Inline()
}

// specAsked writes what a requirement asks: "at least 20".
func specAsked(r design.Requirement) working.Prose {
	q := specQuantities[r.Quantity]
	low, high := q.show(r.Low, 6), q.show(r.High, 6)
	switch above, below := math.IsInf(r.High, 1), math.IsInf(r.Low, -1); {
	case r.Low == r.High:
		return low
	case above && r.Strict:
		return "more than " + low
	case above:
		return "at least " + low
	case below && r.Strict:
		return "less than " + high
	case below:
		return "at most " + high
	}
	return low + " to " + high
}

// specMet reports whether a value meets a requirement within a tolerance, edges included.
func specMet(r design.Requirement, value float64, tol answer.Tolerance) bool {
	slack := func(bound float64) float64 {
		switch unit := specQuantities[r.Quantity].unit; {
		case unit == specDegrees:
			return tol.Degrees
		case unit == specDecibels:
			return tol.Decibels
		case bound == 0:
			return tol.Zero
		case math.IsInf(bound, 0):
			return 0
		}
		return tol.Relative * math.Abs(bound)
	}
	const rounding = 1 + 1e-9
	return r.Met(value) || r.Low-slack(r.Low)*rounding <= value && value <= r.High+slack(r.High)*rounding
}
