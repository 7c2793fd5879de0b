package typeset

import (
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/working"
)

// pagesAfter sets blocks below a filler of some height, and returns their pages without it.
func pagesAfter(press *Press, filler float64, blocks ...working.Block) [][]placed {
	g := press.Galley()
	g.slabs = []slab{{height: filler}}
	g.Blocks(blocks)
	pages := paginate([]*Section{g.Section()}, g.height)
	if pages[0] = pages[0][1:]; len(pages[0]) == 0 {
		return pages[1:]
	}
	return pages
}

func TestAStepStaysWithItsArray(t *testing.T) {
	press := newPress(t)
	for filler := 350.0; filler < 700; filler += 9 {
		pages := pagesAfter(press, filler, working.Step{Title: "The array"}, working.Paragraph{Text: "It is"}, routhArray(8, ""))
		if len(pages) != 1 {
			t.Errorf("below %v pt, the step is on %d pages", filler, len(pages))
		}
	}
}

func TestAPageIsNotLeftShortForASentenceThatHasEnded(t *testing.T) {
	for text, want := range map[working.Prose]int{"The array follows.": 2, "The array is": 1} {
		if pages := pagesAfter(newPress(t), 480, working.Paragraph{Text: text}, routhArray(14, "")); len(pages) != want {
			t.Errorf("%q and its array are on %d pages, want %d", text, len(pages), want)
		}
	}
}

func TestNoLineOfAParagraphStandsAlone(t *testing.T) {
	press := newPress(t)
	text := working.Prose(strings.Repeat("Each row comes from the two rows above it. ", 14))
	for filler := 600.0; filler < 700; filler += 5 {
		for _, page := range pagesAfter(press, filler, working.Paragraph{Text: text}) {
			if len(page) < 2 {
				t.Errorf("below %v pt, a page has one line", filler)
			}
		}
	}
}

func TestALongTableRepeatsItsHeader(t *testing.T) {
	pages := pagesAfter(newPress(t), 300, hardCases()["long table"]...)
	for i, page := range pages {
		if page[0].index != 1 || len(page) < 3 {
			t.Errorf("page %d starts with slab %d, and has %d", i+1, page[0].index, len(page))
		}
	}
	if len(pages) < 3 {
		t.Errorf("it took %d pages", len(pages))
	}
}

func TestAFigureFloatsOnlyWithinItsProblem(t *testing.T) {
	figure := working.Figure{Plots: make([]working.Plot, 2)}
	for _, c := range []struct {
		name  string
		after func(*Galley)
		first int // how many slabs the first page takes, the filler included
	}{
		{"text", func(g *Galley) { g.Paragraph(Plain("more")) }, 2},
		{"next problem", func(g *Galley) { g.Heading(Plain("Next"), nil); g.Paragraph(Plain("more")) }, 1},
		{"next figure and its step", func(g *Galley) { g.Blocks([]working.Block{working.Step{Title: "Plot"}, figure}) }, 1},
	} {
		g := newPress(t).Galley()
		g.slabs = []slab{{height: 0.75 * g.height}}
		g.Blocks([]working.Block{figure})
		c.after(g)
		pages := paginate([]*Section{g.Section()}, g.height)
		if len(pages[0]) != c.first || pages[1][0].index != 1 {
			t.Errorf("before %s: page 1 has %d slabs, want %d, and page 2 opens with slab %d", c.name, len(pages[0]), c.first, pages[1][0].index)
		}
	}
}

func TestTheLastLineOfAStepDoesNotOpenAPage(t *testing.T) {
	press, line := newPress(t), working.Paragraph{Text: "One line."}
	for filler := 640.0; filler < 700; filler += 4 {
		pages := pagesAfter(press, filler, line, line, line, working.Step{Title: "Next"}, line)
		if first := pages[len(pages)-1][0].index; first == 3 {
			t.Errorf("below %v pt, the third line is alone above the next step", filler)
		}
	}
}
