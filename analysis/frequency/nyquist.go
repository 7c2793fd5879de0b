package frequency

import (
	"errors"
	"math"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Diagram is what the Nyquist criterion reads from the map of its contour, which runs up the imaginary axis,
// passes poles there on their right, and returns round the right half-plane.
type Diagram struct {
	// Crossings are where the upper half of the contour maps onto the real axis, by rising frequency.
	// With a delay they never end, so only some on the negative real axis are listed.
	Crossings []Crossing
	Arcs      []Arc
	// P and Z count open- and closed-loop poles in the right half-plane, cancelled ones included.
	// N counts clockwise encirclements of -1, so Z = N + P.
	P, N, Z int
	// Through reports that the curve passes through -1. N is then that of a contour which also passes
	// the closed-loop poles on the axis on their right.
	Through bool
	// Endless reports that a delayed loop keeps a gain of 1 or more at high frequency. It is unstable,
	// and N and Z have no meaning.
	Endless bool
	// OnRealAxis reports that L(jω) is real at every frequency. Crossings then holds only the two ends.
	OnRealAxis bool
	Stability  lti.Stability

	delayed bool
}

// Crossing is a finite point of the curve on the real axis.
type Crossing struct {
	Frequency float64 // 0 and infinity included
	Value     float64
	Left      bool // of -1, decided exactly where there is no delay
	// Clockwise counts the passes over the negative real axis here and at the mirror image, upwards less
	// downwards. With a delay it includes those of the Skipped crossings.
	Clockwise int
	Skipped   int // how many crossings are left out between this and the next
}

// Arc is the image, at infinite radius, of a detour round a pole on the axis.
type Arc struct {
	Frequency float64 // infinite for the large semicircle of an improper loop
	Order     int     // the arc turns clockwise through this many half turns
	From      float64 // the angle at which it starts
	Clockwise int     // its passes over the negative real axis, with those of its mirror image
}

// ErrZeroLoop is returned for a loop whose gain is 0.
var ErrZeroLoop = errors.New("the loop gain is zero")

// Nyquist applies the Nyquist criterion. N is counted from the crossings and arcs, not from the closed-loop poles.
// Its errors are ErrZeroLoop, lti.ErrSingularLoop, ErrTooManyTurns and ErrUndecided.
func Nyquist(loop lti.TransferFunction) (Diagram, error) {
	d, err := mapContour(loop)
	if err != nil {
		return d, err
	}
	d.N = d.encirclements(func(c Crossing) bool { return c.Left })
	if loop.HasDelay() {
		d.Z = d.N + d.P
		return d, d.judgeDelayed(loop)
	}
	characteristic := loop.Characteristic()
	if characteristic.IsZero() {
		return d, lti.ErrSingularLoop
	}
	roots := lti.CountRoots(characteristic)
	d.Through = characteristic.Degree() < loop.Den.Degree() || roots.Axis > 0 && lti.CountRoots(loop.Minreal().Characteristic()).Axis > 0
	if d.Through {
		d.N = roots.Right - d.P
	}
	d.Z, d.Stability = d.N+d.P, roots.Stability()
	return d, nil
}

// Stability returns the verdict on the closed loop, from its poles. Its errors are those of Nyquist.
func Stability(loop lti.TransferFunction) (lti.Stability, error) {
	if loop.HasDelay() && !loop.Num.IsZero() {
		d, err := Nyquist(loop)
		return d.Stability, err
	}
	characteristic := loop.Characteristic()
	if characteristic.IsZero() {
		return lti.Unstable, lti.ErrSingularLoop
	}
	return lti.CountRoots(characteristic).Stability(), nil
}

// mapContour fills in the parts of a Diagram that do not depend on where the critical point lies.
func mapContour(loop lti.TransferFunction) (d Diagram, err error) {
	switch {
	case loop.Num.IsZero():
		return d, ErrZeroLoop
	case loop.HasDelay():
		d, err = delayedDiagram(loop.Minreal())
	default:
		d = rationalDiagram(loop.Minreal())
	}
	d.P = lti.CountRoots(loop.Den).Right
	return d, err
}

// encirclements counts the clockwise turns round a point of the negative real axis, given what lies left of it.
func (d Diagram) encirclements(left func(Crossing) bool) int {
	n := 0
	for _, a := range d.Arcs {
		n += a.Clockwise
	}
	for _, c := range d.Crossings {
		if left(c) {
			n += c.Clockwise
		}
	}
	return n
}

// passes counts how often a path and its mirror image cross the negative real axis clockwise, as its angle
// runs between two values. An end that lies on that axis is shared by the two, so it counts once.
func passes(from, to float64) int {
	level := func(angle float64) int {
		turns := (angle + 180) / 360
		return int(math.Floor(turns) + math.Ceil(turns))
	}
	return level(from) - level(to)
}

// nearby returns the angle within a half turn of target that points the same way as this one.
func nearby(angle, target float64) float64 { return angle + 360*math.Round((target-angle)/360) }

// quadrant returns an angle that stands for every direction with these signs of real and imaginary part.
func quadrant(re, im int) float64 {
	return math.Round(math.Atan2(float64(im), float64(re)) * degreesPerRadian)
}

// signsBeside returns the exact signs of p just below and just above x.
func signsBeside(p poly.Poly, x poly.Real) (before, after int) {
	for flip := 1; !p.IsZero(); p, flip = p.Derivative(), -flip {
		if sign := x.SignOf(p); sign != 0 {
			return flip * sign, sign
		}
	}
	return 0, 0
}

// rationalDiagram maps the contour through a loop in lowest terms. Only the quadrant in which the curve
// meets and leaves each crossing or arc matters, and exact signs give it.
func rationalDiagram(loop lti.TransferFunction) Diagram {
	re, im := Rectangular(loop)
	d := Diagram{OnRealAxis: im.IsZero()}
	beyond := re.Add(SquaredMagnitude(loop.Den)) // negative left of -1

	k, order := loop.NearOrigin()
	start := quadrant(k.Sign(), 0)
	_, reSign := signsBeside(re, poly.Real{})
	_, imSign := signsBeside(im, poly.Real{})
	d.start(loop, passes(start, nearby(quadrant(reSign, imSign), start-90*float64(order))))

	squares := im.PositiveRoots()
	if d.OnRealAxis {
		squares = SquaredMagnitude(loop.Den).PositiveRoots()
	}
	for _, square := range squares {
		reBefore, reAfter := signsBeside(re, square)
		imBefore, imAfter := signsBeside(im, square)
		from, to := quadrant(reBefore, imBefore), quadrant(reAfter, imAfter)
		switch value := valueAt(loop, square); {
		case value == 0:
			d.Crossings = append(d.Crossings, Crossing{Frequency: frequencyOf(square)})
		case cmplx.IsInf(value):
			arc := poleArc(loop, square)
			arc.Clockwise = passes(from, nearby(to, from-180*float64(arc.Order)))
			d.Arcs = append(d.Arcs, arc)
		default:
			d.Crossings = append(d.Crossings, Crossing{Frequency: frequencyOf(square), Value: real(value),
				Left: square.SignOf(beyond) < 0, Clockwise: passes(from, nearby(to, from))})
		}
	}

	end, excess := atInfinity(loop), loop.Num.Degree()-loop.Den.Degree()
	from := quadrant(re.Lead().Sign(), im.Lead().Sign())
	to := nearby(quadrant(loop.Num.Lead().Sign()*loop.Den.Lead().Sign(), 0), from-90*float64(excess))
	switch {
	case excess > 0:
		d.Arcs = append(d.Arcs, Arc{math.Inf(1), excess, Wrap(to + 90*float64(excess)), passes(from, to)})
	case excess == 0:
		left := loop.Characteristic().Coeff(loop.Den.Degree()).Sign()*loop.Den.Lead().Sign() < 0
		d.Crossings = append(d.Crossings, Crossing{Frequency: math.Inf(1), Value: end, Left: left, Clockwise: passes(from, to)})
	}
	return d
}

// start records the image of the origin, or of the detour round it.
func (d *Diagram) start(loop lti.TransferFunction, clockwise int) {
	switch k, order := loop.NearOrigin(); {
	case order > 0:
		d.Arcs = append(d.Arcs, Arc{0, order, Wrap(quadrant(k.Sign(), 0) + 90*float64(order)), clockwise})
	case order == 0:
		left := loop.Characteristic().Coeff(0).Sign()*loop.Den.Coeff(0).Sign() < 0
		d.Crossings = append(d.Crossings, Crossing{Value: poly.Float(k), Left: left, Clockwise: clockwise})
	}
}

// poleArc describes the detour round the pole at ω² = square. Near it L ≈ N/(c(s - jω)^m), where c is D's
// first derivative that does not vanish there, and the detour starts with s - jω pointing down.
func poleArc(loop lti.TransferFunction, square poly.Real) Arc {
	arc, slope := Arc{Frequency: frequencyOf(square)}, loop.Den
	for square.SignOf(SquaredMagnitude(slope)) == 0 {
		arc.Order, slope = arc.Order+1, slope.Derivative()
	}
	residue := valueAt(lti.New(loop.Num, slope), square)
	arc.From = Wrap(cmplx.Phase(residue)*degreesPerRadian + 90*float64(arc.Order))
	return arc
}
