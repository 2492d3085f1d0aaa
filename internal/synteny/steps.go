package synteny

import (
	"cmp"
	"slices"
)

// A rank says how sure a step is. All steps of one rank go before those of the next.
type rank int

const (
	// A plain step leaves no breakpoint: it sets a stray aside, or turns a strip between its two neighbours.
	// It goes before the other strays, as a repeat beside it may be in its place.
	plain rank = iota
	stray
	// A sure step leaves no breakpoint, its junctions bear its weight, and nothing lighter has the same ones.
	sure
	// Where no step is sure, the lightest strip gives way.
	doubtful
	// lastResort is a move of what makes two records partners, or of what has no junction to show for it.
	lastResort
)

type action int

const (
	invert action = iota
	relocate
	setAside
)

// A step undoes one event.
type step struct {
	segment
	action action
	rank   rank
	cost   int
}

func (s step) compare(other step) int {
	return cmp.Or(int(s.rank-other.rank), s.cost-other.cost, int(s.action-other.action), int(s.first-other.first))
}

const (
	// Junctions bear an event of up to so many times their support.
	supportRatio = 20
	// From this much unique sequence on, a strip has a place of its own, and two junctions bear an inversion of any size.
	fullSupport = 2000
	// A doubtful step costs so many times less if it mends one of the two places of what it moves,
	// or if it inverts several strips, which would otherwise take a move each.
	mendingDiscount, inversionDiscount = 4, 32
)

// plan returns the best step that starts at an outer end of a strip that is out of place.
func (g *graph) plan(e end, upTo rank) step {
	strip := g.stripAt(e)
	if g.isStray(e) {
		s := step{strip, setAside, plain, strip.weight}
		if g.turnedSides(e, g.link) == 2 {
			s.action = invert
		} else if g.breakpointsAfter(s) > 0 {
			s.rank = stray
		}
		return s
	}
	action := relocate
	if g.isTurned(e) {
		action = invert
	}
	best := g.weigh(strip, action)
	if !g.isJunction(e) {
		return best
	}
	// The tip of a contig may belong elsewhere than with the next contig, unless other junctions bear its own out.
	if tip := g.pieceAt(e); tip != strip && (g.breakpointsAfter(step{segment: tip, action: relocate}) == 0 || tip.weight < scrapLength && g.nodes[tip.last].adopted[inQuery] && !g.isInCycle(e)) {
		best = slices.MinFunc([]step{best, g.weigh(tip, relocate)}, step.compare)
	}
	if upTo < doubtful {
		return best
	}
	if seg, found := g.inversionFrom(e); found {
		best = slices.MinFunc([]step{best, {seg, invert, doubtful, g.cost(seg, invert) / inversionDiscount}}, step.compare)
	}
	return best
}

// isStray reports whether a strip says nothing of its place: it is too slight, or a repeat with little of its own.
func (g *graph) isStray(e end) bool {
	s := g.nodes[e].strip
	return s.weight < g.MinSize || s.weight-s.repeated < min(s.repeated, fullSupport)
}

// turnedSides counts the neighbours that have a strip beside them in both genomes, but by its other end.
func (g *graph) turnedSides(e end, beside func(side, end) end) (n int) {
	for _, near := range [2]end{e, g.mate(e)} {
		if next := beside(inRef, near); next != none && next != g.mate(near) && next == beside(inQuery, g.mate(near)) {
			n++
		}
	}
	return n
}

// isTurned reports whether turning a strip joins it to a neighbour or, with runs of N between them, leaves no breakpoint.
func (g *graph) isTurned(e end) bool {
	return g.turnedSides(e, g.link) > 0 || g.turnedSides(e, g.next) > 0 && g.breakpointsAfter(step{segment: g.stripAt(e), action: invert}) == 0
}

func (g *graph) weigh(seg segment, a action) step {
	s := step{seg, a, doubtful, g.cost(seg, a)}
	left := g.breakpointsAfter(s)
	junctions, support := g.support(s)
	around := g.flanks(seg)
	// One junction does not say which of its sides moved, but it can show that one was turned.
	isClean := left == 0 && (junctions > 1 || a == invert)
	// An enclosed block has closed its old place and opened its new one.
	isEnclosed := isClean && a == relocate && min(around[inRef][0], around[inRef][1], around[inQuery][0], around[inQuery][1]) != none
	// Such a block that is in another record of both genomes has no rest that could have moved instead, however short its neighbours.
	isElsewhere := isEnclosed && g.record(inRef, around[inQuery][0]) != g.record(inRef, seg.first) && g.record(inQuery, around[inRef][0]) != g.record(inQuery, seg.first)
	switch {
	case a == relocate && !isEnclosed && (g.isMainstay(seg) || junctions == 0 || left > 0 && g.isBystander(seg)),
		a == invert && left > 0 && g.isMainstay(seg):
		s.rank = lastResort
	case isClean && (isElsewhere || g.isBorne(s, junctions, support)) && !g.hasLighterAccount(s):
		if s.rank = sure; a == invert && g.turnedSides(seg.first, g.link) == 2 {
			s.rank = plain
		} else if a == relocate && g.isScattered(seg) { // one row for a heavier strip is better, up to a point
			s.cost *= supportRatio
		}
	case left == 0, left <= 2 && !g.wasLeftBehind(seg):
		s.cost /= mendingDiscount
	}
	return s
}

// isBystander reports whether a segment has no junction of its own, and is more than a scrap beside its neighbours in the reference.
func (g *graph) isBystander(seg segment) bool {
	around := g.flanks(seg)[inRef]
	return !g.isJunction(seg.first) && !g.isJunction(seg.last) &&
		!slices.ContainsFunc(around[:], func(e end) bool { return e != none && g.weight(e) > supportRatio*seg.weight })
}

// wasLeftBehind reports whether a segment's two neighbours in the reference weigh less than either of those in the query. It is then rather they that moved.
func (g *graph) wasLeftBehind(seg segment) bool {
	around := g.flanks(seg)
	ref, query := around[inRef], around[inQuery]
	return min(ref[0], ref[1], query[0], query[1]) != none && g.weight(ref[0])+g.weight(ref[1]) < min(g.weight(query[0]), g.weight(query[1]))
}

// cost is the residues that a step moves. Those of an inversion count double if the reference's start parts it into two rows.
func (g *graph) cost(seg segment, a action) int {
	if a == invert && g.holdsRefStart(seg) {
		return 2 * seg.weight
	}
	return seg.weight
}

// isScattered reports whether a segment's blocks lie too far apart for one row.
func (g *graph) isScattered(seg segment) bool {
	hull := g.nodes[seg.first].hull
	return seg == g.pieceAt(seg.first) && !g.wraps(inRef, hull, seg) && !g.wraps(inQuery, hull, seg) && !isOneBlock(seg.weight, hull)
}

// holdsRefStart reports whether a segment's ends face each other in the reference, so that it runs round through the start.
func (g *graph) holdsRefStart(seg segment) bool {
	return g.record(inRef, seg.first) == g.record(inRef, seg.last) && g.facesUp(inRef, seg.first) != g.facesUp(inRef, seg.last) && !g.passesStart(inRef, seg.first, seg.last)
}

// breakpointsAfter counts the neighbours of a segment that a step would leave with one.
func (g *graph) breakpointsAfter(s step) (n int) {
	ends := [6]end{g.link(inRef, s.first), g.link(inRef, s.last), g.link(inQuery, s.first), g.link(inQuery, s.last), s.first, s.last}
	var links [len(ends)][2]end
	for i, e := range ends {
		links[i] = [2]end{g.link(inRef, e), g.link(inQuery, e)}
	}
	if s.action == invert {
		g.turn(s.segment)
	} else {
		g.excise(s.segment)
	}
	for i, e := range ends[:4] {
		if e != s.first && e != s.last && !slices.Contains(ends[:i], e) && g.isBreakpoint(e) {
			n++
		}
	}
	for i, e := range ends {
		if e != none {
			g.nodes[e].link = links[i]
		}
	}
	return n
}

// support counts the junctions that a step is about, and sums what speaks for them. Where
// the end of a contig hides one, the others have only their own contigs to show.
func (g *graph) support(s step) (junctions, support int) {
	around, ends := g.flanks(s.segment), []end{s.first, s.last, g.link(inRef, s.first), g.link(inRef, s.last)}
	isHidden := min(around[inQuery][0], around[inQuery][1]) == none
	if s.action == invert {
		ends = ends[:2]
	} else {
		isHidden = isHidden || min(around[inRef][0], around[inRef][1]) == none
	}
	weight := func(e end) int {
		switch {
		case e == none, g.isOuter(e) && e != s.first && e != s.last && g.isStray(e):
			return 0
		case isHidden:
			return g.pieceAt(e).weight
		}
		return g.weight(e)
	}
	for i, a := range ends {
		// A junction counts as much as its weaker side, or as the reference's neighbours that make it one.
		if b := g.link(inQuery, a); g.isOuter(b) && !slices.Contains(ends[:i], b) && g.isBreakpoint(a) {
			junctions, support = junctions+1, support+min(weight(a), weight(b), max(weight(g.link(inRef, a)), weight(g.link(inRef, b))))
		}
	}
	return junctions, support
}

// isBorne reports whether junctions of a given support bear a step. Of inversions nested in each other, one needs
// none for what those inside have turned, and has that of every second layer outside, which would have to move instead.
func (g *graph) isBorne(s step, junctions, support int) bool {
	if s.action != invert || junctions < 2 {
		return support >= s.weight/supportRatio
	}
	needed := min(fullSupport, (s.weight-g.nodes[s.first].strip.inverted)/supportRatio)
	a, b := s.first, s.last
	for layer := 1; support < needed && layer < longestWalk && g.across(a) == b; layer++ {
		if g.mate(g.link(inQuery, a)) == g.link(inQuery, b) { // the rest of a circle
			break
		}
		a, b = g.mate(g.link(inQuery, a)), g.mate(g.link(inQuery, b))
		if layer > 1 && layer%2 == 1 && !g.isStray(a) && !g.isStray(b) {
			support += min(g.weight(a), g.weight(b))
		}
	}
	return support >= needed
}

// hasLighterAccount reports whether the junctions of a step also bound several strips that weigh
// less, and may yet become one: those that a move jumped over, or the rest of the molecule.
func (g *graph) hasLighterAccount(s step) bool {
	around := g.flanks(s.segment)
	reaches := func(in side, from, to end, limit int) bool {
		for seg := range g.walk(in, from) {
			if seg.weight >= limit {
				break
			}
			if seg.last == to || to == none && g.isFree(seg.last) {
				return seg.last != g.mate(from)
			}
		}
		return false
	}
	// Such strips lie between the same two ends in both genomes.
	bounds := func(from, to end, limit int) bool {
		return to != none && reaches(inQuery, from, to, limit) && reaches(inRef, from, to, limit)
	}
	a, b := max(around[inQuery][0], around[inQuery][1]), min(around[inQuery][0], around[inQuery][1])
	switch {
	case s.action == relocate:
		return slices.ContainsFunc(around[inRef][:], func(to end) bool { return bounds(a, to, s.weight) || bounds(b, to, s.weight) }) ||
			b != none && reaches(inQuery, a, b, s.weight/2) && reaches(inRef, around[inRef][0], around[inRef][1], s.weight/2)
	case b == none || g.holdsRefStart(s.segment):
		return reaches(inQuery, a, b, s.cost)
	}
	return reaches(inQuery, a, b, s.cost/2) // the rest of a circle holds its start
}

// isInCycle reports whether the genomes' links, followed in turn from an end, lead back to it.
func (g *graph) isInCycle(e end) bool {
	at := e
	for range longestWalk {
		if at = g.link(inQuery, g.link(inRef, at)); at == e || at == none {
			break
		}
	}
	return at == e
}

// across returns the end that lies opposite e if the two are in a cycle of four, as an inversion or an exchange of arms leaves one.
func (g *graph) across(e end) end {
	if opposite := g.link(inQuery, g.link(inRef, e)); opposite != e && opposite == g.link(inRef, g.link(inQuery, e)) {
		return opposite
	}
	return none
}

// inversionFrom returns the strips from an end on whose inversion would take its cycle apart.
func (g *graph) inversionFrom(first end) (segment, bool) {
	last := g.across(first)
	if last == none || last == g.mate(first) || g.record(inRef, first) != g.record(inRef, last) {
		return segment{}, false
	}
	for seg := range g.walk(inQuery, first) {
		if seg.last == last {
			// Moves can make strips look inverted that have nothing to do with each other.
			hull := hullOf(g.nodes[first].hull, g.nodes[last].hull)
			hull[inQuery] = hull[inRef]
			s := step{segment: seg, action: invert}
			junctions, support := g.support(s)
			return seg, g.isBorne(s, junctions, support) && (g.wraps(inRef, hull, seg) || isOneBlock(seg.weight, hull))
		}
	}
	return segment{}, false
}
