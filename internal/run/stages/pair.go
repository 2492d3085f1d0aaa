// Package stages holds the results of one pair of genomes, so that its stages share their work.
package stages

import (
	"context"
	"runtime"
	"slices"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Plan says beforehand what more than this pair's own results will be wanted.
type Plan = seed.Sharing

// A Pair makes each result when it is first asked for, with those that it rests
// on, so its methods may be called in any order. It serves one goroutine.
type Pair struct {
	ref, query *sequence.Genome
	opts       match.Options
	plan       Plan

	tiles, moves kept[[]match.Match]
	aligned      kept[aligner.Result]
	rated        kept[[]aligner.Alignment]
}

// New starts a pair. The options' minimum length must be settled, and their workspace is the pair's until its last call.
func New(ref, query *sequence.Genome, opts match.Options, plan Plan) Pair {
	if opts.Workspace == nil {
		opts.Workspace = new(match.Workspace)
	}
	seed.Share(opts.Workspace, plan)
	return Pair{ref: ref, query: query, opts: opts, plan: plan}
}

type kept[T any] struct {
	made  bool
	value T
	err   error
}

func (k *kept[T]) get(compute func() (T, error)) (T, error) {
	if !k.made {
		k.made = true
		k.value, k.err = compute()
	}
	return k.value, k.err
}

// Tiles returns the tiling.
func (p *Pair) Tiles(ctx context.Context) ([]match.Match, error) {
	return p.tiles.get(func() ([]match.Match, error) {
		tiles, err := gst.Tile(ctx, p.ref, p.query, p.opts)
		if p.large() {
			seed.Release(p.opts.Workspace)
		}
		return tiles, err
	})
}

// Moves returns the moves that build the query.
func (p *Pair) Moves(ctx context.Context) ([]match.Match, error) {
	return p.moves.get(func() ([]match.Match, error) { return blockmove.Cover(ctx, p.ref, p.query, p.opts) })
}

// Exact is what the whole index gives.
type Exact struct {
	Moves, Matches []match.Match
	// MatchLength is that of the shortest match that the limit leaves room for.
	MatchLength int
}

// Exact returns the moves and, unless the limit is negative, the longest matches. It also runs other work of the
// pair that needs no moves: meanwhile, since each branch has serial stretches, or in a large pair afterwards.
func (p *Pair) Exact(ctx context.Context, matchLimit int, other func(context.Context) error) (e Exact, err error) {
	// Both branches only read the search, which also spares the tiling its own if it kept every match.
	pair, err := seed.NewPair(p.ref, p.query, p.opts.MinLength, p.opts.Strand, p.opts.Threads, p.opts.Workspace)
	if err == nil {
		_, err = pair.Search(ctx, max(0, matchLimit))
	}
	if err != nil {
		return e, err
	}
	exact := func(ctx context.Context) (err error) {
		// The matches come first, since the moves can use a table that those have made.
		if matchLimit >= 0 {
			e.Matches, e.MatchLength, err = match.Longest(ctx, p.ref, p.query, p.opts, matchLimit)
		}
		if err == nil {
			e.Moves, err = p.Moves(ctx)
		}
		return err
	}
	if !p.large() || pair.SharesSearch() {
		err = parallel.Do(ctx, p.opts.Threads, other, exact)
		return e, err
	}
	// Each step's arrays are collected at once, so that the next takes their place.
	seed.Release(p.opts.Workspace)
	runtime.GC()
	if err := exact(ctx); err != nil {
		return e, err
	}
	*p.opts.Workspace = match.Workspace{}
	runtime.GC()
	return e, other(ctx)
}

// large reports whether the later stages need the room more than another pair needs the workspace's memory.
func (p *Pair) large() bool {
	const residues = 16 << 20
	return p.plan == (Plan{}) && p.ref.Len()+p.query.Len() > residues
}

// Containments returns the share of each genome's tileable residues that moves from the other cover.
func (p *Pair) Containments(ctx context.Context) (ofRef, ofQuery float64, err error) {
	moves, err := p.Moves(ctx)
	if err != nil {
		return 0, 0, err
	}
	back, err := blockmove.Cover(ctx, p.query, p.ref, p.opts)
	return Share(Covered(back), p.ref.Tileable(p.opts.MinLength)), Share(Covered(moves), p.query.Tileable(p.opts.MinLength)), err
}

// Aligned returns the alignments, without their mapping qualities, and their scores.
func (p *Pair) Aligned(ctx context.Context) (aligner.Result, error) {
	return p.aligned.get(func() (aligner.Result, error) {
		tiles, err := p.Tiles(ctx)
		if err != nil {
			return aligner.Result{}, err
		}
		return aligner.Tiles(ctx, p.ref, p.query, tiles, p.opts)
	})
}

// Alignments returns the alignments alone.
func (p *Pair) Alignments(ctx context.Context) ([]aligner.Alignment, error) {
	result, err := p.Aligned(ctx)
	return result.Alignments, err
}

// RatedAlignments returns the alignments with their mapping qualities.
func (p *Pair) RatedAlignments(ctx context.Context) ([]aligner.Alignment, error) {
	return p.rated.get(func() ([]aligner.Alignment, error) {
		result, err := p.Aligned(ctx)
		if err != nil {
			return nil, err
		}
		result.Alignments = slices.Clone(result.Alignments)
		return result.Alignments, aligner.Rate(ctx, p.ref, p.query, result, p.opts.Threads)
	})
}
