package workbook

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

func testPaper() *working.Paper {
	return &working.Paper{Title: "Stability & margins", Course: "Control 2", Due: "3 March", Varies: true, Problems: []*working.Problem{
		{ID: "q1", Parts: []working.Part{
			{Name: "rhp", Prompt: "the number of roots to the right", Points: 1, Key: "$2$", Typed: "2", Tolerance: "exact", Hint: "a whole number"},
		}},
		{ID: "q2", Values: []working.Value{{Name: "a", Text: "1"}}, Parts: []working.Part{
			{Name: "range", Prompt: "the range of $K$", Points: 2, Key: "$0 < K < 6$", Typed: "0 < K < 6", Tolerance: "±2%", Hint: "an inequality"},
			{Name: "frequency", Prompt: `$\omega$`, Dropped: true, Key: `$\sqrt{2}$`, Typed: "1.414", Tolerance: "±2%", Hint: "a number"},
		}},
	}}
}

func right(answer string, score float64) marking.Mark {
	return marking.Mark{Answer: answer, Verdict: marking.Correct, Score: score}
}

func mistaken(answer string) marking.Mark {
	return marking.Mark{Answer: answer, Verdict: marking.Incorrect, Why: "This is not the answer."}
}

func unreadable(answer string) marking.Mark {
	return marking.Mark{Answer: answer, Verdict: marking.Review, Why: "It cannot be read."}
}

// enrol adds a student with a mark for each part, in the variant a = 1.
func enrol(class *marking.Class, id string, marks ...marking.Mark) *marking.Student {
	student := marking.Student{ID: id, Name: "Student " + id, Attempts: 1, Max: class.Paper.Points(), Marks: marks}
	for i, p := range partsOf(class.Paper) {
		marks[i].Problem, marks[i].Part, marks[i].Max = p.problem.ID, p.Name, p.Points
		if len(p.problem.Values) > 0 {
			marks[i].Variant = "a = 1"
		}
		student.Score = marking.Round(student.Score + marks[i].Score)
	}
	class.Students = append(class.Students, student)
	return &class.Students[len(class.Students)-1]
}

// testClass has totals of 3, 0.3, 0, 2 and 0.
func testClass() *marking.Class {
	class, blank := &marking.Class{Paper: testPaper()}, marking.Mark{Verdict: marking.Blank}
	enrol(class, "007", right("2", 1), right("0<K<6", 2), blank)
	late := enrol(class, "1e3", mistaken("0"), marking.Mark{Answer: "K<=6", Verdict: marking.Partial, Score: 0.7}, blank)
	late.Late, late.Penalty, late.Score, late.Attempts = true, 0.4, 0.3, 2
	late.Submitted = time.Date(2026, 3, 4, 18, 0, 0, 0, time.FixedZone("", 3600))
	enrol(class, "=1+1", mistaken(" 0 "), unreadable("=SUM(A1:A9)"), blank)
	overridden := right("six at most", 2)
	overridden.Override = &marking.Override{Points: 2, Stale: true, Was: "K<6"}
	enrol(class, "d", mistaken("0"), overridden, blank)
	enrol(class, "e", blank, mistaken("K>6"), blank)
	class.Unknown = []string{"e"}
	class.Missing = []marking.Person{{ID: "f", Name: "Student f"}}
	return class
}

// largeClass has seven parts, and nearly all answers to the last one differ.
func largeClass(students int) *marking.Class {
	problem := &working.Problem{ID: "q"}
	for i := range 7 {
		problem.Parts = append(problem.Parts, working.Part{Name: fmt.Sprint("part", i), Points: 1})
	}
	class, r := &marking.Class{Paper: &working.Paper{Problems: []*working.Problem{problem}}}, rand.New(rand.NewPCG(1, 2))
	for i := range students {
		var marks []marking.Mark
		for range 6 {
			if marks = append(marks, right("0 < K < 6", 1)); r.IntN(4) == 0 {
				marks[len(marks)-1] = mistaken(fmt.Sprint("K > ", r.IntN(20)))
			}
		}
		gain, zero := 40*r.Float64(), 5*r.Float64()
		design := mistaken(fmt.Sprintf("%.2f(s+%.2f)/(s+18)", gain, zero))
		design.Read = working.Prose(fmt.Sprintf(`$\frac{%.2f(s+%.2f)}{s+18}$`, gain, zero))
		enrol(class, fmt.Sprintf("s%06d", i), append(marks, design)...)
	}
	return class
}

func written(t testing.TB, class *marking.Class) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, class, marking.Summarise(class)); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func open(t testing.TB, data []byte) *excelize.File {
	t.Helper()
	file := must(excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true}))
	t.Cleanup(func() { file.Close() })
	return file
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
