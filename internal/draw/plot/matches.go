package plot

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/match"
)

// OfMatches returns the plot of a comparison: its tiles, over the other matches. All are in query order.
func OfMatches(ref, query Genome, tiles, matches []match.Match, alignments []aligner.Alignment) *Plot {
	p := &Plot{Ref: ref, Query: query}
	extent := func() int { return min(ref.Len(), query.Len()) }
	p.Main, p.Faint = NewLayer(LayerLimit, extent), NewLayer(LayerLimit, extent)
	p.Main.addTiles(tiles, alignments)
	p.Faint.addRepeats(p, matches, tiles)
	return p
}

func matchSegment(m match.Match) Segment {
	return Segment{
		Ref:     locus.Range{Record: m.RefRecord, Start: m.RefStart, End: m.RefStart + m.Length},
		Query:   locus.Range{Record: m.QueryRecord, Start: m.QueryStart, End: m.QueryStart + m.Length},
		Reverse: m.Reverse, Columns: m.Length, Identical: m.Length,
	}
}

// addTiles gives a tile within an alignment the weight of all of it, so that
// between distant genomes true relatives stand out from chance tiles.
func (l *Layer) addTiles(tiles []match.Match, alignments []aligner.Alignment) {
	l.expect(len(tiles))
	for _, m := range tiles {
		s := matchSegment(m)
		for len(alignments) > 0 && cmp.Or(alignments[0].Query.Record-m.QueryRecord, alignments[0].Query.End-1-m.QueryStart) < 0 {
			alignments = alignments[1:]
		}
		if len(alignments) > 0 {
			if a := alignments[0]; a.Query.Record == m.QueryRecord && a.Query.Start <= m.QueryStart && a.Ref.Record == m.RefRecord && a.Ref.Start <= m.RefStart && m.RefStart < a.Ref.End {
				s.Columns = max(s.Columns, a.Query.Len())
			}
		}
		l.Add(s)
	}
}

// mostRepeats are drawn. More would only darken the grey.
const mostRepeats = 50_000

// addRepeats adds the matches that are not tiles or, of too many, the longest of those that stand out in their part of the picture.
func (l *Layer) addRepeats(p *Plot, matches, tiles []match.Match) {
	repeats := make([]int32, 0, max(0, len(matches)-len(tiles)))
	for i := range matches {
		m := &matches[i]
		for len(tiles) > 0 && cmp.Or(tiles[0].QueryRecord-m.QueryRecord, tiles[0].QueryStart-m.QueryStart) < 0 {
			tiles = tiles[1:]
		}
		if len(tiles) == 0 || tiles[0] != *m {
			repeats = append(repeats, int32(i))
		}
	}
	all, lengths := len(repeats), []int(nil)
	if all > mostRepeats {
		repeats = p.spread(matches, repeats)
		for _, i := range repeats {
			lengths = append(lengths, matches[i].Length)
		}
	}
	longest := KeepLongest(lengths, mostRepeats)
	l.expect(min(len(repeats), mostRepeats))
	for _, i := range repeats {
		if longest.Passes(matches[i].Length) {
			l.Add(matchSegment(matches[i]))
		}
	}
	l.Added = all
}

// spread drops each match that starts in the same cell as an earlier one about as long or longer,
// so that one tandem array cannot take the place of all other repeats.
func (p *Plot) spread(matches []match.Match, numbers []int32) []int32 {
	const cells = 1024 // along an axis: about its pixels
	grid := func(g Genome) (starts []int, perResidue float64) {
		at := 0
		for _, r := range g.Records {
			starts, at = append(starts, at), at+r.Length
		}
		return starts, cells / float64(at+1)
	}
	refStarts, perRef := grid(p.Ref)
	queryStarts, perQuery := grid(p.Query)
	longest := make([]uint8, cells*cells)
	return slices.DeleteFunc(numbers, func(i int32) bool {
		m := &matches[i]
		cell := &longest[cells*int(perQuery*float64(queryStarts[m.QueryRecord]+m.QueryStart))+int(perRef*float64(refStarts[m.RefRecord]+m.RefStart))]
		before := *cell
		*cell = max(before, uint8(bits.Len(uint(m.Length))))
		return *cell == before
	})
}
