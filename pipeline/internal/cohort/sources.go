package cohort

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// The limits on input files. The table package has those on rows and columns.
const (
	maxFileBytes       = 512 << 20 // an LMS's ZIP may be full of scans
	maxTableBytes      = 128 << 20
	maxAnswerFileBytes = 1 << 20
	maxTotalBytes      = 1 << 30             // of all the files together, and again of all that their ZIPs expand to
	maxFiles           = table.MaxZipEntries // in all the folders together, and again in all the ZIPs
	maxZipDepth        = 3                   // a student's ZIP in the LMS's ZIP in the instructor's
)

// Input names a file that was read.
type Input struct {
	Path   string
	SHA256 string // empty if it could not be read
}

// Sources is the input files of a run, each read once.
type Sources struct {
	files []file
	bytes int64
	skip  func(path string) bool
	given map[string]bool
	seen  map[string]bool // real paths
}

type file struct {
	Input
	name  string // below the folder that was given, with slashes
	found bool   // in a folder, and not given by name
	data  []byte
	err   error // why there is no data
}

// Open reads and hashes the given files and all that the given folders hold, in sorted order. It leaves out
// hidden files, and those in a folder for which skip, which may be nil, is true. A path that does not exist
// is an error; a file that cannot be read becomes a Notice of Read.
func Open(paths []string, skip func(path string) bool) (*Sources, error) {
	s := &Sources{skip: skip, given: map[string]bool{}, seen: map[string]bool{}}
	for _, given := range paths {
		s.given[given] = true
		info, err := os.Stat(given)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", given, cause(err))
		}
		real, err := realPath(given)
		switch {
		case err != nil: // a pipe of the shell's has no path
			s.add(given, filepath.Base(given), given, errNotRegular)
		case info.IsDir():
			s.addFolder(given, real, "")
		default:
			s.add(given, filepath.Base(given), real, nil)
		}
		if len(s.files) > maxFiles {
			return nil, fmt.Errorf("%s: there are more than %d files, which is the limit", given, maxFiles)
		}
	}
	return s, nil
}

// Inputs lists the files with their hashes, without parsing any.
func (s *Sources) Inputs() []Input {
	inputs := make([]Input, len(s.files))
	for i, f := range s.files {
		inputs[i] = f.Input
	}
	return inputs
}

func realPath(name string) (string, error) {
	absolute, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

// addFolder adds what lies in one folder below root, whose real path is realRoot.
func (s *Sources) addFolder(root, realRoot, below string) {
	entries, err := os.ReadDir(filepath.Join(realRoot, below))
	if err != nil {
		s.add(filepath.Join(root, below), below, filepath.Join(realRoot, below), cause(err))
	}
	for _, entry := range entries {
		name := path.Join(below, entry.Name())
		shown, real := filepath.Join(root, name), filepath.Join(realRoot, name)
		switch {
		case len(s.files) > maxFiles:
			return
		case isDebris(entry.Name()) || s.skip != nil && s.skip(shown):
		case entry.IsDir():
			s.addFolder(root, realRoot, name)
		case entry.Type()&fs.ModeSymlink != 0:
			// What a link leads to is either outside the folder or read under its own name.
			if target, err := realPath(real); err != nil || !strings.HasPrefix(target, realRoot+string(filepath.Separator)) {
				s.add(shown, name, real, errors.New("it is a link that leads out of the folder"))
			} else {
				s.add(shown, name, real, errInnerLink)
			}
		default:
			s.add(shown, name, real, nil)
		}
	}
}

var (
	errNotRegular = errors.New("it is not an ordinary file")
	errInnerLink  = errors.New("it is a link to something else in the folder, and was not followed")
)

// isDebris reports whether a file or folder is one that systems and editors leave about.
func isDebris(name string) bool {
	return strings.HasPrefix(name, ".") && name != "." && name != ".." || strings.HasPrefix(name, "~$") ||
		strings.HasSuffix(name, "~") || name == "__MACOSX" ||
		strings.EqualFold(name, "Thumbs.db") || strings.EqualFold(name, "desktop.ini")
}

// add reads a file once, unless there is already a reason why it cannot be read.
func (s *Sources) add(shown, name, real string, err error) {
	if s.seen[real] {
		return
	}
	s.seen[real] = true
	f := file{Input: Input{Path: shown}, name: name, found: !s.given[shown], err: err}
	if err == nil {
		f.data, f.SHA256, f.err = readFile(real, maxTotalBytes-s.bytes)
		s.bytes += int64(len(f.data))
	}
	s.files = append(s.files, f)
}

// readFile reads and hashes an ordinary file, if it is within the limits and there is room for it.
func readFile(name string, room int64) (data []byte, hash string, err error) {
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return nil, "", cause(err)
	case !info.Mode().IsRegular(): // opening a FIFO would wait for a writer
		return nil, "", errNotRegular
	}
	f, err := os.Open(name)
	if err != nil {
		return nil, "", cause(err)
	}
	defer f.Close()
	if data, err = readWithin(f, info.Size(), room); err != nil {
		return nil, "", err
	}
	sum := sha256.Sum256(data)
	return data, hex.EncodeToString(sum[:]), nil
}

// readWithin reads a file of a known size, having checked that size against the limit for its sort.
func readWithin(r io.Reader, size, room int64) ([]byte, error) {
	head := make([]byte, min(size, 4))
	if _, err := io.ReadFull(r, head); err != nil {
		return nil, cause(err)
	}
	limit := int64(maxTableBytes)
	if table.IsZip(head) {
		limit = maxFileBytes
	}
	switch {
	case size > limit:
		return nil, fmt.Errorf("it is larger than %d MB, which is the limit", limit>>20)
	case size > room:
		return nil, fmt.Errorf("the files come to more than %d MB together, which is the limit", maxTotalBytes>>20)
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(r, data[copy(data, head):]); err != nil {
		return nil, cause(err)
	}
	// One more read finds a file that is still growing, and makes a ZIP test its checksum.
	if n, err := r.Read(make([]byte, 1)); n > 0 {
		return nil, errors.New("it changed while it was being read")
	} else if err != nil && err != io.EOF {
		return nil, cause(err)
	}
	return data, nil
}

// cause drops the operation and path from a file error, since the caller names the place.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}
