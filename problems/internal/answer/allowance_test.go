package answer

import (
	"math"
	"testing"
)

func TestAllowance(t *testing.T) {
	for _, c := range []struct {
		key  Key
		want string
	}{
		{Number{Value: 6}, "±2%"},
		{Number{Value: 0}, "±0.001"},
		{Number{Value: 0, Unit: Degrees}, "±1°"},
		{Number{Value: math.Inf(1)}, "exact"},
		{Number{Value: 3.529, Unit: Seconds, Also: []Estimate{{Value: 4}}}, "±2%; or 4 s"},
		{Range{Variable: "K"}, "exact"},
	} {
		if got := Allowance(c.key, DefaultTolerance); got != c.want {
			t.Errorf("%s: got %q, want %q", c.key.Typed(), got, c.want)
		}
	}
}
