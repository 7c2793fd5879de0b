package typeset

import (
	"fmt"
	"testing"

	"github.com/polemark/polemark/problems/working"
)

// mark is a run of glyphs or a path, where it lands in its slab.
type mark struct {
	left, right, bottom, top float64
	size                     float64 // of the glyphs; 0 for a path
	codes                    string
	backdrop                 bool
}

func marksOf(b *box, x, y, scale float64) []mark {
	if b.unseen {
		return nil
	}
	if b.subset != nil || b.path != nil {
		width := b.width
		if b.subset != nil {
			width = b.advance
		}
		return []mark{{x, x + width*scale, y - b.descent*scale, y + b.ascent*scale, b.size * scale, b.codes, b.backdrop}}
	}
	if b.scale != 0 {
		scale *= b.scale
	}
	var marks []mark
	for i := range b.kids {
		kid := &b.kids[i]
		marks = append(marks, marksOf(kid, x+kid.x*scale, y+kid.y*scale, scale)...)
	}
	return marks
}

func (m mark) overlaps(n mark) bool {
	const touch = 0.3
	return min(m.right, n.right)-max(m.left, n.left) > touch && min(m.top, n.top)-max(m.bottom, n.bottom) > touch
}

// smallestType is the least size that is still read easily, which is that of a script's script in a shrunken array.
const smallestType = 4.7

// audit lists the faults of layout in a galley, and of the pages that it makes.
func audit(g *Galley) (faults []string) {
	var above []mark
	for i := range g.slabs {
		s := &g.slabs[i]
		marks := marksOf(&s.content, 0, -s.content.ascent, 1)
		for j, m := range marks {
			if m.left < -1 || m.right > g.width+0.1 {
				faults = append(faults, fmt.Sprintf("slab %d: %q runs from %.1f to %.1f, outside the margins", i, m.codes, m.left, m.right))
			}
			if m.size != 0 && m.size < smallestType {
				faults = append(faults, fmt.Sprintf("slab %d: %q is only %.1f pt", i, m.codes, m.size))
			}
			if m.backdrop {
				continue
			}
			for _, n := range append(marks[:j:j], above...) {
				if !n.backdrop && m.overlaps(n) {
					faults = append(faults, fmt.Sprintf("slab %d: %q overlaps %q", i, m.codes, n.codes))
				}
			}
		}
		if i+1 < len(g.slabs) {
			above = marksOf(&s.content, 0, s.content.descent+max(s.after, g.slabs[i+1].before), 1)
		}
	}
	section := g.Section()
	faults = append(faults, section.warnings...)
	return append(faults, auditPages(section, g.height)...)
}

func auditPages(section *Section, height float64) (faults []string) {
	seen := map[int]bool{}
	pages := paginate([]*Section{section}, height)
	for n, page := range pages {
		for i, p := range page {
			if p.bottom() > height+0.1 || i > 0 && p.top < page[i-1].bottom()-slack {
				faults = append(faults, fmt.Sprintf("page %d: slab %d runs from %.1f to %.1f", n+1, p.index, p.top, p.bottom()))
			}
			if s := p.slab(); !s.figure && p.index > 0 && !seen[p.index-1] && !section.slabs[p.index-1].figure {
				faults = append(faults, fmt.Sprintf("page %d: slab %d is out of order", n+1, p.index))
			}
			seen[p.index] = true
		}
		if n < len(pages)-1 && page[len(page)-1].slab().heading {
			faults = append(faults, fmt.Sprintf("page %d ends with a heading", n+1))
		}
	}
	if lost := len(section.slabs) - len(seen); lost > 0 {
		faults = append(faults, fmt.Sprintf("%d slabs are on no page", lost))
	}
	return faults
}

func newPress(t testing.TB) *Press {
	t.Helper()
	press, err := NewPress(false, nil)
	if err != nil {
		t.Fatal(err)
	}
	return press
}

func checkLayout(t *testing.T, g *Galley) {
	t.Helper()
	faults := audit(g)
	for _, fault := range faults[:min(len(faults), 8)] {
		t.Error(fault)
	}
}

func TestAuditFindsFaults(t *testing.T) {
	press := newPress(t)
	for name, spoil := range map[string]func(*Galley){
		"margin":   func(g *Galley) { g.slabs[0].content = moved(g.slabs[0].content, g.width-5, 0) },
		"overlap":  func(g *Galley) { g.slabs[0].content.place(g.line(Plain("other"), bodySize), 2, 0) },
		"tiny":     func(g *Galley) { g.slabs[0].content = within(g.slabs[0].content, 10, 10) },
		"notation": func(g *Galley) { g.Blocks([]working.Block{working.Formula{Lines: []working.Math{`\omgea`}}}) },
		"glyph":    func(g *Galley) { g.Paragraph(Plain("李")) },
		"stranded": func(g *Galley) {
			g.slabs[0].heading, g.slabs[0].height = true, g.height
			g.Paragraph(Plain("next"))
		},
	} {
		g := press.Galley()
		g.Paragraph(Plain("some words"))
		if spoil(g); audit(g) == nil {
			t.Errorf("the %s fault went unnoticed", name)
		}
	}
}
