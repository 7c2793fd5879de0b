package source

import (
	"fmt"
	"strings"
	"testing"
)

func TestValuesStayAsTyped(t *testing.T) {
	for text, want := range map[string]string{
		"a: 1.10":                        "1.10",
		"a: 007\r\nb: 1\r\n":             "007",
		"\ufeffa:\u00a0no":               "no",
		"a: “>= 20”":                     ">= 20",
		"{b: ‘x’, a: “(0, 6)”}":          "(0, 6)",
		"a: “Find: the range” # why":     "Find: the range",
		"a: the “best” one":              "the “best” one",
		"b: &x {a: 5}\n<<: *x":           "5",
		"b: &x {a: 5}\n<<: *x\na: 6":     "6",
		"---\na: 1\n---\n# nothing more": "1",
	} {
		root, faults := Parse(text)
		if a := Get(root, "a"); a == nil || a.Value != want || faults != nil {
			t.Errorf("%q: got %v %v, want %q", text, a, faults, want)
		}
	}
}

func TestFaultsArePlaced(t *testing.T) {
	bomb := "a0: &a0 [x, x]\n"
	for i := 1; i < 15; i++ {
		bomb += fmt.Sprintf("a%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for _, c := range []struct{ text, place, cause string }{
		{"", "1:1", "empty"},
		{"a: 1\nb: 2\na: 3", "3:1", "given twice"},
		{"a:\n  - b: 1\n\tc: 2", "3:1", "tabs"},
		{"a: 1\nspec:\n  Kv: >= 20", "3:7", "quotes"},
		{"a: 1\nspec: {Kv: >= 20}", "2:12", "quotes"},
		{"a: 1\ntext: Find: the range", "2:11", "colon"},
		{"a: 1\ntext: \"$\\omega$\"", "2:9", "single quotes"},
		{"a:\n  - b: 1\n    c: 2\n  - b: 3\n   c: 4", "5:4", "indentation"},
		{"a: 1\n---\nb: 2", "2:1", "second"},
		{"a: &a [*a]", "1:", "limit"},
		{bomb, "", "limit"},
		{"a: " + strings.Repeat("[", 50) + strings.Repeat("]", 50), "1:", "limit"},
		{strings.Repeat("#", MaxBytes+1), "1:1", "limit"},
	} {
		_, faults := Parse(c.text)
		if len(faults) != 1 || !strings.HasPrefix(fmt.Sprintf("%d:%d", faults[0].Line, faults[0].Column), c.place) || !strings.Contains(faults[0].Text, c.cause) {
			t.Errorf("%.40q: got %v, want %q at %s", c.text, faults, c.cause, c.place)
		}
	}
}
