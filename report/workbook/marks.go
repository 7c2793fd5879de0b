package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/polemark/polemark/problems/marking"
)

const (
	marksName   = "Marks"
	totalColumn = 2
)

func identityColumns(students []marking.Student) []column {
	return []column{
		{header: "Student", cell: func(i int) cell { return text(students[i].ID, literal) }},
		{header: "Name", cell: func(i int) cell { return text(students[i].Name, literal) }},
	}
}

// marksSheet has a row for each student. Its formulas look only along their own row, so it can be sorted.
func marksSheet(class *marking.Class, parts []part) sheet {
	students := class.Students
	const firstPart = totalColumn + 3
	totalAt, maxAt := columnName(totalColumn), columnName(totalColumn+1)
	from, to, penaltyAt := columnName(firstPart), columnName(firstPart+len(parts)-1), columnName(firstPart+len(parts))

	columns := append(identityColumns(students),
		column{header: "Total", cell: func(i int) cell {
			row, score := strconv.Itoa(i+2), number(marking.Round(students[i].Score), total)
			if len(parts) == 0 {
				return score
			}
			return score.computedBy("ROUND(SUM(" + from + row + ":" + to + row + ")-" + penaltyAt + row + ",4)")
		}},
		column{header: "Out of", cell: func(i int) cell { return points(students[i].Max) }},
		column{header: "Percent", cell: func(i int) cell {
			row, most := strconv.Itoa(i+2), marking.Round(students[i].Max)
			if most <= 0 {
				return text("undefined", absent)
			}
			return number(marking.Round(students[i].Score)/most, percentage).computedBy(totalAt + row + "/" + maxAt + row)
		}})
	for j, p := range parts {
		worth := "out of " + decimal(p.Points)
		if p.Dropped {
			worth = "dropped"
		}
		columns = append(columns, column{header: p.label + "\n" + worth, cell: func(i int) cell {
			mark, use := &students[i].Marks[j], forPoints
			if mark.Override != nil {
				use = forOverride
			}
			return number(marking.Round(mark.Score), verdictStyle(mark.Verdict, use))
		}})
	}
	columns = append(columns, column{header: "Late\npenalty", cell: func(i int) cell { return points(students[i].Penalty) }})

	if slices.ContainsFunc(students, func(s marking.Student) bool { return !s.Submitted.IsZero() }) {
		columns = append(columns, column{header: "Submitted", cell: func(i int) cell { return moment(students[i].Submitted) }})
	}
	if slices.ContainsFunc(students, func(s marking.Student) bool { return s.Email != "" }) {
		columns = append(columns, column{header: "Email", cell: func(i int) cell { return text(students[i].Email, literal) }})
	}
	unknown := make(map[string]bool, len(class.Unknown))
	for _, id := range class.Unknown {
		unknown[id] = true
	}
	columns = append(columns, column{header: "Notes", least: 16, cell: func(i int) cell {
		return text(studentNotes(&students[i], unknown[students[i].ID]), wrapped)
	}})
	return table{name: marksName, rows: len(students), columns: columns, frozen: totalColumn + 1}.sheet()
}

func studentNotes(student *marking.Student, unknown bool) string {
	var notes []string
	if unknown {
		notes = append(notes, "not on the roster")
	}
	if student.Late {
		notes = append(notes, "late")
	}
	if student.Attempts > 1 {
		notes = append(notes, plural(student.Attempts, "attempt"))
	}
	pending := 0
	for i := range student.Marks {
		mark := &student.Marks[i]
		if mark.Verdict == marking.Review {
			pending++
		}
		switch {
		case mark.Override != nil && mark.Override.Stale:
			notes = append(notes, mark.Label()+" overridden, but the answer has changed")
		case mark.Override != nil:
			notes = append(notes, mark.Label()+" overridden")
		}
	}
	if pending > 0 {
		notes = append(notes, strconv.Itoa(pending)+" to review")
	}
	return strings.Join(notes, "; ")
}

// answersSheet shows what each student typed, after the numbers they were given.
func answersSheet(class *marking.Class, parts []part) sheet {
	students := class.Students
	columns := identityColumns(students)
	for j, p := range parts {
		if len(p.problem.Values) > 0 && (j == 0 || parts[j-1].problem != p.problem) {
			columns = append(columns, column{header: "Numbers in " + p.problem.ID, cell: func(i int) cell {
				return text(students[i].Marks[j].Variant, wrapped)
			}})
		}
		columns = append(columns, column{header: p.label, cell: func(i int) cell {
			mark := &students[i].Marks[j]
			return text(mark.Answer, verdictStyle(mark.Verdict, forText))
		}})
	}
	return table{name: "Answers", rows: len(students), columns: columns, frozen: 2}.sheet()
}
