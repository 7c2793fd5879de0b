// Package answerfile splits one student's text, YAML, JSON or HTML into keys and values.
//
// It reads line by line, not as YAML: ">5" and "[0, 6)" are answers, and a bad line must cost one answer at most.
package answerfile

import (
	"regexp"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/label"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// Entry is a key with its value, or a stray line, which has no Key.
type Entry struct {
	Line       int
	Key, Value string // a part's key is its label, however it was written
	Doubt      string // why Value may not be all that was meant
}

// Parse returns a file's entries in order.
func Parse(text string, labels *label.Index) []Entry {
	if isHTML(text) {
		text = fromHTML(text)
	}
	p := parser{labels: labels}
	if p.flow(text, "", 0) {
		return p.entries
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		p.line(number, line)
	}
	p.close()
	return p.entries
}

type parser struct {
	labels  *label.Index
	entries []Entry
	problem string // the heading above, for keys such as "range:"
	open    *value // the entry that later lines may continue
	gap     bool   // the last line was blank
}

// value is an entry whose lines are still being gathered.
type value struct {
	Entry
	indent int
	answer bool
	more   []string
}

var (
	// markup is what carries nothing: comments, YAML's document marks and Markdown's fences.
	markup = regexp.MustCompile("^(#|//|---$|\\.\\.\\.$|```|[{}],?$)")
	bullet = regexp.MustCompile(`^([-*•]|\d+[.)])\s+`)
	// mathematical matches a line that may be the rest of a formula or of an array.
	mathematical = regexp.MustCompile(`^([-+−*/(\[|\d.εϵ]|[sSzZkK]([^\pL]|$))`)
	heading      = regexp.MustCompile(`^\pL[\pL\d _-]{2,30}$`)
)

func (p *parser) line(number int, raw string) {
	text := table.Trim(raw)
	if text == "" || markup.MatchString(text) {
		p.gap = p.gap || text == ""
		return
	}
	indent := len([]rune(raw[:strings.Index(raw, text)]))
	key, rest, answer := p.split(text)
	switch open := p.open; {
	case answer || open == nil:
	case open.takes(text, key, indent, p.gap):
		open.more = append(open.more, text)
		p.gap = false
		return
	case open.answer && key == "" && !p.gap && mathematical.MatchString(text):
		open.Doubt = "The next line of the file may be part of this answer."
	}
	p.close()
	p.gap = false
	only, isProblem := p.labels.Problem(key)
	switch {
	case key == "":
		p.entries = append(p.entries, Entry{Line: number, Value: text})
	case !answer && isProblem && p.flow(rest, key+".", number):
	case !answer && isProblem && only >= 0:
		p.problem = key
		p.open = &value{Entry: Entry{Line: number, Key: p.labels.Labels[only], Value: rest}, indent: indent, answer: true}
	case !answer && rest == "" && (isProblem || strings.EqualFold(key, "answers")):
		p.problem = key
	case strings.EqualFold(key, "answers") && p.flow(rest, "", number):
	default:
		p.open = &value{Entry: Entry{Line: number, Key: key, Value: rest}, indent: indent, answer: answer}
	}
}

// split finds a line's key, if it has one, and reports whether that is a part's label.
func (p *parser) split(text string) (key, rest string, answer bool) {
	text = bullet.ReplaceAllString(text, "")
	before, rest, colon := strings.Cut(strings.Replace(text, "：", ":", 1), ":")
	key = strings.Trim(table.Trim(before), "*\"'`“”")
	if strings.Count(before, "**") == 1 { // **q2.range:** 0<K<6
		rest = strings.TrimPrefix(rest, "**")
	}
	if colon {
		for _, name := range []string{key, p.problem + "." + key} {
			if part, ok := p.labels.Part(name); ok {
				return p.labels.Labels[part], table.Trim(rest), true
			}
		}
	}
	if hits := p.labels.Find(text); len(hits) > 0 && hits[0].Start == 0 {
		if after := table.Trim(text[hits[0].End:]); !colon || !remark.MatchString(after) {
			rest = strings.TrimLeft(after, "=;,") // the colon was left out
		}
		return p.labels.Labels[hits[0].Part], table.Trim(rest), true
	}
	if _, isProblem := p.labels.Problem(key); colon && (isProblem || label.Shaped(key) || heading.MatchString(key)) {
		return key, table.Trim(rest), false
	}
	return "", "", false
}

// remark matches words between a label and its colon, as in "q2.range (2 points):".
var remark = regexp.MustCompile(`^(\([^:]*\pL{2}[^:]*\)|\pL{2}[^:=<>]*):`)

// takes reports whether a line that starts no answer continues this value.
func (v *value) takes(text, key string, indent int, gap bool) bool {
	started := v.Value != "" && !blockMark.MatchString(v.Value) || len(v.more) > 0
	switch {
	case label.Shaped(key):
		return false
	case !v.answer:
		return key == "" && !started && indent > v.indent
	case indent > v.indent:
		return true
	case key != "":
		return false
	case !started:
		return true
	}
	return (v.isArray() || len(v.more) > 0 && !gap) && mathematical.MatchString(text)
}

func (v *value) isArray() bool { return strings.HasSuffix(v.Key, ".array") }

func (p *parser) close() {
	if p.open != nil {
		p.open.Value = p.open.text()
		p.entries = append(p.entries, p.open.Entry)
		p.open = nil
	}
}
