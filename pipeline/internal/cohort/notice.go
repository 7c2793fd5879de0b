package cohort

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// MaxNotices limits the notices of each level. The rest are counted in one more.
const MaxNotices = 1000

// place is a line of a file or a row of a sheet; line 0 is the whole of it.
type place struct {
	file string
	line int
}

func (p place) String() string {
	if p.line == 0 {
		return printable(p.file)
	}
	return printable(p.file) + ":" + strconv.Itoa(p.line)
}

type notices struct {
	list   []Notice
	counts [Lost + 1]int
}

func (n *notices) tell(level Level, at place, format string, args ...any) {
	if n.counts[level]++; n.counts[level] <= MaxNotices {
		n.list = append(n.list, Notice{at.String(), printable(fmt.Sprintf(format, args...)), level})
	}
}

func (n *notices) all() []Notice {
	for level, count := range n.counts {
		if count > MaxNotices {
			n.list = append(n.list, Notice{"the input", fmt.Sprintf("%d more notices like these are not shown", count-MaxNotices), Level(level)})
		}
	}
	return n.list
}

// printable keeps what students typed, file names included, from acting on a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, text)
}

// quote cites the start of a text.
func quote(text string) string {
	const most = 50
	if runes := []rune(text[:min(len(text), 4*most+4)]); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return `"` + printable(text) + `"`
}

// listed joins the first of many items.
func listed(items []string) string {
	const most = 30
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

func quoteAll(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return listed(quoted)
}
