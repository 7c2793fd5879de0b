package table

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// signatures name the files that people hand in by mistake.
var signatures = []struct{ start, what string }{
	{"%PDF-", "a PDF"},
	{"\x89PNG", "a picture"},
	{"\xff\xd8\xff", "a picture"},
	{"GIF8", "a picture"},
	{`{\rtf`, "a rich-text document"},
	{"\xd0\xcf\x11\xe0", "an old or password-protected Office file"},
	{zipSignature, "a ZIP or an Office document"},
}

// Decode returns a file's text with "\n" line ends and no byte-order mark. It reads UTF-8, UTF-16 with or
// without a mark, and UTF-32 with one. A line that is not UTF-8 is taken as Windows-1252.
func Decode(data []byte) (string, error) {
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.start)) {
			return "", errors.New("it is " + s.what + ", not plain text")
		}
	}
	if wide, unit := wideEncoding(data); wide != nil {
		if len(data)%unit != 0 {
			return "", errors.New("it is cut short in the middle of a character")
		}
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	data = bytes.TrimRight(data, "\x00\x1a") // padding, and the end-of-file mark of DOS
	if zeros := bytes.Count(data, []byte{0}); zeros > min(len(data)/50, maxZeros) {
		return "", errors.New("it is not plain text, or is damaged: it holds zero bytes")
	} else if zeros > 0 {
		data = bytes.ReplaceAll(data, []byte{0}, []byte("\ufffd"))
	}
	text := strings.TrimLeft(string(data), "\ufeff")
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if utf8.ValidString(text) {
		return text, nil
	}
	return fromWindows(text), nil
}

// maxZeros is how many zero bytes may spoil only their own cells. More mean that part of the file is lost.
const maxZeros = 8

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// wideEncoding recognises UTF-16 and UTF-32, and gives the size of their code unit.
func wideEncoding(data []byte) (encoding.Encoding, int) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	head := data[:min(len(data), 1024)]
	var zeros [2]int // Latin text in UTF-16 has a zero in every other byte
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return zeros[side] > len(head)/4 && zeros[1-side] <= zeros[side]/8 }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case starts("\xff\xfe"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case starts("\xfe\xff"), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 1
}

// IsLegacy reports whether Decode has to assume Windows-1252 for some of a file.
func IsLegacy(data []byte) bool {
	wide, _ := wideEncoding(data)
	return wide == nil && !utf8.Valid(data)
}

// fromWindows works line by line, and keeps the UTF-8 of a line that is mostly that, so that one pasted row
// or stray byte cannot garble every "−" and "√" of a file.
func fromWindows(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		lead := 0 // of UTF-8 characters over stray bytes
		for _, r := range line {
			if r == utf8.RuneError {
				lead--
			} else if r >= utf8.RuneSelf {
				lead++
			}
		}
		for line != "" {
			r, size := utf8.DecodeRuneInString(line)
			if size == 1 || lead < 0 {
				r, size = charmap.Windows1252.DecodeByte(line[0]), 1
			}
			out.WriteRune(r)
			line = line[size:]
		}
	}
	return out.String()
}
