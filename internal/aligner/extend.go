package aligner

import (
	"context"

	"github.com/seqtile/seqtile/internal/dp"
)

// How far a fresh end may grow into its neighbour. On one diagonal the two only have to meet.
// On two they hold copies of a repeat, and the best cut can lie anywhere that the anchors left open.
const (
	overlapToMeet    = 24
	overlapToContest = 1024
)

// extendAll grows every end that still can. If waits is set, a head that faces a neighbour on its diagonal does not.
func (l *layout) extendAll(ctx context.Context, waits bool) error {
	type task struct {
		piece  *piece
		limits [2]lengths
		after  [2]growth
	}
	var tasks []task
	for _, p := range l.along[onQuery] {
		t := task{p, [2]lengths{l.limit(p, head), l.limit(p, tail)}, p.growth}
		if waits && t.limits[head].shorter() > 0 && l.facesNeighbour(p, head) {
			t.limits[head] = lengths{}
		}
		if max(t.limits[head].shorter(), t.limits[tail].shorter()) > 0 {
			tasks = append(tasks, t)
		}
	}
	if len(tasks) == 0 {
		return nil
	}
	err := l.each(ctx, len(tasks), min(piecesPerBatch, len(tasks)/64+1), func(w *worker, i int) {
		for e, limit := range tasks[i].limits {
			if p := tasks[i].piece; limit.shorter() > 0 {
				columns, atLimit := w.extension(p.span, end(e), limit)
				w.grow(p, end(e), columns)
				if p.growth[e], tasks[i].after[e] = contesting, spent; atLimit {
					tasks[i].after[e] = blocked
				}
			}
		}
	})
	l.arrange(l.along[onQuery])
	for _, t := range tasks {
		for e, g := range t.piece.growth {
			if g == contesting {
				t.piece.growth[e] = t.after[e]
			}
		}
	}
	return err
}

// facesNeighbour reports whether an end has a neighbour on about its own diagonal.
func (l *layout) facesNeighbour(p *piece, e end) bool {
	return l.collinear(p, e) != nil && l.room(p, e).shift() < dp.LongGap
}

// limit returns how far an end may grow now.
func (l *layout) limit(p *piece, e end) lengths {
	if p.growth[e] == spent {
		return lengths{}
	}
	room := l.room(p, e)
	if p.growth[e] == fresh {
		overlap := overlapToContest
		if l.facesNeighbour(p, e) {
			overlap = overlapToMeet
		}
		room = lengths{room[onRef] + overlap, room[onQuery] + overlap}
	}
	return room.within(l.toBounds(p, e))
}

// extension returns the columns beyond one end of a span, from the inside out, and whether only the limit stopped it. They are valid until the next call.
func (w *worker) extension(s span, e end, limit lengths) (c dp.Cigar, atLimit bool) {
	c, _, atLimit = w.aligner.Extension(w.sides[onRef].flank(s[onRef], e, limit[onRef]), w.sides[onQuery].flank(s[onQuery], e, limit[onQuery]), w.drop)
	return c, atLimit
}

// extendToEnds takes each piece that stops just short of a run of N or a record's end on to it.
// No evidence can lie beyond, so the differences there would otherwise never show.
func (l *layout) extendToEnds() {
	const always, ifMostlyAlike = 6, 16
	w := l.worker(0)
	for _, p := range l.along[onQuery] {
		for _, e := range bothEnds {
			n := l.toBounds(p, e).shorter()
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
