package expr

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// Syntax says which names an expression may use.
type Syntax struct {
	// Symbols are the known names. The longest that fits is taken, in its exact case if possible and otherwise
	// in any: Ks is K·s, and S3 is s³. Underscores and the spelling of a Greek letter do not matter.
	Symbols []string
	// Open makes a symbol of any other letter, with its digits or subscript: a0, a_1 (named a1), Kp, zeta, ζ.
	Open bool
	// Listed says that the text is a list, so that Readings takes 1,5 for two numbers before it takes it for one.
	Listed bool
}

func (s Syntax) knows(name string) bool { return slices.Contains(s.Symbols, name) }

// Parse reads a text that must have one meaning, as in a problem set. An implied product binds tighter than
// a division, so K/s(s+1) is K/(s(s+1)), but 1/2s is an error that shows both readings. Errors are *Error.
func Parse(text string, syntax Syntax) (Node, error) {
	r := Reading{text: text, syntax: syntax}
	chars, err := plainChars(text)
	if err != nil {
		return Node{}, err
	}
	tokens, err := (&scanner{Reading: &r, chars: chars}).tokens()
	if err != nil {
		return Node{}, err
	}
	return r.Parse(tokens)
}

func plainChars(text string) ([]char, error) {
	if len(text) > MaxLength {
		return nil, &Error{End: len(text), Text: fmt.Sprintf("the text is longer than %d characters", MaxLength)}
	}
	return withoutLaTeX(fold(text)), nil
}

// A doubt is a sort of place where a text can be read in two ways.
type doubt int

const (
	commaInNumber  doubt = iota // 1,5
	commaIsDecimal              // 1,386
	spaceInNumber               // 1 386
	raisedDot                   // 2·5
	letterE                     // 2e-3t
	looseDivision               // 1/2s
	longArgument                // e^-t/2, sin 2*t
	lostPower                   // (s+1)2, e-2t, 9×10-3
	recurring                   // 0.1(6)
	callersDoubt
)

// A site is one doubtful place. Doubts that hold for the whole text are at 0.
type site struct {
	doubt doubt
	at    int
}

// Reading is one way to read a text that may have several, for a grammar that has expressions within it.
type Reading struct {
	Tokens []Token

	text    string
	syntax  Syntax
	sites   *[]site // met in any reading so far; nil where only one reading is allowed
	flipped uint64  // by index in sites: read in the less likely way
	met     uint64
}

// Readings yields the ordinary readings of a text, likeliest first, and at most 24. The doubts
// that one reading meets while it is parsed lead to the later ones. An error ends the sequence.
func Readings(text string, syntax Syntax) iter.Seq2[*Reading, error] {
	return func(yield func(*Reading, error) bool) {
		chars, err := plainChars(text)
		var sites []site
		for i, queue := 0, []uint64{0}; i < min(len(queue), maxReadings); i++ {
			r := &Reading{text: text, syntax: syntax, sites: &sites, flipped: queue[i]}
			if err == nil {
				r.Tokens, err = (&scanner{Reading: r, chars: chars}).tokens()
			}
			if !yield(r, err) || err != nil {
				return
			}
			for _, flipped := range r.neighbours() {
				if len(queue) < maxReadings && !slices.Contains(queue, flipped) {
					queue = append(queue, flipped)
				}
			}
		}
	}
}

// neighbours lists the readings one step from r. People write consistently, so first come those
// that differ at every site of one doubt, and then those that differ at one site.
func (r *Reading) neighbours() []uint64 {
	var alike [callersDoubt + 1]uint64
	var single []uint64
	for i, s := range *r.sites {
		if bit := uint64(1) << i; r.met&bit != 0 {
			alike[s.doubt] |= bit
			single = append(single, r.flipped^bit)
		}
	}
	var all []uint64
	for _, bits := range alike {
		if bits != 0 {
			all = append(all, r.flipped|bits)
		}
	}
	return append(all, single...)
}

func (r *Reading) lenient() bool { return r.sites != nil }

// either reports whether this reading takes the less likely way at a site.
func (r *Reading) either(d doubt, at int) bool {
	if !r.lenient() {
		return false
	}
	i := slices.Index(*r.sites, site{d, at})
	if i < 0 {
		if i = len(*r.sites); i == 64 {
			return false
		}
		*r.sites = append(*r.sites, site{d, at})
	}
	r.met |= 1 << i
	return r.flipped>>i&1 == 1
}

// Otherwise records a doubt of the caller's, under a number of its choice.
// It is false in the likelier reading, and true in a later one.
func (r *Reading) Otherwise(doubt int) bool { return r.either(callersDoubt, doubt) }

// Doubtful reports whether the text, as far as it has been parsed, has another reading.
func (r *Reading) Doubtful() bool { return r.met != 0 }

// Parse reads some of the Tokens as one whole expression. Errors are *Error.
func (r *Reading) Parse(tokens []Token) (Node, error) {
	atoms, err := r.atoms(tokens)
	if err != nil {
		return Node{}, err
	}
	if len(atoms) > maxTokens {
		return Node{}, &Error{End: len(r.text), Text: fmt.Sprintf("the expression has more than %d numbers, names and signs", maxTokens)}
	}
	p := parser{Reading: r, atoms: atoms}
	n := p.whole()
	if p.at < len(atoms) {
		p.unexpected()
	}
	if p.err != nil {
		return Node{}, p.err
	}
	return n, nil
}

func (r *Reading) source(start, end int) string {
	return strings.TrimSpace(r.text[start:max(start, end)])
}
