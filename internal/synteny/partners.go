package synteny

import "slices"

// A pairing is a record of each genome.
type pairing [2]int

// Partners are the pairings of molecules that leave the most residues in place. Where chromosomes
// have exchanged arms, the junctions do not say which arms moved: those outside these pairings did.
type partners struct {
	molecules [2]forest
	of        map[int]int // for a molecule of the query
	weights   map[pairing]int
}

// A pairing counts from one part in mainShare of what aligns of the query's molecule, or
// of half its length if that is more, and a strip from as much of its pairing.
const mainShare = 8

// moleculesAt returns the records that stand for an end's molecules.
func (g *graph) moleculesAt(e end) pairing {
	return pairing{g.partners.molecules[inRef].root(g.record(inRef, e)), g.partners.molecules[inQuery].root(g.record(inQuery, e))}
}

// findPartners takes records for one molecule if the other genome has them end to end, but for scraps.
func (g *graph) findPartners() {
	p := &g.partners
	for _, s := range sides {
		p.molecules[s] = newForest(g.genomes[s].Records())
		for e := range end(len(g.nodes)) {
			if next := g.link(s, e); g.nodes[e].adopted[s] && next != none && max(g.overhang(s, e), g.overhang(s, next)) < scrapLength {
				p.molecules[s].join(g.record(s, e), g.record(s, next))
			}
		}
	}
	var pairings []pairing
	totals := map[int]int{}
	for _, r := range g.records[inQuery] {
		record := g.gaps[inQuery][r.last].Record
		totals[p.molecules[inQuery].root(record)] += max(r.weight, g.Query.RecordLen(record)/2)
	}
	p.weights = map[pairing]int{}
	for i, b := range g.blocks {
		if pair := g.moleculesAt(end(2 * i)); !b.stray && b.move == 0 {
			if p.weights[pair] == 0 {
				pairings = append(pairings, pair)
			}
			p.weights[pair] += b.weight()
		}
	}
	pairings = slices.DeleteFunc(pairings, func(pair pairing) bool { return mainShare*p.weights[pair] < totals[pair[inQuery]] })
	// A molecule without a partner would have to move whole, so any pairing is worth something.
	p.of = auction(pairings, func(pair pairing) int { return p.weights[pair] + g.Query.Len()/len(totals)/2 })
}

// auction gives each molecule of the query at most one of the reference, for nearly the highest weight in all, by Bertsekas's method.
func auction(pairings []pairing, weight func(pairing) int) (owners map[int]int) {
	const precision = 1000
	var bidders []int
	choices, prices := map[int][]pairing{}, map[int]int{}
	for _, p := range pairings {
		if choices[p[inRef]] = append(choices[p[inRef]], p); len(choices[p[inRef]]) == 1 {
			bidders = append(bidders, p[inRef])
		}
	}
	owners = map[int]int{}
	for ; len(bidders) > 0; bidders = bidders[1:] {
		var wanted pairing
		best, second := 0, 0
		for _, p := range choices[bidders[0]] {
			gain := weight(p) - prices[p[inQuery]]
			if second = max(second, min(best, gain)); gain > best {
				wanted, best = p, gain
			}
		}
		if best == 0 {
			continue
		}
		if outbid, taken := owners[wanted[inQuery]]; taken {
			bidders = append(bidders, outbid)
		}
		owners[wanted[inQuery]] = bidders[0]
		prices[wanted[inQuery]] += best - second + 1 + weight(wanted)/precision
	}
	return owners
}

// isMainstay reports whether a segment is a main part of what makes two molecules partners.
func (g *graph) isMainstay(seg segment) bool {
	return slices.ContainsFunc([]end{seg.first, seg.last}, func(e end) bool {
		if g.partners.of == nil {
			return false
		}
		pair := g.moleculesAt(e)
		ref, has := g.partners.of[pair[inQuery]]
		return has && ref == pair[inRef] && mainShare*seg.weight >= g.partners.weights[pair]
	})
}

// nameMoves calls a move a transposition if it now lies beside its own molecule or, in an arm that has gone to another, within it.
func (g *graph) nameMoves() {
	g.findPartners()
	for i, m := range g.undone {
		home, own := g.moleculesAt(m.first), 0
		for _, e := range m.neighbours {
			if e != none && e != m.first && e != m.last && g.moleculesAt(e)[inRef] == home[inRef] {
				own++
			}
		}
		if host, has := g.partners.of[home[inQuery]]; g.Events[i].Type == Translocation && (own == 2 || own == 1 && (!has || host == home[inRef])) {
			g.Events[i].Type = Transposition
		}
	}
}

// A forest is a union-find structure, with the parent of each item.
type forest []int

func (f forest) root(i int) int {
	for ; f[i] != i; i = f[i] {
		f[i] = f[f[i]]
	}
	return i
}

func (f forest) join(a, b int) { f[f.root(a)] = f.root(b) }

func newForest(n int) forest {
	f := make(forest, n)
	for i := range f {
		f[i] = i
	}
	return f
}
