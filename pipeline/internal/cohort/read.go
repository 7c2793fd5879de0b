package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/polemark/polemark/pipeline/internal/cohort/bulk"
	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
	"github.com/polemark/polemark/pipeline/internal/cohort/label"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"github.com/polemark/polemark/problems/marking"
)

// MaxAnswers limits submissions times parts, which is what takes the memory.
const MaxAnswers = 10_000_000

// Read parses the files and gathers each student's attempts. The roster may be nil.
// Whatever cannot be read is a Notice, and costs only itself.
func (s *Sources) Read(layout Layout, roster *Roster) *Intake {
	r := &reader{
		Layout: layout, labels: label.New(layout.Parts), zone: cmp.Or(layout.Zone, time.UTC),
		room: MaxTotalBytes, bundles: map[string]int{}, receipts: map[string]bulk.Receipt{},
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

// submission is one attempt, whose owner is not yet settled.
type submission struct {
	place   place
	who     identity.Identity
	answers []marking.Answer
	covers  []bool // the parts that it has a column or a line for
	when    moment
	number  int // of the attempt, if the LMS gives it
	late    bool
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
	o.entry, _ = bulk.Parse(o.name)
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

// checkRoom is called before the answers of more submissions are allocated.
func (r *reader) checkRoom(more int) error {
	if (len(r.submissions)+more)*max(len(r.Parts), 10) > MaxAnswers {
		return fmt.Errorf("the input has more than %d submissions, which is the limit for this set", MaxAnswers/max(len(r.Parts), 10))
	}
	return nil
}

// add records a submission. What an LMS says of a file outranks what the file says of itself, and the files
// of one attempt make one submission.
func (r *reader) add(o origin, s submission) {
	if o.entry.Bundle == "" {
		r.submissions = append(r.submissions, s)
		return
	}
	s.who, s.late, s.when = r.sender(o).Or(s.who), o.entry.Late, r.sent(o)
	i, more := r.bundles[o.entry.Bundle]
	if !more || r.submissions[i].who.Contradicts(s.who) {
		r.bundles[o.entry.Bundle] = len(r.submissions)
		r.submissions = append(r.submissions, s)
		return
	}
	first := &r.submissions[i]
	first.who, first.late, first.covers = first.who.Or(s.who), first.late || s.late, union(first.covers, s.covers)
	for part, answer := range s.answers {
		if !offer(&first.answers[part], answer, "Two files give different answers") {
			r.tell(Warning, s.place, "%s is answered differently in %s", r.Parts[part], first.place)
		}
	}
}

// offer puts an answer in its slot, and reports false if the slot had another, when both go to review.
func offer(slot *marking.Answer, answer marking.Answer, why string) bool {
	switch {
	case isBlank(*slot):
		*slot = answer
	case !isBlank(answer) && answer.Text != slot.Text:
		slot.Doubt = fmt.Sprintf("%s; the other is %s.", why, quote(answer.Text))
		return false
	}
	return true
}

func isBlank(a marking.Answer) bool { return a.Doubt == "" && (a.Text == "" || a.Text == "-") }

func union(a, b []bool) []bool {
	both := slices.Clone(a)
	for i := range both {
		both[i] = a[i] || b[i]
	}
	return both
}

func disjoint(a, b []bool) bool {
	for i := range a {
		if a[i] && b[i] {
			return false
		}
	}
	return true
}
