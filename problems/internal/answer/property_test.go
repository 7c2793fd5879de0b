package answer

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/polemark/polemark/problems/marking"
)

// randomModes returns the modes of distinct real and complex poles, some repeated, with weights over six decades.
func randomModes(random *rand.Rand) []Mode {
	weight := func() float64 {
		return (1 + 8*random.Float64()) * []float64{1e-4, -0.01, 1, -1, 100}[random.IntN(5)]
	}
	var modes []Mode
	for _, i := range random.Perm(6)[:1+random.IntN(4)] {
		rate, frequency := -0.7*float64(i), float64(random.IntN(2))*(0.5+4*random.Float64())
		for power := range 1 + random.IntN(2) {
			if size := weight(); frequency == 0 {
				modes = append(modes, Mode{complex(size, 0), complex(rate, 0), power})
			} else {
				modes = append(modes, pair(complex(size, size*(0.2+random.Float64())), complex(rate, frequency), power)...)
			}
		}
	}
	return modes
}

// changed returns modes with f applied to one of them and to its conjugate.
func changed(modes []Mode, target Mode, f func(*Mode)) []Mode {
	modes = slices.Clone(modes)
	for i, m := range modes {
		if real(m.Pole) == real(target.Pole) && m.Power == target.Power {
			f(&modes[i])
		}
	}
	return modes
}

func TestEveryTermOfASignalCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		modes := randomModes(random)
		target := modes[random.IntN(len(modes))]
		for _, tol := range []Tolerance{DefaultTolerance, tight} {
			for scale, want := range map[float64]marking.Verdict{
				1: marking.Correct, 1 + tol.Relative/2: marking.Correct, 1 + 2*tol.Relative: marking.Incorrect, 0: marking.Incorrect, -1: marking.Incorrect,
			} {
				typed := Signal{Modes: changed(modes, target, func(m *Mode) { m.Coefficient *= complex(scale, 0) })}.Typed()
				if j := (Signal{Modes: modes}).Mark(typed, tol); j.Verdict != want {
					t.Errorf("%v with one term times %v: %s is %s", modes, scale, typed, j.Verdict)
				}
			}
		}
	}
}

// The typed form goes from modes to real fractions and the reader goes back, so each checks the other;
// the value at a point checks both against the definition.
func TestExpansionsRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		k := Expansion{Modes: randomModes(random)}
		if j := k.Mark(k.Typed(), Tolerance{Relative: 1e-5}); j.Verdict != marking.Correct {
			t.Errorf("%v: its own %s is %s: %s", k.Modes, k.Typed(), j.Verdict, j.Why)
		}
		const s = 1 + 1i
		var want complex128
		for _, m := range k.Modes {
			want += m.Coefficient / series{s - m.Pole}.power(m.Power + 1)[0]
		}
		if got := must(node(k.Typed()).Eval(map[string]complex128{"s": s})); !tight.within(got, want, Plain) {
			t.Errorf("%s is %v at %v, want %v", k.Typed(), got, s, want)
		}
		doubled := Expansion{Modes: changed(k.Modes, k.Modes[0], func(m *Mode) { m.Coefficient *= 2 })}
		if j := k.Mark(doubled.Typed(), DefaultTolerance); j.Verdict != marking.Incorrect {
			t.Errorf("%s is %s for %s", doubled.Typed(), j.Verdict, k.Typed())
		}
	}
}

func TestGuessesNeverRaiseAMark(t *testing.T) {
	for name, c := range map[string][2]string{"[0, -1±2j]": {"0, -1+2j", ", %d"}, "two intervals": {"0 < K < 15.6", " or %d00 < K < %[1]d50"}} {
		typed := c[0]
		before := keys[name].Mark(typed, DefaultTolerance).Credit
		for guess := 2; guess < 6; guess++ {
			typed += fmt.Sprintf(c[1], guess)
			after := keys[name].Mark(typed, DefaultTolerance).Credit
			if after >= before && before > 0 || after > before {
				t.Errorf("%q earns %v, and without its last guess %v", typed, after, before)
			}
			before = after
		}
	}
}
