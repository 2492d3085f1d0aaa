package suffix

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
)

// The repeats of most genomes are short, so that their suffixes differ within a few words. Those are
// sorted directly, on all threads: into buckets by their first bases, and each bucket by keys of
// further symbols, as far as they are equal. The order is that of induced sorting, which takes over if they run too deep.

const (
	bucketBases = 8
	// stepsPerSuffix is about the time of induced sorting, in visits to a suffix.
	stepsPerSuffix = 150
)

// directFrom is the text length from which the buckets pay. Tests change it.
var directFrom = 1 << 16

var errTooDeep = errors.New("the suffixes share too much to be sorted directly")

// suitsDirectSorting holds for nucleotides whose pieces are mostly short.
func (l *layout) suitsDirectSorting(pieces []piece, minLength int) bool {
	const long = 2000
	inLong, length := 0, textLength(pieces)
	for _, p := range pieces {
		if p.Len() > long {
			inLong += p.Len()
		}
	}
	return l.regions.Ref.Scheme.Nucleotide && minLength >= bucketBases && length >= directFrom && length < math.MaxUint32 && inLong < length/2
}

// A directSort orders the suffixes of at least a minimum length in the last pieces of a text.
type directSort struct {
	text    nibbles
	threads int
	origin  int      // where the first of the pieces starts
	length  int      // of the text from there
	sorted  []uint32 // offsets from the origin
	ends    []uint32 // bucket b ends where b+1 says
}

// newDirectSort orders the suffixes by their first bases.
func newDirectSort(ctx context.Context, threads int, text nibbles, pieces []piece, minLength int) (directSort, error) {
	const buckets, mostTasks = 1 << (2 * bucketBases), 8
	origin, next := pieces[0].start(), make([][buckets]uint32, min(threads, mostTasks))
	var sorted []uint32
	// The first pass counts, and the second places.
	pass := func() error {
		return parallel.For(ctx, threads, len(next), func(_, task int) error {
			own := &next[task]
			for _, p := range pieces[len(pieces)*task/len(next) : len(pieces)*(task+1)/len(next)] {
				start, bucket := p.start(), uint16(0)
				for i := start; i < p.end-1-minLength+bucketBases; i++ {
					if bucket = bucket<<2 | uint16(text.symbol(i)-1); i-start >= bucketBases-1 {
						if own[bucket]++; sorted != nil {
							sorted[own[bucket]-1] = uint32(i - bucketBases + 1 - origin)
						}
					}
				}
			}
			return nil
		})
	}
	if err := pass(); err != nil {
		return directSort{}, err
	}
	ends := make([]uint32, buckets+1)
	for b := range buckets {
		ends[b+1] = ends[b]
		for task := range next {
			next[task][b], ends[b+1] = ends[b+1], ends[b+1]+next[task][b]
		}
	}
	sorted = mem.Make[uint32](int(ends[buckets]))
	return directSort{text, threads, origin, textLength(pieces), sorted, ends}, pass()
}

// sortBuckets finishes the order. Unless shared is nil, it fills in what each suffix has in common with the one before it in its bucket.
func (d directSort) sortBuckets(ctx context.Context, shared []uint32) error {
	const bucketsPerTask = 64
	sorters := make([]bucketSorter, d.threads)
	var steps atomic.Int64
	steps.Store(stepsPerSuffix * int64(d.length))
	return parallel.For(ctx, d.threads, (len(d.ends)-1)/bucketsPerTask, func(worker, task int) error {
		for b := task * bucketsPerTask; b < (task+1)*bucketsPerTask; b++ {
			from, to, s := int(d.ends[b]), int(d.ends[b+1]), &sorters[worker]
			if to-from > 1 && !s.sort(d.text, d.origin, d.sorted[from:to], &steps) {
				return errTooDeep
			}
			for i := from + 1; i < to && shared != nil; i++ {
				shared[i] = s.suffixes[i-from].shared
			}
		}
		return nil
	})
}

type keyed struct {
	key    uint64
	offset uint32
	shared uint32 // with the one before
}

// A run of suffixes is equal up to a depth. If that is past a separator, they share only up to end.
type run struct{ from, to, depth, end int }

type bucketSorter struct {
	suffixes []keyed
	runs     []run
}

// sort reports whether it finished within the steps that are left.
func (s *bucketSorter) sort(text nibbles, origin int, offsets []uint32, steps *atomic.Int64) bool {
	const stepsPerVisit, stepsPerReport = 6, 1 << 16
	s.suffixes = mem.Grow(s.suffixes[:0], len(offsets))[:len(offsets)]
	for i, offset := range offsets {
		s.suffixes[i] = keyed{offset: offset}
	}
	taken := 0
	for s.runs = append(s.runs[:0], run{0, len(offsets), bucketBases, math.MaxInt}); len(s.runs) > 0; {
		r := s.runs[len(s.runs)-1]
		s.runs = s.runs[:len(s.runs)-1]
		a := s.suffixes[r.from:r.to]
		first := a[0].shared
		loadKeys(a, text, origin+r.depth)
		if len(s.runs) > 0 { // most runs are too short for their own cache misses to overlap
			next := s.runs[len(s.runs)-1]
			for _, suffix := range s.suffixes[next.from:min(next.to, next.from+mem.Ahead)] {
				mem.Fetch(&text[(origin+next.depth+int(suffix.offset))/2])
			}
		}
		sortByKey(a, 2*bits.Len(uint(len(a))))
		a[0].shared = first
		for start, i := 0, 1; i <= len(a); i++ {
			key := a[start].key
			if i < len(a) && a[i].key == key {
				continue
			}
			end := r.end
			if n := beforeSeparator(key); n < symbolsPerKey {
				end = min(end, r.depth+n)
			}
			if i < len(a) {
				a[i].shared = uint32(min(end, r.depth+bits.LeadingZeros64(key^a[i].key)/4))
			}
			if i-start > 1 {
				s.runs = append(s.runs, run{r.from + start, r.from + i, r.depth + symbolsPerKey, end})
			}
			start = i
		}
		if taken += stepsPerVisit * len(a); taken > stepsPerReport || len(s.runs) == 0 {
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

//go:noinline
func loadKeys(a []keyed, text nibbles, origin int) {
	for i := range a {
		a[i].key = text.key(origin + int(a[i].offset))
	}
}

// sortByKey is a quicksort for many equal keys. After so many levels it leaves the rest to a sort without a bad case.
func sortByKey(a []keyed, levels int) {
	const fewForInsertion = 10
	for ; len(a) > fewForInsertion; levels-- {
		if levels == 0 {
			slices.SortFunc(a, func(x, y keyed) int { return cmp.Compare(x.key, y.key) })
			return
		}
		x, y, z := a[len(a)/4].key, a[len(a)/2].key, a[len(a)*3/4].key
		pivot := max(min(x, y), min(max(x, y), z))
		lower := moveBelow(a, pivot)
		sortByKey(a[:lower], levels-1)
		a = a[lower+moveBelow(a[lower:], pivot+1):]
	}
	for i := 1; i < len(a); i++ {
		next, j := a[i], i
		for ; j > 0 && a[j-1].key > next.key; j-- {
			a[j] = a[j-1]
		}
		a[j] = next
	}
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
