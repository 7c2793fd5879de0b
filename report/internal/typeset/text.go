package typeset

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/problems/working/notation"
	"github.com/polemark/polemark/report/internal/typeset/font"
)

// Text is running text in several styles. A newline in it ends a line.
type Text []run

type run struct {
	source string
	prose  bool // the source is notation
	quoted bool // it is, or may repeat, what a student typed
	style  font.Style
	colour Colour
}

// Prose is text with maths and bold words in it.
func Prose(p working.Prose) Text { return Text{{source: string(p), prose: true}} }

// Plain is text that prints as it is.
func Plain(text string) Text { return Text{{source: text}} }

// Typed is text as it is typed, in a typewriter face.
func Typed(text string) Text { return Text{{source: text, style: font.Mono, quoted: true}} }

// Join runs texts together.
func Join(texts ...Text) Text { return slices.Concat(texts...) }

func (t Text) with(change func(*run)) Text {
	t = slices.Clone(t)
	for i := range t {
		change(&t[i])
	}
	return t
}

// Bold is t in bold.
func (t Text) Bold() Text { return t.with(func(r *run) { r.style = font.Bold }) }

// Italic is t in italics.
func (t Text) Italic() Text { return t.with(func(r *run) { r.style = font.Italic }) }

// In is t in a colour.
func (t Text) In(colour Colour) Text { return t.with(func(r *run) { r.colour = colour }) }

// Quoting marks t as repeating a student's text: a character that no font has is shown by its number, with no warning.
func (t Text) Quoting() Text { return t.with(func(r *run) { r.quoted = true }) }

// plain is t as a bookmark shows it.
func (t Text) plain() string {
	var b strings.Builder
	for _, r := range t {
		if r.prose {
			r.source = working.Prose(r.source).Plain()
		}
		b.WriteString(r.source)
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

// compositor turns text and formulas into boxes, and keeps what went wrong. One goroutine uses it.
type compositor struct {
	library  *font.Library
	quoting  bool
	warnings []string
	missing  []rune
}

func (c *compositor) warn(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(c.warnings, text) {
		c.warnings = append(c.warnings, text)
	}
}

func (c *compositor) report(source string, faults []string) {
	for _, fault := range faults {
		c.warn("%s in %.60q", fault, source)
	}
}

// cleaned is text as it can be drawn: valid, composed, and with no invisible characters but spaces and line breaks.
func cleaned(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\u00a0':
			return r
		case r == '\r' || unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		case unicode.IsSpace(r) || unicode.IsControl(r):
			return ' '
		}
		return r
	}, text))
}

// drawable is text with a stand-in for each character that no font has.
func (c *compositor) drawable(text string, style font.Style) string {
	lacks := func(r rune) bool { return r >= utf8.RuneSelf && c.library.Glyph(style, r) == nil }
	if text = cleaned(text); !strings.ContainsFunc(text, lacks) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		switch {
		case !lacks(r):
			b.WriteRune(r)
		case c.quoting:
			fmt.Fprintf(&b, "[%U]", r)
		default:
			b.WriteRune(utf8.RuneError)
			if !slices.Contains(c.missing, r) {
				c.missing = append(c.missing, r)
			}
		}
	}
	return b.String()
}

// glyphs sets drawable text with no breaks, in a box as high and deep as its ink.
func (c *compositor) glyphs(text string, style font.Style, size float64) box {
	var whole box
	current := box{size: size}
	codes := make([]byte, 0, 32)
	finish := func() {
		current.codes, current.width = string(codes), current.advance
	}
	for _, r := range text {
		if r == '\n' || r == '\u00a0' {
			r = ' '
		}
		g := c.library.Glyph(style, r)
		if current.subset != nil && current.subset != g.Subset {
			finish()
			whole.add(current, 0)
			current, codes = box{size: size}, codes[:0]
		}
		current.subset, codes = g.Subset, append(codes, g.Code)
		current.advance += g.Advance * size
		current.ascent, current.descent = max(current.ascent, g.Top*size), max(current.descent, -g.Bottom*size)
	}
	if finish(); whole.kids == nil {
		return current
	}
	whole.add(current, 0)
	return whole
}

// setting is how text is set: its size, the longest that an unbroken piece may be, and the style of its formulas.
type setting struct {
	size, width float64
	level       level
}

// pieces cuts text at the places where a line may end, and appends them to an empty slice, which may be nil.
func (c *compositor) pieces(empty []piece, text Text, s setting) []piece {
	row := pieceRow{pieces: empty}
	for _, r := range text {
		c.quoting = r.quoted
		start := len(row.pieces)
		if !r.prose {
			c.words(&row, r.source, r.style, s)
		} else {
			spans, faults := notation.ParseProse(r.source)
			c.report(r.source, faults)
			for _, span := range spans {
				style := r.style
				if span.Bold {
					style = font.Bold
				}
				c.words(&row, apostrophes(span.Text), style, s)
				for _, p := range c.mathPieces(span.Math, s, false) {
					row.push(p)
				}
			}
		}
		for i := start; i < len(row.pieces); i++ {
			row.pieces[i].colour = r.colour
		}
	}
	c.quoting = false
	return row.pieces
}

// apostrophes curls those that stand inside a word or end a plural.
func apostrophes(text string) string {
	for i := 1; i < len(text)-1; i++ {
		if text[i] == '\'' && unicode.IsLetter(rune(text[i-1])) && (text[i+1] >= 'a' && text[i+1] <= 'z' || text[i-1:i+2] == "s' ") {
			text = text[:i] + "’" + text[i+1:]
		}
	}
	return text
}

// pieceRow gathers pieces, with the space that is owed before the next.
type pieceRow struct {
	pieces []piece
	gap    float64
	cost   float64
	owed   bool
}

func (r *pieceRow) push(p piece) {
	if r.owed {
		p.gap, p.stretch, p.cost, p.spaced = r.gap, r.gap, r.cost, r.gap > 0
	}
	r.pieces, r.gap, r.cost, r.owed = append(r.pieces, p), 0, 0, false
}

func (c *compositor) words(row *pieceRow, text string, style font.Style, s setting) {
	if text = c.drawable(text, style); text == "" {
		return
	}
	space := c.library.Glyph(style, ' ').Advance * s.size
	row.pieces = slices.Grow(row.pieces, strings.Count(text, " ")+1)
	for text != "" {
		end := strings.IndexAny(text, " \n")
		if end == 0 {
			if text[0] == '\n' {
				row.cost = forced
			}
			row.gap, row.owed, text = space, true, text[1:]
			continue
		}
		if end < 0 {
			end = len(text)
		}
		word := text[:end]
		if row.owed && row.cost == 0 && isUnit(word) {
			row.cost = unitCost
		}
		// A compound may break at its hyphen.
		if hyphen := strings.IndexByte(word, '-'); hyphen >= 3 && hyphen < end-3 && style != font.Mono {
			word = word[:hyphen+1]
		}
		c.word(row, word, style, s)
		if text = text[len(word):]; len(word) < end {
			row.cost, row.owed = hyphenCost, true
		}
	}
}

func isUnit(word string) bool {
	switch strings.TrimRight(word, ".,;:)") {
	case "s", "ms", "rad/s", "rad", "dB", "Hz", "Ω", "kΩ", "µF", "μF":
		return true
	}
	return false
}

// word adds one piece, or one for each character if it would not fit on a line.
func (c *compositor) word(row *pieceRow, text string, style font.Style, s setting) {
	if b := c.glyphs(text, style, s.size); b.width <= s.width {
		row.push(piece{box: b, cost: unbreakable})
		return
	}
	for _, r := range text {
		row.push(piece{box: c.glyphs(string(r), style, s.size), cost: hyphenCost})
	}
}

// spare holds slices for pieces that are needed only until they are joined: they were most of layout's garbage.
var spare = sync.Pool{New: func() any { return new([]piece) }}

// line sets text without breaking it.
func (c *compositor) line(text Text, size float64) box {
	pieces := spare.Get().(*[]piece)
	defer spare.Put(pieces)
	*pieces = c.pieces((*pieces)[:0], text, setting{size, unlimited, textStyle})
	return joined(*pieces, 0)
}

// lines sets text in lines of at most s.width, each at least as high and deep as a line of plain text.
func (c *compositor) lines(text Text, s setting, shape shape) []box {
	pieces := spare.Get().(*[]piece)
	defer spare.Put(pieces)
	*pieces = c.pieces((*pieces)[:0], text, s)
	lines := broken(*pieces, s.width, s.width, shape)
	for i := range lines {
		lines[i] = leaded(lines[i], s.size)
	}
	return lines
}

// leaded gives a line the room that keeps baselines evenly apart, and tall formulas clear of their neighbours.
func leaded(line box, size float64) box {
	line.ascent, line.descent = max(line.ascent+0.08*size, 0.92*size), max(line.descent+0.08*size, 0.36*size)
	return line
}
