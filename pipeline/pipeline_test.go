package pipeline_test

import (
	"context"
	"errors"
	"iter"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// pairs yields n pairs that each fill a batch, or pairs without end if n is negative, and then last.
func pairs(t *testing.T, n int, drawn *atomic.Int64, last error) iter.Seq2[pipeline.Pair, error] {
	g := naive.Genome(t, sequence.Options{}, strings.Repeat("N", 1<<19))
	return pipeline.Cross([]*sequence.Genome{g}, func(yield func(*sequence.Genome, error) bool) {
		for i := 0; i != n; i++ {
			if drawn.Add(1); !yield(g, nil) {
				return
			}
		}
		if last != nil {
			yield(nil, last)
		}
	})
}

func threadsGiven(ctx context.Context, _, _ *sequence.Genome, opts match.Options) (int, error) {
	return opts.Threads, ctx.Err()
}

func TestResultsComeInOrderWithFewInFlight(t *testing.T) {
	var drawn atomic.Int64
	bad, next := errors.New("bad record"), 0
	err := pipeline.Run(t.Context(), pairs(t, 500, &drawn, bad), match.Options{Threads: 4}, threadsGiven, func(p pipeline.Pair, threads int) error {
		if ahead := int(drawn.Load()) - next; p.QueryIndex != next || threads != 1 || ahead > 20 {
			t.Errorf("result %d is of pair %d, on %d threads, with %d drawn ahead", next, p.QueryIndex, threads, ahead)
		}
		next++
		return nil
	})
	if !errors.Is(err, bad) || next != 500 {
		t.Fatalf("got %d results and error %v", next, err)
	}
}

func TestFewPairsShareTheThreads(t *testing.T) {
	total := 0
	err := pipeline.Run(t.Context(), pairs(t, 2, new(atomic.Int64), nil), match.Options{Threads: 6}, threadsGiven,
		func(_ pipeline.Pair, threads int) error { total += threads; return nil })
	if err != nil || total != 6 {
		t.Fatalf("two pairs got %d threads, error %v", total, err)
	}
}

func TestAFailureOrCancellationStopsAnEndlessRun(t *testing.T) {
	failure := errors.New("failure")
	ignore := func(pipeline.Pair, int) error { return nil }
	fail := func(context.Context, *sequence.Genome, *sequence.Genome, match.Options) (int, error) {
		return 0, failure
	}
	for _, threads := range []int{1, 3} {
		endless, opts := pairs(t, -1, new(atomic.Int64), nil), match.Options{Threads: threads}
		if err := pipeline.Run(t.Context(), endless, opts, fail, ignore); !errors.Is(err, failure) {
			t.Errorf("a failing comparison: got %v", err)
		}
		if err := pipeline.Run(t.Context(), endless, opts, threadsGiven, func(pipeline.Pair, int) error { return failure }); !errors.Is(err, failure) {
			t.Errorf("a failing sink: got %v", err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		if err := pipeline.Run(ctx, endless, opts, threadsGiven, func(pipeline.Pair, int) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
			t.Errorf("a cancelled run: got %v", err)
		}
		cancel()
	}
}
