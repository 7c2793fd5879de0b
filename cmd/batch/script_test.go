package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ledongthuc/pdf"
	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"batch": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return os.CopyFS(filepath.Join(env.WorkDir, "samples"), os.DirFS("../../samples"))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exit": exit, "marks": marks, "pdftext": pdfText, "rule": rule, "age": age, "newer": newer, "same": same, "private": private,
		},
	})
}

// exit CODE COMMAND... runs a command that must end with that code.
func exit(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		failed, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		code = failed.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// marks DIR prints a line for each student in results.json: ID, score and verdicts.
func marks(ts *testscript.TestScript, _ bool, args []string) {
	var results struct {
		Students []struct {
			ID    string
			Score float64
			Marks []struct{ Verdict string }
		}
	}
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0]+"/results.json")), &results))
	for _, s := range results.Students {
		fmt.Fprintf(ts.Stdout(), "%s %g", s.ID, s.Score)
		for _, m := range s.Marks {
			fmt.Fprintf(ts.Stdout(), " %s", m.Verdict)
		}
		fmt.Fprintln(ts.Stdout())
	}
}

// pdftext FILE prints a PDF's text without its white space.
func pdfText(ts *testscript.TestScript, _ bool, args []string) {
	data := ts.ReadFile(args[0])
	reader, err := pdf.NewReader(strings.NewReader(data), int64(len(data)))
	ts.Check(err)
	plain, err := reader.GetPlainText()
	ts.Check(err)
	text, err := io.ReadAll(plain)
	ts.Check(err)
	ts.Stdout().Write(bytes.Join(bytes.Fields(text), nil))
}

// rule WORKBOOK ANSWER POINTS COMMENT types in the Review sheet, as an instructor would.
func rule(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	defer book.Close()
	rows, err := book.GetRows("Review")
	ts.Check(err)
	header := slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, "Points") })
	row := slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, args[1]) })
	if header < 0 || row < 0 {
		ts.Fatalf("no row for %q in %q", args[1], rows)
	}
	for i, name := range []string{"Points", "Comment"} {
		cell, err := excelize.CoordinatesToCellName(slices.Index(rows[header], name)+1, row+1)
		ts.Check(err)
		ts.Check(book.SetCellDefault("Review", cell, args[2+i]))
	}
	ts.Check(book.Save())
}

// walk visits each file under dir, by its name there.
func walk(dir string, visit func(name string, info fs.FileInfo)) error {
	return fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			visit(name, info)
		}
		return err
	})
}

// contents reads every file under dir.
func contents(dir string) (map[string]string, error) {
	files := map[string]string{}
	return files, walk(dir, func(name string, _ fs.FileInfo) {
		data, _ := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
	})
}

var longAgo = time.Unix(1e9, 0)

// age DIR backdates every file.
func age(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(walk(ts.MkAbs(args[0]), func(name string, _ fs.FileInfo) {
		ts.Check(os.Chtimes(ts.MkAbs(args[0]+"/"+name), longAgo, longAgo))
	}))
}

// newer DIR prints the visible files that were written since age.
func newer(ts *testscript.TestScript, _ bool, args []string) {
	w := ts.Stdout()
	ts.Check(walk(ts.MkAbs(args[0]), func(name string, info fs.FileInfo) {
		if name[0] != '.' && !info.ModTime().Equal(longAgo) {
			fmt.Fprintln(w, name)
		}
	}))
}

// same DIR DIR checks that every file in the first, hidden ones too, has the same bytes in the second.
func same(ts *testscript.TestScript, _ bool, args []string) {
	files, err := contents(ts.MkAbs(args[0]))
	ts.Check(err)
	for name, data := range files {
		if ts.ReadFile(args[1]+"/"+name) != data {
			ts.Fatalf("%s differs", name)
		}
	}
}

// private DIR checks that only their owner can read the files.
func private(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(walk(ts.MkAbs(args[0]), func(name string, info fs.FileInfo) {
		if info.Mode().Perm()&0o077 != 0 {
			ts.Fatalf("%s has mode %v", name, info.Mode())
		}
	}))
}
