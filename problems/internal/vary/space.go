// Package vary reads a problem's `vary:` and `where:`, and draws each student's numbers from them.
package vary

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/poly"
)

// Space is every draw that a problem allows. The zero value has one draw, of no numbers.
type Space struct {
	symbols    []symbol
	conditions []condition
}

// symbol takes the values in list, or else count values from first in steps.
type symbol struct {
	name        string
	list        []*big.Rat
	first, step *big.Rat
	count       uint64
}

func (s symbol) value(i uint64) *big.Rat {
	if s.list != nil {
		return s.list[i]
	}
	r := new(big.Rat).SetUint64(i)
	return r.Add(r.Mul(r, s.step), s.first)
}

// Draw is a value for each symbol.
type Draw map[string]*big.Rat

// Names lists the symbols as the set does.
func (s *Space) Names() []string {
	names := make([]string, len(s.symbols))
	for i, sym := range s.symbols {
		names[i] = sym.name
	}
	return names
}

// Varies reports whether there is a symbol to draw.
func (s *Space) Varies() bool { return len(s.symbols) > 0 }

// Size counts the combinations of values, before `where:` and up to the largest int.
func (s *Space) Size() int {
	size := 1.0
	for _, sym := range s.symbols {
		size *= float64(sym.count)
	}
	if size >= math.MaxInt {
		return math.MaxInt
	}
	return int(size)
}

// Describe writes a draw as "a = 3, b = 0.5". Equal draws read the same, whatever order the set lists them in.
func (s *Space) Describe(d Draw) string {
	names := s.Names()
	slices.Sort(names)
	for i, name := range names {
		names[i] = name + " = " + poly.Decimal(d[name])
	}
	return strings.Join(names, ", ")
}

// MaxTries is how many combinations one search for a draw may look at.
const MaxTries = 20_000

// InOrder yields the draws that meet the conditions among the first MaxTries combinations.
// The first symbol changes slowest.
func (s *Space) InOrder() iter.Seq[Draw] {
	return s.draws(min(s.Size(), MaxTries), func(try int, d Draw) {
		rest := uint64(try)
		for _, sym := range slices.Backward(s.symbols) {
			d[sym.name], rest = sym.value(rest%sym.count), rest/sym.count
		}
	})
}

// For yields one student's draws that meet the conditions; the first that suits the problem is theirs.
//
// Students' papers depend on this sequence, so no release may change it: on try t, a symbol with n values
// takes value number h mod n, where h is the first eight bytes, big-endian, of the SHA-256 of the seed, the
// problem's ID, the student's ID, the symbol's name and t in decimal, joined by zero bytes.
func (s *Space) For(seed, problem, student string) iter.Seq[Draw] {
	return s.draws(MaxTries, func(try int, d Draw) {
		for _, sym := range s.symbols {
			h := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%s\x00%s\x00%d", seed, problem, student, sym.name, try))
			d[sym.name] = sym.value(binary.BigEndian.Uint64(h[:]) % sym.count)
		}
	})
}

func (s *Space) draws(tries int, fill func(try int, d Draw)) iter.Seq[Draw] {
	return func(yield func(Draw) bool) {
		for try := range tries {
			d := make(Draw, len(s.symbols))
			fill(try, d)
			allowed := !slices.ContainsFunc(s.conditions, func(c condition) bool { return !c.holds(d) })
			if allowed && !yield(d) {
				return
			}
		}
	}
}

// Generic is a draw from outside the space at which nothing cancels or vanishes by chance.
// It shows the shape that the author wrote.
func (s *Space) Generic() Draw {
	d := Draw{}
	for i, sym := range s.symbols {
		d[sym.name] = big.NewRat(1009+int64(i*i*i*37+i*210), 997)
	}
	return d
}
