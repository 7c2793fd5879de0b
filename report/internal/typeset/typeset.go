// Package typeset sets text, maths, tables and figures on the pages of a PDF.
//
// Content is gathered in a Galley as boxes, and frozen into a Section: strips of PDF operators that do not depend on
// where they fall. Sections are joined into a Booklet and cut into pages, so one that many documents share is set once.
package typeset

import (
	"fmt"
	"strings"
	"sync"

	"github.com/polemark/polemark/report/internal/typeset/font"
)

// The margins of a page, in points.
const (
	sideMargin   = 68
	topMargin    = 70
	bottomMargin = 66
)

// Press holds the fonts and the size of the paper. It is safe for concurrent use.
type Press struct {
	library       *font.Library
	width, height float64 // of the paper
}

// NewPress returns a press for A4 or US Letter paper, with fonts for the characters that the built-in ones lack.
func NewPress(letter bool, fonts [][]byte) (*Press, error) {
	library, err := font.NewLibrary(fonts)
	if err != nil {
		return nil, err
	}
	if letter {
		return &Press{library, 612, 792}, nil
	}
	return &Press{library, 595.28, 841.89}, nil
}

// CanDraw reports whether text has something to see, and every character of it can be drawn properly.
func (p *Press) CanDraw(text string) bool {
	c := compositor{library: p.library}
	return strings.TrimSpace(c.drawable(text, font.Roman)) != "" && len(c.missing) == 0
}

// Galley returns an empty galley as wide as the text area.
func (p *Press) Galley() *Galley {
	return &Galley{
		compositor: compositor{library: p.library},
		width:      p.width - 2*sideMargin, height: p.height - topMargin - bottomMargin,
	}
}

// fontSet lists fonts, each once.
type fontSet = []*font.Subset

// Section is finished content. It is safe for concurrent use.
type Section struct {
	slabs     []slab
	fonts     fontSet
	warnings  []string
	slabBytes int

	mu        sync.Mutex
	forms     map[[2]int]*form // the runs of slabs that have shared a page; nil unless the section is packed
	formBytes int
}

const slabOverhead = 256 // bytes, roughly

// Section freezes the galley, which must not be used again.
func (g *Galley) Section() *Section {
	s := &Section{slabs: g.slabs, fonts: g.drawn, warnings: g.warnings}
	p := pen{ops: make([]byte, 0, 4096), fonts: &s.fonts}
	for i := range s.slabs {
		slab := &s.slabs[i]
		start := len(p.ops)
		p.colour = Black
		p.draw(&slab.content, 0, -slab.content.ascent, Black)
		slab.ops, slab.content = p.ops[start:], box{}
		s.slabBytes += len(slab.ops) + slabOverhead
	}
	if len(g.missing) > 0 {
		const shown = 12
		s.warnings = append(s.warnings, fmt.Sprintf("no font can draw %.*q; supply one with --font", shown, string(g.missing)))
	}
	return s
}

// Packed freezes the galley as Section does, for content that is large or that many documents share.
// What falls on one page is compressed once, and copied into each document where the page breaks fall alike.
func (g *Galley) Packed() *Section {
	s := g.Section()
	s.forms = map[[2]int]*form{}
	return s
}

// Size is roughly the most memory that the section will hold, in bytes.
func (s *Section) Size() int { return (1 + formAllowance) * s.slabBytes }
