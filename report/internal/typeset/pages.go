package typeset

import "slices"

// placed is a slab on a page.
type placed struct {
	section *Section
	index   int
	top     float64 // below the top of the text area
	scale   float64
}

func (p placed) slab() *slab { return &p.section.slabs[p.index] }

func (p placed) bottom() float64 { return p.top + p.slab().height*p.scale }

const (
	tightest = 0.72 // how far a figure may shrink to stay on its page
	shortest = 0.8  // a page that is less full than this gives up its soft bonds, and lets a figure float
)

// Pages counts the pages of a booklet.
func (p *Press) Pages(b Booklet) int { return len(paginate(b.Sections, p.Galley().height)) }

// paginate cuts sections into pages of a height. There is always a page.
func paginate(sections []*Section, height float64) [][]placed {
	count := 0
	for _, s := range sections {
		count += len(s.slabs)
	}
	queue := make([]placed, 0, count)
	for _, s := range sections {
		for i := range s.slabs {
			queue = append(queue, placed{section: s, index: i, scale: 1})
		}
	}
	var pages [][]placed
	for {
		n := floatFigures(queue, pageEnd(queue, height), height)
		pages = append(pages, queue[:n:n])
		if queue = queue[n:]; len(queue) == 0 {
			return pages
		}
		if next := queue[0]; next.slab().header > 0 {
			header := placed{section: next.section, index: next.index - next.slab().header, scale: 1}
			if header.slab().height+next.slab().height <= height {
				queue = append([]placed{header}, queue...)
			}
		}
	}
}

// fill positions slabs from the top of a page, and returns how many fit.
func fill(queue []placed, height float64) int {
	for i := range queue {
		p := &queue[i]
		p.top, p.scale = 0, 1
		if i > 0 {
			p.top = queue[i-1].bottom() + max(queue[i-1].slab().after, p.slab().before)
		}
		if p.bottom() <= height+slack {
			continue
		}
		scale := (height - p.top) / p.slab().height
		if !p.slab().figure || scale < tightest {
			return i
		}
		p.scale = scale
	}
	return len(queue)
}

// pageEnd positions the slabs of one page, and returns how many it takes.
func pageEnd(queue []placed, height float64) int {
	fit := fill(queue, height)
	if fit == len(queue) {
		return fit
	}
	// latest is the last place that fits and is bonded no more firmly than this, or 0.
	latest := func(firmest bond) int {
		n := fit
		for n > 0 && (queue[n-1].slab().bond > firmest || n == 1 && queue[1].slab().header > 0) {
			n--
		}
		return n
	}
	end := latest(free)
	if end == 0 || queue[end-1].bottom() < shortest*height {
		end = latest(soft)
	}
	group := end + 1
	for group < len(queue) && queue[group-1].slab().bond > soft {
		group++
	}
	// Moving a group on is no use if it would not fit on the next page either.
	if end == 0 || fill(queue[end:group], height) < group-end {
		end = max(end, latest(weak))
		fill(queue, height)
	}
	if end == 0 {
		return max(fit, 1)
	}
	return end
}

// floatFigures fills a page that figures would leave short with the text that follows them in their problem,
// and has them open the next page. It takes and returns the number of slabs on the page.
func floatFigures(queue []placed, end int, height float64) int {
	if end == 0 || end == len(queue) || queue[end-1].bottom() >= shortest*height {
		return end
	}
	text := end
	for text < len(queue) && queue[text].slab().figure {
		text++
	}
	if text == end {
		return end
	}
	stop := text
	for i := text; i < len(queue) && queue[i].section == queue[end].section; i++ {
		s := queue[i].slab()
		if s.figure || s.bookmark != "" {
			break
		}
		if s.bond <= soft {
			stop = i + 1
		}
	}
	page := slices.Concat(queue[:end], queue[text:stop])
	n := pageEnd(page, height)
	if n <= end || page[n-1].slab().bond > soft {
		return end
	}
	copy(queue, append(page[:n], queue[end:text]...))
	return n
}
