package synteny

import "slices"

// A scaffold is records of one genome that the other joins end to end: as far as is known, one molecule.
type scaffold struct {
	parent *scaffold
	// own is the aligned residues of the record, and weight those of all that the node stands for.
	own, weight int
	// round is set for a record, and not passed on, if it is a circle or the other genome joins its two ends.
	round bool
}

// scaffolds is a union-find forest with one node for each record.
type scaffolds []scaffold

func (l *layout) newScaffolds(s side) scaffolds {
	all := make(scaffolds, l.genomes[s].Records())
	for _, r := range l.records[s] {
		last := l.gaps[s][r.last]
		all[last.Record] = scaffold{own: r.weight, weight: r.weight, round: last.wraps}
	}
	return all
}

func (s *scaffold) root() *scaffold {
	for ; s.parent != nil; s = s.parent {
		if s.parent.parent != nil {
			s.parent = s.parent.parent
		}
	}
	return s
}

func (all scaffolds) join(a, b int) {
	if x, y := all[a].root(), all[b].root(); x != y {
		x.parent, y.weight = y, x.weight+y.weight
	}
}

func (g *graph) scaffold(s side, e end) *scaffold {
	return g.scaffolds[s][g.block(e).in[s].Record].root()
}

// contigTip is how much of a contig's end may fail to align, as a repeat that ended the contig does.
const contigTip = 2000

func (g *graph) joinScaffolds() {
	for e := range end(len(g.nodes)) {
		for _, s := range sides {
			if next := g.link(s.other(), e); g.isOuter(e) && g.mayTakeOver(s, e) && max(g.overhang(s, e), g.overhang(s, next)) <= contigTip {
				g.scaffolds[s].join(g.block(e).in[s].Record, g.block(next).in[s].Record)
			}
		}
	}
}

// A pairing is a record of each genome. Scaffolds would not do: tips that chromosomes have traded can join them.
type pairing [2]*scaffold

// markStaying marks the strips that make a record of the query the same as one of the reference. Where
// chromosomes have exchanged several arms, no single step shows which pairing of them leaves the most in place.
func (g *graph) markStaying() {
	// A pairing counts if it has this part of both its records, and a strip if it has this part of its pairing.
	const pairingShare, stripShare = 8, 8
	of := func(e end) pairing {
		records := g.recordPair(e)
		return pairing{&g.scaffolds[inRef][records[inRef]], &g.scaffolds[inQuery][records[inQuery]]}
	}
	weights := map[pairing]int{}
	var pairings []pairing
	for e := range end(len(g.nodes)) {
		if e < g.mate(e) {
			if weights[of(e)] == 0 {
				pairings = append(pairings, of(e))
			}
			weights[of(e)] += g.nodes[e].weight
		}
	}
	pairings = slices.DeleteFunc(pairings, func(p pairing) bool { return pairingShare*weights[p] < max(p[inRef].own, p[inQuery].own) })
	partners := match(pairings, weights)
	for e := range end(len(g.nodes)) {
		n, p := &g.nodes[e], of(e)
		partner := partners[p[inQuery]]
		n.abroad = partner != nil && partner.root() != p[inRef].root()
		n.stays = partner == p[inRef] && stripShare*n.weight >= weights[p]
	}
}

// shouldStay reports whether it is rather the rest that moved than a strip: in an equally
// short account if the strip is a large part of its molecule, and in any if it is most of it.
func (g *graph) shouldStay(e end) (rather, surely bool) {
	n, around := g.nodes[e], g.neighbours(e)
	if !slices.ContainsFunc([]end{e, n.mate}, func(at end) bool { return !g.nodes[at].abroad && g.conflicts(at) }) {
		return false, false // its junctions are those of a foreign tip, which will stand for it
	}
	leaves := g.moveType(e) == Translocation
	isMostAt := func(at end) bool {
		return 3*n.weight > 2*max(g.scaffold(inRef, at).weight, g.scaffold(inQuery, at).weight)
	}
	// Inside a linear molecule, even most of it can have been turned and moved over a little.
	isInside := !leaves && !slices.Contains(around[:], none) && !g.scaffolds[inRef][g.block(e).in[inRef].Record].round
	return n.stays && leaves, (isMostAt(e) || isMostAt(n.mate)) && !isInside
}

// match gives each record of the query at most one partner, for nearly the highest weight in all.
// It is Bertsekas's auction, in which the reference's records bid.
func match(pairings []pairing, weights map[pairing]int) (partners map[*scaffold]*scaffold) {
	const precision = 100
	var bidders []*scaffold
	choices, prices := map[*scaffold][]pairing{}, map[*scaffold]int{}
	for _, p := range pairings {
		if choices[p[inRef]] = append(choices[p[inRef]], p); len(choices[p[inRef]]) == 1 {
			bidders = append(bidders, p[inRef])
		}
	}
	partners = map[*scaffold]*scaffold{}
	for ; len(bidders) > 0; bidders = bidders[1:] {
		var wanted *scaffold
		best, second := 0, 0
		for _, p := range choices[bidders[0]] {
			gain := weights[p] - prices[p[inQuery]]
			if second = max(second, min(best, gain)); gain > best {
				wanted, best = p[inQuery], gain
			}
		}
		if wanted == nil {
			continue
		}
		if outbid := partners[wanted]; outbid != nil {
			bidders = append(bidders, outbid)
		}
		partners[wanted] = bidders[0]
		prices[wanted] += best - second + 1 + wanted.own/precision
	}
	return partners
}
