package suffix

import (
	"context"
	"encoding/binary"
	"errors"
	"math/bits"
	"sync/atomic"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
)

// The repeats of most genomes are short, so that their suffixes differ within a few words. Those are
// sorted directly, on all threads: into buckets by their first bases, and each bucket by Bentley and
// Sedgewick's multikey quicksort. The order is that of induced sorting, which takes over if they run too deep.

const (
	bucketBases = 8
	// symbolsPerKey is what an unaligned load always holds, at four bits each.
	symbolsPerKey = 15
	// stepsPerSuffix is about the time of induced sorting, in visits to a suffix.
	stepsPerSuffix = 150
)

// directFrom is the text length from which the buckets pay. Tests change it.
var directFrom = 1 << 16

var errTooDeep = errors.New("the suffixes share too much to be sorted directly")

// suitsDirectSorting holds for nucleotides whose regions are mostly short.
func (l *layout) suitsDirectSorting(minLength int) bool {
	const long = 2000
	inLong := 0
	for _, p := range l.pieces {
		if p.Len() > long {
			inLong += p.Len()
		}
	}
	return l.regions.Ref.Scheme.Nucleotide && minLength >= bucketBases && l.length >= directFrom && l.length < wideFrom && inLong < l.length/2
}

// nibbles are a text with two symbols in a byte, the first in the upper half.
type nibbles []byte

func newNibbles(text []uint8) nibbles {
	n := mem.Make[byte](len(text)/2 + 16)
	for i, symbol := range text {
		n[i>>1] |= symbol << (4 &^ (i << 2 & 4))
	}
	return n
}

// key returns the symbols from an offset on, the first in the highest bits.
func (n nibbles) key(offset int) uint64 {
	return binary.BigEndian.Uint64(n[offset>>1:]) << (offset & 1 * 4) &^ 15
}

// shared returns how many symbols two suffixes have in common before a separator.
func (n nibbles) shared(a, b int) (length int) {
	const lowBits = 0x1111111111111111
	for {
		key := n.key(a + length)
		separators := ^(key | key>>1 | key>>2) & lowBits
		same := bits.LeadingZeros64(key^n.key(b+length)|separators) / 4
		if length += same; same < symbolsPerKey {
			return length
		}
	}
}

// sortDirectly returns the suffixes of at least minLength in order, and what each shares with the one before.
func sortDirectly(ctx context.Context, threads int, l *layout, bytes []uint8, minLength int) (sorted []int32, shared []uint32, err error) {
	sorted, ends, err := intoBuckets(ctx, threads, l, bytes, minLength)
	if err != nil {
		return nil, nil, err
	}
	const bucketsPerTask = 64
	text, sorters := newNibbles(bytes), make([]bucketSorter, threads)
	shared = mem.Make[uint32](len(sorted))
	var steps atomic.Int64
	steps.Store(stepsPerSuffix * int64(l.length))
	return sorted, shared, parallel.For(ctx, threads, (len(ends)-1)/bucketsPerTask, func(worker, task int) error {
		for b := task * bucketsPerTask; b < (task+1)*bucketsPerTask; b++ {
			if ends[b+1]-ends[b] > 1 && !sorters[worker].sort(text, sorted[ends[b]:ends[b+1]], &steps) {
				return errTooDeep
			}
			for i := ends[b] + 1; i < ends[b+1]; i++ {
				shared[i] = uint32(text.shared(int(sorted[i-1]), int(sorted[i])))
			}
		}
		return nil
	})
}

// intoBuckets orders the suffixes of at least minLength by their first bases. Bucket b ends where b+1 says.
func intoBuckets(ctx context.Context, threads int, l *layout, text []uint8, minLength int) (sorted, ends []int32, err error) {
	const buckets, mostTasks = 1 << (2 * bucketBases), 8
	next := make([][buckets]int32, min(threads, mostTasks))
	// The first pass counts, and the second places.
	pass := func() error {
		return parallel.For(ctx, threads, len(next), func(_, task int) error {
			own := &next[task]
			for _, p := range l.pieces[len(l.pieces)*task/len(next) : len(l.pieces)*(task+1)/len(next)] {
				start, bucket := p.end-1-p.Len(), uint16(0)
				for i := start; i < p.end-1-minLength+bucketBases; i++ {
					if bucket = bucket<<2 | uint16(text[i]-1); i-start >= bucketBases-1 {
						if own[bucket]++; sorted != nil {
							sorted[own[bucket]-1] = int32(i - bucketBases + 1)
						}
					}
				}
			}
			return nil
		})
	}
	if err := pass(); err != nil {
		return nil, nil, err
	}
	ends = make([]int32, buckets+1)
	for b := range buckets {
		ends[b+1] = ends[b]
		for task := range next {
			next[task][b], ends[b+1] = ends[b+1], ends[b+1]+next[task][b]
		}
	}
	sorted = mem.Make[int32](int(ends[buckets]))
	return sorted, ends, pass()
}

type keyed struct {
	key    uint64
	offset int32
}

// A run of suffixes is equal up to a depth. Its keys, from there, are loaded unless it is fresh.
type run struct {
	suffixes []keyed
	depth    int
	fresh    bool
}

type bucketSorter struct {
	suffixes []keyed
	runs     []run
}

// sort reports whether it finished within the steps that are left.
func (s *bucketSorter) sort(text nibbles, offsets []int32, steps *atomic.Int64) bool {
	const fewForInsertion, stepsPerReport = 10, 1 << 16
	s.suffixes = mem.Reuse(s.suffixes, len(offsets))
	for i, offset := range offsets {
		s.suffixes[i].offset = offset
	}
	taken := 0
	for s.runs = append(s.runs[:0], run{s.suffixes, bucketBases, true}); len(s.runs) > 0; {
		r := s.runs[len(s.runs)-1]
		s.runs = s.runs[:len(s.runs)-1]
		if r.fresh {
			for i := range r.suffixes {
				r.suffixes[i].key = text.key(int(r.suffixes[i].offset) + r.depth)
			}
		}
		if len(r.suffixes) <= fewForInsertion {
			s.insert(r)
		} else {
			s.partition(r)
		}
		if taken += 2 * len(r.suffixes); taken > stepsPerReport || len(s.runs) == 0 {
			if steps.Add(-int64(taken)) < 0 {
				return false
			}
			taken = 0
		}
	}
	for i := range offsets {
		offsets[i] = s.suffixes[i].offset
	}
	return true
}

func (s *bucketSorter) push(suffixes []keyed, depth int, fresh bool) {
	if len(suffixes) > 1 {
		s.runs = append(s.runs, run{suffixes, depth, fresh})
	}
}

func (s *bucketSorter) insert(r run) {
	a := r.suffixes
	for i := 1; i < len(a); i++ {
		next, j := a[i], i
		for ; j > 0 && a[j-1].key > next.key; j-- {
			a[j] = a[j-1]
		}
		a[j] = next
	}
	for start, i := 0, 1; i <= len(a); i++ {
		if i == len(a) || a[i].key != a[start].key {
			s.push(a[start:i], r.depth+symbolsPerKey, true)
			start = i
		}
	}
}

func (s *bucketSorter) partition(r run) {
	a := r.suffixes
	x, y, z := a[len(a)/4].key, a[len(a)/2].key, a[len(a)*3/4].key
	pivot := max(min(x, y), min(max(x, y), z))
	lower := moveBelow(a, pivot)
	higher := lower + moveBelow(a[lower:], pivot+1)
	s.push(a[:lower], r.depth, false)
	s.push(a[higher:], r.depth, false)
	s.push(a[lower:higher], r.depth+symbolsPerKey, true)
}

// moveBelow brings the keys below a limit to the front, without a branch, and returns their number.
func moveBelow(a []keyed, limit uint64) (n int) {
	for i, next := range a {
		a[i], a[n] = a[n], next
		_, below := bits.Sub64(next.key, limit, 0)
		n += int(below)
	}
	return n
}
