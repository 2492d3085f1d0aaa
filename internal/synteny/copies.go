package synteny

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/repeats"
)

const (
	// repeatPercent is the identity from which two copies could stand for each other, or recombine.
	repeatPercent = 90
	// longestRepeat spares the search for what is plainly the body of a chromosome.
	longestRepeat = 500_000
)

// markRepeats finds how much of each strip that is out of place has no one source, as the reference has that elsewhere too or the query has all of it again.
// A scrap has none either if its mapping quality is not sure, however diverged the copies are.
func (g *graph) markRepeats(ctx context.Context) error {
	var strips []end
	var inRefProbes, inQueryProbes []repeats.Probe
	for e := range end(len(g.nodes)) {
		if e < g.mate(e) && g.isOutOfPlace(e) && g.weight(e) <= longestRepeat {
			strips = append(strips, e)
			for entry := range g.blocksOf(g.stripAt(e)) {
				inRefProbes = append(inRefProbes, repeats.Probe{Range: g.block(entry).in[inRef], Whole: g.weight(e)})
			}
		}
	}
	if len(strips) == 0 {
		return nil
	}
	// The query's other copies are among what did not align.
	for _, gap := range g.gaps[inQuery] {
		for _, part := range gap.parts() {
			inQueryProbes = append(inQueryProbes, repeats.Probe{Range: part, Whole: part.Len()})
		}
	}
	search := repeats.Search{In: g.Repeats, From: g.Ref, Elsewhere: true, Percent: repeatPercent, Candidates: 1, Threads: g.Threads}
	own, err := search.Find(ctx, inRefProbes)
	if err != nil {
		return err
	}
	search.From, search.Elsewhere = g.Query, false
	gained, err := search.Find(ctx, slices.DeleteFunc(inQueryProbes, func(p repeats.Probe) bool { return p.Len() < g.MinSize }))
	inRefCopies := rangesOf(own, func(c repeats.Copy) locus.Range { return c.Part })
	inQueryCopies := rangesOf(gained, func(c repeats.Copy) locus.Range { return c.Source })
	for _, e := range strips {
		repeated, twice := 0, 0
		for entry := range g.blocksOf(g.stripAt(e)) {
			b := g.block(entry)
			if twice += locus.Covered(inQueryCopies, b.in[inRef]); b.quality < aligner.SureQuality && g.weight(e) < scrapLength {
				repeated += b.weight()
			} else {
				repeated += locus.Covered(inRefCopies, b.in[inRef])
			}
		}
		if twice > max(g.weight(e)-ragged, g.weight(e)/2) {
			repeated = g.weight(e)
		}
		for _, n := range [2]*node{&g.nodes[e], &g.nodes[g.mate(e)]} {
			n.strip.repeated, n.piece.repeated = repeated, repeated
		}
	}
	return err
}

func rangesOf(found [][]repeats.Copy, of func(repeats.Copy) locus.Range) (ranges []locus.Range) {
	for _, c := range slices.Concat(found...) {
		ranges = append(ranges, of(c))
	}
	return locus.Union(ranges)
}

// findSources returns the reference's copies of what the query has gained.
func (f *finder) findSources(ctx context.Context, gains []indel) ([][]repeats.Copy, error) {
	probes := make([]repeats.Probe, len(gains))
	for i, gain := range gains {
		probes[i] = repeats.Probe{Range: gain.Range, Whole: gain.Len()}
	}
	const candidates = 3 // a new copy is mostly close to its source
	return repeats.Search{In: f.Repeats, From: f.Query, Candidates: candidates, Threads: f.Threads}.Find(ctx, probes)
}

// goOn returns how far the two genomes are alike beyond an end, up to a limit. It stops before a gap that would take it more than drift off its diagonal.
func (f *finder) goOn(e end, limit, drift int) [2]int {
	return f.extender.Within(f.flank(inRef, e, limit), f.flank(inQuery, e, limit), drift)
}
