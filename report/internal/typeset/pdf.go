package typeset

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"time"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"

	"github.com/polemark/polemark/report/internal/typeset/font"
)

// Booklet is a run of pages that are numbered from 1.
type Booklet struct {
	Left, Right string // the running header
	Sections    []*Section
}

// File is what goes into one PDF.
type File struct {
	Title string
	// Booklets each start on an odd page. Where there are several, each has one bookmark, named as its Right.
	Booklets []Booklet
	// Hurried leaves the pages' own text uncompressed, which halves the cost of a short document.
	Hurried bool
}

// epoch dates every file, so that the same content gives the same bytes.
var epoch = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

// Print returns the PDF, and warnings of anything that could not be shown as it was meant.
func (p *Press) Print(file File) (pdf []byte, warnings []string, err error) {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: p.width, Ht: p.height}})
	doc.SetCatalogSort(true)
	doc.SetCreationDate(epoch)
	doc.SetModificationDate(epoch)
	doc.SetCompression(!file.Hurried)
	doc.SetTitle(textString(file.Title), false)
	doc.SetCreator("Polemark", false)
	doc.SetLang("en-GB")

	w := printing{Press: p, doc: doc, margins: p.Galley(), resources: resources{numbers: map[string]int{}}}
	merged := len(file.Booklets) > 1
	for _, booklet := range file.Booklets {
		pages := paginate(booklet.Sections, w.margins.height)
		for i, page := range pages {
			doc.AddPage()
			if merged && i == 0 {
				doc.Bookmark(textString(booklet.Right), 0, 0)
			} else if !merged {
				w.bookmarks(page)
			}
			w.ops = w.ops[:0]
			w.header(booklet, i)
			w.body(page)
			w.footer(i, len(pages))
			doc.RawWriteBuf(bytes.NewReader(w.ops))
		}
		if merged && len(pages)%2 == 1 {
			doc.AddPage()
		}
		for _, s := range booklet.Sections {
			w.fonts, warnings = union(w.fonts, s.fonts), union(warnings, s.warnings)
		}
	}
	var out bytes.Buffer
	out.Grow(w.resources.size() + doc.PageCount()*4096)
	if err := doc.Output(&out); err != nil {
		return nil, nil, fmt.Errorf("writing the PDF: %w", err)
	}
	pdf, err = w.resources.appendTo(out.Bytes())
	return pdf, warnings, err
}

func union[T comparable](list, more []T) []T {
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// textString is text as a PDF keeps titles. fpdf's own conversion panics above U+FFFF.
func textString(text string) string {
	data := []byte{0xFE, 0xFF}
	for _, unit := range utf16.Encode([]rune(cleaned(text))) {
		data = binary.BigEndian.AppendUint16(data, unit)
	}
	return string(data)
}

// printing is one PDF being written.
type printing struct {
	*Press
	resources
	doc      *fpdf.Fpdf
	margins  *Galley // sets the header and the footer
	ops      []byte  // of the current page
	outlined bool    // there is a bookmark for deeper ones to hang from
}

func (w *printing) bookmarks(page []placed) {
	for _, p := range page {
		if s := p.slab(); s.bookmark != "" && (s.depth == 0 || w.outlined) {
			w.doc.Bookmark(textString(s.bookmark), s.depth, topMargin+p.top-blockGap)
			w.outlined = true
		}
	}
}

const marginSize = 9

// header is left off the first page, which has the title.
func (w *printing) header(b Booklet, page int) {
	if page == 0 {
		return
	}
	g := w.margins
	right := g.clipped(b.Right, g.width*0.55)
	line := moved(g.clipped(b.Left, g.width-right.width-2*marginSize), 0, 0)
	line.place(right, g.width-right.width, 0)
	line.place(rule(g.width, 0.4, hairline), 0, -5)
	w.margin(line, w.height-topMargin+24)
}

func (w *printing) footer(page, pages int) {
	line := box{width: w.margins.width}
	line.centre(w.margins.line(Plain("Page "+strconv.Itoa(page+1)+" of "+strconv.Itoa(pages)), marginSize), 0)
	w.margin(line, bottomMargin-28)
}

func (w *printing) margin(line box, y float64) {
	p := pen{ops: append(w.ops, "q "...), fonts: &w.fonts}
	p.draw(&line, sideMargin, y, Grey)
	w.ops = append(p.ops, "Q\n"...)
}

// clipped sets a line of the header, cut short if it is wider than width.
func (c *compositor) clipped(text string, width float64) box {
	runes := []rune(c.drawable(text, font.Roman))
	b := c.glyphs(string(runes), font.Roman, marginSize)
	for b.width > width && len(runes) > 0 {
		runes = runes[:min(len(runes)-1, int(float64(len(runes))*width/b.width))]
		b = c.glyphs(string(runes)+"…", font.Roman, marginSize)
	}
	return b
}

func (w *printing) body(page []placed) {
	for len(page) > 0 {
		first, n := page[0], 1
		x := sideMargin + w.margins.width*(1-first.scale)/2
		w.ops = appendTransform(w.ops, first.scale, x, w.height-topMargin-first.top)
		if first.section.forms == nil {
			w.ops = append(w.ops, first.slab().ops...)
		} else {
			for n < len(page) && page[n].section == first.section && page[n].index == first.index+n && page[n].scale == 1 && first.scale == 1 {
				n++
			}
			w.ops = append(append(append(w.ops, '/'), w.name(first.section.form(first.index, first.index+n))...), " Do "...)
		}
		w.ops, page = append(w.ops, "Q\n"...), page[n:]
	}
}
