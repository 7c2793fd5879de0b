package problems

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // zones must not depend on the machine having them

	"go.yaml.in/yaml/v3"

	"github.com/polemark/polemark/problems/internal/source"
	"github.com/polemark/polemark/problems/marking"
)

func (r *reader) policy(s *Set, root *yaml.Node) {
	p := &s.Policy
	p.Attempt = cmp.Or(marking.Counting(r.choice(root, attemptKey)), marking.Last)
	if name := r.text(root, "timezone"); name != "" {
		if s.Zone = zoneNamed(name); s.Zone == nil {
			r.faults.Add(source.Get(root, "timezone"), "timezone: %q is not a zone; write a name such as Europe/London, or an offset such as UTC+5:30", name)
		}
	}
	zone := cmp.Or(s.Zone, time.UTC)
	due := source.Get(root, "due")
	p.Reveal = marking.Always
	if text, ok := r.faults.Scalar(due, "due"); ok {
		if p.Due, ok = deadline(text, zone); !ok {
			r.faults.Add(due, "due: %q is not a time; write it as 2026-03-09 17:00", text)
		} else if s.Zone == nil && p.Due.Location() == time.UTC && !strings.HasSuffix(text, "Z") {
			r.warnings.Add(due, "the set names no timezone, so its deadline is taken as UTC")
		}
		p.Reveal, s.heading.Due = marking.AfterDue, p.Due.Format("Monday 2 January 2006, 15:04 MST")
	}
	p.Reveal = cmp.Or(marking.Reveal(r.choice(root, revealKey)), p.Reveal)
	if due == nil && p.Reveal == marking.AfterDue {
		r.faults.Add(source.Get(root, "reveal"), "reveal: after_due needs a `due:`")
	}
	r.latePenalty(p, source.Get(root, "late_penalty"))
	for _, e := range r.faults.Pairs(source.Get(root, "extensions"), "extensions") {
		if text, ok := r.faults.Scalar(e.Value, "an extension"); due == nil {
			r.faults.Add(e.Key, "an extension needs a `due:`")
		} else if until, read := extended(text, p.Due, zone); read {
			p.Extensions = append(p.Extensions, marking.Extension{Student: e.Key.Value, Due: until})
		} else if ok {
			r.faults.Add(e.Value, "extensions: %q is neither a time, as 2026-03-11 17:00, nor a length, as 2 days or 12 hours", text)
		}
	}
}

var penaltyPeriod = regexp.MustCompile(`(?i)\s*(?:per|a|an|each|/)\s*(day|hour)$`)

func (r *reader) latePenalty(p *marking.Policy, node *yaml.Node) {
	text, ok := r.faults.Scalar(node, "late_penalty")
	if !ok {
		return
	}
	if found := penaltyPeriod.FindStringSubmatch(text); found != nil {
		text, p.LatePeriod = strings.TrimSuffix(text, found[0]), time.Hour
		if strings.EqualFold(found[1], "day") {
			p.LatePeriod = 24 * time.Hour
		}
	}
	p.LateShare, _ = r.share(node, "late_penalty", text)
}

var utcOffset = regexp.MustCompile(`^(?:UTC|GMT)?([+-])(1[0-4]|0?\d)(?::?([0-5]\d))?$`)

func zoneNamed(name string) *time.Location {
	if found := utcOffset.FindStringSubmatch(name); found != nil {
		hours, _ := strconv.Atoi(found[1] + found[2])
		minutes, _ := strconv.Atoi(found[1] + cmp.Or(found[3], "0"))
		return time.FixedZone(name, 3600*hours+60*minutes)
	}
	zone, err := time.LoadLocation(name)
	if err != nil || zone == time.Local {
		return nil
	}
	return zone
}

// deadline returns the last moment of the day, minute or second that text names.
func deadline(text string, zone *time.Location) (time.Time, bool) {
	if day, err := time.ParseInLocation(time.DateOnly, text, zone); err == nil {
		return day.AddDate(0, 0, 1).Add(-1), true
	}
	if len(text) > 10 && text[10] == 'T' {
		text = text[:10] + " " + text[11:]
	}
	for _, offset := range []string{"", "Z07:00", " Z07:00", "Z0700", " Z0700", " UTC"} {
		if offset == " UTC" {
			zone = time.FixedZone("UTC", 0)
		}
		if t, err := time.ParseInLocation(time.DateTime+offset, text, zone); err == nil {
			return t.Add(time.Second - 1), true
		}
		if t, err := time.ParseInLocation("2006-01-02 15:04"+offset, text, zone); err == nil {
			return t.Add(time.Minute - 1), true
		}
	}
	return time.Time{}, false
}

var length = regexp.MustCompile(`(?i)^\+?(\d{1,4})\s*(w|weeks?|d|days?|h|hours?|min|minutes?)$`)

// extended reads an extension. Days keep the time of day across a change of the clocks.
func extended(text string, due time.Time, zone *time.Location) (time.Time, bool) {
	found := length.FindStringSubmatch(text)
	if found == nil {
		return deadline(text, zone)
	}
	n, _ := strconv.Atoi(found[1])
	switch strings.ToLower(found[2])[0] {
	case 'w':
		return due.AddDate(0, 0, 7*n), true
	case 'd':
		return due.AddDate(0, 0, n), true
	case 'h':
		return due.Add(time.Duration(n) * time.Hour), true
	}
	return due.Add(time.Duration(n) * time.Minute), true
}
