package cohort

import (
	"slices"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// reportIgnored lists the columns that hold no answers and none of the given roles.
func (r *reader) reportIgnored(g *grid, feeds []feed, used ...header.Role) {
	read := make([]bool, len(g.Cells))
	for _, f := range feeds {
		read[f.column] = true
	}
	used = append(used, header.Submitted, header.Attempt)
	if !g.Has(header.Submitted) {
		used = append(used, header.Date, header.Time)
	}
	var ignored []string
	for i, cell := range g.Cells {
		switch {
		case read[i] || g.Roles[i].Identifies() || slices.Contains(used, g.Roles[i]):
		case cell != "":
			ignored = append(ignored, cell)
		default:
			if at := slices.IndexFunc(g.rows, func(row table.Row) bool { return row.Cell(i) != "" }); at >= 0 {
				r.tell(Warning, g.at(g.rows[at].Line), "column %d has no header, and is ignored", i+1)
			}
		}
	}
	if len(ignored) > 0 {
		r.tell(Note, g.at(g.line), "columns ignored: %s", quoteAll(ignored))
	}
}

// coverage is the parts that one table has.
type coverage struct {
	place  place
	covers []bool
}

// reportCoverage tells of the parts that a table lacks, unless a table of other parts has them.
func (r *reader) reportCoverage() {
	var kinds [][]bool
	for _, t := range r.tables {
		if !slices.ContainsFunc(kinds, func(covers []bool) bool { return slices.Equal(covers, t.covers) }) && len(kinds) < len(r.Parts) {
			kinds = append(kinds, t.covers)
		}
	}
	for _, t := range r.tables {
		all := t.covers
		for _, covers := range kinds {
			if disjoint(t.covers, covers) {
				all = union(all, covers)
			}
		}
		var lacking []string
		for part, covered := range all {
			if !covered {
				lacking = append(lacking, r.Parts[part])
			}
		}
		if len(lacking) > 0 {
			r.tell(Warning, t.place, "these parts have no column, and count as blank: %s", Listed(lacking))
		}
	}
}
