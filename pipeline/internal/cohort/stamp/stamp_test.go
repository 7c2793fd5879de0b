package stamp

import (
	"errors"
	"testing"
	"time"
	_ "time/tzdata"
)

func read(text string, order Order, zone *time.Location) (time.Time, error) {
	s, err := Parse(text)
	if err != nil {
		return time.Time{}, err
	}
	return s.Time(order, zone)
}

func TestSpellingsOfOneInstant(t *testing.T) {
	chicago, err := time.LoadLocation("America/Chicago") // on summer time, UTC-5, from 8 March 2026
	if err != nil {
		t.Fatal(err)
	}
	want := time.Date(2026, 3, 19, 19, 5, 0, 0, time.UTC)
	for _, text := range []string{
		"2026-03-19 14:05:00", "2026-03-19T14:05", "2026-03-19T19:05:00Z", "2026-03-19T20:05:00.000+01:00", "2026-03-19 19:05:00 UTC",
		"2026-03-19 14:05:00 -0500", "20260319T190500Z", "1773947100", "1773947100000", "46100.586805556",
		"2026/03/20 12:35:00 AM GMT+5:30", "2026/03/20 3:05:00 am GMT+8", "2026/03/19 11:05:00 AM PST", "2026/03/19 8:05:00 pm CET",
		"2026/03/19 1:05:00 PM CST", "2026/03/19 12:05:00 PM GMT−7", "2026/03/19 2:05:00 p.\u00a0m. GMT-5", "2026/03/19 2:05:00 午後 CDT",
		"3/19/26 2:05\u202fPM", "19/03/2026 14:05", "19.03.2026, 14:05 Uhr", "19-Mar-26 14:05", "19 March 2026  2:05 PM", "19. März 2026  14:05",
		"Thursday, March 19th, 2026 at 2:05pm", "mar., 19 de marzo de 2026, 14:05", "19 mars 2026 14h05", "2026年3月19日 14:05",
		"Thursday, 19 March 2026 19:05:00 o'clock GMT", "Thu Mar 19 19:05:00 UTC 2026", "Thu, 19 Mar 2026 19:05:00 +0000", "2:05 PM 19 Mar 2026",
	} {
		if got, err := read(text, Unknown, chicago); err != nil || !got.Equal(want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestOrderIsNeverGuessed(t *testing.T) {
	if _, err := read("3/9/2026", Unknown, time.UTC); !errors.Is(err, ErrAmbiguous) {
		t.Errorf("got %v", err)
	}
	for order, want := range map[Order]time.Month{DayFirst: time.September, MonthFirst: time.March} {
		if got, err := read("3/9/2026", order, time.UTC); err != nil || got.Month() != want {
			t.Errorf("order %d: got %v, %v", order, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, text := range []string{"", "soon", "42", "14:05", "2026-02-30 10:00", "13/13/2026", "2026-03-19 25:00", "2026-03-19 14:05 IST", "9 jui 2026", "March 2026"} {
		if got, err := read(text, Unknown, time.UTC); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}
