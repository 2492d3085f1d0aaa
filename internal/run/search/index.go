package search

import (
	"context"
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/base/sorting"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// An index lists every word of the database by its hash.
type index struct {
	letters []byte // at the genome's own positions, with 0 between records
	word    int
	mask    uint64
	shift   uint
	starts  []uint32 // of each bucket's entries
	entries []entry
}

// An entry carries the residues on both sides of its word, so that most chance
// hits are dismissed without the cache miss of reading the database.
type entry struct {
	position uint32
	flanks   uint32
}

const (
	flankLength = 3
	letterBits  = 5
	letterMask  = 1<<letterBits - 1
)

// wordLength is a little below the minimum length of tiles: distant relatives share few of those.
func wordLength(g *packed.Genome, minLength int) int {
	const usualForBases = 12
	if g.Scheme.Nucleotide {
		return max(min(minLength, usualForBases), min(3*minLength/5, g.Forward.PerWord()))
	}
	return max(min(minLength, 3), min(minLength-1, g.Forward.PerWord()))
}

func flatLetters(dst []byte, g *packed.Genome) []byte {
	dst = mem.Reuse(dst, g.Size+4)
	clear(dst)
	for _, r := range g.Records {
		g.AppendLetters(dst[:r.Start], int(r.Start), int(r.End))
		clear(dst[r.End:][:4]) // it may write a little beyond
	}
	return dst[:g.Size]
}

func (x *index) bucket(text packed.Text, pos int) uint64 {
	return (text.Word(pos) & x.mask) * 0x9e3779b97f4a7c15 >> (x.shift & 63)
}

func newIndex(ctx context.Context, g *packed.Genome, minLength, threads int) (*index, error) {
	progress.Begin(ctx, "indexing", 0)
	x := &index{letters: flatLetters(nil, g), word: wordLength(g, minLength)}
	bucketBits := min(bits.Len(uint(g.Residues)), int(float64(x.word)*g.Scheme.Entropy)+4, 28)
	x.mask, x.shift = g.Forward.Mask(x.word), uint(64-max(1, bucketBits))
	// Bucket b is counted at b+1, and filling it moves that on to where b+1 starts.
	x.starts = mem.Make[uint32](1<<(64-x.shift) + 2)
	// Each thread reads all the words and takes those of its own buckets, so that no two write the same memory.
	threads = min(threads, 8)
	pass := func(visit func(next *uint32, pos int)) error {
		return parallel.For(ctx, threads, threads, func(_, part int) error {
			buckets := len(x.starts) - 2
			lowest, count := uint64(buckets*part/threads), uint64(buckets*(part+1)/threads-buckets*part/threads)
			x.eachOwn(g, lowest, count, visit)
			return nil
		})
	}
	if err := pass(func(count *uint32, _ int) { *count++ }); err != nil {
		return nil, err
	}
	sorting.CountsToStarts(x.starts)
	x.entries = mem.Make[entry](int(x.starts[len(x.starts)-1]))
	return x, pass(func(next *uint32, pos int) {
		flanks := uint32(0)
		for i := range flankLength {
			flanks = flanks<<(2*letterBits) | uint32(x.letters[pos-1-i]&letterMask)<<letterBits | uint32(x.letters[pos+x.word+i]&letterMask)
		}
		x.entries[*next] = entry{uint32(pos), flanks}
		*next++
	})
}

// eachOwn visits the words of count buckets from the lowest. It gathers them first, without a branch that cannot be foreseen.
func (x *index) eachOwn(g *packed.Genome, lowest, count uint64, visit func(next *uint32, pos int)) {
	var batch [256]struct{ bucket, pos uint32 }
	for _, run := range g.Runs {
		for pos, end := int(run.Start), int(run.End)-x.word+1; pos < end; {
			n := uint64(0)
			for ; pos < end && n < uint64(len(batch)); pos++ {
				b := x.bucket(g.Forward, pos)
				batch[n].bucket, batch[n].pos = uint32(b), uint32(pos)
				_, own := bits.Sub64(b-lowest, count, 0)
				n += own
			}
			for _, w := range batch[:n] {
				visit(&x.starts[w.bucket+1], int(w.pos))
			}
		}
	}
}
