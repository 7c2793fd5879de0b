package notation

import (
	"reflect"
	"slices"
	"testing"
)

func TestClassesDependOnNeighbours(t *testing.T) {
	for source, want := range map[string][]Class{
		"-a-b":             {Ordinary, Ordinary, Binary, Ordinary},
		`a=\pm b`:          {Ordinary, Relation, Ordinary, Ordinary},
		"(-1,+2)":          {Open, Ordinary, Ordinary, Punctuation, Ordinary, Ordinary, Close},
		"|-a|-|b|":         {Open, Ordinary, Ordinary, Close, Binary, Open, Ordinary, Close},
		`\left.a\right|-b`: {Open, Ordinary, Close, Binary, Ordinary},
	} {
		nodes, _ := ParseMath(source)
		var got []Class
		for _, n := range nodes {
			got = append(got, n.Class)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has classes %v, want %v", source, got, want)
		}
	}
}

func TestSpellingsGiveOneTree(t *testing.T) {
	for typed, tex := range map[string]string{
		"ω₀² ≤ √17":     `\omega_{0}^{2} \le \sqrt{17}`,
		"s^10 >= z^-1":  `s^{10} \geq z^{-1}`,
		"e^(-2(s+1))":   "e^{-2(s+1)}",
		`\frac12 sin t`: `\frac{1}{2} \sin t`,
		`45°`:           `45^\circ`,
		`\bigl(a\bigr)`: `\left(a\right)`,
		`\binom{n}{k}`:  `\begin{pmatrix} n \\ k \\ \end{pmatrix}`,
	} {
		got, faults := ParseMath(typed)
		if want, _ := ParseMath(tex); !reflect.DeepEqual(got, want) || faults != nil {
			t.Errorf("%s is not read as %s (faults %q)", typed, tex, faults)
		}
	}
}
