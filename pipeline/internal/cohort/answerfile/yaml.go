package answerfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/table"
	"go.yaml.in/yaml/v3"
)

var (
	blockMark = regexp.MustCompile(`^[|>][-+]?(\s+#.*)?$`)
	comment   = regexp.MustCompile(`(^|\s)#(\s.*|\pL.*|$)`)
	quoted    = regexp.MustCompile(`(?s)^(".*"|'.*'|“.*”|‘.*’),?(\s+#[^\n]*)?$`)
	// texCommand tells "\frac" from YAML's escapes, by which it is a form feed and "rac".
	texCommand = regexp.MustCompile(`(^|[^\\])\\([a-mo-tvwyz][a-z]|neq?\b)`)
)

// text undoes whatever YAML notation a value was written in.
func (v *value) text() string {
	if blockMark.MatchString(v.Value) && (len(v.more) > 0 || v.Value == "|") {
		return strings.Join(v.more, "\n")
	}
	if whole := strings.Join(append([]string{v.Value}, v.more...), "\n"); quoted.MatchString(whole) {
		return scalar(whole)
	}
	first := scalar(v.Value)
	if first == "" && !slices.ContainsFunc(v.more, func(line string) bool { return !strings.HasPrefix(line, "- ") }) {
		return v.list()
	}
	lines := []string{first}
	for _, line := range v.more {
		lines = append(lines, scalar(line))
	}
	return table.Trim(strings.Join(lines, "\n"))
}

// list joins the items of a block list: with commas, or as the rows of an array.
func (v *value) list() string {
	var out strings.Builder
	nested := false
	for i, line := range v.more {
		item, opens := strings.CutPrefix(table.Trim(line[2:]), "- ")
		switch nested = nested || opens; {
		case i == 0:
		case opens || v.isArray() && !nested:
			out.WriteString("\n")
		default:
			out.WriteString(", ")
		}
		if item = scalar(item); v.isArray() {
			item = strings.Trim(item, "[]")
		}
		out.WriteString(item)
	}
	return out.String()
}

// scalar removes a value's quotes or its trailing comment.
func scalar(text string) string {
	m := quoted.FindStringSubmatch(text)
	if m == nil {
		if text = table.Trim(comment.ReplaceAllString(text, "")); text == "~" {
			return ""
		}
		return text
	}
	var decoded string
	if (text[0] == '"' || text[0] == '\'') && !texCommand.MatchString(text) && yaml.Unmarshal([]byte(m[1]), &decoded) == nil {
		return table.Trim(decoded)
	}
	runes := []rune(m[1])
	return table.Trim(string(runes[1 : len(runes)-1]))
}

// maxFlow limits what is handed to the YAML parser.
const maxFlow = 64 << 10

// flow reads a mapping in braces, and so JSON, with a prefix before its keys. It reports whether text was one.
// The line is that of the whole mapping, or 0 if it is the file.
func (p *parser) flow(text, prefix string, line int) bool {
	var document yaml.Node
	if !strings.HasPrefix(table.Trim(text), "{") || len(text) > maxFlow || yaml.Unmarshal([]byte(text), &document) != nil {
		return false
	}
	if len(document.Content) != 1 || document.Content[0].Kind != yaml.MappingNode {
		return false
	}
	p.mapping(document.Content[0], prefix, line)
	return true
}

func (p *parser) mapping(node *yaml.Node, prefix string, line int) {
	for rest := node.Content; len(rest) >= 2; {
		key, value := rest[0], rest[1]
		switch rest = rest[2:]; {
		case value.Kind == yaml.MappingNode && strings.EqualFold(key.Value, "answers"):
			p.mapping(value, "", line)
		case value.Kind == yaml.MappingNode:
			p.mapping(value, key.Value+".", line)
		default:
			pieces := []string{flatten(value)}
			for ; len(rest) >= 2 && p.isCutOff(prefix+rest[0].Value, rest[1]); rest = rest[2:] {
				pieces = append(pieces, rest[0].Value)
			}
			p.entries = append(p.entries, Entry{Line: cmp.Or(line, key.Line), Key: prefix + key.Value, Value: strings.Join(pieces, ", ")})
		}
	}
}

// isCutOff recognises the -2 of {roots: -1, -2}, which YAML takes for a key with no value.
func (p *parser) isCutOff(key string, value *yaml.Node) bool {
	_, isLabel := p.labels.Part(key)
	return value.Tag == "!!null" && value.Value == "" && !isLabel && !heading.MatchString(key)
}

// flatten writes a scalar, a list, or a list of rows, as a student would type it. Aliases are not followed.
func flatten(node *yaml.Node) string {
	if node.Kind != yaml.SequenceNode {
		if node.Tag == "!!null" {
			return ""
		}
		return table.Trim(node.Value)
	}
	items, separator := make([]string, len(node.Content)), ", "
	for i, item := range node.Content {
		if items[i] = flatten(item); item.Kind == yaml.SequenceNode {
			separator = "\n"
		}
	}
	return strings.Join(items, separator)
}
