package search

import (
	"bytes"
	"iter"
	"math"
	"math/bits"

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
	// Bucket b is counted at b+1, and filling it moves that on to where b+1 starts.
	x.starts = mem.Make[uint32](1<<(64-x.bucketShift) + 2)
	x.eachWord(a, queries, func(words []word) {
		for _, w := range words {
			x.starts[w.bucket+1]++
		}
	})
	sorting.CountsToStarts(x.starts)
	x.windows = mem.Make[uint32](int(x.starts[len(x.starts)-1]) + local.Spare)
	x.eachWord(a, queries, func(words []word) {
		for _, w := range words {
			x.windows[x.starts[w.bucket+1]] = w.window
			x.starts[w.bucket+1]++
		}
	})
	x.classes = queryClasses(a, queries)
	return x
}

// shortestOpen is the fewest codons between two stops of a translated query that are
// searched for. Fewer can hardly be a hit, and hold a third of the words of the wrong frames.
const shortestOpen = 24

// searched yields the parts of a frame between its stops that are searched for.
func searched(queries *text, f *frame) iter.Seq[span] {
	return func(yield func(span) bool) {
		from := f.start
		for open := range bytes.SplitSeq(queries.of(f), []byte{local.Stop}) {
			part := span{from, from + len(open)}
			if (queries.code == nil || len(open) >= shortestOpen || part.from == f.start || part.to == f.end()) && !yield(part) {
				return
			}
			from = part.to + 1
		}
	}
}

type word struct{ bucket, window uint32 }

// eachWord visits the words a few at a time. It reads their buckets first, so that the cache misses overlap.
func (x *index) eachWord(a *alphabet, queries *text, visit func([]word)) {
	words := make([]word, 0, 256)
	flush := func() {
		sum := uint32(0)
		for _, w := range words {
			sum += x.starts[w.bucket+1]
		}
		visit(words)
		words, x.touched = words[:0], sum
	}
	for i := range queries.frames {
		for part := range searched(queries, &queries.frames[i]) {
			keys, run := uint64(0), 0
			for pos := part.from; pos < part.to; pos++ {
				code := queries.codes[pos]
				if keys, run = x.add(keys, code), run+1; !a.scores.Known[code%local.Codes] || queries.isMasked(span{pos, pos + 1}) {
					run = 0
				}
				if run < a.word {
					continue
				}
				x.seeded[queries.frames[i].record] = true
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
	classes := mem.Make[byte](len(queries.codes))
	for _, f := range queries.frames {
		for i, code := range queries.of(&f) {
			classes[f.start+i] = a.classes[code%local.Codes]
		}
		for i := range margin / 2 {
			if f.length < local.Window/2 || i%oneIn == 0 {
				classes[f.start-1-i], classes[f.end()+i] = anything, anything
			}
		}
	}
	return classes
}
