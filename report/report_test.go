package report

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavuserif"
	"github.com/ledongthuc/pdf"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

func newPrinter(t testing.TB, options Options) *Printer {
	t.Helper()
	p, err := NewPrinter(options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// opened is a document as an independent reader sees it.
type opened struct {
	Document
	*pdf.Reader
	pages []string // the text of each, without white space
}

func reader(t *testing.T) func(Document, error) opened {
	return func(doc Document, err error) opened {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		r, err := pdf.NewReader(bytes.NewReader(doc.Bytes), int64(len(doc.Bytes)))
		if err != nil {
			t.Fatal(err)
		}
		o := opened{Document: doc, Reader: r}
		for n := range r.NumPage() {
			page := r.Page(n + 1)
			o.pages = append(o.pages, squeezed(textOf(page, page.V.Key("Contents"))))
		}
		return o
	}
}

// textOf follows forms, which the reader's own extraction does not.
func textOf(page pdf.Page, stream pdf.Value) string {
	var text strings.Builder
	var encoding pdf.TextEncoding
	encodings := map[string]pdf.TextEncoding{}
	pdf.Interpret(stream, func(stack *pdf.Stack, op string) {
		args := make([]pdf.Value, stack.Len())
		for i := range slices.Backward(args) {
			args[i] = stack.Pop()
		}
		switch op {
		case "Tf":
			name := args[0].Name()
			if encodings[name] == nil {
				encodings[name] = new(page.Font(name)).Encoder()
			}
			encoding = encodings[name]
		case "TJ":
			for i := range args[0].Len() {
				text.WriteString(encoding.Decode(args[0].Index(i).RawString()))
			}
		case "Do":
			text.WriteString(textOf(page, page.Resources().Key("XObject").Key(args[0].Name())))
		}
	})
	return text.String()
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

func (o opened) expect(t *testing.T, present bool, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(strings.Join(o.pages, ""), squeezed(phrase)) != present {
			t.Errorf("the document has %q: %v, want %v", phrase, !present, present)
		}
	}
}

func (o opened) bookmarks() (titles []string) {
	for _, entry := range o.Outline().Child {
		titles = append(titles, entry.Title)
	}
	return titles
}

func TestSolutions(t *testing.T) {
	doc := reader(t)(newPrinter(t, Options{}).Solutions(testPaper(), nil))
	doc.expect(t, true, "Step 4. Form the array", "Hurwitz", "quotient", "ω = √2 ≈ 1.414", "2 points")
	doc.expect(t, false, `\frac`, "$", "^")
	for i, page := range doc.pages {
		if want := fmt.Sprintf("Page%dof%d", i+1, len(doc.pages)); !strings.HasSuffix(page, want) || !strings.Contains(page, "Stability,sheet7") {
			t.Errorf("page %d lacks its number or its header", i+1)
		}
	}
	if got, want := doc.bookmarks(), []string{"Problem q1: Range of gain", "Problem q2: Lead design"}; !slices.Equal(got, want) {
		t.Errorf("bookmarks %q, want %q", got, want)
	}
	if got := doc.Trailer().Key("Info").Key("Title").Text(); got != "Stability, sheet 7: Worked solutions" {
		t.Errorf("title %q", got)
	}
	if doc.Warnings != nil {
		t.Errorf("warnings %q", doc.Warnings)
	}
}

// The text before the last question grows a line at a time, so that a page ends at every place in it.
func TestAQuestionStaysWithItsParts(t *testing.T) {
	p := newPrinter(t, Options{})
	for lines := range 45 {
		paper := testPaper()
		filler := slices.Repeat([]working.Block{working.Paragraph{Text: "A line."}}, lines)
		first, last := paper.Problems[0], paper.Problems[1]
		first.Question, first.Working = filler, nil
		last.Parts = slices.Repeat(last.Parts, 6)
		last.Parts[0].Prompt, last.Parts[0].Lines, last.Parts[5].Prompt = "first part", 6, "last part"
		for part, doc := range map[string]opened{"Last part": reader(t)(p.Solutions(paper, nil)), "First part": reader(t)(p.Handout(paper, nil))} {
			page := slices.IndexFunc(doc.pages, func(text string) bool { return strings.Contains(text, "Problemq2") })
			if !strings.Contains(doc.pages[page], squeezed(part)) {
				t.Errorf("after %d lines, %q is not on the page of its question", lines, part)
			}
		}
	}
}

func TestKeyHasAnswersAndNoWorking(t *testing.T) {
	doc := reader(t)(newPrinter(t, Options{}).Key(testPaper(), nil))
	doc.expect(t, true, "q1.range", "0 < K < 6.125 ±2% 2", "Total 6")
	doc.expect(t, false, "Hurwitz")
}

func TestPaperSizes(t *testing.T) {
	for letter, want := range map[bool][2]float64{false: {595.28, 841.89}, true: {612, 792}} {
		doc := reader(t)(newPrinter(t, Options{Letter: letter}).Key(testPaper(), nil))
		size := doc.Trailer().Key("Root").Key("Pages").Key("MediaBox")
		if got := [2]float64{size.Index(2).Float64(), size.Index(3).Float64()}; got != want {
			t.Errorf("the paper is %v, want %v", got, want)
		}
	}
}

func TestHandoutGivesNothingAway(t *testing.T) {
	doc := reader(t)(newPrinter(t, Options{}).Handout(testPaper(), nil))
	doc.expect(t, true, "Student ID", "Due 4 May 2027", "q1.range An inequality.", "q2.design")
	doc.expect(t, false, "6.125", "Hurwitz")
}

func TestHandoutsStartOnOddPages(t *testing.T) {
	short, long := testPaper(), testPaper()
	long.Problems = slices.Concat(long.Problems, long.Problems)
	who := []marking.Person{{ID: "a1"}, {ID: "b2"}, {ID: "c3"}}
	p := newPrinter(t, Options{})
	doc := reader(t)(p.Handouts([]*working.Paper{short, long, short}, who))
	for i, want := range []string{"Page1of1", "", "Page1of2", "Page2of2", "Page1of1", ""} {
		if page := doc.pages[i]; !strings.HasSuffix(page, want) || want == "" && page != "" || want != "" && !strings.Contains(page, who[i/2].ID) {
			t.Errorf("page %d is not %q of %s: %s", i+1, want, who[i/2].ID, page)
		}
	}
	if got := doc.bookmarks(); !slices.Equal(got, []string{"a1", "b2", "c3"}) {
		t.Errorf("bookmarks %q", got)
	}
	if _, err := p.Handouts([]*working.Paper{short}, who); err == nil {
		t.Error("one paper was merged for three students")
	}
}

func TestFeedbackRevealsOnlyWhenAllowed(t *testing.T) {
	p, student := newPrinter(t, Options{}), testStudent("007")
	student.Marks[2].Detail = func() []working.Block { return bodePlot(40) }
	secrets := []string{"6.125", "One inequality was missed", "Hurwitz"}
	for _, reveal := range []bool{false, true} {
		doc := reader(t)(p.Feedback(testPaper(), student, reveal))
		doc.expect(t, true, "Ada Example (007)", "Score: 4 / 6", "You typed 0<K<7", "The upper end is not", "The Bode diagram of your loop")
		doc.expect(t, reveal, secrets...)
		doc.expect(t, false, "quotient")
	}
}

// Equal bytes rule out a leak by any route: text, bookmarks, fonts, or objects left from an earlier document.
func TestFeedbackBeforeRevealDoesNotDependOnTheKey(t *testing.T) {
	used, paper := newPrinter(t, Options{}), testPaper()
	reader(t)(used.Feedback(paper, testStudent("007"), true))
	got, _ := used.Feedback(paper, testStudent("007"), false)

	keyless, student := testPaper(), testStudent("007")
	student.Marks[0].Diagnosis, student.Marks[0].Mistake = "", ""
	for _, problem := range keyless.Problems {
		problem.Working = nil
		for i := range problem.Parts {
			problem.Parts[i].Key = ""
		}
	}
	want, err := newPrinter(t, Options{}).Feedback(keyless, student, false)
	if err != nil || !bytes.Equal(got.Bytes, want.Bytes) {
		t.Errorf("the key or the working changes the file (error: %v)", err)
	}
}

func TestALongPaperListsEveryPartInTwoColumns(t *testing.T) {
	problem, student := &working.Problem{ID: "q"}, &marking.Student{ID: "007"}
	for i := range 41 {
		problem.Parts = append(problem.Parts, working.Part{Name: fmt.Sprint("p", i), Prompt: "a count", Points: 1})
		student.Marks = append(student.Marks, marking.Mark{Verdict: marking.Correct, FollowThrough: i == 21, Score: 1, Max: 1})
	}
	doc := reader(t)(newPrinter(t, Options{}).Feedback(&working.Paper{Problems: []*working.Problem{problem}}, student, false))
	doc.expect(t, true, "q.p0 Correct 1 / 1 q.p21 Follows through 1 / 1 q.p1 ", "q.p40 Correct 1 / 1 q.p20 Correct 1 / 1 Problem q", "A count [p40]")
	doc.expect(t, false, "Asks for")
}

func TestFeedbackExplainsTheScore(t *testing.T) {
	student := testStudent("007")
	student.Late, student.Penalty, student.Score = true, 0.5, 2.5
	student.Marks[1].Verdict, student.Marks[1].Score = marking.Review, 0
	student.Marks[0].Override = &marking.Override{Comment: "See me: $5 **fine**"}
	p := newPrinter(t, Options{})
	reader(t)(p.Feedback(testPaper(), student, false)).expect(t, true,
		"earned 3 points, and the penalty for handing in late was 0.5 points", "review 1 answer, which may add up to 1 point", "See me: $5 **fine**",
		"Awaiting review – / 1")
	student.Marks = student.Marks[1:]
	if _, err := p.Feedback(testPaper(), student, false); err == nil {
		t.Error("marks that do not match the paper were printed")
	}
}

func TestTypedTextPrintsAsItIs(t *testing.T) {
	p := newPrinter(t, Options{})
	for typed, want := range map[string]string{
		`$\frac{1}{2}$ **a** (b\`: `$\frac{1}{2}$ **a** (b\`,
		strings.Repeat("w", 2000): strings.Repeat("w", 2000),
		"1\x00\x1b2\u202e\r\n3":   "123",
		"李𠮷 \xff":                 "[U+674E][U+20BB7] \ufffd",
	} {
		student := testStudent("007")
		student.Marks[0].Answer = typed
		doc := reader(t)(p.Feedback(testPaper(), student, false))
		doc.expect(t, true, "You typed"+want+"Read as")
		if doc.Warnings != nil {
			t.Errorf("%.20q drew warnings %q", typed, doc.Warnings)
		}
	}
}

func TestNames(t *testing.T) {
	p := newPrinter(t, Options{})
	for name, want := range map[string]string{
		"Nguyễn Thị Đào": "Nguyễn Thị Đào", "Ελένη Παπά": "Ελένη Παπά", "Дарья Щукина": "Дарья Щукина",
		"Łukasz O'Şen": "Łukasz O'Şen", "Zoe\u0308": "Zoë", strings.Repeat("Long", 90): "LongLong",
		"李明": "", "𠮷田": "", "محمد": "", "प्रिया": "", "\u200b": "",
	} {
		student := testStudent("id42")
		student.Name = name
		doc := reader(t)(p.Feedback(testPaper(), student, true))
		if want == "" {
			want = "Feedback id42"
		}
		doc.expect(t, true, want)
		if warned := len(doc.Warnings) == 1 && strings.Contains(doc.Warnings[0], "id42"); warned != (want == "Feedback id42") {
			t.Errorf("%q drew warnings %q", name, doc.Warnings)
		}
	}
}

func TestExtraFonts(t *testing.T) {
	who := &marking.Person{ID: "7", Name: "Ada \u2900"} // of the fonts at hand, only DejaVu Serif has this arrow
	if doc := reader(t)(newPrinter(t, Options{}).Key(testPaper(), who)); len(doc.Warnings) != 1 {
		t.Fatalf("without the font, warnings %q", doc.Warnings)
	}
	reader(t)(newPrinter(t, Options{Fonts: [][]byte{dejavuserif.TTF}}).Key(testPaper(), who)).expect(t, true, who.Name)
	if _, err := NewPrinter(Options{Fonts: [][]byte{dejavuserif.TTF, []byte("not a font")}}); err == nil || !strings.Contains(err.Error(), "font 2") {
		t.Errorf("a bad font gave %v", err)
	}
}

func TestSameBytesInAnyOrder(t *testing.T) {
	paper, busy := testPaper(), newPrinter(t, Options{})
	students := make([]*marking.Student, 6)
	docs := make([]Document, len(students))
	var workers sync.WaitGroup
	for i := range students {
		students[i] = testStudent(fmt.Sprint(i))
		students[i].Name = []string{"Ánh", "Ян"}[i%2]
		students[i].Marks[0].Answer = strings.Repeat("1\n", 3*(i/2)+1)
		workers.Go(func() { docs[i], _ = busy.Feedback(paper, students[i], true) })
	}
	workers.Wait()
	for i, student := range students {
		alone, err := newPrinter(t, Options{}).Feedback(testPaper(), student, true)
		if err != nil || !bytes.Equal(alone.Bytes, docs[i].Bytes) {
			t.Errorf("student %d differs when printed alone (%v)", i, err)
		}
	}
}

func TestSharedWorkingIsSetOnceAndTheCacheIsBounded(t *testing.T) {
	p, paper := newPrinter(t, Options{}), testPaper()
	calls, build := 0, paper.Problems[0].Working
	paper.Problems[0].Working = func() []working.Block { calls++; return build() }
	for range 5 {
		// Each pass starts a new generation, which must carry over what is in use and drop the rest.
		p.shared.size = generationSize + 1
		for _, paper := range []*working.Paper{testPaper(), paper} {
			if _, err := p.Feedback(paper, testStudent("1"), true); err != nil {
				t.Fatal(err)
			}
		}
	}
	if kept := len(p.shared.recent) + len(p.shared.old); calls != 1 || kept > 12 {
		t.Errorf("the working was built %d times and %d passages are kept, want 1 and 12", calls, kept)
	}
}

func TestClassReport(t *testing.T) {
	p, class := newPrinter(t, Options{}), testClass(21)
	doc := reader(t)(p.ClassReport(class, marking.Summarise(class)))
	doc.expect(t, true, "21 students handed in", "14 of 21 students agree on 0<K<7", "q1.range 2 33% – 7 0 14 0 0", "one inequality missed (14 students)")
	doc.expect(t, false, "Example", "s001")

	empty := testClass(0)
	reader(t)(p.ClassReport(empty, marking.Summarise(empty))).expect(t, true, "0 students", "undefined")

	for _, copies := range []int{4, 8, 13, 30} {
		class = testClass(21)
		class.Paper.Problems = slices.Repeat(class.Paper.Problems, copies)
		for i := range class.Students {
			s := &class.Students[i]
			s.Marks[0].Answer, s.Marks[0].Read = strings.Repeat(fmt.Sprint(min(i, 2), "+K "), 200), ""
			s.Marks = slices.Repeat(s.Marks, copies)
		}
		if doc := reader(t)(p.ClassReport(class, marking.Summarise(class))); len(doc.pages) > 2 {
			t.Errorf("%d parts take %d pages", 3*copies, len(doc.pages))
		}
	}
}

func BenchmarkFeedback(b *testing.B) {
	for _, plot := range []bool{false, true} {
		b.Run(fmt.Sprint("plot=", plot), func(b *testing.B) {
			p, paper, student := newPrinter(b, Options{}), testPaper(), testStudent("007")
			student.Marks[2].Score = 2
			if plot {
				blocks := bodePlot(40)
				student.Marks[2].Detail = func() []working.Block { return blocks }
			}
			b.ReportAllocs()
			var doc Document
			for b.Loop() {
				doc, _ = p.Feedback(paper, student, true)
			}
			b.ReportMetric(float64(len(doc.Bytes)), "bytes/PDF")
		})
	}
}
