package cohort

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

func TestAnswerFiles(t *testing.T) {
	run(t, []reading{
		{name: "blank form", files: files{"in/007.txt": "# Sheet 7, q1.roots first\nstudent:\nname:\n\n# a list, such as -1, -2\nq1.roots:\nq2.range:\nq2.frequency:\n"}, want: "007|||"},
		{name: "one bad line", files: files{"in/007.txt": "q1.roots: -1\n}{ %% what\nq2.frequency: 2\n"}, want: "007|-1||2", notices: told(`warning in/007.txt:2: "}{ %% what" has no label`)},
		{name: "mistyped label", files: files{"in/007.txt": "q1.roots: -1\nq2.rnage: K<6\nq2.frequency: 2\n"}, want: "007|-1|K<6?|2", notices: told("warning goes to review as q2.range")},
		{name: "answered twice", files: files{"in/007.txt": "q1.roots: -1\nq2.range:\nq2.range: a\nq1.roots: -2\n"}, want: "007|-1?|a|", notices: told("warning in/007.txt:4: q1.roots is answered twice")},
		{name: "two students", files: files{"in/a.txt": "student: 1\nq1.roots: -1\n---\nstudent: 2\nq1.roots: -2\n"}, notices: told("lost names two students")},
		{name: "nobody's", files: files{"in/answers.txt": mara}, notices: told("lost says whose it is")},
		{name: "bad files", files: files{"in/1.txt": "", "in/2.pdf": "%PDF-1.4", "in/3.txt": "I could not do it", "in/4.txt": "q1.roots: 1",
			"in/5.docx": files{"word/document.xml": ""}.zip(t), "in/6.zip": "PK\x03\x04cut"}, want: "4|1||",
			notices: told("lost 1.txt: not read: it is empty", "lost a PDF", "lost 3.txt: not read: it has no answers", "lost word-processor", "lost 6.zip: not read: it is damaged")},
		{name: "a table among files", files: files{"in/007.txt": "q1.roots: 1, 2", "in/paper.txt": head + "008,a,b,c"}, want: "007|1, 2||\n008|a|b|c"},
		{name: "folders for weeks", files: files{"in/late/007.txt": "q1.roots: 1", "in/early/007.txt": "q1.roots: 1", "in/early/m.quill": "q1.roots: 2"}, want: "007|1||\nm.quill|2||"},
		{name: "a student's unreadable file", files: files{"a.zip": files{"Mara Quill_7_assignsubmission_file/a.png": "\x89PNG"}.zip(t)}, notices: told("lost by Mara Quill (7) is not marked")},
		{name: "a scan beside blanks", files: files{"a.zip": files{"q_1_7_a.pdf": "%PDF-", "q_1_8_a.txt": "q1.roots: 1"}.zip(t)}, want: "1|1||", notices: told("warning it may hold answers")},
		{name: "files that disagree", files: files{"a.zip": files{"q_1_7_a.txt": "q1.roots: 2", "q_1_8_b.txt": "q1.roots: 1"}.zip(t)}, want: "1|2?||", notices: told("warning answered differently")},
		{name: "a table for others", files: files{"a.zip": files{"q_1_7_a.csv": head + "1,a,b,c\n2,a,b,c", "r_2_8_a.txt": "q1.roots: 1"}.zip(t)}, want: "2|1||", notices: told("lost lists several")},
		{name: "the class's form, one row each", files: files{"in/a.csv": head + "1,a,b,c\n2,,,", "in/b.csv": head + "1,,,\n2,d,e,f"}, want: "1|a|b|c\n2|d|e|f"},
		{name: "the class's form through an LMS", files: files{"in/q_5_7_a.csv": head + "1,,,\n2,d,e,f"}, want: "2|d|e|f"},
		{name: "an answer that looks like a header", files: files{"in/7.txt": "q1.roots: first, last"}, want: "7|first, last||"},
		{name: "a receipt alone", files: files{"in/HW_mq_attempt_2026-03-09-10-05-00.txt": "Name: Mara Quill (mq)\n"}, notices: told("lost Mara Quill (mq)")},
		{name: "paths that climb", files: files{"a.zip": files{"../../007.txt": "q1.roots: 1", `C:\in\008.txt`: "q1.roots: 2", "/No\x82.txt": "q1.roots: 3"}.zip(t)}, want: "007|1||\nNoé|3||\n008|2||"},
	})
}

func TestLimits(t *testing.T) {
	nested := "q1.roots: 1"
	for range maxZipDepth + 1 {
		nested = files{"a": nested}.zip(t)
	}
	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "a.txt", CompressedSize64: 1 << 30, UncompressedSize64: maxTotalBytes + 1})
	must(t, err)
	must(t, archive.Close())
	run(t, []reading{
		{name: "nesting", files: files{"a.zip": nested}, notices: told("lost inside 3 others")},
		{name: "expansion", files: files{"a.zip": huge.String()}, notices: told("lost expand to more than 1024 MB")},
		{name: "ratio", files: files{"a.zip": files{"1.txt": strings.Repeat("a", 2<<20), "2.txt": "q1.roots: 1"}.zip(t)}, want: "2|1||", notices: told("lost 200 times")},
		{name: "entries", files: files{"a.zip": "PK\x03\x04" + strings.Repeat("PK\x01\x02", maxFiles+1)}, notices: told("lost more than 250000 files")},
		{name: "rows", files: files{"a.csv": head + strings.Repeat("1\n", table.MaxRows)}, notices: told("lost more than 1000000 rows")},
		{name: "columns", files: files{"a.csv": head + strings.Repeat("1,", table.MaxColumns)}, notices: told("lost more than 4096 columns")},
		{name: "cells", files: files{"a.csv": strings.Repeat(",", 3996) + head + strings.Repeat("1\n", table.MaxCells/4000+1)}, notices: told("lost more than 20000000 cells")},
		{name: "answer file", files: files{"1.txt": "q1.roots: " + strings.Repeat("1", maxAnswerFileBytes)}, notices: told("lost larger than 1 MB")},
		{name: "answers", files: files{"a.csv": head + strings.Repeat("1\n", maxAnswers/1000+1)},
			layout: func(l *Layout) { l.Parts = append(make([]string, 999), "q1.roots") }, notices: told("lost more than 10000 submissions")},
	})
}

func TestOversizedFileIsNotRead(t *testing.T) {
	files{"a.csv": head}.write(t)
	must(t, os.Truncate("a.csv", maxTableBytes+1))
	sources, err := Open([]string{"a.csv"}, nil)
	must(t, err)
	checkNotices(t, sources.Read(layout, nil).Notices, "lost larger than 128 MB")
}

func TestNoticesAreFewAndPrintable(t *testing.T) {
	in, _ := files{"a.zip": files{"\x1b[2J.csv": "student,\x1b]0;x\a,q1.roots\n" + strings.Repeat(",,1\n", maxNotices+5)}.zip(t)}.read(t, layout)
	if last := in.Notices[len(in.Notices)-1]; last.Level != Lost || !strings.HasPrefix(last.Text, "5 more") {
		t.Errorf("the last notice is %q", last)
	}
	if i := slices.IndexFunc(in.Notices, func(n Notice) bool { return strings.ContainsFunc(n.Place+n.Text, unicode.IsControl) }); i >= 0 {
		t.Errorf("%q has a control character", in.Notices[i])
	}
}

func TestOpen(t *testing.T) {
	files{"in/b.txt": "b", "in/a/c.txt": "c", "in/out/results.json": "{}", "in/.git/x": "x"}.write(t)
	sources, err := Open([]string{"in", filepath.Join("in", "b.txt")}, func(path string) bool { return path == filepath.Join("in", "out") })
	must(t, err)
	hash := func(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }
	want := []Input{{filepath.Join("in", "a", "c.txt"), hash("c")}, {filepath.Join("in", "b.txt"), hash("b")}}
	if got := sources.Inputs(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, err := Open([]string{"in", "absent"}, nil); err == nil || !strings.HasPrefix(err.Error(), "absent: ") {
		t.Errorf("a path that does not exist gave %v", err)
	}
}

func TestLinksInAZipAreNotFollowed(t *testing.T) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	link := &zip.FileHeader{Name: "007.txt"}
	link.SetMode(fs.ModeSymlink)
	_, err := archive.CreateHeader(link)
	must(t, err)
	must(t, archive.Close())
	run(t, []reading{{name: "link", files: files{"a.zip": out.String()}, notices: told("lost not an ordinary file")}})
}

func TestDamagedZipEntryCostsOneStudent(t *testing.T) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, id := range []string{"1", "2"} {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: id + ".txt", Method: zip.Store})
		must(t, err)
		fmt.Fprint(w, "q1.roots: ", id)
	}
	must(t, archive.Close())
	damaged := strings.Replace(out.String(), "roots: 1", "roots: 7", 1)
	run(t, []reading{{name: "checksum", files: files{"a.zip": damaged}, want: "2|2||", notices: told("lost a.zip/1.txt: not read: zip: checksum")}})
}

func BenchmarkRead100000Rows(b *testing.B) {
	var text strings.Builder
	text.WriteString("student,name,q1.stability,q1.rhp,q1.auxiliary,q2.characteristic,q2.range,q2.frequency,q3.design\n")
	for i := range 100_000 {
		fmt.Fprintf(&text, "%07d,Student %d,marginal,0,s^4+6s^2+8,s^3+3s^2+2s+K,0<K<6,1.414,10.%d(1+0.2s)/(1+0.05s)\n", i, i, i)
	}
	files{"a.csv": text.String()}.write(b)
	l := Layout{Parts: strings.Fields("q1.stability q1.rhp q1.auxiliary q2.characteristic q2.range q2.frequency q3.design")}
	b.ReportAllocs()
	for b.Loop() {
		sources, err := Open([]string{"a.csv"}, nil)
		must(b, err)
		if in := sources.Read(l, nil); len(in.Students) != 100_000 {
			b.Fatal(in.Notices)
		}
	}
}

func TestManySmallBombs(t *testing.T) {
	bombs := files{}
	for i := range harmlessBytes/maxAnswerFileBytes + 1 {
		bombs[strconv.Itoa(i)] = strings.Repeat("a", maxAnswerFileBytes)
	}
	run(t, []reading{{name: "zip", files: files{"a.zip": bombs.zip(t)}, notices: told("lost a.zip: not read: it expands")}})
}
