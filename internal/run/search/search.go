// Package search finds, for each query, the records of a database that are like it.
//
// Exact words that the two share are extended without gaps. Those that score are
// aligned with gaps, and the best alignment with each record is given an E-value.
package search

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
	"sync"

	"github.com/seqtile/seqtile/gst"
	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/run/stages"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// A Searcher is a database, of nucleotides or proteins, and how to search it.
type Searcher struct {
	Database *sequence.Genome
	Options  match.Options // with nothing left to default
	MaxE     float64
	MaxHits  int  // 0 for all
	Tiles    bool // whether hits are tiled

	genome      *packed.Genome
	index       *index
	scoring     *dp.Scoring
	small       [1 << letterBits][1 << letterBits]int8 // the scoring by letters' low bits; 0 against a record's end
	usual       composition
	usualLambda float64
	workers     sync.Pool
	longRecords sync.Map // record to genome, for those that are dear to cut out again
}

// A Hit is the best alignment of a query with one record.
type Hit struct {
	aligner.Alignment
	Bits, E        float64
	Tiles, Covered int
	Similarity     float64
}

type worker struct {
	*Searcher
	local             aligner.Local
	letters, residues []byte
	passed            []uint32
	seen              [diagonals]extended
	found             []candidate
	touched           byte
}

// Run passes each query, which is one record, to sink with its hits, best first.
func (s *Searcher) Run(ctx context.Context, queries iter.Seq2[*sequence.Genome, error], sink func(*sequence.Genome, []Hit) error) (err error) {
	s.genome, s.scoring, s.usual = packed.Of(s.Database), dp.For(s.Database.Alphabet()), usual(s.Database.Alphabet())
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	for _, x := range []byte(letters) {
		for _, y := range []byte(letters) {
			s.small[x&letterMask][y&letterMask] = s.scoring.Pairs[x][y]
		}
	}
	s.usualLambda = s.lambda(&s.usual, &s.usual)
	s.workers.New = func() any { return &worker{Searcher: s} }
	if s.index, err = newIndex(ctx, s.genome, s.Options.MinLength, s.Options.Threads); err != nil {
		return err
	}
	// A query's residue meets this many times more work than one of a pair.
	const weight = 200
	return pipeline.Job[*sequence.Genome, []Hit]{
		Tasks: queries, Sink: sink, Stage: "searching",
		Size: func(query *sequence.Genome) int { return weight * query.Len() },
		Do: func(ctx context.Context, query *sequence.Genome, opts match.Options) ([]Hit, error) {
			w, _ := s.workers.Get().(*worker)
			defer s.workers.Put(w)
			return w.search(ctx, query, opts)
		},
	}.Run(ctx, s.Options)
}

// space is the number of pairs of residues at which an alignment could start.
func (s *Searcher) space(query *sequence.Genome) float64 {
	space := float64(query.Len()) * float64(s.Database.Len())
	if s.Options.Strand == sequence.Both {
		space *= 2
	}
	return space
}

// trigger is the score without gaps from which a gapped alignment may well be significant.
func (s *Searcher) trigger(query *sequence.Genome) int {
	const usualE = 1e-3 // a stricter limit does not make the search less sensitive
	significant := s.scoring.Significant(s.space(query), max(s.MaxE, usualE))
	if s.genome.Scheme.Nucleotide {
		return max(1, significant*3/4)
	}
	return max(1, significant*23/40)
}

func (w *worker) search(ctx context.Context, query *sequence.Genome, opts match.Options) (hits []Hit, err error) {
	for rest := w.candidates(packed.Of(query), w.trigger(query)); len(rest) > 0 && ctx.Err() == nil; {
		n := 1
		for n < len(rest) && rest[n].anchor.RefRecord == rest[0].anchor.RefRecord {
			n++
		}
		if hit := w.bestHit(ctx, query, rest[:n]); hit.E <= w.MaxE {
			hits = append(hits, hit)
		}
		rest = rest[n:]
	}
	slices.SortStableFunc(hits, func(a, b Hit) int { return cmp.Compare(b.Bits, a.Bits) })
	if w.MaxHits > 0 {
		hits = hits[:min(len(hits), w.MaxHits)]
	}
	for i := 0; w.Tiles && i < len(hits) && err == nil; i++ {
		err = w.tile(ctx, query, &hits[i], opts)
	}
	return hits, cmp.Or(err, ctx.Err())
}

// bestHit aligns through a record's best candidates, but for those within an alignment that it has already.
func (w *worker) bestHit(ctx context.Context, query *sequence.Genome, candidates []candidate) Hit {
	const maxTries = 3
	best, tried := Hit{E: math.Inf(1)}, make([]aligner.Alignment, 0, maxTries)
	for _, c := range candidates {
		m := c.anchor
		within := func(a aligner.Alignment) bool {
			return a.Reverse == m.Reverse && a.Ref.Start < m.RefStart+m.Length && m.RefStart < a.Ref.End &&
				a.Query.Start < m.QueryStart+m.Length && m.QueryStart < a.Query.End
		}
		if len(tried) == maxTries || slices.ContainsFunc(tried, within) {
			continue
		}
		a := w.local.Through(ctx, w.Database, query, m)
		if tried = append(tried, a); a.Score < w.scoring.Significant(w.space(query), w.MaxE) {
			continue
		}
		// Rounding to what is printed keeps the order of hits the same on every processor.
		bits := math.Round(10*(w.scoring.Lambda*w.adjusted(query, a)-math.Log(w.scoring.K))/math.Ln2) / 10
		if math.IsInf(best.E, 1) || bits > best.Bits {
			best = Hit{Alignment: a, Bits: bits, E: w.space(query) * math.Exp2(-bits)}
		}
	}
	return best
}

func (w *worker) tile(ctx context.Context, query *sequence.Genome, hit *Hit, opts match.Options) error {
	const long = 1 << 16
	record := hit.Ref.Record
	kept, _ := w.longRecords.Load(record)
	ref, ok := kept.(*sequence.Genome)
	if !ok {
		if ref = input.Part(w.Database, record, record+1); ref.Len() >= long {
			w.longRecords.Store(record, ref)
		}
	}
	tiles, err := gst.Tile(ctx, ref, query, opts)
	hit.Tiles, hit.Covered = len(tiles), stages.Covered(tiles)
	hit.Similarity = stages.Share(2*hit.Covered, ref.Tileable(opts.MinLength)+query.Tileable(opts.MinLength))
	return err
}
