package source

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Limits on a problem set, far above real use.
const (
	MaxBytes = 1 << 20
	maxNodes = 100_000 // after aliases are expanded
	maxDepth = 32
)

var (
	pastedDash = regexp.MustCompile(`(?m)^( *)[−–]( +[\pL{])`)
	curlyValue = regexp.MustCompile(`(?m)([:\-\[{,] *)[“„‘]([^“”‘’'\n]*)[”“’]( *(?:$|[,\]}#]))`)
	lineEnds   = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ", "\u202f", " ", "\ufeff", "", "\u200b", "")
)

// Parse returns the one document in text, with its aliases and merge keys expanded, or nil and its faults.
// Every scalar keeps the text that was typed, so that 1.10 and 007 are not numbers.
func Parse(text string) (*yaml.Node, Faults) {
	if len(text) > MaxBytes {
		return nil, Faults{{1, 1, fmt.Sprintf("the file is larger than the limit of %d bytes", MaxBytes)}}
	}
	text = pastedDash.ReplaceAllString(lineEnds.Replace(text), "$1-$2")
	root, faults := document(text)
	if root == nil || hasCurlyQuotes(root) {
		// A word processor has curled the quotes, and YAML knows only straight ones.
		if straight, _ := document(curlyValue.ReplaceAllString(text, "$1'$2'$3")); straight != nil {
			root, faults = straight, nil
		}
	}
	if root == nil {
		return nil, faults
	}
	e := expansion{budget: maxNodes}
	if root = e.expand(root, 0); e.budget < 0 {
		return nil, e.faults
	}
	return root, e.faults
}

func document(text string) (*yaml.Node, Faults) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var root *yaml.Node
	for {
		var doc yaml.Node
		switch err := decoder.Decode(&doc); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, Faults{{1, 1, "the file is empty; a problem set has a title and a list of problems"}}
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, Faults{syntaxFault(err, text)}
		case doc.Content[0].Tag == "!!null":
		case root != nil:
			return nil, Faults{{doc.Line, doc.Column, "a second YAML document starts here; a file holds one problem set"}}
		default:
			root = doc.Content[0]
		}
	}
}

func hasCurlyQuotes(node *yaml.Node) bool {
	for _, child := range node.Content {
		if hasCurlyQuotes(child) {
			return true
		}
	}
	return node.Style == 0 && strings.IndexAny(node.Value, "“„‘") == 0
}

var (
	errorLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
	// The first group of each pattern is the place of a usual cause of a YAML error.
	causes = []struct {
		pattern *regexp.Regexp
		advice  string
	}{
		{regexp.MustCompile(`^ *(\t)`), "indent with spaces, not tabs"},
		{regexp.MustCompile(`: +([>|] *[^-+\s#]|[*%@&!\x60]|- )`), "put quotes round a value that starts with this character"},
		{regexp.MustCompile(`^[^{\["'#]*?: [^{\["'#]*?(:)(?: |$)`), "put quotes round a value that holds a colon"},
		{regexp.MustCompile(`: +"[^"]*?(\\[^"\\n])`), "write a value that holds a backslash in single quotes"},
	}
)

// syntaxFault places a YAML error. The parser gives no column, and often the line where the enclosing block
// began, so this looks for the first line at which the text fails in the same way.
func syntaxFault(err error, text string) Fault {
	found := errorLine.FindStringSubmatch(err.Error())
	if found == nil {
		return Fault{1, 1, err.Error()}
	}
	cause := strings.TrimPrefix(err.Error(), found[0])
	lines := strings.Split(text, "\n")
	line, _ := strconv.Atoi(found[1])
	line = min(max(line, 1), len(lines))
	for n, work := line, 0; n <= len(lines) && work < 4*MaxBytes; n++ {
		start := strings.Join(lines[:n], "\n") + "\n"
		work += len(start)
		if e := yaml.Unmarshal([]byte(start), new(yaml.Node)); e != nil && strings.HasSuffix(e.Error(), cause) {
			line = n
			break
		}
	}
	at := lines[line-1]
	for _, c := range causes {
		if m := c.pattern.FindStringSubmatchIndex(at); m != nil {
			return Fault{line, len([]rune(at[:m[2]])) + 1, fmt.Sprintf("not valid YAML (%s); %s", cause, c.advice)}
		}
	}
	indent := len(at) - len(strings.TrimLeft(at, " "))
	return Fault{line, indent + 1, fmt.Sprintf("not valid YAML (%s); check the indentation, brackets and quotes here", cause)}
}

// expansion copies a tree without aliases, within a budget of nodes.
type expansion struct {
	budget int
	faults Faults
}

func (e *expansion) expand(node *yaml.Node, depth int) *yaml.Node {
	if e.budget < 0 {
		return node
	}
	if e.budget--; e.budget < 0 || depth > maxDepth {
		e.budget = -1
		e.faults.Add(node, "with its aliases expanded, the set is past the limit of %d values or %d levels of nesting", maxNodes, maxDepth)
		return node
	}
	if node.Kind == yaml.AliasNode {
		return e.expand(node.Alias, depth+1)
	}
	out := *node
	out.Content = make([]*yaml.Node, len(node.Content))
	for i, child := range node.Content {
		out.Content[i] = e.expand(child, depth+1)
	}
	if node.Kind == yaml.MappingNode && e.budget >= 0 {
		out.Content = e.merge(&out)
	}
	return &out
}

// merge returns a mapping's entries with those that "<<" brings in, each key once.
func (e *expansion) merge(mapping *yaml.Node) []*yaml.Node {
	var content []*yaml.Node
	var merged []Pair
	seen := map[string]*yaml.Node{}
	for _, p := range e.faults.Pairs(mapping, "") {
		switch first := seen[p.Key.Value]; {
		case p.Key.Tag == "!!merge":
			for _, from := range Items(p.Value) {
				merged = append(merged, e.faults.Pairs(from, "<<")...)
			}
		case first != nil:
			e.faults.Add(p.Key, "%q is given twice; the first is on line %d", p.Key.Value, first.Line)
		default:
			seen[p.Key.Value], content = p.Key, append(content, p.Key, p.Value)
		}
	}
	for _, p := range merged {
		if seen[p.Key.Value] == nil {
			seen[p.Key.Value], content = p.Key, append(content, p.Key, p.Value)
		}
	}
	return content
}
