// Package search finds, for each query, the places in a database that are like it.
//
// The words of a batch of queries are indexed, and the database is read past
// them. A shared word in like surroundings is extended without gaps, and the
// segments that score are chained. Each chain has a band, whose best local
// alignment is a hit if its E-value is low enough.
package search

import (
	"context"
	"iter"
	"sync"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Limits say which alignments are hits.
type Limits struct {
	MaxE float64
	// KeepCopies makes a whole, exact copy of a query a hit whatever its E-value.
	KeepCopies bool
	MaxHits    int // for a query; 0 for all
	MaxCopies  int // for a query and a record; 0 for all
}

// A Searcher is a database, of nucleotides or proteins, and how to search it.
type Searcher struct {
	Limits
	Database *sequence.Genome
	// Queries is their alphabet. If it is not the database's, the nucleotides are translated by Code.
	Queries sequence.Alphabet
	Code    *genes.Code
	Options match.Options // with nothing left to default
	Tiles   bool          // whether hits are tiled

	alphabet     *alphabet
	database     *text
	stretches    []span
	queryReading reading
	longRecords  sync.Map // record to genome, for those that are dear to cut out again
}

// A Result is a query, which is one record, and its hits, best first.
type Result struct {
	Query *sequence.Genome
	Hits  []Hit
	// Seedless is set if the query has no word to search for.
	Seedless bool
}

// A worker is the memory of one thread.
type worker struct {
	scanner scanner
	ranker  ranker
}

// Run passes each query's result to sink, in order.
func (s *Searcher) Run(ctx context.Context, queries iter.Seq2[*sequence.Genome, error], sink func(Result) error) error {
	workers := make([]worker, parallel.Threads(s.Options.Threads))
	if err := s.prepare(ctx, len(workers)); err != nil {
		return err
	}
	stage := progress.Begin(ctx, "searching", 0)
	ctx = progress.With(ctx, nil)
	for batch, err := range s.batches(queries) {
		if err == nil {
			err = s.search(ctx, batch, workers, func(r Result) error {
				stage.Add(1)
				return sink(r)
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Translates reports whether one side is protein and the other nucleotides.
func (s *Searcher) Translates() bool { return s.Queries != s.Database.Alphabet() }

// Word returns the length of a seed, once Run has begun.
func (s *Searcher) Word() int { return s.alphabet.word }

func (s *Searcher) prepare(ctx context.Context, threads int) (err error) {
	// The nucleotide side has the strands, and of two such sides the query.
	database, scheme := reading{strand: sequence.Forward}, packed.Of(s.Database).Scheme
	s.queryReading = database
	switch {
	case !s.Translates():
		s.queryReading.strand = s.Options.Strand
	case s.Queries == sequence.DNA:
		s.queryReading = reading{s.Options.Strand, s.Code}
	default:
		database, scheme = reading{s.Options.Strand, s.Code}, new(packed.Scheme)
	}
	s.alphabet = newAlphabet(scheme, s.Options.MinLength)
	if s.queryReading.code != nil {
		s.alphabet.mostUnlike-- // five frames in six can only meet by chance
	}
	s.database, err = newText(ctx, threads, appendRecords(nil, s.Database), database)
	s.stretches = s.database.stretches()
	return err
}

// batchSize is in positions. It keeps the index small, yet large enough that reading the database is not most of the work.
func (s *Searcher) batchSize() int {
	const fewest, most, shareOfDatabase = 1 << 20, 1 << 26, 8
	return min(max(fewest, len(s.database.codes)/shareOfDatabase), most)
}

func (s *Searcher) batches(queries iter.Seq2[*sequence.Genome, error]) iter.Seq2[[]*sequence.Genome, error] {
	return func(yield func([]*sequence.Genome, error) bool) {
		var batch []*sequence.Genome
		positions := 0
		for query, err := range queries {
			if err != nil {
				if len(batch) == 0 || yield(batch, nil) {
					yield(nil, err)
				}
				return
			}
			batch, positions = append(batch, query), positions+s.queryReading.residues(query.Len()+margin*s.queryReading.step())
			if positions >= s.batchSize() {
				if !yield(batch, nil) {
					return
				}
				batch, positions = nil, 0
			}
		}
		if len(batch) > 0 {
			yield(batch, nil)
		}
	}
}
