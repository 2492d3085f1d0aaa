package seed

import (
	"context"
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/base/sorting"
)

// An index maps the sampled seeds of the reference to their positions.
//
// The top bits of a hash choose its bucket, and the topmost of those its
// partition, which is small enough to be sorted within the cache. The 31 bits
// from tagShift up are the seed's tag. It overlaps the bucket's lower bits, so
// that an entry can be sorted within its partition without hashing again.
type index struct {
	plan
	side          Side
	partitionBits uint
	tagShift      uint
	bucketBits    uint // of the whole index, so at least partitionBits
	buckets       []bucket
	entries       []entry
	maxLight      int // the most copies of a light seed
	heavy         heavySeeds
}

// An entry is a tag, a position and the flipped flag, from the top bit down.
type entry uint64

const tagBits = 31

func (e entry) tag() uint32   { return uint32(e >> (64 - tagBits)) }
func (e entry) position() int { return int(uint32(e >> 1)) }

// A bucket holds where its entries start, and a Bloom filter of their tags, so
// that most absent seeds cost one cache miss.
type bucket struct{ start, filter uint32 }

// filterPatterns have three bits each. A table is cheaper than three shifts.
var filterPatterns = func() (patterns [1024]uint32) {
	for i := range patterns {
		patterns[i] = 1<<(i&31) | 1<<(i>>5) | 1<<(uint64(i)*multiplier>>59)
	}
	return patterns
}()

func filterBits(tag uint32) uint32 { return filterPatterns[tag%uint32(len(filterPatterns))] }

func (x *index) tag(h hash) uint32 { return uint32(h>>(x.tagShift&63)) & (1<<tagBits - 1) }

// top returns the n highest bits of h, for n from 0.
func top(h hash, n uint) int { return int(h >> 1 >> ((63 - n) & 63)) }

const (
	entriesPerBucketBits    = 2
	entriesPerPartitionBits = 14
	maxPartitionBits        = 11
	tasksPerThread          = 4
)

// build indexes a side, reusing the memory of the index that was here before.
func (x *index) build(ctx context.Context, threads int, w *Workspace, side Side, p plan) error {
	sizeBits := bits.Len(uint(side.Length / p.refStep))
	x.plan, x.side = p, side
	x.maxLight = max(Tuning.SmallBucket, Tuning.HeavyCopies*p.queryStep)
	x.bucketBits = uint(max(1, sizeBits-entriesPerBucketBits))
	x.partitionBits = uint(min(max(0, sizeBits-entriesPerPartitionBits), maxPartitionBits))
	x.tagShift = 64 - tagBits - x.partitionBits
	ends, err := x.partition(ctx, threads, w)
	if err != nil {
		return err
	}
	x.buckets = mem.Reuse(x.buckets, 1<<x.bucketBits+1)
	x.buckets[1<<x.bucketBits] = bucket{start: uint32(len(x.entries))}
	heavy := make([][][]entry, len(ends))
	err = parallel.For(ctx, threads, len(ends), func(worker, partition int) error {
		start := 0
		if partition > 0 {
			start = ends[partition-1]
		}
		heavy[partition] = x.sortPartition(partition, start, ends[partition], &w.workers[worker].unsorted)
		return nil
	})
	x.numberHeavy(heavy)
	return err
}

// partition fills the entries, by partition and then by position, and returns where each partition ends.
func (x *index) partition(ctx context.Context, threads int, w *Workspace) ([]int, error) {
	size, partitions := x.side.Genome.Size, 1<<x.partitionBits
	// Tasks are few, for each has a count for every partition, yet short enough to stop soon.
	tasks := min(size/Tuning.Chunk+1, max(tasksPerThread*threads, size/(Tuning.Chunk<<6)))
	stage := progress.Begin(ctx, "indexing", 2*tasks)
	next := make([]int, partitions*tasks) // for each partition, for each task
	pass := func(visit func(next []int, positions []uint32, hashes []hash)) error {
		return parallel.For(ctx, threads, tasks, func(worker, task int) error {
			own := make([]int, partitions)
			for partition := range own {
				own[partition] = next[partition*tasks+task]
			}
			s := &w.workers[worker].sampler
			s.reset(x.side, x.plan, x.refStep)
			s.each(size*task/tasks, size*(task+1)/tasks, func(positions []uint32, hashes []hash) { visit(own, positions, hashes) })
			for partition, n := range own {
				next[partition*tasks+task] = n
			}
			stage.Add(1)
			return nil
		})
	}
	if err := pass(x.count); err != nil {
		return nil, err
	}
	total := next[len(next)-1]
	sorting.CountsToStarts(next)
	total += next[len(next)-1]
	x.entries = mem.Reuse(x.entries, total+entriesAtOnce)[:total]
	if err := pass(x.place); err != nil {
		return nil, err
	}
	ends := make([]int, partitions)
	for partition := range ends {
		ends[partition] = next[partition*tasks+tasks-1]
	}
	return ends, nil
}

func (x *index) count(counts []int, _ []uint32, hashes []hash) {
	partitionBits := x.partitionBits
	for _, h := range hashes {
		counts[top(h, partitionBits)]++
	}
}

func (x *index) place(next []int, positions []uint32, hashes []hash) {
	entries, shift := x.entries, x.tagShift&63
	for i, h := range hashes[:len(positions)] {
		upper := entry(h >> shift)
		slot := &next[upper>>tagBits]
		entries[*slot] = upper<<(64-tagBits) | entry(positions[i])<<1 | entry(h&flipped)
		*slot++
	}
}

// sortPartition orders one partition by bucket, and returns the copies of each heavy seed.
func (x *index) sortPartition(partition, start, end int, scratch *[]entry) (heavy [][]entry) {
	localBits := x.bucketBits - x.partitionBits
	buckets := x.buckets[partition<<localBits:][:1<<localBits]
	shift := (tagBits - localBits) & 31
	*scratch = append((*scratch)[:0], x.entries[start:end]...)
	unsorted, entries := *scratch, x.entries
	clear(buckets)
	for _, e := range unsorted {
		b := &buckets[e.tag()>>shift]
		b.start++
		b.filter |= filterBits(e.tag())
	}
	var large [][]entry
	for i := range buckets {
		n := int(buckets[i].start)
		if n > Tuning.SmallBucket {
			large = append(large, entries[start:start+n])
		}
		start += n
		buckets[i].start = uint32(start)
	}
	for i := len(unsorted) - 1; i >= 0; i-- {
		b := &buckets[unsorted[i].tag()>>shift]
		b.start--
		entries[b.start] = unsorted[i]
	}
	for _, bucket := range large {
		sorting.Radix(bucket, func(e *entry) uint32 { return e.tag() })
		for first, i := 0, 1; i <= len(bucket); i++ {
			if i < len(bucket) && bucket[i].tag() == bucket[first].tag() {
				continue
			}
			if i-first > x.maxLight {
				heavy = append(heavy, bucket[first:i])
			}
			first = i
		}
	}
	return heavy
}

// entriesAtOnce covers most buckets, so that looking through one takes no branch.
const entriesAtOnce = 8

// withSlack returns the entries, and room to read past the last.
func (x *index) withSlack() []entry { return x.entries[:len(x.entries)+entriesAtOnce] }

// withTag returns a bit for each entry that has a tag.
func withTag(w *[entriesAtOnce]entry, tag uint32) uint {
	is := func(e entry) uint { return uint((uint64(e.tag()^tag) - 1) >> 63) }
	return is(w[0]) | is(w[1])<<1 | is(w[2])<<2 | is(w[3])<<3 | is(w[4])<<4 | is(w[5])<<5 | is(w[6])<<6 | is(w[7])<<7
}

// holding returns a part of a bucket that has all the entries with a tag, or one more than a light seed has. Of a large bucket it has no others.
func (x *index) holding(bucket []entry, tag uint32) []entry {
	if len(bucket) <= Tuning.SmallBucket {
		return bucket
	}
	// A binary search without a branch on what it loads.
	start, lowest := 0, entry(tag)<<(64-tagBits)
	for n := len(bucket); n > 1; n -= n / 2 {
		_, below := bits.Sub64(uint64(bucket[start+n/2-1]), uint64(lowest), 0)
		start += n / 2 & -int(below)
	}
	end := start
	for end < min(len(bucket), start+x.maxLight+1) && bucket[end].tag() == tag {
		end++
	}
	return bucket[start:end]
}

// crowded reports whether a sample of the query's seeds meets many copies, each of which would cost a comparison.
func (x *index) crowded(s *sampler, query Side) bool {
	const samples = 1024
	lookups, copies := 0, 0
	s.reset(query, x.plan, query.Length/samples|1)
	s.each(0, query.Genome.Size, func(_ []uint32, hashes []hash) {
		for _, h := range hashes {
			b := x.buckets[top(h, x.bucketBits):]
			for _, e := range x.holding(x.entries[b[0].start:b[1].start], x.tag(h)) {
				if e.tag() == x.tag(h) {
					copies++
				}
			}
		}
		lookups += len(hashes)
	})
	return copies > Tuning.CrowdedCopies*lookups
}
