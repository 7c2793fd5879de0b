package store

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxStem keeps a name, with its suffix and extension, within every file system's 255 bytes.
const maxStem = 100

// Windows takes these for devices, whatever follows a dot.
var device = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// FileStems returns a file name, without its extension, for each of some distinct IDs. The names are safe and
// distinct on Linux, macOS and Windows. An ID that is safe stands as it is; any other, and any that differs from
// another only in case, gains "~" and part of its hash.
func FileStems(ids []string) []string {
	stems, folded := make([]string, len(ids)), make([]string, len(ids))
	uses := make(map[string]int, len(ids))
	fold := cases.Fold()
	for i, id := range ids {
		stems[i] = safeStem(id)
		folded[i] = fold.String(norm.NFKD.String(stems[i]))
		if stems[i] == id {
			uses[folded[i]]++
		}
	}
	for i, id := range ids {
		if stems[i] != id || id == "" || uses[folded[i]] > 1 {
			stems[i] += "~" + Sum([]byte(id))[:12]
		}
	}
	return stems
}

func safeStem(id string) string {
	var stem strings.Builder
	for i, r := range id {
		if stem.Len() >= maxStem {
			break
		}
		inner := i > 0 && i < len(id)-1 && strings.ContainsRune(". -+@", r) && !strings.HasPrefix(id[i:], "..")
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !inner {
			r = '_'
		}
		stem.WriteRune(r)
	}
	if device.MatchString(stem.String()) {
		return "_" + stem.String()
	}
	return stem.String()
}
