package synteny

import (
	"iter"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A span sums up blocks that follow each other in both genomes. It stands at both of their outer ends.
type span struct {
	// mate is the other outer end. At an inner end it is none.
	mate end
	// Of its weight, so much is in repeats, and so much in inversions that have been undone.
	weight, repeated, inverted int
}

// A node is the state of an end.
type node struct {
	// link is the adjacency that each genome has there, or none where it does not say what follows.
	link [2]end
	// adopted says that a genome has its link only from the other.
	adopted [2]bool
	// lostArm says that what led from here to the end of a chromosome has been moved away.
	lostArm [2]bool
	// A strip is as many blocks as the genomes link alike, and a piece is as much of it as both have in one record without such a link.
	strip, piece span
	hull         [2]locus.Range // the piece's
	// turned says that the inversions undone so far have put the end on the other strand.
	turned bool
}

// A graph is the breakpoint graph: it links the ends of blocks as each genome does. Where one links two ends that
// are both free in the other, they do not conflict. So neither the cut into contigs nor a circle's start is an event.
type graph struct {
	*layout
	nodes []node
	// Once scaffolding is set, a genome adopts such a link, so that strips run on through the ends of contigs.
	scaffolding bool
	partners    partners
	moves       int
	undone      []undone // for each event so far
	// changed are the ends that have another link or strip than when it was last emptied.
	changed []end
}

func newGraph(l *layout) *graph {
	g := &graph{layout: l, nodes: make([]node, 2*len(l.blocks))}
	for e := range end(len(g.nodes)) {
		alone := span{mate: e.opposite(), weight: l.block(e).weight()}
		g.nodes[e] = node{link: [2]end{l.neighbour(inRef, e), l.neighbour(inQuery, e)}, strip: alone, piece: alone, hull: l.block(e).in}
		if next := l.next(inRef, e); next == l.next(inQuery, e) { // N hides nothing where the genomes agree
			g.nodes[e].link = [2]end{next, next}
		}
	}
	for _, r := range l.records[inQuery] {
		if gaps := l.gaps[inQuery][r.first : r.last+1]; l.areOneMolecule(gaps) && l.goRound(gaps) {
			for _, each := range gaps[1:] {
				g.nodes[each.before].link, g.nodes[each.before.opposite()].link = [2]end{none, none}, [2]end{none, none}
			}
		}
	}
	g.mergeAll()
	return g
}

// link follows a genome's link, and takes none to none.
func (g *graph) link(s side, e end) end {
	if e == none {
		return none
	}
	return g.nodes[e].link[s]
}

func (g *graph) mate(e end) end { return g.nodes[e].strip.mate }

func (g *graph) weight(e end) int { return g.nodes[e].strip.weight }

func (g *graph) isOuter(e end) bool { return e != none && g.mate(e) != none }

func (g *graph) isFree(e end) bool { return g.nodes[e].link == [2]end{none, none} }

// isBreakpoint reports whether the genomes disagree on what follows an end.
func (g *graph) isBreakpoint(e end) bool {
	return g.link(inRef, e) != g.link(inQuery, e) && !g.mayAdopt(inRef, e) && !g.mayAdopt(inQuery, e)
}

// isJunction reports whether the query goes on at a breakpoint.
func (g *graph) isJunction(e end) bool { return g.link(inQuery, e) != none && g.isBreakpoint(e) }

// isOutOfPlace reports whether an end is an outer one of a strip with a breakpoint.
func (g *graph) isOutOfPlace(e end) bool {
	return g.isOuter(e) && (g.isBreakpoint(e) || g.isBreakpoint(g.mate(e)))
}

// mayAdopt reports whether a genome has nothing against the link that the other has at an end.
func (g *graph) mayAdopt(s side, e end) bool {
	next := g.link(s.other(), e)
	if next == none || g.link(s, e) != none || g.link(s, next) != none {
		return false
	}
	// Two chromosomes do not become one, nor one a circle, because each has lost an arm.
	if g.nodes[e].lostArm[s] && g.nodes[next].lostArm[s] {
		return false
	}
	return !g.isOuter(e) || !g.isOuter(next) || !g.onlySwapped(s, e, next)
}

// onlySwapped reports whether a link that s would adopt closes a circle of two strips,
// when moving one of them takes fewer residues than the circle would skip of the reference.
func (g *graph) onlySwapped(s side, a, b end) bool {
	farA, farB := g.mate(a), g.mate(b)
	if farA == b || g.link(s, farA) != farB || g.link(s.other(), farA) != none || g.link(s.other(), farB) != none {
		return false
	}
	if s == inQuery {
		a, b = farA, farB
	}
	return g.passesStart(inRef, a, b) && g.link(inQuery, a) == b && !g.isCircle(inQuery, g.record(inQuery, a)) &&
		g.overhang(inRef, a)+g.overhang(inRef, b) > min(g.weight(a), g.weight(b))
}

// join links two ends, of which either may be none.
func (g *graph) join(s side, a, b end) {
	if a != none {
		g.nodes[a].link[s] = b
	}
	if b != none {
		g.nodes[b].link[s] = a
	}
}

func (g *graph) mergeAll() {
	for e := range end(len(g.nodes)) {
		g.merge(e)
		g.changed = g.changed[:0]
	}
}

// merge makes one strip of the two at an end, if the genomes agree there.
func (g *graph) merge(e end) {
	if !g.isOuter(e) {
		return
	}
	for _, s := range sides {
		if g.scaffolding && g.mayAdopt(s, e) {
			g.join(s, e, g.link(s.other(), e))
			g.nodes[e].adopted[s], g.nodes[g.link(s, e)].adopted[s] = true, true
		}
	}
	next := g.link(inRef, e)
	if g.changed = append(g.changed, e); next == none || next != g.link(inQuery, e) || next == g.mate(e) {
		return
	}
	a, b := &g.nodes[e], &g.nodes[next]
	g.changed = append(g.changed, a.strip.mate, b.strip.mate)
	g.fuse(e, next, func(n *node) *span { return &n.strip })
	if a.adopted == [2]bool{} && g.recordPair(e) == g.recordPair(next) {
		hull := hullOf(a.hull, b.hull)
		g.nodes[a.piece.mate].hull, g.nodes[b.piece.mate].hull = hull, hull
		g.fuse(e, next, func(n *node) *span { return &n.piece })
	}
}

// fuse makes one of the strips, or of the pieces, that two ends close.
func (g *graph) fuse(x, y end, of func(*node) *span) {
	a, b := *of(&g.nodes[x]), *of(&g.nodes[y])
	of(&g.nodes[x]).mate, of(&g.nodes[y]).mate = none, none
	*of(&g.nodes[a.mate]) = span{b.mate, a.weight + b.weight, a.repeated + b.repeated, a.inverted + b.inverted}
	*of(&g.nodes[b.mate]) = span{a.mate, a.weight + b.weight, a.repeated + b.repeated, a.inverted + b.inverted}
}

func hullOf(a, b [2]locus.Range) [2]locus.Range {
	return [2]locus.Range{locus.Hull(a[inRef], b[inRef]), locus.Hull(a[inQuery], b[inQuery])}
}

// A segment is the blocks from one end to another, along the query's links.
type segment struct {
	first, last end
	weight      int
}

func (g *graph) stripAt(e end) segment { return segment{e, g.mate(e), g.weight(e)} }

func (g *graph) pieceAt(e end) segment {
	return segment{e, g.nodes[e].piece.mate, g.nodes[e].piece.weight}
}

// flanks returns the ends that each genome links to a segment's first and last.
// The link from a piece to the rest of its strip does not count in a genome that only adopted it.
func (g *graph) flanks(seg segment) (around [2][2]end) {
	for _, s := range sides {
		around[s] = [2]end{g.link(s, seg.first), g.link(s, seg.last)}
		if !g.isOuter(seg.last) && g.nodes[seg.last].adopted[s] {
			around[s][1] = none
		}
	}
	return around
}

// excise links the flanks of a segment in both genomes. In the query, a transposition is two double cuts and joins, of which this is one.
func (g *graph) excise(seg segment) {
	around, rest := g.flanks(seg), g.link(inRef, seg.last)
	for _, s := range sides {
		if !g.isOuter(seg.last) {
			g.nodes[rest].link[s] = none
		}
		if around[s][0] != seg.last {
			g.join(s, around[s][0], around[s][1])
		}
	}
}

// turn inverts a segment in the query, by one double cut and join.
func (g *graph) turn(seg segment) {
	around := g.flanks(seg)[inQuery]
	g.join(inQuery, around[0], seg.last)
	g.join(inQuery, seg.first, around[1])
}

// longestWalk bounds the strips that are passed in weighing one event, which keeps time linear.
const longestWalk = 500

// walk yields the segments of one, two and more strips that start at an end, along a genome's links.
func (g *graph) walk(s side, first end) iter.Seq[segment] {
	return func(yield func(segment) bool) {
		seg := segment{first: first}
		for e, n := first, 0; e != none && n < longestWalk && (n == 0 || e != first); e, n = g.link(s, seg.last), n+1 {
			if seg.last, seg.weight = g.mate(e), seg.weight+g.weight(e); !yield(seg) {
				return
			}
		}
	}
}

// entries yields the end by which each of a segment's pieces or blocks is entered. Exit gives the end by which it is left.
func (g *graph) entries(seg segment, exit func(end) end) iter.Seq[end] {
	return func(yield func(end) bool) {
		for e := seg.first; yield(e) && exit(e) != seg.last; {
			e = g.link(inQuery, exit(e))
		}
	}
}

func (g *graph) blocksOf(seg segment) iter.Seq[end] { return g.entries(seg, end.opposite) }

func (g *graph) piecesOf(seg segment) iter.Seq[end] {
	return g.entries(seg, func(e end) end { return g.nodes[e].piece.mate })
}
