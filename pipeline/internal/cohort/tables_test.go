package cohort

import (
	"strings"
	"testing"
	"time"

	"github.com/polemark/polemark/pipeline/internal/cohort/stamp"
)

const head = "student,q1.roots,q2.range,q2.frequency\n"

func parts(labels ...string) func(*Layout) { return func(l *Layout) { l.Parts = labels } }

func TestTables(t *testing.T) {
	run(t, []reading{
		{name: "all blank", files: files{"a.csv": head + "007,,,\n"}, want: "007|||"},
		{name: "unquoted comma", files: files{"a.csv": head + "007,-1,-2,K<6,1\n008,a,b,c\n"},
			want: "007|-1?|-2?|K<6?\n008|a|b|c", notices: told("lost a.csv:2: the row has 5 cells")},
		{name: "unquoted comma before a blank", files: files{"a.csv": head + "007,-1,-2,K<6,\n008,a,b,c\n"},
			want: "007|-1?|-2?|K<6?\n008|a|b|c", notices: told("lost a.csv:2")},
		{name: "spare separators", files: files{"a.csv": head + "007,a,b,c,\n008,a,b,,\n"}, want: "007|a|b|c\n008|a|b|"},
		{name: "short row", files: files{"a.csv": head + "007,a\n"}, want: "007|a||", notices: told("warning a.csv:2: the row has 2 cells")},
		{name: "stray quote", files: files{"a.csv": head + "007,\"a,b,c\n008,\"1, 2\",5\",\"x\" y\n"}, want: "007|\"a?|b|c\n008|1, 2|5\"|\"x\" y"},
		{name: "no identity", files: files{"a.csv": head + "007,\"a\nb\",b,c\n,a,b,c\n"}, want: "007|a\nb|b|c", notices: told("lost a.csv:4: the row does not say whose")},
		{name: "no identity column", files: files{"a.csv": "who,q1.roots\na,1\nb,2\n"}, notices: told("lost no column says whose")},
		{name: "no part column", files: files{"a.csv": "student,first question\na,1\n"}, notices: told(`lost "first question"`)},
		{name: "Windows-1252", files: files{"a.csv": head + "Zo\xeb,a,b,c\n"}, want: "Zoë|a|b|c", notices: told("note read as Windows-1252")},
		{name: "another code page", files: files{"a.csv": head + "\xc8\xe2\xe0\xed,a,b,c\n"}, want: "Èâàí|a|b|c", notices: told("warning read as Windows-1252")},
		{name: "a huge ID", files: files{"a.csv": head + strings.Repeat("7", maxNameBytes+1) + ",a,b,c\n008,a,b,c\n"},
			want: "008|a|b|c", notices: told("lost a.csv:2: an ID, a name or an address is longer")},
		{name: "a huge answer", files: files{"a.csv": head + "007,a,b,1" + strings.Repeat("²", maxAnswerBytes)},
			want: "007|a|b|1" + strings.Repeat("²", maxAnswerBytes/2-1) + "…?"},
		{name: "Blackboard's blank", files: files{"a.csv": head + "007,a,<Unanswered>,c\n"}, want: "007|a||c"},
		{name: "a web page", files: files{"a.xls": "<table><tr><td>student</td></tr></table>"}, notices: told("lost it is a web page")},
		{name: "header only", files: files{"a.csv": head}, notices: told("lost no rows")},
		{name: "rounded IDs", files: files{"a.csv": "student,email,q1.roots\n2.02612E+11,a@x.test,1\n2.02612E+11,b@x.test,2\n"}, layout: parts("q1.roots"),
			want: "a@x.test|1\nb@x.test|2", notices: told("warning a.csv:2: a spreadsheet has rounded", "warning a.csv:3")},
		{name: "ignored and lacking columns", files: files{"a.csv": "student,section,q1.roots,q2.rnage,,q2.frequency\n007,A,a,b,x,c\n"}, want: "007|a||c",
			notices: told(`note ignored: "section", "q2.rnage"`, "warning count as blank: q2.range", "warning column 5 has no header")},
		{name: "two columns for a part", files: files{"a.csv": "student,q1.a,q1.a\n1,x,\n2,,y\n3,x,x\n4,x,y\n"}, layout: parts("q1.a"),
			want: "1|x\n2|y\n3|x\n4|x?", notices: told("warning q1.a has more than one column")},
		{name: "a column that only mentions a part", files: files{"a.csv": "student,Explain your q1.a,q1.a Find it,q1.b points,q1.b\n1,w,x,2,y\n"},
			layout: parts("q1.a", "q1.b"), want: "1|x|y"},
		{name: "a column for two parts", files: files{"a.csv": "student,Give q1.a and q1.b,q1.c\n1,x,y\n"}, layout: parts("q1.a", "q1.b", "q1.c"),
			want: "1|||y", notices: told("warning names several parts", "warning blank: q1.a, q1.b")},
		{name: "similar labels", files: files{"a.csv": "student,q10.K,q1.Kp Find,q1.k,q1.K,1.10.P x,1.1.P x\ns,1,2,3,4,5,6\n"},
			layout: parts("q1.K", "q1.k", "q1.Kp", "q10.K", "1.1.P", "1.10.P"), want: "s|4|3|2|1|6|5"},
		{name: "labels that look like other headers", files: files{"a.csv": "student,first.name,e.mail\ns,1,2\n"}, layout: parts("first.name", "e.mail"), want: "s|1|2"},
		{name: "mapped columns", files: files{"a.csv": "Name,ID,Who  are you?,Poles,77: Range?,q2.frequency,Hz\nA,1,007,a,b,old,c\n"},
			layout: func(l *Layout) {
				l.Columns = []Column{{"who are you?", "student"}, {"Poles", "q1.roots"}, {"77", "q2.range"}, {"Hz", "q2.frequency"}, {"q2.frequency", "ignore"}}
			}, want: "007|a|b|c"},
		{name: "a row number beside the student", files: files{"a.csv": "id,student,q1.a\n1,mquill,x\n"}, layout: parts("q1.a"), want: "mquill|x"},
		{name: "a name beside the ID", files: files{"a.csv": "Student,ID,q1.a\nMara Quill,007,x\n"}, layout: parts("q1.a"), want: "007|x"},
		{name: "exports pasted together", files: files{"a.csv": head + "1,a,b,c\nstudent,q2.range,q1.roots,q2.frequency\n2,b,a,c\n"}, want: "1|a|b|c\n2|a|b|c"},
		{name: "a label after a known header", files: files{"a.csv": "student,Time (q1.a)\n1,x\n"}, layout: parts("q1.a"), want: "1|x"},
		{name: "totals and fences", files: files{"a.csv": "```csv\n" + head + "1,a,b,c\nTotal,1,2,3\n```"}, want: "1|a|b|c", notices: told(`note "Total" is not`)},
		{name: "a code page", files: files{"a.csv": head + "1,\xb12,b,c"}, want: "1|±2|b|c", notices: told("note read as Windows-1252")},
		{name: "a header twice over", files: files{"a.csv": head + head + "1,a,b,c\n" + head}, want: "1|a|b|c"},
		{name: "a column for each student", files: files{"a.csv": "student,1,2\nq1.roots,a,b"}, notices: told("lost no column is headed")},
		{name: "a sheet for each section", files: files{"a.xlsx": workbook(t, "student|q1.a\n1|x", "Notes", "student|q1.a\n2|y")}, layout: parts("q1.a"),
			want: "1|x\n2|y", notices: told(`note sheets ignored: "Sheet2"`)},
		{name: "what spreadsheets leave", files: files{"a.csv": head + "1,#NAME?,02-Jan,01/02/2026\n2,1/2,3-4,1.2026\n3,Sep-14,2026-01-02,-0.25\n"},
			want: "1|#NAME??|02-Jan?|01/02/2026?\n2|1/2|3-4|1.2026\n3|Sep-14?|2026-01-02?|-0.25"},
		{name: "a class's table named like Canvas's files", files: files{"quiz_3_2026_all.csv": head + "1,a,b,c\n2,a,b,c\n"}, want: "1|a|b|c\n2|a|b|c"},
		{name: "long: unknown and repeated parts", files: files{"a.csv": "student,part,answer\n1,q1.a,x\n1,q1.a,y\n2,q9.z,x\n"}, layout: parts("q1.a"),
			want: "1|x?\n2|", notices: told("warning a.csv:3: 1 answers q1.a twice", `warning a.csv:4: the set has no part "q9.z"`)},
		{name: "long: unquoted comma", files: files{"a.csv": "student,part,answer\n1,q1.a,-1,-2\n1,q1.b,3\n"}, layout: parts("q1.a", "q1.b"),
			want: "1|-1?|3", notices: told("lost a.csv:2")},
		{name: "long: answered again", layout: parts("q1.a", "q1.b"),
			files: files{"a.csv": "student,part,answer,submitted\n1,q1.a,y,2026-03-10\n1,q1.a,x,2026-03-09\n1,q1.b,z,2026-03-09\n2,q1.a,x,2026-03-09\n2,q1.b,x,2026-03-09\n2,q1.a,,2026-03-10\n2,q1.b,y,2026-03-10"},
			want:  "1|x|z @2026-03-09 00:00:00\n1|y|z @2026-03-10 00:00:00\n2|x|x @2026-03-09 00:00:00\n2||y @2026-03-10 00:00:00"},
	})
}

func TestQuizBlanks(t *testing.T) {
	const moodle = "Email address,State,Completed,Response 1,Response 2\n"
	run(t, []reading{
		{name: "Moodle cuts at <", files: files{"a.csv": moodle + "a@x.test,Finished,,1,part 1: K\nb@x.test,Finished,,1,part 1: [1 2; 3 4]; part 2:\n"},
			want: "a@x.test|1|part 1: K?|part 1: K?\nb@x.test|1|[1 2; 3 4]|"},
		{name: "Moodle cuts off an upper limit", layout: parts("q1.a", "q1.b"),
			files: files{"a.csv": moodle + "a@x.test,Finished,,0 < K ,0≤K\nb@x.test,Finished,,0 < K < inf,0 < K < P\nc@x.test,Finished,,K > 0,K < 2 or 5 < K\n"},
			want:  "a@x.test|0 < K?|0≤K?\nb@x.test|0 < K < inf|0 < K < P\nc@x.test|K > 0|K < 2 or 5 < K?"},
		{name: "Moodle's worksheet cuts too", layout: parts("q1.a"),
			files: files{"a.csv": "Identifier,Full name,Email address,Online text\nParticipant 7,A,a@x.test,q1.a: 0 < K\n"}, want: "a@x.test|0 < K?"},
		{name: "other tables are not cut", files: files{"a.csv": head + "007,a,0 < K,c\n"}, want: "007|a|0 < K|c"},
		{name: "fewer responses than parts", files: files{"a.csv": moodle + "a@x.test,Finished,,1,2\n"}, want: "a@x.test|1|2|",
			notices: told("warning columns: {Response 1: q1.roots, Response 2: q2.range}", "warning count as blank: q2.frequency")},
		{name: "more responses than parts", layout: parts("q1.a"), files: files{"a.csv": moodle + "a@x.test,Finished,,1,2\n"}, want: "a@x.test|1",
			notices: told("warning matched from the first", `note "Response 2"`)},
		{name: "a response is skipped", files: files{"a.csv": "Email address,Response 1,Response 3\na@x.test,1,3\n"}, notices: told("lost cannot be matched")},
		{name: "STACK", files: files{"a.csv": moodle + "a@x.test,Finished,,1,Seed: 7; ans1: 1/(s+2) [score]; ans2: [1] [valid]; prt1: # = 1\n"}, want: "a@x.test|1|1/(s+2)|[1]"},
		{name: "unfinished", files: files{"a.csv": moodle + "a@x.test,In progress,-,1,partie 1 : a; partie 2 : b\n"}, notices: told("warning never finished")},
		{name: "responses named in the set", files: files{"a.csv": moodle + "a@x.test,Finished,,1,part 1: a; part 2: b\n"},
			layout: func(l *Layout) { l.Columns = []Column{{"Response 1", "q2.frequency"}, {"Response 2", "q1.roots"}} }, want: "a@x.test|a|b|1"},
		{name: "Canvas drops a blank", layout: parts("q1.a", "q1.b"),
			files: files{"a.csv": "name,id,sis_id,1: q1.a and q1.b,2.0\nA,1,S1,\"0.5,-1\\, -4\",0\nB,2,S2,0.5,0\n"}, want: "S1|0.5|-1, -4\nS2|0.5?|0.5?"},
	})
}

func TestTimesAndAttempts(t *testing.T) {
	const timed = "student,submitted,q1.a\n"
	due := func(order stamp.Order, zone *time.Location) func(*Layout) {
		return func(l *Layout) { *l = Layout{Parts: []string{"q1.a"}, Timed: true, DateOrder: order, Zone: zone} }
	}
	east := time.FixedZone("IST", 5*3600+1800)
	run(t, []reading{
		{name: "oldest first", files: files{"a.csv": timed + "1,2026-03-10 08:00,new\n1,2026-03-09 08:00,old\n"}, layout: due(stamp.Unknown, east),
			want: "1|old @2026-03-09 02:30:00\n1|new @2026-03-10 02:30:00"},
		{name: "ambiguous", files: files{"a.csv": timed + "1,3/9/2026 8:00,x\n2,4/4/2026 8:00,x\n"}, layout: due(stamp.Unknown, nil),
			want: "1|x\n2|x @2026-04-04 08:00:00", notices: told("warning a.csv:2: the date \"3/9/2026 8:00\" is ambiguous", "note read as UTC")},
		{name: "settled by the set", files: files{"a.csv": timed + "1,3/9/2026 8:00,x\n2,3/13/2026 8:00,x\n"}, layout: due(stamp.DayFirst, nil),
			want: "1|x @2026-09-03 08:00:00\n2|x", notices: told("warning no day 3 in month 13")},
		{name: "rows that disagree settle nothing", files: files{"a.csv": timed + "1,3/9/2026,x\n2,3/13/2026,x\n3,13/3/2026,x\n"}, layout: due(stamp.Unknown, nil),
			want: "1|x\n2|x @2026-03-13 00:00:00\n3|x @2026-03-13 00:00:00", notices: told("warning ambiguous")},
		{name: "ambiguous, in the same order either way", files: files{"a.csv": timed + "1,3/10/2026,new\n1,3/9/2026,old\n"}, layout: parts("q1.a"), want: "1|old\n1|new"},
		{name: "ambiguous, and the order hangs on it", files: files{"a.csv": timed + "1,3/4/2026,a\n1,4/3/2026,b\n"}, layout: parts("q1.a"),
			want: "1|a\n1|b", notices: told("warning a.csv:3: 1 has 2 attempts, and the times do not say which is the latest until the set gives date_order")},
		{name: "unreadable", files: files{"a.csv": timed + "1,yesterday,x\n"}, layout: due(stamp.Unknown, nil), want: "1|x", notices: told("warning does not count as late")},
		{name: "no times", files: files{"a.csv": "student,q1.a\n1,a\n1,b\n"}, layout: due(stamp.Unknown, nil),
			want: "1|a\n1|b", notices: told("warning 2 attempts", "note no submission has a time")},
		{name: "numbered attempts", files: files{"a.csv": "student,attempt,q1.a\n1,2,new\n1,1,old\n"}, layout: parts("q1.a"), want: "1|old\n1|new"},
		{name: "one export twice", files: files{"a.csv": timed + "1,2026-03-09,x\n", "b.csv": timed + "1,2026-03-09,x\n"}, layout: parts("q1.a"), want: "1|x @2026-03-09 00:00:00"},
		{name: "late in Canvas", files: files{"a.zip": files{"q_LATE_1_8_a.txt": "q1.a: new\nsubmitted: 2020-01-01"}.zip(t), "b.zip": files{"q_1_7_a.txt": "q1.a: old"}.zip(t)},
			layout: parts("q1.a"), want: "1|old\n1|new late"},
		{name: "one of two forms sent again", layout: parts("q1.a", "q2.b"),
			files: files{"a.csv": timed + "1,2026-03-01,a\n1,2026-03-03,c\n", "b.csv": "student,submitted,q2.b\n1,2026-03-02,b\n"},
			want:  "1|a|b @2026-03-02 00:00:00\n1|c|b @2026-03-03 00:00:00"},
	})
}
