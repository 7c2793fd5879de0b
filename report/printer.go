// Package report turns solved problems and finished marks into PDF documents. It computes no mark.
//
// The same input always gives the same bytes. Text and maths are searchable, and the fonts are embedded.
package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/typeset"
)

// Options chooses the paper and the fonts.
type Options struct {
	Letter bool     // US Letter, not A4
	Fonts  [][]byte // TrueType or OpenType files, tried in order for characters that the built-in fonts lack
}

// Printer makes documents. It prepares fonts and shared working once, so use one for a whole run.
// It is safe for concurrent use.
type Printer struct {
	press  *typeset.Press
	shared sectionCache
}

// NewPrinter returns a Printer, or an error if one of the fonts cannot be read.
func NewPrinter(options Options) (*Printer, error) {
	press, err := typeset.NewPress(options.Letter, options.Fonts)
	if err != nil {
		return nil, err
	}
	return &Printer{press: press}, nil
}

// Document is a finished PDF.
type Document struct {
	Bytes []byte
	// Warnings tell of what could not be printed as it was meant: a name, a character, some notation, a figure.
	Warnings []string
}

// draft is a document being put together.
type draft struct {
	*Printer
	*typeset.Galley // takes the document's own content
	file            typeset.File
	sections        []*typeset.Section // of the open booklet
	warnings        []string
}

func (p *Printer) draft(paper *working.Paper, kind string) *draft {
	return &draft{Printer: p, Galley: p.press.Galley(), file: typeset.File{Title: joinKnown(": ", paper.Title, kind)}}
}

// include adds a section after the content so far.
func (d *draft) include(sections ...*typeset.Section) {
	d.sections = append(append(d.sections, d.Section()), sections...)
	d.Galley = d.press.Galley()
}

// endBooklet closes a run of pages, and gives it its running header.
func (d *draft) endBooklet(paper *working.Paper, right string) {
	d.include()
	d.file.Booklets = append(d.file.Booklets, typeset.Booklet{
		Left: joinKnown(" · ", paper.Course, paper.Title), Right: right, Sections: d.sections,
	})
	d.sections = nil
}

func (d *draft) print() (Document, error) {
	pdf, warnings, err := d.press.Print(d.file)
	return Document{pdf, append(d.warnings, warnings...)}, err
}

// open sets the title of a document, with its kind and whose it is.
func (d *draft) open(paper *working.Paper, kind, whose string) {
	title := paper.Title
	if title == "" {
		title, kind = kind, ""
	}
	d.Title(typeset.Plain(title), typeset.Plain(joinKnown(" · ", paper.Course, kind)), typeset.Plain(whose).Quoting())
}

// name is how a person is printed: "Ada Example (007)", or the ID alone where the name cannot be drawn.
func (d *draft) name(who *marking.Person) string {
	switch {
	case who == nil:
		return ""
	case strings.TrimSpace(who.Name) == "" || who.Name == who.ID:
		return who.ID
	case !d.press.CanDraw(who.Name):
		d.warnings = append(d.warnings, fmt.Sprintf(
			"the name of student %q cannot be drawn, so the ID is printed; --font can supply a font that has its letters", who.ID))
		return who.ID
	}
	return strings.Join(strings.Fields(who.Name), " ") + " (" + who.ID + ")"
}

// joinKnown joins the items that are not empty.
func joinKnown(separator string, items ...string) string {
	var known []string
	for _, item := range items {
		if item != "" {
			known = append(known, item)
		}
	}
	return strings.Join(known, separator)
}

// number writes points to two decimals at most.
func number(points float64) string {
	return strings.TrimSuffix(strings.TrimRight(decimals(points, 2), "0"), ".")
}

// decimals rounds halves up, as a spreadsheet does, and writes a true minus sign and never −0.
func decimals(x float64, places int) string {
	scale := math.Pow10(places)
	text := strconv.FormatFloat(math.Round(x*scale)/scale+0, 'f', places, 64)
	return strings.Replace(text, "-", "−", 1)
}

// counted writes a number with its noun: "1 point", "2.5 points".
func counted[T int | float64](n T, noun string) string {
	text := number(float64(n))
	if text != "1" {
		noun += "s"
	}
	return text + " " + noun
}
