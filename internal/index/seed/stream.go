package seed

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/suffix"
)

// matchesPerBatch bounds what a streaming task holds, but for the matches of one position.
const matchesPerBatch = 1 << 13

// A Bounds tells whether a match lies within the heavy regions.
type Bounds struct{ outsideRef, outsideQuery *bitset.Set }

// Bounds returns the test for the given regions.
func (p Pair) Bounds(h Heavy) Bounds {
	if h.Empty() {
		return Bounds{}
	}
	return Bounds{packed.Outside(h.Ref, p.Ref.Size), packed.Outside(h.Query, p.Query.Size)}
}

// Hold reports whether all of m lies within the regions, on both sides.
func (b Bounds) Hold(m packed.Match) bool {
	return b.outsideRef != nil &&
		b.outsideQuery.Next(int(m.Query)) >= int(m.QueryEnd()) && b.outsideRef.Next(int(m.Ref)) >= int(m.RefEnd())
}

// Stream passes every match to sink, in batches, in the order of packed.ByQuery.
// Convert runs on the worker threads; the batch that it is given is not its to keep.
//
// A match whose first MinLength residues lie in the heavy regions comes from
// their table. Any other has a light pair among those residues, so the scan of
// the chunk where it starts, carried that much further, finds it.
func Stream[Batch any](ctx context.Context, p Pair, convert func([]packed.Match) (Batch, error), sink func(Batch) error) error {
	query, err := p.indexWhole(ctx)
	if err != nil {
		return err
	}
	heavy, err := p.findHeavy(ctx, query)
	if err != nil {
		return err
	}
	sorted, err := p.Sort(ctx, heavy)
	if err != nil {
		return err
	}
	s := streamer{p, suffix.NewTable(sorted, p.Ref, p.Query), p.Bounds(heavy)}
	chunks := p.startScan(query)
	stage := progress.Begin(ctx, "matching", chunks)
	work := func(_ context.Context, worker, chunk int, emit func(Batch) error) error {
		defer stage.Add(1)
		return s.chunk(&p.Workspace.workers[worker].scanner, chunk, func(batch []packed.Match) error {
			converted, err := convert(batch)
			if err != nil {
				return err
			}
			return emit(converted)
		})
	}
	return parallel.Ordered(ctx, min(p.Threads, chunks), parallel.Count(chunks), work, sink)
}

type streamer struct {
	Pair
	table  *suffix.Table
	bounds Bounds
}

func (s streamer) chunk(scanner *scanner, chunk int, emit func([]packed.Match) error) error {
	from, to := chunk*Tuning.Chunk, min((chunk+1)*Tuning.Chunk, s.Query.Size)
	listed := s.listed(scanner, from, to)
	var batch []packed.Match
	for _, place := range s.table.Places(uint32(from), uint32(to)) {
		for len(listed) > 0 && listed[0].Query < place.Query {
			batch, listed = append(batch, listed[0]), listed[1:]
		}
		here := len(batch)
		batch = s.table.AppendStarting(batch, place, uint32(s.MinLength))
		for i := here; i < len(batch); i++ {
			batch[i] = s.ExtendRight(batch[i])
		}
		for len(listed) > 0 && listed[0].Query == place.Query {
			batch, listed = append(batch, listed[0]), listed[1:]
		}
		if packed.SortByQuery(batch[here:]); len(batch) >= matchesPerBatch {
			if err := emit(batch); err != nil {
				return err
			}
			batch = batch[:0]
		}
	}
	for _, rest := range [][]packed.Match{batch, listed} {
		if len(rest) > 0 {
			if err := emit(rest); err != nil {
				return err
			}
		}
	}
	return nil
}

// listed returns, in order, the matches that start from one position up to another and are not the table's.
func (s streamer) listed(scanner *scanner, from, to int) []packed.Match {
	if scanner.index.hopeless {
		return nil
	}
	matches := slices.DeleteFunc(scanner.scan(from, to+s.MinLength), func(m packed.Match) bool {
		return int(m.Query) < from || int(m.Query) >= to || s.bounds.Hold(m.Slice(0, uint32(s.MinLength)))
	})
	packed.SortByQuery(matches)
	return matches
}
