package aligner

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/dp"
)

// How far a fresh end may grow into its neighbour. On one diagonal the two only have to meet.
// On two they hold copies of a repeat, and the best cut can lie anywhere that the tiles left open.
const (
	overlapToMeet    = 24
	overlapToContest = 1024
)

// extendAll grows one end of every piece that can still grow.
func (l *layout) extendAll(ctx context.Context, e end) error {
	type task struct {
		piece *piece
		limit lengths
		after growth
	}
	var tasks []task
	for _, p := range l.along[onQuery] {
		if limit := l.reach(p, e); limit.shorter() > 0 {
			tasks = append(tasks, task{p, limit, spent})
		}
	}
	if len(tasks) == 0 {
		return nil
	}
	err := l.each(ctx, len(tasks), piecesPerBatch, func(w *worker, i int) {
		p := tasks[i].piece
		columns, _, atLimit := w.extension(ctx, p.span, e, tasks[i].limit, w.drop)
		w.grow(p, e, columns)
		if p.growth[e] = contesting; atLimit {
			tasks[i].after = blocked
		}
	})
	l.arrange(l.along[onQuery])
	for _, t := range tasks {
		if t.piece.growth[e] == contesting {
			t.piece.growth[e] = t.after
		}
	}
	return err
}

// reach returns how far an end may grow now.
func (l *layout) reach(p *piece, e end) lengths {
	if p.growth[e] == spent {
		return lengths{}
	}
	room := l.room(p, e)
	if p.growth[e] == fresh {
		overlap := overlapToContest
		if l.collinear(p, e) != nil && room.shift() < dp.LongGap {
			overlap = overlapToMeet
		}
		room = lengths{room[onRef] + overlap, room[onQuery] + overlap}
	}
	return room.within(l.toWalls(p, e))
}

// extension returns the columns beyond one end of a span, from the inside out, and their score. They are
// valid until the next call. It goes on in windows, and reports whether only the limit stopped it.
func (w *worker) extension(ctx context.Context, s span, e end, limit lengths, drop int) (c dp.Cigar, score int, atLimit bool) {
	const firstWindow = 128 // most extensions end within it
	c = w.columns[:0]
	for window := firstWindow; ctx.Err() == nil; window = dp.Longest {
		ref, query := w.beyond(s, e, limit.within(square(min(window, limit.shorter()+dp.LongGap))))
		more, gain, unfinished := w.aligner.Extension(ref, query, drop)
		more = w.straightened(more, ref, query)
		c, score = c.Join(more), score+gain
		if atLimit = unfinished && limit.shorter() <= window; !unfinished || atLimit || gain == 0 && window == dp.Longest {
			break
		}
		refs, queries := more.Spans()
		s, limit = s.grown(e, lengths{refs, queries}), lengths{limit[onRef] - refs, limit[onQuery] - queries}
	}
	w.columns = c
	return c, score, atLimit
}

// straightened realigns an extension that has drifted far. Its band follows the best path
// so far, which can lead it through one long gap in several steps, with false substitutions.
func (w *worker) straightened(c dp.Cigar, ref, query []byte) dp.Cigar {
	const farDrift = 16 // half the way to the band's edge
	n := spanOf(c)
	if n.shift() < farDrift || n.shift() > dp.WidestShift {
		return c
	}
	c = slices.Clone(c)
	if again := w.aligner.Global(ref[:n[onRef]], query[:n[onQuery]]); w.estimate(again...) > w.estimate(c...) {
		return again
	}
	return c
}

// reachEnds takes each piece that stops just short of a hole or a record's end on to it.
// No evidence can lie beyond, so the differences there would otherwise never show.
func (l *layout) reachEnds() {
	const always, ifMostlyAlike = 6, 16
	w := l.worker(0)
	for _, p := range l.along[onQuery] {
		for _, e := range bothEnds {
			n := l.toWalls(p, e).shorter()
			if n == 0 || n > ifMostlyAlike || n > l.room(p, e).shorter() {
				continue
			}
			ref, query := w.beyond(p.span, e, square(n))
			if w.columns = l.Columns(w.columns[:0], ref, query); n <= always || 2*w.columns.Counts().Different <= n {
				l.grow(p, e, w.columns)
			}
		}
	}
}
