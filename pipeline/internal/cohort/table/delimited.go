package table

import (
	"slices"
	"strings"
)

const (
	separators = ",;\t|"
	sniffBytes = 1 << 20
)

// Dialect is how a text file is best read as a table.
type Dialect struct {
	Separator byte
	Header    []string // nil if no row scores
}

// Sniff finds the separator that gives the best header. Counting separators would not do: answers are full
// of commas and semicolons.
func Sniff(text string, score Score) Dialect {
	text = text[:min(len(text), sniffBytes)]
	found, best := Dialect{Separator: ','}, 0
	for _, separator := range []byte(separators) {
		if separator != ',' && strings.IndexByte(text, separator) < 0 {
			continue
		}
		var rows []Row
		for s := (scanner{rest: text, separator: separator}); s.rest != "" && len(rows) < headerRows; {
			if row := s.row(); !row.blank() {
				rows = append(rows, row)
			}
		}
		i, n := findHeader(rows, score)
		if n > best || n == best && n > 0 && len(rows[i].Cells) > len(found.Header) {
			found, best = Dialect{separator, rows[i].Cells}, n
		}
	}
	return found
}

// Split reads decoded text as a table.
func Split(text string, separator byte, score Score) (Sheet, error) {
	// Counted first, so that a file over a limit is refused before it takes any memory.
	total := size{rows: strings.Count(text, "\n"), cells: strings.Count(text, string(separator))}
	if err := total.check(Row{}); err != nil {
		return Sheet{}, err
	}
	sheet := Sheet{Delimited: true, Rows: make([]Row, 0, min(total.rows, total.cells)+1)}
	for s := (scanner{rest: text, separator: separator}); s.rest != ""; {
		row := s.row()
		if err := total.check(row); err != nil {
			return Sheet{}, err
		}
		if !row.blank() {
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	sheet.Header, _ = findHeader(sheet.Rows, score)
	return sheet, nil
}

// scanner reads RFC 4180 rows. encoding/csv either stops at a stray quote or lets it swallow the rows
// below; here it spoils one cell.
type scanner struct {
	rest      string
	separator byte
	line      int
	cells     []string
}

func (s *scanner) row() Row {
	s.line++
	row := Row{Line: s.line}
	s.cells = s.cells[:0]
	for more := true; more && len(s.cells) <= MaxColumns; {
		cell, ok := s.quoted()
		if !ok {
			cell = s.plain()
			if strings.HasPrefix(cell, `"`) && strings.Count(cell, `"`)%2 == 1 {
				row.Odd = append(row.Odd, Oddity{len(s.cells), "Its opening quotation mark is never closed, so it may be cut short."})
			}
		}
		s.cells = append(s.cells, Trim(cell))
		more = s.rest != "" && s.rest[0] == s.separator
		s.rest = s.rest[min(1, len(s.rest)):]
	}
	row.Cells = slices.Clone(s.cells)
	return row
}

func (s *scanner) plain() string {
	end := 0
	for end < len(s.rest) && s.rest[end] != s.separator && s.rest[end] != '\n' {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell
}

// quoted reads a cell in quotes, if one comes next and is properly closed.
func (s *scanner) quoted() (string, bool) {
	body, ok := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`)
	if !ok {
		return "", false
	}
	for end := 0; ; end += 2 {
		next := strings.IndexByte(body[end:], '"')
		if next < 0 {
			return "", false
		}
		end += next
		if strings.HasPrefix(body[end+1:], `"`) {
			continue
		}
		after := strings.TrimLeft(body[end+1:], " ")
		if after != "" && after[0] != s.separator && after[0] != '\n' {
			return "", false
		}
		s.rest = after
		s.line += strings.Count(body[:end], "\n")
		return strings.ReplaceAll(body[:end], `""`, `"`), true
	}
}
