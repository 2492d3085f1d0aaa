package compare

import (
	"cmp"
	"fmt"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/match"
)

func (c *Comparison) plot(s Summary) *plot.Plot {
	return &plot.Plot{
		Ref: plot.GenomeOf(s.Ref.Name, c.Ref), Query: plot.GenomeOf(s.Query.Name, c.Query),
		Main: c.tileLayer(), Faint: c.repeatLayer(), Order: c.places,
		Unit:    plot.UnitOf(c.Ref.Alphabet()),
		IfEmpty: fmt.Sprintf("No match of %s or more", human.Count(c.Options.MinLength, "residue")),
	}
}

func (c *Comparison) newLayer(segments int) *plot.Layer {
	l := plot.NewLayer(plot.LayerLimit, func() int { return min(c.Ref.Len(), c.Query.Len()) })
	l.Expect(segments)
	return l
}

func matchSegment(m match.Match) plot.Segment {
	return plot.Segment{
		Ref:     plot.Range{Record: m.RefRecord, Start: m.RefStart, End: m.RefStart + m.Length},
		Query:   plot.Range{Record: m.QueryRecord, Start: m.QueryStart, End: m.QueryStart + m.Length},
		Reverse: m.Reverse, Columns: m.Length, Identical: m.Length,
	}
}

// tileLayer gives a tile within an alignment the weight of all of it, so that
// between distant genomes true relatives stand out from chance tiles.
func (c *Comparison) tileLayer() *plot.Layer {
	l, alignments := c.newLayer(len(c.tiles)), c.alignments
	for _, m := range c.tiles {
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
	return l
}

// repeatLayer returns the matches that are not tiles.
func (c *Comparison) repeatLayer() *plot.Layer {
	l, tiles := c.newLayer(len(c.matches)), c.tiles
	for _, m := range c.matches {
		for len(tiles) > 0 && cmp.Or(tiles[0].QueryRecord-m.QueryRecord, tiles[0].QueryStart-m.QueryStart) < 0 {
			tiles = tiles[1:]
		}
		if len(tiles) == 0 || tiles[0] != m {
			l.Add(matchSegment(m))
		}
	}
	return l
}
