package working

// Paper is a problem set solved with one student's numbers, or with the sample numbers.
type Paper struct {
	Title        string
	Course       string
	Instructions Prose
	Due          string // as it is printed; empty for none
	Varies       bool   // some problem has other numbers for other students
	Problems     []*Problem
}

// Problem is one solved problem. Papers with the same numbers share it, so it is never changed.
type Problem struct {
	ID       string
	Title    Prose
	Values   []Value // the numbers drawn for it; empty unless it varies
	Question []Block
	Parts    []Part
	// Working builds the solution when it is called, so that a run for marks alone draws nothing.
	Working func() []Block
}

// Value is a number drawn for a variant.
type Value struct {
	Name   string
	Text   string // exact: 3, 0.25 or 1/3
	Number float64
}

// Part is one thing that a problem asks for.
type Part struct {
	Name      string
	Prompt    Prose   // a noun phrase: "the range of $K$ for stability"
	Points    float64 // 0 if Dropped
	Dropped   bool
	Key       Prose  // the answer, typeset
	Typed     string // the answer as a student could type it for full marks; empty if marked by hand
	Tolerance string // what else earns full marks: "±2%", "exact"; it may give the key away
	Hint      Prose  // how to type such an answer; it says nothing of this one
	Lines     int    // the height of its answer box, in lines of handwriting
}

// Label names a part in answer files and tables: "q2.range".
func (p *Problem) Label(part Part) string { return p.ID + "." + part.Name }

// Points is the most that the problem can earn.
func (p *Problem) Points() float64 {
	sum := 0.0
	for _, part := range p.Parts {
		sum += part.Points
	}
	return sum
}

// Points is the most that the paper can earn.
func (p *Paper) Points() float64 {
	sum := 0.0
	for _, problem := range p.Problems {
		sum += problem.Points()
	}
	return sum
}
