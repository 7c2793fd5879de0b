package answer

import (
	"math"
	"math/cmplx"
	"strconv"
)

const (
	// slack keeps the edge of a tolerance inside it, whatever floats do to the last digits.
	slack = 1e-9
	// noise is the size below which a key stands for 0.
	noise = 1e-14
)

// Near reports whether got is within the relative tolerance of want, or within Zero of a want of 0.
func (t Tolerance) Near(got, want float64) bool {
	switch {
	case math.IsInf(got, 0) || math.IsInf(want, 0):
		return got == want
	case math.Abs(want) < noise:
		return math.Abs(got) <= t.Zero*(1+slack)+noise
	}
	return math.Abs(got-want) <= (t.Relative+slack)*math.Abs(want)
}

// within compares two values in a unit. A complex value must be near in the plane, and on the same side of the imaginary axis.
func (t Tolerance) within(got, want complex128, unit Unit) bool {
	switch {
	case cmplx.IsInf(got) || cmplx.IsInf(want):
		return got == want
	case imag(got) != 0 || imag(want) != 0:
		return real(got)*real(want) >= 0 && t.Near(cmplx.Abs(want)+cmplx.Abs(got-want), cmplx.Abs(want))
	case unit == Degrees:
		return math.Abs(real(got)) < 1e6 && math.Abs(math.Remainder(real(got-want), 360)) <= t.Degrees+slack
	case unit == Decibels:
		return math.Abs(real(got-want)) <= t.Decibels+slack
	}
	return t.Near(real(got), real(want))
}

// describe writes the tolerance that applies to a unit.
func (t Tolerance) describe(unit Unit) string {
	switch unit {
	case Degrees:
		return "±" + decimal(t.Degrees) + "°"
	case Decibels:
		return "±" + decimal(t.Decibels) + " dB"
	}
	return "±" + decimal(100*t.Relative) + "%"
}

// decimal writes x as a student could type it, with digits enough for any tolerance.
func decimal(x float64) string {
	switch {
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case x == 0:
		return "0"
	}
	return strconv.FormatFloat(x, 'g', 8, 64)
}
