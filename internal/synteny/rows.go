package synteny

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A row is blocks that one range holds in each genome.
type row struct {
	in     [2]locus.Range
	weight int
}

func (f *finder) rowOf(blocks []end) row {
	r := row{in: f.block(blocks[0]).in}
	for _, e := range blocks {
		r.in, r.weight = hullOf(r.in, f.block(e).in), r.weight+f.block(e).weight()
	}
	return r
}

// isOneBlock reports whether so many aligned residues are enough of two ranges for them to have moved as one.
func isOneBlock(weight int, in [2]locus.Range) bool {
	const leastShare = 3
	return leastShare*weight >= max(in[inRef].Len(), in[inQuery].Len())
}

// wraps reports whether a segment with a given hull runs through the start of a circle. Its neighbours then lie within that hull.
func (g *graph) wraps(s side, hull [2]locus.Range, seg segment) bool {
	return g.outside(s, hull, seg) != none
}

// outside returns a neighbour of a segment that wraps, or none.
func (g *graph) outside(s side, hull [2]locus.Range, seg segment) end {
	found := none
	for _, e := range g.flanks(seg)[s] {
		if e == none || e == seg.first || e == seg.last {
			continue
		}
		if r := g.block(e).in[s]; r.Record != hull[s].Record || locus.Distance(r, hull[s]) >= 0 {
			return none
		}
		found = e
	}
	return found
}

// sidesOfStarts returns a segment's blocks in the records that are shown, parted at the starts of circles.
func (g *graph) sidesOfStarts(seg segment) [][]end {
	records := g.recordPair(g.shown(seg))
	blocks := slices.DeleteFunc(slices.Collect(g.blocksOf(seg)), func(e end) bool { return g.recordPair(e) != records })
	hull, groups := g.rowOf(blocks).in, make([][]end, 4)
	outside := [2]end{g.outside(inRef, hull, seg), g.outside(inQuery, hull, seg)}
	for _, e := range blocks {
		group := 0
		for s, middle := range outside {
			if middle != none && g.block(e).in[s].Start > g.block(middle).in[s].Start {
				group |= 1 << s
			}
		}
		groups[group] = append(groups[group], e)
	}
	return slices.DeleteFunc(groups, func(group []end) bool { return len(group) == 0 })
}

// shown returns the outer end whose piece stands for a segment over several contigs: the heavier of those with a junction.
func (g *graph) shown(seg segment) end {
	weight := func(e end) int {
		if !g.isJunction(e) {
			return 0
		}
		return g.pieceAt(e).weight
	}
	if weight(seg.last) > weight(seg.first) {
		return seg.last
	}
	return seg.first
}

// write adds the rows of a segment, of which the heaviest stands for one over several contigs.
// They take their strand from an outer end, as that was before the inversions inside.
func (g *graph) write(t Type, seg segment, rows ...row) {
	held := 0
	for _, r := range rows {
		held += r.weight
	}
	if held < max(seg.weight, g.weight(seg.first)) {
		rows = []row{slices.MaxFunc(rows, func(a, b row) int { return a.weight - b.weight })}
	}
	e := g.shown(seg)
	for _, r := range slices.DeleteFunc(rows, func(r row) bool { return t != Inversion && r.weight < g.MinSize }) {
		g.Events = append(g.Events, Event{Type: t, Ref: r.in[inRef], Query: r.in[inQuery], Reverse: g.block(e).reverse != g.nodes[e].turned})
		g.undone = append(g.undone, undone{seg, g.flanks(seg)[inQuery]})
	}
}

// An undone is the segment of a row, with the neighbours that it then had in the query.
type undone struct {
	segment
	neighbours [2]end
}

// writeInversion takes the ranges from the pieces at the two ends, as what lies between may yet turn out to have come from elsewhere.
// Over several contigs, it keeps the whole range in a genome that has it in one record.
func (g *graph) writeInversion(seg segment) {
	r, whole := row{in: g.nodes[g.shown(seg)].hull}, hullOf(g.nodes[seg.first].hull, g.nodes[seg.last].hull)
	isOnePair := g.recordPair(seg.first) == g.recordPair(seg.last)
	for _, s := range sides {
		if g.record(s, seg.first) == g.record(s, seg.last) && (isOnePair || !g.wraps(s, whole, seg)) {
			r.in[s] = whole[s]
		}
	}
	if !g.wraps(inRef, r.in, seg) && !g.wraps(inQuery, r.in, seg) {
		g.write(Inversion, seg, r)
		return
	}
	var rows []row
	for _, group := range g.sidesOfStarts(seg) {
		rows = append(rows, g.rowOf(group))
	}
	g.write(Inversion, seg, rows...)
}

// writeMove leaves the type to nameMoves.
func (g *graph) writeMove(seg segment) {
	var rows []row
	for _, group := range g.sidesOfStarts(seg) {
		rows = g.appendRows(rows, group)
	}
	g.write(Translocation, seg, rows...)
}

// appendRows cuts blocks apart at their widest gaps until each part is one block.
func (f *finder) appendRows(rows []row, blocks []end) []row {
	whole := f.rowOf(blocks)
	if isOneBlock(whole.weight, whole.in) {
		return append(rows, whole)
	}
	var halves [2][]end
	widest := 0
	for _, s := range sides {
		sorted := slices.SortedFunc(slices.Values(blocks), func(a, b end) int { return locus.ByStart(f.block(a).in[s], f.block(b).in[s]) })
		for i := 1; i < len(sorted); i++ {
			if d := locus.Distance(f.block(sorted[i-1]).in[s], f.block(sorted[i]).in[s]); d > widest {
				halves, widest = [2][]end{sorted[:i], sorted[i:]}, d
			}
		}
	}
	if widest == 0 {
		return append(rows, whole)
	}
	return f.appendRows(f.appendRows(rows, halves[0]), halves[1])
}
