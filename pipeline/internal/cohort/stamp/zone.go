package stamp

import (
	"fmt"
	"regexp"
	"strings"
	"time"
)

// time.Parse is no help here: it takes PST for UTC, and drops the 8 of GMT+8.
var offset = regexp.MustCompile(`^(?:gmt|utc)?([-+])(\d{1,2}):?([0-5]\d)?[a-z]*$`)

// abbreviations are those with one usual meaning, in minutes east. CST, IST and BST each have several.
var abbreviations = map[string]int{
	"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 60, "cet": 60, "cest": 120, "mez": 60, "mesz": 120,
	"eet": 120, "eest": 180, "msk": 180, "sast": 120, "wat": 60, "eat": 180, "pkt": 300, "hkt": 480, "sgt": 480,
	"jst": 540, "kst": 540, "awst": 480, "acst": 570, "acdt": 630, "aest": 600, "aedt": 660, "nzst": 720, "nzdt": 780,
	"est": -300, "edt": -240, "cdt": -300, "mst": -420, "mdt": -360, "pst": -480, "pdt": -420,
	"akst": -540, "akdt": -480, "hst": -600,
}

func (s Stamp) location(course *time.Location) (*time.Location, error) {
	if s.zone == "" {
		return course, nil
	}
	if m := offset.FindStringSubmatch(s.zone); m != nil && number(m[2]) <= 14 {
		seconds := number(m[2])*3600 + number(m[3])*60
		if m[1] == "-" {
			seconds = -seconds
		}
		return time.FixedZone("", seconds), nil
	}
	for _, season := range []time.Month{time.January, time.July} {
		if name, seconds := time.Date(s.year, season, 1, 0, 0, 0, 0, course).Zone(); strings.EqualFold(name, s.zone) {
			return time.FixedZone("", seconds), nil
		}
	}
	if minutes, ok := abbreviations[s.zone]; ok {
		return time.FixedZone("", minutes*60), nil
	}
	return nil, fmt.Errorf("its zone %q is not that of the set's timezone, and has no single meaning", strings.ToUpper(s.zone))
}
