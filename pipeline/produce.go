package pipeline

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/polemark/polemark/pipeline/internal/cohort"
	"github.com/polemark/polemark/pipeline/internal/store"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/report"
	"github.com/polemark/polemark/report/results"
	"github.com/polemark/polemark/report/workbook"
)

// document is a PDF to stage, unless the one in the folder was made from the same source.
type document struct {
	name, source string
	print        func() (report.Document, error)
	warnings     []string
}

func (d *document) stage(folder *store.Folder) error {
	var fresh bool
	if d.warnings, fresh = folder.Fresh(d.name, d.source); fresh && d.source != "" {
		return nil
	}
	doc, err := d.print()
	if err != nil {
		return fmt.Errorf("%s: %w", d.name, err)
	}
	d.warnings = doc.Warnings
	return folder.Put(d.name, d.source, doc.Bytes, doc.Warnings)
}

// addWarnings reports each file's warnings, and one that many files share just once.
func (n *notices) addWarnings(seen map[string]bool, name string, warnings []string) {
	for _, text := range warnings {
		if !seen[text] {
			seen[text] = true
			n.add(Warning, name, "%s", text)
		}
	}
}

// produce marks the class and stages every output.
func (g *grading) produce(ctx context.Context) error {
	m := g.newMarkingRun()
	class := &marking.Class{
		Paper: g.set.Sheet("").Paper, Students: m.students, Missing: g.intake.Missing, Unknown: g.intake.Unknown, Revealed: g.Revealed,
	}
	for _, r := range g.rulings.inForce() {
		class.Rulings = append(class.Rulings, marking.Ruling(r))
	}
	jobs, documents := m.classJobs(class)
	workers := g.pool(len(m.students) + len(jobs))
	if err := workers.each(ctx, len(m.students), m.student); err != nil {
		return err
	}
	g.Run.Changes, m.last = m.last.changes(m.head, m.students), ledger{}
	if err := workers.each(ctx, len(jobs), func(i int) error { return jobs[i]() }); err != nil {
		return err
	}
	if err := m.stageExport(); err != nil {
		return err
	}
	if g.wants("feedback") {
		retireOthers(g.folder, feedbackDir, m.files)
	}
	m.notice(class, documents)
	return m.stageRecords(class)
}

// classJobs lists the work on the files that cover the whole class, the longest first.
func (m *markingRun) classJobs(class *marking.Class) (jobs []func() error, documents []*document) {
	stream := func(name string, write func(io.Writer) error) {
		jobs = append(jobs, func() error { return m.folder.Stream(name, write) })
	}
	statistics := sync.OnceValue(func() *marking.Statistics { return marking.Summarise(class) })
	if m.wants("grades") {
		stream(workbookFile, func(w io.Writer) error { return workbook.Write(w, class, statistics()) })
	}
	if m.wants("results") {
		stream(resultsFile, func(w io.Writer) error { return results.Write(w, class, m.files) })
	}
	stream(ledgerFile, func(w io.Writer) error { return writeLedger(w, m.head, m.students, m.sources) })
	if m.wants("key") {
		source := fingerprintOf(m.head.Build, m.head.Set, m.Title, m.press.fingerprint())
		documents = append(documents,
			&document{name: solutionsFile, source: source, print: func() (report.Document, error) { return m.press.Solutions(class.Paper, nil) }},
			&document{name: keyFile, source: source, print: func() (report.Document, error) { return m.press.Key(class.Paper, nil) }})
	}
	if m.wants("class") {
		documents = append(documents, &document{name: classFile, print: func() (report.Document, error) { return m.press.ClassReport(class, statistics()) }})
	}
	for _, d := range documents {
		jobs = append(jobs, func() error { return d.stage(m.folder) })
	}
	return jobs, documents
}

// retireOthers sets aside the files that earlier runs wrote in a folder and this one does not.
func retireOthers(folder *store.Folder, dir string, names []string) {
	current := make(map[string]bool, len(names))
	for _, name := range names {
		current[name] = true
	}
	for _, name := range folder.Names(dir + "/") {
		if !current[name] {
			folder.Retire(name)
		}
	}
}

// reportLeftovers tells of the files with marks that an earlier run wrote and this one was not asked for.
func (g *grading) reportLeftovers() {
	unwanted := map[string]bool{
		resultsFile: !g.wants("results"), workbookFile: !g.wants("grades"), classFile: !g.wants("class"),
		feedbackZipFile: !g.wants("feedback") || !strings.EqualFold(g.LMS, "moodle"),
	}
	var left []string
	leaks := false
	for _, name := range g.folder.Names("") {
		switch {
		case strings.HasPrefix(name, feedbackDir+"/") && !g.wants("feedback"):
			left = append(left, feedbackDir+"/")
			leaks = leaks || !g.Revealed && strings.HasSuffix(g.folder.Source(name), withKey)
		case unwanted[name] || strings.HasSuffix(name, gradeFileSuffix) && name != g.gradeFile():
			left = append(left, name)
		}
	}
	slices.Sort(left)
	if names := strings.Join(slices.Compact(left), ", "); names != "" && len(g.Run.Changes) > 0 {
		g.Run.tell(Warning, g.Out, "marks have changed, but these were not asked for, and still have the old ones: %s", names)
	} else if names != "" {
		g.Run.tell(Note, g.Out, "left as an earlier run wrote them: %s", names)
	}
	if leaks {
		g.Run.tell(Warning, g.folder.Path(feedbackDir), "the PDFs of an earlier run show the key, which the set now withholds; write them again before they go to students")
	}
}

// notice gathers what the instructor should hear of the marking and printing.
func (m *markingRun) notice(class *marking.Class, documents []*document) {
	seen := map[string]bool{}
	for _, d := range documents {
		m.notices.addWarnings(seen, d.name, d.warnings)
	}
	for i, s := range m.students {
		m.notices.addWarnings(seen, m.files[i], m.warnings[i])
		if m.marked[i] {
			m.Run.Marked++
		}
		for j := range s.Marks {
			if mark := &s.Marks[j]; mark.Fault != "" {
				m.notices.add(Warning, s.ID, "A BUG IN POLEMARK sent the answer %q to %s to review (%s); please report it", mark.Answer, mark.Label(), mark.Fault)
			}
		}
	}
	if len(class.Missing) > 0 {
		ids := make([]string, len(class.Missing))
		for i, p := range class.Missing {
			ids[i] = p.ID
		}
		m.notices.add(Note, m.Roster, "no submission from %s", cohort.Listed(ids))
	}
	if len(class.Unknown) > 0 {
		m.notices.add(Warning, m.Roster, "marked, but not on the roster: %s", cohort.Listed(class.Unknown))
	}
}

// stageRecords stages the instructor's decisions, the list of changes and the summary.
func (m *markingRun) stageRecords(class *marking.Class) error {
	if err := m.stageDecisions(); err != nil {
		return err
	}
	if len(m.Run.Changes) > 0 {
		text := []byte("Marks that changed in the latest run that changed any:\n")
		for _, c := range m.Run.Changes {
			text = fmt.Appendln(text, c)
		}
		if err := m.folder.Put(changesFile, "", text, nil); err != nil {
			return err
		}
	}
	m.count(class)
	m.Summary.Notices = append([]Notice{}, m.notices...)
	summary, err := json.MarshalIndent(m.Summary, "", " ")
	if err != nil {
		return err
	}
	return m.folder.Put(summaryFile, "", append(summary, '\n'), nil)
}
