package label

import (
	"strings"
	"testing"
)

var index = New([]string{"q1.K", "q1.k", "q1.Kp", "q10.range", "1.1.range", "1.10.range", "1.range", "q2.gain_margin"})

func TestPart(t *testing.T) {
	for text, want := range map[string]string{
		"q1.K": "q1.K", "q1.k": "q1.k", "Q1.KP": "q1.Kp", "Q2 Gain margin": "q2.gain_margin", "1.10_range": "1.10.range",
		"Q1.K": "", "q1.range": "", "11.range": "", "q10.range score": "",
	} {
		if part, ok := index.Part(text); ok != (want != "") || ok && index.Labels[part] != want {
			t.Errorf("%q: got part %d, %t; want %q", text, part, ok, want)
		}
	}
}

func TestFind(t *testing.T) {
	for text, want := range map[string]string{
		"q1.Kp: find it": "q1.Kp", "Use q1.k, then (q1.K).": "q1.k q1.K", "[Q10.Range] again q10.range": "q10.range", "3) 1.1.range": "1.1.range",
		"2.1.range": "", "aq1.K": "", "q1.Kv": "", "q1.K.2": "", "q2.gain_margin_db": "",
	} {
		var got []string
		for _, hit := range index.Find(text) {
			got = append(got, index.Labels[hit.Part])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
