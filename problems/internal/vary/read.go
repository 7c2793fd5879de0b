package vary

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/source"
)

// Limits on `vary:`.
const (
	maxSymbols = 20
	maxValues  = 1_000_000_000
)

var (
	symbolName = regexp.MustCompile(`^\pL[\pL\d_]*$`)
	reserved   = []string{"s", "S", "z", "t", "e", "j", "pi"}
	span       = regexp.MustCompile(`^(.+?)\s*(?:\.{2,3}|…|\sto\s)\s*(.+?)(?:[\s,]+(?:step|by|in steps of)\s+(.+))?$`)
)

// Read reads the values of `vary:` and `where:`, either of which may be nil.
func Read(vary, where *yaml.Node, faults *source.Faults) *Space {
	s := &Space{}
	for _, p := range faults.Pairs(vary, "vary") {
		switch name := p.Key.Value; {
		case !symbolName.MatchString(name):
			faults.Add(p.Key, "vary: %q is not a name; use a letter, with more letters or digits after it", name)
		case slices.Contains(reserved, name):
			faults.Add(p.Key, "vary: %s already has a meaning in formulas; use another letter", name)
		case len(s.symbols) == maxSymbols:
			faults.Add(p.Key, "vary: more than the limit of %d symbols", maxSymbols)
			return s
		default:
			s.symbols = append(s.symbols, readSymbol(name, p.Value, faults))
		}
	}
	if where != nil && vary == nil {
		faults.Add(where, "where: it restricts the numbers of `vary`, and this problem has none")
		return s
	}
	for _, item := range source.Items(where) {
		if _, ok := faults.Scalar(item, "where"); ok {
			s.conditions = append(s.conditions, readCondition(item, s.Names(), faults))
		}
	}
	return s
}

func readSymbol(name string, node *yaml.Node, faults *source.Faults) symbol {
	before := len(*faults)
	number := func(at *yaml.Node, text string) *big.Rat {
		n, err := expr.Parse(text, expr.Syntax{})
		var r *big.Rat
		if err == nil {
			r, err = n.Rat()
		}
		if err != nil {
			faults.Add(at, "vary: %s: %q is not a number; write a range such as 1..9 or 0.5..2 step 0.5, or a list such as [1, 2, 5]", name, text)
		}
		return r
	}
	var ends []string // from, to, step
	switch node.Kind {
	case yaml.MappingNode:
		keys := []string{"from", "to", "step"}
		faults.Known(node, "the range of "+name, keys)
		for _, key := range keys {
			text, _ := faults.Scalar(source.Get(node, key), key)
			ends = append(ends, text)
		}
	case yaml.ScalarNode:
		if found := span.FindStringSubmatch(strings.TrimSpace(node.Value)); found != nil {
			ends = found[1:]
		}
	}
	if ends == nil {
		sym := symbol{name: name}
		for _, item := range source.Items(node) {
			sym.list = append(sym.list, number(item, item.Value))
		}
		if sym.count = uint64(len(sym.list)); sym.count == 0 {
			faults.Add(node, "vary: %s has no values", name)
		}
		return sym
	}
	first, last, step := number(node, ends[0]), number(node, ends[1]), lastPlace(ends[0], ends[1])
	if ends[2] != "" {
		step = number(node, ends[2])
	}
	if len(*faults) > before {
		return symbol{name: name}
	}
	if step.Sign() <= 0 || last.Cmp(first) < 0 {
		faults.Add(node, "vary: %s: a range runs upwards, in positive steps", name)
		return symbol{name: name}
	}
	steps := new(big.Rat).Sub(last, first)
	steps.Quo(steps, step)
	if steps.Cmp(big.NewRat(maxValues, 1)) >= 0 {
		faults.Add(node, "vary: %s has more than the limit of %d values", name, maxValues)
		return symbol{name: name}
	}
	return symbol{name: name, first: first, step: step, count: new(big.Int).Quo(steps.Num(), steps.Denom()).Uint64() + 1}
}

var decimals = regexp.MustCompile(`\.(\d{1,9})`)

// lastPlace is the step of a range that names none: one unit in the last place written.
func lastPlace(ends ...string) *big.Rat {
	places := 0
	for _, end := range ends {
		if found := decimals.FindStringSubmatch(end); found != nil {
			places = max(places, len(found[1]))
		}
	}
	return new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil))
}
