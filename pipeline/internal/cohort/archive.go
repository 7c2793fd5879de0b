package cohort

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"golang.org/x/text/encoding/charmap"
)

// harmlessBytes is what an archive may expand to at any ratio, so that one odd file does not cost a class its marks.
const harmlessBytes = 16 << 20

// archive reads a workbook, or a ZIP as if it were a folder. Nothing is unpacked to disk.
func (r *reader) archive(o origin, data []byte) error {
	archive, err := table.OpenZip(data)
	if err != nil {
		return err
	}
	expanded := table.Expanded(archive)
	switch {
	case slices.ContainsFunc(archive.File, isDocumentPart):
		return errors.New("it is a word-processor, slide or OpenDocument file; only text, CSV and XLSX are read")
	case expanded > r.room:
		return fmt.Errorf("the archives expand to more than %d MB, which is the limit", maxTotalBytes>>20)
	case expanded > harmlessBytes && expanded/table.MaxZipRatio > int64(len(data)): // many small bombs
		return table.ErrBomb
	case table.IsWorkbook(archive):
		r.room -= min(expanded, table.MaxWorkbookBytes)
		sheets, err := table.Read(data, r.score)
		if err != nil {
			return err
		}
		return r.sheets(o, sheets)
	case o.depth == maxZipDepth:
		return fmt.Errorf("it is a ZIP inside %d others, which is past the limit", maxZipDepth)
	case r.entries+len(archive.File) > maxFiles:
		return fmt.Errorf("the archives hold more than %d files, which is the limit", maxFiles)
	}
	r.room -= expanded
	r.entries += len(archive.File)
	names, entries := members(archive, o)
	if len(entries) == 0 {
		return errors.New("it holds no files")
	}
	stems := countStems(names)
	for i, entry := range entries {
		data, err := readEntry(entry)
		r.file(origin{place: o.place + "/" + entry.Name, name: names[i], depth: o.depth + 1, found: true, stems: stems}, data, err)
	}
	return nil
}

func isDocumentPart(entry *zip.File) bool {
	return slices.Contains([]string{"word/document.xml", "ppt/presentation.xml", "mimetype", "Index/Document.iwa"}, entry.Name)
}

// members returns the entries that may be submissions, sorted, with their paths below the archive's own.
func members(archive *zip.Reader, o origin) (names []string, entries []*zip.File) {
	for _, entry := range archive.File {
		if !utf8.ValidString(entry.Name) { // as Windows Explorer writes them
			entry.Name, _ = charmap.CodePage437.NewDecoder().String(entry.Name)
		}
		entry.Name = strings.ReplaceAll(entry.Name, `\`, "/")
		if !strings.HasSuffix(entry.Name, "/") && !slices.ContainsFunc(strings.Split(entry.Name, "/"), isDebris) {
			entries = append(entries, entry)
		}
	}
	slices.SortStableFunc(entries, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	for _, entry := range entries {
		name := entry.Name
		if o.found || len(entries) == 1 { // it may be one student's; the name of a whole download says nothing of anyone
			name = o.name + "/" + name
		}
		names = append(names, name)
	}
	return names, entries
}

func readEntry(entry *zip.File) ([]byte, error) {
	if entry.Mode()&fs.ModeType != 0 {
		return nil, errNotRegular
	}
	r, err := table.OpenEntry(entry)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return readWithin(r, table.Size(entry), maxTotalBytes)
}
