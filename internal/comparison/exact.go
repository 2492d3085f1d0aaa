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

// Exact returns the moves and, unless the limit is negative, the longest matches. It also runs other work of the
// pair that needs no moves: meanwhile, since each branch has serial stretches, or in a large pair afterwards.
func (c *Comparison) Exact(ctx context.Context, matchLimit int, other func(context.Context) error) (e Exact, err error) {
	// Both branches only read the search, which also spares the tiling its own if it kept every match.
	pair, err := seed.NewPair(c.Ref, c.Query, c.opts.MinLength, c.opts.Strand, c.opts.Threads, c.opts.Workspace)
	if err == nil {
		_, err = pair.Search(ctx, max(0, matchLimit))
	}
	if err != nil {
		return e, err
	}
	exact := func(ctx context.Context) (err error) {
		// The matches come first, since the moves can use a table that those have made.
		if matchLimit >= 0 {
			e.Matches, e.MatchLength, err = match.Longest(ctx, c.Ref, c.Query, c.opts.Options, matchLimit)
		}
		if err == nil {
			e.Moves, err = c.Moves(ctx)
		}
		return err
	}
	if !c.large() || pair.SharesSearch() {
		err = parallel.Do(ctx, c.opts.Threads, other, exact)
		return e, err
	}
	// Each step's arrays are collected at once, so that the next takes their place.
	seed.Release(c.opts.Workspace)
	runtime.GC()
	if err := exact(ctx); err != nil {
		return e, err
	}
	*c.opts.Workspace = match.Workspace{}
	runtime.GC()
	return e, other(ctx)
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
