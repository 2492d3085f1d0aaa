package seed

import (
	"math/bits"
	"sort"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// batchSize seeds are handled a step at a time, so that their cache misses overlap.
const batchSize = 256

// A hash stands for a seed and its reverse complement alike. Its upper bits
// choose the bucket. Its two lowest say which strand was hashed, and whether both hash the same.
type hash uint64

const (
	flipped     hash = 1
	palindromic hash = 2

	// multiplier is the radix of the Karp-Rabin polynomial, whose digits are whole words of codes.
	multiplier = 0x9e3779b97f4a7c15
)

// A hasher hashes seeds of one genome, a batch at a time.
type hasher struct {
	forward, reverse packed.Text
	bothStrands      bool
	seedLength       int
	mirror           int // the reverse complement of the seed at p starts at mirror-p
	// The polynomials of each seed and of its reverse complement.
	sums [2][batchSize]uint64
}

func (h *hasher) reset(g *packed.Genome, p plan) {
	h.forward, h.reverse, h.bothStrands = g.Forward, g.Reverse, p.strand != sequence.Forward
	h.seedLength, h.mirror = p.seedLength, g.Size-p.seedLength
}

func canonical(forward, reverse uint64) hash {
	_, below := bits.Sub64(reverse, forward, 0)
	_, above := bits.Sub64(forward, reverse, 0)
	return scatter(min(forward, reverse)) | hash(below)*flipped | hash(1^below^above)*palindromic
}

func scatter(sum uint64) hash { return hash(sum*multiplier) &^ (flipped | palindromic) }

// fill hashes the seeds at rising positions.
func (h *hasher) fill(hashes []hash, positions []uint32) {
	hashes = hashes[:len(positions)]
	if h.bothStrands && h.seedLength <= packed.BasesPerWord {
		n := h.fillShortInVectors(hashes, positions)
		fillShort(hashes[n:], positions[n:], h.forward, h.reverse, h.mirror, h.forward.Mask(h.seedLength))
		return
	}
	forward, reverse := h.sums[0][:len(positions)], h.sums[1][:len(positions)]
	h.sum(forward, positions, h.forward, 0, 1)
	if !h.bothStrands {
		for i, sum := range forward {
			hashes[i] = scatter(sum)
		}
		return
	}
	h.sum(reverse, positions, h.reverse, h.mirror, -1)
	for i, sum := range forward {
		hashes[i] = canonical(sum, reverse[i])
	}
}

// fillShort is fill for the commonest case: nucleotide seeds of one word.
func fillShort(hashes []hash, positions []uint32, forward, reverse packed.Text, mirror int, mask uint64) {
	for i, pos := range positions[:len(hashes)] {
		hashes[i] = canonical(forward.Bases(int(pos))&mask, reverse.Bases(mirror-int(pos))&mask)
	}
}

// sum evaluates the polynomial of the seed at origin + direction·position, a word at a time for the whole batch.
func (h *hasher) sum(sums []uint64, positions []uint32, text packed.Text, origin, direction int) {
	clear(sums)
	for done, perWord := 0, text.PerWord(); done < h.seedLength; done += perWord {
		addWords(sums, positions, text, origin+done, direction, text.Mask(min(perWord, h.seedLength-done)))
	}
}

// addWords is one step of sum. Inlined, it would run out of registers.
//
//go:noinline
func addWords(sums []uint64, positions []uint32, text packed.Text, origin, direction int, mask uint64) {
	for i, pos := range positions[:len(sums)] {
		sums[i] = bits.RotateLeft64(sums[i]*multiplier, 29) + text.Word(origin+direction*int(pos))&mask
	}
}

func (h *hasher) at(pos int) hash {
	var one [1]hash
	h.fill(one[:], []uint32{uint32(pos)})
	return one[0]
}

// A sampler yields the seeds of one side that start at multiples of a step.
type sampler struct {
	hasher
	spans     []packed.Span
	step      int
	positions [batchSize]uint32
	hashes    [batchSize]hash
}

func (s *sampler) reset(side Side, p plan, step int) {
	s.hasher.reset(side.Genome, p)
	s.spans, s.step = side.Spans, step
}

// each visits, in batches, the seeds that start from one position up to another.
func (s *sampler) each(from, to int, visit func(positions []uint32, hashes []hash)) {
	flush := func(n int) {
		s.fill(s.hashes[:n], s.positions[:n])
		visit(s.positions[:n], s.hashes[:n])
	}
	n, step := 0, s.step
	for _, span := range overlapping(s.spans, from, to) {
		end := min(to, int(span.End)-s.seedLength+1)
		for pos := (max(from, int(span.Start)) + step - 1) / step * step; pos < end; {
			if n, pos = countUp(&s.positions, n, pos, end, step); n == batchSize {
				flush(n)
				n = 0
			}
		}
	}
	if n > 0 {
		flush(n)
	}
}

// overlapping returns the spans that hold a position from one up to another.
func overlapping(spans []packed.Span, from, to int) []packed.Span {
	spans = spans[sort.Search(len(spans), func(i int) bool { return int(spans[i].End) > from }):]
	return spans[:sort.Search(len(spans), func(i int) bool { return int(spans[i].Start) >= to })]
}

// countUp fills positions from n on, until they are full or pos reaches end.
// Inlined, it would keep its counters in memory.
//
//go:noinline
func countUp(positions *[batchSize]uint32, n, pos, end, step int) (int, int) {
	for ; uint(n) < batchSize && pos < end; n, pos = n+1, pos+step {
		positions[n] = uint32(pos)
	}
	return n, pos
}
