package typeset

import (
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/typeset/font"
)

// setMath returns the marks of a display at 18 pt, where one of TeX's units of space is a point.
func setMath(t *testing.T, m working.Math) []mark {
	g := newPress(t).Galley()
	b := g.row(g.parse(m), setting{18, unlimited, displayStyle})
	return marksOf(&b, 0, 0, 1)
}

func TestSpacingIsTeXs(t *testing.T) {
	for m, want := range map[working.Math][]float64{
		"1+2": {4, 4}, "1=-2": {5, 5, 0}, "(-1,2)": {0, 0, 0, 3, 0}, `2\sin 3`: {3, 3}, `\ln(2)`: {0, 0, 0}, `1\quad 2`: {18},
	} {
		marks := setMath(t, m)
		for i, gap := range want {
			if got := marks[i+1].left - marks[i].right; math.Abs(got-gap) > 0.01 {
				t.Errorf("%s: gap %d is %.2f, want %v", m, i+1, got, gap)
			}
		}
	}
}

func TestFractionBarMeetsTheMinusSign(t *testing.T) {
	minus := newPress(t).library.Glyph(font.Roman, '−')
	marks := setMath(t, `\frac{1}{2}`)
	num, den, bar := marks[0], marks[1], marks[2]
	if off := (bar.top+bar.bottom)/2 - 18*(minus.Top+minus.Bottom)/2; math.Abs(off) > 0.05 || num.bottom < bar.top || den.top > bar.bottom {
		t.Errorf("the bar is %.2f off the minus sign: %+v", off, marks)
	}
}

func TestBracketsGrowOnlyRoundTallThings(t *testing.T) {
	for _, m := range []working.Math{`(\frac{1}{2})`, `\left[\frac{1}{2}\right)`, `|\frac{1}{2}|`} {
		marks := setMath(t, m)
		for _, bracket := range []mark{marks[0], marks[4]} {
			if bracket.top < marks[1].top || bracket.bottom > marks[2].bottom {
				t.Errorf("%s: a bracket does not cover the fraction", m)
			}
		}
	}
	if marks := setMath(t, `\left(s^2\right)`); marks[0].codes != "(" {
		t.Error("a bracket grew round a power")
	}
}

func TestLongPolynomialsBreakBeforeSigns(t *testing.T) {
	g := newPress(t).Galley()
	lines := g.display([]working.Math{polynomial(30, "s")}, bodySize, g.width)
	signs := []string{"+", g.glyphs("−", font.Roman, 1).codes}
	for _, line := range lines[1:] {
		if first := marksOf(&line, 0, 0, 1)[0]; !slices.Contains(signs, first.codes) {
			t.Errorf("a line starts with %q", first.codes)
		}
	}
	if len(lines) < 3 {
		t.Errorf("it took %d lines", len(lines))
	}
}

func TestParagraphsAreJustified(t *testing.T) {
	g := newPress(t).Galley()
	lines := g.lines(Plain(strings.Repeat("The roots of the auxiliary polynomial lie on the axis. ", 9)), g.setting(bodySize), justified)
	for i, line := range lines[:len(lines)-1] {
		if math.Abs(line.width-g.width) > 0.02 {
			t.Errorf("line %d is %.2f wide, want %.2f", i+1, line.width, g.width)
		}
	}
}

func FuzzLayout(f *testing.F) {
	for _, seed := range []string{`\frac{}{}^^`, `\left(\begin{cases}&\\&&\end{cases}`, `\vec{}\sqrt[]{}\!\!\,`, "\\text{a\n\u00a0𠮷}\xff", `a&b&c&d\\`} {
		f.Add(seed)
	}
	press := newPress(f)
	f.Fuzz(func(t *testing.T, text string) {
		m := working.Math(text)
		g := press.Galley()
		g.Blocks([]working.Block{
			formula(m), working.Result{Text: m.Inline()}, working.Step{Title: working.Prose(text)},
			working.Array{Rows: []working.ArrayRow{{Label: m, Cells: []working.Math{m, m}}}},
			working.Table{Rows: [][]working.Prose{{m.Inline(), working.Prose(text)}}},
		})
		g.Entry("Typed", Typed(text))
		for i, s := range g.slabs {
			if !(s.content.width <= g.width+0.1 && s.height <= g.height) {
				t.Errorf("slab %d is %v by %v", i, s.content.width, s.height)
			}
		}
		if _, _, err := press.Print(File{Title: text, Hurried: true, Booklets: []Booklet{{Sections: []*Section{g.Section()}}}}); err != nil {
			t.Error(err)
		}
	})
}

func TestEveryDocumentedCommandIsDrawn(t *testing.T) {
	page, err := os.ReadFile("../../../docs/notation.md")
	if err != nil {
		t.Fatal(err)
	}
	_, maths, _ := strings.Cut(string(page), "| Greek |")
	table, _, _ := strings.Cut(maths, "\n\n")
	commands := regexp.MustCompile(`\\[A-Za-z]+`).FindAllString(table, -1)
	g := newPress(t).Galley()
	for _, command := range commands {
		if command != `\var` {
			g.Blocks([]working.Block{formula(working.Math("a " + command + "{R}"))})
		}
	}
	if checkLayout(t, g); len(commands) < 60 {
		t.Errorf("found only %d commands", len(commands))
	}
}
