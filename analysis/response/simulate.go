package response

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// The errors of Simulate, besides ErrZeroFinal.
var (
	ErrJumps   = errors.New("a loop with a delay needs more poles than zeros, in G and in GH, for its step response to be followed")
	ErrTooSlow = errors.New("the step response does not settle within the steps that a loop with a delay is followed for")
)

const (
	mostSteps    = 100_000
	mostPerDelay = 256
	fewPerDelay  = 4
	// faint is the share of the final value below which a simulated transient has died away.
	faint = 1e-7
)

// Simulation is the unit step response of a loop with a delay in it, which has no closed form.
type Simulation struct {
	Info
	ISE   float64 // the integral of the squared distance from the final value
	Steps int     // the work that it took; set on an error too

	delay, spacing float64   // of the forward path, and between samples
	excess         []float64 // c/Final - 1 after that delay, three samples to a step
}

// Simulate follows the step response of G/(1 + GH) by the method of steps: to about five figures, or three where
// it lasts for over ten thousand of the loop's fastest time constants. GH must have a delay and the loop must be stable,
// which is not checked. The error is ErrJumps, ErrZeroFinal or ErrTooSlow.
//
// A step is a whole fraction of the delay, so the signal fed back during it is already known. That signal is taken
// as a cubic, and the rational part of the loop is integrated exactly.
func Simulate(g, h lti.TransferFunction, c Conventions) (Simulation, error) {
	loop, top := lti.Series(g, h), g.Num.Mul(h.Den)
	if max(top.Degree(), loop.Num.Degree()) >= loop.Den.Degree() {
		return Simulation{}, ErrJumps
	}
	final := poly.Float(top.Coeff(0)) / poly.Float(loop.Characteristic().Coeff(0))
	if final == 0 {
		return Simulation{}, ErrZeroFinal
	}
	s, wait := Simulation{Info: Info{Conventions: c, Final: final}}, poly.Float(loop.Delay)
	s.Band = cmp.Or(c.Band, usualBand)
	if g.HasDelay() {
		s.delay = poly.Float(g.Delay)
	}
	// A response too slow for steps that suit the fastest pole owes little to that pole, so longer ones will do.
	fine := max(1, int(min(math.Ceil(6*wait*fastestRate(loop)), mostPerDelay)))
	for _, perDelay := range slices.Compact([]int{fine, min(fine, fewPerDelay)}) {
		if plant, ok := newStepper(loop.Den, wait/float64(perDelay)); ok && s.run(plant, plant.sampler(top), plant.sampler(loop.Num), perDelay) {
			s.measure()
			return s, nil
		}
	}
	return Simulation{Steps: s.Steps}, ErrTooSlow
}

// fastestRate is about the size of the largest pole of a strictly proper loop, open or closed.
func fastestRate(loop lti.TransferFunction) float64 {
	rate, n := 0.0, loop.Den.Degree()
	for k := range n {
		size := math.Abs(poly.Float(loop.Den.Coeff(k))) + math.Abs(poly.Float(loop.Num.Coeff(k)))
		rate = max(rate, math.Pow(size/math.Abs(poly.Float(loop.Den.Lead())), 1/float64(n-k)))
	}
	return rate
}

// stepper advances the state of 1/den, in companion form and with the step as its unit of time.
// Its input follows the state in the same vector, as a value and three derivatives.
type stepper struct {
	den    poly.Poly
	length float64
	thirds [3]mat.Dense // take that vector a third, two thirds and the whole of a step on
}

func newStepper(den poly.Poly, length float64) (*stepper, bool) {
	p, n := &stepper{den: den, length: length}, den.Degree()
	rates := mat.NewDense(n+4, n+4, nil)
	for i := range n + 3 {
		rates.Set(i, i+1, 1)
	}
	for k, a := range p.scaled(den)[:n] {
		rates.Set(n-1, k, -a)
	}
	if rates.Scale(1.0/3, rates); !(mat.Norm(rates, 1) < 1e30) {
		return nil, false
	}
	p.thirds[0].Exp(rates)
	p.thirds[1].Mul(&p.thirds[0], &p.thirds[0])
	p.thirds[2].Mul(&p.thirds[1], &p.thirds[0])
	return p, true
}

// scaled returns the weight of each state in the output of num/den.
func (p *stepper) scaled(num poly.Poly) []float64 {
	n := p.den.Degree()
	weights := make([]float64, n+4)
	for k := range n {
		weights[k] = poly.Float(num.Coeff(k)) / poly.Float(p.den.Lead()) * math.Pow(p.length, float64(n-k))
	}
	return weights
}

// sampler returns the rows that give the output of num/den at each third of a step.
func (p *stepper) sampler(num poly.Poly) (rows [3][]float64) {
	weights := p.scaled(num)
	for i := range rows {
		var row mat.VecDense
		row.MulVec(p.thirds[i].T(), mat.NewVecDense(len(weights), weights))
		rows[i] = row.RawVector().Data
	}
	return rows
}

// cubic returns the value and three derivatives, at the start of a step, of the cubic through its four samples.
func cubic(y []float64) [4]float64 {
	first, second, third := y[1]-y[0], y[2]-2*y[1]+y[0], y[3]-3*y[2]+3*y[1]-y[0]
	return [4]float64{y[0], 3 * (first - second/2 + third/3), 9 * (second - third), 27 * third}
}

// run takes steps until the last quarter of the response is too near the final value to matter, if it ever is.
func (s *Simulation) run(plant *stepper, output, feedback [3][]float64, perDelay int) bool {
	n := plant.den.Degree()
	state, next := make([]float64, n+4), make([]float64, n+4)
	waiting := make([][4]float64, perDelay) // what is fed back during the coming steps
	var fed [4]float64
	lastSeen, peak := 0, 0.0
	s.spacing, s.excess = plant.length/3, append(s.excess[:0], -1)
	for step := range mostSteps {
		s.Steps++
		slot := &waiting[step%perDelay]
		state[n], state[n+1], state[n+2], state[n+3] = 1-slot[0], -slot[1], -slot[2], -slot[3]
		fed[0] = fed[3]
		for i := range 3 {
			fed[i+1] = floats.Dot(feedback[i], state)
			excess := floats.Dot(output[i], state)/s.Final - 1
			s.excess, peak = append(s.excess, excess), max(peak, excess)
			if !(math.Abs(excess) < max(min(peak, s.Band)/200, faint)) {
				lastSeen = step
			}
		}
		*slot = cubic(fed[:])
		for i := range n {
			next[i] = floats.Dot(plant.thirds[2].RawRowView(i), state)
		}
		if state, next = next, state; step-lastSeen > max(lastSeen/3, 2*perDelay) {
			return true
		}
	}
	// A slow tail that is well inside the band changes no figure by much.
	return floats.Norm(s.excess[len(s.excess)*3/4:], math.Inf(1)) < s.Band/10
}

// At returns the response at time t.
func (s Simulation) At(t float64) float64 { return s.Final * (1 + s.excessAt((t-s.delay)/s.spacing)) }

// excessAt interpolates at a position counted in samples.
func (s Simulation) excessAt(x float64) float64 {
	switch {
	case x <= 0:
		return -1
	case x >= float64(len(s.excess)-1):
		return 0
	}
	start := int(x) / 3 * 3
	d, u := cubic(s.excess[start:]), (x-float64(start))/3
	return d[0] + u*(d[1]+u*(d[2]/2+u*d[3]/6))
}

// change returns the time, between two samples, at which before stops being true.
func (s Simulation) change(from, to int, before func(x float64) bool) float64 {
	low, high := float64(from), float64(to)
	for range 40 {
		if mid := (low + high) / 2; before(mid) {
			low = mid
		} else {
			high = mid
		}
	}
	return s.delay + low*s.spacing
}

// reach returns when the response first gets to a share of its final value that it does get to.
func (s Simulation) reach(share float64) float64 {
	i := slices.IndexFunc(s.excess, func(e float64) bool { return e >= share-1 })
	if i < 0 {
		i = len(s.excess) - 1
	}
	return s.change(max(i-1, 0), i, func(x float64) bool { return s.excessAt(x) < share-1 })
}

func (s *Simulation) measure() {
	top := floats.MaxIdx(s.excess)
	if s.Peaks = s.excess[top] > faint; s.Peaks {
		s.PeakTime = s.change(top-1, top+1, func(x float64) bool { return s.excessAt(x+1e-4) > s.excessAt(x-1e-4) })
		s.OvershootPercent = 100 * (s.At(s.PeakTime)/s.Final - 1)
	}
	s.Rise, s.DelayTime = cmp.Or(s.Rise, usualRise(poly.Poly{}, s.Peaks)), s.reach(0.5)
	if s.Rises = s.Peaks || s.Rise.To < 1; s.Rises {
		s.RiseStart, s.RiseEnd = s.reach(s.Rise.From), s.reach(s.Rise.To)
		s.RiseTime = s.RiseEnd - s.RiseStart
	}
	last := len(s.excess) - 1
	for math.Abs(s.excess[last]) <= s.Band {
		last--
	}
	s.SettlingTime = s.change(last, last+1, func(x float64) bool { return math.Abs(s.excessAt(x)) > s.Band })

	integral := s.delay
	for e := s.excess; len(e) > 3; e = e[3:] { // Simpson's three-eighths rule
		integral += 3 * s.spacing / 8 * (e[0]*e[0] + 3*e[1]*e[1] + 3*e[2]*e[2] + e[3]*e[3])
	}
	s.ISE = s.Final * s.Final * integral
}
