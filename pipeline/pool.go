package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// pool runs a run's jobs on a bounded number of workers, and counts them for the progress bar.
type pool struct {
	workers  int
	progress func(done, total int)

	mu          sync.Mutex
	done, total int
}

func (o Options) pool(jobs int) *pool {
	return &pool{workers: cmp.Or(o.Workers, runtime.GOMAXPROCS(0)), progress: o.Progress, total: jobs}
}

// each runs job(0) to job(n-1), and stops at the first error or when ctx is cancelled.
// A job puts its result in its own slot, so the order of the output is that of the input.
func (p *pool) each(ctx context.Context, n int, job func(i int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	var next atomic.Int64
	for range min(p.workers, n) {
		group.Go(func() error {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				if err := ctx.Err(); err != nil {
					return err
				}
				if err := guarded(func() error { return job(i) }); err != nil {
					return err
				}
				p.advance()
			}
			return nil
		})
	}
	return group.Wait()
}

func (p *pool) advance() {
	if p.progress == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	p.progress(p.done, p.total)
}

// guarded turns a panic into an error, so that a bug of ours ends the run cleanly and with the right exit code.
func guarded(job func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a bug in Polemark: %v; please report it with the problem set", cause)
		}
	}()
	return job()
}
