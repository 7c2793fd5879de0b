package cohort

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// feed is a column of answers.
type feed struct {
	column int
	parts  []int // several if the question has several blanks
	rank   rank
	// split cuts a cell into its blanks; nil if it is one answer.
	split func(cell string) []string
	// question is the column whose text names the parts, row by row, since a quiz may shuffle; 0 if none does.
	question int
}

// rank is how surely a header names a part. Of the columns that name one part, only the surest are read.
type rank int

const (
	mapped rank = iota
	whole
	leading
	mentioned
)

var targets = map[string]header.Role{
	"student": header.ID, "name": header.Name, "email": header.Email, "submitted": header.Submitted, "ignore": header.Ignored,
}

// mapped returns the entry of the set's columns: map for a header, or -1. A Canvas question may be given by
// its number or by its text alone.
func (r *reader) mapped(cell string) int {
	if len(r.Columns) == 0 {
		return -1
	}
	if i := slices.IndexFunc(r.Columns, func(c Column) bool { return c.Header == cell }); i >= 0 {
		return i
	}
	number := header.CanvasQuestion.FindString(cell)
	return slices.IndexFunc(r.Columns, func(c Column) bool {
		return header.Same(c.Header, cell) || number != "" && (c.Header+": " == number || header.Same(c.Header, cell[len(number):]))
	})
}

// fixedRoles are the roles that the set gives to columns. A part's column has none of the usual ones.
func (r *reader) fixedRoles(cells []string) map[int]header.Role {
	fixed := map[int]header.Role{}
	for i, cell := range cells {
		if entry := r.mapped(cell); entry >= 0 {
			fixed[i] = targets[r.Columns[entry].Target]
		} else if _, isPart := r.labels.Part(cell); isPart || header.RoleOf(cell) != header.Other && len(r.labels.Find(cell)) > 0 {
			fixed[i] = header.Other
		}
	}
	return fixed
}

// response matches the header of Moodle's and Blackboard's numbered answers.
var response = regexp.MustCompile(`(?i)^(?:response|answer|antwort|réponse|respuesta|risposta|resposta|antwoord|svar)[\s\x{a0}]*(\d\w{0,3})$`)

// feeds decides which column answers which part.
func (r *reader) feeds(g *grid) ([]feed, error) {
	var feeds []feed
	var numbered []int // columns
	for _, column := range g.Columns(header.Other) {
		if f, ok := r.named(g, column); ok {
			feeds = append(feeds, f)
		} else if response.MatchString(g.Cells[column]) {
			numbered = append(numbered, column)
		}
	}
	feeds = r.surest(g, r.resolveSeveral(g, feeds))
	feeds, err := r.inOrder(g, feeds, numbered)
	if err == nil && len(feeds) == 0 {
		err = notAnswers{fmt.Errorf("no column is headed with a part's label, such as %s, or named in the set's columns:; its columns are %s",
			r.example(), quoteAll(g.Cells))}
	}
	return feeds, err
}

// named returns the feed of a column whose parts the set, the header or the question's text names.
func (r *reader) named(g *grid, column int) (feed, bool) {
	cell, f := g.Cells[column], feed{column: column}
	m := response.FindStringSubmatch(cell)
	if m != nil {
		f.split = splitBlanks
	}
	if entry := r.mapped(cell); entry >= 0 {
		part := slices.Index(r.Parts, r.Columns[entry].Target)
		for i := 0; part >= 0 && part+i < len(r.Parts) && (i == 0 || m != nil && i < blanksIn(g.rows, column)); i++ {
			f.parts = append(f.parts, part+i)
		}
		return f, part >= 0
	}
	if m != nil && column > 1 && numberedQuestion(g.Cells[column-1], m[1]) {
		f.question = column - 1
		for text := range distinctCells(g.rows, f.question) {
			f.parts = append(f.parts, r.partsIn(text)...)
		}
		slices.Sort(f.parts)
		f.parts = slices.Compact(f.parts)
		return f, len(f.parts) > 0
	}
	text := strings.TrimPrefix(cell, header.CanvasQuestion.FindString(cell))
	if part, ok := r.labels.Part(text); ok {
		f.parts, f.rank = []int{part}, whole
		return f, true
	}
	f.parts, f.rank = r.partsIn(text), mentioned
	if hits := r.labels.Find(text); len(hits) > 0 && hits[0].Start <= 1 {
		f.rank = leading
	}
	if only, ok := r.labels.Problem(text); ok && only >= 0 {
		f.parts = []int{only}
	}
	return f, len(f.parts) > 0
}

func (r *reader) partsIn(text string) (parts []int) {
	for _, hit := range r.labels.Find(text) {
		parts = append(parts, hit.Part)
	}
	return parts
}

var questionHeader = regexp.MustCompile(`(?i)^(?:question|frage|pregunta|domanda|questão|vraag|fråga)\s*(\w+)$`)

func numberedQuestion(cell, number string) bool {
	m := questionHeader.FindStringSubmatch(cell)
	return m != nil && m[1] == number
}

func distinctCells(rows []table.Row, column int) map[string]bool {
	cells := map[string]bool{}
	for _, row := range rows {
		cells[row.Cell(column)] = true
	}
	return cells
}

// resolveSeveral settles headers that hold several labels. "q2.frequency At the end of q2.range…" asks for the
// one that has no other column, and a Canvas question with several blanks for them all.
func (r *reader) resolveSeveral(g *grid, feeds []feed) []feed {
	own := make([]bool, len(r.Parts))
	for _, f := range feeds {
		own[f.parts[0]] = own[f.parts[0]] || len(f.parts) == 1 || f.rank == leading
	}
	var settled []feed
	for _, f := range feeds {
		if len(f.parts) > 1 && f.split == nil {
			first := f.parts[0]
			f.parts = slices.DeleteFunc(f.parts, func(part int) bool { return own[part] && (part != first || f.rank != leading) })
		}
		switch {
		case len(f.parts) == 0:
			continue
		case len(f.parts) == 1 || f.split != nil:
		case g.System == identity.Canvas:
			f.split = splitCanvas
		default:
			r.tell(Warning, g.at(g.line), "the column %s names several parts, and is not read; say which it is in the set's columns:", quote(g.Cells[f.column]))
			continue
		}
		settled = append(settled, f)
	}
	return settled
}

// surest drops the columns that only mention a part which another column answers.
func (r *reader) surest(g *grid, feeds []feed) []feed {
	best := slices.Repeat([]rank{mentioned}, len(r.Parts))
	for _, f := range feeds {
		for _, part := range f.parts {
			best[part] = min(best[part], f.rank)
		}
	}
	feeds = slices.DeleteFunc(feeds, func(f feed) bool { return f.rank > best[f.parts[0]] })
	taken := make([]bool, len(r.Parts))
	for _, f := range feeds {
		if part := f.parts[0]; f.question == 0 && taken[part] {
			r.tell(Warning, g.at(g.line), "%s has more than one column; where they differ, the answer goes to review", r.Parts[part])
		}
		taken[f.parts[0]] = true
	}
	return feeds
}

// inOrder gives the numbered columns to the parts that are left. If there are more of one than of the other,
// the last are taken to be the odd ones, provided that no number is skipped and no question is cut in two.
func (r *reader) inOrder(g *grid, feeds []feed, numbered []int) ([]feed, error) {
	var left []int
	for part, covered := range r.covered(feeds) {
		if !covered {
			left = append(left, part)
		}
	}
	if len(left) == 0 || len(numbered) == 0 {
		return feeds, nil
	}
	var pairs []string
	fits, counting := true, true
	for i, column := range numbered {
		counting = counting && response.FindStringSubmatch(g.Cells[column])[1] == strconv.Itoa(i+1)
		width := blanksIn(g.rows, column)
		if width > len(left) {
			fits = len(left) == 0
			break
		}
		feeds = append(feeds, feed{column: column, parts: left[:width], split: splitBlanks})
		pairs, left = append(pairs, g.Cells[column]+": "+r.Parts[left[0]]), left[width:]
	}
	switch {
	case len(left) == 0 && len(pairs) == len(numbered):
	case fits && counting:
		r.tell(Warning, g.at(g.line), "the numbered columns and the parts are not as many, and are matched from the first; "+
			"if that is right, say so in the set, and if not, correct it: columns: {%s}", strings.Join(pairs, ", "))
	default:
		return nil, fmt.Errorf("its numbered columns cannot be matched to the parts in order; "+
			"name them in the set, as in columns: {%s: %s}, with ignore for any that is no part", g.Cells[numbered[0]], r.example())
	}
	return feeds, nil
}

func (r *reader) covered(feeds []feed) []bool {
	covers := make([]bool, len(r.Parts))
	for _, f := range feeds {
		for _, part := range f.parts {
			covers[part] = true
		}
	}
	return covers
}
