package header

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Role is what a column holds.
type Role uint8

// The roles.
const (
	Other Role = iota // perhaps a question
	Ignored
	ID
	Login
	Email
	Name
	FirstName
	LastName
	CanvasID
	Participant // Moodle's
	Submitted
	Date // with Time, stands in for Submitted
	Time
	Attempt
	Status
	Problem
	Part
	Answer
	AnswerMatch // Brightspace's second place for an answer
	OnlineText  // a whole answer file
	Points
	Comment
	student // an ID or a name, as the table shows
	bareID  // a student's, an LMS's or a response's, as the table shows
	roles
)

// spellings are the known headers, as key writes them. Where a table has several, the earlier is used.
var spellings = [roles]string{
	student: "student students candidate learner pupil",
	bareID:  "id",
	ID: "sisuserid sisid orgdefinedid idnumber studentid studentnumber studentidnumber studentno studentnum studentnr " +
		"sid idno rollnumber rollno roll registrationnumber registrationno regno matriculationnumber matricnumber matricno " +
		"enrolmentnumber enrollmentnumber enrollmentno candidatenumber candidateno universityid studentcode " +
		"matrikelnummer idnummer studentnummer numerodidentification numerodetudiant numeroetudiant numerodeid matricula matricola",
	Login: "sisloginid username login loginid userid netid user anmeldename benutzername nomdutilisateur nombredeusuario",
	Email: "emailaddress email mail studentemail studentemailaddress universityemail emailid emailadresse emailadres " +
		"adressedemessagerie adresseemail adressedecourriel courriel direcciondecorreo direcciondecorreoelectronico " +
		"correoelectronico indirizzoemail enderecodeemail メール メールアドレス",
	Name:      "name fullname studentname vollstandigername nom nomcomplet nombre nombrecompleto naam nome 名前 氏名",
	FirstName: "firstname givenname givennames forename forenames first vorname prenom voornaam",
	LastName:  "lastname surname familyname last nachname nomdefamille apellido apellidos achternaam cognome sobrenome",
	Submitted: "submitted completiontime completed timestamp attemptend lastmodifiedsubmission submittedat submittedon " +
		"datesubmitted timesubmitted submissiontime submissiondate submitdate datetime " +
		"zeitstempel horodateur marcatemporal beendet heuredefin termine finalizado completato 完了時刻 タイムスタンプ",
	Date:        "date",
	Time:        "time",
	Attempt:     "attempt attemptnumber attemptno",
	Status:      "status state etat estado stato",
	Problem:     "problem problemid",
	Part:        "part label partlabel question item questionid qtitle qtext",
	Answer:      "answer response studentanswer answers value",
	AnswerMatch: "answermatch",
	OnlineText:  "onlinetext texteingabeonline",
	Participant: "identifier",
	Points:      "points score mark marks point",
	Comment:     "comment comments feedback reason note notes",
}

type meaning struct {
	role Role
	rank int // lower is better
}

var meanings = func() map[string]meaning {
	all := map[string]meaning{}
	for role, words := range spellings {
		for rank, word := range strings.Fields(words) {
			all[key(word)] = meaning{Role(role), rank}
		}
	}
	return all
}()

// key reduces a header to its letters and digits, without case or accents.
func key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}

const longestSpelling = 120

// asked matches a form's question, such as "What is your student ID? (7 digits)".
var asked = regexp.MustCompile(`(?i)^(?:\d+[:.)] *)?(?:please )?(?:what is |what's |enter |type |give )?(?:your )?([^(\n]*)`)

func meaningOf(text string) meaning {
	if text == "" || len(text) > longestSpelling {
		return meaning{}
	}
	if m, ok := meanings[key(text)]; ok {
		return m
	}
	m := meanings[key(asked.FindStringSubmatch(text)[1])]
	m.rank += 100
	return m
}

// RoleOf returns the role of a key in one student's own file, where "student" and "id" both mean ID.
func RoleOf(text string) Role {
	role := meaningOf(text).role
	if role == student || role == bareID {
		return ID
	}
	return role
}

// Identifies reports whether the role says who a row belongs to.
func (r Role) Identifies() bool { return ID <= r && r <= Participant }

// Same reports whether two headers differ only in case and spacing.
func Same(a, b string) bool {
	return strings.EqualFold(strings.Join(strings.Fields(a), " "), strings.Join(strings.Fields(b), " "))
}
