package search

import (
	"context"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/dp/local"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/run/stages"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// tile gives each hit the figures of its pair's tiling, if they are wanted.
func (b *batch) tile(ctx context.Context, result Result, opts match.Options) error {
	if !b.Tiles {
		return nil
	}
	if b.Translates() {
		opts.Strand = sequence.Forward
	}
	tiled := map[int]*Hit{}
	for i := range result.Hits {
		hit := &result.Hits[i]
		if copied := tiled[hit.Record]; copied != nil && !b.Translates() {
			hit.Tiles, hit.Covered, hit.Similarity = copied.Tiles, copied.Covered, copied.Similarity
			continue
		}
		ref, query, err := b.pairToTile(hit, result.Query)
		if err != nil {
			return err
		}
		tiles, err := gst.Tile(ctx, ref, query, opts)
		if err != nil {
			return err
		}
		hit.Tiles, hit.Covered, tiled[hit.Record] = len(tiles), stages.Covered(tiles), hit
		hit.Similarity = stages.Share(2*hit.Covered, ref.Tileable(opts.MinLength)+query.Tileable(opts.MinLength))
	}
	return nil
}

// pairToTile returns the two records. A translated one is its hit's frame, as far as the protein would reach.
func (b *batch) pairToTile(hit *Hit, whole *sequence.Genome) (ref, query *sequence.Genome, err error) {
	switch {
	case b.database.code != nil:
		ref, err = b.database.protein(hit.refFrame, hit.inRef, hit.inQuery.from, hit.queryFrame.length-hit.inQuery.to)
		return ref, whole, err
	case b.queries.code != nil:
		query, err = b.queries.protein(hit.queryFrame, hit.inQuery, hit.inRef.from, hit.refFrame.length-hit.inRef.to)
		return b.record(hit.Record), query, err
	}
	return b.record(hit.Record), whole, nil
}

func (s *Searcher) record(number int) *sequence.Genome {
	const long = 1 << 16
	kept, _ := s.longRecords.Load(number)
	g, ok := kept.(*sequence.Genome)
	if !ok {
		if g = input.Part(s.Database, number, number+1); g.Len() >= long {
			s.longRecords.Store(number, g)
		}
	}
	return g
}

// protein returns a part of a translated frame, with up to so many residues before and after it.
func (t *text) protein(f *frame, part span, before, after int) (*sequence.Genome, error) {
	var letters []byte
	for pos := f.start + max(0, part.from-before); pos < f.start+min(f.length, part.to+after); pos++ {
		letter := local.Letter(t.codes[pos])
		if t.isMasked(span{pos, pos + 1}) {
			letter = genes.UnknownResidue
		}
		letters = append(letters, letter)
	}
	return sequence.New("", letters, sequence.Options{Alphabet: sequence.Protein})
}
