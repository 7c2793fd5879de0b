package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/polemark/polemark/problems/marking"
)

// wantRows fails unless the sheet has, in this order, rows that start with each of the wanted texts.
func wantRows(t *testing.T, file *excelize.File, sheet string, wanted ...string) {
	t.Helper()
	rows := must(file.GetRows(sheet))
	for _, row := range rows {
		if len(wanted) > 0 && strings.HasPrefix(strings.Join(row, "|"), wanted[0]) {
			wanted = wanted[1:]
		}
	}
	if len(wanted) > 0 {
		t.Errorf("%s lacks the row %q in\n%q", sheet, wanted[0], rows)
	}
}

func TestSheets(t *testing.T) {
	file := open(t, written(t, testClass()))
	if got := strings.Join(file.GetSheetList(), " "); got != "Summary Marks Answers Review Items Key" {
		t.Errorf("sheets: %s", got)
	}
	wantRows(t, file, "Summary", "Stability & margins", "Students|5", "Mean|1.06", "Median|0.3", "Answers awaiting review|1",
		"Late submissions|1", "0–10%|2", "10–20%|1", "90–100%|1", "Check the key|q1.rhp|3 of 4 students answered “0”",
		"Stale override|d|q2.range was overridden for “K<6”", "Not on the roster|e|Student e", "No submission|f|Student f")
	wantRows(t, file, "Marks", "007|Student 007|3|3|1|1|2|0|0",
		"1e3|Student 1e3|0.3|3|0.09999999999999999|0|0.7|0|0.4|46085.75|late; 2 attempts",
		"d|Student d|2|3|0.6666666666666666|0|2|0|0||q2.range overridden, but the answer has changed")
	wantRows(t, file, "Answers", "Student|Name|q1.rhp|Numbers in q2|q2.range|q2.frequency", "=1+1|Student =1+1| 0 |a = 1|=SUM(A1:A9)")
	wantRows(t, file, "Review", "q2.range|a = 1|=SUM(A1:A9)|review|1||2|||It cannot be read.|=1+1",
		"q2.range|a = 1|six at most|correct|1|2|2|||", "q1.rhp||0|incorrect|3|0|1|||This is not the answer.|1e3, =1+1, d",
		"q2.range|a = 1|K<=6|partial|1|0.7")
	if n := len(must(file.GetRows("Review"))); n != 6 {
		t.Errorf("Review has %d rows, want a header and five groups", n)
	}
	wantRows(t, file, "Items", "q1.rhp|1|0.2|0.2|", "q2.frequency|0|0|undefined|undefined|0|0|0|5|0|||Dropped.")
	wantRows(t, file, "Key", "q2.range|the range of K|2|0 < K < 6|0 < K < 6|±2%|Numbers vary by student. This answer is for a = 1.")
	for _, sheet := range file.GetSheetList()[1:] {
		if panes := must(file.GetPanes(sheet)); !panes.Freeze || panes.YSplit != 1 {
			t.Errorf("the header of %s is not frozen", sheet)
		}
	}
}

func TestFormulasGiveTheirCachedValues(t *testing.T) {
	file, formulas := open(t, written(t, testClass())), 0
	for _, sheet := range file.GetSheetList() {
		for row, cells := range must(file.GetRows(sheet)) {
			for column, cached := range cells {
				name := cellName(row, column)
				formula := must(file.GetCellFormula(sheet, name))
				if formula == "" {
					continue
				}
				formulas++
				computed := must(strconv.ParseFloat(must(file.CalcCellValue(sheet, name)), 64))
				if math.Abs(computed-must(strconv.ParseFloat(cached, 64))) > 1e-9 {
					t.Errorf("%s!%s: %s gives %v, but %s is cached", sheet, name, formula, computed, cached)
				}
			}
		}
	}
	// Two for each student, eight statistics and ten bands: none that a student typed.
	if formulas != 2*5+8+10 {
		t.Errorf("found %d formulas", formulas)
	}
}

func TestVerdictsHaveTheirOwnColours(t *testing.T) {
	file, colours := open(t, written(t, testClass())), map[string]bool{}
	for _, name := range []string{"F2", "G3", "F3", "F6", "G4"} {
		colours[must(file.GetStyle(must(file.GetCellStyle("Marks", name)))).Fill.Color[0]] = true
	}
	if len(colours) != 5 {
		t.Errorf("five verdicts have the colours %v", colours)
	}
}

func TestSameBytes(t *testing.T) {
	first := written(t, largeClass(300))
	for range 5 {
		if !bytes.Equal(first, written(t, largeClass(300))) {
			t.Fatal("two workbooks of one class differ")
		}
	}
}

func TestEmptyClass(t *testing.T) {
	data := written(t, &marking.Class{Paper: testPaper()})
	wantRows(t, open(t, data), "Summary", "Students|0", "Mean|undefined|no students")
	if rulings, err := ReadRulings(data); rulings != nil || err != nil {
		t.Errorf("got %v, %v", rulings, err)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteFailures(t *testing.T) {
	class := testClass()
	stats := marking.Summarise(class)
	if err := Write(fullDisk{}, class, stats); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("on a full disk: %v", err)
	}
	class.Students[0].Marks = nil
	if err := Write(io.Discard, class, stats); err == nil {
		t.Error("a student without marks was written")
	}
}

func TestAnswerForm(t *testing.T) {
	for _, who := range [][]marking.Person{nil, {{ID: "007", Name: "Student 007"}}} {
		var out bytes.Buffer
		if err := AnswerForm(&out, testPaper(), who); err != nil {
			t.Fatal(err)
		}
		file := open(t, out.Bytes())
		want := [][]string{{"student", "name", "q1.rhp", "q2.range", "q2.frequency"}, {"007", "Student 007"}}[:1+len(who)]
		if got := must(file.GetRows("Answers")); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("got %q, want %q", got, want)
		}
		for _, name := range []string{"A2", "E2", "C500"} {
			if format := must(file.GetStyle(must(file.GetCellStyle("Answers", name)))).NumFmt; format != 49 {
				t.Errorf("%s has the format %d, not text", name, format)
			}
		}
		hints := file.GetSheetName(1)
		wantRows(t, file, hints, "q2.range|the range of K|2|an inequality")
		if strings.Contains(fmt.Sprint(must(file.GetRows(hints))), "< 6") {
			t.Error("the form gives the key away")
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, students := range []int{10_000, 100_000} {
		b.Run(strconv.Itoa(students), func(b *testing.B) {
			class := largeClass(students)
			stats := marking.Summarise(class)
			b.ReportAllocs()
			for b.Loop() {
				if err := Write(io.Discard, class, stats); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
