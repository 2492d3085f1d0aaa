package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
)

// promising spares most chance matches the cost of a gapped extension.
func (c *claims) promising(p piece) bool {
	const reach = 64
	score := p.score
	for _, backwards := range [...]bool{false, true} {
		if score < c.minScore {
			refs, queries := c.room(p.span, backwards)
			n := min(refs, queries, reach)
			ref, query := c.beyond(p.span, n, n, backwards)
			gain, _ := c.scoring.Ungapped(ref, query, int(c.scoring.Drop)/3)
			score += gain
		}
	}
	if c.scoring.Match == 0 {
		return 2*score >= c.minScore // most of a protein alignment's score lies beyond its first gap
	}
	return 5*score >= 4*c.minScore
}

// A room gives the free residues of each side after a span, or before it.
type room func(s span, backwards bool) (refs, queries int)

// extend grows a piece at both ends over free residues.
func (w *worker) extend(ctx context.Context, p *piece, free room) {
	before, after := w.extension(ctx, p.span, true, free), w.extension(ctx, p.span, false, free)
	p.cigar = slices.Clip(p.cigar) // what lies beyond it may be the rest of the same piece
	if len(before.cigar) > 0 {
		slices.Reverse(before.cigar)
		p.cigar = before.cigar.Join(p.cigar)
	}
	p.cigar = p.cigar.Join(after.cigar)
	p.ref, p.query, p.refEnd, p.queryEnd = before.ref, before.query, after.refEnd, after.queryEnd
	p.score += before.score + after.score
}

// The window of an extension bounds its memory, however far it goes.
const (
	firstWindow   = 256
	largestWindow = 4096
)

// extension returns s grown at one end, with only the new columns, from the inside out, and their score.
func (w *worker) extension(ctx context.Context, s span, backwards bool, free room) piece {
	grown := piece{span: s}
	grown.score = 0
	refRoom, queryRoom := free(s, backwards)
	for window := firstWindow; window <= largestWindow && min(refRoom, queryRoom) > 0 && ctx.Err() == nil; {
		ref, query := w.beyond(grown.span, min(refRoom, window+dp.LongGap), min(queryRoom, window), backwards)
		cigar, score, unfinished := w.extendWithin(ref, query)
		refs, queries := cigar.Spans()
		grown.cigar, grown.score = grown.cigar.Join(cigar), grown.score+score
		if backwards {
			grown.ref, grown.query = grown.ref-refs, grown.query-queries
		} else {
			grown.refEnd, grown.queryEnd = grown.refEnd+refs, grown.queryEnd+queries
		}
		switch {
		case !unfinished, score == 0 && window >= min(refRoom, queryRoom)+dp.LongGap:
			return grown
		case score == 0:
			window *= 2
		}
		refRoom, queryRoom = refRoom-refs, queryRoom-queries
	}
	return grown
}

// extendWithin first tries a narrow band, which is enough, and much faster, for as long as the two are alike.
func (w *worker) extendWithin(ref, query []byte) (c dp.Cigar, score int, unfinished bool) {
	const goodProgress = 24
	if c, score, _ = w.aligner.Extension(ref, query, w.scoring.Drop/6); score >= goodProgress*int(w.scoring.Best) {
		return c, score, true
	}
	return w.aligner.Extension(ref, query, w.scoring.Drop)
}
