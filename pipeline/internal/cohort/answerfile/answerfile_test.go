package answerfile

import (
	"strings"
	"testing"

	"github.com/polemark/polemark/pipeline/internal/cohort/label"
)

var labels = label.New([]string{"q1.array", "q1.roots", "q2.range", "q2.K", "q3.design"})

// cases pair a file with its entries, written key=value with "|" between them and "?" after any in doubt.
var cases = [][2]string{
	{"q2.range: >5\nq1.roots: [0, 6)\nq2.K: >-1", "q2.range=>5|q1.roots=[0, 6)|q2.K=>-1"},
	{"---\n# note\nstudent: 007\nname: \"Quill, Mara\"\n...", "student=007|name=Quill, Mara"},
	{"q2.range: 0<K<6  # I think\nq2.K: # to do\nq1.roots: ~", "q2.range=0<K<6|q2.K=|q1.roots="},
	{`q2.K: "\frac{14}{9}"` + "\n" + `q1.roots: "\xB1j\u221A2"` + "\nq2.range: 'it''s # all' # c\nq3.design: “1”", `q2.K=\frac{14}{9}|q1.roots=±j√2|q2.range=it's # all|q3.design=1`},
	{"Q2.Range = 0<K<6\nq2.K 6\n- q1.roots：-1\n**q3.design:** 2*s", "q2.range=0<K<6|q2.K=6|q1.roots=-1|q3.design=2*s"},
	{"q2.range (2 points): K<6\nq2.K K = 6: critical", "q2.range=K<6|q2.K=K = 6: critical"},
	{"q1.array: |\n  1 2\n  3 4\n\n  5\nq2.K: >-\n  6", "q1.array=1 2\n3 4\n5|q2.K=6"},
	{"q1.array: 1 2\n  3 4\n5\nThanks", "q1.array=1 2\n3 4\n5|=Thanks"},
	{"q1.array:\ns^2: 1 2\ns^1: 3\n  s^0: 2", "q1.array=s^2: 1 2\ns^1: 3\ns^0: 2"},
	{"q1.array:\n  - [1, 2]\n  - [3, 4]\nq1.roots:\n- -1\n- '-2'", "q1.array=1, 2\n3, 4|q1.roots=-1, -2"},
	{"q1.array:\n- - 1\n  - 2\n- - 3", "q1.array=1, 2\n3"},
	{`q1.array: "1 2\n3"`, "q1.array=1 2\n3"},
	{"q2.range:\n0<K<6\n\nq2.K:\nq9.z: 1", "q2.range=0<K<6|q2.K=|q9.z=1"},
	{"q3.design: 10(1+s)\n/(1+0.1s)", "q3.design=10(1+s)?|=/(1+0.1s)"},
	{"answers:\n  q2:\n    range: K<6\n    k: 6\n  q3: 1/s\n  q1: {roots: -1, -2}", "q2.range=K<6|q2.K=6|q3.design=1/s|q1.roots=-1, -2"},
	{"q3:\n  design: 1/s", "q3.design=|q3.design=1/s"},
	{`{"student": "007", "answers": {"q1": {"array": [[1, 2], [3]], "roots": [-1, -2]}, "q2.K": null}}`, "student=007|q1.array=1, 2\n3|q1.roots=-1, -2|q2.K="},
	{"{\n\"q2.K\": \"6\",\n\"q2.range\": [0, 6)\n}", "q2.K=6|q2.range=[0, 6)"},
	{"<p>q3.design: 10<sup>2</sup>/s<sup>-1</sup></p><p>q2.range: 0<K<6</p><p>q2.K: <img alt=x data-equation-content='\\sqrt2'></p>", `q3.design=10²/s^(-1)|q2.range=0<K<6|q2.K=\sqrt2`},
	{"<div>q1.array:<table><tr><td>1</td><td>2</td></tr><tr><td>3</td></tr></table></div>", "q1.array=1 2\n3"},
	{"<table><tr><td>q2.K</td><td>6</td></tr></table><p>q2.range: <img src=a.png></p>", "q2.K=6|q2.range=[picture]"},
}

func TestParse(t *testing.T) {
	for _, c := range cases {
		var got []string
		for _, e := range Parse(c[0], labels) {
			if e.Doubt != "" {
				e.Value += "?"
			}
			got = append(got, e.Key+"="+e.Value)
		}
		if strings.Join(got, "|") != c[1] {
			t.Errorf("%q:\n got %q\nwant %q", c[0], strings.Join(got, "|"), c[1])
		}
	}
}

// FuzzParse checks that nothing above a good line can cost its answer.
func FuzzParse(f *testing.F) {
	for _, c := range cases {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		Parse(text, labels)
		entries := Parse("student: 1\n"+text+"\nq2.K: 42", labels)
		if last := entries[len(entries)-1]; last.Key != "q2.K" || last.Value != "42" {
			t.Errorf("the last entry is %+v", last)
		}
	})
}
