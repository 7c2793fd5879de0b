package design

import "math"

// Aim is a phase margin to design for, and the requirement that it comes from.
type Aim struct {
	PhaseMargin float64 // 0 where no requirement implies one
	From        Requirement
	Zeta        float64 // of the second-order loop with that margin, where From is not itself a phase margin
}

// aim returns the greatest phase margin that a requirement asks for or, by the second-order relations, implies.
func (p Problem) aim() Aim {
	var aim Aim
	for _, r := range p.Spec {
		next := Aim{From: r}
		switch {
		case r.Quantity == PhaseMargin:
			next.PhaseMargin = r.Low
		case r.Quantity == Zeta:
			next.Zeta = r.Low
		case r.Quantity == Overshoot && r.High > 0 && r.High < 100:
			decay := -math.Log(r.High / 100)
			next.Zeta = decay / math.Hypot(math.Pi, decay)
		case r.Quantity == ResonantPeak && r.High > 0:
			next.Zeta = math.Sqrt((1 - math.Sqrt(1-math.Pow(10, -r.High/10))) / 2)
		}
		if z := next.Zeta; z > 0 {
			next.PhaseMargin = degrees(math.Atan(2 * z / crossoverRatio(z)))
		}
		if next.PhaseMargin > aim.PhaseMargin {
			aim = next
		}
	}
	return aim
}

// Speed is a gain crossover to design for, and the requirement that it comes from.
type Speed struct {
	Crossover float64 // 0 where no requirement implies one
	From      Requirement
	Zeta, Wn  float64 // of the second-order loop that stands in, where From is not itself a gain crossover
}

// speed returns the highest gain crossover that a requirement asks for or, by the second-order relations, implies.
func (p Problem) speed(aim Aim) Speed {
	z := aim.Zeta
	if z == 0 {
		z = aim.PhaseMargin / 100
	}
	z = rounded(min(z, 0.9))
	var speed Speed
	for _, r := range p.Spec {
		next := Speed{From: r, Zeta: z}
		switch r.Quantity {
		case Wn:
			next.Wn = r.Low
		case Bandwidth:
			next.Wn = r.Low / math.Sqrt(1-2*z*z+math.Hypot(1, 1-2*z*z))
		case SettlingTime:
			next.Wn = 4 / (z * r.High)
		case PeakTime:
			next.Wn = math.Pi / (r.High * math.Sqrt(1-z*z))
		case RiseTime:
			next.Wn = (math.Pi - math.Acos(z)) / (r.High * math.Sqrt(1-z*z))
		}
		if next.Crossover = next.Wn * crossoverRatio(z); r.Quantity == GainCrossover {
			next.Crossover = r.Low * 1.02
		}
		if next.Crossover > speed.Crossover && !math.IsInf(next.Crossover, 1) {
			next.Crossover = rounded(next.Crossover)
			speed = next
		}
	}
	return speed
}

// crossoverRatio is the gain crossover of a second-order loop over its natural frequency.
func crossoverRatio(zeta float64) float64 { return math.Sqrt(math.Hypot(1, 2*zeta*zeta) - 2*zeta*zeta) }
