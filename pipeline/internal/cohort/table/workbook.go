package table

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// MaxWorkbookBytes limits what a workbook may expand to.
const MaxWorkbookBytes = 256 << 20

// workbook reads an XLSX file in one pass. excelize's row reader returns fewer rows, and no error, from a
// damaged sheet, and gives a cell's format only after loading the whole sheet.
type workbook struct {
	parts    map[string]*zip.File
	shared   []string
	formats  []numberFormat // by style index
	from1904 bool
	size     size
}

const workbookPart = "xl/workbook.xml"

// IsWorkbook reports whether an archive is an XLSX file.
func IsWorkbook(archive *zip.Reader) bool {
	for _, f := range archive.File {
		if name := partName(f.Name); name == workbookPart || strings.HasPrefix(name, "xl/worksheets/") {
			return true
		}
	}
	return false
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func readWorkbook(data []byte, score Score) ([]Sheet, error) {
	archive, err := OpenZip(data)
	switch {
	case err != nil:
		return nil, err
	case !IsWorkbook(archive):
		return nil, errors.New("it is not a CSV, TSV or XLSX table")
	case Expanded(archive) > MaxWorkbookBytes:
		return nil, fmt.Errorf("it expands to more than %d MB, which is the limit for a workbook", MaxWorkbookBytes>>20)
	}
	w := workbook{parts: map[string]*zip.File{}}
	for _, f := range archive.File {
		w.parts[partName(f.Name)] = f
	}
	sheets, err := w.sheets()
	if err != nil {
		return nil, fmt.Errorf("the workbook cannot be read: %w", err)
	}
	for i := range sheets {
		sheets[i].Header, _ = findHeader(sheets[i].Rows, score)
	}
	return sheets, nil
}

func (w *workbook) sheets() ([]Sheet, error) {
	var book struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := w.decode(workbookPart, &book); err != nil {
		return nil, err
	}
	w.from1904 = book.Properties.From1904
	targets, err := w.links()
	if err != nil {
		return nil, err
	}
	var sheets []Sheet
	for _, s := range book.Sheets {
		sheet := Sheet{Name: s.Name, Hidden: s.State != "" && s.State != "visible"}
		if sheet.Rows, err = w.rows(targets[s.Link]); err != nil {
			return nil, fmt.Errorf("sheet %q: %w", s.Name, err)
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// links loads the strings and styles that the workbook refers to, and returns its other parts by link.
func (w *workbook) links() (map[string]string, error) {
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := w.decode("xl/_rels/workbook.xml.rels", &links)
	targets := map[string]string{}
	for _, link := range links.All {
		if err != nil {
			break
		}
		target := link.Target
		if !strings.HasPrefix(target, "/") {
			target = path.Join("xl", target)
		}
		switch target = partName(target); path.Base(link.Type) {
		case "sharedStrings":
			err = w.readStrings(target)
		case "styles":
			err = w.readStyles(target)
		default:
			targets[link.ID] = target
		}
	}
	return targets, err
}

// read hands a part to use, and then reads to its end, which is where its checksum is tested.
// Each part can be read once, so the limit on expansion bounds the work.
func (w *workbook) read(name string, use func(*xml.Decoder) error) error {
	part := w.parts[name]
	if part == nil {
		return fmt.Errorf("its part %q is missing", name)
	}
	delete(w.parts, name)
	r, err := OpenEntry(part)
	if err != nil {
		return err
	}
	defer r.Close()
	if err := use(xml.NewDecoder(r)); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, r)
	return err
}

func (w *workbook) decode(name string, into any) error {
	return w.read(name, func(d *xml.Decoder) error { return d.Decode(into) })
}

// maxDepth limits the nesting of a part's XML. Real parts are under twenty deep.
const maxDepth = 100

// walk streams a part. It calls start at each opening tag, and end at each closing tag with the text before it.
func (w *workbook) walk(name string, start func(xml.StartElement) error, end func(tag string, text []byte) error) error {
	return w.read(name, func(d *xml.Decoder) error {
		var text []byte
		for depth := 0; ; {
			token, err := d.Token()
			switch t := token.(type) {
			case xml.StartElement:
				if depth++; depth > maxDepth {
					return errors.New("its XML is nested too deeply")
				}
				text, err = text[:0], start(t)
			case xml.CharData:
				text = append(text, t...)
			case xml.EndElement:
				if depth--; depth == 0 {
					return nil
				}
				err = end(t.Name.Local, text)
			}
			if err != nil {
				return err
			}
		}
	})
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
