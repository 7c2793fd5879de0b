package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"sort"
	"strconv"
	"strings"
	"time"

	"github.com/klauspost/compress/flate"
)

// save copies excelize's archive to w, putting the cells into each of its empty worksheets.
// Even excelize's StreamWriter spends about 2 µs on a cell, which is most of a run for marks alone.
func (b *book) save(w io.Writer, sheets []sheet) error {
	// Adding a chart lists the picture formats in map order.
	formats := b.ContentTypes.Defaults
	sort.Slice(formats, func(i, j int) bool { return formats[i].Extension < formats[j].Extension })
	empty, err := b.WriteToBuffer()
	if err != nil {
		return err
	}
	source, err := zip.NewReader(bytes.NewReader(empty.Bytes()), int64(empty.Len()))
	if err != nil {
		return err
	}
	deflater, err := flate.NewWriter(nil, 2)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(entry io.Writer) (io.WriteCloser, error) {
		deflater.Reset(entry)
		return deflater, nil
	})
	worksheets := make(map[string]sheet, len(sheets))
	for i, s := range sheets {
		worksheets[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = s
	}
	byName := func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) }
	for _, file := range slices.SortedFunc(slices.Values(source.File), byName) {
		content, err := fs.ReadFile(source, file.Name)
		if err != nil {
			return err
		}
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: file.Name, Method: zip.Deflate, Modified: zipEpoch})
		if err != nil {
			return err
		}
		if s, isSheet := worksheets[file.Name]; isSheet {
			err = b.fill(entry, content, s)
		} else {
			_, err = entry.Write(content)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

var zipEpoch = time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)

// fill writes an empty worksheet with the sheet's rows in it.
func (b *book) fill(w io.Writer, worksheet []byte, s sheet) error {
	const batch = 128 << 10
	head, tail, found := bytes.Cut(worksheet, []byte("<sheetData></sheetData>"))
	if !found {
		return errors.New("excelize left no place for the cells of sheet " + s.name)
	}
	names := make([]string, len(s.widths))
	for column := range names {
		names[column] = columnName(column)
	}
	xml := append(append(make([]byte, 0, 2*batch), head...), "<sheetData>"...)
	var rowName []byte
	cells := make([]cell, len(names))
	for row := range s.rows {
		for column := range cells {
			cells[column] = s.cell(row, column)
		}
		rowName = strconv.AppendInt(rowName[:0], int64(row+1), 10)
		xml = append(append(append(xml, `<row r="`...), rowName...), `" ht="`...)
		xml = append(strconv.AppendInt(xml, int64(rowHeight(cells, s.widths)), 10), `">`...)
		for column, c := range cells {
			if c != (cell{}) {
				xml = c.appendXML(xml, names[column], rowName, b.styleIDs[c.style])
			}
		}
		if xml = append(xml, "</row>"...); len(xml) >= batch {
			if _, err := w.Write(xml); err != nil {
				return err
			}
			xml = xml[:0]
		}
	}
	_, err := w.Write(append(append(xml, "</sheetData>"...), tail...))
	return err
}
