package design

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
)

// reach limits the ratio between a stage's corners.
type reach struct{ least, lead, lag float64 }

// The search tries what could be built before what could only be written down.
var reaches = []reach{{1.5, 15, 100}, {1.1, 100, 1000}, {1.001, 1e4, 1e6}}

const (
	descents     = 4       // from the best starting points, at each reach
	descentSteps = 90      // trials for each parameter in one descent
	fineFigures  = 8       // of the numbers tried during a descent
	nearMiss     = 0.01    // the cost of missing one bound by a tenth
	unstableCost = 100     // more than any stable loop's
	reachWork    = 150_000 // for the trials at each reach, in the units of meter.work
)

// candidate is a point of the search: the logarithms of the gain's size and then, for each stage, of its
// zero's time constant and of the ratio between its corners.
type candidate struct {
	x    []float64
	sign float64
	cost float64
}

type searcher struct {
	Problem
	reach
	rule      gainRule
	plant     frequency.Bode
	low, high float64 // the frequencies round which the plant and the specification have their features

	best     Trial
	bestCost float64
	met      bool
	work     int // what is left at this reach
}

// search returns a compensator that meets the specification, or else the one that came nearest.
// It starts from a grid of crossover frequencies and shapes, and descends from the best by Nelder and Mead's method.
func (p Problem) search(rule gainRule) (Trial, bool) {
	s := &searcher{Problem: p, rule: rule, plant: frequency.NewBode(p.Loop(lti.Unity())), bestCost: math.Inf(1)}
	s.findFeatures()
	for _, s.reach = range reaches {
		starts, before := s.starts(), s.bestCost
		s.work = reachWork
		for i := range starts {
			if s.work < reachWork/2 {
				starts = starts[:i]
				break
			}
			if starts[i].cost = s.try(starts[i], figures, 0.02); s.met {
				return s.best, true
			}
		}
		slices.SortStableFunc(starts, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
		for _, start := range apart(starts, descents) {
			// Aiming a little inside the bounds leaves room for rounding; aiming at them finds a narrow gap.
			for _, room := range []float64{0.02, 1e-4, 1e-6} {
				if start = s.descend(start, room); s.met {
					return s.best, true
				}
				if start.cost > nearMiss {
					break
				}
			}
		}
		// A miss that wider corners have hardly narrowed is not the fault of the reach.
		if s.bestCost > max(nearMiss, before/2) && s.bestCost < unstableCost {
			break
		}
	}
	return s.best, false
}

// apart returns up to n of the candidates in order, leaving out any that is close to an earlier one.
func apart(candidates []candidate, n int) []candidate {
	var picked []candidate
	for _, c := range candidates {
		close := func(d candidate) bool {
			return c.sign == d.sign && slices.EqualFunc(c.x, d.x, func(a, b float64) bool { return math.Abs(a-b) < 1.2 })
		}
		if len(picked) < n && !slices.ContainsFunc(picked, close) {
			picked = append(picked, c)
		}
	}
	return picked
}

func (s *searcher) findFeatures() {
	var marks []float64
	for _, f := range s.plant.Factors {
		marks = append(marks, f.Corner())
	}
	marks = append(marks, 1/s.plant.Delay)
	if _, least, _ := s.rule.sizes(); s.rule.binds {
		marks = append(marks, math.Pow(least*math.Abs(s.plant.Gain), 1/float64(max(s.plant.Type, 1))))
		if s.plant.Type == 0 { // the gain alone sets no frequency
			marks[len(marks)-1] *= slices.Min(marks[:len(marks)-1])
		}
	}
	for _, r := range s.Spec {
		switch r.Quantity {
		case GainCrossover, PhaseCrossover, Bandwidth, ResonantFrequency, Wn, Wd:
			marks = append(marks, r.Low, r.High)
		case TimeConstant, ISE, DelayTime, RiseTime, PeakTime, SettlingTime:
			marks = append(marks, 3/r.Low, 3/r.High)
		}
	}
	marks = slices.DeleteFunc(marks, func(w float64) bool { return !(w > 1e-30 && w < 1e30) })
	if len(marks) == 0 {
		marks = []float64{1}
	}
	s.low, s.high = slices.Min(marks), slices.Max(marks)
}

// starts returns a grid of compensators, each with the gain that puts the crossover at a chosen frequency.
// Mild shapes and central frequencies come first, since the first to meet the specification is taken.
func (s *searcher) starts() []candidate {
	type shape struct{ ratio, zero float64 } // zero is the time constant times the crossover frequency
	leads, lags := []shape{{1, 0}}, []shape{{1, 0}}
	if s.Form != Lag {
		leads = nil
		for _, ratio := range []float64{s.lead / 4, s.lead} {
			for _, offset := range []float64{1, 2.5, 0.4} {
				leads = append(leads, shape{ratio, offset * math.Sqrt(ratio)})
			}
		}
	}
	if s.Form != Lead {
		lags = []shape{{5, 10}, {5, 3}, {5, s.lag / 2}}
	}
	sign, least, _ := s.rule.sizes()
	signs := []float64{sign, -sign}
	if s.rule.binds {
		signs = signs[:1]
	}
	const rungs = 10 // on each side of the centre
	centre, step := math.Sqrt(s.low*s.high), math.Pow(30*math.Sqrt(s.high/s.low), 1.0/rungs)
	var starts []candidate
	for _, sign := range signs {
		for _, lead := range leads {
			for _, lag := range lags {
				for i := range 2*rungs + 1 {
					w := centre * math.Pow(step, float64((i+1)/2*(2*(i%2)-1)))
					dB, _ := s.plant.At(w)
					gain := math.Pow(10, -dB/20) * math.Hypot(1, lead.zero/lead.ratio) / math.Hypot(1, lead.zero)
					x := []float64{math.Log(gain)}
					if s.Form != Lag {
						x = append(x, math.Log(lead.zero/w), math.Log(lead.ratio))
					}
					if s.Form != Lead {
						if s.rule.binds {
							lag.ratio = max(least/gain, s.least)
						}
						x[0] += math.Log(lag.ratio)
						x = append(x, math.Log(lag.zero/w), math.Log(lag.ratio))
					}
					s.confine(x)
					starts = append(starts, candidate{x: x, sign: sign})
				}
			}
		}
	}
	return starts
}

// confine moves a point inside the limits of the search, and returns how far it had to.
func (s *searcher) confine(x []float64) (moved float64) {
	clamp := func(i int, low, high float64) {
		inside := min(max(x[i], math.Log(low)), math.Log(high))
		if math.IsNaN(inside) {
			inside = math.Log(low)
		}
		x[i], moved = inside, moved+math.Abs(inside-x[i])
	}
	_, least, most := s.rule.sizes()
	clamp(0, min(max(least, 1e-60), 1e60), min(max(most, 1e-60), 1e60))
	for i := 1; i < len(x); i += 2 {
		most := s.lead
		if s.isLag(i) {
			most = s.lag
		}
		clamp(i, 1/(s.high*s.lag), s.lag*10/s.low)
		clamp(i+1, s.least, most)
	}
	return moved
}

// isLag reports whether the stage whose parameters start at this index is a lag.
func (s *searcher) isLag(index int) bool { return s.Form == Lag || index > 1 }

func (s *searcher) build(c candidate, figures int) Compensator {
	built := Compensator{Gain: s.rule.round(c.sign*math.Exp(c.x[0]), figures)}
	for i := 1; i < len(c.x); i += 2 {
		pole := c.x[i] - c.x[i+1]
		if s.isLag(i) {
			pole = c.x[i] + c.x[i+1]
		}
		built.Stages = append(built.Stages, Stage{decimal(math.Exp(c.x[i]), figures), decimal(math.Exp(pole), figures)})
	}
	return built
}

// try measures a candidate rounded to so many figures, keeps it if it is the best so far, and returns its cost:
// the sum of the squared shortfalls from bounds drawn in by room.
func (s *searcher) try(c candidate, figures int, room float64) float64 {
	trial := Trial{Compensator: s.build(c, figures)}
	gc := trial.Transfer()
	if FormOf(gc) != s.Form {
		return 2 * unstableCost
	}
	var err error
	meter := s.meter(gc)
	trial.Performance, err = meter.read()
	if s.work -= meter.work(trial.Performance); err != nil {
		return 2 * unstableCost
	}
	cost, plain := 0.0, 0.0
	if trial.Stability != lti.Stable {
		cost = unstableCost + instability(s.Loop(gc))
		plain = cost
	}
	for i, value := range trial.Values {
		cost, plain = cost+square(s.Spec[i].shortfall(value, room)), plain+square(s.Spec[i].shortfall(value, 0))
	}
	if met := s.Meets(trial.Performance); met || plain < s.bestCost && !s.met {
		s.best, s.bestCost, s.met = trial, plain, met
	}
	return cost
}

func square(x float64) float64 { return x * x }

// shortfall says how far a value is from meeting the requirement with room to spare, from 0 to 2.
func (r Requirement) shortfall(value, room float64) float64 {
	if r.Low == r.High || r.Quantity <= Ka {
		room = 0
	}
	worst := 0.0
	for side, bound := range []float64{r.Low, -r.High} {
		if side == 1 {
			value = -value
		}
		scale := cmp.Or(math.Abs(bound), 1)
		switch r.Quantity {
		case PhaseMargin, Overshoot:
			scale = 30
		case GainMargin, ResonantPeak:
			scale = 10
		}
		if !math.IsInf(bound, -1) {
			worst = max(worst, (bound-value)/scale+min(room, (r.High-r.Low)/(3*scale)))
		}
	}
	if !(worst < math.Inf(1)) {
		return 2
	}
	return 2 * worst / (2 + worst)
}

// instability says how far a loop is from stable, from 0 to 1, so that a descent can find its way there.
func instability(loop lti.TransferFunction) float64 {
	if loop.HasDelay() {
		crossover, _ := frequency.Nearest(frequency.GainCrossovers(loop))
		return min(math.Abs(crossover.Margin)/180, 1)
	}
	worst := 0.0
	for _, pole := range loop.Characteristic().Roots() {
		if real(pole.Value) > 0 {
			worst += real(pole.Value) / cmplx.Abs(pole.Value) / float64(loop.Den.Degree())
		}
	}
	return worst
}

// descend moves a candidate downhill. Once the specification is met, it keeps the fewest figures that still meet it.
func (s *searcher) descend(start candidate, room float64) candidate {
	at := func(x []float64) (candidate, float64) {
		c := candidate{x: slices.Clone(x), sign: start.sign}
		return c, s.confine(c.x)
	}
	end := start
	end.cost = math.Inf(1)
	problem := optimize.Problem{
		Func: func(x []float64) float64 {
			c, moved := at(x)
			if c.cost = s.try(c, fineFigures, room); c.cost < end.cost {
				end = c
			}
			return c.cost * (1 + moved/100)
		},
		Status: func() (optimize.Status, error) {
			if s.met && end.cost <= square(room/4) || s.work < 0 {
				return optimize.Success, nil
			}
			return optimize.NotTerminated, nil
		},
	}
	settings := optimize.Settings{
		FuncEvaluations: descentSteps * len(start.x),
		Converger:       &optimize.FunctionConverge{Relative: 0.02, Iterations: 10 * len(start.x)},
	}
	// The best point is recorded as it is met, so how the descent ends does not matter.
	_, _ = optimize.Minimize(problem, start.x, &settings, &optimize.NelderMead{SimplexSize: max(room*25, 0.01)})
	if s.met {
		for n := fineFigures - 1; n >= figures; n-- {
			s.try(end, n, 0)
		}
	}
	return end
}
