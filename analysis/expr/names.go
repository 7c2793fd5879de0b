package expr

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An atom is a token with its letters resolved: a Word has become one Symbol, Constant or Call.
type atom struct {
	Token
	op Op
}

func (a atom) is(sign string) bool { return a.Kind == Sign && a.Text == sign }

func (a atom) names(op Op) bool { return a.Kind == Word && a.op == op }

// A meaning is what a spelling stands for.
type meaning struct {
	spelling string
	op       Op
	name     string
}

func meanings(op Op, spellings ...string) []meaning {
	var all []meaning
	for _, group := range spellings {
		words := strings.Fields(group)
		for _, w := range words {
			all = append(all, meaning{w, op, words[0]})
		}
	}
	return all
}

var (
	builtins = slices.Concat(
		meanings(Constant, "e", "pi π", "j i", "inf infinity infty infinite oo"),
		meanings(Call, "sqrt root sqr", "exp", "sin sen", "cos", "tan", "sinh", "cosh", "tanh", "ln", "log log10 lg", "abs",
			"atan arctan", "asin arcsin", "acos arccos"),
		meanings(Degrees, "deg degree degrees"),
	)
	// signals are functions only before a bracket, and only where t is a symbol.
	signals = meanings(Call, "step u us h θ heaviside unitstep", "delta δ dirac diracdelta impulse")
	// subscripted are the names whose second letter is a subscript although it is not marked as one.
	subscripted = strings.Fields("Kp Ki Kd Kv Ka Kb Kc Kf Kh Km Kt Ti Td Tm wn ωn omegan")
)

// namer splits words into names.
type namer struct {
	*Reading
	tokens []Token
	found  []string // the symbols that an open syntax has met
}

func (r *Reading) atoms(tokens []Token) ([]atom, error) {
	n := namer{Reading: r, tokens: tokens}
	atoms := make([]atom, 0, len(tokens)+4)
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.Kind == Word:
			var err error
			if atoms, i, err = n.word(atoms, i); err != nil {
				return nil, err
			}
		case t.Text == "∞":
			t.Kind, t.Text = Word, "inf"
			atoms = append(atoms, atom{t, Constant})
		case t.Text != "\n":
			atoms = append(atoms, atom{Token: t})
		}
	}
	return atoms, nil
}

// index returns the subscript or the digits that touch token i.
func (n *namer) index(i int) (text string, marked bool) {
	if i+1 == len(n.tokens) || n.tokens[i+1].Spaces > 0 {
		return "", false
	}
	next := n.tokens[i+1]
	if next.Kind == Subscript || next.Kind == Numeral && !strings.ContainsAny(next.Text, ".e") {
		return next.Text, next.Kind == Subscript
	}
	return "", false
}

// word appends the names in token i, and returns the last token that they use.
func (n *namer) word(atoms []atom, i int) ([]atom, int, error) {
	t := n.tokens[i]
	index, marked := n.index(i)
	letters, last := t.Text+index, i
	if index != "" {
		last++
	}
	called := last+1 < len(n.tokens) && strings.Contains("({['^", n.tokens[last+1].Text)
	at := 0
	for at < len(t.Text) || marked && at < len(letters) {
		m, size := n.name(letters[at:], len(t.Text)-at, marked, called)
		piece := Token{Kind: Word, Text: m.name, Start: t.Start, End: n.tokens[last].End}
		if t.End-t.Start == len(t.Text) && at+size <= len(t.Text) {
			piece.Start, piece.End = t.Start+at, t.Start+at+size
		}
		switch {
		case size == 0 && strings.EqualFold(t.Text, "x") && len(atoms) > 0 && i+1 < len(n.tokens) && !marked && n.isTimes(i):
			piece.Kind, piece.Text, piece.End, size = Sign, "*", t.End, 1
		case size == 0:
			return nil, 0, n.unknown(t.Start, n.tokens[last].End)
		case m.op == Degrees:
			piece.Kind, piece.Text = Sign, "°"
		}
		if at == 0 {
			piece.Spaces = t.Spaces
		}
		atoms, at = append(atoms, atom{piece, m.op}), at+size
	}
	if at == len(t.Text) {
		return atoms, i, nil
	}
	return atoms, last, nil
}

// isTimes reports whether the letter x at token i stands between two factors, as in 2x10^3.
func (n *namer) isTimes(i int) bool {
	before, after := n.tokens[i-1], n.tokens[i+1]
	if before.Kind == Sign && !strings.Contains(")]}", before.Text) || after.Kind == Sign && !strings.Contains("([{√", after.Text) {
		return false
	}
	return after.Text == "10" || after.Kind != Numeral || n.tokens[i].Spaces > 0 || !n.syntax.knows("s") && !n.syntax.knows("z")
}

func (n *namer) unknown(start, end int) error {
	err := &Error{Start: start, End: end, Text: fmt.Sprintf("%q is not a known name", n.source(start, end))}
	if len(n.syntax.Symbols) > 0 && !n.lenient() {
		err.Hint = "the symbols here are " + strings.Join(n.syntax.Symbols, ", ")
	}
	return err
}

// name returns the longest name that begins text, of which the first bytes are letters and the rest an index.
func (n *namer) name(text string, letters int, marked, called bool) (best meaning, size int) {
	try := func(m meaning, anyCase bool) {
		length := spelt(text, m.spelling, anyCase)
		splitsDigits := length > letters && length < len(text) && isDigit(rune(text[length]))
		if length > size && !splitsDigits && !(marked && length == letters) {
			best, size = m, length
		}
	}
	for _, anyCase := range []bool{false, true} {
		for _, s := range n.syntax.Symbols {
			try(meaning{s, Symbol, s}, anyCase)
		}
		for _, m := range builtins {
			try(m, anyCase && !(n.syntax.Open && len(m.spelling) == 1))
		}
	}
	if n.syntax.knows("t") && called {
		for _, m := range signals {
			if spelt(text, m.spelling, true) == len(text) {
				try(m, true)
			}
		}
	}
	if !n.syntax.Open || letters <= 0 {
		return best, size
	}
	if name := n.newName(text, letters, marked); len(name) > size {
		i := slices.IndexFunc(n.found, func(s string) bool { return spelt(name, s, false) == len(name) })
		if i < 0 {
			i, n.found = len(n.found), append(n.found, name)
		}
		return meaning{op: Symbol, name: n.found[i]}, len(name)
	}
	return best, size
}

// newName returns the symbol that begins text in an open syntax.
func (n *namer) newName(text string, letters int, marked bool) string {
	_, size := firstLetter(text)
	if size >= letters {
		if !marked && strings.Contains("sSzZtij", text[:size]) {
			return text[:size] // s3 is a power and j3 a product
		}
		if marked && len(text) > letters+1 && strings.ContainsAny(text[len(text)-1:], "sz") {
			return text[:len(text)-1] // K_ds
		}
		return text
	}
	for _, name := range subscripted {
		if last := name[len(name)-1:]; strings.HasPrefix(text, name) && !n.syntax.knows(last) && !n.beginsWord(last) {
			return name
		}
	}
	return text[:size]
}

// beginsWord reports whether a letter is a symbol in its own right somewhere in the expression.
func (n *namer) beginsWord(letter string) bool {
	return slices.ContainsFunc(n.tokens, func(t Token) bool { return t.Kind == Word && len(t.Text) <= 2 && strings.HasPrefix(t.Text, letter) })
}

// firstLetter returns the first letter of text, where zeta is the one letter ζ, and its length in bytes.
func firstLetter(text string) (rune, int) {
	if len(text) > 1 && text[1] >= 'a' && text[1] <= 'z' {
		for _, g := range greek {
			if text[0]|0x20 == g.name[0] && strings.HasPrefix(text[1:], g.name[1:]) {
				return g.letter, len(g.name)
			}
		}
	}
	return utf8.DecodeRuneInString(text)
}

// spelt returns the length of name at the start of text, or 0 if it is not there.
func spelt(text, name string, anyCase bool) int {
	if text[0] < utf8.RuneSelf && name != "" && name[0] < utf8.RuneSelf && text[0]|0x20 != name[0]|0x20 {
		return 0
	}
	at := 0
	for name != "" {
		if name[0] == '_' {
			name = name[1:]
			continue
		}
		want, n := utf8.DecodeRuneInString(name)
		got, size := utf8.DecodeRuneInString(text[at:])
		if got != want && !(anyCase && unicode.ToLower(got) == unicode.ToLower(want)) {
			if max(got, want) < utf8.RuneSelf {
				return 0
			}
			want, n = firstLetter(name)
			if got, size = firstLetter(text[at:]); got != want && !(anyCase && got+want == 'w'+'ω' && min(got, want) == 'w') {
				return 0
			}
		}
		name, at = name[n:], at+size
	}
	return at
}
