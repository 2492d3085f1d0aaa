package synteny

import (
	"cmp"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
)

// A piece is blocks that one range holds in each genome.
type piece struct {
	entries []end
	in      [2]locus.Range
	weight  int
}

func (f *finder) newPiece(entries []end) piece {
	p := piece{entries: entries, in: f.block(entries[0]).in}
	for _, e := range entries {
		b := f.block(e)
		p.in, p.weight = [2]locus.Range{locus.Hull(p.in[inRef], b.in[inRef]), locus.Hull(p.in[inQuery], b.in[inQuery])}, p.weight+b.weight()
	}
	return p
}

// pieces parts a strip's blocks at the starts of circles. If the strip
// runs over several contigs, the heavier of those with a junction stands for it.
func (g *graph) pieces(entries []end) (pieces []piece) {
	first, last := entries[0], entries[len(entries)-1].opposite()
	records := g.recordPair
	weights, main := map[[2]int]int{}, records(first)
	for _, e := range entries {
		weights[records(e)] += g.block(e).weight()
	}
	if hasJunction := func(e end) bool { return g.link(inQuery, e) != none && g.conflicts(e) }; hasJunction(last) &&
		(!hasJunction(first) || weights[records(last)] > weights[main]) {
		main = records(last)
	}
	var groups [4][]end
	for _, e := range entries {
		group := 0
		for _, s := range sides {
			if g.wraps(s, first, last) && g.block(e).in[s].Start >= max(g.at(s, first).Start, g.at(s, last).Start) {
				group |= 1 << s
			}
		}
		if records(e) == main {
			groups[group] = append(groups[group], e)
		}
	}
	for _, group := range groups {
		if len(group) > 0 {
			pieces = append(pieces, g.newPiece(group))
		}
	}
	if len(weights) > 1 {
		return heaviest(pieces)
	}
	return pieces
}

// write takes a row's strand from an outer block: the one in fewer inner inversions, or else the heavier.
func (f *finder) write(t Type, p piece) {
	first, last := f.block(p.entries[0]), f.block(p.entries[len(p.entries)-1])
	if cmp.Or(first.turns-last.turns, last.weight()-first.weight()) > 0 {
		first = last
	}
	f.Events = append(f.Events, Event{t, p.in[inRef], p.in[inQuery], first.reverse, 0})
}

// writeInversion gives an inversion that runs over several contigs its whole range in a genome that has it in one record.
func (g *graph) writeInversion(s segment, entries []end) {
	pieces, whole := g.pieces(entries), g.newPiece(entries)
	for _, p := range pieces {
		for _, in := range sides {
			if len(pieces) == 1 && g.inOneRecord(in, entries) && !g.wraps(in, s.first, s.last) && isOneBlock(whole.weight, whole.in[in].Len()) {
				p.in[in] = whole.in[in]
			}
		}
		g.write(Inversion, p)
	}
}

// isCompact reports whether a segment's strips lie together in both genomes. Moves
// and exchanges can make strips look inverted that have nothing to do with each other.
func (g *graph) isCompact(s segment) bool {
	entries := g.blocksBetween(s.side, s.first, s.last)
	whole := g.newPiece(entries)
	for _, in := range sides {
		if slices.ContainsFunc(entries, func(e end) bool { return g.scaffold(in, e) != g.scaffold(in, s.first) }) {
			return false
		}
		if g.inOneRecord(in, entries) && !g.wraps(in, s.first, s.last) && !isOneBlock(whole.weight, whole.in[in].Len()) {
			return false
		}
	}
	return areOneBlock(g.pieces(entries))
}

func areOneBlock(pieces []piece) bool {
	weight, refs, queries := 0, 0, 0
	for _, p := range pieces {
		weight, refs, queries = weight+p.weight, refs+p.in[inRef].Len(), queries+p.in[inQuery].Len()
	}
	return isOneBlock(weight, max(refs, queries))
}

func (g *graph) writeMove(t Type, entries []end) {
	parts := g.pieces(entries)
	isUneven := func(p piece) bool {
		refs, queries := p.in[inRef].Len(), p.in[inQuery].Len()
		return !isOneBlock(min(refs, queries), max(refs, queries))
	}
	if whole := parts; !areOneBlock(whole) || slices.ContainsFunc(whole, isUneven) {
		parts = nil
		for _, p := range whole {
			parts = g.appendParts(parts, p)
		}
	}
	if !g.inOneRecord(inRef, entries) || !g.inOneRecord(inQuery, entries) {
		parts = heaviest(parts)
	}
	for _, p := range parts {
		if p.weight >= g.MinSize {
			g.write(t, p)
		}
	}
}

func (f *finder) recordPair(e end) [2]int {
	return [2]int{f.block(e).in[inRef].Record, f.block(e).in[inQuery].Record}
}

func (f *finder) inOneRecord(s side, entries []end) bool {
	return !slices.ContainsFunc(entries, func(e end) bool { return f.block(e).in[s].Record != f.block(entries[0]).in[s].Record })
}

func heaviest(pieces []piece) []piece {
	return []piece{slices.MaxFunc(pieces, func(a, b piece) int { return a.weight - b.weight })}
}

// isOneBlock reports whether so many aligned residues are enough of a range for it to have moved as one.
func isOneBlock(weight, length int) bool {
	const leastShare = 3
	return leastShare*weight >= length
}

// appendParts cuts a piece at its widest gaps until each part is one block.
func (f *finder) appendParts(parts []piece, p piece) []piece {
	var halves [2][]end
	widest := 0
	for _, s := range sides {
		sorted := slices.SortedFunc(slices.Values(p.entries), func(a, b end) int { return locus.ByStart(f.block(a).in[s], f.block(b).in[s]) })
		for i := 1; i < len(sorted); i++ {
			if d := locus.Distance(f.block(sorted[i-1]).in[s], f.block(sorted[i]).in[s]); d > widest {
				halves, widest = [2][]end{sorted[:i], sorted[i:]}, d
			}
		}
	}
	if widest == 0 || isOneBlock(p.weight, max(p.in[inRef].Len(), p.in[inQuery].Len())) {
		return append(parts, p)
	}
	return f.appendParts(f.appendParts(parts, f.newPiece(halves[0])), f.newPiece(halves[1]))
}
