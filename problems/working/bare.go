package working

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/polemark/polemark/problems/working/notation"
)

// role is what a word outside dollar signs could be in a formula.
type role int

const (
	english  role = iota
	operand       // 2, K, 3s: maths only in the company of a sign
	sign          // + - *
	relation      // = < >=
	formula       // s^2, G(s), 0<K<6: maths even alone
)

// bareWord is a word, without the punctuation and bold marks round it.
type bareWord struct {
	before, core, after string
	role                role
}

var (
	bareName      = regexp.MustCompile(`\\?[A-Za-z]+`)
	bareSubscript = regexp.MustCompile(`_([A-Za-z0-9]{2,})`)
	bareExponent  = regexp.MustCompile(`\^(-[\w.]*\w)`)
	bareIndexed   = regexp.MustCompile(`\b(K)([pvaid])\b|\b(G)([cp])\b|\b([A-Zabk])(\d)\b`)
	bareSure      = regexp.MustCompile(`[\pL\d)}][\^²³]|\pL_[\w{]|\\[A-Za-z]|.[=<>≤≥].|\pL\([a-zω\d]{1,2}\)|` +
		`\)\(|[\pL\d)]/\(|\)/|\([\d.]*[a-z][-−][\d.]+\)|\pL[+*][\pL\d]|\d\*[\pL\d]|sqrt\(|^[A-Z\d]/s$`)
	bareAlphabet = regexp.MustCompile(`^[A-Za-z\p{Greek}\d_^{}()\[\]\\.,+\-−*/=<>|!'≤≥±×·√∞°²³%]+$`)
	barePower    = regexp.MustCompile(`([\w)])\*\*([\d(-])`)
	bareSigns    = strings.NewReplacer("*", ` \cdot `)
)

// unmarked turns text that holds no marked formula into prose, finding the maths in it.
func unmarked(text string) Prose {
	var words []bareWord
	for word := range strings.SplitSeq(text, " ") {
		words = append(words, readWord(word))
	}
	var pieces []string
	for i := 0; i < len(words); {
		n := formulaLength(words[i:])
		if n == 0 {
			w := words[i]
			pieces = append(pieces, w.before+escapeBare(w.core)+w.after)
			i++
			continue
		}
		var cores []string
		for _, w := range words[i : i+n] {
			cores = append(cores, w.core)
		}
		pieces = append(pieces, words[i].before+"$"+bareTeX(strings.Join(cores, " "))+"$"+words[i+n-1].after)
		i += n
	}
	return Prose(strings.Join(pieces, " "))
}

var escapeBare = strings.NewReplacer(`\$`, `\$`, `\*`, `\*`, `\%`, "%", `\&`, "&", `\_`, "_", `\`, `\\`, "$", `\$`).Replace

func readWord(word string) bareWord {
	word = barePower.ReplaceAllString(word, "$1^$2")
	core := word
	if strings.Trim(word, "*") != "" {
		core = strings.TrimLeft(word, `*"“‘`)
	}
	w := bareWord{before: word[:len(word)-len(core)]}
	if w.core = strings.TrimRight(core, `*.,;:?!"”’`); core == "*" {
		w.core = core
	}
	w.after = core[len(w.core):]
	w.role = roleOf(w.core)
	return w
}

func roleOf(core string) role {
	switch core {
	case "+", "-", "−", "*", "/", "±", "×":
		return sign
	case "=", "<", ">", "<=", ">=", "≤", "≥", "≈", "!=", "≠":
		return relation
	}
	if !bareAlphabet.MatchString(core) {
		return english
	}
	for _, at := range bareName.FindAllStringIndex(core, -1) {
		name := core[at[0]:at[1]]
		subscript := at[0] > 0 && strings.ContainsAny(core[at[0]-1:at[0]], "_{")
		known := name[0] == '\\' || notation.IsFunction(name) || notation.IsGreek(name) || name == "sqrt"
		if !known && !subscript && (len(name) > 2 && !isSymbols(name) || core == name && isShortWord(name)) {
			return english
		}
	}
	if bareSure.MatchString(core) && utf8.RuneCountInString(core) > 1 {
		return formula
	}
	return operand
}

// isSymbols reports whether a run of letters is a product such as KGH or jwT, which has no vowel.
func isSymbols(name string) bool {
	return len(name) == 3 && !strings.ContainsAny(name, "aeiouyAEIOU") && name != strings.ToLower(name)
}

func isShortWord(name string) bool {
	return len(name) == 2 && strings.Contains(" am an as at be by db do go he hz if in is it me ms my no of on or so to up us we ", " "+strings.ToLower(name)+" ")
}

// formulaLength counts the words of the formula that words start with: operands joined by signs,
// with something in them that is surely maths. It is 0 if there is none.
func formulaLength(words []bareWord) int {
	length, sure, depth := 0, false, 0
	wantOperand := true
	for i, w := range words {
		isOperand := w.role == operand || w.role == formula
		// Two operands in a row are a product only where one of them leaves no doubt.
		product := isOperand && i > 0 && (depth > 0 || sure && w.role == formula && !isShortName(words[i-1].core) ||
			strings.HasSuffix(words[i-1].core, ")") && strings.HasPrefix(w.core, "(") && sure && len(w.core) > 3)
		if w.role == english || i > 0 && w.before != "" || isOperand != wantOperand && !product {
			break
		}
		depth += strings.Count(w.core, "(") - strings.Count(w.core, ")")
		sure = sure || w.role == formula || w.role == relation || w.core == "+" && i > 0
		if wantOperand = !isOperand; isOperand && sure {
			length = i + 1
		}
		if w.after != "" {
			break
		}
	}
	return length
}

func isShortName(core string) bool { return core == "a" || core == "A" || core == "I" }

// bareTeX respells maths that was typed as in a problem's G or equation.
func bareTeX(text string) string {
	text = bareIndexed.ReplaceAllString(text, "$1$3${5}_$2$4$6")
	text = bareSubscript.ReplaceAllString(text, "_{$1}")
	text = bareExponent.ReplaceAllString(text, "^{$1}")
	text = bareName.ReplaceAllStringFunc(text, func(name string) string {
		switch {
		case name == "inf":
			return `\infty `
		case name == "sqrt" || notation.IsGreek(name) || notation.IsFunction(name):
			return `\` + name
		}
		return name
	})
	return bareSigns.Replace(text)
}
