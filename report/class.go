package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/typeset"
)

// The limits of a class report. The workbook has everything.
const (
	classPages   = 2
	mostItems    = 70
	commonest    = 3 // answers and mistakes for each part
	answerLength = 48
)

// ClassReport prints the class at a glance, on one or two pages: the distribution of scores, what needs a second
// look, how each part went, and the commonest wrong answers. It names no student.
func (p *Printer) ClassReport(class *marking.Class, stats *marking.Statistics) (Document, error) {
	const kind = "Class report"
	// Each list is cut shorter until the report fits, with the table of parts the last to lose anything.
	for room := mostItems * 2; ; room = room * 7 / 8 {
		d := p.draft(class.Paper, kind)
		d.open(class.Paper, kind, "")
		d.overview(class, stats)
		d.alerts(stats, 2+room/12)
		d.items(stats.Items, min(room, mostItems))
		d.wrongAnswers(stats.Items, 2+room/6)
		d.endBooklet(class.Paper, kind)
		if room < 8 || p.press.Pages(d.file.Booklets[0]) <= classPages {
			return d.print()
		}
	}
}

// figure writes a statistic, or a dash where there is none.
func figure(s marking.Statistic, write func(float64) string) typeset.Text {
	if !s.Defined {
		return typeset.Plain("–")
	}
	return typeset.Plain(write(s.Value))
}

func percent(share float64) string { return decimals(100*share, 0) + "%" }

func twoPlaces(x float64) string { return decimals(x, 2) }

func (d *draft) overview(class *marking.Class, stats *marking.Statistics) {
	d.Heading(typeset.Plain("Scores"), typeset.Plain("out of "+number(stats.Max)).In(typeset.Grey))
	facts := counted(stats.Students, "student") + " handed in"
	if len(class.Missing) > 0 {
		facts += fmt.Sprintf(", and %d on the roster did not", len(class.Missing))
	}
	waiting := 0
	for _, item := range stats.Items {
		waiting += item.Review
	}
	if facts += "."; waiting > 0 {
		facts += " The figures include no points for the " + counted(waiting, "answer") + " awaiting review."
	}
	if !stats.Alpha.Defined {
		facts += " Cronbach’s alpha is undefined: " + stats.Alpha.Why + "."
	}
	d.Paragraph(typeset.Plain(facts))
	row := []typeset.Text{}
	for _, s := range []marking.Statistic{
		stats.Mean, stats.Deviation, stats.Lowest, stats.LowerQuartile, stats.Median, stats.UpperQuartile, stats.Highest,
	} {
		row = append(row, figure(s, number))
	}
	d.Table(typeset.Table{
		Header: titles("Mean", "Std dev.", "Lowest", "Lower quartile", "Median", "Upper quartile", "Highest", "Cronbach’s α"),
		Rows:   [][]typeset.Text{append(row, figure(stats.Alpha, twoPlaces))}, Align: "cccccccc",
	})
	if stats.Students == 0 || len(stats.Bands) == 0 {
		return
	}
	plot := working.Plot{
		X: working.Axis{Label: "Score (% of the maximum)", Max: 100}, Y: working.Axis{Label: "Students", Scale: working.Whole},
	}
	for _, band := range stats.Bands {
		plot.Bars = append(plot.Bars, working.Bar{From: band.From, To: band.To, Height: float64(band.Students)})
	}
	d.Blocks([]working.Block{working.Figure{Plots: []working.Plot{plot}, Small: true}})
}

// alerts lists the parts whose key may be at fault, and the variants that may be unfair.
func (d *draft) alerts(stats *marking.Statistics, most int) {
	var alerts []typeset.Text
	for _, item := range stats.Items {
		for _, wrong := range item.Disputed {
			alerts = append(alerts, typeset.Join(typeset.Typed(item.Part),
				typeset.Plain(fmt.Sprintf(": %d of %d students agree on ", wrong.Students, wrong.Of)), quoted(wrong),
				typeset.Plain(" and not with the key. Check the wording and the key.")))
		}
	}
	for _, low := range stats.LowVariants {
		alerts = append(alerts, typeset.Join(typeset.Typed(low.Problem), typeset.Plain(fmt.Sprintf(
			": the %d students with %s earned %s of its points, and the others %s.",
			low.Students, low.Variant, percent(low.Facility), percent(low.Others)))))
	}
	if len(alerts) == 0 {
		return
	}
	d.Heading(typeset.Plain("Worth a second look"), nil)
	for _, alert := range alerts[:min(len(alerts), most)] {
		d.Item("•", alert, nil)
	}
	if more := len(alerts) - most; more > 0 {
		d.Note(typeset.Plain(fmt.Sprintf("The workbook lists %d more.", more)))
	}
}

// quoted is a wrong answer as it was typed, with its variant.
func quoted(wrong marking.WrongAnswer) typeset.Text {
	text := typeset.Typed(shortened(strings.Join(strings.Fields(wrong.Answer), " "), answerLength))
	if wrong.Variant != "" {
		text = typeset.Join(text, typeset.Plain(" for "+wrong.Variant))
	}
	return text
}

// hardest keeps the n items of the lowest facility, in the order of the set.
func hardest(items []marking.Item, n int) []marking.Item {
	if len(items) <= n {
		return items
	}
	facility := func(i int) float64 {
		if !items[i].Facility.Defined {
			return 2
		}
		return items[i].Facility.Value
	}
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(facility(a), facility(b)) })
	slices.Sort(order[:n])
	kept := make([]marking.Item, n)
	for i := range kept {
		kept[i] = items[order[i]]
	}
	return kept
}

func (d *draft) items(items []marking.Item, most int) {
	shown := hardest(items, most)
	var note typeset.Text
	if len(shown) < len(items) {
		note = typeset.Plain(fmt.Sprintf("the hardest %d of %d", len(shown), len(items))).In(typeset.Grey)
	}
	d.Heading(typeset.Plain("Parts"), note)
	table := typeset.Table{
		Header: titles("Part", "Points", "Facility", "Discrim.", "Correct", "Partial", "Wrong", "Blank", "Review"),
		Align:  "lrrrrrrrr", Listing: true, Compact: true,
	}
	for _, item := range shown {
		row := []typeset.Text{
			typeset.Typed(item.Part), typeset.Plain(number(item.Max)), figure(item.Facility, percent), figure(item.Discrimination, twoPlaces),
		}
		for _, n := range []int{item.Correct, item.Partial, item.Incorrect, item.Blank, item.Review} {
			row = append(row, typeset.Plain(strconv.Itoa(n)))
		}
		table.Rows = append(table.Rows, row)
	}
	d.Table(table)
	d.Keep()
	d.Note(typeset.Plain("Facility is a part’s mean mark as a share of its points. Discrimination is its correlation with the rest of the score. " +
		"A dash marks a figure that is undefined, as when everyone has the same mark.").In(typeset.Grey))
}

// tally ends a line with a number of students.
func tally(students int) typeset.Text {
	return typeset.Plain(" (" + counted(students, "student") + ")\n").In(typeset.Grey)
}

func (d *draft) wrongAnswers(items []marking.Item, most int) {
	items = slices.DeleteFunc(slices.Clone(items), func(item marking.Item) bool { return len(item.WrongAnswers) == 0 })
	if len(items) == 0 {
		return
	}
	shown := hardest(items, most)
	var note typeset.Text
	if len(shown) < len(items) {
		note = typeset.Plain(fmt.Sprintf("in the hardest %d parts", len(shown))).In(typeset.Grey)
	}
	d.Heading(typeset.Plain("Commonest wrong answers"), note)
	table := typeset.Table{Header: titles("Part", "Answers", "Named mistakes"), Listing: true, Compact: true}
	for _, item := range shown {
		var answers, mistakes typeset.Text
		for _, wrong := range item.WrongAnswers[:min(len(item.WrongAnswers), commonest)] {
			answers = typeset.Join(answers, quoted(wrong), tally(wrong.Students))
		}
		for _, mistake := range item.Mistakes[:min(len(item.Mistakes), commonest)] {
			mistakes = typeset.Join(mistakes, typeset.Plain(mistake.Name), tally(mistake.Students))
		}
		table.Rows = append(table.Rows, []typeset.Text{typeset.Typed(item.Part), answers, mistakes})
	}
	d.Table(table)
}
