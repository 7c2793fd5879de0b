package working

import (
	"regexp"
	"strings"

	"github.com/polemark/polemark/problems/working/notation"
)

var (
	bullet   = regexp.MustCompile(`^[-*•]\s+`)
	numbered = regexp.MustCompile(`^(\(?([a-z]|[ivx]+|\d+)\)|\d+\.)\s`)
	display  = regexp.MustCompile(`(?s)\$\$(.+?)\$\$|\\\[(.+?)\\\]|(\\begin\{(?:align|equation|gather)\*?\}.+?\\end\{(?:align|equation|gather)\*?\})`)
)

// Authored reads text that an instructor wrote. A blank line, or a line that starts like "(a)" or "1.", starts
// a paragraph; lines that start with "- " are a List; and $$…$$ or \[…\] is a Formula. The rest is as for AuthoredLine.
func Authored(text string) []Block {
	var blocks []Block
	for {
		at := display.FindStringSubmatchIndex(text)
		if at == nil {
			return append(blocks, paragraphs(text)...)
		}
		blocks = append(blocks, paragraphs(text[:at[0]])...)
		formula := strings.TrimSpace(string(display.ExpandString(nil, "$1$2$3", text, at)))
		text = text[at[1]:]
		// The full stop after a display belongs on its line.
		if stop := len(text) - len(strings.TrimLeft(text, ".,;")); stop > 0 {
			formula, text = formula+text[:stop], text[stop:]
		}
		blocks = append(blocks, Formula{Lines: []Math{Math(formula)}})
	}
}

func paragraphs(text string) []Block {
	var blocks []Block
	var pending []string
	var items []Prose
	inItem := false
	flush := func() {
		if prose := sentences(strings.Join(pending, " ")); inItem {
			items = append(items, prose)
		} else if prose != "" {
			blocks = append(blocks, Paragraph{prose})
		}
		pending, inItem = nil, false
	}
	endList := func() {
		if flush(); items != nil {
			blocks, items = append(blocks, List{items}), nil
		}
	}
	for raw := range strings.Lines(text) {
		line := strings.TrimSpace(raw)
		switch mark := bullet.FindString(line); {
		case mark != "":
			flush()
			line, inItem = line[len(mark):], true
		case line == "", numbered.MatchString(line), inItem && raw[0] != ' ' && raw[0] != '\t':
			endList()
		}
		pending = append(pending, line)
	}
	endList()
	return blocks
}

// AuthoredLine reads what an instructor wrote as prose alone. Maths stands in $…$ or \(…\), and what is plainly
// maths needs no marks: s^2, K/(s(s+1)), zeta = 0.5. A dollar sign that opens no formula, as in $5, is itself.
// If the text has several of Authored's blocks, each starts a new line.
func AuthoredLine(text string) Prose {
	if !strings.Contains(strings.TrimSpace(text), "\n") {
		return sentences(text)
	}
	var lines []string
	for _, block := range Authored(text) {
		switch b := block.(type) {
		case Paragraph:
			lines = append(lines, string(b.Text))
		case Formula:
			lines = append(lines, string(b.Lines[0].Inline()))
		case List:
			for _, item := range b.Items {
				lines = append(lines, "• "+string(item))
			}
		}
	}
	return Prose(strings.Join(lines, "\n"))
}

// sentences reads the text of one paragraph.
func sentences(text string) Prose {
	text = strings.Join(strings.Fields(text), " ")
	var prose Prose
	start := 0
	for i := 0; i < len(text); i++ {
		if formula, length := marked(text[i:]); length > 0 {
			prose += unmarked(text[start:i]) + formula.Inline()
			i += length - 1
			start = i + 1
		} else if text[i] == '\\' {
			i++
		}
	}
	return prose + unmarked(text[start:])
}

// words finds two words in a row, which maths does not have outside \text.
var words = regexp.MustCompile(`(^|\s)[A-Za-z]{2,}[,.;]?\s+[A-Za-z]{2,}(\s|$)`)

// marked returns the formula that text opens with, and its length with its marks, or 0 if there is none.
func marked(text string) (Math, int) {
	for _, marks := range [][2]string{{`\(`, `\)`}, {`\[`, `\]`}, {"$$", "$$"}, {"$", "$"}} {
		rest, ok := strings.CutPrefix(text, marks[0])
		if !ok {
			continue
		}
		end := notation.Closing(rest, marks[1])
		if end <= 0 {
			continue
		}
		if marks[0] == "$" && isMoney(rest[:end], rest[end+1:]) {
			return "", 0
		}
		return Math(strings.TrimSpace(rest[:end])), end + len(marks[0]) + len(marks[1])
	}
	return "", 0
}

// isMoney reports whether what lies between two dollar signs is the rest of a price and not a formula.
func isMoney(between, after string) bool {
	digit := func(text string) bool { return text != "" && text[0] >= '0' && text[0] <= '9' }
	if strings.ContainsAny(between, `\^_{`) && !digit(between) {
		return false
	}
	if digit(between) {
		return digit(after) || strings.HasSuffix(between, " ") && after != "" && !strings.ContainsAny(after[:1], " .,;:?)")
	}
	return between[0] == ' ' && words.MatchString(between)
}
