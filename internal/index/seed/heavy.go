package seed

import (
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// heavySeeds is what one scanner has met of them.
type heavySeeds struct {
	firstEntries []uint32      // each seed's place in the index, some many times
	recent       [1024]uint32  // one more than some of them
	around       []packed.Span // the query's regions
}

// manyFirstEntries are worth the time of dropping those that repeat.
const manyFirstEntries = 1 << 22

func (h *heavySeeds) reset() {
	if len(h.firstEntries) > 0 {
		clear(h.recent[:])
	}
	h.firstEntries, h.around = h.firstEntries[:0], h.around[:0]
}

func (h *heavySeeds) add(x *index, firstEntry int, query uint32) {
	if recent := &h.recent[firstEntry%len(h.recent)]; *recent != uint32(firstEntry)+1 {
		h.firstEntries, *recent = append(h.firstEntries, uint32(firstEntry)), uint32(firstEntry)+1
		if n := len(h.firstEntries); n == cap(h.firstEntries) && n >= manyFirstEntries {
			slices.Sort(h.firstEntries)
			h.firstEntries = slices.Grow(slices.Compact(h.firstEntries), n/2)
		}
	}
	h.around = appendMerged(h.around, x.around(int(query)))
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
	seen := bitset.New(len(x.entries))
	for i := range p.Threads {
		met := &w.workers[i].heavy
		for _, span := range met.around {
			inQuery.add(span)
		}
		for _, first := range met.firstEntries {
			if !seen.Has(int(first)) {
				seen.AddRange(int(first), int(first)+1)
				x.coverCopies(inRef, int(first))
			}
		}
	}
	return Heavy{inRef.openSpans(x.length), inQuery.openSpans(x.length)}
}

// coverCopies adds the surroundings of each copy of the seed whose entries start at first.
func (x *index) coverCopies(c cover, first int) {
	tag := x.entries[first].tag()
	for _, e := range x.entries[first:] {
		// The next partition may happen to start with the same tag. That only adds to the regions.
		if e.tag() != tag {
			break
		}
		c.add(x.around(e.position()))
	}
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
