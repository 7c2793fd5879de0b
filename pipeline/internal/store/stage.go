package store

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
)

// staged is a file that is ready to commit.
type staged struct {
	entry
	temp string // empty if the file on disk already has these bytes
}

// Sum is the SHA-256 of data in hexadecimal.
func Sum(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

var buffers = sync.Pool{New: func() any { return new([64 << 10]byte) }}

func hashOf(r io.Reader) (string, error) {
	buffer := buffers.Get().(*[64 << 10]byte)
	defer buffers.Put(buffer)
	h := sha256.New()
	// Hiding WriteTo makes the copy use this buffer rather than allocate one for each file.
	_, err := io.CopyBuffer(h, struct{ io.Reader }{r}, buffer[:])
	return hex.EncodeToString(h.Sum(nil)), err
}

// createFile is replaced by tests that fill the disk.
var createFile = func(path string) (io.WriteCloser, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, fileMode)
}

// writeTemp writes the staging file for a name, and returns its path.
func (f *Folder) writeTemp(name string, write func(io.Writer) error) (string, error) {
	temp := f.Path(stagingDir + "/" + Sum([]byte(name))[:32])
	file, err := createFile(temp)
	if err == nil {
		err = write(file)
		if closed := file.Close(); err == nil {
			err = closed
		}
	}
	if at, ok := errors.AsType[*fs.PathError](err); ok && at.Path == temp {
		err = at.Err // the staging file's name would mean nothing to the reader
	}
	if err != nil {
		return "", fmt.Errorf("writing %s: %w", f.Path(name), err)
	}
	return temp, nil
}

// Put stages a file. Source is a fingerprint of what it was made from, for Fresh; it may be empty.
func (f *Folder) Put(name, source string, data []byte, warnings []string) error {
	s := staged{entry: entry{SHA256: Sum(data), Size: int64(len(data)), Source: source, Warnings: warnings}}
	if sum, _ := f.hash(name); sum != s.SHA256 {
		var err error
		if s.temp, err = f.writeTemp(name, writing(data)); err != nil {
			return err
		}
	}
	f.add(name, s)
	return nil
}

func writing(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// Stream stages a file that is too large to hold in memory.
func (f *Folder) Stream(name string, write func(io.Writer) error) error {
	h := sha256.New()
	temp, err := f.writeTemp(name, func(file io.Writer) error {
		w := bufio.NewWriterSize(io.MultiWriter(file, h), 256<<10)
		if err := write(w); err != nil {
			return err
		}
		return w.Flush()
	})
	if err != nil {
		return err
	}
	s := staged{entry: entry{SHA256: hex.EncodeToString(h.Sum(nil))}, temp: temp}
	if sum, _ := f.hash(name); sum == s.SHA256 {
		s.temp = ""
	}
	f.add(name, s)
	return nil
}

func (f *Folder) add(name string, s staged) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.staged[name] = s
}

// Retire has Commit move a file that we wrote to AsideDir.
func (f *Folder) Retire(name string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.retired = append(f.retired, name)
}
