package pipeline

import (
	"cmp"
	"context"
	"iter"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/match"
)

// A Job is Run for tasks of any kind, such as genomes that are still to be read, or queries for one index.
type Job[Task, Result any] struct {
	Tasks iter.Seq2[Task, error]
	// Size is about a task's residues. Small tasks are handed to a thread in batches.
	Size func(Task) int
	// Do gets options with its share of the threads, and its thread's workspace.
	Do func(ctx context.Context, task Task, opts match.Options) (Result, error)
	// Sink gets the results one at a time, in the order of the tasks.
	Sink func(Task, Result) error

	// Stage and Total, the number of tasks or 0 if unknown, are for the progress that a command shows.
	Stage string
	Total int
	// MaxAtOnce, unless 0, bounds the tasks that run at one time, and with them the memory.
	MaxAtOnce int
}

type done[Task, Result any] struct {
	tasks   []Task
	results []Result
}

// Run shares the threads within each task if there are few, and gives each its own if there are many.
func (j Job[Task, Result]) Run(ctx context.Context, opts match.Options) error {
	threads := parallel.Threads(opts.Threads)
	next, stop := iter.Pull2(j.batches)
	defer stop()
	batches, ahead, count := lookAhead(next, min(threads, cmp.Or(j.MaxAtOnce, threads)))
	workers := max(1, ahead)
	opts.Threads = threads / workers
	workspaces := make([]match.Workspace, workers)

	var stage *progress.Stage
	if count > 1 {
		stage = progress.Begin(ctx, j.Stage, j.Total)
		ctx = progress.With(ctx, nil)
	}
	work := func(ctx context.Context, worker int, batch []Task, emit func(done[Task, Result]) error) error {
		own, results := opts, make([]Result, len(batch))
		own.Workspace = &workspaces[worker]
		for i, task := range batch {
			var err error
			if results[i], err = j.Do(ctx, task, own); err != nil {
				return err
			}
		}
		return emit(done[Task, Result]{batch, results})
	}
	return parallel.Ordered(ctx, workers, batches, work, func(d done[Task, Result]) error {
		for i, task := range d.tasks {
			if err := j.Sink(task, d.results[i]); err != nil {
				return err
			}
		}
		stage.Add(len(d.tasks))
		return nil
	})
}

// A batch is enough work to make handing it to a thread cheap.
const (
	residuesPerBatch = 1 << 19
	tasksPerBatch    = 512
)

func (j Job[Task, Result]) batches(yield func([]Task, error) bool) {
	var batch []Task
	residues := 0
	for task, err := range j.Tasks {
		if err != nil {
			if len(batch) == 0 || yield(batch, nil) {
				yield(nil, err)
			}
			return
		}
		batch, residues = append(batch, task), residues+j.Size(task)
		if residues >= residuesPerBatch || len(batch) == tasksPerBatch {
			if !yield(batch, nil) {
				return
			}
			batch, residues = nil, 0
		}
	}
	if len(batch) > 0 {
		yield(batch, nil)
	}
}

// lookAhead draws up to limit batches, to learn whether there is one for each
// thread. It returns all the batches, how many it drew, and the tasks in those.
func lookAhead[Task any](next func() ([]Task, error, bool), limit int) (all iter.Seq2[[]Task, error], drawn, tasks int) {
	var first [][]Task
	batch, err, more := next()
	for ; more && err == nil && len(first) < limit; batch, err, more = next() {
		first, tasks = append(first, batch), tasks+len(batch)
	}
	return func(yield func([]Task, error) bool) {
		for i := range first {
			if !yield(first[i], nil) {
				return
			}
			first[i] = nil
		}
		for more && yield(batch, err) {
			batch, err, more = next()
		}
	}, len(first), tasks + len(batch)
}
