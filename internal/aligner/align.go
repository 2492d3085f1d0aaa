// Package aligner turns exact matches into gapped alignments that pair each residue at most once.
//
// Tiles that lie close together on nearly one diagonal are chained, and the gaps
// between them closed, which gives pieces. These settle in classes, those of the
// best long-range chains first: a class is extended over what is still free, and
// wherever two pieces then overlap, they are cut where their scores add up
// highest. So a tile that paired two far-apart copies of a repeat loses to the
// alignment that runs through its place. What stays free is searched again with
// spaced seeds, and their pieces settle in the same way. Last, neighbours are joined.
package aligner

import (
	"cmp"
	"context"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// An Alignment pairs two ranges. As in PAF and SAM, its columns follow the
// reference, and the query is reverse-complemented if Reverse is set.
type Alignment struct {
	Ref, Query locus.Range
	Reverse    bool
	Cigar      dp.Cigar
	Counts     dp.Counts
	Score      int
	// Quality is the mapping quality, from 0 to MaxQuality, once Rate has set it.
	Quality int
}

// ByQuery orders alignments by query record and start.
func ByQuery(a, b Alignment) int {
	return cmp.Or(a.Query.Record-b.Query.Record, a.Query.Start-b.Query.Start)
}

// A Result is a pair's alignments, in query order, and the scores that were chosen for it.
type Result struct {
	Alignments []Alignment
	Scores     Scores
}

// Tiles returns the alignments through a tiling that was made with the options.
// Exchanging the genomes gives the same ranges and the same counts of columns.
func Tiles(ctx context.Context, ref, query *sequence.Genome, tiles []match.Match, opts match.Options) (Result, error) {
	progress.Begin(ctx, "aligning", 0)
	// Like the tiling, work with the first genome as the query.
	j := newJob(ref, query, packed.Compare(packed.Of(ref), packed.Of(query)) < 0, opts)
	defer j.release()
	anchors := j.anchors(tiles)
	j.use(j.suitableScores(anchors))
	pieces, err := j.align(ctx, anchors)
	if err != nil {
		return Result{}, err
	}
	alignments, err := j.finish(ctx, pieces)
	return Result{alignments, j.scores}, err
}

func (j *job) align(ctx context.Context, anchors []anchor) ([]*piece, error) {
	if whole, ok := j.asOneGenome(); ok {
		return whole, nil
	}
	cores, err := j.cores(ctx, anchors)
	if err != nil {
		return nil, err
	}
	l := &layout{job: j}
	if err := l.settle(ctx, cores); err != nil {
		return nil, err
	}
	if err := l.searchAgain(ctx); err != nil {
		return nil, err
	}
	if err := l.joinNeighbours(ctx); err != nil {
		return nil, err
	}
	l.reachEnds()
	return l.along[onQuery], nil
}
