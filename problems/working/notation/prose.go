package notation

import "strings"

// ParseProse parses running text, with maths between dollar signs and bold text between double asterisks.
// A backslash makes the next dollar sign, asterisk or backslash literal.
func ParseProse(source string) (spans []Span, faults []string) {
	var text strings.Builder
	bold := false
	flush := func() {
		if text.Len() > 0 {
			spans = append(spans, Span{Text: text.String(), Bold: bold})
			text.Reset()
		}
	}
	for source != "" {
		i := strings.IndexAny(source, `\$*`)
		if i < 0 {
			if text.Len() == 0 {
				return append(spans, Span{Text: source, Bold: bold}), faults
			}
			i = len(source)
		}
		text.WriteString(source[:i])
		source = source[i:]
		switch {
		case source == "":
		case source[0] == '\\' && len(source) > 1 && strings.IndexByte(`\$*`, source[1]) >= 0:
			text.WriteByte(source[1])
			source = source[2:]
		case strings.HasPrefix(source, "**") && (bold || Closing(source[2:], "**") >= 0):
			flush()
			bold, source = !bold, source[2:]
		case source[0] == '$' && Closing(source[1:], "$") >= 0:
			flush()
			end := 1 + Closing(source[1:], "$")
			nodes, more := ParseMath(source[1:end])
			if len(nodes) > 0 {
				spans = append(spans, Span{Math: nodes, Bold: bold})
			}
			faults, source = append(faults, more...), source[end+1:]
		default:
			if source[0] == '$' {
				faults = append(faults, "$ is not closed")
			} else if n := leading(source[1:], isLetter); source[0] == '\\' && n > 0 {
				faults = append(faults, source[:1+n]+" stands outside dollar signs")
			}
			text.WriteByte(source[0])
			source = source[1:]
		}
	}
	flush()
	return spans, faults
}

// Closing is the offset of the first mark in text that no backslash escapes, or -1.
func Closing(text, mark string) int {
	for i := 0; i < len(text); i++ {
		if text[i] == mark[0] && strings.HasPrefix(text[i:], mark) {
			return i
		}
		if text[i] == '\\' {
			i++
		}
	}
	return -1
}
