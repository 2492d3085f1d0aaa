package aligner

import (
	"context"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// turnInversions finds the inversions that are so short that a piece has run through them.
func (l *layout) turnInversions(ctx context.Context) error {
	if l.strand != sequence.Both {
		return nil
	}
	pieces := l.along[onQuery]
	found := make([][]*piece, len(pieces))
	err := l.each(ctx, len(pieces), len(pieces)/64+1, func(w *worker, i int) {
		for _, bad := range w.unlikeStretches(pieces[i]) {
			if core := w.turned(pieces[i], bad); core != nil {
				found[i] = append(found[i], core)
			}
		}
	})
	cores := slices.Concat(found...)
	if err != nil || len(cores) == 0 {
		return err
	}
	return l.admit(ctx, cores)
}

// unlikeStretches returns where a piece's score falls as over an inversion, whose ends can match by chance.
func (w *worker) unlikeStretches(p *piece) (stretches []span) {
	const shortest = dp.LongGap / 3
	first, worst, fall, deepest := 0, 0, 0, 0 // the fall since one operation was deepest after another
	at, passed := p.span.past(head, lengths{}), 0
	for i, op := range p.cigar {
		if fall -= w.estimate(op); fall > deepest {
			deepest, worst = fall, i+1
		}
		if fall > 0 && fall >= deepest-w.drop && i < len(p.cigar)-1 {
			continue
		}
		if deepest >= w.drop/3 {
			if n := spanOf(p.cigar[first:worst]); n.shorter() >= shortest {
				at, passed = at.past(tail, spanOf(p.cigar[passed:first])).past(tail, n), worst
				stretches = append(stretches, at)
			}
		}
		first, fall, deepest = i+1, 0, 0
	}
	return stretches
}

// turned returns a piece that pairs most of a stretch on the other strand, and outranks all others.
func (w *worker) turned(p *piece, bad span) *piece {
	const margin, shortest = 32, dp.LongGap - raggedEnd
	window := bad
	for x := range window {
		window[x] = interval{max(p.span[x][head], bad[x][head]-margin), min(p.span[x][tail], bad[x][tail]+margin)}
	}
	window[onRef] = window[onRef].turned()
	for _, core := range w.searchWindow(window) {
		// The arms of a hairpin fit both ways.
		for _, e := range bothEnds {
			w.trim(core, e, onQuery, e.sign()*(core.span[onQuery][e]-window[onQuery][e]))
		}
		within := min(core.span[onQuery][tail], bad[onQuery][tail]) - max(core.span[onQuery][head], bad[onQuery][head])
		if !core.empty() && core.span[onQuery].len() >= shortest && 4*within >= 3*bad[onQuery].len() && w.weigh(core, w.significant) >= w.significant {
			core.class, core.growth = math.MaxUint8, [2]growth{blocked, blocked}
			return core
		}
	}
	return nil
}
