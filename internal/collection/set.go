// Package collection compares many genomes: all pairs, the related ones, the best for each, or in clusters.
//
// Sketches choose the pairs that may reach a threshold. Pairs then go row by row, so a thread keeps one genome's index for a whole row.
package collection

import (
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// A Set is a numbered list of genomes, and how to compare them.
type Set struct {
	Members []Member
	// Load returns a member's genome, which need not be in memory.
	Load    func(ctx context.Context, number int) (*sequence.Genome, error)
	Budget  Budget
	Options match.Options
}

// A Member is one genome.
type Member struct {
	Name   string
	Length int
	// Failed is set if it could not be read.
	Failed bool
}

// Numbers returns those from one up to another.
func Numbers(from, to int) []int {
	numbers := make([]int, max(0, to-from))
	for i := range numbers {
		numbers[i] = from + i
	}
	return numbers
}

// good returns the genomes without those whose files were bad.
func (c *Set) good(genomes []int) []int {
	return slices.DeleteFunc(slices.Clone(genomes), func(i int) bool { return c.Members[i].Failed })
}

// A pair is two genomes' numbers.
type pair struct {
	a, b int
	// left counts this pair and the later ones of its row.
	left int
}

// pairsOf yields the pairs of rows, and says how many there are.
func pairsOf(rows []row, genome func(partner int32) int) (pairs iter.Seq[pair], total int) {
	for _, r := range rows {
		total += len(r.partners)
	}
	return func(yield func(pair) bool) {
		for _, r := range rows {
			for i, b := range r.partners {
				if !yield(pair{r.genome, genome(b), len(r.partners) - i}) {
					return
				}
			}
		}
	}, total
}

// eachPair compares pairs side by side, and passes their results to sink in order. A pair with a genome that failed has the zero result.
func eachPair[Result any](
	ctx context.Context, c *Set, pairs iter.Seq[pair], total, atOnce int,
	compare func(ctx context.Context, p pair, a, b *sequence.Genome, opts match.Options) (Result, error), sink func(pair, Result) error,
) error {
	type task struct {
		pair
		first func() (*sequence.Genome, error) // shared by a row, so that its index is too
	}
	tasks := func(yield func(task, error) bool) {
		var t task
		for p := range pairs {
			if t.first == nil || p.a != t.a {
				t.first = sync.OnceValues(func() (*sequence.Genome, error) { return c.Load(ctx, p.a) })
			}
			if t.pair = p; !yield(t, nil) {
				return
			}
		}
	}
	return pipeline.Job[task, Result]{
		Stage: "comparing pairs", Total: total, Tasks: tasks, MaxAtOnce: atOnce,
		Size: func(t task) int { return c.Members[t.a].Length + c.Members[t.b].Length },
		Sink: func(t task, r Result) error { return sink(t.pair, r) },
		Do: func(ctx context.Context, t task, opts match.Options) (r Result, err error) {
			if c.Members[t.a].Failed || c.Members[t.b].Failed {
				return r, nil
			}
			a, err := t.first()
			if err != nil {
				return r, err
			}
			b, err := c.Load(ctx, t.b)
			if err != nil {
				return r, err
			}
			return compare(ctx, t.pair, a, b, opts)
		},
	}.Run(ctx, c.Options)
}
