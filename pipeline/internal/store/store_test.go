package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

type files map[string]string

// write runs a whole run that stages these files.
func write(root string, contents files) (Outcome, error) {
	f, err := Open(root, "test")
	if err != nil {
		return Outcome{}, err
	}
	defer f.Close()
	for name, text := range contents {
		if err := f.Put(name, "source", []byte(text), nil); err != nil {
			return Outcome{}, err
		}
	}
	return f.Commit(context.Background(), "run")
}

func mustWrite(t *testing.T, root string, contents files) Outcome {
	t.Helper()
	out, err := write(root, contents)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func mustOpen(t *testing.T, root string) *Folder {
	t.Helper()
	f, err := Open(root, "test")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(f.Close)
	return f
}

func TestLinksLeadNowhere(t *testing.T) {
	for _, link := range []string{"feedback", StateDir, lockName, holderName, "a.txt"} {
		root, elsewhere := t.TempDir(), t.TempDir()
		target := elsewhere
		if link != "feedback" && link != StateDir {
			target = filepath.Join(elsewhere, "new")
		}
		if err := errors.Join(os.MkdirAll(filepath.Dir(filepath.Join(root, link)), dirMode), os.Symlink(target, filepath.Join(root, link))); err != nil {
			t.Skip(err)
		}
		_, err := write(root, files{"a.txt": "a", "feedback/b.pdf": "b"})
		if replaced := link == holderName || link == "a.txt"; replaced != (err == nil) {
			t.Errorf("with a link at %s: %v", link, err)
		}
		if found, _ := os.ReadDir(elsewhere); len(found) > 0 {
			t.Errorf("the link at %s led to writing %v", link, found)
		}
	}
}

// expect checks all that a person would see in the folder.
func expect(t *testing.T, root string, want files) {
	t.Helper()
	got := files{}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && !strings.HasPrefix(name, StateDir) {
			data, _ := os.ReadFile(filepath.Join(root, name))
			got[name] = string(data)
		}
		return err
	})
	if err != nil || !maps.Equal(got, want) {
		t.Errorf("the folder holds %v (%v), want %v", got, err, want)
	}
}

func edit(t *testing.T, root, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(root, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestUnchangedFileKeepsItsTime(t *testing.T) {
	root, then := t.TempDir(), time.Unix(1e9, 0)
	mustWrite(t, root, files{"a": "1", "d/b": "1"})
	os.Chtimes(filepath.Join(root, "a"), then, then)
	out := mustWrite(t, root, files{"a": "1", "d/b": "2"})
	info, _ := os.Stat(filepath.Join(root, "a"))
	if !slices.Equal(out.Written, []string{"d/b"}) || !info.ModTime().Equal(then) {
		t.Errorf("wrote %v; a was changed at %v", out.Written, info.ModTime())
	}
	expect(t, root, files{"a": "1", "d/b": "2"})
}

func TestAnEditIsSeenByItsTimeOrItsSize(t *testing.T) {
	root, then := t.TempDir(), time.Unix(1e9, 0)
	mustWrite(t, root, files{"d/same": "1", "d/later": "1", "d/longer": "1"})
	edit(t, root, "d/later", "2")
	edit(t, root, "d/longer", "22")
	os.Chtimes(filepath.Join(root, "d/longer"), then, then)
	if f := mustOpen(t, root); !f.Intact("d/same") || f.Intact("d/later") || f.Intact("d/longer") {
		t.Error(f.Intact("d/same"), f.Intact("d/later"), f.Intact("d/longer"))
	}
}

func TestAPersonsFilesAreKept(t *testing.T) {
	root := t.TempDir()
	edit(t, root, "a.txt", "there before")
	edit(t, root, "notes", "mine")
	mustWrite(t, root, files{"a.txt": "1"})
	edit(t, root, "a.txt", "edited")
	if out := mustWrite(t, root, files{"a.txt": "2"}); len(out.Kept) != 1 {
		t.Errorf("kept %v", out.Kept)
	}
	expect(t, root, files{"a.txt": "2", "notes": "mine", "kept/a.txt": "there before", "kept/a (2).txt": "edited"})
}

func TestFileSavedDuringTheRunIsLeft(t *testing.T) {
	root := t.TempDir()
	mustWrite(t, root, files{"book": "1"})
	f := mustOpen(t, root)
	if _, edited, err := f.Watch("book"); edited || err != nil {
		t.Fatal(edited, err)
	}
	f.Put("book", "", []byte("2"), nil)
	edit(t, root, "book", "typed meanwhile")
	if out, err := f.Commit(context.Background(), "run"); err != nil || len(out.Skipped) != 1 {
		t.Fatal(out, err)
	}
	f.Close()
	expect(t, root, files{"book": "typed meanwhile"})
	f = mustOpen(t, root)
	if _, edited, _ := f.Watch("book"); !edited || f.LastRun() != "" {
		t.Error("the next run does not see the edit")
	}
}

// fullDisk fails every write after a number of bytes.
type fullDisk struct {
	io.WriteCloser
	room *int
}

func (d fullDisk) Write(data []byte) (int, error) {
	n := min(len(data), *d.room)
	*d.room -= n
	if d.WriteCloser.Write(data[:n]); n < len(data) {
		return n, syscall.ENOSPC
	}
	return n, nil
}

func TestFullDiskAtEveryMoment(t *testing.T) {
	create := createFile
	defer func() { createFile = create }()
	before, after := files{"a": "old a", "d/b": "old b"}, files{"a": "the new a", "d/b": "the new b"}
	for limit, failed := 0, true; failed; limit += 1 + limit/2 {
		root, room := t.TempDir(), limit
		mustWrite(t, root, before)
		createFile = func(path string) (io.WriteCloser, error) {
			file, err := create(path)
			return fullDisk{file, &room}, err
		}
		out, err := write(root, after)
		createFile = create
		if failed = err != nil; failed && !errors.Is(err, syscall.ENOSPC) {
			t.Fatalf("with %d bytes free: %v", limit, err)
		}
		if len(out.Written) == 0 {
			expect(t, root, before)
		} else {
			expect(t, root, after)
		}
		// The input has moved on again, and what the failed run left is still known as ours.
		mustWrite(t, root, files{"a": "third", "d/b": "third"})
		expect(t, root, files{"a": "third", "d/b": "third"})
	}
}

func TestOneBlockedFileDoesNotHoldUpTheRest(t *testing.T) {
	root := t.TempDir()
	os.Mkdir(filepath.Join(root, "a"), 0o700)
	if _, err := write(root, files{"a": "1", "b": "1"}); err == nil || !strings.Contains(err.Error(), "in the way") {
		t.Errorf("got %v", err)
	}
	expect(t, root, files{"b": "1"})
}

func TestSecondRunIsToldOfTheFirst(t *testing.T) {
	root := t.TempDir()
	mustOpen(t, root)
	_, err := Open(root, "second")
	if busy, ok := errors.AsType[*BusyError](err); !ok || busy.Holder != "test" {
		t.Errorf("got %v", err)
	}
}

func TestManifestDamagedOrNewer(t *testing.T) {
	root := t.TempDir()
	mustWrite(t, root, files{"a": "1"})
	edit(t, root, manifestName, `{"format": 1, "files": {"a`)
	mustWrite(t, root, files{"a": "1"})
	expect(t, root, files{"a": "1"})
	edit(t, root, manifestName, `{"format": 2}`)
	if _, err := write(root, files{"a": "2"}); !strings.Contains(fmt.Sprint(err), "manifest.json is in format 2") {
		t.Errorf("got %v", err)
	}
}

func TestFileStems(t *testing.T) {
	plain := []string{"007", "ada.l+x@example.edu", "Zoë Öz", "a_b"}
	odd := []string{"../x", "..", "CON", "nul.txt", "a/b", `a\b`, "a:b", "Ab", "aB", "x.", " x", "-rf", "\x1b[2J", "", "e\u0301", strings.Repeat("é", 300), strings.Repeat("é", 301)}
	stems := FileStems(slices.Concat(plain, odd))
	if !slices.Equal(stems[:len(plain)], plain) {
		t.Errorf("safe IDs became %q", stems[:len(plain)])
	}
	seen := map[string]bool{}
	for _, stem := range stems {
		upper := strings.ToUpper(stem)
		base, _, _ := strings.Cut(upper, ".")
		if seen[upper] || len(stem) > 200 || strings.ContainsAny(stem, "/\\:\x1b") || strings.ContainsAny(stem[:1], ".- ") || base == "CON" || base == "NUL" {
			t.Errorf("%q is unsafe or taken", stem)
		}
		seen[upper] = true
	}
}
