package repeats

import (
	"context"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// An Index has the places of a genome's seeds, sorted by their hashes and then by position.
//
// The top bits of a hash choose its bucket, and the topmost of those its partition,
// which is sorted within the cache. An entry has the rest of the hash above its place.
type Index struct {
	Genome *packed.Genome
	Seeding

	partitionBits, bucketBits uint
	placeMask                 uint64
	entries                   []uint64
	buckets                   []uint32 // where each starts

	// repeated has the positions of the seeds with several places, once Anchors has asked for them.
	repeated, inEither *bitset.Set
}

// All returns the one span that holds all of a genome.
func All(g *packed.Genome) []packed.Span { return []packed.Span{{End: uint32(g.Size)}} }

// inTasks divides ordered spans into groups of about equal length, such that each seed lies wholly in one span of one group.
func (s Seeding) inTasks(spans []packed.Span, threads int) [][]packed.Span {
	const tasksPerThread, leastTask, mostTask = 4, 1 << 16, 1 << 26
	size := mostTask
	if threads > 1 {
		size = min(max(packed.TotalLen(spans)/(tasksPerThread*threads)+1, leastTask), mostTask)
	}
	tasks, room := [][]packed.Span{nil}, size
	for _, span := range spans {
		for span.Len() >= room+s.K {
			cut := span.Start + uint32(room)
			tasks[len(tasks)-1] = append(tasks[len(tasks)-1], packed.Span{Start: span.Start, End: cut + uint32(s.K) - 1})
			tasks, span.Start, room = append(tasks, nil), cut, size
		}
		tasks[len(tasks)-1], room = append(tasks[len(tasks)-1], span), max(1, room-span.Len())
	}
	return tasks
}

// Build indexes the seeds that lie wholly in one of some ordered spans. It reuses the memory of the index that was here.
func (x *Index) Build(ctx context.Context, g *packed.Genome, s Seeding, spans []packed.Span, threads int) error {
	const entriesPerPartitionBits, mostPartitionBits = 14, 11
	placeBits, sizeBits := bits.Len(uint(g.Size))+1, bits.Len(uint(packed.TotalLen(spans)/s.Spacing))
	partitionBits := min(max(0, sizeBits-entriesPerPartitionBits), mostPartitionBits)
	if HasAnchors(g) {
		partitionBits = max(partitionBits, 2*s.K+placeBits-64)
	}
	x.Genome, x.Seeding, x.repeated = g, s, nil
	x.partitionBits, x.placeMask = uint(partitionBits), 1<<placeBits-1
	ends, err := x.partition(ctx, s.inTasks(spans, threads), threads)
	if err != nil {
		return err
	}
	x.bucketBits = uint(max(partitionBits+1, bits.Len(uint(len(x.entries)*2/3))))
	x.buckets = mem.Reuse(x.buckets, 1<<x.bucketBits+1)
	x.buckets[1<<x.bucketBits] = uint32(len(x.entries))
	scratch := make([][]uint64, threads)
	return parallel.For(ctx, threads, len(ends)-1, func(worker, partition int) error {
		scratch[worker] = append(scratch[worker][:0], x.entries[ends[partition]:ends[partition+1]]...)
		x.sortPartition(partition, ends[partition], scratch[worker])
		return nil
	})
}

// top returns the n highest bits of a word, for n from 0.
func top(word uint64, n uint) int { return int(word >> 1 >> ((63 - n) & 63)) }

func (x *Index) key(hash uint64) uint64 { return hash << (x.partitionBits & 63) &^ x.placeMask }

// partition fills the entries, by partition and then by position. It returns where each partition starts, and where the last ends.
func (x *Index) partition(ctx context.Context, tasks [][]packed.Span, threads int) ([]int, error) {
	partitions := 1 << x.partitionBits
	next := make([]int, partitions*len(tasks)+1) // for each partition, for each task
	pass := func(visit func(next []int, seeds []seed)) error {
		return parallel.For(ctx, threads, len(tasks), func(_, task int) error {
			b, own := new(batch), make([]int, partitions)
			for partition := range own {
				own[partition] = next[partition*len(tasks)+task]
			}
			for _, span := range tasks[task] {
				x.each(b, x.Genome, int(span.Start), int(span.End), func(seeds []seed) bool { visit(own, seeds); return true })
			}
			for partition, n := range own {
				next[partition*len(tasks)+task] = n
			}
			return nil
		})
	}
	err := pass(func(counts []int, seeds []seed) {
		for _, s := range seeds {
			counts[top(s.hash, x.partitionBits)]++
		}
	})
	if err != nil {
		return nil, err
	}
	sorting.CountsToStarts(next)
	starts := make([]int, partitions+1)
	for partition := range starts {
		starts[partition] = next[partition*len(tasks)]
	}
	// A lookup may read a little past the last entry.
	x.entries = mem.Reuse(x.entries, starts[partitions]+entriesAtOnce)[:starts[partitions]]
	return starts, pass(func(next []int, seeds []seed) {
		entries := x.entries
		for _, s := range seeds {
			slot := &next[top(s.hash, x.partitionBits)]
			entries[*slot] = x.key(s.hash) | uint64(s.Place)
			*slot++
		}
	})
}

// sortPartition puts a copy of one partition's entries back in order, and fills its buckets.
func (x *Index) sortPartition(partition, start int, unsorted []uint64) {
	localBits := x.bucketBits - x.partitionBits
	buckets, entries := x.buckets[partition<<localBits:][:1<<localBits], x.entries
	clear(buckets)
	for _, e := range unsorted {
		buckets[top(e, localBits)]++
	}
	const fewForInsertion = 24
	var large [][]uint64
	end := start
	for i, n := range buckets {
		if n > fewForInsertion {
			large = append(large, entries[end:end+int(n)])
		}
		end += int(n)
		buckets[i] = uint32(end)
	}
	for _, e := range slices.Backward(unsorted) {
		slot := &buckets[top(e, localBits)]
		*slot--
		entries[*slot] = e
	}
	for _, bucket := range large {
		slices.Sort(bucket)
	}
	// Now each entry is near its place.
	for i := start + 1; i < end; i++ {
		if e, j := entries[i], i; entries[j-1] > e {
			for ; j > start && entries[j-1] > e; j-- {
				entries[j] = entries[j-1]
			}
			entries[j] = e
		}
	}
}

// entriesAtOnce covers nearly all buckets, so that looking through one takes no branch.
const entriesAtOnce = 4

// A hit is a seed, and the range of entries that have it.
type hit struct {
	Place
	from, to uint32
}

// lookUp returns the hits of those seeds that the index has. It goes stage by stage, so that the loads of each overlap.
func (x *Index) lookUp(s *scanner, seeds []seed) []hit {
	hits, buckets, entries, shift := s.hits[:len(seeds)], x.buckets, x.entries[:len(x.entries)+entriesAtOnce], (64-x.bucketBits)&63
	for i := range seeds {
		mem.Fetch(&buckets[seeds[i].hash>>shift])
	}
	for i := range seeds {
		b := seeds[i].hash >> shift
		hits[i].from, hits[i].to = buckets[b], buckets[b+1]
		mem.Fetch(&entries[buckets[b]])
		mem.Fetch(&entries[buckets[b]+entriesAtOnce-1])
	}
	n := 0
	for i := range seeds {
		from, to, key := hits[i].from, hits[i].to, x.key(seeds[i].hash)
		if last := key | x.placeMask; to-from > entriesAtOnce {
			lower, _ := slices.BinarySearch(entries[from:to], key)
			upper, _ := slices.BinarySearch(entries[from:to], last)
			from, to = from+uint32(lower), from+uint32(upper)
		} else {
			some, within := (*[entriesAtOnce]uint64)(entries[from:]), uint(1)<<((to-from)&7)-1
			from, to = from+uint32(bits.OnesCount(below(some, key)&within)), from+uint32(bits.OnesCount(below(some, last)&within))
		}
		hits[n] = hit{seeds[i].Place, from, to}
		n += int((from - to) >> 31)
	}
	return hits[:n]
}

// below returns a bit for each entry that is under a limit.
func below(entries *[entriesAtOnce]uint64, limit uint64) uint {
	return isUnder(entries[0], limit) | isUnder(entries[1], limit)<<1 | isUnder(entries[2], limit)<<2 | isUnder(entries[3], limit)<<3
}

func isUnder(entry, limit uint64) uint {
	_, borrow := bits.Sub64(entry, limit, 0)
	return uint(borrow)
}

func (x *Index) place(entry uint32) Place { return Place(x.entries[entry] & x.placeMask) }

// A scanner is one thread's memory for looking up seeds.
type scanner struct {
	seeds batch
	hits  [batchPositions]hit
}

// Shared returns a span for each seed of another genome, within some spans, that the index has too.
func (x *Index) Shared(ctx context.Context, g *packed.Genome, spans []packed.Span, threads int) ([]packed.Span, error) {
	tasks := x.inTasks(spans, threads)
	found := make([][]packed.Span, len(tasks))
	// Nearly all seeds are absent, and a bit for each of 16 parts of a bucket shows that.
	filterBits, localBits := x.bucketBits+4, x.bucketBits-x.partitionBits
	filter := bitset.New(1 << filterBits)
	for partition := range 1 << x.partitionBits {
		for _, e := range x.entries[x.buckets[partition<<localBits]:x.buckets[(partition+1)<<localBits]] {
			filter.Add(partition<<(filterBits-x.partitionBits) | top(e&^x.placeMask, filterBits-x.partitionBits))
		}
	}
	err := parallel.For(ctx, threads, len(tasks), func(_, task int) error {
		s := new(scanner)
		for _, span := range tasks[task] {
			x.each(&s.seeds, g, int(span.Start), int(span.End), func(seeds []seed) bool {
				n := 0
				for _, candidate := range seeds {
					seeds[n] = candidate
					n += int(filter.Bit(top(candidate.hash, filterBits)))
				}
				for _, h := range x.lookUp(s, seeds[:n]) {
					found[task] = append(found[task], packed.Span{Start: uint32(h.Pos()), End: uint32(h.Pos() + x.K)})
				}
				return true
			})
		}
		return nil
	})
	return slices.Concat(found...), err
}
