// Package plaintext turns marks' prose into text for a whole class, in which most of it repeats.
package plaintext

import "github.com/polemark/polemark/problems/working"

// Cache saves converting the same prose for student after student.
type Cache map[working.Prose]string

// Of returns prose.Plain().
func (c Cache) Of(prose working.Prose) string {
	const most = 1 << 14
	text, known := c[prose]
	if !known {
		if text = prose.Plain(); len(c) < most {
			c[prose] = text
		}
	}
	return text
}
