package cohort

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/header"
	"golang.org/x/text/unicode/norm"
)

// OverrideRow is one row of an overrides table. Whether its student and part exist is for the caller to say.
type OverrideRow struct {
	Place, Student, Part string
	Points               float64
	Comment              string
	Answer               string // the answer that it was made for; empty if not given
}

// ReadOverrides reads a table of student, part, points and, optionally, comment and answer, in any table
// format. The error lists all its faults, each with its place.
func ReadOverrides(path string) (rows []OverrideRow, sha256 string, err error) {
	t, err := readRecords(path, func(h *header.Header) bool {
		return h.Identifies() && h.Has(header.Part) && h.Has(header.Points)
	}, "the columns student, part and points")
	if err != nil {
		return nil, "", err
	}
	for _, row := range t.rows {
		o := OverrideRow{
			Place: place{path, row.Line}.String(), Student: t.Identity(row).Key(), Part: t.Text(row, header.Part),
			Comment: t.Text(row, header.Comment), Answer: cellAnswer(row, t.Column(header.Answer)).Text,
		}
		if problem := t.Text(row, header.Problem); problem != "" && !strings.HasPrefix(o.Part, problem+".") {
			o.Part = problem + "." + o.Part
		}
		var ok bool
		points := row.Cell(t.Column(header.Points))
		o.Points, ok = parsePoints(points)
		switch {
		case t.ragged(row):
		case o.Student == "":
			t.fault(row, "the row has no student")
		case o.Part == "":
			t.fault(row, "the row has no part")
		case !ok:
			t.fault(row, "the points must be a number, such as 1 or 0.5, not %s", quote(points))
		default:
			rows = append(rows, o)
		}
	}
	if len(t.faults) > 0 {
		return nil, "", errors.Join(t.faults...)
	}
	return rows, t.SHA256, nil
}

var plainNumber = regexp.MustCompile(`^[-+]?(\d{1,9}([.,]\d*)?|[.,]\d+)([Ee][-+]?0?\d)?$`)

// parsePoints reads a decimal with a point or a comma.
func parsePoints(text string) (float64, bool) {
	if text = norm.NFKC.String(text); !plainNumber.MatchString(text) {
		return 0, false
	}
	points, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return points, err == nil
}
