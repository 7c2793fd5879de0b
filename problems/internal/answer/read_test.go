package answer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/polemark/polemark/problems/marking"
)

func TestIsBlank(t *testing.T) {
	for typed, want := range map[string]bool{
		"": true, " \t\n": true, "-": true, "'-": true, "–": true, "--": true, "\u200b\u00a0": true, "&nbsp;": true,
		"0": false, "-1": false, "?": false, "none": false,
	} {
		if IsBlank(typed) != want {
			t.Errorf("IsBlank(%q) = %v", typed, !want)
		}
	}
}

func TestReadTransfer(t *testing.T) {
	for _, c := range [][2]string{
		{"41.7(s+4)/(s+18)", "41.7s + 166.8 | s + 18"},
		{"Gc(s) = 10 * (1 + 0,25s) / (1 + 0,03s)", "2.5s + 10 | 0.03s + 1"},
		{`G_c(s)=10\frac{s/4+1}{s/20+1}`, "2.5s + 10 | 0.05s + 1"},
		{"C = K(s+z)/(s+p) with K = 40, z = 4 and p = 18", "40s + 160 | s + 18"},
		{"K=40; Gc=K*(s+4)/(s+18)", "40s + 160 | s + 18"},
		{"Gc = 40*tf([1 4],[1 18])", "40s + 160 | s + 18"},
		{"zpk(-4, -18, 40)", "40s + 160 | s + 18"},
		{"lead compensator: 40(s+4)/(s+18) (PM = 50°)", "40s + 160 | s + 18"},
		{"2(s+1)/(s+10)*(s+2)/(s+3)", "2s^2 + 6s + 4 | s^2 + 13s + 30"},
		{"(s+1)/(s+10) (s+2)/(s+3)", "s + 1 | s^3 + 15s^2 + 56s + 60, s^2 + 3s + 2 | s^2 + 13s + 30"},
		{"1/2s", "1 | 2s, 0.5s | 1"},
		{"√2(s+1)/s", "1.4142135623731s + 1.4142135623731 | s"},
		{"K(s+4)/(s+18)", "review"},
		{"K = 40, z = 4, p = 18", "review"},
		{"(s+1)/(s+2) or (s+3)/(s+4)", "review"},
		{"(s+1)^30/(s+2)^30", "review"},
		{"1/(s-s)", "review"},
	} {
		readings, unread := ReadTransfer(c[0], "s")
		var got []string
		for _, f := range readings {
			got = append(got, fmt.Sprint(f.Num, " | ", f.Den))
		}
		if unread != nil {
			got = append(got, string(unread.Verdict))
		}
		if strings.Join(got, ", ") != c[1] {
			t.Errorf("%q reads as %q, want %s: %v", c[0], got, c[1], unread)
		}
	}
}

func TestReadRows(t *testing.T) {
	const plain, withEpsilon = "1 2; 3 6; -0.5; 6", "1 2; e 3; (2e - 3)/e; 3"
	for _, c := range [][2]string{
		{"1 2; 3 6; -0.5; 6", plain},
		{"1, 2; 3, 6; -1/2; 6;", plain},
		{"1,2;3,6;-0.5;6", plain},
		{"1\t2\r\n3\t6\r\n−0.5\r\n6", plain},
		{"1 2   3 6   -0.5   6", plain},
		{"1 2, 3 6, -0.5, 6", plain},
		{"1 2 | 3 6 | -0.5 | 6", plain},
		{"1 2 / 3 6 / -1/2 / 6", plain},
		{"s^3: 1 2\ns^2: 3 6\ns^1: -0.5\ns^0: 6", plain},
		{"s3 | 1   2\ns2 | 3   6\n---+------\ns1 | -0.5\ns0 | 6", plain},
		{"s³ 1 2 s² 3 6 s -0.5 s⁰ 6", plain},
		{"Row 1: 1 2; Row 2: 3 6 (auxiliary); Row 3: -0.5; Row 4: 6", plain},
		{"Routh array:\n| 1 | 2 |\n| 3 | 6 |\n| -0.5 |\n| 6 |", plain},
		{"[1 2; 3 6; -0.5; 6]", plain},
		{"R = [[1, 2], [3, 6], [-0.5], [6]]", plain},
		{`\begin{array}{c|cc} s^3 & 1 & 2 \\ s^{2} & 3 & 6 \\ s^1 & -\frac{1}{2} \\ s^0 & 6 \end{array}`, plain},
		{"1 2; ε 3; (2ε-3)/ε; 3", withEpsilon},
		{"1 2; eps 3; 2 - 3/eps; 3", withEpsilon},
		{"1 2; 0→E 3; (2*E - 3)/E → -∞; 3", withEpsilon},
		{"1 2; 0 (ε) 3; (2e-3)/e; 3", withEpsilon},
		{`1 2; \epsilon 3; \frac{2\epsilon-3}{\epsilon}; 3`, withEpsilon},
		{"1 2; e 3; -inf; 3", "1 2; e 3; (-1000000000000000000)/e; 3"},
		{"z^3 1 2 -; z^2 3 4; z: 5 - -; z^0 4", "1 2; 3 4; 5; 4"},
		{"1 2 3 6", "review"},
		{"1 2; see sheet", "review"},
	} {
		readings, unread := ReadRows(c[0])
		got := "review"
		if unread == nil {
			got = writeRows(readings[0])
		}
		if got != c[1] {
			t.Errorf("%q reads as %s, want %s: %v", c[0], got, c[1], unread)
		}
	}
	if readings, _ := ReadRows("1 2,5; 3 6"); len(readings) != 2 || writeRows(readings[1]) != "1 2.5; 3 6" {
		t.Errorf("a decimal comma is not one of %d readings", len(readings))
	}
}

func writeRows(rows Rows) string {
	var lines []string
	for _, row := range rows {
		var cells []string
		for _, r := range row {
			if cell := r.Num().In("e").String(); r.Den().Degree() == 0 {
				cells = append(cells, cell)
			} else {
				cells = append(cells, "("+cell+")/"+r.Den().In("e").String())
			}
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return strings.Join(lines, "; ")
}

func TestFeedback(t *testing.T) {
	for _, c := range []struct {
		key, typed, read, why string
		credit                float64
	}{
		{"9.54 dB", "3", "$9.542$ dB", "read as a ratio", 1},
		{"16.3%", "0.163", `$16.3\%$`, "read as a fraction", 1},
		{"7.824 s", "8", "$8$ s", "four time constants", 1},
		{"14/9", "1,556", "$1.556$", "$1.556$ was taken", 1},
		{"[-3, ±j√2]", "±1.414j", `$\pm j1.414$`, "not complete", 2.0 / 3},
		{"[-3, ±j√2]", "3, ±1.414j", `$3$, $\pm j1.414$`, "cancels", 1.0 / 3},
		{"(0, 6)", "(0, 6]", `$0 < K \le 6$`, "itself belongs", 0.5},
		{"two intervals", "K <= 15.6", `$0 < K \le 15.6$`, "not complete", 0.25},
		{"(0, 6)", "K", "", "Moodle", 0},
		{"6", "ω = 2 + ? 3", "", "at character 9", 0},
	} {
		j := keys[c.key].Mark(c.typed, DefaultTolerance)
		if string(j.Read) != c.read || !strings.Contains(string(j.Why), c.why) || j.Credit != c.credit {
			t.Errorf("%q: got %+v, want %v", c.typed, j, c)
		}
	}
}

func TestShown(t *testing.T) {
	for name, want := range map[string]string{
		"14/9":         `$\frac{14}{9} \approx 1.556$`,
		"no error":     "none (the loop is unstable)",
		"[-1, -1, -2]": "$-1$ (twice), $-2$",
		"(0, 14/9)":    `$0 < K < \frac{14}{9}$, that is $0 < K < 1.556$`,
		"real axis":    "$s < -2$ or $-1 < s < 0$",
		"improper":     `$s + 2 + \frac{2}{s + 1}$`,
		"sinh":         `$0.5 e^{t} - 0.5 e^{-t}$`,
		"in z":         "$z^{2} - 1.341 z + 0.6703$",
	} {
		if got := keys[name].Shown(); string(got) != want {
			t.Errorf("%s is shown as %s, want %s", name, got, want)
		}
	}
}

func TestFormsDoNotGiveNoneAway(t *testing.T) {
	for _, c := range [][2]string{{"6", "no error"}, {"[6]", "[]"}, {"(0, 6)", "no gain"}} {
		if a, b := keys[c[0]].Form(DefaultTolerance), keys[c[1]].Form(DefaultTolerance); a != b {
			t.Errorf("%v differs from %v", a, b)
		}
	}
}

func TestLike(t *testing.T) {
	for _, c := range [][4]string{ // the key, the other answer, one that it accepts and one that it does not
		{"√2 rad/s", "1 Hz", "6.28", "1"},
		{"9.54 dB", "3", "3 dB", "9.54 dB"},
		{"6", "none", "n/a", "6"},
		{"(0, 6)", "(0, 8]", "K <= 8", "K < 6"},
		{"stable", "marginally stable", "marginal", "stable"},
		{"left", "upwards", "Upwards.", "left"},
		{"improper", "(s^2+3s+4)/(s+1)", "(2s^2+6s+8)/(2s+2)", "1/s"},
		{"sinh", "cosh t", "(e^t+e^-t)/2", "sinh t"},
	} {
		key := must(Like(keys[c[0]], c[1]))
		if key.Mark(c[2], DefaultTolerance).Verdict != marking.Correct || key.Mark(c[3], DefaultTolerance).Verdict != marking.Incorrect {
			t.Errorf("the key like %q is %s", c[1], key.Typed())
		}
	}
	for _, text := range []string{"3 or 4", "see sheet"} {
		if _, err := Like(keys["6"], text); err == nil {
			t.Errorf("%q makes a key", text)
		}
	}
}

func BenchmarkMark(b *testing.B) {
	for _, c := range [][3]string{
		{"Number", "√2 rad/s", "1.414"}, {"List", "[√2 rad/s]", "1.414"}, {"Range", "(0, 6)", "0<K<6"}, {"Choice", "marginal", "marginally stable"},
		{"Polynomial", "s^3+3s^2+2s+K", "s(s+1)(s+2)+K"}, {"Signal", "second order", "1 - 1.155e^(-2t) sin(3.464t + 60°)"}, {"Region", "cubic", "a1a2 > a0a3"},
	} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				keys[c[1]].Mark(c[2], DefaultTolerance)
			}
		})
	}
}

func BenchmarkReadTransfer(b *testing.B) {
	for b.Loop() {
		ReadTransfer("10.52(1+0.253s)/(1+0.034s)", "s")
	}
}
