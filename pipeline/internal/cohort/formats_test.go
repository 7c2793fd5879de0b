package cohort

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/polemark/polemark/problems/marking"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const (
	canvasRoster = `Student,ID,SIS User ID,SIS Login ID,Section,HW 2 (55011),HW 3 (55012),Current Score,Final Score
,,,,,,Manual Posting,,
    Points Possible,,,,,20.00,10.00,(read only),(read only)
"Quill, Mara",48213,007,mquill@example.edu,ME 360 A,12.00,,60.00,60.00
"Öst, Noé",48214,012,nost@example.edu,ME 360 A,EX,,,
"Reed, Ira",48215,030,ireed@example.edu,ME 360 B,,,,
"Student, Test",99999,,5f1c0a,ME 360 A,,,,
`
	mara = "q1.roots: -2±3j, -1\nq2.range: 0 < K < 6\nq2.frequency: 1.41\n"
	noe  = "q1.roots:\nq2.range: >5\nq2.frequency: 14/9\n"
	wide = `student,name,q1.roots,q2.range,q2.frequency
007,Mara Quill,"-2±3j, -1",0 < K < 6,1.41
012,Noé Öst,,>5,14/9
`
)

var (
	maraSent = time.Date(2026, 3, 9, 14, 5, 0, 0, time.UTC)
	noeSent  = time.Date(2026, 3, 13, 9, 30, 0, 0, time.UTC)
)

func encoded(t testing.TB, e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	must(t, err)
	return out
}

// untimedFormats and timedFormats hold one cohort as each product writes it.
func untimedFormats(t testing.TB) map[string]files {
	tabbed := "student\tname\tq1.roots\tq2.range\tq2.frequency\r\n007\tMara Quill\t-2±3j, -1\t0 < K < 6\t1.41\r\n012\tNoé Öst\t\t>5\t14/9\r\n"
	cells := strings.NewReplacer("\t", "|", "\r", "").Replace(tabbed)
	return map[string]files{
		"CSV":          {"a.csv": wide},
		"BOM":          {"a.csv": "\ufeff\"student\"" + wide[7:]},
		"CR":           {"a.csv": strings.ReplaceAll(wide, "\n", "\r")},
		"Windows-1252": {"a.csv": encoded(t, charmap.Windows1252, wide)},
		"UTF-16 .xls":  {"a.xls": encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabbed)},
		"UTF-16 bare":  {"a.txt": encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), tabbed)},
		"titled":       {"a.csv": "sep=;\nSheet 7, answers to q1.roots;;\n\n" + strings.ReplaceAll(tabbed, "\t", ";") + ";;;;\nTotal: 2\n"},
		"aliases": {"a.csv": ` Student ID , First Name,Surname,Q1.Roots,q2_range,Q2 frequency,` + "\n" +
			`="007", Mara,Quill, "-2±3j, -1" ,0 < K < 6,1.41,` + "\n'012,Noé,Öst,,>5,14/9,"},
		"XLSX":       {"a.bin": workbook(t, "Notes\nnothing", "Sheet 7\n\n"+cells)},
		"zipped CSV": {"a.zip": files{"Sheet 7.csv": wide}.zip(t)},
		"long": {"a.csv": `Student,Part,Answer
007,q1.roots,"-2±3j, -1"
012,q2.range,>5
007,q2.range,0 < K < 6
007,q2.frequency,1.41
012,q2.frequency,14/9`},
		"long by problem": {"a.csv": "student;problem;part;answer\n007;q1;roots;-2±3j, -1\n007;q2;range;0 < K < 6\n007;q2;frequency;1.41\n012;q2;range;>5\n012;q2;frequency;14/9"},
		"a table a question": {
			"1.csv": "student,q1.roots\n007,\"-2±3j, -1\"\n012,\n",
			"2.csv": "email,q2.range,q2.frequency\nNOst@example.edu,>5,14/9\nmquill@example.edu,0 < K < 6,1.41\n",
		},
		"folder":         {"in/007.txt": mara, "in/mine.yaml": "# Sheet 7\nstudent: 012\n" + noe, "in/.DS_Store": "\x00", "in/~$a.xlsx": "x"},
		"a folder each":  {"in/007/work.txt": mara, "in/012/work.txt": noe},
		"a file a part":  {"in/007/q1.txt": mara[:21], "in/007/q2.txt": mara[21:], "in/012/answers.txt": noe},
		"named by names": {"in/Mara Quill.txt": mara, "in/sheet7_012.txt": noe},
		"returned forms": {"in.zip": files{
			"007.xlsx": workbook(t, "student|name|q1.roots|q2.range|q2.frequency\n||-2±3j, -1|0 < K < 6|1.41", "Part|How to type it\nq1.roots|a list"),
			"b.xlsx":   workbook(t, "Sheet 7\nstudent|012\nname|\n\nPart|Answer|How to type it\nq1.roots||a list\nq2.range|>5|a range\nq2.frequency|14/9|a number"),
		}.zip(t)},
		"two-column forms": {"in/007.csv": "q1.roots,\"-2±3j, -1\"\nq2.range,0 < K < 6\nq2.frequency,1.41\n", "in/b.csv": "student,012\nq2.range,>5\nq2.frequency,14/9"},
		"Blackboard test": {"a.csv": `Username,Last Name,First Name,Question ID 1,Question 1,Answer 1,Auto Score 1,Question ID 2,Question 2,Answer 2,Question ID 3,Question 3,Answer 3
mquill@example.edu,Quill,Mara,1,q1.roots Find them,"-2±3j, -1",0,2,<p>q2.range Find it</p>,0 < K < 6,3,q2.frequency At the end of q2.range,1.41
nost@example.edu,Öst,Noé,3,q2.frequency At the end of q2.range,14/9,0,1,q1.roots Find them,,2,<p>q2.range Find it</p>,>5`},
		"Canvas ZIP": {"submissions.zip": files{
			"quillmara_48213_9920417_hw_3.txt": mara,
			"östnoé_48214_text.html": `<!DOCTYPE html><html><head><title>HW 3: Noé Öst</title></head><body>
  <h1>HW 3: Noé Öst</h1>
  <div style="width: 600px">
    <p>q2.range:&nbsp;&gt;5<br>q2.frequency: <b>14</b>/9</p></div></body></html>`,
			"__MACOSX/._quillmara_48213_9920417_hw_3.txt": "\x00\x05",
		}.zip(t)},
		"Moodle ZIP": {"me360_2026_1_hw3.zip": files{
			"all/Mara Quill_771204_assignsubmission_file/hw3.txt":               mara[:21],
			"all/Mara Quill_771204_assignsubmission_file/scan.pdf":              "%PDF-1.7",
			"all/Mara Quill_771204_assignsubmission_onlinetext/onlinetext.html": "<p>q2.range: 0 &lt; K &lt; 6</p><p>q2.frequency: 1.41</p>",
			"all/Noé Öst_771205_assignsubmission_file_hw3.zip":                  files{"hw3.txt": noe}.zip(t),
		}.zip(t)},
	}
}

func timedFormats(t testing.TB) map[string]files {
	return map[string]files{
		"Google form": {"a.csv": `"Timestamp","Username","Total score","What is your student ID?","q1.roots Find them ","q1.roots Find them  [Score]","q1.roots Find them  [Feedback]","Range of K (q2.range)","q2.frequency At the end
of q2.range"
"2026/03/09 7:35:00 PM GMT+5:30","mquill@example.edu","0.00 / 2","007","-2±3j, -1","-- / 2","","0 < K < 6","1.41"
"2026/03/13 1:30:00 am PST","nost@example.edu","0.00 / 2","012","","-- / 2","",">5","14/9"`},
		"Google sheet": {"a.csv": "Timestamp,Email Address,Score,q1.roots,q2.range,q2.frequency\n" +
			"3/9/2026 14:05:00,mquill@example.edu,0 / 2,\"-2±3j, -1\",0 < K < 6,1.41\n3/13/2026 9:30:00,nost@example.edu,0 / 2,,>5,14/9"},
		"Microsoft form": {"a.xlsx": workbook(t, "ID|Start time|Completion time|Email|Name|Total points|ID2|q1.roots|Points - q1.roots|Feedback - q1.roots|q2.range|q2.frequency\n"+
			"1|3/9/26 13:41:02|3/9/26 14:05:00|anonymous||0|007|-2±3j, -1|0||0 < K < 6|1.41\n2|3/13/26 9:00:00|3/13/26 9:30:00|anonymous||0|012||0||>5|14/9")},
		"Microsoft form in Danish": {"a.csv": "Id;Starttidspunkt;Færdiggørelsestidspunkt;Mail;Navn;q1.roots;q2.range;q2.frequency\n" +
			"012;09.03.2026 13:41;09.03.2026 14:05;mquill@example.edu;Mara Quill;-2±3j, -1;0 < K < 6;1.41\n007;13.03.2026 09:00;13.03.2026 09:30;nost@example.edu;Noé Öst;;>5;14/9"},
		"Moodle quiz": {"a.csv": "\ufeff" + `"Last name","First name","Email address",Status,Started,Completed,Duration,"Grade/10.00","Response 1","Right answer 1","Response 2"
Quill,Mara,mquill@example.edu,Finished,"9 March 2026  1:41 PM","9 March 2026  2:05 PM","24 mins",0.00,"'-2±3j, -1",x,"part 1: 0 < K < 6; part 2: 1.41"
Öst,Noé,nost@example.edu,Finished,"13 March 2026  9:00 AM","13 March 2026  9:30 AM","30 mins",0.00,,x,"part 1: >5; part 2: 14/9"
Reed,Ira,ireed@example.edu,-,-,-,-,-,-,x,-`},
		"Moodle quiz in German": {"a.csv": `Nachname,Vorname,E-Mail-Adresse,Status,Begonnen,Beendet,Dauer,"Bewertung/10,00","Antwort 1","Antwort 2a","Antwort 2b"
Quill,Mara,mquill@example.edu,Beendet,-,"9. März 2026  14:05",-,"0,00","'-2±3j, -1",0 < K < 6,1.41
Öst,Noé,nost@example.edu,Beendet,-,"13. März 2026  09:30",-,"0,00",,>5,14/9`},
		"Moodle worksheet": {"a.csv": `Identifier,"Full name","Email address",Status,Grade,"Last modified (submission)","Online text","Last modified (grade)"
"Participant 771204","Mara Quill",mquill@example.edu,Submitted,,"Monday, 9 March 2026, 2:05 PM","q1.roots: -2±3j, -1   q2.range: 0 < K < 6   q2.frequency: 1.41",-
"Participant 771205","Noé Öst",nost@example.edu,Submitted,,"Friday, 13 March 2026, 9:30 AM","q2.range: >5   q2.frequency: 14/9",-
"Participant 771206","Ira Reed",ireed@example.edu,No submission,,-,,-`},
		"Canvas quiz": {"a.csv": `name,id,section,submitted,attempt,9001: q1.roots Find them,2.0,9002: Give q2.range [a] and q2.frequency [b],2.0,n correct,n incorrect,score
Mara Quill,48213,ME 360 A,2026-03-09 14:05:00 UTC,1,"-2±3j, -1",0.0,"0 < K < 6,1.41",0.0,0,2,0.0
Noé Öst,48214,ME 360 A,2026-03-13 09:30:00 UTC,1,,0.0,">5,14/9",0.0,0,2,0.0`},
		"Brightspace quiz": {"a.csv": `Org Defined ID,Username,FirstName,LastName,Attempt #,Attempt Start,Attempt End,Q #,Q Title,Q Text,Answer,Answer Match,Score
007,mq,Mara,Quill,1,,3/9/2026 2:05 PM,1,q1.roots,Find them,"-2±3j, -1",,0
007,mq,Mara,Quill,1,,3/9/2026 2:05 PM,2,,q2.range Find it,,0 < K < 6,0
007,mq,Mara,Quill,1,,3/9/2026 2:05 PM,3,q2.frequency,,1.41,1.41,0
012,no,Noé,Öst,1,,3/13/2026 9:30 AM,2,,q2.range Find it,,>5,0
012,no,Noé,Öst,1,,3/13/2026 9:30 AM,3,q2.frequency,,14/9,,0`},
		"Blackboard ZIP": {"gradebook.zip": files{
			"HW_3_m_q_attempt_2026-03-09-10-05-00.txt": "Name: Mara Quill (mquill@example.edu)\nAssignment: HW_3\nDate Submitted: Monday, March 9, 2026 10:05:00 AM EDT\n\n" +
				"Submission Field:\nThere is no student submission text data for this assignment.\n\nComments:\nNone\n\nFiles:\n\tOriginal filename: hw3.txt\n",
			"HW_3_m_q_attempt_2026-03-09-10-05-00_hw3.txt": mara,
			"HW_3_n_attempt_2026-03-13-09-30-00.txt": "Name: Noé Öst (nost@example.edu)\nAssignment: HW_3\nDate Submitted: Friday, 13 March 2026 09:30:00 o'clock GMT\n\n" +
				"Submission Field:\n<p>q2.range: &gt;5</p><p>q2.frequency: 14/9</p>\n\nComments:\nq2.range: was hard\n",
		}.zip(t)},
		"Brightspace ZIP": {"a.zip": files{
			"30117-88412 - Mara Quill - Mar 9, 2026 205 PM/hw3.txt":        mara,
			"30118-88412 - 012 - Noé Öst- Mar 13, 2026 930 AM - hw-3.yaml": noe,
			"index.html": "<html><body>Contents</body></html>",
		}.zip(t)},
	}
}

func TestEveryFormatGivesTheSameCohort(t *testing.T) {
	student := func(id, name, email string, sent time.Time, answers ...string) Student {
		attempt := marking.Attempt{Submitted: sent}
		for _, text := range answers {
			attempt.Answers = append(attempt.Answers, marking.Answer{Text: text})
		}
		return Student{Person: marking.Person{ID: id, Name: name, Email: email}, Attempts: []marking.Attempt{attempt}}
	}
	check := func(formats map[string]files, maraSent, noeSent time.Time) {
		want := []Student{
			student("007", "Mara Quill", "mquill@example.edu", maraSent, "-2±3j, -1", "0 < K < 6", "1.41"),
			student("012", "Noé Öst", "nost@example.edu", noeSent, "", ">5", "14/9"),
		}
		for name, f := range formats {
			t.Run(name, func(t *testing.T) {
				f["roster.csv"] = canvasRoster
				in, _ := f.read(t, layout)
				for i := range in.Students {
					in.Students[i].Aliases = nil
				}
				if !reflect.DeepEqual(in.Students, want) {
					t.Errorf("got  %v\nwant %v", in.Students, want)
				}
				if len(in.Unknown) != 0 || len(in.Missing) != 1 || in.Missing[0].ID != "030" {
					t.Errorf("unknown %v and missing %v; want only 030 missing", in.Unknown, in.Missing)
				}
				checkNotices(t, in.Notices)
			})
		}
	}
	check(untimedFormats(t), time.Time{}, time.Time{})
	check(timedFormats(t), maraSent, noeSent)
}

func TestIDsWithoutARoster(t *testing.T) {
	untimed, timed := untimedFormats(t), timedFormats(t)
	for name, want := range map[string]string{
		"CSV": "007 012", "folder": "007 012", "a folder each": "007 012", "a file a part": "007 012", "returned forms": "007 012",
		"Google form": "007 012", "Microsoft form": "007 012", "Moodle quiz": "mquill@example.edu nost@example.edu",
		"Canvas quiz": "48213 48214", "Canvas ZIP": "48213 48214", "Moodle ZIP": "771204 771205",
		"Blackboard ZIP": "mquill@example.edu nost@example.edu", "Brightspace ZIP": "30117 012",
	} {
		t.Run(name, func(t *testing.T) {
			f, ok := untimed[name]
			if !ok {
				f = timed[name]
			}
			in, _ := f.read(t, layout)
			var ids []string
			for _, s := range in.Students {
				ids = append(ids, s.ID)
			}
			if got := strings.Join(ids, " "); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}
