package store

import (
	"context"
	"os"

	"golang.org/x/sync/errgroup"
)

// syncFiles waits until the files are on the disk. Asking for many at once lets the file system batch them.
func syncFiles(ctx context.Context, paths []string) error {
	var group errgroup.Group
	group.SetLimit(32)
	for _, path := range paths {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return syncFile(path)
		})
	}
	return group.Wait()
}

func syncFile(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	return file.Sync()
}

// syncDir makes renames last through a power cut, where the system can: Windows and some shares cannot.
func syncDir(path string) {
	if dir, err := os.Open(path); err == nil {
		dir.Sync()
		dir.Close()
	}
}
