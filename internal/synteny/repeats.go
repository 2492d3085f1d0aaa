package synteny

import (
	"context"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/repeats"
)

const (
	// repeatPercent is the identity from which another copy in the reference could as well be a block's source.
	repeatPercent = 90
	// A shortStrip has no one source either if its mapping quality is not sure, however diverged the copies are.
	shortStrip = 5000
	// longestRepeat spares the search for what is plainly the body of a chromosome.
	longestRepeat = 500_000
)

// markRepeats finds how much of each strip that is out of place has no one source.
func (g *graph) markRepeats(ctx context.Context) error {
	var (
		probes []repeats.Probe
		strips []end
	)
	for e := range end(len(g.nodes)) {
		if e > g.mate(e) || !g.isOpen(e) || g.nodes[e].weight > longestRepeat {
			continue
		}
		g.findTwin(e)
		g.findTwin(g.mate(e))
		for _, entry := range g.blocksBetween(inRef, e, g.mate(e)) {
			if b := g.block(entry); b.quality < aligner.SureQuality && g.nodes[e].weight < shortStrip {
				g.addRepeated(e, b.weight())
				continue
			}
			probes, strips = append(probes, repeats.Probe{Range: g.block(entry).in[inRef], Whole: g.nodes[e].weight}), append(strips, e)
		}
	}
	search := repeats.Search{In: g.Repeats, From: g.Ref, Elsewhere: true, Percent: repeatPercent, Candidates: 1, Threads: g.Threads}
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

// findTwin measures how much of a strip the query has a second time, unaligned, beside the strip's
// neighbour in the reference. If that is most of it, the alignment has gone to a copy, and not to the original.
func (g *graph) findTwin(e end) {
	next := g.neighbour(inRef, e)
	if next == none {
		return
	}
	room, weight, skipped := g.gap(inQuery, next).size(), g.nodes[e].weight, g.gap(inRef, e).size()
	if 2*(room-skipped) > weight {
		g.nodes[e].twin = g.extender.Extend(g.flank(inRef, next, skipped+weight), g.flank(inQuery, next, room)).Lengths[inRef] - skipped
	}
}
