package cohort

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"
)

// FuzzRead checks that any file gives students or says why not, and that the students are fit to be marked.
func FuzzRead(f *testing.F) {
	for _, formats := range []map[string]files{untimedFormats(f), timedFormats(f)} {
		for _, format := range slices.Sorted(maps.Keys(formats)) {
			for _, name := range slices.Sorted(maps.Keys(formats[format])) {
				f.Add(name, []byte(formats[format][name]))
			}
		}
	}
	path := filepath.Join(f.TempDir(), "roster.csv")
	must(f, os.WriteFile(path, []byte(canvasRoster), 0o600))
	class, err := ReadRoster(path)
	must(f, err)
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		sources := Sources{files: []file{{Input: Input{Path: name}, name: name, found: true, data: data}}}
		for _, roster := range []*Roster{nil, class} {
			in := sources.Read(layout, roster)
			if len(in.Students) == 0 && len(in.Notices) == 0 && !strings.Contains(name+string(data), "index.html") {
				t.Error("the file was dropped without a word")
			}
			seen := map[string]bool{"": true}
			for _, s := range in.Students {
				if seen[s.ID] || len(s.Attempts) == 0 || len(s.Attempts[0].Answers) != len(layout.Parts) {
					t.Errorf("unfit student %+v", s)
				}
				seen[s.ID] = true
			}
			for _, n := range in.Notices {
				if strings.ContainsFunc(n.Place+n.Text, unicode.IsControl) {
					t.Errorf("%q has a control character", n)
				}
			}
		}
	})
}

// FuzzRecords checks that no roster or table of overrides panics, in reading or in planning a grade file.
func FuzzRecords(f *testing.F) {
	for _, text := range []string{canvasRoster, moodleRoster, worksheetRoster, blackboardRoster, brightspaceRoster, plainRoster, "student,part,points\n1,q1.a,0.5"} {
		f.Add([]byte(text))
	}
	path := filepath.Join(f.TempDir(), "table")
	f.Fuzz(func(t *testing.T, data []byte) {
		must(t, os.WriteFile(path, data, 0o600))
		rows, _, _ := ReadOverrides(path)
		if slices.ContainsFunc(rows, func(o OverrideRow) bool { return o.Student == "" || o.Part == "" }) {
			t.Errorf("an override has no target: %v", rows)
		}
		roster, err := ReadRoster(path)
		if err != nil {
			return
		}
		in := (&Sources{files: []file{{name: "a.csv", data: []byte(wide)}}}).Read(layout, roster)
		if listed := len(in.Students) - len(in.Unknown) + len(in.Missing); listed != len(roster.People()) {
			t.Errorf("%d of %d people are accounted for", listed, len(roster.People()))
		}
		for system := range systems {
			if e, err := PlanExport(string(system), "", "HW 3", roster, in); err == nil && e.column.header == "" {
				t.Errorf("the grade column for %s has no header", system)
			}
		}
	})
}
