package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/locus"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var rootLocusKind = &Kind{
	Name: "root-locus",
	Options: withSystem(
		Option{Name: "point", Help: "A point of the locus, such as -1+j, at which to find the gain."},
		Option{Name: "zeta", Help: "A damping ratio from 0 to 1, for which to find the gain."},
	),
	Parts: []string{"poles", "zeros", "branches", "real_axis", "asymptotes", "centroid", "break_points", "breakaway", "break_in",
		"departure", "arrival", "critical_gain", "frequency", "range", "gain_at_point", "gain_for_zeta", "circle_centre", "circle_radius"},
	Solve: solveRootLocus,
}

const (
	locusMaxOrder = 12
	locusMaxBits  = 12000 // in a coefficient of N and one of D, times the order
	// A point read from a sketch misses the angle condition a little. Past this many degrees it is not on the locus.
	locusNearDegrees = 5
)

// rootLocus is a locus with what a problem asks of it. The loci of a student's own poles, and of the usual
// slips, are values of this type too.
type rootLocus struct {
	locus.Locus
	locusAim
	allPoles, allZeros []poly.Root // with those of the common factor
	circle             locus.Circle
	round              bool // circle is set
	damping            locus.Damping
	dampingErr         error
}

// locusAim is the point and the damping ratio that a problem names.
type locusAim struct {
	point       complex128
	pointMath   working.Math // empty if there is no point
	zetaSquared *big.Rat     // nil if there is no ζ
	zetaMath    working.Math
}

func (a locusAim) zeta() float64 { return math.Sqrt(poly.Float(a.zetaSquared)) }

func newRootLocus(loop lti.TransferFunction, aim locusAim) (*rootLocus, error) {
	l, err := locus.New(loop)
	if err != nil {
		return nil, err
	}
	r := &rootLocus{Locus: l, locusAim: aim, allPoles: l.Poles, allZeros: l.Zeros}
	if l.Common.Degree() > 0 {
		r.allPoles, r.allZeros = loop.Den.ExactRoots(), loop.Num.ExactRoots()
	}
	r.circle, r.round = l.Circle()
	if aim.zetaSquared != nil {
		r.damping, r.dampingErr = l.Damping(aim.zetaSquared)
	}
	return r, nil
}

// loop is the loop gain at K = 1, with its common factor.
func (r *rootLocus) loop() lti.TransferFunction {
	return lti.New(r.Num.Mul(r.Common), r.Den.Mul(r.Common))
}

// pointMiss is the angle, in degrees, by which the named point misses the angle condition.
func (r *rootLocus) pointMiss() float64 {
	return inDegrees(math.Abs(cmplx.Phase(r.GainAt(r.point))))
}

func solveRootLocus(g *Given) *Solution {
	system, _ := g.System(SystemRules{Gain: true})
	aim := readLocusAim(g)
	if g.Failed() {
		return nil
	}
	key := string(system.Form)
	loop, ok := system.PerGain()
	if !ok {
		return g.Refuse(key, "a root locus needs a characteristic equation of the form D(s) + K·N(s) = 0, with neither D nor N zero")
	}
	switch order := max(loop.Num.Degree(), loop.Den.Degree()); {
	case order > locusMaxOrder:
		return g.Refuse(key, "the order is %d, above the limit of %d for a root locus", order, locusMaxOrder)
	case order*(loop.Num.Bits()+loop.Den.Bits()) > locusMaxBits:
		return g.Refuse(key, "the coefficients have too many digits for a locus of this order")
	}
	r, err := newRootLocus(loop, aim)
	if err != nil {
		return g.Refuse(key, "there is no locus: %v", err)
	}
	if r.check(g, key); g.Failed() {
		return nil
	}
	return locusProblem{r, system, newGainStudy(withGain(loop, "s"), "s", true)}.solution()
}

func readLocusAim(g *Given) locusAim {
	var aim locusAim
	value := func(key string) (expr.Node, complex128, bool) {
		n, ok := g.Expression(g.Option(key), key)
		if !ok {
			return n, 0, false
		}
		z, err := n.Eval(nil)
		return n, z, g.Check(g.Option(key), key, err)
	}
	if n, z, ok := value("point"); ok {
		aim.point, aim.pointMath = z, tex.Expr(n)
	}
	if n, z, ok := value("zeta"); ok {
		if imag(z) != 0 || real(z) < 0 || real(z) > 1 {
			g.Refuse("zeta", "a damping ratio on the locus lies between 0 and 1")
			return aim
		}
		// Squaring keeps 1/√2 exact, which matters where a pole or an asymptote lies along the line.
		square, err := expr.Node{Op: expr.Mul, Args: []expr.Node{n, n}}.Rat()
		if err != nil {
			square = shortDecimal(real(z) * real(z))
		}
		aim.zetaSquared, aim.zetaMath = square, tex.Expr(n)
	}
	return aim
}

// check refuses numbers that floats cannot carry, and a point or a ζ that has no gain.
func (r *rootLocus) check(g *Given, key string) {
	sizes := append(poly.Values(slices.Concat(r.allPoles, r.allZeros)), complex(math.Cbrt(poly.Float(r.Scale())), 0))
	if sizes[len(sizes)-1] == 0 || slices.ContainsFunc(sizes, func(z complex128) bool { return z != 0 && !locusInScale(z) }) {
		g.Refuse(key, "the poles and zeros must lie between 1e-12 and 1e12 in size, and the constant factor between 1e-36 and 1e36")
		return
	}
	if r.dampingErr != nil {
		g.Refuse("zeta", "%v", r.dampingErr)
	}
	if r.pointMath == "" {
		return
	}
	at := func(root poly.Root) bool { return cmplx.Abs(root.Value-r.point) <= 1e-12*cmplx.Abs(r.point) }
	switch {
	case r.point != 0 && !locusInScale(r.point):
		g.Refuse("point", "its size must lie between 1e-12 and 1e12")
	case slices.ContainsFunc(r.Poles, at):
		g.Refuse("point", "this is an open-loop pole, where K is 0")
	case slices.ContainsFunc(r.Zeros, at):
		g.Refuse("point", "this is an open-loop zero, where K is infinite")
	case r.pointMiss() > locusNearDegrees:
		g.Refuse("point", "it is not on the locus: it misses the angle condition by %.1f°, and at most %d° is allowed", r.pointMiss(), locusNearDegrees)
	}
}

func locusInScale(z complex128) bool { return cmplx.Abs(z) >= 1e-12 && cmplx.Abs(z) <= 1e12 }

// locusProblem is a locus with the system that it came from.
type locusProblem struct {
	*rootLocus
	system System
	study  *gainStudy
}

// withGain is D + K·N for the loop gain N/D.
func withGain(loop lti.TransferFunction, variable string) poly.Multi {
	return loop.Den.In(variable).Add(poly.Symbol("K").Mul(loop.Num.In(variable)))
}

func (p locusProblem) solution() *Solution {
	s := &Solution{
		Title:     "Root locus",
		Wording:   tex.P("Sketch the root locus of %s as the gain $K$ rises from 0.", p.system.Subject()),
		Statement: statementWithGain(p.system),
		Parts:     p.parts(),
		Usual:     p.usual(),
		Refused:   map[string]string{},
		Working:   p.working,
	}
	if p.pointMath == "" {
		s.Refused["gain_at_point"] = "the problem names no point; add one, such as point: -1+j"
	}
	if p.zetaSquared == nil {
		s.Refused["gain_for_zeta"] = "the problem names no damping ratio; add one, such as zeta: 0.5"
	}
	switch {
	case p.Common.Degree() > 0:
		s.Degenerate = "a zero cancels a pole"
	case p.zetaSquared != nil && len(p.damping.Crossings) == 0:
		s.Degenerate = "the locus does not reach the damping ratio"
	}
	return s
}

// statementWithGain is a system's statement, with a block for K in a loop that was written without it.
func statementWithGain(s System) []working.Block {
	if s.Form != Loop || slices.Contains(s.Symbols(), "K") {
		return s.Statement()
	}
	diagram := s.Diagram()
	diagram.Forward = append([]working.Math{"K"}, diagram.Forward...)
	return []working.Block{diagram}
}

// usual lists the features that this locus has. Whether it has break points is worth asking in any case.
func (p locusProblem) usual() []string {
	var usual []string
	add := func(has bool, names ...string) {
		if has {
			usual = append(usual, names...)
		}
	}
	add(true, "real_axis")
	add(len(p.Asymptotes()) > 1, "asymptotes", "centroid")
	add(true, "break_points")
	add(len(p.Departures()) > 0, "departure")
	add(len(p.Arrivals()) > 0, "arrival")
	add(len(p.study.critical) > 0, "critical_gain", "frequency")
	add(p.pointMath != "", "gain_at_point")
	add(p.zetaSquared != nil, "gain_for_zeta")
	return usual
}
