// Package results writes results.json.
package results

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/report/internal/plaintext"
)

type person struct {
	ID    string `json:"id"`
	Name  string `json:"name"`
	Email string `json:"email,omitempty"`
}

type student struct {
	person
	Score     float64 `json:"score"`
	Max       float64 `json:"max"`
	Submitted string  `json:"submitted,omitempty"`
	Attempts  int     `json:"attempts"`
	Late      bool    `json:"late,omitempty"`
	Penalty   float64 `json:"penalty,omitempty"`
	File      string  `json:"feedback_file"`
	Marks     []mark  `json:"marks"`
}

type mark struct {
	Problem       string          `json:"problem"`
	Part          string          `json:"part"`
	Variant       string          `json:"variant,omitempty"`
	Answer        string          `json:"answer"`
	Read          string          `json:"read,omitempty"`
	Verdict       marking.Verdict `json:"verdict"`
	Score         float64         `json:"score"`
	Max           float64         `json:"max"`
	Feedback      string          `json:"feedback"`
	Mistake       string          `json:"mistake,omitempty"`
	FollowThrough bool            `json:"follow_through,omitempty"`
	Override      *override       `json:"override,omitempty"`
	Fault         string          `json:"internal_error,omitempty"`
}

type override struct {
	Points  float64 `json:"points"`
	Comment string  `json:"comment"`
	Stale   bool    `json:"stale"`
	Was     string  `json:"was,omitempty"`
}

// Write writes the class's marks as JSON, one student a line. Files holds the name of each student's feedback file.
func Write(w io.Writer, class *marking.Class, files []string) error {
	missing := make([]person, len(class.Missing))
	for i, p := range class.Missing {
		missing[i] = person(p)
	}
	head, err := json.Marshal(struct {
		Format   int      `json:"format"`
		Title    string   `json:"title"`
		Revealed bool     `json:"revealed"`
		Missing  []person `json:"missing"`
		Unknown  []string `json:"unknown"`
	}{1, class.Paper.Title, class.Revealed, missing, append([]string{}, class.Unknown...)})
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(w, "%s,\"students\":[\n", head[:len(head)-1]); err != nil {
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	texts := plaintext.Cache{}
	for i := range class.Students {
		if i > 0 {
			io.WriteString(w, ",") // a failure shows in the write that follows
		}
		if err := encoder.Encode(studentOf(&class.Students[i], files[i], class.Revealed, texts)); err != nil {
			return err
		}
	}
	_, err = io.WriteString(w, "]}\n")
	return err
}

func studentOf(s *marking.Student, file string, revealed bool, texts plaintext.Cache) student {
	out := student{
		person: person{s.ID, s.Name, s.Email}, Score: s.Score, Max: s.Max, Attempts: s.Attempts,
		Late: s.Late, Penalty: s.Penalty, File: file, Marks: make([]mark, len(s.Marks)),
	}
	if !s.Submitted.IsZero() {
		out.Submitted = s.Submitted.Format(time.RFC3339)
	}
	for i, m := range s.Marks {
		out.Marks[i] = mark{
			Problem: m.Problem, Part: m.Part, Variant: m.Variant, Answer: m.Answer, Read: texts.Of(m.Read),
			Verdict: m.Verdict, Score: m.Score, Max: m.Max, Feedback: feedback(m, revealed, texts), Mistake: m.Mistake,
			FollowThrough: m.FollowThrough, Override: (*override)(m.Override), Fault: m.Fault,
		}
	}
	return out
}

// feedback is what the student's PDF says, so that a script may pass it on.
func feedback(m marking.Mark, revealed bool, texts plaintext.Cache) string {
	text := texts.Of(m.Why)
	if revealed && m.Diagnosis != "" {
		text += " " + texts.Of(m.Diagnosis)
	}
	if m.Override != nil {
		text += " " + m.Override.Comment
	}
	return strings.TrimSpace(text)
}
