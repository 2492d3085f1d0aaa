package synteny

import (
	"context"
	"math"

	"github.com/seqtile/seqtile/internal/synteny/copies"
)

// repeatPercent is the identity from which another copy in the reference could as well be a block's source.
const repeatPercent = 90

// markRepeats finds how much of each strip that is out of place has no one source.
func (g *graph) markRepeats(ctx context.Context) error {
	var (
		probes []copies.Probe
		strips []end
	)
	for e := range end(len(g.nodes)) {
		if e > g.mate(e) || !g.isOpen(e) {
			continue
		}
		if g.staysInPlaceToo(e) || g.staysInPlaceToo(g.mate(e)) {
			g.addRepeated(e, g.nodes[e].weight)
			continue
		}
		for _, entry := range g.blocksBetween(inRef, e, g.mate(e)) {
			probes, strips = append(probes, copies.Probe{Range: g.block(entry).in[inRef], Whole: g.nodes[e].weight}), append(strips, e)
		}
	}
	search := copies.Search{Ref: g.Ref, From: g.Ref, Elsewhere: true, Percent: repeatPercent, Rivals: 1, Threads: g.Threads}
	found, err := search.Find(ctx, probes)
	for i, all := range found {
		for _, c := range all {
			g.addRepeated(strips[i], c.Part.Len())
		}
	}
	return err
}

func (g *graph) addRepeated(e end, residues int) {
	g.nodes[e].repeated += residues
	g.nodes[g.mate(e)].repeated += residues
}

// staysInPlaceToo reports whether the query has most of a strip a second time, unaligned, beside
// the strip's neighbour in the reference. The alignment has then gone to a copy, and not to the original.
func (g *graph) staysInPlaceToo(e end) bool {
	next := g.neighbour(inRef, e)
	if next == none {
		return false
	}
	room, weight, skipped := g.gap(inQuery, next).size(), g.nodes[e].weight, g.gap(inRef, e).size()
	if 2*(room-skipped) <= weight {
		return false
	}
	reach := g.ruler.Reach(g.ray(inRef, next, skipped+weight), g.ray(inQuery, next, room), math.MaxInt)
	return 2*(reach.Lengths[inRef]-skipped) > weight
}
