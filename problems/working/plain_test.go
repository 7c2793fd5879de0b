package working

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestPlain(t *testing.T) {
	for source, want := range map[Math]string{
		`\frac{6 - K}{3}`:                               "(6 − K)/3",
		`s^{3} + 2 s^2 - s`:                             "s³ + 2s² − s",
		`\pm j\sqrt{2} \approx \pm j1.414`:              "±j√2 ≈ ±j1.414",
		`\omega_{gc} = 4\,\text{rad/s}`:                 "ω_gc = 4 rad/s",
		`\frac{K}{s\left(s + 1\right)}`:                 "K/(s(s + 1))",
		`\frac{1}{2s}`:                                  "1/(2s)",
		`\frac{3}{\left(s + 1\right)^{2}}`:              "3/(s + 1)²",
		`-\frac{1}{3} e^{-2 t}\sin 3t`:                  "−(1/3)e^(−2t) sin 3t",
		`\frac{59 - 3 \sqrt{17}}{2}`:                    "(59 − 3√17)/2",
		`\frac{\frac{1}{2}}{3}`:                         "(1/2)/3",
		`\sqrt{1 - \zeta^2}`:                            "√(1 − ζ²)",
		`\sqrt{2} t`:                                    "√2 t",
		`2\zeta\omega_n s`:                              "2ζω_n s",
		`G_c(s)`:                                        "G_c(s)",
		`{\alpha}_{0} = -45^\circ`:                      "α₀ = −45°",
		`1.2 \times 10^{-5}`:                            "1.2 × 10⁻⁵",
		`\lim_{s \to 0} s G(s)`:                         "lim_(s→0) sG(s)",
		`(-\infty, -2) \cup (0, 1]`:                     "(−∞, −2) ∪ (0, 1]",
		`|-3| - |K|`:                                    "|−3| − |K|",
		`s^10 + z^-1 + e^(-2(s+1))`:                     "s¹⁰ + z⁻¹ + e^(−2(s+1))",
		`s³ − √17 ≤ a₁`:                                 "s³ − √17 ≤ a₁",
		`\mathcal{L}^{-1}\{F\}, 16\%`:                   "ℒ⁻¹{F}, 16%",
		`\begin{vmatrix} 1 & -2 \\ 3 & 4 \end{vmatrix}`: "|1, −2; 3, 4|",
	} {
		if got := source.Inline().Plain(); got != want {
			t.Errorf("%s is %q, want %q", source, got, want)
		}
		if faults := source.Faults(); faults != nil {
			t.Errorf("%s has faults %q", source, faults)
		}
	}
}

func TestFaultsAreReportedAndStillPrint(t *testing.T) {
	for _, c := range []struct {
		source       Prose
		plain, fault string
	}{
		{`$\omgea + 1$`, `\omgea + 1`, `unknown command \omgea`},
		{`$\frac{1}{s$`, "1/s", "} is missing"},
		{`$s}$`, "s}", "} has no {"},
		{`$s^$`, "s", "an argument is missing"},
		{`$\left(s$`, "(s", `\left has no \right`},
		{`**for** $K`, "for $K", "$ is not closed"},
		{`find \omega`, `find \omega`, `\omega stands outside dollar signs`},
	} {
		if got := c.source.Plain(); got != c.plain {
			t.Errorf("%s is %q, want %q", c.source, got, c.plain)
		}
		if got := c.source.Faults(); !slices.Equal(got, []string{c.fault}) {
			t.Errorf("%s has faults %q, want %q", c.source, got, c.fault)
		}
	}
}

func TestAuthoredLine(t *testing.T) {
	for text, want := range map[string]Prose{
		"Find $K$ for\nstability.":                  "Find $K$ for stability.",
		"The s^2 row is zero.":                      "The $s^2$ row is zero.",
		"Let G(s) = K/(s(s+1)), with K > 0.":        "Let $G(s) = K/(s(s+1))$, with $K > 0$.",
		"Solve s^3 + 2s + 1 = 0 by hand":            "Solve $s^3 + 2s + 1 = 0$ by hand",
		"Take K/(s (s + 1)) as a plant":             "Take $K/(s (s + 1))$ as a plant",
		"so zeta = 0.5 and Kv >= 20":                `so $\zeta = 0.5$ and $K_v >= 20$`,
		"at omega_gc, 2*s**2":                       `at $\omega_{gc}$, $2 \cdot s^2$`,
		"Rules:\n\n- one\n- s^2":                    "Rules:\n• one\n• $s^2$",
		"It costs $5.":                              `It costs \$5.`,
		"From $5 to $10, find $K$.":                 `From \$5 to \$10, find $K$.`,
		"It costs $5 when $K$ is $2$.":              `It costs \$5 when $K$ is $2$.`,
		`Use \(s = j\omega\) and **all** the roots`: `Use $s = j\omega$ and **all** the roots`,
		"the root(s) in rad/s - see part (a), 2-3":  "the root(s) in rad/s - see part (a), 2-3",
		"send my_file.txt and/or q2.range":          "send my_file.txt and/or q2.range",
		"a lead-lag (PI-D) design, i.e. a 5% band":  "a lead-lag (PI-D) design, i.e. a 5% band",
	} {
		if got := AuthoredLine(text); got != want {
			t.Errorf("%q\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestAuthored(t *testing.T) {
	got := Authored("A plant\nhas $$G = \\frac{1}{s}$$. Find:\n- its pole\n  and order\n- s^2\n\nThen\n(a) rest\n(b) stop\n")
	want := []Block{
		Paragraph{"A plant has"}, Formula{[]Math{`G = \frac{1}{s}.`}}, Paragraph{"Find:"},
		List{[]Prose{"its pole and order", "$s^2$"}}, Paragraph{"Then"}, Paragraph{"(a) rest"}, Paragraph{"(b) stop"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func FuzzNotation(f *testing.F) {
	for _, seed := range []string{"", `a\$**b**\\`, "$\\frac{\xff$", `$\begin{array}{c|}1&\\$`, `$\sqrt[^_$`, `\`,
		"$" + strings.Repeat(`{\sqrt√^(`, 500) + "$", "- a\n$$b$$ $5 s^2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := Literal(text).Plain(); got != text || Literal(text).Faults() != nil {
			t.Errorf("Literal(%q) reads back as %q with faults %q", text, got, Literal(text).Faults())
		}
		Prose(text).Plain()
		Authored(text)
	})
}

func BenchmarkPlain(b *testing.B) {
	for b.Loop() {
		Prose(`Read as $0 < K < \frac{14}{9}$, which is within 2% of the key.`).Plain()
	}
}
