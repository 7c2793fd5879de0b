// Package pipeline is one run of the grader: it reads the inputs, marks and renders on a pool of workers,
// and puts the results safely in an output folder.
package pipeline

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/polemark/polemark/pipeline/internal/cohort"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/pipeline/internal/store"
	"github.com/polemark/polemark/problems"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/report"
)

// Options are what every run takes. Only Set and Out are required.
type Options struct {
	Set     string   // the problem set's file
	Out     string   // the output folder
	Roster  string   // a class list
	Fonts   []string // TrueType files for names that the built-in fonts cannot draw
	Paper   string   // "a4" or "letter"; empty for the set's choice
	Workers int      // 0 for one on each core
	// Progress is called as the work advances, by one worker at a time.
	Progress func(done, total int)
}

// Every error of a run matches one of these, unless the machine failed it or it was cancelled.
var (
	// ErrInput is a bad call or a bad input. Nothing has been written.
	ErrInput = errors.New("bad input")
	// ErrBusy is another run's holding the output folder.
	ErrBusy = errors.New("output folder in use")
)

// classed is an error that also matches its class, without saying so in its text.
type classed struct{ class, cause error }

func (e classed) Error() string   { return e.cause.Error() }
func (e classed) Unwrap() []error { return []error{e.class, e.cause} }

func badInput(err error) error {
	if err == nil {
		return nil
	}
	return classed{ErrInput, err}
}

func badInputf(format string, args ...any) error { return badInput(fmt.Errorf(format, args...)) }

// Limits on the files that this package reads itself. A set's text has its own, lower one.
const (
	maxSetBytes  = 4 << 20
	maxFontBytes = 64 << 20
)

func readFile(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, badInput(err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, limit+1))
	if int64(len(data)) > limit {
		return nil, badInputf("%s is larger than the limit of %d MB", path, limit>>20)
	}
	return data, badInput(err)
}

// LoadSet reads a problem set's file, in UTF-8, UTF-16 or Windows-1252.
func LoadSet(path string) (*problems.Set, error) {
	set, _, err := loadSet(path)
	return set, err
}

func loadSet(path string) (*problems.Set, Input, error) {
	data, err := readFile(path, maxSetBytes)
	if err != nil {
		return nil, Input{}, err
	}
	text, err := table.Decode(data)
	if err != nil {
		return nil, Input{}, badInputf("%s:1:1: a problem set is a YAML text file: %w", path, err)
	}
	set, err := problems.Load(path, text)
	return set, Input{path, store.Sum(data)}, badInput(err)
}

// People lists who is on a roster, or just the student with this ID. Either may be empty; with both,
// the student must be on the roster.
func People(roster, student string) ([]marking.Person, error) {
	if roster == "" {
		if student == "" {
			return nil, nil
		}
		return []marking.Person{{ID: identity.Identity{ID: student}.Key()}}, nil // as grading writes it, since it draws the numbers
	}
	list, err := cohort.ReadRoster(roster)
	if err != nil {
		return nil, badInput(err)
	}
	if student == "" {
		return list.People(), nil
	}
	for _, p := range list.People() {
		if p.ID == student || strings.EqualFold(p.Email, student) {
			return []marking.Person{p}, nil
		}
	}
	return nil, badInputf("%s: no student has the ID %q", roster, student)
}

// press is the printer and all that its output depends on.
type press struct {
	*report.Printer
	inputs []Input
	letter bool
}

func (o Options) press(set *problems.Set) (press, error) {
	p := press{letter: set.Letter}
	switch paper := strings.ToLower(o.Paper); paper {
	case "":
	case "a4", "letter":
		p.letter = paper == "letter"
	default:
		return p, badInputf("the paper is a4 or letter, not %q", o.Paper)
	}
	options := report.Options{Letter: p.letter}
	for _, path := range o.Fonts {
		data, err := readFile(path, maxFontBytes)
		if err != nil {
			return p, err
		}
		options.Fonts, p.inputs = append(options.Fonts, data), append(p.inputs, Input{path, store.Sum(data)})
	}
	var err error
	if p.Printer, err = report.NewPrinter(options); err != nil {
		return p, badInputf("%s: %w", strings.Join(o.Fonts, ", "), err)
	}
	return p, nil
}

func (p press) fingerprint() string {
	var f fingerprint
	f.add(strconv.FormatBool(p.letter))
	for _, font := range p.inputs {
		f.add(font.SHA256)
	}
	return f.String()
}

// openFolder locks the output folder.
func (o Options) openFolder() (*store.Folder, error) {
	if o.Workers < 0 {
		return nil, badInputf("the number of workers cannot be %d", o.Workers)
	}
	if info, err := os.Stat(o.Out); o.Out == "" || err == nil && !info.IsDir() {
		return nil, badInputf("the output %q is not a folder", o.Out)
	}
	host, _ := os.Hostname()
	folder, err := store.Open(o.Out, fmt.Sprintf("process %d on %s, since %s", os.Getpid(), host, time.Now().Format(time.RFC3339)))
	if _, busy := errors.AsType[*store.BusyError](err); busy {
		return nil, classed{ErrBusy, err}
	}
	if _, newer := errors.AsType[*store.FormatError](err); newer {
		return nil, badInput(err)
	}
	return folder, err
}

// spare refuses a run that would write over one of its own inputs.
func (o Options) spare(inputs, names []string) error {
	for _, name := range names {
		target, err := os.Stat(o.Out + "/" + name)
		if err != nil {
			continue
		}
		for _, input := range append([]string{o.Set, o.Roster}, inputs...) {
			if info, err := os.Stat(input); err == nil && os.SameFile(info, target) {
				return badInputf("%s is an input, and this run would write %s over it; use another output folder", input, name)
			}
		}
	}
	return nil
}
