package cohort

import (
	"path"
	"regexp"
	"strings"

	"github.com/polemark/polemark/pipeline/internal/cohort/identity"
)

// generic matches the names that many students would give a file.
var generic = regexp.MustCompile(`(?i)^(my[ _-]?)?(answers?([ _-]?(form|sheet))?|submissions?|solutions?|responses?|form|untitled|` +
	`homework|hw|sheet|assignment|q|question|problem)[ _-]?\d{0,2}( ?\(\d+\))?$`)

// stemCount knows which file names recur from folder to folder. 007/work.txt beside 008/work.txt are named
// by their folders; week1/007.txt beside week1/008.txt and week2/007.txt are not.
type stemCount map[string]struct {
	folders int
	crowded bool // one of them holds other files too
}

func stem(name string) string {
	base := path.Base(name)
	if ext := path.Ext(base); extension.MatchString(ext) {
		return strings.TrimSuffix(base, ext)
	}
	return base
}

var extension = regexp.MustCompile(`(?i)^\.(txt|text|ya?ml|json|md|html?|csv|tsv|xlsx?|zip|dat|ans)$`)

func countStems(names []string) stemCount {
	siblings := map[string]int{}
	for _, name := range names {
		siblings[path.Dir(name)]++
	}
	counts := stemCount{}
	for _, name := range names {
		c := counts[stem(name)]
		c.folders++
		c.crowded = c.crowded || siblings[path.Dir(name)] > 1
		counts[stem(name)] = c
	}
	return counts
}

// owner returns the student whom a file's name or folder stands for. The ID is empty if neither does.
func (o origin) owner() identity.Identity {
	name := o.name
	if c := o.stems[stem(name)]; c.folders > 1 && !c.crowded && path.Dir(name) != "." {
		name = path.Dir(name)
	}
	for generic.MatchString(stem(name)) {
		name = path.Dir(name)
	}
	if name == "." || name == "/" {
		return identity.Identity{}
	}
	return identity.Identity{ID: stem(stem(name)), Path: o.name} // Notepad makes 007.yaml.txt
}
