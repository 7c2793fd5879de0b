package tex

import (
	"math/big"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/expr"
)

func TestExpr(t *testing.T) {
	values := map[string]*big.Rat{"a": big.NewRat(1, 1), "b": big.NewRat(-3, 1), "c": new(big.Rat)}
	plain := strings.NewReplacer(`\left`, "", `\right`, "", " ", "")
	for _, c := range [][2]string{
		{"K(s+6)/s(s+4)(s-1)", `\frac{K(s+6)}{s(s+4)(s-1)}`},
		{"as^2 + bs + c", `s^{2}-3s`},
		{"s^a - b + 2b s", `s+3-6s`},
		{"K/((s+c)^2(s+c)(s+b))", `\frac{K}{s^{2}s(s-3)}`},
		{"-(s+1)/(2s) - (s-b)", `-\frac{s+1}{2s}-(s+3)`},
		{"e^(-as)/a + b^2", `e^{-s}+(-3)^{2}`},
		{"2*10^3 sin(2s+60°)", `2\times10^{3}\sin(2s+60^\circ)`},
		{"-3+j*3^(1/2)", `-3+j3^{\frac{1}{2}}`},
	} {
		n, err := expr.Parse(c[0], expr.Syntax{Symbols: []string{"s", "K", "a", "b", "c"}})
		if err != nil {
			t.Fatal(err)
		}
		if got := plain.Replace(string(Expr(n.Substitute(values)))); got != c[1] {
			t.Errorf("%s is written %s; want %s", c[0], got, c[1])
		}
	}
}
