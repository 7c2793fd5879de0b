package kinds

import (
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/polemark/polemark/analysis/discrete"
	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var discreteHold = Option{Name: "hold", Help: "The hold after the sampler, for a system in s.", Choices: []string{"zoh", "none"}}

var discreteKind = &Kind{
	Name:    "discrete",
	Options: withSystem(Option{Name: "period", Help: "The sampling period in seconds, for a system in s."}, discreteHold),
	Parts:   []string{"pulse", "characteristic", "stability", "outside", "range"},
	Solve:   solveDiscrete,
}

// The highest orders, delay included. Finding a range costs far more than one verdict.
const (
	discreteMaxOrder     = 20
	discreteMaxPlant     = 10 // in s, before sampling
	discreteMaxGainOrder = 12
	discreteMaxGainPower = 4
	discreteMaxBits      = 30000 // in a coefficient, times the order, and times three for each power of K
)

// discreteProblem is a system in z, as given or as sampling makes it.
type discreteProblem struct {
	system  System
	period  *big.Rat // nil unless the problem gives one
	hold    discrete.Hold
	hasGain bool

	// Only a system in s has these two. Both leave out K and the sign of the feedback.
	plant   lti.TransferFunction
	sampled *discrete.Pulse

	pulse          expr.Fraction // G·H or T, in z and with K; not set for an equation
	characteristic poly.Multi
	count          discrete.RootCount    // without K
	stable         poly.Set              // with K
	samplingSlips  func() []discreteSlip // found once, since each samples the plant again
}

func solveDiscrete(g *Given) *Solution {
	system, _ := g.System(SystemRules{Gain: true, Delay: true, Sampled: true})
	p := &discreteProblem{system: system, period: discretePeriod(g), hasGain: slices.Contains(system.Symbols(), "K")}
	p.samplingSlips = sync.OnceValue(p.findSamplingSlips)
	if g.Choice(discreteHold) == "none" {
		p.hold = discrete.NoHold
	}
	if g.Failed() {
		return nil
	}
	if system.Variable == "z" {
		p.takeAsGiven(g)
	} else {
		p.sample(g)
	}
	if g.Failed() || !p.checkOrder(g) {
		return nil
	}
	if p.hasGain {
		p.stable = discreteGains(p.characteristic)
	} else {
		p.count = discrete.CountRoots(p.fixed())
	}
	for _, i := range plainRange(p.stable, true).Intervals {
		if i.High < i.Low*(1+1e-6) {
			return g.Refuse(string(system.Form), "the stable range near K = %.6g is too narrow to write down", i.Low)
		}
	}
	return p.solution()
}

var discreteUnit = regexp.MustCompile(`[\d\s})](m?)s(?:ecs?|econds?)?\s*$`)

// discretePeriod reads a period in seconds, or in milliseconds where it says so.
func discretePeriod(g *Given) *big.Rat {
	node := g.Option("period")
	if _, ok := g.Text("period"); !ok {
		return nil
	}
	end, unit := len(node.Value), big.NewRat(1, 1)
	if at := discreteUnit.FindStringSubmatchIndex(node.Value); at != nil {
		if end = at[2]; at[3] > at[2] {
			unit.SetFrac64(1, 1000)
		}
	}
	n, ok := g.Parse(node, 0, end, "period", expr.Syntax{})
	if !ok {
		return nil
	}
	period, err := n.Rat()
	if !g.Check(node, "period", err) {
		return nil
	}
	if seconds := poly.Float(unit.Mul(unit, period)); seconds < 1e-15 || seconds > 1e15 {
		g.Refuse("period", "it must be positive, and between 1e-15 and 1e15 seconds")
	}
	return unit
}

func (p *discreteProblem) takeAsGiven(g *Given) {
	key := string(p.system.Form)
	p.pulse, p.characteristic = p.unsigned(), p.system.Characteristic()
	switch {
	case p.system.Delay() != nil:
		g.Refuse(key, "in a system in z, write a delay of n periods as z^(-n)")
	case g.Option("hold") != nil:
		g.Refuse("hold", "a system in z already has its hold in it")
	case p.system.Form == Loop && p.characteristic.Degree("z") < p.pulse.Den.Degree("z"):
		g.Refuse(key, discreteIllPosed)
	}
}

const discreteIllPosed = "the leading terms of the characteristic equation cancel, so the loop's output would depend on future samples"

// unsigned is G·H, or T, without the sign of the feedback.
func (p *discreteProblem) unsigned() expr.Fraction {
	negative := p.system
	negative.Positive = false
	return negative.LoopGain()
}

func (p *discreteProblem) sample(g *Given) {
	key := string(p.system.Form)
	plant, ok := p.perGain(p.unsigned())
	switch {
	case p.system.Form == Equation:
		g.Refuse(key, "the characteristic equation of a discrete system is written in z")
	case p.period == nil:
		g.Refuse(key, "a system in s needs its sampling period; add one, such as period: 0.1")
	case !ok:
		g.Refuse(key, "in a system that is sampled, K must multiply the whole loop gain")
	case plant.Den.Degree() > discreteMaxPlant:
		g.Refuse(key, "the order in s is %d, above the limit of %d for a system that is sampled", plant.Den.Degree(), discreteMaxPlant)
	case p.system.Form == Loop && !p.hasGain && p.hold == discrete.ZeroOrder && !plant.HasDelay() &&
		p.system.Characteristic().Degree("s") < plant.Den.Degree():
		g.Refuse(key, discreteIllPosed)
	}
	if g.Failed() {
		return
	}
	pulse, err := discrete.Sample(plant, p.period, p.hold)
	if err != nil {
		g.Refuse(key, "%v", err)
		return
	}
	p.plant, p.sampled, p.pulse = plant, &pulse, p.inZ(pulse)
	if p.characteristic = p.closed(p.pulse); p.characteristic.Degree("z") < pulse.Den.Degree() {
		g.Refuse(key, discreteIllPosed)
	}
}

// perGain returns a function of s without its factor K, if that is the only way in which K enters it.
func (p *discreteProblem) perGain(f expr.Fraction) (lti.TransferFunction, bool) {
	if p.hasGain {
		var ok bool
		if f.Num, ok = f.Num.Quo(poly.Symbol("K")); !ok {
			return lti.TransferFunction{}, false
		}
	}
	return f.Transfer("s")
}

// inZ puts the problem's K back into a sampled plant.
func (p *discreteProblem) inZ(pulse discrete.Pulse) expr.Fraction {
	f := expr.Fraction{Num: pulse.Num.In("z"), Den: pulse.Den.In("z")}
	if p.hasGain {
		f.Num = f.Num.Mul(poly.Symbol("K"))
	}
	return f
}

// closed is the characteristic polynomial that goes with a pulse transfer function.
func (p *discreteProblem) closed(pulse expr.Fraction) poly.Multi {
	switch {
	case p.system.Form == Closed:
		return pulse.Den
	case p.system.Positive:
		return pulse.Den.Sub(pulse.Num)
	}
	return pulse.Den.Add(pulse.Num)
}

func (p *discreteProblem) checkOrder(g *Given) bool {
	_, bits := p.characteristic.Primitive().Size()
	switch key, order := string(p.system.Form), p.characteristic.Degree("z"); {
	case order < 1:
		g.Refuse(key, "the characteristic equation has no root")
	case order > discreteMaxOrder:
		g.Refuse(key, "the order in z is %d, above the limit of %d", order, discreteMaxOrder)
	case p.hasGain && order > discreteMaxGainOrder:
		g.Refuse(key, "the order in z is %d, above the limit of %d for a system with K", order, discreteMaxGainOrder)
	case p.characteristic.Degree("K") > discreteMaxGainPower:
		g.Refuse(key, "K appears to a power above the limit of %d", discreteMaxGainPower)
	case order*bits*max(3*p.characteristic.Degree("K"), 1) > discreteMaxBits:
		g.Refuse(key, "the coefficients have too many digits for a system of this order")
	case p.hasGain && p.characteristic.Degree("K") < 1:
		g.Refuse(key, "K does not move any pole; leave it out")
	}
	return !g.Failed()
}

// fixed is the characteristic polynomial of a problem without K.
func (p *discreteProblem) fixed() poly.Poly {
	fixed, _ := p.characteristic.Poly("z")
	return fixed
}

func discreteGains(characteristic poly.Multi) poly.Set {
	return discrete.StableGains(characteristic).AboveZero()
}

func (p *discreteProblem) rounded() bool { return p.sampled != nil && !p.sampled.Exact }

// style writes coefficients. Fast sampling crowds the roots round z = 1, and then four figures would lose them.
func (p *discreteProblem) style() tex.Style {
	if !p.rounded() {
		return tex.Short
	}
	one := big.NewRat(1, 1)
	size, digits := max(math.Abs(poly.Float(p.sampled.Num.Eval(one))), math.Abs(poly.Float(p.sampled.Den.Eval(one)))), 4
	if size > 0 {
		digits = min(max(2-int(math.Floor(math.Log10(size))), 4), 15)
	}
	return func(r *big.Rat) working.Math {
		x := poly.Float(r)
		if x == 0 {
			return "0"
		}
		// The extra figures are decimal places, which a small coefficient does not need.
		return tex.Digits(x, min(max(digits+int(math.Floor(math.Log10(math.Abs(x)))), 4), digits))
	}
}

// pulseName is the symbol of the pulse transfer function.
func (p *discreteProblem) pulseName() working.Math {
	switch {
	case p.system.Form == Closed:
		return "T(z)"
	case p.system.HMath == "":
		return "G(z)"
	case p.sampled == nil:
		return "G(z)H(z)"
	}
	return "GH(z)"
}

func (p *discreteProblem) solution() *Solution {
	s := &Solution{Title: "Discrete-time stability", Statement: p.statement(), Working: p.working, Refused: map[string]string{}}
	s.Wording = tex.P("Investigate the stability of %s.", strings.Replace(string(p.system.Subject()), "the ", "the discrete-time ", 1))
	if p.sampled != nil {
		s.Title, s.Usual = "Sampled-data system", []string{"pulse", "characteristic"}
		s.Wording = tex.P("Investigate the stability of %s, %s.", p.system.Subject(), p.sampling())
	} else if p.system.Form == Loop {
		s.Usual = []string{"characteristic"}
	}
	s.Parts = p.algebraParts()
	if p.system.Form == Equation {
		s.Refused["pulse"] = "a characteristic equation does not fix a pulse transfer function; give G"
	}
	if p.hasGain {
		s.Parts, s.Usual = append(s.Parts, p.rangePart()), append(s.Usual, "range")
		s.Refused["stability"], s.Refused["outside"] = "it depends on K; ask for range, or give K a value", "it depends on K; ask for range, or give K a value"
		if len(p.stable) == 0 {
			s.Degenerate = "the stable range is empty"
		}
	} else {
		s.Parts, s.Usual = append(s.Parts, p.verdictParts()...), append(s.Usual, "stability", "outside")
		s.Refused["range"] = "the system has no gain K"
	}
	if common := p.system.CommonFactor(); common.Degree(p.system.Variable) > 0 {
		s.Degenerate = "a zero cancels a pole"
	}
	return s
}

// sampling says, as a clause, how a system in s is sampled.
func (p *discreteProblem) sampling() working.Prose {
	signal, hold := "error", "a zero-order hold"
	if p.system.Form == Closed {
		signal = "input"
	}
	if p.hold == discrete.NoHold {
		hold = "no hold"
	}
	return tex.P("whose %s is sampled every $%s$ s, with %s", signal, tex.Exact(p.period), hold)
}

func (p *discreteProblem) statement() []working.Block {
	if p.sampled == nil {
		return p.system.Statement()
	}
	if p.system.Form == Closed {
		return append(p.system.Statement(), paragraph("Find $T(z)$ for this system, %s.", p.sampling()))
	}
	diagram := p.system.Diagram()
	diagram.Sampler = tex.F(`T = %s\,\mathrm{s}`, tex.Exact(p.period))
	if p.hold == discrete.ZeroOrder {
		diagram.Forward = append([]working.Math{`\frac{1 - e^{-Ts}}{s}`}, diagram.Forward...)
	}
	return []working.Block{diagram}
}
