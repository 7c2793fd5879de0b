package pipeline

import (
	"context"
	"fmt"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/store"
	"github.com/polemark/polemark/problems"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report"
	"github.com/polemark/polemark/report/workbook"
)

// PaperOptions are what Key and Handout take. With a Roster and no Student, everyone on it gets their own files.
type PaperOptions struct {
	Options
	Student string // whose numbers to print; empty for the sample numbers
}

// printing is one run of Key or Handout.
type printing struct {
	PaperOptions
	set       *problems.Set
	press     press
	source    string
	people    []marking.Person
	documents []*document
	dirs      []string // that hold a file for each person
}

// layout prints one paper for one person, or for nobody.
type layout func(paper *working.Paper, who *marking.Person) (report.Document, error)

func (o PaperOptions) start() (*printing, error) {
	set, input, err := loadSet(o.Set)
	if err != nil {
		return nil, err
	}
	p := &printing{PaperOptions: o, set: set}
	if p.press, err = o.press(set); err != nil {
		return nil, err
	}
	p.source = fingerprintOf(build(), input.SHA256, set.Sheet("").Paper.Title, p.press.fingerprint())
	p.people, err = People(o.Roster, o.Student)
	return p, err
}

func (p *printing) wholeClass() bool { return p.Roster != "" && p.Student == "" }

func (p *printing) add(name string, who *marking.Person, print layout) {
	d, id := &document{name: name, source: p.source}, ""
	if who != nil {
		d.source, id = fingerprintOf(p.source, who.ID, who.Name), who.ID
	}
	d.print = func() (report.Document, error) { return print(p.set.Sheet(id).Paper, who) }
	p.documents = append(p.documents, d)
}

// addAll adds a document under its own name, and with a roster one for each person in dir.
func (p *printing) addAll(name, dir, extension string, print layout) {
	if p.Student != "" {
		p.add(name, &p.people[0], print)
		return
	}
	p.add(name, nil, print)
	ids := make([]string, len(p.people))
	for i, who := range p.people {
		ids[i] = who.ID
	}
	for i, stem := range store.FileStems(ids) {
		p.add(dir+"/"+stem+extension, &p.people[i], print)
	}
	if p.wholeClass() {
		p.dirs = append(p.dirs, dir)
	}
}

func (p *printing) finish(ctx context.Context) (*Run, error) {
	names := make([]string, len(p.documents))
	for i, d := range p.documents {
		names[i] = d.name
	}
	if err := p.spare(nil, names); err != nil {
		return nil, err
	}
	folder, err := p.openFolder()
	if err != nil {
		return nil, err
	}
	defer folder.Close()
	if err := p.pool(len(names)).each(ctx, len(names), func(i int) error { return p.documents[i].stage(folder) }); err != nil {
		return nil, err
	}
	for _, dir := range p.dirs {
		retireOthers(folder, dir, names)
	}
	var found notices
	for _, fault := range p.set.Unexpected() {
		found.add(Warning, "", "%s", fault)
	}
	if p.set.Sheet("").Paper.Varies && p.people == nil {
		found.add(Note, p.Set, "the numbers vary, and these are the sample ones; --student or --roster prints each student's own")
	}
	seen := map[string]bool{}
	for _, d := range p.documents {
		found.addWarnings(seen, d.name, d.warnings)
	}
	run := &Run{Notices: found}
	out, err := folder.Commit(ctx, "")
	run.record(folder, out)
	return run, err
}

// Key writes answer-key.pdf and solutions.pdf, and with a roster keys/<student>.pdf and solutions/<student>.pdf.
func Key(ctx context.Context, options PaperOptions) (*Run, error) {
	p, err := options.start()
	if err != nil {
		return nil, err
	}
	p.addAll(solutionsFile, "solutions", ".pdf", p.press.Solutions)
	p.addAll(keyFile, "keys", ".pdf", p.press.Key)
	return p.finish(ctx)
}

// Handout writes handout.pdf and the blank forms answer-form.txt and answer-form.xlsx. With a roster it
// also writes handouts/<student>.pdf, forms/<student>.txt, and handouts.pdf for duplex printing.
func Handout(ctx context.Context, options PaperOptions) (*Run, error) {
	p, err := options.start()
	if err != nil {
		return nil, err
	}
	if p.wholeClass() {
		p.documents = append(p.documents, &document{name: "handouts.pdf", print: func() (report.Document, error) {
			papers := make([]*working.Paper, len(p.people))
			for i, who := range p.people {
				papers[i] = p.set.Sheet(who.ID).Paper
			}
			return p.press.Handouts(papers, p.people)
		}})
	}
	p.addAll("handout.pdf", "handouts", ".pdf", p.press.Handout)
	p.addAll("answer-form.txt", "forms", ".txt", textForm)
	p.documents = append(p.documents, &document{name: "answer-form.xlsx", print: func() (report.Document, error) {
		var form strings.Builder
		err := workbook.AnswerForm(&form, p.set.Sheet("").Paper, p.people)
		return report.Document{Bytes: []byte(form.String())}, err
	}})
	return p.finish(ctx)
}

// textForm is a blank answer file.
func textForm(paper *working.Paper, who *marking.Person) (report.Document, error) {
	var form strings.Builder
	line := func(lead, text string) { fmt.Fprintln(&form, lead+strings.Join(strings.Fields(text), " ")) }
	if who == nil {
		who = &marking.Person{}
	}
	line("# ", paper.Title)
	form.WriteString("# Type each answer after its colon. Lines that start with # are not read.\n\n")
	line("student: ", who.ID)
	line("name: ", who.Name)
	for _, problem := range paper.Problems {
		for _, part := range problem.Parts {
			line("\n# ", part.Prompt.Capitalised().Plain())
			line("# ", "Type "+part.Hint.Plain()+".")
			form.WriteString(problem.Label(part) + ": \n")
		}
	}
	return report.Document{Bytes: []byte(form.String())}, nil
}
