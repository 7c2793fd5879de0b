package kinds

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/response"
)

var (
	bandOption = Option{Name: "band", Help: "The settling band, as 5% or 0.05; 2% unless given."}
	riseOption = Option{Name: "rise", Shape: ScalarOrList,
		Help: "The levels between which the rise time is measured, as 10-90 or 0-100; unless given, they suit the response."}
)

var (
	bandSpelling = regexp.MustCompile(`^\s*(?:±|\+/?-)?\s*(.*?)\s*(%|per ?cent)?\s*$`)
	riseSpelling = regexp.MustCompile(`^\s*([\d.]+)\s*(%?)\s*(?:[-–—−,:/]|to|\.\.|\s)\s*([\d.]+)\s*(%?)\s*$`)
)

// stepConventions reads the `band` and `rise` options.
func (g *Given) stepConventions() response.Conventions {
	return response.Conventions{Band: g.band(), Rise: g.rise()}
}

func (g *Given) band() float64 {
	text, ok := g.Text(bandOption.Name)
	at := bandSpelling.FindStringSubmatchIndex(text)
	if !ok || at == nil {
		return 0.02
	}
	node := g.Option(bandOption.Name)
	n, ok := g.Parse(node, at[2], at[3], bandOption.Name, expr.Syntax{})
	if !ok {
		return 0
	}
	exact, err := n.Rat()
	if !g.Check(node, bandOption.Name, err) {
		return 0
	}
	band := poly.Float(exact)
	if at[4] >= 0 || band >= 1 {
		band /= 100
	}
	if band < 1e-6 || band >= 1 {
		g.Refuse(bandOption.Name, "the band must be at least 0.0001%% and under 100%%, as in 5%% or 0.05")
	}
	return band
}

func (g *Given) rise() response.Rise {
	node := g.Option(riseOption.Name)
	if node == nil {
		return response.Rise{}
	}
	words := []string{node.Value}
	for _, item := range node.Content {
		words = append(words, item.Value)
	}
	if m := riseSpelling.FindStringSubmatch(strings.Replace(strings.Join(words, " "), "..", "-", 1)); m != nil {
		from, to := plainNumber(m[1]), plainNumber(m[3])
		if to > 1 || m[2]+m[4] != "" {
			from, to = from/100, to/100
		}
		if 0 <= from && from < to && to <= 1 {
			return response.Rise{From: from, To: to}
		}
	}
	g.Refuse(riseOption.Name, "give two rising percentages of the final value, as in 10-90 or 0-100")
	return response.Rise{}
}

// plainNumber reads digits with a point, and returns -1 for anything else.
func plainNumber(text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return -1
	}
	return x
}
