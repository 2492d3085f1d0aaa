package synteny

import "iter"

// A node is the state of an end. Blocks that are linked alike in both genomes make up a strip.
type node struct {
	link [2]end // none where a genome does not say what follows
	// bared says that a link is none because the record's last strip has been moved away.
	bared [2]bool
	// The rest holds at the two outer ends of a strip. At all others, mate is none.
	mate             end
	weight, repeated int
}

// A graph links the ends of blocks as each genome does. Where one links two ends that are both
// free in the other, they do not conflict. So neither the cut into contigs nor a circle's start is an event.
type graph struct {
	*layout
	nodes []node
	// joinsContigs has a genome take such a link over, so that strips run on through the ends of contigs.
	joinsContigs bool
	// journal has the earlier states of the nodes, so that a change can be tried and taken back.
	journal []change
	// scaffolds is a union-find forest over the reference's records that the query joins end to end.
	scaffolds []int
	moves     int
}

type change struct {
	end
	was node
}

func newGraph(l *layout) *graph {
	g := &graph{layout: l, nodes: make([]node, 2*len(l.blocks)), scaffolds: make([]int, l.Ref.Records())}
	for e := range end(len(g.nodes)) {
		g.nodes[e] = node{link: [2]end{l.neighbour(inRef, e), l.neighbour(inQuery, e)}, mate: e.opposite(), weight: l.block(e).weight()}
	}
	for record := range g.scaffolds {
		g.scaffolds[record] = record
	}
	g.settleAll()
	return g
}

func (g *graph) settleAll() {
	for e := range end(len(g.nodes)) {
		if g.isOuter(e) && g.mayTakeOver(inRef, e) {
			g.scaffolds[g.scaffold(e)] = g.scaffold(g.link(inQuery, e))
		}
		g.settle(e)
		g.journal = g.journal[:0]
	}
}

func (g *graph) scaffold(e end) int {
	record := g.block(e).in[inRef].Record
	for g.scaffolds[record] != record {
		g.scaffolds[record] = g.scaffolds[g.scaffolds[record]]
		record = g.scaffolds[record]
	}
	return record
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
		(!g.nodes[e].bared[s] || !g.nodes[next].bared[s]) && !g.onlySwapped(s, e, next)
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
		if g.joinsContigs && g.mayTakeOver(s, e) {
			g.join(s, e, g.link(s.other(), e))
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
		n.mate, n.weight, n.repeated = ends[1], a.weight+b.weight, a.repeated+b.repeated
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
			g.edit(max(a, b)).bared[s] = moved || g.nodes[e].bared[s] || g.nodes[far].bared[s]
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
