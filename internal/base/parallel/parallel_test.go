package parallel

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestForDoesEachTaskOnceAndNoWorkerTwoAtOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 9} {
		done, busy := make([]atomic.Int32, 500), make([]atomic.Bool, threads)
		err := For(t.Context(), threads, len(done), func(worker, task int) error {
			if busy[worker].Swap(true) {
				return errors.New("a worker has two tasks")
			}
			runtime.Gosched()
			done[task].Add(1)
			busy[worker].Store(false)
			return nil
		})
		for task := range done {
			if n := done[task].Load(); n != 1 || err != nil {
				t.Fatalf("%d threads did task %d %d times: %v", threads, task, n, err)
			}
		}
	}
}

func TestOrderedGivesAllResultsBeforeTheFirstFailure(t *testing.T) {
	const failing = 70
	for _, threads := range []int{1, 2, 9} {
		var got, want []int
		for task := range failing {
			want = append(want, slices.Repeat([]int{task}, task%5)...)
		}
		var started atomic.Int32
		err := Ordered(t.Context(), threads, Count(10_000), func(_ context.Context, _, task int, emit func(int) error) error {
			if started.Add(1); task >= failing {
				return fmt.Errorf("task %d", task)
			}
			for range task % 5 {
				runtime.Gosched()
				if err := emit(task); err != nil {
					return err
				}
			}
			return nil
		}, func(task int) error { got = append(got, task); return nil })
		if !slices.Equal(got, want) || fmt.Sprint(err) != "task 70" || started.Load() > 2*failing {
			t.Errorf("%d threads started %d tasks, and gave %v and %v", threads, started.Load(), got, err)
		}
	}
}

func TestDoReturnsTheErrorThatIsFirstInTheList(t *testing.T) {
	first, secondFailed := errors.New("first"), make(chan struct{})
	err := Do(t.Context(), 2,
		func(ctx context.Context) error { <-secondFailed; return errors.Join(first, ctx.Err()) },
		func(context.Context) error { defer close(secondFailed); return errors.New("second") })
	if fmt.Sprint(err) != "first" {
		t.Errorf("got %v", err)
	}
}

func TestAnEndedContextStopsTheWork(t *testing.T) {
	for _, threads := range []int{1, 3} {
		ctx, cancel := context.WithCancel(t.Context())
		var done atomic.Int64
		err := Ranges(ctx, threads, 1<<40, 1, func(int, int) { done.Add(1); cancel() })
		if !errors.Is(err, context.Canceled) || done.Load() > 1<<20 {
			t.Errorf("%d threads did %d tasks: %v", threads, done.Load(), err)
		}
	}
}
