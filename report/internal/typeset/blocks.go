package typeset

import (
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/problems/working"
)

// Blocks adds a question or its working. Steps are numbered from 1.
func (g *Galley) Blocks(blocks []working.Block) {
	steps := 0
	var results []box
	for i, block := range blocks {
		switch block.(type) {
		case working.Formula, working.List, working.Table, working.Array:
			if is[working.Paragraph](blocks, i-1) {
				g.hold(introduction(blocks[i-1].(working.Paragraph)))
			}
		}
		switch b := block.(type) {
		case working.Step:
			steps++
			g.Subheading(Join(Plain("Step "+strconv.Itoa(steps)+". ").In(Blue), Prose(b.Title)).Bold(), nil, "")
		case working.Paragraph:
			last := len(g.slabs) - 1
			g.Paragraph(Prose(b.Text))
			// The last line of a step should not open a page by itself.
			if i > 0 && len(g.slabs) == last+2 && (i+1 == len(blocks) || is[working.Step](blocks, i+1)) && last >= 0 {
				g.slabs[last].bond = max(g.slabs[last].bond, soft)
			}
		case working.Formula:
			g.formula(b.Lines)
		case working.Result:
			// Results that follow one another share a box.
			results = append(results, g.lines(Prose(b.Text), setting{bodySize, g.width - 2*resultMargin, displayStyle}, ragged)...)
			if !is[working.Result](blocks, i+1) {
				g.KeepLoosely()
				g.result(results)
				results = nil
			}
		case working.List:
			for j, item := range b.Items {
				const indent = 20
				if j == 1 || j > 0 && j == len(b.Items)-1 {
					g.KeepLoosely()
				}
				lines := g.lines(Prose(item), setting{bodySize, g.width - indent, textStyle}, justified)
				g.hanging(moved(g.line(Plain("•"), bodySize), indent/2, 0), lines, indent, 2.5)
			}
		case working.Table:
			g.Table(tableOf(b))
		case working.Array:
			g.array(b)
		case working.Figure:
			g.figure(b, b.Caption)
		case working.Line:
			g.figure(b, b.Caption)
		default:
			g.figure(b, "")
		}
	}
}

// introduction is how firmly a paragraph holds on to a display: firmly if its sentence runs on into it.
func introduction(p working.Paragraph) bond {
	if strings.HasSuffix(string(p.Text), ".") {
		return soft
	}
	return strong
}

// is reports whether there is a block of type T at an index.
func is[T working.Block](blocks []working.Block, i int) bool {
	if i < 0 || i >= len(blocks) {
		return false
	}
	_, ok := blocks[i].(T)
	return ok
}

func (g *Galley) formula(lines []working.Math) {
	slabs := g.push(g.display(lines, bodySize, g.width), paragraphGap+1, free)
	for i := 1; i < len(slabs); i++ {
		if slabs[i].before = 2.5; slabs[i].content.tall || slabs[i-1].content.tall {
			slabs[i].before = 5
		}
	}
}

const resultMargin = 9

// result adds lines in a box, or in several if there are very many.
func (g *Galley) result(lines []box) {
	const down, mostLines = 4.5, 12
	for chunk := range slices.Chunk(lines, mostLines) {
		inner := stacked(chunk, 2)
		width, height := inner.width+2*resultMargin, inner.height()+2*down
		if len(lines) > 1 && width > 0.75*g.width {
			width = g.width
		}
		var b box
		x := (g.width - width) / 2
		b.place(rule(width, height, tint), x, 0)
		b.place(frame(width, height, 0.7, Blue), x, 0)
		b.place(inner, x+resultMargin, down+inner.descent)
		g.push([]box{b}, blockGap, free)
	}
}
