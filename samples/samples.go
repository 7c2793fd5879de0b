// Package samples holds ready problem sets and synthetic cohorts.
package samples

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

//go:embed starter
var files embed.FS

// WriteStarter writes a small working course to a folder. If one of its files is already there,
// it writes nothing and returns an error that matches fs.ErrExist.
func WriteStarter(dir string) error {
	starter, err := fs.Sub(files, "starter")
	if err != nil {
		return err
	}
	names, err := fs.Glob(starter, "*")
	if err != nil {
		return err
	}
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
			return fmt.Errorf("%s: %w", filepath.Join(dir, name), fs.ErrExist)
		}
	}
	return os.CopyFS(dir, starter)
}
