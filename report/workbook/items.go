package workbook

import (
	"fmt"
	"strings"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

func itemsSheet(stats *marking.Statistics, parts []part) sheet {
	of := func(header string, value func(item *marking.Item) cell) column {
		return column{header: header, cell: func(i int) cell { return value(&stats.Items[i]) }}
	}
	columns := []column{
		of("Part", func(item *marking.Item) cell { return text(item.Part, literal) }),
		of("Out of", func(item *marking.Item) cell { return points(item.Max) }),
		of("Mean", func(item *marking.Item) cell { return statistic(item.Mean, twoDecimals) }),
		of("Facility", func(item *marking.Item) cell { return statistic(item.Facility, percentage) }),
		of("Discrimination", func(item *marking.Item) cell { return statistic(item.Discrimination, twoDecimals) }),
		of("Correct", func(item *marking.Item) cell { return count(item.Correct) }),
		of("Partial", func(item *marking.Item) cell { return count(item.Partial) }),
		of("Incorrect", func(item *marking.Item) cell { return count(item.Incorrect) }),
		of("Blank", func(item *marking.Item) cell { return count(item.Blank) }),
		of("Review", func(item *marking.Item) cell { return count(item.Review) }),
		of("Commonest wrong answers", func(item *marking.Item) cell {
			return lines(item.WrongAnswers, func(w marking.WrongAnswer) string {
				return fmt.Sprintf("%d × %s", w.Students, answerInVariant(w))
			})
		}),
		of("Named mistakes", func(item *marking.Item) cell {
			return lines(item.Mistakes, func(m marking.Mistake) string { return fmt.Sprintf("%d × %s", m.Students, m.Name) })
		}),
		{header: "Notes", cell: func(i int) cell { return text(itemNotes(&stats.Items[i], parts[i]), wrapped) }},
	}
	return table{name: "Items", rows: len(stats.Items), columns: columns, frozen: 1}.sheet()
}

// lines is a cell with a line for each thing.
func lines[T any](things []T, line func(T) string) cell {
	all := make([]string, len(things))
	for i, thing := range things {
		all[i] = line(thing)
	}
	return text(strings.Join(all, "\n"), wrapped)
}

func answerInVariant(w marking.WrongAnswer) string {
	if w.Variant == "" {
		return quoted(w.Answer)
	}
	return quoted(w.Answer) + " (" + w.Variant + ")"
}

func itemNotes(item *marking.Item, p part) string {
	if p.Dropped {
		return "Dropped."
	}
	var notes []string
	if len(item.Disputed) > 0 {
		notes = append(notes, "Most students agree on "+answerInVariant(item.Disputed[0])+": check the key.")
	}
	if !item.Discrimination.Defined {
		notes = append(notes, "No discrimination: "+item.Discrimination.Why+".")
	}
	return strings.Join(notes, "\n")
}

func keySheet(paper *working.Paper, parts []part) sheet {
	columns := append(promptColumns(parts),
		partColumn(parts, "Answer", func(p part) string { return p.Key.Plain() }),
		partColumn(parts, "Typed as", func(p part) string {
			if p.Typed == "" {
				return "(marked by hand)"
			}
			return p.Typed
		}),
		partColumn(parts, "Tolerance", func(p part) string { return p.Tolerance }))
	if paper.Varies {
		columns = append(columns, partColumn(parts, "Numbers", func(p part) string {
			if len(p.problem.Values) == 0 {
				return "The same for everyone."
			}
			values := make([]string, len(p.problem.Values))
			for i, value := range p.problem.Values {
				values[i] = value.Name + " = " + value.Text
			}
			return "Numbers vary by student. This answer is for " + strings.Join(values, ", ") + "."
		}))
	}
	return table{name: "Key", rows: len(parts), columns: columns, frozen: 1}.sheet()
}

func partColumn(parts []part, header string, value func(part) string) column {
	return column{header: header, cell: func(i int) cell { return text(value(parts[i]), wrapped) }}
}

// promptColumns say what each part is, and nothing of its answer.
func promptColumns(parts []part) []column {
	return []column{
		partColumn(parts, "Part", func(p part) string { return p.label }),
		partColumn(parts, "Asks for", func(p part) string { return p.Prompt.Plain() }),
		{header: "Points", cell: func(i int) cell {
			if parts[i].Dropped {
				return text("dropped", absent)
			}
			return points(parts[i].Points)
		}},
	}
}
