package synteny

import (
	"container/heap"
	"context"
	"slices"
)

// A queue is a heap of steps, the surest and then the cheapest first.
type queue []step

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].compare(q[j]) < 0 }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(s any)        { *q = append(*q, s.(step)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// undoAll removes every breakpoint, and writes the rows of the inversions and moves that it took.
func (g *graph) undoAll(ctx context.Context) error {
	if err := g.markRepeats(ctx); err != nil {
		return err
	}
	// Strays go before contigs are joined: one at the end of a contig would pass for a part of the next.
	g.undo(ctx, stray)
	g.scaffolding = true
	g.mergeAll()
	g.undo(ctx, sure)
	g.findPartners()
	g.undo(ctx, lastResort)
	g.nameMoves()
	return ctx.Err()
}

// undo takes steps, the best first, until none of a rank or better is left.
func (g *graph) undo(ctx context.Context, upTo rank) {
	var q queue
	// queued has the last step that was offered at each end. It overtakes any earlier one.
	queued := make([]step, len(g.nodes))
	offer := func(e end) (isNew bool) {
		var s step
		if g.isOutOfPlace(e) {
			s = g.plan(e, upTo)
		}
		if isNew = s != queued[e]; isNew && s.weight > 0 && s.rank <= upTo {
			heap.Push(&q, s)
		}
		queued[e] = s
		return isNew
	}
	for e := range end(len(g.nodes)) {
		offer(e)
	}
	for len(q) > 0 && ctx.Err() == nil {
		s := heap.Pop(&q).(step)
		if s != queued[s.first] || offer(s.first) {
			continue
		}
		queued[s.first], g.changed = step{}, g.changed[:0]
		g.take(s)
		for _, e := range g.affected() {
			offer(e)
		}
	}
}

// affected returns the outer ends whose steps may be others since the last one was taken.
func (g *graph) affected() (ends []end) {
	for _, e := range g.changed {
		if !g.isOuter(e) {
			continue
		}
		for _, near := range [4]end{e, g.link(inRef, e), g.link(inQuery, e), g.across(e)} {
			if g.isOuter(near) {
				ends = append(ends, near, g.mate(near))
			}
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

func (g *graph) take(s step) {
	around := [6]end{g.link(inRef, s.first), g.link(inRef, s.last), g.link(inQuery, s.first), g.link(inQuery, s.last), s.first, s.last}
	switch s.action {
	case invert:
		g.invert(s.segment)
	case relocate:
		g.relocate(s.segment)
	case setAside:
		for e := range g.blocksOf(s.segment) {
			g.block(e).stray = true
		}
		g.remove(s.segment)
	}
	for _, e := range around {
		g.merge(e)
	}
}

func (g *graph) invert(seg segment) {
	if seg.weight >= g.MinSize {
		g.writeInversion(seg)
	}
	for e := range g.piecesOf(seg) {
		for _, e := range [2]end{e, g.nodes[e].piece.mate} {
			n := &g.nodes[e]
			n.turned, n.strip.inverted, g.changed = !n.turned, n.strip.weight, append(g.changed, e)
		}
	}
	g.markEdges(seg)
	g.turn(seg)
}

func (g *graph) relocate(seg segment) {
	g.writeMove(seg)
	g.moves++
	for e := range g.blocksOf(seg) {
		g.block(e).move = g.moves
	}
	around := g.flanks(seg)
	for s, flanks := range around {
		if e := max(flanks[0], flanks[1]); e != none && slices.Contains(flanks[:], none) {
			g.nodes[e].lostArm[s] = g.isFree(seg.first) || g.isFree(seg.last) || g.nodes[seg.first].lostArm[s] || g.nodes[seg.last].lostArm[s]
		}
	}
	for _, e := range [4]end{seg.first, seg.last, around[inRef][0], around[inRef][1]} {
		if e != none {
			g.block(e).broken[e&1] = true
		}
	}
	g.markEdges(seg)
	g.remove(seg)
}

func (g *graph) markEdges(seg segment) {
	g.block(seg.first).edges[seg.first&1]++
	g.block(seg.last).edges[seg.last&1]++
}

// remove takes a strip, or its first piece, out of both genomes.
func (g *graph) remove(seg segment) {
	strip, rest := g.nodes[seg.first].strip, g.link(inRef, seg.last)
	g.excise(seg)
	g.nodes[seg.first].strip.mate, g.nodes[seg.last].strip.mate = none, none
	if seg.last != strip.mate {
		g.nodes[rest].adopted = [2]bool{}
		strip.weight, strip.repeated, strip.inverted = strip.weight-seg.weight, strip.repeated-g.nodes[seg.first].piece.repeated, max(0, strip.inverted-seg.weight)
		g.nodes[rest].strip, g.nodes[strip.mate].strip = strip, strip
		g.nodes[strip.mate].strip.mate = rest
	}
}
