// Package parallel spreads work over threads so that the result does not depend on their number.
package parallel

import (
	"context"
	"iter"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Threads returns n, or for 0 the number of CPUs that the process may use.
func Threads(n int) int {
	if n <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return n
}

// For calls do for each task from 0 up to tasks, until one fails or ctx ends.
// Calls that overlap in time have different workers, numbered from 0 up to threads.
func For(ctx context.Context, threads, tasks int, do func(worker, task int) error) error {
	if threads <= 1 || tasks <= 1 {
		for task := range tasks {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := do(0, task); err != nil {
				return err
			}
		}
		return nil
	}
	var next atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for worker := range min(threads, tasks) {
		group.Go(func() (err error) {
			for task := int(next.Add(1)) - 1; task < tasks && err == nil; task = int(next.Add(1)) - 1 {
				if err = ctx.Err(); err == nil {
					err = do(worker, task)
				}
			}
			return err
		})
	}
	return group.Wait()
}

// Ranges is For over the consecutive ranges of at most step that make up [0, n).
func Ranges(ctx context.Context, threads, n, step int, do func(from, to int)) error {
	return For(ctx, threads, (n+step-1)/step, func(_, task int) error {
		do(task*step, min(n, (task+1)*step))
		return nil
	})
}

// Do runs a few unlike jobs side by side. Where several fail, it returns the
// error of the first in the list, whichever failed first in time.
func Do(ctx context.Context, threads int, jobs ...func(context.Context) error) error {
	if threads <= 1 {
		return For(ctx, 1, len(jobs), func(_, i int) error { return jobs[i](ctx) })
	}
	errs := make([]error, len(jobs))
	contexts := make([]context.Context, len(jobs))
	cancels := make([]context.CancelFunc, len(jobs))
	parent := ctx
	for i := range jobs {
		// Each context is the child of the one before, so a failure cancels only later jobs.
		contexts[i], cancels[i] = context.WithCancel(parent)
		defer cancels[i]()
		parent = contexts[i]
	}
	err := For(ctx, threads, len(jobs), func(_, i int) error {
		if errs[i] = contexts[i].Err(); errs[i] == nil {
			errs[i] = jobs[i](contexts[i])
		}
		if errs[i] != nil {
			cancels[i]()
		}
		return nil
	})
	for _, failure := range errs {
		if failure != nil {
			return failure
		}
	}
	return err
}

// Count yields the tasks from 0 up to n, for Ordered.
func Count(n int) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		for task := range n {
			if !yield(task, nil) {
				return
			}
		}
	}
}
