package font

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const (
	em        = 2048 // units of a cut font
	firstCode = ' '  // every subset starts with a space
	blockSize = 32
)

// groups are the characters that are used together. Any other shares a subset with its neighbours in Unicode.
var groups = [][]rune{
	span(' ', '~'),
	[]rune(" –—‘’“”•…−×·±≤≥≠≈∞→°′²³√∠∪∈⇒ΔΩ"),
	[]rune(" αβγδεζηθικλμνξπρστυφχψω"),
}

func span(from, to rune) []rune {
	var runes []rune
	for r := from; r <= to; r++ {
		runes = append(runes, r)
	}
	return runes
}

func groupOf(r rune) (number int, members []rune) {
	for i, group := range groups {
		if slices.Contains(group, r) {
			return i, group
		}
	}
	start := r - r%blockSize
	return len(groups) + int(r/blockSize), append([]rune{' '}, span(start, start+blockSize-1)...)
}

// Subset is a font of a few characters with one-byte codes.
type Subset struct {
	Name     string // in a PDF's resources
	family   string
	runes    []rune
	glyphs   []Glyph
	outlines []outline
	// Embedding is built on the first call.
	Embedding func() Embedding
}

// Embedding is what a PDF needs to hold for a Subset.
type Embedding struct {
	Font       string // entries of the font dictionary, other than references
	Descriptor string // entries of the descriptor, other than the reference to Program
	Program    Stream
	ToUnicode  Stream
}

// Space is the advance of the subset's space, in ems.
func (s *Subset) Space() float64 { return s.glyphs[0].Advance }

func (s *Subset) glyph(r rune) *Glyph {
	if i := slices.Index(s.runes, r); i >= 0 {
		return &s.glyphs[i]
	}
	return nil
}

// centred are the signs that are moved onto the Axis, since a text face sets them at the height of its capitals.
const centred = "+−=<>×·÷≠≈≡"

func (f *face) cut(number int, members []rune) *Subset {
	s := &Subset{Name: f.tag + strconv.Itoa(number)}
	s.Embedding = sync.OnceValue(s.embed)
	var buffer sfnt.Buffer
	s.family, _ = f.font.Name(&buffer, sfnt.NameIDPostScript) // a nameless font does as well
	size := fixed.Int26_6(em * f.scale)
	for _, r := range members {
		var shape outline
		if index := f.index(r); index != 0 {
			advance, err := f.font.GlyphAdvance(&buffer, index, size, font.HintingNone)
			if err != nil {
				continue
			}
			segments, err := f.font.LoadGlyph(&buffer, index, size, nil)
			if err != nil {
				continue
			}
			shape = trace(segments, int(advance))
		} else if r != ' ' {
			continue
		}
		if low, high := shape.bounds(); strings.ContainsRune(centred, r) && f.scale == 1 {
			shape.raise(int(math.Round(Axis*em)) - (low.y+high.y)/2)
		}
		low, high := shape.bounds()
		s.glyphs = append(s.glyphs, Glyph{
			Subset: s, Code: byte(firstCode + len(s.runes)), Advance: math.Round(float64(shape.advance)*1000/em) / 1000,
			Left: float64(low.x) / em, Right: float64(high.x) / em, Bottom: float64(low.y) / em, Top: float64(high.y) / em,
		})
		s.runes, s.outlines = append(s.runes, r), append(s.outlines, shape)
	}
	return s
}

func (s *Subset) embed() Embedding {
	var widths []string
	var unicodes bytes.Buffer
	unicodes.WriteString("/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n" +
		"/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n" +
		"/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n1 begincodespacerange\n<00> <FF>\nendcodespacerange\n")
	fmt.Fprintf(&unicodes, "%d beginbfchar\n", len(s.glyphs))
	for i, g := range s.glyphs {
		widths = append(widths, strconv.Itoa(int(math.Round(g.Advance*1000))))
		fmt.Fprintf(&unicodes, "<%02X> <", g.Code)
		for _, unit := range utf16.AppendRune(nil, s.runes[i]) {
			fmt.Fprintf(&unicodes, "%04X", unit)
		}
		unicodes.WriteString(">\n")
	}
	unicodes.WriteString("endbfchar\nendcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n")

	name := s.baseName()
	low, high := extent(s.outlines)
	return Embedding{
		Font: fmt.Sprintf("/Type/Font/Subtype/TrueType/BaseFont/%s/FirstChar %d/LastChar %d/Widths[%s]",
			name, firstCode, firstCode+len(widths)-1, strings.Join(widths, " ")),
		Descriptor: fmt.Sprintf("/Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[%d %d %d %d]"+
			"/ItalicAngle 0/Ascent 750/Descent -220/CapHeight 660/StemV 80",
			name, low.x*1000/em, low.y*1000/em, high.x*1000/em, high.y*1000/em),
		Program:   Compress(trueType(s.outlines)),
		ToUnicode: Compress(unicodes.Bytes()),
	}
}

// baseName is the font's own name after the six capitals that tell its subsets apart.
func (s *Subset) baseName() string {
	hash := fnv.New32a()
	hash.Write([]byte(s.Name))
	var name []byte
	for n := hash.Sum32(); len(name) < 6; n /= 26 {
		name = append(name, 'A'+byte(n%26))
	}
	return string(name) + "+" + strings.Map(func(r rune) rune {
		if r == '-' || r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z' {
			return r
		}
		return -1
	}, s.family)
}
