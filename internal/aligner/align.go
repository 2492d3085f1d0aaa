// Package aligner makes gapped alignments that pair each residue at most once: seed, chain and extend.
//
// Context comes first. Anchors that are unique in both genomes are chained, and the gaps between
// them closed, which gives pieces. These are extended by the X-drop rule, through any repeat, and the
// stretches between and beyond them are searched with spaced seeds. Only then are the copies
// that are left paired with each other, and none with a second-best copy. Where two pieces overlap,
// they are cut where their scores add up highest. Last, neighbours are joined.
package aligner

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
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
	Scores     dp.Scores
}

// Align returns the alignments of a query's canonical frame with a reference.
// Exchanging the genomes gives the same ranges and the same counts of columns.
func Align(ctx context.Context, ref *Reference, query *packed.Framing, opts match.Options) (Result, error) {
	progress.Begin(ctx, "aligning", 0)
	o := orient(ref, query)
	frames, found, err := o.anchors(ctx, ref, opts)
	if err != nil {
		return Result{}, err
	}
	j := newJob(frames[onRef].Genome, frames[onQuery].Genome, o, opts)
	defer j.release()
	anchors := j.placed(found)
	j.chooseScores(anchors)
	pieces, ok := j.asOneGenome()
	if !ok {
		if pieces, err = j.align(ctx, anchors); err != nil {
			return Result{}, err
		}
	}
	alignments, err := j.finish(ctx, pieces)
	return Result{alignments, j.scores}, err
}

func (j *job) align(ctx context.Context, anchors []anchor) ([]*piece, error) {
	cores, err := j.cores(ctx, anchors, inUniqueSequence)
	if err != nil {
		return nil, err
	}
	l, waiting := &layout{job: j}, slices.Clone(slices.DeleteFunc(anchors, func(a anchor) bool { return !a.waiting }))
	pairCopies := func(ctx context.Context) error { return l.pairCopies(ctx, waiting) }
	if l.searchable() {
		cores = inAnchoredRecords(cores)
	}
	if err := l.settle(ctx, cores); err != nil {
		return nil, err
	}
	for _, step := range []func(context.Context) error{l.searchFlanks, pairCopies, l.searchEverywhere, l.searchFlanks, l.dropSecondBest, l.joinNeighbours} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	l.extendToEnds()
	return l.along[onQuery], nil
}
