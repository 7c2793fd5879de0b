package kinds

import (
	"math/big"
	"regexp"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// component is a sort of circuit element, and the ways in which its value is written.
type component struct {
	name, examples string
	unit           working.Math
	suffix         *regexp.Regexp // the prefix, the decimals that follow it in 4k7, and the unit
	prefixes       map[string]int // to powers of ten
}

var (
	resistor = component{"resistance", "470, 10k, 4k7 or 2.2M", `\mathrm{\Omega}`,
		regexp.MustCompile(`\s*((?i:meg|mega|kilo)|[RmkKMG])?(\d*)\s*(?:[Ω\x{2126}]|(?i:ohms?))?\s*$`),
		map[string]int{"R": 0, "m": -3, "k": 3, "K": 3, "kilo": 3, "M": 6, "meg": 6, "mega": 6, "G": 9}}
	capacitor = component{"capacitance", "1uF, 100nF, 4n7 or 1e-6", `\mathrm{F}`,
		regexp.MustCompile(`\s*((?i:pico|nano|micro|milli)|[pPnNuUµμm])?(\d*)\s*(?i:f|farads?)?\s*$`),
		map[string]int{"p": -12, "P": -12, "pico": -12, "n": -9, "N": -9, "nano": -9,
			"u": -6, "U": -6, "µ": -6, "μ": -6, "micro": -6, "m": -3, "milli": -3}}

	lastName = regexp.MustCompile(`(\}?)\s*(\pL[\pL\d_]*)\s*$`)
)

// read returns the value of a key in ohms or farads, or nil after a fault.
func (c component) read(g *Given, key string) *big.Rat {
	node := g.Option(key)
	if node == nil {
		g.Fault(g.Node, "the network needs %s, a %s such as %s", key, c.name, c.examples)
	}
	if _, ok := g.Text(key); !ok {
		return nil
	}
	end, power, decimals := c.split(node.Value, g.Values)
	faults := len(g.Faults)
	n, ok := g.Parse(node, 0, end, key, expr.Syntax{})
	if !ok || decimals != "" && (n.Op != expr.Number || !n.Value.IsInt()) {
		g.Faults = g.Faults[:faults]
		g.Refuse(key, "%q is not a %s; write it as %s", node.Value, c.name, c.examples)
		return nil
	}
	value, err := n.Rat()
	if !g.Check(node, key, err) {
		return nil
	}
	fraction, _ := new(big.Rat).SetString("0." + decimals + "0")
	value = fraction.Mul(fraction.Add(fraction, value), networkPowerOfTen(power))
	if size := poly.Float(value); size < 1e-18 || size > 1e18 {
		g.Refuse(key, "a %s must be positive, and between 1e-18 and 1e18", c.name)
		return nil
	}
	return value
}

// split returns where the number in a value ends, and what follows it.
func (c component) split(text string, varied map[string]*big.Rat) (end, power int, decimals string) {
	// A varied name is never a prefix, unless braces have just closed the number, as in {n}n.
	if name := lastName.FindStringSubmatch(text); name != nil && varied[name[2]] != nil && name[1] == "" {
		return len(text), 0, ""
	}
	at := c.suffix.FindStringSubmatchIndex(text)
	if at[2] < 0 {
		if at[5] > at[4] {
			return at[5], 0, ""
		}
		return at[0], 0, ""
	}
	prefix := text[at[2]:at[3]]
	if len(prefix) > 2 {
		prefix = strings.ToLower(prefix)
	}
	return at[0], c.prefixes[prefix], text[at[4]:at[5]]
}

// write gives a value with the prefix that an engineer would choose: 4.7 kΩ.
func (c component) write(value *big.Rat) working.Math {
	prefixes := []working.Math{`\mathrm{p}`, `\mathrm{n}`, `\text{µ}`, `\mathrm{m}`, "", `\mathrm{k}`, `\mathrm{M}`, `\mathrm{G}`}
	i := len(prefixes) - 1
	for i > 0 && value.Cmp(networkPowerOfTen(3*i-12)) < 0 {
		i--
	}
	return tex.Exact(new(big.Rat).Quo(value, networkPowerOfTen(3*i-12))) + `\,` + prefixes[i] + c.unit
}

func networkPowerOfTen(n int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, -n))), nil))
	if n < 0 {
		power.Inv(power)
	}
	return power
}
