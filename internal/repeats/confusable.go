package repeats

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A genome's confusable repeats are those whose copies an assembler could merge or exchange: the bases of each k-mer that it has twice,
// on either strand, those beside them that are still nearly alike, and the short stretches between all these.
const (
	// kmerLength is about the shortest that assemblers build their graphs from.
	kmerLength = 32
	// bubbleLength is the longest stretch between repeated k-mers that counts as repeat. It is where the copies differ, and so where a consensus errs.
	bubbleLength = 100
)

const (
	// An index has the seeds at every seedStep positions, so each k-mer holds one. Their odd length keeps the strands apart.
	seedLength = 21
	seedStep   = kmerLength - seedLength + 1
	// These bound the places that are tried for a seed. Those of a query's new k-mers are few, and which of them are indexed depends on its strands.
	triesInRef, triesInQuery = 16, 512
	batchLength              = 512
)

// Confusable finds the confusable repeats of a reference, and those of its relatives. Many goroutines may share it.
type Confusable struct{ ref *seedIndex }

// NewConfusable indexes a reference of nucleotides.
func NewConfusable(ref *sequence.Genome) *Confusable {
	g := packed.Of(ref)
	// Which places are tried must not depend on the order of the records.
	runs := slices.SortedFunc(slices.Values(g.Runs), func(a, b packed.Span) int {
		return cmp.Or(a.Len()-b.Len(), cmp.Compare(g.Forward.Bases(int(a.Start))&seedMask, g.Forward.Bases(int(b.Start))&seedMask))
	})
	return &Confusable{newSeedIndex(g, runs, triesInRef)}
}

// InRef returns those of the reference, in order.
func (c *Confusable) InRef(ctx context.Context, threads int) ([]locus.Range, error) {
	g := c.ref.Genome
	tasks := Seeding{K: seedLength}.inTasks(g.Runs, threads)
	found := make([][]locus.Range, len(tasks))
	err := parallel.For(ctx, threads, len(tasks), func(_, task int) error {
		own := repeatedKmers{Genome: g}
		err := c.ref.scan(ctx, g, tasks[task], own.extend)
		found[task] = own.ranges[0] // each copy has its turn
		return err
	})
	return bridged(slices.Concat(found...)), err
}

// InQuery returns those that a query has and the reference lacks, in the query's order. The work is in proportion
// to the differences: the query's ranges, which may be empty, outside which it is a copy of the reference.
// Only those that reach the wanted ranges are sure to be found. Lift returns where the query has a range of the reference, if it does.
//
// A k-mer that no difference touches is one of the reference's. So of two equal k-mers that are not a repeat
// there too, one is new, and the other is either new as well or found through the reference's index.
func (c *Confusable) InQuery(ctx context.Context, query *sequence.Genome, differences, wanted []locus.Range, lift func(locus.Range) (locus.Range, bool)) ([]locus.Range, error) {
	found := repeatedKmers{Genome: packed.Of(query)}
	novel := around(found.Genome, found.Runs, differences, kmerLength-1)
	// A query can be mostly unwanted copies of one stretch, and pairing those would take quadratic time.
	if err := newSeedIndex(found.Genome, around(found.Genome, novel, wanted, bubbleLength+2*kmerLength), triesInQuery).scan(ctx, found.Genome, novel, found.extend); err != nil {
		return nil, err
	}
	err := c.ref.scan(ctx, found.Genome, novel, func(pos, inRef int) {
		if r, ok := lift(rangeOnAxis(c.ref.Genome, inRef, inRef+seedLength)); ok && r.Len() == seedLength {
			found.extend(pos, found.First(r))
		}
	})
	return bridged(append(found.ranges[0], found.ranges[1]...)), err
}

// around returns the parts of ordered spans that lie in some ranges, or within a margin of them.
func around(g *packed.Genome, spans packed.Spans, ranges []locus.Range, margin int) (parts []packed.Span) {
	wider := make([]locus.Range, len(ranges))
	for i, r := range ranges {
		wider[i] = locus.Range{Record: r.Record, Start: max(0, r.Start-margin), End: min(g.Records[r.Record].Len(), r.End+margin)}
	}
	for _, r := range locus.Union(wider) {
		start, end := g.Positions(r)
		for _, s := range spans.Overlapping(start, end) {
			parts = append(parts, packed.Span{Start: max(s.Start, uint32(start)), End: min(s.End, uint32(end))})
		}
	}
	return parts
}

func rangeOnAxis(g *packed.Genome, start, end int) locus.Range {
	record := g.RecordAt(uint32(start), 0)
	origin := int(g.Records[record].Start)
	return locus.Range{Record: record, Start: start - origin, End: end - origin}
}

// A seedIndex holds the sampled seeds of some spans of a genome.
type seedIndex struct {
	*packed.Genome
	tries int
	shift uint // from a hash to its bit in the filter
	// filter spares most positions a lookup. Each of its bytes has a chain, whose head is an entry's number from 1.
	filter  []uint8
	heads   []uint32
	entries []seedEntry
}

type seedEntry struct{ pos, next uint32 }

const seedMask = 1<<(2*seedLength) - 1

// seedsAt returns the seed at a position, and its reverse complement.
func seedsAt(g *packed.Genome, pos int) (forward, reverse uint64) {
	return g.Forward.Bases(pos) & seedMask, g.Reverse.Bases(g.Size-pos-seedLength) & seedMask
}

func hashSeed(seed uint64) uint64 { return seed * 0x9e3779b97f4a7c15 }

func newSeedIndex(g *packed.Genome, spans []packed.Span, tries int) *seedIndex {
	seeds := packed.TotalLen(spans)/seedStep + len(spans)
	size := bits.Len(uint(2 * seeds))
	x := &seedIndex{
		Genome: g, tries: tries, shift: uint(64 - size - 3),
		filter: make([]uint8, 1<<size), heads: make([]uint32, 1<<size), entries: make([]seedEntry, 1, seeds+1),
	}
	for _, s := range spans {
		for pos := int(s.Start); pos+seedLength <= int(s.End); pos += seedStep {
			forward, reverse := seedsAt(g, pos)
			bit := hashSeed(min(forward, reverse)) >> x.shift
			x.filter[bit>>3] |= 1 << (bit & 7)
			x.heads[bit>>3], x.entries = uint32(len(x.entries)), append(x.entries, seedEntry{uint32(pos), x.heads[bit>>3]})
		}
	}
	return x
}

// scan calls hit for each position in some spans of a genome and each other indexed one with which it shares a k-mer, on either strand.
func (x *seedIndex) scan(ctx context.Context, g *packed.Genome, spans []packed.Span, hit func(pos, indexed int)) error {
	// A batch goes through each stage without a branch, so that its reads of memory overlap.
	var batch [batchLength]seedEntry
	for _, s := range spans {
		for from, end := int(s.Start), int(s.End)-seedLength+1; from < end; from += len(batch) {
			if err := ctx.Err(); err != nil {
				return err
			}
			n := 0
			for pos := from; pos < min(end, from+len(batch)); pos++ {
				forward, reverse := seedsAt(g, pos)
				bit := hashSeed(min(forward, reverse)) >> (x.shift & 63)
				batch[n].pos, batch[n].next = uint32(pos), uint32(bit>>3)
				n += int(x.filter[bit>>3] >> (bit & 7) & 1)
			}
			for i := range batch[:n] {
				batch[i].next = x.heads[batch[i].next]
			}
			for tried := 0; n > 0 && tried < x.tries; tried++ {
				n = x.advance(g, batch[:n], hit)
			}
		}
	}
	return nil
}

// advance tries the next entry for each position of a batch, and moves those that have more to its front.
func (x *seedIndex) advance(g *packed.Genome, batch []seedEntry, hit func(pos, indexed int)) (more int) {
	var entries [batchLength]seedEntry
	for i, b := range batch {
		entries[i] = x.entries[b.next]
	}
	for i, b := range batch {
		if pos, indexed := int(b.pos), int(entries[i].pos); (pos != indexed || g != x.Genome) && sharesKmer(g, pos, x.Genome, indexed) {
			hit(pos, indexed)
		}
		batch[more] = seedEntry{b.pos, entries[i].next}
		more += int(min(1, entries[i].next))
	}
	return more
}

// facing returns the strand of a genome on which its seed at b can read as another's at a, and where it lies there.
func facing(g *packed.Genome, a int, other *packed.Genome, b int) (text packed.Text, at int, reverse bool) {
	if (g.Forward.Bases(a)^other.Forward.Bases(b))&seedMask == 0 {
		return other.Forward, b, false
	}
	return other.Reverse, other.Size - b - seedLength, true
}

// sharesKmer reports whether two positions have the same seed, and enough around it. It ignores what is blocked.
func sharesKmer(g *packed.Genome, a int, other *packed.Genome, b int) bool {
	text, at, _ := facing(g, a, other, b)
	onward := g.Forward.CommonPrefix(a, text, at, kmerLength)
	return onward >= seedLength && onward+g.Forward.CommonSuffix(a, text, at, seedStep) >= kmerLength
}

// repeatedKmers gathers those of one genome.
type repeatedKmers struct {
	*packed.Genome
	// ranges has those at the scanned positions, and those at their copies. Each list grows mostly at its end.
	ranges [2][]locus.Range
}

// extend adds the k-mers that two positions share around a seed, and where those end, what is still alike beyond.
func (r *repeatedKmers) extend(a, b int) {
	room := func(pos int) (before, after int) {
		return packed.Room(r.Blocked, pos, true), packed.Room(r.Blocked, pos, false) - seedLength
	}
	other, at, reverse := facing(r.Genome, a, r.Genome, b)
	beforeA, afterA := room(a)
	beforeB, afterB := room(b)
	if a == b || afterB < 0 {
		return
	} else if reverse {
		beforeB, afterB = afterB, beforeB
	}
	roomBefore, roomAfter := min(beforeA, beforeB), min(afterA, afterB)
	before := r.Forward.CommonSuffix(a, other, at, min(seedStep, roomBefore))
	after := r.Forward.CommonPrefix(a, other, at, seedLength+min(seedStep, roomAfter)) - seedLength
	if after < 0 || before+seedLength+after < kmerLength {
		return
	}
	// Otherwise the next seed goes on.
	if before < seedStep {
		before += alike(r.Forward, a-before-1, other, at-before-1, -1, roomBefore-before)
	}
	if after < seedStep {
		after += alike(r.Forward, a+seedLength+after, other, at+seedLength+after, 1, roomAfter-after)
	}
	r.add(0, a-before, a+seedLength+after)
	if reverse {
		before, after = after, before
	}
	r.add(1, b-before, b+seedLength+after)
}

// alike returns how far two texts stay over 90% identical from two positions on, in a direction and without a gap.
func alike(a packed.Text, i int, b packed.Text, j, direction, room int) (length int) {
	const mismatch, xDrop = 9, 50
	score, best := 0, 0
	for n := 0; n < min(room, bubbleLength) && score > best-xDrop; n++ {
		if a.Code(i+n*direction) != b.Code(j+n*direction) {
			score -= mismatch
		} else if score++; score > best {
			best, length = score, n+1
		}
	}
	return length
}

func (r *repeatedKmers) add(list, start, end int) {
	next, ranges := rangeOnAxis(r.Genome, start, end), r.ranges[list]
	if last := len(ranges) - 1; last >= 0 && ranges[last].Record == next.Record && locus.Distance(ranges[last], next) <= 0 {
		ranges[last] = locus.Hull(ranges[last], next)
		return
	}
	if len(ranges) == cap(ranges) { // many copies give the same ranges again and again
		ranges = locus.Union(ranges)
		ranges = slices.Grow(ranges, len(ranges))
	}
	r.ranges[list] = append(ranges, next)
}

// bridged joins the ranges that only a bubble parts.
func bridged(ranges []locus.Range) (repeats []locus.Range) {
	for _, next := range locus.Union(ranges) {
		if last := len(repeats) - 1; last >= 0 && repeats[last].Record == next.Record && next.Start-repeats[last].End <= bubbleLength {
			repeats[last].End = next.End
		} else {
			repeats = append(repeats, next)
		}
	}
	return repeats
}
