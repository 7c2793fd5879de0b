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
