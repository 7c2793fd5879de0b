package expr

import (
	"html"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A char is one character in its plainest spelling, and the bytes of the text that it stands for.
type char struct {
	r          rune
	start, end int
}

// lookalikes are the characters that keyboards and word processors put for plainer ones, beyond those that NFKC knows.
var lookalikes = byMember(map[string]string{
	"-": "−‐‑‒–—―˗➖﹣ー", "+": "➕", "*": "×·⋅∙•∗✕✖⨯・", "/": "÷∕⁄➗", "^": "ˆ",
	"<": "‹˂⟨〈", ">": "›˃⟩〉", "≤": "⩽≦", "≥": "⩾≧", "≈": "≃≅∼~≒", "=": "≡≔",
	"'": "‘’′`´ʼ", `"`: "“”„«»", "''": "″", "°": "º˚∘◦", ",": "、،‚", ".": "。٫", ";": "؛",
	"∪": "⋃", "∩": "⋂", "∈": "∊", "∅": "Øø⌀∄", "∞": "♾", "&": "∧", "→": "⇒⟹⟶⟺⇔∴", "[": "【", "]": "】",
	"\n": "\r\v\f\u0085\u2028\u2029", "K": "КΚ", "k": "кκ", "e": "е", "s": "ѕ", "j": "јȷ", "i": "іı",
})

func byMember(groups map[string]string) map[rune]string {
	plain := map[rune]string{}
	for to, members := range groups {
		for _, r := range members {
			plain[r] = to
		}
	}
	return plain
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲˢᵗᶻᵀᵒᐟ"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥ"
)

var (
	entity = regexp.MustCompile(`^&(amp;)*(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,15});|^&([lg]t)\b`)
	tag    = regexp.MustCompile(`^(?i)<(/?)(sup|sub|p|br|div|span|b|i|em|strong|code|pre|table|tbody|tr|td|th)( +[a-z-]+="[^"<>]*")* ?/?>`)
)

// folder turns raw text into chars. Raised and lowered text comes out as ^{…} and _{…}.
type folder struct {
	chars  []char
	script rune // '^' or '_' within a run of raised or lowered characters
}

func fold(text string) []char {
	f := folder{chars: make([]char, 0, len(text))}
	for at := 0; at < len(text); {
		if n := f.markup(text, at); n > 0 {
			at += n
			continue
		}
		r, n := utf8.DecodeRuneInString(text[at:])
		if next, _ := utf8.DecodeRuneInString(text[at+n:]); f.script == '^' && strings.ContainsRune(".·˙⋅", r) && raisedDigit(next) {
			f.put(".", at, at+n)
		} else if f.script == '_' && r == ',' && next >= '₀' && next <= '₉' {
			f.put(",", at, at+n)
		} else {
			f.add(r, at, at+n)
		}
		at += n
	}
	f.setScript(0, len(text))
	return f.chars
}

func raisedDigit(r rune) bool { return strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹", r) }

// markup reads an HTML entity or tag, and returns its length.
func (f *folder) markup(text string, at int) int {
	switch text[at] {
	case '&':
		m := entity.FindStringSubmatch(text[at:])
		if m == nil {
			return 0
		}
		plain := html.UnescapeString("&" + m[2] + m[3] + ";")
		if utf8.RuneCountInString(plain) != 1 {
			return 0
		}
		r, _ := utf8.DecodeRuneInString(plain)
		f.add(r, at, at+len(m[0]))
		return len(m[0])
	case '<':
		m := tag.FindStringSubmatch(text[at:])
		if m == nil {
			return 0
		}
		name, plain := strings.ToLower(m[2]), ""
		switch {
		case len(name) == 1 && m[1] == "" && !strings.Contains(strings.ToLower(text[at:]), "</"+name+">"):
			return 0 // an inequality in b or p
		case name == "p" || name == "br" || name == "div" || name == "tr":
			plain = "\n"
		case name == "td" || name == "th":
			plain = " "
		case (name == "sup" || name == "sub") && m[1] != "":
			plain = "}"
		case name == "sup":
			plain = "^{"
		case name == "sub":
			plain = "_{"
		}
		f.setScript(0, at)
		f.put(plain, at, at+len(m[0]))
		return len(m[0])
	}
	return 0
}

func (f *folder) add(r rune, start, end int) {
	if r >= ' ' && r < '~' && r != '`' {
		f.setScript(0, start)
		f.chars = append(f.chars, char{r, start, end})
		return
	}
	if Invisible(r) {
		return
	}
	switch {
	case strings.ContainsRune(superscripts, r):
		f.setScript('^', start)
	case strings.ContainsRune(subscripts, r):
		f.setScript('_', start)
	default:
		f.setScript(0, start)
	}
	if plain, ok := lookalikes[r]; ok {
		f.put(plain, start, end)
		return
	}
	compatible := norm.NFKC.String(string(r))
	if strings.Contains(compatible, "⁄") { // ½ is one factor, and 1½ a mixed number
		compatible = " (" + compatible + ")"
	}
	for _, r := range compatible {
		switch plain, ok := lookalikes[r]; {
		case ok:
			f.put(plain, start, end)
		case r == 'ᐟ':
			f.put("/", start, end)
		case r >= '٠' && r <= '٩' || r >= '۰' && r <= '۹':
			f.put(string('0'+r&0xf), start, end)
		default:
			f.put(string(r), start, end)
		}
	}
}

// Invisible reports whether r leaves no mark and takes no room: a zero-width, direction or control character.
func Invisible(r rune) bool {
	return !unicode.IsSpace(r) && unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector)
}

func (f *folder) setScript(script rune, at int) {
	if script == f.script {
		return
	}
	if f.script != 0 {
		f.put("}", at, at)
	}
	if script != 0 {
		f.put(string(script)+"{", at, at)
	}
	f.script = script
}

func (f *folder) put(plain string, start, end int) {
	for _, r := range plain {
		f.chars = append(f.chars, char{r, start, end})
	}
}
