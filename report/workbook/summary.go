package workbook

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
)

const summaryName = "Summary"

// summary is a page of short sections in three columns: a name, a value and a remark.
type summary struct {
	rows      [][3]cell
	totals    string // the range of the totals on the Marks sheet
	firstBand int    // the row where the distribution starts
}

var summaryWidths = []float64{25, 14, 62}

func summarySheet(class *marking.Class, stats *marking.Statistics) sheet {
	s := &summary{totals: fmt.Sprintf("%s!$%[2]s$2:$%[2]s$%d", marksName, columnName(totalColumn), max(stats.Students, 1)+1)}
	s.add(text(class.Paper.Title, title))
	about := []string{class.Paper.Course}
	if class.Paper.Due != "" {
		about = append(about, "Due "+class.Paper.Due)
	}
	if line := strings.Join(slices.DeleteFunc(about, func(s string) bool { return s == "" }), " · "); line != "" {
		s.add(text(line, plain))
	}
	concerns := concernsOf(class, stats)
	s.scores(stats)
	s.standing(class, stats, len(concerns))
	s.distribution(stats)
	s.colours()
	if len(concerns) > 0 {
		s.section("To look at")
		s.rows = append(s.rows, concerns...)
	}
	return sheet{
		name: summaryName, rows: len(s.rows), widths: summaryWidths,
		cell:  func(row, column int) cell { return s.rows[row][column] },
		dress: func(b *book) error { return s.dress(b, stats) },
	}
}

func (s *summary) add(cells ...cell) {
	var row [3]cell
	copy(row[:], cells)
	s.rows = append(s.rows, row)
}

func (s *summary) section(name string) {
	s.add()
	s.add(text(name, section))
}

func (s *summary) figure(name string, value cell, note string) {
	s.add(text(name, literal), value, text(note, aside))
}

func (s *summary) scores(stats *marking.Statistics) {
	s.section("Scores")
	s.figure("Students", count(stats.Students).computedBy("COUNT("+s.totals+")"), "Their totals are on the Marks sheet.")
	s.figure("Out of", points(stats.Max), "")
	for _, f := range []struct {
		name, formula string
		value         marking.Statistic
	}{
		{"Mean", "AVERAGE(%s)", stats.Mean},
		{"Standard deviation", "STDEV(%s)", stats.Deviation},
		{"Lowest", "MIN(%s)", stats.Lowest},
		{"Lower quartile", "QUARTILE(%s,1)", stats.LowerQuartile},
		{"Median", "MEDIAN(%s)", stats.Median},
		{"Upper quartile", "QUARTILE(%s,3)", stats.UpperQuartile},
		{"Highest", "MAX(%s)", stats.Highest},
	} {
		s.figure(f.name, statistic(f.value, twoDecimals).computedBy(fmt.Sprintf(f.formula, s.totals)), f.value.Why)
	}
	s.figure("Cronbach's alpha", statistic(stats.Alpha, twoDecimals), stats.Alpha.Why)
}

// standing says how far the scores can be taken as final.
func (s *summary) standing(class *marking.Class, stats *marking.Statistics, concerns int) {
	pending, late := 0, 0
	for _, item := range stats.Items {
		pending += item.Review
	}
	for i := range class.Students {
		if class.Students[i].Late {
			late++
		}
	}
	s.section("Before you return the marks")
	s.figure("Answers awaiting review", count(pending), "Type points on the Review sheet, save, and grade again.")
	s.figure("Late submissions", count(late), "Penalties are on the Marks sheet.")
	s.figure("Other things to look at", count(concerns), "Any are listed at the foot of this sheet.")
}

func (s *summary) distribution(stats *marking.Statistics) {
	if len(stats.Bands) == 0 {
		return
	}
	s.section("Distribution")
	s.add(text("Score", header), text("Students", numberHeader))
	s.firstBand = len(s.rows)
	for i, band := range stats.Bands {
		var tests []string
		// Totals have four decimals, so an edge that is rounded to six sorts them as the exact one does.
		if i > 0 {
			tests = append(tests, fmt.Sprintf(`%s,">="&%.6f`, s.totals, stats.Max*band.From/100))
		}
		if i < len(stats.Bands)-1 {
			tests = append(tests, fmt.Sprintf(`%s,"<"&%.6f`, s.totals, stats.Max*band.To/100))
		}
		s.figure(fmt.Sprintf("%g–%g%%", band.From, band.To), count(band.Students).computedBy("COUNTIFS("+strings.Join(tests, ",")+")"), "")
	}
}

func (s *summary) colours() {
	s.section("Colours")
	for _, v := range verdicts {
		s.add(text(string(v.verdict), verdictStyle(v.verdict, forText)), text(v.meaning, aside))
	}
	s.add(text("overridden", verdictStyle(marking.Blank, forOverride)), text("your own mark, in bold italics", aside))
}

// concernsOf lists what only the instructor can settle, as rows of the summary.
func concernsOf(class *marking.Class, stats *marking.Statistics) [][3]cell {
	var rows [][3]cell
	add := func(kind, subject, detail string) {
		rows = append(rows, [3]cell{text(kind, literal), text(subject, wrapped), text(detail, wrapped)})
	}
	for _, item := range stats.Items {
		for _, w := range item.Disputed {
			add("Check the key", item.Part, fmt.Sprintf("%d of %d students answered %s.", w.Students, w.Of, answerInVariant(w)))
		}
	}
	for _, v := range stats.LowVariants {
		add("Low variant", v.Problem, fmt.Sprintf("The %d students with %s earned %.0f%% of its points, and the others %.0f%%.",
			v.Students, v.Variant, 100*v.Facility, 100*v.Others))
	}
	names := map[string]string{}
	for i := range class.Students {
		student := &class.Students[i]
		if len(class.Unknown) > 0 {
			names[student.ID] = student.Name
		}
		for j := range student.Marks {
			if mark := &student.Marks[j]; mark.Override != nil && mark.Override.Stale {
				add("Stale override", student.ID, fmt.Sprintf("%s was overridden for %s, but the answer is now %s.",
					mark.Label(), quoted(mark.Override.Was), quoted(mark.Answer)))
			}
		}
	}
	for _, id := range class.Unknown {
		add("Not on the roster", id, names[id])
	}
	for _, person := range class.Missing {
		add("No submission", person.ID, strings.TrimSpace(person.Name+"  "+person.Email))
	}
	return rows
}

func (s *summary) dress(b *book, stats *marking.Statistics) error {
	err := b.SetSheetView(summaryName, 0, &excelize.ViewOptions{ShowGridLines: new(false)})
	if len(stats.Bands) > 0 {
		err = errors.Join(err, b.AddChart(summaryName, cellName(s.firstBand-1, 2), s.histogram(stats.Bands)))
	}
	return errors.Join(err, b.setUpPrinting(summaryName, portraitWidth))
}

func (s *summary) histogram(bands []marking.Band) *excelize.Chart {
	area := func(column string) string {
		return fmt.Sprintf("%s!$%[2]s$%d:$%[2]s$%[4]d", summaryName, column, s.firstBand+1, s.firstBand+len(bands))
	}
	font := excelize.Font{Family: typeface, Size: 9, Color: grey}
	students := excelize.ChartAxis{Font: font, MajorGridLines: true, Minimum: new(0.0)}
	if !slices.ContainsFunc(bands, func(b marking.Band) bool { return b.Students > 8 }) {
		students.MajorUnit = 1 // or the axis would count half students
	}
	return &excelize.Chart{
		Type: excelize.Col,
		Series: []excelize.ChartSeries{{
			Name: fmt.Sprintf("%s!$B$%d", summaryName, s.firstBand), Categories: area("A"), Values: area("B"),
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{navy}},
		}},
		Format:    excelize.GraphicOptions{AltText: "Distribution of scores", OffsetX: 12},
		Dimension: excelize.ChartDimension{Width: 490, Height: 205},
		Legend:    excelize.ChartLegend{Position: "none"},
		Title:     excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: "Students by score", Font: &font}}},
		XAxis:     excelize.ChartAxis{Font: font}, YAxis: students,
		VaryColors: new(false), GapWidth: new(uint(15)),
	}
}
