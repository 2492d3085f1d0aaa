package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/chaining"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/repeats"
)

// inUniqueSequence holds for a chain that says where it belongs. One in a repeat says only which copy
// it is most like. Its anchors wait until the flanks have had their turn.
func inUniqueSequence(anchors []anchor, chain []int32) bool {
	unique, all := 0, 0
	for _, i := range chain {
		if anchors[i].unique >= repeats.UniqueStretch {
			return true
		}
		unique, all = unique+int(anchors[i].unique), all+int(anchors[i].length)
	}
	if 2*unique >= all {
		return true
	}
	for _, i := range chain {
		anchors[i].waiting = true
	}
	return false
}

// inAnchoredRecords leaves out the cores of the query's records that have only short ones. In a bare tandem array those are unique by chance.
func inAnchoredRecords(cores []*piece) []*piece {
	anchored := map[int32]bool{}
	for _, p := range cores {
		if p.unique >= repeats.UniqueStretch {
			anchored[p.records[onQuery]] = true
		}
	}
	return slices.DeleteFunc(cores, func(p *piece) bool { return !anchored[p.records[onQuery]] })
}

// cores chains the anchors, and closes the gaps within each chain that is wanted. It leaves out what is most likely chance.
func (j *job) cores(ctx context.Context, anchors []anchor, wanted func([]anchor, []int32) bool) ([]*piece, error) {
	// The chains that the end of a task cuts meet again when they are extended.
	const anchorsPerTask = 2048
	parts := make([][]*piece, (len(anchors)+anchorsPerTask-1)/anchorsPerTask)
	err := j.each(ctx, len(parts), 1, func(w *worker, task int) {
		part := anchors[task*anchorsPerTask : min(len(anchors), (task+1)*anchorsPerTask)]
		for chain := range w.chainer.Chains(len(part), nearLinks(part)) {
			if wanted(part, chain) {
				parts[task] = w.appendCores(parts[task], part, chain)
			}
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
			return min(gap.shorter(), gap.shorter()/2) - gapOpening - gap.shift(), chaining.Shifted
		},
	}
}

// appendCores appends the pieces of a chain, which ends wherever a gap holds a run of N or is too unlike.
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
		if n > 0 { // the two can share what a gap could slide over
			next = next.grown(head, square(min(0, p.span.upTo(next).lengths().shorter())))
		}
		if n == 0 {
			p.span, p.records = next, anchors[i].records
		} else if columns, ok := w.closeGap(p.span.upTo(next)); ok {
			p.cigar = p.cigar.Join(columns)
		} else {
			keep()
			p.span, p.cigar, p.unique, p.repeated = next, p.cigar[:0], 0, 0
		}
		if a := &anchors[i]; a.unique > 0 {
			p.unique, p.repeated = p.unique+int(a.unique), p.repeated+int(a.length-a.unique)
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
	if w.hasNRun(gap) {
		return nil, false
	}
	c := w.aligner.Global(w.codes(gap, head))
	return c, len(c) <= 1 && gap.lengths().shorter() <= 1 || w.deepestFall(c) <= w.drop
}
