package workbook

import (
	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
)

// style is the look of a cell.
type style uint8

const (
	plain style = iota // text that may run on over empty neighbours
	title
	section
	aside
	header
	numberHeader
	literal // text that stays text when it is edited
	wrapped
	absent
	wholeNumber
	twoDecimals
	total
	percentage
	dateAndTime
	pointsInput
	textInput
	verdictStyles // the first of three for each verdict; see verdictStyle
	styleCount    = verdictStyles + style(len(verdicts))*verdictUses
)

// What a cell that is coloured by verdict holds.
const (
	forText style = iota
	forPoints
	forOverride
	verdictUses
)

var verdicts = [...]struct {
	verdict         marking.Verdict
	colour, meaning string
}{
	{marking.Correct, "DDEFD9", "all the points"},
	{marking.Partial, "FFF3C4", "some of the points"},
	{marking.Incorrect, "F8D7D4", "no points"},
	{marking.Blank, "EBEBEB", "nothing given"},
	{marking.Review, "C5D3F7", "no points until you decide; shown with a question mark"},
}

func verdictStyle(verdict marking.Verdict, use style) style {
	for i, v := range verdicts {
		if v.verdict == verdict {
			return verdictStyles + style(i)*verdictUses + use
		}
	}
	return literal
}

const (
	navy, grey = "144087", "595959"
	textFormat = "@"
	typeface   = "Arial" // it has a twin of the same widths on every system
)

// look describes a style in the few terms that this package needs.
type look struct {
	format, fill, colour, align string
	size                        float64
	bold, italic, wrap, ruled   bool
}

var looks = describeStyles()

func describeStyles() [styleCount]look {
	all := [styleCount]look{
		title:        {bold: true, size: 16, colour: navy},
		section:      {bold: true, size: 12, colour: navy},
		aside:        {colour: grey},
		header:       {bold: true, colour: "FFFFFF", fill: navy, wrap: true, format: textFormat},
		numberHeader: {bold: true, colour: "FFFFFF", fill: navy, wrap: true, format: textFormat, align: "center"},
		literal:      {format: textFormat, ruled: true},
		wrapped:      {format: textFormat, wrap: true, ruled: true},
		absent:       {italic: true, colour: grey, align: "right", ruled: true},
		wholeNumber:  {format: "0", align: "right", ruled: true},
		twoDecimals:  {format: "0.00", align: "right", ruled: true},
		total:        {format: "0.00", align: "right", bold: true, ruled: true},
		percentage:   {format: "0.0%", align: "right", ruled: true},
		dateAndTime:  {format: "yyyy-mm-dd hh:mm", ruled: true},
		pointsInput:  {fill: "FFFDE7", align: "right", ruled: true},
		textInput:    {format: textFormat, fill: "FFFDE7", wrap: true, ruled: true},
	}
	for _, v := range verdicts {
		format := "0.00"
		if v.verdict == marking.Review {
			format = `"? "0.00` // so that it is no silent zero on a grey print
		}
		all[verdictStyle(v.verdict, forText)] = look{format: textFormat, fill: v.colour, wrap: true, ruled: true}
		all[verdictStyle(v.verdict, forPoints)] = look{format: format, align: "right", fill: v.colour, ruled: true}
		all[verdictStyle(v.verdict, forOverride)] = look{format: format, align: "right", fill: v.colour, ruled: true, bold: true, italic: true}
	}
	return all
}

func (b *book) addStyles() error {
	if err := b.SetDefaultFont(typeface); err != nil {
		return err
	}
	for i, l := range looks {
		s := &excelize.Style{
			Font:      &excelize.Font{Family: typeface, Size: max(l.size, 10), Bold: l.bold, Italic: l.italic, Color: l.colour},
			Alignment: &excelize.Alignment{Horizontal: l.align, Vertical: "center", WrapText: l.wrap},
		}
		if l.align == "" {
			s.Alignment.Horizontal, s.Alignment.Indent = "left", 1
		}
		if l.format == textFormat {
			s.NumFmt = 49 // built in, which is how other programs know a text cell
		} else if l.format != "" {
			s.CustomNumFmt = &l.format
		}
		if l.fill != "" {
			s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{l.fill}}
		}
		if l.ruled {
			for _, side := range []string{"left", "right", "top", "bottom"} {
				s.Border = append(s.Border, excelize.Border{Type: side, Color: "D0D0D0", Style: 1})
			}
		}
		var err error
		if b.styleIDs[i], err = b.NewStyle(s); err != nil {
			return err
		}
	}
	return nil
}
