package synteny

import (
	"cmp"
	"container/heap"
	"context"
	"math"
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
	// leastWide has, at a strip's lower end, the weight that was last found for an inversion at its crossings.
	leastWide []int
}

const noInversion = math.MaxInt

// A stage says which steps are taken.
type stage int

const (
	// inPlace takes the inversions that need no search for repeats.
	inPlace stage = iota
	// withinContigs goes before contigs are joined: a stray at the end of one would otherwise pass for a part of the next.
	withinContigs
	acrossContigs
)

// undoAll removes every conflict, and writes the rows of the inversions and moves that it took.
func (g *graph) undoAll(ctx context.Context) error {
	if err := g.undo(ctx); err != nil {
		return err
	}
	if err := g.markRepeats(ctx); err != nil {
		return err
	}
	for _, g.stage = range [2]stage{withinContigs, acrossContigs} {
		g.joinScaffolds()
		g.markStaying()
		g.settleAll()
		if err := g.undo(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (g *graph) undo(ctx context.Context) error {
	u := &undoer{graph: g, leastWide: make([]int, len(g.nodes))}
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
	switch {
	case u.stage == acrossContigs:
		return u.plan(e, u.leastWide[e]), true
	case u.stage == inPlace && u.turnedSides(e) < 2:
		return s, false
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

func (u *undoer) offerChanged() {
	strips := u.touched(0)
	u.journal = u.journal[:0]
	for _, e := range strips {
		u.leastWide[e] = 0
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
		u.invertWide(s)
	}
}

func (u *undoer) drop(e end) {
	for _, entry := range u.blocksBetween(inRef, e, u.mate(e)) {
		u.block(entry).stray = true
	}
	u.lift(e, false)
}

// moveType calls a move a transposition if the strip now lies beside its own molecule or, in an arm that has gone to another, within it.
func (g *graph) moveType(e end) Type {
	own := 0
	for _, near := range [2]end{e, g.mate(e)} {
		if next := g.link(inQuery, near); next != none && next != g.mate(near) && g.scaffold(inRef, next) == g.scaffold(inRef, near) {
			own++
		}
	}
	if own == 2 || own == 1 && !g.nodes[e].abroad {
		return Transposition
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
	entries := u.blocksBetween(s.side, s.first, s.last)
	if s.weight >= u.MinSize {
		u.writeInversion(s, entries)
	}
	for _, entry := range entries {
		u.block(entry).turns++
	}
	u.block(s.first).edge[s.first&1], u.block(s.last).edge[s.last&1] = true, true
	u.turn(s.side, s.first, s.last)
}

// invertWide inverts several strips if they weigh no more than the step was planned for, and otherwise plans anew.
func (u *undoer) invertWide(planned step) {
	e, best := planned.end, segment{weight: noInversion}
	for _, near := range [2]end{e, u.mate(e)} {
		if u.isCrossing(near) {
			if s, found := u.wideInversion(near); found && s.weight < best.weight {
				best = s
			}
		}
	}
	if best.weight == noInversion || best.weight/wideDiscount > planned.size {
		u.leastWide[e] = best.weight
		u.offer(e)
		return
	}
	// Turning these strips can make inversions of the crossings that they have a part in.
	for far := range u.walk(best.side, best.first) {
		if lower := min(far, u.mate(far)); u.leastWide[lower] > 0 {
			u.leastWide[lower] = 0
			u.offer(lower)
		}
		if far == best.last {
			break
		}
	}
	u.offer(e)
	u.invert(best)
}
