package sorting

import (
	"context"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
)

// fewestForThreads elements make a second thread worth starting.
const fewestForThreads = 1 << 14

// Distribute copies the elements of all parts into one slice, ordered by bucket
// and otherwise as they were. It then calls finish on each bucket that is not empty.
func Distribute[T any](ctx context.Context, threads int, parts [][]T, buckets int, bucket func(*T) int, finish func(bucket int, elements []T)) ([]T, error) {
	total := 0
	for _, part := range parts {
		total += len(part)
	}
	tasks := min(threads, total/fewestForThreads+1)
	next := make([][]int, tasks)
	// Task t takes the elements that are from t/tasks up to (t+1)/tasks of the way through.
	pass := func(visit func(next []int, elements []T)) error {
		return parallel.For(ctx, tasks, tasks, func(_, task int) error {
			if next[task] == nil {
				next[task] = make([]int, buckets)
			}
			from, to := total*task/tasks, total*(task+1)/tasks
			for _, part := range parts {
				visit(next[task], part[min(max(from, 0), len(part)):min(max(to, 0), len(part))])
				from, to = from-len(part), to-len(part)
			}
			return nil
		})
	}
	err := pass(func(counts []int, elements []T) {
		for i := range elements {
			counts[bucket(&elements[i])]++
		}
	})
	if err != nil {
		return nil, err
	}
	start := 0
	for b := range buckets {
		for _, own := range next {
			own[b], start = start, start+own[b]
		}
	}
	sorted := mem.Make[T](total)
	err = pass(func(next []int, elements []T) {
		for i := range elements {
			slot := &next[bucket(&elements[i])]
			sorted[*slot] = elements[i]
			*slot++
		}
	})
	if err != nil {
		return nil, err
	}
	const bucketsPerTask = 64
	ends := next[tasks-1]
	return sorted, parallel.Ranges(ctx, tasks, buckets, bucketsPerTask, func(from, to int) {
		for b := from; b < to; b++ {
			start := 0
			if b > 0 {
				start = ends[b-1]
			}
			if start < ends[b] {
				finish(b, sorted[start:ends[b]])
			}
		}
	})
}
