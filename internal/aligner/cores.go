package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/chaining"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/match"
)

// An anchor is a tile in the job's positions.
type anchor struct {
	ref           int
	query, length uint32
	records       [2]int32
}

func (a *anchor) span() span {
	return span{{a.ref, a.ref + int(a.length)}, {int(a.query), int(a.query + a.length)}}
}

// gapTo returns the residues between two anchors, and whether the second can follow the first.
func (a *anchor) gapTo(next *anchor) (lengths, bool) {
	gap := lengths{next.ref - a.ref - int(a.length), int(next.query) - int(a.query) - int(a.length)}
	return gap, gap.shorter() >= 0 && a.records == next.records && a.ref^next.ref >= 0
}

// anchors returns the tiles in the job's query order.
func (j *job) anchors(tiles []match.Match) []anchor {
	anchors := mem.Make[anchor](len(tiles))
	for i, m := range tiles {
		if j.mirrored {
			m.RefRecord, m.RefStart, m.QueryRecord, m.QueryStart = m.QueryRecord, m.QueryStart, m.RefRecord, m.RefStart
		}
		ref := int(j.sides[onRef].Records[m.RefRecord].Start) + m.RefStart
		if m.Reverse {
			ref = -ref - m.Length
		}
		query := j.sides[onQuery].Records[m.QueryRecord].Start + uint32(m.QueryStart)
		anchors[i] = anchor{ref, query, uint32(m.Length), [2]int32{int32(m.RefRecord), int32(m.QueryRecord)}}
	}
	if j.mirrored {
		sorting.Radix(anchors, func(a *anchor) uint32 { return a.query })
	}
	return anchors
}

// cores chains the anchors and closes the gaps within each chain. It leaves out what is most likely chance.
func (j *job) cores(ctx context.Context, anchors []anchor) ([]*piece, error) {
	// The chains that the end of a task cuts meet again when they are extended.
	const anchorsPerTask = 2048
	parts := make([][]*piece, (len(anchors)+anchorsPerTask-1)/anchorsPerTask)
	err := j.each(ctx, len(parts), 1, func(w *worker, task int) {
		part := anchors[task*anchorsPerTask : min(len(anchors), (task+1)*anchorsPerTask)]
		for chain := range new(chaining.Chainer).Chains(len(part), nearLinks(part)) {
			parts[task] = w.appendCores(parts[task], part, chain)
		}
	})
	return slices.Concat(parts...), err
}

// nearLinks joins anchors whose gap can be aligned outright. The gap is presumed half
// as good as an anchor, so that one off the diagonal, as in a tandem repeat, is not worth its detour.
func nearLinks(anchors []anchor) chaining.Rules {
	const gapOpening = 4
	return chaining.Rules{
		LookBack: 16,
		Weight:   func(i int) int { return int(anchors[i].length) },
		Link: func(from, to int) (int, chaining.Link) {
			gap, ok := anchors[from].gapTo(&anchors[to])
			switch {
			case !ok || gap.longer() > dp.Longest || gap.shift() >= dp.LongGap:
				return 0, chaining.None
			case gap.shift() == 0:
				return gap.shorter() / 2, chaining.Straight
			}
			return gap.shorter()/2 - gapOpening - gap.shift(), chaining.Shifted
		},
	}
}

// appendCores appends the pieces of a chain, which ends wherever a gap holds a hole or is too unlike.
func (w *worker) appendCores(cores []*piece, anchors []anchor, chain []int32) []*piece {
	p := piece{cigar: w.columns[:0]}
	keep := func() {
		if p.score = w.estimate(p.cigar...); w.promising(&p) {
			core := p
			core.cigar, core.evidence = slices.Clone(p.cigar), unweighed
			cores = append(cores, &core)
		}
	}
	for n, i := range chain {
		next := anchors[i].span()
		if n == 0 {
			p.span, p.records = next, anchors[i].records
		} else if columns, ok := w.closeGap(p.span.upTo(next)); ok {
			p.cigar = p.cigar.Join(columns)
		} else {
			keep()
			p.span, p.cigar = next, p.cigar[:0]
		}
		p.span[onRef][tail], p.span[onQuery][tail] = next[onRef][tail], next[onQuery][tail]
		if w.grouped() {
			ref, query := w.codes(next, head)
			p.cigar = w.Columns(p.cigar, ref, query)
		} else {
			p.cigar = p.cigar.Add(dp.Identical, next[onQuery].len())
		}
	}
	keep()
	w.columns = p.cigar
	return cores
}

func (w *worker) closeGap(gap span) (dp.Cigar, bool) {
	if w.hasHole(gap) {
		return nil, false
	}
	c := w.aligner.Global(w.codes(gap, head))
	return c, len(c) <= 1 && gap.lengths().shorter() <= 1 || w.deepestFall(c) <= w.drop
}
