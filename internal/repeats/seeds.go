// Package repeats is the one map of repeats. It says which matches of two genomes are
// unique in both, where else a genome has a stretch, and how well that fits.
//
// All of it rests on an Index of seeds. Whether a k-mer is a seed depends on its residues
// alone, on either strand, so two copies have the same seeds wherever and however they are stored.
package repeats

import (
	"iter"
	"math"
	"math/bits"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// A Seeding says which k-mers are seeds.
type Seeding struct {
	K int
	// Spacing is the mean distance between seeds: everyPosition, usualSpacing or wideSpacing.
	Spacing int
}

// A sampled seed has the purines and pyrimidines RRYR at its centre, or their reverse complement YRYY. That holds for
// one k-mer in eight at any share of G and C, gives its strand, and is tested for a whole word at once.
// Widely spaced seeds also have Y before these four, and R after them.
const (
	everyPosition = 1
	usualSpacing  = 8
	wideSpacing   = 32
)

// SeedingFor returns the seeding of a pair, which is the same whichever is the reference.
func SeedingFor(a, b *packed.Genome) Seeding {
	const (
		// Sampling would save a small genome little, and a large one needs the memory.
		small, large = 1 << 13, 1 << 27
		// rarityBits make about one k-mer in a hundred recur by chance.
		rarityBits = 6
		// A shorter seed is in no alignment that chance does not explain, and a longer one does not fit an entry.
		shortest, longest = 12, 20
	)
	residues := max(a.Residues, b.Residues)
	k := int(math.Ceil(float64(bits.Len(uint(residues))+rarityBits) / a.Scheme.Entropy))
	if !HasAnchors(a) {
		return Seeding{min(k, a.Forward.PerWord()), everyPosition}
	}
	k = min(max(k, shortest), longest)
	switch {
	case residues <= small:
		return Seeding{k | 1, everyPosition} // an odd k-mer is never its own reverse complement
	case residues <= large:
		return Seeding{k + k&1, usualSpacing}
	}
	return Seeding{longest, wideSpacing}
}

// HasAnchors reports whether a genome's seeds tell all its k-mers apart, as Anchors needs: it is of nucleotides, without groups.
func HasAnchors(g *packed.Genome) bool { return g.Scheme.Nucleotide && g.Scheme.Groups == nil }

// A Place is where a genome has a seed: twice the position of its lowest residue, plus one if it reads on the reverse strand.
type Place uint64

// Pos returns the position.
func (p Place) Pos() int { return int(p >> 1) }

// Opposes reports whether two places have their seed on different strands.
func (p Place) Opposes(other Place) bool { return (p^other)&1 != 0 }

// A seed's hash fills its top bits, and tells nucleotides exactly.
type seed struct {
	hash uint64
	Place
}

const golden = 0x9e3779b97f4a7c15

// starts yields the ranges in which seeds start, for those that lie wholly from one position up to another.
func (s Seeding) starts(g *packed.Genome, from, to int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for _, run := range packed.Spans(g.Runs).Overlapping(from, to) {
			if first, end := max(from, int(run.Start)), min(to, int(run.End))-s.K+1; first < end && !yield(first, end) {
				return
			}
		}
	}
}

// batchPositions is how many positions are sampled at once.
const batchPositions = 16 * packed.BasesPerWord

// A batch has room for a seed at each of them.
type batch struct {
	seeds [batchPositions]seed
	// offsets are the assembly's: twice those of the sampled positions, with room for a word's worth too many.
	offsets [batchPositions + packed.BasesPerWord]uint16
}

// sample returns the seeds that start from one position up to another, at most batchPositions on, within a range of starts.
func (s Seeding) sample(b *batch, g *packed.Genome, from, to int) []seed {
	if s.Spacing != everyPosition {
		return s.samplePattern(b, g, from, to)
	}
	shift := bits.LeadingZeros64(g.Forward.Mask(s.K)) & 63
	for pos := from; pos < to; pos++ {
		here := seed{g.Forward.Word(pos) << shift * golden, Place(2 * pos)}
		if g.Scheme.StrandsAgree {
			if other := g.Reverse.Word(g.Size-s.K-pos) << shift * golden; other < here.hash {
				here = seed{other, here.Place + 1}
			}
		}
		b.seeds[pos-from] = here
	}
	return b.seeds[:to-from]
}

const patternLength = 6

func (s Seeding) samplePatternInGo(b *batch, g *packed.Genome, from, to int) []seed {
	const perWord = packed.BasesPerWord - patternLength + 1
	strands, seeds := [2]packed.Text{g.Forward, g.Reverse}, b.seeds[:0]
	for first := from; first < to; first += perWord {
		word := g.Forward.Bases(first + (s.K-patternLength)/2)
		y := word ^ word>>1 // set for a pyrimidine
		chosen := y >> 6 &^ (y >> 4) &^ (y>>2 ^ y>>8) & packed.LowBits & (1<<(2*min(perWord, to-first)) - 1)
		if s.Spacing == wideSpacing {
			chosen &= y &^ (y >> 10)
		}
		for ; chosen != 0; chosen &= chosen - 1 {
			bit := bits.TrailingZeros64(chosen)
			pos, strand := first+bit/2, int(y>>2>>bit&1)
			seeds = append(seeds, seed{strands[strand].Bases(pos+(g.Size-s.K-2*pos)&-strand) << (64 - 2*s.K) * golden, Place(2*pos + strand)})
		}
	}
	return seeds
}

// each passes on the seeds that lie wholly from one position up to another, a batch at a time, until visit returns false.
func (s Seeding) each(b *batch, g *packed.Genome, from, to int, visit func([]seed) bool) {
	for first, end := range s.starts(g, from, to) {
		for ; first < end; first += batchPositions {
			if !visit(s.sample(b, g, first, min(end, first+batchPositions))) {
				return
			}
		}
	}
}

// A Compass gives a stretch a direction that depends on its residues alone, and seldom changes if its ends shift. It serves one thread.
type Compass struct{ batch batch }

// Reversed reports whether the lowest seed of some nucleotides reads on the reverse strand.
func (c *Compass) Reversed(g *packed.Genome, from, to int) bool {
	const k = 12
	lowest := seed{hash: math.MaxUint64}
	Seeding{k, usualSpacing}.each(&c.batch, g, from, to, func(seeds []seed) bool {
		for _, s := range seeds {
			if s.hash < lowest.hash {
				lowest = s
			}
		}
		return true
	})
	return lowest.Place&1 != 0
}
