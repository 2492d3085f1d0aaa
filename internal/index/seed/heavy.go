package seed

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// heavySeeds number those of an index.
type heavySeeds struct {
	filter  bloom
	numbers map[uint64]int // by partition and tag
	copies  [][]entry
}

// numberHeavy takes the copies of each heavy seed, by partition.
func (x *index) numberHeavy(byPartition [][][]entry) {
	x.heavy = heavySeeds{copies: slices.Concat(byPartition...)}
	if len(x.heavy.copies) == 0 {
		return
	}
	const sparseness = 8
	x.heavy.filter, x.heavy.numbers = newBloom(sparseness*len(x.heavy.copies)), make(map[uint64]int, len(x.heavy.copies))
	number := 0
	for partition, seeds := range byPartition {
		for _, copies := range seeds {
			key := uint64(partition)<<tagBits | uint64(copies[0].tag())
			x.heavy.filter.add(scatter(key))
			x.heavy.numbers[key], number = number, number+1
		}
	}
}

func (x *index) heavyNumber(h hash) (number int, heavy bool) {
	if key := uint64(h >> (x.tagShift & 63)); x.heavy.numbers != nil && x.heavy.filter.has(scatter(key)) {
		number, heavy = x.heavy.numbers[key]
	}
	return number, heavy
}

// heavyMet is what one thread has met of them.
type heavyMet struct {
	seeds  []bool
	around []packed.Span // the query's regions
}

func (m *heavyMet) reset(x *index) {
	m.seeds, m.around = append(m.seeds[:0], make([]bool, len(x.heavy.copies))...), m.around[:0]
}

func (m *heavyMet) add(x *index, number int, query uint32) {
	m.seeds[number], m.around = true, appendMerged(m.around, x.around(int(query)))
}

// findHeavy returns the regions that a scan would, without following any pair.
func (p Pair) findHeavy(ctx context.Context, query Side) (Heavy, error) {
	w, x := p.Workspace, &p.Workspace.index
	if x.hopeless {
		return Heavy{x.side.Spans, query.Spans}, nil
	}
	if len(x.heavy.copies) == 0 {
		return Heavy{}, nil
	}
	err := parallel.For(ctx, p.Threads, p.startScan(query), func(worker, chunk int) error {
		own := w.workers[worker]
		own.each(chunk*Tuning.Chunk, (chunk+1)*Tuning.Chunk, func(positions []uint32, hashes []hash) {
			for i, h := range hashes {
				if !x.heavy.filter.has(scatter(uint64(h >> (x.tagShift & 63)))) {
					continue // as heavyNumber would, but without a call
				}
				if number, heavy := x.heavyNumber(h); heavy {
					own.heavy.add(x, number, positions[i])
				}
			}
		})
		return nil
	})
	if err != nil {
		return Heavy{}, err
	}
	return p.narrow(ctx, p.heavyRegions(query), x.length)
}

// around returns how far a match can reach from a heavy seed at pos, on either
// strand, without holding the next sampled pair.
func (p plan) around(pos int) packed.Span {
	const lastPosition = 1<<32 - 1
	reach := p.period() - 1
	return packed.Span{Start: uint32(max(0, pos-reach)), End: uint32(min(lastPosition, pos+p.seedLength+reach))}
}

// heavyRegions joins what the workers' scanners have met.
func (p Pair) heavyRegions(query Side) Heavy {
	w := p.Workspace
	x := &w.index
	if !slices.ContainsFunc(w.workers[:p.Threads], func(w *worker) bool { return len(w.heavy.around) > 0 }) {
		return Heavy{}
	}
	inRef, inQuery := newCover(x.side), newCover(query)
	for _, own := range w.workers[:p.Threads] {
		for _, span := range own.heavy.around {
			inQuery.add(span)
		}
	}
	for number, copies := range x.heavy.copies {
		if slices.ContainsFunc(w.workers[:p.Threads], func(w *worker) bool { return w.heavy.seeds[number] }) {
			for _, e := range copies {
				inRef.add(x.around(e.position()))
			}
		}
	}
	return Heavy{inRef.openSpans(x.length), inQuery.openSpans(x.length)}
}

// A cover is a union of spans within one side.
type cover struct {
	side    Side
	covered *bitset.Set
}

func newCover(side Side) cover { return cover{side, bitset.New(side.Genome.Size)} }

func (c cover) add(s packed.Span) {
	c.covered.AddRange(int(s.Start), min(int(s.End), c.side.Genome.Size))
}

// openSpans returns the stretches of at least minLength that are covered and not blocked.
func (c cover) openSpans(minLength int) []packed.Span {
	var spans []packed.Span
	for start := c.covered.Next(0); start >= 0; {
		end := c.covered.NextAbsent(start, c.side.Genome.Size)
		for from := c.side.Blocked.NextAbsent(start, end); from < end; {
			to := min(end, c.side.Blocked.Next(from))
			if to-from >= minLength {
				spans = append(spans, packed.Span{Start: uint32(from), End: uint32(to)})
			}
			from = c.side.Blocked.NextAbsent(to, end)
		}
		start = c.covered.Next(end)
	}
	return spans
}
