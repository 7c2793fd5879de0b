package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
)

// awkwardAnswers are texts that XML, a cell or a spreadsheet's cleverness would change.
var awkwardAnswers = []string{
	"1/2", "007", "1e3", "TRUE", "=1+1", "'quoted", "<a&b>", "a  b", "a\tb", "1 2\r\n3 4", "1\n2", "a\x00b\x1b[0m", "caf\xe9", "_x000D_", "_x005F_x",
	"\u200bK\u00a0<\u202e6", "√2 ∞ 𠮷", "\uffff", strings.Repeat("𠮷", 17000),
}

// ruledClass has a ruling on each awkward answer, and some that have lost their students or their part.
func ruledClass() *marking.Class {
	class := &marking.Class{Paper: testPaper()}
	for i, answer := range awkwardAnswers {
		mark := right(" "+answer+"\n", 2)
		mark.Override = &marking.Override{Points: 2}
		enrol(class, fmt.Sprint(i), right("2", 1), mark, right("1.4", 0))
		class.Rulings = append(class.Rulings, marking.Ruling{Part: "q2.range", Variant: "a = 1", Answer: answer, Points: new(2.0)})
	}
	class.Rulings = append(class.Rulings,
		marking.Ruling{Part: "q1.rhp", Answer: "2", Comment: "=well done\nindeed"},
		marking.Ruling{Part: "q1.rhp", Answer: "nobody's", Points: new(0.0)},
		marking.Ruling{Part: "q2.frequency", Variant: "a = 1", Answer: "1.4", Points: new(0.125)},
		marking.Ruling{Part: "q9.gone", Answer: "x", Points: new(5.0), Comment: "kept"})
	return class
}

func wantRulings(t *testing.T, data []byte, want ...marking.Ruling) {
	t.Helper()
	got, err := ReadRulings(data)
	if err != nil || len(got) != len(want) {
		t.Fatalf("got %d rulings and %v, want %d", len(got), err, len(want))
	}
	for _, ruling := range want {
		if !slices.ContainsFunc(got, func(r marking.Ruling) bool { return reflect.DeepEqual(r, ruling) }) {
			t.Errorf("the ruling on %s %.40q is lost", ruling.Part, ruling.Answer)
		}
	}
}

// edited is a workbook saved by another program after a change to it.
func edited(t *testing.T, data []byte, change func(*excelize.File) error) []byte {
	t.Helper()
	file := open(t, data)
	if err := change(file); err != nil {
		t.Fatal(err)
	}
	return must(file.WriteToBuffer()).Bytes()
}

func TestRulingsComeBack(t *testing.T) {
	class := ruledClass()
	wantRulings(t, written(t, class), class.Rulings...)
	wantRulings(t, written(t, testClass()))
}

func TestRulingsSurviveRearranging(t *testing.T) {
	class := ruledClass()
	wantRulings(t, edited(t, written(t, class), func(file *excelize.File) error {
		last := len(class.Rulings) + 1
		for row := 2; row < last; row++ { // reverse the rows, and hide some as a filter does
			must(0, file.DuplicateRowTo("Review", last, row))
			must(0, file.RemoveRow("Review", last+1))
			must(0, file.SetRowVisible("Review", row, row%2 == 0))
		}
		must(0, file.InsertCols("Review", "A", 2))
		return file.InsertRows("Review", 1, 1)
	}), class.Rulings...)
}

func TestTypedRulings(t *testing.T) {
	wantRulings(t, edited(t, written(t, testClass()), func(file *excelize.File) error {
		must(0, file.SetCellValue("Review", "H2", " 1,5 "))
		must(0, file.SetCellValue("Review", "H4", 0))
		must(0, file.SetCellValue("Review", "H6", " "))
		return file.SetCellValue("Review", "I5", "Open interval, please.")
	}),
		marking.Ruling{Part: "q2.range", Variant: "a = 1", Answer: "=SUM(A1:A9)", Points: new(1.5)},
		marking.Ruling{Part: "q1.rhp", Answer: "0", Points: new(0.0)},
		marking.Ruling{Part: "q2.range", Variant: "a = 1", Answer: "K<=6", Comment: "Open interval, please."})
}

func TestClearedRowWithdrawsItsRuling(t *testing.T) {
	class := testClass()
	class.Rulings = []marking.Ruling{{Part: "q1.rhp", Answer: "0", Points: new(0.5)}}
	wantRulings(t, edited(t, written(t, class), func(file *excelize.File) error { return file.SetCellValue("Review", "H3", nil) }),
		marking.Ruling{Part: "q1.rhp", Answer: "0"})
}

func TestRowLeavesOutThoseForWhomTheAnswerIsRight(t *testing.T) {
	class := &marking.Class{Paper: testPaper()}
	enrol(class, "followed", right("2", 1), right("K<8", 2), right("1.4", 0))
	enrol(class, "guessed", right("2", 1), mistaken("K<8"), right("1.4", 0))
	wantRows(t, open(t, written(t, class)), "Review", "q2.range|a = 1|K<8|incorrect|1")
}

func TestFaultsNameTheirPlace(t *testing.T) {
	type change = func(*excelize.File) error
	set := func(name string, value any) change {
		return func(file *excelize.File) error { return file.SetCellValue("Review", name, value) }
	}
	data := written(t, testClass())
	for want, c := range map[string]change{
		`Review!H2: the points "two" are not a number`:         set("H2", "two"),
		`Review!H2: the points "NaN" are not a number`:         set("H2", "NaN"),
		"Review!H3: -1 points is below 0":                      set("H3", -1),
		"Review!H4: 1.5 points is above the part's maximum of": set("H4", 1.5),
		"Review!H2: the cell holds a truth value":              set("H2", true),
		"Review!H2: the cell holds a date":                     set("H2", time.Date(2026, 2, 1, 0, 0, 0, 0, time.UTC)),
		"Review!A20: the row has points or a comment but":      set("H20", 1),
		`no column headed "Points"`:                            set("H1", "Marks"),
		"no sheet named Review":                                func(file *excelize.File) error { return file.DeleteSheet("Review") },
		"Review!H2: the cell holds a percentage": func(file *excelize.File) error {
			must(0, file.SetCellStyle("Review", "H2", "H2", must(file.NewStyle(&excelize.Style{NumFmt: 9}))))
			return set("H2", 0.5)(file)
		},
	} {
		if _, err := ReadRulings(edited(t, data, c)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// rezipped is the workbook with the XML of its Review sheet changed.
func rezipped(data []byte, change func(xml string) string) []byte {
	source := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range source.File {
		content := string(must(fs.ReadFile(source, file.Name)))
		if file.Name == "xl/worksheets/sheet4.xml" {
			content = change(content)
		}
		must(must(archive.Create(file.Name)).Write([]byte(content)))
	}
	must(0, archive.Close())
	return out.Bytes()
}

func TestDamageIsNeverFewerRulings(t *testing.T) {
	data := written(t, ruledClass())
	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	must(archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: maxUnzipped + 1}))
	must(0, archive.Close())
	for i, c := range []struct {
		data []byte
		want string
	}{
		{nil, "cannot be opened"},
		{data[:len(data)/2], "cannot be opened"},
		{huge.Bytes(), "limit"},
		{rezipped(data, func(xml string) string { return xml[:strings.Index(xml, `<row r="5"`)] }), "damaged"},
		{rezipped(data, func(xml string) string { return strings.Replace(xml, `r="C5"`, `r="5C"`, 1) }), "damaged"},
	} {
		if _, err := ReadRulings(c.data); !errors.Is(err, ErrUnreadable) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %s", i, err, c.want)
		}
	}
}

func BenchmarkReadRulings(b *testing.B) {
	data := written(b, largeClass(10_000))
	for b.Loop() {
		must(ReadRulings(data))
	}
}
