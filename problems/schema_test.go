package problems

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/problems/internal/kinds"
)

var update = flag.Bool("update", false, "write the generated files in docs/ and samples/ again")

// generated checks a file that the repository holds against what it is made from.
func generated(t *testing.T, path string, want []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, want, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, _ := os.ReadFile(path); !bytes.Equal(got, want) {
		t.Errorf("%s is out of date; run go test ./problems -update", path)
	}
}

func TestSchemaFileIsCurrent(t *testing.T) { generated(t, "../docs/problem-set.schema.json", Schema()) }

func TestSchemaAgreesWithTheLoader(t *testing.T) {
	doc, _ := jsonschema.UnmarshalJSON(bytes.NewReader(Schema()))
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("schema.json", doc); err != nil {
		t.Fatal(err)
	}
	schema := compiler.MustCompile("schema.json")
	validate := func(text string) error {
		var node yaml.Node
		if err := yaml.Unmarshal([]byte(text), &node); err != nil {
			return err
		}
		instance, err := jsonschema.UnmarshalJSON(strings.NewReader(asJSON(node.Content[0])))
		if err != nil {
			return err
		}
		return schema.Validate(instance)
	}
	for _, sets := range []map[string]string{everyProblem(t), docExamples(t)} {
		for name, text := range sets {
			if err := validate(text); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
	for _, text := range []string{
		"title: x", cubic("titel: x,", ""), cubic("attempt: worst,", ""), cubic("", "type: lead"), cubic("", "domain: complex"),
		cubic("", "ask: [rhp]"), cubic("", "ask: {range: {point: 2}}"), cubic("", "tolerance: {abs: 1}"), "problems: [{kind: bode}]",
	} {
		if _, err := Load("set.yaml", text); err == nil || validate(text) == nil {
			t.Errorf("%s: the loader says %v, and the schema %v", text, err, validate(text))
		}
	}
}

// asJSON is YAML as an editor's validator sees it.
func asJSON(node *yaml.Node) string {
	var items []string
	for i, child := range node.Content {
		if node.Kind == yaml.MappingNode && i%2 == 0 {
			child.Tag = "!!str"
			items = append(items, asJSON(child)+":")
		} else if node.Kind == yaml.MappingNode {
			items[len(items)-1] += asJSON(child)
		} else {
			items = append(items, asJSON(child))
		}
	}
	switch {
	case node.Kind == yaml.AliasNode:
		return asJSON(node.Alias)
	case node.Kind == yaml.MappingNode:
		return "{" + strings.Join(items, ",") + "}"
	case node.Kind == yaml.SequenceNode:
		return "[" + strings.Join(items, ",") + "]"
	case node.Tag == "!!null":
		return "null"
	case node.Tag != "!!str" && json.Valid([]byte(node.Value)):
		return node.Value
	}
	text, _ := json.Marshal(node.Value)
	return string(text)
}

var yamlBlock = regexp.MustCompile("(?ms)^```yaml\n(.*?)^```")

// docExamples returns the manual's YAML. Every such block is a whole problem set.
func docExamples(t *testing.T) map[string]string {
	examples := map[string]string{}
	for _, pattern := range []string{"../README.md", "../docs/*.md", "../docs/*/*.md"} {
		pages, _ := filepath.Glob(pattern)
		for _, page := range pages {
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			for i, block := range yamlBlock.FindAllStringSubmatch(string(text), -1) {
				examples[page+strings.Repeat("'", i)] = block[1]
			}
		}
	}
	return examples
}

func TestManual(t *testing.T) {
	examples := docExamples(t)
	for name, text := range examples {
		if set, err := Load(name, text); err != nil {
			t.Error(err)
		} else if report := set.Check(); len(report.Failed)+len(report.Warnings) > 0 {
			t.Error(report.Failed, report.Warnings)
		}
	}
	mentions := func(page string, names []string) {
		text, _ := os.ReadFile(page)
		for _, name := range names {
			if !bytes.Contains(text, []byte("`"+name+"`")) && !bytes.Contains(text, []byte("`"+name+":")) {
				t.Errorf("%s does not describe `%s`", page, name)
			}
		}
	}
	mentions("../docs/problem-sets.md", keyNames(setKeys, problemKeys, partKeys, toleranceKeys))
	for _, kind := range kinds.All {
		page := "../docs/kinds/" + kind.Name + ".md"
		if mentions(page, kind.Parts); !strings.Contains(examples[page], kind.Name) {
			t.Errorf("%s has no example", page)
		}
	}
}
