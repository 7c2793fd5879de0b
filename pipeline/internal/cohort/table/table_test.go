package table

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func knowsStudent(cells []string) int {
	if slices.Contains(cells, "student") {
		return 1
	}
	return 0
}

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"\xef\xbb\xbfa\r\nb\rc\x1a":         "a\nb\nc",
		"\xff\xfea\x00\x12\x22":             "a−",
		"é − \xb1":                          "é − ±",
		strings.Repeat("a", 50) + "\x00b":   strings.Repeat("a", 50) + "\ufffdb",
		"\xfe\xff\x00a\x22\x12":             "a−",
		"a\x00b\x00c\x00\xe9\x00":           "abcé",
		"\xff\xfe\x00\x00a\x00\x00\x00":     "a",
		"No\xe9 \x96 \xb1\n\xe2\x88\x9a2\n": "Noé – ±\n√2\n",
	} {
		if got, err := Decode([]byte(data)); got != want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", data, got, err, want)
		}
	}
	for _, data := range []string{"%PDF-1.7", "\xd0\xcf\x11\xe0", "ab\x00\x00\x01\x02\x03\x04", "\xff\xfea\x00b"} {
		if got, err := Decode([]byte(data)); err == nil {
			t.Errorf("%q was read as %q", data, got)
		}
	}
}

// xlsx makes a workbook whose one worksheet is the given XML. Its styles 1 to 5 are a percentage, a date,
// three digits, a number with a unit, and a custom date.
func xlsx(t testing.TB, worksheet string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range [][2]string{
		{"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="Form" r:id="a"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/any.xml"/>
			<Relationship Id="b" Type="x/sharedStrings" Target="s.xml"/><Relationship Id="c" Type="x/styles" Target="f.xml"/></Relationships>`},
		{"xl/s.xml", `<sst><si><t>student</t><rPh><t>x</t></rPh></si>
			<si><r><t>10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r><r><t>_x000D_
s</t></r></si></sst>`},
		{"xl/f.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="[Red]0.0&quot; dB&quot;"/>
			<numFmt numFmtId="166" formatCode="m/d"/></numFmts><cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="16"/>
			<xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>`},
		{"xl/any.xml", worksheet},
	} {
		w, err := archive.Create(part[0])
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(w, part[1])
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func inRow(cells string) string {
	return `<worksheet><sheetData><row r="3">` + cells + `</row></sheetData></worksheet>`
}

// cells pair a worksheet's cells with their text, with "?" after any in doubt.
var cells = map[string]string{
	`<c t="s"><v>0</v></c><c r="B3"/><c r="D3" t="s"><v>1</v></c>`:                       "student|||10²\ns",
	`<c t="inlineStr"><is><t> 007 </t></is></c><c s="3"><v>7</v></c>`:                    "007|007",
	`<c><v>2.02612345678E+11</v></c><c><v>0.30000000000000004</v></c><c><v>1E-5</v></c>`: "202612345678|0.3|0.00001",
	`<c s="1"><v>0.163</v></c><c s="4"><v>-6.02</v></c>`:                                 "16.3%|-6.02",
	`<c s="2"><v>46024</v></c><c s="5"><v>46024.5</v></c>`:                               "2026-01-02 00:00:00?|2026-01-02 12:00:00?",
	`<c><f>14/7</f><v>2</v></c><c><f>14/9</f></c>`:                                       "2|=14/9",
	`<c t="e"><f>-1+j</f><v>#NAME?</v></c><c><f>-1+J2</f><v>-1</v></c>`:                  "-1+j?|-1+J2?",
}

func TestWorkbookCells(t *testing.T) {
	for xml, want := range cells {
		sheets, err := Read(xlsx(t, inRow(xml)), knowsStudent)
		if err != nil {
			t.Fatal(err)
		}
		row := sheets[0].Rows[0]
		for _, odd := range row.Odd {
			row.Cells[odd.Column] += "?"
		}
		if got := strings.Join(row.Cells, "|"); got != want || row.Line != 3 {
			t.Errorf("%s: got %q on row %d, want %q", xml, got, row.Line, want)
		}
	}
}

func TestDamagedWorkbookIsAnError(t *testing.T) {
	whole := xlsx(t, inRow(`<c><v>1</v></c>`))
	for name, data := range map[string][]byte{
		"cut file":       whole[:len(whole)/2],
		"cut sheet":      xlsx(t, `<worksheet><sheetData><row><c><v>1</v></c></row>`),
		"empty sheet":    xlsx(t, ``),
		"lost sheet":     bytes.ReplaceAll(whole, []byte("xl/any.xml"), []byte("xl/old.xml")),
		"bad string":     xlsx(t, inRow(`<c t="s"><v>2</v></c>`)),
		"bad number":     xlsx(t, inRow(`<c><v>x</v></c>`)),
		"bad reference":  xlsx(t, inRow(`<c r="3A"><v>1</v></c>`)),
		"repeated cell":  xlsx(t, inRow(`<c r="A3"><v>1</v></c><c r="A3"><v>2</v></c>`)),
		"bad row number": xlsx(t, `<worksheet><row r="-1"/></worksheet>`),
		"deep nesting":   xlsx(t, inRow(strings.Repeat("<a>", maxDepth)+strings.Repeat("</a>", maxDepth))),
		"far column":     xlsx(t, inRow(`<c r="XFD3"><v>1</v></c>`)),
	} {
		if sheets, err := Read(data, knowsStudent); err == nil {
			t.Errorf("%s: got %v", name, sheets)
		}
	}
}

// FuzzSplit checks the scanner against encoding/csv, on whatever that accepts.
func FuzzSplit(f *testing.F) {
	f.Add("student,a\n007,\"1, \"\"2\"\"\n3\"\n\n,\n8, x ")
	f.Add("\"a,b\n\"c\" d,\"")
	f.Fuzz(func(t *testing.T, text string) {
		sheet, err := Split(text, ',', knowsStudent)
		strict := csv.NewReader(strings.NewReader(text))
		strict.FieldsPerRecord = -1
		records, strictErr := strict.ReadAll()
		if err != nil || strictErr != nil || strings.Contains(text, "\r") {
			return
		}
		for _, record := range records {
			for i := range record {
				record[i] = Trim(record[i])
			}
		}
		records = slices.DeleteFunc(records, func(cells []string) bool { return Row{Cells: cells}.blank() })
		if !slices.EqualFunc(sheet.Rows, records, func(row Row, cells []string) bool { return slices.Equal(row.Cells, cells) }) {
			t.Errorf("got %v, want %q", sheet.Rows, records)
		}
	})
}

// FuzzWorksheet checks that any worksheet gives an error or rows of valid text.
func FuzzWorksheet(f *testing.F) {
	for xml := range cells {
		f.Add(inRow(xml))
	}
	f.Fuzz(func(t *testing.T, worksheet string) {
		sheets, _ := Read(xlsx(t, worksheet), knowsStudent)
		for _, sheet := range sheets {
			for _, row := range sheet.Rows {
				if row.blank() || !utf8.ValidString(strings.Join(row.Cells, "")) {
					t.Errorf("got the row %q", row.Cells)
				}
			}
		}
	})
}
