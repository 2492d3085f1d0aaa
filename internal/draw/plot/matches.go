package plot

import (
	"cmp"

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
	p.Faint.addRepeats(matches, tiles)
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

// addRepeats adds the matches that are not tiles.
func (l *Layer) addRepeats(matches, tiles []match.Match) {
	l.expect(len(matches))
	for _, m := range matches {
		for len(tiles) > 0 && cmp.Or(tiles[0].QueryRecord-m.QueryRecord, tiles[0].QueryStart-m.QueryStart) < 0 {
			tiles = tiles[1:]
		}
		if len(tiles) == 0 || tiles[0] != m {
			l.Add(matchSegment(m))
		}
	}
}
