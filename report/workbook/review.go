package workbook

import (
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/report/internal/plaintext"
)

// The name of the Review sheet and the headers by which ReadRulings finds its columns.
const (
	reviewName    = "Review"
	partHeader    = "Part"
	variantHeader = "Numbers"
	answerHeader  = "Answer"
	maxHeader     = "Out of"
	pointsHeader  = "Points"
	commentHeader = "Comment"
	ruledHeader   = "Had a ruling" // hidden; it tells a row that was cleared from one never filled in
)

// An answer that a cell would not keep byte for byte is also stored, in Base64, in as many hidden
// columns as it needs.
const bytesPerExactCell = 24000

func exactHeader(i int) string { return "Exact answer " + strconv.Itoa(i+1) }

func survivesInCell(answer string) bool {
	return len(answer) < bytesPerExactCell && !strings.HasPrefix(answer, "'") && !strings.Contains(answer, "_x") &&
		!strings.ContainsFunc(answer, func(r rune) bool { return r == utf8.RuneError || !unicode.IsPrint(r) })
}

func reviewSheet(class *marking.Class, parts []part) sheet {
	groups := reviewGroups(class, parts)
	texts := plaintext.Cache{}
	of := func(header string, value func(g *group) cell) column {
		return column{header: header, cell: func(i int) cell { return value(groups[i]) }}
	}
	variant := of(variantHeader, func(g *group) cell { return text(g.variant, wrapped) })
	variant.hidden = !slices.ContainsFunc(groups, func(g *group) bool { return g.variant != "" })
	comment := of(commentHeader, (*group).commentCell)
	why := of("Why", func(g *group) cell { return text(g.why(parts, texts), wrapped) })
	names := of("Given by", (*group).namesCell)
	comment.least, why.most, names.most = 26, 66, 28
	columns := []column{
		of(partHeader, func(g *group) cell { return text(g.part, literal) }),
		variant,
		of(answerHeader, func(g *group) cell { return text(g.answer, wrapped) }),
		of("Verdict", (*group).verdictCell),
		of("Students", func(g *group) cell { return count(g.students) }),
		of("Score", (*group).scoreCell),
		of(maxHeader, func(g *group) cell { return g.maxCell(parts) }),
		of(pointsHeader, (*group).pointsCell),
		comment,
		why,
		names,
	}
	if len(class.Rulings) > 0 {
		ruled := of(ruledHeader, (*group).ruledCell)
		ruled.hidden = true
		columns = append(columns, ruled)
	}
	longest := 0
	for _, g := range groups {
		if !survivesInCell(g.answer) {
			longest = max(longest, len(g.answer))
		}
	}
	for i := 0; i*bytesPerExactCell < longest; i++ {
		exact := of(exactHeader(i), func(g *group) cell { return g.exactCell(i * bytesPerExactCell) })
		exact.hidden = true
		columns = append(columns, exact)
	}
	t := table{name: reviewName, rows: len(groups), columns: columns, frozen: 1}
	return t.sheet(func(b *book) error { return guardPoints(b, t) })
}

// guardPoints has the spreadsheet explain the Points column, and refuse what ReadRulings would.
func guardPoints(b *book, t table) error {
	if t.rows == 0 {
		return nil
	}
	at := func(header string) int {
		return slices.IndexFunc(t.columns, func(c column) bool { return c.header == header })
	}
	rule := excelize.NewDataValidation(true)
	rule.SetSqref(cellName(1, at(pointsHeader)) + ":" + cellName(t.rows, at(pointsHeader)))
	rule.SetInput("Your mark", "Points for everyone who gave this answer. Save the workbook and grade again.")
	rule.SetError(excelize.DataValidationErrorStyleStop, "Points", "Type a number from 0 to the part's maximum.")
	return errors.Join(
		rule.SetRange(0, cellName(1, at(maxHeader)), excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorBetween),
		b.AddDataValidation(t.name, rule))
}

func (g *group) verdictCell() cell {
	if g.mark == nil {
		return text("", literal)
	}
	return text(string(g.mark.Verdict), verdictStyle(g.mark.Verdict, forText))
}

func (g *group) scoreCell() cell {
	switch {
	case g.mark == nil || g.mark.Verdict == marking.Review:
		return cell{style: twoDecimals}
	case !g.scoresAgree:
		return text("varies", absent)
	}
	return points(g.mark.Score)
}

// outlived reports whether the group's ruling no longer fits the set: its part is gone or worth less.
func (g *group) outlived(parts []part) bool {
	return g.index == len(parts) ||
		g.ruling != nil && g.ruling.Points != nil && marking.Round(*g.ruling.Points) > marking.Round(parts[g.index].Points)
}

// maxCell is empty beside an outlived ruling, which would otherwise stop the next run.
func (g *group) maxCell(parts []part) cell {
	if g.outlived(parts) {
		return cell{style: twoDecimals}
	}
	return points(parts[g.index].Points)
}

func (g *group) pointsCell() cell {
	if g.ruling == nil || g.ruling.Points == nil {
		return cell{style: pointsInput}
	}
	return number(*g.ruling.Points, pointsInput)
}

func (g *group) commentCell() cell {
	if g.ruling == nil {
		return cell{style: textInput}
	}
	return text(g.ruling.Comment, textInput)
}

func (g *group) ruledCell() cell {
	if g.ruling == nil {
		return cell{}
	}
	return text("yes", literal)
}

func (g *group) namesCell() cell {
	names := strings.Join(g.named, ", ")
	if g.students > len(g.named) {
		names += fmt.Sprintf(" and %d more", g.students-len(g.named))
	}
	return text(names, wrapped)
}

func (g *group) exactCell(from int) cell {
	if from >= len(g.answer) || survivesInCell(g.answer) {
		return cell{}
	}
	piece := g.answer[from:min(from+bytesPerExactCell, len(g.answer))]
	return text(base64.StdEncoding.EncodeToString([]byte(piece)), literal)
}

// why says what the instructor needs in order to judge the answer.
func (g *group) why(parts []part, texts plaintext.Cache) string {
	switch {
	case g.index == len(parts):
		return "The set no longer asks this part."
	case g.outlived(parts):
		return "The part is now out of " + decimal(parts[g.index].Points) + "."
	case g.mark == nil:
		return "Nobody gives this answer now, or it is marked correct."
	case g.mark.Fault != "":
		return "Polemark failed on this answer: " + g.mark.Fault
	}
	lines := make([]string, 0, 4)
	if g.mark.Read != "" {
		lines = append(lines, "Read as "+texts.Of(g.mark.Read))
	}
	if g.mark.Why != "" {
		lines = append(lines, texts.Of(g.mark.Why))
	}
	if g.mark.Mistake != "" {
		lines = append(lines, "Mistake: "+g.mark.Mistake)
	}
	if g.mark.Override != nil && g.ruling == nil {
		lines = append(lines, "Overridden for one or more of these students.")
	}
	return strings.Join(lines, "\n")
}
