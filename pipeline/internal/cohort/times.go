package cohort

import (
	"errors"
	"time"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"github.com/polemark/polemark/pipeline/internal/cohort/stamp"
	"github.com/polemark/polemark/pipeline/internal/cohort/table"
)

// moment is a time of submission read day first and month first. The two are equal unless the date is
// ambiguous, and zero if it is unknown.
type moment [2]time.Time

func (m moment) known() bool { return !m[0].IsZero() }

// certain returns the time, or zero if it is unknown or ambiguous.
func (m moment) certain() time.Time {
	if m[0].Equal(m[1]) {
		return m[0]
	}
	return time.Time{}
}

// clock reads the times of one file.
type clock struct {
	*reader
	order stamp.Order
	// proof finds the order that the file's other dates show, once there is a date that needs it.
	proof  func() stamp.Order
	warned bool
}

func (r *reader) clock(proof func() stamp.Order) *clock {
	return &clock{reader: r, order: r.DateOrder, proof: proof}
}

// provenOrder returns the order that a table's dates can all be read in, if there is only one.
func provenOrder(h *header.Header, rows []table.Row) stamp.Order {
	order := stamp.Unknown
	for _, row := range rows {
		s, _ := stamp.Parse(h.Submitted(row))
		if proven := s.Proves(); order == stamp.Unknown {
			order = proven
		} else if proven != stamp.Unknown && proven != order {
			return stamp.Unknown
		}
	}
	return order
}

func (c *clock) read(at place, text string) (m moment) {
	if text == "" {
		return m
	}
	s, err := stamp.Parse(text)
	if err == nil {
		m, err = c.settle(s)
	}
	switch {
	case err != nil && c.Timed:
		c.tell(Warning, at, "the time %s is not used, so this does not count as late: %v", quote(text), err)
	case err != nil && !c.warned:
		c.tell(Note, at, "the time %s is not used: %v", quote(text), err)
		c.warned = true
	case err != nil:
	case m.certain().IsZero() && c.Timed && !c.warned:
		c.tell(Warning, at, "the date %s is ambiguous: %v. No such date counts as late until the set gives date_order", quote(text), stamp.ErrAmbiguous)
		c.warned = true
	case !s.Zoned() && c.zoneless == place{}:
		c.zoneless = at
	}
	return m
}

func (c *clock) settle(s stamp.Stamp) (m moment, err error) {
	m[0], err = s.Time(c.order, c.zone)
	switch {
	case !errors.Is(err, stamp.ErrAmbiguous):
		return moment{m[0], m[0]}, err
	case c.proof != nil:
		c.order, c.proof = c.proof(), nil
		return c.settle(s)
	}
	if m[0], err = s.Time(stamp.DayFirst, c.zone); err == nil {
		m[1], err = s.Time(stamp.MonthFirst, c.zone)
	}
	return m, err
}

// sent is when the LMS says that a file was handed in. A receipt's time is preferred, since it has a zone.
func (r *reader) sent(o origin) moment {
	c := r.clock(nil)
	if s, err := stamp.Parse(r.receipts[o.entry.Bundle].Time); err == nil && s.Zoned() {
		if m, err := c.settle(s); err == nil {
			return m
		}
	}
	return c.read(o.at(0), o.entry.Time)
}
