package pipeline

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/polemark/polemark/pipeline/internal/cohort"
	"github.com/polemark/polemark/pipeline/internal/cohort/stamp"
	"github.com/polemark/polemark/pipeline/internal/store"
	"github.com/polemark/polemark/problems"
)

// GradeOptions are what Grade takes.
type GradeOptions struct {
	Options
	Submissions []string // tables, folders and ZIPs
	Overrides   string
	LMS         string   // canvas, moodle, blackboard or brightspace
	LMSColumn   string   // the gradebook column to fill, if the set's title does not name it
	LMSScale    bool     // scale scores to that column's maximum
	Only        []string // of results, grades, key, feedback and class; empty for all
	// Now decides whether feedback carries the key. It is written as 2026-03-09T17:00, in the set's
	// time zone unless it has an offset. If it is empty, the clock is read.
	Now string
}

// Graded is the outcome of Grade.
type Graded struct {
	Summary
	Run Run `json:"run"`
}

// The files of a run.
const (
	resultsFile   = "results.json"
	summaryFile   = "summary.json"
	changesFile   = "changes.txt"
	workbookFile  = "grades.xlsx"
	keyFile       = "answer-key.pdf"
	solutionsFile = "solutions.pdf"
	classFile     = "class-report.pdf"
	feedbackDir   = "feedback"
)

var outputs = []string{"results", "grades", "key", "feedback", "class"}

// grading is one run of Grade.
type grading struct {
	GradeOptions
	Graded
	set          *problems.Set
	press        press
	sources      *cohort.Sources
	roster       *cohort.Roster
	overrideRows []cohort.OverrideRow
	overrides    overrides
	rulings      rulings
	intake       *cohort.Intake
	export       *cohort.Export
	folder       *store.Folder
	notices      notices
}

// Grade marks a cohort and writes its results. It reads and checks every input before it writes anything.
// If it fails or is cancelled, every file in the output folder is whole, either old or new.
func Grade(ctx context.Context, options GradeOptions) (*Graded, error) {
	g := &grading{GradeOptions: options}
	g.Run = Run{Written: []string{}, Changes: []Change{}, Notices: []Notice{}} // lists in JSON, even if empty
	defer func() {
		if g.folder != nil {
			g.folder.Close()
		}
	}()
	if err := guarded(func() error { return g.grade(ctx) }); err != nil {
		return nil, err
	}
	return &g.Graded, nil
}

func (g *grading) wants(output string) bool {
	return len(g.Only) == 0 || slices.Contains(g.Only, output)
}

func (g *grading) grade(ctx context.Context) error {
	// A folder in use is locked first, so that a second run stops at once. A new one waits until
	// the inputs are known to be good.
	if store.Used(g.Out) {
		if err := g.lock(); err != nil {
			return err
		}
	}
	if err := g.open(); err != nil {
		return err
	}
	run := g.fingerprint()
	if g.folder != nil && g.folder.LastRun() == run && g.unchanged(ctx) {
		g.reportLeftovers()
		return nil
	}
	if err := g.read(); err != nil {
		return err
	}
	if err := g.resolveOverrides(); err != nil {
		return err
	}
	if err := cmp.Or(g.planExport(), ctx.Err()); err != nil {
		return err
	}
	if g.folder == nil {
		if err := g.lock(); err != nil {
			return err
		}
	}
	if err := g.recallDecisions(); err != nil {
		return err
	}
	if err := g.produce(ctx); err != nil {
		return err
	}
	g.reportLeftovers()
	out, err := g.folder.Commit(ctx, run)
	g.Run.record(g.folder, out)
	return err
}

func (g *grading) lock() (err error) {
	if g.folder, err = g.openFolder(); err != nil {
		return err
	}
	return badInput(errors.Join(g.folder.CheckFormat(resultsFile), g.folder.CheckFormat(summaryFile), g.folder.CheckFormat(decisionsFile)))
}

// open reads and hashes the inputs, and parses all but the submissions.
func (g *grading) open() error {
	for _, output := range g.Only {
		if !slices.Contains(outputs, output) {
			return badInputf("there is no output %q; the outputs are %s", output, strings.Join(outputs, ", "))
		}
	}
	set, input, err := loadSet(g.Set)
	if err != nil {
		return err
	}
	g.set = set
	now, err := g.now()
	if err != nil {
		return err
	}
	g.Summary = Summary{
		Format: store.Format, Version: Version, Title: set.Sheet("").Paper.Title, Inputs: []Input{input},
		Revealed: set.Policy.Revealed(now),
	}
	if g.press, err = g.Options.press(set); err != nil {
		return err
	}
	if g.sources, err = cohort.Open(g.Submissions, g.notSubmitted()); err != nil {
		return badInput(err)
	}
	for _, input := range g.sources.Inputs() {
		g.Inputs = append(g.Inputs, Input(input))
	}
	if g.Roster != "" {
		if g.roster, err = cohort.ReadRoster(g.Roster); err != nil {
			return badInput(err)
		}
		g.Inputs = append(g.Inputs, Input(g.roster.Input))
	}
	if g.Overrides != "" {
		input := Input{Path: g.Overrides}
		if g.overrideRows, input.SHA256, err = cohort.ReadOverrides(g.Overrides); err != nil {
			return badInput(err)
		}
		g.Inputs = append(g.Inputs, input)
	}
	g.Inputs = append(g.Inputs, g.press.inputs...)
	return g.spare(append([]string{g.Overrides}, g.Submissions...), g.ownNames())
}

func (g *grading) now() (time.Time, error) {
	if g.Now == "" {
		return time.Now(), nil
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04Z07:00", "2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		if now, err := time.ParseInLocation(layout, strings.Replace(g.Now, " ", "T", 1), cmp.Or(g.set.Zone, time.UTC)); err == nil {
			return now, nil
		}
	}
	return time.Time{}, badInputf("%q is not a time; write it as 2026-03-09T17:00, or with an offset, as 2026-03-09T17:00Z", g.Now)
}

// ownNames lists what a run may write at the top of the output folder.
func (g *grading) ownNames() []string {
	names := []string{resultsFile, summaryFile, changesFile, workbookFile, keyFile, solutionsFile, classFile, feedbackDir}
	if g.LMS != "" {
		names = append(names, g.gradeFile(), feedbackZipFile)
	}
	return names
}

// notSubmitted tells the run's other inputs, and its own output, where they lie in a folder of submissions.
func (g *grading) notSubmitted() func(path string) bool {
	paths := []string{g.Set, g.Roster, g.Overrides, g.Out}
	for _, name := range append(g.ownNames(), store.KeptDir, store.AsideDir) {
		paths = append(paths, filepath.Join(g.Out, name))
	}
	var others []os.FileInfo
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			others = append(others, info)
		}
	}
	return func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && slices.ContainsFunc(others, func(other os.FileInfo) bool { return os.SameFile(info, other) })
	}
}

// fingerprint names all that the run's output depends on, apart from what the output folder itself holds.
func (g *grading) fingerprint() string {
	var f fingerprint
	f.add(build(), g.LMS, g.LMSColumn, strconv.FormatBool(g.LMSScale), strconv.FormatBool(g.Revealed), strconv.FormatBool(g.press.letter), g.Roster, g.Overrides)
	for _, output := range outputs {
		f.add(strconv.FormatBool(g.wants(output)))
	}
	for _, input := range g.Inputs {
		f.add(input.Path, input.SHA256)
	}
	return f.String()
}

var errChanged = errors.New("changed")

// unchanged reports whether the last run's files are all as it left them, and if so recalls its summary.
func (g *grading) unchanged(ctx context.Context) bool {
	names := g.folder.Names("")
	err := Options{Workers: g.Workers}.pool(0).each(ctx, len(names), func(i int) error {
		if !g.folder.Intact(names[i]) {
			return errChanged
		}
		return nil
	})
	if err != nil {
		return false
	}
	data, err := g.folder.Read(summaryFile)
	return err == nil && json.Unmarshal(data, &g.Summary) == nil
}

// read parses the submissions.
func (g *grading) read() error {
	layout := cohort.Layout{Parts: g.set.Labels(), Zone: g.set.Zone, Timed: !g.set.Policy.Due.IsZero()}
	layout.DateOrder = map[string]stamp.Order{"day-first": stamp.DayFirst, "month-first": stamp.MonthFirst}[g.set.DateOrder]
	for _, c := range g.set.Columns {
		layout.Columns = append(layout.Columns, cohort.Column(c))
	}
	g.intake, g.sources = g.sources.Read(layout, g.roster), nil
	g.notices.addIntake(g.intake.Notices)
	if len(g.intake.Students) == 0 {
		lines := []string{"there is no usable submission in " + strings.Join(g.Submissions, ", ")}
		for _, n := range g.notices {
			lines = append(lines, n.String())
		}
		return badInput(errors.New(strings.Join(lines, "\n")))
	}
	for _, fault := range g.set.Unexpected() {
		g.notices.add(Warning, "", "%s", fault)
	}
	return nil
}
