// Package stamp reads the times of submission that forms, spreadsheets and LMSs write.
package stamp

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

// Order says how to read 3/9/2026.
type Order int

// The orders.
const (
	Unknown Order = iota
	DayFirst
	MonthFirst
)

// Stamp is a time as written, before the order of its date and its zone are settled.
type Stamp struct {
	year, first, second int           // the month and the day, unless open
	open                bool          // first and second may be in either order
	clock               time.Duration // since midnight, on the wall clock
	zone                string        // as written, in lower case
}

// ErrAmbiguous is the error for a date that could be either of two days.
var ErrAmbiguous = errors.New("its day and month could be either way round")

var errUnreadable = errors.New("it is not a date and time in a known form")

const maxLength = 100

var (
	compact = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)(?:t?(\d\d)(\d\d)(\d\d))?(z|[-+]\d{4})?$`)
	clock   = regexp.MustCompile(`(\d{1,2})[:h](\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?`)
	morning = regexp.MustCompile(`(^|[^\pL])a\.? ?m\b\.?|午前|上午|오전`)
	evening = regexp.MustCompile(`(^|[^\pL])p\.? ?m\b\.?|午後|下午|오후`)
	filler  = regexp.MustCompile(`o'clock|\b(uhr|hrs|h)\b|\(.*\)|\[.*\]|[\s,]`)
	token   = regexp.MustCompile(`\d+|\pL+`)
	year    = regexp.MustCompile(`(^|[\s/.])\d{4}\b`)
)

// Parse reads a date with an optional time and zone, a Unix time, or a spreadsheet's count of days.
func Parse(text string) (Stamp, error) {
	if t, err := time.Parse(time.DateTime, text); err == nil {
		return of(t, ""), nil
	}
	if t, err := time.Parse(time.RFC3339, text); err == nil {
		return of(t.UTC(), "utc"), nil
	}
	if len(text) > maxLength {
		return Stamp{}, errUnreadable
	}
	if s, ok := counted(text); ok {
		return s, nil
	}
	text = strings.ToLower(norm.NFKC.String(strings.ReplaceAll(text, "−", "-")))
	if m := compact.FindStringSubmatch(text); m != nil {
		text = fmt.Sprintf("%s-%s-%s %02d:%02d:%02d %s", m[1], m[2], m[3], number(m[4]), number(m[5]), number(m[6]), m[7])
	}
	var s Stamp
	date, ok := s.readClock(text)
	if !ok || !s.readDate(date) {
		return Stamp{}, errUnreadable
	}
	return s, nil
}

func of(t time.Time, zone string) Stamp {
	return Stamp{t.Year(), int(t.Month()), t.Day(), false, t.Sub(t.Truncate(24 * time.Hour)), zone}
}

// counted reads a bare number that falls in this century as Unix seconds or milliseconds, or spreadsheet days.
func counted(text string) (Stamp, bool) {
	n, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case n > 36526 && n < 73051:
		days := time.Duration(n * 24 * float64(time.Hour)).Round(time.Second)
		return of(time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC).Add(days), ""), true
	case n > 1e9 && n < 4e9:
		return of(time.Unix(int64(n), 0).UTC(), "utc"), true
	case n > 1e12 && n < 4e12:
		return of(time.UnixMilli(int64(n)).UTC(), "utc"), true
	}
	return Stamp{}, false
}

// number reads digits that a pattern has matched; none are zero.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// readClock takes the time of day and the zone from text, and returns the date.
func (s *Stamp) readClock(text string) (date string, ok bool) {
	at := clock.FindStringSubmatchIndex(text)
	if at == nil {
		return text, true
	}
	field := func(i int) string { return text[max(at[2*i], 0):max(at[2*i+1], 0)] }
	hour, minute, second := number(field(1)), number(field(2)), number(field(3))
	date, after := text[:at[0]], text[at[1]:]
	for half, mark := range []*regexp.Regexp{morning, evening} {
		if mark.MatchString(after) || !isASCII(date) && mark.MatchString(date) {
			if after = mark.ReplaceAllString(after, " "); hour <= 12 {
				hour = hour%12 + 12*half
			}
		}
	}
	s.clock = time.Duration(hour*3600+minute*60+second)*time.Second + time.Duration(number((field(4) + "000000000")[:9]))
	if strings.TrimSpace(date) == "" { // the time came first
		date, after = after, ""
	} else if !year.MatchString(date) && year.MatchString(after) { // Mon Mar 9 14:05:11 UTC 2026
		date, after = date+year.FindString(after), year.ReplaceAllString(after, "")
	}
	s.zone = filler.ReplaceAllString(after, "")
	return date, s.clock <= 24*time.Hour && minute < 60 && second <= 60
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > 127 })
}

func (s *Stamp) readDate(text string) bool {
	var numbers []string
	month := 0
	for _, t := range token.FindAllString(text, -1) {
		if t[0] <= '9' {
			numbers = append(numbers, t)
		} else if m := monthNamed(t); m != 0 {
			month = m // the last, since "mar." may be a Tuesday
		}
	}
	switch {
	case month != 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		s.year, s.first, s.second = number(numbers[0]), month, number(numbers[1])
	case month != 0 && len(numbers) == 2:
		s.year, s.first, s.second = number(numbers[1]), month, number(numbers[0])
	case len(numbers) == 3 && len(numbers[0]) == 4:
		s.year, s.first, s.second = number(numbers[0]), number(numbers[1]), number(numbers[2])
	case len(numbers) == 3:
		s.year, s.first, s.second, s.open = number(numbers[2]), number(numbers[0]), number(numbers[1]), true
	default:
		return false
	}
	if s.year < 100 {
		s.year += 2000
	}
	return s.year >= 1970 && s.year < 2200
}

// monthNames has English, German, French, Spanish, Italian, Portuguese, Dutch and Swedish.
var monthNames = [12]string{
	" january januar jänner janvier enero gennaio janeiro januari",
	" february februar février febrero febbraio fevereiro februari",
	" march märz mrz mars marzo março maart mrt",
	" april avril abril aprile",
	" may mai mayo maggio maio mei maj",
	" june juni juin junio giugno junho",
	" july juli juillet julio luglio julho",
	" august août agosto augustus augusti",
	" september septembre septiembre settembre setembro",
	" october oktober octobre octubre ottobre outubro",
	" november novembre noviembre novembro",
	" december dezember décembre diciembre dicembre dezembro",
}

// monthNamed returns the one month that a word names or abbreviates, or 0.
func monthNamed(word string) (month int) {
	if len(word) < 3 {
		return 0
	}
	for i, names := range monthNames {
		if strings.Contains(names, " "+word) {
			if month != 0 {
				return 0
			}
			month = i + 1
		}
	}
	return month
}

// Proves returns the only order in which the date can be read, as for 25/3/2026, and otherwise Unknown.
func (s Stamp) Proves() Order {
	switch {
	case s.open && s.first > 12 && s.second <= 12:
		return DayFirst
	case s.open && s.second > 12 && s.first <= 12:
		return MonthFirst
	}
	return Unknown
}

// Zoned reports whether the time names its zone.
func (s Stamp) Zoned() bool { return s.zone != "" }

// Time returns the instant, in UTC. The course's zone serves for a time that names none, and to settle
// abbreviations such as CST.
func (s Stamp) Time(order Order, course *time.Location) (time.Time, error) {
	if order == Unknown {
		order = s.Proves()
	}
	month, day := s.first, s.second
	switch {
	case s.open && order == DayFirst:
		month, day = day, month
	case s.open && order == Unknown && month != day && month <= 12:
		return time.Time{}, ErrAmbiguous
	}
	if t := time.Date(s.year, time.Month(month), day, 0, 0, 0, 0, time.UTC); int(t.Month()) != month || t.Day() != day {
		return time.Time{}, fmt.Errorf("there is no day %d in month %d", day, month)
	}
	zone, err := s.location(course)
	if err != nil {
		return time.Time{}, err
	}
	return time.Date(s.year, time.Month(month), day, 0, 0, int(s.clock/time.Second), int(s.clock%time.Second), zone).UTC(), nil
}
