package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"sync/atomic"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/dp/local"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
	"github.com/seqtile/seqtile/sequence"
)

// A batch is queries that share one reading of the database. No hit depends on which do.
type batch struct {
	*Searcher
	genomes []*sequence.Genome
	queries *text
	index   *index
	// By frame: the score that a segment needs, and the length of an exact copy that is a hit anyway, or 0.
	triggers, wholes []int
	lowestTrigger    int
	excerpts         map[pair][]span
}

// segmentsPerPosition, of a full batch, bounds the memory of one whose queries resemble much of the database. Tests lower it.
var segmentsPerPosition = 2

func (s *Searcher) newBatch(ctx context.Context, queries []*sequence.Genome, threads int) (b *batch, err error) {
	var records []record
	most := math.MaxInt32 / 2 // the positions of both strands have 31 bits
	if s.Queries == sequence.Protein {
		most = math.MaxInt32 / s.alphabet.scores.Best // as have scores
	}
	for _, query := range queries {
		if query.Len() > most {
			return nil, fmt.Errorf("query %q has more than %d residues; give its file as the database", query.ID(0), most)
		}
		records = appendRecords(records, query)
	}
	b = &batch{Searcher: s, genomes: queries, lowestTrigger: math.MaxInt}
	if b.queries, err = newText(ctx, threads, records, s.queryReading); err != nil {
		return nil, err
	}
	b.index = newIndex(s.alphabet, b.queries)
	for i := range b.queries.frames {
		f := &b.queries.frames[i]
		trigger := b.trigger(int(f.record))
		whole, score := b.whole(f)
		if whole >= s.alphabet.word {
			trigger = min(trigger, score)
		}
		b.triggers, b.wholes, b.lowestTrigger = append(b.triggers, trigger), append(b.wholes, whole), min(b.lowestTrigger, trigger)
	}
	return b, nil
}

// space is the number of pairs of residues at which an alignment could start.
func (b *batch) space(query int) float64 {
	return float64(b.queries.residues(b.queries.records[query].Len())) * float64(b.database.residues(b.Database.Len()))
}

// trigger is the score without gaps from which an alignment with gaps may well be significant.
func (b *batch) trigger(query int) int {
	const usualE = 1e-3 // a stricter limit does not make the search less sensitive
	return max(1, int(b.alphabet.triggerShare*float64(b.alphabet.scores.BeyondChance(b.space(query), max(b.MaxE, usualE)))))
}

// whole returns the length and score of an exact copy of a frame's query, less a last stop, or 0 if none counts.
func (b *batch) whole(f *frame) (length, score int) {
	codes := b.queries.of(f)
	if !b.KeepCopies || len(codes) == 0 || len(codes)*b.queries.step() != b.queries.records[f.record].Len() {
		return 0, 0
	}
	if codes[len(codes)-1] == local.Stop {
		codes = codes[:len(codes)-1]
	}
	for _, code := range codes {
		if score += int(b.alphabet.scores.Pairs[code][code]); !b.alphabet.scores.Known[code] {
			return 0, 0
		}
	}
	return len(codes), score
}

// A crowdedError says that a batch has to be cut into so many parts.
type crowdedError struct{ parts int }

func (e crowdedError) Error() string { return fmt.Sprintf("a batch needs %d parts", e.parts) }

// segments returns all of them, by the query's frame and then by that of the database.
func (b *batch) segments(ctx context.Context, workers []worker) ([]segment, error) {
	found := make([][]segment, len(b.stretches))
	var count, scanned atomic.Int64
	err := parallel.For(ctx, len(workers), len(b.stretches), func(worker, i int) error {
		own := workers[worker].scanner.scan(b, b.stretches[i])
		found[i] = append(mem.Make[segment](len(own))[:0], own...)
		if done := int(scanned.Add(1)); int(count.Add(int64(len(own)))) > segmentsPerPosition*b.batchSize() && len(b.queries.records) > 1 {
			return crowdedError{1 + (len(b.stretches)+done-1)/done}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return sorting.Distribute(ctx, len(workers), found, len(b.queries.frames), func(s *segment) int { return int(s.queryFrame) }, func(int, []segment) {})
}

// search passes each query's result to sink, in order.
func (s *Searcher) search(ctx context.Context, queries []*sequence.Genome, workers []worker, sink func(Result) error) error {
	b, err := s.newBatch(ctx, queries, len(workers))
	if err != nil {
		return err
	}
	segments, err := b.segments(ctx, workers)
	if crowded, ok := errors.AsType[crowdedError](err); ok {
		for part := range slices.Chunk(queries, max(1, len(queries)/crowded.parts)) {
			if err := s.search(ctx, part, workers, sink); err != nil {
				return err
			}
		}
		return nil
	} else if err != nil {
		return err
	}
	if s.Tiles && !s.Translates() {
		if b.excerpts, err = b.findExcerpts(ctx, segments); err != nil {
			return err
		}
	}
	return b.rank(ctx, segments, workers, sink)
}

// rank turns the segments of each query into its hits.
func (b *batch) rank(ctx context.Context, segments []segment, workers []worker, sink func(Result) error) error {
	// The bounds are found first, since ranking reorders a query's segments.
	first := make([]int, len(b.genomes)+1)
	for query := range first {
		first[query] = sort.Search(len(segments), func(i int) bool { return int(segments[i].queryFrame) >= query*b.queries.framesPerRecord() })
	}
	free := make(chan *worker, len(workers))
	for i := range workers {
		free <- &workers[i]
	}
	// A segment is about as much work as so many residues of a pair.
	const weight = 2000
	return pipeline.Job[int, Result]{
		Tasks: parallel.Count(len(b.genomes)),
		Size:  func(query int) int { return weight * (first[query+1] - first[query]) },
		Do: func(ctx context.Context, query int, opts match.Options) (_ Result, err error) {
			w := <-free
			defer func() { free <- w }()
			hits := w.ranker.hits(ctx, b, query, segments[first[query]:first[query+1]])
			if b.Tiles {
				err = b.tile(ctx, query, hits, opts)
			}
			return Result{b.genomes[query], hits, !b.index.seeded[query]}, cmp.Or(err, ctx.Err())
		},
		Sink: func(_ int, result Result) error { return sink(result) },
	}.Run(ctx, b.Options)
}
