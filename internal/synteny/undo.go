package synteny

import (
	"cmp"
	"container/heap"
	"context"
	"slices"
)

// A queue is a heap of steps, the surest and then the smallest first.
type queue []step

func (a step) compare(b step) int {
	return cmp.Or(int(a.rank-b.rank), a.size-b.size, int(a.end-b.end))
}

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].compare(q[j]) < 0 }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(s any)        { *q = append(*q, s.(step)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

type undoer struct {
	*graph
	queue queue
	// narrow marks the strips, by their lower end, whose crossings were found to be no inversion.
	narrow []bool
}

// undoAll removes every conflict, and writes the rows of the inversions and moves that it took.
// What lies within a contig goes first: a stray at its end would otherwise pass for a part of the next.
func (g *graph) undoAll(ctx context.Context) error {
	if err := g.undo(ctx); err != nil {
		return err
	}
	g.joinsContigs = true
	g.settleAll()
	return g.undo(ctx)
}

func (g *graph) undo(ctx context.Context) error {
	u := &undoer{graph: g, narrow: make([]bool, len(g.nodes))}
	for e := range end(len(g.nodes)) {
		if e < g.mate(e) {
			u.offer(e)
		}
	}
	for len(u.queue) > 0 && ctx.Err() == nil {
		queued := u.queue[0]
		heap.Pop(&u.queue)
		// A step may have been overtaken by others since it was planned.
		switch s, open := u.replan(queued.end); {
		case !open:
		case s.compare(queued) > 0:
			heap.Push(&u.queue, s)
		default:
			u.take(s)
			u.offerChanged()
		}
	}
	return ctx.Err()
}

func (u *undoer) replan(e end) (s step, open bool) {
	if !u.isOpen(e) {
		return s, false
	}
	e = min(e, u.mate(e))
	if u.joinsContigs {
		return u.plan(e, !u.narrow[e]), true
	}
	s, _ = u.simpleStep(e)
	around := u.neighbours(e)
	return s, s.rank < clean || s.rank == clean && slices.Contains(around[:], none) && !u.isFree(e) && !u.isFree(u.mate(e))
}

func (u *undoer) offer(e end) {
	if s, open := u.replan(e); open {
		heap.Push(&u.queue, s)
	}
}

// offerChanged plans anew for the strips that the journal names, and their neighbours.
func (u *undoer) offerChanged() {
	strips := map[end]bool{}
	for _, c := range u.journal {
		if u.isOuter(c.end) {
			around := u.neighbours(c.end)
			for _, e := range append(around[:], c.end, u.across(c.end), u.across(u.mate(c.end))) {
				if u.isOuter(e) {
					strips[min(e, u.mate(e))] = true
				}
			}
		}
	}
	u.journal = u.journal[:0]
	for e := range strips { // the queue's order does not depend on this one
		u.narrow[e] = false
		u.offer(e)
	}
}

func (u *undoer) take(s step) {
	switch s.action {
	case drop:
		u.drop(s.end)
	case move:
		u.move(s.end, u.moveType(s.end))
	case exchange:
		u.move(s.end, Translocation)
		u.move(s.arm, Translocation)
	case invert:
		u.invert(segment{inQuery, s.end, u.mate(s.end), u.nodes[s.end].weight})
	case invertWide:
		u.invertWide(s.end)
	}
}

func (u *undoer) drop(e end) {
	for _, entry := range u.blocksBetween(inRef, e, u.mate(e)) {
		u.block(entry).stray = true
	}
	u.lift(e, false)
}

func (u *undoer) moveType(e end) Type {
	for _, near := range [2]end{e, u.mate(e)} {
		if next := u.link(inQuery, near); next != none && next != u.mate(near) && u.scaffold(next) == u.scaffold(near) {
			return Transposition
		}
	}
	return Translocation
}

func (u *undoer) move(e end, t Type) {
	far := u.mate(e)
	entries := u.blocksBetween(inRef, e, far)
	u.moves++
	for _, entry := range entries {
		u.block(entry).move = u.moves
	}
	for _, junction := range [4]end{e, far, u.link(inRef, e), u.link(inRef, far)} {
		if junction != none {
			u.block(junction).broken[junction&1] = true
		}
	}
	u.block(e).edge[e&1], u.block(far).edge[far&1] = true, true
	u.writeMove(t, entries)
	u.lift(e, true)
}

func (u *undoer) invert(s segment) {
	if s.weight >= u.MinSize {
		u.writeInversion(s)
	}
	u.block(s.first).edge[s.first&1], u.block(s.last).edge[s.last&1] = true, true
	u.turn(s.side, s.first, s.last)
}

func (u *undoer) invertWide(e end) {
	for _, near := range [2]end{e, u.mate(e)} {
		if !u.isCrossing(near) {
			continue
		}
		s, found := u.wideInversion(near)
		if !found {
			continue
		}
		// Turning these strips can make inversions of the crossings that they have a part in.
		for far := range u.walk(s.side, s.first) {
			if lower := min(far, u.mate(far)); u.narrow[lower] {
				u.narrow[lower] = false
				u.offer(lower)
			}
			if far == s.last {
				break
			}
		}
		u.offer(e)
		u.invert(s)
		return
	}
	u.narrow[e] = true
	u.offer(e)
}
