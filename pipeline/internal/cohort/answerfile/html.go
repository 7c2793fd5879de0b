package answerfile

import (
	"regexp"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

var markedUp = regexp.MustCompile(`(?i)^\s*<(!doctype|html|head|body|meta|title|div|p|pre|span|h\d|ul|ol|table|!--)[\s>]|^[^\n]*<br ?/?>`)

func isHTML(text string) bool { return markedUp.MatchString(text) }

// fromHTML returns the lines of an LMS's text entry. Superscripts become exponents, and an equation
// editor's pictures their LaTeX.
func fromHTML(page string) string {
	var out []byte
	raised, hidden, verbatim := -1, false, false
	breakLine := func() {
		if len(out) > 0 && out[len(out)-1] != '\n' {
			out = append(out, '\n')
		}
	}
	for z := html.NewTokenizer(strings.NewReader(escapeStray(page))); z.Next() != html.ErrorToken; {
		t := z.Token()
		opening := t.Type != html.EndTagToken
		switch t.DataAtom {
		case atom.Title, atom.Style, atom.Script:
			hidden = opening
		case atom.H1: // Canvas heads its page with the assignment and the student
			hidden = opening && len(out) == 0
			breakLine()
		case atom.Pre:
			verbatim = opening
			breakLine()
		case atom.P, atom.Div, atom.Br, atom.Li, atom.Tr, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
			breakLine()
		case atom.Td, atom.Th:
			if !opening {
				out = append(out, ' ')
			}
		case atom.Img:
			out = append(out, picture(t)...)
		case atom.Sup:
			if opening {
				raised = len(out)
			} else if raised >= 0 {
				out, raised = append(out[:raised], table.Raised(string(out[raised:]))...), -1
			}
		}
		if t.Type == html.TextToken && !hidden {
			if !verbatim && (len(out) == 0 || out[len(out)-1] == '\n') {
				t.Data = strings.TrimLeft(t.Data, " \t\n") // the page's indentation, not the student's
			}
			out = append(out, strings.ReplaceAll(t.Data, "\u00a0", " ")...)
		}
	}
	return string(out)
}

var tag = regexp.MustCompile(`<(?:[!?]|/?[a-zA-Z][a-zA-Z\d]*(?::\w+)?(?:\s[^<>]*)?/?>)?`)

// escapeStray keeps the K of an unescaped 0<K<6 from being taken for a tag.
func escapeStray(page string) string {
	return tag.ReplaceAllStringFunc(page, func(found string) string {
		if found == "<" {
			return "&lt;"
		}
		return found
	})
}

func picture(t html.Token) string {
	text := "[picture]"
	for _, a := range t.Attr {
		switch {
		case a.Key == "data-equation-content":
			return a.Val
		case a.Key == "alt" && strings.HasPrefix(a.Val, "LaTeX: "):
			text = strings.TrimPrefix(a.Val, "LaTeX: ")
		}
	}
	return text
}
