package parallel

import (
	"context"
	"iter"

	"golang.org/x/sync/errgroup"
)

// Work turns one task into any number of results, which it hands to emit.
type Work[Task, Result any] func(ctx context.Context, worker int, task Task, emit func(Result) error) error

const (
	tasksAheadPerThread = 3
	resultsAheadPerTask = 2
)

type job[Task, Result any] struct {
	task    Task
	results chan Result
	err     error // set before results is closed
}

// Ordered runs work on each task and passes the results to sink in task order.
// Only a few tasks and results for each thread exist at any time. The first
// error in task order, or the end of ctx, stops the rest.
func Ordered[Task, Result any](ctx context.Context, threads int, tasks iter.Seq2[Task, error], work Work[Task, Result], sink func(Result) error) error {
	if threads <= 1 {
		return inSeries(ctx, tasks, work, sink)
	}
	group, ctx := errgroup.WithContext(ctx)
	inOrder := make(chan *job[Task, Result], tasksAheadPerThread*threads)
	waiting := make(chan *job[Task, Result], cap(inOrder))
	group.Go(func() error { return dispatch(ctx, tasks, inOrder, waiting) })
	for worker := range threads {
		group.Go(func() error {
			for j := range waiting {
				if j.err = ctx.Err(); j.err == nil {
					j.err = work(ctx, worker, j.task, func(r Result) error { return send(ctx, j.results, r) })
				}
				close(j.results)
			}
			return nil
		})
	}
	group.Go(func() error { return drain(inOrder, sink) })
	return group.Wait()
}

func inSeries[Task, Result any](ctx context.Context, tasks iter.Seq2[Task, error], work Work[Task, Result], sink func(Result) error) error {
	for task, err := range tasks {
		if err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := work(ctx, 0, task, sink); err != nil {
			return err
		}
	}
	return nil
}

func dispatch[Task, Result any](ctx context.Context, tasks iter.Seq2[Task, error], inOrder, waiting chan<- *job[Task, Result]) error {
	defer close(inOrder)
	defer close(waiting)
	for task, err := range tasks {
		j := &job[Task, Result]{task: task, results: make(chan Result, resultsAheadPerTask), err: err}
		if err != nil {
			close(j.results)
			return send(ctx, inOrder, j)
		}
		// Workers get the job first, so that the sink never waits for one that nobody will close.
		if err := send(ctx, waiting, j); err != nil {
			return err
		}
		if err := send(ctx, inOrder, j); err != nil {
			return err
		}
	}
	return nil
}

func drain[Task, Result any](inOrder <-chan *job[Task, Result], sink func(Result) error) error {
	for j := range inOrder {
		for result := range j.results {
			if err := sink(result); err != nil {
				return err
			}
		}
		if j.err != nil {
			return j.err
		}
	}
	return nil
}

func send[T any](ctx context.Context, to chan<- T, value T) error {
	select {
	case to <- value:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
