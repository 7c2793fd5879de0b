package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// The limits on any archive, a workbook included.
const (
	MaxZipEntries = 250_000
	MaxZipRatio   = 200 // of expanded to stored size, for an entry over a megabyte; real tables stay under 50
)

// ErrBomb is the fault of an archive or an entry that is past MaxZipRatio.
var ErrBomb = fmt.Errorf("it expands to more than %d times its stored size, which is the limit", MaxZipRatio)

const zipSignature = "PK\x03\x04"

// IsZip reports whether data starts as a ZIP archive does. Workbooks are such archives.
func IsZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipSignature)) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// OpenZip opens an archive in memory. Entry names are never used as paths, so any will do.
func OpenZip(data []byte) (*zip.Reader, error) {
	// Counting the directory's signatures costs nothing, while reading it costs memory for each.
	if bytes.Count(data, []byte("PK\x01\x02")) > MaxZipEntries {
		return nil, fmt.Errorf("it holds more than %d files, which is the limit", MaxZipEntries)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("it is damaged or cut short (%w)", err)
	}
	return archive, nil
}

// Size is what an entry says that it expands to. archive/zip refuses to read past it.
func Size(entry *zip.File) int64 { return int64(min(entry.UncompressedSize64, 1<<40)) }

// Expanded is the Size of all the entries that OpenEntry would open.
func Expanded(archive *zip.Reader) (total int64) {
	for _, entry := range archive.File {
		if !isBomb(entry) {
			total += Size(entry)
		}
	}
	return total
}

func isBomb(entry *zip.File) bool {
	return Size(entry) > 1<<20 && entry.UncompressedSize64/MaxZipRatio > entry.CompressedSize64
}

// OpenEntry opens an entry that is within MaxZipRatio and needs no password.
func OpenEntry(entry *zip.File) (io.ReadCloser, error) {
	const encrypted = 1
	switch {
	case entry.Flags&encrypted != 0:
		return nil, errors.New("it is protected by a password")
	case isBomb(entry):
		return nil, ErrBomb
	}
	return entry.Open()
}
