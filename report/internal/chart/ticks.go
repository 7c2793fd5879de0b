package chart

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"github.com/polemark/polemark/problems/working"
)

// evenTicks is a plot.Ticker with a labelled tick at each multiple of step.
type evenTicks struct {
	step float64
	unit string // TeX, after each number
}

func (t evenTicks) Ticks(low, high float64) []plot.Tick {
	var ticks []plot.Tick
	size := max(math.Abs(low), math.Abs(high))
	for _, value := range multiples(t.step, low, high) {
		ticks = append(ticks, plot.Tick{Value: value, Label: "$" + tickNumber(value, t.step, size) + t.unit + "$"})
	}
	return ticks
}

// multiples lists the multiples of step from low to high, forgiving rounding at both ends.
func multiples(step, low, high float64) []float64 {
	first, last := math.Ceil(low/step-1e-6), math.Floor(high/step+1e-6)
	values := make([]float64, int(max(last-first+1, 0)))
	for i := range values {
		values[i] = (first + float64(i)) * step
	}
	return values
}

// tickNumber writes a multiple of step in TeX, on an axis whose values reach size.
func tickNumber(value, step, size float64) string {
	if value == 0 {
		return "0"
	}
	if size < 1e6 && size >= 1e-3 {
		return strconv.FormatFloat(value, 'f', max(0, -exponent(step)), 64)
	}
	digits, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', max(0, exponent(value)-exponent(step)), 64), "e")
	if strings.Contains(digits, ".") {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	n, _ := strconv.Atoi(power)
	return digits + `{\times}` + powerOfTen(n)
}

func exponent(x float64) int { return int(math.Floor(math.Log10(math.Abs(x)) + 1e-9)) }

func powerOfTen(n int) string { return "10^{" + strconv.Itoa(n) + "}" }

// decadeTicks is a plot.Ticker for an axis whose values are logarithms. It labels every
// stride-th decade, and marks 2 to 9 times each decade if it labels them all.
type decadeTicks struct{ stride float64 }

func (t decadeTicks) Ticks(low, high float64) []plot.Tick {
	ticks := make([]plot.Tick, 0, 64)
	for _, decade := range multiples(t.stride, low-t.stride, high) {
		for digit := 1; digit <= 9 && (digit == 1 || t.stride == 1); digit++ {
			tick := plot.Tick{Value: decade + math.Log10(float64(digit))}
			if tick.Value < low-1e-9 || tick.Value > high+1e-9 {
				continue
			}
			if digit == 1 || high-low < 1.99 && (digit == 2 || digit == 5) {
				tick.Label = "$" + decadeNumber(digit, int(decade), low > -3.5 && high < 4.5) + "$"
			}
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

func decadeNumber(digit, decade int, inFull bool) string {
	switch {
	case inFull:
		return strconv.FormatFloat(float64(digit)*math.Pow10(decade), 'f', max(0, -decade), 64)
	case digit == 1:
		return powerOfTen(decade)
	}
	return strconv.Itoa(digit) + `{\times}` + powerOfTen(decade)
}

// tickStep is the least of the scale's steps that cuts the window into no more than most intervals.
func (a *axis) tickStep(most float64) float64 {
	scale, least := a.scale, a.span()/max(most, 2)
	switch {
	case scale == working.Decades:
		return math.Ceil(least)
	case scale == working.Whole:
		return roundStep(max(least, 1))
	case scale == working.Decibels && a.hasSubjectTicks():
		return 20 * math.Ceil(least/20)
	case scale == working.Degrees && a.hasSubjectTicks():
		return 45 * math.Exp2(max(0, math.Ceil(math.Log2(least/45))))
	case scale == working.Degrees && least > 5:
		return 15 * math.Ceil(least/15)
	}
	return roundStep(least)
}

// roundStep is the least of 1, 2 and 5 times a power of ten that reaches x.
func roundStep(x float64) float64 {
	power := math.Pow10(exponent(x))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= x*(1-1e-9) {
			return digit * power
		}
	}
	return 10 * power
}
