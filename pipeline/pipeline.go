// Package pipeline compares a stream of genome pairs on many threads, in
// bounded memory, and delivers the results in the order of the pairs.
//
// Run takes pairs of genomes, and Job takes any other task.
package pipeline

import (
	"context"
	"iter"

	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Pair is one comparison to make. The indexes are for the caller's use.
type Pair struct {
	Ref, Query           *sequence.Genome
	RefIndex, QueryIndex int
}

// Cross pairs each query, as it arrives, with every reference.
func Cross(refs []*sequence.Genome, queries iter.Seq2[*sequence.Genome, error]) iter.Seq2[Pair, error] {
	return func(yield func(Pair, error) bool) {
		q := 0
		for query, err := range queries {
			if err != nil {
				yield(Pair{}, err)
				return
			}
			for r, ref := range refs {
				if !yield(Pair{ref, query, r, q}, nil) {
					return
				}
			}
			q++
		}
	}
}

// Run calls compare on each pair, and sink on each result, one at a time and in
// order. Compare has the signature of gst.Tile and blockmove.Cover.
//
// Few pairs share opts.Threads within each comparison; many take a thread each.
// Each thread has a workspace of its own. The first error, in the order of the
// pairs, or the end of ctx stops the rest.
func Run[Result any](
	ctx context.Context,
	pairs iter.Seq2[Pair, error],
	opts match.Options,
	compare func(ctx context.Context, ref, query *sequence.Genome, opts match.Options) (Result, error),
	sink func(Pair, Result) error,
) error {
	return Job[Pair, Result]{
		Tasks: func(yield func(Pair, error) bool) {
			for p, err := range pairs {
				if err == nil && (p.Ref == nil || p.Query == nil) {
					err = seed.ErrNoGenome
				}
				if !yield(p, err) {
					return
				}
			}
		},
		Sink: sink, Stage: "comparing pairs",
		Size: func(p Pair) int { return p.Ref.Len() + p.Query.Len() },
		Do: func(ctx context.Context, p Pair, opts match.Options) (Result, error) {
			return compare(ctx, p.Ref, p.Query, opts)
		},
	}.Run(ctx, opts)
}
