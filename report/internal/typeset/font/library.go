// Package font finds the glyph for a character, and cuts fonts into small subsets that are prepared once
// and then copied into every PDF that uses them.
//
// A character's subset and code depend on nothing but the character, so text that was set for one
// document can be reused in another.
package font

import (
	"fmt"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavumathtexgyre"
	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font/sfnt"
)

// Style is a family member.
type Style uint8

// The styles.
const (
	Roman Style = iota
	Italic
	Bold
	Mono
	styles
)

// Axis is the height of a minus sign and of a fraction bar, in ems.
const Axis = 0.27

// Glyph is one character of a Subset. Its measures are in ems, with y up.
type Glyph struct {
	Subset                   *Subset
	Code                     byte
	Advance                  float64
	Left, Right, Bottom, Top float64 // of its ink
}

// Library holds the built-in fonts and the user's. It is safe for concurrent use.
type Library struct {
	chains [styles][]*face // the faces that are tried, in order
	ascii  [styles]func() *Subset
	found  sync.Map // request to *Glyph
}

type request struct {
	style Style
	r     rune
}

// NewLibrary returns the built-in fonts, with extra ones for the characters that they lack.
func NewLibrary(extra [][]byte) (*Library, error) {
	sources := []source{
		{"R", liberationserifregular.TTF, 1},
		{"I", liberationserifitalic.TTF, 1},
		{"B", liberationserifbold.TTF, 1},
		{"T", liberationmonoregular.TTF, 0.88},
		{"M", dejavumathtexgyre.TTF, 0.9},
	}
	builtIn := len(sources)
	for i, data := range extra {
		sources = append(sources, source{fmt.Sprintf("U%d-", i), data, 1})
	}
	sources = append(sources, source{"S", dejavusans.TTF, 0.88})
	faces := make([]*face, len(sources))
	for i, s := range sources {
		var err error
		if faces[i], err = s.open(); err != nil {
			return nil, fmt.Errorf("font %d is not a TrueType or OpenType font: %w", i-builtIn+1, err)
		}
	}
	l := new(Library)
	for style := range styles {
		l.chains[style] = append([]*face{faces[style], faces[Roman]}, faces[styles:]...)
		l.ascii[style] = sync.OnceValue(func() *Subset { return faces[style].subset(' ') })
	}
	return l, nil
}

// unshaped are the scripts that come out wrong when their letters are simply set from left to right.
var unshaped = []*unicode.RangeTable{
	unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko, unicode.Adlam, unicode.Mongolian,
	unicode.Devanagari, unicode.Bengali, unicode.Gurmukhi, unicode.Gujarati, unicode.Oriya, unicode.Tamil,
	unicode.Telugu, unicode.Kannada, unicode.Malayalam, unicode.Sinhala, unicode.Tibetan, unicode.Myanmar, unicode.Khmer,
}

// mathsOnly are signs that the text faces have, but in a shape that does not match their fellows.
const mathsOnly = "∩∫→←↔↑↓"

// Glyph returns the glyph for r, or nil if no font can draw it properly.
func (l *Library) Glyph(style Style, r rune) *Glyph {
	if r >= ' ' && r <= '~' {
		return &l.ascii[style]().glyphs[r-' ']
	}
	if g, ok := l.found.Load(request{style, r}); ok {
		return g.(*Glyph)
	}
	if unicode.In(r, unshaped...) {
		return nil
	}
	for _, f := range l.chains[style] {
		if f.index(r) == 0 || f.scale == 1 && strings.ContainsRune(mathsOnly, r) {
			continue
		}
		if g := f.subset(r).glyph(r); g != nil {
			l.found.Store(request{style, r}, g)
			return g
		}
	}
	return nil
}

// source is a font file, and how much it is shrunk to match the text face.
type source struct {
	tag   string
	data  []byte
	scale float64
}

type face struct {
	source
	font    *sfnt.Font
	mu      sync.Mutex
	subsets map[int]*Subset
}

// open reads a font, or the first of a collection.
func (s source) open() (*face, error) {
	collection, err := sfnt.ParseCollection(s.data)
	if err != nil {
		return nil, err
	}
	f, err := collection.Font(0)
	if err != nil {
		return nil, err
	}
	return &face{source: s, font: f, subsets: map[int]*Subset{}}, nil
}

// index is 0 where the face lacks r.
func (f *face) index(r rune) sfnt.GlyphIndex {
	index, err := f.font.GlyphIndex(nil, r)
	if err != nil {
		return 0
	}
	return index
}

// subset returns the subset that r belongs to.
func (f *face) subset(r rune) *Subset {
	number, members := groupOf(r)
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.subsets[number] == nil {
		f.subsets[number] = f.cut(number, members)
	}
	return f.subsets[number]
}
