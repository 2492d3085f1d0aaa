package search

import (
	"math"
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/dp/local"
)

// An index lists the words of a batch of queries by their hashes. The database
// is only read past it, and so takes no more memory than its residues.
type index struct {
	hasher
	starts  []uint32 // of each bucket's windows
	windows []uint32 // where the window of each word starts
	classes []byte   // of each position of the text
	seeded  []bool   // whether a query has a word
	touched uint32   // keeps the compiler from dropping reads
}

// A hasher turns the keys of a word, which it gathers one by one, into a bucket.
type hasher struct {
	keys         [local.Codes]uint8
	keyBits      uint
	mask, factor uint64
	bucketShift  uint
}

func (h *hasher) add(word uint64, code byte) uint64 {
	return word<<(h.keyBits&63) | uint64(h.keys[code%local.Codes])
}

func (h *hasher) bucket(word uint64) uint64 {
	return (word & h.mask) * h.factor >> (h.bucketShift & 63)
}

// newHasher gives a small batch buckets to spare, so that most of the database meets an empty one.
func newHasher(a *alphabet, positions int) hasher {
	const fewestBits, bitsInCache, mostBits, golden = 16, 20, 28, 0x9e3779b97f4a7c15
	wordBits, own := a.word*a.keyBits, bits.Len(uint(positions))
	bucketBits, factor := min(max(fewestBits, min(own+2, bitsInCache), own-1), mostBits), uint64(golden)
	if wordBits <= bucketBits {
		bucketBits, factor = wordBits, 1<<(64-wordBits) // a word is its own bucket, and the common ones share cache lines
	}
	return hasher{a.keys, uint(a.keyBits), 1<<wordBits - 1, factor, uint(64 - bucketBits)}
}

func newIndex(a *alphabet, queries *text) *index {
	x := &index{hasher: newHasher(a, len(queries.codes)), seeded: make([]bool, len(queries.records))}
	ends := bitset.New(len(queries.codes))
	for i, f := range queries.frames {
		x.seeded[f.record] = a.markSeeds(ends, queries, &queries.frames[i]) || x.seeded[f.record]
	}
	// Bucket b is counted at b+1, and filling it moves that on to where b+1 starts.
	x.starts = mem.Make[uint32](1<<(64-x.bucketShift) + 2)
	x.eachWord(a, queries, ends, func(words []word) {
		for _, w := range words {
			x.starts[w.bucket+1]++
		}
	})
	sorting.CountsToStarts(x.starts)
	x.windows = mem.Make[uint32](int(x.starts[len(x.starts)-1]) + local.Spare)
	x.eachWord(a, queries, ends, func(words []word) {
		for _, w := range words {
			x.windows[x.starts[w.bucket+1]] = w.window
			x.starts[w.bucket+1]++
		}
	})
	x.classes = queryClasses(a, queries)
	return x
}

type word struct{ bucket, window uint32 }

// eachWord visits the words a few at a time. It reads their buckets first, so that the cache misses overlap.
func (x *index) eachWord(a *alphabet, queries *text, ends *bitset.Set, visit func([]word)) {
	words := make([]word, 0, 256)
	flush := func() {
		sum := uint32(0)
		for _, w := range words {
			sum += x.starts[w.bucket+1]
		}
		visit(words)
		words, x.touched = words[:0], sum
	}
	for _, f := range queries.frames {
		keys := uint64(0)
		for pos := f.start; pos < f.end(); pos++ {
			if keys = x.add(keys, queries.codes[pos]); ends.Has(pos) {
				if words = append(words, word{uint32(x.bucket(keys)), uint32(pos + 1 - a.word - a.lead())}); len(words) == cap(words) {
					flush()
				}
			}
		}
	}
	flush()
}

// queryClasses makes some of a margin like anything: near a query's ends there is less to go by.
// Around a very short query all of it is, so that an exact copy always passes.
func queryClasses(a *alphabet, queries *text) []byte {
	const anything, oneIn = math.MaxUint8, 3
	shortest := max(local.Window/2, local.Window-a.mostUnlike*oneIn/(oneIn-1))
	classes := mem.Make[byte](len(queries.codes))
	for _, f := range queries.frames {
		for i, code := range queries.of(&f) {
			classes[f.start+i] = a.classes[code%local.Codes]
		}
		for i := range margin / 2 {
			if f.length < shortest || i%oneIn == 0 {
				classes[f.start-1-i], classes[f.end()+i] = anything, anything
			}
		}
	}
	return classes
}
