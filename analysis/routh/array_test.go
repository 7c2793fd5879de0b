package routh

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
)

var methods = []Method{Epsilon, Divide, Reverse}

func rowsOf(a Array) string {
	var rows []string
	for _, row := range a.Rows {
		var cells []string
		for _, cell := range row.Cells {
			text := cell.Num().In("e").String()
			if cell.Den().Degree() > 0 {
				text = "(" + text + ")/(" + cell.Den().In("e").String() + ")"
			}
			cells = append(cells, text)
		}
		rows = append(rows, strings.Join(cells, ", "))
	}
	return strings.Join(rows, "; ")
}

// The rows were cross-multiplied by hand.
func TestArrayRows(t *testing.T) {
	for _, c := range []struct {
		p    poly.Poly
		want string
	}{
		{poly.Ints(1, 2, 3, 4, 5), "1, 3, 5; 1, 2; 1, 5; -3; 5"},
		{poly.Ints(1, 2, 8, 12, 20, 16, 16), "1, 8, 20, 16; 1, 6, 8; 1, 6, 8; 1, 3; 3, 8; 1/3; 8"},
		{poly.Ints(1, 0, 1, 2), "1, 1; e, 2; (e - 2)/(e); 2"},
		{poly.Ints(1, 0, 0, 0, 4), "1, 0, 4; 4, 0; e, 4; (-16)/(e); 4"},
		{poly.Ints(7), "7"},
	} {
		if got := rowsOf(NewArray(c.p)); got != c.want {
			t.Errorf("%v: got %s, want %s", c.p, got, c.want)
		}
	}
}

func TestMaskedFactorIsDividedOut(t *testing.T) {
	a := Analyse(poly.Ints(1, 1, 3, 3, 3, 2, 1), Epsilon)
	if !a.Array.Masked || a.Array.SignChanges() != 4 || !a.Quotient.Of.Equal(poly.Ints(1, 1, 2, 2, 1)) {
		t.Fatalf("masked %v, %d sign changes, quotient %v", a.Array.Masked, a.Array.SignChanges(), a.Quotient)
	}
	if got, want := a.Count(), (lti.RootCount{Left: 2, Axis: 2, Right: 2}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// fromRoots multiplies factors whose roots are known by construction.
func fromRoots(r *rand.Rand) (poly.Poly, lti.RootCount) {
	p, count, onAxis := poly.Ints(1), lti.RootCount{}, map[int64]int{}
	for range 1 + r.IntN(4) {
		a, b := 1+r.Int64N(2), 1+r.Int64N(3)
		switch r.IntN(8) {
		case 0:
			p, count.Left = p.Mul(poly.Ints(1, b)), count.Left+1
		case 1:
			p, count.Right = p.Mul(poly.Ints(1, -b)), count.Right+1
		case 2:
			p, count.Left = p.Mul(poly.Ints(1, a, b)), count.Left+2
		case 3:
			p, count.Right = p.Mul(poly.Ints(1, -a, b)), count.Right+2
		case 4:
			p, count.Axis = p.Mul(poly.Ints(1, 0, a)), count.Axis+2
			onAxis[a]++
		case 5:
			p, count.Axis = p.Mul(poly.Ints(1, 0)), count.Axis+1
			onAxis[0]++
		case 6:
			p, count.Left, count.Right = p.Mul(poly.Ints(1, 0, -a)), count.Left+1, count.Right+1
		case 7:
			p, count.Left, count.Right = p.Mul(poly.Ints(1, 0, 0, 0, a)), count.Left+2, count.Right+2
		}
	}
	count.RepeatedOnAxis = max(onAxis[0], onAxis[1], onAxis[2]) > 1
	return p, count
}

func TestCountOfChosenRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		p, want := fromRoots(r)
		for _, method := range methods {
			if got := Analyse(p, method).Count(); got != want {
				t.Fatalf("%v by method %d: got %+v, want %+v", p, method, got, want)
			}
		}
	}
}

// Sparse polynomials have runs of zero pivots, alone and above mirrored roots.
func TestCountWithManyZeroPivots(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	several := 0
	for range 600 {
		coeffs := make([]int64, 3+r.IntN(9))
		for i := range coeffs {
			coeffs[i] = []int64{0, 0, 0, 0, 1, 1, -1, 2}[r.IntN(8)]
		}
		coeffs[0] = 1
		p := poly.Ints(coeffs...).Mul([]poly.Poly{poly.Ints(1), poly.Ints(1), poly.Ints(1, 0, 1), poly.Ints(1, 0, 0, 0, -1)}[r.IntN(4)])
		a := Analyse(p, methods[r.IntN(3)])
		if got, want := a.Count(), lti.CountRoots(p); got != want {
			t.Fatalf("%v: got %+v, want %+v", p, got, want)
		}
		rows := a.Array.Rows
		if d := a.Auxiliary.Degree(); d > 0 && !rows[len(rows)-1-d].Polynomial().Monic().Equal(a.Auxiliary) {
			t.Fatalf("%v: the row of s^%d does not tend to %v", p, d, a.Auxiliary)
		}
		if first := a.Array.ZeroPivot(); first >= 0 && (Array{Rows: rows[first+1:]}).ZeroPivot() >= 0 {
			several++
		}
	}
	if several < 20 {
		t.Errorf("only %d polynomials had several zero pivots", several)
	}
}

func BenchmarkAnalyse(b *testing.B) {
	p := poly.Ints(1, 1, 2, 2, 3, 5, 7, 1, 4, 9, 2, 6, 3)
	for b.Loop() {
		Analyse(p, Epsilon)
	}
}
