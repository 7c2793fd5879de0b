package cohort

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Level is how much a Notice matters.
type Level string

// The levels.
const (
	Note    Level = "note"    // nothing is wrong, but a choice was made
	Warning Level = "warning" // the marks may be affected
	Lost    Level = "lost"    // a file or a row could not be read
)

// Notice is something that the instructor should know about the input. It holds no control characters.
type Notice struct {
	Place, Text string
	Level       Level
}

const (
	maxNotices     = 1000 // of each level; the rest are counted in one more
	maxNoticeBytes = 4000
)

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
	counts map[Level]int
}

func (n *notices) tell(level Level, at place, format string, args ...any) {
	if n.counts == nil {
		n.counts = map[Level]int{}
	}
	if n.counts[level]++; n.counts[level] <= maxNotices {
		n.list = append(n.list, Notice{at.String(), printable(clip(fmt.Sprintf(format, args...), maxNoticeBytes)), level})
	}
}

func (n *notices) all() []Notice {
	for _, level := range []Level{Note, Warning, Lost} {
		if count := n.counts[level]; count > maxNotices {
			n.list = append(n.list, Notice{"the input", fmt.Sprintf("%d more notices like these are not shown", count-maxNotices), level})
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

// clip shortens a text to a number of bytes and an ellipsis.
func clip(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}

// quote cites the start of a text.
func quote(text string) string { return `"` + printable(clip(text, 50)) + `"` }

// Listed joins the first of many items.
func Listed(items []string) string {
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
	return Listed(quoted)
}
