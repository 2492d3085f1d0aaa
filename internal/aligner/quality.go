package aligner

import (
	"context"
	"math/bits"
	"sync/atomic"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// MaxQuality is the mapping quality of an alignment that can lie nowhere else.
const MaxQuality = 60

const (
	wordsPerAlignment    = 64
	qualityPerUniqueWord = 20
)

// Rate sets each alignment's mapping quality. It samples words along the
// alignment's part of the reference, and counts those that occur nowhere else in it, on either strand.
func Rate(ctx context.Context, genome *sequence.Genome, alignments []Alignment, threads int) error {
	if len(alignments) == 0 {
		return nil
	}
	ref := packed.Of(genome)
	samples, total := make([][]int, len(alignments)), 0
	for i, a := range alignments {
		samples[i] = sampleWords(ref, a.Ref)
		total += len(samples[i])
	}
	census := newCensus(ref, total)
	for _, positions := range samples {
		for _, pos := range positions {
			census.watch(pos)
		}
	}
	if err := census.count(ctx, parallel.Threads(threads)); err != nil {
		return err
	}
	for i, positions := range samples {
		unique := 0
		for _, pos := range positions {
			if census.copies(pos) == 1 {
				unique++
			}
		}
		if alignments[i].Quality = min(MaxQuality, qualityPerUniqueWord*unique); unique > 0 && unique == len(positions) {
			alignments[i].Quality = MaxQuality
		}
	}
	return nil
}

// sampleWords keeps away from the ends, where a few residues that match by chance would make a repeat look unique.
func sampleWords(g *packed.Genome, r Range) (positions []int) {
	width := g.Forward.PerWord()
	record := g.Records[r.Record]
	start, end := int(record.Start)+r.Start, int(record.Start)+r.End
	if r.Len() < width {
		start = max(int(record.Start), min(start, int(record.End)-width))
		end = start + width
	}
	inset := min(width, (end-start-width)/2)
	first, last := start+inset, end-inset-width
	n := min(wordsPerAlignment, (last-first)/width+1)
	for i := range n {
		if pos := first + (last-first)*i/max(n-1, 1); packed.Room(g.Blocked, pos, false) >= width {
			positions = append(positions, pos)
		}
	}
	return positions
}

// A census counts the copies of chosen words in a genome.
type census struct {
	genome *packed.Genome
	mask   uint64
	filter []uint64 // one bit for each watched word, so that most positions need no lookup
	shift  uint
	counts map[uint64]*atomic.Int32 // a word and its reverse complement share one
}

func newCensus(g *packed.Genome, words int) *census {
	size := bits.Len(uint(words))
	return &census{g, g.Forward.Mask(g.Forward.PerWord()), make([]uint64, 1<<size), uint(64 - 6 - size), map[uint64]*atomic.Int32{}}
}

func (c *census) bit(word uint64) uint64 { return word * 0x9e3779b97f4a7c15 >> (c.shift & 63) }

func (c *census) watch(pos int) {
	g := c.genome
	words := []uint64{g.Forward.Word(pos) & c.mask}
	if c.counts[words[0]] != nil {
		return
	}
	if g.Scheme.StrandsAgree {
		words = append(words, g.Reverse.Word(g.Size-pos-g.Forward.PerWord())&c.mask)
	}
	count := new(atomic.Int32)
	for _, word := range words {
		c.counts[word] = count
		c.filter[c.bit(word)>>6] |= 1 << (c.bit(word) & 63)
	}
}

func (c *census) count(ctx context.Context, threads int) error {
	const positionsPerTask = 1 << 18
	g := c.genome
	return parallel.Ranges(ctx, threads, g.Size, positionsPerTask, func(from, to int) {
		for pos := c.nextWatched(from, to); pos < to; pos = c.nextWatched(pos+1, to) {
			// Two copies are as bad as any number, and not counting further keeps threads off each other's cache lines.
			if count := c.counts[g.Forward.Word(pos)&c.mask]; count != nil && count.Load() < 2 && packed.Room(g.Blocked, pos, false) >= g.Forward.PerWord() {
				count.Add(1)
			}
		}
	})
}

func (c *census) nextWatched(pos, end int) int {
	for text := c.genome.Forward; pos < end; pos++ {
		if bit := c.bit(text.Word(pos) & c.mask); c.filter[bit>>6]>>(bit&63)&1 != 0 {
			break
		}
	}
	return pos
}

func (c *census) copies(pos int) int32 { return c.counts[c.genome.Forward.Word(pos)&c.mask].Load() }
