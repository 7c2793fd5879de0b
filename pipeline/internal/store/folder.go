// Package store keeps an output folder safe: one run at a time, whole files only, and nothing of a person's lost.
//
// A run stages its files out of sight and then commits them by renaming. A manifest holds the hash of each
// file that was written, which tells our files from a person's, and what it was made from, which lets a
// rerun skip it.
package store

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

// Format is the version of everything stored in an output folder.
const Format = 1

// The folders inside an output folder. Names of files use forward slashes.
const (
	StateDir = ".polemark"
	KeptDir  = "kept"      // copies of files that a person changed
	AsideDir = "set-aside" // files of students who are no longer in the input

	manifestName = StateDir + "/manifest.json"
	stagingDir   = StateDir + "/staging"
	lockName     = StateDir + "/lock"
	holderName   = StateDir + "/holder" // apart from the lock, which Windows lets no one else read
)

// Only their owner may read files, since they hold students' marks or the key.
const (
	fileMode = 0o600
	dirMode  = 0o700
)

type manifest struct {
	Format int              `json:"format"`
	Run    string           `json:"run,omitempty"` // what the last finished run was made from
	Files  map[string]entry `json:"files"`
}

type entry struct {
	SHA256   string   `json:"sha256"`
	Size     int64    `json:"size,omitempty"` // set for what Put wrote
	Source   string   `json:"source,omitempty"`
	Earlier  []string `json:"earlier,omitempty"` // what a commit that was cut short may have left in its place
	Warnings []string `json:"warnings,omitempty"`
}

// Folder is an output folder, locked. Until Commit, its methods may be called at the same time.
type Folder struct {
	root     string
	lock     *flock.Flock
	manifest manifest
	finished time.Time // when the last run saved the manifest; zero if it did not finish

	mu      sync.Mutex
	staged  map[string]staged
	watched map[string]string // the hashes of files when the run read them
	retired []string
}

// BusyError says that another run holds the folder.
type BusyError struct{ Folder, Holder string }

func (e *BusyError) Error() string {
	return fmt.Sprintf("another run holds %s (%s)", e.Folder, e.Holder)
}

// FormatError says that a later release wrote a stored file.
type FormatError struct {
	Path   string
	Format int
}

func (e *FormatError) Error() string {
	return fmt.Sprintf("%s is in format %d, and this release reads up to format %d; upgrade Polemark or use another folder", e.Path, e.Format, Format)
}

// Used reports whether a run has been in the folder before.
func Used(root string) bool {
	_, err := os.Stat(filepath.Join(root, StateDir))
	return err == nil
}

// Open creates the folder if need be, locks it, and clears what an interrupted run left.
// The holder is what another run will be told of this one.
func Open(root, holder string) (*Folder, error) {
	f := &Folder{root: root, staged: map[string]staged{}, watched: map[string]string{}}
	if err := cmp.Or(f.refuseLink(StateDir), f.refuseLink(lockName)); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(f.Path(StateDir), dirMode); err != nil {
		return nil, err
	}
	f.lock = flock.New(f.Path(lockName), flock.SetPermissions(fileMode))
	if locked, err := f.lock.TryLock(); err != nil {
		return nil, fmt.Errorf("locking %s: %w", root, err)
	} else if !locked {
		other, _ := os.ReadFile(f.Path(holderName))
		if len(other) == 0 {
			other = []byte("it has only just started")
		}
		return nil, &BusyError{root, string(other)}
	}
	if err := f.prepare(holder); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (f *Folder) prepare(holder string) error {
	if err := f.CheckFormat(manifestName); err != nil {
		return err
	}
	// Debris goes first: on a full disk it may be what is in the way.
	if err := cmp.Or(os.RemoveAll(f.Path(stagingDir)), os.RemoveAll(f.Path(holderName))); err != nil {
		return err
	}
	os.WriteFile(f.Path(holderName), []byte(holder), fileMode) // a courtesy, which a full disk may deny
	data, _ := f.Read(manifestName)
	if json.Unmarshal(data, &f.manifest) != nil || f.manifest.Files == nil {
		// Without a manifest everything is made again, and any file that differs is kept.
		f.manifest = manifest{Files: map[string]entry{}}
	}
	if info, err := os.Stat(f.Path(manifestName)); err == nil && f.manifest.Run != "" {
		f.finished = info.ModTime()
	}
	for name := range f.manifest.Files {
		if !filepath.IsLocal(filepath.FromSlash(name)) {
			delete(f.manifest.Files, name)
		}
	}
	return os.Mkdir(f.Path(stagingDir), dirMode)
}

// Close drops whatever was staged and not committed, and releases the lock.
// It cannot fail in a way that matters: the next run clears what is left.
func (f *Folder) Close() {
	os.RemoveAll(f.Path(stagingDir))
	os.Remove(f.Path(holderName))
	f.lock.Unlock()
}

// Path is the place of a named file on disk.
func (f *Folder) Path(name string) string { return filepath.Join(f.root, filepath.FromSlash(name)) }

// refuseLink keeps a link in the folder from leading a write elsewhere. The folder itself may be a link.
func (f *Folder) refuseLink(name string) error {
	if info, err := os.Lstat(f.Path(name)); name != "." && err == nil && info.Mode()&fs.ModeSymlink != 0 {
		return fmt.Errorf("%s is in the way: it is a link, and nothing is written through one", f.Path(name))
	}
	return nil
}

var formatKey = regexp.MustCompile(`"format"\s*:\s*(\d{1,9})`)

// CheckFormat returns a *FormatError if the named JSON file is of a later format.
func (f *Folder) CheckFormat(name string) error {
	file, err := f.open(name)
	if err != nil {
		return nil
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 4096))
	if found := formatKey.FindSubmatch(head); found != nil {
		if format, _ := strconv.Atoi(string(found[1])); format > Format {
			return &FormatError{f.Path(name), format}
		}
	}
	return nil
}

// open opens a named file if it is a plain one: a pipe would never answer.
func (f *Folder) open(name string) (*os.File, error) {
	if info, err := os.Stat(f.Path(name)); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is in the way: it is not a plain file", f.Path(name))
	}
	return os.Open(f.Path(name))
}

// hash returns the SHA-256 of the named file, or "" if there is no such file.
func (f *Folder) hash(name string) (string, error) {
	file, err := f.open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	} else if err != nil {
		return "", err
	}
	defer file.Close()
	return hashOf(file)
}

// Intact reports whether the named file is on disk as it was last written.
func (f *Folder) Intact(name string) bool {
	e, ok := f.manifest.Files[name]
	if !ok {
		return false
	}
	// Students' files are many, so one of the right size and older than the manifest is taken on trust.
	// That can lose nothing: Commit hashes every file before it replaces it.
	if dir := path.Dir(name); dir != "." && dir != StateDir {
		if info, err := os.Lstat(f.Path(name)); err == nil && info.Size() == e.Size && info.ModTime().Before(f.finished) {
			return true
		}
	}
	sum, err := f.hash(name)
	return err == nil && sum == e.SHA256
}

// Fresh reports whether the named file is intact and was made from this source, and with what warnings.
func (f *Folder) Fresh(name, source string) (warnings []string, fresh bool) {
	if e := f.manifest.Files[name]; e.Source == source && f.Intact(name) {
		return e.Warnings, true
	}
	return nil, false
}

// Has reports whether an earlier run wrote the named file, whatever has become of it.
func (f *Folder) Has(name string) bool {
	_, ok := f.manifest.Files[name]
	return ok
}

// Source is what the named file was last made from.
func (f *Folder) Source(name string) string { return f.manifest.Files[name].Source }

// LastRun is what the last run was made from, or "" if it did not finish.
func (f *Folder) LastRun() string { return f.manifest.Run }

// Names lists the files that were written under a prefix, in no order.
func (f *Folder) Names(prefix string) []string {
	var names []string
	for name := range f.manifest.Files {
		if strings.HasPrefix(name, prefix) {
			names = append(names, name)
		}
	}
	return names
}

// Read returns the named file as it will be after Commit.
func (f *Folder) Read(name string) ([]byte, error) {
	f.mu.Lock()
	s := f.staged[name]
	f.mu.Unlock()
	if s.temp != "" {
		return os.ReadFile(s.temp)
	}
	file, err := f.open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(file)
}

// Watch reads a file that people type in, and reports whether one has. If the file is saved again before
// Commit, Commit leaves it alone, so that the next run sees what was typed. A missing file is nil.
func (f *Folder) Watch(name string) (data []byte, edited bool, err error) {
	sum := ""
	if data, err = f.Read(name); err == nil {
		sum = Sum(data)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, false, err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.watched[name] = sum
	return data, sum != "" && !f.ours(name, sum), nil
}
