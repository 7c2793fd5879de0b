//go:build unix

package cohort

import (
	"os"
	"syscall"
	"testing"
)

func TestLinksAndPipesLeadNowhere(t *testing.T) {
	files{"in/1.txt": "q1.roots: 1", "outside/2.txt": "q1.roots: 2"}.write(t)
	must(t, os.Symlink("../outside/2.txt", "in/2.txt"))
	must(t, os.Symlink("../outside", "in/3"))
	must(t, os.Symlink("1.txt", "in/4.txt"))
	must(t, os.Symlink("in", "given"))
	must(t, syscall.Mkfifo("in/5.txt", 0o600))
	sources, err := Open([]string{"given"}, nil)
	must(t, err)
	in := sources.Read(layout, nil)
	if got := summary(in); got != "1|1||" {
		t.Errorf("got %s", got)
	}
	checkNotices(t, in.Notices, "lost 2.txt: not read: it is a link", "lost 3: not read: it is a link", "warning 4.txt", "lost 5.txt: not read: it is not an ordinary")
}
