package answer

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
)

// nearParts compares the real and imaginary parts of a pole each by itself, since one is a rate and the other a frequency.
func (t Tolerance) nearParts(got, want complex128) bool {
	t.Zero = slack * cmplx.Abs(want)
	return t.Near(real(got), real(cleaned(want))) && t.Near(imag(got), imag(cleaned(want)))
}

// cleaned zeroes a part of z that is only the noise of floats beside the other.
func cleaned(z complex128) complex128 {
	switch limit := slack * cmplx.Abs(z); {
	case math.Abs(real(z)) < limit:
		return complex(0, imag(z))
	case math.Abs(imag(z)) < limit:
		return complex(real(z), 0)
	}
	return z
}

// nearWeights compares the weights of a cosine and a sine. The smaller may be rounded up to ten times as coarsely
// as the tolerance allows, so long as that is small beside the larger.
func (t Tolerance) nearWeights(got, want complex128) bool {
	got, want = cleaned(got), cleaned(want)
	part := func(x, y float64) bool {
		gap := math.Abs(x-y) / (t.Relative + slack)
		return gap <= cmplx.Abs(want) && (y == 0 || gap <= 10*math.Abs(y) && x*y > 0)
	}
	return part(real(got), real(want)) && part(imag(got), imag(want))
}

// nearPolar compares the amplitude and the phase of a sinusoid.
func (t Tolerance) nearPolar(got, want complex128) bool {
	return t.Near(cmplx.Abs(got/want), 1) && math.Abs(cmplx.Phase(got/want)) <= max(t.Relative, t.Degrees*math.Pi/180)+slack
}

// significant drops the modes that are 0, or only the noise of floats beside another of the same pole.
func significant(modes []Mode) []Mode {
	return slices.DeleteFunc(slices.Clone(modes), func(m Mode) bool {
		return m.Coefficient == 0 || slices.ContainsFunc(modes, func(o Mode) bool {
			return o.Pole == m.Pole && cmplx.Abs(m.Coefficient) < 1e-12*cmplx.Abs(o.Coefficient)
		})
	})
}

// addMode adds m to the mode that it is like, or else appends it. Weights that cancel leave no mode.
func addMode(modes []Mode, m Mode, like func(Mode) bool) []Mode {
	i := slices.IndexFunc(modes, like)
	if i < 0 {
		return append(modes, m)
	}
	if modes[i].Coefficient += m.Coefficient; cmplx.Abs(modes[i].Coefficient) <= 1e-12*cmplx.Abs(m.Coefficient) {
		return slices.Delete(modes, i, i+1)
	}
	return modes
}

// byNearestPole sorts given modes under the key's poles, since a student's poles are rounded.
// Each group is keyed by a pole of the key; ok is false if the key has none.
func byNearestPole(got, want []Mode) (groups map[complex128][]Mode, ok bool) {
	groups = map[complex128][]Mode{}
	for _, m := range got {
		if len(want) == 0 {
			return nil, false
		}
		nearest := want[0].Pole
		for _, w := range want {
			if cmplx.Abs(w.Pole-m.Pole) < cmplx.Abs(nearest-m.Pole) {
				nearest = w.Pole
			}
		}
		groups[nearest] = append(groups[nearest], m)
	}
	return groups, true
}

func atPole(modes []Mode, pole complex128) []Mode {
	return slices.DeleteFunc(slices.Clone(modes), func(m Mode) bool { return m.Pole != pole })
}

// sameModes reports whether two sums have the same terms, pole by pole.
func sameModes(got, want []Mode, samePole func(got, want []Mode) bool) bool {
	want = significant(want)
	groups, ok := byNearestPole(significant(got), want)
	return ok && !slices.ContainsFunc(want, func(w Mode) bool { return groups[w.Pole] == nil || !samePole(groups[w.Pole], atPole(want, w.Pole)) })
}

// sameTerms compares the terms of one pole, power by power.
func sameTerms(got, want []Mode, tol Tolerance, near func(got, want complex128) bool) bool {
	var summed []Mode
	for _, m := range got {
		if !tol.nearParts(m.Pole, want[0].Pole) {
			return false
		}
		summed = addMode(summed, m, func(o Mode) bool { return o.Power == m.Power })
	}
	return len(summed) == len(want) && !slices.Contains(pairOff(len(summed), len(want), func(i, j int) bool {
		return summed[i].Power == want[j].Power && near(summed[i].Coefficient, want[j].Coefficient)
	}), -1)
}

// nearAll compares two lists of weights, of which the shorter is padded with zeros.
func nearAll(got, want []complex128, tol Tolerance) bool {
	tol.Zero = slack
	at := func(list []complex128, i int) complex128 {
		if i < len(list) {
			return cleaned(list[i])
		}
		return 0
	}
	for i := range max(len(got), len(want)) {
		if !tol.within(at(got, i), at(want, i), Plain) {
			return false
		}
	}
	return true
}

// typedSum writes terms, each a weight and a factor that begins with * or /, as a sum.
type typedSum struct{ strings.Builder }

func (s *typedSum) add(weight float64, factor string) {
	switch {
	case weight == 0:
		return
	case s.Len() > 0 && weight < 0:
		s.WriteString(" - ")
	case s.Len() > 0:
		s.WriteString(" + ")
	case weight < 0:
		s.WriteString("-")
	}
	size := decimal(math.Abs(weight))
	if size == "1" && strings.HasPrefix(factor, "*") {
		size, factor = "", factor[1:]
	}
	s.WriteString(size + factor)
}

func (s *typedSum) text() string {
	if s.Len() == 0 {
		return "0"
	}
	return s.String()
}

// typedPower writes base^n as a factor for a typedSum.
func typedPower(base string, n int) string {
	switch n {
	case 0:
		return ""
	case 1:
		return "*" + base
	}
	return "*" + base + "^" + decimal(float64(n))
}

// typedLinear writes a·x + b.
func typedLinear(a float64, x string, b float64) string {
	var sum typedSum
	sum.add(a, "*"+x)
	sum.add(b, "")
	return sum.text()
}
