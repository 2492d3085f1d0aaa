package comparison

import (
	"context"
	"runtime"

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
		tiles, err := gst.Tile(ctx, c.Ref, c.Query, c.opts.Options)
		if c.large() {
			seed.Release(c.opts.Workspace)
		}
		return tiles, err
	})
}

// Moves returns the moves that build the query.
func (c *Comparison) Moves(ctx context.Context) ([]match.Match, error) {
	return c.moves.get(ctx, func() ([]match.Match, error) { return blockmove.Cover(ctx, c.Ref, c.Query, c.opts.Options) })
}

// Exact is what the whole index gives.
type Exact struct {
	Moves, Matches []match.Match
	// MatchLength is that of the shortest match that the limit leaves room for.
	MatchLength int
}

// Exact returns the moves and, unless the limit is negative, the longest matches, and leaves the Tiles ready. It also runs
// other work of the pair that needs no moves: meanwhile, since each branch has serial stretches, or in a large pair afterwards.
func (c *Comparison) Exact(ctx context.Context, matchLimit int, other func(context.Context) error) (e Exact, err error) {
	pair, err := seed.NewPair(c.Ref, c.Query, c.opts.MinLength, c.opts.Strand, c.opts.Threads, c.opts.Workspace)
	if err != nil {
		return e, err
	}
	shared, err := pair.SearchPays(ctx, matchLimit)
	if err != nil {
		return e, err
	}
	forMoves := c.opts.Options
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
	tiles := func(ctx context.Context) error {
		if _, err := c.Tiles(ctx); err != nil {
			return err
		}
		return other(ctx)
	}
	if shared {
		// All three only read the search and its sorted repeats.
		search, err := pair.Search(ctx)
		if err == nil {
			_, err = pair.Sorted(ctx, search)
		}
		if err == nil {
			err = parallel.Do(ctx, c.opts.Threads, tiles, matches, moves)
		}
		return e, err
	}
	// The moves keep the index. The matches search at a greater length, from which the tiling goes on.
	forMoves.Workspace = seed.Detach(c.opts.Workspace)
	threads := c.opts.Threads
	if c.large() {
		threads = 1
	}
	err = parallel.Do(ctx, threads, moves, func(ctx context.Context) error {
		if c.large() {
			runtime.GC() // so that the next arrays take the place of the index
		}
		if err := matches(ctx); err != nil {
			return err
		}
		return tiles(ctx)
	})
	return e, err
}

// large reports whether the later stages need the room more than another pair needs the workspace's memory.
func (c *Comparison) large() bool {
	const residues = 16 << 20
	return c.opts.Plan == (Plan{}) && c.Ref.Len()+c.Query.Len() > residues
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
