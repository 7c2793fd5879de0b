package problems

import "github.com/polemark/polemark/problems/internal/kinds"

// The keys of a set, of a problem and of an asked part. The loader and the JSON Schema both read these lists.

// setFormat is the newest version of the problem-set format. A set that names none is version 1.
const setFormat = 1

var (
	toleranceKey     = kinds.Option{Name: "tolerance", Help: "How near an answer must be: a percentage, or relative, degrees, dB and zero."}
	followThroughKey = kinds.Option{Name: "follow_through", Help: "The credit for an answer that follows from an earlier wrong one: true, false or a percentage."}

	attemptKey   = kinds.Option{Name: "attempt", Help: "Which of several attempts counts.", Choices: []string{"last", "first", "best"}}
	revealKey    = kinds.Option{Name: "reveal", Help: "When feedback carries the key and the working.", Choices: []string{"after_due", "always", "never"}}
	paperKey     = kinds.Option{Name: "paper", Help: "The size of the printed page.", Choices: []string{"A4", "Letter"}}
	dateOrderKey = kinds.Option{Name: "date_order", Help: "How to read a submission date such as 3/9/2026.", Choices: []string{"day-first", "month-first"}}
)

var setKeys = []kinds.Option{
	{Name: "title", Help: "The title on every document."},
	{Name: "course", Help: "The course, printed with the title."},
	{Name: "instructions", Help: "Text printed at the head of the question paper."},
	{Name: "problems", Help: "The problems, in order."},
	{Name: "seed", Help: "Any text; changing it draws new numbers for every student."},
	toleranceKey, followThroughKey, attemptKey,
	{Name: "due", Help: "The deadline, as 2026-03-09 17:00."},
	{Name: "timezone", Help: "The zone of the deadline, and of submission times that name none, as Europe/London."},
	{Name: "late_penalty", Help: "The share of the points earned that a late attempt loses: 10%, or 10% per day."},
	{Name: "extensions", Help: "For each student, a deadline or a length of time such as 2 days.", Shape: kinds.Mapping},
	revealKey,
	{Name: "columns", Help: "For each column header, a part's label, or student, name, email, submitted or ignore.", Shape: kinds.Mapping},
	dateOrderKey, paperKey,
	{Name: "format", Help: "The version of the problem-set format."},
}

var problemKeys = []kinds.Option{
	{Name: "id", Help: "The problem's name in labels such as q2.range."},
	{Name: "kind", Help: "The kind of problem."},
	{Name: "title", Help: "Replaces the generated title."},
	{Name: "text", Help: "Replaces the generated wording of the question."},
	{Name: "ask", Help: "The parts to ask for: a list, a mapping with settings for each, or all."},
	{Name: "points", Help: "The problem's total, shared among parts that name none; or the points of each part."},
	{Name: "expect", Help: "For each part, the book's answer, which batch check compares with the key.", Shape: kinds.Mapping},
	{Name: "accept", Help: "For each part, other answers that earn full marks.", Shape: kinds.Mapping},
	{Name: "drop", Help: "Parts that no longer count, or true for the whole problem.", Shape: kinds.ScalarOrList},
	{Name: "vary", Help: "For each symbol, a range such as 1..9 or a list, drawn for each student.", Shape: kinds.Mapping},
	{Name: "where", Help: "Conditions on the drawn numbers, such as a < b.", Shape: kinds.ScalarOrList},
	toleranceKey, followThroughKey,
}

var partKeys = []kinds.Option{
	{Name: "points", Help: "What the part is worth."},
	{Name: "prompt", Help: "Replaces the generated wording of the part."},
	{Name: "accept", Help: "Other answers that earn full marks.", Shape: kinds.ScalarOrList},
	{Name: "drop", Help: "True if the part no longer counts."},
	toleranceKey, followThroughKey,
}

var toleranceKeys = []kinds.Option{
	{Name: "relative", Help: "A percentage of the key."},
	{Name: "degrees", Help: "For angles."},
	{Name: "dB", Help: "For gains in decibels."},
	{Name: "zero", Help: "Where the key is 0."},
}

func keyNames(lists ...[]kinds.Option) []string {
	var names []string
	for _, list := range lists {
		for _, key := range list {
			names = append(names, key.Name)
		}
	}
	return names
}
