package identity

import (
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

const maxName = 200 // bytes that are compared

// words splits a name, without case, accents or punctuation.
func words(name string) []string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) || r == '\'' || r == '’' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(name[:min(len(name), maxName)]))
	return strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func squash(name string) string { return strings.Join(words(name), "") }

// spellings runs a name together from each of its words, so that it is found family name first or last.
func spellings(name string) []string {
	w := words(name)
	all := make([]string, len(w))
	for i := range w {
		all[i] = strings.Join(w[i:], "") + strings.Join(w[:i], "")
	}
	return all
}

func sameName(a, b string) bool { return slices.Contains(spellings(a), squash(b)) }

// namesAgree allows for order, initials, a middle name left out and a slip of the finger.
func namesAgree(a, b string) bool {
	if a == b || sameName(a, b) {
		return true
	}
	short, long := words(a), words(b)
	if len(short) > len(long) {
		short, long = long, short
	}
	return !slices.ContainsFunc(short, func(word string) bool {
		return !slices.ContainsFunc(long, func(other string) bool { return wordsAgree(word, other) })
	})
}

// namesOverlap reports whether two names share a word, as Bob Smith and Robert Smith do.
func namesOverlap(a, b string) bool {
	others := words(b)
	return slices.ContainsFunc(words(a), func(word string) bool { return slices.Contains(others, word) })
}

func wordsAgree(a, b string) bool {
	if a == b || strings.ContainsAny(a+b, "0123456789") {
		return a == b
	}
	return strings.HasPrefix(a, b) || strings.HasPrefix(b, a) ||
		min(len(a), len(b)) >= 5 && levenshtein.ComputeDistance(a, b) == 1
}
