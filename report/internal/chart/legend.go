package chart

import (
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/polemark/polemark/problems/working"
)

// The legend stands in rows above the frame, where it can hide nothing.
const (
	swatchLength vg.Length = 22
	swatchGap    vg.Length = 4
	entryGap     vg.Length = 13
)

type legendEntry struct {
	name working.Prose
	look draw.LineStyle
}

// assignLooks gives each curve its line style, and each legend to the first panel that has it.
// A curve without a legend looks like the last of its stroke.
func assignLooks(panels []*panel) {
	var named [len(strokeLines)][]working.Prose
	for _, p := range panels {
		var current [len(strokeLines)]int
		for _, curve := range p.Curves {
			stroke := role(curve)
			isNew := curve.Legend != "" && !slices.Contains(named[stroke], curve.Legend)
			if isNew {
				named[stroke] = append(named[stroke], curve.Legend)
			}
			if curve.Legend != "" {
				current[stroke] = slices.Index(named[stroke], curve.Legend)
			}
			look := strokeLines[stroke][current[stroke]%len(strokeLines[stroke])]
			p.looks = append(p.looks, look)
			if isNew {
				p.legend = append(p.legend, legendEntry{curve.Legend, look})
			}
		}
	}
}

type legendRow struct {
	entries []legendEntry
	extent
}

func (p *panel) entrySize(entry legendEntry) vg.Length {
	return p.sizeToFit(entry.name, labelSize, p.size.X-swatchLength-swatchGap)
}

func (p *panel) legendRows() []legendRow {
	var rows []legendRow
	for _, entry := range p.legend {
		e := p.measure(entry.name, p.entrySize(entry))
		width := entryGap + swatchLength + swatchGap + e.width
		if len(rows) == 0 || rows[len(rows)-1].width+width > p.size.X {
			rows = append(rows, legendRow{extent: extent{-entryGap, 8, 3}})
		}
		row := &rows[len(rows)-1]
		row.entries = append(row.entries, entry)
		row.extent = extent{row.width + width, max(row.ascent, e.ascent+1), max(row.descent, e.descent+1)}
	}
	return rows
}

func (p *panel) legendHeight() vg.Length {
	height := vg.Length(0)
	for _, row := range p.legendRows() {
		height += row.height()
	}
	if height > 0 {
		height += 3
	}
	return height
}

func (p *panel) drawLegend(frame vg.Rectangle) {
	y := frame.Max.Y + p.legendHeight()
	for _, row := range p.legendRows() {
		x := frame.Min.X + (p.size.X-row.width)/2
		y -= row.ascent
		for _, entry := range row.entries {
			size := p.entrySize(entry)
			p.line(entry.look, at(x, y+2.5), at(x+swatchLength, y+2.5))
			x += swatchLength + swatchGap
			p.write(entry.name, size, at(x, y), text.XLeft)
			x += p.measure(entry.name, size).width + entryGap
		}
		y -= row.descent
	}
}
