package comparison

import (
	"context"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/match"
)

// Tiles returns the tiling.
func (c *Comparison) Tiles(ctx context.Context) ([]match.Match, error) {
	return c.tiles.get(ctx, func() ([]match.Match, error) {
		return gst.Tile(ctx, c.Ref, c.Query, c.opts.Options)
	})
}

// Moves returns the moves that build the query.
func (c *Comparison) Moves(ctx context.Context) ([]match.Match, error) {
	return c.moves.get(ctx, func() ([]match.Match, error) { return blockmove.Cover(ctx, c.Ref, c.Query, c.opts.Options) })
}

// Exact is what the exact matches give.
type Exact struct {
	Tiles, Moves, Matches []match.Match
	// MatchLength is that of the shortest match that the limit leaves room for.
	MatchLength int
}

// Exact returns the tiles, the moves and, unless the limit is negative, the longest matches. It also runs other work
// of the pair that asks for none of them: meanwhile, since each has serial stretches, or in a large pair afterwards.
func (c *Comparison) Exact(ctx context.Context, matchLimit int, other func(context.Context) error) (e Exact, err error) {
	pair, err := seed.NewPair(c.Ref, c.Query, c.opts.MinLength, c.opts.Strand, c.opts.Threads, c.opts.Workspace)
	if err != nil {
		return e, err
	}
	atOnce, forMoves := c.opts.Threads, c.opts.Options
	if pair.Large() || pair.Small() {
		atOnce = 1
	}
	moves := func(ctx context.Context) (err error) {
		e.Moves, err = c.moves.get(ctx, func() ([]match.Match, error) { return blockmove.Cover(ctx, c.Ref, c.Query, forMoves) })
		forMoves.Workspace = nil
		return err
	}
	matches := func(ctx context.Context) (err error) {
		if matchLimit >= 0 {
			e.Matches, e.MatchLength, err = match.Longest(ctx, c.Ref, c.Query, c.opts.Options, matchLimit)
		}
		return err
	}
	tiles := func(ctx context.Context) (err error) {
		e.Tiles, err = c.Tiles(ctx)
		return err
	}
	all := func(ctx context.Context) error {
		defer pair.Collect()
		shared, err := pair.SearchPays(ctx, matchLimit)
		if err != nil {
			return err
		}
		if !shared {
			// The moves keep the index. The matches search at a greater length, from which the tiling goes on.
			forMoves.Workspace = seed.Detach(c.opts.Workspace)
			return parallel.Do(ctx, atOnce, moves, func(ctx context.Context) error { return parallel.Do(ctx, 1, matches, tiles) })
		}
		// All three only read the search and its sorted repeats.
		search, err := pair.Search(ctx)
		if err == nil {
			_, err = pair.Sorted(ctx, search)
		}
		if err != nil {
			return err
		}
		return parallel.Do(ctx, atOnce, moves, matches, tiles) // the tiling is the last to need a large search
	}
	err = parallel.Do(ctx, atOnce, all, other)
	return e, err
}

// Containments returns the share of each genome's tileable residues that moves from the other cover.
func (c *Comparison) Containments(ctx context.Context) (ofRef, ofQuery float64, err error) {
	moves, err := c.Moves(ctx)
	if err != nil {
		return 0, 0, err
	}
	back, err := blockmove.Cover(ctx, c.Query, c.Ref, c.opts.Options)
	return human.Share(packed.Covered(back), c.Ref.Tileable(c.opts.MinLength)), human.Share(packed.Covered(moves), c.Query.Tileable(c.opts.MinLength)), err
}
