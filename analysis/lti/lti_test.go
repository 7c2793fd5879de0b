package lti

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/polemark/polemark/analysis/poly"
)

func TestCountRootsOfChosenRoots(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		p := poly.Ints(r.Int64N(3)*2 - 1)
		var want RootCount
		onAxis := map[int64]bool{}
		for range 1 + r.IntN(5) {
			// Few values, so that repeated and mirrored roots are common.
			re, im, n := r.Int64N(5)-2, r.Int64N(3), 1
			if im == 0 {
				p = p.Mul(poly.Ints(1, -re))
			} else {
				p, n = p.Mul(poly.Ints(1, -2*re, re*re+im*im)), 2
			}
			switch {
			case re < 0:
				want.Left += n
			case re > 0:
				want.Right += n
			default:
				want.Axis += n
				want.RepeatedOnAxis = want.RepeatedOnAxis || onAxis[im]
				onAxis[im] = true
			}
		}
		if got := CountRoots(p); got != want {
			t.Fatalf("%v: got %+v, want %+v", p, got, want)
		}
	}
}

func TestFeedbackKeepsAHiddenMode(t *testing.T) {
	// (s-1)/((s-1)(s+2)) closes to (s-1)/((s-1)(s+3)).
	closed, err := Feedback(New(poly.Ints(1, -1), poly.Ints(1, 1, -2)), Unity())
	if err != nil || !closed.Den.Equal(poly.Ints(1, 2, -3)) || CountRoots(closed.Den).Stability() != Unstable {
		t.Errorf("got %v, %v", closed, err)
	}
	if got := closed.Minreal().Den; !got.Equal(poly.Ints(1, 3)) {
		t.Errorf("Minreal leaves %v", got)
	}
	if _, err := Feedback(Gain(big.NewRat(-1, 1)), Unity()); !errors.Is(err, ErrSingularLoop) {
		t.Errorf("G = -1: got %v", err)
	}
}

func TestErrorConstants(t *testing.T) {
	g := New(poly.Ints(4), poly.Ints(1, 2, 0))
	if _, finite := g.ErrorConstant(0); finite {
		t.Error("Kp of a type 1 loop is finite")
	}
	for n, want := range map[int]string{1: "2", 2: "0"} {
		if k, finite := g.ErrorConstant(n); !finite || k.RatString() != want {
			t.Errorf("constant %d is %v, want %s", n, k, want)
		}
	}
}
