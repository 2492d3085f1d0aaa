// Package gst pairs the residues of two genomes one to one, by Wise's Running
// Karp-Rabin Greedy String Tiling (1993).
//
// As in the paper, a scan finds the matches of at least a search length among
// the unmarked residues, they are laid as tiles from queues by length, and the
// search length falls until it reaches the minimum. Matches within heavy repeats
// are never listed: they are drawn from classes of equal strings as they are needed.
package gst

import (
	"context"

	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Tile returns the greedy tiling of ref and query, in query order: the longest
// match between unmarked residues first, each residue in at most one tile.
//
// Among equally long matches it takes the lowest start in the first genome, then
// in the second, then forward before reverse. The first genome is the shorter,
// or the one whose residues sort lower, so exchanging ref and query mirrors the tiles.
//
// Time is O(n log n) at worst and memory O(n), however many matches there are.
func Tile(ctx context.Context, ref, query *sequence.Genome, opts match.Options) ([]match.Match, error) {
	p, err := seed.NewPair(ref, query, opts.MinLength, opts.Strand, opts.Threads, opts.Workspace)
	if err != nil {
		return nil, err
	}
	t, err := newTiler(ctx, p)
	if err != nil {
		return nil, err
	}
	for length := t.firstSearchLength(); ; {
		r, err := t.scan(ctx, length)
		if err == nil {
			err = t.mark(ctx, r)
		}
		if err != nil {
			return nil, err
		}
		if r.length == p.MinLength {
			return t.result(ctx)
		}
		length = t.searchLengthAfter(r.length, r.Crowded)
	}
}
