//go:build unix

package main

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// course is a folder with a set and two nights' answers, and the output that a clean run gives for each.
type course struct {
	*testing.T
	dir           string
	before, after map[string]string
}

func newCourse(t *testing.T) *course {
	c := &course{T: t, dir: t.TempDir()}
	c.write("set.yaml", "problems: [{id: q, kind: routh, equation: s^3+s^2+2s+8, ask: [rhp]}]")
	for _, answer := range []string{"1", "2"} {
		table := "student,q.rhp\n"
		for i := range 40 {
			table += fmt.Sprintf("s%d,%s\n", i, answer)
		}
		c.write(answer+".csv", table)
	}
	c.must(c.grade("1.csv", "before"))
	c.before = c.visible("before")
	c.reset()
	c.must(c.grade("2.csv", "out"))
	c.after = c.visible("out")
	return c
}

func (c *course) check(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c *course) write(name, text string) {
	c.check(os.WriteFile(filepath.Join(c.dir, name), []byte(text), 0o600))
}

// reset puts the first night's output back.
func (c *course) reset() {
	c.check(os.RemoveAll(filepath.Join(c.dir, "out")))
	c.check(os.CopyFS(filepath.Join(c.dir, "out"), os.DirFS(filepath.Join(c.dir, "before"))))
}

func (c *course) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr, cmd.Env = c.dir, new(bytes.Buffer), append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return cmd
}

func (c *course) grade(answers, out string) *exec.Cmd {
	return c.command("batch", "grade", "set.yaml", answers, "--out", out, "--quiet")
}

func (c *course) must(cmd *exec.Cmd) {
	c.Helper()
	if err := cmd.Run(); err != nil || fmt.Sprint(cmd.Stderr) != "" {
		c.Fatalf("%v: %s", err, cmd.Stderr)
	}
}

func (c *course) ends(cmd *exec.Cmd, code int, message string) {
	c.Helper()
	if got := cmd.ProcessState.ExitCode(); got != code || !strings.Contains(fmt.Sprint(cmd.Stderr), message) {
		c.Errorf("exit %d: %s; want exit %d and %q", got, cmd.Stderr, code, message)
	}
}

func (c *course) visible(out string) map[string]string {
	files, err := contents(filepath.Join(c.dir, out))
	c.check(err)
	maps.DeleteFunc(files, func(name, _ string) bool { return name[0] == '.' })
	return files
}

// whole checks that each file is last night's or tonight's, and that the next run finishes the job.
func (c *course) whole() {
	c.Helper()
	now := c.visible("out")
	for name := range c.before {
		if _, ok := now[name]; !ok {
			c.Errorf("%s is gone", name)
		}
	}
	for name, data := range now {
		if data == "" || data != c.before[name] && data != c.after[name] {
			c.Errorf("%s is neither the old file nor the new", name)
		}
	}
	c.must(c.grade("2.csv", "out"))
	if _, err := os.Stat(filepath.Join(c.dir, "out/.polemark/staging")); err == nil || !maps.Equal(c.visible("out"), c.after) {
		c.Error("the next run left debris, or did not finish the job")
	}
}

// killWhen kills a run as soon as something is seen on disk, unless it ends first.
func (c *course) killWhen(cmd *exec.Cmd, seen func() bool) {
	c.check(cmd.Start())
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	for len(ended) == 0 && !seen() {
		time.Sleep(50 * time.Microsecond)
	}
	cmd.Process.Kill()
	<-ended
}

func TestKillsAtSeededMoments(t *testing.T) {
	t.Parallel()
	c, r := newCourse(t), rand.New(rand.NewPCG(7, 7))
	for round := range 8 {
		c.reset()
		// Moments are counted in files: some while they are staged, and some while they are put in place.
		n := r.IntN(40)
		file := filepath.Join(c.dir, "out/feedback", fmt.Sprintf("s%d.pdf", n))
		old, err := os.Stat(file)
		c.check(err)
		c.killWhen(c.grade("2.csv", "out"), func() bool {
			if round%2 == 0 {
				staged, _ := os.ReadDir(filepath.Join(c.dir, "out/.polemark/staging"))
				return len(staged) > n
			}
			now, err := os.Stat(file)
			return err != nil || !os.SameFile(old, now)
		})
		c.whole()
	}
}

func TestFullDisk(t *testing.T) {
	t.Parallel()
	c := newCourse(t)
	for _, blocks := range []int{0, 1, 16} {
		c.reset()
		// A limit on file size fails a write part of the way through, as a full disk does.
		cmd := c.command("sh", "-c", fmt.Sprintf("ulimit -f %d; exec batch grade set.yaml 2.csv --out out", blocks))
		cmd.Run()
		if c.ends(cmd, exitFailed, "file too large"); !maps.Equal(c.visible("out"), c.before) {
			t.Error("the earlier output changed")
		}
		c.whole()
	}
}

// held starts a run that holds the folder, and stays there, because its set is a pipe with nothing in it yet.
func (c *course) held() *exec.Cmd {
	c.reset()
	pipe := filepath.Join(c.dir, "pipe")
	os.Remove(pipe)
	c.check(syscall.Mkfifo(pipe, 0o600))
	cmd := c.command("batch", "grade", "pipe", "2.csv", "--out", "out")
	c.check(cmd.Start())
	writer, err := os.OpenFile(pipe, os.O_WRONLY, 0) // returns once the run has opened it
	c.check(err)
	c.Cleanup(func() { writer.Close() })
	return cmd
}

func TestOverlappingRunsAndSignals(t *testing.T) {
	t.Parallel()
	c := newCourse(t)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		first, second := c.held(), c.grade("2.csv", "out")
		second.Run()
		c.ends(second, exitBusy, fmt.Sprintf("process %d", first.Process.Pid))
		c.check(first.Process.Signal(signal))
		if first.Wait(); signal != syscall.SIGKILL {
			c.ends(first, exitFailed, "interrupted")
		}
		c.whole() // the lock died with its holder
	}
}

func TestPermissionError(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("permissions do not bind root; testdata/blocked.txtar has a file that cannot be replaced")
	}
	c := newCourse(t)
	c.reset()
	c.check(os.Chmod(filepath.Join(c.dir, "out/feedback"), 0o500))
	cmd := c.grade("2.csv", "out")
	cmd.Run()
	c.ends(cmd, exitFailed, "permission denied")
	c.check(os.Chmod(filepath.Join(c.dir, "out/feedback"), 0o700))
	c.whole()
}
