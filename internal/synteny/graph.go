package synteny

import (
	"iter"
	"slices"
)

// A node is the state of an end. Blocks that are linked alike in both genomes make up a strip.
type node struct {
	link [2]end // none where a genome does not say what follows
	// bared says that a link is none because an arm has been moved away. Two such ends are not joined for free.
	bared [2]bool
	// twin is how much of the strip from here on the query has unaligned as well, beside this end's neighbour in the reference.
	twin int
	// abroad says that the block's record in the query is the partner of another molecule.
	abroad bool
	// The rest holds at the two outer ends of a strip. At all others, mate is none.
	mate             end
	weight, repeated int
	stays            bool // see markStaying
}

// A graph links the ends of blocks as each genome does. Where one links two ends that are both
// free in the other, they do not conflict. So neither the cut into contigs nor a circle's start is an event.
type graph struct {
	*layout
	nodes []node
	// In the last stage a genome takes such a link over, so that strips run on through the ends of contigs.
	stage stage
	// journal has the earlier states of the nodes, so that a change can be tried and taken back.
	journal   []change
	scaffolds [2]scaffolds
	moves     int
}

type change struct {
	end
	was node
}

func newGraph(l *layout) *graph {
	g := &graph{layout: l, nodes: make([]node, 2*len(l.blocks))}
	for e := range end(len(g.nodes)) {
		g.nodes[e] = node{link: [2]end{l.neighbour(inRef, e), l.neighbour(inQuery, e)}, mate: e.opposite(), weight: l.block(e).weight()}
	}
	for _, r := range l.records[inQuery] {
		if gaps := l.gaps[inQuery][r.first : r.last+1]; l.areOneMolecule(gaps) && l.goRound(gaps) {
			for _, each := range gaps[1:] {
				g.nodes[each.before].link, g.nodes[each.before.opposite()].link = [2]end{none, none}, [2]end{none, none}
			}
		}
	}
	for _, s := range sides {
		g.scaffolds[s] = l.newScaffolds(s)
	}
	g.settleAll()
	return g
}

func (g *graph) settleAll() {
	for e := range end(len(g.nodes)) {
		g.settle(e)
		g.journal = g.journal[:0]
	}
}

// link follows a genome's link, and takes none to none.
func (g *graph) link(s side, e end) end {
	if e == none {
		return none
	}
	return g.nodes[e].link[s]
}

func (g *graph) mate(e end) end { return g.nodes[e].mate }

func (g *graph) isOuter(e end) bool { return e != none && g.mate(e) != none }

// conflicts reports whether the genomes disagree on what follows an end.
func (g *graph) conflicts(e end) bool {
	return g.link(inRef, e) != g.link(inQuery, e) && !g.mayTakeOver(inRef, e) && !g.mayTakeOver(inQuery, e)
}

// mayTakeOver reports whether a genome has nothing against the link that the other has at an outer end.
func (g *graph) mayTakeOver(s side, e end) bool {
	next := g.link(s.other(), e)
	return next != none && g.link(s, e) == none && g.link(s, next) == none &&
		(!g.nodes[e].bared[s] || !g.nodes[next].bared[s] || g.passesStart(s, e, next)) && !g.onlySwapped(s, e, next)
}

// isOpen reports whether an end is an outer one of a strip that has a conflict with another.
func (g *graph) isOpen(e end) bool { return g.isOuter(e) && (g.conflicts(e) || g.conflicts(g.mate(e))) }

func (g *graph) isFree(e end) bool { return g.nodes[e].link == [2]end{none, none} }

func (g *graph) edit(e end) *node {
	g.journal = append(g.journal, change{e, g.nodes[e]})
	return &g.nodes[e]
}

// rollBack takes back all changes since the journal had a length.
func (g *graph) rollBack(length int) {
	for i := len(g.journal) - 1; i >= length; i-- {
		g.nodes[g.journal[i].end] = g.journal[i].was
	}
	g.journal = g.journal[:length]
}

// touched returns, by their lower ends, the strips in conflict whose steps may have changed since the journal had a length.
func (g *graph) touched(length int) (strips []end) {
	for _, c := range g.journal[length:] {
		if !g.isOuter(c.end) {
			continue
		}
		around := g.neighbours(c.end)
		for _, e := range append(around[:], c.end, g.across(c.end), g.across(g.mate(c.end))) {
			if g.isOpen(e) && !slices.Contains(strips, min(e, g.mate(e))) {
				strips = append(strips, min(e, g.mate(e)))
			}
		}
	}
	return strips
}

// join links two ends, of which either may be none.
func (g *graph) join(s side, a, b end) {
	if a != none {
		g.edit(a).link[s] = b
	}
	if b != none {
		g.edit(b).link[s] = a
	}
}

func (g *graph) settle(e end) {
	if !g.isOuter(e) {
		return
	}
	for _, s := range sides {
		if g.stage == acrossContigs && g.mayTakeOver(s, e) {
			next := g.link(s.other(), e)
			if g.join(s, e, next); g.passesStart(s, e, next) {
				g.scaffolds[s][g.block(e).in[s].Record].round = true
			}
		}
	}
	next := g.link(inRef, e)
	if next == none || next != g.link(inQuery, e) || next == g.mate(e) {
		return
	}
	a, b := g.nodes[e], g.nodes[next]
	g.edit(e).mate, g.edit(next).mate = none, none
	for _, ends := range [2][2]end{{a.mate, b.mate}, {b.mate, a.mate}} {
		n := g.edit(ends[0])
		n.mate, n.weight, n.repeated, n.stays = ends[1], a.weight+b.weight, a.repeated+b.repeated, a.stays || b.stays
	}
}

// onlySwapped reports whether a link that s would take over closes a circle of two strips,
// when moving one of them takes fewer residues than the circle would skip of the reference.
func (g *graph) onlySwapped(s side, a, b end) bool {
	farA, farB := g.mate(a), g.mate(b)
	if farA == b || g.link(s, farA) != farB || g.link(s.other(), farA) != none || g.link(s.other(), farB) != none {
		return false
	}
	if s == inQuery {
		a, b = farA, farB
	}
	return g.passesStart(inRef, a, b) && g.link(inQuery, a) == b && !g.isCircle(inQuery, g.block(a).in[inQuery].Record) &&
		g.overhang(inRef, a)+g.overhang(inRef, b) > min(g.nodes[a].weight, g.nodes[b].weight)
}

// neighbours returns the ends that a strip is linked to, in the reference and then in the query.
func (g *graph) neighbours(e end) [4]end {
	far := g.mate(e)
	return [4]end{g.link(inRef, e), g.link(inRef, far), g.link(inQuery, e), g.link(inQuery, far)}
}

// What is moved from a record's end is an arm, and no mere tip, from one part in armShare of the strip that it leaves.
const armShare = 20

// lift takes a strip out of both genomes, and closes the two holes.
func (g *graph) lift(e end, moved bool) {
	far, around := g.mate(e), g.neighbours(e)
	g.edit(e).mate, g.edit(far).mate = none, none
	for _, s := range sides {
		a, b := around[2*s], around[2*s+1]
		if a == far {
			continue
		}
		if g.join(s, a, b); min(a, b) == none && a != b {
			next := g.edit(max(a, b))
			next.bared[s] = moved && armShare*g.nodes[e].weight > next.weight || g.nodes[e].bared[s] || g.nodes[far].bared[s]
		}
	}
	for _, next := range around[:2] {
		if next != none {
			g.edit(next).twin = 0
		}
	}
	for _, next := range around {
		g.settle(next)
	}
}

// turn inverts, in one genome, the strips from one outer end to another.
func (g *graph) turn(s side, first, last end) {
	before, after := g.link(s, first), g.link(s, last)
	g.join(s, before, last)
	g.join(s, first, after)
	for _, e := range [4]end{first, last, before, after} {
		g.settle(e)
	}
}

// longestWalk bounds the strips that are passed in judging one event, which keeps time linear.
const longestWalk = 500

// walk yields the far end of each strip, from the one that is entered at an end, and the weight so far.
func (g *graph) walk(s side, from end) iter.Seq2[end, int] {
	return func(yield func(end, int) bool) {
		weight, e := 0, from
		for range longestWalk {
			if e == none {
				return
			}
			if weight += g.nodes[e].weight; !yield(g.mate(e), weight) {
				return
			}
			if e = g.link(s, g.mate(e)); e == from {
				return
			}
		}
	}
}

// blocksBetween returns the end by which each block is entered, on the way from one outer end to another.
func (g *graph) blocksBetween(s side, first, last end) (entries []end) {
	for e := first; ; e = g.link(s, e.opposite()) {
		if entries = append(entries, e); e.opposite() == last {
			return entries
		}
	}
}
