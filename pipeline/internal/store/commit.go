package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// CacheSuffix marks a file that costs only time if it is lost, so that a damaged one is not worth keeping.
const CacheSuffix = ".cache"

// Outcome is what Commit did.
type Outcome struct {
	Written []string // the names of the files whose bytes changed
	Kept    []Moved  // files that were not ours, or that a person had changed, and where each was copied
	Aside   []Moved
	Skipped []string // watched files that were saved during the run, and so left as they are
}

// Moved is a file's name and the name under which its bytes are now.
type Moved struct{ From, To string }

func (f *Folder) ours(name, sum string) bool {
	e := f.manifest.Files[name]
	return sum == e.SHA256 || slices.Contains(e.Earlier, sum)
}

// Commit puts the staged files in place, and records that the run was made from this fingerprint.
//
// Every byte is on disk before the first rename, so a full disk or a cancelled context leaves the last run's
// output as it was. The manifest is saved first in a form that owns both the old and the new bytes of each
// file, so that after a kill between two renames neither is mistaken for a person's work.
func (f *Folder) Commit(ctx context.Context, run string) (Outcome, error) {
	var out Outcome
	pending := manifest{Format: Format, Files: maps.Clone(f.manifest.Files)}
	var temps []string
	for name, s := range f.staged {
		if old, ok := f.manifest.Files[name]; ok && s.temp != "" {
			s.Earlier = append(slices.Clone(old.Earlier), old.SHA256)
		}
		if pending.Files[name] = s.entry; s.temp != "" {
			temps = append(temps, s.temp)
		}
	}
	if err := syncFiles(ctx, temps); err != nil {
		return out, fmt.Errorf("writing to %s: %w", f.root, err)
	}
	if err := f.save(pending); err != nil {
		return out, err
	}
	if err := ctx.Err(); err != nil {
		return out, err
	}

	// One file that cannot be replaced, such as a workbook that Windows has open, does not hold up the rest.
	var failed []error
	dirs := map[string]bool{}
	slices.Sort(f.retired)
	for _, name := range f.retired {
		if err := f.setAside(name, &out); err != nil {
			failed = append(failed, err)
		} else {
			delete(pending.Files, name)
		}
	}
	for _, name := range f.inOrder() {
		s := f.staged[name]
		if s.temp == "" {
			continue
		}
		dirs[filepath.Dir(f.Path(name))] = true
		if replaced, err := f.replace(name, s.temp, &out); err != nil {
			failed = append(failed, err)
		} else if replaced {
			pending.Files[name] = s.entry
		}
	}
	for dir := range dirs {
		syncDir(dir)
	}
	if len(failed) > 0 {
		if more := len(failed) - 1; more > 0 {
			return out, fmt.Errorf("%w (and %d more files)", failed[0], more)
		}
		return out, failed[0]
	}
	if len(out.Skipped) == 0 {
		pending.Run = run
	}
	return out, f.save(pending)
}

// inOrder lists the staged files with records first and caches last. After a kill, nothing that a person
// typed is then replaced before it is recorded, and no cache tells of work that is not there.
func (f *Folder) inOrder() []string {
	var names, caches []string
	for _, name := range slices.Sorted(maps.Keys(f.staged)) { // StateDir sorts first
		if strings.HasSuffix(name, CacheSuffix) {
			caches = append(caches, name)
		} else {
			names = append(names, name)
		}
	}
	return append(names, caches...)
}

func (f *Folder) save(m manifest) error {
	data, err := json.Marshal(m)
	if err != nil {
		return err
	}
	if old, _ := f.Read(manifestName); string(old) == string(data) {
		return nil
	}
	return f.place(manifestName, writing(data))
}

// place writes one file whole, at once.
func (f *Folder) place(name string, write func(io.Writer) error) error {
	temp, err := f.writeTemp(name, write)
	if err != nil {
		return err
	}
	if err := syncFile(temp); err != nil {
		return err
	}
	if err := f.rename(temp, name); err != nil {
		return err
	}
	syncDir(filepath.Dir(f.Path(name)))
	return nil
}

func (f *Folder) rename(from, name string) error {
	if err := f.refuseLink(path.Dir(name)); err != nil {
		return err
	}
	err := os.Rename(from, f.Path(name))
	if errors.Is(err, fs.ErrNotExist) {
		if err = os.MkdirAll(filepath.Dir(f.Path(name)), dirMode); err == nil {
			err = os.Rename(from, f.Path(name))
		}
	}
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		return fmt.Errorf("writing %s: %w", f.Path(name), link.Err)
	}
	return err
}

func (f *Folder) replace(name, temp string, out *Outcome) (bool, error) {
	sum, err := f.hash(name)
	if err != nil {
		return false, err
	}
	if seen, ok := f.watched[name]; ok && sum != seen && sum != "" {
		out.Skipped = append(out.Skipped, name)
		return false, nil
	}
	if sum != "" && !f.ours(name, sum) && !strings.HasSuffix(name, CacheSuffix) {
		copyName, err := f.keep(name, sum)
		if err != nil {
			return false, err
		}
		out.Kept = append(out.Kept, Moved{name, copyName})
	}
	if err := f.rename(temp, name); err != nil {
		return false, err
	}
	out.Written = append(out.Written, name)
	return true, nil
}

// keep copies a file into KeptDir. It is not moved, so that its own name never stands empty.
func (f *Folder) keep(name, sum string) (string, error) {
	copyName, there := f.freeName(KeptDir, name, sum)
	if there {
		return copyName, nil
	}
	file, err := f.open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return copyName, f.place(copyName, func(w io.Writer) error {
		_, err := io.Copy(w, file)
		return err
	})
}

func (f *Folder) setAside(name string, out *Outcome) error {
	sum, err := f.hash(name)
	if err != nil || sum == "" {
		return err
	}
	if err := f.refuseLink(path.Dir(name)); err != nil {
		return err
	}
	to, _ := f.freeName(AsideDir, name, sum)
	if err := f.rename(f.Path(name), to); err != nil {
		return err
	}
	out.Aside = append(out.Aside, Moved{name, to})
	return nil
}

// freeName returns a name in dir that overwrites nothing, and whether these very bytes already have it.
func (f *Folder) freeName(dir, name, sum string) (free string, there bool) {
	ext := path.Ext(name)
	stem := dir + "/" + strings.TrimSuffix(path.Base(name), ext)
	free = stem + ext
	for n := 2; ; n++ {
		if _, err := os.Lstat(f.Path(free)); err != nil {
			return free, false
		}
		if found, _ := f.hash(free); found == sum {
			return free, true
		}
		free = stem + " (" + strconv.Itoa(n) + ")" + ext
	}
}
