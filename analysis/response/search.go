package response

import (
	"math"
	"math/cmplx"

	"github.com/polemark/polemark/analysis/poly"
)

const (
	// maxWork caps the terms that one StepInfo evaluates: about a tenth of a second.
	maxWork = 1_000_000
	// noise is the rounding error allowed for in a sum of waves, as a share of their sizes.
	noise = 0x1p-42
)

// search finds crossings and peaks of a signal by bisection. It drops a stretch of time only when a bound
// shows that nothing is there, so no crossing is too brief for it.
type search struct {
	pieces []piece
	work   *int // what is left; below zero, every result is void
}

// piece is an era with what its bounds need.
type piece struct {
	from, to float64
	terms    []term
}

// term is a wave, and polynomials in t/unit that, times e^(σt), bound it and its second derivative.
type term struct {
	wave
	size, bend poly.Floats
}

// newSearch searches sign·s(t)·e^(growth·t) up to the horizon.
func newSearch(s Signal, sign, growth, horizon float64, work *int) search {
	found := search{work: work}
	for _, e := range s.eras {
		if e.from >= horizon {
			break
		}
		p := piece{from: e.from, to: min(e.to, horizon)}
		for _, w := range e.waves {
			scaled := wave{w.pole + complex(growth, 0), w.unit, make([]complex128, len(w.coeffs))}
			for k, c := range w.coeffs {
				scaled.coeffs[k] = c * complex(sign, 0)
			}
			p.terms = append(p.terms, term{scaled, magnitudes(scaled), magnitudes(scaled.derivative().derivative())})
		}
		found.pieces = append(found.pieces, p)
	}
	return found
}

func magnitudes(w wave) poly.Floats {
	sizes := make(poly.Floats, len(w.coeffs))
	for k, c := range w.coeffs {
		sizes[len(sizes)-1-k] = cmplx.Abs(c)
	}
	return sizes
}

// stretch is what is known of the signal between two times.
type stretch struct {
	from, to   float64
	start, end float64 // the values at those times
	ceiling    float64 // no value in between is higher
	stray      float64 // nor further than this from the chord
	// The rounding error of start, and the least rounding error anywhere in the stretch.
	startNoise, noise float64
}

// known reports whether splitting the stretch further would show nothing but rounding.
func (r stretch) known() bool {
	return r.stray <= r.noise || r.to-r.from <= 0x1p-50*r.to
}

// survey bounds the signal from a to b. A wave that bends little there stays close to its chord.
// Any other stays within its envelope, and the envelope of a plain mode, being convex, is below its own chord.
func (s search) survey(p piece, a, b float64) stretch {
	r := stretch{from: a, to: b}
	var left, right, slack float64
	for _, w := range p.terms {
		*s.work -= 1 + len(w.coeffs)/16
		atA, atB := w.at(a), w.at(b)
		r.start, r.end = r.start+atA, r.end+atB
		decayA, decayB := math.Exp(real(w.pole)*a), math.Exp(real(w.pole)*b)
		size := w.size.Eval(b / w.unit)
		envelope := size * max(decayA, decayB)
		rounding := noise * w.size.Eval(a/w.unit)
		r.startNoise, r.noise = r.startNoise+rounding*decayA, r.noise+rounding*min(decayA, decayB)
		bulge := (b - a) * (b - a) / 8 * w.bend.Eval(b/w.unit) * max(decayA, decayB)
		r.stray += min(bulge, 2*envelope)
		switch {
		case bulge < envelope:
			left, right, slack = left+atA, right+atB, slack+bulge
		case len(w.coeffs) > 1:
			slack += envelope
		case imag(w.pole) == 0 && atA < 0:
			slack += max(atA, atB)
		default:
			left, right = left+size*decayA, right+size*decayB
		}
	}
	r.ceiling = max(left, right) + slack
	if math.IsNaN(r.ceiling+r.start+r.end) || math.IsInf(r.noise, 0) {
		*s.work = -1
	}
	return r
}

func (s search) halves(p piece, r stretch) (early, late stretch) {
	mid := r.from + (r.to-r.from)/2
	return s.survey(p, r.from, mid), s.survey(p, mid, r.to)
}

// first returns the first time at which the signal reaches the level, if only to touch it.
func (s search) first(level float64) (t float64, ok bool) {
	for _, p := range s.pieces {
		if t, ok = s.firstIn(p, s.survey(p, p.from, p.to), level); ok {
			break
		}
	}
	return t, ok
}

func (s search) firstIn(p piece, r stretch, level float64) (float64, bool) {
	switch near := level - r.noise; {
	case *s.work < 0 || r.ceiling < near:
		return 0, false
	case r.start >= near:
		return r.from, true
	case r.known():
		return r.crossing(level), r.end >= near
	}
	early, late := s.halves(p, r)
	if t, ok := s.firstIn(p, early, level); ok {
		return t, true
	}
	return s.firstIn(p, late, level)
}

// crossing returns the time in the stretch at which its chord is nearest the level.
func (r stretch) crossing(level float64) float64 {
	if r.start == r.end {
		return r.from
	}
	return r.from + (r.to-r.from)*min(1, max(0, (level-r.start)/(r.end-r.start)))
}

// last returns the last time at which the signal is above the level, or else the time after.
// To touch the level is not to be above it.
func (s search) last(level, after float64) float64 {
	for i := len(s.pieces) - 1; i >= 0 && s.pieces[i].to > after; i-- {
		p := s.pieces[i]
		if t, ok := s.lastIn(p, s.survey(p, max(p.from, after), p.to), level); ok {
			return t
		}
	}
	return after
}

func (s search) lastIn(p piece, r stretch, level float64) (float64, bool) {
	switch above := level + r.noise; {
	case *s.work < 0 || r.ceiling <= above:
		return 0, false
	case r.known():
		return r.crossing(level), max(r.start, r.end) > above
	}
	early, late := s.halves(p, r)
	if t, ok := s.lastIn(p, late, level); ok {
		return t, true
	}
	return s.lastIn(p, early, level)
}

// summit is the highest point found so far.
type summit struct {
	time, value float64
	in          piece
}

// highest returns the greatest value from a time on, and when it is taken. The value is 0 if none is positive.
func (s search) highest(from float64) (t, value float64) {
	var top summit
	for _, p := range s.pieces {
		if p.to > from {
			s.climb(p, s.survey(p, max(p.from, from), p.to), &top)
		}
	}
	if top.time == 0 {
		return 0, top.value
	}
	// Values place a flat top to only half the digits; a Newton step on the slope gives the rest.
	var slope, bend float64
	for _, w := range top.in.terms {
		d := w.derivative()
		slope, bend = slope+d.at(top.time), bend+d.derivative().at(top.time)
	}
	if step := slope / bend; bend < 0 && math.Abs(step) < 1e-4*top.time {
		top.time -= step
	}
	return top.time, top.value
}

func (s search) climb(p piece, r stretch, top *summit) {
	if r.start > top.value+r.startNoise {
		*top = summit{r.from, r.start, p}
	}
	if *s.work < 0 || r.ceiling <= top.value+r.noise || r.known() {
		return
	}
	likelier, other := s.halves(p, r)
	if other.ceiling > likelier.ceiling {
		likelier, other = other, likelier
	}
	s.climb(p, likelier, top)
	s.climb(p, other, top)
}
