package cohort

import (
	"cmp"
	"errors"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/polemark/polemark/pipeline/internal/cohort/bulk"
	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/label"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

// Read parses the files and gathers each student's attempts. The roster may be nil.
// Whatever cannot be read is a Notice, and costs only itself.
func (s *Sources) Read(layout Layout, roster *Roster) *Intake {
	r := &reader{
		Layout: layout, labels: label.New(layout.Parts), zone: cmp.Or(layout.Zone, time.UTC),
		room: maxTotalBytes, bundles: map[string]int{}, receipts: map[string]bulk.Receipt{},
	}
	names := make([]string, len(s.files))
	for i, f := range s.files {
		names[i] = f.name
	}
	stems := countStems(names)
	for _, f := range s.files {
		r.file(origin{place: f.Path, name: f.name, found: f.found, stems: stems}, f.data, f.err)
	}
	r.reportFailures()
	r.reportCoverage()
	return r.intake(roster)
}

// reader is the state of one Read.
type reader struct {
	Layout
	notices
	labels      *label.Index
	zone        *time.Location
	submissions []submission
	bundles     map[string]int // the submission that an LMS's files for one attempt make up
	receipts    map[string]bulk.Receipt
	failures    []failure
	tables      []coverage
	room        int64 // what archives may still expand to
	entries     int   // of archives so far
	zoneless    place // the first time that named no zone
}

// origin is where a file came from.
type origin struct {
	place string // for messages
	name  string // its path within the folder and archives that hold it
	depth int    // of archives
	found bool   // in a folder or an archive, and not given by name
	stems stemCount
	entry bulk.Entry // the zero value unless an LMS named the file
}

func (o origin) at(line int) place { return place{o.place, line} }

// failure is a file that could not be read.
type failure struct {
	origin
	err error
}

func (r *reader) file(o origin, data []byte, err error) {
	o.entry = bulk.Parse(o.name)
	if err == nil {
		err = r.contents(o, data)
	}
	// Brightspace adds a list of contents to a download.
	if err != nil && (o.entry.Bundle != "" || path.Base(o.name) != "index.html") {
		r.failures = append(r.failures, failure{o, err})
	}
}

// unwestern matches what Windows-1252 makes of a word in a Cyrillic, Greek or East Asian code page.
var unwestern = regexp.MustCompile(`[^\x00-\x7f]{4}`)

func (r *reader) contents(o origin, data []byte) error {
	if table.IsZip(data) {
		return r.archive(o, data)
	}
	text, err := table.Decode(data)
	switch {
	case err != nil:
		return err
	case table.Trim(text) == "":
		return errors.New("it is empty")
	case o.entry.Receipt:
		return r.receipt(o, text)
	}
	if table.IsLegacy(data) {
		level := Note
		if unwestern.MatchString(text) {
			level = Warning
		}
		r.tell(level, o.at(0), "it is not UTF-8, and is read as Windows-1252; if names or signs look wrong, save it as UTF-8")
	}
	dialect := table.Sniff(text, r.score)
	if !r.isTable(o.name, dialect.Header) {
		return r.answerFile(o, text)
	}
	if strings.HasPrefix(text, "<") {
		return errors.New("it is a web page or XML; open it in a spreadsheet, and save it as CSV or XLSX")
	}
	sheet, err := table.Split(text, dialect.Separator, r.score)
	if err != nil {
		return err
	}
	return r.sheets(o, []table.Sheet{sheet})
}

// score counts the cells of a row that could be headers.
func (r *reader) score(cells []string) int {
	known := header.Score(cells)
	for _, cell := range cells {
		if _, ok := r.labels.Part(cell); ok || r.mapped(cell) >= 0 || len(r.labels.Find(cell)) > 0 || response.MatchString(cell) {
			known++
		}
	}
	return known
}

// isTable tells a table from an answer file, whose line "q1.roots: -1, -2" also has a label and a comma.
func (r *reader) isTable(name string, head []string) bool {
	keyed := len(head) > 0 && (strings.ContainsAny(head[0], ":=") || strings.HasPrefix(head[0], "# "))
	if ext := strings.ToLower(path.Ext(name)); ext == ".csv" || ext == ".tsv" || ext == ".xls" {
		return len(head) != 1 || !keyed
	}
	return !keyed && len(head) > 1 && r.score(head) > 1 && slices.ContainsFunc(head, func(cell string) bool {
		role := header.RoleOf(cell)
		return role.Identifies() || role == header.Part || r.mapped(cell) >= 0
	})
}

// reportFailures tells of the files that were not read. One that came with readable answers, such as a scan
// of the working, has not cost its student their mark.
func (r *reader) reportFailures() {
	told := map[string]bool{} // bundles
	for _, f := range r.failures {
		told[f.entry.Bundle] = told[f.entry.Bundle] || f.err != errNothingTyped
	}
	for _, f := range r.failures {
		i, others := r.bundles[f.entry.Bundle]
		switch who := r.sender(f.origin); {
		case f.err == errNothingTyped && (others || told[f.entry.Bundle]):
		case f.err == errInnerLink:
			r.tell(Warning, f.at(0), "%v", f.err)
		case others && slices.Contains(r.submissions[i].answers, marking.Answer{}):
			r.tell(Warning, f.at(0), "not read: %v; it may hold answers that %s left blank elsewhere", f.err, who)
		case others:
			r.tell(Note, f.at(0), "not read: %v", f.err)
		case f.entry.Bundle != "":
			r.tell(Lost, f.at(0), "not read: %v; this submission by %s is not marked", f.err, who)
		default:
			r.tell(Lost, f.at(0), "not read: %v", f.err)
		}
	}
}
