package marking

import (
	"strconv"
	"testing"
	"time"
)

var due = time.Date(2026, 3, 9, 17, 0, 0, 0, time.UTC)

// attempt earns the points that its one answer names.
func attempt(points string, hoursLate float64) Attempt {
	return Attempt{Answers: []Answer{{Text: points}}, Submitted: due.Add(time.Duration(hoursLate * float64(time.Hour)))}
}

func markAsNamed(answers []Answer) []Mark {
	points, _ := strconv.ParseFloat(answers[0].Text, 64)
	return []Mark{{Score: points, Max: 10}}
}

func TestAttemptThatCounts(t *testing.T) {
	daily := Policy{Due: due, LateShare: 0.1, LatePeriod: 24 * time.Hour}
	for _, c := range []struct {
		name     string
		counting Counting
		attempts []Attempt
		score    float64
		late     bool
	}{
		{"last", Last, []Attempt{attempt("8", -2), attempt("5", -1)}, 5, false},
		{"first", First, []Attempt{attempt("4", -2), attempt("5", -1)}, 4, false},
		{"on the deadline", Last, []Attempt{attempt("10", 0)}, 10, false},
		{"a whole day late", Last, []Attempt{attempt("10", 24)}, 9, true},
		{"into a second day", Last, []Attempt{attempt("10", 24.1)}, 8, true},
		{"never below zero", Last, []Attempt{attempt("10", 1000)}, 0, true},
		{"best after the penalty", Best, []Attempt{attempt("9", -1), attempt("10", 30)}, 9, false},
		{"a late copy", Last, []Attempt{attempt("7", -1), attempt("3", 1), attempt("7", 50)}, 7, false},
		{"an abandoned attempt", Last, []Attempt{attempt("7", -1), attempt("-", 5)}, 7, false},
		{"flagged by the LMS", Last, []Attempt{{Answers: []Answer{{Text: "10"}}, Late: true}}, 9, true},
	} {
		daily.Attempt = c.counting
		if s := daily.Grade(Person{}, c.attempts, due, markAsNamed); s.Score != c.score || s.Late != c.late {
			t.Errorf("%s: got %g, late %t; want %g, late %t", c.name, s.Score, s.Late, c.score, c.late)
		}
	}
	if s := daily.Grade(Person{}, []Attempt{attempt("10", 30)}, due.AddDate(0, 0, 2), markAsNamed); s.Late {
		t.Error("late within an extension")
	}
}

func TestRevealWaitsForTheLastExtension(t *testing.T) {
	p := Policy{Reveal: AfterDue, Due: due, Extensions: []Extension{{"007", due.Add(48 * time.Hour)}}}
	for hours, want := range map[time.Duration]bool{-1: false, 1: false, 49: true} {
		if got := p.Revealed(due.Add(hours * time.Hour)); got != want {
			t.Errorf("%d hours after the deadline: revealed %t", hours, got)
		}
	}
}
