package cohort

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// Every person in these tests is invented.

var layout = Layout{Parts: []string{"q1.roots", "q2.range", "q2.frequency"}}

// files maps paths to contents.
type files map[string]string

// write puts files in a new folder, and makes that the working directory.
func (f files) write(t testing.TB) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range f {
		must(t, os.MkdirAll(filepath.Dir(name), 0o700))
		must(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

// read reads the top-level files and folders, but for one called roster.csv, which is the roster.
func (f files) read(t testing.TB, layout Layout) (*Intake, *Roster) {
	t.Helper()
	f.write(t)
	var paths []string
	var roster *Roster
	for _, name := range slices.Sorted(maps.Keys(f)) {
		if top, _, _ := strings.Cut(name, "/"); top != "roster.csv" {
			paths = append(paths, top)
			continue
		}
		var err error
		roster, err = ReadRoster(name)
		must(t, err)
	}
	sources, err := Open(slices.Compact(paths), nil)
	must(t, err)
	return sources.Read(layout, roster), roster
}

func (f files) zip(t testing.TB) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		w, err := archive.Create(name)
		must(t, err)
		_, err = w.Write([]byte(f[name]))
		must(t, err)
	}
	must(t, archive.Close())
	return out.String()
}

// workbook makes an XLSX file with a sheet for each table, whose cells are separated by "|".
func workbook(t testing.TB, tables ...string) string {
	t.Helper()
	book := excelize.NewFile()
	for i, text := range tables {
		sheet := fmt.Sprint("Sheet", i+1)
		_, err := book.NewSheet(sheet)
		must(t, err)
		for row, line := range strings.Split(text, "\n") {
			cells := strings.Split(line, "|")
			must(t, book.SetSheetRow(sheet, fmt.Sprint("A", row+1), &cells))
		}
	}
	out, err := book.WriteToBuffer()
	must(t, err)
	return out.String()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// summary has a line for each attempt: the student, the answers with "?" after any in doubt, and the time.
func summary(in *Intake) string {
	var lines []string
	for _, s := range in.Students {
		for _, a := range s.Attempts {
			cells := []string{s.ID}
			for _, answer := range a.Answers {
				if answer.Doubt != "" {
					answer.Text += "?"
				}
				cells = append(cells, answer.Text)
			}
			line := strings.Join(cells, "|")
			if !a.Submitted.IsZero() {
				line += " @" + a.Submitted.Format(time.DateTime)
			}
			if a.Late {
				line += " late"
			}
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// checkNotices wants the warnings and losses to be exactly those given, and the given notes to be among the
// rest. Each is a level, a space, and a part of the notice.
func checkNotices(t *testing.T, notices []Notice, want ...string) {
	t.Helper()
	left := slices.Clone(notices)
	for _, w := range want {
		level, text, _ := strings.Cut(w, " ")
		i := slices.IndexFunc(left, func(n Notice) bool {
			return n.Level == Level(level) && strings.Contains(filepath.ToSlash(n.Place+": "+n.Text), text)
		})
		if i < 0 {
			t.Errorf("no %s among %q", w, notices)
			continue
		}
		left = slices.Delete(left, i, i+1)
	}
	for _, n := range left {
		if n.Level != Note {
			t.Errorf("unexpected notice: %v", n)
		}
	}
}

// reading is a case: files, and what must come of them.
type reading struct {
	name    string
	files   files
	layout  func(*Layout)
	want    string
	notices []string
}

func run(t *testing.T, cases []reading) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			l := layout
			if c.layout != nil {
				c.layout(&l)
			}
			in, _ := c.files.read(t, l)
			if got := summary(in); got != c.want {
				t.Errorf("got\n%s\nwant\n%s", got, c.want)
			}
			checkNotices(t, in.Notices, c.notices...)
		})
	}
}

func told(notices ...string) []string { return notices }
