package aligner

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/dp"
)

const (
	// anchorsPerTask cuts long chains for the threads. The pieces are joined again afterwards.
	anchorsPerTask = 2048
	maxBand        = 32
)

// pieces chains the anchors and closes the gaps within each chain. They come in the order in which they may claim residues.
func (j *job) pieces(ctx context.Context, anchors []span) ([]piece, error) {
	chains, links := near.chains(anchors)
	// Each chain's anchors from last to first, with noSpan after each chain.
	order := make([]int32, 0, len(anchors)+len(chains))
	for _, c := range chains {
		for i := c.last; i != noSpan; i = links[i] {
			order = append(order, i)
		}
		order = append(order, noSpan)
	}
	slices.Reverse(order)
	parts := make([][]piece, (len(order)+anchorsPerTask-1)/anchorsPerTask)
	workers := make([]*worker, j.threads)
	err := parallel.For(ctx, j.threads, len(parts), func(thread, task int) error {
		if workers[thread] == nil {
			workers[thread] = j.newWorker()
		}
		parts[task] = workers[thread].closeGaps(anchors, order, task*anchorsPerTask, min(len(order), (task+1)*anchorsPerTask))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return byPriority(joinParts(parts)), nil
}

// closeGaps returns the pieces of part of the order. If it goes on with a piece
// of the part before, its first starts with the gap to that one.
func (w *worker) closeGaps(anchors []span, order []int32, from, to int) (pieces []piece) {
	for i := from; i < to; i++ {
		if order[i] == noSpan {
			continue
		}
		anchor := anchors[order[i]]
		gap, score, start := dp.Cigar(nil), 0, anchor
		if before := order[i-1]; before != noSpan {
			gap, score, start = w.closeGap(anchors[before], anchor)
		}
		if start == anchor || len(pieces) == 0 {
			start.refEnd, start.queryEnd, start.score = start.ref, start.query, 0
			pieces = append(pieces, piece{span: start})
		}
		p := &pieces[len(pieces)-1]
		p.grow(gap, score)
		p.grow(w.anchorColumns(anchor))
	}
	return pieces
}

// closeGap aligns what lies between two anchors, and returns it as a span. If it
// is too unlike, it returns no columns and the second anchor.
func (w *worker) closeGap(first, second span) (dp.Cigar, int, span) {
	gap := between(first, second)
	ref, query := w.letters(gap)
	c, score := w.aligner.Global(ref, query, maxBand)
	if len(c) > 1 && w.deepestFall(gap, c) > int(w.scoring.Drop) {
		return nil, 0, second
	}
	return c, score, gap
}

func between(first, second span) span {
	second.ref, second.refEnd, second.query, second.queryEnd = first.refEnd, second.ref, first.queryEnd, second.query
	return second
}

// deepestFall returns the most that the score falls over any stretch of the columns.
func (w *worker) deepestFall(at span, c dp.Cigar) (deepest int) {
	fall := 0
	for _, op := range c {
		fall = max(0, fall-w.score(at, op))
		deepest = max(deepest, fall)
		at.skip(op)
	}
	return deepest
}

// anchorColumns returns an anchor's columns, which with groups are not all identical.
func (w *worker) anchorColumns(anchor span) (dp.Cigar, int) {
	if n := anchor.refEnd - anchor.ref; w.ref.Scheme.Groups == nil && w.scoring.Match != 0 {
		w.pairs = w.pairs[:0].Add(dp.Identical, n)
		return w.pairs, n * int(w.scoring.Match)
	}
	ref, query := w.letters(anchor)
	var score int
	w.pairs, score = w.scoring.Pair(w.pairs[:0], ref, query)
	return w.pairs, score
}

// joinParts joins the pieces that the border between two tasks has cut.
func joinParts(parts [][]piece) (pieces []piece) {
	for _, part := range parts {
		if n := len(pieces); n > 0 && len(part) > 0 {
			if refGap, queryGap, ok := part[0].follows(&pieces[n-1].span); ok && refGap+queryGap == 0 {
				pieces[n-1].grow(part[0].cigar, part[0].score)
				part = part[1:]
			}
		}
		pieces = append(pieces, part...)
	}
	return pieces
}

// byPriority orders pieces by their long-range chain, and within it by their own score.
func byPriority(pieces []piece) []piece {
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(a.query, b.query) })
	spans := make([]span, len(pieces))
	for i, p := range pieces {
		spans[i], spans[i].score = p.span, max(p.score, 1)
	}
	chains, links := far.chains(spans)
	ordered := make([]piece, 0, len(pieces))
	for _, c := range chains {
		first := len(ordered)
		for i := c.last; i != noSpan; i = links[i] {
			ordered = append(ordered, pieces[i])
		}
		slices.SortStableFunc(ordered[first:], func(a, b piece) int { return cmp.Compare(b.score, a.score) })
	}
	return ordered
}
