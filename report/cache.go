package report

import (
	"sync"

	"github.com/polemark/polemark/problems/working"
	"github.com/polemark/polemark/report/internal/typeset"
)

// passage is a part of a problem that is the same in every document.
type passage int

const (
	questionPassage passage = iota
	workingPassage
)

type passageKey struct {
	problem *working.Problem
	passage passage
}

// generationSize bounds each half of a sectionCache, in bytes.
const generationSize = 24 << 20

// sectionCache keeps the passages that were used lately. When the recent ones fill their half,
// they become the old ones, and the old ones that nobody has asked for since are dropped.
type sectionCache struct {
	mu          sync.Mutex
	recent, old map[passageKey]func() *typeset.Section
	size        int
}

// get returns a passage, calling set only if it is not kept. Workers that ask together wait for one call.
func (c *sectionCache) get(key passageKey, set func() *typeset.Section) *typeset.Section {
	c.mu.Lock()
	section, known := c.recent[key]
	if !known {
		if section = c.old[key]; section == nil {
			section = sync.OnceValue(set)
		}
		if c.recent == nil || c.size > generationSize {
			c.old, c.recent, c.size = c.recent, map[passageKey]func() *typeset.Section{}, 0
		}
		c.recent[key] = section
	}
	c.mu.Unlock()

	s := section()
	if !known {
		c.mu.Lock()
		c.size += s.Size()
		c.mu.Unlock()
	}
	return s
}

// share adds a passage of a problem, which is set once for all the documents that hold it.
func (d *draft) share(problem *working.Problem, passage passage) {
	d.include(d.shared.get(passageKey{problem, passage}, func() *typeset.Section {
		g := d.press.Galley()
		if passage == questionPassage {
			setQuestion(g, problem)
		} else {
			setWorking(g, problem)
		}
		return g.Packed()
	}))
}
