package answer

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/marking"
)

var keyNames = slices.Sorted(maps.Keys(keys))

// FuzzMark gives any text to any key. Every fifth spelling of testdata is a seed.
func FuzzMark(f *testing.F) {
	for i, c := range spellings(f) {
		if i%5 == 0 {
			f.Add(uint8(slices.Index(keyNames, c.key)), c.typed)
		}
	}
	f.Fuzz(func(t *testing.T, key uint8, typed string) {
		checkJudgement(t, typed, keys[keyNames[int(key)%len(keyNames)]].Mark(typed, DefaultTolerance))
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"s^2: 1 2; ε 3; (2ε-3)/ε", "tf([1 2],[1 3])", "K(s+z)/(s+1), K = 2, z = 3", "0 < K < 2a", "1 - e^-t, t>0", "2 rad/s"} {
		f.Add(seed)
	}
	f.Fuzz(readEveryWay)
}

func readEveryWay(t *testing.T, typed string) {
	if rows, unread := ReadRows(typed); (len(rows) == 0) == (unread == nil) {
		t.Errorf("%q: %d arrays, and %v", typed, len(rows), unread)
	}
	if functions, unread := ReadTransfer(typed, "s"); (len(functions) == 0) == (unread == nil) {
		t.Errorf("%q: %d functions, and %v", typed, len(functions), unread)
	}
	if key, err := (Stated{Text: typed, Values: map[string]*big.Rat{"a": big.NewRat(3, 2)}}).Key(); err == nil && (key.Typed() == "" || key.Shown() == "") {
		t.Errorf("%q: an empty key", typed)
	}
}

// pieces are what random answers are made of, so that they reach deeper into the grammars than random bytes do.
var pieces = strings.Split(`0 1 2 6 1.5 1,5 10 1e99 s K P t e j a1 ε x z ( ) ( ) [ ] { } + - * / ^ ± = < > ≤ , ; : | ° % √ ∞ ∠ ' . … _ _1 ² \frac `+
	`and or not no to at is between all stable unstable twice poles rad/s dB Hz sin exp u δ tf zpk so because for with none --- → row`, " ")

func randomAnswer(random *rand.Rand) string {
	var b strings.Builder
	for range 1 + random.IntN(9) {
		b.WriteString(pieces[random.IntN(len(pieces))] + [...]string{"", "", "", " ", " ", " ", "   ", "\n"}[random.IntN(8)])
	}
	return b.String()
}

func TestRandomAnswers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		typed := randomAnswer(random)
		for _, name := range keyNames {
			checkJudgement(t, typed, keys[name].Mark(typed, DefaultTolerance))
		}
		readEveryWay(t, typed)
	}
}

// hostile answers are as long as is allowed, and as costly as could be thought of.
func hostile() []string {
	answers := []string{"(s+1)^999999999", "((s+K)^60)^60", "(s+K+1)^20(s+K+2)^20", "9^9^9^9", "(1+sin t+cos 2t+e^t)^20", strings.Repeat("9", 5000)}
	for _, unit := range []string{
		"(", "-", "1,", "1 ", "1,5 ", "1/2s+", "1/(s+1)+", "(s+1)", "1/3(s+1)^2 ", "s", "K<1,5 or ", "±1", "=1", " (1)", "[", "√", "e^", "sin ", "not ", "stable ",
		"1e99*", "a-b ", "\n", "&amp;", "<b>", `\text{`, "1/(e+1)^9 ", "1;", "t t+", "is ", "x1 ", "K≠1,", "1/(1+", "1/(s+1.23456789)^9+1/(s+9.87654321)^9-",
	} {
		answers = append(answers, strings.Repeat(unit, (expr.MaxLength-1)/len(unit))+"1", strings.Repeat(unit, 60)+"1")
	}
	return answers
}

// sorts names one key of each type.
var sorts = []string{"6", "count 2", "[0, -1±2j]", "(0, 6)", "marginal", "s^3+3s^2+2s+K", "lag", "second order", "quadratic", "formula", "wedge"}

func TestHostileAnswersEarnNothing(t *testing.T) {
	for _, typed := range hostile() {
		for _, name := range sorts {
			if j := keys[name].Mark(typed, DefaultTolerance); j.Verdict != marking.Review && j.Verdict != marking.Incorrect {
				t.Errorf("%s: %.30q is %s", name, typed, j.Verdict)
			}
		}
	}
}

func BenchmarkHostile(b *testing.B) {
	answers := hostile()
	for _, name := range sorts {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				keys[name].Mark(answers[i%len(answers)], DefaultTolerance)
			}
		})
	}
}
