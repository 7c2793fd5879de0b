// Package label finds the labels of a set's parts, such as q2.range, in headers and answer files.
package label

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// Index looks up labels. Parts are numbered in the set's order.
type Index struct {
	Labels []string
	// A spelling that two labels share maps to several, and so to neither.
	exact, folded, loose map[string]int
	problems             map[string]int // a problem's only part, or several
	longest              int
}

const (
	several = -1
	// maxSearch is how far into a question's text a label is looked for.
	maxSearch = 4096
)

// New indexes a set's labels.
func New(labels []string) *Index {
	x := &Index{Labels: labels, exact: map[string]int{}, folded: map[string]int{}, loose: map[string]int{}, problems: map[string]int{}}
	for part, label := range labels {
		put := func(spellings map[string]int, spelling string) {
			if _, taken := spellings[spelling]; taken {
				spellings[spelling] = several
			} else {
				spellings[spelling] = part
			}
		}
		put(x.exact, label)
		put(x.folded, strings.ToLower(label))
		put(x.loose, loosen(label))
		put(x.problems, loosen(label[:max(strings.LastIndexByte(label, '.'), 0)]))
		x.longest = max(x.longest, len(label))
	}
	return x
}

func isWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// loosen makes "Q2 Range", "q2_range" and "q2 (range)" alike.
func loosen(text string) string {
	words := strings.FieldsFunc(strings.ToLower(norm.NFKC.String(text)), func(r rune) bool { return !isWord(r) || r == '_' })
	return strings.Join(words, ".")
}

func lookUp(spellings map[string]int, spelling string) (int, bool) {
	part, ok := spellings[spelling]
	return part, ok && part != several
}

func (x *Index) spelt(text string) (int, bool) {
	if part, ok := lookUp(x.exact, text); ok {
		return part, true
	}
	return lookUp(x.folded, strings.ToLower(text))
}

// Part returns the part that the whole of text names. Letter case and punctuation count only where they
// tell two labels apart.
func (x *Index) Part(text string) (part int, ok bool) {
	if len(text) > 4*x.longest {
		return 0, false
	}
	if part, ok := x.spelt(text); ok {
		return part, true
	}
	return lookUp(x.loose, loosen(text))
}

// Problem reports whether text is a problem's ID, and gives its part if it has only one, or else -1.
func (x *Index) Problem(text string) (only int, ok bool) {
	only, ok = x.problems[loosen(text)]
	return only, ok
}

// Hit is a label found in a text, between two byte offsets.
type Hit struct{ Part, Start, End int }

// Find returns the first mention of each label in a text. q1.K is not found in q1.Kp, nor 1.range in 2.1.range.
func (x *Index) Find(text string) []Hit {
	if !strings.Contains(text, ".") {
		return nil
	}
	var hits []Hit
	for start := 0; start < min(len(text), maxSearch); start++ {
		if !opens(text, start) {
			continue
		}
		for end := min(len(text), start+x.longest); end > start; end-- {
			if !closes(text[end:]) {
				continue
			}
			if part, ok := x.spelt(text[start:end]); ok {
				if !slices.ContainsFunc(hits, func(h Hit) bool { return h.Part == part }) {
					hits = append(hits, Hit{part, start, end})
				}
				start = end
				break
			}
		}
	}
	return hits
}

func opens(text string, start int) bool {
	first, _ := utf8.DecodeRuneInString(text[start:])
	before, size := utf8.DecodeLastRuneInString(text[:start])
	if (before == '.' || before == '-') && unicode.IsDigit(first) {
		before, _ = utf8.DecodeLastRuneInString(text[:start-size])
	}
	return isWord(first) && !isWord(before)
}

func closes(rest string) bool {
	next, _ := utf8.DecodeRuneInString(rest)
	if next == '.' && len(rest) > 1 {
		return !unicode.IsDigit(rune(rest[1]))
	}
	return !isWord(next)
}

var shape = regexp.MustCompile(`^[\pL\d][\pL\d_.-]*\.\pL[\pL\d_]*$`)

// Shaped reports whether text has the shape of a label, whether or not the set has it.
func Shaped(text string) bool { return shape.MatchString(text) }

// Nearest returns the wanted part whose label is within two slips of text.
func (x *Index) Nearest(text string, wanted func(part int) bool) (part int, ok bool) {
	least := 3
	if len(text) >= x.longest+least {
		return 0, false
	}
	for i, label := range x.Labels {
		if !wanted(i) {
			continue
		}
		if d := levenshtein.ComputeDistance(strings.ToLower(text), strings.ToLower(label)); d < least {
			part, least, ok = i, d, true
		}
	}
	return part, ok
}
