package expr

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
)

// Kind says what a Token is.
type Kind int

// The kinds of token.
const (
	Sign      Kind = iota // one character that is no letter or digit, or a line break
	Numeral               // an unsigned number
	Word                  // a run of letters, which may hold several names
	Subscript             // what follows an underscore, or is written low
)

// Token is a piece of text in its plainest spelling: − is "-", ** is "^", &lt; and \lt are "<", <= is "≤",
// ² is "^", "{", "2", "}", and the numeral 1,5 is "1.5".
type Token struct {
	Kind       Kind
	Text       string
	Value      *big.Rat // of a Numeral
	Spaces     int      // before the token
	Start, End int      // byte offsets into the text; End is exclusive
}

// digraphs are the signs that are typed as several characters, longest first.
var digraphs = []struct{ typed, sign string }{
	{"+ / -", "±"}, {"(+/-)", "±"}, {"+/-", "±"}, {"-/+", "∓"}, {"...", "…"}, {"..", "…"}, {"+_", "±"},
	{"**", "^"}, {".^", "^"}, {".*", "*"}, {"./", "/"}, {"<=", "≤"}, {"=<", "≤"}, {"< =", "≤"}, {">=", "≥"}, {"> =", "≥"},
	{"=>", "→"}, {"->", "→"}, {"==", "="}, {":=", "="}, {"!=", "≠"}, {"<>", "≠"}, {"&&", "&"}, {"||", "∨"},
}

type scanner struct {
	*Reading
	chars []char
	at    int
}

// peek returns the character n places on, or 0 past either end.
func (s *scanner) peek(n int) rune {
	if i := s.at + n; i >= 0 && i < len(s.chars) {
		return s.chars[i].r
	}
	return 0
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func (s *scanner) tokens() ([]Token, error) {
	tokens := make([]Token, 0, min(len(s.chars), 32))
	for spaces := 0; s.at < len(s.chars); {
		first, r := s.at, s.peek(0)
		t := Token{Spaces: spaces, Start: s.chars[first].start}
		switch {
		case r != '\n' && unicode.IsSpace(r):
			s.at++
			spaces++
			continue
		case isDigit(r) || r == '.' && isDigit(s.peek(1)) && s.peek(-1) != ')' && !isDigit(s.peek(-1)) || s.leadingComma():
			t.Kind, t.Text = Numeral, s.numeral()
			if t.Value = numeralValue(t.Text); t.Value == nil {
				return nil, &Error{Start: t.Start, End: s.chars[s.at-1].end, Text: fmt.Sprintf("this number has more than %d digits", maxDigits)}
			}
		case unicode.IsLetter(r):
			for unicode.IsLetter(s.peek(0)) || unicode.IsMark(s.peek(0)) {
				s.at++
			}
			t.Kind, t.Text = Word, spell(s.chars[first:s.at])
		case r == '_' && (s.peek(1) == '{' || isDigit(s.peek(1)) || unicode.IsLetter(s.peek(1))):
			t.Kind, t.Text = Subscript, s.subscript()
		default:
			t.Text = s.sign()
		}
		t.End, spaces = s.chars[s.at-1].end, 0
		tokens = append(tokens, t)
	}
	return tokens, nil
}

func (s *scanner) sign() string {
	for _, d := range digraphs {
		if rune(d.typed[0]) == s.peek(0) && hasPrefix(s.chars[s.at:], d.typed) {
			s.at += len(d.typed)
			return d.sign
		}
	}
	s.at++
	return string(s.peek(-1))
}

// subscript = "_" ( "{" text "}" | digits | letters )
func (s *scanner) subscript() string {
	s.at++
	first := s.at
	if s.peek(0) == '{' {
		s.at = pastGroup(s.chars, s.at)
		return strings.Trim(spell(s.chars[first:s.at]), "{} ")
	}
	if n := s.digits(0); n > 0 {
		s.at += n
	} else {
		for unicode.IsLetter(s.peek(0)) {
			s.at++
		}
	}
	return spell(s.chars[first:s.at])
}

// digits counts the digits that begin n places on.
func (s *scanner) digits(n int) int {
	count := 0
	for isDigit(s.peek(n + count)) {
		count++
	}
	return count
}

func (s *scanner) take(n int) string {
	s.at += n
	return spell(s.chars[s.at-n : s.at])
}

// numeral = digits { group mark, three digits } [ decimal mark, digits ] [ "e" [ sign ] digits ]
func (s *scanner) numeral() string {
	inRun := s.peek(-1) == ',' && isDigit(s.peek(-2))
	index := unicode.IsLetter(s.peek(-1)) && !strings.ContainsRune("ijIJ", s.peek(-1)) && s.peek(s.digits(0)) == ' '
	text := s.take(s.digits(0))
	if !inRun && !index && text != "" && len(text) <= 3 && text[0] != '0' {
		for range s.groups() {
			s.at++
			text += s.take(3)
		}
	}
	if places := s.recurringPlaces(); places != "" {
		return text + "." + places
	}
	if n := s.digits(1); n > 0 && (s.peek(0) == '.' || s.peek(0) == ',' && !inRun && (text == "" || s.decimalComma(n)) || s.decimalDot()) {
		s.at++
		text += "." + s.take(n)
	} else if s.peek(0) == '.' && (strings.ContainsRune("+-,)]j", s.peek(1)) || s.exponent(1) > 0 || strings.Contains(s.text, ".]")) {
		s.at++ // as NumPy writes 3.+0.j and [-3. -2.]
	}
	if n := s.exponent(0); n > 0 {
		text += strings.ToLower(s.take(n))
	}
	return text
}

// recurringPlaces takes the decimals of 0.1(6) or 0,(3), written out, where the bracket is read as recurring digits.
func (s *scanner) recurringPlaces() string {
	open := 1 + s.digits(1)
	if !s.lenient() || s.peek(0) != '.' && s.peek(0) != ',' || s.peek(open) != '(' {
		return ""
	}
	// With no digit before the bracket there is no product to be meant, but 0,(3) may be a list.
	period := s.digits(open + 1)
	if period == 0 || s.peek(open+1+period) != ')' || (open > 1 || s.peek(0) == ',') && !s.either(recurring, 0) {
		return ""
	}
	fixed, repeated, _ := strings.Cut(s.take(open + period + 2)[1:], "(")
	return fixed + strings.Repeat(repeated[:period], 1+16/period)
}

// leadingComma reports whether a number begins here with its decimal comma, as in ,5 and -,5.
func (s *scanner) leadingComma() bool {
	return s.lenient() && s.peek(0) == ',' && isDigit(s.peek(1)) && (s.at == 0 || strings.ContainsRune("=-<>", s.peek(-1)))
}

// groups counts the groups of three digits that carry on a whole number.
func (s *scanner) groups() int {
	mark, n := s.peek(0), 0
	for s.peek(4*n) == mark && s.digits(4*n+1) == 3 {
		n++
	}
	after := s.peek(4 * n)
	if !isDigit(s.peek(4*n + 1)) {
		after = 0
	}
	switch {
	case n == 0:
	case mark == '\'' || mark == '_':
		return n
	case mark == '.' && (n > 1 || after == ',' && s.digits(5) < 3 && s.peek(5+s.digits(5)) != '.' && s.joins(commaInNumber)):
		return n
	case mark == ' ' && s.joins(spaceInNumber):
		return n
	case mark == ',' && after != ',' && s.joins(commaInNumber) && (n > 1 || after == '.' || !s.either(commaIsDecimal, 0)):
		return n
	}
	return 0
}

// decimalComma reports whether the comma here, with n digits after it, is a decimal mark. In 1,2,3 and 0,15.6 it is not.
func (s *scanner) decimalComma(n int) bool {
	if after := s.peek(n + 1); (after == ',' || after == '.') && isDigit(s.peek(n+2)) {
		return false
	}
	return s.joins(commaInNumber)
}

// decimalDot reports whether the sign here is the raised decimal point of 0·667, and not the product of 2·3 or 2·10³.
func (s *scanner) decimalDot() bool {
	c := s.chars[s.at]
	return s.lenient() && s.text[c.start:c.end] == "·" && s.either(raisedDot, 0) == hasPrefix(s.chars[s.at:], "*10^")
}

// joins reports whether a comma or space between digits lies within one number.
func (s *scanner) joins(d doubt) bool {
	return s.lenient() && s.either(d, 0) == s.syntax.Listed
}

// exponent returns the length of the power of ten that begins n places on.
func (s *scanner) exponent(n int) int {
	if r := s.peek(n); r != 'e' && r != 'E' {
		return 0
	}
	head := 1
	if r := s.peek(n + 1); r == '+' || r == '-' {
		head++
	}
	count := s.digits(n + head)
	if count == 0 || s.peek(n+head+count) == '.' && isDigit(s.peek(n+head+count+1)) {
		return 0
	}
	// 2e-3t may have lost its raised exponent on the way, and 2e-3 may be 2ε - 3.
	if s.peek(n+head+count) == 't' && s.either(letterE, 0) || head == 2 && s.syntax.knows("e") && s.either(letterE, 0) != s.dividesByE() {
		return 0
	}
	return head + count
}

// dividesByE reports whether the text has /e, which shows that e is a symbol in it.
func (s *scanner) dividesByE() bool {
	for i := 1; i < len(s.chars); i++ {
		if s.chars[i-1].r == '/' && s.chars[i].r|0x20 == 'e' && (i+1 == len(s.chars) || !unicode.IsLetter(s.chars[i+1].r)) {
			return true
		}
	}
	return false
}

// numeralValue returns nil for a number that is past the limits.
func numeralValue(text string) *big.Rat {
	mantissa, exponent, scaled := strings.Cut(text, "e")
	if whole, places, _ := strings.Cut(text, "."); !scaled && len(text) <= 18 {
		return shortDecimal(whole, places)
	}
	if power, err := strconv.Atoi(exponent); len(mantissa) > maxDigits || scaled && (err != nil || max(power, -power) > maxDigits) {
		return nil
	}
	value, _ := new(big.Rat).SetString(text)
	return value
}

// shortDecimal cancels in machine words, which is several times quicker than big.Rat's own reading.
func shortDecimal(whole, places string) *big.Rat {
	num, _ := strconv.ParseInt(whole+places, 10, 64)
	den := int64(1)
	for range len(places) {
		for _, prime := range [...]int64{2, 5} {
			if num%prime == 0 {
				num /= prime
			} else {
				den *= prime
			}
		}
	}
	r := new(big.Rat).SetInt64(num)
	r.Denom().SetInt64(den)
	return r
}
