package typeset

import (
	"fmt"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/working"
)

func polynomial(degree int, variable string) working.Math {
	text := variable + fmt.Sprintf("^{%d}", degree)
	for n := degree - 1; n > 1; n-- {
		text += fmt.Sprintf(" %c %d %s^{%d}", "+-"[n%2], 1234+n*7919, variable, n)
	}
	return working.Math(text + " + 40320")
}

// routhArray has entries that grow from row to row, as those in ε or K do.
func routhArray(degree int, symbol string) working.Array {
	var a working.Array
	for n := degree; n >= 0; n-- {
		row := working.ArrayRow{Label: working.Math(fmt.Sprintf("s^{%d}", n)), Sign: 1 - n%4/2*2, SignChange: n%2 == 1}
		for j := range n/2 + 1 {
			entry := working.Math(fmt.Sprint(120 + 37*j))
			if order := degree - n; symbol != "" && order > 1 && j < n/2+n%2 {
				entry = `\frac{` + polynomial(order+j%2, symbol) + "}{" + polynomial(max(order-1, 2), symbol) + "}"
			}
			row.Cells = append(row.Cells, entry)
		}
		if n == degree-2 {
			row.Note = "the zero pivot is replaced by $\\epsilon$, a small positive number"
		}
		a.Rows = append(a.Rows, row)
	}
	return a
}

func formula(lines ...working.Math) working.Block { return working.Formula{Lines: lines} }

func hardCases() map[string][]working.Block {
	long := polynomial(24, "s")
	sentence := working.Prose("The entry $\\frac{6 - K}{3}$ and the root $s_{1}^{2} = -\\sqrt{2}$ decide whether the closed-loop system is stable. ")
	wide := working.Table{Header: []working.Prose{"Pole", "Reason", "Value"}}
	many := working.Table{Rows: make([][]working.Prose, 3)}
	for i := range 70 {
		wide.Rows = append(wide.Rows, []working.Prose{"$-1 \\pm j2$", sentence[:len(sentence)*(i%2)], polynomial(2+i%9, "K").Inline()})
		many.Rows[i%3] = append(many.Rows[i%3], "$1.5$")
	}
	return map[string][]working.Block{
		"notation": {
			formula(`\frac{1}{1 + \frac{K}{1 + \frac{1}{s}}} \quad \sqrt{1 + \sqrt{\frac{\zeta^2}{1 - \zeta^2}}} \quad \sqrt[3]{K} \quad \omega_{n}^{2} \quad e^{-\frac{\pi\zeta}{\sqrt{1 - \zeta^2}}} \quad \left(\frac{s + 1}{s}\right)^{2}`,
				`\lim_{s \to 0} s G(s) = \sum_{k=0}^{\infty} a_k z^{-k} = \int_0^\infty e^2(t)\,dt = \prod_{i} |s - p_i|`,
				`\mathcal{L}^{-1}\left\{\frac{1}{s}\right\} = \mathcal{Z}\left[\frac{1 - e^{-Ts}}{s}\right] \Rightarrow \left|\frac{K}{j\omega}\right|_{\omega = 1}, \quad \left.\frac{dK}{ds}\right|_{s=0}`,
				`b_1 = -\frac{1}{a_1}\begin{vmatrix} a_0 & a_2 \\ a_1 & -a_3 \end{vmatrix}, \quad f(t) = \begin{cases} 0 & t < 0 \\ 1 - e^{-t} & \text{otherwise} \end{cases}`,
				`\angle G(j\omega) = -90^\circ - \tan^{-1}\frac{\omega}{2} \ne \pm 180^\circ, \quad K \in (0, 2) \cup (6, \infty), \quad \dot{x}, \ddot y, \hat{G}, \bar{p}, \vec v, \overline{s + 1}, f'(t)`,
				`20\log_{10}|G| \le 3\,\text{dB} \ge 5\% \approx \alpha\beta\gamma\delta\epsilon\theta\lambda\mu\pi\sigma\tau\phi_m\Delta\Omega \times 2 \cdot 3 \mp \mathbb{R} \cap \emptyset \iff \checkmark`),
			working.Paragraph{Text: working.Prose(strings.Repeat(string(sentence), 4))},
			working.List{Items: []working.Prose{sentence + sentence, "**Bold** and Routh's test"}},
			working.Result{Text: sentence + sentence},
		},
		"long polynomials": {
			formula(long + " = 0"),
			formula(`G(s) &= \frac{`+polynomial(14, "s")+`}{`+long+`}`, `&= K\left(`+long+`\right)`),
			formula(polynomial(6, "s")+` &= `+polynomial(6, "z"), `&= \sqrt{`+polynomial(12, "z")+`}`, `K &= 1`),
			formula(working.Math(strings.Repeat("(s + 12.5)", 20)), working.Math(strings.Repeat("1234567890", 30))),
			working.Paragraph{Text: "Here " + long.Inline() + " and " + (`\frac{1}{` + long + `}`).Inline() + "."},
			working.Result{Text: "So " + (`T(s) = \frac{1}{` + long + `}`).Inline()},
		},
		"degree 12 in epsilon": {routhArray(12, `\epsilon`)},
		"degree 5 in K":        {routhArray(5, "K")},
		"degree 12 in numbers": {routhArray(12, "")},
		"degree 50 in numbers": {routhArray(50, "")},
		"long table":           {wide},
		"wide table":           {many},
		"tall cell":            {working.Table{Rows: [][]working.Prose{{"one", working.Prose(strings.Repeat(string(sentence), 90))}}}},
		"long result":          {working.Result{Text: working.Prose(strings.Repeat(string(sentence), 120))}},
		"wide matrix":          {formula(`A = \begin{bmatrix}` + working.Math(strings.Repeat(strings.Repeat("-12.25 & ", 13)+`1 \\`, 4)) + `\end{bmatrix}`)},
		"empty": {
			working.Step{}, working.Paragraph{}, formula(), formula("", "&", `\,`, `\begin{aligned}\end{aligned}`), working.Result{}, working.List{},
			working.Table{}, working.Table{Rows: [][]working.Prose{{}}}, working.Array{}, working.Array{Rows: []working.ArrayRow{{}}},
		},
	}
}

func TestHardCasesFit(t *testing.T) {
	press := newPress(t)
	for name, blocks := range hardCases() {
		t.Run(name, func(t *testing.T) {
			g := press.Galley()
			g.Blocks(blocks)
			checkLayout(t, g)
		})
	}
}
