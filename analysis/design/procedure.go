package design

import (
	"math"
	"math/big"
	"slices"

	"github.com/polemark/polemark/analysis/frequency"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

// Design is a compensator, and how it was found.
type Design struct {
	Trial
	Met bool // if not, Trial is what came nearest

	Gain    *big.Rat            // K, with which the passes were made: from the error constant, else from Speed, else ±1
	GainFor *Requirement        // that error constant; nil for none
	Aim     Aim                 // the phase margin that the passes aim at
	Speed   Speed               // the gain crossover that they aim at
	Present frequency.Crossover // the phase margin of K·GH, as frequency.Nearest gives it
	Choice  Choice              // of a lag-lead's new crossover
	Passes  []Pass              // of the Bode procedure; the last is the design unless Searched is set
	// Searched reports that no pass met the specification, so that the form's parameters were searched.
	Searched bool
}

// Choice says how the procedure for a lag-lead picked its new gain crossover.
type Choice int

// The choices. The first is taken where the others would be too slow.
const (
	ForSpeed   Choice = iota + 1 // that of Design.Speed
	AtHalfTurn                   // where the phase of K·GH is -180°
	Halved                       // half the present crossover
)

// Trial is a compensator and what it achieves.
type Trial struct {
	Compensator
	Performance
}

// Pass is one pass of the Bode procedure.
type Pass struct {
	Trial
	Allowance float64 // degrees added to the margin that is needed
	Crossover float64 // the new gain crossover
	// The gain in dB and the phase of K·GH at Crossover.
	Decibels, Phase float64
	Lead            float64 // φm, the lead stage's greatest phase; 0 for a lag
	Alpha, Beta     float64 // the ratios of the lead and the lag stage, to three figures; 0 where there is none
}

// LeastLead is the least phase, in degrees, for which a pass builds a lead stage.
const LeastLead = 10

const (
	figures  = 3  // to which a design's numbers are rounded
	mostLead = 75 // degrees, for α = 0.017
)

// Design returns a compensator of the problem's form that meets the specification exactly as it is rounded.
// It makes passes of the Bode procedure with one allowance after another, and if none succeeds, a deterministic search
// with a fixed amount of work. The only error is ErrDelayedPoles.
func (p Problem) Design() (Design, error) {
	for _, r := range p.Spec {
		if r.Quantity.ofPoles() && p.Loop(lti.Unity()).HasDelay() {
			return Design{}, ErrDelayedPoles
		}
	}
	rule := p.gainRule()
	d := Design{Aim: p.aim()}
	d.Speed = p.speed(d.Aim)
	sign, least, _ := rule.sizes()
	if rule.binds {
		d.Gain, d.GainFor = rule.round(sign*least, figures), &rule.Requirement
	} else {
		d.Gain = p.freeGain(sign, d.Speed.Crossover)
	}
	loop := p.Loop(lti.Gain(d.Gain))
	d.Present, _ = frequency.Nearest(frequency.GainCrossovers(loop))
	if d.Aim.PhaseMargin > 0 && d.Present.Frequency > 0 && !math.IsInf(d.Present.Frequency, 1) {
		if p.makePasses(&d, loop); d.Met {
			return d, nil
		}
	}
	d.Searched = true
	d.Trial, d.Met = p.search(rule)
	return d, nil
}

// freeGain is the K to start from where no error constant fixes it. It puts the crossover at w, unless that is 0.
func (p Problem) freeGain(sign, w float64) *big.Rat {
	plant := p.Loop(lti.Unity())
	if lti.CountRoots(plant.Den).Right > 0 {
		sign = 1
	}
	if dB, _ := frequency.NewBode(plant).At(w); w > 0 && math.Abs(dB) < 600 {
		return decimal(sign*math.Pow(10, -dB/20), figures)
	}
	return decimal(sign, 1)
}

func degrees(radians float64) float64 { return radians * 180 / math.Pi }

func rounded(x float64) float64 { return poly.Float(decimal(x, figures)) }

// procedure holds what every pass starts from.
type procedure struct {
	*Design
	bode frequency.Bode // of K·GH
}

func (p Problem) makePasses(d *Design, loop lti.TransferFunction) {
	c := procedure{d, frequency.NewBode(loop)}
	pass, crossover := c.lead, 0.0
	switch p.Form {
	case Lag:
		pass = c.lag
	case LagLead:
		pass = func(allowance float64) (Pass, bool) { return c.lagLead(allowance, crossover) }
		crossover, d.Choice = newCrossover(d, loop)
	}
	// The smallest allowance comes last: it is for a specification that also asks for speed.
	for _, allowance := range []float64{10, 15, 20, 25, 30, 35, 5} {
		next, ok := pass(allowance)
		if !ok {
			continue
		}
		if n := len(d.Passes); n > 0 && p.Form != Lag && next.Lead == d.Passes[n-1].Lead {
			continue
		}
		var err error
		next.Gain = d.Gain
		if next.Performance, err = p.Measure(next.Transfer()); err != nil || FormOf(next.Transfer()) != p.Form {
			return
		}
		d.Passes = append(d.Passes, next)
		if p.Meets(next.Performance) {
			d.Trial, d.Met = next.Trial, true
			return
		}
	}
}

func newCrossover(d *Design, loop lti.TransferFunction) (float64, Choice) {
	// Without an answer the last choice stands.
	crossovers, _ := frequency.PhaseCrossovers(loop)
	w, choice := rounded(d.Present.Frequency/2), Halved
	if i := slices.IndexFunc(crossovers, func(c frequency.Crossover) bool { return c.Frequency > 0 && c.Frequency < d.Present.Frequency }); i >= 0 {
		w, choice = crossovers[i].Frequency, AtHalfTurn
	}
	if d.Speed.Crossover > w || d.Speed.From.Quantity == GainCrossover {
		return d.Speed.Crossover, ForSpeed
	}
	return w, choice
}

// leadFor sets the pass's φm and α, and reports whether one stage can give that much.
func (pass *Pass) leadFor(phase float64) bool {
	pass.Lead = max(phase, LeastLead)
	sine := math.Sin(min(pass.Lead, 90) * math.Pi / 180)
	pass.Alpha = rounded((1 - sine) / (1 + sine))
	return pass.Lead <= mostLead
}

func (c procedure) place(pass *Pass, w float64) {
	pass.Crossover = w
	pass.Decibels, pass.Phase = c.bode.At(w)
}

// addLead centres a lead stage on the new crossover.
func (pass *Pass) addLead() {
	t := rounded(1 / (pass.Crossover * math.Sqrt(pass.Alpha)))
	pass.Stages = append(pass.Stages, Stage{decimal(t, figures), decimal(pass.Alpha*t, figures)})
}

// addLag puts a lag stage a decade below the new crossover, to take off so many dB there.
func (pass *Pass) addLag(dB float64) bool {
	if !(dB > 0.5 && dB < 120) {
		return false
	}
	t := rounded(10 / pass.Crossover)
	pass.Beta = rounded(math.Pow(10, dB/20))
	pass.Stages = append(pass.Stages, Stage{decimal(t, figures), decimal(pass.Beta*t, figures)})
	return true
}

func (c procedure) lead(allowance float64) (Pass, bool) {
	pass := Pass{Allowance: allowance}
	if !pass.leadFor(c.Aim.PhaseMargin - c.Present.Margin + allowance) {
		return pass, false
	}
	w, ok := firstChange(c.Present.Frequency, 1.05, func(w float64) bool {
		dB, _ := c.bode.At(w)
		return dB > 10*math.Log10(pass.Alpha)
	})
	if ok {
		c.place(&pass, w)
		pass.addLead()
	}
	return pass, ok
}

func (c procedure) lag(allowance float64) (Pass, bool) {
	pass := Pass{Allowance: allowance}
	w, ok := firstChange(c.Present.Frequency, 1/1.05, func(w float64) bool {
		_, phase := c.bode.At(w)
		return phase < c.Aim.PhaseMargin+allowance-180
	})
	if !ok {
		return pass, false
	}
	c.place(&pass, w)
	ok = pass.addLag(pass.Decibels)
	return pass, ok
}

func (c procedure) lagLead(allowance, crossover float64) (Pass, bool) {
	pass := Pass{Allowance: allowance}
	c.place(&pass, crossover)
	if !pass.leadFor(c.Aim.PhaseMargin + allowance - (180 + pass.Phase)) {
		return pass, false
	}
	pass.addLead()
	ok := pass.addLag(pass.Decibels - 10*math.Log10(pass.Alpha))
	return pass, ok
}

// firstChange steps from w by a factor for up to eight decades, and returns where holds first fails.
func firstChange(w, factor float64, holds func(float64) bool) (float64, bool) {
	if !holds(w) {
		return 0, false
	}
	for range 380 {
		if next := w * factor; !holds(next) {
			for range 40 {
				if mid := (w + next) / 2; holds(mid) {
					w = mid
				} else {
					next = mid
				}
			}
			return w, true
		}
		w *= factor
	}
	return 0, false
}
