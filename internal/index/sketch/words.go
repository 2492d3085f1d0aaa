package sketch

import (
	"iter"
	"math/bits"

	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// A word is chosen by the hash of the core at its middle, so one pass over a
// genome serves words of every length, and only the chosen ones are hashed whole.

const (
	basesInCore, othersInCore = 12, 4

	radix   = 0x9e3779b97f4a7c15
	scatter = 0xd6e8feb86659fd93

	// positionsPerBatch keeps the picks within the cache.
	positionsPerBatch = 1 << 12
)

func coreLength(g *packed.Genome) int {
	if g.Scheme.Nucleotide {
		return basesInCore
	}
	return othersInCore
}

// A pick is where a chosen core starts, and the highest level that chooses it.
type pick struct{ core, level uint32 }

// eachPick yields, in batches, the cores of a run that a level chooses. It uses the buffer if that is large enough.
func eachPick(g *packed.Genome, run packed.Span, level int, buffer []pick) iter.Seq[[]pick] {
	return func(yield func([]pick) bool) {
		highest := ^uint64(0) >> level
		for from, end := int(run.Start), int(run.End)-coreLength(g)+1; from < end; from += positionsPerBatch {
			if to := min(end, from+positionsPerBatch); g.Scheme.Nucleotide {
				buffer = pickBases(buffer, g, from, to, highest)
			} else {
				buffer = pickOthers(buffer[:0], g.Forward, from, to, highest)
			}
			if !yield(buffer) {
				return
			}
		}
	}
}

// pickBases is the innermost loop. The hash is a product over both strands, so either strand chooses alike.
func pickBases(picks []pick, g *packed.Genome, from, to int, highest uint64) []pick {
	const (
		perLoad = 8
		mask    = 1<<(2*basesInCore) - 1
		above   = 1 << (2 * basesInCore) // keeps a factor from being 0
	)
	forward, reverse, mirror := g.Forward, g.Reverse, g.Size-basesInCore-perLoad+1
	picks, n := mem.Reuse(picks, to-from), 0
	for pos := from; pos < to; pos += perLoad {
		f, r := forward.Bases(pos), reverse.Bases(mirror-pos)
		hash := func(i uint) uint64 { return (f>>(2*i)&mask + above) * (r>>(2*(perLoad-1-i))&mask + above) * radix }
		if min(hash(0), hash(1), hash(2), hash(3), hash(4), hash(5), hash(6), hash(7)) > highest {
			continue
		}
		// Each is written, and kept or not without a branch, which a dense sample would mostly mispredict.
		for i := range min(perLoad, to-pos) {
			h := hash(uint(i))
			_, tooHigh := bits.Sub64(highest, h, 0)
			picks[n] = pick{uint32(pos + i), uint32(bits.LeadingZeros64(h))}
			n += 1 - int(tooHigh)
		}
	}
	return picks[:n]
}

func pickOthers(picks []pick, text packed.Text, from, to int, highest uint64) []pick {
	for pos, mask := from, text.Mask(othersInCore); pos < to; pos++ {
		if h := mix(text.Word(pos) & mask); h <= highest {
			picks = append(picks, pick{uint32(pos), uint32(bits.LeadingZeros64(h))})
		}
	}
	return picks
}

// appendHashes appends the hash of each word of a kind that lies within the run.
func appendHashes(hashes []uint64, g *packed.Genome, run packed.Span, k kind, picks []pick) []uint64 {
	lead := (k.wordLength - coreLength(g)) / 2
	for _, p := range picks {
		start := int(p.core) - lead
		if int(p.level) < k.level || start < int(run.Start) || start+k.wordLength > int(run.End) {
			continue
		}
		sum := polynomial(g.Forward, start, k.wordLength)
		if g.Scheme.Nucleotide {
			sum = min(sum, polynomial(g.Reverse, g.Size-start-k.wordLength, k.wordLength))
		}
		hashes = append(hashes, mix(sum))
	}
	return hashes
}

// polynomial is that of Karp and Rabin, with as many residues in a digit as one load gives.
func polynomial(text packed.Text, start, length int) (sum uint64) {
	for step := text.PerWord(); length > 0; start, length = start+step, length-step {
		sum = sum*radix + text.Word(start)&text.Mask(min(step, length))
	}
	return sum
}

func mix(sum uint64) uint64 {
	sum *= scatter
	return (sum ^ sum>>32) * scatter
}
