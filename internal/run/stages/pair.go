// Package stages holds the results of one pair of genomes, so that its stages share their work.
package stages

import (
	"context"
	"slices"
	"sync"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Plan says beforehand what more than this pair's own results will be wanted.
type Plan = seed.Sharing

// A Pair makes each result when it is first asked for, with those that it rests
// on. Its methods may be called in any order, and from several goroutines.
type Pair struct {
	ref, query *sequence.Genome
	opts       match.Options
	// searching is held by the stage that uses the workspace.
	searching sync.Mutex

	tiles, moves      once[[]match.Match]
	alignments, rated once[[]aligner.Alignment]
}

// New starts a pair. The options' minimum length must be settled, and their workspace is the pair's until its last call.
func New(ref, query *sequence.Genome, opts match.Options, plan Plan) *Pair {
	if opts.Workspace == nil {
		opts.Workspace = new(match.Workspace)
	}
	seed.Share(opts.Workspace, plan)
	return &Pair{ref: ref, query: query, opts: opts}
}

type once[T any] struct {
	sync.Once
	value T
	err   error
}

func (o *once[T]) get(compute func() (T, error)) (T, error) {
	o.Do(func() { o.value, o.err = compute() })
	return o.value, o.err
}

type finder func(ctx context.Context, ref, query *sequence.Genome, opts match.Options) ([]match.Match, error)

func (p *Pair) search(ctx context.Context, find finder, ref, query *sequence.Genome) ([]match.Match, error) {
	p.searching.Lock()
	defer p.searching.Unlock()
	return find(ctx, ref, query, p.opts)
}

// Tiles returns the tiling.
func (p *Pair) Tiles(ctx context.Context) ([]match.Match, error) {
	return p.tiles.get(func() ([]match.Match, error) { return p.search(ctx, gst.Tile, p.ref, p.query) })
}

// Moves returns the moves that build the query.
func (p *Pair) Moves(ctx context.Context) ([]match.Match, error) {
	return p.moves.get(func() ([]match.Match, error) { return p.search(ctx, blockmove.Cover, p.ref, p.query) })
}

// Containments returns the share of each genome's tileable residues that moves from the other cover.
func (p *Pair) Containments(ctx context.Context) (ofRef, ofQuery float64, err error) {
	moves, err := p.Moves(ctx)
	if err != nil {
		return 0, 0, err
	}
	back, err := p.search(ctx, blockmove.Cover, p.query, p.ref)
	return Share(Covered(back), p.ref.Tileable(p.opts.MinLength)), Share(Covered(moves), p.query.Tileable(p.opts.MinLength)), err
}

// Matches is match.Longest. Its result is not kept.
func (p *Pair) Matches(ctx context.Context, limit int) (matches []match.Match, minLength int, err error) {
	p.searching.Lock()
	defer p.searching.Unlock()
	return match.Longest(ctx, p.ref, p.query, p.opts, limit)
}

// Alignments returns the alignments, without their mapping qualities.
func (p *Pair) Alignments(ctx context.Context) ([]aligner.Alignment, error) {
	return p.alignments.get(func() ([]aligner.Alignment, error) {
		tiles, err := p.Tiles(ctx)
		if err != nil {
			return nil, err
		}
		return aligner.Tiles(ctx, p.ref, p.query, tiles, p.opts.Threads)
	})
}

// RatedAlignments returns the alignments with their mapping qualities.
func (p *Pair) RatedAlignments(ctx context.Context) ([]aligner.Alignment, error) {
	return p.rated.get(func() ([]aligner.Alignment, error) {
		alignments, err := p.Alignments(ctx)
		if err != nil {
			return nil, err
		}
		alignments = slices.Clone(alignments)
		return alignments, aligner.Rate(ctx, p.ref, alignments, p.opts.Threads)
	})
}

// Events returns the rearrangements of at least a size. They are not kept.
func (p *Pair) Events(ctx context.Context, minSize int) (synteny.Result, error) {
	alignments, err := p.RatedAlignments(ctx)
	if err != nil {
		return synteny.Result{}, err
	}
	moves, err := p.Moves(ctx)
	if err != nil {
		return synteny.Result{}, err
	}
	return synteny.Find(ctx, synteny.Input{Ref: p.ref, Query: p.query, Alignments: alignments, Moves: moves, MinSize: minSize, Threads: p.opts.Threads})
}
