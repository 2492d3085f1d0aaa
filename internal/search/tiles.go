package search

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/dp/local"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// tile gives each hit of a query the figures of its pair's tiling.
func (b *batch) tile(ctx context.Context, query int, hits []Hit, opts match.Options) error {
	if b.Translates() {
		opts.Strand = sequence.Forward
	}
	tiled := map[int]*Hit{}
	for i := range hits {
		hit := &hits[i]
		if copied := tiled[hit.Record]; copied != nil && !b.Translates() {
			hit.Tiles, hit.Covered, hit.Similarity = copied.Tiles, copied.Covered, copied.Similarity
			continue
		}
		sides, err := b.sides(query, hit)
		if err != nil {
			return err
		}
		tileable := sides[0].Tileable(opts.MinLength) + sides[1].Tileable(opts.MinLength)
		if parts, ok := b.excerpts[pair{query, hit.Record}]; ok {
			slices.SortFunc(sides, func(x, y *sequence.Genome) int { return y.Len() - x.Len() }) // the order only mirrors the tiles
			if sides[0], err = excerpt(sides[0], parts, sides[1].Len()); err != nil {
				return err
			}
		}
		tiles, err := gst.Tile(ctx, sides[0], sides[1], opts)
		if err != nil {
			return err
		}
		hit.Tiles, hit.Covered, tiled[hit.Record] = len(tiles), packed.Covered(tiles), hit
		hit.Similarity = human.Share(2*hit.Covered, tileable)
	}
	return nil
}

// sides returns a hit's two records. A translated one is the hit's frame, as far as the protein would reach.
func (b *batch) sides(query int, hit *Hit) ([]*sequence.Genome, error) {
	switch {
	case b.database.code != nil:
		ref, err := b.database.protein(hit.refFrame, hit.inRef, hit.inQuery.from, hit.queryFrame.length-hit.inQuery.to)
		return []*sequence.Genome{ref, b.genomes[query]}, err
	case b.queries.code != nil:
		own, err := b.queries.protein(hit.queryFrame, hit.inQuery, hit.inRef.from, hit.refFrame.length-hit.inRef.to)
		return []*sequence.Genome{b.record(hit.Record), own}, err
	}
	return []*sequence.Genome{b.record(hit.Record), b.genomes[query]}, nil
}

// record returns the same genome each time for a long one.
func (s *Searcher) record(number int) *sequence.Genome {
	if s.Database.RecordLen(number) < longRecord {
		return packed.Part(s.Database, number, number+1)
	}
	kept, ok := s.longRecords.Load(number)
	if !ok {
		kept, _ = s.longRecords.LoadOrStore(number, packed.Part(s.Database, number, number+1))
	}
	g, _ := kept.(*sequence.Genome)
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
