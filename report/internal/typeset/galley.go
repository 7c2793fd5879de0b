package typeset

// The sizes of type, in points.
const (
	titleSize   = 19
	headingSize = 13
	bodySize    = 11
	tableSize   = 10
	smallSize   = 9.5
)

// The spaces between things, in points.
const (
	paragraphGap = 5
	blockGap     = 8
	stepGap      = 11
	captionedGap = 13
	headingGap   = 20
)

// headingRoom is what the tallest slab leaves of a page, for the headings over it.
const headingRoom = 80

// bond says how firmly a slab is held to the next.
type bond uint8

const (
	free   bond = iota
	soft        // a page ends here only if it would otherwise be left very short
	weak        // a page ends here only inside something that is longer than a page
	strong      // a page never ends here, if there is any other way
)

// slab is a strip across the text area that is never cut: a line, a row of a table, a figure.
type slab struct {
	content       box     // dropped once it is in ops
	ops           []byte  // with the origin at its top left
	height        float64 // of content
	before, after float64 // the least space round it, which a page break swallows
	bond          bond
	header        int  // how far back its table's header is, to repeat if it opens a page; 0 for none
	figure        bool // it may shrink a little to stay on its page, or else float to the next
	heading       bool
	bookmark      string
	depth         int // of the bookmark
}

// Galley gathers the content of a Section, from the top down. One goroutine uses it.
type Galley struct {
	compositor
	width, height float64 // of the text area
	slabs         []slab
	drawn         fontSet // by figures
}

// push adds lines that may be parted, other than the first or the last from its neighbour.
func (g *Galley) push(lines []box, gap float64, inner bond) []slab {
	start := len(g.slabs)
	for i, line := range lines {
		line = within(line, g.width, g.height-headingRoom)
		s := slab{content: line, height: line.height(), bond: inner}
		if i == 0 {
			s.before = gap
		}
		if i == len(lines)-1 {
			s.after, s.bond = gap, free
		} else if i == 0 || i == len(lines)-2 {
			s.bond = strong
		}
		g.slabs = append(g.slabs, s)
	}
	return g.slabs[start:]
}

// Keep holds what was added last on the same page as what comes next.
func (g *Galley) Keep() { g.hold(strong) }

// KeepLoosely does as Keep does, unless that would leave a page very short.
func (g *Galley) KeepLoosely() { g.hold(soft) }

func (g *Galley) hold(b bond) {
	if last := len(g.slabs) - 1; last >= 0 {
		g.slabs[last].bond = max(g.slabs[last].bond, b)
	}
}

// Together holds all that add adds on one page, if it fits on one.
func (g *Galley) Together(add func()) {
	start := len(g.slabs)
	add()
	for i := start; i < len(g.slabs)-1; i++ {
		g.slabs[i].bond = max(g.slabs[i].bond, weak)
	}
}

func (g *Galley) setting(size float64) setting { return setting{size, g.width, textStyle} }

// Title opens a document with its title, and lines of smaller text under it.
func (g *Galley) Title(title Text, under ...Text) {
	lines := g.lines(title.Bold().In(Blue), g.setting(titleSize), ragged)
	for _, text := range under {
		lines = append(lines, g.lines(text, g.setting(bodySize+0.5), ragged)...)
	}
	line := rule(g.width, 1, Blue)
	line.ascent += 6
	g.push(append(lines, line), blockGap+2, strong)
}

// Heading opens a problem or a part of a document, with a note at the right. It gets a bookmark.
func (g *Galley) Heading(title, note Text) {
	lines := g.headed(title.Bold().In(Blue), note, headingSize)
	slabs := g.heading(append(lines, moved(rule(g.width, 0.5, Blue), 0, 0)), headingGap, paragraphGap+1)
	slabs[0].bookmark = title.plain()
}

// Subheading opens a division under a Heading, with a note at the right. It gets a bookmark if it is given one.
func (g *Galley) Subheading(title, note Text, bookmark string) {
	slabs := g.heading(g.headed(title, note, bodySize), stepGap, 2)
	slabs[0].bookmark, slabs[0].depth = bookmark, 1
}

func (g *Galley) heading(lines []box, before, after float64) []slab {
	slabs := g.push(lines, after, strong)
	for i := range slabs {
		slabs[i].heading, slabs[i].bond = true, strong
	}
	slabs[0].before = before
	return slabs
}

// headed sets a title with a note at the right-hand end of its first line. There is always a line.
func (g *Galley) headed(title, note Text, size float64) []box {
	right := within(g.line(note, min(size, bodySize-0.5)), g.width/2, unlimited)
	lines := g.lines(title, setting{size, g.width - right.width - size, textStyle}, ragged)
	if len(lines) == 0 {
		lines = []box{leaded(box{}, size)}
	}
	lines[0] = moved(lines[0], 0, 0)
	lines[0].place(right, g.width-right.width, 0)
	return lines
}

// Paragraph adds justified text.
func (g *Galley) Paragraph(text Text) {
	g.push(g.lines(text, g.setting(bodySize), justified), paragraphGap, free)
}

// Note adds a paragraph in small type.
func (g *Galley) Note(text Text) { g.push(g.lines(text, g.setting(smallSize), ragged), 3, free) }

// Entry adds text beside a label, both set in from the margin. Nothing is added for empty text.
func (g *Galley) Entry(label string, text Text) {
	const inset, indent = 22, 82
	s := setting{bodySize - 0.5, g.width - indent, displayStyle}
	g.hanging(moved(g.line(Plain(label).In(Grey), smallSize), inset, 0), g.lines(text, s, ragged), indent, 2)
}

// Item adds text beside a mark such as "(a)", with a note at the right.
func (g *Galley) Item(mark string, text, note Text) {
	const indent = 22
	g.width -= indent
	lines := g.headed(text, note, bodySize)
	g.width += indent
	g.hanging(g.line(Plain(mark), bodySize), lines, indent, 3)
}

// Part adds an Item that heads what follows it.
func (g *Galley) Part(mark string, text, note Text) {
	start := len(g.slabs)
	g.Item(mark, text, note)
	g.slabs[start].before, g.slabs[len(g.slabs)-1].after = blockGap, 1
	g.Keep()
}

// Banner adds large text on a shaded band, with a note at the right.
func (g *Galley) Banner(text, note Text) {
	const size, padding = 16, 9
	left, right := g.line(text.Bold(), size), g.line(note, size)
	b := moved(rule(g.width, 0.7*size+2*padding, tint), 0, -padding)
	b.place(left, padding, 0)
	b.place(right, g.width-padding-right.width, 0)
	g.push([]box{b}, blockGap, free)
}

// Blanks adds a row of labelled lines to write on.
func (g *Galley) Blanks(labels ...string) {
	const gap = 14
	b := box{ascent: 2 * bodySize}
	width := (g.width + gap) / float64(len(labels))
	for i, label := range labels {
		words := g.line(Plain(label), bodySize)
		b.place(words, float64(i)*width, 0)
		b.add(moved(rule(width-gap-words.width-4, 0.4, Grey), 0, -1.5), 4)
	}
	g.push([]box{b}, blockGap, free)
}

func (g *Galley) hanging(label box, lines []box, indent, gap float64) {
	for i, line := range lines {
		lines[i] = box{}
		if i == 0 {
			lines[i].place(label, 0, 0)
		}
		line.spaced = i == 0
		lines[i].place(line, indent, 0)
	}
	g.push(lines, gap, free)
}

// AnswerBox adds a frame for lines of handwriting, with a label in its corner and a hint under it.
func (g *Galley) AnswerBox(label string, lines int, hint Text) {
	const indent, lineHeight, padding = 22, 21, 4
	width := g.width - indent
	height := min(float64(max(lines, 1))*lineHeight+9, g.height/2)
	tag := within(g.line(Typed(label).In(Grey), smallSize), width-2*padding, unlimited)
	b := moved(frame(width, height, 0.6, Grey), indent, 0)
	b.place(tag, indent+padding, height-padding-0.65*smallSize)
	b.descent = 2
	boxes := []box{b}
	for _, line := range g.lines(hint.In(Grey), setting{smallSize - 0.5, width, textStyle}, ragged) {
		boxes = append(boxes, moved(line, indent, 0))
	}
	g.Keep()
	slabs := g.push(boxes, blockGap+1, strong)
	slabs[0].before = 0
}
