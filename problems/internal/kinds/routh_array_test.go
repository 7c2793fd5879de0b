package kinds

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

func TestRightArrays(t *testing.T) {
	for options, arrays := range map[string][]string{
		"{equation: s^4+2s^3+3s^2+4s+5}": {
			"1 3 5; 2 4; 1 5; -6; 5", "1 3 5; 2 4 0; 1 5 0; -6 0 0; 5 0 0", "1 3 5; 2 4 0; 1 2 0; 1 5; -3; 5", "1 3 5; 2 4; 2 10; -24; -1; 240",
			"s^4: 1 3 5\ns^3: 2 4\ns^2: 1 5\ns^1: -6\ns^0: 5",
		},
		"{equation: s^6+2s^5+8s^4+12s^3+20s^2+16s+16}": {
			"1 8 20 16; 2 12 16; 2 12 16; 0 0; 8 24; 6 16; 8/3; 16", "1 8 20 16; 1 6 8; 1 6 8; 1 3; 3 8; 0.33; 8",
			"1 8 20 16; 2 12 16; 1 6 8; 1 6 8; 0 0; 4 12; 1 3; 3 8; 0.3; 8", "1 8 20 16; 2 12 16; 2 12 16; 0 0; 1 2; 2; 2",
		},
		"{equation: s^5+7s^4+6s^3+42s^2+8s+56, method: divide}": {"1 6 8; 7 42 56; 0 0", "1 6 8; 7 42 56; 0 0; 1; 7", "1 6 8; 1 6 8; 1 3; 3 8; 1/3; 8"},
		"{equation: s^3+5s^2+6s+30}":                            {"1 6; 5 30; 10; 30", "1 6; 5 30; 0; 30", "1 6; 5 30; eps; 30", "1 6; 5 30; 0; 10; 30", "1 6; 5 30; 0 0; ε 0; 30 0"},
		"{equation: s^5+2s^4+3s^3+6s^2+5s+3}": {
			"1 3 5; 2 6 3; ε 7/2; (6ε-7)/ε 3; (42ε-49-6ε^2)/(12ε-14); 3", "1 3 5; 2 6 3; 0 3.5; ε 3.5; -7/ε 3; 3.5; 3",
			"1 3 5; 2 6 3; 0 3.5; -inf 3; 3.5; 3", "1 3 5; 2 6 3; ε 7; 6-14/ε 3; 7; 3", "1 3 5; 2 6 3; e 3.5; 6e-7 3e; 3.5; 3",
			"1 3 5; 2 6 3; 0.01 3.5; -694 3; 3.5; 3", "3 6 2; 5 3 1; 4.2 1.4; 1.33 1; -1.75; 1", "1 3 5; 2 6 3; 0 3.5; 3 6 2; 5 3 1; 3 1; 4 3; -5; 3",
		},
		"{equation: s^6+s^5+3s^4+3s^3+3s^2+2s+1}": {
			"1 3 3 1; 1 3 2; ε 1 1; (3ε-1)/ε (2ε-1)/ε; (-2ε^2+4ε-1)/(3ε-1) 1; (4ε^2-ε)/(2ε^2-4ε+1); 1",
			"1 3 3 1; 1 3 2; ε 1 1; -1/ε -1/ε; 1 1; 2; 1", "1 3 3 1; 1 3 2; ε 1 1; (3ε-1)/ε (2ε-1)/ε; (-2ε^2+4ε-1)/(3ε-1) 1; 2; 1",
			"1 3 3 1; 1 3 2; 0 1 1; -∞ -∞; 1 1; 0; 1", "1 2 1; 1 2; ε 1; (2ε-1)/ε; 1",
			"1 3 3 1; 1 3 2; ε 1 1; -1/ε -1/ε; 1 1; 0; 1 2 1; 1 2; ε 1; -1/ε; 1",
		},
		"{equation: s^4+2s^3+3s^2+s}":   {"1 3; 2 1; 2.5; 1", "1 3 0; 2 1; 2.5 0; 1; 0", "1 3 0; 2 1; 2.5 0; 1; 0; 1"},
		"{equation: s^3-3s+2}":          {"1 -3 6; 3 -7; -2/3 6; 20; 6"},
		"{equation: -s^3-2s^2-3s-4}":    {"1 3; 2 4; 1; 4", "-1 -3; -2 -4; -1; -4"},
		"{equation: [3,9,6,4,7,8,2,6]}": {"3 6 7 2; 9 4 8 6; 4.6667 4.3333 0; -4.357 8 6; 12.90165 6.4265; 10.1703 6; -1.1849; 6", "3 6 7 2; 9 4 8 6; 4.7 4.3; -4.2 8 6; 13.3 6.7; 10.1 6; -1.2; 6"},
		// Rounding leaves 0.02 where the row is zero, and the student sees through it.
		"{equation: s^7+9s^6+24s^5+24s^4+24s^3+24s^2+23s+15}": {"1 24 24 23; 9 24 24 15; 21.33 21.33 21.33; 15 15 15; 0 0; 60 30; 7.5 15; -90; 15"},
	} {
		key := partOf(t, solved(t, routhKind, options), "array").Key
		for _, typed := range arrays {
			if j := key.Mark(typed, answer.DefaultTolerance); j.Verdict != marking.Correct {
				t.Errorf("%s: %q is %s: %s", options, typed, j.Verdict, j.Why)
			}
		}
	}
}

func TestWrongArrays(t *testing.T) {
	const quartic, pivot = "{equation: s^4+8s^3+18s^2+16s+5}", "{equation: s^5+2s^4+3s^3+6s^2+5s+3}"
	for _, c := range []struct {
		options, typed string
		credit         float64
		why            string
	}{
		{quartic, "1 18 5; 8 16; 14 5; 13.14; 5", 0.75, "$s^{2}$ row, column 1. Credit is given for two later rows"},
		{quartic, "1 18 5; 8 16; 14 5; 1; 1", 0.25, "$s^{2}$ row, column 1."},
		{quartic, "1 18 5; 8 16; 16 6; 13; 6", 0.75, "column 2"},
		{quartic, "1 18 5; 8 16; 16 5; -13.5; 5", 0.75, "$s^{1}$ row"},
		{quartic, "1 18 5; 8 16; 16 5", 0.5, "stops before the $s^{1}$ row"},
		{quartic, "1 18 5; 8 16; 16 5; 13.5; 5; 7", 0.8, "one row too many"},
		{quartic, "1 18 5; 8 16; 16 5; 13.5 2; 5", 0.75, "column 2"},
		{quartic, "1 19 5; 8 16; 17 5; 13.65; 5", 0.75, "coefficients"},
		{quartic, "1 8 18; 16 5; 7.69 18; -32.5; 18", 0, "coefficients"},
		{quartic, "1 1 1; 1 1; 1 1; 1; 1", 0, "coefficients"},
		{"{equation: s^3+18s^2+77s+100}", "1 78; 18 100; 72.4; 100", 2.0 / 3, "coefficients"},
		{"{equation: s^3+5s^2+6s+30}", "1 6; 5 30; -10; 30", 2.0 / 3, "$s^{1}$ row"},
		{"{equation: s^5+7s^4+6s^3+42s^2+8s+56}", "1 6 8; 7 42 56; 0 0", 0.2, "$s^{3}$ row, column 1"},
		{pivot, "1 3 5; 2 6 3; ε 3.5; -1/ε 3; 3.5; 3", 0.8, "$s^{2}$ row, column 1"},
		{"{equation: s^5+7s^4+6s^3+42s^2+8s+56}", "1 6 8; 1 6 8; 0 0; 4 6; 4.5 8; -1.11; 8", 0.8, "$s^{3}$ row, column 2"},
		{pivot, "1 3 5; 2 6 3; ε 3.5; (5ε-7)/ε 3; 3.5; 3", 0.8, "$s^{2}$ row, column 1"},
		{pivot, "1 3 5; 2 6 3; ε 3.5; inf 3; 3.5; 3", 0.8, "$s^{2}$ row, column 1"},
		{pivot, "1 3 5; 2 6 3; 1 3.5; -1 3; 6.5; 3", 0.8, "$s^{3}$ row, column 1"},
	} {
		j := partOf(t, solved(t, routhKind, c.options), "array").Key.Mark(c.typed, answer.DefaultTolerance)
		if math.Abs(j.Credit-c.credit) > 1e-9 || !strings.Contains(string(j.Why), c.why) {
			t.Errorf("%q: got %g (%s), want %g (%s)", c.typed, j.Credit, j.Why, c.credit, c.why)
		}
	}
}

// byHand builds an array in floats as a student would, scaling rows at whim and keeping three figures.
// It fails where that changes a sign, which no marker would accept.
func byHand(r *rand.Rand, p poly.Poly) (rows [][]float64, ok bool) {
	c := p.Floats()
	for i, exact := range routh.NewArray(p).Rows {
		row, scale := make([]float64, len(exact.Cells)), []float64{1, 1, 2, 0.5}[r.IntN(4)]
		for j := range row {
			if i < 2 {
				row[j] = c[i+2*j]
			} else {
				a, b := rows[i-2], append(rows[i-1], 0)
				row[j] = (b[0]*a[j+1] - a[0]*b[j+1]) / b[0]
			}
			row[j], _ = strconv.ParseFloat(fmt.Sprintf("%.3g", scale*row[j]), 64)
		}
		if rows = append(rows, row); exact.Computed[0].IsZero() || row[0]*float64(exact.Cells.Sign()) <= 0 {
			return nil, false
		}
	}
	return rows, true
}

func TestArraysByHandAreRightUntilSpoilt(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	spell := strings.NewReplacer("] [", "; ", "[", "", "]", "")
	tried := 0
	for range 100 {
		coeffs := make([]int64, 5+r.IntN(5))
		for i := range coeffs {
			coeffs[i] = 1 + r.Int64N(30)
		}
		p := poly.Ints(coeffs...)
		rows, ok := byHand(r, p)
		if !ok {
			continue
		}
		tried++
		key := partOf(t, solved(t, routhKind, fmt.Sprintf("{equation: %v}", p)), "array").Key
		if typed := spell.Replace(fmt.Sprint(rows)); key.Mark(typed, answer.DefaultTolerance).Verdict != marking.Correct {
			t.Errorf("%v: %s is not right", p, typed)
		}
		row := rows[r.IntN(len(rows))]
		row[0] *= -1.3
		if typed := spell.Replace(fmt.Sprint(rows)); key.Mark(typed, answer.DefaultTolerance).Verdict == marking.Correct {
			t.Errorf("%v: %s is right", p, typed)
		}
	}
	if tried < 70 {
		t.Errorf("only %d arrays were tried", tried)
	}
}

// Sparse polynomials, with and without even factors, meet every special case by every method.
func TestEverySpecialCaseIsSolvedAndMarked(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 120 {
		coeffs := make([]int64, 2+r.IntN(8))
		for i := range coeffs {
			coeffs[i] = []int64{0, 0, 1, 1, -1, 2, 3}[r.IntN(7)]
		}
		coeffs[0] = 1
		factor, method := []string{"1", "1", "s^2+1", "s^4+4", "s^2-2"}[r.IntN(5)], []string{"epsilon", "divide", "reverse"}[r.IntN(3)]
		options := fmt.Sprintf("{equation: (%v)(%s), method: %s}", poly.Ints(coeffs...), factor, method)
		t.Run(options, func(t *testing.T) { stabilityIsSound(t, solved(t, routhKind, options)) })
	}
}

// Whatever is typed, marking, evidence and follow-through must all finish.
func FuzzRouthArray(f *testing.F) {
	var solutions []*Solution
	for _, options := range []string{
		"{equation: s^6+s^5+3s^4+3s^3+3s^2+2s+1}", "{equation: s^5+7s^4+6s^3+42s^2+8s+56, method: divide}",
		"{equation: s^4+2s^2}", "{equation: s^5+1, method: reverse}", "{equation: s^3}", "{equation: s+1, sigma: -2}",
	} {
		s := solved(f, routhKind, options)
		f.Add(uint8(len(solutions)), partOf(f, s, "array").Key.Typed())
		f.Add(uint8(len(solutions)), "0 0; 0; ε -inf; 0 1 0; 0")
		solutions = append(solutions, s)
	}
	f.Fuzz(func(t *testing.T, which uint8, typed string) {
		s := solutions[int(which)%len(solutions)]
		array := partOf(t, s, "array")
		j := array.Key.Mark(typed, answer.DefaultTolerance)
		if !(j.Credit >= 0 && j.Credit <= 1) || (j.Credit == 1) != (j.Verdict == marking.Correct) {
			t.Fatalf("%q is %s with credit %g", typed, j.Verdict, j.Credit)
		}
		if j.Value == nil {
			return
		}
		stabilityText(t, []working.Block{paragraph("%s %s %s", j.Read, j.Why, array.Evidence(j.Value))})
		for _, part := range s.Parts {
			for _, follow := range part.Follows {
				if slices.Equal(follow.From, []string{"array"}) {
					follow.Key([]answer.Value{j.Value})
				}
			}
		}
	})
}
