package synteny

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A rank says how sure a step is. All steps of one rank go before those of the next.
type rank int

const (
	// certain steps remove all their junctions, and take no unique sequence for moved: inversions in place, and strays.
	certain rank = iota
	// looseStray is any other strip that is a repeat, or too slight.
	looseStray
	// clean moves and exchanges of arms remove all their junctions.
	clean
	// cleanButOdd steps cross the start of a circle, or move what should rather stay.
	cleanButOdd
	// tangled strips are reported one by one, or inverted several at once.
	tangled
	// lastResort is a move of what should stay.
	lastResort
)

type action int

const (
	drop action = iota
	move
	exchange
	invert
	// invertWide is worked out only when its turn comes, as that takes a walk.
	invertWide
)

// A step undoes one event, on the strip of an end.
type step struct {
	rank   rank
	size   int
	end    end
	action action
	arm    end // the other one of an exchange
}

// A tangled step counts as so much smaller if it heals one of its strip's places, if it leaves a clean step, or
// if it inverts several strips. Two inversions that overlap are also two moves, which win if they take far less.
const healingDiscount, twoStepDiscount, wideDiscount = 4, 32, 64

// plan returns the best step for a strip that has a conflict. An inversion of several strips that starts with it has at least the given weight.
func (g *graph) plan(e end, leastWide int) step {
	s, conflicts := g.simpleStep(e)
	if s.rank <= clean || s.action == drop {
		return s
	}
	if arm, size := g.otherArm(e); arm != none {
		return step{rank: clean, size: size, end: e, action: exchange, arm: arm}
	}
	if s.rank == tangled && conflicts > 0 {
		if second := g.cleanStepAfter(s); second > 0 {
			s.size = (s.size + second) / twoStepDiscount
		} else if conflicts <= 2 {
			s.size /= healingDiscount
		}
	}
	wide := step{rank: tangled, size: max(leastWide, g.nodes[e].weight) / wideDiscount, end: e, action: invertWide}
	if leastWide != noInversion && (g.isCrossing(e) || g.isCrossing(g.mate(e))) && wide.compare(s) < 0 {
		return wide
	}
	return s
}

// simpleStep returns the step that turns or lifts a strip, and how many of its neighbours it leaves in conflict.
func (g *graph) simpleStep(e end) (s step, conflicts int) {
	n, around, turnedSides := g.nodes[e], g.neighbours(e), g.turnedSides(e)
	isStray := n.weight < g.MinSize || 2*max(n.repeated, n.twin, g.nodes[n.mate].twin) > n.weight
	s = step{rank: tangled, size: n.weight, end: e, action: invert}
	var ratherStays, surelyStays bool
	switch {
	case turnedSides == 2 || turnedSides == 1 && !isStray:
	case isStray:
		s.rank, s.action = looseStray, drop
	default:
		s.action = move
		ratherStays, surelyStays = g.shouldStay(e)
	}
	if conflicts = g.conflictsAfter(s); conflicts == 0 && s.action == move {
		s.size = g.moveSize(e)
	}
	switch crosses := g.crossesStart(e, g.mate(e)); {
	case surelyStays, ratherStays && conflicts > 0:
		s.rank = lastResort
	case conflicts > 0:
	case s.action == drop, turnedSides == 2 && !crosses:
		s.rank = certain
	case g.hasLighterRival(s), s.action == move && slices.ContainsFunc(around[:], g.isTurned):
	case crosses, ratherStays:
		s.rank = cleanButOdd
	default:
		s.rank = clean
	}
	return s, conflicts
}

// conflictsAfter counts the neighbours of a strip that a step would leave in conflict.
func (g *graph) conflictsAfter(s step) (n int) {
	mark, around := len(g.journal), g.neighbours(s.end)
	g.apply(s)
	for _, next := range around {
		if g.isOuter(next) && g.conflicts(next) {
			n++
		}
	}
	g.rollBack(mark)
	return n
}

// moveSize returns what speaks against saying that a strip moved: its residues, and more if it would take several rows.
func (g *graph) moveSize(e end) int {
	const severalRows = 2
	size := g.nodes[e].weight
	if g.recordPair(e) != g.recordPair(g.mate(e)) {
		return size
	}
	for _, s := range sides {
		a, b := g.at(s, e), g.at(s, g.mate(e))
		if length := locus.Distance(a, b); g.passesStart(s, e, g.mate(e)) && !isOneBlock(g.nodes[e].weight, length) {
			size = max(size, severalRows*length)
		}
	}
	return size
}

// turnedSides counts the neighbours that have a strip beside them in both genomes, but by its other end.
func (g *graph) turnedSides(e end) (n int) {
	for _, near := range [2]end{e, g.mate(e)} {
		if next := g.link(inRef, near); next != none && next != g.mate(near) && next == g.link(inQuery, g.mate(near)) {
			n++
		}
	}
	return n
}

// isTurned reports whether a strip lies inverted in its place, with the end of a contig at one side.
// A move of its other neighbour would be as short an account, but would rest on that contig's end.
func (g *graph) isTurned(e end) bool {
	return e != none && g.turnedSides(e) == 1 && g.conflictsAfter(step{end: e, action: invert}) == 0
}

func (g *graph) apply(s step) {
	if s.action == invert {
		g.turn(inQuery, s.end, g.mate(s.end))
	} else {
		g.lift(s.end, s.action == move)
	}
}

// hasFewJunctions reports whether the genomes' links, followed in turn from an end, soon come to an end or lead back. Two steps resolve no more.
func (g *graph) hasFewJunctions(e end) bool {
	const most = 6
	at := e
	for range most {
		if at = g.across(at); at == e || at == none {
			return true
		}
	}
	return false
}

// cleanStepAfter returns the size of the least clean step that a step leaves to its neighbours, or 0.
func (g *graph) cleanStepAfter(first step) (size int) {
	if !g.hasFewJunctions(first.end) && !g.hasFewJunctions(g.mate(first.end)) {
		return 0
	}
	mark := len(g.journal)
	g.apply(first)
	for _, e := range g.touched(mark) {
		if s, _ := g.simpleStep(e); s.rank < tangled && s.rank != looseStray && (size == 0 || s.size < size) {
			size = s.size
		}
	}
	g.rollBack(mark)
	return size
}

// rivalMargin is how many times lighter a tangle must be for a clean move to wait for it.
const rivalMargin = 4

// hasLighterRival reports whether far fewer residues could be said to have moved in a strip's stead: those
// that it jumped over, the rest of its circle or, at the end of a record, those that it is joined to. They are still in several strips.
func (g *graph) hasLighterRival(proposed step) bool {
	e, margin := proposed.end, rivalMargin
	around, terminal := g.neighbours(e), g.isFree(e) || g.isFree(g.mate(e))
	if proposed.action == invert {
		margin = 1
	}
	for i, from := range around {
		s := side(i / 2)
		for far, weight := range g.walk(s, from) {
			if margin*weight >= g.nodes[e].weight {
				break
			}
			if far != g.mate(from) && (far == around[3-i] || proposed.action == invert && far == around[i^1] || terminal && g.isFree(far)) {
				return true
			}
		}
	}
	return false
}

// isCrossing reports whether an end is one of four that the genomes pair in two ways, as an inversion or an exchange leaves them.
func (g *graph) isCrossing(e end) bool {
	across := g.link(inQuery, g.link(inRef, e))
	return g.conflicts(e) && across != none && across == g.link(inRef, g.link(inQuery, e))
}

// across returns the end of a crossing that is linked to e in neither genome. An inversion lies between the two.
func (g *graph) across(e end) end { return g.link(inQuery, g.link(inRef, e)) }

// otherArm returns the arm that a strip has changed places with, if it is one, and the weight of both.
func (g *graph) otherArm(e end) (arm end, size int) {
	if g.isFree(e) {
		e = g.mate(e)
	}
	if !g.isFree(g.mate(e)) || !g.isCrossing(e) || !g.isFree(g.mate(g.across(e))) {
		return none, 0
	}
	if _, found := g.wideInversion(e); found {
		return none, 0
	}
	arm = g.across(e)
	weight, rivals := g.nodes[e].weight+g.nodes[arm].weight, 0
	others := [2]end{g.link(inRef, e), g.link(inQuery, e)}
	if g.areSwapped(others) {
		return none, 0
	}
	for _, from := range others {
		length := weight
		for far, soFar := range g.walk(inQuery, from) {
			if g.link(inQuery, far) == none {
				length = soFar
			} else if soFar >= weight {
				break
			}
		}
		rivals += length
	}
	// The other two arms may be the lighter once their own events are undone.
	if rivals < weight && (!g.isFree(g.mate(others[0])) || !g.isFree(g.mate(others[1]))) {
		return none, 0
	}
	return arm, g.moveSize(e) + g.moveSize(arm)
}

// areSwapped reports whether two inner strips have changed places, which takes half the rows of two exchanges.
func (g *graph) areSwapped(ends [2]end) bool {
	a, b := g.mate(ends[0]), g.mate(ends[1])
	_, staysA := g.shouldStay(a)
	_, staysB := g.shouldStay(b)
	return g.isCrossing(a) && g.across(a) == b && !staysA && !staysB
}

// A segment is the strips from one outer end to another in a genome.
type segment struct {
	side        side
	first, last end
	weight      int
}

// wideInversion returns the segment whose inversion resolves a crossing. A circle has two.
func (g *graph) wideInversion(e end) (best segment, found bool) {
	for _, s := range [2]side{inQuery, inRef} {
		for _, first := range [2]end{e, g.link(s, e)} {
			last := g.across(first)
			for far, weight := range g.walk(s, first) {
				if far != last {
					continue
				}
				crosses, bestCrosses := g.crossesStart(first, last), found && g.crossesStart(best.first, best.last)
				isBetter := !found || bestCrosses && !crosses || crosses == bestCrosses && weight < best.weight
				if candidate := (segment{s, first, last, weight}); isBetter && g.isCompact(candidate) {
					best, found = candidate, true
				}
				break
			}
		}
	}
	return best, found
}

// wraps reports whether what lies between two outer ends holds the start of their record, without being the whole circle.
func (g *graph) wraps(s side, first, last end) bool {
	faceEachOther := g.at(s, first).Record == g.at(s, last).Record && g.facesUp(s, first) != g.facesUp(s, last) && !g.passesStart(s, first, last)
	return faceEachOther && g.scaffolds[s][g.block(first).in[s].Record].round && g.link(s, first) != last
}

func (g *graph) crossesStart(first, last end) bool {
	return g.wraps(inRef, first, last) || g.wraps(inQuery, first, last)
}
