package repeats

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// An Anchor is a maximal exact match.
type Anchor struct {
	packed.Match
	// Unique is how many of its residues lie in no repeat of either genome: all, if few of
	// its seeds have another place, and otherwise those in stretches of UniqueStretch without such a seed.
	Unique uint32
}

// UniqueStretch is so long that, in a repeat, the sites that tell its copies apart seldom take all its seeds.
const UniqueStretch = 128

// Anchors returns the matches that hold a seed with one place in each genome, in query order.
// Exchanging the genomes mirrors them. The index is of the whole reference, and serves one call at a time.
//
// The query needs no index: a seed that the reference has once lies in as many matches as the query has copies.
// And within a match the query's seeds are the reference's, so time follows the differences.
func (x *Index) Anchors(ctx context.Context, query *packed.Genome, threads int) ([]Anchor, error) {
	var matches []packed.Match
	err := parallel.Do(ctx, threads, func(context.Context) error { x.markRepeated(); return nil }, func(ctx context.Context) (err error) {
		matches, err = x.matches(ctx, query, x.inTasks(All(query), threads), threads, nil)
		return err
	})
	if err != nil {
		return nil, err
	}
	x.inEither = x.repeated.CopyInto(x.inEither)
	x.markMatchedTwice(matches)
	anchors := mem.Make[Anchor](len(matches))
	const matchesPerTask = 1 << 12
	err = parallel.Ranges(ctx, threads, len(matches), matchesPerTask, func(from, to int) {
		b := new(batch)
		for i := from; i < to; i++ {
			anchors[i] = x.anchor(b, matches[i])
		}
	})
	return slices.DeleteFunc(anchors, func(a Anchor) bool { return a.Length == 0 }), err
}

func (x *Index) markRepeated() {
	if x.repeated != nil {
		return
	}
	x.repeated = bitset.New(x.Genome.Size)
	localBits := x.bucketBits - x.partitionBits
	for partition := range 1 << x.partitionBits {
		for i, end := x.buckets[partition<<localBits]+1, x.buckets[(partition+1)<<localBits]; i < end; i++ {
			if x.entries[i-1]^x.entries[i] <= x.placeMask {
				x.repeated.Add(x.place(i - 1).Pos())
				x.repeated.Add(x.place(i).Pos())
			}
		}
	}
}

// markMatchedTwice adds the reference's seeds that lie in two of the matches.
func (x *Index) markMatchedTwice(matches []packed.Match) {
	spans := mem.Make[packed.Span](len(matches))
	for i, m := range matches {
		spans[i] = packed.Span{Start: m.Ref, End: m.RefEnd()}
	}
	sorting.Radix(spans, func(s *packed.Span) uint32 { return s.Start })
	b, reached, marked := new(batch), 0, 0
	for _, span := range spans {
		if from, to := max(int(span.Start), marked), min(reached, int(span.End)); to-from >= x.K {
			x.each(b, x.Genome, from, to, func(seeds []seed) bool {
				for _, s := range seeds {
					x.inEither.Add(s.Pos())
				}
				return true
			})
			marked = to - x.K + 1
		}
		reached = max(reached, int(span.End))
	}
}

// anchor weighs a match that holds a seed with one place in the reference. It is empty if the query has all such seeds again.
func (x *Index) anchor(b *batch, m packed.Match) Anchor {
	start, end := int(m.Ref), int(m.RefEnd())
	unique, repeated, from := 0, 0, start
	for pos := x.inEither.Next(start); pos >= 0 && pos+x.K <= end; pos = x.inEither.Next(pos + 1) {
		if pos-from >= UniqueStretch {
			unique += pos - from
		}
		from, repeated = pos+x.K, repeated+1
	}
	if repeated == 0 {
		return Anchor{m, m.Length}
	}
	const fewInSeeds = 4 // one seed in so many may recur by chance
	if fewInSeeds*repeated*x.Spacing <= end-start {
		unique = end - start
	} else if end-from >= UniqueStretch {
		unique += end - from
	}
	found := false
	x.each(b, x.Genome, start, end, func(seeds []seed) bool {
		found = slices.ContainsFunc(seeds, func(s seed) bool { return !x.inEither.Has(s.Pos()) })
		return !found
	})
	if !found {
		return Anchor{}
	}
	return Anchor{m, uint32(unique)}
}

// Copies returns matches of some spans of the query with what is indexed, repeats included, in query order.
// A seed is followed to a few of its places, which differ from copy to copy of the query.
func (x *Index) Copies(ctx context.Context, query *packed.Genome, spans []packed.Span, threads int) ([]packed.Match, error) {
	const placesTried, manyPlaces = 8, 64
	// Which seeds are skipped depends on where a task starts, so the tasks must not depend on the threads.
	const fixedThreads = 8
	return x.matches(ctx, query, x.inTasks(spans, fixedThreads), threads, func(h hit) (first, n uint32) {
		// The residues before it choose, wherever the record starts. But many identical copies must not all choose alike.
		chooser := query.Forward.Word(h.Pos() - packed.BasesPerWord)
		if h.to-h.from > manyPlaces {
			chooser = uint64(h.Place)
		}
		return uint32(chooser * golden >> 32), min(h.to-h.from, placesTried)
	})
}

// A choice picks n of a hit's places from the first on, and round to the start. Without one, only a seed with one place counts.
type choice func(hit) (first, n uint32)

// matches extends the chosen places of each seed of the query that lies in no match yet.
func (x *Index) matches(ctx context.Context, query *packed.Genome, tasks [][]packed.Span, threads int, choose choice) ([]packed.Match, error) {
	found := make([][]packed.Match, len(tasks))
	err := parallel.For(ctx, threads, len(tasks), func(_, task int) error {
		s := new(scanner)
		for _, span := range tasks[task] {
			for first, end := range x.starts(query, int(span.Start), int(span.End)) {
				found[task] = x.appendMatches(found[task], s, query, first, end, choose)
			}
		}
		return nil
	})
	matches := slices.Concat(found...)
	packed.SortByQuery(matches)
	return slices.Compact(matches), err
}

func (x *Index) appendMatches(matches []packed.Match, s *scanner, query *packed.Genome, from, end int, choose choice) []packed.Match {
	// After a long match the next mostly starts at once, and a whole batch would be wasted.
	const leastBatch = 2 * packed.BasesPerWord
	for size, next := leastBatch, from; from < end; {
		to := min(end, from+size)
		hits := x.lookUp(s, x.sample(&s.seeds, query, from, to))
		for _, h := range hits {
			x.Genome.Forward.Fetch(x.place(h.from).Pos())
		}
		for _, h := range hits {
			first, n := uint32(0), h.to-h.from
			if h.Pos() < next || n > 1 && choose == nil {
				continue
			} else if n > 1 {
				first, n = choose(h)
			}
			for i := range n {
				entry := h.from
				if places := h.to - h.from; places > 1 {
					entry += (first%places + i) % places
				}
				m := x.extend(x.place(entry), query, h.Place)
				matches, next = append(mem.Grow(matches, 1), m), max(next, int(m.QueryEnd())-x.K+1)
			}
		}
		if from, size = max(to, next), min(2*size, batchPositions); next > to+leastBatch {
			size = leastBatch
		}
	}
	return matches
}

// extend returns the maximal match that holds a seed.
func (x *Index) extend(inRef Place, query *packed.Genome, inQuery Place) packed.Match {
	ref, r, q, reverse := x.Genome, inRef.Pos(), inQuery.Pos(), inRef.Opposes(inQuery)
	text, at, below, above := ref.Forward, r, packed.Room(ref.Blocked, r, true), packed.Room(ref.Blocked, r, false)-x.K
	if reverse {
		text, at, below, above = ref.Reverse, ref.Size-r-x.K, above, below
	}
	before := text.CommonSuffix(at, query.Forward, q, min(below, packed.Room(query.Blocked, q, true)))
	after := text.CommonPrefix(at+x.K, query.Forward, q+x.K, min(above, packed.Room(query.Blocked, q, false)-x.K))
	if r -= before; reverse {
		r += before - after
	}
	return packed.Match{Ref: uint32(r), Query: uint32(q - before), Length: uint32(before + x.K + after), Reverse: reverse}
}
